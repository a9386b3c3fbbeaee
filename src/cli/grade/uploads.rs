//! What the summary says about the files that go back to the LMS.

use std::path::Path;

use crate::class::uploads::{FeedbackZip, Filling, GRADEBOOK_FILE};
use crate::lms::Lms;
use crate::lms::gradebook::Gradebook;
use crate::report::text::{counted, points};

pub(super) fn gradebook_purpose(filling: &Filling<'_>) -> String {
    let scores: String = counted(filling.scores.iter().flatten().count(), "score");
    let scale: String = (filling.gradebook.scaled_to()).map_or_else(String::new, |maximum| {
        format!(", scaled to {} points", points(maximum))
    });
    let comments: String = (filling.gradebook.comment_title())
        .map_or_else(String::new, |title| format!(", and comments in {title}"));
    format!(
        "your export, with {scores} in \"{}\"{scale}{comments}",
        filling.gradebook.column_title()
    )
}

pub(super) fn zip_purpose(zip: &FeedbackZip<'_>) -> String {
    let noun: &str = if zip.is_by_group { "group" } else { "student" };
    format!("the feedback of {}", counted(zip.entries.len(), noun))
}

/// What to do next with a download from `lms` that came without a gradebook.
pub(super) fn how_to_export(lms: Lms) -> String {
    let export: String = match lms {
        Lms::Moodle => "the grading worksheet from Moodle".to_owned(),
        Lms::Gradescope => "the gradebook from your LMS".to_owned(),
        _ => format!("the gradebook from {lms}"),
    };
    format!("To upload the scores, download {export} and add --gradebook FILE.csv")
}

pub(super) fn how_to_upload_gradebook(gradebook: &Gradebook, out: &Path) -> String {
    let how: &str = match (gradebook.lms(), gradebook.separator()) {
        (Lms::Moodle, b';') => "with \"Upload grading worksheet\"; choose UTF-8 and semicolons",
        (Lms::Moodle, b'\t') => "with \"Upload grading worksheet\"; choose UTF-8 and tabs",
        (Lms::Moodle, _) => "with \"Upload grading worksheet\"",
        (Lms::Blackboard, _) => "in the Grade Center, under Work Offline",
        _ => "under Grades, with Import",
    };
    format!("Upload {} {how}.", out.join(GRADEBOOK_FILE).display())
}

pub(super) fn how_to_upload_zip(zip: &FeedbackZip<'_>, out: &Path) -> String {
    let how: &str = match zip.lms {
        Lms::Canvas => "\"Re-Upload Submissions\", once: each upload adds a comment",
        _ => "\"Upload multiple feedback files in a zip\"",
    };
    format!("Upload {} with {how}.", out.join(zip.file).display())
}
