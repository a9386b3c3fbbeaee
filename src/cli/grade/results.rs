//! The results of a run, and the files that they make.

use std::io;

use super::uploads::{self, FeedbackZip, Filling};
use super::{feedback, report, scores};
use crate::class::download::Download;
use crate::class::outcome::Outcome;
use crate::class::output::Output;
use crate::class::roster::Student;
use crate::grade::Grader;
use crate::lms::gradebook::Gradebook;

pub(super) struct Results<'a> {
    pub grader: &'a Grader,
    pub download: &'a Download,
    /// Sorted by student.
    pub outcomes: &'a [Outcome<'a>],
    pub filling: Option<Filling<'a>>,
    pub zip: Option<FeedbackZip<'a>>,
}

/// A file that every run writes: its name, what it is for, and its content.
type ClassFile = (
    &'static str,
    &'static str,
    fn(&Results<'_>) -> io::Result<Vec<u8>>,
);

pub(super) const CLASS_FILES: &[ClassFile] = &[
    (scores::FILE, "a row per student", |results| {
        scores::render(results.outcomes)
    }),
    (
        "report.html",
        "the class at a glance, and every answer",
        report::render,
    ),
];

/// Every path that a run may write, which is known before anyone is graded.
pub(super) fn planned_paths(
    students: &[Student<'_>],
    download: &Download,
    gradebook: Option<&Gradebook>,
) -> Vec<String> {
    (CLASS_FILES.iter().map(|&(name, ..)| name))
        .chain(gradebook.map(|_| uploads::GRADEBOOK_FILE))
        .chain(uploads::zip_target(download, gradebook).map(|(_, name)| name))
        .map(str::to_owned)
        .chain(students.iter().filter_map(feedback::path))
        .collect()
}

impl<'a> Results<'a> {
    pub fn new(
        grader: &'a Grader,
        download: &'a Download,
        gradebook: Option<&'a Gradebook>,
        outcomes: &'a [Outcome<'a>],
    ) -> Self {
        Self {
            grader,
            download,
            outcomes,
            filling: gradebook.map(|gradebook| Filling::new(gradebook, outcomes)),
            zip: uploads::zip_target(download, gradebook)
                .map(|target| FeedbackZip::new(target, gradebook, outcomes)),
        }
    }

    /// Stages all but the feedback files, which were staged while grading.
    pub fn write(&self, output: &Output) -> anyhow::Result<()> {
        for (name, _, render) in CLASS_FILES {
            output.write(name, &render(self)?)?;
        }
        if let Some(Filling {
            gradebook, marks, ..
        }) = &self.filling
        {
            output.write(uploads::GRADEBOOK_FILE, &gradebook.filled(marks)?)?;
        }
        if let Some(zip) = self.zip_with_entries() {
            output.write(zip.file, &zip.pack(output)?)?;
        }
        Ok(())
    }

    pub fn zip_with_entries(&self) -> Option<&FeedbackZip<'a>> {
        self.zip.as_ref().filter(|zip| !zip.entries.is_empty())
    }

    /// The students who pass `test`.
    pub fn those(&self, test: impl Fn(&Outcome<'a>) -> bool) -> Vec<&'a Outcome<'a>> {
        self.outcomes
            .iter()
            .filter(|outcome| test(outcome))
            .collect()
    }
}
