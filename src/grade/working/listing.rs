//! Listings by the names in them, so that one can be set beside another.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::grade::wording::rule_texts;
use crate::grammar::{Grammar, Rule, Variable};

fn left_sides(grammar: &Grammar) -> BTreeSet<&str> {
    grammar
        .rules
        .iter()
        .map(|rule| grammar.name(rule.left))
        .collect()
}

/// A listing only shows a part if it is short, or leaves out something of `before` that a `later`
/// one has again. The last of those is the answer.
pub(super) fn is_fragment(listing: &Grammar, before: &Grammar, later: &[&Grammar]) -> bool {
    let (rules, old_rules) = (rule_texts(listing), rule_texts(before));
    let restored = |next: &&Grammar| {
        let next = rule_texts(next);
        next.intersection(&old_rules)
            .filter(|rule| !rules.contains(*rule))
            .count()
    };
    let restored = later.iter().map(restored).max().unwrap_or(0);
    let answer_size = later.last().map_or(usize::MAX, |answer| answer.rules.len());
    let comes_back = |name: &&str| later.iter().any(|next| left_sides(next).contains(name));
    2 * rules.len() < old_rules.len().min(answer_size)
        || restored > 0 && (rules.is_subset(&old_rules) || restored > 1)
        || left_sides(before)
            .difference(&left_sides(listing))
            .any(comes_back)
}

/// `base` with the rules of `fragment`. With `replace`, those take the place of their variables' rules.
pub(super) fn overlaid(base: &Grammar, fragment: &Grammar, replace: bool) -> Grammar {
    let fragment = fragment.over(&base.terminals);
    let mut whole = base.clone();
    whole.terminals.clone_from(&fragment.terminals);
    let mut moved = |name: &String| {
        whole.variable_named(name).unwrap_or_else(|| {
            whole.variables.push(name.clone());
            Variable::at(whole.variables.len() - 1)
        })
    };
    let moved: Vec<Variable> = fragment.variables.iter().map(&mut moved).collect();
    let new: Vec<Rule> = fragment
        .rules
        .iter()
        .map(|it| it.renumbered(&moved))
        .collect();
    let lefts: FxHashSet<Variable> = new.iter().map(|rule| rule.left).collect();
    let is_new_start =
        |rule: &&Rule| rule.left.index() >= base.variables.len() && rule.unit() == Some(base.start);
    whole.start = new
        .iter()
        .find(is_new_start)
        .map_or(base.start, |rule| rule.left);
    let kept = base
        .rules
        .iter()
        .filter(|rule| !(replace && lefts.contains(&rule.left)));
    whole.set_rules(kept.cloned().chain(new));
    whole
}
