//! How much of the given grammar an answer carries over.

use rustc_hash::{FxHashMap, FxHashSet};

use super::inquiry::Inquiry;
use crate::grade::code::Code;
use crate::grammar::{Rule, Symbol};

/// What a rule counts for that is there with a fault, or only as a shorter variant.
const IMPERFECT: f64 = 2.0 / 3.0;

/// The share of the symbols in the given grammar's useful rules that are found again. Empty and
/// unit rules are not counted, and rules that come from nowhere count against it.
pub(super) fn share(inquiry: &Inquiry<'_>) -> f64 {
    let (expected, alignment) = (inquiry.expected, &inquiry.alignment);
    let mut found: FxHashMap<usize, f64> = FxHashMap::default();
    let mut useful: FxHashSet<usize> = FxHashSet::default();
    for rule in &expected.rules {
        let is_garbled: bool = inquiry.garbled.contains(rule) || alignment.patchy.contains(rule);
        let is_there: bool = is_garbled || alignment.written.contains(rule);
        for &source in expected.sources(rule) {
            if rule.left == expected.new_start || expected.needed[rule.left.index()] {
                useful.insert(source);
            }
            let is_whole: bool = expected.whole(source) == rule.right;
            // Any guess has some lone terminal.
            let worth: f64 = match (is_whole && !is_garbled, rule.right.len()) {
                _ if !is_there => 0.0,
                (true, length) => length as f64,
                (false, 1) => 0.0,
                (false, length) => IMPERFECT * length as f64,
            };
            let best: &mut f64 = found.entry(source).or_default();
            *best = best.max(worth);
        }
    }
    let strays = inquiry
        .mistakes
        .iter()
        .filter(|it| it.0.code == Code::RuleAdded);
    let strays: FxHashSet<&[Symbol]> = strays
        .flat_map(|it| &it.1)
        .map(|it: &Rule| &it.right[..])
        .collect();
    let mut useful: Vec<usize> = useful.into_iter().collect();
    useful.sort_unstable();
    let all: usize = useful.iter().map(|&it| expected.whole(it).len()).sum();
    let carried: f64 = useful.iter().map(|source| found[source]).sum();
    // Where nothing is lost, one stray rule is a slip however small the task.
    let against: usize = if carried < all as f64 {
        strays.len()
    } else {
        0
    };
    carried / (all + against) as f64
}
