//! Tells a file's format and takes it off.

pub(crate) mod isolate;

use super::document::{Document, Unreadable};
use super::encoding::decode;

/// Extracts the text of the file called `name`. The exercise's `terminals` tell markup from symbols.
pub(crate) fn extract(
    _name: &str,
    bytes: &[u8],
    _terminals: &[String],
) -> Result<Document, Unreadable> {
    Ok(Document::from_text(&decode(bytes)?))
}

/// Whether the file goes to a third-party reader whose work we cannot bound.
fn needs_isolation(bytes: &[u8]) -> bool {
    bytes.starts_with(b"%PDF-")
}
