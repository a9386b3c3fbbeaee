//! Blackboard's Grade Center download.

use super::layout::{ExportLayout, GradeColumn, columns, titles};
use crate::lms::sheet::{CsvRow, number};
use crate::lms::{Lms, is_digits};

/// A grade's header is `Homework 3 [Total Pts: 10 Score] |70412`.
pub(super) fn layout(header: &CsvRow) -> Option<ExportLayout> {
    let graded: Vec<GradeColumn> = titles(header).filter_map(grade_column).collect();
    // Translated exports start with the same three columns: surname, given name, username.
    let (ids, names): (Vec<usize>, Vec<usize>) = match header.titled(&["username"]) {
        Some(_) => (
            columns(header, &["username", "student id"]),
            columns(header, &["first name", "last name"]),
        ),
        None if graded.first()?.column > 2 => (vec![2], vec![1, 0]),
        None => return None,
    };
    let is_calculated = |assignment: &GradeColumn| -> bool {
        header.cell(assignment.column).contains(": up to ")
            || ["Total", "Weighted Total", "Overall Grade"].contains(&assignment.title.as_str())
    };
    let assignments: Vec<GradeColumn> = graded
        .into_iter()
        .filter(|column| !is_calculated(column))
        .map(|column| with_feedback(column, header))
        .collect();
    Some(ExportLayout::new(Lms::Blackboard, ids, names, assignments))
}

/// An export with comments has `Feedback to Learner` and `Feedback Format` after the grade.
fn with_feedback(grade: GradeColumn, header: &CsvRow) -> GradeColumn {
    let feedback = |is_format: bool| -> Option<usize> {
        let own = titles(header).skip(grade.column + 1);
        own.take_while(|&title| grade_column(title).is_none())
            .find_map(|(column, title)| {
                let title: String = title.to_lowercase();
                (title.contains("feedback") && title.contains("format") == is_format)
                    .then_some(column)
            })
    };
    GradeColumn {
        comment: feedback(false),
        comment_format: feedback(true),
        ..grade
    }
}

fn grade_column((column, header): (usize, &str)) -> Option<GradeColumn> {
    const OTHER_UNITS: [&str; 4] = ["Percentage", "Letter", "Text", "Complete/Incomplete"];
    let (rest, id): (&str, &str) = header.rsplit_once('|').filter(|(_, id)| is_digits(id))?;
    let (title, details): (&str, &str) = rest.rsplit_once('[').unwrap_or((rest, ""));
    let words: Vec<&str> = details.split([' ', ':', ']']).collect();
    let unit: Option<&&str> = words.iter().find(|word| OTHER_UNITS.contains(word));
    Some(GradeColumn {
        id: Some(id.to_owned()),
        other_unit: unit.map(|unit| format!("\"{unit}\"")),
        ..GradeColumn::new(column, title, words.iter().find_map(|word| number(word)))
    })
}
