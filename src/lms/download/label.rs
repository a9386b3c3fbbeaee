//! What a download says about one file.

use crate::lms::owner::Ownership;

/// What an LMS wrote into the path of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct FileLabel {
    /// What the LMS calls the student. Names repeat; this does not.
    pub id: String,
    /// Empty where the LMS gives none.
    pub name: String,
    pub owner: Ownership,
    /// Only Canvas says.
    pub late: Option<bool>,
    /// When it was handed in, as `2026-03-02 09:14`, so that a later attempt sorts later.
    pub time: Option<String>,
    /// The student's own name for the file.
    pub file: String,
    pub content: FileRole,
    /// The name under which Canvas takes feedback on this file, if there is one.
    pub reply_name: Option<String>,
}

impl FileLabel {
    pub(super) fn index() -> Self {
        Self {
            content: FileRole::Index,
            ..Self::default()
        }
    }
}

/// What a file in a download is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum FileRole {
    /// A file as the student made it.
    #[default]
    Upload,
    /// Canvas's page around a typed answer.
    TextEntry,
    /// Canvas's page around a web address.
    WebLink,
    /// Blackboard's record of an attempt, which may hold a typed answer.
    Receipt,
    /// The list of all submissions, which is nobody's work.
    Index,
}

/// The first part of a path, where an LMS puts its label, and the rest with its leading `/`.
pub(super) fn split_top(path: &str) -> (&str, &str) {
    path.split_at(path.find('/').unwrap_or(path.len()))
}
