//! Tables, whose bars are also those between alternatives. CommonMark drops the cells too many.

use crate::grammar::signs::find_arrow;

/// How many columns a table has, if `line` is the row of dashes under its head.
pub(super) fn columns(line: &str) -> Option<usize> {
    let is_dashes = |cell: &str| -> bool {
        let dashes: &str = cell.trim().trim_matches(':');
        !dashes.is_empty() && dashes.bytes().all(|it| it == b'-')
    };
    let cells = without_outer_bars(line).split('|');
    (cells.clone().all(is_dashes) && line.contains('|') && line.matches('-').count() > 1)
        .then(|| cells.count())
}

fn without_outer_bars(row: &str) -> &str {
    let row: &str = row.trim();
    let row: &str = row.strip_prefix('|').unwrap_or(row);
    row.strip_suffix('|')
        .filter(|it| !it.ends_with('\\'))
        .unwrap_or(row)
}

/// Bars beyond the table's `columns` part alternatives, not cells.
pub(super) fn cells(row: &str, columns: usize) -> Vec<&str> {
    let row: &str = without_outer_bars(row);
    let mut bars: Vec<usize> = Vec::new();
    let (mut enclosure, mut previous): (Option<char>, char) = (None, ' ');
    for (at, character) in row.char_indices() {
        match character {
            _ if previous == '\\' => {}
            '|' if enclosure.is_none() => bars.push(at),
            '$' | '`' if enclosure == Some(character) => enclosure = None,
            '$' | '`' if enclosure.is_none() => {
                let rest: &str = &row[at + 1..];
                let opens: bool = !rest.trim_start().starts_with('|') && rest.contains(character);
                enclosure = opens.then_some(character);
            }
            _ => {}
        }
        previous = character;
    }
    let surplus: usize = (bars.len() + 1).saturating_sub(columns);
    let first: usize =
        right_side_start(row).map_or(columns, |start| bars.partition_point(|&bar| bar < start));
    let first: usize = first.min(bars.len() - surplus);
    bars.drain(first..first + surplus);
    let starts = [0].into_iter().chain(bars.iter().map(|bar| bar + 1));
    let ends = bars.iter().copied().chain([row.len()]);
    let cells = starts.zip(ends).map(|(start, end)| row[start..end].trim());
    cells.collect()
}

/// Where the first symbol after the row's arrow stands.
fn right_side_start(row: &str) -> Option<usize> {
    let arrow: usize = find_arrow(row)?;
    row[arrow..]
        .find(char::is_alphanumeric)
        .map(|at| arrow + at)
}
