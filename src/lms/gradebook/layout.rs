//! What the columns of a gradebook mean.

use crate::lms::Lms;
use crate::lms::names::printable;
use crate::lms::sheet::CsvRow;

/// The columns of a gradebook, by position.
#[derive(Debug)]
pub(super) struct ExportLayout {
    pub lms: Lms,
    /// Columns that identify a student, the LMS's own key first.
    pub ids: Vec<usize>,
    /// The name's columns, given name first.
    pub names: Vec<usize>,
    /// Further columns that an import needs, and that hold no grade.
    pub frame: Vec<usize>,
    pub groups: Grouping,
    /// Where Moodle says whether the work is a draft, or late.
    pub status: Option<usize>,
    /// Where Moodle says whether the grade can be changed.
    pub changeable: Option<usize>,
    pub assignments: Vec<GradeColumn>,
    /// The `assignments` are only columns that could hold the grade, so the teacher must choose.
    pub is_unsure: bool,
}

/// Where a worksheet names each student's group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Grouping {
    None,
    In(usize),
    /// In one of these columns or in none: their titles are not understood.
    Perhaps(Vec<usize>),
}

/// A column that takes grades.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct GradeColumn {
    pub column: usize,
    /// The header without the id and the points that the LMS adds.
    pub title: String,
    pub id: Option<String>,
    pub maximum: Option<f64>,
    /// What the column takes, if not points.
    pub other_unit: Option<String>,
    /// The column for a comment on this grade.
    pub comment: Option<usize>,
    /// The column in which Blackboard says whether that comment is HTML.
    pub comment_format: Option<usize>,
}

impl GradeColumn {
    pub fn new(column: usize, title: &str, maximum: Option<f64>) -> Self {
        Self {
            column,
            title: title.trim().to_owned(),
            id: None,
            maximum,
            other_unit: None,
            comment: None,
            comment_format: None,
        }
    }
}

impl ExportLayout {
    pub fn new(
        lms: Lms,
        ids: Vec<usize>,
        names: Vec<usize>,
        assignments: Vec<GradeColumn>,
    ) -> Self {
        Self {
            lms,
            ids,
            names,
            frame: Vec::new(),
            groups: Grouping::None,
            status: None,
            changeable: None,
            assignments,
            is_unsure: false,
        }
    }
}

/// The columns that have these titles, in the titles' order.
pub(super) fn columns(header: &CsvRow, titles: &[&str]) -> Vec<usize> {
    titles
        .iter()
        .filter_map(|title| header.titled(&[title]))
        .collect()
}

pub(super) fn titles(header: &CsvRow) -> impl Iterator<Item = (usize, &str)> {
    header.cells.iter().map(|cell| cell.trim()).enumerate()
}

/// A column's title, fit for a message.
pub(super) fn quoted(header: &CsvRow, column: usize) -> String {
    format!("\"{}\"", printable(header.cell(column).as_bytes()))
}
