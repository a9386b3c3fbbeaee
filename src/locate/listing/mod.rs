//! Finding the versions of the grammar in a file, and the one that is the answer.

mod amend;
mod aside;
mod columns;
mod group;
mod legend;
mod nearby;
mod parts;
mod seams;
mod select;
mod version;

use rustc_hash::FxHashSet;

pub(super) use group::listings;
pub(super) use nearby::{unread_lines, weigh_neighbours};
pub(super) use select::{Selection, Selector};

use super::names::loose;
use super::rule::{Alternative, ParsedLine, Statement};
use crate::grammar::signs::spells_empty_word;
use crate::grammar::{Grammar, Symbol};

/// A statement and the line that it stands on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry<'a> {
    pub line: &'a ParsedLine<'a>,
    pub statement: &'a Statement,
}

/// Where a right side begins: the index of its line, and an offset in that line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Spot {
    pub line: usize,
    pub offset: usize,
}

/// One version of the grammar, or a part of one.
#[derive(Debug, Default)]
pub(super) struct Listing<'a> {
    /// Never empty.
    pub entries: Vec<Entry<'a>>,
    /// The line of prose just above it, and the label on its first line.
    pub heading: String,
    /// The line of prose just below it.
    pub trailer: &'a str,
    /// The prose since the listing before speaks of a check, an example or another exercise.
    pub follows_aside: bool,
    /// The words of prose since the listing before.
    pub words_above: usize,
    /// In a column of a table: the indices of the lines that may belong to another.
    pub unplaced: Vec<usize>,
    /// The last entry at which a new version may begin, though nothing says so.
    pub unsure_from: Option<usize>,
}

impl Listing<'_> {
    pub fn first_line(&self) -> usize {
        self.entries[0].line.number
    }
}

pub(super) fn entries_of<'a>(line: &'a ParsedLine<'a>) -> impl Iterator<Item = Entry<'a>> {
    line.statements
        .iter()
        .map(move |statement| Entry { line, statement })
}

/// The entries of `line` that hold a rule which is not among those `written`.
fn new_entries<'a>(line: &'a ParsedLine<'a>, written: &FxHashSet<Key>) -> Vec<Entry<'a>> {
    entries_of(line)
        .filter(|entry| !keys(&[*entry]).is_subset(written))
        .collect()
}

fn by_line<'a, 'b>(entries: &'b [Entry<'a>]) -> impl Iterator<Item = &'b [Entry<'a>]> {
    entries.chunk_by(|one, other| one.line.index == other.line.index)
}

/// How many lines the entry at `at` stands below the one before it.
fn lines_down(entries: &[Entry<'_>], at: usize) -> usize {
    entries[at].line.index - entries[at - 1].line.index
}

/// A rule as text with no spaces or dressing: enough to see that it has been written before.
type Key = (String, String);

fn key(left: &str, alternative: &Alternative) -> Key {
    let chunks = alternative
        .chunks
        .iter()
        .filter(|chunk| !spells_empty_word(&chunk.text));
    (loose(left), chunks.map(|chunk| bare(&chunk.text)).collect())
}

fn bare(text: &str) -> String {
    text.replace(['_', '{', '}', '<', '>'], "")
}

fn keys(entries: &[Entry<'_>]) -> FxHashSet<Key> {
    let statements = entries.iter().map(|entry| entry.statement);
    statements
        .flat_map(|statement| {
            statement
                .alternatives
                .iter()
                .map(|alternative| key(&statement.left, alternative))
        })
        .collect()
}

/// `A -> BC` and `A -> a`, in any letters: the definition of the normal form.
fn is_schema(keys: &FxHashSet<Key>) -> bool {
    let in_a_row = |(left, right): &&Key| {
        let letters: Vec<u8> = left.bytes().chain(right.bytes()).collect();
        matches!(letters[..], [one @ b'A'..=b'X', two, three] if [two, three] == [one + 1, one + 2])
    };
    let has_letter = |left: &str| {
        keys.iter()
            .any(|key| key.0 == left && key.1.chars().count() == 1)
    };
    keys.iter().filter(|key| !key.1.is_empty()).count() == 2
        && keys.iter().filter(in_a_row).any(|pair| has_letter(&pair.0))
}

fn task_keys(task: Option<&Grammar>) -> FxHashSet<Key> {
    let Some(task) = task else {
        return FxHashSet::default();
    };
    let name = |symbol: &Symbol| match *symbol {
        Symbol::Variable(variable) => bare(task.name(variable)),
        Symbol::Terminal(terminal) => bare(&task.terminals[terminal.index()]),
    };
    task.rules
        .iter()
        .map(|rule| {
            (
                loose(task.name(rule.left)),
                rule.right.iter().map(name).collect(),
            )
        })
        .collect()
}

fn lefts<'a>(entries: &[Entry<'a>]) -> FxHashSet<&'a str> {
    entries
        .iter()
        .map(|entry| entry.statement.left.as_str())
        .collect()
}

/// "line 4" or "lines 4-9".
pub(super) fn line_range(entries: &[Entry<'_>]) -> String {
    let numbers = || entries.iter().map(|entry| entry.line.number);
    match (numbers().min(), numbers().max()) {
        (Some(first), Some(last)) if first < last => format!("lines {first}-{last}"),
        (first, _) => format!("line {}", first.unwrap_or(1)),
    }
}
