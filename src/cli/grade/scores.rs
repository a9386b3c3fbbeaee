//! `scores.csv`: one row per student, for the teacher.

use std::collections::HashSet;
use std::io;
use std::path::Path;

use crate::class::outcome::Outcome;
use crate::class::submission::Submission;
use crate::grade::Assessment;
use crate::lms::sheet;
use crate::report;

pub(super) const FILE: &str = "scores.csv";
const OVERRIDDEN: &str = "score overridden";

type Column = (&'static str, fn(&Outcome<'_>) -> Option<String>);

const COLUMNS: [Column; 17] = [
    ("student", |row| Some(row.student.key.clone())),
    ("score", |row| Some(row.score()?.to_string())),
    ("max_score", |row| Some(row.max_score.to_string())),
    ("status", |row| Some(row.standing().to_string())),
    ("cnf", |row| assessment(row)?.cnf().map(yes_or_no)),
    ("language", |row| {
        Some(assessment(row)?.language()?.to_owned())
    }),
    ("checked_len", |row| {
        Some(assessment(row)?.checked_len()?.to_string())
    }),
    ("counterexample", |row| assessment(row)?.counterexample()),
    ("file", |row| Some(row.file.clone())),
    ("note", |row| Some(note(row))),
    ("name", |row| Some(row.student.name.clone())),
    ("late", |row| submission(row)?.late.map(yes_or_no)),
    ("attempt", |row| {
        Some(submission(row)?.attempt.as_ref()?.number.to_string())
    }),
    ("auto_score", |row| Some(row.automatic_score()?.to_string())),
    ("auto_status", |row| {
        Some(row.automatic_standing().to_string())
    }),
    ("comment", |row| Some(row.teacher_comment().to_owned())),
    ("feedback_file", |row| super::feedback::path(&row.student)),
];

pub(super) fn render(outcomes: &[Outcome<'_>]) -> io::Result<Vec<u8>> {
    let header: [String; COLUMNS.len()] = COLUMNS.map(|(title, _)| title.to_owned());
    let rows = outcomes.iter().map(|outcome| {
        COLUMNS.map(|(_, cell)| sheet::as_text(&cell(outcome).unwrap_or_default()).into_owned())
    });
    sheet::to_csv(
        [header].into_iter().chain(rows),
        &mut csv::WriterBuilder::new(),
        true,
    )
}

/// The students who have the teacher's own score in the scores at `path`.
pub(super) fn overridden_in(path: &Path) -> HashSet<String> {
    let Some(reader) = path
        .is_file()
        .then(|| csv::Reader::from_path(path).ok())
        .flatten()
    else {
        return HashSet::new();
    };
    let note_column: usize = COLUMNS
        .iter()
        .take_while(|column| column.0 != "note")
        .count();
    let rows = reader.into_records().map_while(Result::ok);
    rows.filter(|row| {
        row.get(note_column)
            .is_some_and(|note| note.starts_with(OVERRIDDEN))
    })
    .map(|row| sheet::without_guard(&row[0]).to_owned())
    .collect()
}

/// One line for the teacher: what is wrong or why review is needed, and how the file was chosen.
pub(super) fn note(outcome: &Outcome<'_>) -> String {
    let automatic: String =
        assessment(outcome).map_or_else(|| "nothing was handed in".to_owned(), report::note::note);
    let overridden: Option<&str> = outcome.teacher_score().map(|_| OVERRIDDEN);
    let clauses: Vec<&str> = (overridden.into_iter())
        .chain([automatic.as_str()])
        .chain(remarks(outcome))
        .filter(|clause| !clause.is_empty())
        .collect();
    clauses.join("; ").replace(char::is_control, " ")
}

/// Clauses about the files and whose they are.
pub(super) fn remarks<'a>(outcome: &'a Outcome<'_>) -> impl Iterator<Item = &'a str> {
    let unmatched: Option<&str> = outcome
        .student
        .unmatched
        .then_some("not matched to a row of the gradebook");
    outcome.remarks.iter().map(String::as_str).chain(unmatched)
}

fn assessment<'a>(outcome: &'a Outcome<'_>) -> Option<&'a Assessment> {
    outcome.assessment.as_ref()
}

fn submission<'a>(outcome: &Outcome<'a>) -> Option<&'a Submission> {
    outcome.student.submission
}

fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "no" }.to_owned()
}
