//! Chomsky normal form as in Hopcroft and Ullman's book, and in JFLAP.

use super::definition::Definition;
use super::standard;

pub(super) const DEFINITION: Definition = Definition {
    name: "hopcroft",
    allows: "A -> B C and A -> a only; the empty word is ignored",
    counts_empty_word: false,
    ..standard::DEFINITION
};
