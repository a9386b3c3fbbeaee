//! Rebuilds lines of text from where glyphs stand. Distances are in ems unless they say otherwise.

use std::collections::BTreeMap;

use super::super::writer::{Look, Script, Writer};
use super::page::{Glyph, Page};
use super::tex_font::combining;
use crate::document::Unread;
use crate::grammar::signs::holds_arrow;

/// TeX's thinnest space is 0.167, and the room after a leaning letter is less.
const SPACE: f32 = 0.14;
/// A `\quad` is 1.
const WIDE_SPACE: f32 = 0.9;
/// How far from its row's baseline a script may stand.
const ROW_REACH: f32 = 0.52;
/// Comparisons of lines and areas with glyphs on one page. Past this the page counts as a drawing.
const COMPARISONS: usize = 5_000_000;

/// The glyphs on one baseline, with their scripts, from left to right.
pub(super) struct Row {
    pub y: f32,
    pub size: f32,
    pub glyphs: Vec<(Glyph, Look)>,
}

/// The rows of `page` from the top down.
pub(super) fn rows(page: &mut Page) -> Vec<Row> {
    if (page.bars.len() + page.patches.len()) * page.glyphs.len() > COMPARISONS {
        page.omit(Unread::Picture);
        (page.bars, page.patches) = Default::default();
    }
    let is_covered = |glyph: &Glyph| {
        let mut later = page
            .patches
            .iter()
            .filter(|(_, before)| *before > glyph.order);
        !glyph.is_space()
            && later.any(|(area, _)| area.holds(glyph.middle(), glyph.at.y + 0.3 * glyph.size))
    };
    if page.glyphs.iter().any(is_covered) {
        page.omit(Unread::Overprint);
    }
    let mut rows: Vec<Row> = group(std::mem::take(&mut page.glyphs));
    for row in &mut rows {
        row.merge_overprints(page);
        row.find_scripts();
        row.apply_bars(page);
    }
    if rows.iter().filter(|row| row.spans_columns()).count() > 1 {
        page.omit(Unread::Columns);
    }
    rows
}

/// Large glyphs found the rows, and smaller ones join the nearest.
fn group(mut glyphs: Vec<Glyph>) -> Vec<Row> {
    glyphs.sort_by(|a, b| {
        a.is_space()
            .cmp(&b.is_space())
            .then(b.size.total_cmp(&a.size))
    });
    let mut rows: BTreeMap<i64, Row> = BTreeMap::new();
    for glyph in glyphs {
        let key: i64 = (glyph.at.y * -100.0) as i64;
        let distance = |row: &Row| (row.y - glyph.at.y).abs();
        let nearest: Option<i64> = [rows.range(..key).next_back(), rows.range(key..).next()]
            .into_iter()
            .flatten()
            .filter(|(_, row)| distance(row) <= ROW_REACH * row.size)
            .min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))
            .map(|(key, _)| *key);
        if nearest.is_some() || !glyph.is_space() {
            let new = || Row {
                y: glyph.at.y,
                size: glyph.size,
                glyphs: Vec::new(),
            };
            let row: &mut Row = rows.entry(nearest.unwrap_or(key)).or_insert_with(new);
            row.glyphs.push((glyph, Look::default()));
        }
    }
    rows.into_values().collect()
}

impl Row {
    /// Long arrows are a dash under an arrow, and bold may be one letter printed twice.
    fn merge_overprints(&mut self, page: &mut Page) {
        self.glyphs
            .sort_by(|(a, _), (b, _)| a.at.x.total_cmp(&b.at.x).then(a.order.cmp(&b.order)));
        let mut is_overprinted: bool = false;
        self.glyphs.dedup_by(|(next, _), (last, _)| {
            let overlap: f32 = last.right().min(next.right()) - next.at.x;
            if next.is_space() || last.is_space() || (next.at.y - last.at.y).abs() > 0.2 * last.size
            {
                return false;
            }
            let is_shaft: bool =
                matches!(&*last.text, "−" | "-" | "=") && matches!(&*next.text, "→" | "⇒" | "−");
            let is_covered: bool =
                overlap > 0.7 * last.width.min(next.width) && overlap > 0.1 * last.size;
            if (is_shaft && overlap > 0.05 * last.size) || (is_covered && last.text == next.text) {
                (last.width, last.text) = (next.right() - last.at.x, next.text.clone());
                return true;
            }
            let accented: Option<String> = (combining(&next.text)
                .map(|mark| format!("{}{mark}", last.text)))
            .or_else(|| combining(&last.text).map(|mark| format!("{}{mark}", next.text)));
            if let Some(text) = accented.filter(|_| overlap > 0.4 * last.width.min(next.width)) {
                (last.width, last.text) = (last.right().max(next.right()) - last.at.x, text);
                return true;
            }
            is_overprinted |= is_covered;
            false
        });
        // In prose this is only a sign such as "not in".
        let text: String = self.glyphs.iter().map(|(glyph, _)| &*glyph.text).collect();
        if is_overprinted && (holds_arrow(&text) || !text.contains(['∈', '='])) {
            page.omit(Unread::Overprint);
        }
    }

    fn find_scripts(&mut self) {
        let mut base: Option<(f32, f32)> = None;
        let mut right: f32 = f32::MIN;
        for (glyph, look) in self.glyphs.iter_mut().filter(|(it, _)| !it.is_space()) {
            look.script = base.and_then(|(y, size)| {
                let is_attached: bool = glyph.size < 0.9 * size && glyph.at.x - right < 0.6 * size;
                let height: f32 = (glyph.at.y - y) / size;
                let script: Script = if height < 0.0 {
                    Script::Sub
                } else {
                    Script::Super
                };
                (is_attached && height.abs() > 0.03).then_some(script)
            });
            if look.script.is_none() {
                base = Some((glyph.at.y, glyph.size));
            }
            right = right.max(glyph.right());
        }
        // A subscript and a superscript on one letter stand over each other.
        for scripts in self
            .glyphs
            .chunk_by_mut(|a, b| a.1.script.is_some() && b.1.script.is_some())
        {
            scripts.sort_by_key(|(_, look)| look.script == Some(Script::Super));
        }
    }

    /// Whether the page went on to other rows between the two sides of a wide gap.
    fn spans_columns(&self) -> bool {
        let inked: Vec<&Glyph> = self
            .glyphs
            .iter()
            .map(|it| &it.0)
            .filter(|it| !it.is_space())
            .collect();
        inked.windows(2).any(|pair| {
            let is_marker: bool = pair[0].order == inked[0].order && pair[0].text == "•";
            pair[1].at.x - pair[0].right() > WIDE_SPACE * self.size
                && pair[1].order > pair[0].order + self.glyphs.len()
                && !is_marker
        })
    }

    pub fn write(&self, out: &mut Writer) {
        let mut right: Option<f32> = None;
        let mut has_space: bool = false;
        for (glyph, look) in &self.glyphs {
            if glyph.is_space() {
                has_space = true;
                continue;
            }
            let gap: f32 = right.map_or(0.0, |right| (glyph.at.x - right) / self.size);
            if gap > WIDE_SPACE {
                out.tab();
            } else if look.script.is_none() && (gap > SPACE || (has_space && gap > 0.05)) {
                out.space();
            }
            out.push_run(&glyph.text.replace(char::is_whitespace, " "), *look);
            right = Some(right.map_or(glyph.right(), |right| right.max(glyph.right())));
            has_space = false;
        }
    }
}
