//! The pictures that were pasted into a word processor's file.

use std::io::Cursor;

use super::source::Allowance;
use super::source::archive::Archive;
use crate::limits;

/// Where Word and OpenDocument keep them.
const FOLDERS: [&str; 2] = ["word/media/", "Pictures/"];

/// Hands each to `visit`. A file of any other kind has none.
pub(crate) fn pasted_pictures(file: &[u8], mut visit: impl FnMut(Vec<u8>)) {
    let opened = (file.starts_with(b"PK")).then(|| Archive::open(Cursor::new(file)));
    let Some(Ok((archive, mut entries))) = opened else {
        return;
    };
    entries.retain(|entry| FOLDERS.iter().any(|it| entry.path.starts_with(it)));
    // `image2` comes before `image10`.
    entries.sort_by(|a, b| (a.path.len(), &a.path).cmp(&(b.path.len(), &b.path)));
    let mut allowance: Allowance = Allowance::new();
    for entry in entries.iter().take(limits::PASTED_PICTURES) {
        archive
            .read(&entry.place, &mut allowance)
            .into_iter()
            .for_each(&mut visit);
    }
}
