//! Finds the cells of rules that stand side by side with no lines between them.
//!
//! A tab parts two such rules. But where the left listing is the shorter, only its place shows
//! which listing a rule belongs to.

use std::ops::Range;

use super::label::leading_label;
use super::page::Glyph;
use super::printed::APART;
use super::rows::{Gap, GlyphRow};
use super::tables::split;
use crate::document::Unreadable;
use crate::document::writer::is_rule;
use crate::grammar::signs::holds_arrow;
use crate::limits::TABLE_SPAN;

/// The empty strips between columns, from left to right.
type Gutters = Vec<Range<f32>>;

/// Fills in the `cells` of such `rows`, if any of them has an empty cell before a full one.
pub(super) fn add_cells(rows: &[GlyphRow], cells: &mut [Vec<String>]) -> Result<(), Unreadable> {
    let texts: Vec<String> =
        (rows.iter().map(|it| it.text(&it.glyphs))).collect::<Result<_, _>>()?;
    let mut free: usize = 0;
    for seed in 0..rows.len() {
        if seed < free || !cells[seed].is_empty() {
            continue;
        }
        let Some(mut gutters) = gutters(&rows[seed], &texts[seed]) else {
            continue;
        };
        let mut joins = |at: usize, neighbour: usize| {
            cells[at].is_empty()
                && (rows[at].y - rows[neighbour].y).abs() <= APART * rows[at].size
                && (holds_arrow(&texts[at]) || texts[at].starts_with('|'))
                && leading_label(&texts[at]).is_none()
                && narrow(&mut gutters, &rows[at])
        };
        let above: usize = (free..seed)
            .rev()
            .take_while(|&at| joins(at, at + 1))
            .count();
        let below: usize = (seed + 1..rows.len())
            .take_while(|&at| joins(at, at - 1))
            .count();
        let table: Range<usize> = seed - above..seed + 1 + below;
        free = table.end;
        let edges: Vec<f32> = gutters.iter().map(|it| it.start.midpoint(it.end)).collect();
        let grid = rows[table.clone()]
            .iter()
            .map(|row| split(row, &edges, &edges));
        let grid: Vec<Vec<String>> = grid.collect::<Result<_, _>>()?;
        let has_hole = |row: &Vec<String>| {
            row.windows(2)
                .any(|it| it[0].is_empty() && !it[1].is_empty())
        };
        if grid.iter().any(has_hole) {
            cells[table].clone_from_slice(&grid);
        }
    }
    Ok(())
}

/// The wide gaps before the rules of `row`, if it has several. Its `text` has a tab for each wide gap.
fn gutters(row: &GlyphRow, text: &str) -> Option<Gutters> {
    let tabs: Vec<usize> = text.match_indices('\t').map(|it| it.0).collect();
    if tabs.len() > TABLE_SPAN || leading_label(text).is_some() {
        return None;
    }
    let inked: Vec<(Gap, &Glyph, _)> = row.spaced(&row.glyphs).collect();
    let wide = inked.windows(2).filter(|pair| pair[1].0 == Gap::Wide);
    let gaps = wide.map(|pair| pair[0].1.right()..pair[1].1.at.x).zip(tabs);
    let gutters: Gutters = gaps
        .filter(|it| is_rule(&text[it.1..]))
        .map(|it| it.0)
        .collect();
    (gutters.len() + usize::from(is_rule(text)) > 1).then_some(gutters)
}

/// Takes from `gutters` what `row` reaches into, unless it would close one.
fn narrow(gutters: &mut Gutters, row: &GlyphRow) -> bool {
    let left_open = |gutter: &Range<f32>| {
        let mut strips: Gutters = Vec::new();
        let mut start: f32 = gutter.start;
        for (glyph, _) in row.inked().filter(|it| it.0.at.x < gutter.end) {
            strips.push(start..glyph.at.x);
            start = start.max(glyph.right());
        }
        strips.push(start..gutter.end);
        strips
            .into_iter()
            .rfind(|it| it.end - it.start > 0.7 * row.size)
    };
    let narrowed: Option<Gutters> = gutters.iter().map(left_open).collect();
    narrowed.map(|it| *gutters = it).is_some()
}
