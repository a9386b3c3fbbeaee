//! What each line of Markdown is, and which headings and items it opens.

use std::iter::repeat_n;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::{fence, table};
use crate::document::source::is_terminal;
use crate::document::writer::{is_rule, is_title, too_much_text};
use crate::document::{Block, Unreadable};
use crate::grammar::signs::{find_arrow, holds_arrow};
use crate::limits::{LINES, MARKDOWN_BYTES, NESTING};

/// How much of a line, after its indentation, may be the marks of blocks.
const MARK_BYTES: usize = 12;
/// What opens and closes a displayed formula, other than `$$`.
const FORMULA_MARKS: [(&str, &str); 2] = [(r"\begin{", r"\end{"), (r"\[", r"\]")];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum LineRole<'s> {
    Text,
    /// Text inside a comment, in which no block is looked for.
    Comment,
    Fence,
    /// In this language.
    Code(&'s str),
    /// Of a table with so many columns.
    Row(usize),
    /// It only draws a line: under a heading, in a table or round the front matter.
    Ruling,
}

impl LineRole<'_> {
    /// Whether markup may run on from one such line to the next.
    pub(super) fn is_passage(self) -> bool {
        matches!(self, Self::Text | Self::Code(_))
    }
}

pub(in super::super) struct SourceLine<'s> {
    /// Without the marks of the blocks that it opens.
    pub text: &'s str,
    pub role: LineRole<'s>,
    pub opens: Vec<Block>,
}

/// The marker of a list's item.
struct Marker {
    line: usize,
    /// The index of its block among those that the line opens.
    block: usize,
    typed: String,
}

pub(in super::super) fn lines<'s>(
    text: &'s str,
    terminals: &[String],
) -> Result<Vec<SourceLine<'s>>, Unreadable> {
    if text.len() > MARKDOWN_BYTES {
        return Err(too_much_text());
    }
    if text.lines().count() > LINES {
        return Err(Unreadable::past_limit(LINES, "lines"));
    }
    let line = |text: &'s str| SourceLine {
        text: unquoted(text),
        role: LineRole::Text,
        opens: Vec::new(),
    };
    let mut lines: Vec<SourceLine> = text.lines().map(line).collect();
    find_front_matter(&mut lines);
    find_code_and_comments(&mut lines);
    find_tables(&mut lines);
    find_blocks(&mut lines, terminals);
    for line in lines.iter_mut().filter(|it| it.role == LineRole::Comment) {
        line.role = LineRole::Text;
    }
    Ok(lines)
}

fn unquoted(mut line: &str) -> &str {
    while let Some(rest) = line.trim_start_matches(' ').strip_prefix('>') {
        line = rest.strip_prefix(' ').unwrap_or(rest);
    }
    line
}

fn find_front_matter(lines: &mut [SourceLine]) {
    if let [first, second, rest @ ..] = lines
        && first.text == "---"
        && second.text.contains(':')
        && let Some(last) = rest.iter_mut().find(|it| it.text == "---")
    {
        (first.role, last.role) = (LineRole::Ruling, LineRole::Ruling);
    }
}

fn find_code_and_comments(lines: &mut [SourceLine]) {
    let last_closer: usize = lines
        .iter()
        .rposition(|it| it.text.contains("-->"))
        .unwrap_or(0);
    let mut is_in_comment: bool = false;
    let mut open: Option<fence::Fence> = None;
    for (at, line) in lines.iter_mut().enumerate() {
        let closes =
            |mark: &str| fence::parse(line.text).is_some_and(|it| it.mark.starts_with(mark));
        match &open {
            Some(fence) if closes(fence.mark) => (line.role, open) = (LineRole::Fence, None),
            Some(fence) => line.role = LineRole::Code(fence.language),
            None if is_in_comment || at < last_closer && line.text.contains("<!--") => {
                if is_in_comment {
                    line.role = LineRole::Comment;
                }
                is_in_comment = line
                    .text
                    .rsplit("<!--")
                    .next()
                    .is_some_and(|it| !it.contains("-->"));
            }
            None => {
                open = fence::parse(split_marker(line.text).map_or(line.text, |it| it.1));
                if open.is_some() {
                    line.role = LineRole::Fence;
                }
            }
        }
    }
}

fn find_tables(lines: &mut [SourceLine]) {
    let mut columns: Option<usize> = None;
    for at in 0..lines.len() {
        let below: Option<usize> = lines.get(at + 1).and_then(|it| table::columns(it.text));
        let line: &mut SourceLine = &mut lines[at];
        columns =
            (below.or(columns)).filter(|_| line.role == LineRole::Text && line.text.contains('|'));
        match columns {
            Some(_) if table::columns(line.text).is_some() => line.role = LineRole::Ruling,
            Some(columns) => line.role = LineRole::Row(columns),
            None => {}
        }
    }
}

/// The bullet or number that `text` starts with, and what follows it.
fn split_marker(text: &str) -> Option<(&str, &str)> {
    let text: &str = text.trim_start();
    let (marker, rest): (&str, &str) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    let is_number = |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_digit());
    (matches!(marker, "-" | "+" | "*") || marker.strip_suffix(['.', ')']).is_some_and(is_number))
        .then(|| (marker, rest.trim_start()))
}

/// The marks that each line starts with, an `x` for its text, and where in that each line starts.
/// The parser is given only this, so that it finds no block in code, in maths or in a rule.
fn skeleton(lines: &[SourceLine]) -> (String, Vec<usize>) {
    let (mut skeleton, mut starts): (String, Vec<usize>) = Default::default();
    let mut formulas: usize = 0;
    let mut is_in_dollars: bool = false;
    for (at, line) in lines.iter().enumerate() {
        let text: &str = line.text;
        let is_shown: bool = matches!(
            line.role,
            LineRole::Text | LineRole::Fence | LineRole::Row(_)
        );
        let is_above_underline: bool = lines.get(at + 1).is_some_and(|it| is_underline(it.text));
        // Neither need be set off from the paragraph before it.
        let is_numbered: bool = split_marker(text).is_some_and(|it| it.0.len() > 1);
        let is_text: bool = formulas == 0 && !is_in_dollars;
        if is_text && (is_above_underline || is_numbered) {
            skeleton.push('\n');
        }
        starts.push(skeleton.len());
        if is_shown && is_text && is_underline(text) {
            skeleton += text;
        } else if is_shown && is_text {
            let is_mark = |it: &u8| b" \t#-+*=.)".contains(it) || it.is_ascii_digit();
            let indent: usize = text.len() - text.trim_start_matches([' ', '\t']).len();
            let marks: usize = text
                .bytes()
                .take(indent.min(NESTING) + MARK_BYTES)
                .take_while(is_mark)
                .count();
            skeleton += &text[..marks];
            skeleton.extend(repeat_n('x', usize::from(marks < text.len())));
        }
        skeleton.push('\n');
        if line.role != LineRole::Text || text.trim().is_empty() {
            (formulas, is_in_dollars) = (0, false);
            continue;
        }
        is_in_dollars ^= text.matches("$$").count() % 2 == 1;
        for (opener, closer) in FORMULA_MARKS {
            formulas += text.matches(opener).count() - text.matches(&format!(r"\{opener}")).count();
            formulas = formulas.saturating_sub(text.matches(closer).count());
        }
    }
    (skeleton, starts)
}

fn is_underline(text: &str) -> bool {
    let text: &str = text.trim();
    text.len() > 1
        && ['=', '-']
            .iter()
            .any(|&it| text.trim_matches(it).is_empty())
}

fn find_blocks(lines: &mut [SourceLine], terminals: &[String]) {
    let (skeleton, starts): (String, Vec<usize>) = skeleton(lines);
    let mut lists: Vec<Vec<Marker>> = Vec::new();
    for (event, range) in Parser::new(&skeleton).into_offset_iter() {
        let marks: &str = &skeleton[range.clone()];
        let start: usize = range.end - marks.trim_start().len();
        let at: usize = starts.partition_point(|&it| it <= start).saturating_sub(1);
        match event {
            Event::Start(Tag::List(_)) => lists.push(Vec::new()),
            Event::End(TagEnd::List(_)) => number_items(&lists.pop().unwrap_or_default(), lines),
            Event::Start(Tag::Item) => {
                let depth: u8 = u8::try_from(lists.len()).unwrap_or(u8::MAX);
                if let Some(list) = lists.last_mut() {
                    list.extend(open_item(lines, at, depth, terminals));
                }
            }
            Event::Start(Tag::Heading { level, .. }) => {
                open_heading(&mut lines[at..], level as u8, marks.trim().lines().count());
            }
            _ => {}
        }
    }
}

fn open_item(
    lines: &mut [SourceLine],
    at: usize,
    depth: u8,
    terminals: &[String],
) -> Option<Marker> {
    let (typed, rest): (&str, &str) = split_marker(lines[at].text)?;
    let is_bullet: bool = typed.len() == 1;
    let goes_on_with_rule: bool = is_terminal(terminals, typed)
        && !rest.contains('\\')
        && !holds_arrow(rest)
        && at
            .checked_sub(1)
            .is_some_and(|it| holds_arrow(lines[it].text));
    let is_symbol: bool = rest.is_empty() || rest.starts_with('|') || find_arrow(rest) == Some(0);
    // As in `1. S -> a  2. S -> b`, where the other numbers would be left.
    let is_one_of_several: bool = is_rule(rest)
        && rest
            .split(' ')
            .filter_map(split_marker)
            .any(|it| it.0.len() > 1);
    if is_bullet && (goes_on_with_rule || is_symbol) || !is_bullet && is_one_of_several {
        return None;
    }
    let line: &mut SourceLine = &mut lines[at];
    line.text = rest;
    line.opens.push(Block::Item {
        depth,
        number: None,
    });
    (!is_bullet).then(|| Marker {
        line: at,
        block: line.opens.len() - 1,
        typed: typed.to_owned(),
    })
}

/// An item has the number that was typed, unless all have the same and leave the counting to the page.
fn number_items(markers: &[Marker], lines: &mut [SourceLine]) {
    let is_counted: bool = markers.windows(2).all(|it| it[0].typed == it[1].typed);
    for (index, marker) in markers.iter().enumerate() {
        let (digits, sign): (&str, &str) = marker.typed.split_at(marker.typed.len() - 1);
        let value: usize = digits.parse().unwrap_or(0) + if is_counted { index } else { 0 };
        if let Block::Item { number, .. } = &mut lines[marker.line].opens[marker.block] {
            *number = Some(format!("{value}{sign}"));
        }
    }
}

/// `lines` start with the heading, which takes `height` of them.
fn open_heading(lines: &mut [SourceLine], level: u8, height: usize) {
    let text: &str = lines[0].text.trim();
    let title: &str = text.trim_start_matches('#').trim_start();
    let title: &str = (title.trim_end_matches('#').strip_suffix(' ')).unwrap_or(title);
    match lines {
        [line, ..] if height == 1 && !title.is_empty() && !is_rule(title) => line.text = title,
        [line, underline, ..]
            if height == 2
                && is_title(text)
                && [line.role, underline.role] == [LineRole::Text; 2] =>
        {
            underline.role = LineRole::Ruling;
        }
        _ => return,
    }
    lines[0].opens.push(Block::Heading {
        level,
        number: None,
    });
}
