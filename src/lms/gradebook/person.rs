//! A student as a gradebook lists them.

use super::layout::ExportLayout;
use super::{canvas, moodle};
use crate::lms::Lms;
use crate::lms::names::printable;
use crate::lms::sheet::CsvRow;
use crate::spreadsheet::without_guard;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Person {
    pub(super) row: usize,
    /// Where the row stands in the export.
    pub line: usize,
    /// The id that the LMS keys on, which is empty if the row has none.
    pub id: String,
    /// Logins, student numbers and addresses.
    pub other_ids: Vec<String>,
    pub name: String,
    /// What else Moodle's download may call them: its word for a participant, and the cell that is
    /// their name unless the worksheet is anonymous.
    pub aliases: Vec<String>,
    /// Only Moodle tells this and the next two.
    pub late: Option<bool>,
    pub is_unsubmitted: bool,
    pub is_locked: bool,
}

impl Person {
    fn has_id(&self) -> bool {
        !(self.id.is_empty() && self.other_ids.is_empty())
    }
}

pub(super) fn people(rows: &[CsvRow], layout: &ExportLayout) -> Vec<Person> {
    let mut people: Vec<Person> = (rows.iter().enumerate())
        .filter_map(|(at, row)| person(at, row, layout))
        .collect();
    // Among rows with ids, one without is a total or a remark.
    if people.iter().any(Person::has_id) {
        people.retain(Person::has_id);
    }
    people
}

/// A cell as it was before a spreadsheet guarded it, and safe to print.
pub(super) fn text(row: &CsvRow, column: usize) -> String {
    printable(without_guard(row.cell(column)).as_bytes())
}

fn person(at: usize, row: &CsvRow, layout: &ExportLayout) -> Option<Person> {
    // Brightspace puts `#` before ids.
    let id_in = |&column: &usize| text(row, column).trim_start_matches('#').to_owned();
    let mut ids: Vec<String> = layout.ids.iter().map(id_in).collect();
    let mut id: String = ids.remove(0);
    let mut aliases: Vec<String> = Vec::new();
    if layout.lms == Lms::Moodle {
        let (word, number): (&str, &str) = moodle::participant(&id).unwrap_or_default();
        aliases = vec![word.to_owned(), text(row, layout.ids[0] + 1)];
        id = number.to_owned();
    }
    ids.retain(|id| !id.is_empty());
    let names: Vec<String> = layout
        .names
        .iter()
        .map(|&column| text(row, column))
        .collect();
    let name: String = names.join(" ").trim().to_owned();
    let is_nobody: bool = id.is_empty() && ids.is_empty() && name.is_empty();
    let is_setting: bool = layout.lms == Lms::Canvas && canvas::is_points_row(row);
    let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
    (!is_nobody && !is_setting).then(|| Person {
        row: at,
        line: row.line,
        id,
        other_ids: ids,
        name,
        aliases,
        late: moodle::is_late(cell(layout.status)),
        is_unsubmitted: moodle::is_unsubmitted(cell(layout.status)),
        is_locked: moodle::is_locked(cell(layout.changeable)),
    })
}
