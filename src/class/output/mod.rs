//! The output folder. Files are written to a hidden staging folder inside it and moved into place
//! only when all are complete, so a full disk or a kill leaves the earlier results whole. Only
//! files that the manifest vouches for are ever replaced or deleted.

mod error;
mod manifest;
mod survey;

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use tempfile::TempDir;

pub(crate) use error::OutputError;
use error::{Owner, at};
pub(crate) use manifest::FEEDBACK;
use manifest::{Digest, MANIFEST, Manifest};
use survey::FolderSurvey;

const STAGING_PREFIX: &str = ".cnfgrade-staging-";
/// Inside the staging folder: the earlier feedback folder, once the new one has taken its place.
const EARLIER_FEEDBACK: &str = "earlier-feedback";

/// Whether a file or folder with this name marks the folder around it as an output folder.
pub(super) fn is_our_mark(name: &str) -> bool {
    name == MANIFEST || name.starts_with(STAGING_PREFIX)
}

/// One run's files. Dropping this without [`Self::commit`] leaves the earlier results as they were.
pub(crate) struct Output {
    folder: PathBuf,
    inputs: Vec<PathBuf>,
    staging: TempDir,
    written: Mutex<Manifest>,
    /// Held until the staging folder is gone. None where a folder cannot be opened.
    _lock: Option<fs::File>,
}

impl Output {
    /// Fails, before anything is changed, if one of the `planned` paths is not ours to write.
    pub fn begin(folder: &Path, planned: &[String], inputs: &[&Path]) -> Result<Self, OutputError> {
        let inputs: Vec<PathBuf> = inputs
            .iter()
            .filter_map(|path| path.canonicalize().ok())
            .collect();
        if let Ok(real) = folder.canonicalize()
            && (inputs.contains(&real) || inputs.contains(&real.join(FEEDBACK)))
        {
            return Err(OutputError::AmongSubmissions(folder.to_owned()));
        }
        FolderSurvey::take(folder, &inputs)?.check(folder, planned.iter().map(String::as_str))?;
        fs::create_dir_all(folder).map_err(at(folder))?;
        let lock: Option<fs::File> = fs::File::open(folder).ok();
        if let Some(Err(fs::TryLockError::WouldBlock)) = lock.as_ref().map(fs::File::try_lock) {
            return Err(OutputError::Busy(folder.to_owned()));
        }
        clear_interrupted_runs(folder).map_err(at(folder))?;
        let staging: TempDir = tempfile::Builder::new()
            .prefix(STAGING_PREFIX)
            .tempdir_in(folder)
            .map_err(at(folder))?;
        fs::create_dir(staging.path().join(FEEDBACK)).map_err(at(folder))?;
        Ok(Self {
            folder: folder.to_owned(),
            inputs,
            staging,
            written: Mutex::default(),
            _lock: lock,
        })
    }

    /// Stages the file `NAME` or `feedback/NAME`.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<(), OutputError> {
        fs::write(self.staged(path), bytes).map_err(|cause| at(&self.folder.join(path))(cause))?;
        let record: (String, Digest) = (path.to_owned(), Digest::of(bytes));
        self.written
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .insert(record);
        Ok(())
    }

    /// Reads a staged file back, so that it need not be kept in memory.
    pub fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        fs::read(self.staged(path))
    }

    /// Moves the staged files into place, and deletes what is left of earlier runs. Returns the
    /// paths of leftovers that someone has edited, which stay.
    pub fn commit(mut self) -> Result<Vec<String>, OutputError> {
        let written: Manifest = std::mem::take(
            self.written
                .get_mut()
                .unwrap_or_else(PoisonError::into_inner),
        );
        let paths: HashSet<&str> = written.0.iter().map(|(path, _)| path.as_str()).collect();
        // Grading took time, in which the teacher may have saved a file.
        let survey: FolderSurvey = FolderSurvey::take(&self.folder, &self.inputs)?;
        survey.check(&self.folder, paths.iter().copied())?;
        let FolderSurvey { ours, theirs } = survey;
        let in_feedback = |path: &str| path.contains('/');

        // Until the last step the manifest vouches for both runs, so the next run can finish the job.
        let both: Manifest = Manifest(ours.0.union(&written.0).cloned().collect());
        let staged =
            |name: &str, manifest: &Manifest| fs::write(self.staged(name), manifest.to_text());
        staged("both", &both)
            .and_then(|()| staged(MANIFEST, &written))
            .map_err(at(&self.folder))?;
        self.place("both", MANIFEST)?;

        let update = |in_scope: &dyn Fn(&str) -> bool| -> Result<(), OutputError> {
            for (path, _) in ours
                .0
                .iter()
                .filter(|(path, _)| in_scope(path) && !paths.contains(&**path))
            {
                let stale: PathBuf = self.folder.join(path);
                fs::remove_file(&stale).map_err(at(&stale))?;
            }
            let mut changed = written
                .0
                .difference(&ours.0)
                .filter(|(path, _)| in_scope(path));
            changed.try_for_each(|(path, _)| self.place(path, path))
        };
        // These go first: one that is open in Excel cannot be replaced.
        update(&|path| !in_feedback(path))?;
        let is_all_ours: bool = !theirs.iter().any(|file| in_feedback(&file.path));
        if !(is_all_ours && self.swap_feedback()) {
            update(&in_feedback)?;
        }
        self.place(MANIFEST, MANIFEST)?;

        // The staging folder would delete these by itself, but one by one.
        ours.0
            .par_iter()
            .filter_map(|(path, _)| path.split_once('/'))
            .for_each(|(_, name)| {
                let _ = fs::remove_file(self.staged(EARLIER_FEEDBACK).join(name));
            });
        Ok(theirs
            .into_iter()
            .filter(|file| file.owner == Owner::Editor)
            .map(|file| file.path)
            .collect())
    }

    /// Replaces all feedback at once, if the system lets the folder be moved.
    fn swap_feedback(&self) -> bool {
        let (current, earlier): (PathBuf, PathBuf) =
            (self.folder.join(FEEDBACK), self.staged(EARLIER_FEEDBACK));
        if let Ok(metadata) = fs::metadata(&current) {
            let kept: io::Result<()> =
                fs::set_permissions(self.staged(FEEDBACK), metadata.permissions());
            if kept.and_then(|()| fs::rename(&current, &earlier)).is_err() {
                return false;
            }
        }
        let placed: bool = self.place(FEEDBACK, FEEDBACK).is_ok();
        if !placed {
            let _ = fs::rename(&earlier, &current);
        }
        placed
    }

    fn staged(&self, path: &str) -> PathBuf {
        self.staging.path().join(path)
    }

    fn place(&self, staged: &str, path: &str) -> Result<(), OutputError> {
        let target: PathBuf = self.folder.join(path);
        fs::rename(self.staged(staged), &target).map_err(at(&target))
    }
}

/// Deletes the staging folders of runs that were killed.
fn clear_interrupted_runs(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry: fs::DirEntry = entry?;
        if entry
            .file_name()
            .to_string_lossy()
            .starts_with(STAGING_PREFIX)
            && entry.file_type()?.is_dir()
        {
            // A kill between the two moves of a swap leaves the feedback in there.
            if !folder.join(FEEDBACK).exists() {
                let _ = fs::rename(entry.path().join(EARLIER_FEEDBACK), folder.join(FEEDBACK));
            }
            fs::remove_dir_all(entry.path())?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests;
