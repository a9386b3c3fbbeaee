//! CSV files as an LMS writes them and as a spreadsheet saves them again.

use std::ops::Range;

use super::is_digits;
use crate::document::encoding::decode;
use crate::limits;
use crate::spreadsheet::BOM;

const SEPARATORS: [u8; 4] = *b",;\t|";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CsvRow {
    /// The line of the file on which the row starts.
    pub line: usize,
    pub cells: Vec<String>,
}

impl CsvRow {
    /// The trimmed cell, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim())
    }

    /// The first column whose cell passes `test`, once trimmed, in lower case and with plain spaces.
    pub fn find(&self, test: impl Fn(&str) -> bool) -> Option<usize> {
        self.cells
            .iter()
            .position(|cell| test(&cell.trim().replace(char::is_whitespace, " ").to_lowercase()))
    }

    /// The first column with one of these lower-case `titles`.
    pub fn titled(&self, titles: &[&str]) -> Option<usize> {
        self.find(|cell| titles.contains(&cell))
    }
}

/// A table without its title rows and blank rows.
#[derive(Clone, Debug)]
pub(crate) struct CsvTable {
    pub header: CsvRow,
    pub rows: Vec<CsvRow>,
    pub separator: u8,
    /// The file was UTF-8 without a byte-order mark.
    pub plain_utf8: bool,
    /// The file was in a legacy code page, so letters beyond ASCII rest on a guess.
    pub code_page_guessed: bool,
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum CsvError {
    #[error("this is a workbook, not a CSV file; save it as \"CSV UTF-8\"")]
    Workbook,
    #[error("{0}; save it as \"CSV UTF-8\"")]
    NotText(String),
    #[error("no header row was found; {0}")]
    NoHeader(&'static str),
    #[error(
        "line {0}: a quotation mark is never closed, so the rows after it cannot be told apart"
    )]
    OpenQuote(usize),
    #[error(
        "line {0}: the row has more cells than the header; put quotation marks around a cell that holds the separator"
    )]
    LongRow(usize),
}

impl CsvTable {
    /// Finds the separator and the header together: they are the ones that `read_header` accepts,
    /// given a row and the rows below it. `expected` describes a header that it would accept.
    pub fn parse<T>(
        bytes: &[u8],
        expected: &'static str,
        read_header: impl Fn(&CsvRow, &[CsvRow]) -> Option<T>,
    ) -> Result<(Self, T), CsvError> {
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(CsvError::Workbook);
        }
        let text: String = decode(bytes).map_err(|error| CsvError::NotText(error.to_string()))?;
        let is_utf8: bool = str::from_utf8(bytes).is_ok();
        for separator in SEPARATORS {
            let (mut rows, open_quote): (Vec<CsvRow>, Option<usize>) = split(&text, separator);
            let Some((at, columns)) = (0..rows.len().min(limits::TITLE_ROWS))
                .find_map(|at| Some((at, read_header(&rows[at], &rows[at + 1..])?)))
            else {
                continue;
            };
            if let Some(line) = open_quote {
                return Err(CsvError::OpenQuote(line));
            }
            let sheet: Self = Self {
                rows: rows.split_off(at + 1),
                header: rows.swap_remove(at),
                separator,
                plain_utf8: is_utf8 && !bytes.starts_with(BOM) && !bytes.contains(&0),
                code_page_guessed: !is_utf8 && !bytes.contains(&0),
            };
            return sheet.squared().map(|sheet| (sheet, columns));
        }
        Err(CsvError::NoHeader(expected))
    }

    /// Gives every row the header's length. A longer row has shifted cells, and is refused.
    fn squared(mut self) -> Result<Self, CsvError> {
        let width: usize = self.header.cells.len();
        for row in &mut self.rows {
            if (width..row.cells.len()).any(|column| !row.cell(column).is_empty()) {
                return Err(CsvError::LongRow(row.line));
            }
            row.cells.resize(width, String::new());
        }
        Ok(self)
    }
}

/// Each record of `text`, and the bytes that were read for it, line ends included.
pub(crate) fn records(
    text: &str,
    separator: u8,
) -> impl Iterator<Item = (Range<usize>, csv::StringRecord)> {
    let mut reader: csv::Reader<&[u8]> = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut start: usize = 0;
    std::iter::from_fn(move || {
        let mut record = csv::StringRecord::new();
        reader.read_record(&mut record).unwrap_or(false).then(|| {
            let end: usize = usize::try_from(reader.position().byte()).unwrap_or(text.len());
            (std::mem::replace(&mut start, end)..end, record)
        })
    })
}

pub(crate) fn is_filled(record: &csv::StringRecord) -> bool {
    record.iter().any(|cell| !cell.trim().is_empty())
}

/// The rows that are not blank, and the line of the first that swallows others in an open quote.
fn split(text: &str, separator: u8) -> (Vec<CsvRow>, Option<usize>) {
    let mut rows: Vec<CsvRow> = Vec::new();
    let mut open_quote: Option<usize> = None;
    let mut start_line: usize = 1;
    for (span, record) in records(text, separator) {
        let source: &str = text.get(span).unwrap_or_default();
        let line: usize = start_line + source.len() - source.trim_start_matches('\n').len();
        if source.trim().contains('\n') && !is_well_quoted(source.trim(), separator.into()) {
            open_quote.get_or_insert(line);
        }
        if is_filled(&record) {
            rows.push(CsvRow {
                line,
                cells: record.iter().map(unpadded).collect(),
            });
        }
        start_line += source.matches('\n').count();
    }
    (rows, open_quote)
}

/// Whether quotation marks pair up, and each closing one ends a cell or is doubled.
fn is_well_quoted(record: &str, separator: char) -> bool {
    let mut after_closing = record.split('"').step_by(2).skip(1);
    record.matches('"').count().is_multiple_of(2)
        && after_closing.all(|rest| rest.is_empty() || rest.starts_with(separator))
}

/// In `a, "b"` the space hides the quotation marks from the CSV reader.
fn unpadded(cell: &str) -> String {
    let quoted: Option<&str> = cell
        .strip_prefix(' ')
        .and_then(|cell| cell.trim().strip_prefix('"')?.strip_suffix('"'));
    quoted.map_or_else(|| cell.to_owned(), |inside| inside.replace("\"\"", "\""))
}

/// A decimal number with either mark. No exponent, no thousands separator, no `NaN`.
pub(crate) fn number(cell: &str) -> Option<f64> {
    let cell: String = cell.trim().replace(',', ".");
    let digits: String = cell.trim_start_matches(['-', '+']).replacen('.', "", 1);
    cell.parse().ok().filter(|_| is_digits(&digits))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<CsvTable, CsvError> {
        let header = |row: &CsvRow, _: &[CsvRow]| row.titled(&["score"]);
        CsvTable::parse(text.as_bytes(), "", header).map(|(sheet, _)| sheet)
    }

    #[test]
    fn titles_blank_rows_and_a_sep_line_are_skipped() {
        let sheet =
            parse("sep=;\r\nWeek 3\r\n\r\nwho;Score\r\n;\r\n\r\nann;\"8,5\r\n\"\r\nbob").unwrap();
        assert_eq!(sheet.separator, b';');
        let rows: Vec<_> = sheet
            .rows
            .iter()
            .map(|row| (row.line, row.cell(0), row.cell(1)))
            .collect();
        assert_eq!(rows, [(7, "ann", "8,5"), (9, "bob", "")]);
    }

    #[test]
    fn rows_that_would_be_misread_are_refused() {
        let error = |text| parse(text).unwrap_err();
        assert_eq!(error("who,score\nann,8,5"), CsvError::LongRow(2));
        assert_eq!(error("who,score\nann,\"8\nbob,7"), CsvError::OpenQuote(2));
        assert_eq!(error("who,score\nann,\"8\nbob,\"7"), CsvError::OpenQuote(2));
        assert_eq!(error("PK\x03\x04"), CsvError::Workbook);
    }

    #[test]
    fn numbers_take_either_mark_and_nothing_else() {
        assert_eq!(
            [" 8,5", "8.50", ".5", "-1"].map(number),
            [8.5, 8.5, 0.5, -1.0].map(Some)
        );
        assert_eq!(
            ["", "NaN", "inf", "1e1", "1.000,5", "80%"].map(number),
            [None; 6]
        );
    }
}
