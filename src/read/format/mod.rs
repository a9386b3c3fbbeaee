//! Tells a file's format and takes it off.
//!
//! A format is one module with a `recognises` and a `read`, and one line in [`BINARY_FORMATS`] or
//! [`TEXT_FORMATS`]. Most write their lines through [`writer::Writer`].

mod dictionary;
mod foreign;
mod html;
pub(crate) mod isolate;
mod jflap;
mod latex;
mod markdown;
mod notebook;
mod odt;
mod package;
mod pdf;
mod plain;
mod python;
mod rtf;
mod symbol_font;
#[cfg(test)]
mod tests;
mod typed;
mod wiki;
mod word;
mod writer;
mod xml;

use std::panic::catch_unwind;

use super::document::{Document, LOST, NO_TEXT, Unreadable};
use super::encoding::{Decoded, decode_with_notes};
use crate::limits::FILE_BYTES;

type Outcome = Result<Document, Unreadable>;
type BinaryFormat = (fn(&[u8]) -> bool, fn(&[u8], &[String]) -> Outcome);
type TextFormat = (fn(&Source) -> bool, fn(&Source) -> Outcome);

/// Formats told by their bytes alone. The first that recognises a file reads it.
const BINARY_FORMATS: [BinaryFormat; 5] = [
    (word::recognises, word::read),
    (odt::recognises, odt::read),
    (rtf::recognises, rtf::read),
    (pdf::recognises, pdf::read),
    (foreign::recognises, foreign::refuse),
];

/// Formats told from decoded text, likewise. What none of them recognises is plain text.
const TEXT_FORMATS: [TextFormat; 10] = [
    (notebook::recognises, notebook::read),
    (jflap::recognises, jflap::read),
    (word::recognises_flat, word::read_flat),
    (odt::recognises_flat, odt::read_flat),
    (latex::recognises, latex::read),
    (wiki::recognises, wiki::read),
    (html::recognises, html::read),
    (dictionary::recognises, dictionary::read),
    (python::recognises, python::read),
    (markdown::recognises, markdown::read),
];

/// A decoded text file.
struct Source<'a> {
    /// In lower case, without the dot; empty if there is none.
    extension: &'a str,
    text: &'a str,
    terminals: &'a [String],
}

/// Extracts the text of the file called `name`. The exercise's `terminals` tell markup from symbols.
pub(crate) fn extract(name: &str, bytes: &[u8], terminals: &[String]) -> Outcome {
    catch_unwind(|| read(name, bytes, terminals))
        .unwrap_or_else(|_| Err(Unreadable::new("the file made its reader fail")))
}

fn read(name: &str, bytes: &[u8], terminals: &[String]) -> Outcome {
    if bytes.len() > FILE_BYTES {
        return Err(Unreadable::past_limit(FILE_BYTES >> 20, "MB in one file"));
    }
    let mut document: Document = match BINARY_FORMATS.iter().find(|format| format.0(bytes)) {
        Some((_, read)) => read(bytes, terminals)?,
        None => read_text(name, bytes, terminals)?,
    };
    if let Some(line) = document.lines.iter().find(|line| line.text.contains(LOST)) {
        let number: usize = line.number;
        let doubt: String = format!("line {number} holds a symbol that could not be read");
        document.doubts.push(doubt);
    }
    if document.lines.iter().all(|it| it.text.trim().is_empty()) {
        return Err(Unreadable::new(match document.doubts.first() {
            Some(doubt) => format!("there is no text to read: {doubt}"),
            None => NO_TEXT.to_owned(),
        }));
    }
    Ok(document)
}

fn read_text(name: &str, bytes: &[u8], terminals: &[String]) -> Outcome {
    let decoded: Decoded = decode_with_notes(bytes)?;
    let extension: &str = name.rsplit_once('.').map_or("", |(_, it)| it);
    let source: Source = Source {
        extension: &extension.to_ascii_lowercase(),
        text: &decoded.text,
        terminals,
    };
    let mut document: Document = match TEXT_FORMATS.iter().find(|format| format.0(&source)) {
        Some((_, read)) => read(&source)?,
        None => plain::read(&source)?,
    };
    document.assumptions.extend(decoded.assumptions);
    document.doubts.extend(decoded.doubts);
    Ok(document)
}

/// Whether the file goes to a third-party reader whose work we cannot bound.
fn needs_isolation(bytes: &[u8]) -> bool {
    bytes.len() <= FILE_BYTES && (pdf::recognises(bytes) || package::is_zip(bytes))
}

fn is_terminal(terminals: &[String], symbol: &str) -> bool {
    terminals.iter().any(|terminal| terminal == symbol)
}

/// Whether `needle` occurs in `bytes`.
fn holds(bytes: &[u8], needle: &[u8]) -> bool {
    memchr::memmem::find(bytes, needle).is_some()
}
