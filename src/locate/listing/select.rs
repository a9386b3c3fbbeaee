//! Deciding which listing is the answer. It is the last one, unless that is a remark on the one
//! before ([`super::aside`]), the rest of it ([`super::parts`]) or a change to it ([`super::amend`]).

use rustc_hash::FxHashSet;

use super::version::Version;
use super::{Entry, Key, Listing, Spot, seams, task_keys};
use crate::locate::choice::{Chooser, Odds};
use crate::locate::interpret::Draft;
use crate::locate::rule::Lead;
use crate::locate::{Context, cues};

/// Earlier finished grammars that are weighed against the last.
const MOST_RIVALS: usize = 4;

pub(in crate::locate) struct Selection<'a> {
    pub entries: Vec<Entry<'a>>,
    /// Rules among the entries that do not count.
    pub superseded: Vec<Spot>,
    /// How many listings come before it.
    pub earlier: usize,
    pub assumptions: Vec<String>,
    pub doubt: Option<String>,
    /// The answer is the task, handed back.
    pub is_task: bool,
}

pub(in crate::locate) struct Selector<'a> {
    /// One for each listing.
    pub(super) versions: Vec<Version<'a>>,
    pub(super) task: FxHashSet<Key>,
    pub(super) context: &'a Context<'a>,
}

impl<'a> Selector<'a> {
    /// `sketches` has a first reading of each listing, and may be empty if there is only one.
    pub fn new(
        listings: &'a [Listing<'a>],
        sketches: &'a [Draft],
        context: &'a Context<'a>,
    ) -> Self {
        let version = |(position, listing): (usize, &'a Listing<'a>)| {
            Version::new(listing, position, sketches.get(position), context)
        };
        Self {
            versions: listings.iter().enumerate().map(version).collect(),
            task: task_keys(context.task.filter(|_| context.conversion)),
            context,
        }
    }

    pub fn select(&self, chooser: &mut Chooser) -> Selection<'a> {
        let mut asides: &[Version<'a>] = &[];
        let mut last: Version<'a> = self.joined(self.versions.len() - 1, Some(chooser));
        while let Some(position) = self.remarked_on(&last) {
            last = self.joined(position, Some(chooser));
            asides = &self.versions[position + 1..];
        }
        let doubt: Option<String> = self.doubt_about(&last, asides);
        let said = |first: &Version<'_>| {
            format!(
                "The rules from line {} on were taken as remarks after the answer.",
                first.listing.first_line()
            )
        };
        let mut assumptions: Vec<String> = asides.first().map(said).into_iter().collect();
        if last.position > 0 {
            last = self.settle(last, chooser, &mut assumptions);
        }
        assumptions.extend(seams::offer(&mut last, self.context, chooser));
        Selection {
            is_task: last.keys == self.task,
            entries: last.entries,
            superseded: last.superseded,
            earlier: last.position,
            assumptions,
            doubt,
        }
    }

    /// Whether it could be handed in as it is.
    pub(super) fn is_finished(&self, version: &Version<'_>) -> bool {
        (version.in_normal_shape() || !self.context.conversion)
            && version.is_whole()
            && (version.is_closed() || version.is_marked_final())
    }

    /// Weighs the last version against what comes before it.
    fn settle(
        &self,
        last: Version<'a>,
        chooser: &mut Chooser,
        assumptions: &mut Vec<String>,
    ) -> Version<'a> {
        let above: Version<'a> = self.joined(last.position - 1, None);
        let before: Version<'a> = if above.is_closed() {
            above.clone()
        } else {
            self.completed(above.clone())
        };
        let (first, second): (String, String) = (before.lines(), last.lines());
        let is_scrap: bool = self.is_scrap(&last, &before);
        if is_scrap || self.shows_only_changes(&last, &before) {
            let (position, listing, line): (usize, &Listing<'a>, usize) =
                (last.position, last.listing, last.entries[0].line.index);
            let amended: Version<'a> = self.amended(before, last, is_scrap, chooser);
            if amended.entries.iter().all(|entry| entry.line.index != line) {
                return amended;
            }
            assumptions.push(format!(
                "The rules on {second} were taken as changes to those on {first}."
            ));
            let amended: Version<'a> = Version {
                position,
                listing,
                ..amended
            };
            return if is_scrap {
                amended
            } else {
                self.against_rivals(amended, chooser)
            };
        }
        if self.might_show_only_changes(&last, &before) {
            let options: Vec<String> = vec![
                format!("the answer is on {second}"),
                format!("{second} show only what changed, and the earlier rules still hold"),
                format!("{second} show only what changed in the unfinished rules on {first}"),
            ];
            match chooser.pick(Odds::Long, options) {
                0 => {}
                1 => return self.completed(last),
                _ => return before.refined_by(last),
            }
        }
        let is_caption: bool = matches!(above.entries[..], [only] if only.line.lead == Lead::Caption)
            && last.listing.words_above == 0;
        // Sharing no rule with an incomplete listing, it may be the other half after all.
        let is_other_half: bool = above.keys != self.task
            && above.keys.is_disjoint(&last.keys)
            && !last.is_marked_final()
            && !above.is_closed();
        if (is_caption || is_other_half)
            && chooser.departs(
                Odds::Long,
                format!("the answer is on {second} alone"),
                format!("what is on {} is part of the answer", above.lines()),
            )
        {
            return above.followed_by(last);
        }
        self.against_rivals(last, chooser)
    }

    /// Offers each earlier listing that is a finished answer too.
    fn against_rivals(&self, last: Version<'a>, chooser: &mut Chooser) -> Version<'a> {
        let follows_on: bool = last.is_marked_final()
            || (cues::STEP.is_in(last.heading())
                && last.heading().contains(|c: char| c.is_ascii_digit()));
        let mut rivals: Vec<Version<'a>> = Vec::new();
        let mut position: usize = last.position;
        while position > 0 && rivals.len() < MOST_RIVALS {
            let rival: Version<'a> = self.joined(position - 1, None);
            position = rival.position;
            let is_part: bool =
                last.has_start && !rival.has_start && rival.keys.is_subset(&last.keys);
            let finished: bool =
                self.is_finished(&rival) && !is_part && (last.is_foreign || !rival.is_foreign);
            let is_new: bool = rival.keys != last.keys
                && rival.keys != self.task
                && rivals.iter().all(|known| known.keys != rival.keys);
            let offered: bool = last.offers_choice() && rivals.is_empty() && rival.is_whole();
            if is_new && (offered || (finished && (rival.is_marked_final() || !follows_on))) {
                rivals.push(rival);
            }
        }
        rivals.insert(0, last);
        let options: Vec<String> = rivals
            .iter()
            .map(|version| format!("the answer is on {}", version.lines()))
            .collect();
        rivals.swap_remove(chooser.pick(Odds::Even, options))
    }
}
