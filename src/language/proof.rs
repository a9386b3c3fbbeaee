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
//!
//! A form of one variable may lead back to itself through unit rules. It is expanded only once:
//! a tree is finite, so it leaves the cycle by some rule, and all of those are covered.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::binary::Binary;
use super::fold::folded;
use super::guess::{Claims, Guess, Guesser, Side};
use super::recogniser::{LOOKS_PER_STEP, Recogniser, VariableSet};
use super::spine::Spines;
use super::store::Store;
use crate::grammar::{Symbol, Variable};

/// How claims are guessed, and how often case 2 may be applied on one path where there is a choice.
/// Each claim that fails costs a search through all those choices, so few are allowed at first.
const ATTEMPTS: [(Guess, usize); 4] = [
    (Guess::Equal, 1),
    (Guess::Wider, 1),
    (Guess::Equal, 3),
    (Guess::Wider, 3),
];
/// Case 2 stops at forms that are this much longer than any rule of either grammar.
const FORM_MARGIN: usize = 6;
/// Case 2 is applied at most this often on one path.
const MOST_EXPANSIONS: usize = 80;
/// Looks for building a form and finding it again.
const LOOKS_PER_FORM: u64 = 16;

/// Each direction is tried by simulation and by [`Spines`], each with as much fuel as `store` has.
pub(super) fn equal(
    one: Side<'_>,
    other: Side<'_>,
    may_use_spines: bool,
    store: &mut Store<'_>,
) -> bool {
    let fuel: u64 = store.fuel * LOOKS_PER_STEP;
    let grammars: [&Binary; 2] = [one.0, other.0];
    let [first, second]: [Option<Binary>; 2] = grammars.map(folded);
    let sides: [Side<'_>; 2] = [
        (first.as_ref().unwrap_or(one.0), one.1),
        (second.as_ref().unwrap_or(other.0), other.1),
    ];
    let spines = LazyCell::new(|| may_use_spines.then(|| Spines::new(grammars)).flatten());
    let by_spines = |side: usize| spines.as_ref().is_some_and(|it| it.included(side, fuel));
    // No simulation survives the removal of left recursion, and one that fails is slow to.
    let is_turned: bool = one.0.has_left_recursion() != other.0.has_left_recursion();
    (0..2).all(|side| {
        is_turned && by_spines(side)
            || included(sides[side], sides[1 - side], store, fuel)
            || !is_turned && by_spines(side)
    })
}

fn included(source: Side<'_>, target: Side<'_>, store: &mut Store<'_>, fuel: u64) -> bool {
    let right_sides: Vec<Vec<Vec<Symbol>>> = right_sides(source.0);
    let mut guesser: Guesser<'_> = Guesser::new(source, target, &right_sides);
    let mut prover: Prover<'_> = Prover::new(source.0, target.0, &right_sides, fuel);
    ATTEMPTS.into_iter().any(|(guess, choices)| {
        (guesser.claims(guess, &mut prover.recogniser, store))
            .is_some_and(|claims| prover.run(claims, choices))
    })
}

fn right_sides(binary: &Binary) -> Vec<Vec<Vec<Symbol>>> {
    let mut right_sides: Vec<Vec<Vec<Symbol>>> = vec![Vec::new(); binary.variables];
    for rule in binary.rules() {
        right_sides[rule.left.index()].push(rule.right);
    }
    right_sides
}

struct Prover<'a> {
    source: &'a Binary,
    target: &'a Binary,
    /// The right sides of each source variable.
    right_sides: &'a [Vec<Vec<Symbol>>],
    /// For each X, the Y with `X ≤ Y` claimed when this pass began, and what leads to them.
    partners: Vec<VariableSet>,
    /// The target variables that derive a form, under those claims.
    derivers: FxHashMap<Vec<Symbol>, VariableSet>,
    recogniser: Recogniser<'a>,
}

impl<'a> Prover<'a> {
    fn new(
        source: &'a Binary,
        target: &'a Binary,
        right_sides: &'a [Vec<Vec<Symbol>>],
        fuel: u64,
    ) -> Self {
        Self {
            source,
            target,
            right_sides,
            partners: Vec::new(),
            derivers: FxHashMap::default(),
            recogniser: Recogniser::new(target, fuel),
        }
    }

    /// Succeeds only after a whole pass in which no claim was dropped.
    fn run(&mut self, mut claims: Claims, choices: usize) -> bool {
        while claims[self.source.start].contains(&self.target.start) {
            self.derivers.clear();
            self.partners = (claims.iter())
                .map(|partners| self.recogniser.cell_of(partners.clone()))
                .collect();
            let mut dropped: bool = false;
            for (x, partners) in claims.iter_mut().enumerate() {
                let before: usize = partners.len();
                partners.retain(|&y| self.is_justified(x, y, choices));
                dropped |= partners.len() < before;
            }
            if !dropped {
                return true;
            }
        }
        false
    }

    /// A chain of unit rules is followed to any depth, since it leaves nothing to choose.
    fn is_justified(&mut self, x: usize, y: usize, choices: usize) -> bool {
        let mut seen: FxHashSet<Variable> = FxHashSet::default();
        let mut pending: Vec<usize> = vec![x];
        while let Some(variable) = pending.pop() {
            for right in &self.right_sides[variable] {
                match right[..] {
                    [Symbol::Variable(only)] => {
                        if !self.derives(y, right) && seen.insert(only) {
                            pending.push(only.index());
                        }
                    }
                    _ if self.covers(y, right, MOST_EXPANSIONS, choices) => {}
                    _ => return false,
                }
            }
        }
        true
    }

    fn covers(&mut self, y: usize, form: &[Symbol], expansions: usize, choices: usize) -> bool {
        if self.derives(y, form) {
            return true;
        }
        if expansions == 0
            || self.recogniser.fuel == 0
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
            .find(|&(_, x)| self.partners[x] == VariableSet::BLANK)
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
        self.right_sides[x].iter().all(|right| {
            let longer: Vec<Symbol> = [&form[..at], right, &form[at + 1..]].concat();
            self.covers(y, &longer, expansions - 1, choices)
        })
    }

    /// Case 1: CYK over the form, in which a variable stands for any of its partners.
    fn derives(&mut self, y: usize, form: &[Symbol]) -> bool {
        let partners: &[VariableSet] = &self.partners;
        let mut variables = form.iter().filter_map(|symbol| symbol.variable());
        if !self.recogniser.spend(LOOKS_PER_FORM)
            || variables.any(|x| partners[x.index()] == VariableSet::BLANK)
        {
            return false;
        }
        if let Some(&derivers) = self.derivers.get(form) {
            return self.recogniser.has(derivers, y);
        }
        let seed = |recogniser: &mut Recogniser<'_>, symbol: Symbol| match symbol {
            Symbol::Variable(x) => partners[x.index()],
            Symbol::Terminal(terminal) => recogniser.letter(terminal),
        };
        let derivers: VariableSet = self
            .recogniser
            .derivers(form, seed)
            .unwrap_or(VariableSet::BLANK);
        self.derivers.insert(form.to_vec(), derivers);
        self.recogniser.has(derivers, y)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_grammar, any_slip, brute_force_words, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_prover_is_sound_even_when_every_claim_is_guessed(original in any_grammar(), slip in any_slip()) {
            let answer = slip.apply(&original);
            for (one, other) in [(&original, &answer), (&answer, &original)] {
                let [source, target] = [one, other].map(Binary::new);
                let claims = vec![(0..target.variables).collect(); source.variables];
                if Prover::new(&source, &target, &right_sides(&source), 50_000).run(claims, 3) {
                    let wider = brute_force_words(other, 5);
                    prop_assert!(brute_force_words(one, 5).iter().all(|word| word.is_empty() || wider.contains(word)));
                }
            }
        }
    }
}
