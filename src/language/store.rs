//! Sets of equally long words, as nodes of one hash-consed trie (a minimal acyclic automaton).
//!
//! Equal sets are equal ids. Union and concatenation are memoised, so each costs at most the
//! product of its operands' sizes, and nothing the second time. A store works on top of a shared,
//! frozen [`Layer`], which holds what every answer needs: the sets of the reference.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::grammar::Terminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Set(u32);

impl Set {
    pub const NOTHING: Self = Self(0);
    pub const EMPTY_WORD: Self = Self(1);
}

/// The words of a set that start with `terminal`, less that terminal. Never [`Set::NOTHING`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Branch {
    pub terminal: Terminal,
    pub rest: Set,
}

#[derive(Debug)]
pub(super) struct StoreLayer {
    first_id: u32,
    /// Node `first_id + i` has the branches `bounds[i]..bounds[i + 1]`, sorted by terminal.
    bounds: Vec<u32>,
    branches: Vec<Branch>,
    interned: HashTable<Set>,
    unions: FxHashMap<(Set, Set), Set>,
    products: FxHashMap<(Set, Set), Set>,
}

impl StoreLayer {
    /// A layer with only the two sets that have no branches.
    pub fn ground() -> Self {
        Self {
            bounds: vec![0; 3],
            ..Self::starting_at(0)
        }
    }

    fn starting_at(first_id: u32) -> Self {
        Self {
            first_id,
            bounds: vec![0],
            branches: Vec::new(),
            interned: HashTable::new(),
            unions: FxHashMap::default(),
            products: FxHashMap::default(),
        }
    }

    fn next_id(&self) -> u32 {
        self.first_id + self.bounds.len() as u32 - 1
    }

    fn branches(&self, set: Set) -> &[Branch] {
        node(&self.bounds, &self.branches, set.0 - self.first_id)
    }

    fn find(&self, hash: u64, branches: &[Branch]) -> Option<Set> {
        self.interned
            .find(hash, |&known| self.branches(known) == branches)
            .copied()
    }

    fn add(&mut self, hash: u64, new: &[Branch]) -> Set {
        let set: Set = Set(self.next_id());
        self.branches.extend_from_slice(new);
        self.bounds.push(self.branches.len() as u32);
        let rehash = |known: &Set| {
            FxBuildHasher.hash_one(node(&self.bounds, &self.branches, known.0 - self.first_id))
        };
        self.interned.insert_unique(hash, set, rehash);
        set
    }
}

fn node<'a>(bounds: &[u32], branches: &'a [Branch], index: u32) -> &'a [Branch] {
    &branches[bounds[index as usize] as usize..bounds[index as usize + 1] as usize]
}

pub(super) struct Store<'a> {
    shared: Option<&'a StoreLayer>,
    own: StoreLayer,
    /// The branches of the nodes being built, innermost last.
    building: Vec<Branch>,
    /// Steps left. At zero every result is meaningless, and nothing more is remembered.
    pub fuel: u64,
}

impl<'a> Store<'a> {
    pub fn new(fuel: u64) -> Self {
        Self {
            shared: None,
            own: StoreLayer::ground(),
            building: Vec::new(),
            fuel,
        }
    }

    pub fn on(shared: &'a StoreLayer, fuel: u64) -> Self {
        Self {
            shared: Some(shared),
            own: StoreLayer::starting_at(shared.next_id()),
            building: Vec::new(),
            fuel,
        }
    }

    pub fn freeze(self) -> StoreLayer {
        self.own
    }

    /// Returns whether there is fuel left afterwards.
    pub fn spend(&mut self, steps: u64) -> bool {
        self.fuel = self.fuel.saturating_sub(steps);
        self.fuel > 0
    }

    pub fn branches(&self, set: Set) -> &[Branch] {
        self.layer_of(set).branches(set)
    }

    /// The words of `set` that start with `terminal`, less that terminal.
    pub fn after(&self, set: Set, terminal: Terminal) -> Set {
        let branches: &[Branch] = self.branches(set);
        branches
            .binary_search_by_key(&terminal, |branch| branch.terminal)
            .map_or(Set::NOTHING, |at| branches[at].rest)
    }

    pub fn letter(&mut self, terminal: Terminal) -> Set {
        self.building.push(Branch {
            terminal,
            rest: Set::EMPTY_WORD,
        });
        self.finish_node(self.building.len() - 1)
    }

    /// Both sets must hold words of the same length.
    #[inline]
    pub fn union(&mut self, one: Set, other: Set) -> Set {
        let (low, high): (Set, Set) = (one.min(other), one.max(other));
        if low == Set::NOTHING || low == high {
            high
        } else {
            self.merge(low, high)
        }
    }

    fn merge(&mut self, low: Set, high: Set) -> Set {
        if let Some(known) = self.recall(|layer| &layer.unions, low, high) {
            return known;
        }
        let (ones, others): (usize, usize) = (self.branches(low).len(), self.branches(high).len());
        if !self.spend(ones.max(others) as u64) {
            return Set::NOTHING;
        }
        let base: usize = self.building.len();
        let (mut i, mut j): (usize, usize) = (0, 0);
        while i < ones && j < others {
            let (one, other): (Branch, Branch) = (self.branches(low)[i], self.branches(high)[j]);
            i += usize::from(one.terminal <= other.terminal);
            j += usize::from(other.terminal <= one.terminal);
            let branch: Branch = match one.terminal.cmp(&other.terminal) {
                std::cmp::Ordering::Less => one,
                std::cmp::Ordering::Greater => other,
                std::cmp::Ordering::Equal => Branch {
                    rest: self.union(one.rest, other.rest),
                    ..one
                },
            };
            self.building.push(branch);
        }
        for (set, range) in [(low, i..ones), (high, j..others)] {
            for at in range {
                self.building.push(self.branches(set)[at]);
            }
        }
        let set: Set = self.finish_node(base);
        if self.fuel > 0 {
            self.own.unions.insert((low, high), set);
        }
        set
    }

    /// Every word of `head` followed by every word of `tail`.
    #[inline]
    pub fn product(&mut self, head: Set, tail: Set) -> Set {
        match (head, tail) {
            (Set::NOTHING, _) | (_, Set::NOTHING) => Set::NOTHING,
            (Set::EMPTY_WORD, _) => tail,
            _ => self.append(head, tail),
        }
    }

    fn append(&mut self, head: Set, tail: Set) -> Set {
        if let Some(known) = self.recall(|layer| &layer.products, head, tail) {
            return known;
        }
        let count: usize = self.branches(head).len();
        if !self.spend(count as u64) {
            return Set::NOTHING;
        }
        let base: usize = self.building.len();
        for at in 0..count {
            let branch: Branch = self.branches(head)[at];
            let rest: Set = self.product(branch.rest, tail);
            self.building.push(Branch { rest, ..branch });
        }
        let set: Set = self.finish_node(base);
        if self.fuel > 0 {
            self.own.products.insert((head, tail), set);
        }
        set
    }

    fn layer_of(&self, set: Set) -> &StoreLayer {
        self.shared
            .filter(|_| set.0 < self.own.first_id)
            .unwrap_or(&self.own)
    }

    fn recall(
        &self,
        memo: impl Fn(&StoreLayer) -> &FxHashMap<(Set, Set), Set>,
        one: Set,
        other: Set,
    ) -> Option<Set> {
        let shared: Option<&StoreLayer> =
            self.shared.filter(|_| one.max(other).0 < self.own.first_id);
        shared
            .and_then(|layer| memo(layer).get(&(one, other)))
            .or_else(|| memo(&self.own).get(&(one, other)))
            .copied()
    }

    /// The set whose branches are `building[base..]`, which are taken off.
    fn finish_node(&mut self, base: usize) -> Set {
        let branches: &[Branch] = &self.building[base..];
        let set: Set = if self.fuel == 0 {
            Set::NOTHING
        } else {
            let hash: u64 = FxBuildHasher.hash_one(branches);
            self.shared
                .filter(|_| {
                    branches
                        .iter()
                        .all(|branch| branch.rest.0 < self.own.first_id)
                })
                .and_then(|layer| layer.find(hash, branches))
                .or_else(|| self.own.find(hash, branches))
                .unwrap_or_else(|| self.own.add(hash, branches))
        };
        self.building.truncate(base);
        set
    }
}
