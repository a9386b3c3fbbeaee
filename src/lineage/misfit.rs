//! How much a student must have got wrong, if a matching of the variables is right.
//!
//! The weights only rank matchings. They were chosen so that, on made-up answers that keep the given
//! names, the best fit is most often the one that the names give.

use rustc_hash::FxHashMap;

use super::alignment::Alignment;
use super::expected::Expected;
use super::matching::Matching;
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};

/// For an expected rule that is not there, one that is garbled, and a further copy of either.
const ABSENT: usize = 4;
const GARBLED: usize = 1;
const COPY: usize = 2;
/// For an extra rule, and on top of that for one that is like no expected one.
const EXTRA: usize = 1;
const STRAY: usize = 2;
/// For a variable with one rule that is taken for a given one with several.
const HELPER_MATCHED: usize = 3;
/// For a variable with several rules that should have one, and for a helper's rule that leads back to it through helpers.
const HELPER_BRANCHES: usize = 12;
const HELPER_RECURS: usize = 4;

/// For the rules that are missing or extra.
pub(super) fn of_rules(expected: &Expected, matching: &Matching, alignment: &Alignment) -> usize {
    let mut misfit = STRAY * alignment.strays + EXTRA * alignment.extra.len();
    let mut lacks: FxHashMap<&[Symbol], usize> = FxHashMap::default();
    let is_due = |rule: &&Rule| {
        expected.needed[rule.left.index()] || matching.is_compared(rule.left, expected)
    };
    for rule in (expected.rules.iter().filter(is_due)).filter(|it| !alignment.written.contains(it))
    {
        let cost = if alignment.garbled.contains(rule) {
            GARBLED
        } else {
            ABSENT
        };
        let most = lacks.entry(&rule.right).or_default();
        misfit += cost.min(COPY).max(cost.saturating_sub(*most));
        *most = cost.max(*most);
    }
    misfit
}

/// For variables that look unlike what they are taken for. This needs no alignment, and so is cheap.
pub(super) fn of_variables(expected: &Expected, answer: &Grammar, matching: &Matching) -> usize {
    let mut misfit = 0;
    for (own, rules) in answer.all_variables().zip(answer.rules_by_left()) {
        let has_several = |given: Variable| expected.rows.of(given).len() > 1;
        misfit += match (matching.given(own), rules.len()) {
            (Some(given), 1) if own != answer.start && has_several(given) => HELPER_MATCHED,
            (given, 2..) if own != answer.start && !given.is_some_and(has_several) => {
                HELPER_BRANCHES
            }
            _ => 0,
        };
    }
    let mut of_helpers = answer.rules.clone();
    of_helpers.retain(|it| matching.is_helper(it.left) && it.right.len() > 1);
    let cycles = analysis::components(&of_helpers, answer.variables.len());
    let recurs =
        |rule: &&Rule| (rule.variables()).any(|it| cycles[it.index()] == cycles[rule.left.index()]);
    misfit + HELPER_RECURS * of_helpers.iter().filter(recurs).count()
}
