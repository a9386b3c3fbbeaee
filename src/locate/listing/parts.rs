//! One grammar under several headings: "Helper rules:", "Terminal rules:", "Lexicon".

use super::select::Selector;
use super::version::Version;
use crate::locate::choice::{Chooser, Odds};
use crate::locate::cues;

/// A heading of up to this many words can stand inside a listing.
pub(super) const SHORT_HEADING: usize = 5;

impl<'a> Selector<'a> {
    /// The listing at `position`, with the ones before it that are parts of the same grammar.
    pub(super) fn joined(&self, position: usize, mut chooser: Option<&mut Chooser>) -> Version<'a> {
        let mut current: Version<'a> = self.versions[position].clone();
        while let Some(before) = current.position.checked_sub(1).map(|at| &self.versions[at]) {
            let belongs: bool = before.keys != self.task
                && if before.defines.is_disjoint(&current.defines) {
                    continues(before, &current, chooser.as_deref_mut())
                } else {
                    is_sorted_by_shape(before, &current)
                };
            if !belongs {
                break;
            }
            current = current.preceded_by(before);
        }
        current
    }
}

/// For two listings with no left side in common.
fn continues(before: &Version<'_>, current: &Version<'_>, chooser: Option<&mut Chooser>) -> bool {
    let short: bool = current.listing.words_above <= SHORT_HEADING
        && !cues::STEP.is_in(current.heading())
        && !current.is_marked_final();
    let (needs, is_needed): (bool, bool) = (before.feeds(current), current.feeds(before));
    let sure: bool = if current.has_start {
        short && (needs || is_needed)
    } else {
        is_needed || (!before.has_start && !current.is_closed() && (needs || short))
    };
    let ask = |chooser: &mut Chooser| {
        let (first, second): (String, String) = (before.lines(), current.lines());
        chooser.departs(
            Odds::even_if(needs),
            format!("{second} stand without {first}"),
            format!("{first} and {second} are one grammar"),
        )
    };
    sure || ((needs || is_needed) && chooser.is_some_and(ask))
}

/// One listing needs the other, and the variables in both have their pairs in that one and their
/// terminals in the other.
fn is_sorted_by_shape(before: &Version<'_>, current: &Version<'_>) -> bool {
    let completes = |lexicon: &Version<'_>, rest: &Version<'_>| {
        let mut shared = lexicon.defines.intersection(&rest.defines);
        rest.borrowed_from(lexicon).next().is_some()
            && shared.all(|name| !lexicon.branching.contains(name) && !rest.lexical.contains(name))
    };
    completes(current, before) || (current.lexical.is_empty() && completes(before, current))
}
