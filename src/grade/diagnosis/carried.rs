//! How much of the given grammar an answer carries over.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::inquiry::Inquiry;
use crate::grade::code::Code;
use crate::grade::mistake::Gravity;
use crate::grammar::{Rule, Symbol, Variable};

/// What a rule counts for that is there with a fault, or only as a shorter variant.
const IMPERFECT: f64 = 2.0 / 3.0;
const LONE_TERMINAL: f64 = 0.125;
/// With more stray rules than this for each expected one, the right ones are there by chance.
const STRAYS_PER_RULE: usize = 3;
/// An answer with no more than this share of the given grammar in it is a guess.
pub(in crate::grade) const LITTLE_CARRIED: f64 = 1.0 / 3.0;

/// The share of the given grammar's useful rules that is found again, each by its weight. Rules
/// that are there with a fault only count if the diagnosis `is_plausible`.
pub(super) fn share(inquiry: &Inquiry<'_>, is_plausible: bool) -> f64 {
    let faulty = inquiry.garbled.iter().chain(&inquiry.alignment.patchy);
    let mut imperfect: FxHashSet<&Rule> = faulty.collect();
    let found: f64 = share_with(
        inquiry,
        &imperfect,
        if is_plausible { IMPERFECT } else { 0.0 },
    );
    let least: f64 = LITTLE_CARRIED / if is_cut_short(inquiry) { 2.0 } else { 1.0 };
    if found <= least || !is_plausible {
        return found;
    }
    // In a real attempt, what a mistake of method loses has been charged for already.
    let of_method =
        (inquiry.mistakes.iter()).filter(|it| !matches!(it.0.gravity, Gravity::Slips(_)));
    let lost = of_method.flat_map(|it| &it.1);
    imperfect.extend(lost.filter(|rule| !inquiry.alignment.written.contains(rule)));
    share_with(inquiry, &imperfect, IMPERFECT)
}

/// Whether one mistake has only lost rules, and several of the given variables are still there.
fn is_cut_short(inquiry: &Inquiry<'_>) -> bool {
    let (expected, alignment) = (inquiry.expected, &inquiry.alignment);
    let lefts = alignment.written.iter().map(|rule| rule.left);
    let lefts: FxHashSet<Variable> = lefts.filter(|&it| it != expected.new_start).collect();
    let is_pure: bool = alignment.extra.is_empty() && inquiry.garbled.is_empty();
    inquiry.mistakes.len() == 1 && is_pure && !inquiry.is_renamed && lefts.len() > 1
}

/// The pairs of neighbours in a right side. Any guess has some lone terminal, so that weighs little.
fn weight(right: &[Symbol]) -> f64 {
    (right.len() as f64 - 1.0).max(LONE_TERMINAL)
}

fn share_with(inquiry: &Inquiry<'_>, imperfect: &FxHashSet<&Rule>, for_fault: f64) -> f64 {
    let expected = inquiry.expected;
    let is_useful =
        |rule: &&Rule| rule.left == expected.new_start || expected.needed[rule.left.index()];
    let useful = (expected.rules.iter().filter(is_useful)).flat_map(|it| expected.sources(it));
    let mut found: BTreeMap<usize, f64> = useful.map(|&source| (source, 0.0)).collect();
    for rule in &expected.rules {
        let worth: f64 = match inquiry.alignment.written.contains(rule) {
            _ if imperfect.contains(rule) => for_fault * weight(&rule.right),
            true => weight(&rule.right),
            false => continue,
        };
        for &source in expected.sources(rule) {
            let is_whole: bool = expected.whole(source) == rule.right;
            let worth: f64 = if is_whole { worth } else { IMPERFECT * worth };
            found
                .entry(source)
                .and_modify(|best| *best = best.max(worth));
        }
    }
    let all: f64 = found.keys().map(|&it| weight(&expected.whole(it))).sum();
    let carried: f64 = found.values().sum();
    let strays = (inquiry.mistakes.iter()).filter(|it| it.0.code == Code::RuleAdded);
    let strays: FxHashSet<&[Symbol]> = strays
        .flat_map(|it| &it.1)
        .map(|it| &it.right[..])
        .collect();
    // Rules that come from nowhere count against an answer, unless it has all the others. One that
    // allows nearly everything has those too, by chance.
    let is_excused: bool = carried >= all && strays.len() <= STRAYS_PER_RULE * expected.rules.len();
    carried / (all + if is_excused { 0.0 } else { strays.len() as f64 })
}
