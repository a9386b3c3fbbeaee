//! What is being looked for.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::listing::Key;
use super::outline::Label;
use crate::grammar::Grammar;
use crate::grammar::form::Family;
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
    /// How many problems ask for a grammar to be written.
    pub(super) written: usize,
}

/// What some prose asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum AskedFor {
    ThisProblem,
    OtherExercise,
    Unknown,
}

/// How prose speaks of a family of exercises.
struct FamilyNames {
    family: Family,
    own: Cue,
    /// The names that end work on it.
    others: &'static [Cue],
    /// The names of exercises that may also be a step towards it.
    on_the_way: &'static [Cue],
}

const FAMILY_NAMES: [FamilyNames; 4] = [
    FamilyNames {
        family: Family::Any,
        own: Cue::WriteGrammar,
        others: &[Cue::Chomsky, Cue::Greibach],
        on_the_way: &[],
    },
    FamilyNames {
        family: Family::Chomsky,
        own: Cue::Chomsky,
        others: &[Cue::Greibach],
        on_the_way: &[],
    },
    FamilyNames {
        family: Family::Greibach,
        own: Cue::Greibach,
        others: &[],
        on_the_way: &[Cue::Chomsky],
    },
    FamilyNames {
        family: Family::Simplification,
        own: Cue::Simplify,
        others: &[Cue::Chomsky, Cue::Greibach],
        on_the_way: &[],
    },
];

impl Problem<'_> {
    fn names(&self) -> &'static FamilyNames {
        let own = FAMILY_NAMES
            .iter()
            .find(|it| it.family == self.context.form.family());
        own.unwrap_or(&FAMILY_NAMES[0])
    }

    pub(super) fn is_named_in(&self, cues: Cues) -> bool {
        cues.has(self.names().own)
    }

    pub(super) fn other_form_is_named_in(&self, cues: Cues) -> bool {
        self.names().others.iter().any(|&name| cues.has(name))
    }

    pub(super) fn topic(&self, cues: Cues) -> AskedFor {
        let by_name: bool = self.is_named_in(cues);
        let is_on_the_way: bool =
            !by_name && self.names().on_the_way.iter().any(|&name| cues.has(name));
        if is_on_the_way || self.other_form_is_named_in(cues) {
            return if by_name {
                AskedFor::Unknown
            } else {
                AskedFor::OtherExercise
            };
        }
        let is_normal_form: bool = matches!(
            self.context.form.family(),
            Family::Chomsky | Family::Greibach
        );
        let named: bool = by_name || (is_normal_form && cues.has(Cue::NormalForm));
        // "CYK needs this grammar in normal form" names the form, and may not ask for it.
        let asked: bool = cues.has(Cue::Convert) || !is_normal_form;
        let other: bool = cues.has(Cue::OtherExercise) && !cues.has(Cue::Correction);
        match (named, other) {
            (true, true) if !asked => AskedFor::Unknown,
            (true, _) => AskedFor::ThisProblem,
            (false, _) if other || cues.has(Cue::WriteGrammar) => AskedFor::OtherExercise,
            (false, _) => AskedFor::Unknown,
        }
    }
}
