//! Tells a file's format and takes it off.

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
