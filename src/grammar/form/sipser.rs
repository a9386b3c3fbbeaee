//! Chomsky normal form as in Sipser's book.

use super::definition::{Definition, Shield};
use super::standard;

pub(super) const DEFINITION: Definition = Definition {
    name: "sipser",
    allows: "as standard, and the start is never on a right side",
    shield: Shield::Always,
    ..standard::DEFINITION
};
