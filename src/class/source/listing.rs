//! What a folder or a zip holds.

use super::entry::ListedFile;
use super::error::SourceError;
use crate::class::output::is_our_mark;
use crate::lms::names::base_name;

#[derive(Default)]
pub(crate) struct Inventory {
    /// Sorted by path.
    pub entries: Vec<ListedFile>,
    /// The paths of results and of the teacher's own files.
    pub set_aside: Vec<String>,
}

impl Inventory {
    /// Drops the output folders of earlier runs, which carry our mark.
    pub(super) fn set_results_aside(&mut self) -> Result<(), SourceError> {
        for ListedFile { path, .. } in &self.entries {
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
        self.entries.retain(|ListedFile { path, .. }| {
            !self
                .set_aside
                .iter()
                .any(|aside| leads_to(aside, path) || leads_to(path, aside))
        });
        Ok(())
    }
}

/// Whether `folder` is a folder, and `path` is it or lies in it.
pub(crate) fn leads_to(folder: &str, path: &str) -> bool {
    folder.ends_with('/') && path.starts_with(folder)
}
