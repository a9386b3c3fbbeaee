//! Canvas's gradebook export. A grade's header is `Homework 3 (5150)`.

use super::layout::{ExportLayout, GradeColumn, columns, titles};
use crate::lms::sheet::{CsvRow, number};
use crate::lms::{Lms, is_digits};

/// Canvas's row of maximums, which is not a student.
pub(super) fn is_points_row(row: &CsvRow) -> bool {
    // In any language, Canvas indents the label and leaves the id empty.
    let is_indented: bool = row
        .cells
        .first()
        .is_some_and(|cell| cell.starts_with("    "));
    row.find(|cell| cell.contains("points possible")).is_some()
        || (is_indented && row.cell(1).is_empty() && !row.cell(0).is_empty())
}

/// Whether Canvas takes this header for one of its own totals, and drops the column on import.
pub(super) fn is_reserved(title: &str) -> bool {
    ["Current", "Final"].iter().any(|first| {
        ["Score", "Points", "Grade"]
            .iter()
            .any(|second| title.contains(&format!("{first} {second}")))
    })
}

pub(super) fn layout(header: &CsvRow, rows: &[CsvRow]) -> Option<ExportLayout> {
    let names: Vec<usize> = columns(header, &["student", "firstname", "lastname"]);
    header.titled(&["id"]).filter(|_| !names.is_empty())?;
    let ids: Vec<usize> = columns(
        header,
        &["id", "sis user id", "sis login id", "integration id"],
    );
    let frame: Vec<usize> = columns(header, &["section", "root account"]);
    let notes: Vec<usize> = columns(header, &["notes"]);
    let points: Option<&CsvRow> = rows.iter().find(|row| is_points_row(row));
    let mut assignments: Vec<GradeColumn> = Vec::new();
    for (column, title) in titles(header) {
        let maximum: &str = points.map_or("", |row| row.cell(column));
        let numbered: Option<(&str, &str)> = title
            .strip_suffix(')')
            .and_then(|title| title.rsplit_once('('))
            .filter(|(_, id)| is_digits(id));
        let is_total: bool = numbered.is_none() && is_reserved(title);
        let describes_student: bool = [&names, &ids, &frame, &notes]
            .iter()
            .any(|set| set.contains(&column));
        if !(title.is_empty() || is_total || describes_student || maximum.contains("read only")) {
            let title: &str = numbered.map_or(title, |(title, _)| title);
            assignments.push(GradeColumn {
                id: numbered.map(|(_, id)| id.to_owned()),
                ..GradeColumn::new(column, title, number(maximum))
            });
        }
    }
    // Beside real assignments, a header without an id is a column of notes.
    if assignments.iter().any(|assignment| assignment.id.is_some()) {
        assignments.retain(|assignment| assignment.id.is_some() || assignment.maximum.is_some());
    }
    Some(ExportLayout {
        frame,
        ..ExportLayout::new(Lms::Canvas, ids, names, assignments)
    })
}
