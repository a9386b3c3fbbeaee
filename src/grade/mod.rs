//! A rubric and one answer, to one [`Assessment`]: findings, fix, working and score.

pub(crate) mod assessment;
pub(crate) mod code;
pub(crate) mod finding;
pub(crate) mod fix;
mod grader;
pub(crate) mod hold;
mod judge;
mod mistakes;
pub(crate) mod rubric;
pub(crate) mod score;
mod status;
mod task;
pub(crate) mod working;

pub use assessment::Assessment;
pub use grader::Grader;
pub(crate) use grader::Settings;
pub use rubric::{Rubric, RubricError};
pub use status::Status;
