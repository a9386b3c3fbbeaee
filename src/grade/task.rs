//! What is worked out once from a rubric and shared by every answer.

use std::sync::OnceLock;

use super::diagnosis::Expected;
use super::rubric::{Rubric, RubricError, Useless};
use super::steps::Plan;
use crate::grammar::convert::Conversion;
use crate::grammar::form::{Family, Fault};
use crate::grammar::{Grammar, Word};
use crate::language::verdict::{Depth, Engine, Examiner};
use crate::limits;
use crate::notation::{Context, InputError};

/// How many of the reference's first words are kept, to set a difference among.
const FIRST_WORDS: usize = 4;

#[derive(Debug)]
pub(super) struct Task {
    pub rubric: Rubric,
    pub examiner: Examiner,
    pub first_words: Vec<Word>,
    /// The grader's own answer.
    pub model: Grammar,
    pub plan: Plan,
    expected: OnceLock<Option<Expected>>,
    flat: OnceLock<Grammar>,
}

impl Task {
    pub fn new(rubric: Rubric, depth: Depth) -> Result<Self, RubricError> {
        let refuse = |cause: String| RubricError(vec![InputError::general(cause)]);
        let examiner: Examiner = Examiner::new(
            rubric.grammar.clone(),
            rubric.form.counts_empty_word(),
            depth,
        );
        let (asked, reach): (usize, usize) = (examiner.max_len, examiner.reach());
        if reach < asked {
            let engine: &str = if depth.engine == Engine::Cyk {
                " with `--engine cyk`"
            } else {
                ""
            };
            return Err(refuse(format!(
                "the reference grammar cannot be checked up to length {asked}{engine} within the work limit; \
                 it reaches length {reach}, so set `max_len` or `--max-len` to {reach} or less"
            )));
        }
        let model: Grammar = Conversion::new(&rubric.grammar, rubric.form)
            .map_err(|error| refuse(error.to_string()))?
            .result()
            .clone();
        let first_words: Vec<Word> = examiner.reference.first_words(FIRST_WORDS);
        Ok(Self {
            plan: Plan::new(&rubric.grammar, rubric.form),
            rubric,
            examiner,
            first_words,
            model,
            expected: OnceLock::new(),
            flat: OnceLock::new(),
        })
    }

    pub fn context(&self) -> Context<'_> {
        let grammar: &Grammar = &self.rubric.grammar;
        Context {
            terminals: Some(&grammar.terminals),
            task: Some(grammar),
            form: self.rubric.form,
            strict: false,
        }
    }

    /// Whether the grammar meets every demand on its rules.
    pub fn is_well_formed(&self, grammar: &Grammar) -> bool {
        grammar.is_in(self.rubric.form)
            && !(self.forbids_useless() && grammar.useful_rules().contains(&false))
    }

    /// A grammar with no words can only be written with useless rules.
    pub fn forbids_useless(&self) -> bool {
        (self.rubric.useless == Useless::Fault || self.rubric.form.forbids(Fault::Useless))
            && !self.model.has_no_words()
    }

    /// What a conversion comes to. None where that is too much to list, or the given rules need not
    /// show in the answer: no conversion is asked for, or their left recursion has to go.
    pub fn expected(&self) -> Option<&Expected> {
        let expect = || match self.rubric.form.family() {
            Family::Any => None,
            Family::Greibach if self.examiner.reference.binary.has_left_recursion() => None,
            _ => Expected::new(&self.rubric.grammar),
        };
        self.expected.get_or_init(expect).as_ref()
    }

    /// The model answer, but with its long rules whole where the form splits them.
    pub fn flat(&self) -> &Grammar {
        self.flat.get_or_init(|| {
            // The model answer went through the same steps, so they fit the limits.
            let splits: bool = self.rubric.form.forbids(Fault::TooLong);
            let flat = splits.then(|| self.rubric.grammar.flattened().ok());
            flat.flatten().unwrap_or_else(|| self.model.clone())
        })
    }

    /// What follows if the words up to `max_len` leave out a rule of the reference.
    pub fn length_caution(&self) -> Option<String> {
        let examiner: &Examiner = &self.examiner;
        let Some(needed) = examiner.needed_len else {
            return Some(format!(
                "some rule of the reference is used by no word up to length {}, so only a proof \
                 can show that an answer is right",
                limits::WORD_LENGTH
            ));
        };
        let asked: usize = examiner.depth.max_len.filter(|&asked| asked < needed)?;
        let effect: &str = if examiner.depth.look_further {
            "is held for review; without `max_len` it is graded"
        } else {
            "passes; without `--max-len` it does not"
        };
        Some(format!(
            "words up to length {asked} do not use every rule of the reference; that takes \
             length {needed}. An answer that is wrong only on longer words {effect}"
        ))
    }
}
