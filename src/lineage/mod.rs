//! How one grammar comes from another: which variable is which, and what was carried over.
//!
//! Whatever the helpers' names and the order of the steps, a conversion with its helpers put back
//! comes to the same *flat* rules: the given ones, with empty and unit rules removed. For
//! `S -> a S b | ε` they are `S -> a S b | a b`, and `S -> A X | A B; X -> S B` unfolds to just those.

pub(crate) mod alignment;
mod carried;
mod correspondence;
pub(crate) mod expected;
pub(crate) mod fuel;
pub(crate) mod matching;
mod misfit;
pub(crate) mod replay;
pub(crate) mod rows;
mod search;
pub(crate) mod unfold;

pub(crate) use carried::weight;
pub(crate) use correspondence::Lineage;
