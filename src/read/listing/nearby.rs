//! Rule-like lines in and around the answer that are not plainly part of it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::legend::{defined_in_prose, take_the_rest};
use super::{Entry, Key, Selection, entries_of, is_schema, keys, lefts};
use crate::grammar::Grammar;
use crate::read::choice::{Chooser, Odds};

use crate::read::rule::{Lead, ParsedLine, Shape};
use crate::read::{Problem, cues, excerpt};

/// Sentences after the answer that are tried as corrections to it.
const MOST_CORRECTIONS: usize = 4;

#[derive(Default)]
pub(in crate::read) struct Neighbours {
    /// Lines that make the answer unreadable.
    pub problems: Vec<Problem>,
    /// Lines that may hold the real answer.
    pub doubts: Vec<String>,
}

/// Adds to the selection what belongs to it. `sketch` reads the selection as it stands.
pub(in crate::read) fn weigh_neighbours<'a>(
    selection: &mut Selection<'a>,
    lines: &'a [ParsedLine<'a>],
    sketch: impl Fn(&[Entry<'a>]) -> Grammar,
    chooser: &mut Chooser,
) -> Neighbours {
    let indices = || selection.entries.iter().map(|entry| entry.line.index);
    let own: Range<usize> = indices().min().unwrap_or(0)..indices().max().unwrap_or(0) + 1;
    let touching: Range<usize> = widened(&own, lines, |line| {
        !line.holds_rules() && !matches!(line.shape, Shape::Prose | Shape::Sentence)
    });
    let around: Range<usize> = widened(&own, lines, |line| !line.holds_rules());
    let mut neighbours: Neighbours = Neighbours::default();
    neighbours.doubts.extend(selection.doubt.take());
    let after: &[ParsedLine<'_>] = &lines[own.end..];
    if selection.is_task
        && (after
            .iter()
            .filter(|line| line.shape != Shape::Blank)
            .count()
            > 2
            || after.iter().any(is_rule_like))
    {
        neighbours.doubts.push(
            "only the given grammar was found, and the text after it may be an answer".to_owned(),
        );
    }
    let strays: Vec<&ParsedLine<'a>> = lines[around.clone()]
        .iter()
        .filter(|line| !line.holds_rules() && is_rule_like(line))
        .collect();
    let legends: Vec<&ParsedLine<'a>> = lines[around]
        .iter()
        .filter(|line| line.shape == Shape::Prose && line.text.contains('='))
        .collect();
    if strays.is_empty() && legends.is_empty() {
        return neighbours;
    }
    let strays: Vec<&ParsedLine<'a>> = take_the_rest(selection, strays, own.start, &sketch);
    let sketch: Grammar = sketch(&selection.entries);
    neighbours
        .doubts
        .extend(defined_in_prose(&sketch, &legends));
    let unfinished: bool = sketch.rules.iter().any(|rule| rule.right.len() > 2);
    let (written, defined): (FxHashSet<Key>, FxHashSet<&str>) =
        (keys(&selection.entries), lefts(&selection.entries));
    let occurs = |entry: &Entry<'_>| sketch.variable_named(&entry.statement.left).is_some();
    let opens_check =
        |line: &&ParsedLine<'_>| line.shape == Shape::Prose && cues::ASIDE.is_in(line.text);
    let checks_begin: usize = after
        .iter()
        .find(opens_check)
        .map_or(usize::MAX, |line| line.index);
    let mut corrections: usize = 0;
    for line in strays {
        let entries: Vec<Entry<'a>> = entries_of(line)
            .filter(|entry| !keys(&[*entry]).is_subset(&written))
            .collect();
        let wanted: Vec<Entry<'a>> = entries
            .iter()
            .copied()
            .filter(|entry| occurs(entry) && !defined.contains(entry.statement.left.as_str()))
            .collect();
        let (number, follows): (usize, bool) = (line.number, line.index >= own.start);
        match &line.shape {
            Shape::Broken(cause) if touching.contains(&line.index) => {
                neighbours.problems.push(Problem::at(number, cause))
            }
            Shape::Broken(cause) if follows && line.index < checks_begin => {
                neighbours.doubts.push(format!("on line {number}, {cause}"))
            }
            Shape::NearMiss(slip)
                if (!entries.is_empty() || line.wrapped.is_some())
                    && (follows || touching.contains(&line.index)) =>
            {
                let close: bool = own.contains(&line.index)
                    || (touching.contains(&line.index)
                        && entries_of(line).any(|entry| occurs(&entry)));
                let odds: Odds = if close || !wanted.is_empty() {
                    Odds::Even
                } else {
                    Odds::Long
                };
                offer_near_miss(&mut selection.entries, line, entries, (slip, odds), chooser);
            }
            Shape::Sentence if is_schema(&keys(&entries_of(line).collect::<Vec<Entry<'a>>>())) => {}
            Shape::Sentence
                if !entries.is_empty()
                    && (!wanted.is_empty()
                        || (follows || line.index + 1 == own.start)
                            && corrections < MOST_CORRECTIONS) =>
            {
                corrections += 1;
                if unfinished && follows && entries.len() > 1 {
                    neighbours.doubts.push(format!(
                        "the conversion may go on in the sentence on line {number}"
                    ));
                }
                let inside: bool = own.contains(&line.index) && line.lead == Lead::None;
                let corrects: bool = follows && cues::CORRECTION.is_in(line.lead_text);
                let is_likely: bool = inside || corrects || !wanted.is_empty();
                let added: Vec<Entry<'a>> = if wanted.is_empty() { entries } else { wanted };
                offer_sentence(
                    &mut selection.entries,
                    added,
                    if is_likely { Odds::Even } else { Odds::Long },
                    chooser,
                );
            }
            _ => {}
        }
    }
    neighbours
}

/// A line with a slip is no rule, or is one, or is the end of the rule above.
fn offer_near_miss<'a>(
    answer: &mut Vec<Entry<'a>>,
    line: &'a ParsedLine<'a>,
    rules: Vec<Entry<'a>>,
    (slip, odds): (&str, Odds),
    chooser: &mut Chooser,
) {
    let number: usize = line.number;
    let mut options: Vec<String> = vec![
        format!("line {number} is not a rule, since {slip}"),
        format!("line {number} is a rule, although {slip}"),
    ];
    options.extend(
        line.wrapped
            .as_ref()
            .map(|_| format!("line {number} is the end of the rule above it")),
    );
    let above: Option<usize> = answer
        .iter()
        .rposition(|entry| entry.line.index + 1 == line.index);
    match (chooser.pick(odds, options), &line.wrapped, above) {
        (1, ..) => answer.extend(rules),
        (2, Some(wrapped), Some(above)) => answer[above].statement = wrapped,
        _ => {}
    }
}

/// The rules of a sentence are only quoted, or are added to the answer, or replace some of it.
fn offer_sentence<'a>(
    answer: &mut Vec<Entry<'a>>,
    rules: Vec<Entry<'a>>,
    odds: Odds,
    chooser: &mut Chooser,
) {
    let (number, names): (usize, FxHashSet<&str>) = (rules[0].line.number, lefts(&rules));
    let is_replaced = |entry: &Entry<'_>| names.contains(entry.statement.left.as_str());
    let mut options: Vec<String> = vec![
        format!(
            "line {number} ({}) only quotes rules",
            excerpt(rules[0].line.text)
        ),
        format!("the rules on line {number} belong to the answer"),
    ];
    if answer.iter().any(is_replaced) {
        options.push(format!(
            "the rules on line {number} replace those of the same variables"
        ));
    }
    match chooser.pick(odds, options) {
        0 => return,
        1 => {}
        _ => answer.retain(|entry| !is_replaced(entry)),
    }
    answer.extend(rules);
}

fn widened(
    range: &Range<usize>,
    lines: &[ParsedLine<'_>],
    passes: impl Fn(&ParsedLine<'_>) -> bool,
) -> Range<usize> {
    let before: usize = lines[..range.start]
        .iter()
        .rev()
        .take_while(|line| passes(line))
        .count();
    range.start - before
        ..range.end
            + lines[range.end..]
                .iter()
                .take_while(|line| passes(line))
                .count()
}

fn is_rule_like(line: &ParsedLine<'_>) -> bool {
    !matches!(line.shape, Shape::Blank | Shape::Comment | Shape::Prose)
}

/// The numbers of the lines outside every listing that have something like a rule in them.
pub(in crate::read) fn unread_lines(lines: &[ParsedLine<'_>], read: &[Entry<'_>]) -> Vec<usize> {
    let read: FxHashSet<usize> = read.iter().map(|entry| entry.line.index).collect();
    let has_arrow = |line: &ParsedLine<'_>| line.text.contains("->") || line.text.contains('→');
    let unread = lines
        .iter()
        .filter(|line| !line.holds_rules() && !read.contains(&line.index));
    let mut numbers: Vec<usize> = unread
        .filter(|line| is_rule_like(line) || has_arrow(line))
        .map(|line| line.number)
        .collect();
    numbers.dedup();
    numbers
}
