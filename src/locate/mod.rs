//! Bytes to a grammar, in three stages that know little of each other.
//!
//! 1. [`format`] takes the file's format off and leaves a [`document::Document`].
//! 2. [`rule`] tells what each line is, and takes the rules apart.
//! 3. [`listing`] groups the lines into versions of the grammar and finds the final one.
//!
//! [`interpret`] then makes symbols of a listing. Wherever a stage is unsure it asks a
//! [`choice::Chooser`], and [`answer`] replays it to collect every reading.

pub(crate) mod answer;
mod choice;
mod cues;
mod doubt;
mod interpret;
mod inventory;
mod listing;
mod marked;
mod names;
mod rule;
pub(crate) mod source;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use doubt::{Cause, Doubt};

use crate::grammar::Grammar;
use crate::limits;

/// What the reader knows before it sees the text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    /// None where the terminals are whatever has no rule.
    pub terminals: Option<&'a [String]>,
    /// The grammar that was set, which an answer may quote.
    pub task: Option<&'a Grammar>,
    /// The answer is meant to be in a normal form, so its shape tells it from the working.
    pub conversion: bool,
}

impl Context<'_> {
    /// Whether `text` is, or may turn out to be, a terminal.
    fn may_be_terminal(&self, text: &str) -> bool {
        self.terminals.is_none() || self.is_terminal(text)
    }

    fn is_terminal(&self, text: &str) -> bool {
        self.terminals
            .is_some_and(|terminals| terminals.iter().any(|terminal| terminal == text))
    }

    fn task_start(&self) -> Option<&str> {
        self.task.map(|task| task.name(task.start))
    }

    fn is_task_variable(&self, name: &str) -> bool {
        self.task
            .is_some_and(|task| task.variable_named(name).is_some())
    }
}

/// Something wrong with one line of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct InputError {
    pub line: Option<usize>,
    /// A clause, such as "`B b` has no arrow".
    pub cause: String,
}

impl InputError {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }

    pub fn general(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }

    /// One to a line.
    pub fn list(problems: &[Self]) -> String {
        problems
            .iter()
            .map(Self::to_string)
            .collect::<Vec<String>>()
            .join("\n")
    }

    fn past_limit(limit: usize, what: &str) -> Self {
        Self::general(crate::document::Unreadable::past_limit(limit, what).to_string())
    }

    fn too_many_rules() -> Self {
        Self::past_limit(limits::RULES, "rules")
    }

    fn rule_too_long(line: usize) -> Self {
        Self::at(
            line,
            format!("a rule passes the limit of {} symbols", limits::RULE_LENGTH),
        )
    }
}

impl std::fmt::Display for InputError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.line {
            Some(line) => write!(out, "line {line}: {}", self.cause),
            None => out.write_str(&self.cause),
        }
    }
}

/// The start of a line, in backticks, for a message.
fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    let text: &str = text.trim();
    let shown: String = text
        .chars()
        .take(MOST)
        .collect::<String>()
        .replace('\t', " ");
    format!(
        "`{shown}{}`",
        if text.chars().nth(MOST).is_some() {
            "…"
        } else {
            ""
        }
    )
}
