//! What the teacher asks of a gradebook, and the columns that this picks.

use super::error::GradebookError;
use super::layout::{ExportLayout, GradeColumn, quoted, titles};
use crate::lms::names::{fold, printable};
use crate::lms::sheet::CsvRow;

/// Exports round to two decimals.
const ROUNDING: f64 = 0.005;

#[derive(Debug, Default, clap::Args)]
pub(crate) struct GradebookOptions {
    /// The gradebook's assignment, if it has several: a title or an id
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    pub column: Option<String>,
    /// Scale the scores in the gradebook to its column's maximum
    #[arg(long, requires = "gradebook")]
    pub scale: bool,
    /// Leave other assignments, and students without a score, out of the gradebook's copy
    #[arg(long, requires = "gradebook")]
    pub only_column: bool,
    /// The Moodle worksheet's column of groups, if it is not recognised
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    pub group_column: Option<String>,
    /// The gradebook's column for comments, if it is not recognised
    #[arg(long, value_name = "TITLE", requires = "gradebook")]
    pub comment_column: Option<String>,
}

impl GradebookOptions {
    /// The column that was asked for, or the only one.
    pub(super) fn assignment(
        &self,
        header: &CsvRow,
        layout: &ExportLayout,
    ) -> Result<GradeColumn, GradebookError> {
        let wanted: Option<&str> = self.column.as_deref();
        let is_wanted = |assignment: &&GradeColumn| -> bool {
            let names: [&str; 3] = [
                header.cell(assignment.column),
                &assignment.title,
                assignment.id.as_deref().unwrap_or(&assignment.title),
            ];
            wanted.is_none_or(|wanted| names.map(fold).contains(&fold(wanted.trim())))
        };
        let fitting: Vec<&GradeColumn> = layout.assignments.iter().filter(is_wanted).collect();
        let problem: String = match (&fitting[..], wanted) {
            _ if layout.assignments.is_empty() => return Err(GradebookError::NoColumn(layout.lms)),
            ([], Some(wanted)) => format!("no assignment is called \"{wanted}\""),
            _ if layout.is_unsure => {
                "it is not clear which column of this worksheet is the grade".to_owned()
            }
            ([only], _) => return Ok((*only).clone()),
            (_, Some(wanted)) => format!("several assignments are called \"{wanted}\""),
            (_, None) => "there are several assignments".to_owned(),
        };
        Err(GradebookError::WhichColumn {
            problem,
            flag: "--column",
            candidates: layout
                .assignments
                .iter()
                .map(|it| quoted(header, it.column))
                .collect(),
        })
    }

    /// What a score out of `points` is multiplied by in the column, if it has to be.
    pub(super) fn factor(
        &self,
        header: &CsvRow,
        layout: &ExportLayout,
        assignment: &GradeColumn,
        points: f64,
    ) -> Result<Option<f64>, GradebookError> {
        let column: String = printable(header.cell(assignment.column).as_bytes());
        if let Some(unit) = assignment.other_unit.clone() {
            return Err(GradebookError::NotPoints {
                column,
                unit,
                lms: layout.lms,
            });
        }
        match (assignment.maximum, self.scale) {
            (Some(maximum), _) if (maximum - points).abs() <= ROUNDING => Ok(None),
            (Some(maximum), true) if maximum > 0.0 => Ok(Some(maximum / points)),
            (_, true) => Err(GradebookError::NoMaximum(column)),
            (Some(maximum), false) => Err(GradebookError::Maximum {
                column,
                maximum,
                rubric: points,
            }),
            (None, false) => Ok(None),
        }
    }
}

/// The one column called `wanted` that holds no id, name or grade.
pub(super) fn spare_column(
    header: &CsvRow,
    layout: &ExportLayout,
    wanted: &str,
    flag: &'static str,
) -> Result<usize, GradebookError> {
    let is_spare = |column: &usize| {
        !(layout.ids.contains(column)
            || layout.names.contains(column)
            || layout.assignments.iter().any(|it| it.column == *column))
    };
    let spare = || titles(header).map(|(column, _)| column).filter(is_spare);
    let fitting: Vec<usize> = spare()
        .filter(|&column| fold(header.cell(column)) == fold(wanted.trim()))
        .collect();
    match fitting[..] {
        [only] => Ok(only),
        _ => Err(GradebookError::WhichColumn {
            problem: format!("\"{wanted}\" does not name one free column"),
            flag,
            candidates: spare().map(|column| quoted(header, column)).collect(),
        }),
    }
}
