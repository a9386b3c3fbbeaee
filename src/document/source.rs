//! What a format's reader is given, and what it gives back.

use super::{Document, Unreadable};

pub(super) type Extracted = Result<Document, Unreadable>;

/// A decoded text file.
pub(super) struct Source<'a> {
    /// In lower case, without the dot; empty if there is none.
    pub extension: &'a str,
    pub text: &'a str,
    /// Signs such as `$` and `*` are markup unless they are among these.
    pub terminals: &'a [String],
}

pub(super) fn is_terminal(terminals: &[String], symbol: &str) -> bool {
    terminals.iter().any(|terminal| terminal == symbol)
}

/// Whether `needle` occurs in `bytes`.
pub(super) fn holds(bytes: &[u8], needle: &[u8]) -> bool {
    memchr::memmem::find(bytes, needle).is_some()
}
