//! Rewriting the rules that begin with a variable, their *leader*, until each begins with a terminal.
//!
//! The grammar must have no unit rules, and no empty rule that is used. Each rewrite keeps the language.

use super::analysis;
use super::{Grammar, Rule, Symbol, Variable};
use crate::limits;

/// Substituting can multiply the rules at every variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the conversion to Greibach normal form would pass its limit of {} rules, each of up to {} symbols",
    limits::GREIBACH_RULES,
    limits::RULE_LENGTH
)]
pub(crate) struct SubstitutionTooLarge;

impl Grammar {
    /// A number for each variable, shared by those that lead to each other as leaders. A rule's
    /// leader never has a lower number than its left side.
    pub(crate) fn left_cycles(&self) -> Vec<usize> {
        let lead = |rule: &Rule| Some(Rule::new(rule.left, [Symbol::Variable(rule.leader()?)]));
        let leads: Vec<Rule> = self.rules.iter().filter_map(lead).collect();
        analysis::components(&leads, self.variables.len())
    }

    /// Each left-recursive variable in the order of the listing, with those before it on its cycle.
    pub(crate) fn left_recursive(&self) -> Vec<(Variable, Vec<Variable>)> {
        let cycles: Vec<usize> = self.left_cycles();
        let mut members: Vec<Vec<Variable>> = vec![Vec::new(); self.variables.len()];
        let mut found: Vec<(Variable, Vec<Variable>)> = Vec::new();
        for (variable, rules) in self.rows() {
            let cycle: usize = cycles[variable.index()];
            let mut leaders = rules.iter().filter_map(|rule| rule.leader());
            if leaders.any(|leader| cycles[leader.index()] == cycle) {
                found.push((variable, members[cycle].clone()));
                members[cycle].push(variable);
            }
        }
        found
    }

    /// Replaces the `earlier` variables, in their order, where they lead a rule of `variable`.
    /// Returns whether any did.
    pub(crate) fn substitute_into(
        &mut self,
        variable: Variable,
        earlier: &[Variable],
    ) -> Result<bool, SubstitutionTooLarge> {
        let mut changed: bool = false;
        for &leader in earlier {
            changed |= self.substitute(leader, |rule| rule.left == variable)?;
        }
        Ok(changed)
    }

    /// `A -> A x | y` becomes `A -> y | y Z` and `Z -> x | x Z`. Returns whether there was such a rule.
    pub(crate) fn remove_direct_left_recursion(
        &mut self,
        variable: Variable,
    ) -> Result<bool, SubstitutionTooLarge> {
        let (loops, exits): (Vec<Rule>, Vec<Rule>) =
            (self.rules_of(variable).cloned()).partition(|rule| rule.leader() == Some(variable));
        if loops.is_empty() {
            return Ok(false);
        }
        let tail: Variable = self.add_tail_variable(variable);
        let going_on = |left: Variable, right: &[Symbol]| {
            Rule::new(left, [right, &[Symbol::Variable(tail)]].concat())
        };
        let mut rules: Vec<Rule> = Vec::new();
        // The variable's rules stay in their place, even if the first of them is a loop.
        let mut own: Option<Vec<Rule>> = Some(exits.clone());
        for rule in &self.rules {
            match rule.left == variable {
                true => rules.extend(own.take().into_iter().flatten()),
                false => rules.push(rule.clone()),
            }
        }
        rules.extend(exits.iter().map(|it| going_on(variable, &it.right)));
        rules.extend(loops.iter().map(|it| Rule::new(tail, &it.right[1..])));
        rules.extend(loops.iter().map(|it| going_on(tail, &it.right[1..])));
        self.set_rules_within_limit(rules).map(|()| true)
    }

    /// The variables that lead a rule, each after all that lead its own rules. There must be no
    /// left recursion.
    pub(crate) fn leaders_in_order(&self) -> Vec<Variable> {
        let cycles: Vec<usize> = self.left_cycles();
        let mut leaders: Vec<Variable> = self.rules.iter().filter_map(Rule::leader).collect();
        leaders.sort_unstable_by_key(|leader| std::cmp::Reverse(cycles[leader.index()]));
        leaders.dedup();
        leaders
    }

    /// Afterwards no rule begins with a variable. There must be no left recursion.
    pub(crate) fn substitute_leaders(&mut self) -> Result<(), SubstitutionTooLarge> {
        (self.leaders_in_order().into_iter())
            .try_for_each(|leader| self.substitute(leader, |_| true).map(drop))
    }

    /// Puts each right side of `leader` in its place, in the `chosen` rules that it leads.
    fn substitute(
        &mut self,
        leader: Variable,
        chosen: impl Fn(&Rule) -> bool,
    ) -> Result<bool, SubstitutionTooLarge> {
        let is_led = |rule: &Rule| rule.leader() == Some(leader) && chosen(rule);
        if !self.rules.iter().any(is_led) {
            return Ok(false);
        }
        let heads: Vec<&Rule> = self.rules_of(leader).collect();
        let mut rules: Vec<Rule> = Vec::new();
        for rule in &self.rules {
            let filled =
                |head: &&Rule| Rule::new(rule.left, [&head.right, &rule.right[1..]].concat());
            match is_led(rule) {
                true => rules.extend(heads.iter().map(filled)),
                false => rules.push(rule.clone()),
            }
            // Repeats are only merged at the end, so there is room for them.
            if rules.len() > 4 * limits::GREIBACH_RULES {
                return Err(SubstitutionTooLarge);
            }
        }
        self.set_rules_within_limit(rules).map(|()| true)
    }

    fn set_rules_within_limit(&mut self, rules: Vec<Rule>) -> Result<(), SubstitutionTooLarge> {
        self.set_rules(rules);
        self.check_size_for_substitution()
    }

    pub(super) fn check_size_for_substitution(&self) -> Result<(), SubstitutionTooLarge> {
        let is_too_long = |rule: &Rule| rule.right.len() > limits::RULE_LENGTH;
        match self.rules.len() > limits::GREIBACH_RULES || self.rules.iter().any(is_too_long) {
            true => Err(SubstitutionTooLarge),
            false => Ok(()),
        }
    }
}
