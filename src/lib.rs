//! Grades conversions of a context-free grammar to Chomsky normal form.

mod class;
mod grammar;
mod language;
mod limits;
mod lms;
mod read;
#[cfg(test)]
mod testing;
