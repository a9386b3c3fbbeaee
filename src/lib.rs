//! Grades conversions of a context-free grammar to Chomsky normal form.

mod class;
mod limits;
mod lms;
mod read;
