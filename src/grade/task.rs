//! What is worked out once from a rubric and shared by every answer.

use std::sync::OnceLock;

use super::rubric::{Rubric, RubricError, Useless};
use super::steps::Plan;
use crate::grammar::convert::Conversion;
use crate::grammar::form::{Family, Fault};
use crate::grammar::{Grammar, Word};
use crate::language::verdict::{Depth, Engine, Examiner};
use crate::limits;
use crate::lineage::expected::Expected;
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
}

impl Task {
    pub fn new(rubric: Rubric, depth: Depth) -> Result<Self, RubricError> {
        let refuse = |cause: String| RubricError(vec![InputError::general(cause)]);
        let examiner = Examiner::new(
            rubric.grammar.clone(),
            rubric.form.counts_empty_word(),
            depth,
        );
        let (asked, reach) = (examiner.max_len, examiner.reach());
        if reach < asked {
            let engine = if depth.engine == Engine::Cyk {
                " with `--engine cyk`"
            } else {
                ""
            };
            return Err(refuse(format!(
                "the reference grammar cannot be checked up to length {asked}{engine} within the work limit; \
                 it reaches length {reach}, so set `max_len` or `--max-len` to {reach} or less"
            )));
        }
        let model = Conversion::new(&rubric.grammar, rubric.form)
            .map_err(|error| refuse(error.to_string()))?
            .result()
            .clone();
        let first_words = examiner.reference.first_words(FIRST_WORDS);
        Ok(Self {
            plan: Plan::new(&rubric.grammar, rubric.form),
            rubric,
            examiner,
            first_words,
            model,
            expected: OnceLock::new(),
        })
    }

    pub fn context(&self) -> Context<'_> {
        let grammar = &self.rubric.grammar;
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

    /// Removing left recursion leaves few of the given rules in sight.
    pub fn removes_left_recursion(&self) -> bool {
        self.rubric.form.family() == Family::Greibach
            && self.examiner.reference.binary.has_left_recursion()
    }

    /// Whether an answer by any textbook's method still shows the given rules.
    pub fn keeps_given_rules(&self) -> bool {
        self.rubric.form.is_conversion() && !self.removes_left_recursion()
    }

    /// The flat rules that answers are set beside. None if they are too many to list.
    pub fn expected(&self) -> Option<&Expected> {
        let origin = match self.removes_left_recursion() {
            true => &self.model,
            false => &self.rubric.grammar,
        };
        self.expected.get_or_init(|| Expected::new(origin)).as_ref()
    }

    /// What follows if the words up to `max_len` leave out a rule of the reference.
    pub fn length_caution(&self) -> Option<String> {
        let examiner = &self.examiner;
        let Some(needed) = examiner.needed_len else {
            return Some(format!(
                "some rule of the reference is used by no word up to length {}, so only a proof \
                 can show that an answer is right",
                limits::WORD_LENGTH
            ));
        };
        let asked = examiner.depth.max_len.filter(|&asked| asked < needed)?;
        let effect = if examiner.depth.look_further {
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
