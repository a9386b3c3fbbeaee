//! Why an export cannot be filled.

use crate::lms::Lms;
use crate::lms::sheet::CsvError;

#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum GradebookError {
    #[error(transparent)]
    Csv(#[from] CsvError),
    #[error(
        "this {0} gradebook has no column for points; create the assignment in {0}, then export again"
    )]
    NoColumn(Lms),
    #[error("{problem}; choose one of these with {flag}:\n  {}", .candidates.join("\n  "))]
    WhichColumn {
        problem: String,
        flag: &'static str,
        candidates: Vec<String>,
    },
    #[error(
        "the column \"{column}\" is graded as {unit}, not in points; change that in {lms} and export again"
    )]
    NotPoints {
        column: String,
        unit: String,
        lms: Lms,
    },
    #[error(
        "the column \"{column}\" is out of {maximum} points, but the rubric is out of {rubric}; change one of them, or add --scale"
    )]
    Maximum {
        column: String,
        maximum: f64,
        rubric: f64,
    },
    #[error(
        "the export does not say how many points the column \"{0}\" is out of, or says 0, so --scale has nothing to scale to"
    )]
    NoMaximum(String),
    #[error(
        "this is Moodle's export of a course's grades, which an assignment does not take back; \
         open the assignment's submissions and choose \"Download grading worksheet\""
    )]
    CourseExport,
}
