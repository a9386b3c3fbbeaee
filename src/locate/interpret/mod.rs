//! Making a grammar of a listing: which text is which symbol, and what a blank means.

mod blanks;
mod symbols;

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::Chooser;
use super::inventory::infer_terminals;
use super::listing::{Entry, Spot};
use super::names::{Role, Vocabulary};
use super::rule::{Alternative, Chunk};
use super::{Context, InputError};
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::limits;

/// This many foreign terminals are not a slip.
const MANY_FOREIGN: usize = 4;

/// Where a rule stands in its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    /// The index of its line among the answer's lines.
    pub index: usize,
    pub line: usize,
    /// Its right side within that line.
    pub span: Range<usize>,
}

impl Place {
    pub(super) fn spot(&self) -> Spot {
        Spot {
            line: self.index,
            offset: self.span.start,
        }
    }
}

/// What the whole file says about each of its listings.
#[derive(Default)]
pub(super) struct Scope<'a> {
    pub context: Context<'a>,
    /// Names that have rules somewhere in the file.
    pub names: Vec<&'a str>,
    /// The file has a sign of its own for the empty word, so a blank is not that.
    pub spells_empty_word: bool,
    /// Written by a teacher, who would rather be told of a blank than have it guessed.
    pub strict: bool,
    pub from_glyphs: bool,
}

/// A listing as a grammar, whose start is still its first left side.
pub(super) struct Draft {
    pub grammar: Grammar,
    /// One for each rule.
    pub places: Vec<Place>,
    pub assumptions: Vec<String>,
    pub doubts: Vec<String>,
    pub problems: Vec<InputError>,
}

impl Draft {
    /// Takes out the rules that stand at `spots`.
    pub fn forget(&mut self, spots: &[Spot]) {
        let spots: FxHashSet<&Spot> = spots.iter().collect();
        let stays = |place: &Place| !spots.contains(&place.spot());
        let mut places = self.places.iter();
        self.grammar
            .rules
            .retain(|_| places.next().is_some_and(stays));
        self.places.retain(stays);
    }
}

/// An alternative, without the punctuation after it.
struct Item<'a> {
    entry: Entry<'a>,
    alternative: Cow<'a, Alternative>,
}

struct Interpreter<'a> {
    scope: &'a Scope<'a>,
    chooser: &'a mut Chooser,
    vocabulary: Vocabulary,
    variables: FxHashMap<String, Variable>,
    terminals: FxHashMap<String, Terminal>,
    /// Every row of symbols in the listing has spaces between them.
    spaced: bool,
    /// What each chunk came to, by whether it was a whole right side.
    known_chunks: [FxHashMap<String, Vec<symbols::Meaning>>; 2],
    said: FxHashSet<String>,
    draft: Draft,
}

pub(super) fn interpret(entries: &[Entry<'_>], scope: &Scope<'_>, chooser: &mut Chooser) -> Draft {
    let grammar: Grammar = Grammar {
        variables: Vec::new(),
        terminals: Vec::new(),
        start: Variable(0),
        rules: Vec::new(),
    };
    let mut interpreter: Interpreter<'_> = Interpreter {
        scope,
        chooser,
        vocabulary: Vocabulary::default(),
        variables: FxHashMap::default(),
        terminals: FxHashMap::default(),
        spaced: false,
        known_chunks: Default::default(),
        said: FxHashSet::default(),
        draft: Draft {
            grammar,
            places: Vec::new(),
            assumptions: Vec::new(),
            doubts: Vec::new(),
            problems: Vec::new(),
        },
    };
    let items: Vec<Item<'_>> = interpreter.items(entries);
    interpreter.learn_names(entries, &items);
    let alphabet: usize = interpreter.draft.grammar.terminals.len();
    let mut seen: FxHashSet<Rule> = FxHashSet::default();
    for item in &items {
        let line: usize = item.entry.line.number;
        let left: Variable = interpreter.variable(&item.entry.statement.left);
        for right in interpreter.right_sides(item) {
            if right.len() > limits::RULE_LENGTH {
                interpreter
                    .draft
                    .problems
                    .push(InputError::rule_too_long(line));
            } else if seen.insert(Rule::new(left, &right[..])) {
                interpreter.draft.grammar.rules.push(Rule::new(left, right));
                interpreter.draft.places.push(Place {
                    index: item.entry.line.index,
                    line,
                    span: item.alternative.span.clone(),
                });
            }
        }
    }
    let foreign: &[String] = &interpreter.draft.grammar.terminals[alphabet..];
    if foreign.len() >= MANY_FOREIGN {
        let doubt: String = format!(
            "{} symbols are not in the alphabet, so this may be prose or another exercise",
            foreign.len()
        );
        interpreter.draft.doubts.push(doubt);
    }
    interpreter.draft
}

impl Interpreter<'_> {
    fn learn_names(&mut self, entries: &[Entry<'_>], items: &[Item<'_>]) {
        let rights: Vec<&[Chunk]> = items
            .iter()
            .map(|item| &item.alternative.chunks[..])
            .collect();
        let terminals: Cow<'_, [String]> = self.scope.context.terminals.map_or_else(
            || Cow::Owned(infer_terminals(entries, &rights)),
            Cow::Borrowed,
        );
        self.learn_left_sides(entries);
        for name in terminals.iter() {
            self.terminal(name);
            self.vocabulary.add(name, Role::Terminal);
        }
        let task_names = self
            .scope
            .context
            .task
            .iter()
            .flat_map(|task| &task.variables)
            .map(String::as_str);
        for name in task_names.chain(self.scope.names.iter().copied()) {
            self.vocabulary.add(name, Role::Elsewhere);
        }
        let is_one_symbol = |chunk: &Chunk| {
            chunk.quoted
                || self.vocabulary.exact(&chunk.text).is_some()
                || self.is_numbered_name(&chunk.text)
                || self.vocabulary.finer_cuts(&chunk.text).is_empty()
        };
        self.spaced = rights.iter().any(|chunks| chunks.len() > 1)
            && rights.iter().copied().flatten().all(is_one_symbol);
    }

    fn variable(&mut self, name: &str) -> Variable {
        let names: &mut Vec<String> = &mut self.draft.grammar.variables;
        self.variables.get(name).copied().unwrap_or_else(|| {
            names.push(name.to_owned());
            *self
                .variables
                .entry(name.to_owned())
                .or_insert(Variable::at(names.len() - 1))
        })
    }

    fn terminal(&mut self, name: &str) -> Symbol {
        let names: &mut Vec<String> = &mut self.draft.grammar.terminals;
        Symbol::Terminal(self.terminals.get(name).copied().unwrap_or_else(|| {
            names.push(name.to_owned());
            *self
                .terminals
                .entry(name.to_owned())
                .or_insert(Terminal::at(names.len() - 1))
        }))
    }

    fn assume(&mut self, sentence: String) {
        if self.said.insert(sentence.clone()) {
            self.draft.assumptions.push(sentence);
        }
    }
}
