//! The flat rules that every conversion of a grammar comes to, and where each comes from.

use rustc_hash::FxHashMap;

use super::fuel::Fuel;
use super::replay::{Replay, lenders};
use super::rows::Rows;
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};
use crate::limits;

#[derive(Debug)]
pub(in crate::grade) struct Expected {
    /// With one more variable, `new_start`, whose unit rule is the last. The start is the old one.
    pub(super) given: Grammar,
    pub(super) new_start: Variable,
    /// Without those that derive nothing.
    pub(super) rules: Vec<Rule>,
    pub(super) rows: Rows,
    pub(super) nullable: Vec<bool>,
    /// For each variable, whether it derives a word other than the empty one.
    pub(super) live: Vec<bool>,
    /// For each variable, whether some flat rule that the start reaches has it on its right.
    pub(super) needed: Vec<bool>,
    /// The unit rules that there are once the empty rules are gone, each with its given rule.
    pub(super) units: Vec<(Variable, Variable, usize)>,
    sources: FxHashMap<Rule, Vec<usize>>,
}

impl Expected {
    /// None if there are too many flat rules to list, or none.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let mut given: Grammar = grammar.clone();
        let new_start: Variable = given.add_variable("S_0");
        (given.rules).push(Rule::new(new_start, [Symbol::Variable(given.start)]));
        let replay: Replay = Replay::new(&given, &[], &Fuel::new(limits::DIAGNOSIS_WORK))?;
        let variables: usize = given.variables.len();
        let live: Vec<bool> = analysis::generating(&replay.flat_rules(), variables);
        let mut rules: Vec<Rule> = Vec::new();
        let mut sources: FxHashMap<Rule, Vec<usize>> = FxHashMap::default();
        for (rule, source) in replay.rules {
            if rule.variables().all(|used| live[used.index()]) {
                rules.extend((!sources.contains_key(&rule)).then(|| rule.clone()));
                sources.entry(rule).or_default().push(source);
            }
        }
        let mut needed: Vec<bool> = analysis::reachable(&rules, variables, new_start);
        needed[new_start.index()] = false;
        live[new_start.index()].then(|| Self {
            rows: Rows::new(variables, rules.iter()),
            nullable: replay.nullable,
            units: replay.units,
            given,
            new_start,
            rules,
            live,
            needed,
            sources,
        })
    }

    pub(super) fn variables(&self) -> usize {
        self.given.variables.len()
    }

    pub(super) fn has(&self, rule: &Rule) -> bool {
        self.sources.contains_key(rule)
    }

    /// The given rules that a flat rule is a variant or a copy of, the nearest first.
    pub(super) fn sources(&self, rule: &Rule) -> &[usize] {
        self.sources.get(rule).map_or(&[], Vec::as_slice)
    }

    /// What is left of a given rule's right side without the variables that only ever vanish.
    pub(super) fn whole(&self, source: usize) -> Vec<Symbol> {
        let vanishes = |it: Variable| self.nullable[it.index()] && !self.live[it.index()];
        let mut right: Vec<Symbol> = self.given.rules[source].right.clone();
        right.retain(|symbol| !symbol.variable().is_some_and(vanishes));
        right
    }

    /// `left` and all that it leads to by unit rules, the nearest first.
    pub(super) fn lenders(&self, left: Variable) -> Vec<Variable> {
        let units = self.units.iter().map(|unit| (unit.0, unit.1.index()));
        lenders(&analysis::Edges::new(self.variables(), units), left)
    }

    /// Whether the unit rule stands in the given grammar, and is not made by removing empty rules.
    pub(super) fn has_unit_rule(&self, left: Variable, target: Variable) -> bool {
        (self.given.rules_of(left)).any(|rule| rule.unit() == Some(target))
    }

    pub(super) fn has_empty_rule(&self, variable: Variable) -> bool {
        (self.given.rules_of(variable)).any(|rule| rule.right.is_empty())
    }
}
