//! Finding one problem's answer in a whole homework file.
//!
//! 1. [`outline`] finds the headings and numbers that structure the file, and [`listing`] its rules.
//! 2. [`sections`] parts the listings into exercises, and [`choose`] picks this problem's.
//! 3. That section is read afresh, so nothing outside it can matter. [`versions`] follows the
//!    grammar to its last version, and [`trim`] and [`strays`] settle what is at its edges.
//!
//! For several problems at once, [`sheet`] sees that no section answers two.
//!
//! Every judgement on the way is a question of [`evidence`], which has the one policy for all.

mod choose;
mod evidence;
mod extent;
mod find;
pub(crate) mod grammar_file;
mod kinship;
mod listing;
mod matching;
mod omissions;
mod outline;
mod problem;
mod reader;
mod reading;
mod sections;
mod sheet;
mod strays;
mod survey;
#[cfg(test)]
mod tests;
mod trim;
mod version;
mod versions;

pub(crate) use evidence::{Scales, Weighing};
pub(crate) use find::{read, tidy};
pub(crate) use outline::Label;
pub(crate) use problem::{Problem, ReferenceWords};
pub(crate) use reading::{Answer, Location, Reading, Stage};
pub(crate) use sheet::{Located, Sought, read_sheet};
