//! Rebuilds lines of text from where glyphs stand. Distances are in ems unless they say otherwise.

use std::collections::BTreeMap;
use std::mem::take;

use super::page::Glyph;
use super::tex_font::combining;
use crate::document::writer::{Look, Script, Writer};
use crate::document::{Unread, Unreadable};

/// TeX's thinnest space is 0.167, and the room after a leaning letter is less.
pub(super) const SPACE: f32 = 0.14;
/// A `\quad` is 1.
pub(super) const WIDE_SPACE: f32 = 0.9;
/// How far from its row's baseline a script may stand.
pub(super) const ROW_REACH: f32 = 0.52;

/// The glyphs on one baseline, with their scripts, from left to right.
pub(super) struct GlyphRow {
    pub y: f32,
    pub size: f32,
    pub glyphs: Vec<(Glyph, Look)>,
    /// What may be wrong with it, should it hold a rule.
    pub doubts: Vec<Unread>,
}

/// The rows of `glyphs` from the top down.
pub(super) fn rows(glyphs: Vec<Glyph>) -> Vec<GlyphRow> {
    let mut rows: Vec<GlyphRow> = group(glyphs);
    for row in &mut rows {
        let inked = row.inked().filter_map(|(glyph, _)| glyph.doubt.clone());
        row.doubts = inked.collect();
        row.doubts.dedup();
        row.merge_overprints();
        row.find_scripts();
    }
    rows
}

/// Large glyphs found the rows, and smaller ones join the nearest.
fn group(mut glyphs: Vec<Glyph>) -> Vec<GlyphRow> {
    glyphs.sort_by(|a, b| {
        a.is_space()
            .cmp(&b.is_space())
            .then(b.size.total_cmp(&a.size))
    });
    let mut rows: BTreeMap<i64, GlyphRow> = BTreeMap::new();
    for glyph in glyphs {
        let key: i64 = (glyph.at.y * -100.0) as i64;
        let distance = |row: &GlyphRow| (row.y - glyph.at.y).abs();
        let nearest: Option<i64> = [rows.range(..key).next_back(), rows.range(key..).next()]
            .into_iter()
            .flatten()
            .filter(|(_, row)| distance(row) <= ROW_REACH * row.size)
            .min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))
            .map(|(key, _)| *key);
        if nearest.is_some() || !glyph.is_space() {
            let new = || GlyphRow {
                y: glyph.at.y,
                size: glyph.size,
                glyphs: Vec::new(),
                doubts: Vec::new(),
            };
            let row: &mut GlyphRow = rows.entry(nearest.unwrap_or(key)).or_insert_with(new);
            row.glyphs.push((glyph, Look::default()));
        }
    }
    rows.into_values().collect()
}

impl GlyphRow {
    pub fn inked(&self) -> impl DoubleEndedIterator<Item = &(Glyph, Look)> {
        self.glyphs.iter().filter(|(glyph, _)| !glyph.is_space())
    }

    /// Long arrows are a dash under an arrow, and bold may be one letter printed twice.
    fn merge_overprints(&mut self) {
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
                (last.width, last.text) = (last.right().max(next.right()) - last.at.x, text.into());
                return true;
            }
            if let Some(sign) = negated(last, next).or(negated(next, last)) {
                (last.width, last.text) = (last.right().max(next.right()) - last.at.x, sign.into());
                return true;
            }
            is_overprinted |= is_covered;
            false
        });
        if is_overprinted {
            self.doubts.push(Unread::Overprint);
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

    /// The text of `glyphs`, which are some of this row's.
    pub fn text(&self, glyphs: &[(Glyph, Look)]) -> Result<String, Unreadable> {
        let mut out: Writer = Writer::default();
        for (gap, glyph, look) in self.spaced(glyphs) {
            match gap {
                Gap::Wide => out.tab(),
                Gap::Space => out.space(),
                Gap::None => {}
            }
            match glyph.text.contains(char::is_whitespace) {
                true => out.push_run(&glyph.text.replace(char::is_whitespace, " "), look),
                false => out.push_run(&glyph.text, look),
            }
        }
        Ok(out.finish()?.lines.pop().unwrap_or_default().text)
    }

    /// Those of `glyphs` that are inked, each with the gap before it.
    pub fn spaced<'a>(
        &self,
        glyphs: &'a [(Glyph, Look)],
    ) -> impl Iterator<Item = (Gap, &'a Glyph, Look)> {
        let mut right: Option<f32> = None;
        let mut has_space: bool = false;
        glyphs.iter().filter_map(move |(glyph, look)| {
            if glyph.is_space() {
                has_space = true;
                return None;
            }
            let least: f32 = if take(&mut has_space) { 0.05 } else { SPACE };
            let gap: Gap = match right.map_or(0.0, |right| (glyph.at.x - right) / self.size) {
                ems if ems > WIDE_SPACE => Gap::Wide,
                ems if ems > least && look.script.is_none() => Gap::Space,
                _ => Gap::None,
            };
            right = Some(right.map_or(glyph.right(), |right| right.max(glyph.right())));
            Some((gap, glyph, *look))
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    Space,
    Wide,
}

/// TeX prints these as a slash over the plain sign.
fn negated(slash: &Glyph, sign: &Glyph) -> Option<&'static str> {
    let negation: &str = match &*sign.text {
        "=" => "≠",
        "∈" => "∉",
        _ => return None,
    };
    let is_over: bool = (sign.at.x - 0.1 * sign.size..sign.right()).contains(&slash.middle());
    (is_over && matches!(&*slash.text, "/" | "\u{338}")).then_some(negation)
}
