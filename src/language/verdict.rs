//! The whole comparison of one grammar with the reference: bounded check, confirmation, proof.

use super::binary::Binary;
use super::compare::{Candidate, Comparer, Difference, LOOKAHEAD, Reference};
use super::{cyk, enumerate};
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Word};
use crate::limits;

/// With no length asked for: the most, up to this, that the reference reaches on this fuel.
const DEFAULT_LENGTH: usize = 32;
const DEFAULT_FUEL: u64 = 60_000;
/// The same for word-by-word CYK, as a number of words of the last length.
const DEFAULT_WORDS: f64 = 20_000.0;
const PROOF_FUEL: u64 = 300_000;
/// For each of the two ways of looking past `max_len` when no proof is found.
const FURTHER_FUEL: u64 = 200_000;

/// How the words are compared. Both give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Engine {
    /// One shared CYK chart for all words at once
    #[default]
    Sets,
    /// Textbook CYK on each word in turn (slow)
    Cyk,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Depth {
    pub engine: Engine,
    pub max_len: Option<usize>,
    /// Whether a grammar that passes without a proof is also tried on some longer words.
    pub look_further: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// Equal at every length.
    Proved,
    /// Equal up to `max_len`.
    Equal,
    Different,
    /// Equal up to `max_len`, but these longer words differ.
    DifferentFurther(Difference),
    /// The budget ended first, with no difference found.
    Unfinished,
    /// The chart found a difference that CYK does not see, which would be a bug.
    Unconfirmed,
}

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub outcome: Outcome,
    pub difference: Difference,
}

impl Verdict {
    pub fn is_equal(&self) -> bool {
        matches!(self.outcome, Outcome::Proved | Outcome::Equal)
    }

    /// The word that scripts know it by, if it has one.
    pub fn name(&self) -> Option<&'static str> {
        match self.outcome {
            Outcome::Proved => Some("proved"),
            Outcome::Equal | Outcome::DifferentFurther(_) => Some("equal"),
            Outcome::Different => Some("different"),
            Outcome::Unfinished | Outcome::Unconfirmed => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Examiner {
    pub grammar: Grammar,
    pub reference: Reference,
    pub max_len: usize,
    depth: Depth,
}

impl Examiner {
    pub fn new(grammar: Grammar, counts_empty_word: bool, depth: Depth) -> Self {
        let reference: Reference = match depth.max_len {
            Some(max_len) => Reference::new(&grammar, counts_empty_word, max_len, limits::WORK),
            None => Reference::new(
                &grammar,
                counts_empty_word,
                DEFAULT_LENGTH,
                DEFAULT_FUEL.max(100 * grammar.rules.len() as u64),
            ),
        };
        let few_words = |&length: &usize| {
            depth.engine == Engine::Sets
                || (grammar.terminals.len() as f64).powi(length as i32) <= DEFAULT_WORDS
        };
        let max_len: usize = depth.max_len.unwrap_or_else(|| {
            (1..=reference.reached())
                .take_while(few_words)
                .count()
                .max(1)
        });
        Self {
            grammar,
            reference,
            max_len,
            depth,
        }
    }

    /// The length that the reference itself reaches with the chosen engine.
    pub fn reach(&self) -> usize {
        let binary: &Binary = &self.reference.binary;
        match self.depth.engine {
            Engine::Sets => self.reference.reached(),
            Engine::Cyk => enumerate::reach(
                binary,
                enumerate::alphabet(binary, binary).len(),
                self.reference.reached(),
            ),
        }
    }

    /// An answer may split its rules in a costlier way than the reference does.
    pub fn fuel(&self) -> u64 {
        limits::WORK.max(4 * self.reference.work)
    }

    pub fn comparer(&self) -> Comparer<'_> {
        self.reference.comparer(self.fuel())
    }

    /// The grammar's first terminals must be the reference's.
    pub fn examine(&self, grammar: &Grammar, comparer: &mut Comparer<'_>) -> Verdict {
        self.examine_with(self.depth.engine, grammar, comparer)
    }

    pub fn examine_with(
        &self,
        engine: Engine,
        grammar: &Grammar,
        comparer: &mut Comparer<'_>,
    ) -> Verdict {
        let mut candidate: Candidate = Candidate::new(Binary::new(grammar));
        comparer.refuel(self.fuel());
        let difference: Difference = match engine {
            Engine::Sets => comparer.compare(&mut candidate, self.max_len, LOOKAHEAD),
            Engine::Cyk => enumerate::compare(
                &self.reference.binary,
                &candidate.binary,
                self.reference.counts_empty_word,
                self.max_len,
            ),
        };
        comparer.refuel(PROOF_FUEL);
        let outcome: Outcome = if !difference.is_empty() {
            if self.reference.confirms(&candidate.binary, &difference) {
                Outcome::Different
            } else {
                Outcome::Unconfirmed
            }
        } else if comparer.prove(&mut candidate) {
            Outcome::Proved
        } else if difference.checked_len < self.max_len {
            Outcome::Unfinished
        } else {
            let further = self
                .depth
                .look_further
                .then(|| self.look_further(grammar, &mut candidate, comparer));
            further
                .filter(|further| !further.is_empty())
                .map_or(Outcome::Equal, Outcome::DifferentFurther)
        };
        Verdict {
            outcome,
            difference,
        }
    }

    /// Goes on with the chart for a while, then tries a shortest word through each rule of both grammars.
    fn look_further(
        &self,
        grammar: &Grammar,
        candidate: &mut Candidate,
        comparer: &mut Comparer<'_>,
    ) -> Difference {
        comparer.refuel(FURTHER_FUEL);
        let mut further: Difference = comparer.compare(
            candidate,
            (2 * self.max_len).clamp(DEFAULT_LENGTH, limits::WORD_LENGTH),
            0,
        );
        comparer.refuel(FURTHER_FUEL);
        for (source, other, found) in [
            (grammar, &self.reference.binary, &mut further.extra),
            (&self.grammar, &candidate.binary, &mut further.missing),
        ] {
            let shortest: Shortest = Shortest::new(source);
            let long_words = source
                .rules
                .iter()
                .filter_map(|rule| shortest.word_through(rule))
                .filter(|word| word.len() > further.checked_len);
            let mut affordable = long_words
                .take_while(|word: &Word| comparer.spend(cyk::cost(other, word.len()) / 1_000));
            if found.is_empty() {
                found.extend(affordable.find(|word| !cyk::accepts(other, word)));
            }
        }
        further
    }
}
