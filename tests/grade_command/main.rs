//! `cnfgrade grade`, run as a teacher runs it.

mod downloads;
mod folders;
mod gradebooks;
mod output;
mod overrides;
mod support;
