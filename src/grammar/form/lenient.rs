//! Chomsky normal form for courses that never add a new start.

use super::definition::{Definition, Shield};
use super::standard;

pub(super) const DEFINITION: Definition = Definition {
    name: "lenient",
    allows: "as standard, and start -> ε even if the start is on a right side",
    shield: Shield::Never,
    ..standard::DEFINITION
};
