//! Removing the useless variables, and nothing else.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "no-useless",
    family: Family::Simplification,
    allows: "every variable is reachable and derives a word",
    subject: "Removing useless variables",
    instruction: "Remove the useless variables from this grammar.",
    attained: "free of useless variables",
    faults: &[Fault::Useless],
    shield: Shield::Never,
    counts_empty_word: true,
    stages: &[ConversionStage::RemoveUseless],
};
