//! Deciding which listing is the answer. It is the last one, unless that is a scrap, an
//! afterthought or the second half of the one before.

use rustc_hash::FxHashSet;

use super::version::Version;
use super::{Entry, Key, Listing, line_range, task_keys};
use crate::grammar::Grammar;
use crate::read::choice::{Chooser, Odds};
use crate::read::rule::Lead;
use crate::read::start::is_start_like;
use crate::read::{Context, cues};

/// A heading of up to this many words, such as "Terminal rules:", can stand inside a listing.
const SHORT_HEADING: usize = 5;
/// Earlier finished grammars that are weighed against the last.
const MOST_RIVALS: usize = 4;

pub(in crate::read) struct Selection<'a> {
    pub entries: Vec<Entry<'a>>,
    /// How many listings come before it.
    pub earlier: usize,
    pub assumptions: Vec<String>,
    /// The answer is the task, handed back.
    pub is_task: bool,
}

pub(in crate::read) struct Selector<'a> {
    listings: &'a [Listing<'a>],
    versions: Vec<Version<'a>>,
    task: FxHashSet<Key>,
    context: &'a Context<'a>,
}

impl<'a> Selector<'a> {
    /// `sketches` has a first reading of each listing, and may be empty if there is only one.
    pub fn new(
        listings: &'a [Listing<'a>],
        sketches: &'a [Grammar],
        context: &'a Context<'a>,
    ) -> Self {
        let version = |(position, listing): (usize, &'a Listing<'a>)| {
            Version::new(listing, position, sketches.get(position))
        };
        let task: FxHashSet<Key> = task_keys(context.task.filter(|_| context.conversion));
        Self {
            listings,
            versions: listings.iter().enumerate().map(version).collect(),
            task,
            context,
        }
    }

    pub fn select(&self, chooser: &mut Chooser) -> Selection<'a> {
        let mut assumptions: Vec<String> = Vec::new();
        let mut last: Version<'a> = self.joined(self.versions.len() - 1, Some(chooser));
        while let Some(before) = last.position.checked_sub(1).map(|at| self.joined(at, None)) {
            if !self.is_afterthought(&last, &before) {
                last = self.settle(last, before, chooser);
                break;
            }
            assumptions.push(format!(
                "The rules on {} were taken as a remark after the answer.",
                line_range(&last.entries)
            ));
            last = self.joined(last.position - 1, Some(chooser));
        }
        let mut entries: Vec<Entry<'a>> = last.entries;
        self.offer_parts(&mut entries, last.position, chooser);
        Selection {
            entries,
            earlier: last.position,
            assumptions,
            is_task: last.keys == self.task,
        }
    }

    fn has_start(&self, version: &Version<'_>) -> bool {
        let named = |name: &&str| {
            Some(*name) == self.context.task_start() || is_start_like(name, self.context)
        };
        version.defines.iter().any(named)
            || (self.context.task.is_none() && version.defines.contains("S"))
    }

    fn is_whole(&self, version: &Version<'_>) -> bool {
        self.has_start(version) || version.is_closed()
    }

    /// The listing at `position`, with the ones before it that are parts of the same grammar.
    fn joined(&self, position: usize, mut chooser: Option<&mut Chooser>) -> Version<'a> {
        let mut current: Version<'a> = self.versions[position].clone();
        while let Some(before) = current.position.checked_sub(1).map(|at| &self.versions[at]) {
            if before.keys == self.task || !before.defines.is_disjoint(&current.defines) {
                break;
            }
            let short: bool = self.listings[current.position].words_above <= SHORT_HEADING
                && !cues::STEP.is_in(current.heading)
                && !current.is_marked_final();
            let (needs, is_needed): (bool, bool) = (before.feeds(&current), current.feeds(before));
            let sure: bool = if self.has_start(&current) {
                short && (needs || is_needed)
            } else {
                is_needed || (!self.has_start(before) && !current.is_closed() && (needs || short))
            };
            let mut ask = |odds: Odds| {
                let (first, second): (String, String) =
                    (line_range(&before.entries), line_range(&current.entries));
                let (apart, together) = (
                    format!("{second} stand without {first}"),
                    format!("{first} and {second} are one grammar"),
                );
                chooser
                    .as_mut()
                    .is_some_and(|chooser| chooser.departs(odds, apart, together))
            };
            if !(sure || (needs && ask(Odds::Even)) || (!needs && is_needed && ask(Odds::Long))) {
                break;
            }
            current = before.clone().followed_by(current);
        }
        current
    }

    /// The task again, a few rules quoted from the answer, or rules that have nothing to do with it.
    fn is_afterthought(&self, last: &Version<'_>, before: &Version<'_>) -> bool {
        if last.is_marked_final() || before.keys == self.task {
            return false;
        }
        let few: bool = last.keys.len() <= 2 && 3 * last.keys.len() <= before.keys.len();
        let quotes: bool =
            few && last.keys.is_subset(&before.keys) && !cues::STEP.is_in(last.heading);
        let unrelated: bool = few
            && !self.is_whole(last)
            && last.defines.is_disjoint(&before.defines)
            && !last.feeds(before)
            && !before.feeds(last);
        let is_task: bool = last.keys == self.task && !last.in_normal_shape;
        is_task || (before.in_normal_shape && (quotes || unrelated))
    }

    /// Weighs the last version against what comes before it.
    fn settle(&self, last: Version<'a>, before: Version<'a>, chooser: &mut Chooser) -> Version<'a> {
        let (first, second): (String, String) =
            (line_range(&before.entries), line_range(&last.entries));
        let scrap: bool = !self.is_whole(&last)
            && self.has_start(&before)
            && last.defines.len() <= 2
            && before.keys != self.task;
        if scrap {
            let odds: Odds = if before.is_marked_final() && before.in_normal_shape {
                Odds::Long
            } else {
                Odds::Even
            };
            let options: Vec<String> = vec![
                format!("the answer is on {first}, without {second}"),
                format!("the rules on {second} replace some on {first}"),
                format!("the rules on {second} are added to those on {first}"),
            ];
            return match chooser.pick(odds, options) {
                0 => before,
                1 => before.corrected_by(last),
                _ => before.followed_by(last),
            };
        }
        let omitted: usize = before
            .defines
            .iter()
            .filter(|name| last.uses.contains(*name) && !last.defines.contains(*name))
            .count();
        let hinted: bool = omitted > 0
            && (cues::ONLY_CHANGES.is_in(last.heading) || (omitted > 1 && !last.is_marked_final()));
        if hinted
            && chooser.departs(
                Odds::Long,
                format!("the answer is on {second}"),
                format!("{second} show only what changed, and the earlier rules still hold"),
            )
        {
            return self.with_earlier_rules(last);
        }
        if before.entries.len() == 1
            && before.entries[0].line.lead == Lead::Caption
            && self.listings[last.position].words_above == 0
            && chooser.departs(
                Odds::Long,
                format!("{first} is a heading"),
                format!("{first} is part of the answer"),
            )
        {
            return before.followed_by(last);
        }
        self.against_rivals(last, chooser)
    }

    /// `last` and, for each variable that it gives no rule, that variable's latest rules.
    fn with_earlier_rules(&self, mut last: Version<'a>) -> Version<'a> {
        for earlier in self.versions[..last.position]
            .iter()
            .rev()
            .take(MOST_RIVALS)
        {
            let position: usize = last.position;
            last = Version {
                position,
                ..earlier.clone().corrected_by(last)
            };
        }
        last
    }

    /// Offers each earlier listing that is a finished answer too.
    fn against_rivals(&self, last: Version<'a>, chooser: &mut Chooser) -> Version<'a> {
        let opening: String = last
            .heading
            .split_whitespace()
            .take(SHORT_HEADING)
            .collect::<Vec<&str>>()
            .join(" ");
        let offers_choice: bool = cues::ALTERNATIVE.is_in(&opening) && !cues::STEP.is_in(&opening);
        let follows_on: bool = last.is_marked_final()
            || (cues::STEP.is_in(last.heading)
                && last.heading.contains(|c: char| c.is_ascii_digit()));
        let mut rivals: Vec<Version<'a>> = Vec::new();
        let mut position: usize = last.position;
        while position > 0 && rivals.len() < MOST_RIVALS {
            let rival: Version<'a> = self.joined(position - 1, None);
            position = rival.position;
            let finished: bool = (rival.in_normal_shape || !self.context.conversion)
                && self.is_whole(&rival)
                && (rival.is_closed() || rival.is_marked_final());
            let is_new: bool = rival.keys != last.keys
                && rival.keys != self.task
                && rivals.iter().all(|known| known.keys != rival.keys);
            let offered: bool = offers_choice && rivals.is_empty() && self.is_whole(&rival);
            if is_new && (offered || (finished && (rival.is_marked_final() || !follows_on))) {
                rivals.push(rival);
            }
        }
        // A marked answer outweighs an unmarked grammar after it that is not even in shape.
        let marked: Option<usize> = rivals
            .iter()
            .position(Version::is_marked_final)
            .filter(|_| {
                self.context.conversion
                    && !last.in_normal_shape
                    && !last.is_marked_final()
                    && !offers_choice
            });
        if let Some(at) = marked.filter(|&at| rivals[at].in_normal_shape) {
            return rivals.swap_remove(at);
        }
        rivals.insert(0, last);
        let options: Vec<String> = rivals
            .iter()
            .map(|version| format!("the answer is on {}", line_range(&version.entries)))
            .collect();
        rivals.swap_remove(chooser.pick(Odds::Even, options))
    }

    /// A listing may hide two versions: one after a blank line, or one in a second column.
    fn offer_parts(&self, entries: &mut Vec<Entry<'a>>, position: usize, chooser: &mut Chooser) {
        let whole: String = line_range(entries);
        let listing: &Listing<'a> = &self.listings[position];
        if let Some(cut) = listing
            .unsure_from
            .filter(|_| entries.len() >= listing.entries.len())
            && chooser.departs(
                Odds::Even,
                format!("{whole} are one grammar"),
                format!("a new version begins on line {}", entries[cut].line.number),
            )
        {
            entries.drain(..cut);
        }
        let side_by_side = |pair: &[Entry<'_>]| {
            pair[1].statement.in_later_cell && pair[0].statement.left == pair[1].statement.left
        };
        if entries.windows(2).any(side_by_side)
            && chooser.departs(
                Odds::Long,
                format!("all columns of {whole} count"),
                format!("only the last column of {whole} is the answer"),
            )
        {
            *entries = entries
                .chunk_by(|one, other| one.line.index == other.line.index)
                .filter_map(|row| row.last().copied())
                .collect();
        }
    }
}
