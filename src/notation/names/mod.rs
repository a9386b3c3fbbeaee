//! The names that an answer uses, and what each of them is.

mod cut;
mod spelling;
mod vocabulary;

pub(super) use spelling::group_length;
pub(crate) use spelling::{canonical, loose, variable_spelled};
pub(super) use vocabulary::{NameKind, Piece, Vocabulary};
