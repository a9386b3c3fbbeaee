//! Keeps the columns of a table whose rows leave out the cells that reach down from above.

use super::writer::Writer;
use crate::limits::TABLE_SPAN;

#[derive(Default)]
pub(super) struct RowSpans {
    /// For each column, how many rows it is taken for, from the open one on.
    taken: Vec<usize>,
    column: usize,
}

impl RowSpans {
    pub fn column(&self) -> usize {
        self.column
    }

    pub fn start_cell(&mut self, out: &mut Writer) {
        out.start_cell();
        while self.taken.get(self.column).is_some_and(|&rows| rows > 0) {
            out.end_cell();
            self.column += 1;
        }
    }

    pub fn end_cell(&mut self, columns: usize, rows: usize, out: &mut Writer) {
        let end: usize = self.column + columns.clamp(1, TABLE_SPAN);
        if rows > 1 && end <= TABLE_SPAN {
            self.taken.resize(self.taken.len().max(end), 0);
            self.taken[self.column..end].fill(rows);
        }
        self.column = end;
        out.end_wide_cell(columns);
    }

    pub fn end_row(&mut self, out: &mut Writer) {
        self.taken
            .iter_mut()
            .for_each(|rows| *rows = rows.saturating_sub(1));
        self.column = 0;
        out.end_row();
    }
}
