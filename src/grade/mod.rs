//! A rubric and one answer, to one [`Assessment`]: findings, fix, working and score.

pub(crate) mod assessment;
pub(crate) mod code;
pub(crate) mod finding;
pub(crate) mod fix;
mod grader;
mod judge;
mod mistakes;
pub(crate) mod rubric;
pub(crate) mod score;
mod task;
pub(crate) mod working;

pub use assessment::{Assessment, Status};
pub use grader::Grader;
pub(crate) use grader::Settings;
pub use rubric::{Rubric, RubricError};
