//! Writes CSV that a spreadsheet opens safely: as UTF-8, and with no text run as a formula.

use std::borrow::Cow;

/// Makes Excel read a CSV file as UTF-8.
pub(crate) const BOM: &[u8] = b"\xEF\xBB\xBF";
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Writes rows with CRLF line ends, as spreadsheets and every LMS expect.
pub(crate) fn to_csv<Cells: IntoIterator<Item: AsRef<[u8]>>>(
    rows: impl IntoIterator<Item = Cells>,
    dialect: &mut csv::WriterBuilder,
    with_bom: bool,
) -> std::io::Result<Vec<u8>> {
    let start: Vec<u8> = if with_bom { BOM.to_vec() } else { Vec::new() };
    let mut writer: csv::Writer<Vec<u8>> =
        dialect.terminator(csv::Terminator::CRLF).from_writer(start);
    for cells in rows {
        writer.write_record(cells)?;
    }
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

/// Puts `'` before text that a spreadsheet would run as a formula.
pub(crate) fn as_text(cell: &str) -> Cow<'_, str> {
    if cell.trim_start().starts_with(FORMULA_STARTS) {
        Cow::Owned(format!("'{cell}"))
    } else {
        Cow::Borrowed(cell)
    }
}

/// Undoes [`as_text`], and the `="007"` that keeps a spreadsheet from seeing a number.
pub(crate) fn without_guard(cell: &str) -> &str {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    cell.strip_prefix('\'')
        .filter(|rest| rest.trim_start().starts_with(FORMULA_STARTS) || is_number(rest))
        .or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"'))
        .unwrap_or(cell)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_stay_text_and_come_back() {
        for cell in ["=1+1", "+1", "-x", "@a", "\t=1"] {
            assert_eq!(as_text(cell), format!("'{cell}"));
            assert_eq!(without_guard(&as_text(cell)), cell);
        }
        assert_eq!(without_guard("'t Hart"), "'t Hart");
    }
}
