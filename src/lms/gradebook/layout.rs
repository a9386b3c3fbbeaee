//! Which LMS exported a gradebook, and what its columns mean.

use crate::lms::sheet::{Row, number};
use crate::lms::{Lms, is_digits};

/// The columns of a gradebook, by position.
#[derive(Debug)]
pub(super) struct Layout {
    pub lms: Lms,
    /// Columns that identify a student, the LMS's own key first.
    pub ids: Vec<usize>,
    /// The name's columns, given name first.
    pub names: Vec<usize>,
    pub group: Option<usize>,
    pub comment: Option<usize>,
    pub assignments: Vec<Assignment>,
}

/// A column that takes grades.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Assignment {
    pub column: usize,
    /// The header without the id and the points that the LMS adds.
    pub title: String,
    pub id: Option<String>,
    pub maximum: Option<f64>,
    /// What the column takes, if not points.
    pub other_unit: Option<String>,
}

impl Assignment {
    fn new(column: usize, title: &str, maximum: Option<f64>) -> Self {
        Self {
            column,
            title: title.trim().to_owned(),
            id: None,
            maximum,
            other_unit: None,
        }
    }
}

impl Layout {
    pub const EXPECTED: &str = "expected a gradebook as exported from Canvas (Student, ID), Moodle's \
        grading worksheet (Identifier, Grade), Blackboard (Username) or Brightspace (OrgDefinedId or \
        Username)";

    pub fn recognise(header: &Row, rows: &[Row]) -> Option<Self> {
        [canvas, moodle, brightspace, blackboard]
            .iter()
            .find_map(|layout| layout(header, rows))
    }

    fn new(lms: Lms, ids: Vec<usize>, names: Vec<usize>, assignments: Vec<Assignment>) -> Self {
        Self {
            lms,
            ids,
            names,
            group: None,
            comment: None,
            assignments,
        }
    }
}

/// The columns that have these titles, in the titles' order.
fn columns(header: &Row, titles: &[&str]) -> Vec<usize> {
    titles
        .iter()
        .filter_map(|title| header.titled(&[title]))
        .collect()
}

fn titles(header: &Row) -> impl Iterator<Item = (usize, &str)> {
    header.cells.iter().map(|cell| cell.trim()).enumerate()
}

/// Canvas's row of maximums, which is not a student.
pub(super) fn is_points_row(row: &Row) -> bool {
    // In any language, Canvas indents the label and leaves the id empty.
    let is_indented: bool = row
        .cells
        .first()
        .is_some_and(|cell| cell.starts_with("    "));
    row.find(|cell| cell.contains("points possible")).is_some()
        || (is_indented && row.cell(1).is_empty() && !row.cell(0).is_empty())
}

fn canvas(header: &Row, rows: &[Row]) -> Option<Layout> {
    let names: Vec<usize> = columns(header, &["student", "firstname", "lastname"]);
    header.titled(&["id"]).filter(|_| !names.is_empty())?;
    let ids: Vec<usize> = columns(
        header,
        &["id", "sis user id", "sis login id", "integration id"],
    );
    let others: Vec<usize> = columns(header, &["section", "root account", "notes"]);
    let points: Option<&Row> = rows.iter().find(|row| is_points_row(row));
    let mut assignments: Vec<Assignment> = Vec::new();
    for (column, title) in titles(header) {
        let maximum: &str = points.map_or("", |row| row.cell(column));
        let numbered: Option<(&str, &str)> = title
            .strip_suffix(')')
            .and_then(|title| title.rsplit_once('('))
            .filter(|(_, id)| is_digits(id));
        let is_total: bool = numbered.is_none()
            && (title.contains("Current ") || title.contains("Final "))
            && ["Score", "Points", "Grade"]
                .iter()
                .any(|end| title.ends_with(end));
        let describes_student: bool = [&names, &ids, &others]
            .iter()
            .any(|set| set.contains(&column));
        if !(title.is_empty() || is_total || describes_student || maximum.contains("read only")) {
            let title: &str = numbered.map_or(title, |(title, _)| title);
            assignments.push(Assignment {
                id: numbered.map(|(_, id)| id.to_owned()),
                ..Assignment::new(column, title, number(maximum))
            });
        }
    }
    // Beside real assignments, a header without an id is a column of notes.
    if assignments.iter().any(|assignment| assignment.id.is_some()) {
        assignments.retain(|assignment| assignment.id.is_some() || assignment.maximum.is_some());
    }
    Some(Layout::new(Lms::Canvas, ids, names, assignments))
}

/// The number in `Participant 31`, in any language.
pub(super) fn participant(identifier: &str) -> Option<&str> {
    let prefix: &str = identifier.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some(&identifier[prefix.len()..]).filter(|number| !number.is_empty())
}

/// Moodle translates every header, but in any language the grade's column is the one that
/// "Last modified (grade)" names in its brackets, and the maximum stands next to it.
fn moodle(header: &Row, rows: &[Row]) -> Option<Layout> {
    let named_in_brackets = |(column, title): (usize, &str)| -> Option<(usize, usize)> {
        let inside: &str = title.strip_suffix([')', '）'])?.rsplit_once(['(', '（'])?.1;
        Some((header.titled(&[&inside.trim().to_lowercase()])?, column))
    };
    let english: Option<usize> = header.titled(&["identifier"]);
    let (grade, modified): (usize, usize) = match english.and(header.titled(&["grade"])) {
        Some(grade) => (grade, 0),
        None => titles(header).filter_map(named_in_brackets).last()?,
    };
    let identifier: usize = english.unwrap_or(0);
    if english.is_none()
        && !rows
            .iter()
            .all(|row| participant(row.cell(identifier)).is_some())
    {
        return None;
    }
    let maximum: usize = header.titled(&["maximum grade"]).unwrap_or(grade + 1);
    let maximum: Option<f64> = rows.iter().find_map(|row| number(row.cell(maximum)));
    let mentioning = |words: &'static [&str]| {
        titles(header).filter_map(move |(column, title)| {
            let title: String = title.to_lowercase();
            words
                .iter()
                .any(|word| title.contains(word))
                .then_some(column)
        })
    };
    let name: Option<usize> = header.titled(&["full name"]).or_else(|| {
        mentioning(&["name", "nom", "naam", "navn", "namn"])
            .find(|&column| column == identifier + 1)
    });
    let comment: Option<usize> = header.titled(&["feedback comments"]).or_else(|| {
        mentioning(&["comment", "komment", "coment", "opmerking", "feedback"])
            .find(|&column| english.is_none() && column > modified)
    });
    let assignment: Assignment = Assignment {
        other_unit: header.titled(&["scale"]).map(|_| "a scale".to_owned()),
        ..Assignment::new(grade, header.cell(grade), maximum)
    };
    let mut ids: Vec<usize> = vec![identifier];
    ids.extend(columns(header, &["id number", "username"]));
    ids.extend(mentioning(&["mail", "correo", "courriel"]).next());
    Some(Layout {
        group: header.titled(&["group", "gruppe", "groupe", "grupo", "gruppo", "groep"]),
        comment,
        ..Layout::new(Lms::Moodle, ids, Vec::from_iter(name), vec![assignment])
    })
}

/// A grade's header is `Homework 3 Points Grade <Numeric MaxPoints:10 Weight:5>`.
fn brightspace(header: &Row, _: &[Row]) -> Option<Layout> {
    let assignment = |(column, title): (usize, &str)| -> Option<Assignment> {
        let lower: String = title.to_ascii_lowercase();
        let (before, details): (&str, &str) = lower.split_once(" points grade")?;
        let title: &str = &title[..before.len()];
        let maximum: Option<f64> = details
            .split_once("maxpoints:")
            .and_then(|(_, rest)| number(rest.split([' ', '>']).next()?));
        Some(Assignment::new(column, title, maximum))
    };
    let assignments: Vec<Assignment> = titles(header).filter_map(assignment).collect();
    let is_marked: bool = header
        .titled(&["orgdefinedid", "end-of-line indicator"])
        .is_some();
    header
        .titled(&["orgdefinedid", "username"])
        .filter(|_| is_marked || !assignments.is_empty())?;
    let ids: Vec<usize> = columns(header, &["username", "orgdefinedid", "email"]);
    let names: Vec<usize> = columns(header, &["first name", "last name"]);
    Some(Layout::new(Lms::Brightspace, ids, names, assignments))
}

/// A grade's header is `Homework 3 [Total Pts: 10 Score] |70412`.
fn blackboard(header: &Row, _: &[Row]) -> Option<Layout> {
    let graded: Vec<Assignment> = titles(header).filter_map(blackboard_column).collect();
    // Translated exports start with the same three columns: surname, given name, username.
    let (ids, names): (Vec<usize>, Vec<usize>) = match header.titled(&["username"]) {
        Some(_) => (
            columns(header, &["username", "student id"]),
            columns(header, &["first name", "last name"]),
        ),
        None if graded.first()?.column > 2 => (vec![2], vec![1, 0]),
        None => return None,
    };
    let is_calculated = |assignment: &Assignment| -> bool {
        header.cell(assignment.column).contains(": up to ")
            || ["Total", "Weighted Total", "Overall Grade"].contains(&assignment.title.as_str())
    };
    let assignments: Vec<Assignment> = graded
        .into_iter()
        .filter(|column| !is_calculated(column))
        .collect();
    Some(Layout::new(Lms::Blackboard, ids, names, assignments))
}

fn blackboard_column((column, header): (usize, &str)) -> Option<Assignment> {
    const OTHER_UNITS: [&str; 4] = ["Percentage", "Letter", "Text", "Complete/Incomplete"];
    let (rest, id): (&str, &str) = header.rsplit_once('|').filter(|(_, id)| is_digits(id))?;
    let (title, details): (&str, &str) = rest.rsplit_once('[').unwrap_or((rest, ""));
    let words: Vec<&str> = details.split([' ', ':', ']']).collect();
    let unit: Option<&&str> = words.iter().find(|word| OTHER_UNITS.contains(word));
    Some(Assignment {
        id: Some(id.to_owned()),
        other_unit: unit.map(|unit| format!("\"{unit}\"")),
        ..Assignment::new(column, title, words.iter().find_map(|word| number(word)))
    })
}
