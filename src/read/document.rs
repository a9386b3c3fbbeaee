//! What is left of a file once its format is taken off: lines of plain text that know their place.
//!
//! Every format writes the same plain text, so that nothing after it knows about formats:
//!
//! - a subscript is `_{AB}`, a superscript `^{2}` and a prime `'`, with no space around or inside;
//! - commands and symbol fonts become Unicode (`→`, `⇒`, `ε`, `λ`, `|`, `¬`);
//! - a line break that the reader of the file would see starts a new [`Line`];
//! - table cells, alignment marks and wide spaces are parted by a tab;
//! - struck-out or deleted text is one [`STRUCK`], and a glyph with no known meaning one [`LOST`];
//! - emphasis, fences, maths delimiters and the format's own comments are gone.

use serde::{Deserialize, Serialize};

/// Stands where text was struck out, so that what is left is not mistaken for an empty right side.
pub(crate) const STRUCK: char = '\u{2421}';
/// Stands for a glyph that could not be turned into a character.
pub(crate) const LOST: char = '\u{FFFD}';

/// The causes given for a file with nothing in it, and for one with nothing but markup.
pub(crate) const EMPTY_FILE: &str = "the file is empty";
pub(crate) const NO_TEXT: &str = "the file holds no text";

/// Where the first unmistakable arrow of `text` starts. Formats use this to keep rules apart; what
/// counts as a rule is decided later.
pub(crate) fn find_arrow(text: &str) -> Option<usize> {
    let is_arrow = |at: &usize| -> bool {
        let arrows: [&str; 8] = ["->", "-->", "–>", "=>", "::=", "→", "⟶", "⇒"];
        arrows.iter().any(|arrow| text[*at..].starts_with(arrow))
    };
    text.match_indices(['-', '–', '=', ':', '→', '⟶', '⇒'])
        .map(|(at, _)| at)
        .find(is_arrow)
}

pub(crate) fn holds_arrow(text: &str) -> bool {
    find_arrow(text).is_some()
}

/// One line as its reader sees it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Line {
    /// From 1: the line of the source file, which several lines may share. A format that has no
    /// lines of its own (Word, RTF, PDF, a notebook) counts the lines that it yields.
    pub number: usize,
    pub text: String,
}

/// A rule from a format that marks its symbols itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Production {
    pub line: usize,
    pub left: String,
    /// One entry per symbol; none for the empty word.
    pub right: Vec<String>,
}

/// A grammar that needs no searching for, as in a JFLAP file.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Productions {
    pub start: String,
    pub rules: Vec<Production>,
}

/// The content of one file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Document {
    /// With `productions`, these are only for showing.
    pub lines: Vec<Line>,
    pub productions: Option<Productions>,
    /// The text was pieced together from glyphs, so a strange symbol may be our fault.
    pub from_glyphs: bool,
    /// What was assumed on the way, each a sentence for the student.
    pub assumptions: Vec<String>,
    /// Why the text may not be the whole answer (a picture, a lost glyph), each a clause such as
    /// "the file holds a picture, which was not read". An answer with doubts never loses marks:
    /// unless it is right as read, it is held for review.
    pub doubts: Vec<String>,
}

impl Document {
    /// Takes text as it stands, one line per line.
    pub fn from_text(text: &str) -> Self {
        let lines: Vec<Line> = (1..)
            .zip(text.lines())
            .map(|(number, text)| Line {
                number,
                text: text.to_owned(),
            })
            .collect();
        Self {
            lines,
            ..Self::default()
        }
    }
}

/// Why a file yields no text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{cause}")]
pub(crate) struct Unreadable {
    /// A clause such as "the file is a photo, and photos are not read". A limit is named.
    pub cause: String,
}

impl Unreadable {
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
        }
    }

    /// The file has more of something than is allowed: `what` is a plural such as "macro expansions".
    pub fn past_limit(limit: usize, what: &str) -> Self {
        Self::new(format!("the file passes the limit of {limit} {what}"))
    }
}
