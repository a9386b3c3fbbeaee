//! A right answer, as edits to a wrong one. The search in `fix` and the diagnosis both make these.

use crate::grammar::Grammar;
use crate::grammar::edit::Edit;

#[derive(Clone, Debug)]
pub(crate) struct Fix {
    /// Has the answer's names, and perhaps more after them.
    pub grammar: Grammar,
    pub edits: Vec<Edit>,
}
