//! Taking out empty, unit and useless rules. Each rewrite keeps the language.

use rustc_hash::FxHashSet;

use super::split::Splitter;
use super::{Grammar, Rule, Symbol, Variable, analysis};
use crate::limits;

/// A rule with this many nullable symbols has 2^n variants, so one with more is split first.
pub(crate) const MOST_NULLABLE: usize = 8;

/// A conversion would make more rules than can be read back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the normal form would pass the limit of {} rules", limits::RULES)]
pub(crate) struct TooManyRules;

impl Grammar {
    pub(crate) fn add_start(&mut self) {
        let old: Variable = self.replace_start();
        self.rules
            .insert(0, Rule::new(self.start, [Symbol::Variable(old)]));
    }

    /// Splits the rules that removing empty rules would blow up. Returns whether there were any.
    pub(crate) fn split_crowded_rules(&mut self) -> bool {
        let nullable: Vec<bool> = self.nullable();
        let crowded = |rule: &Rule| {
            rule.variables()
                .filter(|used| nullable[used.index()])
                .count()
                > MOST_NULLABLE
        };
        let any: bool = self.rules.iter().any(crowded);
        if any {
            Splitter::new(self).split_rules(self, crowded);
        }
        any
    }

    /// Afterwards only the start may have an empty rule, and only with `keep_empty_word`.
    pub(crate) fn remove_empty_rules(&mut self, keep_empty_word: bool) -> Result<(), TooManyRules> {
        let nullable: Vec<bool> = self.nullable();
        let generated_before: Vec<bool> = self.generating();
        let mut rules: Vec<Rule> = Vec::new();
        for rule in &self.rules {
            let variants = variants(&rule.right, &nullable)
                .into_iter()
                .map(|right| Rule::new(rule.left, right));
            rules.extend(variants.filter(|variant| {
                !variant.right.is_empty() && (variant == rule || variant.unit() != Some(rule.left))
            }));
            if rules.len() > limits::RULES {
                return Err(TooManyRules);
            }
        }
        // A variable that gave only the empty word now gives nothing, and its uses go with it.
        let generates: Vec<bool> = analysis::generating(&rules, self.variables.len());
        let emptied =
            |variable: Variable| generated_before[variable.index()] && !generates[variable.index()];
        rules.retain(|rule| !rule.variables().any(emptied));
        if keep_empty_word && nullable[self.start.index()] {
            rules.push(Rule::new(self.start, []));
        }
        self.set_rules(rules);
        Ok(())
    }

    /// Replaces each `A -> B` by the other rules of everything that `B` leads to by unit rules.
    pub(crate) fn remove_unit_rules(&mut self) -> Result<(), TooManyRules> {
        let groups: Vec<Vec<&Rule>> = self.rules_by_left();
        let mut visited: FxHashSet<(Variable, Variable)> = FxHashSet::default();
        let mut rules: Vec<Rule> = Vec::new();
        for rule in &self.rules {
            let mut pending: Vec<&Rule> = vec![rule];
            while let Some(next) = pending.pop() {
                match next.unit() {
                    None => rules.push(Rule::new(rule.left, &next.right[..])),
                    Some(target) if target != rule.left && visited.insert((rule.left, target)) => {
                        pending.extend(groups[target.index()].iter().rev());
                    }
                    Some(_) => {}
                }
            }
            // Copies are only merged at the end, so there is room for repeats.
            if rules.len() > 10 * limits::RULES || visited.len() > 100 * limits::RULES {
                return Err(TooManyRules);
            }
        }
        self.set_rules(rules);
        if self.rules.len() > limits::RULES {
            Err(TooManyRules)
        } else {
            Ok(())
        }
    }

    /// Without the empty word, and with no empty, unit or useless rules. Long rules stay whole.
    pub(crate) fn flattened(&self) -> Result<Self, TooManyRules> {
        let mut flat: Self = self.clone();
        flat.split_crowded_rules();
        flat.remove_empty_rules(false)?;
        flat.remove_unit_rules()?;
        flat.remove_useless_rules();
        Ok(flat)
    }

    pub(crate) fn remove_useless_rules(&mut self) {
        analysis::trim(&mut self.rules, self.variables.len(), self.start);
    }
}

/// `right` with each choice of its nullable symbols left out, the whole of it first.
pub(crate) fn variants(right: &[Symbol], nullable: &[bool]) -> Vec<Vec<Symbol>> {
    let mut variants: Vec<Vec<Symbol>> = vec![Vec::new()];
    for &symbol in right {
        let optional: bool = symbol
            .variable()
            .is_some_and(|variable| nullable[variable.index()]);
        let without: Vec<Vec<Symbol>> = if optional {
            variants.clone()
        } else {
            Vec::new()
        };
        variants.iter_mut().for_each(|variant| variant.push(symbol));
        variants.extend(without);
    }
    variants
}
