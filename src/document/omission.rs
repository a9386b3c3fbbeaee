//! What a document's lines lack or may have wrong, and where.

use serde::{Deserialize, Serialize};

/// A place at which the text may not be all that the student wrote.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Omission {
    pub what: Unread,
    /// How many lines begin before it, so it stands in or below the last of those. None where it
    /// bears on the whole file.
    pub after: Option<usize>,
}

impl Omission {
    pub fn everywhere(what: Unread) -> Self {
        Self { what, after: None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Unread {
    Picture,
    EmbeddedObject,
    /// Text that is taken from another file.
    OtherFile,
    /// A rule in a header, a footnote or a comment.
    RuleInMargin,
    /// The order of text that stands in columns.
    Columns,
    /// A glyph with no known meaning.
    Symbol,
    /// Rules with characters that depend on this encoding, which was guessed.
    Encoding(String),
    /// Rules that a notebook's cell printed.
    PrintedRules,
    /// Rules in a program's data.
    ProgramData,
    /// All that follows a LaTeX conditional that is never closed.
    OpenConditional,
    CutShort,
    EquationSign,
    Damage,
    /// `—` and `¿` from TeX, taken for `|` and `>`.
    Misprint,
    TallBrace,
    Annotation,
    StrayLine,
    Overprint,
    GuessedSymbols,
    InvisibleText,
    RotatedText,
}
