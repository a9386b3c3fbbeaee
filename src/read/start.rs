//! Finding the start: from a declaration, else from a fresh `S0`, the task's start or the first rule.

use std::ops::Range;

use super::choice::{Chooser, Odds};
use super::names::{canonical, loose};
use super::rule::ParsedLine;
use super::source::variable_spelled;
use super::{Context, cues};
use crate::grammar::{Grammar, Rule, Variable};

/// A line of up to this many words that names the start is a declaration, not a passing remark.
const LONGEST_DECLARATION: usize = 6;
/// Unused variables that are weighed as the start.
const MOST_CANDIDATES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Manner {
    Remark,
    /// `G = (V, Σ, P, S)`, which is often copied without a thought.
    Tuple,
    Outright,
}

#[derive(Debug)]
pub(super) struct Declaration {
    name: String,
    manner: Manner,
    index: usize,
    line: usize,
}

/// `S0`, `S'`, `S_new`, `Start`: a name that a new start is given, and the task does not use.
pub(super) fn is_start_like(name: &str, context: &Context<'_>) -> bool {
    let bare: String = loose(name);
    let marked = |stem: &str| {
        bare.strip_prefix(stem).is_some_and(|mark| {
            matches!(mark, "0" | "'" | "''" | "o" | "new" | "start" | "*" | "0'")
        })
    };
    let named: bool = marked("S")
        || bare.eq_ignore_ascii_case("start")
        || bare == "Ŝ"
        || context
            .task_start()
            .is_some_and(|start| marked(&loose(start)));
    named && !context.is_task_variable(name)
}

pub(super) fn declarations(lines: &[ParsedLine<'_>]) -> Vec<Declaration> {
    let mut found: Vec<Declaration> = Vec::new();
    for line in lines {
        let mut add = |name: &str, manner: Manner| {
            found.push(Declaration {
                name: canonical(name).into_owned(),
                manner,
                index: line.index,
                line: line.number,
            });
        };
        if line.text.contains(',') && line.text.contains(')') {
            tuple_members(line)
                .into_iter()
                .for_each(|name| add(name, Manner::Tuple));
        }
        if let Some(("S", name)) = line
            .text
            .split_once('=')
            .map(|(left, right)| (left.trim(), right.trim().trim_end_matches(['.', ','])))
            .filter(|_| !line.holds_rules())
        {
            add(name, Manner::Outright);
        }
        if cues::word_count(line.text) > 0 && cues::START.is_in(line.text) {
            let outright: bool =
                cues::word_count(line.text) <= LONGEST_DECLARATION && line.statements.is_empty();
            named_in_prose(line.text).into_iter().for_each(|name| {
                add(
                    name,
                    if outright {
                        Manner::Outright
                    } else {
                        Manner::Remark
                    },
                )
            });
        }
    }
    found
}

/// The members of `= (…, …, …, …)`, or of its tail `}, S)`, that are bare names.
fn tuple_members<'a>(line: &ParsedLine<'a>) -> Vec<&'a str> {
    let text: &str = line.text;
    let opens: Option<usize> = text
        .find('(')
        .filter(|&at| text[..at].contains('=') || text[at..].starts_with("({"));
    let Some(inner) = opens
        .map(|at| &text[at + 1..])
        .or_else(|| text.rfind("},").map(|at| &text[at + 1..]))
    else {
        return Vec::new();
    };
    let mut depth: usize = 0;
    let mut members: Vec<&str> = Vec::new();
    let mut begins: usize = 0;
    for (at, character) in inner.char_indices() {
        match character {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            ',' | ')' if depth == 0 => {
                members.push(inner[begins..at].trim());
                begins = at + 1;
                if character == ')' {
                    break;
                }
            }
            _ => {}
        }
    }
    if members.len() != if opens.is_some() { 4 } else { 2 } {
        return Vec::new();
    }
    // These name the tuple's sets, even where a variable has the same letter.
    let names_a_set = |name: &str| {
        name.starts_with('{')
            || ["V", "N", "T", "P", "R", "Σ"]
                .contains(&name.trim_end_matches(['\'', '1', '2', '_']))
    };
    let last: Option<&str> = members
        .last()
        .copied()
        .filter(|name| !name.starts_with('{'));
    members.retain(|name| !name.is_empty() && !names_a_set(name));
    if members.is_empty() {
        last.into_iter().collect()
    } else {
        members
    }
}

/// The names in "the start symbol is S0" and "S0 is the new start".
fn named_in_prose(text: &str) -> Vec<&str> {
    let words: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || ":=：".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    let trim = |word: &&'_ str| word.trim_matches(|c: char| ".,;()\"`*".contains(c)).len();
    let is_filler = |word: &&&str| {
        (cues::FILLER.is_in(word) && cues::word_count(word) > 0) || trim(word) == 0 || **word == "-"
    };
    let mut names: Vec<&str> = Vec::new();
    for at in (0..words.len())
        .filter(|&at| cues::START.is_in(words[at]))
        .take(4)
    {
        let after: usize = at + 1 + words[at + 1..].iter().take_while(is_filler).count();
        let fillers_before: usize = words[..at].iter().rev().take_while(is_filler).count();
        if cues::FORMER.is_in(&words[at.saturating_sub(1)..words.len().min(after + 3)].join(" ")) {
            continue;
        }
        let is_arrow = |word: Option<&&str>| {
            word.is_some_and(|word| word.contains(['>', '→']) && !word.starts_with('<'))
        };
        let links: bool = words[at - fillers_before..at]
            .iter()
            .any(|word| ["is", "as", "be", "ist", "est", "es"].contains(word));
        let before: Option<&&str> = (at - fillers_before)
            .checked_sub(1)
            .filter(|_| links)
            .map(|at| &words[at]);
        let next: Option<&&str> = words
            .get(after)
            .filter(|_| !is_arrow(words.get(after + 1)) || after > at + 1);
        names.extend(
            before
                .or(next)
                .map(|word| word.trim_matches(|c: char| ".,;()\"`*".contains(c))),
        );
    }
    names
}

/// Sets the start, and returns the assumption that this takes, if any.
/// Declarations on the lines `local` are about this listing; earlier ones may be out of date.
pub(super) fn choose(
    grammar: &mut Grammar,
    declarations: &[Declaration],
    local: &Range<usize>,
    context: &Context<'_>,
    chooser: &mut Chooser,
) -> Option<String> {
    let defined: Vec<bool> = grammar.defined();
    let named =
        |name: &str| variable_spelled(grammar, name).filter(|variable| defined[variable.index()]);
    let task_start: Option<Variable> = context.task_start().and_then(named);
    let (mut likely, mut possible): (Vec<Variable>, Vec<Variable>) =
        by_signs(grammar, task_start, context);
    let current = declarations
        .iter()
        .filter(|declared| declared.index < local.end)
        .filter_map(|declared| Some((declared, named(&declared.name)?)));
    let strongest = current.max_by_key(|(declared, variable)| {
        (
            local.contains(&declared.index) && declared.manner == Manner::Outright,
            Some(*variable) != task_start,
            declared.manner,
        )
    });
    if let Some((declared, variable)) = strongest {
        let is_local: bool = local.contains(&declared.index);
        let contradicts_fresh: bool = variable != likely[0]
            && (is_start_like(grammar.name(likely[0]), context)
                || !grammar.used()[likely[0].index()]);
        let outdated: bool = (Some(variable) == task_start || context.task.is_none())
            && contradicts_fresh
            || (!is_local && Some(variable) == task_start);
        if (is_local && declared.manner == Manner::Outright) || !outdated {
            likely.retain(|&other| other != variable && declared.manner != Manner::Outright);
            let odds: Odds = if is_local { Odds::Long } else { Odds::Even };
            let options: Vec<Variable> = [variable]
                .into_iter()
                .chain(likely.into_iter().take(1))
                .collect();
            grammar.start = pick(grammar, &options, odds, chooser);
            return Some(format!(
                "The start is {}, as line {} says.",
                grammar.name(variable),
                declared.line
            ))
            .filter(|_| grammar.start == variable);
        }
        possible.push(variable);
    }
    possible.retain(|variable| !likely.contains(variable));
    let start: Variable = pick(grammar, &likely, Odds::Even, chooser);
    let first: Variable = std::mem::replace(&mut grammar.start, start);
    possible.insert(0, start);
    grammar.start = pick(grammar, &possible, Odds::Long, chooser);
    let reason: &str = if Some(start) == task_start {
        "as in the task"
    } else {
        "by its name"
    };
    (likely.len() == 1 && start != first).then(|| {
        format!(
            "The start was taken to be {}, {reason}, although its rule is not the first.",
            grammar.name(start)
        )
    })
}

fn pick(grammar: &Grammar, options: &[Variable], odds: Odds, chooser: &mut Chooser) -> Variable {
    if let [only] = options {
        return *only;
    }
    options[chooser.pick(
        odds,
        options
            .iter()
            .map(|&variable| format!("the start is {}", grammar.name(variable)))
            .collect(),
    )]
}

/// The variables that are about equally likely to be the start, and those that only might be.
fn by_signs(
    grammar: &Grammar,
    task_start: Option<Variable>,
    context: &Context<'_>,
) -> (Vec<Variable>, Vec<Variable>) {
    let (defined, used): (Vec<bool>, Vec<bool>) = (grammar.defined(), grammar.used());
    let first: Variable = grammar.start;
    let unused: Vec<Variable> = grammar
        .all_variables()
        .filter(|variable| defined[variable.index()] && !used[variable.index()])
        .collect();
    let fresh: Vec<Variable> = unused
        .iter()
        .copied()
        .filter(|&variable| is_start_like(grammar.name(variable), context))
        .take(MOST_CANDIDATES)
        .collect();
    if fresh.contains(&first) && (fresh.len() == 1 || context.task.is_none()) {
        return (vec![first], Vec::new());
    }
    let reaches = |from: Variable, to: Variable| grammar.reachable_from(from)[to.index()];
    let stands_in_for = |new: Variable, old: Variable| new != old && copies(grammar, new, old);
    if !fresh.is_empty() {
        // With no task to go by, only a copy of the first variable outranks it.
        let outranked: bool = context.task.is_some() || stands_in_for(fresh[0], first);
        return if outranked {
            (fresh, Vec::new())
        } else {
            (vec![first], Vec::new())
        };
    }
    if context.task.is_none() {
        return (vec![first], Vec::new());
    }
    let only_letters: bool = grammar.rules_of(first).all(|rule| rule.letter().is_some());
    let is_helper: bool = only_letters
        || grammar.rules_of(first).count() == 1
        || context.is_task_variable(grammar.name(first));
    let mut likely: Vec<Variable> = match task_start.filter(|&start| start != first) {
        None => vec![first],
        Some(start) if !used[first.index()] && stands_in_for(first, start) => vec![first],
        Some(_) if is_start_like(grammar.name(first), context) && !is_helper => vec![first],
        Some(start)
            if is_helper
                && (only_letters
                    || reaches(start, first)
                    || context.is_task_variable(grammar.name(first))) =>
        {
            vec![start]
        }
        Some(start) if reaches(start, first) && !reaches(first, start) => vec![start],
        Some(start) if !is_helper && reaches(first, start) && !reaches(start, first) => vec![first],
        Some(start) => vec![start, first],
    };
    let chosen: Variable = likely[0];
    let unnamed: bool = task_start.is_none();
    let others = unused
        .iter()
        .copied()
        .filter(|other| !likely.contains(other) && !context.is_task_variable(grammar.name(*other)))
        .take(MOST_CANDIDATES);
    let (rivals, mut possible): (Vec<Variable>, Vec<Variable>) = others.partition(|&other| {
        (used[chosen.index()] || Some(chosen) == task_start) && stands_in_for(other, chosen)
            || (unnamed && is_helper && used[chosen.index()] && reaches(other, chosen))
    });
    if unnamed && only_letters && used[chosen.index()] && !rivals.is_empty() {
        likely.clear();
    }
    likely.extend(rivals);
    if unnamed && used[chosen.index()] {
        let branching = grammar
            .rows()
            .into_iter()
            .filter(|row| row.1.len() > 1 && row.0 != chosen)
            .map(|row| row.0)
            .take(MOST_CANDIDATES);
        if only_letters && likely == [chosen] && grammar.rules_of(chosen).count() == 1 {
            likely.extend(branching)
        } else {
            possible.extend(branching)
        }
    }
    possible.retain(|&other| {
        !(unused.contains(&other) && !used[chosen.index()] && copies(grammar, chosen, other))
    });
    possible.extend(
        [first]
            .into_iter()
            .chain(task_start)
            .filter(|&other| other != chosen && !stands_in_for(chosen, other)),
    );
    possible.dedup();
    (likely, possible)
}

/// Whether `new` has a unit rule to `old`, or at least half of its right sides, as a new start does.
fn copies(grammar: &Grammar, new: Variable, old: Variable) -> bool {
    let own: rustc_hash::FxHashSet<&[_]> =
        grammar.rules_of(new).map(|rule| &rule.right[..]).collect();
    let shared: usize = grammar
        .rules_of(old)
        .filter(|rule| own.contains(&rule.right[..]))
        .count();
    grammar
        .rules_of(new)
        .any(|rule: &Rule| rule.unit() == Some(old))
        || (shared > 0 && 2 * shared >= grammar.rules_of(old).count())
}
