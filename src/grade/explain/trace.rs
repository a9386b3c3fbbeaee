//! A record of how an answer was explained, for `check --trace`.

use super::case::{Case, Explanation};
use super::share::Share;
use crate::grade::code::Code;

#[derive(Clone, Debug, Default)]
pub(crate) struct ScoreTrace {
    /// The student's variables that stand for given ones, each with the name of that.
    pub matched: Vec<(String, String)>,
    pub helpers: Vec<String>,
    pub considered: Vec<Proposal>,
    /// An index into `considered`.
    pub chosen: usize,
    /// None if the language is right.
    pub share: Option<Share>,
}

/// What an explanation rests on.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Basis {
    RepairedTail,
    FlawedTask,
    FlatRules,
    ModelRules,
    Edits,
    GarbledRules,
    Form,
}

#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    pub basis: Basis,
    /// Each with the number of things that it supposes to be wrong.
    pub mistakes: Vec<(Code, usize)>,
    /// Those of its fix.
    pub edits: Option<usize>,
}

impl ScoreTrace {
    pub(super) fn new(case: &Case<'_, '_>) -> Self {
        let mut trace = Self::default();
        for own in case.answer.all_variables() {
            let name = case.answer.name(own).to_owned();
            match case.given(own) {
                Some(given) => {
                    (trace.matched).push((name, case.task.rubric.grammar.name(given).to_owned()))
                }
                None => trace.helpers.push(name),
            }
        }
        trace.matched.sort_unstable();
        trace.helpers.sort_unstable();
        trace
    }

    pub(super) fn is_named(&self) -> bool {
        !matches!(
            self.considered[self.chosen].basis,
            Basis::Edits | Basis::GarbledRules
        )
    }

    pub(super) fn record(&mut self, basis: Basis, explanation: &Explanation, is_best: bool) {
        if is_best {
            self.chosen = self.considered.len();
        }
        self.considered.push(Proposal {
            basis,
            mistakes: (explanation.mistakes.iter())
                .map(|it| (it.code, it.size()))
                .collect(),
            edits: explanation.fix.as_ref().map(|fix| fix.edits.len()),
        });
    }
}
