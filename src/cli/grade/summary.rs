//! What a run prints: the counts, the review queue, the files, and what to do next.

use std::path::Path;

use super::results::{CLASS_FILES, Results};
use super::{Args, scores, uploads};
use crate::class::download::Naming;
use crate::class::outcome::{Outcome, Standing};
use crate::class::output::FEEDBACK;
use crate::grade::Status;
use crate::lms::Lms;
use crate::lms::gradebook::Gradebook;
use crate::report::text::{counted, points, printable};

/// How many held answers are listed.
const LISTED_REVIEWS: usize = 100;

pub(super) fn summary(results: &Results<'_>, args: &Args) -> String {
    let held: Vec<&Outcome<'_>> = results.those(Outcome::needs_review);
    let paragraphs: [Vec<String>; 4] = [
        [counts(results), remarks(results)].concat(),
        review_queue(&held),
        files(results, &args.out),
        next_steps(results, args, &held),
    ];
    let texts = paragraphs
        .iter()
        .filter(|lines| !lines.is_empty())
        .map(|lines| lines.join("\n") + "\n");
    texts.collect::<Vec<String>>().join("\n")
}

/// The key, with the name where it adds something.
pub(super) fn who(outcome: &Outcome<'_>) -> String {
    let (key, name): (&str, &str) = (&outcome.student.key, &outcome.student.name);
    if name.is_empty() || name == key {
        key.to_owned()
    } else {
        format!("{key} ({name})")
    }
}

fn counts(results: &Results<'_>) -> Vec<String> {
    let title: String = results
        .grader
        .rubric()
        .title
        .as_ref()
        .map(|title| format!("{}: ", printable(title)))
        .unwrap_or_default();
    let origin: String = match results.download.naming {
        Naming::Plain => "named by file or folder".to_owned(),
        Naming::Lms(lms) => format!("in a {lms} download"),
    };
    let handed_in: String = counted(results.download.submissions.len(), "submission");
    let mut lines: Vec<String> = vec![format!("{title}{handed_in} {origin}")];

    let width: usize = results.outcomes.len().to_string().len();
    let graded: [Standing; 3] =
        [Status::Correct, Status::Incorrect, Status::Review].map(Standing::Graded);
    for standing in graded
        .into_iter()
        .chain(results.filling.as_ref().map(|_| Standing::Missing))
    {
        lines.push(format!(
            "  {standing:<9}  {:>width$}",
            results
                .those(|outcome| outcome.standing() == standing)
                .len()
        ));
    }
    let scores: Vec<f64> = results.outcomes.iter().filter_map(Outcome::score).collect();
    if !scores.is_empty() {
        let mean: f64 = scores.iter().sum::<f64>() / scores.len() as f64;
        lines.push(format!(
            "The mean score is {} of {}.",
            points(mean),
            results.grader.rubric().points
        ));
    }
    lines.extend(strength(results));
    lines
}

/// An answer that is not proved right is right only as far as it was checked.
fn strength(results: &Results<'_>) -> Option<String> {
    let assessments = results
        .outcomes
        .iter()
        .filter_map(|outcome| outcome.assessment.as_ref());
    let unproved: usize = assessments
        .filter(|it| it.status() == Status::Correct && it.language() != Some("proved"))
        .count();
    (unproved > 0).then(|| {
        format!(
            "{} passed every word up to length {}, but could not be proved for longer ones.",
            counted(unproved, "correct answer"),
            results.grader.max_len()
        )
    })
}

fn remarks(results: &Results<'_>) -> Vec<String> {
    let count = |test: &dyn Fn(&Outcome<'_>) -> bool| results.those(test).len();
    let mut lines: Vec<String> = Vec::new();
    let mut remark = |count: usize, noun: &str, rest: &str| {
        lines.extend((count > 0).then(|| format!("{} {rest}", counted(count, noun))));
    };
    let submissions = || results.download.submissions.iter();
    let attempts = submissions().filter_map(|submission| submission.attempt.as_ref());
    remark(
        attempts.filter(|attempt| attempt.number > 1).count(),
        "student",
        "made several attempts; the latest counts.",
    );
    remark(
        submissions()
            .filter(|submission| submission.late == Some(true))
            .count(),
        "submission",
        "came late; no points were taken off for that.",
    );
    remark(
        count(&|outcome| outcome.student.matched_by_name),
        "student",
        "matched the gradebook by name, not by id.",
    );
    remark(
        count(&|outcome| outcome.student.unmatched),
        "submission",
        "could not be matched to the gradebook.",
    );
    remark(
        count(&|outcome| outcome.teacher_score().is_some()),
        "score",
        "came from your overrides.",
    );
    lines
}

fn review_queue(held: &[&Outcome<'_>]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::from_iter(
        held.first()
            .map(|_| "Held for review, with no score:".to_owned()),
    );
    for outcome in held.iter().take(LISTED_REVIEWS) {
        let file: &str = if outcome.file.is_empty() {
            "no file"
        } else {
            &outcome.file
        };
        lines.push(format!(
            "  {}, {file}\n    {}",
            who(outcome),
            scores::note(outcome)
        ));
    }
    if held.len() > LISTED_REVIEWS {
        lines.push(format!(
            "  and {} more, listed in scores.csv",
            held.len() - LISTED_REVIEWS
        ));
    }
    lines
}

fn files(results: &Results<'_>, out: &Path) -> Vec<String> {
    let mut files: Vec<(String, String)> = CLASS_FILES
        .iter()
        .map(|&(name, purpose, _)| (name.to_owned(), purpose.to_owned()))
        .collect();
    files.push((format!("{FEEDBACK}/"), "a text file per student".to_owned()));
    if let Some(filling) = &results.filling {
        let scores: String = counted(filling.marks.iter().flatten().count(), "score");
        let column: String = filling.gradebook.column_title();
        files.push((
            uploads::GRADEBOOK_FILE.to_owned(),
            format!("your export, with {scores} in \"{column}\""),
        ));
    }
    if let Some(zip) = results.zip_with_entries() {
        files.push((
            zip.file.to_owned(),
            format!("the feedback of {}", counted(zip.entries.len(), "student")),
        ));
    }
    let width: usize = files.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let lines = files
        .iter()
        .map(|(name, purpose)| format!("  {name:<width$}  {purpose}"));
    [format!("Written to {}:", out.display())]
        .into_iter()
        .chain(lines)
        .collect()
}

fn next_steps(results: &Results<'_>, args: &Args, held: &[&Outcome<'_>]) -> Vec<String> {
    let mut steps: Vec<String> = Vec::new();
    if let Some(first) = held.first() {
        let key: &str = &first.student.key;
        let key: String = if key.contains([',', '"']) {
            format!("\"{}\"", key.replace('"', "\"\""))
        } else {
            key.to_owned()
        };
        let row: String = format!("       {key},SCORE,an optional comment");
        steps.push(match &args.overrides {
            Some(path) => format!("Look at the held answers, add your scores to {}, and run this again:\n{row}", path.display()),
            None => format!(
                "Look at the held answers, and put your scores in a file overrides.csv:\n       \
                 student,score,comment\n{row}\n     Then run this again with --overrides overrides.csv"
            ),
        });
    }
    match (&results.filling, results.download.naming) {
        (Some(filling), _) => steps.push(upload_gradebook(filling.gradebook, &args.out)),
        (None, Naming::Lms(lms)) => {
            let export: &str = if lms == Lms::Moodle {
                "the grading worksheet"
            } else {
                "the gradebook"
            };
            steps.push(format!(
                "To upload the scores, download {export} from {lms} and add --gradebook FILE.csv"
            ));
        }
        (None, Naming::Plain) => {}
    }
    if let Some(zip) = results.zip_with_entries() {
        let how: &str = match zip.lms {
            Lms::Canvas => "\"Re-Upload Submissions\", once: each upload adds a comment",
            _ => "\"Upload multiple feedback files in a zip\"",
        };
        steps.push(format!(
            "Upload {} with {how}.",
            args.out.join(zip.file).display()
        ));
    }
    let heading: Option<String> = steps.first().map(|_| "Next:".to_owned());
    heading
        .into_iter()
        .chain(
            (1..)
                .zip(steps)
                .map(|(number, step)| format!("  {number}. {step}")),
        )
        .collect()
}

fn upload_gradebook(gradebook: &Gradebook, out: &Path) -> String {
    let how: &str = match (gradebook.lms(), gradebook.separator()) {
        (Lms::Moodle, b';') => "with \"Upload grading worksheet\"; choose UTF-8 and semicolons",
        (Lms::Moodle, b'\t') => "with \"Upload grading worksheet\"; choose UTF-8 and tabs",
        (Lms::Moodle, _) => "with \"Upload grading worksheet\"",
        (Lms::Blackboard, _) => "in the Grade Center, under Work Offline",
        (Lms::Canvas | Lms::Brightspace, _) => "under Grades, with Import",
    };
    format!(
        "Upload {} {how}.",
        out.join(uploads::GRADEBOOK_FILE).display()
    )
}
