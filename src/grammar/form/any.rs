//! "Write a grammar for this language": the rubric's grammar is one right answer, not the task.

use super::definition::{Definition, Family, Shield};

pub(super) const DEFINITION: Definition = Definition {
    name: "any",
    family: Family::Any,
    allows: "every rule, for \"write a grammar for this language\"; no form is checked",
    subject: "A grammar for a language",
    instruction: "Write a context-free grammar for this language.",
    attained: "context-free",
    faults: &[],
    shield: Shield::Never,
    counts_empty_word: true,
    stages: &[],
};
