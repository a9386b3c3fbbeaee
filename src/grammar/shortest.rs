//! A shortest word of each variable, and a shortest setting in which the start uses it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::analysis::Edges;
use super::{Grammar, Rule, Symbol, Terminal, Variable, Word};
use crate::limits;

/// Words past [`limits::WORD_LENGTH`] count as none: a short grammar can have only huge ones.
#[derive(Debug)]
pub(crate) struct Shortest {
    words: Vec<Option<Word>>,
    /// The start derives `before A after`.
    settings: Vec<Option<(Word, Word)>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        Self::of(&grammar.rules, grammar.variables.len(), grammar.start)
    }

    /// Knuth's generalisation of Dijkstra's algorithm, once upwards and once downwards.
    pub fn of(rules: &[Rule], variables: usize, start: Variable) -> Self {
        let mut shortest: Self = Self {
            words: vec![None; variables],
            settings: vec![None; variables],
        };
        shortest.find_words(rules);
        shortest.find_settings(rules, start);
        shortest
    }

    /// What stands before and after `variable`.
    pub fn setting(&self, variable: Variable) -> Option<(&[Terminal], &[Terminal])> {
        let (before, after) = self.settings[variable.index()].as_ref()?;
        Some((before, after))
    }

    /// A shortest word whose derivation uses `rule`, which need not be in the grammar yet.
    pub fn word_through(&self, rule: &Rule) -> Option<Word> {
        let (before, after) = self.setting(rule.left)?;
        let word: Word = [before, &self.word_of(&rule.right)?, after].concat();
        (word.len() <= limits::WORD_LENGTH).then_some(word)
    }

    pub fn word_of(&self, symbols: &[Symbol]) -> Option<Word> {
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

    fn find_words(&mut self, rules: &[Rule]) {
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

    fn find_settings(&mut self, rules: &[Rule], start: Variable) {
        let mut groups: Vec<Vec<&Rule>> = vec![Vec::new(); self.words.len()];
        for rule in rules {
            groups[rule.left.index()].push(rule);
        }
        let mut offers: BinaryHeap<Reverse<(usize, Word, Word, Variable)>> =
            BinaryHeap::from([Reverse((0, Vec::new(), Vec::new(), start))]);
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
