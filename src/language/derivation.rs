//! A leftmost derivation of a word in a grammar's own rules, whatever their shape.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::binary::Binary;
use super::cyk::Table;
use crate::grammar::{Grammar, Symbol, Terminal, Variable, analysis};
use crate::limits;

/// The rules, by index, in the order in which a leftmost derivation applies them.
/// None if the grammar lacks the word, or the derivation is too long to show.
pub(crate) fn derive(grammar: &Grammar, binary: &Binary, word: &[Terminal]) -> Option<Vec<usize>> {
    let mut rules_of: Vec<Vec<usize>> = vec![Vec::new(); grammar.variables.len()];
    for (index, rule) in grammar.rules.iter().enumerate() {
        rules_of[rule.left.index()].push(index);
    }
    let parser: TreeFinder<'_> = TreeFinder {
        grammar,
        word,
        rules_of,
        table: Table::of(binary, word),
        empty_rules: analysis::empty_witnesses(&grammar.rules, grammar.variables.len()),
    };
    let mut steps: Vec<usize> = Vec::new();
    let mut pending: Vec<(Variable, usize, usize)> = vec![(grammar.start, 0, word.len())];
    while let Some((variable, from, to)) = pending.pop() {
        let step: Laying = parser
            .first_step(variable, from, to)
            .filter(|_| steps.len() < limits::DERIVATION_STEPS)?;
        steps.push(step.rule);
        for (symbol, cut) in grammar.rules[step.rule]
            .right
            .iter()
            .zip(step.cuts.windows(2))
            .rev()
        {
            pending.extend(symbol.variable().map(|used| (used, cut[0], cut[1])));
        }
    }
    Some(steps)
}

/// A rule, and where in the word each of its symbols begins and ends.
#[derive(Clone)]
struct Laying {
    rule: usize,
    cuts: Vec<usize>,
}

struct TreeFinder<'a> {
    grammar: &'a Grammar,
    word: &'a [Terminal],
    rules_of: Vec<Vec<usize>>,
    table: Table,
    empty_rules: Vec<Option<usize>>,
}

impl TreeFinder<'_> {
    /// Searches breadth first through rules that hand the whole stretch to one variable, so that
    /// unit cycles are left by the shortest way.
    fn first_step(&self, variable: Variable, from: usize, to: usize) -> Option<Laying> {
        if from == to {
            let rule: usize = self.empty_rules[variable.index()]?;
            return Some(Laying {
                rule,
                cuts: vec![from; self.grammar.rules[rule].right.len() + 1],
            });
        }
        let mut seen: FxHashSet<Variable> = FxHashSet::default();
        let mut queue: VecDeque<(Variable, Option<Laying>)> = VecDeque::from([(variable, None)]);
        while let Some((current, first)) = queue.pop_front() {
            let rules: &[usize] = &self.rules_of[current.index()];
            if let Some(step) = rules
                .iter()
                .find_map(|&rule| self.dividing_step(rule, from, to))
            {
                return first.or(Some(step));
            }
            for &rule in rules {
                let right: &[Symbol] = &self.grammar.rules[rule].right;
                let vanish = |symbols: &[Symbol]| {
                    symbols
                        .iter()
                        .all(|&symbol| self.derives(symbol, from, from))
                };
                for (at, &symbol) in right.iter().enumerate() {
                    let Some(next) = symbol.variable().filter(|_| self.derives(symbol, from, to))
                    else {
                        continue;
                    };
                    if !seen.contains(&next) && vanish(&right[..at]) && vanish(&right[at + 1..]) {
                        seen.insert(next);
                        let cuts: Vec<usize> = (0..=right.len())
                            .map(|cut| if cut <= at { from } else { to })
                            .collect();
                        queue.push_back((next, first.clone().or(Some(Laying { rule, cuts }))));
                    }
                }
            }
        }
        None
    }

    /// A way to lay the rule over `from..to` in which no variable takes all of it.
    fn dividing_step(&self, rule: usize, from: usize, to: usize) -> Option<Laying> {
        let mut cuts: Vec<usize> = vec![from];
        let laid: bool = self.lay(
            &self.grammar.rules[rule].right,
            to,
            &mut cuts,
            &mut FxHashSet::default(),
        );
        laid.then_some(Laying { rule, cuts })
    }

    fn lay(
        &self,
        symbols: &[Symbol],
        to: usize,
        cuts: &mut Vec<usize>,
        failed: &mut FxHashSet<(usize, usize)>,
    ) -> bool {
        let at: usize = cuts[cuts.len() - 1];
        let Some((&symbol, rest)) = symbols.split_first() else {
            return at == to;
        };
        for end in if rest.is_empty() { to } else { at }..=to {
            let takes_all: bool = symbol.variable().is_some() && (at, end) == (cuts[0], to);
            if takes_all || !self.derives(symbol, at, end) || failed.contains(&(rest.len(), end)) {
                continue;
            }
            cuts.push(end);
            if self.lay(rest, to, cuts, failed) {
                return true;
            }
            cuts.pop();
            if rest.len() > 1 {
                failed.insert((rest.len(), end));
            }
        }
        false
    }

    fn derives(&self, symbol: Symbol, from: usize, to: usize) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.word[from..to] == [terminal],
            Symbol::Variable(variable) if from == to => {
                self.empty_rules[variable.index()].is_some()
            }
            Symbol::Variable(variable) => self.table.has(variable.index(), from, to),
        }
    }
}
