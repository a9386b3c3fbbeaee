//! One file among the submissions, and where its bytes are.

use std::path::PathBuf;

use crate::document::Unreadable;

/// One file or folder. The path is printable, relative, and joined by `/`; a folder's ends in `/`.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub path: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) enum Place {
    Disk(PathBuf),
    /// A position in the archive.
    Packed(usize),
    /// Listed so that a student whose folder is empty is still seen.
    Folder,
    Refused(Unreadable),
}

pub(super) fn refused(cause: impl Into<String>) -> Place {
    Place::Refused(Unreadable::new(cause))
}

pub(super) fn link() -> Place {
    refused("the file is a link, and links are not followed")
}
