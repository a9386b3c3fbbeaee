//! The teacher's file: the exercise and how it is scored.

mod check;
mod deductions;
mod syntax;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::str::FromStr;

use serde::Deserialize;

use super::code::Code;
use super::steps::Goal;
use crate::document::typing;
use crate::grammar::Grammar;
use crate::grammar::form::Form;
use crate::locate::Label;
use crate::notation::InputError;
use crate::notation::suspect::Suspect;
use check::RubricFile;

/// The form's share of the final grammar's points, unless `[weights]` says otherwise.
pub(super) const DEFAULT_FORM_WEIGHT: f64 = 0.4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scoring {
    #[default]
    Partial,
    Overlap,
    AllOrNothing,
}

/// How much a student is told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    #[default]
    Full,
    Hints,
    Verdict,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Useless {
    #[default]
    Remark,
    Fault,
}

/// An exercise and how it is scored. Parse one from the text of a rubric file.
#[derive(Clone, Debug)]
pub struct Rubric {
    pub(crate) title: Option<String>,
    pub(crate) label: Option<Label>,
    pub(crate) points: f64,
    pub(crate) grammar: Grammar,
    pub(crate) terminals_inferred: bool,
    /// What in the grammar looks like a mistake.
    pub(crate) suspects: Vec<Suspect>,
    pub(crate) form: Form,
    pub(crate) max_len: Option<usize>,
    pub(crate) scoring: Scoring,
    pub(crate) feedback: Level,
    pub(crate) useless: Useless,
    /// The form's share of the credit for the final grammar; the language has the rest.
    pub(crate) form_weight: f64,
    /// The share of `points` that one mistake of a kind costs, where the teacher has set it.
    pub(crate) deductions: BTreeMap<Code, f64>,
    pub(crate) working_required: bool,
    /// Part of `points`.
    pub(crate) step_points: Vec<(Goal, f64)>,
}

/// Why a rubric cannot be used: every fault, one to a line of the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", InputError::list(.0))]
pub struct RubricError(pub(crate) Vec<InputError>);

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

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}
