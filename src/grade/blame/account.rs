//! What became of a wrong answer's language.

use crate::grade::mended::Fix;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grammar::Grammar;
use crate::grammar::edit::Edit;

/// A fix of the language with no more edits than this is small, however small the task is.
pub(super) const ALWAYS_SMALL: usize = 3;

pub(super) struct Account {
    pub mistakes: Vec<Mistake>,
    /// What the difference is charged as if no mistake is named.
    pub unnamed: Option<Gravity>,
    pub carried: f64,
    /// The answer with the mistakes in its helpers undone.
    pub draft: Grammar,
    pub fix: Option<Fix>,
}

impl Account {
    pub fn blank(answer: &Grammar) -> Self {
        Self {
            mistakes: Vec::new(),
            unnamed: None,
            carried: 1.0,
            draft: answer.clone(),
            fix: None,
        }
    }
}

/// Whether so many edits are a fix, and no rewrite, beside a `model` answer.
pub(super) fn is_small(edits: usize, model: &Grammar) -> bool {
    edits <= ALWAYS_SMALL.max(model.rules.len() / 2)
}

/// The indices of the rules that the fix changes or drops.
pub(super) fn changed_by<'a>(
    fix: &'a Fix,
    answer: &'a Grammar,
) -> impl Iterator<Item = usize> + 'a {
    let old = fix.edits.iter().filter_map(Edit::old_rule);
    old.filter_map(|old| answer.rules.iter().position(|rule| rule == old))
}
