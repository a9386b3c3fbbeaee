//! Bytes to a grammar.

pub(crate) mod document;
pub(crate) mod encoding;
pub(crate) mod format;
