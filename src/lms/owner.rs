//! What a submission says about whose it is.

use super::Lms;

/// What a download tells about a submission's owner, beyond an id and a name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ownership {
    /// Nothing more.
    #[default]
    Id,
    /// The file's name leaves open which of these ids is the owner's. None, if it is anonymous.
    OneOf(Vec<String>),
    /// Everyone who handed it in, as the school knows them.
    Submitters(Vec<Submitter>),
}

/// What is not known is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Submitter {
    pub name: String,
    /// The school's own number for the student.
    pub number: String,
    pub email: String,
}

/// A submission, as far as it is needed to find its rows in a gradebook.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OwnerClaim<'a> {
    /// The LMS that wrote `key`, or `None` for a name that a person gave to a file or folder.
    pub lms: Option<Lms>,
    pub key: &'a str,
    pub name: &'a str,
    pub owner: &'a Ownership,
}
