//! The runs of rules in a file, and what each of them defines and uses.

mod columns;
mod group;
mod key;
mod passage;
mod rule_set;
mod sketched;

pub(super) use group::passages;
pub(super) use key::{Key, grammar_keys, is_schema, keys};
pub(super) use passage::{by_line, lefts, line_numbers, lines_down};
pub(super) use rule_set::{Name, RuleSet, Written};
pub(super) use sketched::Listing;
