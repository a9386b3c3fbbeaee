//! Lists a folder on disk. Links are never followed, so none leads outside it or round in a loop.

use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use super::allowance::cannot_read;
use super::entry::{ListedFile, Storage, link, refused};
use super::listing::Inventory;
use super::litter::is_litter;
use crate::limits;
use crate::lms::names::printable;

pub(super) fn list(root: &Path, not_submissions: &[&Path]) -> io::Result<Inventory> {
    let mut walk: FolderWalk = FolderWalk {
        not_submissions: not_submissions
            .iter()
            .flat_map(|path| spellings(path))
            .collect(),
        listing: Inventory::default(),
    };
    walk.folder(&root.canonicalize()?, "", 0)?;
    Ok(walk.listing)
}

/// The real path of a file, and, in case it is a link, of the link itself.
fn spellings(path: &Path) -> impl Iterator<Item = PathBuf> {
    let in_place = || -> Option<PathBuf> {
        let path: PathBuf = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    [path.canonicalize().ok(), in_place()].into_iter().flatten()
}

struct FolderWalk {
    not_submissions: Vec<PathBuf>,
    listing: Inventory,
}

impl FolderWalk {
    fn folder(&mut self, folder: &Path, prefix: &str, depth: usize) -> io::Result<()> {
        let children: Vec<DirEntry> = fs::read_dir(folder)?.collect::<io::Result<_>>()?;
        for child in children {
            let name: String = printable(child.file_name().as_encoded_bytes());
            if !is_litter(&name) {
                self.child(&child, format!("{prefix}{name}"), depth);
            }
        }
        Ok(())
    }

    fn child(&mut self, child: &DirEntry, mut path: String, depth: usize) {
        let on_disk: PathBuf = child.path();
        let kind: io::Result<fs::FileType> = child.file_type();
        if kind.as_ref().is_ok_and(fs::FileType::is_dir) {
            path.push('/');
        }
        if self.not_submissions.contains(&on_disk) {
            return self.listing.set_aside.push(path);
        }
        let place: Storage = match kind {
            Ok(kind) if kind.is_file() => Storage::Disk(on_disk),
            Ok(kind) if kind.is_symlink() => link(),
            Ok(kind) if !kind.is_dir() => refused("it is a pipe, a socket or a device, not a file"),
            Ok(_) if depth >= limits::NESTING => refused(format!(
                "folders are nested deeper than the limit of {}",
                limits::NESTING
            )),
            Ok(_) => match self.folder(&on_disk, &path, depth + 1) {
                Ok(()) => Storage::Folder,
                Err(error) => Storage::Refused(cannot_read(&error)),
            },
            Err(error) => Storage::Refused(cannot_read(&error)),
        };
        self.listing.entries.push(ListedFile { path, place });
    }
}
