//! Rebuilds lines of text from where glyphs stand. Distances are in ems unless they say otherwise.

use std::collections::BTreeMap;

use super::super::writer::{COLUMNS, Look, PICTURE, Script, Writer};
use super::page::{Bar, Glyph, Page, Point};

/// TeX's thinnest space is 0.167, and the room after a leaning letter is less.
const SPACE: f32 = 0.14;
/// A `\quad` is 1.
const WIDE_SPACE: f32 = 0.9;
/// How far from its row's baseline a script may stand.
const ROW_REACH: f32 = 0.52;
/// Comparisons of lines and areas with glyphs on one page. Past this the page counts as a drawing.
const COMPARISONS: usize = 20_000_000;

const OVERPRINT: &str = "some text is printed over, which may strike it out";
const STRAY_LINE: &str = "a drawn line stands in the text, which may be an arrow or an accent";

/// The glyphs on one baseline, with their scripts, from left to right.
pub(super) struct Row {
    pub y: f32,
    pub size: f32,
    glyphs: Vec<(Glyph, Look)>,
}

/// The rows of `page` from the top down.
pub(super) fn rows(page: &mut Page) -> Vec<Row> {
    if (page.bars.len() + page.patches.len()) * page.glyphs.len() > COMPARISONS {
        page.doubt(PICTURE);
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
        page.doubt(OVERPRINT);
    }
    let mut rows: Vec<Row> = group(std::mem::take(&mut page.glyphs));
    for row in &mut rows {
        row.merge_overprints(page);
        row.find_scripts();
        row.apply_bars(page);
    }
    if rows.iter().filter(|row| row.spans_columns()).count() > 1 {
        page.doubt(COLUMNS);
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
            if is_covered
                && !next.text.starts_with(['¨', '´', '`'])
                && !last.text.starts_with(['¨', '´', '`'])
            {
                page.doubt(OVERPRINT);
            }
            false
        });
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

    fn apply_bars(&mut self, page: &mut Page) {
        let near = page
            .bars
            .iter()
            .filter(|bar| (-0.12..0.92).contains(&((bar.y - self.y) / self.size)));
        for bar in near.copied().collect::<Vec<Bar>>() {
            let (height, length): (f32, f32) = (
                (bar.y - self.y) / self.size,
                (bar.right - bar.left) / self.size,
            );
            let mut covers_text: bool = false;
            let mut touches_text: bool = false;
            for (glyph, look) in self.glyphs.iter_mut().filter(|(it, _)| !it.is_space()) {
                touches_text |= bar.left < glyph.right() + 0.4 * self.size
                    && glyph.at.x < bar.right + 0.4 * self.size;
                if (bar.left..bar.right).contains(&glyph.middle()) {
                    covers_text = true;
                    let own_height: f32 = (bar.y - glyph.at.y) / glyph.size;
                    let is_on_script: bool =
                        look.script.is_some() && (0.2..0.4).contains(&own_height);
                    look.struck |= (0.12..0.48).contains(&height)
                        || (is_on_script && length < 2.0 && height > 0.0);
                }
            }
            let is_strike: bool = self.glyphs.iter().any(|(glyph, look)| {
                look.struck
                    && glyph.at.x < bar.right + self.size
                    && bar.left < glyph.right() + self.size
            });
            match height {
                ..0.12 if !covers_text && touches_text && (0.2..0.7).contains(&length) => {
                    self.insert_underscore(bar)
                }
                0.12..0.48 if !is_strike && (touches_text || length < 6.0) => {
                    page.doubt(STRAY_LINE)
                }
                0.48.. if covers_text && length < 3.0 && !is_strike => page.doubt(STRAY_LINE),
                _ => {}
            }
        }
    }

    fn insert_underscore(&mut self, bar: Bar) {
        let index: usize = self
            .glyphs
            .partition_point(|(glyph, _)| glyph.at.x < bar.left);
        let margin: f32 = 0.06 * self.size;
        let glyph: Glyph = Glyph {
            text: "_".to_owned(),
            at: Point {
                x: bar.left - margin,
                y: self.y,
            },
            width: bar.right - bar.left + margin,
            size: self.size,
            order: self.glyphs[index.saturating_sub(1)].0.order,
        };
        self.glyphs.insert(index, (glyph, Look::default()));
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
