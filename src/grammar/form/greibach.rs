//! Greibach normal form. A unit rule is just one more rule that begins with a variable.

use super::definition::{Definition, Family, Shield};
use super::fault::Fault;
use crate::grammar::stage::ConversionStage;

pub(super) const DEFINITION: Definition = Definition {
    name: "greibach",
    family: Family::Greibach,
    allows: "A -> a B C ..., with any number of variables; start -> ε as in standard",
    subject: "Conversion to Greibach normal form",
    instruction: "Convert this grammar to Greibach normal form.",
    attained: "in Greibach normal form",
    faults: &[
        Fault::Empty,
        Fault::LeftRecursion,
        Fault::LeadingVariable,
        Fault::TerminalNotFirst,
    ],
    shield: Shield::WithEmptyWord,
    counts_empty_word: true,
    stages: &[
        ConversionStage::NewStart,
        ConversionStage::SplitCrowded,
        ConversionStage::RemoveEmpty,
        ConversionStage::RemoveUnits,
        ConversionStage::RemoveUseless,
        ConversionStage::RemoveLeftRecursion,
        ConversionStage::SubstituteLeaders,
        ConversionStage::RemoveUnused,
        ConversionStage::IsolateLaterTerminals,
    ],
};
