//! Why the steps of a conversion come out as they do, in the terms that a course uses.

use rustc_hash::FxHashSet;

use super::analysis::{self, Edges};
use super::{Grammar, Rule, Variable};

/// The variable `to` is reached by unit rules, the last of which is `through -> to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct UnitPair {
    pub through: Variable,
    pub to: Variable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct UselessVariables {
    /// They derive no word.
    pub unproductive: Vec<Variable>,
    /// The start does not lead to them once the unproductive ones are gone.
    pub unreachable: Vec<Variable>,
}

impl Grammar {
    /// A rule for each nullable variable, which uses only variables of the rounds before its own.
    pub(crate) fn nullable_rounds(&self) -> Vec<Vec<&Rule>> {
        let mut round_of: Vec<usize> = vec![0; self.variables.len()];
        let mut rounds: Vec<Vec<&Rule>> = Vec::new();
        for index in analysis::empty_witnesses_in_order(&self.rules, self.variables.len()) {
            let rule: &Rule = &self.rules[index];
            let after = rule.variables().map(|used| round_of[used.index()] + 1);
            let round: usize = after.max().unwrap_or(0);
            round_of[rule.left.index()] = round;
            rounds.resize(rounds.len().max(round + 1), Vec::new());
            rounds[round].push(rule);
        }
        rounds
    }

    /// Each variable that leads to others by unit rules alone, with those others, the nearest first.
    pub(crate) fn unit_pairs(&self) -> impl Iterator<Item = (Variable, Vec<UnitPair>)> + '_ {
        // Edges come out last in, first out.
        let units = (self.rules.iter().rev()).filter_map(|it| Some((it.left, it.unit()?.index())));
        let units: Edges = Edges::new(self.variables.len(), units);
        self.rows().into_iter().filter_map(move |(from, _)| {
            let mut seen: FxHashSet<Variable> = FxHashSet::from_iter([from]);
            let mut pairs: Vec<UnitPair> = Vec::new();
            let (mut next, mut done): (Option<Variable>, usize) = (Some(from), 0);
            while let Some(through) = next {
                let new = (units.from(through).map(Variable::at)).filter(|&to| seen.insert(to));
                pairs.extend(new.map(|to| UnitPair { through, to }));
                next = pairs.get(done).map(|pair| pair.to);
                done += 1;
            }
            (!pairs.is_empty()).then_some((from, pairs))
        })
    }

    /// Of the start and the variables that stand in some rule.
    pub(crate) fn useless_variables(&self) -> UselessVariables {
        let (defined, used): (Vec<bool>, Vec<bool>) = (self.defined(), self.used());
        let productive: Vec<bool> = self.generating();
        let ending = |rule: &&Rule| rule.variables().all(|used| productive[used.index()]);
        let reached: Vec<bool> = analysis::reachable(
            self.rules.iter().filter(ending),
            self.variables.len(),
            self.start,
        );
        let (unreachable, unproductive) = self
            .all_variables()
            .filter(|&it| defined[it.index()] || used[it.index()] || it == self.start)
            .filter(|it| !(productive[it.index()] && reached[it.index()]))
            .partition(|it| productive[it.index()]);
        UselessVariables {
            unproductive,
            unreachable,
        }
    }

    /// The variables on right sides that derive a word here, and none in a `later` version.
    pub(crate) fn emptied_in(&self, later: &Self) -> Vec<Variable> {
        let (before, after): (Vec<bool>, Vec<bool>) = (self.generating(), later.generating());
        let used: Vec<bool> = self.used();
        self.all_variables()
            .filter(|it| used[it.index()] && before[it.index()] && !after[it.index()])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_grammar, brute_force_words, grammar, seeded};

    #[test]
    fn a_variable_that_only_an_unproductive_rule_uses_is_unreachable() {
        let given = grammar("S -> a | A B\nA -> a A\nB -> b\nC -> c");
        let names = |list: Vec<Variable>| list.iter().map(|&it| given.name(it)).collect::<String>();
        let useless = given.useless_variables();
        assert_eq!(names(useless.unproductive), "A");
        assert_eq!(names(useless.unreachable), "BC");
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn each_round_has_the_variables_that_the_textbook_loop_adds(given in any_grammar()) {
            let mut known = BTreeSet::new();
            for round in given.nullable_rounds() {
                let vanishes = |rule: &Rule| rule.right.iter().all(|it| it.variable().is_some_and(|it| known.contains(&it)));
                let due: BTreeSet<_> = given.rules.iter().filter(|rule| vanishes(rule) && !known.contains(&rule.left)).map(|rule| rule.left).collect();
                prop_assert!(round.iter().all(|rule| vanishes(rule)));
                prop_assert_eq!(&round.iter().map(|rule| rule.left).collect::<BTreeSet<_>>(), &due);
                known.extend(due);
            }
            for start in given.all_variables() {
                let from_there = Grammar { start, ..given.clone() };
                prop_assert_eq!(known.contains(&start), !brute_force_words(&from_there, 0).is_empty());
            }
        }

        #[test]
        fn the_unit_pairs_are_the_closure_of_the_unit_rules(given in any_grammar()) {
            let units: BTreeSet<_> = given.rules.iter().filter_map(|rule| Some((rule.left, rule.unit()?))).collect();
            let mut closure = units.clone();
            for _ in given.all_variables() {
                let longer: Vec<_> = closure.iter().flat_map(|&(a, b)| units.iter().filter(move |it| it.0 == b).map(move |it| (a, it.1))).collect();
                closure.extend(longer);
            }
            closure.retain(|pair| pair.0 != pair.1);
            let mut found = BTreeSet::new();
            for (from, pairs) in given.unit_pairs() {
                for UnitPair { through, to } in pairs {
                    prop_assert!(units.contains(&(through, to)) && (through == from || found.contains(&(from, through))));
                    prop_assert!(found.insert((from, to)));
                }
            }
            prop_assert_eq!(found, closure);
        }
    }
}
