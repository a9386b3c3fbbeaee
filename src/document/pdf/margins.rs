//! Page numbers, running heads and footnotes would cut a listing in two. The first two are taken
//! off, and footnotes move to the end.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::grammar::signs::holds_arrow;

/// Ems between baselines beyond which a row stands apart.
const APART: f32 = 1.9;

/// A row as text.
pub(super) struct Printed {
    pub text: String,
    pub y: f32,
    pub size: f32,
}

impl Printed {
    pub fn is_apart_from(&self, other: &Self) -> bool {
        (self.y - other.y).abs() > APART * self.size.min(other.size)
    }

    /// What stays the same from page to page.
    fn signature(&self) -> (String, i32) {
        let cells = self.text.split('\t').filter(|cell| !is_page_label(cell));
        (cells.collect(), self.y.round() as i32)
    }
}

pub(super) fn remove_furniture(pages: &mut [Vec<Printed>]) {
    let mut repeats: FxHashMap<(String, i32), usize> = FxHashMap::default();
    for rows in pages.iter() {
        for row in edges(rows).into_iter().flat_map(|edge| &rows[edge]) {
            *repeats.entry(row.signature()).or_default() += 1;
        }
    }
    let is_furniture = |row: &Printed| -> bool {
        let is_numbered: bool = row.text.rsplit('\t').next().is_some_and(is_page_label);
        let is_repeated: bool = repeats
            .get(&row.signature())
            .is_some_and(|&count| count > 1);
        (is_numbered || is_repeated) && !holds_arrow(&row.text) && !row.text.starts_with('|')
    };
    let mut footnotes: Vec<Printed> = Vec::new();
    for rows in pages.iter_mut() {
        for edge in edges(rows).into_iter().rev() {
            if rows[edge.clone()].iter().all(is_furniture) {
                rows.drain(edge);
            }
        }
        footnotes.extend(rows.drain(footnotes_start(rows)..));
    }
    if let Some(last) = pages.last_mut() {
        last.append(&mut footnotes);
    }
}

/// Where the small, numbered prose at the foot of a page starts; the end if there is none.
fn footnotes_start(rows: &[Printed]) -> usize {
    let is_start = |&at: &usize| {
        let is_small_prose =
            |row: &Printed| row.size < 0.92 * rows[at - 1].size && !holds_arrow(&row.text);
        rows[at].text.starts_with(|it: char| it.is_ascii_digit())
            && rows[at..].iter().all(is_small_prose)
    };
    (1..rows.len())
        .rev()
        .take(8)
        .find(is_start)
        .unwrap_or(rows.len())
}

/// The few rows at the top and at the bottom that stand apart from the rest.
fn edges(rows: &[Printed]) -> Vec<Range<usize>> {
    let is_gap = |&at: &usize| rows[at].is_apart_from(&rows[at - 1]);
    let head: Option<usize> = (1..rows.len()).take(3).find(is_gap);
    let foot: Option<usize> = (1..rows.len()).rev().take(3).find(is_gap);
    let head: Option<Range<usize>> = head.map(|end| 0..end);
    head.into_iter()
        .chain(foot.map(|start| start..rows.len()))
        .collect()
}

/// `3`, `- 3 -`, `3/4`, `Page 3 of 4` and the like.
fn is_page_label(text: &str) -> bool {
    const WORDS: [&str; 11] = [
        "", "page", "p", "of", "seite", "von", "página", "pagina", "de", "di", "sur",
    ];
    let lower: String = text.to_lowercase();
    let mut words = lower.split(|it: char| it.is_ascii_digit() || " -–—/.|".contains(it));
    text.contains(|it: char| it.is_ascii_digit()) && words.all(|word| WORDS.contains(&word))
}
