//! What a student reads: the teacher's score and comment, then the automatic feedback.

use crate::class::outcome::Outcome;
use crate::class::output::FEEDBACK;
use crate::class::roster::Student;
use crate::grade::{Assessment, Status};
use crate::report::note;

/// Where a student's feedback goes, inside the output folder. There is none for a student who
/// handed in nothing, unless the teacher has something to say.
pub(super) fn path(student: &Student<'_>) -> Option<String> {
    let has_feedback: bool = student.submission.is_some() || student.teacher.is_some();
    has_feedback.then(|| format!("{FEEDBACK}/{}.txt", student.file_stem))
}

/// The content of the feedback file.
pub(super) fn text(outcome: &Outcome<'_>) -> String {
    let mut paragraphs: Vec<String> = Vec::new();
    if let Some(score) = outcome.teacher_score() {
        paragraphs.push(format!(
            "Your teacher set your score to {score} of {} points.\n",
            outcome.max_score
        ));
    }
    if !outcome.teacher_comment().is_empty() {
        paragraphs.push(format!(
            "Your teacher's comment: {}\n",
            outcome.teacher_comment()
        ));
    }
    if let Some(assessment) = automatic(outcome) {
        if outcome.teacher_score().is_some() {
            paragraphs.push(
                "The automatic check follows. The score above replaces the one in it.\n".to_owned(),
            );
        }
        paragraphs.push(assessment.feedback());
        if !outcome.remarks.is_empty() {
            paragraphs.push(format!(
                "This is about {}; {}.\n",
                outcome.file,
                outcome.remarks.join("; ")
            ));
        }
    }
    paragraphs.join("\n")
}

/// The comment for a gradebook. Beside the teacher's score, ours might contradict it.
pub(super) fn comment(outcome: &Outcome<'_>) -> String {
    let teacher: &str = outcome.teacher_comment();
    match automatic(outcome).filter(|_| outcome.teacher_score().is_none()) {
        Some(assessment) => format!("{teacher} {}", note::comment(assessment))
            .trim()
            .to_owned(),
        None if teacher.is_empty() => "The score was set by your teacher.".to_owned(),
        None => teacher.to_owned(),
    }
}

/// The automatic assessment. Once the teacher has done a review, it is that of the one reading which
/// has the teacher's score, if there is one.
fn automatic<'a>(outcome: &'a Outcome<'_>) -> Option<&'a Assessment> {
    let assessment: &Assessment = outcome.assessment.as_ref()?;
    if assessment.status() != Status::Review || outcome.needs_review() {
        return Some(assessment);
    }
    let readings = assessment
        .readings
        .iter()
        .map(|reading| &reading.assessment);
    let mut accepted = readings.filter(|reading| reading.score() == outcome.teacher_score());
    accepted.next().filter(|_| accepted.next().is_none())
}
