//! The blocks that size and weight make of a paragraph, where a format names none.

use super::content::Block;
use super::omission::has_word;
use crate::grammar::signs::find_arrow;

/// Characters in a title.
const TITLE_LENGTH: usize = 120;
/// How many times the size of the running text a heading of each level is at least.
const LEVELS: [f32; 5] = [1.9, 1.6, 1.35, 1.15, 1.07];

/// The size of the running text: the largest in which a good part of the text is set. Each of the
/// `sizes` comes with how much text has it.
pub(super) fn body_size(mut sizes: Vec<(f32, usize)>) -> f32 {
    sizes.sort_by(|a, b| b.0.total_cmp(&a.0));
    let total: usize = sizes.iter().map(|it| it.1).sum();
    let mut larger: usize = 0;
    let body: Option<(f32, usize)> = sizes.into_iter().find(|(_, amount)| {
        larger += amount;
        3 * larger >= total
    });
    body.map_or(0.0, |it| it.0)
}

/// The level of a heading that is `scale` times as large as the running text.
pub(super) fn level_by_size(scale: f32, is_bold: bool) -> Option<u8> {
    let level: u8 = (1..).zip(LEVELS).find(|it| scale >= it.1)?.0;
    (is_bold || usize::from(level) < LEVELS.len()).then_some(level)
}

/// The level of a heading that is no larger than the running text.
pub(super) const LOWEST_LEVEL: u8 = LEVELS.len() as u8 + 1;

/// Whether `text` could be a title. Rules may be set large too.
pub(super) fn is_title(text: &str) -> bool {
    let is_numbered: bool =
        text.contains(|it: char| it.is_ascii_digit()) && !text.contains(['=', '_', '^']);
    let is_capitals: bool = text
        .split(' ')
        .any(|it| it.len() > 4 && it.chars().all(char::is_uppercase));
    let is_rule: bool = text.contains('|')
        || find_arrow(text).is_some_and(|at| text[..at].split_whitespace().count() < 2);
    (has_word(text) || is_numbered || is_capitals)
        && !is_rule
        && text.chars().count() <= TITLE_LENGTH
}

/// The block of a paragraph of `text` that opens with `bold`, unless that is part of a rule.
pub(super) fn bold_lead(bold: &str, text: &str) -> Option<Block> {
    let bold: &str = bold.trim();
    let rest: &str = text.trim_start().strip_prefix(bold).unwrap_or_default();
    let starts_rule: bool = find_arrow(rest.trim_start()) == Some(0) || bold.starts_with('|');
    let holds_rule: bool =
        find_arrow(bold).is_some_and(|at| bold[..at].split_whitespace().count() < 2);
    let is_lead: bool = bold.contains(char::is_alphanumeric) && !starts_rule && !holds_rule;
    is_lead.then(|| Block::BoldLead(bold.replace('\t', " ")))
}
