//! Names the kinds of file that are not read, so that the teacher knows what to open.

use super::package::is_zip;
use crate::document::Unreadable;
use crate::document::source::{Extracted, holds};

const PHOTO: &str = "a photo or scan";
const ARCHIVE: &str = "an archive";

/// Bytes at an offset, and what they mark.
const SIGNATURES: [(usize, &[u8], &str); 24] = [
    (0, b"\x89PNG", PHOTO),
    (0, b"\xFF\xD8\xFF", PHOTO),
    (0, b"GIF87a", PHOTO),
    (0, b"GIF89a", PHOTO),
    (0, b"II*\0", PHOTO),
    (0, b"MM\0*", PHOTO),
    (6, b"\0\0\0\0\x36\0\0\0", PHOTO),
    (8, b"WEBPVP8", PHOTO),
    (4, b"ftyphei", PHOTO),
    (4, b"ftypmif", PHOTO),
    (4, b"ftypavif", PHOTO),
    (4, b"ftyp", "a video or sound recording"),
    (0, b"<svg", "a drawing"),
    (0, b"%!PS", "a PostScript file"),
    (0, b"\xF7\x02", "a DVI file"),
    (0, b"\xE4\x52\x5C\x7B", "a OneNote notebook"),
    (0, b"\x7FELF", "a program"),
    (0, b"MZ\x90", "a program"),
    (0, b"\x1F\x8B", ARCHIVE),
    (0, b"Rar!\x1A", ARCHIVE),
    (0, b"7z\xBC\xAF", ARCHIVE),
    (0, b"\xFD7zXZ", ARCHIVE),
    (4, b"1AY&SY", ARCHIVE),
    (257, b"ustar", ARCHIVE),
];

/// Names of zip entries, and what they mark.
const PACKAGES: [(&[u8], &str); 5] = [
    (b"Index/Document.iwa", "an Apple Pages document"),
    (b"xl/workbook", "a spreadsheet"),
    (b"opendocument.spreadsheet", "a spreadsheet"),
    (b"ppt/presentation", "a slide show"),
    (b"opendocument.presentation", "a slide show"),
];

pub(super) fn recognises(bytes: &[u8]) -> bool {
    kind(bytes).is_some()
}

pub(super) fn refuse(bytes: &[u8], _terminals: &[String]) -> Extracted {
    Err(not_read(kind(bytes).unwrap_or("of an unknown kind")))
}

pub(super) fn not_read(kind: &str) -> Unreadable {
    Unreadable::new(format!("the file is {kind}, which is not read"))
}

fn kind(bytes: &[u8]) -> Option<&'static str> {
    if is_zip(bytes) {
        let package: Option<&(&[u8], &str)> =
            PACKAGES.iter().find(|(entry, _)| holds(bytes, entry));
        return Some(package.map_or(ARCHIVE, |(_, kind)| kind));
    }
    if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Some(if holds(bytes, b"E\0n\0c\0r\0y\0p\0t\0e\0d\0P") {
            "an Office document locked with a password"
        } else {
            "an Office document of the old kind (.doc)"
        });
    }
    let is_at = |at: usize, sign: &[u8]| bytes.get(at..).is_some_and(|it| it.starts_with(sign));
    let found: Option<&(usize, &[u8], &str)> =
        SIGNATURES.iter().find(|(at, sign, _)| is_at(*at, sign));
    found.map(|(_, _, kind)| *kind)
}
