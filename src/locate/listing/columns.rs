//! Versions of the grammar that stand side by side, as in a table of "given" and "converted".

use rustc_hash::FxHashSet;

use super::{Entry, Key, Listing, by_line, keys};

/// The rules in one cell; never none.
type Cell<'a, 'b> = &'b [Entry<'a>];
type Row<'a, 'b> = Vec<Cell<'a, 'b>>;

/// The columns of `block` from left to right, if they are versions and not one grammar set wide.
pub(super) fn split<'a>(block: &Listing<'a>, task: &FxHashSet<Key>) -> Option<Vec<Listing<'a>>> {
    block
        .entries
        .iter()
        .find(|entry| entry.statement.in_later_cell)?;
    let rows: Vec<Row<'a, '_>> = by_line(&block.entries)
        .map(|line| {
            line.chunk_by(|_, next| !next.statement.in_later_cell)
                .collect()
        })
        .collect();
    let width: usize = rows.iter().map(Vec::len).max()?;
    let full: Vec<&Row<'a, '_>> = rows.iter().filter(|row| row.len() == width).collect();
    let pairs = || full.iter().flat_map(|row| row.windows(2));
    let same_left = |pair: &&[Cell<'_, '_>]| pair[0][0].statement.left == pair[1][0].statement.left;
    if 2 * pairs().filter(same_left).count() <= pairs().count() {
        return None;
    }
    let mut columns: Vec<Listing<'a>> = deal(&rows, &full, task);
    let titles: Vec<&str> = block
        .heading
        .split('\t')
        .flat_map(|cell| cell.split("  "))
        .filter(|title| !title.trim().is_empty())
        .collect();
    let repeats: bool = pairs().any(|pair| !keys(pair[0]).is_disjoint(&keys(pair[1])));
    let line: &str = full[0][0][0].line.text;
    let leads_on: bool =
        (line.contains("=>") || line.contains('⇒')) && (line.contains("->") || line.contains('→'));
    if titles.len() == width {
        for (column, title) in columns.iter_mut().zip(titles) {
            column.heading = title.to_owned();
        }
    } else if !(repeats || leads_on || keys(&columns[0].entries) == *task) {
        return None;
    }
    columns[width - 1].trailer = block.trailer;
    Some(columns)
}

/// Puts each cell into its column. The `full` rows have a cell in all of them.
fn deal<'a>(
    rows: &[Row<'a, '_>],
    full: &[&Row<'a, '_>],
    task: &FxHashSet<Key>,
) -> Vec<Listing<'a>> {
    let width: usize = full[0].len();
    let mut columns: Vec<Listing<'a>> = (0..width).map(|_| Listing::default()).collect();
    let listed: FxHashSet<Key> = full.iter().flat_map(|row| keys(row[0])).collect();
    let is_spaced: bool = !full[0][0][0].line.text.contains('\t');
    let offsets: Vec<usize> = full[0].iter().map(|cell| offset(cell)).collect();
    for row in rows {
        let spare: usize = width - row.len();
        let is_unlisted_task_rule = |key: &Key| task.contains(key) && !listed.contains(key);
        let first: usize = if spare == 0 || is_spaced {
            let own: usize = offset(row[0]);
            (0..=spare)
                .min_by_key(|&column| offsets[column].abs_diff(own))
                .unwrap_or(0)
        } else if keys(row[0]).iter().all(is_unlisted_task_rule) {
            0
        } else {
            // Tables lose their empty cells on the way here, and later versions tend to be longer.
            columns[width - 1].unplaced.push(row[0][0].line.index);
            spare
        };
        for (column, cell) in columns[first..].iter_mut().zip(row) {
            column.entries.extend(*cell);
        }
    }
    columns
}

/// The characters before a cell's first right side.
fn offset(cell: Cell<'_, '_>) -> usize {
    let before: Option<&str> = cell[0].line.text.get(..cell[0].statement.span().start);
    before.unwrap_or_default().chars().count()
}
