//! Proving that two grammars have the same words at every length.
//!
//! That is undecidable in general, but a conversion keeps the structure of its original, so a
//! simulation usually exists. Both grammars are without empty rules; the empty word is compared
//! apart. A *claim* `X ≤ Y` says that X, of the source, derives only words that Y, of the target,
//! derives. Claims are guessed from short words, and those that cannot be justified are dropped
//! until all that remain are justified by the claims that remain.
//!
//! # Why a proof is sound
//!
//! A form (a row of source symbols) is *covered* by Y if
//!
//! 1. the target derives, from Y, the form with each variable Z replaced by some Z' with `Z ≤ Z'`
//!    claimed; or
//! 2. for one variable of the form, every form got by applying one of its rules is covered by Y.
//!
//! `X ≤ Y` is justified if Y covers the right side of every rule of X. Suppose that all remaining
//! claims are justified. We show by induction on h that they hold for the words with a derivation
//! tree of height at most h. Take such a tree for X. Its root's rule gives a covered form, whose
//! symbols carry lower trees. Where case 2 was used, follow the rule that the tree really applies:
//! the new form is covered too, and its trees are lower still. Covering is a finite argument, so
//! we arrive at case 1. There, by induction, each Z' derives the word below its Z, and so Y
//! derives the whole word. Nothing here depends on how claims were guessed: a bad guess, a depth
//! limit or the end of the budget can only make the proof fail.

use rustc_hash::FxHashMap;

use super::binary::Binary;
use super::chart::Chart;
use super::cyk::{self, Table};
use super::store::{Set, Store};
use crate::grammar::{Symbol, Variable};

/// Claims are guessed from words at least this long, where the budget allows.
pub(super) const GUESS_LENGTH: usize = 8;
/// Case 2 stops at forms that are this much longer than any rule of either grammar.
const FORM_MARGIN: usize = 6;
/// Case 2 is applied at most this often on one path, and this often where there is a choice.
const MOST_EXPANSIONS: usize = 80;
const MOST_CHOICES: usize = 3;
/// A rule test of CYK costs about this much less than a step of the chart.
const TESTS_PER_STEP: u64 = 32;

type Side<'a> = (&'a Binary, &'a Chart);

pub(super) fn equal(one: Side<'_>, other: Side<'_>, store: &mut Store<'_>) -> bool {
    included(one, other, store) && included(other, one, store)
}

/// Equal sets are the likely partners and cost nothing to find, so they are tried before subsets.
fn included(source: Side<'_>, target: Side<'_>, store: &mut Store<'_>) -> bool {
    let reached: usize = source.1.reached().min(target.1.reached());
    let mut by_words: FxHashMap<Vec<Set>, Vec<usize>> = FxHashMap::default();
    let words = |chart: &Chart, variable: usize| {
        (1..=reached)
            .map(|length| chart.words_of(variable, length))
            .collect::<Vec<Set>>()
    };
    for variable in 0..target.0.variables {
        by_words
            .entry(words(target.1, variable))
            .or_default()
            .push(variable);
    }
    let mut equals: Vec<Vec<usize>> = Vec::new();
    for variable in 0..source.0.variables {
        let partners: &[usize] = by_words
            .get(&words(source.1, variable))
            .map_or(&[], Vec::as_slice);
        if !store.spend(partners.len() as u64) {
            return false;
        }
        equals.push(partners.to_vec());
    }
    if Prover::new(source.0, target.0, equals, store).run() {
        return true;
    }
    if !store.spend((source.0.variables * target.0.variables) as u64) {
        return false;
    }
    let mut within = |x: usize, y: usize| {
        (1..=reached.min(GUESS_LENGTH)).all(|length| {
            let wider: Set = target.1.words_of(y, length);
            store.union(source.1.words_of(x, length), wider) == wider
        })
    };
    let supersets: Vec<Vec<usize>> = (0..source.0.variables)
        .map(|x| (0..target.0.variables).filter(|&y| within(x, y)).collect())
        .collect();
    Prover::new(source.0, target.0, supersets, store).run()
}

struct Prover<'a, 'store> {
    source: &'a Binary,
    target: &'a Binary,
    /// The right sides of each source variable.
    right_sides: Vec<Vec<Vec<Symbol>>>,
    /// For each X, the Y with `X ≤ Y` claimed.
    claims: Vec<Vec<usize>>,
    /// The target variables that derive a form, under the claims as they stand.
    derivers: FxHashMap<Vec<Symbol>, Vec<usize>>,
    table: Table,
    store: &'a mut Store<'store>,
}

impl<'a, 'store> Prover<'a, 'store> {
    fn new(
        source: &'a Binary,
        target: &'a Binary,
        claims: Vec<Vec<usize>>,
        store: &'a mut Store<'store>,
    ) -> Self {
        let variable = |index: usize| Symbol::Variable(Variable::at(index));
        let mut right_sides: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); source.variables];
        source
            .letters
            .iter()
            .for_each(|&(left, terminal)| right_sides[left].push(vec![Symbol::Terminal(terminal)]));
        source
            .units
            .iter()
            .for_each(|&(left, right)| right_sides[left].push(vec![variable(right)]));
        source.pairs.iter().for_each(|pair| {
            right_sides[pair.left].push(vec![variable(pair.first), variable(pair.second)])
        });
        Self {
            source,
            target,
            right_sides,
            claims,
            derivers: FxHashMap::default(),
            table: Table::default(),
            store,
        }
    }

    /// Succeeds only after a whole pass in which no claim was dropped.
    fn run(&mut self) -> bool {
        while self.claims[self.source.start].contains(&self.target.start) {
            let mut dropped: bool = false;
            for x in 0..self.source.variables {
                let right_sides: Vec<Vec<Symbol>> = self.right_sides[x].clone();
                let mut partners: Vec<usize> = self.claims[x].clone();
                partners.retain(|&y| {
                    right_sides
                        .iter()
                        .all(|right| self.covers(y, right, MOST_EXPANSIONS, MOST_CHOICES))
                });
                if partners.len() < self.claims[x].len() {
                    self.claims[x] = partners;
                    self.derivers.clear();
                    dropped = true;
                }
            }
            if !dropped {
                return true;
            }
        }
        false
    }

    fn covers(&mut self, y: usize, form: &[Symbol], expansions: usize, choices: usize) -> bool {
        if !self.store.spend(1) {
            return false;
        }
        if self.derives(y, form) {
            return true;
        }
        if expansions == 0
            || form.len() >= self.source.longest_rule.max(self.target.longest_rule) + FORM_MARGIN
        {
            return false;
        }
        let places = || {
            form.iter()
                .enumerate()
                .filter_map(|(at, symbol)| Some((at, symbol.variable()?.index())))
        };
        // A variable with no partner has to go, and one with a single rule can go at no risk.
        let forced: Option<(usize, usize)> = places()
            .find(|&(_, x)| self.claims[x].is_empty())
            .or_else(|| {
                places()
                    .find(|&(_, x)| self.right_sides[x].len() <= 1 || x >= self.source.first_helper)
            });
        match forced {
            Some(place) => self.covers_all(y, form, place, expansions, choices),
            None => {
                choices > 0
                    && places()
                        .any(|place| self.covers_all(y, form, place, expansions, choices - 1))
            }
        }
    }

    fn covers_all(
        &mut self,
        y: usize,
        form: &[Symbol],
        (at, x): (usize, usize),
        expansions: usize,
        choices: usize,
    ) -> bool {
        (0..self.right_sides[x].len()).all(|rule| {
            let longer: Vec<Symbol> =
                [&form[..at], &self.right_sides[x][rule], &form[at + 1..]].concat();
            self.covers(y, &longer, expansions - 1, choices)
        })
    }

    /// Case 1: CYK over the form, in which a variable stands for any of its partners.
    fn derives(&mut self, y: usize, form: &[Symbol]) -> bool {
        if let Some(derivers) = self.derivers.get(form) {
            return derivers.contains(&y);
        }
        if form
            .iter()
            .filter_map(|symbol| symbol.variable())
            .any(|x| self.claims[x.index()].is_empty())
        {
            return false;
        }
        self.store
            .spend(cyk::cost(self.target, form.len()) / TESTS_PER_STEP);
        self.table.clear(self.target, form.len());
        for (at, &symbol) in form.iter().enumerate() {
            match symbol {
                Symbol::Variable(x) => self.claims[x.index()]
                    .iter()
                    .for_each(|&partner| self.table.insert(partner, at, at + 1)),
                Symbol::Terminal(terminal) => self.table.seed_letter(self.target, terminal, at),
            }
        }
        self.table.close(self.target);
        self.derivers
            .insert(form.to_vec(), self.table.variables(0, form.len()).collect());
        self.table.has(y, 0, form.len())
    }
}
