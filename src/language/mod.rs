//! The words of a grammar: one at a time (CYK), all short ones at once (the chart), chosen long ones
//! (probes), and at every length (proof).

pub(crate) mod binary;
mod chart;
pub(crate) mod compare;
pub(crate) mod cyk;
pub(crate) mod derivation;
mod earley;
mod enumerate;
mod fold;
mod guess;
mod lengths;
pub(crate) mod likeness;
pub(crate) mod probe;
mod proof;
pub(crate) mod recogniser;
mod samples;
mod spine;
mod store;
#[cfg(test)]
mod tests;
pub(crate) mod verdict;
mod words;
