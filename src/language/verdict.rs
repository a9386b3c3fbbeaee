//! The whole comparison of one grammar with the reference: short words, proof, longer words.

use super::binary::Binary;
use super::compare::{Candidate, Comparer, Difference, EXAMPLES, LOOKAHEAD, Reference};
use super::enumerate;
use super::probe::{Probe, ProbedGrammar, Prober, Untested};
use super::recogniser::LOOKS_PER_STEP;
use super::samples::Samples;
use crate::grammar::Grammar;
use crate::limits;

/// With no length asked for: the most, up to this, that the reference reaches within its budget.
const DEFAULT_LENGTH: usize = 32;
/// From this length on, the chart alone may confirm a fix.
const FAR: usize = 16;
/// The same for word-by-word CYK, as a number of words of the last length.
const DEFAULT_WORDS: f64 = 20_000.0;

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
    /// A difference that only shows past a length that was asked for does not settle the matter.
    pub max_len: Option<usize>,
    /// Whether a grammar that passes without a proof is also tried on longer words.
    pub look_further: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum LanguageOutcome {
    /// Equal at every length.
    Proved,
    /// Equal up to `max_len`, and on the longer words that were tried.
    Equal,
    Different,
    /// Equal up to the `max_len` that was asked for, but these longer words differ.
    DifferentFurther(Difference),
    /// The budget ended first, with no difference found.
    Unfinished,
    /// No difference was found, but the words that could be tried leave something out.
    Untested(Untested),
    /// One algorithm found a difference that another does not see, which would be a bug.
    Unconfirmed,
}

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub outcome: LanguageOutcome,
    pub difference: Difference,
}

impl Verdict {
    pub fn is_equal(&self) -> bool {
        matches!(
            self.outcome,
            LanguageOutcome::Proved | LanguageOutcome::Equal
        )
    }

    /// The word that scripts know it by, if it has one.
    pub fn name(&self) -> Option<&'static str> {
        match self.outcome {
            LanguageOutcome::Proved => Some("proved"),
            LanguageOutcome::Equal | LanguageOutcome::DifferentFurther(_) => Some("equal"),
            LanguageOutcome::Different => Some("different"),
            LanguageOutcome::Unfinished
            | LanguageOutcome::Untested(_)
            | LanguageOutcome::Unconfirmed => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Examiner {
    pub grammar: Grammar,
    pub reference: Reference,
    pub max_len: usize,
    /// The length that words need to use every rule of the reference. None if it is past the limit.
    pub needed_len: Option<usize>,
    pub depth: Depth,
    samples: Samples,
}

impl Examiner {
    pub fn new(grammar: Grammar, counts_empty_word: bool, depth: Depth) -> Self {
        let reference: Reference = match depth.max_len {
            Some(max_len) => Reference::new(&grammar, counts_empty_word, max_len, limits::WORK),
            None => Reference::new(
                &grammar,
                counts_empty_word,
                DEFAULT_LENGTH,
                limits::DEFAULT_LENGTH_WORK.max(100 * grammar.rules.len() as u64),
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
        let samples: Samples = Samples::new(&grammar);
        Self {
            grammar,
            reference,
            max_len,
            needed_len: samples.needed_len,
            depth,
            samples,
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

    /// Whether longer words count, and some rule of the reference is used by no word up to `max_len`.
    pub fn relies_on_probes(&self) -> bool {
        self.depth.look_further && self.needed_len.is_none_or(|needed| needed > self.max_len)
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
        if !difference.is_empty() {
            return self.confirmed(&candidate, difference);
        }
        // Where the short words say little, a failing proof is the dearer way to learn of a slip.
        let suspect: bool = self.relies_on_probes()
            && self.probing(
                grammar,
                difference.checked_len,
                limits::PROBE_WORK,
                |prober| prober.run(Probe::Rules),
            );
        let size: u64 = (self.reference.binary.size() + candidate.binary.size()) as u64;
        comparer.refuel((limits::PROOF_WORK.0 + limits::PROOF_WORK.1 * size).min(limits::WORK));
        let outcome: LanguageOutcome = if !suspect && comparer.prove(&mut candidate) {
            LanguageOutcome::Proved
        } else if difference.checked_len < self.max_len {
            LanguageOutcome::Unfinished
        } else {
            LanguageOutcome::Equal
        };
        let so_far: Verdict = Verdict {
            outcome,
            difference,
        };
        if so_far.outcome == LanguageOutcome::Proved || !self.depth.look_further {
            return so_far;
        }
        let further: Verdict = self.look_further(grammar, &mut candidate, comparer);
        self.weighed(so_far, further)
    }

    /// A comparison stops soon after the first difference. This goes on to `max_len`, so that a
    /// grammar that lacks a short word is also seen to have a long one too many.
    pub fn find_both_kinds(
        &self,
        grammar: &Grammar,
        verdict: &mut Verdict,
        comparer: &mut Comparer<'_>,
    ) {
        let known = &mut verdict.difference;
        let is_one_sided = known.missing.is_empty() != known.extra.is_empty();
        if verdict.outcome != LanguageOutcome::Different || known.is_sampled || !is_one_sided {
            return;
        }
        let mut candidate = Candidate::new(Binary::new(grammar));
        comparer.refuel(limits::FURTHER_WORK + 4 * self.reference.work);
        let whole = comparer.compare(&mut candidate, self.max_len, self.max_len);
        let has_both = !whole.missing.is_empty() && !whole.extra.is_empty();
        if has_both && self.reference.confirms(&candidate.binary, &whole) {
            *known = whole;
        }
    }

    /// Whether a fix has the reference's language, or None if that takes a full examination. Many are
    /// tried for one answer, and no verdict rests on one, so where the chart goes far past every
    /// rule's shortest word, that is enough.
    pub fn judge_fix(&self, grammar: &Grammar, comparer: &mut Comparer<'_>) -> Option<bool> {
        if self.max_len < FAR || 2 * self.needed_len? > self.max_len {
            return None;
        }
        let mut candidate: Candidate = Candidate::new(Binary::new(grammar));
        comparer.refuel(self.fuel());
        let difference: Difference = comparer.compare(&mut candidate, self.max_len, 0);
        if !difference.is_empty() {
            return Some(false);
        }
        (difference.checked_len == self.max_len).then(|| {
            comparer.refuel(limits::PROOF_WORK.0);
            !self.depth.look_further
                || comparer.prove_by(&mut candidate, false)
                || self.further_in_chart(&mut candidate, comparer).is_empty()
        })
    }

    fn further_in_chart(
        &self,
        candidate: &mut Candidate,
        comparer: &mut Comparer<'_>,
    ) -> Difference {
        comparer.refuel(limits::FURTHER_WORK);
        let length: usize = (2 * self.max_len).clamp(DEFAULT_LENGTH, limits::WORD_LENGTH);
        comparer.compare(candidate, length, 0)
    }

    /// Runs `work` with probes of the words longer than `compared`, on so many `steps` each way.
    /// The reference is the prober's first grammar.
    pub fn probing<T>(
        &self,
        grammar: &Grammar,
        compared: usize,
        steps: u64,
        work: impl FnOnce(&mut Prober<'_>) -> T,
    ) -> T {
        let reference: ProbedGrammar<'_> = ProbedGrammar {
            grammar: &self.grammar,
            binary: &self.reference.binary,
            samples: &self.samples,
        };
        let other: ProbedGrammar<'_> = ProbedGrammar {
            grammar,
            binary: &Binary::new(grammar),
            samples: &Samples::new(grammar),
        };
        let fuel: u64 = steps * LOOKS_PER_STEP;
        work(&mut Prober::new([reference, other], compared, fuel))
    }

    /// For a difference that the chart found.
    fn confirmed(&self, candidate: &Candidate, difference: Difference) -> Verdict {
        let agreed: bool = self.reference.confirms(&candidate.binary, &difference);
        Verdict {
            outcome: if agreed {
                LanguageOutcome::Different
            } else {
                LanguageOutcome::Unconfirmed
            },
            difference,
        }
    }

    /// Goes on with the chart for a while, since its words are the shortest, and then probes.
    fn look_further(
        &self,
        grammar: &Grammar,
        candidate: &mut Candidate,
        comparer: &mut Comparer<'_>,
    ) -> Verdict {
        let difference: Difference = self.further_in_chart(candidate, comparer);
        if !difference.is_empty() {
            return self.confirmed(candidate, difference);
        }
        let compared: usize = difference.checked_len;
        self.probing(grammar, compared, limits::PROBE_WORK, |prober| {
            if Probe::ALL.into_iter().any(|probe| prober.run(probe)) {
                return sampled(prober, compared);
            }
            Verdict {
                outcome: prober
                    .untested
                    .map_or(LanguageOutcome::Equal, LanguageOutcome::Untested),
                difference,
            }
        })
    }

    /// What the words up to `max_len` and the longer ones come to together.
    fn weighed(&self, so_far: Verdict, further: Verdict) -> Verdict {
        let past = |asked: usize| further.difference.first_length() > Some(asked);
        let outcome: LanguageOutcome = match further.outcome {
            LanguageOutcome::Different if !self.depth.max_len.is_some_and(past) => return further,
            LanguageOutcome::Unconfirmed => LanguageOutcome::Unconfirmed,
            _ if so_far.outcome == LanguageOutcome::Unfinished => LanguageOutcome::Unfinished,
            LanguageOutcome::Different => LanguageOutcome::DifferentFurther(further.difference),
            other => other,
        };
        Verdict { outcome, ..so_far }
    }
}

/// For a difference that a probe found: its shortest words, as far as they can be confirmed.
fn sampled(prober: &Prober<'_>, checked_len: usize) -> Verdict {
    let mut refuted: bool = false;
    let [missing, extra] = [0, 1].map(|side| {
        let shortest = prober.found[side].iter().take(EXAMPLES);
        let confirmed = shortest.take_while(|word| {
            let answer: Option<bool> = prober.confirms(side, word);
            refuted |= answer == Some(false);
            answer == Some(true)
        });
        confirmed.cloned().collect()
    });
    let difference: Difference = Difference {
        checked_len,
        missing,
        extra,
        is_sampled: true,
    };
    let outcome: LanguageOutcome = match (refuted, difference.is_empty()) {
        (true, _) => LanguageOutcome::Unconfirmed,
        (false, true) => LanguageOutcome::Untested(Untested::WorkLimit),
        (false, false) => LanguageOutcome::Different,
    };
    Verdict {
        outcome,
        difference,
    }
}
