//! A shortest word of each variable, and a shortest setting in which the start uses it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::analysis::Edges;
use super::{Grammar, Rule, Symbol, Variable, Word};
use crate::limits;

/// Words past [`limits::WORD_LENGTH`] count as none: a short grammar can have only huge ones.
pub(crate) struct Shortest {
    words: Vec<Option<Word>>,
    /// The start derives `before A after`.
    settings: Vec<Option<(Word, Word)>>,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm, once upwards and once downwards.
    pub fn new(grammar: &Grammar) -> Self {
        let count: usize = grammar.variables.len();
        let mut shortest: Self = Self {
            words: vec![None; count],
            settings: vec![None; count],
        };
        shortest.find_words(grammar);
        shortest.find_settings(grammar);
        shortest
    }

    /// A shortest word whose derivation uses `rule`, which need not be in the grammar yet.
    pub fn word_through(&self, rule: &Rule) -> Option<Word> {
        let (before, after) = self.settings[rule.left.index()].as_ref()?;
        let word: Word = [&before[..], &self.word_of(&rule.right)?, after].concat();
        (word.len() <= limits::WORD_LENGTH).then_some(word)
    }

    fn word_of(&self, symbols: &[Symbol]) -> Option<Word> {
        let mut word: Word = Vec::new();
        for symbol in symbols {
            match *symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Variable(variable) => word.extend(self.words[variable.index()].as_ref()?),
            }
            if word.len() > limits::WORD_LENGTH {
                return None;
            }
        }
        Some(word)
    }

    fn find_words(&mut self, grammar: &Grammar) {
        let rules: &[Rule] = &grammar.rules;
        let uses: Edges = Edges::new(
            self.words.len(),
            rules
                .iter()
                .enumerate()
                .flat_map(|(index, rule)| rule.variables().map(move |used| (used, index))),
        );
        let mut unknown: Vec<usize> = rules.iter().map(|rule| rule.variables().count()).collect();
        let mut ready: Vec<usize> = (0..rules.len())
            .filter(|&index| unknown[index] == 0)
            .collect();
        let mut offers: BinaryHeap<Reverse<(usize, Word, Variable)>> = BinaryHeap::new();
        loop {
            for rule in ready
                .drain(..)
                .map(|index| &rules[index])
                .filter(|rule| self.words[rule.left.index()].is_none())
            {
                offers.extend(
                    self.word_of(&rule.right)
                        .map(|word| Reverse((word.len(), word, rule.left))),
                );
            }
            let Some(Reverse((_, word, variable))) = offers.pop() else {
                return;
            };
            if self.words[variable.index()].is_none() {
                self.words[variable.index()] = Some(word);
                for user in uses.from(variable) {
                    unknown[user] -= 1;
                    ready.extend((unknown[user] == 0).then_some(user));
                }
            }
        }
    }

    fn find_settings(&mut self, grammar: &Grammar) {
        let groups: Vec<Vec<&Rule>> = grammar.rules_by_left();
        let mut offers: BinaryHeap<Reverse<(usize, Word, Word, Variable)>> =
            BinaryHeap::from([Reverse((0, Vec::new(), Vec::new(), grammar.start))]);
        let mut best: Vec<usize> = vec![limits::WORD_LENGTH + 1; groups.len()];
        while let Some(Reverse((length, before, after, variable))) = offers.pop() {
            if self.settings[variable.index()].is_some() {
                continue;
            }
            for rule in &groups[variable.index()] {
                let lengths = || rule.right.iter().map(|&symbol| self.length_of(symbol));
                let total: usize = length + lengths().sum::<usize>();
                for (at, own) in lengths().enumerate() {
                    let Some(used) = rule.right[at]
                        .variable()
                        .filter(|used| total - own < best[used.index()])
                    else {
                        continue;
                    };
                    if let (Some(left), Some(right)) = (
                        self.word_of(&rule.right[..at]),
                        self.word_of(&rule.right[at + 1..]),
                    ) {
                        best[used.index()] = total - own;
                        offers.push(Reverse((
                            total - own,
                            [&before[..], &left].concat(),
                            [&right[..], &after].concat(),
                            used,
                        )));
                    }
                }
            }
            self.settings[variable.index()] = Some((before, after));
        }
    }

    fn length_of(&self, symbol: Symbol) -> usize {
        symbol.variable().map_or(1, |variable| {
            self.words[variable.index()]
                .as_ref()
                .map_or(limits::WORD_LENGTH + 1, Vec::len)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn each_useful_rule_has_a_shortest_word() {
        let grammar = grammar("S -> a S b | c X | Y\nX -> d d | e\nY -> Y y\nZ -> z");
        let shortest = Shortest::new(&grammar);
        let words: Vec<_> = grammar
            .rules
            .iter()
            .map(|rule| {
                shortest
                    .word_through(rule)
                    .map_or("-".into(), |word| grammar.spell(&word).concat())
            })
            .collect();
        assert_eq!(words, ["aceb", "ce", "-", "cdd", "ce", "-", "-"]);
    }
}
