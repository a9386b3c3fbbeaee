//! Making a grammar of a listing: which text is which symbol, and what a blank means.

mod blanks;
mod draft;
mod interpreter;
mod rules;
mod symbols;
mod terminals;

pub(crate) use draft::{Draft, Place, Scope, Spot};
pub(crate) use rules::interpret;
