//! The words of a grammar: one at a time (CYK), all at once (the chart), and at every length (proof).

pub(crate) mod binary;
mod chart;
pub(crate) mod compare;
pub(crate) mod cyk;
pub(crate) mod derivation;
mod enumerate;
mod proof;
mod store;
#[cfg(test)]
mod tests;
pub(crate) mod verdict;
mod words;
