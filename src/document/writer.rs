//! Builds the lines of a [`Document`], so that every format spells things the same way.

use std::mem::take;

use super::symbol_font::ordinary;
use crate::document::{Block, Omission, Unread};
use crate::document::{Document, Line, STRUCK, Unreadable};
use crate::grammar::signs::{find_arrow, holds_arrow};
use crate::limits::{NESTING, TEXT_BYTES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Script {
    Sub,
    Super,
}

impl Script {
    /// What text is that is raised by `height`, or lowered if that is negative.
    pub fn at_height(height: i32) -> Option<Self> {
        (height != 0).then_some(if height < 0 { Self::Sub } else { Self::Super })
    }
}

/// How a run of text is set in a word processor or on a web page.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Look {
    pub script: Option<Script>,
    pub struck: bool,
}

/// What is known of the table row being written.
#[derive(Default)]
struct Row {
    cell_has_text: bool,
    cell_has_lines: bool,
    cells_with_lines: usize,
}

#[derive(Default)]
pub(super) struct Writer {
    /// The line of the source being read; 0 in a format that has no lines.
    pub source_line: usize,
    /// How many strike-outs the text to come is inside.
    pub strikes: usize,
    /// The page being read, in a format that has pages.
    pub page: Option<usize>,
    document: Document,
    /// The block that the line being written opens.
    due_block: Option<Block>,
    bytes: usize,
    line: String,
    /// The source line of the first text in `line`.
    line_number: Option<usize>,
    /// The line before ended where the reader of the file sees no break.
    after_soft_break: bool,
    /// A paragraph has ended, but a table row may yet go on.
    break_is_due: bool,
    /// Open scripts, and where in `line` each starts.
    scripts: Vec<(Script, usize)>,
    /// The script that `line` ends with.
    closed_script: Option<(Script, usize)>,
    formula_start: Option<usize>,
    /// Where in `line` the last formula that held a rule ended.
    rule_formula_end: Option<usize>,
    row: Option<Row>,
}

impl Writer {
    pub fn push(&mut self, text: &str) {
        text.chars().for_each(|it| self.push_char(it));
    }

    pub fn push_char(&mut self, character: char) {
        let is_blank: bool = character.is_whitespace();
        if is_blank && (self.break_is_due || !self.scripts.is_empty()) || self.is_full() {
            return;
        }
        self.settle_break();
        if !is_blank {
            self.line_number.get_or_insert(self.source_line);
            if let Some(row) = &mut self.row {
                row.cell_has_text = true;
            }
        }
        self.closed_script = None;
        self.bytes += character.len_utf8();
        if self.strikes == 0 || is_blank {
            self.line.push(ordinary(character));
        } else if self.line.trim_end().ends_with(STRUCK) {
            self.line.truncate(self.line.trim_end().len());
        } else {
            self.line.push(STRUCK);
        }
    }

    /// Writes a run. A space ends a script, as writers often leave the style on for one.
    pub fn push_run(&mut self, text: &str, look: Look) {
        self.strikes += usize::from(look.struck);
        for character in text.chars() {
            match look.script {
                // The name that it hung on is still there, or has a mark of its own.
                Some(_) if self.strikes > 0 && !character.is_whitespace() => {}
                Some(script) if !character.is_whitespace() => {
                    self.open_script(script);
                    self.push_char(character);
                    self.close_script();
                }
                _ => self.push_char(character),
            }
        }
        self.strikes -= usize::from(look.struck);
    }

    /// One space, unless there is a gap already.
    pub fn space(&mut self) {
        if self
            .line
            .ends_with(|it| it != ' ' && it != '\t' && it != '⟨')
        {
            self.push_char(' ');
        }
    }

    /// One tab in place of whatever gap there is.
    pub fn tab(&mut self) {
        self.close_gap();
        if !self.line.is_empty() || self.after_soft_break {
            self.push_char('\t');
        }
    }

    pub fn close_gap(&mut self) {
        self.line.truncate(self.line.trim_end().len());
    }

    pub fn open_script(&mut self, script: Script) {
        self.settle_break();
        self.line.truncate(self.line.trim_end_matches(' ').len());
        match self.closed_script.take() {
            Some((closed, start)) if closed == script => {
                self.line.pop();
                self.scripts.push((script, start));
            }
            _ => {
                self.scripts.push((script, self.line.len()));
                self.line += if script == Script::Sub { "_{" } else { "^{" };
            }
        }
    }

    pub fn close_script(&mut self) {
        let Some((script, start)) = self.scripts.pop() else {
            return;
        };
        let inside: &str = self.line.get(start + 2..).unwrap_or_default();
        if inside
            .chars()
            .all(|it| matches!(it, '\'' | '’' | '′' | STRUCK))
        {
            self.line.replace_range(start..start + 2, "");
        } else {
            self.line.push('}');
            self.closed_script = Some((script, start));
        }
    }

    pub fn open_formula(&mut self) {
        self.settle_break();
        self.formula_start = Some(self.line.len());
    }

    pub fn is_in_formula(&self) -> bool {
        self.formula_start.is_some()
    }

    /// Parts two formulas that each hold a rule and have nothing but space between them.
    pub fn close_formula(&mut self) {
        let start: Option<usize> = self.formula_start.take();
        let Some((before, formula)) = start.and_then(|at| self.line.split_at_checked(at)) else {
            return;
        };
        if !starts_a_rule(formula) || !self.scripts.is_empty() {
            return;
        }
        let gap: std::ops::Range<usize> = before.trim_end().len()..before.len();
        if self.rule_formula_end == Some(gap.start) {
            self.line.replace_range(gap, "\t");
            self.closed_script = None;
        }
        self.rule_formula_end = Some(self.line.trim_end().len());
    }

    /// Ends the line, even an empty one.
    pub fn break_line(&mut self) {
        if self.line_number.is_none() && self.due_block.is_none() && !self.is_full() {
            self.line_number = Some(self.source_line);
            self.after_soft_break = false;
        }
        self.end_line();
    }

    /// Ends the line if it has text.
    pub fn end_line(&mut self) {
        while !self.scripts.is_empty() {
            self.close_script();
        }
        self.close_gap();
        let mut text: String = take(&mut self.line);
        let is_continued: bool = take(&mut self.after_soft_break);
        (self.closed_script, self.formula_start) = (None, None);
        (self.rule_formula_end, self.break_is_due) = (None, false);
        let Some(number) = self.line_number.take() else {
            return;
        };
        self.bytes += 1;
        if let Some(row) = &mut self.row {
            row.cell_has_lines |= row.cell_has_text;
        }
        let lines: &mut Vec<Line> = &mut self.document.lines;
        match lines.last_mut() {
            Some(last) if is_continued && !is_next_rule(&last.text, &text) => {
                if !text.starts_with('\t') {
                    last.text.push(' ');
                }
                last.text.push_str(text.trim_start_matches(' '));
            }
            _ => {
                if is_continued {
                    text = text.trim_start().to_owned();
                }
                let number: usize = if number == 0 { lines.len() + 1 } else { number };
                lines.push(Line {
                    number,
                    page: self.page,
                    opens: self.due_block.take(),
                    text,
                });
            }
        }
    }

    /// A line break of the source that its reader does not see. It counts only between two rules.
    pub fn soft_break(&mut self) {
        let is_between_cells: bool = self.row.as_ref().is_some_and(|row| !row.cell_has_text);
        let is_in_text: bool = self.line_number.is_some() && self.scripts.is_empty();
        if is_in_text && !is_between_cells && !self.break_is_due {
            let row: Option<Row> = self.row.take();
            self.end_line();
            (self.row, self.after_soft_break) = (row, true);
        }
    }

    /// Marks either edge of a paragraph.
    pub fn paragraph(&mut self) {
        match &self.row {
            Some(row) => self.break_is_due = row.cell_has_text,
            None => self.end_line(),
        }
    }

    /// Ends a paragraph, which outside a table is a line even if empty.
    pub fn end_paragraph(&mut self) {
        match self.row {
            Some(_) => self.paragraph(),
            None => self.break_line(),
        }
    }

    fn settle_break(&mut self) {
        if self.break_is_due {
            self.end_line();
        }
    }

    pub fn start_cell(&mut self) {
        self.row.get_or_insert_default();
    }

    pub fn end_cell(&mut self) {
        self.break_is_due = false;
        let mut row: Row = self.row.take().unwrap_or_default();
        row.cell_has_text = false;
        if take(&mut row.cell_has_lines) {
            let mut recent = self.document.lines.iter().rev().take(2);
            if holds_arrow(&self.line) || recent.any(|line| holds_arrow(&line.text)) {
                row.cells_with_lines += 1;
            }
            self.end_line();
        } else {
            self.tab();
        }
        if row.cells_with_lines > 1 {
            self.omit(Unread::Columns);
        }
        self.row = Some(row);
    }

    pub fn end_row(&mut self) {
        self.row = None;
        self.end_line();
    }

    /// Says that `block` begins with the next text. If another begins first, it gets an empty line.
    pub fn open_block(&mut self, block: Block) {
        self.end_line();
        self.flush_block();
        self.due_block = Some(block);
    }

    fn flush_block(&mut self) {
        if self.due_block.is_some() && self.line_number.is_none() {
            self.line_number = Some(self.source_line);
            self.end_line();
        }
    }

    /// Notes that something here was not read.
    pub fn omit(&mut self, what: Unread) {
        self.flush_block();
        let begun: usize = self.document.lines.len()
            + usize::from(self.line_number.is_some() && !self.after_soft_break);
        let omission: Omission = Omission {
            what,
            after: Some(begun),
        };
        if self.document.omissions.last() != Some(&omission) && !self.is_full() {
            self.document.omissions.push(omission);
        }
    }

    /// Notes that something was not read, and it is not known where.
    pub fn omit_somewhere(&mut self, what: Unread) {
        let omission: Omission = Omission::everywhere(what);
        if !self.document.omissions.contains(&omission) {
            self.document.omissions.push(omission);
        }
    }

    pub fn is_full(&self) -> bool {
        self.bytes > TEXT_BYTES
    }

    pub fn finish(mut self) -> Result<Document, Unreadable> {
        self.end_line();
        if self.is_full() {
            return Err(too_much_text());
        }
        Ok(self.document)
    }
}

/// Whether `text` has an arrow with something before it.
pub(super) fn starts_a_rule(text: &str) -> bool {
    find_arrow(text.trim_start()).is_some_and(|at| at > 0)
}

fn is_next_rule(before: &str, text: &str) -> bool {
    let is_alternative: bool = before.ends_with('|') || text.trim_start().starts_with('|');
    !is_alternative && starts_a_rule(text) && holds_arrow(before)
}

pub(super) fn too_much_text() -> Unreadable {
    Unreadable::past_limit(TEXT_BYTES >> 20, "MB of text")
}

pub(super) fn too_deep() -> Unreadable {
    Unreadable::past_limit(NESTING, "levels of nesting")
}
