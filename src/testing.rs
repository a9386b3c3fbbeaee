//! What the unit tests share: random grammars, random slips and the brute-force oracle.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable, Word};

pub(crate) fn grammar(text: &str) -> Grammar {
    text.parse().unwrap()
}

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Up to four variables over `a` and `b`, rich in empty rules, unit rules and useless variables.
pub(crate) fn any_grammar() -> impl Strategy<Value = Grammar> {
    (1..=4u32).prop_flat_map(|count| {
        let symbol = prop_oneof![
            (0..count).prop_map(|index| Symbol::Variable(Variable(index))),
            (0..2u32).prop_map(|index| Symbol::Terminal(Terminal(index))),
        ];
        let rule = (0..count, prop::collection::vec(symbol, 0..=4))
            .prop_map(|(left, right)| Rule::new(Variable(left), right));
        prop::collection::vec(rule, 1..=8).prop_map(move |rules| {
            let names = |names: &[&str]| names.iter().map(ToString::to_string).collect();
            let variables = names(&["S", "A", "B", "C"][..count as usize]);
            let mut grammar = Grammar {
                variables,
                terminals: names(&["a", "b"]),
                start: rules[0].left,
                rules: Vec::new(),
            };
            grammar.set_rules(rules);
            grammar
        })
    })
}

/// A rule lost, added, reversed or given one wrong symbol.
#[derive(Clone, Debug)]
pub(crate) struct RandomSlip([usize; 4]);

pub(crate) fn any_slip() -> impl Strategy<Value = RandomSlip> {
    prop::array::uniform4(0..1000usize).prop_map(RandomSlip)
}

impl RandomSlip {
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let [kind, rule, place, other] = self.0;
        let variable = Variable::at(other % grammar.variables.len());
        let mut rules = grammar.rules.clone();
        let at = rule % rules.len();
        let length = rules[at].right.len();
        match kind % 4 {
            0 => drop(rules.remove(at)),
            1 => rules[at].right.reverse(),
            2 if length > 1 => rules[at].right[place % length] = Symbol::Variable(variable),
            _ => rules.push(Rule::new(variable, rules[at].right.clone())),
        }
        let mut slipped = grammar.clone();
        slipped.set_rules(rules);
        slipped
    }
}

/// Every word up to `max_len`, shortest first, straight from the definition of a derivation:
/// put known words into right sides until nothing new appears.
pub(crate) fn brute_force_words(grammar: &Grammar, max_len: usize) -> Vec<Word> {
    let mut known = vec![BTreeSet::<Word>::new(); grammar.variables.len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for rule in &grammar.rules {
            let mut words = BTreeSet::from([Word::new()]);
            for symbol in &rule.right {
                let endings = match *symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Variable(variable) => &known[variable.index()],
                };
                words = words
                    .iter()
                    .flat_map(|word| {
                        endings
                            .iter()
                            .filter(|end| word.len() + end.len() <= max_len)
                            .map(|end| [&word[..], end].concat())
                    })
                    .collect();
            }
            for word in words {
                grew |= known[rule.left.index()].insert(word);
            }
        }
    }
    let mut words: Vec<Word> = known[grammar.start.index()].iter().cloned().collect();
    words.sort_by_key(Vec::len);
    words
}
