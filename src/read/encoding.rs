//! Bytes to text, whatever saved them.

use super::document::Unreadable;

/// Decodes a text file and ends every line with `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    let (text, _, malformed) = encoding_rs::UTF_8.decode(bytes);
    if malformed {
        return Err(Unreadable::new("the file is not UTF-8 or UTF-16 text"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}
