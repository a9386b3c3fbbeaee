//! The files in a folder or a zip, listed first and read later, from any thread.

pub(super) mod archive;
mod folder;
pub(super) mod litter;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::output::is_our_mark;
use crate::document::Unreadable;
use crate::limits;
use crate::lms::names::base_name;
use archive::{Archive, SharedFile};

/// One file or folder. The path is printable, relative, and joined by `/`; a folder's ends in `/`.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub path: String,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(super) enum Place {
    Disk(PathBuf),
    /// A position in the archive.
    Packed(usize),
    /// Listed so that a student whose folder is empty is still seen.
    Folder,
    Refused(Unreadable),
}

/// Why there is no class to grade.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SourceError {
    #[error("there is no such folder or zip")]
    Missing,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("this is neither a folder nor a zip; to grade one answer, use `cnfgrade check`")]
    SingleFile,
    #[error(transparent)]
    Archive(#[from] Unreadable),
    #[error("this is a folder of results; give the folder or zip that holds the answers")]
    Results,
    #[error("there are no submissions in it; expected a file or a folder per student")]
    Empty,
}

/// Where the submissions are.
pub(super) enum Source {
    Folder,
    Archive(Archive<SharedFile>),
}

/// What a source holds.
#[derive(Default)]
pub(super) struct Listing {
    /// Sorted by path.
    pub entries: Vec<Entry>,
    /// The paths of results and of the teacher's own files.
    pub set_aside: Vec<String>,
}

impl Source {
    /// Lists `root`, without litter, results, or anything in `not_submissions`.
    pub fn open(root: &Path, not_submissions: &[&Path]) -> Result<(Self, Listing), SourceError> {
        let kind: fs::Metadata = fs::metadata(root).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => SourceError::Missing,
            _ => error.into(),
        })?;
        let (source, mut listing): (Self, Listing) = if kind.is_dir() {
            (Self::Folder, folder::list(root, not_submissions)?)
        } else if kind.is_file() && is_zip(root)? {
            let (archive, entries): (Archive<SharedFile>, Vec<Entry>) =
                Archive::open(SharedFile::open(root)?)?;
            (
                Self::Archive(archive),
                Listing {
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
    pub fn read(&self, place: &Place, allowance: &mut Allowance) -> Result<Vec<u8>, Unreadable> {
        match (place, self) {
            (Place::Disk(path), _) => {
                let file: File = File::open(path).map_err(|error| cannot_read(&error))?;
                let size: u64 = file.metadata().map_err(|error| cannot_read(&error))?.len();
                allowance.read(file, size)
            }
            (Place::Refused(cause), _) => Err(cause.clone()),
            (_, Self::Archive(archive)) => archive.read(place, allowance),
            (_, Self::Folder) => Ok(Vec::new()),
        }
    }
}

impl Listing {
    /// Drops the output folders of earlier runs, which carry our mark.
    fn set_results_aside(&mut self) -> Result<(), SourceError> {
        for Entry { path, .. } in &self.entries {
            let path: &str = path.trim_end_matches('/');
            if is_our_mark(base_name(path)) {
                let (folder, _): (&str, &str) =
                    path.rsplit_once('/').ok_or(SourceError::Results)?;
                self.set_aside.push(format!("{folder}/"));
            }
        }
        self.set_aside.sort();
        self.set_aside.dedup();
        // A folder that only leads to something set aside is no student with an empty folder.
        self.entries.retain(|Entry { path, .. }| {
            !self
                .set_aside
                .iter()
                .any(|aside| leads_to(aside, path) || leads_to(path, aside))
        });
        Ok(())
    }
}

/// Whether `folder` is a folder, and `path` is it or lies in it.
pub(super) fn leads_to(folder: &str, path: &str) -> bool {
    folder.ends_with('/') && path.starts_with(folder)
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

/// How many more bytes one student's files may come to.
pub(super) struct Allowance(u64);

impl Allowance {
    pub fn new() -> Self {
        Self(limits::STUDENT_BYTES as u64)
    }

    /// Reads a file that claims to be `size` bytes long, and never more than that.
    fn read(&mut self, file: impl Read, size: u64) -> Result<Vec<u8>, Unreadable> {
        let past = |what: &str, limit: usize| {
            Unreadable::new(format!(
                "{what} larger than the limit of {} MiB",
                limit >> 20
            ))
        };
        if size > limits::FILE_BYTES as u64 {
            return Err(past("the file is", limits::FILE_BYTES));
        }
        self.0 = (self.0.checked_sub(size))
            .ok_or_else(|| past("together, the student's files are", limits::STUDENT_BYTES))?;
        let mut bytes: Vec<u8> = Vec::with_capacity(size as usize + 1);
        file.take(size + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| cannot_read(&error))?;
        if bytes.len() as u64 > size {
            return Err(Unreadable::new(
                "the file is damaged: it is longer than its stated size",
            ));
        }
        Ok(bytes)
    }
}

/// The system's own wording differs between machines, so the kind of error stands for it.
fn cannot_read(error: &io::Error) -> Unreadable {
    match error.kind() {
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
            Unreadable::new("the file is damaged inside its zip")
        }
        kind => Unreadable::new(format!("it could not be read ({kind})")),
    }
}

fn refused(cause: impl Into<String>) -> Place {
    Place::Refused(Unreadable::new(cause))
}

fn link() -> Place {
    refused("the file is a link, and links are not followed")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_checked_before_reading_and_not_trusted() {
        let cause = |left: u64, size: u64| {
            Allowance(left)
                .read(io::repeat(0), size)
                .unwrap_err()
                .to_string()
        };
        assert_eq!(
            cause(u64::MAX, 1 << 40),
            "the file is larger than the limit of 100 MiB"
        );
        assert_eq!(
            cause(5, 6),
            "together, the student's files are larger than the limit of 300 MiB"
        );
        assert_eq!(
            cause(9, 6),
            "the file is damaged: it is longer than its stated size"
        );
    }
}
