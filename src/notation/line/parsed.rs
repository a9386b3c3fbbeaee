//! A line, once it is known what it is.

use super::lead::Lead;
use super::statement::Statement;
use crate::document::{Block, Line};
use crate::doubt::Slip;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Empty, or only a border or a brace.
    Blank,
    Comment,
    Prose,
    /// Prose that quotes its statements.
    Sentence,
    Rules,
    /// More alternatives for the left side above.
    Continuation,
    /// Holds its statements if a slip of the pen is allowed for. Says which slip.
    NearMiss(Slip),
    /// Surely meant as a rule, and cannot be read. Says why.
    Broken(Slip),
}

#[derive(Clone, Debug)]
pub(crate) struct ParsedLine<'a> {
    /// Its place among all the lines.
    pub index: usize,
    pub number: usize,
    pub text: &'a str,
    pub opens: Option<&'a Block>,
    pub shape: Shape,
    pub lead: Lead,
    /// The text before the first rule.
    pub lead_text: &'a str,
    pub statements: Vec<Statement>,
    /// For a near miss with no left side: the rule above, if this line is the rest of it.
    pub wrapped: Option<Statement>,
    /// Its rules are a list within a sentence.
    pub in_sentence: bool,
    /// The sign that it has in place of an arrow.
    pub odd_arrow: Option<&'a str>,
}

impl<'a> ParsedLine<'a> {
    /// Prose, until it is classified.
    pub(super) fn new(index: usize, line: &'a Line, odd_arrow: Option<&'a str>) -> Self {
        Self {
            index,
            number: line.number,
            text: &line.text,
            opens: line.opens.as_ref(),
            shape: Shape::Prose,
            lead: Lead::None,
            lead_text: "",
            statements: Vec::new(),
            wrapped: None,
            in_sentence: false,
            odd_arrow,
        }
    }

    pub fn rows(&'a self) -> impl Iterator<Item = Row<'a>> {
        self.statements.iter().map(move |statement| Row {
            line: self,
            statement,
        })
    }

    /// Whether it has rules, or something that may be meant as one.
    pub fn is_rule_like(&self) -> bool {
        !matches!(self.shape, Shape::Blank | Shape::Comment | Shape::Prose)
    }

    /// The offset at which its last rule ends.
    pub fn rules_end(&self) -> usize {
        self.statements.last().map_or(0, |last| last.span().end)
    }

    pub fn holds_rules(&self) -> bool {
        matches!(self.shape, Shape::Rules | Shape::Continuation)
    }
}

/// One left side with its alternatives, and the line that they stand on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'a> {
    pub line: &'a ParsedLine<'a>,
    pub statement: &'a Statement,
}

impl<'a> Row<'a> {
    pub fn left(&self) -> &'a str {
        &self.statement.left
    }
}
