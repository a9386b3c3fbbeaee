//! Looking for a difference among words that are too long for all of them to be compared.
//!
//! Each probe draws words from one grammar and asks whether the other has them, both ways round.

use fastrand::Rng;

use super::binary::Binary;
use super::lengths::{self, Lengths, from_anywhere};
use super::recogniser::{LOOKS_PER_STEP, Recogniser};
use super::samples::Samples;
use super::{cyk, earley};
use crate::grammar::{Grammar, Terminal, Variable, Word};
use crate::limits;

/// A probe that goes through many words stops once it has found this many in one grammar.
const ENOUGH: usize = 400;
/// How many of the lengths that only one grammar has are given a word.
const ODD_LENGTHS: usize = 3;
/// Random derivations from each grammar: so many, and more for each rule.
const DERIVATIONS: (usize, usize) = (300, 3);
/// With fewer than this, finding no difference counts for nothing: where the short words have used
/// every rule, and where they have not.
const FEWEST_DERIVATIONS: (usize, usize) = (6, 60);
/// The first random words are up to this much longer than the short ones, and the last that much.
const SPREAD: (usize, usize) = (8, 72);
/// Looks for putting a word together.
const LOOKS_PER_WORD: u64 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Probe {
    /// A shortest word through each rule.
    Rules,
    /// A word of a length that the other grammar has no word of.
    Lengths,
    /// A shortest word through each rule at each place where another rule uses its variable.
    Contexts,
    /// Each recursion of the reference, gone through more often than the other grammar has variables.
    Pumps,
    /// Seeded random derivations, ever longer.
    Derivations,
}

impl Probe {
    /// The cheapest first.
    pub const ALL: [Self; 5] = [
        Self::Rules,
        Self::Lengths,
        Self::Contexts,
        Self::Pumps,
        Self::Derivations,
    ];
}

/// Why finding no difference is not enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Untested {
    /// Some rule is only used by words longer than this, the most that can be tried.
    RuleNeedsMore(usize),
    /// The longest words differ, or one language is finite and one not, but only past this length.
    LongestWordsDiffer(usize),
    /// The answer could count the rounds of some recursion as far as words of this length go.
    RecursionNeedsMore(usize),
    /// The work limit came before every probe was through.
    WorkLimit,
}

/// One of the two grammars, in the forms that probing needs.
#[derive(Clone, Copy)]
pub(super) struct ProbedGrammar<'a> {
    pub grammar: &'a Grammar,
    pub binary: &'a Binary,
    pub samples: &'a Samples,
}

pub(crate) struct Prober<'a> {
    subjects: [ProbedGrammar<'a>; 2],
    recognisers: [Recogniser<'a>; 2],
    lengths: Option<[Lengths; 2]>,
    /// Words up to this length need not be tried.
    compared: usize,
    /// Longer words cannot be.
    longest: usize,
    /// For each grammar, words that only it has, shortest first.
    pub found: [Vec<Word>; 2],
    pub untested: Option<Untested>,
}

impl<'a> Prober<'a> {
    /// `fuel` is the number of looks for the words of each grammar.
    pub(super) fn new(subjects: [ProbedGrammar<'a>; 2], compared: usize, fuel: u64) -> Self {
        let [one, other] = subjects.map(|subject| cyk::longest_word(subject.binary));
        Self {
            subjects,
            recognisers: subjects.map(|subject| Recogniser::new(subject.binary, fuel)),
            lengths: None,
            compared,
            longest: one.min(other),
            found: Default::default(),
            untested: None,
        }
    }

    /// Returns whether any difference is known afterwards.
    pub fn run(&mut self, probe: Probe) -> bool {
        for side in 0..2 {
            let finished: Option<()> = match probe {
                Probe::Rules => self.rules(side),
                Probe::Lengths => self.odd_lengths(side),
                Probe::Contexts => self.contexts(side),
                Probe::Pumps if side == 0 => self.pumps(),
                Probe::Pumps => Some(()),
                Probe::Derivations => self.derivations(side),
            };
            self.untested = self
                .untested
                .or(finished.is_none().then_some(Untested::WorkLimit));
            self.found[side].sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            self.found[side].dedup();
        }
        self.found.iter().any(|words| !words.is_empty())
    }

    /// For both grammars together.
    pub fn steps_left(&self) -> u64 {
        self.recognisers.iter().map(|it| it.fuel).sum::<u64>() / LOOKS_PER_STEP
    }

    /// Whether Earley's algorithm, too, finds `word` in the grammar on `side` and not in the other.
    /// None if it cannot tell within its limit.
    pub(super) fn confirms(&self, side: usize, word: &[Terminal]) -> Option<bool> {
        let has =
            |side: usize| earley::accepts(self.subjects[side].grammar, word, limits::EARLEY_ITEMS);
        Some(has(side)? && !has(1 - side)?)
    }

    /// Notes a word of the grammar on `side` if the other lacks it. None if the fuel ends.
    fn try_word(&mut self, side: usize, parts: &[&[Terminal]]) -> Option<()> {
        let other: &mut Recogniser<'_> = &mut self.recognisers[1 - side];
        other.spend(LOOKS_PER_WORD).then_some(())?;
        let length: usize = parts.iter().map(|part| part.len()).sum();
        if length > self.compared && length <= self.longest {
            let word: Word = parts.concat();
            if !other.accepts(&word)? {
                self.found[side].push(word);
            }
        }
        Some(())
    }

    fn rules(&mut self, side: usize) -> Option<()> {
        for word in &self.subjects[side].samples.through_rules {
            match word
                .as_ref()
                .filter(|word| word.len() <= self.longest.max(self.compared))
            {
                Some(word) => self.try_word(side, &[word])?,
                None => self.untested = Some(Untested::RuleNeedsMore(self.longest)),
            }
        }
        Some(())
    }

    fn contexts(&mut self, side: usize) -> Option<()> {
        let samples: &Samples = self.subjects[side].samples;
        let fillings: Vec<Vec<Word>> = samples.fillings();
        let enough: usize = self.found[side].len() + ENOUGH;
        for (variable, (before, after)) in samples.places() {
            for filling in &fillings[variable.index()] {
                self.try_word(side, &[&before, filling, &after])?;
            }
            if self.found[side].len() >= enough {
                break;
            }
        }
        Some(())
    }

    /// A grammar can imitate a recursion with a variable for each round, as in `Q1 -> a Q2 b | ε`.
    /// A variable with one rule cannot be such a round, since it offers no way to stop.
    fn pumps(&mut self) -> Option<()> {
        let [reference, answer] = self.subjects;
        let rows = answer.grammar.rules_by_left();
        let choices = rows.iter().filter(|rules| rules.len() > 1).count();
        for pump in reference.samples.pumps() {
            let rounds = pump.rounds_within(self.longest).min(rows.len() + 1);
            if rounds <= choices {
                self.untested = Some(Untested::RecursionNeedsMore(self.longest));
            }
            self.try_word(0, &[&pump.word(rounds)])?;
        }
        Some(())
    }

    fn lengths(&mut self) -> &[Lengths; 2] {
        let (subjects, longest) = (self.subjects, self.longest);
        (self.lengths)
            .get_or_insert_with(|| subjects.map(|it| Lengths::new(it.binary, longest + 1)))
    }

    /// This is what tells a finite language from an infinite one.
    fn odd_lengths(&mut self, side: usize) -> Option<()> {
        let [own, other] = [side, 1 - side].map(|side| self.subjects[side].binary);
        if side == 0 && lengths::longest(own) != lengths::longest(other) {
            self.untested = Some(Untested::LongestWordsDiffer(self.longest));
        }
        // One more, since finite languages tend to end at a power of two, as the limit does.
        let range = self.compared + 1..=self.longest + 1;
        let mut fuel: u64 = self.recognisers[1 - side].fuel;
        let lengths: &[Lengths; 2] = self.lengths();
        // The other grammar cannot have these, so they need no test before they are confirmed.
        let words: Vec<Word> = range
            .filter(|&length| {
                lengths[side].has(own.start, length) && !lengths[1 - side].has(other.start, length)
            })
            .take(ODD_LENGTHS)
            .map(|length| lengths[side].word(own.start, length, &mut Rng::with_seed(0), &mut fuel))
            .collect::<Option<Vec<Word>>>()?;
        self.found[side].extend(words);
        Some(())
    }

    /// After the first few, it goes on only for as long as its own share of the fuel lasts.
    fn derivations(&mut self, side: usize) -> Option<()> {
        let size: usize = self.subjects[side].binary.size();
        let count: usize = DERIVATIONS.0 + DERIVATIONS.1 * size;
        let share: u64 = limits::RANDOM_WORDS_WORK.0 + limits::RANDOM_WORDS_WORK.1 * size as u64;
        let kept: u64 = self.recognisers[1 - side].fuel.saturating_sub(share);
        let is_covered: bool = (self.subjects.iter()).all(|it| {
            it.samples
                .needed_len
                .is_some_and(|needed| needed <= self.compared)
        });
        let fewest: usize = if is_covered {
            FEWEST_DERIVATIONS.0
        } else {
            FEWEST_DERIVATIONS.1
        };
        let mut rng: Rng = Rng::with_seed(side as u64);
        for number in 0..count {
            if number >= fewest && self.recognisers[1 - side].fuel <= kept {
                break;
            }
            let spread: usize = SPREAD.0 + (SPREAD.1 - SPREAD.0) * number / count;
            let word: Word = self.random_word(side, spread, &mut rng).unwrap_or_default();
            if self.try_word(side, &[&word]).is_none() {
                return (number >= fewest).then_some(());
            }
        }
        Some(())
    }

    /// Half are derived from the start, and half from any variable in a shortest setting, since a
    /// derivation from the start seldom gets far down.
    fn random_word(&mut self, side: usize, spread: usize, rng: &mut Rng) -> Option<Word> {
        let ProbedGrammar {
            binary, samples, ..
        } = self.subjects[side];
        let (variable, (before, after)) = from_anywhere(binary.first_helper, rng)
            .take(usize::from(rng.bool()))
            .chain([binary.start])
            .find_map(|at| Some((at, samples.shortest.setting(Variable::at(at))?)))?;
        let around: usize = before.len() + after.len();
        let range =
            (self.compared + 1).saturating_sub(around)..=self.longest.checked_sub(around)?;
        let mut fuel: u64 = self.recognisers[1 - side].fuel;
        let lengths: &Lengths = &self.lengths()[side];
        let mut possible = range.filter(|&length| lengths.has(variable, length));
        let least: usize = possible.next()?;
        let most: usize = least + rng.u32(..spread as u32) as usize;
        let length: usize = possible
            .take_while(|&it| it <= most)
            .last()
            .unwrap_or(least);
        let middle: Option<Word> = lengths.word(variable, length, rng, &mut fuel);
        self.recognisers[1 - side].fuel = middle.as_ref().map_or(0, |_| fuel);
        Some([before, &middle?, after].concat())
    }
}
