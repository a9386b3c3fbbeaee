//! Headings, and the commands that say how they and other things are numbered.

use super::super::numeral::NumeralStyle;
use super::commands::{CounterChange, SetupCommand};
use super::counters::NUMBERED_DEPTH;
use super::render::{Ending, Renderer};
use super::state::Theorem;
use super::tokens::{LatexToken, spelling};
use crate::document::{Block, Unreadable};

const CLASSES_WITH_CHAPTERS: [&str; 5] = ["report", "book", "scrreprt", "scrbook", "memoir"];

impl Renderer<'_, '_> {
    pub(super) fn heading(&mut self, name: &str, level: u8) -> Result<(), Unreadable> {
        if self.latex.is_in_preamble {
            return Ok(());
        }
        let is_starred: bool = self.tokens.reach(&LatexToken::Char('*'));
        let is_numbered: bool = !is_starred
            && self.latex.counters.has(name)
            && i64::from(level) - 1 <= self.latex.counters.value(NUMBERED_DEPTH);
        let mut number: Option<String> = None;
        if is_numbered {
            self.latex.counters.step(name);
            number = Some(self.printed(name)?).filter(|it| !it.is_empty());
        }
        self.is_mid_paragraph = false;
        self.out.open_block(Block::Heading { level, number });
        self.show_argument(0, Ending::Title, false);
        self.setting.joins_lines = true;
        Ok(())
    }

    pub(super) fn part(&mut self) -> Result<(), Unreadable> {
        let has_title: bool =
            self.tokens.reach(&LatexToken::Open) || self.tokens.reach(&LatexToken::Char('*'));
        if has_title && !self.latex.has_own_problems && !self.is_in_exam() {
            self.heading("part", 0)
        } else {
            self.exam_item("part")
        }
    }

    /// What `\thecounter` shows.
    pub(super) fn printed(&mut self, counter: &str) -> Result<String, Unreadable> {
        let name: String = format!("the{counter}");
        self.latex.text_of(vec![LatexToken::Command(name.into())])
    }

    /// Shows `\thecounter` where the file has not defined it.
    pub(super) fn counter_name(&mut self, name: &str) -> bool {
        let counter: Option<&str> = name
            .strip_prefix("the")
            .filter(|it| self.latex.counters.has(it));
        let value: Option<i64> = counter.map(|it| self.latex.counters.value(it));
        value.map(|it| self.out.push(&it.to_string())).is_some()
    }

    pub(super) fn show_counter(&mut self, numeral: NumeralStyle) {
        let name: String = spelling(&self.tokens.argument());
        self.out
            .push(&numeral.write(self.latex.counters.value(&name)));
    }

    pub(super) fn change_counter(&mut self, change: CounterChange) -> Result<(), Unreadable> {
        self.tokens.take(&LatexToken::Char('*'));
        let name: String = spelling(&self.tokens.argument());
        match change {
            CounterChange::New => {
                self.latex.counters.set(&name, 0);
                if let Some(outer) = self.tokens.option() {
                    self.latex.counters.put_within(&name, &spelling(&outer));
                }
            }
            CounterChange::Step => _ = self.latex.counters.step(&name),
            CounterChange::Set | CounterChange::Add => {
                let text: String = self.latex.text_of(self.tokens.argument())?;
                let base: i64 = match change {
                    CounterChange::Add => self.latex.counters.value(&name),
                    _ => 0,
                };
                if let Some(value) = sum(&text) {
                    self.latex.counters.set(&name, base.saturating_add(value));
                }
            }
            CounterChange::Within => {
                let outer: String = spelling(&self.tokens.argument());
                self.number_within(&name, &outer);
            }
        }
        Ok(())
    }

    fn number_within(&mut self, name: &str, outer: &str) {
        self.latex.counters.put_within(name, outer);
        let body: String = format!(r"\the{outer}.\arabic{{{name}}}");
        self.latex.macros.set(format!("the{name}"), &body);
    }

    pub(super) fn declare(&mut self, command: &str, declaration: SetupCommand) {
        let is_starred: bool = self.tokens.take(&LatexToken::Char('*'));
        let option: String = spelling(&self.tokens.spaced_option().unwrap_or_default());
        match declaration {
            SetupCommand::Class => {
                if CLASSES_WITH_CHAPTERS.contains(&spelling(&self.tokens.argument()).as_str()) {
                    self.number_within("section", "chapter");
                    self.latex.counters.set(NUMBERED_DEPTH, 2);
                }
            }
            SetupCommand::Appendix => {
                let has_chapters: bool = self.latex.counters.value("chapter") > 0;
                let name: &str = if has_chapters { "chapter" } else { "section" };
                self.latex.counters.set(name, 0);
                self.latex
                    .macros
                    .set(format!("the{name}"), &format!(r"\Alph{{{name}}}"));
            }
            SetupCommand::Theorem => self.declare_theorem(is_starred),
            SetupCommand::List => self.declare_list(),
            SetupCommand::ListOptions => self.declare_list_options(command, &option),
            SetupCommand::Switch => {
                let name: String = spelling(&self.tokens.argument());
                let name: &str = name.strip_prefix("if").unwrap_or(&name);
                self.latex.switches.insert(name.to_owned(), false);
            }
        }
    }

    /// `{name}[shared counter]{Title}[outer counter]`
    fn declare_theorem(&mut self, is_starred: bool) {
        let name: String = spelling(&self.tokens.argument());
        let counter: String = self
            .tokens
            .spaced_option()
            .map_or(name.clone(), |it| spelling(&it));
        let title: Vec<LatexToken> = self.tokens.argument();
        if let Some(outer) = self.tokens.spaced_option() {
            self.number_within(&name, &spelling(&outer));
        }
        if is_starred {
            self.latex.macros.set(format!("the{name}"), "");
        }
        self.latex.theorems.insert(name, Theorem { title, counter });
    }
}

/// The value of `3`, or of `3-1` as the calc package allows.
fn sum(text: &str) -> Option<i64> {
    let text: String = text.replace(' ', "").replace('-', "+-");
    let mut terms = text.strip_prefix('+').unwrap_or(&text).split('+');
    terms.try_fold(0, |sum: i64, term| sum.checked_add(term.parse().ok()?))
}
