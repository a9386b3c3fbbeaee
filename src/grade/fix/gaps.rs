//! Where a grammar falls short of a missing word.
//!
//! The inside chart of a word says which variables derive each stretch of it, and the outside chart
//! which variables would complete the word if they derived that stretch. A rule `A -> B C` helps
//! where A is wanted outside and B and C fill it inside. A variable with no rules counts as
//! deriving anything, so that two forgotten rules are found one after the other.

use crate::grammar::{Rule, Symbol, Terminal, Variable};
use crate::language::binary::Binary;
use crate::language::compare::Comparer;
use crate::language::cyk::Table;

/// So many rows of variables are kept for each stretch, the shortest first.
const MOST_ROWS: usize = 48;

pub(super) struct Shortfall<'a> {
    pub word: &'a [Terminal],
    binary: &'a Binary,
    inside: Table,
    outside: Table,
}

/// The longest first.
pub(super) fn stretches(length: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=length)
        .rev()
        .flat_map(move |span| (0..=length - span).map(move |from| (from, from + span)))
}

impl<'a> Shortfall<'a> {
    /// The `wild` variables count as deriving anything.
    pub fn new(binary: &'a Binary, word: &'a [Terminal], wild: &[usize]) -> Self {
        let inside = Table::of(binary, word);
        let mut hopeful = inside.clone();
        if !wild.is_empty() {
            for (from, to) in stretches(word.len()) {
                wild.iter()
                    .for_each(|&variable| hopeful.insert(variable, from, to));
            }
            hopeful.close(binary);
        }
        Self {
            outside: outside(binary, &hopeful, word.len()),
            word,
            binary,
            inside,
        }
    }

    pub fn deriving(&self, from: usize, to: usize) -> Vec<Variable> {
        self.named(&self.inside, from, to)
    }

    /// The variables that would complete the word if they derived this stretch.
    pub fn wanted(&self, from: usize, to: usize) -> Vec<Variable> {
        let mut wanted = self.named(&self.outside, from, to);
        wanted.retain(|left| !self.inside.has(left.index(), from, to));
        wanted
    }

    fn named(&self, table: &Table, from: usize, to: usize) -> Vec<Variable> {
        let own = table
            .variables(from, to)
            .filter(|&index| index < self.binary.first_helper);
        own.map(Variable::at).collect()
    }

    /// The rules `A -> a B C …` that would complete the word.
    pub fn greibach_rules(&self, comparer: &mut Comparer<'_>) -> Vec<Rule> {
        let mut rules: Vec<Rule> = Vec::new();
        for to in 1..=self.word.len() {
            // For each place, the rows of variables that derive the word from there up to `to`.
            let mut rows: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); to + 1];
            rows[to].push(Vec::new());
            for from in (0..to).rev() {
                let first = Symbol::Terminal(self.word[from]);
                for left in self.wanted(from, to) {
                    rules.extend(
                        rows[from + 1]
                            .iter()
                            .map(|row| Rule::new(left, [&[first], &row[..]].concat())),
                    );
                }
                let mut found: Vec<Vec<Symbol>> = Vec::new();
                for (middle, later) in rows.iter().enumerate().skip(from + 1) {
                    for variable in self
                        .deriving(from, middle)
                        .into_iter()
                        .map(Symbol::Variable)
                    {
                        found.extend(later.iter().map(|row| [&[variable], &row[..]].concat()));
                    }
                }
                if !comparer.spend(found.len() as u64 / 2) {
                    return rules;
                }
                found.sort_unstable_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
                found.dedup();
                found.truncate(MOST_ROWS);
                rows[from] = found;
            }
        }
        rules
    }
}

/// For each stretch, the variables with which the start derives the rest of the word around it.
fn outside(binary: &Binary, inside: &Table, length: usize) -> Table {
    let mut outside = Table::empty(binary, length);
    outside.insert(binary.start, 0, length);
    for span in (1..=length).rev() {
        for (from, to) in (0..=length - span).map(|from| (from, from + span)) {
            for &(left, right) in binary.units.iter().rev() {
                if outside.has(left, from, to) {
                    outside.insert(right, from, to);
                }
            }
            for pair in &binary.pairs {
                for middle in from + 1..to {
                    if !outside.has(pair.left, from, to) {
                        break;
                    }
                    if inside.has(pair.second, middle, to) {
                        outside.insert(pair.first, from, middle);
                    }
                    if inside.has(pair.first, from, middle) {
                        outside.insert(pair.second, middle, to);
                    }
                }
            }
        }
    }
    outside
}
