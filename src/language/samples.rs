//! Words of a grammar that are chosen to use its rules, however long that makes them.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Symbol, Variable, Word, analysis};

/// What stands before and after a variable in a word.
pub(super) type WordsAround = (Word, Word);

/// A word `u v w x y` that stays in the language when `v` and `x` are repeated equally often.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pump([Word; 5]);

impl Pump {
    pub fn word(&self, rounds: usize) -> Word {
        let [u, v, w, x, y] = &self.0;
        [u, &v.repeat(rounds)[..], w, &x.repeat(rounds), y].concat()
    }

    /// The most rounds that give a word of at most `length`.
    pub fn rounds_within(&self, length: usize) -> usize {
        let [u, v, w, x, y] = self.0.each_ref().map(Vec::len);
        length.saturating_sub(u + w + y) / (v + x).max(1)
    }
}

#[derive(Debug)]
pub(super) struct Samples {
    /// Without empty and unit rules, so that every case which a conversion must spell out is a rule.
    flat: Grammar,
    pub shortest: Shortest,
    /// A shortest word through each rule. None for a rule whose words are all past the limit.
    pub through_rules: Vec<Option<Word>>,
    /// The length of the longest of those, if every rule has one.
    pub needed_len: Option<usize>,
}

impl Samples {
    pub fn new(grammar: &Grammar) -> Self {
        let flat: Grammar = grammar.flattened().unwrap_or_else(|_| {
            let mut whole: Grammar = grammar.clone();
            whole.remove_useless_rules();
            whole
        });
        let shortest: Shortest = Shortest::new(&flat);
        let through_rules: Vec<Option<Word>> =
            (flat.rules.iter().map(|rule| shortest.word_through(rule))).collect();
        let mut lengths = through_rules.iter().map(|word| word.as_ref().map(Vec::len));
        Self {
            needed_len: lengths.try_fold(0, |most, length| Some(length?.max(most))),
            through_rules,
            shortest,
            flat,
        }
    }

    /// For each variable, a shortest word that it derives by each of its rules.
    pub fn fillings(&self) -> Vec<Vec<Word>> {
        let words = |rules: Vec<&Rule>| {
            let mut words: Vec<Word> = (rules.iter())
                .filter_map(|rule| self.shortest.word_of(&rule.right))
                .collect();
            words.sort_unstable();
            words.dedup();
            words
        };
        self.flat.rules_by_left().into_iter().map(words).collect()
    }

    /// Each place on a right side: its variable, and a shortest setting that goes through there.
    pub fn places(&self) -> impl Iterator<Item = (Variable, WordsAround)> + '_ {
        let mut seen: FxHashSet<(Variable, WordsAround)> = FxHashSet::default();
        (self.flat.rules.iter())
            .flat_map(|rule| (0..rule.right.len()).filter_map(|at| self.place(rule, at)))
            .filter(move |place| seen.insert(place.clone()))
    }

    /// For each place on a right side that leads back to the left side, a shortest way round.
    /// `S -> a S b S | a b` has two: one nests brackets, and one sets them side by side.
    pub fn pumps(&self) -> BTreeSet<Pump> {
        let (rules, variables) = (&self.flat.rules, self.flat.variables.len());
        let cycles = analysis::components(rules, variables);
        let mut from_inside: FxHashMap<Variable, Shortest> = FxHashMap::default();
        let mut pump = |rule: &Rule, at: usize| {
            let inner = rule.right[at].variable()?;
            (cycles[inner.index()] == cycles[rule.left.index()]).then_some(())?;
            let way_back = from_inside
                .entry(inner)
                .or_insert_with(|| Shortest::of(rules, variables, inner));
            let (inner_left, inner_right) = way_back.setting(rule.left)?;
            let (before, after) = self.shortest.setting(rule.left)?;
            let left = self.shortest.word_of(&rule.right[..at])?;
            let right = self.shortest.word_of(&rule.right[at + 1..])?;
            Some(Pump([
                before.to_vec(),
                [&left, inner_left].concat(),
                self.shortest.word_of(&[Symbol::Variable(rule.left)])?,
                [inner_right, &right].concat(),
                after.to_vec(),
            ]))
        };
        let places =
            (rules.iter()).flat_map(|rule| (0..rule.right.len()).map(move |at| (rule, at)));
        places.filter_map(|(rule, at)| pump(rule, at)).collect()
    }

    fn place(&self, rule: &Rule, at: usize) -> Option<(Variable, WordsAround)> {
        let variable: Variable = rule.right[at].variable()?;
        let (before, after) = self.shortest.setting(rule.left)?;
        let left: Word = self.shortest.word_of(&rule.right[..at])?;
        let right: Word = self.shortest.word_of(&rule.right[at + 1..])?;
        Some((
            variable,
            ([before, &left].concat(), [&right, after].concat()),
        ))
    }
}
