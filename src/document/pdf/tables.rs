//! Finds the cells of ruled tables.

use std::mem::take;

use super::page::{DrawnBar, Wall};
use super::rows::GlyphRow;
use crate::document::Unreadable;
use crate::document::writer::starts_a_rule;
use crate::limits::TABLE_SPAN;

/// Points within which two lines are one border.
const SAME: f32 = 3.0;
/// Ems of height up to which a wall is only the side of a box round a word.
pub(super) const BOX_HEIGHT: f32 = 2.2;

/// Joins the walls that are drawn row by row, and sorts them from left to right.
pub(super) fn join_walls(walls: &mut Vec<Wall>) {
    walls.sort_by(|a, b| {
        a.x.round()
            .total_cmp(&b.x.round())
            .then(a.bottom.total_cmp(&b.bottom))
    });
    walls.dedup_by(|next, last| {
        let is_joined: bool = next.x.round() == last.x.round() && next.bottom <= last.top + 1.5;
        if is_joined {
            last.top = last.top.max(next.top);
        }
        is_joined
    });
}

/// The cells of each row; none for a row that is in no table.
pub(super) fn cells(
    rows: &[GlyphRow],
    walls: &[Wall],
    bars: &[DrawnBar],
) -> Result<Vec<Vec<String>>, Unreadable> {
    let borders: Vec<(&GlyphRow, Vec<f32>)> =
        rows.iter().map(|row| (row, borders(row, walls))).collect();
    let mut all: Vec<Vec<String>> = Vec::new();
    for table in borders.chunk_by(|a, b| is_one_table(a.0, b.0, walls)) {
        let mut edges: Vec<f32> = table.iter().flat_map(|it| it.1.iter().copied()).collect();
        edges.sort_by(f32::total_cmp);
        edges.dedup_by(|next, last| *next - *last < SAME);
        let mut grid: Vec<Vec<String>> = vec![Vec::new(); table.len()];
        if (1..=TABLE_SPAN).contains(&edges.len()) && table.len() > 1 {
            for (cells, (row, own)) in grid.iter_mut().zip(table) {
                *cells = split(row, own, &edges)?;
            }
            let heights: Vec<f32> = table.iter().map(|it| it.0.y).collect();
            raise_merged_cells(&mut grid, &heights, &edges, bars);
            trim(&mut grid);
        }
        all.append(&mut grid);
    }
    Ok(all)
}

fn is_border(wall: &Wall, row: &GlyphRow) -> bool {
    wall.passes(row.y + 0.3 * row.size) && wall.top - wall.bottom > BOX_HEIGHT * row.size
}

fn borders(row: &GlyphRow, walls: &[Wall]) -> Vec<f32> {
    walls
        .iter()
        .filter(|it| is_border(it, row))
        .map(|it| it.x)
        .collect()
}

fn is_one_table(upper: &GlyphRow, lower: &GlyphRow, walls: &[Wall]) -> bool {
    let count = |test: &dyn Fn(&Wall) -> bool| walls.iter().filter(|it| test(it)).count();
    let shared: usize = count(&|it| is_border(it, upper) && is_border(it, lower));
    // A frame round both a table and the text beside it does not make that text a row.
    let is_framed = |row: &GlyphRow| count(&|it| is_border(it, row)) == 2;
    shared > 0 && (shared != 2 || is_framed(upper) == is_framed(lower))
}

/// One cell before each edge and one after the last. A wide cell's text is in the first of its own.
pub(super) fn split(row: &GlyphRow, own: &[f32], edges: &[f32]) -> Result<Vec<String>, Unreadable> {
    let mut cells: Vec<String> = vec![String::new(); edges.len() + 1];
    let column = |x: f32| {
        let border: Option<&f32> = own.iter().rfind(|&&border| border < x);
        border.map_or(0, |border| edges.partition_point(|edge| edge <= border))
    };
    for glyphs in row
        .glyphs
        .chunk_by(|a, b| column(a.0.middle()) == column(b.0.middle()))
    {
        cells[column(glyphs[0].0.middle())] += &row.text(glyphs)?.replace('\t', "  ");
    }
    Ok(cells)
}

/// The text of a cell that spans rows may stand at its middle. It belongs to the first of them.
fn raise_merged_cells(grid: &mut [Vec<String>], heights: &[f32], edges: &[f32], bars: &[DrawnBar]) {
    let rows: Vec<usize> = (0..grid.len()).collect();
    for (column, sides) in (1..).zip(edges.windows(2)) {
        let x: f32 = sides[0].midpoint(sides[1]);
        let across: Vec<&DrawnBar> = bars
            .iter()
            .filter(|it| (it.left..it.right).contains(&x))
            .collect();
        let is_open = |&a: &usize, &b: &usize| {
            !across
                .iter()
                .any(|it| (heights[b]..heights[a]).contains(&it.y))
        };
        for span in rows.chunk_by(is_open) {
            let mut filled = span.iter().filter(|&&row| !grid[row][column].is_empty());
            if let (Some(&only), None) = (filled.next(), filled.next())
                && only != span[span.len() - 1]
                && !starts_a_rule(
                    grid[only][column].trim_end_matches(|it: char| !it.is_alphanumeric()),
                )
            {
                grid[span[0]][column] = take(&mut grid[only][column]);
            }
        }
    }
}

/// Drops the columns that are empty throughout. One column in a frame is no table.
fn trim(grid: &mut [Vec<String>]) {
    let is_used = |column: usize| grid.iter().any(|cells| !cells[column].is_empty());
    let used: Vec<bool> = (0..grid[0].len()).map(is_used).collect();
    let is_table: bool = used.iter().filter(|&&it| it).count() > 1;
    for cells in grid {
        let mut keep = used.iter();
        cells.retain(|_| is_table && keep.next() == Some(&true));
    }
}
