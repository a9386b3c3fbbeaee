//! Reads the overrides, and checks each row against the class.

use std::collections::HashMap;

use super::columns::{Column, ColumnPositions};
use crate::class::roster::{Override, Student};
use crate::grade::SheetRubric;
use crate::grammar::signs::holds_arrow;
use crate::limits;
use crate::lms::is_digits;
use crate::lms::names::{fold, id_key, printable};
use crate::lms::sheet::{self, CsvError, CsvRow, CsvTable};
use crate::spreadsheet::as_text;

/// More bad rows than this mean the wrong file, and each suggestion searches the whole class.
const REPORTED_ROWS: usize = 20;

/// An overrides file that has been read but not yet checked against the class.
pub(crate) struct Overrides {
    pub(super) sheet: CsvTable,
    pub(super) columns: ColumnPositions,
}

/// A row, with the positions of its student and its problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ruling {
    pub student: usize,
    /// None for the whole assignment.
    pub problem: Option<usize>,
    pub said: Override,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
pub(crate) struct BadRow {
    line: usize,
    cause: String,
}

impl Overrides {
    pub fn parse(bytes: &[u8]) -> Result<Self, CsvError> {
        let expected: &str = "the first line should be student,score,comment";
        let (sheet, columns): (CsvTable, ColumnPositions) =
            CsvTable::parse(bytes, expected, |header, _| ColumnPositions::of(header))?;
        Ok(Self { sheet, columns })
    }

    pub fn code_page_guessed(&self) -> bool {
        self.sheet.code_page_guessed
    }

    /// The titles of columns that hold something and are not read.
    pub fn ignored_columns(&self) -> Vec<String> {
        (0..self.sheet.header.cells.len())
            .filter(|&column| !self.columns.reads(column))
            .filter(|&column| {
                self.sheet
                    .rows
                    .iter()
                    .any(|row| !row.cell(column).is_empty())
            })
            .map(|column| {
                format!(
                    "\"{}\"",
                    printable(self.sheet.header.cell(column).as_bytes())
                )
            })
            .collect()
    }

    /// Gives each row to its student, or says what is wrong with the rows.
    pub fn apply(
        &self,
        students: &mut [Student<'_>],
        rubric: &SheetRubric,
    ) -> Result<(), Vec<BadRow>> {
        for ruling in self.rulings(students, rubric)? {
            students[ruling.student].set_said(ruling.problem, ruling.said);
        }
        Ok(())
    }

    /// One for each row.
    pub(super) fn rulings(
        &self,
        students: &[Student<'_>],
        rubric: &SheetRubric,
    ) -> Result<Vec<Ruling>, Vec<BadRow>> {
        let mut by_key: HashMap<String, Vec<usize>> = HashMap::new();
        for (at, student) in students.iter().enumerate() {
            by_key
                .entry(id_key(student.key.trim()))
                .or_default()
                .push(at);
        }
        let mut first_line: HashMap<(usize, Option<usize>), usize> = HashMap::new();
        let mut rulings: Vec<Ruling> = Vec::new();
        let mut bad_rows: Vec<BadRow> = Vec::new();
        for row in &self.sheet.rows {
            if bad_rows.len() == REPORTED_ROWS {
                break;
            }
            let mut ruling = || -> Result<Ruling, String> {
                let key: String = printable(self.columns.cell(row, Column::Student).as_bytes());
                let student: usize = find(&key, &by_key, students)?;
                let problem: Option<usize> = self.problem(row, rubric)?;
                if let Some(line) = first_line.insert((student, problem), row.line) {
                    return Err(format!(
                        "\"{key}\" is on line {line} too; keep one of the two"
                    ));
                }
                let points: f64 = problem.map_or(rubric.points(), |it| rubric.problems[it].points);
                let said: Override = self.read(row, points)?;
                check_grammar(&said.grammar, problem, rubric)?;
                Ok(Ruling {
                    student,
                    problem,
                    said,
                })
            };
            match ruling() {
                Ok(ruling) => rulings.push(ruling),
                Err(cause) => bad_rows.push(BadRow {
                    line: row.line,
                    cause,
                }),
            }
        }
        if bad_rows.is_empty() {
            Ok(rulings)
        } else {
            Err(bad_rows)
        }
    }

    /// The position of the problem that a row is about. None for the whole assignment.
    fn problem(&self, row: &CsvRow, rubric: &SheetRubric) -> Result<Option<usize>, String> {
        let name: &str = self.columns.cell(row, Column::Problem);
        if name.is_empty() || (!rubric.has_tables && rubric.problems[0].label.is_none()) {
            return Ok(None);
        }
        let found: usize = rubric.position(name).ok_or_else(|| {
            let name: String = printable(name.as_bytes());
            format!(
                "the rubric has no problem \"{name}\", only {}",
                rubric.names().join(", ")
            )
        })?;
        Ok(rubric.row_problem(found))
    }

    fn read(&self, row: &CsvRow, points: f64) -> Result<Override, String> {
        let cell = |column: Column| self.columns.cell(row, column);
        let (score, comment): (&str, &str) = (cell(Column::Score), cell(Column::Comment));
        if self.sheet.separator == b',' && is_digits(score) && is_digits(comment) {
            return Err(format!(
                "{score},{comment} may be one score or a score and a comment; write \
                 {score}.{comment}, or put words in the comment"
            ));
        }
        Ok(Override {
            score: (!score.is_empty())
                .then(|| read_score(score, points))
                .transpose()?,
            comment: cell_text(comment),
            grammar: cell_text(cell(Column::Grammar)),
            digest: cell(Column::Digest).to_owned(),
        })
    }
}

/// Text as it is read from a cell.
pub(crate) fn cell_text(text: &str) -> String {
    (text.trim()).replace(|letter: char| letter.is_control() && letter != '\n', " ")
}

fn check_grammar(text: &str, problem: Option<usize>, rubric: &SheetRubric) -> Result<(), String> {
    let limit: usize = limits::TYPED_BYTES;
    Err(match problem {
        _ if text.is_empty() => return Ok(()),
        None if rubric.has_tables => "a grammar needs a label in the problem column".to_owned(),
        _ if rubric.problems[problem.unwrap_or(0)].rubric.is_none() => {
            "this problem is manual, so it takes a score and no grammar".to_owned()
        }
        _ if text.len() > limit => format!("the grammar passes the limit of {} KiB", limit >> 10),
        _ if !holds_arrow(text) && !text.contains(['=', ':', '>']) => {
            "the grammar has no rule; write it like S -> A B; A -> a; B -> b".to_owned()
        }
        _ => return Ok(()),
    })
}

/// The cells that open a row about a student, or about one of their problems.
pub(crate) fn overrides_row(key: &str, problem: Option<&str>) -> String {
    let cell = |text: &str| match as_text(text) {
        text if text.contains([',', ';', '"']) => format!("\"{}\"", text.replace('"', "\"\"")),
        text => text.into_owned(),
    };
    [key]
        .into_iter()
        .chain(problem)
        .map(cell)
        .collect::<Vec<String>>()
        .join(",")
}

/// The student with this key; failing that, the only one whose key a spreadsheet may have turned
/// into it.
fn find(
    key: &str,
    by_key: &HashMap<String, Vec<usize>>,
    students: &[Student<'_>],
) -> Result<usize, String> {
    let alike: &[usize] = by_key.get(&id_key(key)).map_or(&[], Vec::as_slice);
    let quoted = |&at: &usize| format!("\"{}\"", students[at].key);
    match (alike.iter().find(|&&at| students[at].key == key), alike) {
        (Some(&at), _) | (None, &[at]) => Ok(at),
        _ if key.is_empty() => Err("the student is missing".to_owned()),
        (None, []) => Err(format!(
            "there is no student \"{key}\"; {}",
            suggestion(key, students)
        )),
        (None, _) => {
            let keys: Vec<String> = alike.iter().map(quoted).collect();
            Err(format!(
                "\"{key}\" could be {}; spell it exactly",
                keys.join(" or ")
            ))
        }
    }
}

fn suggestion(key: &str, students: &[Student<'_>]) -> String {
    let key: String = fold(key);
    let likeness = |text: &str| strsim::normalized_damerau_levenshtein(&key, &fold(text));
    let nearest: Option<(f64, &Student<'_>)> = (students.iter().rev())
        .map(|student| (likeness(&student.key).max(likeness(&student.name)), student))
        .max_by(|one, other| one.0.total_cmp(&other.0));
    match nearest.filter(|&(likeness, _)| likeness >= 0.5) {
        Some((_, Student { key, name, .. })) if name.is_empty() => {
            format!("did you mean \"{key}\"?")
        }
        Some((_, Student { key, name, .. })) => format!("did you mean \"{key}\" ({name})?"),
        None => "use a value from the student column of scores.csv".to_owned(),
    }
}

/// Reads `8.5`, `8,5`, and `8.5/10` if the rubric is out of 10.
pub(crate) fn read_score(cell: &str, points: f64) -> Result<f64, String> {
    let shown: String = printable(cell.as_bytes());
    let score: &str = match cell.split_once('/') {
        Some((score, maximum)) if sheet::number(maximum) == Some(points) => score,
        _ => cell,
    };
    match sheet::number(score) {
        // `abs` makes -0 plain 0.
        Some(score) if (0.0..=points).contains(&score) => Ok(score.abs()),
        Some(_) => Err(format!("the score {shown} is not between 0 and {points}")),
        None => Err(format!(
            "the score \"{shown}\" is not a number of points, such as {}",
            points * 0.75
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(text: &str) -> Result<Vec<Option<Override>>, Vec<String>> {
        let mut students = ["007", "=eve", "Ann", "ann", "bob"].map(|key| Student {
            key: key.to_owned(),
            ..Student::default()
        });
        students[0].name = "Mira Pike".to_owned();
        let result = Overrides::parse(text.as_bytes())
            .unwrap()
            .apply(&mut students, &"grammar = 'S -> a'".parse().unwrap());
        result.map_err(|rows| rows.iter().map(BadRow::to_string).collect::<Vec<_>>())?;
        Ok(students.map(|student| student.teacher).to_vec())
    }

    fn said(score: Option<f64>, comment: &str) -> Option<Override> {
        Some(Override {
            score,
            comment: comment.to_owned(),
            ..Override::default()
        })
    }

    #[test]
    fn a_spreadsheets_changes_are_undone() {
        let text = "\u{FEFF}Comment;Student;Score\r\n;7;8,5\r\nSee me;'=eve;\r\n;ann;0\r\n;Ann;\r\n;BOB;9/10\r\n;;";
        let expected = [
            said(Some(8.5), ""),
            said(None, "See me"),
            None,
            said(Some(0.0), ""),
            said(Some(9.0), ""),
        ];
        assert_eq!(apply(text).unwrap(), expected);
    }

    #[test]
    fn every_bad_row_is_named() {
        let text = "student,score,comment\nbbo,1\nmira pike,1\nANN,1\nbob,10.5\nbob,1\nann,8,5\nAnn,NaN\n,3\nzed,3";
        assert_eq!(
            apply(text).unwrap_err(),
            [
                "line 2: there is no student \"bbo\"; did you mean \"bob\"?",
                "line 3: there is no student \"mira pike\"; did you mean \"007\" (Mira Pike)?",
                "line 4: \"ANN\" could be \"Ann\" or \"ann\"; spell it exactly",
                "line 5: the score 10.5 is not between 0 and 10",
                "line 6: \"bob\" is on line 5 too; keep one of the two",
                "line 7: 8,5 may be one score or a score and a comment; write 8.5, \
                 or put words in the comment",
                "line 8: the score \"NaN\" is not a number of points, such as 7.5",
                "line 9: the student is missing",
                "line 10: there is no student \"zed\"; use a value from the student column of scores.csv",
            ]
        );
    }
}
