//! How much of the given grammar an answer carries over.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::inquiry::Inquiry;
use crate::grade::code::Code;
use crate::grade::mistake::Gravity;
use crate::grammar::{Rule, Symbol};

/// What a rule counts for that is there with a fault, or only as a shorter variant.
const IMPERFECT: f64 = 2.0 / 3.0;
/// An answer with no more than this share of the given grammar in it is a guess.
pub(in crate::grade) const LITTLE_CARRIED: f64 = 1.0 / 3.0;

/// The share of the symbols in the given grammar's useful rules that are found again. Empty and
/// unit rules are not counted.
pub(super) fn share(inquiry: &Inquiry<'_>) -> f64 {
    let mut imperfect: FxHashSet<&Rule> = inquiry
        .garbled
        .iter()
        .chain(&inquiry.alignment.patchy)
        .collect();
    let found: f64 = share_with(inquiry, &imperfect);
    if found <= LITTLE_CARRIED {
        return found;
    }
    // In a real attempt, what a mistake of method loses has been charged for already.
    let of_method = inquiry
        .mistakes
        .iter()
        .filter(|it| !matches!(it.0.gravity, Gravity::Slips(_)));
    imperfect.extend(of_method.flat_map(|it| &it.1));
    share_with(inquiry, &imperfect)
}

fn share_with(inquiry: &Inquiry<'_>, imperfect: &FxHashSet<&Rule>) -> f64 {
    let expected = inquiry.expected;
    let is_useful =
        |rule: &&Rule| rule.left == expected.new_start || expected.needed[rule.left.index()];
    let useful = expected
        .rules
        .iter()
        .filter(is_useful)
        .flat_map(|it| expected.sources(it));
    let mut found: BTreeMap<usize, f64> = useful.map(|&source| (source, 0.0)).collect();
    for rule in &expected.rules {
        for &source in expected.sources(rule) {
            let (length, is_whole) = (
                rule.right.len() as f64,
                expected.whole(source) == rule.right,
            );
            let worth: f64 = match (
                imperfect.contains(rule),
                inquiry.alignment.written.contains(rule),
            ) {
                (false, true) if is_whole => length,
                // Any guess has some lone terminal.
                (true, _) | (_, true) if length > 1.0 => IMPERFECT * length,
                _ => 0.0,
            };
            found
                .entry(source)
                .and_modify(|best| *best = best.max(worth));
        }
    }
    let all: usize = found
        .keys()
        .map(|&source| expected.whole(source).len())
        .sum();
    let carried: f64 = found.values().sum();
    // Rules that come from nowhere count against an answer, unless it has all the others.
    let strays = inquiry
        .mistakes
        .iter()
        .filter(|it| it.0.code == Code::RuleAdded && carried < all as f64);
    let strays: FxHashSet<&[Symbol]> = strays
        .flat_map(|it| &it.1)
        .map(|it| &it.right[..])
        .collect();
    carried / (all + strays.len()) as f64
}
