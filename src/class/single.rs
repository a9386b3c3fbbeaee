//! One student's folder, as a hosted autograder presents it.

use std::path::Path;

use super::batch::{INTERNAL_ERROR, catch_quietly};
use super::choice::choose_all;
use super::files::Files;
use super::source::ClassSource;
use super::submission::Submission;
use crate::document::Unreadable;
use crate::grade::{Assessment, SheetAssessment, SheetGrader};

/// Picks the answers among the folder's files, just as `grade` would.
pub(crate) fn assess_folder(grader: &SheetGrader, folder: &Path) -> SheetAssessment {
    let assess = || -> Result<Vec<Assessment>, String> {
        let (source, listing) = ClassSource::open(folder, &[])
            .map_err(|error| format!("the submission cannot be read: {error}"))?;
        let files = listing
            .entries
            .into_iter()
            .map(|entry| (entry, None))
            .collect();
        let submission: Submission = Submission::new(String::new(), files, None);
        let files: Files =
            Files::grade(grader, &source, &submission, false).map_err(|why| why.to_string())?;
        let (chosen, _) =
            choose_all(files.graded, grader.rubric()).ok_or("no file was handed in")?;
        Ok(chosen.into_iter().map(|file| file.assessment).collect())
    };
    let assessed: Result<Vec<Assessment>, String> =
        catch_quietly(assess).unwrap_or_else(|| Err(INTERNAL_ERROR.to_owned()));
    grader.gathered(assessed.unwrap_or_else(|cause| grader.all_held(&Unreadable::new(cause))))
}
