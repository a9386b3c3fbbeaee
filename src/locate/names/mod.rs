//! The names that an answer uses, and what each of them is.

mod cut;
mod spelling;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::signs::spells_empty_word;
pub(super) use cut::LONGEST_CHUNK;
pub(super) use spelling::{canonical, group_length, loose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    Terminal,
    EmptyWord,
    /// Has no rule here, but is a variable elsewhere in the file or in the task.
    Elsewhere,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Piece {
    pub name: String,
    pub role: Role,
    /// The text, where it is not spelled like the name.
    pub loosely: Option<String>,
}

impl Piece {
    /// Unknown, but written like a variable.
    pub fn is_unknown_variable(&self) -> bool {
        self.role == Role::Unknown && self.name.starts_with(char::is_uppercase)
    }

    pub fn unknown(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            role: Role::Unknown,
            loosely: None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Vocabulary {
    roles: FxHashMap<String, Role>,
    /// Variables by their loose spelling.
    loose: FxHashMap<String, String>,
    /// The first letters of names like `Ca`, `C+` and `<A>`, which make `Cb` and `<B>` names too.
    family_heads: FxHashSet<char>,
    longest: usize,
    /// Never guesses that several unknown characters are one name.
    literal: bool,
}

impl Vocabulary {
    pub fn literal() -> Self {
        Self {
            literal: true,
            ..Self::default()
        }
    }

    /// A name keeps the role that it was given first.
    pub fn add(&mut self, name: &str, role: Role) {
        if self.roles.contains_key(name) {
            return;
        }
        self.roles.insert(name.to_owned(), role);
        self.longest = self.longest.max(name.len());
        if role == Role::Variable {
            self.loose
                .entry(loose(name))
                .or_insert_with(|| name.to_owned());
            if let [
                head,
                'a'..='z' | '!'..='&' | '('..='/' | ':'..='@' | '['..='^' | '~',
            ]
            | [head @ ('<' | '['), ..] = name.chars().collect::<Vec<char>>()[..]
            {
                self.family_heads.insert(head);
            }
        }
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name).copied()
    }

    /// The piece that all of `text` is, if it is a known name as it stands.
    pub fn exact(&self, text: &str) -> Option<Piece> {
        let name: Cow<'_, str> = canonical(text);
        // A terminal `ε` has to be quoted, or nothing would be left to print the empty word with.
        let role: Role = self
            .role(&name)
            .filter(|_| name != "ε")
            .or_else(|| spells_empty_word(&name).then_some(Role::EmptyWord))?;
        Some(Piece {
            name: name.into_owned(),
            role,
            loosely: None,
        })
    }
}
