//! What one student handed in, down to the files of the latest attempt.

use std::collections::BTreeSet;

use super::source::litter::is_litter;
use super::source::{Entry, Place};
use crate::lms::Lms;
use crate::lms::download::{Content, Label};
use crate::lms::gradebook::matching::Claim;
use crate::lms::names::base_name;

/// What one student handed in.
#[derive(Debug, Default)]
pub(crate) struct Submission {
    /// The LMS's id, or else the file's stem or the folder's name.
    pub key: String,
    /// The LMS that named the files, if one did.
    pub lms: Option<Lms>,
    pub name: String,
    pub student_number: Option<String>,
    pub late: Option<bool>,
    pub attempt: Option<Attempt>,
    /// The files of the latest attempt.
    pub(super) files: Vec<HandedIn>,
}

/// The latest of a student's attempts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Attempt {
    /// From 1, and so also how many there are.
    pub number: usize,
    pub time: String,
}

#[derive(Debug)]
pub(super) struct HandedIn {
    pub entry: Entry,
    /// The student's own name for it.
    pub name: String,
    pub content: Content,
}

impl Submission {
    pub(super) fn new(key: String, files: Vec<(Entry, Option<Label>)>, lms: Option<Lms>) -> Self {
        let labels = || files.iter().filter_map(|(_, label)| label.as_ref());
        // One time that cannot be read leaves the order of the attempts unknown.
        let times: Option<BTreeSet<&String>> = labels().map(|label| label.time.as_ref()).collect();
        let attempt: Option<Attempt> = times.and_then(|times| {
            Some(Attempt {
                number: times.len(),
                time: times.last()?.to_string(),
            })
        });
        let mut submission: Self = Self {
            key,
            lms: labels().next().and(lms),
            name: labels()
                .next()
                .map(|label| label.name.clone())
                .unwrap_or_default(),
            student_number: labels().find_map(|label| label.student_number.clone()),
            late: labels().filter_map(|label| label.late).max(),
            attempt,
            files: Vec::new(),
        };
        for (entry, label) in files {
            let Label {
                file,
                content,
                time,
                ..
            } = label.unwrap_or_default();
            let name: String = if file.is_empty() {
                entry.path.clone()
            } else {
                file
            };
            let is_earlier: bool = time
                .zip(submission.attempt.as_ref())
                .is_some_and(|(time, latest)| time != latest.time);
            if !(is_earlier || is_litter(base_name(&name)) || matches!(entry.place, Place::Folder))
            {
                submission.files.push(HandedIn {
                    entry,
                    name,
                    content,
                });
            }
        }
        submission
    }

    pub fn file_count(&self) -> usize {
        self.files.len()
    }

    /// The paths that the LMS gave to the files that the student uploaded.
    pub fn uploads(&self) -> impl Iterator<Item = &str> {
        let uploads = self
            .files
            .iter()
            .filter(|file| file.content == Content::Upload && file.name != file.entry.path);
        uploads.map(|file| file.entry.path.as_str())
    }

    pub(super) fn claim(&self) -> Claim<'_> {
        Claim {
            lms: self.lms,
            key: &self.key,
            name: &self.name,
            student_number: self.student_number.as_deref(),
        }
    }
}
