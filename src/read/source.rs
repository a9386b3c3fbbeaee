//! Reading a grammar that a teacher wrote, where every line must be a rule and nothing is guessed.

use std::str::FromStr;

use super::answer::tidy;
use super::choice::{Explored, explore};
use super::document::Document;
use super::interpret::{Draft, Scope, interpret};
use super::listing::{Entry, entries_of};
use super::rule::{Lead, ParsedLine, Shape, parse_lines};
use super::{Context, Problem, excerpt};
use crate::grammar::{Grammar, Symbol};

/// Why a text is not a grammar: every fault, one to a line of the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0.iter().map(Problem::to_string).collect::<Vec<String>>().join("\n"))]
pub struct GrammarError(pub(crate) Vec<Problem>);

/// The start is the first left side. With `terminals`, any other symbol must have a rule.
pub(crate) fn read_grammar(text: &str, terminals: Option<&[String]>) -> Result<Grammar, GrammarError> {
    let mut document: Document = Document::from_text(text);
    tidy(&mut document);
    let context: Context<'_> = Context { terminals, ..Context::default() };
    let lines: Vec<ParsedLine<'_>> = parse_lines(&document.lines, &context).map_err(|problem| GrammarError(vec![problem]))?;
    let mut problems: Vec<Problem> = lines.iter().filter_map(line_problem).collect();
    let entries: Vec<Entry<'_>> = lines.iter().filter(|line| line.holds_rules()).flat_map(entries_of).collect();
    let scope: Scope<'_> = Scope { context, strict: true, ..Scope::default() };
    let explored: Explored<(Draft, Vec<String>)> = explore(|chooser| (interpret(&entries, &scope, chooser), chooser.picks.clone()));
    let (draft, picks) = explored.first;
    problems.extend(picks.iter().map(|pick| Problem::general(format!("it is unclear whether {pick}: put spaces between symbols and `#` before remarks"))));
    problems.extend(terminals.into_iter().flat_map(|terminals| undeclared_symbols(&draft, terminals)));
    problems.extend(draft.problems);
    if problems.is_empty() && draft.grammar.rules.is_empty() {
        problems.push(Problem::general("there are no rules; write them like `S -> a S b | ε`"));
    }
    problems.sort_by_key(|problem| problem.line);
    if problems.is_empty() { Ok(draft.grammar) } else { Err(GrammarError(problems)) }
}

fn line_problem(line: &ParsedLine<'_>) -> Option<Problem> {
    let cause: String = match &line.shape {
        Shape::Broken(cause) | Shape::NearMiss(cause) => cause.clone(),
        Shape::Prose => format!("{} is not a rule like `S -> a S b | ε`; a comment starts with `#`", excerpt(line.text)),
        Shape::Sentence => format!("{} has words that are neither terminals nor variables", excerpt(line.text)),
        Shape::Rules if line.lead == Lead::Caption => format!("{} has text before its rule", excerpt(line.text)),
        _ => return None,
    };
    Some(Problem::at(line.number, cause))
}

fn undeclared_symbols(draft: &Draft, terminals: &[String]) -> Vec<Problem> {
    let grammar: &Grammar = &draft.grammar;
    let defined: Vec<bool> = grammar.defined();
    let mut problems: Vec<Problem> = Vec::new();
    let mut reported: rustc_hash::FxHashSet<Symbol> = rustc_hash::FxHashSet::default();
    for (rule, place) in grammar.rules.iter().zip(&draft.places) {
        let left: &str = grammar.name(rule.left);
        if terminals.iter().any(|terminal| terminal == left) && reported.insert(Symbol::Variable(rule.left)) {
            problems.push(Problem::at(place.line, format!("`{left}` is listed in `terminals`, but has a rule")));
        }
        for &symbol in &rule.right {
            let name: &str = match symbol {
                Symbol::Variable(variable) if !defined[variable.index()] => grammar.name(variable),
                Symbol::Terminal(terminal) if terminal.index() >= terminals.len() => &grammar.terminals[terminal.index()],
                _ => continue,
            };
            if reported.insert(symbol) {
                problems.push(Problem::at(place.line, format!("`{name}` has no rule and is not listed in `terminals`")));
            }
        }
    }
    problems
}

impl FromStr for Grammar {
    type Err = GrammarError;

    /// Reads rules such as `S -> a S b | ε`. The first left side is the start, and the symbols
    /// that have no rule are the terminals.
    fn from_str(text: &str) -> Result<Self, GrammarError> {
        read_grammar(text, None)
    }
}
