//! Comparing grammars with one reference, length by length, on a counted budget.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::binary::Binary;
use super::chart::Chart;
use super::likeness::Census;
use super::recogniser::{LOOKS_PER_STEP, Recogniser};
use super::store::{Set, Store, StoreLayer};
use super::{cyk, guess, proof};
use crate::grammar::{Grammar, Terminal, Word};
use crate::limits;

/// How many words of each kind a comparison keeps.
pub(crate) const EXAMPLES: usize = 5;
/// How many lengths past the first difference are searched for more examples.
pub(crate) const LOOKAHEAD: usize = 2;

/// What a comparison found. Words are listed shortest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Difference {
    /// Every word up to this length was compared.
    pub checked_len: usize,
    /// In the reference only.
    pub missing: Vec<Word>,
    /// In the other grammar only.
    pub extra: Vec<Word>,
    /// The words are longer than `checked_len`, so there may be shorter ones that differ.
    pub is_sampled: bool,
}

impl Difference {
    pub fn is_empty(&self) -> bool {
        self.missing.is_empty() && self.extra.is_empty()
    }

    /// The shortest word found on which the two differ, and whether it is a missing one.
    pub fn counterexample(&self) -> Option<(&Word, bool)> {
        let firsts = self
            .missing
            .first()
            .map(|word| (word, true))
            .into_iter()
            .chain(self.extra.first().map(|word| (word, false)));
        firsts.min_by_key(|(word, _)| (word.len(), *word))
    }

    /// The length of the shortest differing word other than the empty one.
    pub fn first_length(&self) -> Option<usize> {
        self.missing
            .iter()
            .chain(&self.extra)
            .map(Vec::len)
            .filter(|&length| length > 0)
            .min()
    }

    /// Whether a comparison should go on to the next length.
    pub(super) fn wants_more(&self, max_len: usize, lookahead: usize) -> bool {
        self.checked_len
            < self
                .first_length()
                .map_or(max_len, |first| max_len.min(first + lookahead))
    }
}

/// The reference's words, worked out once and shared by every comparison.
#[derive(Debug)]
pub(crate) struct Reference {
    pub binary: Binary,
    pub counts_empty_word: bool,
    /// The steps that the chart took.
    pub work: u64,
    layer: StoreLayer,
    chart: Chart,
}

impl Reference {
    /// Fills the chart up to `max_len`, or as far as `fuel` goes.
    pub fn new(grammar: &Grammar, counts_empty_word: bool, max_len: usize, fuel: u64) -> Self {
        Self::of(Binary::new(grammar), counts_empty_word, max_len, fuel)
    }

    /// With the words of every variable, even of one that the start does not reach.
    pub fn whole(grammar: &Grammar, max_len: usize, fuel: u64) -> Self {
        Self::of(Binary::whole(grammar), false, max_len, fuel)
    }

    fn of(binary: Binary, counts_empty_word: bool, max_len: usize, fuel: u64) -> Self {
        let mut store: Store<'_> = Store::new(fuel);
        let mut chart: Chart = Chart::new(&binary);
        chart.reach(max_len, &binary, &mut store);
        Self {
            binary,
            counts_empty_word,
            work: fuel - store.fuel,
            layer: store.freeze(),
            chart,
        }
    }

    pub fn reached(&self) -> usize {
        self.chart.reached()
    }

    pub fn comparer(&self, fuel: u64) -> Comparer<'_> {
        Comparer {
            reference: self,
            chart: Cow::Borrowed(&self.chart),
            store: Store::on(&self.layer, fuel),
            recogniser: None,
        }
    }

    /// The reference's shortest words, up to `most` of them.
    pub fn first_words(&self, most: usize) -> Vec<Word> {
        let store: Store<'_> = Store::on(&self.layer, 0);
        let mut words: Vec<Word> = Vec::new();
        for length in usize::from(!self.counts_empty_word)..=self.reached() {
            store.collect(self.chart.words(length), Set::NOTHING, most, &mut words);
        }
        words
    }

    /// Whether word-by-word CYK agrees with every example of `difference`.
    pub fn confirms(&self, other: &Binary, difference: &Difference) -> bool {
        let sides = |word: &Word| (cyk::accepts(&self.binary, word), cyk::accepts(other, word));
        difference
            .missing
            .iter()
            .all(|word| sides(word) == (true, false))
            && difference
                .extra
                .iter()
                .all(|word| sides(word) == (false, true))
    }
}

/// A grammar under comparison, with as much of its chart as has been needed.
pub(crate) struct Candidate {
    pub binary: Binary,
    chart: Chart,
}

impl Candidate {
    /// The grammar's first terminals must be the reference's.
    pub fn new(binary: Binary) -> Self {
        Self {
            chart: Chart::new(&binary),
            binary,
        }
    }
}

/// One student's scratch space. Comparisons in it share work with each other and the reference.
pub(crate) struct Comparer<'a> {
    pub reference: &'a Reference,
    chart: Cow<'a, Chart>,
    store: Store<'a>,
    /// For words that are longer than the chart.
    recogniser: Option<Recogniser<'a>>,
}

impl Comparer<'_> {
    pub fn refuel(&mut self, fuel: u64) {
        self.store.fuel = fuel;
    }

    pub fn fuel(&self) -> u64 {
        self.store.fuel
    }

    /// Counts work done elsewhere. Returns whether there is fuel left afterwards.
    pub fn spend(&mut self, steps: u64) -> bool {
        self.store.spend(steps)
    }

    /// Stops at `max_len`, `lookahead` lengths after the first difference, or when the fuel ends.
    pub fn compare(
        &mut self,
        candidate: &mut Candidate,
        max_len: usize,
        lookahead: usize,
    ) -> Difference {
        let mut difference: Difference = Difference::default();
        if self.reference.counts_empty_word {
            self.note_words(candidate, &mut difference);
        }
        while difference.wants_more(max_len, lookahead)
            && self.reach(candidate, difference.checked_len + 1)
        {
            difference.checked_len += 1;
            self.note_words(candidate, &mut difference);
        }
        difference
    }

    /// Whether the two have the same non-empty words at every length. False means "not shown".
    pub fn prove(&mut self, candidate: &mut Candidate) -> bool {
        self.prove_by(candidate, true)
    }

    pub(super) fn prove_by(&mut self, candidate: &mut Candidate, may_use_spines: bool) -> bool {
        let fuel: u64 = std::mem::replace(&mut self.store.fuel, limits::GUESS_WORK);
        self.reach(candidate, guess::GUESS_LENGTH);
        self.refuel(fuel);
        proof::equal(
            (&self.reference.binary, &self.chart),
            (&candidate.binary, &candidate.chart),
            may_use_spines,
            &mut self.store,
        )
    }

    /// Whether the reference has `word`. None if the fuel ends first.
    pub fn expects(&mut self, word: &[Terminal]) -> Option<bool> {
        if word.len() <= self.chart.reached() {
            return Some(self.store.contains(self.chart.words(word.len()), word));
        }
        let binary: &Binary = &self.reference.binary;
        let recogniser = (self.recogniser).get_or_insert_with(|| Recogniser::new(binary, 0));
        recogniser.fuel = self.store.fuel * LOOKS_PER_STEP;
        let has: Option<bool> = recogniser.accepts(word);
        self.store.fuel = recogniser.fuel / LOOKS_PER_STEP;
        has
    }

    /// Of the words that either grammar has, the share that both have, and the length it covers.
    pub fn overlap(&mut self, candidate: &mut Candidate, max_len: usize) -> (f64, usize) {
        let lengths = usize::from(!self.reference.counts_empty_word)..=max_len;
        self.share_in_common(
            candidate,
            (self.reference.binary.start, candidate.binary.start),
            lengths,
        )
    }

    /// The same share for one variable of each grammar, over non-empty words.
    pub fn likeness(
        &mut self,
        candidate: &mut Candidate,
        variables: (usize, usize),
        max_len: usize,
    ) -> f64 {
        self.share_in_common(candidate, variables, 1..=max_len).0
    }

    fn share_in_common(
        &mut self,
        candidate: &mut Candidate,
        variables: (usize, usize),
        lengths: std::ops::RangeInclusive<usize>,
    ) -> (f64, usize) {
        let counts: Vec<Census> = self.count(candidate, variables, lengths);
        let sum = |part: fn(&Census) -> f64| counts.iter().map(part).sum::<f64>();
        let share: f64 = sum(|it| it.both) / sum(|it| it.either).max(1.0);
        (
            share.clamp(0.0, 1.0),
            counts.last().map_or(0, |it| it.length),
        )
    }

    /// For each length that counts, as far as the fuel goes.
    pub fn census(&mut self, candidate: &mut Candidate, max_len: usize) -> Vec<Census> {
        let starts: (usize, usize) = (self.reference.binary.start, candidate.binary.start);
        self.count(
            candidate,
            starts,
            usize::from(!self.reference.counts_empty_word)..=max_len,
        )
    }

    fn count(
        &mut self,
        candidate: &mut Candidate,
        variables: (usize, usize),
        lengths: std::ops::RangeInclusive<usize>,
    ) -> Vec<Census> {
        let mut memo: FxHashMap<Set, f64> = FxHashMap::default();
        let (mut counts, mut total): (Vec<Census>, f64) = (Vec::new(), 0.0);
        for length in lengths {
            if !self.reach(candidate, length) {
                break;
            }
            let ours: Set = self.chart.words_of(variables.0, length);
            let theirs: Set = candidate.chart.words_of(variables.1, length);
            let union: Set = self.store.union(ours, theirs);
            let [expected, actual, either] =
                [ours, theirs, union].map(|set| self.store.count(set, &mut memo));
            if self.store.fuel == 0 || !(total + 2.0 * either).is_finite() {
                break;
            }
            total += either;
            counts.push(Census {
                both: expected + actual - either,
                length,
                expected,
                either,
            });
        }
        counts
    }

    fn reach(&mut self, candidate: &mut Candidate, length: usize) -> bool {
        (length <= self.chart.reached()
            || self
                .chart
                .to_mut()
                .reach(length, &self.reference.binary, &mut self.store))
            && candidate
                .chart
                .reach(length, &candidate.binary, &mut self.store)
    }

    fn note_words(&self, candidate: &Candidate, difference: &mut Difference) {
        let expected: Set = self.chart.words(difference.checked_len);
        let actual: Set = candidate.chart.words(difference.checked_len);
        if expected != actual {
            self.store
                .collect(expected, actual, EXAMPLES, &mut difference.missing);
            self.store
                .collect(actual, expected, EXAMPLES, &mut difference.extra);
        }
    }
}
