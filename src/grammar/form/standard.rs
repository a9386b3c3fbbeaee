//! Chomsky normal form as most courses define it.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "standard",
    family: Family::Chomsky,
    allows: "A -> B C, A -> a; start -> ε if the start is on no right side",
    subject: "Conversion to Chomsky normal form",
    instruction: "Convert this grammar to Chomsky normal form.",
    attained: "in Chomsky normal form",
    faults: &[
        Fault::Empty,
        Fault::Unit,
        Fault::TerminalNotAlone,
        Fault::TooLong,
    ],
    shield: Shield::WithEmptyWord,
    counts_empty_word: true,
    stages: &[
        ConversionStage::NewStart,
        ConversionStage::SplitCrowded,
        ConversionStage::RemoveEmpty,
        ConversionStage::RemoveUnits,
        ConversionStage::RemoveUseless,
        ConversionStage::IsolateTerminals,
        ConversionStage::SplitLong,
    ],
};
