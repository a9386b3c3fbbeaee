//! A last listing that shows only what changed, and so needs the ones before it.

use super::select::Selector;
use super::version::Version;
use crate::locate::choice::{Chooser, Odds};
use crate::locate::cues;
use crate::locate::start::is_start_like;

/// How far back the rules that a listing leaves out are looked for.
const MOST_EARLIER: usize = 12;

/// What later rules do to the earlier ones of the same variable.
#[derive(Clone, Copy, PartialEq)]
enum Effect {
    Nothing,
    ReplaceAll,
    ReplaceRough,
    Add,
}

impl<'a> Selector<'a> {
    /// Whether `last` cannot be a grammar of its own, since it has no rule for the start.
    pub(super) fn is_scrap(&self, last: &Version<'_>, before: &Version<'_>) -> bool {
        let is_new_start =
            |name: &&str| !before.defines.contains(name) && is_start_like(name, self.context);
        let lacks_start: bool =
            !last.defines.contains(before.start) && !last.defines.iter().any(is_new_start);
        let is_small: bool =
            last.defines.len() <= 2 || (!last.has_start && !last.repeats_a_row_of(before));
        let only_lexical: bool = last.branching.is_empty() && !last.is_marked_final();
        before.keys != self.task
            && before.has_start
            && !last.is_closed()
            && ((lacks_start && is_small) || only_lexical)
    }

    /// Whether `last` has the start, but plainly counts on `before` for the rows that it leaves alone.
    pub(super) fn shows_only_changes(&self, last: &Version<'_>, before: &Version<'_>) -> bool {
        let says_so: bool =
            cues::UNCHANGED.is_in(last.heading()) || cues::UNCHANGED.is_in(last.listing.trailer);
        // Terminal rules, or one row among many, are as likely to be forgotten as to be left out.
        let borrowed: Vec<&str> = last.borrowed_from(before).collect();
        let is_telling: bool = borrowed.iter().any(|name| before.branching.contains(name))
            && borrowed.len() >= last.defines.intersection(&before.defines).count()
            && !last.is_marked_final();
        before.keys != self.task
            && !borrowed.is_empty()
            && (says_so || is_telling)
            && !last.repeats_a_row_of(before)
    }

    /// Whether it is worth trying `last` with the earlier rules, should it be wrong alone.
    pub(super) fn might_show_only_changes(&self, last: &Version<'_>, before: &Version<'_>) -> bool {
        let borrowed: usize = last.borrowed_from(before).count();
        let hints: bool = cues::ONLY_CHANGES.is_in(last.heading())
            || cues::ONLY_CHANGES.is_in(last.listing.trailer);
        let leaves_out: bool = borrowed > 0 || !last.defines.contains(before.start);
        let looks_so: bool = borrowed > 1 || (leaves_out && !last.repeats_a_row_of(before));
        (borrowed > 0 && hints) || (looks_so && !last.is_marked_final())
    }

    /// `before` as `last` changes it, in each way that is plausible.
    pub(super) fn amended(
        &self,
        before: Version<'a>,
        last: Version<'a>,
        is_scrap: bool,
        chooser: &mut Chooser,
    ) -> Version<'a> {
        let (odds, effects): (Odds, &[Effect]) = effects(&before, &last, is_scrap);
        let (first, second): (String, String) = (before.lines(), last.lines());
        let describe = |effect: &Effect| match effect {
            Effect::Nothing => format!("the answer is on {first}, without {second}"),
            Effect::ReplaceAll => {
                format!("the rules on {second} replace those of the same variables on {first}")
            }
            Effect::ReplaceRough => {
                format!("the rules on {second} replace only the unfinished ones on {first}")
            }
            Effect::Add => format!("the rules on {second} are added to those on {first}"),
        };
        match effects[chooser.pick(odds, effects.iter().map(describe).collect())] {
            Effect::Nothing => before,
            Effect::ReplaceAll => before.corrected_by(last),
            Effect::ReplaceRough => before.refined_by(last),
            Effect::Add => before.followed_by(last),
        }
    }

    /// `last` with the latest rules of the variables that it leaves out, back to a whole grammar.
    pub(super) fn completed(&self, mut last: Version<'a>) -> Version<'a> {
        for earlier in self.versions[..last.position]
            .iter()
            .rev()
            .take(MOST_EARLIER)
        {
            last = Version {
                position: last.position,
                listing: last.listing,
                ..earlier.clone().corrected_by(last)
            };
            if earlier.has_start && last.uses.is_subset(&last.defines) {
                break;
            }
        }
        last
    }
}

/// The likeliest is first.
fn effects(before: &Version<'_>, last: &Version<'_>, is_scrap: bool) -> (Odds, &'static [Effect]) {
    use Effect::{Add, Nothing, ReplaceAll, ReplaceRough};
    let carries_on: bool = before
        .rough
        .iter()
        .any(|rule| last.defines.contains(rule.0));
    let gives_whole_rows: bool = last
        .entries
        .iter()
        .all(|entry| entry.statement.alternatives.len() > 1);
    if carries_on {
        (Odds::Even, &[ReplaceAll, ReplaceRough])
    } else if !is_scrap || (gives_whole_rows && cues::CORRECTION.is_in(last.heading())) {
        (Odds::Long, &[ReplaceAll, Add])
    } else if before.is_marked_final() && before.in_normal_shape() {
        (Odds::Long, &[Nothing, ReplaceAll, Add])
    } else {
        (Odds::Even, &[Nothing, ReplaceAll, Add])
    }
}
