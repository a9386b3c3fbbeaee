//! Reading words and counts out of sets.

use rustc_hash::{FxHashMap, FxHashSet};

use super::store::{Set, Store};
use crate::grammar::{Terminal, Word};

impl Store<'_> {
    pub fn contains(&self, set: Set, word: &[Terminal]) -> bool {
        word.iter()
            .fold(set, |rest, &terminal| self.after(rest, terminal))
            == Set::EMPTY_WORD
    }

    /// Appends the first words of `set` that `except` lacks, until `found` holds `most`.
    pub fn collect(&self, set: Set, except: Set, most: usize, found: &mut Vec<Word>) {
        Walk {
            store: self,
            most,
            found,
            prefix: Vec::new(),
            barren: FxHashSet::default(),
        }
        .visit(set, except);
    }

    /// A float, because counts outgrow every integer type on large alphabets.
    pub fn count(&self, set: Set, memo: &mut FxHashMap<Set, f64>) -> f64 {
        if set == Set::EMPTY_WORD {
            return 1.0;
        }
        if let Some(&known) = memo.get(&set) {
            return known;
        }
        let count: f64 = self
            .branches(set)
            .iter()
            .fold(0.0, |sum, branch| sum + self.count(branch.rest, memo));
        memo.insert(set, count);
        count
    }
}

struct Walk<'a> {
    store: &'a Store<'a>,
    most: usize,
    found: &'a mut Vec<Word>,
    prefix: Word,
    /// Pairs whose difference is known to be empty; without it the walk could be exponential.
    barren: FxHashSet<(Set, Set)>,
}

impl Walk<'_> {
    fn visit(&mut self, set: Set, except: Set) {
        if set == Set::NOTHING
            || set == except
            || self.found.len() >= self.most
            || self.barren.contains(&(set, except))
        {
            return;
        }
        if set == Set::EMPTY_WORD {
            self.found.push(self.prefix.clone());
            return;
        }
        let before: usize = self.found.len();
        for branch in self.store.branches(set) {
            self.prefix.push(branch.terminal);
            self.visit(branch.rest, self.store.after(except, branch.terminal));
            self.prefix.pop();
        }
        if self.found.len() == before {
            self.barren.insert((set, except));
        }
    }
}
