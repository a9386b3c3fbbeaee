//! What goes into interpreting a listing, and what comes out.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::doubt::{Doubt, Slip};
use crate::grammar::{Grammar, Variable};
use crate::notation::Context;

/// Where a right side begins: the index of its line, and an offset in that line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Spot {
    pub line: usize,
    pub offset: usize,
}

/// Where a rule stands in its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// The index of its line among the answer's lines.
    pub index: usize,
    pub line: usize,
    /// Its right side within that line.
    pub span: Range<usize>,
}

impl Place {
    pub(crate) fn spot(&self) -> Spot {
        Spot {
            line: self.index,
            offset: self.span.start,
        }
    }
}

/// What the whole file says about each of its listings.
#[derive(Default)]
pub(crate) struct Scope<'a> {
    pub context: Context<'a>,
    /// Names that have rules somewhere in the file.
    pub names: Vec<&'a str>,
    /// The file has a sign of its own for the empty word, so a blank is not that.
    pub spells_empty_word: bool,
    /// Written by a teacher, who would rather be told of a blank than have it guessed.
    pub by_teacher: bool,
    pub from_glyphs: bool,
}

/// A listing as a grammar, whose start is still its first left side.
pub(crate) struct Draft {
    pub grammar: Grammar,
    /// One for each rule.
    pub places: Vec<Place>,
    pub assumptions: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// What keeps it from being graded, each with the number of its line.
    pub slips: Vec<(usize, Slip)>,
    /// In a teacher's grammar, words after a rule were left out although no `#` stands before them.
    pub has_unmarked_remark: bool,
}

impl Draft {
    pub fn blank() -> Self {
        Self {
            grammar: Grammar {
                variables: Vec::new(),
                terminals: Vec::new(),
                start: Variable(0),
                rules: Vec::new(),
            },
            places: Vec::new(),
            assumptions: Vec::new(),
            doubts: Vec::new(),
            slips: Vec::new(),
            has_unmarked_remark: false,
        }
    }

    /// Takes out the rules that stand at `spots`.
    pub fn forget(&mut self, spots: &[Spot]) {
        let spots: FxHashSet<&Spot> = spots.iter().collect();
        let stays = |place: &Place| !spots.contains(&place.spot());
        let mut places = self.places.iter();
        self.grammar
            .rules
            .retain(|_| places.next().is_some_and(stays));
        self.places.retain(stays);
    }
}
