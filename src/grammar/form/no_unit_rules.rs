//! Removing the unit rules, and nothing else. Empty rules may stay.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "no-unit-rules",
    family: Family::Simplification,
    allows: "no rule A -> B",
    subject: "Removing unit rules",
    instruction: "Remove the unit rules from this grammar.",
    attained: "free of unit rules",
    faults: &[Fault::Unit],
    shield: Shield::Never,
    counts_empty_word: true,
    stages: &[ConversionStage::RemoveUnits],
};
