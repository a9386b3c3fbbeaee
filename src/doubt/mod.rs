//! What can be unsure about a reading, as data: doubts that have a place, and choices.

mod cause;
mod chooser;
mod slip;
mod supposition;

pub(crate) use cause::{Cause, Doubt};
pub(crate) use chooser::{Chooser, Explored, Odds, explore};
pub(crate) use slip::{Slip, excerpt};
pub(crate) use supposition::{Lines, Supposition, VersionRole};
