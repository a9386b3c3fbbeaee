//! The teacher's file: the exercise and how it is scored.

mod check;
mod deductions;
mod definition;
mod syntax;

use std::borrow::Cow;
use std::str::FromStr;

use crate::document::typing;
use check::RubricFile;
pub(crate) use definition::{DEFAULT_FORM_WEIGHT, Level, Scoring, Useless};
pub use definition::{Rubric, RubricError};

impl FromStr for Rubric {
    type Err = RubricError;

    fn from_str(text: &str) -> Result<Self, RubricError> {
        let text: &str = &with_literal_latex(text.trim_start_matches('\u{FEFF}'));
        if let Ok(file) = toml::from_str::<RubricFile>(text) {
            return file.check(text);
        }
        // Smart quotes and the like are only undone when needed, so a title stays as it was typed.
        let text: &str = &text
            .lines()
            .map(|line| typing::fold(line) + "\n")
            .collect::<String>();
        match toml::from_str::<RubricFile>(text) {
            Ok(file) => file.check(text),
            Err(error) => Err(RubricError(vec![syntax::problem(text, &error)])),
        }
    }
}

/// Between double quotes TOML takes LaTeX's `\to` for a tab and an `o`, so single ones are put in.
fn with_literal_latex(text: &str) -> Cow<'_, str> {
    let is_pasted = |arrow: &str| text.contains(arrow) && !text.contains(&format!("\\{arrow}"));
    if ["\\to ", "\\rightarrow", "\\longrightarrow"]
        .into_iter()
        .any(is_pasted)
        && !text.contains("'''")
    {
        Cow::Owned(text.replace("\"\"\"", "'''"))
    } else {
        Cow::Borrowed(text)
    }
}
