//! The flat rules that every conversion of a grammar comes to, and where each comes from.

use rustc_hash::FxHashMap;

use super::fuel::Fuel;
use super::replay::{Replay, lenders};
use super::rows::Rows;
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};
use crate::language::compare::Reference;
use crate::limits;

/// Variables are matched by their words up to this length.
const WORD_LENGTH: usize = 6;
/// With more variables than this, not every matching that matters can be tried.
const MOST_VARIABLES: usize = 10;

#[derive(Debug)]
pub(crate) struct Expected {
    /// With one more variable, `new_start`, whose unit rule is the last. The start is the old one.
    pub given: Grammar,
    pub new_start: Variable,
    /// Without those that derive nothing.
    pub rules: Vec<Rule>,
    pub rows: Rows,
    pub nullable: Vec<bool>,
    /// For each variable, whether it derives a word other than the empty one.
    pub live: Vec<bool>,
    /// For each variable, whether some flat rule that the start reaches has it on its right.
    pub needed: Vec<bool>,
    /// The unit rules that there are once the empty rules are gone, each with its given rule.
    pub units: Vec<(Variable, Variable, usize)>,
    /// The short words of each variable.
    pub(super) words: Reference,
    sources: FxHashMap<Rule, Vec<usize>>,
}

impl Expected {
    /// None if there are too many flat rules to list, or none.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let mut given = grammar.clone();
        let new_start = given.add_variable("S_0");
        (given.rules).push(Rule::new(new_start, [Symbol::Variable(given.start)]));
        let replay = Replay::new(&given, &[], &Fuel::new(limits::DIAGNOSIS_WORK))?;
        let variables = given.variables.len();
        let live = analysis::generating(&replay.flat_rules(), variables);
        let mut rules: Vec<Rule> = Vec::new();
        let mut sources: FxHashMap<Rule, Vec<usize>> = FxHashMap::default();
        for (rule, source) in replay.rules {
            if rule.variables().all(|used| live[used.index()]) {
                rules.extend((!sources.contains_key(&rule)).then(|| rule.clone()));
                sources.entry(rule).or_default().push(source);
            }
        }
        let mut needed = analysis::reachable(&rules, variables, new_start);
        needed[new_start.index()] = false;
        live[new_start.index()].then(|| Self {
            rows: Rows::new(variables, rules.iter()),
            words: Reference::whole(&given, WORD_LENGTH, limits::MATCHING_WORDS_WORK),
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

    pub fn variables(&self) -> usize {
        self.given.variables.len()
    }

    pub fn is_large(&self) -> bool {
        self.variables() > MOST_VARIABLES
    }

    pub fn has(&self, rule: &Rule) -> bool {
        self.sources.contains_key(rule)
    }

    /// The given rules that a flat rule is a variant or a copy of, the nearest first.
    pub fn sources(&self, rule: &Rule) -> &[usize] {
        self.sources.get(rule).map_or(&[], Vec::as_slice)
    }

    /// What is left of a given rule's right side without the variables that only ever vanish.
    pub fn whole(&self, source: usize) -> Vec<Symbol> {
        let vanishes = |it: Variable| self.nullable[it.index()] && !self.live[it.index()];
        let mut right = self.given.rules[source].right.clone();
        right.retain(|symbol| !symbol.variable().is_some_and(vanishes));
        right
    }

    /// `left` and all that it leads to by unit rules, the nearest first.
    pub fn lenders(&self, left: Variable) -> Vec<Variable> {
        let units = self.units.iter().map(|unit| (unit.0, unit.1.index()));
        lenders(&analysis::Edges::new(self.variables(), units), left)
    }

    /// Whether the unit rule stands in the given grammar, and is not made by removing empty rules.
    pub fn has_unit_rule(&self, left: Variable, target: Variable) -> bool {
        (self.given.rules_of(left)).any(|rule| rule.unit() == Some(target))
    }

    pub fn has_empty_rule(&self, variable: Variable) -> bool {
        (self.given.rules_of(variable)).any(|rule| rule.right.is_empty())
    }
}
