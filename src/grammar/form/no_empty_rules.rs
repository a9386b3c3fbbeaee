//! Removing the empty rules, and nothing else.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "no-empty-rules",
    family: Family::Simplification,
    allows: "no empty rule, except start -> ε if the start is on no right side",
    subject: "Removing empty rules",
    instruction: "Remove the empty rules from this grammar.",
    attained: "free of empty rules",
    faults: &[Fault::Empty],
    shield: Shield::WithEmptyWord,
    counts_empty_word: true,
    stages: &[
        ConversionStage::NewStart,
        ConversionStage::SplitCrowded,
        ConversionStage::RemoveEmpty,
    ],
};
