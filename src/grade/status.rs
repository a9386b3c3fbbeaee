//! What became of an answer.

use std::fmt;

/// What became of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It meets every demand of the rubric, and has full marks.
    Correct,
    /// It does not, and has less.
    Incorrect,
    /// A person must look at it. It has no score.
    Review,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Correct => "correct",
            Self::Incorrect => "incorrect",
            Self::Review => "review",
        })
    }
}
