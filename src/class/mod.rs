//! Whose file is whose, and the batch that grades them all.

pub(crate) mod download;
mod file_names;
pub(crate) mod output;
pub(crate) mod overrides;
pub(crate) mod roster;
mod source;
