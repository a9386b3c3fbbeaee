//! Changes some rows of an overrides file, and leaves the text of all the others as it is.

use std::collections::BTreeMap;
use std::ops::Range;

use super::columns::{Column, ColumnPositions};
use crate::lms::sheet::{self, CsvTable};
use crate::spreadsheet::as_text;

/// New contents for some cells of one row.
pub(super) type Cells = Vec<(Column, String)>;

/// A row that is not blank, without its line's end.
struct Record {
    span: Range<usize>,
    width: usize,
}

/// `table` is what was read from `text`. The `changed` rows go by their position in it. A column
/// that is needed is added at the right, and a row that comes to say nothing is dropped.
pub(super) fn splice(
    text: &str,
    table: &CsvTable,
    columns: &ColumnPositions,
    changed: &BTreeMap<usize, Cells>,
    added: &[Cells],
) -> Option<String> {
    let mut header: Vec<String> = table.header.cells.clone();
    let mut columns: ColumnPositions = columns.clone();
    for (column, cell) in changed.values().chain(added).flatten() {
        // With a score column, the teacher may add others of her own.
        if columns.position(*column).is_none() && (!cell.is_empty() || *column == Column::Score) {
            columns.place(*column, header.len());
            header.push(column.titles()[0].to_owned());
        }
    }
    let separator: String = char::from(table.separator).to_string();
    let line = |old: &[String], cells: &Cells| -> Option<String> {
        let mut row: Vec<String> = old.to_vec();
        row.resize(header.len(), String::new());
        for (column, cell) in cells {
            if let Some(at) = columns.position(*column) {
                row[at] = as_text(cell).into_owned();
            }
        }
        let naming = [Column::Student, Column::Problem].map(|it| columns.position(it));
        let says = |at: usize| !naming.contains(&Some(at)) && !row[at].trim().is_empty();
        ((0..row.len()).any(says)).then(|| written(&row, table.separator))?
    };

    let records: Vec<Record> = filled_records(text, table.separator);
    let first: usize = records.len().checked_sub(table.rows.len() + 1)?;
    let new_titles: &[String] = &header[table.header.cells.len()..];
    let mut out: String = text[..records[first].span.end].to_owned();
    out.extend(
        new_titles
            .iter()
            .flat_map(|title| [&separator, title])
            .map(String::as_str),
    );
    let mut done: usize = records[first].span.end;
    for (at, (record, row)) in records[first + 1..].iter().zip(&table.rows).enumerate() {
        let gap: &str = &text[done..record.span.start];
        done = record.span.end;
        match changed.get(&at) {
            Some(cells) => out.extend(line(&row.cells, cells).map(|it| format!("{gap}{it}"))),
            None if new_titles.is_empty() => out.extend([gap, &text[record.span.clone()]]),
            None => {
                let padding: String = separator.repeat(header.len().saturating_sub(record.width));
                out.extend([gap, &text[record.span.clone()], &padding]);
            }
        }
    }
    let rest: &str = &text[done..];
    let line_end: &str = ["\r\n", "\r"]
        .into_iter()
        .find(|it| text[records[first].span.end..].starts_with(it))
        .unwrap_or("\n");
    for line in added.iter().filter_map(|cells| line(&[], cells)) {
        out.extend([line_end, &line]);
    }
    Some(out + if rest.is_empty() { line_end } else { rest })
}

fn filled_records(text: &str, separator: u8) -> Vec<Record> {
    let placed = |(read, record): (Range<usize>, csv::StringRecord)| {
        let source: &str = text[read.clone()].trim_start_matches(['\r', '\n']);
        let from: usize = read.end - source.len();
        Record {
            span: from..from + source.trim_end_matches(['\r', '\n']).len(),
            width: record.len(),
        }
    };
    let filled = sheet::records(text, separator).filter(|(_, record)| sheet::is_filled(record));
    filled.map(placed).collect()
}

fn written(cells: &[String], separator: u8) -> Option<String> {
    let mut writer: csv::Writer<Vec<u8>> = csv::WriterBuilder::new()
        .delimiter(separator)
        .from_writer(Vec::new());
    writer.write_record(cells).ok()?;
    let mut line: String = String::from_utf8(writer.into_inner().ok()?).ok()?;
    line.pop();
    Some(line)
}
