//! Versions of the grammar that stand side by side, as in a table of "given" and "converted".

use rustc_hash::FxHashSet;

use super::{Entry, Key, Listing, keys};

/// The columns of `block` from left to right, if they are versions and not one grammar set wide.
pub(super) fn split<'a>(block: &Listing<'a>, task: &FxHashSet<Key>) -> Option<Vec<Listing<'a>>> {
    let rows = || {
        block
            .entries
            .chunk_by(|one, other| one.line.index == other.line.index)
    };
    let width: usize = rows()
        .map(<[Entry<'a>]>::len)
        .max()
        .filter(|&width| width > 1)?;
    let full: Vec<&[Entry<'a>]> = rows().filter(|row| row.len() == width).collect();
    let pairs = || full.iter().flat_map(|row| row.windows(2));
    let same_left: usize = pairs()
        .filter(|pair| pair[0].statement.left == pair[1].statement.left)
        .count();
    if !pairs().all(|pair| pair[1].statement.in_later_cell) || 2 * same_left <= pairs().count() {
        return None;
    }
    let mut columns: Vec<Listing<'a>> = (0..width).map(|_| Listing::default()).collect();
    let mut unlisted: FxHashSet<Key> = task.clone();
    for row in &full {
        keys(&row[..1])
            .iter()
            .for_each(|key| _ = unlisted.remove(key));
    }
    for row in rows() {
        let first: usize = if row.len() == width {
            0
        } else if !full[0][0].line.text.contains('\t') {
            (0..=width - row.len())
                .min_by_key(|&column| offset(&full[0][column]).abs_diff(offset(&row[0])))?
        } else if keys(&row[..1]).is_subset(&unlisted) {
            0
        } else {
            // Tables lose their empty cells on the way here, and later versions tend to be longer.
            columns[width - 1].unplaced.push(row[0].line.index);
            width - row.len()
        };
        for (column, entry) in columns[first..].iter_mut().zip(row) {
            column.entries.push(*entry);
        }
    }
    let titles: Vec<&str> = block
        .heading
        .split('\t')
        .flat_map(|cell| cell.split("  "))
        .filter(|title| !title.trim().is_empty())
        .collect();
    let repeats: bool = pairs().any(|pair| !keys(&pair[..1]).is_disjoint(&keys(&pair[1..])));
    if !(repeats || titles.len() == width || keys(&columns[0].entries) == *task) {
        return None;
    }
    for (column, title) in columns
        .iter_mut()
        .zip(titles.iter().filter(|_| titles.len() == width))
    {
        column.heading = (*title).to_owned();
    }
    columns[width - 1].trailer = block.trailer;
    Some(columns)
}

/// The characters before an entry's right side.
fn offset(entry: &Entry<'_>) -> usize {
    let before: Option<&str> = entry.line.text.get(..entry.statement.span().start);
    before.unwrap_or_default().chars().count()
}
