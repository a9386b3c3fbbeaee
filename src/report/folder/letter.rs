//! What a student reads: the teacher's score and comment, then the automatic feedback.

use crate::class::outcome::{Marking, Outcome, ProblemOutcome};
use crate::class::output::FEEDBACK;
use crate::class::roster::Student;
use crate::grade::rubric::SheetProblem;
use crate::grade::{Assessment, Status};
use crate::report::note;
use crate::report::sheet::{self, Chapter};
use crate::report::text::{points, printable};

/// Where a student's feedback goes, inside the output folder. There is none for a student who
/// handed in nothing, unless the teacher has something to say.
pub(crate) fn path(student: &Student<'_>) -> Option<String> {
    let has_feedback: bool = student.submission.is_some()
        || student.teacher.is_some()
        || !student.teacher_on_problems.is_empty();
    has_feedback.then(|| format!("{FEEDBACK}/{}.txt", student.file_stem))
}

/// The content of the feedback file.
pub(crate) fn text(outcome: &Outcome<'_>) -> String {
    let files: Option<String> = (!outcome.remarks.is_empty()).then(|| {
        format!(
            "This is about {}; {}.\n",
            outcome.file,
            outcome.remarks.join("; ")
        )
    });
    if let Some(only) = outcome.only() {
        let files: Option<String> = files.filter(|_| automatic(only).is_some());
        return paragraphs(only)
            .into_iter()
            .chain(files)
            .collect::<Vec<String>>()
            .join("\n");
    }
    let chapters: Vec<Chapter<'_>> = outcome
        .by_problem()
        .map(|(problem, own)| chapter(problem, own))
        .collect();
    let overview: String = sheet::overview(
        outcome.rubric.title.as_deref(),
        &chapters,
        outcome.teacher_score(),
        false,
    );
    let opening = [overview]
        .into_iter()
        .chain(quoted(outcome.teacher_comment()))
        .chain(files);
    opening.collect::<Vec<String>>().join("\n") + &sheet::bodies(&chapters)
}

fn chapter<'a>(problem: &'a SheetProblem, own: &ProblemOutcome) -> Chapter<'a> {
    let Marking {
        score,
        standing,
        max_score,
        ..
    } = own.marking();
    let title: &str = problem.title.as_deref().unwrap_or(&problem.name);
    // The automatic feedback has its own heading.
    let is_teachers: bool = own.teacher.score.is_some() || !own.teacher.comment.is_empty();
    let heading: Option<String> = is_teachers.then(|| format!("{}\n", printable(title)));
    Chapter {
        name: &problem.name,
        title,
        status: Some(standing.status().unwrap_or(Status::Review))
            .filter(|_| own.teacher.score.is_none()),
        score,
        max_score,
        text: heading
            .into_iter()
            .chain(paragraphs(own))
            .collect::<Vec<String>>()
            .join("\n"),
    }
}

fn quoted(comment: &str) -> Option<String> {
    (!comment.is_empty()).then(|| format!("Your teacher's comment: {comment}\n"))
}

fn paragraphs(own: &ProblemOutcome) -> Vec<String> {
    let set = |score: f64| {
        format!(
            "Your teacher set your score to {score} of {} points.\n",
            own.max_score
        )
    };
    let mut paragraphs: Vec<String> = Vec::from_iter(own.teacher.score.map(set));
    paragraphs.extend(quoted(&own.teacher.comment));
    if let Some(assessment) = automatic(own) {
        if own.teacher.score.is_some() {
            paragraphs.push(
                "The automatic check follows. The score above replaces the one in it.\n".to_owned(),
            );
        }
        paragraphs.push(assessment.feedback());
    }
    paragraphs
}

/// The comment for a gradebook. Beside the teacher's score, ours might contradict it.
pub(crate) fn comment(outcome: &Outcome<'_>) -> String {
    let teacher: &str = outcome.teacher_comment();
    let ours: Option<String> = match outcome.only() {
        _ if outcome.teacher_score().is_some() => None,
        Some(only) => automatic(only).map(note::comment),
        None => Some(
            outcome
                .by_problem()
                .map(|(problem, own)| in_brief(problem, own))
                .collect::<Vec<String>>()
                .join(" "),
        ),
    };
    match ours {
        Some(ours) if outcome.only().is_none() => {
            format!("{} {ours}", closed(teacher)).trim().to_owned()
        }
        Some(ours) => format!("{teacher} {ours}").trim().to_owned(),
        None if teacher.is_empty() => "The score was set by your teacher.".to_owned(),
        None => teacher.to_owned(),
    }
}

/// A comment that more text can follow.
fn closed(comment: &str) -> String {
    let stop: &str = if comment.ends_with(char::is_alphanumeric) {
        "."
    } else {
        ""
    };
    format!("{comment}{stop}")
}

/// "Problem 2: 4.5 of 6. Incorrect: …"
fn in_brief(problem: &SheetProblem, own: &ProblemOutcome) -> String {
    let score: String = own.marking().score.map_or("?".to_owned(), points);
    let ours: Option<String> = automatic(own)
        .filter(|_| own.teacher.score.is_none())
        .map(note::comment);
    let title: &str = problem.title.as_deref().unwrap_or(&problem.name);
    let parts: [&str; 3] = [
        &format!("{title}: {score} of {}.", points(own.max_score)),
        &closed(&own.teacher.comment),
        &ours.unwrap_or_default(),
    ];
    parts
        .into_iter()
        .filter(|it| !it.is_empty())
        .collect::<Vec<&str>>()
        .join(" ")
}

/// The automatic assessment. Once the teacher has done a review, it is that of the one reading which
/// has the teacher's score, if there is one.
fn automatic(own: &ProblemOutcome) -> Option<&Assessment> {
    let assessment: &Assessment = own.assessment()?;
    if assessment.status() != Status::Review || own.teacher.score.is_none() {
        return Some(assessment);
    }
    // The desk, which writes a digest, names a reading by its grammar. A score alone means none.
    if !own.teacher.digest.is_empty() {
        return None;
    }
    let readings = assessment
        .readings
        .iter()
        .map(|reading| &reading.assessment);
    let mut accepted = readings.filter(|reading| reading.score() == own.teacher.score);
    accepted.next().filter(|_| accepted.next().is_none())
}
