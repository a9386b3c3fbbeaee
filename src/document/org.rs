//! Org files, which are rewritten line for line as Markdown.

use super::markdown::layout::{self, LineRole, SourceLine};
use super::source::{Extracted, Source, is_terminal};
use super::typed::Typed;
use super::{Block, markdown};
use crate::grammar::signs::holds_arrow;

const TASK_STATES: [&str; 2] = ["TODO ", "DONE "];
const CODE_BLOCKS: [&str; 3] = ["src", "example", "export"];
const PICTURE_ENDINGS: [&str; 5] = [".png", ".jpg", ".jpeg", ".svg", ".pdf"];
/// Each mark of emphasis, and Markdown's for it.
const EMPHASIS: [(char, &str); 5] = [('*', "**"), ('+', "~~"), ('=', "`"), ('~', "`"), ('/', "")];
/// Longer than any fence that is typed inside a block.
const FENCE: &str = "``````";

/// What the line before was part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Text,
    Code,
    Comment,
}

pub(super) fn recognises(source: &Source) -> bool {
    let is_keyword = |line: &str| {
        let start: &str = line.get(..8).unwrap_or_default();
        ["#+title:", "#+begin_"]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(start))
    };
    source.extension == "org" || source.text.lines().any(is_keyword)
}

pub(super) fn read(source: &Source) -> Extracted {
    let mut within: Within = Within::Text;
    let mut text: String = String::new();
    for line in source.text.lines() {
        text += &as_markdown(line, &mut within, source.terminals);
        text.push('\n');
    }
    let mut lines: Vec<SourceLine> = layout::lines(&text, source.terminals)?;
    for (line, original) in lines.iter_mut().zip(source.text.lines()) {
        let row: &str = original.trim();
        // A table needs no line under its head, and its rows need not be alike.
        let is_row: bool = row.starts_with('|') && row.ends_with('|') && row.len() > 2;
        match line.role {
            LineRole::Code(_) | LineRole::Fence => {}
            _ if row.starts_with("|-") => line.role = LineRole::Ruling,
            _ if is_row && !holds_arrow(row) => {
                line.role = LineRole::Row(row.matches('|').count() - 1)
            }
            LineRole::Text if is_row => line.role = LineRole::Row(columns_with_a_rule(row)),
            _ => {}
        }
        if let (Some(stars), [Block::Heading { level, .. }]) =
            (stars(original), &mut line.opens[..])
        {
            *level = u8::try_from(stars).unwrap_or(u8::MAX);
        }
    }
    let mut typed: Typed = Typed::new(source.terminals);
    markdown::write(&lines, &mut typed)?;
    typed.finish()
}

/// The bars after an arrow part alternatives, unless the next cell has an arrow too.
fn columns_with_a_rule(row: &str) -> usize {
    let cells: Vec<&str> = row.trim_matches('|').split('|').collect();
    let last: usize = cells.iter().rposition(|it| holds_arrow(it)).unwrap_or(0);
    let is_bare_arrow: bool = !cells[last].contains(char::is_alphanumeric);
    last + 1 + usize::from(is_bare_arrow)
}

/// The level of the heading that `line` is.
fn stars(line: &str) -> Option<usize> {
    let count: usize = line.bytes().take_while(|&it| it == b'*').count();
    (count > 0 && line[count..].starts_with(' ')).then_some(count)
}

fn as_markdown(line: &str, within: &mut Within, terminals: &[String]) -> String {
    let text: &str = line.trim_start();
    let indent: &str = &line[..line.len() - text.len()];
    let mut words = text.split_whitespace();
    let keyword: String = words.next().unwrap_or_default().to_ascii_lowercase();
    let begun: Option<&str> = keyword.strip_prefix("#+begin_");
    match *within {
        Within::Code if keyword.starts_with("#+end_") => {
            *within = Within::Text;
            FENCE.to_owned()
        }
        Within::Code => line.to_owned(),
        Within::Comment => {
            if keyword == "#+end_comment" {
                *within = Within::Text;
            }
            String::new()
        }
        Within::Text if begun.is_some_and(|it| CODE_BLOCKS.contains(&it)) => {
            *within = Within::Code;
            let language: Option<&str> = words.next().filter(|_| begun == Some("src"));
            format!("{indent}{FENCE}{}", language.unwrap_or_default())
        }
        Within::Text => match (keyword.as_str(), stars(line)) {
            (_, Some(count)) => format!("# {}", inline(title(&line[count..]), terminals)),
            ("#+begin_comment", _) => {
                *within = Within::Comment;
                String::new()
            }
            ("#+title:" | "#+caption:" | "#+latex:", _) => text[keyword.len()..].trim().to_owned(),
            ("#+include:", _) => "[](included.txt)".to_owned(),
            ("#" | ":properties:" | ":end:", _) => String::new(),
            (":", _) => format!("{indent}{}", &text[1..]),
            _ if keyword.starts_with("#+") => String::new(),
            _ => inline(line, terminals),
        },
    }
}

/// A heading without its state and its tags.
fn title(heading: &str) -> &str {
    let heading: &str = heading.trim();
    let after_state: Option<&str> = TASK_STATES.iter().find_map(|it| heading.strip_prefix(it));
    let title: &str = after_state.unwrap_or(heading);
    match title.rsplit_once(' ') {
        Some((title, tags)) if tags.len() > 2 && tags.starts_with(':') && tags.ends_with(':') => {
            title
        }
        _ => title,
    }
}

fn inline(line: &str, terminals: &[String]) -> String {
    let target: &str = line.trim().trim_end_matches(']');
    if target.starts_with("[[") && PICTURE_ENDINGS.iter().any(|it| target.ends_with(it)) {
        return "![](picture)".to_owned();
    }
    let mut text: String = line.replace(r"\vert{}", r"\vert ");
    // A forced break, unless it ends a row of maths.
    if text.ends_with(r"\\") && text.matches('\\').count() == 2 && !text.contains('&') {
        text.truncate(text.len() - 2);
    }
    for (mark, replacement) in EMPHASIS {
        // Whether it is a terminal or not, it is emphasis round a whole line.
        let is_round_line: bool = line.trim().starts_with(mark) && line.trim().ends_with(mark);
        if is_round_line || !is_terminal(terminals, mark.encode_utf8(&mut [0; 4])) {
            text = with_emphasis(&text, mark, replacement);
        }
    }
    text
}

/// Replaces each pair of `mark` that encloses whole words.
fn with_emphasis(text: &str, mark: char, replacement: &str) -> String {
    let pieces: Vec<&str> = text.split(mark).collect();
    let mut marks: Vec<String> = vec![mark.to_string(); pieces.len() - 1];
    let mut opener: Option<usize> = None;
    for (at, pair) in pieces.windows(2).enumerate() {
        let (before, after): (Option<char>, Option<char>) =
            (pair[0].chars().last(), pair[1].chars().next());
        let may_open: bool = before.map_or(at == 0, |it| " \t(".contains(it))
            && after.is_some_and(|it| !" \t>".contains(it));
        let may_close: bool = before.is_some_and(|it| !it.is_whitespace())
            && after.map_or(at + 1 == marks.len(), |it| " \t.,;:!?)".contains(it));
        match opener {
            Some(start) if may_close => {
                (marks[start], marks[at]) = (replacement.to_owned(), replacement.to_owned());
                opener = None;
            }
            None if may_open => opener = Some(at),
            _ => {}
        }
    }
    let marks = marks.iter().map(String::as_str).chain([""]);
    pieces
        .iter()
        .zip(marks)
        .flat_map(|(piece, mark)| [*piece, mark])
        .collect()
}

#[cfg(test)]
mod tests {
    use super::super::outline::outline;
    use super::super::tests::lines_given;

    #[test]
    fn an_outline_keeps_its_structure() {
        let text = "#+TITLE: Sheet\n#+OPTIONS: toc:nil\n* DONE T6 Forms :hw:\n# S -> c\n*Given:* =S -> a= | +b+\\\\\n\
                    ** Steps\n1. one\n   #+begin_src text\n   S -> *a*\n   #+end_src\n: A -> a\n[[file:pda.png]]\n\
                    | S | a |\n|---+---|\n|   | b |\n| S | -> | a | b |";
        assert_eq!(
            outline("-", text),
            [
                "Sheet",
                "H1: T6 Forms",
                "B Given:: Given: S -> a | ␡",
                "H2: Steps",
                "I1 1.: one",
                "   S -> *a*",
                " A -> a",
                "! Picture",
                "R: S\ta",
                "R: \tb",
                "R: S\t->\ta | b"
            ]
        );
    }

    #[test]
    fn terminals_are_no_emphasis() {
        let text = "E -> +E | E+ | *E*";
        assert_eq!(lines_given("a.org", text, &["+", "*"])[0], text);
    }
}
