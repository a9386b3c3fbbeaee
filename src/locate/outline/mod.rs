//! The headings and numbers of a file, as a tree.

mod label;
mod landmark;
mod numbering;
mod tree;

pub(crate) use label::Label;
pub(super) use landmark::Purpose;
pub(super) use tree::{Node, Outline};
