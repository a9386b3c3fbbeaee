//! Words of a grammar that are chosen to use its rules, however long that makes them.

use rustc_hash::FxHashSet;

use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Variable, Word};

/// What stands before and after a variable in a word.
pub(super) type WordsAround = (Word, Word);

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
