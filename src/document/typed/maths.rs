//! Finds the stretches of typed text that are LaTeX.

use super::super::latex::{Latex, Mode, command_name, is_definition};
use super::super::writer::{Writer, starts_a_rule};
use super::{Dialect, Scanner, Typed};
use crate::document::Unreadable;
use crate::grammar::signs::holds_arrow;

/// A displayed formula no longer than this may be a mere piece of a rule.
const PIECE_BYTES: usize = 80;

impl Scanner<'_, '_> {
    /// `$` also spells the empty word, and may be a terminal.
    pub(super) fn dollar_maths(&mut self) -> Result<bool, Unreadable> {
        let is_display: bool = self.rest().starts_with("$$");
        let mark: &str = if is_display { "$$" } else { "$" };
        let start: usize = self.at + mark.len();
        let Some(end) = self.unescaped(mark, start) else {
            return Ok(false);
        };
        let inside: &str = &self.text[start..end];
        let has_command: bool = self.typed.latex.knows_a_command_in(inside);
        let ends_alternative: bool = self.before().trim_end().ends_with(['|', '>', '→', '='])
            && inside
                .trim_start_matches(' ')
                .starts_with(['\n', '|', ',', ';']);
        let is_maths: bool = if ends_alternative && !is_display {
            false
        } else if inside.contains('\n') {
            (is_display && (self.is_first_on_line() || !self.is_terminal("$")))
                || (has_command && !inside.contains("\n\n"))
        } else if self.is_terminal("$") {
            has_command || (self.is_first_on_line() && holds_arrow(inside))
        } else {
            let is_snug: bool = !inside.starts_with([' ', ',', ';', '.']) && !inside.ends_with(' ');
            has_command || is_display || is_snug || self.is_first_on_line()
        };
        if is_maths {
            self.formula(start, end, end + mark.len(), is_display)?;
        }
        Ok(is_maths)
    }

    fn unescaped(&self, mark: &str, mut from: usize) -> Option<usize> {
        loop {
            let at: usize = self.find(mark, from, self.text.len())?;
            let before: &str = &self.text[..at];
            if !before.ends_with('\\') || before.ends_with("\\\\") {
                return Some(at);
            }
            self.charge(16);
            from = at + 1;
        }
    }

    /// `\(..\)` and `\[..\]`, which in Markdown may as well be escaped brackets.
    pub(super) fn backslash_maths(&mut self) -> Result<bool, Unreadable> {
        let delimiters: [(&str, &str); 4] = [
            (r"\(", r"\)"),
            (r"\[", r"\]"),
            (r"\\(", r"\\)"),
            (r"\\[", r"\\]"),
        ];
        let Some((open, close)) = delimiters
            .into_iter()
            .find(|it| self.rest().starts_with(it.0))
        else {
            return Ok(false);
        };
        let start: usize = self.at + open.len();
        let Some(end) = self.find(close, start, self.text.len()) else {
            return Ok(false);
        };
        let inside: &str = &self.text[start..end];
        self.charge(4 * inside.len());
        let is_display: bool = open.ends_with('[');
        let may_be_brackets: bool = self.is_terminal("\\")
            || (self.dialect == Dialect::Markdown && (is_display || self.is_terminal("(")));
        let is_maths: bool = !inside.contains(open)
            && (!may_be_brackets
                || holds_arrow(inside)
                || self.typed.latex.knows_a_command_in(inside));
        if is_maths {
            self.formula(start, end, end + close.len(), is_display)?;
        }
        Ok(is_maths)
    }

    fn formula(
        &mut self,
        start: usize,
        end: usize,
        next: usize,
        is_display: bool,
    ) -> Result<(), Unreadable> {
        let inside: &str = &self.text[start..end];
        let has_own_line: bool = is_display && !is_piece_of_rule(inside, &mut self.typed.latex)?;
        let mode: Mode = if has_own_line {
            Mode::Display
        } else {
            Mode::Inline
        };
        let gap: usize = self.text[next..]
            .bytes()
            .take_while(|&it| has_own_line && it == b' ')
            .count();
        self.typeset(inside, mode, next + gap)
    }

    fn typeset(&mut self, source: &str, mode: Mode, next: usize) -> Result<(), Unreadable> {
        let Typed {
            out,
            latex,
            elements,
            ..
        } = &mut *self.typed;
        let is_struck: usize = usize::from(elements.is_struck());
        out.strikes += is_struck;
        latex.render(source, mode, out)?;
        out.strikes -= is_struck;
        self.skip_to(next);
        Ok(())
    }

    /// A known command outside maths, with its arguments.
    pub(super) fn command(&mut self) -> Result<bool, Unreadable> {
        let name: &str = command_name(self.rest());
        let mut end: usize = self.at + 1 + name.len();
        let is_spacing: bool = matches!(name, "\\" | "," | ";" | " " | "{" | "}" | "|")
            && self.line_has_command
            && !self.is_terminal("\\");
        if !is_spacing && !self.typed.latex.knows(name) {
            return Ok(false);
        }
        if name == "begin" {
            end = self.environment_end().unwrap_or(end);
        } else if is_definition(name) {
            end = self.line_end;
        }
        if !is_spacing && self.typed.latex.takes_arguments(name) {
            while let Some(group_end) = self.group_end(end) {
                end = group_end;
            }
        }
        self.typeset(&self.text[self.at..end], Mode::Bare, end)?;
        Ok(true)
    }

    fn environment_end(&self) -> Option<usize> {
        let start: usize = self.at + r"\begin".len();
        let closer: String = format!(r"\end{}", &self.text[start..self.group_end(start)?]);
        let opener: &str = &self.text[self.at..self.group_end(start)?];
        let (mut from, mut end): (usize, usize) = (start, start);
        loop {
            end = self.find(&closer, end, self.text.len())? + closer.len();
            match self.find(opener, from, end) {
                Some(inner) => from = inner + opener.len(),
                None => return Some(end),
            }
        }
    }

    /// The end of the `{..}` that starts at `start` and closes on its line.
    fn group_end(&self, start: usize) -> Option<usize> {
        let rest: &str = self
            .text
            .get(start..self.line_end)
            .filter(|it| it.starts_with('{'))?;
        let mut depth: usize = 0;
        let length: Option<usize> = rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
            depth == 0
        });
        self.charge(length.unwrap_or(rest.len()));
        length.map(|length| start + length + 1)
    }
}

/// Some sites use `$$` for any maths, as in `S $$\to$$ AB`.
fn is_piece_of_rule(source: &str, latex: &mut Latex) -> Result<bool, Unreadable> {
    if source.len() > PIECE_BYTES || source.trim().is_empty() {
        return Ok(false);
    }
    let mut trial: Writer = Writer::default();
    latex.render(source, Mode::Inline, &mut trial)?;
    Ok(matches!(&trial.finish()?.lines[..], [line] if !starts_a_rule(&line.text)))
}
