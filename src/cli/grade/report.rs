//! `report.html`: hands the outcomes to the page's renderer.

use std::io;

use super::results::Results;
use super::scores;
use crate::class::outcome::{Outcome, Standing};
use crate::report::html::{self, Entry};

pub(super) fn render(results: &Results<'_>) -> io::Result<Vec<u8>> {
    let entries: Vec<Entry<'_>> = results.outcomes.iter().map(entry).collect();
    html::render(results.grader.rubric(), &entries)
        .map(String::into_bytes)
        .map_err(io::Error::other)
}

fn entry<'a>(outcome: &'a Outcome<'_>) -> Entry<'a> {
    Entry {
        key: &outcome.student.key,
        name: &outcome.student.name,
        file: &outcome.file,
        late: outcome.student.submission.and_then(|it| it.late) == Some(true),
        status: match outcome.standing() {
            Standing::Graded(status) => Some(status),
            Standing::Missing => None,
        },
        score: outcome.score(),
        overridden: outcome.teacher_score().is_some(),
        comment: outcome.teacher_comment(),
        remarks: scores::remarks(outcome).collect(),
        assessment: outcome.assessment.as_ref(),
    }
}
