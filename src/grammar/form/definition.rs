//! What the file of a form has to say.

use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

/// The kind of exercise. Forms of one family differ only in details that a sheet seldom names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Chomsky,
    Greibach,
    /// Removing empty, unit or useless rules, or all three.
    Simplification,
    /// Writing a grammar for a language.
    Any,
}

/// When the start must stay off right sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shield {
    Never,
    WithEmptyWord,
    Always,
}

#[derive(Debug)]
pub(crate) struct Definition {
    /// As a rubric spells it.
    pub name: &'static str,
    pub family: Family,
    /// The rules that it allows, for a teacher who is choosing a form.
    pub allows: &'static str,
    /// The exercise as a title, and as an instruction.
    pub subject: &'static str,
    pub instruction: &'static str,
    /// Completes "The grammar is ..." and "The grammar is not ...".
    pub attained: &'static str,
    /// Where `Empty` is one, the start is excused if the empty word counts.
    pub(super) faults: &'static [Fault],
    pub(super) shield: Shield,
    pub(super) counts_empty_word: bool,
    /// The textbook's way to it.
    pub stages: &'static [ConversionStage],
}
