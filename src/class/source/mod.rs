//! The files in a folder or a zip, listed first and read later, from any thread.

mod allowance;
pub(super) mod archive;
mod entry;
mod error;
mod folder;
mod listing;
pub(super) mod litter;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::document::Unreadable;
pub(super) use allowance::Allowance;
use allowance::cannot_read;
use archive::{Archive, SharedFile};
pub(super) use entry::{ListedFile, Storage};
pub(super) use error::SourceError;
pub(super) use listing::{Inventory, leads_to};

/// Where the submissions are.
pub(super) enum ClassSource {
    Folder,
    Archive(Archive<SharedFile>),
}

impl ClassSource {
    /// Lists `root`, without litter, results, or anything in `not_submissions`.
    pub fn open(root: &Path, not_submissions: &[&Path]) -> Result<(Self, Inventory), SourceError> {
        let kind: fs::Metadata = fs::metadata(root).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => SourceError::Missing,
            _ => error.into(),
        })?;
        let (source, mut listing): (Self, Inventory) = if kind.is_dir() {
            (Self::Folder, folder::list(root, not_submissions)?)
        } else if kind.is_file() && is_zip(root)? {
            let (archive, entries): (Archive<SharedFile>, Vec<ListedFile>) =
                Archive::open(SharedFile::open(root)?)?;
            (
                Self::Archive(archive),
                Inventory {
                    entries,
                    set_aside: Vec::new(),
                },
            )
        } else {
            return Err(SourceError::SingleFile);
        };
        listing.set_results_aside()?;
        listing
            .entries
            .sort_by(|one, other| one.path.cmp(&other.path));
        Ok((source, listing))
    }

    /// Reads a file, and takes its size out of the student's `allowance`.
    pub fn read(&self, place: &Storage, allowance: &mut Allowance) -> Result<Vec<u8>, Unreadable> {
        match (place, self) {
            (Storage::Disk(path), _) => {
                let file: File = File::open(path).map_err(|error| cannot_read(&error))?;
                let size: u64 = file.metadata().map_err(|error| cannot_read(&error))?.len();
                allowance.read(file, size)
            }
            (Storage::Refused(cause), _) => Err(cause.clone()),
            (_, Self::Archive(archive)) => archive.read(place, allowance),
            (_, Self::Folder) => Ok(Vec::new()),
        }
    }
}

/// Word files and their kin are zips inside, but are one student's answer.
fn is_zip(path: &Path) -> io::Result<bool> {
    let has_extension = |wanted: &str| {
        path.extension()
            .is_some_and(|found| found.eq_ignore_ascii_case(wanted))
    };
    let mut start: Vec<u8> = Vec::new();
    File::open(path)?.take(2).read_to_end(&mut start)?;
    Ok(has_extension("zip")
        || (start == b"PK" && !["docx", "odt", "pages"].into_iter().any(has_extension)))
}
