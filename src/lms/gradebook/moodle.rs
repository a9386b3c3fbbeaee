//! Moodle's grading worksheet. Every header is translated, but the order is fixed: identifier, name,
//! ids, status, group, marker, grade, maximum, "can be changed", the times, and the comment.

use std::collections::HashSet;
use std::ops::Range;

use super::layout::{ExportLayout, GradeColumn, Grouping, columns, titles};
use crate::lms::names::{fold, words};
use crate::lms::sheet::{CsvRow, number};
use crate::lms::{Lms, is_digits};

/// No submission, draft, submitted and reopened, each graded or not.
const STATUS_WORDINGS: usize = 8;

// Whole titles.
const GROUP: [&str; 6] = ["group", "gruppe", "groupe", "grupo", "gruppo", "groep"];
const STATUS: [&str; 5] = ["status", "statut", "estado", "stato", "статус"];
// Parts of titles.
const NAME: [&str; 5] = ["name", "nom", "naam", "navn", "namn"];
const COMMENT: [&str; 5] = ["comment", "komment", "coment", "opmerking", "feedback"];
// Words in cells.
const YES: [&str; 7] = ["yes", "ja", "oui", "sí", "sì", "sim", "да"];
const NO: [&str; 6] = ["no", "nein", "non", "não", "nee", "нет"];
const LATE: [&str; 7] = [
    "late", "spät", "retard", "tarde", "atrasado", "ritardo", "laat",
];
const UNSUBMITTED: [&str; 10] = [
    "draft",
    "reopened",
    "no",
    "entwurf",
    "brouillon",
    "borrador",
    "rascunho",
    "bozza",
    "concept",
    "черновик",
];

/// The word and the number of `Participant 31`, in any language.
pub(super) fn participant(identifier: &str) -> Option<(&str, &str)> {
    let word: &str = identifier.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((word.trim(), &identifier[word.len()..])).filter(|(_, number)| !number.is_empty())
}

/// Only an English status is known well enough to say that work came in time.
pub(super) fn is_late(status: &str) -> Option<bool> {
    let is_late: bool = says(status, &LATE);
    (is_late || says(status, &["submitted"]) && !is_unsubmitted(status)).then_some(is_late)
}

/// Whether the work is a draft, or an attempt that was reopened and not handed in again.
pub(super) fn is_unsubmitted(status: &str) -> bool {
    words(status)
        .first()
        .is_some_and(|first| UNSUBMITTED.contains(&first.as_str()))
}

pub(super) fn is_locked(can_be_changed: &str) -> bool {
    says(can_be_changed, &NO)
}

fn says(cell: &str, any_of: &[&str]) -> bool {
    words(cell)
        .iter()
        .any(|word| any_of.contains(&word.as_str()))
}

/// Whether this is the export of a whole course's grades, which no assignment takes back. Its
/// columns are titled like `Assignment: Homework 3 (Real)`.
pub(super) fn is_course_export(header: &CsvRow) -> bool {
    let is_item = |title: &str| -> bool {
        let unit: Option<&str> = in_brackets(title).filter(|unit| !is_digits(unit));
        unit.is_some_and(|unit| title.contains(": ") || unit == "Real")
    };
    header
        .titled(&["last downloaded from this course"])
        .is_some()
        || titles(header).skip(2).any(|(_, title)| is_item(title))
}

fn in_brackets(title: &str) -> Option<&str> {
    Some(
        title
            .strip_suffix([')', '）'])?
            .rsplit_once(['(', '（'])?
            .1
            .trim(),
    )
}

/// A table whose rows are participants.
pub(super) struct Worksheet<'a> {
    header: &'a CsvRow,
    rows: Vec<&'a CsvRow>,
    identifier: usize,
}

impl<'a> Worksheet<'a> {
    pub fn new(header: &'a CsvRow, rows: &'a [CsvRow]) -> Option<Self> {
        let titled: Option<usize> = header.titled(&["identifier"]);
        let identifier: usize = titled.unwrap_or(0);
        let word = |row: &'a CsvRow| participant(row.cell(identifier)).map(|(word, _)| word);
        // The first rows may be a title and the real header, and the last a total.
        let usual: Option<&str> = rows.get(rows.len().saturating_sub(1) / 2).and_then(word);
        let participants: Vec<&CsvRow> = rows
            .iter()
            .filter(|row| usual.is_some() && word(row) == usual)
            .collect();
        let is_title = |cell: &&String| !cell.trim().is_empty();
        let is_header: bool = 2 * header.cells.iter().filter(is_title).count() > header.cells.len()
            && header.cells.iter().all(|cell| number(cell).is_none());
        (titled.is_some() || is_header && 2 * participants.len() > rows.len()).then(|| Self {
            header,
            rows: if titled.is_some() {
                rows.iter().collect()
            } else {
                participants
            },
            identifier,
        })
    }

    /// The layout, if a title says which column is the grade: in most languages it is the one that
    /// "Last modified (grade)" names in its brackets.
    pub fn by_titles(&self) -> Option<ExportLayout> {
        let named = titles(self.header)
            .filter_map(|(_, title)| self.header.titled(&[&in_brackets(title)?.to_lowercase()]));
        let takes_grades =
            |&column: &usize| self.could_be_grade(column) || self.is_scale(column + 1);
        let grade: usize = match self.header.titled(&["grade"]) {
            Some(grade) if self.is_english() => grade,
            _ => named.filter(takes_grades).last()?,
        };
        Some(self.layout(grade))
    }

    /// The layout, from what the cells hold: the grade stands before the maximum, which is the same
    /// number in every row. Unless just one column does, it must be the one called `wanted`.
    pub fn by_cells(&self, wanted: Option<&str>) -> Option<ExportLayout> {
        let possible: Vec<usize> = (self.identifier + 1..self.last_time()?)
            .filter(|&column| self.could_be_grade(column))
            .collect();
        let before_maximum: Vec<usize> = (possible.iter().copied())
            .filter(|&column| {
                self.constant_number(column + 1).is_some() || self.is_scale(column + 1)
            })
            .collect();
        let is_wanted = |&column: &usize| {
            wanted.is_some_and(|it| fold(it.trim()) == fold(self.header.cell(column)))
        };
        let grade: Option<usize> = match before_maximum[..] {
            [only] => Some(only),
            _ => possible.iter().copied().find(is_wanted),
        };
        let candidate = |&column: &usize| GradeColumn::new(column, self.header.cell(column), None);
        let unsure = || ExportLayout {
            is_unsure: true,
            ..ExportLayout::new(
                Lms::Moodle,
                vec![self.identifier],
                Vec::new(),
                possible.iter().map(candidate).collect(),
            )
        };
        Some(grade.map_or_else(unsure, |grade| self.layout(grade)))
    }

    fn layout(&self, grade: usize) -> ExportLayout {
        let maximum: usize = self.header.titled(&["maximum grade"]).unwrap_or(grade + 1);
        let is_scale: bool = self.header.titled(&["scale"]).is_some() || self.is_scale(grade + 1);
        let assignment: GradeColumn = GradeColumn {
            other_unit: is_scale.then(|| "a scale".to_owned()),
            comment: self.comment(grade),
            ..GradeColumn::new(
                grade,
                self.header.cell(grade),
                self.cells(maximum).find_map(number),
            )
        };
        let email: Option<usize> = (self.identifier + 1..grade)
            .find(|&column| {
                self.cells(column)
                    .any(|cell| cell.contains('@') && !cell.contains(' '))
            })
            .or(self.header.titled(&["email address"]));
        // An anonymous worksheet has neither names nor addresses.
        let second: usize = self.identifier + 1;
        let has_names: bool = self.mentions(second, &NAME)
            || self.has_many_wordings(second)
            || email.is_some_and(|email| email > second);
        let name: Option<usize> = self
            .header
            .titled(&["full name"])
            .or(has_names.then_some(second));
        let mut ids: Vec<usize> = vec![self.identifier];
        ids.extend(columns(self.header, &["id number", "username"]));
        ids.extend(email);
        let status: Option<usize> = self.header.titled(&STATUS);
        let is_yes_or_no = |cell: &str| YES.iter().chain(&NO).any(|word| *word == fold(cell));
        let changeable: Option<usize> =
            self.header.titled(&["grade can be changed"]).or_else(|| {
                (grade + 2..grade + 4).find(|&column| self.cells(column).all(is_yes_or_no))
            });
        ExportLayout {
            // The status follows the last id, and the group follows the status.
            groups: self
                .groups(status.unwrap_or(email.map_or(second, |email| email + 1)) + 1..grade),
            status,
            changeable,
            frame: (0..self.header.cells.len()).collect(),
            ..ExportLayout::new(Lms::Moodle, ids, Vec::from_iter(name), vec![assignment])
        }
    }

    fn groups(&self, possible: Range<usize>) -> Grouping {
        match self.header.titled(&GROUP) {
            Some(column) => Grouping::In(column),
            None if self.is_english() || possible.is_empty() => Grouping::None,
            None => Grouping::Perhaps(possible.collect()),
        }
    }

    /// Only feedback stands after the time of the grade.
    fn comment(&self, grade: usize) -> Option<usize> {
        if self.is_english() {
            return self.header.titled(&["feedback comments"]);
        }
        let width: usize = self.header.cells.len();
        let last_bracket: Option<usize> =
            (grade..width).rfind(|&column| in_brackets(self.header.cell(column)).is_some());
        let mut after: Range<usize> = self
            .last_time()
            .or(last_bracket)
            .filter(|&time| time > grade)?
            + 1..width;
        match after.len() {
            1 => after.next(),
            _ => after.find(|&column| self.mentions(column, &COMMENT)),
        }
    }

    fn is_english(&self) -> bool {
        columns(self.header, &["identifier", "grade"]).len() == 2
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    fn mentions(&self, column: usize, parts: &[&str]) -> bool {
        let title: String = self.header.cell(column).to_lowercase();
        parts.iter().any(|part| title.contains(part))
    }

    /// Whether the column is too varied to be the status.
    fn has_many_wordings(&self, column: usize) -> bool {
        let wordings: HashSet<&str> = self
            .cells(column)
            .filter(|cell| !cell.contains(char::is_numeric))
            .collect();
        wordings.len() > STATUS_WORDINGS
    }

    fn could_be_grade(&self, column: usize) -> bool {
        self.cells(column)
            .all(|cell| cell.is_empty() || number(cell).is_some())
    }

    fn constant_number(&self, column: usize) -> Option<f64> {
        let first: f64 = number(self.cells(column).next()?)?;
        self.cells(column)
            .all(|cell| number(cell) == Some(first))
            .then_some(first)
    }

    /// In place of a maximum, a scale lists its steps, one to a line.
    fn is_scale(&self, column: usize) -> bool {
        let first: &str = self.cells(column).next().unwrap_or_default();
        first.contains('\n') && self.cells(column).all(|cell| cell == first)
    }

    /// The last column in which every cell is a date with a time, or the dash that stands for none.
    fn last_time(&self) -> Option<usize> {
        let is_time = |cell: &str| {
            cell == "-"
                || cell.len() < 80 && cell.chars().filter(|letter| letter.is_numeric()).count() >= 7
        };
        (self.identifier + 2..self.header.cells.len())
            .rfind(|&column| self.cells(column).all(is_time))
    }
}
