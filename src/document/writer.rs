//! Builds the lines of a [`Document`], so that every format spells things the same way.

use std::iter::repeat_n;
use std::mem::{replace, take};

use super::symbol_font::ordinary;
use crate::document::{Block, Omission, Unread};
use crate::document::{Document, Line, STRUCK, Unreadable};
use crate::grammar::signs::{find_arrow, holds_arrow};
use crate::limits::{NESTING, TABLE_SPAN, TEXT_BYTES};

const TITLE_CHARACTERS: usize = 80;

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
struct OpenRow {
    /// Where in the line the open cell starts: 0, or just after a tab.
    cell_start: usize,
    cell_has_text: bool,
    /// The open cell is tall: it has several lines.
    cell_has_lines: bool,
    tall_cells: usize,
    /// Where in the line the cell's source last broke, and the number of the line that it left.
    soft_break: Option<(usize, usize)>,
}

#[derive(Default)]
pub(super) struct Writer {
    /// The line of the source being read; 0 in a format that has no lines.
    pub source_line: usize,
    /// How many strike-outs the text to come is inside.
    pub strikes: usize,
    /// The page being read, in a format that has pages.
    pub page: Option<usize>,
    /// The text to come is bold, which matters where a line opens with it.
    pub is_bold: bool,
    /// How much of `line` is bold from its start.
    bold_length: usize,
    /// Some of `line` is not bold.
    has_light_text: bool,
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
    row: Option<OpenRow>,
    /// The last line ended a tall cell, so the next tall cell must be set off from it.
    after_tall_cell: bool,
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
        if let Some(row) = self.row.as_ref().filter(|_| is_blank) {
            if !row.cell_has_text || self.line.ends_with("  ") {
                return;
            } else if character == '\t' {
                self.close_gap();
                return self.push("  ");
            }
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
        } else if self.cell().trim_end().ends_with(STRUCK) {
            self.close_gap();
        } else {
            self.line.push(STRUCK);
        }
        self.has_light_text |= !is_blank && !self.is_bold;
        if !is_blank && !self.has_light_text {
            self.bold_length = self.line.len();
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

    /// One tab in place of whatever gap there is; in a cell, two spaces.
    pub fn tab(&mut self) {
        self.close_gap();
        if !self.line.is_empty() || self.after_soft_break {
            self.push_char('\t');
        }
    }

    pub fn close_gap(&mut self) {
        let gap: usize = self.cell().len() - self.cell().trim_end().len();
        self.line.truncate(self.line.len() - gap);
    }

    /// The line so far; in a table, the open cell's part of it.
    fn cell(&self) -> &str {
        let start: usize = self.row.as_ref().map_or(0, |row| row.cell_start);
        self.line.get(start..).unwrap_or_default()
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
            self.bold_length += usize::from(self.bold_length == self.line.len());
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
        if self.rule_formula_end == Some(gap.start) && !before[gap.start..].contains('\t') {
            let wide: &str = if self.row.is_some() { "  " } else { "\t" };
            self.line.replace_range(gap, wide);
            self.closed_script = None;
        }
        self.rule_formula_end = Some(self.line.trim_end().len());
    }

    /// Ends the line, even an empty one.
    pub fn break_line(&mut self) {
        let is_in_text: bool = self.row.as_ref().is_none_or(|row| row.cell_has_text);
        if self.line_number.is_none() && self.due_block.is_none() && is_in_text && !self.is_full() {
            self.line_number = Some(self.source_line);
            self.after_soft_break = false;
        }
        self.end_line();
    }

    /// Ends the line if it has text; in a table, if the open cell has.
    pub fn end_line(&mut self) {
        self.close_scripts();
        self.settle_soft_break();
        self.close_gap();
        match &mut self.row {
            Some(row) if !row.cell_has_text => return,
            Some(row) => {
                if take(&mut row.cell_start) > 0 {
                    self.due_block = Some(Block::Row);
                }
                if !replace(&mut row.cell_has_lines, true) && self.after_tall_cell {
                    self.add_line(self.line_number.unwrap_or(0), None, String::new());
                }
            }
            None => {}
        }
        self.write_line();
    }

    fn close_scripts(&mut self) {
        while !self.scripts.is_empty() {
            self.close_script();
        }
    }

    fn write_line(&mut self) {
        let mut text: String = take(&mut self.line);
        let is_continued: bool = take(&mut self.after_soft_break);
        (self.closed_script, self.formula_start) = (None, None);
        (self.rule_formula_end, self.break_is_due) = (None, false);
        let bold_length: usize = take(&mut self.bold_length).min(text.len());
        self.has_light_text = false;
        let Some(number) = self.line_number.take() else {
            return;
        };
        match self.document.lines.last_mut() {
            Some(last) if is_continued && !is_next_rule(&last.text, &text) => {
                if !text.starts_with('\t') {
                    last.text.push(' ');
                }
                last.text.push_str(text.trim_start_matches(' '));
            }
            _ => {
                let lead: Option<Block> = bold_lead(&text, bold_length).filter(|_| !is_continued);
                if is_continued {
                    text = text.trim_start().to_owned();
                }
                let opens: Option<Block> = self.due_block.take().or(lead);
                self.add_line(number, opens, text);
            }
        }
    }

    fn add_line(&mut self, number: usize, opens: Option<Block>, text: String) {
        let lines: &mut Vec<Line> = &mut self.document.lines;
        let number: usize = if number == 0 { lines.len() + 1 } else { number };
        lines.push(Line {
            number,
            page: self.page,
            opens,
            text,
        });
        self.bytes += 1;
        self.after_tall_cell = false;
    }

    /// A line break of the source that its reader does not see. It counts only between two rules.
    pub fn soft_break(&mut self) {
        if self.line_number.is_none() || !self.scripts.is_empty() || self.break_is_due {
            return;
        }
        self.settle_soft_break();
        if let Some(row) = &mut self.row {
            row.soft_break = Some((self.line.trim_end_matches(' ').len(), self.source_line));
            self.space();
        } else {
            self.end_line();
            self.after_soft_break = true;
        }
    }

    /// Breaks a cell where its source did, if that proves to be between two rules.
    fn settle_soft_break(&mut self) {
        let Some(row) = &mut self.row else {
            return;
        };
        let Some((at, number)) = row.soft_break.take() else {
            return;
        };
        let halves = self.line.get(row.cell_start..at).zip(self.line.get(at..));
        if halves.is_some_and(|(before, text)| is_next_rule(before, text)) {
            let rule: String = self.line.split_off(at).trim_start().to_owned();
            self.end_line();
            (self.line, self.line_number) = (rule, Some(number + usize::from(number > 0)));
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

    /// Starts a cell, and a row if none is open. Does nothing inside a cell.
    pub fn start_cell(&mut self) {
        if self.row.is_none() {
            self.end_line();
            self.flush_block();
            self.row = Some(OpenRow::default());
        }
    }

    pub fn end_cell(&mut self) {
        self.end_wide_cell(1);
    }

    /// Ends a cell that spans this many columns. A tall cell is written as ordinary lines.
    pub fn end_wide_cell(&mut self, columns: usize) {
        self.close_scripts();
        self.settle_soft_break();
        self.close_gap();
        (self.break_is_due, self.closed_script) = (false, None);
        let mut tall_cells: usize = self.row.as_ref().map_or(0, |row| row.tall_cells);
        if self.row.as_ref().is_some_and(|row| row.cell_has_lines) {
            self.write_line();
            (tall_cells, self.after_tall_cell) = (tall_cells + 1, true);
        } else if (tall_cells == 0 && self.row.is_some() || self.line_number.is_some())
            && !self.is_full()
        {
            let tabs: usize = columns.clamp(1, TABLE_SPAN);
            self.line.extend(repeat_n('\t', tabs));
            self.bytes += tabs;
        }
        self.row = Some(OpenRow {
            cell_start: self.line.len(),
            tall_cells,
            ..OpenRow::default()
        });
    }

    pub fn end_row(&mut self) {
        if self.row.as_ref().is_some_and(|row| row.cell_has_text) {
            self.end_cell();
        }
        let Some(row) = self.row.take() else {
            return self.end_line();
        };
        self.line.pop();
        // What the only cell opens, such as a heading in a box, says more than the row.
        if self.line_number.is_some() && (self.due_block.is_none() || self.line.contains('\t')) {
            self.due_block = Some(Block::Row);
        }
        self.write_line();
        // One tall cell in each row may be the alternatives of one rule of a listing.
        self.after_tall_cell &= row.tall_cells > 1;
    }

    /// Says that `block` begins with the next text. If another begins first, it gets an empty line.
    /// In a line that holds several cells it gives way to the row.
    pub fn open_block(&mut self, block: Block) {
        self.end_line();
        self.flush_block();
        self.due_block = Some(block);
    }

    /// Ends the line that opens a block, even an empty one.
    pub fn end_title(&mut self) {
        self.end_line();
        self.flush_block();
    }

    /// Ends the line, and sets what follows off from it by a blank one.
    pub fn leave_gap(&mut self) {
        self.paragraph();
        let is_open = |line: &Line| !line.text.is_empty();
        let is_between_blocks: bool = self.row.is_none() && self.due_block.is_none();
        if is_between_blocks && self.document.lines.last().is_some_and(is_open) {
            self.break_line();
        }
    }

    /// The text that the next would follow on its line; in a table, in its cell.
    pub fn text_so_far(&self) -> &str {
        match self.document.lines.last() {
            _ if self.break_is_due => "",
            Some(last) if self.after_soft_break && self.line_number.is_none() => &last.text,
            _ => self.cell().trim(),
        }
    }

    /// Whether the line before has an arrow, with no blank one since.
    pub fn follows_rule(&self) -> bool {
        self.document
            .lines
            .last()
            .is_some_and(|it| holds_arrow(&it.text))
    }

    pub fn is_in_table(&self) -> bool {
        self.row.is_some()
    }

    fn flush_block(&mut self) {
        if self.due_block.is_some() && self.line_number.is_none() && self.row.is_none() {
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
        self.end_row();
        self.flush_block();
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

/// Whether `text` is one word and then an arrow.
pub(super) fn is_rule(text: &str) -> bool {
    find_arrow(text).is_some_and(|at| text[..at].split_whitespace().count() == 1)
}

/// Whether `text` may be a heading that only a line under it marks.
pub(super) fn is_title(text: &str) -> bool {
    let is_in_rule: bool = holds_arrow(text) || text.contains(['|', '=', '\\', '$']);
    text.chars().count() <= TITLE_CHARACTERS && text.contains(char::is_alphanumeric) && !is_in_rule
}

/// The lead of a line whose first `length` bytes are bold. A rule in bold leads nothing.
fn bold_lead(text: &str, length: usize) -> Option<Block> {
    let lead: &str = text.get(..length)?.trim();
    (lead.contains(char::is_alphanumeric) && !is_rule(text))
        .then(|| Block::BoldLead(lead.to_owned()))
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

#[cfg(test)]
mod tests {
    use super::{Block, Writer};

    /// Rows are parted by `/` and cells by `,`; `¶` ends a paragraph. A row's line is marked `=`.
    fn table(source: &str) -> Vec<String> {
        let mut out = Writer::default();
        for row in source.split('/') {
            for cell in row.split(',') {
                out.start_cell();
                for character in cell.chars() {
                    match character {
                        '¶' => out.end_paragraph(),
                        '\n' => out.soft_break(),
                        '+' => {}
                        _ => out.push_char(character),
                    }
                }
                out.end_wide_cell(1 + cell.matches('+').count());
            }
            out.end_row();
        }
        let document = out.finish().unwrap();
        assert_eq!(document.omissions, []);
        let mark = |opens| if opens == Some(Block::Row) { "=" } else { "" };
        let lines = document.lines.into_iter();
        lines
            .map(|it| mark(it.opens).to_owned() + &it.text)
            .collect()
    }

    #[test]
    fn one_tab_stands_between_two_cells() {
        assert_eq!(
            table(" S ¶,→,a \t b¶/¶,,c/,,/x+,y/z,,/a\n| b,\nc\n"),
            ["=S\t→\ta  b", "=\t\tc", "=x\t\ty", "=z\t\t", "=a | b\tc"]
        );
    }

    #[test]
    fn tall_cells_are_ordinary_lines_set_off_from_each_other() {
        assert_eq!(
            table("a¶b¶,,c¶d/e¶f"),
            ["a", "b", "", "c", "d", "", "e", "f"]
        );
        assert_eq!(table("S,a¶b/A,c¶d"), ["=S\ta", "b", "=A\tc", "d"]);
        assert_eq!(table("S→a\nA→b,x"), ["S→a", "A→b", "=x"]);
    }
}
