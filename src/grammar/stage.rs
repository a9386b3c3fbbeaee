//! The stages that conversions are made of.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ConversionStage {
    /// Only where the form needs one.
    NewStart,
    /// Only where a rule has too many nullable symbols to list its variants.
    SplitCrowded,
    RemoveEmpty,
    RemoveUnits,
    RemoveUseless,
    IsolateTerminals,
    SplitLong,
    /// A step for each left-recursive variable.
    RemoveLeftRecursion,
    /// Comes before such a step where the recursion runs through other variables.
    ExposeLeftRecursion,
    SubstituteLeaders,
    /// Only where substituting has left a variable unused.
    RemoveUnused,
    IsolateLaterTerminals,
    /// In place of the remaining stages, when no word is left.
    NoWords,
}
