//! Grades each file of one student, one at a time, so that only one is in memory.

use super::digest::Fingerprint;
use super::source::ClassSource;
use super::submission::Submission;
use super::unpack::{Unpacked, unpack};
use crate::document::Unreadable;
use crate::grade::{Assessment, SheetGrader};

/// One file, graded on one problem as if it were the only file.
pub(super) struct Graded {
    /// Where the teacher finds it among the submissions.
    pub path: String,
    /// What the student called it.
    pub name: String,
    /// The position of the problem that its name points to, as that of `p2.tex` does.
    pub named_for: Option<usize>,
    pub assessment: Assessment,
}

/// All of a student's files.
pub(super) struct Files {
    /// For each problem, all the files.
    pub graded: Vec<Vec<Graded>>,
    /// The student's name, if a receipt gives it.
    pub owner: Option<String>,
    /// Empty unless they were asked for.
    pub fingerprints: Vec<Fingerprint>,
}

impl Files {
    /// Fails only if there are too many files.
    pub fn grade(
        grader: &SheetGrader,
        source: &ClassSource,
        submission: &Submission,
        with_fingerprints: bool,
    ) -> Result<Self, Unreadable> {
        let mut graded: Vec<Vec<Graded>> = grader.problems().map(|_| Vec::new()).collect();
        let mut fingerprints: Vec<Fingerprint> = Vec::new();
        let mut grade = |file: Unpacked| {
            fingerprints.extend(with_fingerprints.then(|| Fingerprint::of(&file)));
            let assessments: Vec<Assessment> = match &file.bytes {
                Ok(bytes) => grader.assess_file(&file.name, bytes, file.named_for, &[]),
                Err(unreadable) => grader.all_held(unreadable),
            };
            for (graded, assessment) in graded.iter_mut().zip(assessments) {
                graded.push(Graded {
                    path: file.path.clone(),
                    name: file.name.clone(),
                    named_for: file.named_for,
                    assessment,
                });
            }
        };
        let owner: Option<String> = unpack(grader.rubric(), source, submission, &mut grade)?;
        Ok(Self {
            graded,
            owner,
            fingerprints,
        })
    }
}
