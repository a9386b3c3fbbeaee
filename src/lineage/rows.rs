//! Flat rules by their left side, and the rows of symbols that they derive.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fuel::Fuel;
use crate::grammar::{Rule, Symbol, Variable};

/// The right sides of each variable. None is empty or a single variable.
#[derive(Clone, Debug)]
pub(crate) struct Rows(Vec<Vec<Vec<Symbol>>>);

impl Rows {
    pub fn new<'a>(variables: usize, rules: impl Iterator<Item = &'a Rule>) -> Self {
        let mut rows: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); variables];
        let mut seen: FxHashSet<&Rule> = FxHashSet::default();
        for rule in rules.filter(|&rule| seen.insert(rule)) {
            rows[rule.left.index()].push(rule.right.clone());
        }
        Self(rows)
    }

    pub fn of(&self, variable: Variable) -> &[Vec<Symbol>] {
        self.0.get(variable.index()).map_or(&[], Vec::as_slice)
    }

    /// The right side of a variable that has just one.
    pub fn sole(&self, variable: Variable) -> Option<&[Symbol]> {
        match self.of(variable) {
            [only] => Some(only),
            _ => None,
        }
    }

    /// Whether the rule's left side derives its right side, variables and all.
    pub fn derive(&self, rule: &Rule, fuel: &Fuel) -> bool {
        let mut parser = Parser {
            rows: self,
            fuel,
            known: FxHashMap::default(),
        };
        parser.symbol_gives(Symbol::Variable(rule.left), &rule.right)
    }
}

/// Top down. It ends, since each symbol of a right side takes a shorter part than the whole.
struct Parser<'a> {
    rows: &'a Rows,
    fuel: &'a Fuel,
    known: FxHashMap<(Variable, &'a [Symbol]), bool>,
}

impl<'a> Parser<'a> {
    fn symbol_gives(&mut self, symbol: Symbol, part: &'a [Symbol]) -> bool {
        let Some(variable) = symbol.variable().filter(|_| part != [symbol]) else {
            return part == [symbol];
        };
        if let Some(&known) = self.known.get(&(variable, part)) {
            return known;
        }
        let rights = self.rows.of(variable);
        let gives = rights.iter().any(|right| self.row_gives(right, part));
        self.known.insert((variable, part), gives);
        gives
    }

    fn row_gives(&mut self, row: &[Symbol], part: &'a [Symbol]) -> bool {
        if row.len() > part.len() || self.fuel.spend(1).is_none() {
            return false;
        }
        match *row {
            [] => part.is_empty(),
            [only] => self.symbol_gives(only, part),
            [first, ref rest @ ..] => (1..=part.len() - rest.len()).any(|cut| {
                self.symbol_gives(first, &part[..cut]) && self.row_gives(rest, &part[cut..])
            }),
        }
    }
}

/// `row` with `part` in place of its symbol at `at`.
pub(crate) fn spliced(row: &[Symbol], at: usize, part: &[Symbol]) -> Vec<Symbol> {
    [&row[..at], part, &row[at + 1..]].concat()
}

/// Whether the two have the same symbols, in whatever order.
pub(crate) fn is_permutation(one: &[Symbol], other: &[Symbol]) -> bool {
    let [mut one, mut other] = [one, other].map(<[_]>::to_vec);
    one.sort_unstable();
    other.sort_unstable();
    one == other
}
