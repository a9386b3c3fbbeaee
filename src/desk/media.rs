//! The kinds of file that a browser is given to show. They are told by their bytes, never by a name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Medium {
    pub media_type: &'static str,
    pub extension: &'static str,
}

const fn medium(media_type: &'static str, extension: &'static str) -> Medium {
    Medium {
        media_type,
        extension,
    }
}

pub(super) const PDF: Medium = medium("application/pdf", "pdf");
const SVG: Medium = medium("image/svg+xml", "svg");

/// Bytes at an offset, and the picture that they mark.
const SIGNATURES: [(usize, &[u8], Medium); 12] = [
    (0, b"\x89PNG", medium("image/png", "png")),
    (0, b"\xFF\xD8\xFF", medium("image/jpeg", "jpg")),
    (0, b"GIF87a", medium("image/gif", "gif")),
    (0, b"GIF89a", medium("image/gif", "gif")),
    (8, b"WEBPVP8", medium("image/webp", "webp")),
    (4, b"ftypavif", medium("image/avif", "avif")),
    (4, b"ftyphei", medium("image/heic", "heic")),
    (4, b"ftypmif", medium("image/heic", "heic")),
    (0, b"II*\0", medium("image/tiff", "tiff")),
    (0, b"MM\0*", medium("image/tiff", "tiff")),
    (6, b"\0\0\0\0\x36\0\0\0", medium("image/bmp", "bmp")),
    (0, b"%PDF-", PDF),
];

/// Bytes in which a PDF's header or a drawing's first element must stand.
const HEAD: usize = 1024;

impl Medium {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let head: &[u8] = &bytes[..bytes.len().min(HEAD)];
        let is_at = |at: usize, sign: &[u8]| head.get(at..).is_some_and(|it| it.starts_with(sign));
        let holds = |within: &[u8], sign: &[u8]| memchr::memmem::find(within, sign).is_some();
        let opens = |sign: &&[u8]| head.trim_ascii_start().starts_with(sign);
        let openings: [&[u8]; 3] = [b"<svg", b"<?xml", b"<!DOCTYPE svg"];
        match SIGNATURES.iter().find(|(at, sign, _)| is_at(*at, sign)) {
            Some(found) => Some(found.2),
            None if is_at(0, b"PK") => None,
            None if holds(head, b"%PDF-") && holds(bytes, b"endobj") => Some(PDF),
            None => (openings.iter().any(opens) && holds(head, b"<svg") && !holds(head, b"<html"))
                .then_some(SVG),
        }
    }
}
