//! All three simplifications together.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "proper",
    family: Family::Simplification,
    allows: "no-empty-rules, no-unit-rules and no-useless together",
    subject: "Simplifying a grammar",
    instruction: "Remove the empty rules, the unit rules and the useless variables from this grammar.",
    attained: "free of empty, unit and useless rules",
    faults: &[Fault::Empty, Fault::Unit, Fault::Useless],
    shield: Shield::WithEmptyWord,
    counts_empty_word: true,
    stages: &[
        ConversionStage::NewStart,
        ConversionStage::SplitCrowded,
        ConversionStage::RemoveEmpty,
        ConversionStage::RemoveUnits,
        ConversionStage::RemoveUseless,
    ],
};
