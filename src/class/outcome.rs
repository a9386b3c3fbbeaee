//! One student's result: the automatic grade, with the teacher's word on top.

use std::fmt;

use super::roster::Student;
use crate::grade::{Assessment, Status};

/// The `status` column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Graded(Status),
    /// In the gradebook, with nothing handed in.
    Missing,
}

impl fmt::Display for Standing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Graded(status) => status.fmt(formatter),
            Self::Missing => formatter.pad("missing"),
        }
    }
}

/// All that the output files say about one student.
#[derive(Debug)]
pub(crate) struct Outcome<'a> {
    /// Key, name, the submission's late flag and attempt, and the teacher's override.
    pub student: Student<'a>,
    /// The path of the graded file among the submissions, or nothing.
    pub file: String,
    /// The automatic grade. `None` for a missing student.
    pub assessment: Option<Assessment>,
    /// Clauses about the files, such as "also handed in: photo.jpg".
    pub remarks: Vec<String>,
    pub max_score: f64,
}

impl Outcome<'_> {
    pub fn teacher_score(&self) -> Option<f64> {
        self.student.teacher.as_ref()?.score
    }

    /// Empty if there is none.
    pub fn teacher_comment(&self) -> &str {
        self.student
            .teacher
            .as_ref()
            .map_or("", |teacher| &teacher.comment)
    }

    pub fn automatic_score(&self) -> Option<f64> {
        self.assessment.as_ref()?.score()
    }

    /// The score that counts.
    pub fn score(&self) -> Option<f64> {
        self.teacher_score().or(self.automatic_score())
    }

    pub fn automatic_standing(&self) -> Standing {
        self.assessment
            .as_ref()
            .map_or(Standing::Missing, |assessment| {
                Standing::Graded(assessment.status())
            })
    }

    /// The teacher's score settles a review. A right answer stays right when points come off.
    pub fn standing(&self) -> Standing {
        match (self.teacher_score(), self.automatic_standing()) {
            (None, automatic) | (_, automatic @ Standing::Graded(Status::Correct)) => automatic,
            (Some(score), _) if score >= self.max_score => Standing::Graded(Status::Correct),
            (Some(_), _) => Standing::Graded(Status::Incorrect),
        }
    }

    pub fn needs_review(&self) -> bool {
        self.standing() == Standing::Graded(Status::Review)
    }
}
