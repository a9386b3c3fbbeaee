//! A place in the search for a fix: the rules dropped and added so far.

use crate::grammar::Rule;

/// Edits to the base grammar. Both lists are sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Changes {
    pub dropped: Vec<Rule>,
    pub added: Vec<Rule>,
}

impl Changes {
    /// What [`crate::grammar::edit::between`] counts, without building the edits.
    pub fn cost(&self) -> usize {
        let (mut dropped_used, mut added_used): (u64, u64) = (0, 0);
        let sides: [fn(&Rule, &Rule) -> bool; 2] = [
            |old, new| old.left == new.left,
            |old, new| old.right == new.right,
        ];
        for same in sides {
            for (i, old) in self.dropped.iter().enumerate().take(64) {
                let mut free = self
                    .added
                    .iter()
                    .enumerate()
                    .filter(|(j, _)| (dropped_used >> i | added_used >> j) & 1 == 0);
                if let Some((j, _)) = free.find(|(_, new)| same(old, new)) {
                    (dropped_used, added_used) = (dropped_used | 1 << i, added_used | 1 << j);
                }
            }
        }
        self.dropped.len() + self.added.len() - added_used.count_ones() as usize
    }

    pub fn and(&self, dropped: Option<&Rule>, added: Option<&Rule>) -> Self {
        let mut changes = self.clone();
        for (list, rule) in [(&mut changes.dropped, dropped), (&mut changes.added, added)] {
            list.extend(rule.cloned());
            list.sort_unstable();
        }
        changes
    }
}

pub(super) fn share_a_side(one: &Rule, other: &Rule) -> bool {
    one.left == other.left || one.right == other.right
}
