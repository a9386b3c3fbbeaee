//! What looks like one listing may hold more than the answer: a quoted rule above it, an earlier
//! version, the column beside it, or rules that were rewritten on the way down.

use rustc_hash::FxHashMap;

use super::version::Version;
use super::{Entry, Spot, by_line, is_schema, keys, lefts, line_range, lines_down};
use crate::locate::choice::{Chooser, Odds};
use crate::locate::start::is_start_like;
use crate::locate::{Context, cues};

/// Places in one listing at which the answer might begin.
const MOST_OPENINGS: usize = 3;

/// Takes out of `version` what this reading leaves out. Returns the assumption that this takes, if any.
pub(super) fn offer(
    version: &mut Version<'_>,
    context: &Context<'_>,
    chooser: &mut Chooser,
) -> Option<String> {
    let assumption: Option<String> = offer_openings(version, context, chooser);
    offer_last_column(&mut version.entries, chooser);
    let unplaced: &[usize] = &version.listing.unplaced;
    if !unplaced.is_empty()
        && chooser.departs(
            Odds::Long,
            "short rows stand in the last column",
            "short rows stand in the first columns",
        )
    {
        version
            .entries
            .retain(|entry| unplaced.binary_search(&entry.line.index).is_err());
    }
    offer_rewrites(version, chooser);
    assumption
}

fn offer_openings(
    version: &mut Version<'_>,
    context: &Context<'_>,
    chooser: &mut Chooser,
) -> Option<String> {
    let entries: &[Entry<'_>] = &version.entries;
    let own: &[Entry<'_>] = &version.listing.entries;
    let is_intact: bool =
        entries.len() >= own.len() && std::ptr::eq(entries[0].statement, own[0].statement);
    if !is_intact {
        return None;
    }
    let mut cuts: Vec<usize> = openings(own, context);
    let preamble: Option<usize> = cuts
        .iter()
        .copied()
        .find(|&at| is_preamble(&entries[..at], &entries[at..], version.heading()));
    let describe = |&cut: &usize| match cut {
        0 => format!("{} are one grammar", line_range(entries)),
        _ => format!("a new version begins on line {}", entries[cut].line.number),
    };
    let mut pick =
        |odds: Odds, cuts: &[usize]| cuts[chooser.pick(odds, cuts.iter().map(describe).collect())];
    let cut: usize = match (preamble, version.listing.unsure_from) {
        (Some(at), _) => pick(Odds::Long, &[at, 0]),
        (None, Some(at)) if pick(Odds::Even, &[0, at]) == at => at,
        _ if cuts.is_empty() => 0,
        _ => {
            cuts.insert(0, 0);
            pick(Odds::Long, &cuts)
        }
    };
    let skipped: Vec<Entry<'_>> = version.entries.drain(..cut).collect();
    (preamble == Some(cut)).then(|| {
        format!(
            "The rules on {} were taken as a remark before the answer.",
            line_range(&skipped)
        )
    })
}

/// The later entries that give rules to the start, and begin a paragraph or are its first.
fn openings(entries: &[Entry<'_>], context: &Context<'_>) -> Vec<usize> {
    let distance = |at: usize| lines_down(entries, at);
    let usual: usize = (1..entries.len())
        .map(distance)
        .filter(|&lines| lines > 0)
        .min()
        .unwrap_or(1);
    let is_start = |at: &usize| {
        let left: &str = &entries[*at].statement.left;
        Some(left) == context.task_start() || is_start_like(left, context)
    };
    let first: Option<usize> = (0..entries.len()).find(is_start);
    let opens = |&at: &usize| distance(at) > usual || (distance(at) > 0 && Some(at) == first);
    (1..entries.len())
        .rev()
        .filter(opens)
        .filter(is_start)
        .take(MOST_OPENINGS)
        .collect()
}

/// The definition of the normal form, or a rule or two that a step is about and `rest` says anew.
fn is_preamble(head: &[Entry<'_>], rest: &[Entry<'_>], heading: &str) -> bool {
    let set_off: bool = head
        .last()
        .is_some_and(|last| last.line.index + 1 < rest[0].line.index);
    let (quoted, others) = (keys(head), keys(rest));
    set_off
        && 2 * quoted.len() < others.len()
        && (is_schema(&quoted)
            || (cues::REMOVAL.is_in(heading)
                && quoted.len() <= 2
                && lefts(head).is_subset(&lefts(rest))))
}

fn offer_last_column(entries: &mut Vec<Entry<'_>>, chooser: &mut Chooser) {
    let side_by_side = |pair: &[Entry<'_>]| {
        pair[1].statement.in_later_cell && pair[0].statement.left == pair[1].statement.left
    };
    if entries.windows(2).any(side_by_side)
        && chooser.departs(
            Odds::Long,
            "all columns count",
            format!(
                "only the last column of {} is the answer",
                line_range(entries)
            ),
        )
    {
        *entries = by_line(entries)
            .filter_map(|row| row.last().copied())
            .collect();
    }
}

/// Where the rules are worked on one by one, each under its own heading, only the last form of each counts.
fn offer_rewrites(version: &mut Version<'_>, chooser: &mut Chooser) {
    if version.in_normal_shape() || version.entries.len() <= version.listing.entries.len() {
        return;
    }
    let last_lines: FxHashMap<&str, usize> = version
        .entries
        .iter()
        .map(|entry| (entry.statement.left.as_str(), entry.line.index))
        .collect();
    let is_rewritten =
        |(left, spot): &(&str, Spot)| last_lines.get(left).is_some_and(|&last| last > spot.line);
    if version.rough.iter().all(is_rewritten)
        && chooser.departs(
            Odds::Long,
            "every rule counts",
            "the unfinished rules are replaced by the lines below them",
        )
    {
        version
            .superseded
            .extend(version.rough.iter().map(|rule| rule.1));
    }
}
