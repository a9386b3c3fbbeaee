//! Why an answer is held, with no word on whether it is right. This is all that a student is told
//! where a held answer costs no attempt.

use super::hold;
use super::text::{printable, sentence};
use crate::grade::Assessment;
use crate::grade::hold::Hold;

/// A sentence for each thing that is unclear. Never empty.
pub(crate) fn sentences(assessment: &Assessment) -> Vec<String> {
    let mut clauses: Vec<String> = (assessment.holds.iter())
        .filter_map(|it| clause(it, assessment))
        .collect();
    clauses.dedup();
    if clauses.is_empty() {
        clauses
            .push("this answer cannot be graded automatically; please ask your teacher".to_owned());
    }
    clauses.iter().map(|it| sentence(&printable(it))).collect()
}

/// None for a cause that was found by comparing the answer with the language.
fn clause(cause: &Hold, assessment: &Assessment) -> Option<String> {
    Some(match cause {
        Hold::Unreadable(why) => why.to_string(),
        Hold::Doubt(doubt) => hold::doubt(doubt),
        Hold::ReadingsDiffer => {
            // Their order would tell which one was looked for because it is right.
            let mut readings: Vec<&str> = assessment
                .readings
                .iter()
                .map(|it| &*it.supposing)
                .collect();
            readings.sort_unstable();
            format!("it is unclear whether {}", readings.join(", or "))
        }
        Hold::FilesDisagree(files) => {
            let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
            format!(
                "several files hold an answer ({}); hand in only one",
                names.join(", ")
            )
        }
        Hold::MayBeElsewhere(files) => {
            let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
            format!(
                "it is unclear whether the answer is in {}; hand in only one file",
                names.join(" or ")
            )
        }
        _ => return None,
    })
}
