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

impl Status {
    /// That of a sheet whose problems have these.
    pub(crate) fn of_all(all: impl IntoIterator<Item = Self>) -> Self {
        all.into_iter()
            .fold(Self::Correct, |so_far, own| match (so_far, own) {
                (Self::Review, _) | (_, Self::Correct) => so_far,
                _ => own,
            })
    }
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
