//! Which of the student's variables stands for which given one. The others are helpers.

use super::expected::Expected;
use crate::grammar::{Grammar, Symbol, Variable};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matching {
    /// For each given variable, the student's. The student's start stands for the new start,
    /// unless it stands for the old one.
    own: Vec<Option<Variable>>,
    /// The other way round.
    given: Vec<Option<Variable>>,
    start: Variable,
}

impl Matching {
    fn new(expected: &Expected, answer: &Grammar, mut own: Vec<Option<Variable>>) -> Self {
        if answer.start_is_used() {
            own[expected.given.start.index()].get_or_insert(answer.start);
        }
        let is_new = own[expected.given.start.index()] != Some(answer.start);
        own[expected.new_start.index()] = is_new.then_some(answer.start);
        let mut given = vec![None; answer.variables.len()];
        for (variable, own) in expected.given.all_variables().zip(&own) {
            if let Some(own) = own {
                given[own.index()] = Some(variable);
            }
        }
        Self {
            own,
            given,
            start: answer.start,
        }
    }

    /// Of the `pairs` of a given variable and the student's, each whose two are still free.
    pub(super) fn greedy(
        expected: &Expected,
        answer: &Grammar,
        pairs: impl Iterator<Item = (Variable, Variable)>,
    ) -> Self {
        let mut own = vec![None; expected.variables()];
        for (given, candidate) in pairs {
            if own[given.index()].is_none() && !own.contains(&Some(candidate)) {
                own[given.index()] = Some(candidate);
            }
        }
        Self::new(expected, answer, own)
    }

    pub(super) fn by_name(expected: &Expected, answer: &Grammar) -> Self {
        let may_match = Self::admission(expected, answer);
        let namesake = |it| Some((it, answer.variable_named(expected.given.name(it))?));
        let pairs = expected.given.all_variables().filter_map(namesake);
        Self::greedy(expected, answer, pairs.filter(|it| may_match(it.0, it.1)))
    }

    /// Tells whether a given variable can be matched with one of the student's. One that no flat
    /// rule needs can only be left over, or be reached by a unit rule.
    pub(super) fn admission(
        expected: &Expected,
        answer: &Grammar,
    ) -> impl Fn(Variable, Variable) -> bool {
        let mut in_long_rule = vec![false; answer.variables.len()];
        let long = answer.rules.iter().filter(|rule| rule.right.len() > 1);
        for used in long.flat_map(|rule| rule.variables()) {
            in_long_rule[used.index()] = true;
        }
        move |given, own| match own == answer.start {
            true => given == expected.given.start,
            false => {
                given != expected.new_start
                    && (expected.needed[given.index()] || !in_long_rule[own.index()])
            }
        }
    }

    /// With `own` standing for `given`. What it stood for goes to the one that it displaces.
    pub fn with(
        &self,
        expected: &Expected,
        answer: &Grammar,
        given: Variable,
        own: Option<Variable>,
    ) -> Self {
        let mut all = self.own.clone();
        let displaced = std::mem::replace(&mut all[given.index()], own);
        if let Some(former) = own.and_then(|it| self.given(it)).filter(|&it| it != given) {
            all[former.index()] = displaced.filter(|&it| it != answer.start);
        }
        Self::new(expected, answer, all)
    }

    pub fn own(&self, given: Variable) -> Option<Variable> {
        *self.own.get(given.index())?
    }

    pub fn given(&self, own: Variable) -> Option<Variable> {
        *self.given.get(own.index())?
    }

    /// The matches of the variables that flat rules use.
    pub(super) fn essentials(&self, expected: &Expected) -> Vec<Option<Variable>> {
        let needed = self.own.iter().zip(&expected.needed).filter(|it| *it.1);
        needed.map(|it| *it.0).collect()
    }

    pub fn is_helper(&self, own: Variable) -> bool {
        self.given(own).is_none()
    }

    /// Whether the answer is held to the flat rules of this given variable.
    pub fn is_compared(&self, given: Variable, expected: &Expected) -> bool {
        self.own(given)
            .is_some_and(|own| own == self.start || expected.needed[given.index()])
    }

    /// A given symbol as the student writes it.
    pub fn own_symbol(&self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Variable(given) => self.own(given).map(Symbol::Variable),
            terminal => Some(terminal),
        }
    }
}
