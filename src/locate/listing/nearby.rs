//! Rule-like lines in and around the answer that are not plainly part of it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::legend::{defined_in_prose, take_the_rest};
use super::{Entry, Key, Selection, entries_of, is_schema, keys, lefts, new_entries};
use crate::grammar::Grammar;
use crate::locate::choice::{Chooser, Odds};
use crate::locate::rule::{Lead, ParsedLine, Shape};
use crate::locate::{InputError, cues, excerpt};

/// Sentences after the answer that are tried as corrections to it.
const MOST_CORRECTIONS: usize = 4;

#[derive(Default)]
pub(in crate::locate) struct Neighbours {
    /// Lines that make the answer unreadable.
    pub problems: Vec<InputError>,
    /// Lines that may hold the real answer.
    pub doubts: Vec<String>,
}

/// Adds to the selection what belongs to it. `sketch` reads the selection as it stands.
pub(in crate::locate) fn weigh_neighbours<'a>(
    selection: &mut Selection<'a>,
    lines: &'a [ParsedLine<'a>],
    sketch: impl Fn(&[Entry<'a>]) -> Grammar,
    chooser: &mut Chooser,
) -> Neighbours {
    let indices = || selection.entries.iter().map(|entry| entry.line.index);
    let own: Range<usize> = indices().min().unwrap_or(0)..indices().max().unwrap_or(0) + 1;
    let after: &[ParsedLine<'_>] = &lines[own.end..];
    let mut found: Neighbours = Neighbours::default();
    found.doubts.extend(selection.doubt.take());
    if selection.is_task && may_hide_an_answer(after) {
        found.doubts.push(
            "only the given grammar was found, and the text after it may be an answer".to_owned(),
        );
    }
    let around = || lines[widened(&own, lines, |line| !line.holds_rules())].iter();
    let strays: Vec<&ParsedLine<'a>> = around()
        .filter(|line| !line.holds_rules() && is_rule_like(line))
        .collect();
    let legends: Vec<&ParsedLine<'a>> = around()
        .filter(|line| line.shape == Shape::Prose && line.text.contains('='))
        .collect();
    if strays.is_empty() && legends.is_empty() {
        return found;
    }
    let strays: Vec<&ParsedLine<'a>> = take_the_rest(selection, strays, own.start, &sketch);
    let sketch: Grammar = sketch(&selection.entries);
    found.doubts.extend(defined_in_prose(&sketch, &legends));
    let opens_check =
        |line: &&ParsedLine<'_>| line.shape == Shape::Prose && cues::ASIDE.is_in(line.text);
    let mut scale: Scale<'a, '_> = Scale {
        written: keys(&selection.entries),
        defined: lefts(&selection.entries),
        answer: &mut selection.entries,
        sketch,
        touching: widened(&own, lines, |line| {
            !line.holds_rules() && !matches!(line.shape, Shape::Prose | Shape::Sentence)
        }),
        checks_begin: after
            .iter()
            .find(opens_check)
            .map_or(usize::MAX, |line| line.index),
        own,
        corrections: 0,
        chooser,
        found,
    };
    strays.into_iter().for_each(|line| scale.weigh(line));
    scale.found
}

fn may_hide_an_answer(lines: &[ParsedLine<'_>]) -> bool {
    let filled = lines.iter().filter(|line| line.shape != Shape::Blank);
    filled.count() > 2 || lines.iter().any(is_rule_like)
}

/// Weighs stray lines against the answer as it was before any of them.
struct Scale<'a, 'b> {
    answer: &'b mut Vec<Entry<'a>>,
    sketch: Grammar,
    written: FxHashSet<Key>,
    defined: FxHashSet<&'a str>,
    /// The answer's lines, and those with no prose between them and it.
    own: Range<usize>,
    touching: Range<usize>,
    /// The line after the answer from which the student only checks it.
    checks_begin: usize,
    corrections: usize,
    chooser: &'b mut Chooser,
    found: Neighbours,
}

impl<'a> Scale<'a, '_> {
    fn weigh(&mut self, line: &'a ParsedLine<'a>) {
        let (touches, follows): (bool, bool) = (
            self.touching.contains(&line.index),
            line.index >= self.own.start,
        );
        let new: Vec<Entry<'a>> = new_entries(line, &self.written);
        match &line.shape {
            Shape::Broken(cause) if touches => {
                self.found.problems.push(InputError::at(line.number, cause))
            }
            Shape::Broken(cause) if follows && line.index < self.checks_begin => self
                .found
                .doubts
                .push(format!("on line {}, {cause}", line.number)),
            Shape::NearMiss(slip)
                if (follows || touches) && (!new.is_empty() || line.wrapped.is_some()) =>
            {
                self.near_miss(line, slip, new)
            }
            Shape::Sentence if !new.is_empty() => self.sentence(line, new),
            _ => {}
        }
    }

    fn occurs(&self, entry: &Entry<'_>) -> bool {
        self.sketch.variable_named(&entry.statement.left).is_some()
    }

    /// Whether it is a rule of a variable that the answer uses and has no rule for.
    fn is_wanted(&self, entry: &Entry<'_>) -> bool {
        self.occurs(entry) && !self.defined.contains(entry.statement.left.as_str())
    }

    /// A line with a slip is no rule, or is one, or is the end of the rule above.
    fn near_miss(&mut self, line: &'a ParsedLine<'a>, slip: &str, new: Vec<Entry<'a>>) {
        let is_likely: bool = self.own.contains(&line.index)
            || (self.touching.contains(&line.index)
                && entries_of(line).any(|entry| self.occurs(&entry)))
            || new.iter().any(|entry| self.is_wanted(entry));
        let number: usize = line.number;
        let mut options: Vec<String> = vec![
            format!("line {number} is not a rule, since {slip}"),
            format!("line {number} is a rule, although {slip}"),
        ];
        if line.wrapped.is_some() {
            options.push(format!("line {number} is the end of the rule above it"));
        }
        let above: Option<usize> = self
            .answer
            .iter()
            .rposition(|entry| entry.line.index + 1 == line.index);
        match (
            self.chooser.pick(Odds::even_if(is_likely), options),
            &line.wrapped,
            above,
        ) {
            (1, ..) => self.answer.extend(new),
            (2, Some(wrapped), Some(above)) => self.answer[above].statement = wrapped,
            _ => {}
        }
    }

    fn sentence(&mut self, line: &'a ParsedLine<'a>, new: Vec<Entry<'a>>) {
        let wanted: Vec<Entry<'a>> = new
            .iter()
            .copied()
            .filter(|entry| self.is_wanted(entry))
            .collect();
        let follows: bool = line.index >= self.own.start;
        let may_correct: bool =
            line.index + 1 >= self.own.start && self.corrections < MOST_CORRECTIONS;
        let quoted: Vec<Entry<'a>> = entries_of(line).collect();
        if (wanted.is_empty() && !may_correct) || is_schema(&keys(&quoted)) {
            return;
        }
        self.corrections += 1;
        if follows && new.len() > 1 && self.sketch.rules.iter().any(|rule| rule.right.len() > 2) {
            self.found.doubts.push(format!(
                "the conversion may go on in the sentence on line {}",
                line.number
            ));
        }
        let is_likely: bool = !wanted.is_empty()
            || (self.own.contains(&line.index) && line.lead == Lead::None)
            || (follows && cues::CORRECTION.is_in(line.lead_text));
        let rules: Vec<Entry<'a>> = if wanted.is_empty() { new } else { wanted };
        offer_sentence(self.answer, rules, Odds::even_if(is_likely), self.chooser);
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
pub(in crate::locate) fn unread_lines(lines: &[ParsedLine<'_>], read: &[Entry<'_>]) -> Vec<usize> {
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
