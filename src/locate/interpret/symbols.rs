//! From chunks of text to variables and terminals.

use rustc_hash::FxHashMap;

use super::{Interpreter, Item};
use crate::document::LOST;
use crate::grammar::signs::spells_empty_word;
use crate::grammar::{Symbol, Variable};
use crate::locate::choice::Odds;
use crate::locate::listing::Entry;
use crate::locate::names::{LONGEST_CHUNK, Piece, Role, loose};
use crate::locate::rule::{Chunk, EMPTY_NAMES};
use crate::locate::{InputError, excerpt};

/// Signs that stand for the empty word where they are a whole right side and no terminal.
const EMPTY_STAND_INS: [&str; 13] = [
    "e", "_", "$", "/", ".", "∈", "∊", "∧", "^", "#", "€", "()", "Є",
];
/// Where one of these is no terminal, it is more likely left over from markup than a mistake.
const MARKUP_SIGNS: [char; 8] = ['\\', '{', '}', '$', '&', '`', '"', '\''];
/// Characters that get typed, or scanned, in place of a bar.
const BAR_STAND_INS: [&str; 7] = ["l", "I", "!", "1", "\\", "+", "∨"];

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Symbol(Symbol),
    Bar,
}

impl Interpreter<'_> {
    /// Every left side is a variable. Two spellings of one name may still be one variable.
    pub(super) fn learn_left_sides(&mut self, entries: &[Entry<'_>]) {
        let mut by_loose_name: FxHashMap<String, &str> = FxHashMap::default();
        for name in entries.iter().map(|entry| entry.statement.left.as_str()) {
            if self.vocabulary.role(name).is_some() {
                continue;
            }
            self.vocabulary.add(name, Role::Variable);
            let twin: &str = by_loose_name.entry(loose(name)).or_insert(name);
            if twin != name
                && self.chooser.departs(
                    Odds::Long,
                    format!("{twin} and {name} are two variables"),
                    format!("{twin} and {name} are one variable"),
                )
            {
                let variable: Variable = self.variable(twin);
                self.variables.insert(name.to_owned(), variable);
            } else {
                self.variable(name);
            }
        }
    }

    /// One right side, or several if a stand-in for a bar parts them.
    pub(super) fn right_sides(&mut self, item: &Item<'_>) -> Vec<Vec<Symbol>> {
        let (chunks, line): (&[Chunk], usize) = (&item.alternative.chunks, item.entry.line.number);
        let mut meanings: Vec<Meaning> = Vec::new();
        for (at, chunk) in chunks.iter().enumerate() {
            if at > 0
                && self.is_foreign(chunk)
                && self.chooser.departs(
                    Odds::Long,
                    "foreign text after a rule is part of it",
                    "foreign text after a rule is a remark",
                )
            {
                break;
            }
            meanings.extend(self.chunk(chunk, chunks.len() == 1, &item.entry.statement.left, line));
        }
        if let Some(word) = &item.alternative.trailing_word {
            let terminals: &[String] = self.scope.context.terminals.unwrap_or_default();
            let is_plain_word: bool = word.len() > 2
                && !terminals.is_empty()
                && terminals.iter().all(|terminal| terminal.len() <= 2);
            let (remark, symbol): (String, String) = (
                format!("`{word}` on line {line} is a remark"),
                format!("`{word}` on line {line} is part of the rule"),
            );
            if is_plain_word {
                self.assume(format!("`{word}` on line {line} was read as a remark."));
            } else if self.chooser.departs(Odds::Even, remark, symbol) {
                meanings.push(Meaning::Symbol(self.terminal(word)));
            }
        }
        let symbols = |part: &[Meaning]| {
            part.iter()
                .filter_map(|meaning| match meaning {
                    Meaning::Symbol(symbol) => Some(*symbol),
                    Meaning::Bar => None,
                })
                .collect()
        };
        meanings
            .split(|meaning| matches!(meaning, Meaning::Bar))
            .map(symbols)
            .collect()
    }

    /// Whether it holds something that is no terminal and does not look like a variable.
    fn is_foreign(&self, chunk: &Chunk) -> bool {
        let is_strange =
            |piece: &Piece| piece.role == Role::Unknown && !piece.is_unknown_variable();
        !chunk.quoted
            && self.vocabulary.role(&chunk.text).is_none()
            && self.vocabulary.cuts(&chunk.text)[0].iter().any(is_strange)
    }

    fn chunk(&mut self, chunk: &Chunk, alone: bool, left: &str, line: usize) -> Vec<Meaning> {
        let text: &str = &chunk.text;
        if text.len() > LONGEST_CHUNK {
            self.draft.problems.push(InputError::rule_too_long(line));
            return Vec::new();
        }
        if chunk.quoted {
            return self.quoted(text).into_iter().map(Meaning::Symbol).collect();
        }
        if alone && text == left {
            return self.own_name(text);
        }
        if let Some(known) = self.known_chunks[usize::from(alone)].get(text) {
            return known.clone();
        }
        let pieces: Vec<Piece> = self.cut(text, alone, line);
        let meanings: Vec<Meaning> = if alone && self.stands_for_empty_word(text, &pieces) {
            Vec::new()
        } else {
            pieces
                .iter()
                .filter_map(|piece| self.meaning(piece, line))
                .collect()
        };
        self.known_chunks[usize::from(alone)].insert(text.to_owned(), meanings.clone());
        meanings
    }

    /// Quotes make a terminal, or a row of them. They only make the empty word of what is no terminal.
    fn quoted(&mut self, text: &str) -> Vec<Symbol> {
        if self.terminals.contains_key(text) {
            return vec![self.terminal(text)];
        }
        let letters = || text.split_inclusive(|_| true);
        if spells_empty_word(text) {
            Vec::new()
        } else if letters().all(|letter| self.terminals.contains_key(letter)) {
            letters().map(|letter| self.terminal(letter)).collect()
        } else {
            vec![self.terminal(text)]
        }
    }

    /// `AB -> AB` defines a helper, and `a -> a` may give a terminal a variable of the same name.
    fn own_name(&mut self, name: &str) -> Vec<Meaning> {
        if self.terminals.contains_key(name)
            && self.scope.context.terminals.is_some()
            && self.chooser.departs(
                Odds::Even,
                "a name that has rules is a variable everywhere",
                format!("in rules like {name} -> {name} the right side is the terminal"),
            )
        {
            return vec![Meaning::Symbol(self.terminal(name))];
        }
        let finer: Option<Vec<Piece>> = self
            .vocabulary
            .finer_cuts(name)
            .into_iter()
            .next()
            .filter(|_| !self.spaced && !self.scope.strict);
        match finer {
            Some(pieces) => pieces
                .iter()
                .filter_map(|piece| self.meaning(piece, 0))
                .collect(),
            None => vec![Meaning::Symbol(Symbol::Variable(self.variable(name)))],
        }
    }

    fn cut(&mut self, text: &str, alone: bool, line: usize) -> Vec<Piece> {
        let mut cuts: Vec<Vec<Piece>> = self.vocabulary.cuts(text);
        let spelled = |cut: &[Piece]| {
            cut.iter()
                .map(|piece| piece.name.as_str())
                .collect::<Vec<&str>>()
                .join(" ")
        };
        if !self.spaced
            && alone
            && matches!(&cuts[0][..], [only] if only.role == Role::Variable)
            && self.scope.context.conversion
        {
            // A unit rule to the helper AB, or the pair that it is named after.
            let is_pair = |cut: &Vec<Piece>| {
                cut.len() == 2 && cut.iter().all(|piece| piece.role == Role::Variable)
            };
            cuts.splice(
                ..0,
                self.vocabulary.finer_cuts(text).into_iter().filter(is_pair),
            );
        } else if self.spaced
            && !alone
            && cuts[0].len() > 1
            && (self.is_numbered_name(text) || is_named_after_terminal(&cuts[0]))
        {
            return vec![Piece::unknown(text)];
        }
        let option =
            |cut: &Vec<Piece>| format!("{} on line {line} is {}", excerpt(text), spelled(cut));
        let options: Vec<String> = cuts.iter().filter(|_| cuts.len() > 1).map(option).collect();
        let cut: Vec<Piece> = cuts.swap_remove(self.chooser.pick(Odds::Even, options));
        if cut.len() > 1
            && cut.iter().any(|piece| {
                piece.name.chars().nth(1).is_some()
                    && !self.vocabulary.finer_cuts(&piece.name).is_empty()
            })
        {
            self.assume(format!(
                "`{text}` was read as {}, with the longest names that fit.",
                spelled(&cut)
            ));
        }
        cut
    }

    /// `X1`, in a listing that has other names like it.
    pub(super) fn is_numbered_name(&self, text: &str) -> bool {
        let numbered = |name: &str| {
            name.starts_with(char::is_uppercase)
                && name.len() > 1
                && name.chars().skip(1).all(|c| c.is_ascii_digit())
        };
        numbered(text)
            && self
                .draft
                .grammar
                .variables
                .iter()
                .any(|name| numbered(name))
    }

    fn stands_for_empty_word(&mut self, text: &str, pieces: &[Piece]) -> bool {
        if pieces
            .iter()
            .any(|piece| !matches!(piece.role, Role::Unknown | Role::Elsewhere))
            && !EMPTY_NAMES.contains(&text)
            || self
                .vocabulary
                .role(text)
                .is_some_and(|role| role != Role::Elsewhere)
        {
            return false;
        }
        if EMPTY_STAND_INS.contains(&text)
            || EMPTY_NAMES
                .iter()
                .any(|name| name.eq_ignore_ascii_case(text))
        {
            self.assume(format!("`{text}` was read as the empty word."));
            return true;
        }
        let might: bool =
            matches!(text, "E" | "L") || !text.starts_with(|c: char| c.is_ascii_uppercase());
        might
            && self.chooser.departs(
                Odds::Long,
                format!("`{text}` is a symbol"),
                format!("`{text}` is the empty word"),
            )
    }

    fn meaning(&mut self, piece: &Piece, line: usize) -> Option<Meaning> {
        let name: &str = &piece.name;
        if let Some(text) = &piece.loosely {
            self.assume(format!("`{text}` was read as {name}."));
        }
        let symbol: Symbol = match piece.role {
            Role::EmptyWord => return None,
            Role::Terminal => self.terminal(name),
            Role::Variable | Role::Elsewhere => Symbol::Variable(self.variable(name)),
            Role::Unknown => return self.unknown(name, line),
        };
        Some(Meaning::Symbol(symbol))
    }

    /// An undefined variable or a foreign terminal, unless it is a stray mark.
    fn unknown(&mut self, name: &str, line: usize) -> Option<Meaning> {
        let latin: String = loose(name);
        if !name.is_ascii() && self.vocabulary.role(&latin) == Some(Role::Terminal) {
            self.assume(format!(
                "`{name}` is not a Latin letter, and was read as {latin}."
            ));
            return Some(Meaning::Symbol(self.terminal(&latin)));
        }
        let is_mark: bool = !name.contains(char::is_alphanumeric) || name.starts_with('\\');
        if name.contains(LOST)
            || (is_mark && name.contains(MARKUP_SIGNS))
            || (self.scope.from_glyphs && (is_mark || !name.is_ascii()))
        {
            self.draft.doubts.push(format!(
                "the symbol `{name}` on line {line} may not be what was written"
            ));
        }
        if BAR_STAND_INS.contains(&name)
            && self.chooser.departs(
                Odds::Long,
                format!("`{name}` is a symbol"),
                format!("`{name}` is a bar"),
            )
        {
            return Some(Meaning::Bar);
        }
        if is_mark
            && self.chooser.departs(
                Odds::Long,
                "marks that are no terminals are symbols",
                "marks that are no terminals mean nothing",
            )
        {
            return None;
        }
        let is_variable: bool = name.starts_with(char::is_uppercase)
            || (!is_mark && name.contains(['_', '\'', '<', '[']));
        Some(Meaning::Symbol(if is_variable {
            Symbol::Variable(self.variable(name))
        } else {
            self.terminal(name)
        }))
    }
}

/// `Ca`, where `a` is a terminal and `C` is nothing.
fn is_named_after_terminal(cut: &[Piece]) -> bool {
    let [head, tail] = cut else { return false };
    head.is_unknown_variable() && tail.role == Role::Terminal
}
