//! Earley's membership test, on a grammar's own rules.
//!
//! It shares neither the inner normal form nor any table with CYK, so it can stand witness to a
//! long counterexample. Empty rules are handled as Aycock and Horspool do: a prediction steps over
//! a nullable variable at once.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::analysis::Edges;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};

/// A rule whose first `dot` symbols derive the word from `origin` up to the place in hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct EarleyItem {
    rule: usize,
    dot: usize,
    origin: usize,
}

impl EarleyItem {
    fn advanced(self) -> Self {
        Self {
            dot: self.dot + 1,
            ..self
        }
    }
}

/// None if it takes more than `most_items`.
pub(super) fn accepts(grammar: &Grammar, word: &[Terminal], most_items: u64) -> Option<bool> {
    let nullable: Vec<bool> = grammar.nullable();
    let lefts = grammar.rules.iter().map(|rule| rule.left);
    let rules_of: Edges = Edges::new(grammar.variables.len(), lefts.zip(0..));
    let predicted = |variable: Variable, origin: usize| {
        let dot: usize = 0;
        (rules_of.from(variable)).map(move |rule| EarleyItem { rule, dot, origin })
    };
    let mut waiting: FxHashMap<(usize, Variable), Vec<EarleyItem>> = FxHashMap::default();
    let mut scanned: Vec<EarleyItem> = predicted(grammar.start, 0).collect();
    let mut completed: FxHashSet<(usize, Variable)> = FxHashSet::default();
    let mut fuel: u64 = most_items;
    for at in 0..=word.len() {
        let mut pending: Vec<EarleyItem> = std::mem::take(&mut scanned);
        let mut seen: FxHashSet<EarleyItem> = FxHashSet::default();
        completed.clear();
        while let Some(item) = pending.pop() {
            fuel = fuel.checked_sub(1)?;
            if !seen.insert(item) {
                continue;
            }
            let rule: &Rule = &grammar.rules[item.rule];
            match rule.right.get(item.dot) {
                Some(Symbol::Terminal(terminal)) => {
                    scanned.extend((word.get(at) == Some(terminal)).then(|| item.advanced()));
                }
                Some(&Symbol::Variable(variable)) => {
                    let others: &mut Vec<EarleyItem> = waiting.entry((at, variable)).or_default();
                    if others.is_empty() {
                        pending.extend(predicted(variable, at));
                    }
                    others.push(item);
                    pending.extend(nullable[variable.index()].then(|| item.advanced()));
                }
                None if completed.insert((item.origin, rule.left)) => {
                    let users = waiting.get(&(item.origin, rule.left)).into_iter().flatten();
                    pending.extend(users.map(|user| user.advanced()));
                }
                None => {}
            }
        }
    }
    Some(completed.contains(&(0, grammar.start)))
}
