//! Lists and reads a zip without unpacking it, so no path in it is ever used on disk.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use zip::ZipArchive;
use zip::read::{Config, ZipFile, ZipFileEntry};
use zip::result::{ZipError, ZipResult};
use zip::unstable::read::ZipIterable;

use super::allowance::Allowance;
use super::entry::{ListedFile, Storage, link, refused};
use super::litter::is_litter;
use crate::document::Unreadable;
use crate::limits;
use crate::lms::names::printable;

const ESCAPED_SLASH: &str = "%2F";

pub(crate) struct Archive<R>(ZipArchive<R>);

impl<R: Read + Seek + Clone> Archive<R> {
    pub(in crate::class) fn open(reader: R) -> Result<(Self, Vec<ListedFile>), Unreadable> {
        let mut directory: ZipIterable<R> =
            ZipIterable::try_new(reader.clone(), Config::default()).map_err(unreadable)?;
        if directory.len() > limits::ARCHIVE_ENTRIES {
            let limit: usize = limits::ARCHIVE_ENTRIES;
            return Err(Unreadable::new(format!(
                "the zip has more than the limit of {limit} entries"
            )));
        }
        let zip: ZipArchive<R> = ZipArchive::new(reader).map_err(unreadable)?;
        let contested: HashSet<Vec<u8>> = if zip.has_duplicate_names() {
            contested_names(&mut directory).map_err(unreadable)?
        } else {
            HashSet::new()
        };
        let mut entries: Vec<ListedFile> = Vec::with_capacity(zip.len());
        for index in 0..zip.len() {
            let file: ZipFileEntry<'_> = zip.by_index_data(index).map_err(unreadable)?;
            let place: Storage = if contested.contains(file.name_raw()) {
                refused("the zip holds different files under this one name")
            } else if file.is_symlink() {
                link()
            } else if file.encrypted() {
                refused("the file is locked with a password")
            } else {
                Storage::Packed(index)
            };
            entries.extend(entry(&file.name().map_err(unreadable)?, place));
        }
        Ok((Self(zip), entries))
    }

    pub(in crate::class) fn read(
        &self,
        place: &Storage,
        allowance: &mut Allowance,
    ) -> Result<Vec<u8>, Unreadable> {
        match place {
            Storage::Packed(index) => {
                let mut zip: ZipArchive<R> = self.0.clone();
                let file: ZipFile<'_, R> = zip.by_index(*index).map_err(unreadable)?;
                let size: u64 = file.size();
                allowance.read(file, size)
            }
            Storage::Refused(cause) => Err(cause.clone()),
            Storage::Disk(_) | Storage::Folder => Ok(Vec::new()),
        }
    }
}

/// Names under which the zip holds different contents. Its index would show only the last.
fn contested_names<R: Read + Seek>(directory: &mut ZipIterable<R>) -> ZipResult<HashSet<Vec<u8>>> {
    let mut first_seen: HashMap<Vec<u8>, (u32, u64)> = HashMap::new();
    let mut contested: HashSet<Vec<u8>> = HashSet::new();
    for file in directory.files()? {
        let file: ZipFileEntry<'_> = file?;
        let content: (u32, u64) = (file.crc32(), file.size());
        if *first_seen
            .entry(file.name_raw().to_vec())
            .or_insert(content)
            != content
        {
            contested.insert(file.name_raw().to_vec());
        }
    }
    Ok(contested)
}

/// Tidies a name. Of litter, only the folder that it lies in is kept.
fn entry(name: &str, place: Storage) -> Option<ListedFile> {
    let mut parts: Vec<String> = name
        .split(['/', '\\'])
        .filter(|part| !["", "."].contains(part))
        .map(|part| printable(part.as_bytes()))
        .collect();
    let litter_at: Option<usize> = parts.iter().position(|part| is_litter(part));
    parts.truncate(litter_at.unwrap_or(parts.len()));
    // A path that starts outside belongs in nobody's folder, so it stays one name.
    let path: String = parts.join(if parts.first()? == ".." {
        ESCAPED_SLASH
    } else {
        "/"
    });
    Some(if litter_at.is_some() || name.ends_with(['/', '\\']) {
        ListedFile {
            path: path + "/",
            place: Storage::Folder,
        }
    } else if parts.iter().any(|part| part == "..") {
        ListedFile {
            path,
            place: refused("its path in the zip leads out of its folder"),
        }
    } else {
        ListedFile { path, place }
    })
}

impl ListedFile {
    /// Whether its path in a zip started with `../`.
    pub fn starts_outside(&self) -> bool {
        self.path
            .strip_prefix("..")
            .is_some_and(|rest| rest.starts_with(ESCAPED_SLASH))
    }
}

fn unreadable(error: ZipError) -> Unreadable {
    Unreadable::new(match error {
        ZipError::CompressionMethodNotSupported(_) | ZipError::UnsupportedArchive(_) => {
            "the zip is packed in a way that is not read; unpack it first"
        }
        _ => "the zip is damaged or incomplete",
    })
}

/// One open file with a position per clone. Threads take turns to read, and unpack side by side.
#[derive(Clone)]
pub(crate) struct SharedFile {
    /// The file and where it stands.
    file: Arc<Mutex<(BufReader<File>, u64)>>,
    length: u64,
    position: u64,
}

impl SharedFile {
    pub fn open(path: &Path) -> io::Result<Self> {
        let file: File = File::open(path)?;
        let length: u64 = file.metadata()?.len();
        Ok(Self {
            file: Arc::new(Mutex::new((BufReader::new(file), 0))),
            length,
            position: 0,
        })
    }
}

impl Read for SharedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position >= self.length {
            return Ok(0);
        }
        let (file, at): &mut (BufReader<File>, u64) =
            &mut self.file.lock().unwrap_or_else(PoisonError::into_inner);
        // A relative seek keeps what is buffered.
        file.seek_relative(self.position as i64 - *at as i64)?;
        *at = self.position;
        let count: usize = file.read(buffer)?;
        *at += count as u64;
        self.position = *at;
        Ok(count)
    }
}

impl Seek for SharedFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position: Option<u64> = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => self.length.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lms::feedback_zip::pack;
    use proptest::prelude::*;

    fn tidy(name: &str) -> Option<(String, bool)> {
        entry(name, Storage::Packed(0))
            .map(|entry| (entry.path, matches!(entry.place, Storage::Packed(_))))
    }

    #[test]
    fn names_are_tidied() {
        assert_eq!(tidy("/./ann\\a.txt"), Some(("ann/a.txt".into(), true)));
        assert_eq!(tidy("ann/.git/config"), Some(("ann/".into(), false)));
        assert_eq!(
            tidy("bob/../ann.txt"),
            Some(("bob/../ann.txt".into(), false))
        );
        assert_eq!(tidy("../ann.txt"), Some(("..%2Fann.txt".into(), false)));
        assert_eq!(tidy("__MACOSX/ann.txt"), None);
    }

    proptest! {
        #[test]
        fn a_damaged_zip_never_yields_other_bytes(at in 0usize..200, byte: u8) {
            let files = ["a.txt", "b.txt"].map(|name| (name, Ok(b"S -> a".to_vec())));
            let mut bytes = pack(files.into_iter()).unwrap();
            bytes[at] = byte;
            if let Ok((archive, entries)) = Archive::open(io::Cursor::new(&bytes[..])) {
                for entry in entries.iter().filter(|entry| !matches!(entry.place, Storage::Folder)) {
                    if let Ok(read) = archive.read(&entry.place, &mut Allowance::new()) {
                        prop_assert_eq!(read, b"S -> a");
                    }
                }
            }
        }
    }
}
