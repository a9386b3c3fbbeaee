//! Brightspace's gradebook export.

use super::layout::{ExportLayout, GradeColumn, columns, titles};
use crate::lms::Lms;
use crate::lms::sheet::{CsvRow, number};

/// A grade's header is `Homework 3 Points Grade <Numeric MaxPoints:10 Weight:5>`.
pub(super) fn layout(header: &CsvRow) -> Option<ExportLayout> {
    let assignment = |(column, title): (usize, &str)| -> Option<GradeColumn> {
        let lower: String = title.to_ascii_lowercase();
        let (before, details): (&str, &str) = lower.split_once(" points grade")?;
        let title: &str = &title[..before.len()];
        let maximum: Option<f64> = details
            .split_once("maxpoints:")
            .and_then(|(_, rest)| number(rest.split([' ', '>']).next()?));
        Some(GradeColumn::new(column, title, maximum))
    };
    let assignments: Vec<GradeColumn> = titles(header).filter_map(assignment).collect();
    let is_marked: bool = header
        .titled(&["orgdefinedid", "end-of-line indicator"])
        .is_some();
    header
        .titled(&["orgdefinedid", "username"])
        .filter(|_| is_marked || !assignments.is_empty())?;
    let ids: Vec<usize> = columns(header, &["username", "orgdefinedid", "email"]);
    let names: Vec<usize> = columns(header, &["first name", "last name"]);
    Some(ExportLayout {
        frame: columns(header, &["end-of-line indicator"]),
        ..ExportLayout::new(Lms::Brightspace, ids, names, assignments)
    })
}
