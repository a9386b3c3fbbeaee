//! Textbook CYK for one word: O(length³ × rules) time, O(length² × variables) bits.

use super::binary::Binary;
use crate::grammar::Terminal;
use crate::limits;

/// A set of variables for each stretch `from..to` of a word.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    length: usize,
    blocks_per_cell: usize,
    bits: Vec<u64>,
}

impl Table {
    pub fn empty(binary: &Binary, length: usize) -> Self {
        let mut table: Self = Self::default();
        table.clear(binary, length);
        table
    }

    pub fn of(binary: &Binary, word: &[Terminal]) -> Self {
        let mut table: Self = Self::default();
        table.parse(binary, word);
        table
    }

    /// Fills the table for `word`, reusing its memory. Returns whether the start derives the word.
    pub fn parse(&mut self, binary: &Binary, word: &[Terminal]) -> bool {
        self.clear(binary, word.len());
        self.seed_letters(binary, word);
        self.close(binary);
        if word.is_empty() {
            binary.has_empty_word
        } else {
            self.has(binary.start, 0, word.len())
        }
    }

    fn clear(&mut self, binary: &Binary, length: usize) {
        self.length = length;
        self.blocks_per_cell = binary.variables.div_ceil(64);
        self.bits.clear();
        self.bits.resize(length * length * self.blocks_per_cell, 0);
    }

    fn seed_letters(&mut self, binary: &Binary, word: &[Terminal]) {
        for (at, &terminal) in word.iter().enumerate() {
            for variable in binary.variables_with_letter(terminal) {
                self.insert(variable, at, at + 1);
            }
        }
    }

    /// Adds everything that follows from what has been inserted, short stretches first.
    pub fn close(&mut self, binary: &Binary) {
        for span in 1..=self.length {
            for from in 0..=self.length - span {
                let to: usize = from + span;
                let whole: usize = self.cell(from, to);
                for middle in from + 1..to {
                    self.join(
                        binary,
                        self.cell(from, middle),
                        self.cell(middle, to),
                        whole,
                    );
                }
                while !self.is_blank(whole) && self.apply_units(binary, from, to) {}
            }
        }
    }

    /// Adds A to the cell `whole` for each `A -> B C` with B in `head` and C in `tail`.
    #[inline]
    fn join(&mut self, binary: &Binary, head: usize, tail: usize, whole: usize) {
        for block in 0..self.blocks_per_cell {
            let firsts: u64 = self.bits[head + block];
            if firsts == 0 || self.is_blank(tail) {
                continue;
            }
            for first in ones(firsts) {
                for pair in binary.pairs_beginning_with(block * 64 + first) {
                    let fits: bool = self.bit(tail, pair.second);
                    self.bits[whole + pair.left / 64] |= u64::from(fits) << (pair.left % 64);
                }
            }
        }
    }

    fn apply_units(&mut self, binary: &Binary, from: usize, to: usize) -> bool {
        let mut grew: bool = false;
        for &(left, right) in &binary.units {
            if self.has(right, from, to) && !self.has(left, from, to) {
                self.insert(left, from, to);
                grew = true;
            }
        }
        grew
    }

    pub fn has(&self, variable: usize, from: usize, to: usize) -> bool {
        self.bit(self.cell(from, to), variable)
    }

    pub fn insert(&mut self, variable: usize, from: usize, to: usize) {
        let cell: usize = self.cell(from, to);
        self.bits[cell + variable / 64] |= 1 << (variable % 64);
    }

    /// The variables of one cell, in order.
    pub fn variables(&self, from: usize, to: usize) -> impl Iterator<Item = usize> + '_ {
        let blocks: &[u64] = &self.bits[self.cell(from, to)..][..self.blocks_per_cell];
        blocks
            .iter()
            .enumerate()
            .flat_map(|(index, &block)| ones(block).map(move |bit| index * 64 + bit))
    }

    fn cell(&self, from: usize, to: usize) -> usize {
        (from * self.length + to - 1) * self.blocks_per_cell
    }

    fn bit(&self, cell: usize, variable: usize) -> bool {
        self.bits[cell + variable / 64] >> (variable % 64) & 1 == 1
    }

    fn is_blank(&self, cell: usize) -> bool {
        self.bits[cell..cell + self.blocks_per_cell]
            .iter()
            .all(|&block| block == 0)
    }
}

/// The places of the set bits.
pub(super) fn ones(block: u64) -> impl Iterator<Item = usize> {
    let nonzero = |rest: u64| (rest != 0).then_some(rest);
    std::iter::successors(nonzero(block), move |&rest| nonzero(rest & (rest - 1)))
        .map(|rest| rest.trailing_zeros() as usize)
}

pub(crate) fn accepts(binary: &Binary, word: &[Terminal]) -> bool {
    Table::default().parse(binary, word)
}

/// About how many rule tests a word of this length takes, for budgets.
pub(crate) fn cost(binary: &Binary, length: usize) -> u64 {
    (length as u64 + 1).pow(3).div_ceil(6) * (binary.size() as u64 + 1)
}

/// The longest word that is sure to be parsed within the limits.
pub(crate) fn longest_word(binary: &Binary) -> usize {
    (1..=limits::WORD_LENGTH)
        .rfind(|&length| cost(binary, length) <= limits::PARSE_TESTS)
        .unwrap_or(0)
}
