//! The files that go back to the LMS: the filled gradebook and the feedback zip.

use std::io;

use super::letter;
use crate::class::download::{Download, Naming};
use crate::class::outcome::Outcome;
use crate::class::output::Output;
use crate::class::submission::Submission;
use crate::lms::feedback_zip::{self, canvas_takes, moodle_entry};
use crate::lms::gradebook::{Gradebook, Mark, Person};
use crate::lms::{Lms, sheet};

pub(crate) const GRADEBOOK_FILE: &str = "gradebook.csv";

/// The scores for a gradebook, and whose earlier entries they touch.
pub(crate) struct Filling<'a> {
    pub gradebook: &'a Gradebook,
    /// One for each person in the gradebook.
    pub marks: Vec<Option<Mark>>,
    /// Those who had another grade or comment, and have no override.
    pub replaced: Vec<&'a Outcome<'a>>,
    /// Those who stay excused, though there is a score for them.
    pub excused: Vec<&'a Outcome<'a>>,
}

impl<'a> Filling<'a> {
    pub fn new(gradebook: &'a Gradebook, outcomes: &'a [Outcome<'a>]) -> Self {
        let marks: Vec<Option<Mark>> = gradebook.people.iter().map(|_| None).collect();
        let mut filling: Self = Self {
            gradebook,
            marks,
            replaced: Vec::new(),
            excused: Vec::new(),
        };
        for outcome in outcomes {
            if let Some(score) = outcome.score() {
                outcome
                    .student
                    .rows
                    .iter()
                    .for_each(|&row| filling.fill(row, score, outcome));
            }
        }
        filling
    }

    fn fill(&mut self, row: usize, score: f64, outcome: &'a Outcome<'a>) {
        let person: &Person = &self.gradebook.people[row];
        if self.gradebook.is_excused(person) && outcome.teacher_score().is_none() {
            return self.excused.push(outcome);
        }
        let comment: String = letter::comment(outcome);
        let had_comment: &str = sheet::without_guard(self.gradebook.comment(person));
        let had_score: Option<f64> = sheet::number(self.gradebook.grade(person));
        let differs: bool =
            had_score.is_some_and(|had| had != score) || !["", &comment].contains(&had_comment);
        if differs && outcome.teacher_score().is_none() {
            self.replaced.push(outcome);
        }
        self.marks[row] = Some(Mark { score, comment });
    }
}

/// The LMS that takes a feedback zip for this class, and the zip's name.
pub(crate) fn zip_target(
    download: &Download,
    gradebook: Option<&Gradebook>,
) -> Option<(Lms, &'static str)> {
    match (download.naming, gradebook.map(Gradebook::lms)) {
        (Naming::Lms(Lms::Canvas), _) => Some((Lms::Canvas, "canvas-feedback.zip")),
        (Naming::Lms(Lms::Moodle), _) | (_, Some(Lms::Moodle)) => {
            Some((Lms::Moodle, "moodle-feedback.zip"))
        }
        _ => None,
    }
}

/// The feedback of everyone who has a score. An answer under review has none to give yet.
pub(crate) struct FeedbackZip<'a> {
    pub lms: Lms,
    pub file: &'static str,
    /// The name in the zip, and the path of the feedback file.
    pub entries: Vec<(String, String)>,
    /// Those whose feedback the LMS cannot take this way.
    pub left_out: Vec<&'a Outcome<'a>>,
}

impl<'a> FeedbackZip<'a> {
    pub fn new(
        (lms, file): (Lms, &'static str),
        gradebook: Option<&Gradebook>,
        outcomes: &'a [Outcome<'a>],
    ) -> Self {
        let mut zip: Self = Self {
            lms,
            file,
            entries: Vec::new(),
            left_out: Vec::new(),
        };
        for outcome in outcomes.iter().filter(|outcome| outcome.score().is_some()) {
            let names: Vec<String> = match lms {
                Lms::Canvas => Vec::from_iter(canvas_name(outcome)),
                _ => moodle_names(outcome, gradebook),
            };
            match letter::path(&outcome.student).filter(|_| !names.is_empty()) {
                Some(path) => zip
                    .entries
                    .extend(names.into_iter().map(|name| (name, path.clone()))),
                None => zip.left_out.push(outcome),
            }
        }
        zip.entries.sort();
        zip.entries.dedup_by(|one, other| one.0 == other.0);
        zip
    }

    pub fn pack(&self, output: &Output) -> io::Result<Vec<u8>> {
        feedback_zip::pack(
            self.entries
                .iter()
                .map(|(name, path)| (name.as_str(), output.read(path))),
        )
    }
}

fn labelled<'a>(outcome: &Outcome<'a>) -> Option<&'a Submission> {
    outcome
        .student
        .submission
        .filter(|submission| submission.lms.is_some())
}

/// The graded file's name if Canvas takes it, or else another of the student's.
fn canvas_name(outcome: &Outcome<'_>) -> Option<String> {
    let usable = labelled(outcome)?
        .uploads()
        .filter(|name| canvas_takes(name));
    usable
        .min_by_key(|name| !outcome.file.ends_with(name))
        .map(str::to_owned)
}

/// A worksheet knows better than the download: it also numbers the members of a group.
fn moodle_names(outcome: &Outcome<'_>, gradebook: Option<&Gradebook>) -> Vec<String> {
    match gradebook {
        Some(gradebook) => (outcome
            .student
            .rows
            .iter()
            .map(|&row| &gradebook.people[row]))
        .filter_map(|person| moodle_entry(&person.name, &person.id))
        .collect(),
        None => Vec::from_iter(labelled(outcome).and_then(|own| moodle_entry(&own.name, &own.key))),
    }
}
