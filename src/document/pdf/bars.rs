//! What a horizontal line means for the row that it stands in. Heights are in ems above the baseline.

use std::ops::Range;

use super::geometry::Point;
use super::page::{DrawnBar, Glyph};
use super::rows::GlyphRow;
use crate::document::Unread;
use crate::document::writer::{Look, Script};

/// TeX draws `\_` as a line on the baseline; an underline lies below it.
const UNDERSCORE: Range<f32> = -0.01..0.06;
const THROUGH: Range<f32> = 0.12..0.48;
const OVER: Range<f32> = 0.48..0.92;

impl GlyphRow {
    pub fn apply_bars(&mut self, bars: &[DrawnBar]) {
        let mut has_stray_line: bool = false;
        for &bar in bars {
            let height: f32 = (bar.y - self.y) / self.size;
            let length: f32 = (bar.right - bar.left) / self.size;
            if !(UNDERSCORE.start..OVER.end).contains(&height) || self.is_fraction(bar) {
                continue;
            }
            self.strike(bar, THROUGH.contains(&height));
            let covers_text: bool = self.inked().any(|(glyph, _)| bar.covers(glyph));
            let beside = || {
                self.inked()
                    .filter(|(glyph, _)| bar.is_beside(glyph, 0.4 * self.size))
            };
            if beside().any(|(_, look)| look.struck) {
                continue;
            }
            let touches_text: bool = beside().next().is_some();
            has_stray_line |= THROUGH.contains(&height) && (touches_text || length < 6.0);
            has_stray_line |= OVER.contains(&height)
                && covers_text
                && length < 3.0
                && !self.is_top_of_box(bar, bars);
            if UNDERSCORE.contains(&height)
                && touches_text
                && !covers_text
                && (0.2..0.7).contains(&length)
            {
                self.insert_underscore(bar);
            }
        }
        // A script goes with its letter, wherever its own line was drawn.
        let mut is_base_struck: bool = false;
        for (_, look) in self.glyphs.iter_mut().filter(|it| !it.0.is_space()) {
            match look.script {
                Some(_) => look.struck |= is_base_struck,
                None => is_base_struck = look.struck,
            }
        }
        if has_stray_line {
            self.doubts.push(Unread::StrayLine);
        }
    }

    fn is_fraction(&self, bar: DrawnBar) -> bool {
        let has = |script: Option<Script>| {
            self.inked()
                .any(|(glyph, look)| look.script == script && bar.covers(glyph))
        };
        has(Some(Script::Super)) && has(Some(Script::Sub)) && !has(None)
    }

    /// A word processor strikes a script at the script's own height.
    fn strike(&mut self, bar: DrawnBar, is_through_row: bool) {
        for (glyph, look) in self
            .glyphs
            .iter_mut()
            .filter(|it| bar.covers(&it.0) && !it.0.is_space())
        {
            let is_through_script: bool = look.script.is_some()
                && (0.2..0.4).contains(&((bar.y - glyph.at.y) / glyph.size))
                && bar.right - bar.left < 2.0 * self.size;
            look.struck |= is_through_row || is_through_script;
        }
    }

    fn is_top_of_box(&self, top: DrawnBar, bars: &[DrawnBar]) -> bool {
        bars.iter().any(|bottom| {
            (self.y - 2.0 * self.size..self.y).contains(&bottom.y)
                && (bottom.left - top.left)
                    .abs()
                    .max((bottom.right - top.right).abs())
                    < 1.0
        })
    }

    fn insert_underscore(&mut self, bar: DrawnBar) {
        let index: usize = self
            .glyphs
            .partition_point(|(glyph, _)| glyph.at.x < bar.left);
        let margin: f32 = 0.06 * self.size;
        let glyph: Glyph = Glyph {
            text: "_".into(),
            at: Point {
                x: bar.left - margin,
                y: self.y,
            },
            width: bar.right - bar.left + margin,
            size: self.size,
            ..self.glyphs[index.saturating_sub(1)].0.clone()
        };
        self.glyphs.insert(index, (glyph, Look::default()));
    }
}

impl DrawnBar {
    fn covers(self, glyph: &Glyph) -> bool {
        (self.left..self.right).contains(&glyph.middle())
    }

    fn is_beside(self, glyph: &Glyph, distance: f32) -> bool {
        self.left < glyph.right() + distance && glyph.at.x < self.right + distance
    }
}
