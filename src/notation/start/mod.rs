//! Finding the start: from a declaration, else from a fresh `S0`, the task's start or the first rule.

mod choose;
mod declaration;
mod signs;

pub(crate) use choose::choose;
pub(crate) use declaration::{Declaration, declarations};
pub(crate) use signs::is_start_like;
