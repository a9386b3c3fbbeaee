//! Rows of rules that stand together, and the prose next to them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::doubt::Lines;
use crate::notation::line::Row;

#[derive(Debug, Default)]
pub(in crate::locate) struct Passage<'a> {
    /// Never empty.
    pub rows: Vec<Row<'a>>,
    /// The line of prose just above it, and the label on its first line.
    pub heading: String,
    /// The line of prose just below it.
    pub trailer: &'a str,
    /// It is a column of a table, and a later version stands to its right.
    pub is_earlier_column: bool,
    /// In a column: the indices of the lines that may belong to another.
    pub unplaced: Vec<usize>,
    /// The last row at which a new version may begin, though nothing says so.
    pub unsure_from: Option<usize>,
}

impl Passage<'_> {
    /// The indices of its lines.
    pub fn lines(&self) -> Range<usize> {
        self.rows[0].line.index..self.rows[self.rows.len() - 1].line.index + 1
    }
}

pub(in crate::locate) fn by_line<'a, 'b>(
    rows: &'b [Row<'a>],
) -> impl Iterator<Item = &'b [Row<'a>]> {
    rows.chunk_by(|one, other| one.line.index == other.line.index)
}

/// How many lines the row at `at` stands below the one before it.
pub(in crate::locate) fn lines_down(rows: &[Row<'_>], at: usize) -> usize {
    rows[at].line.index.saturating_sub(rows[at - 1].line.index)
}

pub(in crate::locate) fn lefts<'a>(rows: &[Row<'a>]) -> FxHashSet<&'a str> {
    rows.iter().map(Row::left).collect()
}

pub(in crate::locate) fn line_numbers(rows: &[Row<'_>]) -> Lines {
    Lines::spanning(rows.iter().map(|row| row.line.number))
}
