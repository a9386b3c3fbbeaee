//! The file names, gradebooks and uploads of learning management systems.
//!
//! Everything here works on names and bytes; nothing touches the disk.

pub(crate) mod bundle;
pub(crate) mod download;
pub(crate) mod feedback_zip;
pub(crate) mod gradebook;
pub(crate) mod matching;
pub(crate) mod names;
pub(crate) mod owner;
pub(crate) mod sheet;
pub(crate) mod typed;

use std::fmt;

/// A system that collects submissions. All but Gradescope also keep the gradebook.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lms {
    Canvas,
    Moodle,
    Blackboard,
    Brightspace,
    Gradescope,
}

impl fmt::Display for Lms {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}

/// Whether `text` is one or more ASCII digits.
pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
