//! Blocks of fixed-width text, cut to a size that a page can carry.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::document::{Block, Line};
use crate::grade::Assessment;
use crate::grade::assessment::GradedReading;
use crate::grade::finding::Mark;
use crate::grammar::Grammar;
use crate::report::diff::{DiffLine, Sign};
use crate::report::text::counted;

const GRAMMAR_BYTES: usize = 32 << 10;
const DIFF_LINES: usize = 200;
/// The kind of a row that not all readings have.
pub(super) const DISPUTED: &str = "disputed";

/// Each line's kind, which is its CSS class, and its text.
pub(super) type Diff = Vec<(&'static str, String)>;

/// A line of the file: its number unless that follows from the last one's, whether a mistake is on
/// it, and its text.
#[derive(Serialize)]
pub(super) struct TextLine<'a>(Option<usize>, bool, &'a str);

/// One of the student's lines, in pieces that are plain and marked by turns.
#[derive(Debug, PartialEq, Serialize)]
pub(super) struct Quote<'a> {
    line: usize,
    pieces: Vec<&'a str>,
}

pub(super) fn grammar(grammar: &Grammar) -> String {
    let mut text: String = grammar.to_string();
    if text.len() > GRAMMAR_BYTES {
        text.truncate(text.floor_char_boundary(GRAMMAR_BYTES));
        text += &format!(
            "…\n(cut short: it has {})",
            counted(grammar.rules.len(), "rule")
        );
    }
    text
}

/// Each reading's grammar, with the rows that not all of them have picked out.
pub(super) fn readings(readings: &[GradedReading]) -> Vec<Diff> {
    let texts: Vec<String> = readings.iter().map(|it| grammar(&it.grammar)).collect();
    let rows: Vec<BTreeSet<&str>> = texts.iter().map(|text| text.lines().collect()).collect();
    let row = |row: &str| {
        let is_shared: bool = rows.iter().all(|rows| rows.contains(row));
        (if is_shared { "same" } else { DISPUTED }, row.to_owned())
    };
    texts
        .iter()
        .map(|text| text.lines().map(row).collect())
        .collect()
}

/// Without the names of the two sides, which a heading gives, and with a plain gap between hunks.
pub(super) fn diff(lines: Vec<DiffLine>) -> Diff {
    let line = |line: DiffLine| {
        let kind: &str = match line.sign {
            Sign::Header => return ("gap", " …".to_owned()),
            Sign::Same => "same",
            Sign::Removed => "removed",
            Sign::Added => "added",
        };
        (kind, format!("{} {}", line.sign.prefix(), line.text))
    };
    let mut lines = lines.into_iter().skip_while(|it| it.sign == Sign::Header);
    let mut shown: Diff = lines.by_ref().take(DIFF_LINES).map(line).collect();
    let rest: usize = lines.count();
    shown.extend((rest > 0).then(|| ("gap", format!(" … {}", counted(rest, "more line")))));
    shown
}

/// The numbers of the lines that a mistake is on.
pub(super) fn faulty_lines(assessment: &Assessment) -> BTreeSet<usize> {
    (assessment.checks.iter())
        .flat_map(|checks| &checks.findings)
        .filter(|finding| finding.is_mistake())
        .flat_map(|finding| finding.marks.iter().map(|mark| mark.line))
        .collect()
}

/// With the number that its format counts for it, such as that of a heading.
pub(super) fn as_printed(line: &Line) -> String {
    match &line.opens {
        Some(
            Block::Heading {
                number: Some(number),
                ..
            }
            | Block::Item {
                number: Some(number),
                ..
            },
        ) => format!("{number} {}", line.text),
        _ => line.text.clone(),
    }
}

pub(super) fn text(assessment: &Assessment) -> Vec<TextLine<'_>> {
    let faulty: BTreeSet<usize> = faulty_lines(assessment);
    let mut last: usize = 0;
    let lines = assessment.text.iter().map(|line| {
        let follows: bool = line.number == std::mem::replace(&mut last, line.number) + 1;
        let number: Option<usize> = (!follows).then_some(line.number);
        TextLine(number, faulty.contains(&line.number), &line.text)
    });
    lines.collect()
}

/// Marks that follow each other on one line share a quote.
pub(super) fn quotes(marks: &[Mark]) -> Vec<Quote<'_>> {
    let follows = |one: &Mark, next: &Mark| {
        (one.line, &one.text) == (next.line, &next.text) && one.span.end <= next.span.start
    };
    marks.chunk_by(follows).map(quote).collect()
}

fn quote(marks: &[Mark]) -> Quote<'_> {
    let text: &str = &marks[0].text;
    let edges = marks
        .iter()
        .flat_map(|mark| [mark.span.start, mark.span.end]);
    let cuts: Vec<usize> = [0].into_iter().chain(edges).chain([text.len()]).collect();
    Quote {
        line: marks[0].line,
        pieces: (cuts.windows(2))
            .map(|cut| text.get(cut[0]..cut[1]).unwrap_or_default())
            .collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_share_a_quote_unless_they_overlap() {
        let marks = [5..7, 10..13, 5..13].map(|span| Mark {
            line: 4,
            text: "S -> ε | aSb".to_owned(),
            span,
            label: String::new(),
        });
        let pieces: Vec<_> = quotes(&marks).into_iter().map(|it| it.pieces).collect();
        assert_eq!(pieces[0], ["S -> ", "ε", " | ", "aSb", ""]);
        assert_eq!(pieces[1], ["S -> ", "ε | aSb", ""]);
    }

    #[test]
    fn a_long_diff_counts_what_it_leaves_out() {
        let line = |sign| DiffLine {
            sign,
            text: "x".to_owned(),
        };
        let shown = diff([vec![line(Sign::Header); 3], vec![line(Sign::Added); 205]].concat());
        assert_eq!(shown[0], ("added", "+ x".to_owned()));
        assert_eq!(shown[200..], [("gap", " … 5 more lines".to_owned())]);
    }
}
