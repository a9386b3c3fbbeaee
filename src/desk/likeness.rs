//! Which answers are identical, so that one decision may settle them all.

use crate::class::outcome::Outcome;
use crate::grade::Assessment;
use crate::grade::hold::Hold;
use crate::grammar::canonical::Canonical;

/// Equal for identical answers to one problem.
#[derive(PartialEq)]
pub(super) enum AnswerIdentity {
    /// The same readings with the same scores, up to the names of variables and the order of rules.
    Readings(Vec<(Canonical, Option<f64>)>),
    /// Where something was not read, only files with the same bytes are surely alike.
    Digest(String),
}

impl AnswerIdentity {
    /// None if no file was handed in.
    pub fn of(outcome: &Outcome<'_>, problem: usize) -> Option<Self> {
        let file: &Assessment = outcome.problems[problem].automatic.as_ref()?;
        let reading = |it: &Assessment| Some((Canonical::new(it.grammar()?), it.score()));
        match file.holds[..] {
            _ if outcome.fingerprints.is_empty() => None,
            [] | [Hold::ReadingsDiffer] => {
                let readings: Option<Vec<_>> = file.graded_readings().map(reading).collect();
                readings.map(Self::Readings)
            }
            _ => Some(Self::Digest(
                outcome.digest(outcome.rubric.row_problem(problem)),
            )),
        }
    }
}
