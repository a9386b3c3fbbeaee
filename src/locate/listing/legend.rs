//! Rules that an answer leaves to the prose around it: "where A -> a", "let X = AB".

use rustc_hash::FxHashSet;

use super::{Entry, Key, Selection, keys, lefts, new_entries};
use crate::grammar::Grammar;
use crate::locate::cues;
use crate::locate::names::loose;
use crate::locate::rule::{Lead, ParsedLine, Shape};

/// Sentences that are tried as the rest of one answer.
const MOST_SENTENCES: usize = 4;

/// Adds the sentences after the answer that carry it on, such as "where A -> a and B -> b": those
/// that give only rules which it lacks. Returns the other lines.
pub(super) fn take_the_rest<'a>(
    selection: &mut Selection<'a>,
    mut strays: Vec<&'a ParsedLine<'a>>,
    begins: usize,
    sketch: impl Fn(&[Entry<'a>]) -> Grammar,
) -> Vec<&'a ParsedLine<'a>> {
    let mut tries = 0..MOST_SENTENCES;
    strays.retain(|&line| {
        let carries_on = || {
            line.lead == Lead::Connector
                || line
                    .lead_text
                    .split_whitespace()
                    .next()
                    .is_some_and(|first| cues::CONNECTOR.is_in(first))
        };
        if line.shape != Shape::Sentence
            || line.index < begins
            || !carries_on()
            || tries.next().is_none()
        {
            return true;
        }
        let (written, defined): (FxHashSet<Key>, FxHashSet<&str>) =
            (keys(&selection.entries), lefts(&selection.entries));
        let new: Vec<Entry<'a>> = new_entries(line, &written);
        let whole: Grammar = sketch(&[&selection.entries[..], &new].concat());
        let used: Vec<bool> = whole.used();
        let is_wanted = |name: &&str| {
            !defined.contains(name)
                && whole
                    .variable_named(name)
                    .is_some_and(|variable| used[variable.index()])
        };
        let is_the_rest: bool = !new.is_empty() && lefts(&new).iter().all(is_wanted);
        if is_the_rest {
            selection.assumptions.push(format!(
                "The rules on line {} were taken as the rest of the answer.",
                line.number
            ));
            selection.entries.extend(new);
        }
        !is_the_rest
    });
    strays
}

/// A doubt about the first line that says `X = …` of a variable with no rule.
pub(super) fn defined_in_prose(sketch: &Grammar, lines: &[&ParsedLine<'_>]) -> Option<String> {
    let defined: Vec<bool> = sketch.defined();
    let undefined: FxHashSet<String> = sketch
        .all_variables()
        .filter(|variable| !defined[variable.index()])
        .map(|variable| loose(sketch.name(variable)))
        .collect();
    lines.iter().find_map(|line| {
        let mut sides = line.text.split('=').zip(line.text.split('=').skip(1));
        let name: &str = sides.find_map(|(before, after)| {
            let is_value: bool =
                !after.trim_start().starts_with(['{', '>']) && !after.contains("},");
            before
                .split_whitespace()
                .last()
                .filter(|name| is_value && undefined.contains(&loose(name)))
        })?;
        Some(format!(
            "line {} may be meant as the rule of {name}",
            line.number
        ))
    })
}
