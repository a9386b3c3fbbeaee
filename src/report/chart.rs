//! The CYK table of one word, as a triangle.

use unicode_width::UnicodeWidthStr;

use crate::grammar::{Grammar, Terminal, Variable};
use crate::language::cyk::Table;

/// A row for each length, longest on top. A cell stands above the first letter of its stretch.
pub(crate) fn render(grammar: &Grammar, word: &[Terminal], table: &Table) -> String {
    let cell = |from: usize, span: usize| {
        let names: Vec<&str> = table
            .variables(from, from + span)
            .map(|index| grammar.name(Variable::at(index)))
            .collect();
        if names.is_empty() {
            "·".to_owned()
        } else {
            names.join(",")
        }
    };
    let mut rows: Vec<(String, Vec<String>)> = (1..=word.len())
        .rev()
        .map(|span| {
            (
                span.to_string(),
                (0..=word.len() - span)
                    .map(|from| cell(from, span))
                    .collect(),
            )
        })
        .collect();
    rows.push((
        String::new(),
        word.iter()
            .map(|&terminal| grammar.word_text(&[terminal]))
            .collect(),
    ));
    let widths: Vec<usize> = (0..word.len())
        .map(|column| {
            rows.iter()
                .filter_map(|row| row.1.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        })
        .collect();
    let line = |(length, cells): &(String, Vec<String>)| {
        let padded = cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!(" | {cell}{}", " ".repeat(width - cell.width())));
        format!("{length:>3}{}\n", padded.collect::<String>())
    };
    rows.iter().map(line).collect()
}
