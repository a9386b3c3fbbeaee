//! How wide the glyphs of a font are.

use lopdf::{Dictionary, Document as Pdf, Object};

use super::geometry::numbers;
use super::objects::{array, entry};

/// Widths at a font size of 1.
#[derive(Default)]
pub(super) struct Widths {
    /// The first and last code of each range, in order, with the width of each code in it.
    ranges: Vec<(u32, u32, f32)>,
    default: Option<f32>,
}

impl Widths {
    pub fn of(&self, code: u32) -> Option<f32> {
        let after: usize = self.ranges.partition_point(|range| range.0 <= code);
        let range = self.ranges[..after].last().filter(|range| code <= range.1);
        range.map(|range| range.2).or(self.default)
    }

    pub fn median(&self) -> Option<f32> {
        let all = self.ranges.iter().map(|range| range.2);
        let mut widths: Vec<f32> = all.filter(|&it| it > 0.0).collect();
        widths.sort_by(f32::total_cmp);
        widths.get(widths.len() / 2).copied()
    }
}

pub(super) fn simple_widths(pdf: &Pdf, font: &Dictionary) -> Widths {
    let first: i64 = entry(pdf, font, "FirstChar")
        .and_then(|it| it.as_i64().ok())
        .unwrap_or(0);
    let unit: f32 = numbers(array(pdf, font, "FontMatrix"))
        .first()
        .map_or(0.001, |it| it.abs());
    let widths: Vec<f32> = numbers(array(pdf, font, "Widths"));
    Widths {
        default: (!widths.is_empty()).then_some(0.0),
        ranges: (first as u32..256)
            .zip(widths)
            .map(|(code, it)| (code, code, it * unit))
            .collect(),
    }
}

/// `W` holds entries of the shapes `first [width ...]` and `first last width`.
pub(super) fn composite_widths(pdf: &Pdf, font: &Dictionary) -> Widths {
    let resolve = |object| pdf.dereference(object).map_or(object, |it| it.1);
    let descendant: Option<&Object> = array(pdf, font, "DescendantFonts").first().map(resolve);
    let Some(Ok(font)) = descendant.map(Object::as_dict) else {
        return Widths::default();
    };
    let number = |object: &Object| object.as_float().unwrap_or(0.0);
    let mut ranges: Vec<(u32, u32, f32)> = Vec::new();
    let mut items = array(pdf, font, "W").iter().map(resolve);
    while let (Some(first), Some(second)) = (items.next(), items.next()) {
        let first: u32 = number(first) as u32;
        if let Ok(widths) = second.as_array() {
            ranges.extend(
                (first..1 << 16)
                    .zip(widths)
                    .map(|(code, it)| (code, code, number(it) / 1000.0)),
            );
        } else {
            ranges.push((
                first,
                number(second) as u32,
                items.next().map_or(0.0, number) / 1000.0,
            ));
        }
    }
    ranges.sort_by_key(|range| range.0);
    let default: Option<f32> = Some(entry(pdf, font, "DW").map_or(1000.0, number) / 1000.0);
    Widths { ranges, default }
}
