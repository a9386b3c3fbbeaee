//! Guessing which variables of one grammar derive only words of which variables of another.
//!
//! The prover checks every guess, so a wrong one only costs time.

use rustc_hash::FxHashMap;

use super::binary::Binary;
use super::chart::Chart;
use super::recogniser::{Recogniser, VariableSet};
use super::store::{Set, Store};
use crate::grammar::shortest::Shortest;
use crate::grammar::{Rule, Symbol, Variable};

/// Claims are guessed from words at least this long, where the budget allows.
pub(super) const GUESS_LENGTH: usize = 8;
/// Parsing a longer word can cost more than checking the claims that it would rule out.
const LONGEST_SAMPLE: usize = 40;

/// For each X of the source, the Y of the target with `X ≤ Y` claimed.
pub(super) type Claims = Vec<Vec<usize>>;

pub(super) type Side<'a> = (&'a Binary, &'a Chart);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    /// Y has the same short words as X.
    Equal,
    /// Y has all the short words of X.
    Wider,
}

pub(super) struct Guesser<'a> {
    source: Side<'a>,
    target: Side<'a>,
    /// The right sides of each source variable.
    right_sides: &'a [Vec<Vec<Symbol>>],
    shortest: Option<Shortest>,
}

impl<'a> Guesser<'a> {
    pub fn new(source: Side<'a>, target: Side<'a>, right_sides: &'a [Vec<Vec<Symbol>>]) -> Self {
        Self {
            source,
            target,
            right_sides,
            shortest: None,
        }
    }

    /// `recogniser` is the target's. None if its fuel ends.
    pub fn claims(
        &mut self,
        guess: Guess,
        recogniser: &mut Recogniser<'_>,
        store: &mut Store<'_>,
    ) -> Option<Claims> {
        let ((source, ours), (target, theirs)) = (self.source, self.target);
        let reached: usize = ours.reached().min(theirs.reached());
        let words = |chart: &Chart, variable: usize| -> Vec<Set> {
            (1..=reached)
                .map(|length| chart.words_of(variable, length))
                .collect()
        };
        let mut by_words: FxHashMap<Vec<Set>, Vec<usize>> = FxHashMap::default();
        for y in (0..target.variables).filter(|_| guess == Guess::Equal) {
            by_words.entry(words(theirs, y)).or_default().push(y);
        }
        let mut claims: Claims = Vec::with_capacity(source.variables);
        for x in 0..source.variables {
            let own: Vec<Set> = words(ours, x);
            let mut partners: Vec<usize>;
            if self.right_sides[x].is_empty() {
                // It has no words, and matters only if it is the start.
                partners = vec![target.start];
            } else if guess == Guess::Equal {
                partners = by_words.get(&own).cloned().unwrap_or_default();
                // Variables with only long words all look alike in the chart.
                if own.iter().all(|&set| set == Set::NOTHING) {
                    self.keep_derivers(x, &mut partners, recogniser)?;
                }
            } else {
                partners = (0..target.variables).collect();
                self.keep_derivers(x, &mut partners, recogniser)?;
                partners.retain(|&y| {
                    (1..=reached.min(GUESS_LENGTH)).all(|length| {
                        let wider: Set = theirs.words_of(y, length);
                        store.union(own[length - 1], wider) == wider || store.fuel == 0
                    })
                });
            }
            recogniser.spend(partners.len() as u64).then_some(())?;
            claims.push(partners);
        }
        Some(claims)
    }

    /// Keeps the partners that derive a shortest word of each rule of `x`.
    fn keep_derivers(
        &mut self,
        x: usize,
        partners: &mut Vec<usize>,
        recogniser: &mut Recogniser<'_>,
    ) -> Option<()> {
        let source: &Binary = self.source.0;
        let shortest: &Shortest = self.shortest.get_or_insert_with(|| {
            let rules: Vec<Rule> = source.rules().collect();
            Shortest::of(&rules, source.variables, Variable::at(source.start))
        });
        let words = (self.right_sides[x].iter()).filter_map(|right| shortest.word_of(right));
        for word in words.filter(|word| word.len() <= LONGEST_SAMPLE) {
            recogniser.spend(partners.len() as u64 / 4);
            let derivers: VariableSet = recogniser.derivers(&word, Recogniser::letter)?;
            partners.retain(|&y| recogniser.has(derivers, y));
        }
        Some(())
    }
}
