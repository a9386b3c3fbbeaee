//! How much of the given grammar an answer carries over.

use std::collections::BTreeMap;

use super::correspondence::Lineage;
use crate::grammar::{Rule, Symbol};

/// What a rule counts for that is there with a small fault, or only as a shorter variant.
const IMPERFECT: f64 = 2.0 / 3.0;
/// What a rule from nowhere weighs.
const STRAY: f64 = 0.5;
/// An answer that surely has this share is an attempt, so its near misses are no chance.
const ATTEMPT: f64 = 1.0 / 3.0;
/// Any guess has some lone terminal, so that weighs little.
const LONE_TERMINAL: f64 = 0.0625;

/// The pairs of neighbours in a right side: 2 for `a S b`.
pub(crate) fn weight(right: &[Symbol]) -> f64 {
    right.len().saturating_sub(1) as f64
}

impl Lineage<'_> {
    /// The share of the given grammar's useful rules that is found again, each by its weight.
    /// Rules that come from nowhere count against it: a guess with many has some right by chance.
    pub fn carried(&self) -> f64 {
        let (sure, all) = self.found(false);
        let (found, _) = self.found(sure >= ATTEMPT * all);
        found / (all + STRAY * self.alignment.strays as f64)
    }

    /// The weight of the rules that are there, and of all.
    fn found(&self, trusts_chance: bool) -> (f64, f64) {
        let expected = self.expected;
        let is_useful = |it: &&Rule| {
            self.matching.is_compared(it.left, expected) || expected.needed[it.left.index()]
        };
        let mut found: BTreeMap<usize, f64> = BTreeMap::new();
        for rule in expected.rules.iter().filter(is_useful) {
            for &source in expected.sources(rule) {
                let best = found.entry(source).or_default();
                *best = best.max(self.worth(rule, source, trusts_chance));
            }
        }
        let whole = |&source: &usize| weight(&expected.whole(source)).max(LONE_TERMINAL);
        (found.values().sum(), found.keys().map(whole).sum())
    }

    /// Whether some given rule is there as a rule, and not only as the words that it derives: with a
    /// variable in it that recurs or has several rules. No list of words has such a one.
    pub fn has_structure(&self) -> bool {
        let (expected, alignment) = (self.expected, &self.alignment);
        let is_own = |rule: &&Rule| {
            let mut sources = expected.sources(rule).iter();
            sources.any(|&it| !self.is_copy(rule, it))
        };
        (alignment
            .written
            .iter()
            .filter(|it| alignment.has(it))
            .filter(is_own))
        .any(|rule| {
            rule.variables()
                .any(|it| it == rule.left || alignment.rows.of(it).len() > 1)
        })
    }

    /// With `S0 -> a S b` and `S -> a b`, the recursion is lost, though a copy of it is there.
    fn is_copy(&self, rule: &Rule, source: usize) -> bool {
        let owner = self.expected.given.rules[source].left;
        rule.left != owner && self.matching.is_compared(owner, self.expected)
    }

    /// What the answer earns for a flat rule, towards the given rule that it comes from.
    fn worth(&self, rule: &Rule, source: usize, trusts_chance: bool) -> f64 {
        let (expected, alignment) = (self.expected, &self.alignment);
        let share = match alignment.written.contains(rule) {
            _ if self.is_copy(rule, source) => 0.0,
            true => 1.0,
            false if !trusts_chance && alignment.by_chance.contains(rule) => 0.0,
            false if alignment.garbled.contains(rule) => IMPERFECT,
            false => 0.0,
        };
        let is_whole = expected.whole(source) == rule.right;
        share * weight(&rule.right).max(LONE_TERMINAL) * if is_whole { 1.0 } else { IMPERFECT }
    }
}
