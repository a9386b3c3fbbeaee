//! The teacher's gradebook export: who is in it, and which column takes the scores.

mod blackboard;
mod brightspace;
mod canvas;
pub(crate) mod copy;
mod error;
mod layout;
mod moodle;
mod options;
mod person;
#[cfg(test)]
mod tests;

use super::Lms;
use super::names::{fold, printable};
use super::sheet::{CsvRow, CsvTable};
pub(crate) use error::GradebookError;
pub(crate) use layout::Grouping;
use layout::{ExportLayout, GradeColumn};
use moodle::Worksheet;
pub(crate) use options::GradebookOptions;
use options::spare_column;
pub(crate) use person::Person;

const EXPECTED: &str = "expected a gradebook as exported from Canvas (Student, ID), Moodle's \
    grading worksheet (Identifier, Grade), Blackboard (Username) or Brightspace (OrgDefinedId or \
    Username)";

/// A gradebook with the assignment's column chosen.
#[derive(Debug)]
pub(crate) struct Gradebook {
    table: CsvTable,
    layout: ExportLayout,
    assignment: GradeColumn,
    /// What scores are multiplied by, if they are scaled.
    factor: Option<f64>,
    only_column: bool,
    pub people: Vec<Person>,
}

impl Gradebook {
    /// Reads an export that is to take scores out of `points`.
    pub fn parse(
        bytes: &[u8],
        options: &GradebookOptions,
        points: f64,
    ) -> Result<Self, GradebookError> {
        let (table, layout): (CsvTable, Result<ExportLayout, GradebookError>) =
            CsvTable::parse(bytes, EXPECTED, |header, rows| {
                recognise(header, rows, options)
            })?;
        let (header, mut layout): (&CsvRow, ExportLayout) = (&table.header, layout?);
        let mut assignment: GradeColumn = options.assignment(header, &layout)?;
        if let Some(title) = &options.group_column {
            layout.groups = Grouping::In(spare_column(header, &layout, title, "--group-column")?);
        }
        if let Some(title) = &options.comment_column {
            assignment.comment = Some(spare_column(header, &layout, title, "--comment-column")?);
        }
        Ok(Self {
            factor: options.factor(header, &layout, &assignment, points)?,
            only_column: options.only_column,
            people: person::people(&table.rows, &layout),
            table,
            layout,
            assignment,
        })
    }

    pub fn lms(&self) -> Lms {
        self.layout.lms
    }

    pub fn column_title(&self) -> String {
        printable(self.assignment.title.as_bytes())
    }

    /// The quoted title of the column that takes comments.
    pub fn comment_title(&self) -> Option<String> {
        Some(self.quoted_title(self.assignment.comment?))
    }

    pub fn states_maximum(&self) -> bool {
        self.assignment.maximum.is_some()
    }

    /// The column's maximum, if scores are scaled to it.
    pub fn scaled_to(&self) -> Option<f64> {
        self.factor.and(self.assignment.maximum)
    }

    /// Whether the LMS ignores the column on import, because of its title.
    pub fn has_reserved_title(&self) -> bool {
        self.lms() == Lms::Canvas && canvas::is_reserved(&self.assignment.title)
    }

    pub fn code_page_guessed(&self) -> bool {
        self.table.code_page_guessed
    }

    pub fn groups(&self) -> &Grouping {
        &self.layout.groups
    }

    /// What each of [`Self::people`] has in a column.
    pub fn column(&self, column: usize) -> Vec<String> {
        let rows = self
            .people
            .iter()
            .map(|person| &self.table.rows[person.row]);
        rows.map(|row| person::text(row, column)).collect()
    }

    pub fn quoted_title(&self, column: usize) -> String {
        layout::quoted(&self.table.header, column)
    }

    pub fn is_excused(&self, person: &Person) -> bool {
        ["ex", "excused", "exempt"].contains(&fold(self.grade(person)).as_str())
    }

    /// The grade that `person` has already, or nothing.
    fn grade(&self, person: &Person) -> &str {
        self.cell(person, Some(self.assignment.column))
    }

    fn cell(&self, person: &Person, column: Option<usize>) -> &str {
        column.map_or("", |column| self.table.rows[person.row].cell(column))
    }
}

/// `None` if `header` is none. The surest signs are tried first.
fn recognise(
    header: &CsvRow,
    rows: &[CsvRow],
    options: &GradebookOptions,
) -> Option<Result<ExportLayout, GradebookError>> {
    let worksheet: Option<Worksheet<'_>> = Worksheet::new(header, rows);
    let layout: Option<ExportLayout> = canvas::layout(header, rows)
        .or_else(|| worksheet.as_ref()?.by_titles())
        .or_else(|| brightspace::layout(header))
        .or_else(|| blackboard::layout(header).filter(|layout| !layout.assignments.is_empty()))
        .or_else(|| worksheet.as_ref()?.by_cells(options.column.as_deref()));
    match layout {
        None if moodle::is_course_export(header) => Some(Err(GradebookError::CourseExport)),
        _ => layout.or_else(|| blackboard::layout(header)).map(Ok),
    }
}
