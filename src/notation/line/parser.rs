//! What the steps of parsing a line share.

use super::statement::Statement;
use crate::notation::Context;
use crate::notation::names::{Piece, Vocabulary};

/// Tells what lines are. It knows every name that the file gives rules to.
pub(super) struct LineParser<'a> {
    pub context: &'a Context<'a>,
    pub vocabulary: Vocabulary,
}

impl LineParser<'_> {
    pub fn pieces(&self, text: &str) -> Vec<Piece> {
        self.vocabulary.cuts(text).swap_remove(0)
    }

    pub fn pieces_of(&self, statement: &Statement) -> Vec<Piece> {
        let chunks = statement
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.chunks);
        chunks
            .filter(|chunk| !chunk.text.is_empty())
            .flat_map(|chunk| self.pieces(&chunk.text))
            .collect()
    }
}
