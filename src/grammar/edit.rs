//! The edits that turn one list of rules into another.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rule;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Add(Rule),
    Drop(Rule),
    /// The two rules share their left side or their right side.
    Change {
        old: Rule,
        new: Rule,
    },
}

impl Edit {
    pub fn old_rule(&self) -> Option<&Rule> {
        match self {
            Self::Drop(old) | Self::Change { old, .. } => Some(old),
            Self::Add(_) => None,
        }
    }

    pub fn new_rule(&self) -> Option<&Rule> {
        match self {
            Self::Add(new) | Self::Change { new, .. } => Some(new),
            Self::Drop(_) => None,
        }
    }
}

/// The edits from `old` to `new`: changes and drops in the order of `old`, then additions.
/// A dropped and an added rule are one change wherever they share a side.
pub(crate) fn between(old: &[Rule], new: &[Rule]) -> Vec<Edit> {
    let (dropped, added): (&[&Rule], &[&Rule]) = (&only_in(old, new), &only_in(new, old));
    let mut pairing: Pairing<'_> = Pairing {
        dropped,
        added,
        partner: vec![None; dropped.len()],
        taken: vec![false; added.len()],
    };
    // Likest first, so that each change reads as a small one.
    pairing.join_by(|rule| {
        let mut symbols = rule.right.clone();
        symbols.sort_unstable();
        (rule.left, symbols)
    });
    pairing.join_by(|rule| (rule.left, rule.right.last().copied()));
    pairing.join_by(|rule| (rule.left, rule.right.first().copied()));
    pairing.join_by(|rule| rule.left);
    pairing.join_by(|rule| rule.right.clone());
    let changes = dropped
        .iter()
        .zip(&pairing.partner)
        .map(|(&old, partner)| match partner {
            Some(index) => Edit::Change {
                old: old.clone(),
                new: added[*index].clone(),
            },
            None => Edit::Drop(old.clone()),
        });
    let additions = added
        .iter()
        .zip(&pairing.taken)
        .filter(|entry| !entry.1)
        .map(|(&new, _)| Edit::Add(new.clone()));
    changes.chain(additions).collect()
}

/// `rules` after `edits`, with each changed rule in its old place.
pub(crate) fn applied(rules: &[Rule], edits: &[Edit]) -> Vec<Rule> {
    let replacements: FxHashMap<&Rule, Option<&Rule>> = edits
        .iter()
        .filter_map(|edit| Some((edit.old_rule()?, edit.new_rule())))
        .collect();
    let kept = rules
        .iter()
        .filter_map(|rule| replacements.get(rule).copied().unwrap_or(Some(rule)));
    let added = edits
        .iter()
        .filter(|edit| edit.old_rule().is_none())
        .filter_map(Edit::new_rule);
    kept.chain(added).cloned().collect()
}

fn only_in<'a>(rules: &'a [Rule], others: &[Rule]) -> Vec<&'a Rule> {
    let others: FxHashSet<&Rule> = others.iter().collect();
    rules.iter().filter(|rule| !others.contains(rule)).collect()
}

struct Pairing<'a> {
    dropped: &'a [&'a Rule],
    added: &'a [&'a Rule],
    partner: Vec<Option<usize>>,
    taken: Vec<bool>,
}

impl Pairing<'_> {
    fn join_by<Key: Hash + Eq>(&mut self, key: impl Fn(&Rule) -> Key) {
        if !self.partner.contains(&None) {
            return;
        }
        let mut free: FxHashMap<Key, VecDeque<usize>> = FxHashMap::default();
        for (index, rule) in self
            .added
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.taken[*index])
        {
            free.entry(key(rule)).or_default().push_back(index);
        }
        for (rule, partner) in self
            .dropped
            .iter()
            .zip(&mut self.partner)
            .filter(|entry| entry.1.is_none())
        {
            *partner = free.get_mut(&key(rule)).and_then(VecDeque::pop_front);
            if let Some(index) = *partner {
                self.taken[index] = true;
            }
        }
    }
}
