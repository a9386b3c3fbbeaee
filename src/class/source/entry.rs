//! One file among the submissions, and where its bytes are.

use std::path::PathBuf;

use crate::document::Unreadable;

/// One file or folder. The path is printable, relative, and joined by `/`; a folder's ends in `/`.
#[derive(Clone, Debug)]
pub(crate) struct ListedFile {
    pub path: String,
    pub place: Storage,
}

#[derive(Clone, Debug)]
pub(crate) enum Storage {
    Disk(PathBuf),
    /// A position in the archive.
    Packed(usize),
    /// Listed so that a student whose folder is empty is still seen.
    Folder,
    Refused(Unreadable),
}

pub(super) fn refused(cause: impl Into<String>) -> Storage {
    Storage::Refused(Unreadable::new(cause))
}

pub(super) fn link() -> Storage {
    refused("the file is a link, and links are not followed")
}
