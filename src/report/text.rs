//! Building text for a terminal or a file, with colour only where it is asked for.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::diff::{DiffLine, Sign};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const RED: Style = AnsiColor::Red.on_default();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default();
pub(crate) const YELLOW: Style = AnsiColor::Yellow.on_default();
const CYAN: Style = AnsiColor::Cyan.on_default();

const WIDTH: usize = 96;

/// `text` with nothing in it that a terminal would obey or that would reorder the line.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        (c.is_control() && c != '\t')
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(is_unsafe) {
        Cow::Owned(text.replace(is_unsafe, "\u{FFFD}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// `9.5`, `10`, `3.33`.
pub(crate) fn points(points: f64) -> String {
    let text: String = format!("{points:.2}");
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// `1 edit`, `2 edits`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A clause as a sentence.
pub(crate) fn sentence(clause: &str) -> String {
    let (first, rest): (&str, &str) = clause.split_at(clause.ceil_char_boundary(1));
    format!(
        "{}{rest}{}",
        first.to_ascii_uppercase(),
        if clause.ends_with(['.', '?']) {
            ""
        } else {
            "."
        }
    )
}

pub(crate) struct StyledText {
    text: String,
    pub colour: bool,
}

impl StyledText {
    pub fn new(colour: bool) -> Self {
        Self {
            text: String::with_capacity(2048),
            colour,
        }
    }

    pub fn styled(&mut self, style: Style, line: &str) {
        let line: Cow<'_, str> = printable(line.trim_end());
        if self.colour && style != Style::new() {
            self.text += &format!("{style}{line}{style:#}");
        } else {
            self.text += &line;
        }
        self.text.push('\n');
    }

    pub fn line(&mut self, line: &str) {
        self.styled(Style::new(), line);
    }

    pub fn blank(&mut self) {
        self.text.push('\n');
    }

    pub fn heading(&mut self, heading: &str) {
        self.blank();
        self.styled(BOLD, heading);
    }

    pub fn indented(&mut self, block: &str) {
        block
            .lines()
            .for_each(|line| self.line(&format!("  {line}")));
    }

    /// Wraps `text` after `lead`, and lines the rest up below its first word.
    pub fn paragraph(&mut self, lead: &str, text: &str) {
        let mut line: String = lead.to_owned();
        let mut width: usize = lead.len();
        for word in text.split(' ') {
            if width > lead.len() && width + word.width() > WIDTH {
                self.line(&line);
                (line, width) = (" ".repeat(lead.len()), lead.len());
            }
            line.extend([word, " "]);
            width += word.width() + 1;
        }
        self.line(&line);
    }

    pub fn diff(&mut self, lines: &[DiffLine]) {
        for line in lines {
            let style: Style = match line.sign {
                Sign::Removed => RED,
                Sign::Added => GREEN,
                Sign::Header => CYAN,
                Sign::Same => Style::new(),
            };
            self.styled(style, &format!("  {}{}", line.sign.prefix(), line.text));
        }
    }

    /// For text that is already safe and styled.
    pub fn raw(&mut self, block: &str) {
        self.text.extend([block, "\n"]);
    }

    pub fn finish(self) -> String {
        self.text
    }
}
