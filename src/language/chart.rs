//! One CYK chart for all words at once.
//!
//! Row `n` holds, for each variable, the set of words of length `n` that it derives. Row 1 comes
//! from the rules `A -> a`; row `n` is the union of `B[i]·C[n-i]` over the rules `A -> B C` and the
//! splits `i`. That is CYK's own recurrence, so it decides membership exactly for every word.

use super::binary::Binary;
use super::store::{Set, Store};

/// A look at a remembered result costs about this much less than making a node.
const LOOKS_PER_STEP: u64 = 4;

#[derive(Clone, Debug)]
pub(super) struct Chart {
    variables: usize,
    start: usize,
    cells: Vec<Set>,
}

impl Chart {
    /// A chart with row 0, where only the start can have a word.
    pub fn new(binary: &Binary) -> Self {
        let mut cells: Vec<Set> = vec![Set::NOTHING; binary.variables];
        if binary.has_empty_word {
            cells[binary.start] = Set::EMPTY_WORD;
        }
        Self {
            variables: binary.variables,
            start: binary.start,
            cells,
        }
    }

    /// The length of the last row.
    pub fn reached(&self) -> usize {
        self.cells.len() / self.variables - 1
    }

    pub fn words_of(&self, variable: usize, length: usize) -> Set {
        self.cells[length * self.variables + variable]
    }

    pub fn words(&self, length: usize) -> Set {
        self.words_of(self.start, length)
    }

    /// Adds rows up to `length`. Returns false if the fuel ends first; finished rows stay valid.
    pub fn reach(&mut self, length: usize, binary: &Binary, store: &mut Store<'_>) -> bool {
        while self.reached() < length {
            let row: Vec<Set> = self.next_row(binary, store);
            if store.fuel == 0 {
                return false;
            }
            self.cells.extend(row);
        }
        true
    }

    fn next_row(&self, binary: &Binary, store: &mut Store<'_>) -> Vec<Set> {
        let length: usize = self.reached() + 1;
        let mut row: Vec<Set> = vec![Set::NOTHING; self.variables];
        store.spend((binary.pairs.len() * length + self.variables) as u64 / LOOKS_PER_STEP + 1);
        if length == 1 {
            for &(variable, terminal) in &binary.letters {
                let letter: Set = store.letter(terminal);
                row[variable] = store.union(row[variable], letter);
            }
        }
        for group in binary
            .pairs
            .chunk_by(|one, other| (one.first, one.second) == (other.first, other.second))
        {
            let mut words: Set = Set::NOTHING;
            for split in 1..length {
                let head: Set = self.words_of(group[0].first, split);
                let product: Set =
                    store.product(head, self.words_of(group[0].second, length - split));
                words = store.union(words, product);
            }
            for pair in group {
                row[pair.left] = store.union(row[pair.left], words);
            }
        }
        let mut grew: bool = true;
        while grew && store.spend(binary.units.len() as u64 / LOOKS_PER_STEP) {
            grew = false;
            for &(left, right) in &binary.units {
                let words: Set = store.union(row[left], row[right]);
                grew |= words != std::mem::replace(&mut row[left], words);
            }
        }
        row
    }
}
