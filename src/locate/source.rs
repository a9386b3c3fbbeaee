//! Reading a grammar that is not being graded: a rubric's, or one to convert or compare.

use std::str::FromStr;

use rustc_hash::FxHashSet;

use super::answer::{self, Answer, Reading, tidy};
use super::choice::Chooser;
use super::interpret::{Draft, Scope, interpret};
use super::listing::{Entry, entries_of};
use super::names::{canonical, loose};
use super::rule::{Lead, ParsedLine, Shape, parse_lines};
use super::{Context, InputError, excerpt};
use crate::document::Document;
use crate::document::typing;
use crate::grammar::signs::spells_empty_word;
use crate::grammar::{Grammar, Terminal, Variable, Word};

/// Why a text is not a grammar: every fault, one to a line of the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", InputError::list(.0))]
pub struct GrammarError(pub(crate) Vec<InputError>);

/// Every line must be a rule, and the start is the first left side. With `terminals`, no other terminal may occur.
pub(crate) fn read_grammar(
    text: &str,
    terminals: Option<&[String]>,
) -> Result<Grammar, GrammarError> {
    let mut document: Document = Document::from_text(text);
    tidy(&mut document);
    let context: Context<'_> = Context {
        terminals,
        ..Context::default()
    };
    let lines: Vec<ParsedLine<'_>> =
        parse_lines(&document.lines, &context).map_err(|problem| GrammarError(vec![problem]))?;
    let mut problems: Vec<InputError> = lines.iter().filter_map(line_problem).collect();
    let entries: Vec<Entry<'_>> = lines
        .iter()
        .filter(|line| line.holds_rules())
        .flat_map(entries_of)
        .collect();
    let scope: Scope<'_> = Scope {
        context,
        strict: true,
        ..Scope::default()
    };
    let mut chooser: Chooser = Chooser::default();
    let draft: Draft = interpret(&entries, &scope, &mut chooser);
    problems.extend(chooser.picks.iter().map(|pick| {
        InputError::general(format!(
            "it is unclear whether {pick}: put spaces between symbols and `#` before remarks"
        ))
    }));
    problems.extend(
        terminals
            .into_iter()
            .flat_map(|terminals| undeclared_symbols(&draft, terminals)),
    );
    problems.extend(draft.problems);
    if problems.is_empty() && draft.grammar.rules.is_empty() {
        problems.push(InputError::general(
            "there are no rules; write them like `S -> a S b | ε`",
        ));
    }
    problems.sort_by_key(|problem| problem.line);
    if problems.is_empty() {
        Ok(draft.grammar)
    } else {
        Err(GrammarError(problems))
    }
}

/// The one grammar in a file, and sentences on how it was read. With no score to tell whether a
/// doubt matters, any second reading is an error.
pub(crate) fn read_document(
    mut document: Document,
    task: Option<&Grammar>,
) -> Result<(Grammar, Vec<String>), Vec<InputError>> {
    tidy(&mut document);
    let context: Context<'_> = Context {
        terminals: task.map(|task| &task.terminals[..]),
        task,
        conversion: false,
    };
    let Answer {
        reading, rivals, ..
    } = answer::read(&document, &context)?;
    let mut problems: Vec<InputError> = reading.problems;
    let differs =
        |rival: &&Reading| rival.grammar != reading.grammar && rival.earlier == reading.earlier;
    let mut picks: Vec<&String> = rivals
        .iter()
        .filter(differs)
        .flat_map(|rival| &rival.picks)
        .filter(|pick| !reading.picks.contains(pick))
        .collect();
    picks.sort_unstable();
    picks.dedup();
    problems.extend(
        picks
            .iter()
            .map(|pick| InputError::general(format!("it is unclear whether {pick}"))),
    );
    if !problems.is_empty() {
        return Err(problems);
    }
    let mut remarks: Vec<String> = reading.assumptions;
    remarks.extend(
        reading
            .doubts
            .iter()
            .map(|doubt| format!("Take care: {}.", crate::report::hold::doubt(doubt))),
    );
    if task.is_none()
        && reading
            .grammar
            .terminals
            .iter()
            .any(|name| name.starts_with(char::is_uppercase) || name.chars().nth(1).is_some())
    {
        remarks.push(format!(
            "These symbols have no rule and were taken as terminals: {}",
            reading.grammar.terminal_list()
        ));
    }
    Ok((reading.grammar, remarks))
}

/// The marks that a file with no declared terminals seems to use as terminals, not as markup.
pub(crate) fn marks_used_as_terminals(bytes: &[u8]) -> Vec<String> {
    let holds = |text: String| memchr::memmem::find(bytes, text.as_bytes()).is_some();
    let is_used = |mark: &&str| {
        holds(format!("\"{mark}\"")) || (matches!(*mark, "*" | "~") && !holds(mark.repeat(2)))
    };
    ["$", "*", "~", "`", "&", "<"]
        .into_iter()
        .filter(is_used)
        .map(String::from)
        .collect()
}

/// A word as it is typed: `abba`, `id + id` or `ε`. Fails with the text that no terminal begins.
pub(crate) fn read_word(text: &str, terminals: &[String]) -> Result<Word, String> {
    let text: String = typing::fold(text);
    // For each offset that can be reached: the offset before it, and the terminal between them.
    let mut came_from: Vec<Option<(usize, Option<Terminal>)>> = vec![None; text.len() + 1];
    let mut furthest: usize = 0;
    for (at, character) in text.char_indices() {
        if at > 0 && came_from[at].is_none() {
            continue;
        }
        furthest = at;
        for (index, name) in terminals
            .iter()
            .enumerate()
            .filter(|(_, name)| text[at..].starts_with(name.as_str()))
        {
            came_from[at + name.len()].get_or_insert((at, Some(Terminal::at(index))));
        }
        if character.is_whitespace() {
            came_from[at + 1].get_or_insert((at, None));
        }
    }
    if !text.is_empty() && came_from[text.len()].is_none() {
        return if spells_empty_word(text.trim()) {
            Ok(Word::new())
        } else {
            Err(text[furthest..].to_owned())
        };
    }
    let mut word: Word = std::iter::successors(came_from[text.len()], |step| came_from[step.0])
        .filter_map(|step| step.1)
        .collect();
    word.reverse();
    Ok(word)
}

/// The variable that `name` stands for, however its subscript is typed.
pub(crate) fn variable_spelled(grammar: &Grammar, name: &str) -> Option<Variable> {
    let name: String = typing::fold(name.trim());
    let spelled_like = |variable: &Variable| loose(grammar.name(*variable)) == loose(&name);
    grammar
        .variable_named(&canonical(&name))
        .or_else(|| grammar.all_variables().find(spelled_like))
}

fn line_problem(line: &ParsedLine<'_>) -> Option<InputError> {
    let cause: String = match &line.shape {
        Shape::Broken(cause) | Shape::NearMiss(cause) => cause.clone(),
        Shape::Prose => format!(
            "{} is not a rule like `S -> a S b | ε`; a comment starts with `#`",
            excerpt(line.text)
        ),
        Shape::Sentence => format!(
            "{} has words that are neither terminals nor variables",
            excerpt(line.text)
        ),
        Shape::Rules if line.lead == Lead::Caption => {
            format!("{} has text before its rule", excerpt(line.text))
        }
        _ => return None,
    };
    Some(InputError::at(line.number, cause))
}

fn undeclared_symbols(draft: &Draft, terminals: &[String]) -> Vec<InputError> {
    let grammar: &Grammar = &draft.grammar;
    let mut problems: Vec<InputError> = Vec::new();
    let mut reported: FxHashSet<&str> = FxHashSet::default();
    for (rule, place) in grammar.rules.iter().zip(&draft.places) {
        let left: &str = grammar.name(rule.left);
        if terminals.iter().any(|terminal| terminal == left) && reported.insert(left) {
            problems.push(InputError::at(
                place.line,
                format!("`{left}` is listed in `terminals`, but has a rule"),
            ));
        }
        let foreign = rule
            .right
            .iter()
            .filter_map(|symbol| symbol.terminal())
            .filter(|terminal| terminal.index() >= terminals.len());
        for name in foreign
            .map(|terminal| &grammar.terminals[terminal.index()])
            .filter(|name| reported.insert(name))
        {
            problems.push(InputError::at(
                place.line,
                format!("`{name}` has no rule and is not listed in `terminals`"),
            ));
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
