//! The markup of the review desk, from the same parts as the report's.

use std::collections::BTreeSet;

use minijinja::{Error, context, value::Serde};
use serde::Serialize;

use super::answer::AnswerCard;
use super::excerpt::{self, Diff};
use super::templates::Templates;
use crate::class::outcome::{Outcome, ProblemOutcome};
use crate::class::roster::Override;
use crate::document::{Document, Line};
use crate::doubt::Lines;
use crate::grade::Assessment;
use crate::grade::assessment::GradedReading;
use crate::grade::hold::Hold;
use crate::limits;
use crate::report::text::{points, sentence};
use crate::report::{hold, location};

pub(crate) const SHARED_STYLE: &str = include_str!("report.css");

const SOURCES: [(&str, &str); 5] = [
    ("desk.html", include_str!("templates/desk/page.html")),
    ("brief.html", include_str!("templates/desk/brief.html")),
    ("reasons.html", include_str!("templates/desk/reasons.html")),
    ("text.html", include_str!("templates/desk/text.html")),
    ("verdict.html", include_str!("templates/desk/verdict.html")),
];

pub(crate) struct DeskMarkup(Templates);

/// What the page needs before its scripts run.
#[derive(Serialize)]
pub(crate) struct Frame<'a> {
    pub title: Option<&'a str>,
    pub exhibits_origin: &'a str,
    pub overrides: &'a str,
    pub has_transcriber: bool,
}

/// What the teacher should know about an answer before she decides.
pub(crate) struct Brief<'a> {
    pub outcome: &'a Outcome<'a>,
    pub own: &'a ProblemOutcome,
    /// What she said of the files that these have replaced.
    pub earlier: Option<&'a Override>,
}

#[derive(Serialize)]
struct Offer {
    supposing: String,
    status: String,
    score: Option<String>,
    /// Those that not all readings have.
    rows: Diff,
}

/// Why an answer is held, with the line that this is about.
#[derive(Serialize)]
struct Reason<'a> {
    sentence: String,
    quote: Option<&'a str>,
}

impl DeskMarkup {
    pub fn new() -> Result<Self, Error> {
        Templates::with(&SOURCES).map(Self)
    }

    pub fn page(&self, frame: &Frame<'_>) -> Result<String, Error> {
        self.0.render("desk.html", Serde(frame).into())
    }

    /// The `readings` are those that the teacher may accept.
    pub fn brief(&self, brief: &Brief<'_>, readings: &[&Assessment]) -> Result<String, Error> {
        let Brief {
            outcome,
            own,
            earlier,
        } = *brief;
        let file: Option<&Assessment> = own.automatic.as_ref();
        let earlier = earlier.map(|it| {
            context! { score => it.score.map(points), grammar => &it.grammar, comment => &it.comment }
        });
        let total: Option<f64> = outcome
            .teacher_score()
            .filter(|_| outcome.rubric.has_tables);
        let data = context! {
            is_missing => file.is_none(),
            is_decided => own.teacher.decides(),
            earlier,
            total => total.map(points),
            reasons => Serde(file.map(reasons).unwrap_or_default()),
            found => file.and_then(|it| it.location.as_ref()).map(location::sentence),
            remarks => Serde(Vec::from_iter(outcome.remarks.iter().map(|it| sentence(it)))),
            late => outcome.student.late == Some(true),
            offers => Serde(offers(file.map_or(&[], |it| &it.readings), readings)),
        };
        self.0.render("brief.html", data)
    }

    pub fn verdict(&self, graded: &Assessment) -> Result<String, Error> {
        let readings: Vec<&Assessment> = graded.readings.iter().map(|it| &it.assessment).collect();
        let data = context! {
            answer => Serde(AnswerCard::new(graded, None)),
            reasons => Serde(reasons(graded)),
            offers => Serde(offers(&graded.readings, &readings)),
            feedback => graded.score().map(|_| graded.feedback()),
        };
        self.0.render("verdict.html", data)
    }

    /// A whole file. If the `graded` answer is from it, that is marked.
    pub fn text(&self, document: &Document, graded: Option<&Assessment>) -> Result<String, Error> {
        let is_here = |line: &Line| {
            let mut same = document.lines.iter().filter(|it| it.number == line.number);
            same.any(|it| it.text.starts_with(&line.text))
        };
        let graded: Option<&Assessment> = graded.filter(|it| it.text.iter().all(is_here));
        let faulty: BTreeSet<usize> = graded.map(excerpt::faulty_lines).unwrap_or_default();
        let doubted: BTreeSet<usize> = graded
            .iter()
            .flat_map(|it| &it.holds)
            .filter_map(Hold::line)
            .collect();
        let found: Option<Lines> = graded.and_then(|it| Some(it.location.as_ref()?.lines));
        let class = |number: usize| match found {
            _ if faulty.contains(&number) => "faulty",
            _ if doubted.contains(&number) => "disputed",
            Some(Lines(first, last)) if (first..=last).contains(&number) => "found",
            _ => "",
        };
        let focus: usize = found.map_or(0, |it| {
            document.lines.partition_point(|line| line.number < it.0)
        });
        let skipped: usize = focus.saturating_sub(limits::DESK_LINES / 2);
        let shown = document.lines.iter().skip(skipped).take(limits::DESK_LINES);
        let lines: Vec<(usize, &str, String)> = shown
            .map(|it| (it.number, class(it.number), excerpt::as_printed(it)))
            .collect();
        let data = context! { is_cut => lines.len() < document.lines.len(), lines => Serde(lines) };
        self.0.render("text.html", data)
    }
}

fn reasons(assessment: &Assessment) -> Vec<Reason<'_>> {
    let quote = |number: usize| assessment.text.iter().find(|it| it.number == number);
    let clauses = assessment
        .holds
        .iter()
        .zip(hold::clauses(&assessment.holds));
    clauses
        .filter(|(hold, _)| !matches!(hold, Hold::Manual | Hold::TypedUnclear))
        .map(|(hold, clause)| Reason {
            sentence: sentence(&clause),
            quote: hold.line().and_then(quote).map(|it| it.text.trim()),
        })
        .collect()
}

/// Each of `readings`, with what it supposes if it is one of the `rivals`.
fn offers(rivals: &[GradedReading], readings: &[&Assessment]) -> Vec<Offer> {
    let rows: Vec<Diff> = excerpt::readings(rivals);
    let offer = |&reading: &&Assessment| {
        let at: Option<usize> = rivals
            .iter()
            .position(|it| std::ptr::eq(&it.assessment, reading));
        let rows = at.into_iter().flat_map(|at| &rows[at]);
        Offer {
            supposing: at.map_or("As it was read".to_owned(), |at| {
                format!("If {}", rivals[at].supposing)
            }),
            status: reading.status().to_string(),
            score: reading.score().map(points),
            rows: rows
                .filter(|row| row.0 == excerpt::DISPUTED)
                .cloned()
                .collect(),
        }
    };
    readings.iter().map(offer).collect()
}
