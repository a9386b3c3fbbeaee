//! What is being looked for.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::listing::Key;
use super::outline::Label;
use crate::grammar::Grammar;
use crate::grammar::form::{Family, Form};
use crate::notation::Context;
use crate::notation::cues::{Cue, Cues};

/// The language that an answer should have.
pub(crate) trait ReferenceWords {
    /// Of the short words that it or `grammar` has, the share that both have.
    fn shared_words(&self, grammar: &Grammar) -> f64;
}

#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub context: Context<'a>,
    pub form: Form,
    pub label: Option<&'a Label>,
    pub reference: Option<&'a dyn ReferenceWords>,
    /// The file was named as the grammar to read, so all of it is the problem's section.
    pub is_whole_file: bool,
    /// All the lines that are looked through stand under its label, or their file is named for it.
    pub is_all_labelled: bool,
    /// None unless it is one of a sheet's problems.
    pub siblings: Option<Siblings<'a>>,
}

/// What is known of the other problems on the sheet.
#[derive(Clone, Copy, Default)]
pub(crate) struct Siblings<'a> {
    /// The lines under each label, where the labels are known to part the file.
    pub(super) parts: &'a [Range<usize>],
    /// The lines of the answers that are settled.
    pub(super) taken: &'a [Range<usize>],
    /// The rules of each grammar that is given to convert.
    pub(super) tasks: &'a [FxHashSet<Key>],
}

/// What some prose asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    ThisProblem,
    OtherExercise,
    Unknown,
}

/// The names of the normal forms that courses set side by side.
const FORM_NAMES: [Cue; 2] = [Cue::Chomsky, Cue::Greibach];

impl Problem<'_> {
    fn own_name(&self) -> Cue {
        match self.form.family() {
            Family::Any => Cue::WriteGrammar,
            Family::Greibach => Cue::Greibach,
            _ => Cue::Chomsky,
        }
    }

    pub(super) fn is_named_in(&self, cues: Cues) -> bool {
        cues.has(self.own_name())
    }

    pub(super) fn other_form_is_named_in(&self, cues: Cues) -> bool {
        let is_other = |&name: &Cue| name != self.own_name() && cues.has(name);
        FORM_NAMES.iter().any(is_other)
    }

    pub(super) fn topic(&self, cues: Cues) -> Topic {
        let by_name: bool = self.is_named_in(cues);
        if self.other_form_is_named_in(cues) {
            return if by_name {
                Topic::Unknown
            } else {
                Topic::OtherExercise
            };
        }
        let named: bool = by_name || (self.context.conversion && cues.has(Cue::NormalForm));
        // "CYK needs this grammar in normal form" names the form, and may not ask for it.
        let asked: bool = cues.has(Cue::Convert) || !self.context.conversion;
        let other: bool = cues.has(Cue::OtherExercise) && !cues.has(Cue::Correction);
        match (named, other) {
            (true, true) if !asked => Topic::Unknown,
            (true, _) => Topic::ThisProblem,
            (false, _) if other || cues.has(Cue::WriteGrammar) => Topic::OtherExercise,
            (false, _) => Topic::Unknown,
        }
    }
}
