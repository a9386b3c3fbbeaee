//! The teacher's own decisions: a CSV file with a row for each.
//!
//! `grade` reads it as a [`table`]. The desk keeps it as a [`ledger`], which changes single rows
//! with [`splice`] and puts the result on the [`disk`].

mod columns;
mod disk;
mod ledger;
mod splice;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use ledger::{Ledger, LedgerError};
pub(crate) use table::{BadRow, Overrides, Ruling, cell_text, overrides_row, read_score};
