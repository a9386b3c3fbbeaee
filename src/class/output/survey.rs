//! Whose each file in the output folder is.

use std::collections::HashSet;
use std::fs::{self, DirEntry};
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::error::{Obstacle, OutputError, Owner, at};
use super::manifest::{Digest, FEEDBACK, MANIFEST, Manifest};
use crate::lms::names::{fold, printable};

pub(super) struct FolderSurvey {
    /// Files that we wrote and nobody has changed.
    pub ours: Manifest,
    pub theirs: Vec<Obstacle>,
}

impl FolderSurvey {
    /// Looks at `folder` and its feedback folder. `inputs` are canonical paths.
    pub fn take(folder: &Path, inputs: &[PathBuf]) -> Result<Self, OutputError> {
        let manifest: Manifest = read_manifest(folder)?;
        let mut found: Vec<(String, DirEntry)> = list(folder, "")?;
        let is_feedback = |(name, entry): &(String, DirEntry)| {
            name == FEEDBACK && entry.file_type().is_ok_and(|kind| kind.is_dir())
        };
        if let Some(position) = found.iter().position(is_feedback) {
            found.swap_remove(position);
            found.extend(list(&folder.join(FEEDBACK), &format!("{FEEDBACK}/"))?);
        }
        let real_folder: PathBuf = folder.canonicalize().unwrap_or_default();
        let digest_if_ours = |path: &str, entry: &DirEntry| -> Result<Digest, Owner> {
            if inputs.contains(&real_folder.join(path)) {
                return Err(Owner::Input);
            }
            let written: Vec<Digest> = manifest.digests(path);
            if written.is_empty() || !entry.file_type().is_ok_and(|kind| kind.is_file()) {
                return Err(Owner::Stranger);
            }
            let digest: Option<Digest> = Digest::of_file(&entry.path()).ok();
            digest
                .filter(|digest| written.contains(digest))
                .ok_or(Owner::Editor)
        };
        let (ours, mut theirs): (_, Vec<Obstacle>) =
            found.into_par_iter().partition_map(|(path, entry)| {
                match digest_if_ours(&path, &entry) {
                    Ok(digest) => rayon::iter::Either::Left((path, digest)),
                    Err(owner) => rayon::iter::Either::Right(Obstacle { path, owner }),
                }
            });
        theirs.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(Self {
            ours: Manifest(ours),
            theirs,
        })
    }

    /// Fails if writing one of `paths` could replace something of theirs, on any kind of disk.
    pub fn check<'a>(
        &self,
        folder: &Path,
        paths: impl Iterator<Item = &'a str>,
    ) -> Result<(), OutputError> {
        let wanted: HashSet<String> = paths.chain([FEEDBACK]).map(fold).collect();
        let obstacles: Vec<Obstacle> = self
            .theirs
            .iter()
            .filter(|file| wanted.contains(&fold(&file.path)))
            .cloned()
            .collect();
        if obstacles.is_empty() {
            return Ok(());
        }
        Err(OutputError::InTheWay {
            folder: folder.to_owned(),
            obstacles,
        })
    }
}

fn read_manifest(folder: &Path) -> Result<Manifest, OutputError> {
    let path: PathBuf = folder.join(MANIFEST);
    let Ok(kind) = fs::symlink_metadata(&path) else {
        return Ok(Manifest::default());
    };
    let bytes: Vec<u8> = if kind.is_file() {
        fs::read(&path).map_err(at(&path))?
    } else {
        Vec::new()
    };
    Manifest::parse(&String::from_utf8_lossy(&bytes)).ok_or_else(|| OutputError::InTheWay {
        folder: folder.to_owned(),
        obstacles: vec![Obstacle {
            path: MANIFEST.to_owned(),
            owner: Owner::Stranger,
        }],
    })
}

/// Names are composed, as ours are when written: some disks give them back decomposed.
fn list(folder: &Path, prefix: &str) -> Result<Vec<(String, DirEntry)>, OutputError> {
    let named = |entry: io::Result<DirEntry>| -> io::Result<(String, DirEntry)> {
        let entry: DirEntry = entry?;
        let name: String = printable(entry.file_name().as_encoded_bytes());
        Ok((prefix.chars().chain(name.nfc()).collect(), entry))
    };
    match fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        entries => entries
            .and_then(|entries| entries.map(named).collect())
            .map_err(at(folder)),
    }
}
