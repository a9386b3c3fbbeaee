//! A rubric and one answer, to one [`Assessment`]: findings, fix, working and score.

pub(crate) mod assessment;
mod audit;
pub(crate) mod code;
pub(crate) mod explain;
pub(crate) mod finding;
pub(crate) mod fix;
mod grader;
pub(crate) mod hold;
mod judge;
pub(crate) mod mistake;
mod recognised;
pub(crate) mod rubric;
pub(crate) mod score;
mod sheet;
mod status;
pub(crate) mod steps;
mod symptoms;
mod task;
mod typed;
pub(crate) mod wording;
pub(crate) mod working;

pub use assessment::Assessment;
pub use grader::Grader;
pub(crate) use grader::Settings;
pub use rubric::{Rubric, RubricError, SheetRubric};
pub use sheet::{SheetAssessment, SheetGrader};
pub use status::Status;
