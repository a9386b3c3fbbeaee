//! What is unsure about a reading, and where.

use crate::document::Unread;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub line: Option<usize>,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Omitted(Unread),
    Other(String),
}
