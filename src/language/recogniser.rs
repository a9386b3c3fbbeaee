//! CYK for many words of one grammar.
//!
//! A grammar only ever puts a few different sets of variables into its cells. Each gets a number,
//! and what two of them join to is remembered from word to word. Blank cells are passed over. So a
//! word of a programming language costs about as much as its length, however many rules there are.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::binary::Binary;
use super::cyk::ones;
use crate::grammar::analysis::Edges;
use crate::grammar::{Terminal, Variable, Word};

/// A look at a remembered cell costs about this much less than a step of the chart.
pub(crate) const LOOKS_PER_STEP: u64 = 8;
/// Looks for numbering a new cell, and for each 64 variables of it.
const NEW_CELL: u64 = 12;
const PER_BLOCK: u64 = 3;

/// A set of variables that is closed under unit rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct VariableSet(u32);

impl VariableSet {
    pub const BLANK: Self = Self(0);
}

pub(crate) struct Recogniser<'a> {
    binary: &'a Binary,
    unit_users: Edges,
    blocks_per_cell: usize,
    /// The bits of each cell in turn.
    bits: Vec<u64>,
    numbered: HashTable<VariableSet>,
    letters: FxHashMap<Terminal, VariableSet>,
    joins: FxHashMap<(VariableSet, VariableSet), VariableSet>,
    unions: FxHashMap<(VariableSet, VariableSet), VariableSet>,
    /// The cells that are not blank, each with its beginning, in the order of their ends.
    filled: Vec<(usize, VariableSet)>,
    /// For each end and one past the last, where its cells start in `filled`.
    bounds: Vec<usize>,
    /// The word that those cells are of, or nothing.
    last_word: Word,
    /// The cells with the end in hand, by their beginning.
    column: Vec<VariableSet>,
    /// Looks left.
    pub fuel: u64,
}

impl<'a> Recogniser<'a> {
    pub fn new(binary: &'a Binary, fuel: u64) -> Self {
        let blocks_per_cell: usize = binary.variables.div_ceil(64);
        Self {
            binary,
            unit_users: binary.unit_users(),
            blocks_per_cell,
            bits: vec![0; blocks_per_cell],
            numbered: HashTable::new(),
            letters: FxHashMap::default(),
            joins: FxHashMap::default(),
            unions: FxHashMap::default(),
            filled: Vec::new(),
            bounds: vec![0, 0],
            last_word: Vec::new(),
            column: Vec::new(),
            fuel,
        }
    }

    /// Returns whether there is fuel left afterwards.
    pub fn spend(&mut self, looks: u64) -> bool {
        self.fuel = self.fuel.saturating_sub(looks);
        self.fuel > 0
    }

    /// None if the fuel ends first.
    pub fn accepts(&mut self, word: &[Terminal]) -> Option<bool> {
        if word.is_empty() {
            return Some(self.binary.has_empty_word);
        }
        // Words that are tried in a row often begin alike.
        let mut last: Word = std::mem::take(&mut self.last_word);
        let alike = last.iter().zip(&word[..word.len() - 1]);
        let kept: usize = alike.take_while(|(old, new)| old == new).count();
        let whole: VariableSet = self.go_on(kept, word, Self::letter)?;
        word.clone_into(&mut last);
        self.last_word = last;
        Some(self.has(whole, self.binary.start))
    }

    /// The variables that derive a row of things, each of which `seed` gives a cell.
    pub(super) fn derivers<T: Copy>(
        &mut self,
        row: &[T],
        seed: impl Fn(&mut Self, T) -> VariableSet,
    ) -> Option<VariableSet> {
        self.last_word.clear();
        self.go_on(0, row, seed)
    }

    /// The same, where the cells within the first `kept` things are there from the row before.
    fn go_on<T: Copy>(
        &mut self,
        kept: usize,
        row: &[T],
        seed: impl Fn(&mut Self, T) -> VariableSet,
    ) -> Option<VariableSet> {
        self.bounds.truncate(kept + 2);
        self.filled.truncate(self.bounds[kept + 1]);
        let mut whole: VariableSet = VariableSet::BLANK;
        for (last, &thing) in row.iter().enumerate().skip(kept) {
            let own: VariableSet = seed(self, thing);
            self.column.clear();
            self.column.resize(last, VariableSet::BLANK);
            self.column.push(own);
            self.spend(2 + last as u64 / 4);
            // A cell is complete once every shorter one with the same end has been joined.
            for middle in (0..=last).rev() {
                if self.column[middle] != VariableSet::BLANK {
                    self.extend_leftwards(middle);
                }
                if self.fuel == 0 {
                    return None;
                }
            }
            self.bounds.push(self.filled.len());
            whole = self.column[0];
        }
        Some(whole)
    }

    /// Joins each cell that ends at `middle` with the column's cell that begins there.
    fn extend_leftwards(&mut self, middle: usize) {
        let tail: VariableSet = self.column[middle];
        self.filled.push((middle, tail));
        let heads: std::ops::Range<usize> = self.bounds[middle]..self.bounds[middle + 1];
        self.spend(heads.len() as u64);
        for at in heads {
            let (from, head): (usize, VariableSet) = self.filled[at];
            let joined: VariableSet = self.join(head, tail);
            self.column[from] = self.union(self.column[from], joined);
        }
    }

    pub(super) fn letter(&mut self, terminal: Terminal) -> VariableSet {
        if let Some(&known) = self.letters.get(&terminal) {
            return known;
        }
        let cell: VariableSet = self.cell_of(self.binary.variables_with_letter(terminal).collect());
        self.letters.insert(terminal, cell);
        cell
    }

    /// These variables, and those that lead to them by unit rules.
    pub(super) fn cell_of(&mut self, mut pending: Vec<usize>) -> VariableSet {
        if pending.is_empty() {
            return VariableSet::BLANK;
        }
        let base: usize = self.bits.len();
        self.bits.resize(base + self.blocks_per_cell, 0);
        while let Some(variable) = pending.pop() {
            self.spend(1);
            let (block, bit): (&mut u64, u64) =
                (&mut self.bits[base + variable / 64], 1 << (variable % 64));
            if *block & bit == 0 {
                *block |= bit;
                pending.extend(self.unit_users.from(Variable::at(variable)));
            }
        }
        self.number_last()
    }

    pub(super) fn has(&self, cell: VariableSet, variable: usize) -> bool {
        self.blocks(cell)[variable / 64] >> (variable % 64) & 1 == 1
    }

    fn variables(&self, cell: VariableSet) -> impl Iterator<Item = usize> + '_ {
        let blocks = self.blocks(cell).iter().enumerate();
        blocks.flat_map(|(index, &block)| ones(block).map(move |bit| index * 64 + bit))
    }

    /// The A of each `A -> B C` with B in `head` and C in `tail`.
    fn join(&mut self, head: VariableSet, tail: VariableSet) -> VariableSet {
        if let Some(&known) = self.joins.get(&(head, tail)) {
            return known;
        }
        let mut tests: u64 = 0;
        let lefts: Vec<usize> = self
            .variables(head)
            .flat_map(|first| self.binary.pairs_beginning_with(first))
            .inspect(|_| tests += 1)
            .filter(|pair| self.has(tail, pair.second))
            .map(|pair| pair.left)
            .collect();
        self.spend(NEW_CELL + self.blocks_per_cell as u64 + tests / 2);
        let cell: VariableSet = self.cell_of(lefts);
        self.joins.insert((head, tail), cell);
        cell
    }

    fn union(&mut self, one: VariableSet, other: VariableSet) -> VariableSet {
        let (low, high): (VariableSet, VariableSet) = (one.min(other), one.max(other));
        if low == VariableSet::BLANK || low == high {
            return high;
        }
        if let Some(&known) = self.unions.get(&(low, high)) {
            return known;
        }
        for block in 0..self.blocks_per_cell {
            let both: u64 = self.blocks(low)[block] | self.blocks(high)[block];
            self.bits.push(both);
        }
        let cell: VariableSet = self.number_last();
        self.unions.insert((low, high), cell);
        cell
    }

    fn blocks(&self, cell: VariableSet) -> &[u64] {
        &self.bits[cell.0 as usize * self.blocks_per_cell..][..self.blocks_per_cell]
    }

    /// The cell whose bits were put last, which are taken off again if it is known.
    fn number_last(&mut self) -> VariableSet {
        let size: usize = self.blocks_per_cell;
        self.spend(NEW_CELL + PER_BLOCK * size as u64);
        let last: VariableSet = VariableSet((self.bits.len() / size - 1) as u32);
        let blocks = |cell: &VariableSet| &self.bits[cell.0 as usize * size..][..size];
        let hash = |cell: &VariableSet| FxBuildHasher.hash_one(blocks(cell));
        let entry = self
            .numbered
            .entry(hash(&last), |known| blocks(known) == blocks(&last), hash);
        let cell: VariableSet = *entry.or_insert(last).get();
        if cell != last {
            self.bits.truncate(self.bits.len() - size);
        }
        cell
    }
}
