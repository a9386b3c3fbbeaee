//! The teacher's gradebook export: who is in it, and a copy with the scores filled in.

mod layout;
pub(crate) mod matching;
#[cfg(test)]
mod tests;

use super::Lms;
use super::names::{fold, printable};
use super::sheet::{self, Row, Sheet, SheetError};
use layout::{Assignment, Layout};

/// A gradebook with the assignment's column chosen.
#[derive(Debug)]
pub(crate) struct Gradebook {
    sheet: Sheet,
    layout: Layout,
    assignment: Assignment,
    pub people: Vec<Person>,
}

/// A student as the gradebook lists them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Person {
    row: usize,
    /// Where the row stands in the export.
    pub line: usize,
    /// The id that the LMS keys on, which is empty if the row has none.
    pub id: String,
    /// Logins, student numbers and addresses.
    pub other_ids: Vec<String>,
    pub name: String,
    pub group: String,
}

impl Person {
    fn has_id(&self) -> bool {
        !(self.id.is_empty() && self.other_ids.is_empty())
    }
}

/// What goes into one person's row.
#[derive(Debug)]
pub(crate) struct Mark {
    pub score: f64,
    pub comment: String,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub(crate) enum GradebookError {
    #[error(transparent)]
    Sheet(#[from] SheetError),
    #[error(
        "this {0} gradebook has no column for points; create the assignment in {0}, then export again"
    )]
    NoColumn(Lms),
    #[error("{problem}; choose one of these with --column:\n  {}", .candidates.join("\n  "))]
    WhichColumn {
        problem: String,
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
        "the column \"{column}\" is out of {maximum} points, but the rubric is out of {rubric}; change one of them"
    )]
    Maximum {
        column: String,
        maximum: f64,
        rubric: f64,
    },
}

impl Gradebook {
    /// Reads an export and picks the column called `wanted`, or the only one. It must be out of
    /// `points`, if it says.
    pub fn parse(bytes: &[u8], wanted: Option<&str>, points: f64) -> Result<Self, GradebookError> {
        let (sheet, layout): (Sheet, Layout) =
            Sheet::parse(bytes, Layout::EXPECTED, Layout::recognise)?;
        let assignment: Assignment = choose_column(&sheet.header, &layout, wanted)?.clone();
        let column: String = printable(sheet.header.cell(assignment.column).as_bytes());
        if let Some(unit) = assignment.other_unit {
            return Err(GradebookError::NotPoints {
                column,
                unit,
                lms: layout.lms,
            });
        }
        // Exports round to two decimals.
        if let Some(maximum) = assignment
            .maximum
            .filter(|maximum| (maximum - points).abs() > 0.005)
        {
            return Err(GradebookError::Maximum {
                column,
                maximum,
                rubric: points,
            });
        }
        let mut people: Vec<Person> = (sheet.rows.iter().enumerate())
            .filter_map(|(at, row)| person(at, row, &layout))
            .collect();
        // Among rows with ids, one without is a total or a remark.
        if people.iter().any(Person::has_id) {
            people.retain(Person::has_id);
        }
        Ok(Self {
            sheet,
            layout,
            assignment,
            people,
        })
    }

    pub fn lms(&self) -> Lms {
        self.layout.lms
    }

    pub fn column_title(&self) -> String {
        printable(self.assignment.title.as_bytes())
    }

    pub fn states_maximum(&self) -> bool {
        self.assignment.maximum.is_some()
    }

    pub fn code_page_guessed(&self) -> bool {
        self.sheet.code_page_guessed
    }

    /// The grade that `person` has already, or nothing.
    pub fn grade(&self, person: &Person) -> &str {
        self.sheet.rows[person.row].cell(self.assignment.column)
    }

    /// The comment that `person` has already, or nothing.
    pub fn comment(&self, person: &Person) -> &str {
        self.layout
            .comment
            .map_or("", |column| self.sheet.rows[person.row].cell(column))
    }

    pub fn is_excused(&self, person: &Person) -> bool {
        ["ex", "excused", "exempt"].contains(&fold(self.grade(person)).as_str())
    }

    /// The export's separator, unless the LMS is not known to take it back.
    pub fn separator(&self) -> u8 {
        match (self.lms(), self.sheet.separator) {
            (Lms::Canvas | Lms::Moodle, b';') => b';',
            (Lms::Blackboard | Lms::Moodle, b'\t') => b'\t',
            _ => b',',
        }
    }

    /// A UTF-8 copy with a mark, or none, for each of [`Self::people`]. No other cell changes.
    pub fn filled(&self, marks: &[Option<Mark>]) -> std::io::Result<Vec<u8>> {
        let mut rows: Vec<Vec<String>> = self
            .sheet
            .rows
            .iter()
            .map(|row| row.cells.clone())
            .collect();
        let decimal_mark: &str = self.decimal_mark();
        for (person, mark) in self.people.iter().zip(marks) {
            let cells: &mut Vec<String> = &mut rows[person.row];
            match mark {
                Some(Mark { score, comment }) => {
                    cells[self.assignment.column] = score.to_string().replace('.', decimal_mark);
                    if let Some(column) = self.layout.comment {
                        cells[column] = sheet::as_text(comment).into_owned();
                    }
                }
                // In Canvas a blank would erase a grade that was entered after the export.
                None if self.lms() == Lms::Canvas && self.grade(person).is_empty() => cells.clear(),
                None => {}
            }
        }
        let quoting: csv::QuoteStyle = match self.lms() {
            Lms::Blackboard => csv::QuoteStyle::Always,
            _ => csv::QuoteStyle::Necessary,
        };
        sheet::to_csv(
            [&self.sheet.header.cells]
                .into_iter()
                .chain(rows.iter().filter(|cells| !cells.is_empty())),
            csv::WriterBuilder::new()
                .delimiter(self.separator())
                .quote_style(quoting),
            !self.sheet.plain_utf8,
        )
    }

    /// A comma only where the export's own numbers have one. An English Moodle never writes that,
    /// so there it is a spreadsheet's doing, and Moodle might read `8,5` as 8.
    fn decimal_mark(&self) -> &'static str {
        let has_comma = |cell: &String| cell.contains(',') && sheet::number(cell).is_some();
        let uses_comma: bool = self
            .sheet
            .rows
            .iter()
            .any(|row| row.cells.iter().any(has_comma));
        let is_english_moodle: bool = self.sheet.header.titled(&["identifier"]).is_some();
        let is_rewritten: bool = self.separator() != self.sheet.separator;
        if uses_comma && !is_english_moodle && !is_rewritten {
            ","
        } else {
            "."
        }
    }
}

fn choose_column<'a>(
    header: &Row,
    layout: &'a Layout,
    wanted: Option<&str>,
) -> Result<&'a Assignment, GradebookError> {
    let is_wanted = |assignment: &&Assignment| -> bool {
        let names: [&str; 3] = [
            header.cell(assignment.column),
            &assignment.title,
            assignment.id.as_deref().unwrap_or(&assignment.title),
        ];
        wanted.is_none_or(|wanted| names.map(fold).contains(&fold(wanted.trim())))
    };
    let fitting: Vec<&Assignment> = layout.assignments.iter().filter(is_wanted).collect();
    let problem: String = match (&fitting[..], wanted) {
        ([only], _) => return Ok(only),
        _ if layout.assignments.is_empty() => return Err(GradebookError::NoColumn(layout.lms)),
        ([], Some(wanted)) => format!("no assignment is called \"{wanted}\""),
        (_, Some(wanted)) => format!("several assignments are called \"{wanted}\""),
        (_, None) => "there are several assignments".to_owned(),
    };
    let candidates: Vec<String> = (layout.assignments.iter())
        .map(|assignment| {
            format!(
                "\"{}\"",
                printable(header.cell(assignment.column).as_bytes())
            )
        })
        .collect();
    Err(GradebookError::WhichColumn {
        problem,
        candidates,
    })
}

fn person(at: usize, row: &Row, layout: &Layout) -> Option<Person> {
    let text = |&column: &usize| -> String {
        // Brightspace puts `#` before ids.
        printable(
            sheet::without_guard(row.cell(column))
                .trim_start_matches('#')
                .as_bytes(),
        )
    };
    let mut ids: Vec<String> = layout.ids.iter().map(text).collect();
    let mut id: String = ids.remove(0);
    if layout.lms == Lms::Moodle {
        id = layout::participant(&id).unwrap_or_default().to_owned();
    }
    ids.retain(|id| !id.is_empty());
    let names: Vec<String> = layout.names.iter().map(text).collect();
    let name: String = names.join(" ").trim().to_owned();
    let is_nobody: bool = id.is_empty() && ids.is_empty() && name.is_empty();
    let is_setting: bool = layout.lms == Lms::Canvas && layout::is_points_row(row);
    (!is_nobody && !is_setting).then(|| Person {
        row: at,
        line: row.line,
        id,
        other_ids: ids,
        name,
        group: layout.group.as_ref().map(text).unwrap_or_default(),
    })
}
