//! What the page is told, as JSON.

use serde::Serialize;

use super::docket::{Case, Docket};
use super::exhibits::{Display, Exhibit};
use crate::class::outcome::{Marking, Outcome, ProblemOutcome};
use crate::class::roster::Override;
use crate::grade::rubric::SheetProblem;
use crate::grade::{Assessment, Grader, Status};
use crate::report::html::desk::{Brief, DeskMarkup};
use crate::report::text::{points, printable};

#[derive(Serialize)]
pub(super) struct ClassView {
    problems: Vec<ProblemView>,
    students: Vec<StudentView>,
    #[serde(flatten)]
    all: Update,
}

#[derive(Serialize)]
struct ProblemView {
    title: String,
    points: String,
    /// None for a manual problem.
    given: Option<String>,
}

#[derive(Serialize)]
struct StudentView {
    key: String,
    name: String,
}

/// The cases of some students, as they now stand.
#[derive(Serialize)]
pub(super) struct Update {
    edition: usize,
    can_undo: bool,
    cases: Vec<CaseView>,
}

/// A line of the queue.
#[derive(Serialize)]
struct CaseView {
    #[serde(flatten)]
    case: Case,
    status: String,
    score: Option<f64>,
    waiting: bool,
    decided: bool,
    unproved: bool,
    comment: String,
}

/// The answer that is on the desk.
#[derive(Serialize)]
pub(super) struct AnswerView {
    edition: usize,
    version: String,
    /// Markup: why it is here, and the readings.
    brief: String,
    /// The grammar of each reading that is offered.
    readings: Vec<String>,
    /// What the box starts with.
    grammar: String,
    has_own_grammar: bool,
    score: String,
    comment: String,
    twins: usize,
    exhibits: Vec<Exhibit>,
    /// The position of the exhibit to show first, and the page.
    first: usize,
    page: Option<usize>,
    is_open_elsewhere: bool,
}

impl ClassView {
    pub fn new(docket: &Docket<'_>) -> Self {
        let problem = |problem: &SheetProblem| ProblemView {
            title: (problem.title.clone()).unwrap_or_else(|| format!("Problem {}", problem.name)),
            points: points(problem.points),
            given: problem.rubric.as_ref().map(|it| it.grammar.to_string()),
        };
        let student = |outcome: &Outcome<'_>| StudentView {
            key: printable(&outcome.student.key).into_owned(),
            name: printable(&outcome.student.name).into_owned(),
        };
        Self {
            problems: docket
                .grader
                .rubric()
                .problems
                .iter()
                .map(problem)
                .collect(),
            students: docket.outcomes.iter().map(student).collect(),
            all: Update::new(docket, 0..docket.outcomes.len()),
        }
    }
}

impl Update {
    pub fn new(docket: &Docket<'_>, students: impl Iterator<Item = usize>) -> Self {
        let cases = students.flat_map(|student| {
            let outcome: &Outcome<'_> = &docket.outcomes[student];
            let has_no_total: bool = outcome.needs_review();
            (outcome.problems.iter().enumerate()).map(move |(problem, own)| {
                CaseView::new(Case { student, problem }, own, has_no_total)
            })
        });
        Self {
            edition: docket.edition,
            can_undo: docket.can_undo(),
            cases: cases.collect(),
        }
    }
}

impl CaseView {
    fn new(case: Case, own: &ProblemOutcome, has_no_total: bool) -> Self {
        let Marking {
            score, standing, ..
        } = own.marking();
        let is_unproved =
            |it: &Assessment| it.status() == Status::Correct && it.language() != Some("proved");
        Self {
            case,
            status: standing.to_string(),
            score,
            waiting: has_no_total && score.is_none(),
            decided: own.teacher.decides(),
            unproved: own.assessment().is_some_and(is_unproved),
            comment: own.teacher.comment.clone(),
        }
    }
}

impl AnswerView {
    pub fn new(
        docket: &Docket<'_>,
        case: Case,
        mut exhibits: Vec<Exhibit>,
        markup: &DeskMarkup,
    ) -> Result<Self, minijinja::Error> {
        let (outcome, own) = (&docket.outcomes[case.student], docket.own(case));
        let file: Option<&Assessment> = own.automatic.as_ref();
        let plain = |it: &Assessment| it.grammar().map(ToString::to_string);
        let held: Option<&Assessment> = file.filter(|it| it.status() == Status::Review);
        let readings: Vec<&Assessment> = held
            .into_iter()
            .flat_map(Assessment::graded_readings)
            .collect();
        let lines = |grader: &Grader| grader.typed_lines(&own.teacher.grammar).join("\n");
        let own_grammar: Option<String> = docket
            .grader_of(case)
            .map(lines)
            .filter(|it| !it.is_empty());
        let said: Override = docket.said(case);
        let brief = Brief {
            outcome,
            own,
            earlier: own.is_resubmitted().then_some(&said),
        };
        exhibits
            .iter_mut()
            .for_each(|it| it.label = printable(&it.label).into_owned());
        Ok(Self {
            edition: docket.edition,
            version: docket.version(case),
            brief: markup.brief(&brief, &readings)?,
            readings: readings.iter().filter_map(|it| plain(it)).collect(),
            has_own_grammar: own_grammar.is_some(),
            grammar: own_grammar.or_else(|| plain(file?)).unwrap_or_default(),
            score: own
                .teacher
                .score
                .map(|it| it.to_string())
                .unwrap_or_default(),
            comment: own.teacher.comment.clone(),
            twins: docket.twins(case).len(),
            first: first_exhibit(own, &exhibits),
            page: file.and_then(page),
            exhibits,
            is_open_elsewhere: docket.ledger.is_open_elsewhere(),
        })
    }
}

/// The file that was graded. If that is text with no answer in it, the largest picture.
fn first_exhibit(own: &ProblemOutcome, exhibits: &[Exhibit]) -> usize {
    let graded: usize = exhibits
        .iter()
        .position(|it| it.path == own.file)
        .unwrap_or(0);
    let has_answer = |it: &Assessment| it.grammar().is_some() || it.location.is_some();
    let is_text: bool = exhibits
        .get(graded)
        .is_some_and(|it| it.display == Display::Text);
    let pictures = (0..exhibits.len()).filter(|&at| exhibits[at].display != Display::Text);
    pictures
        .max_by_key(|&at| exhibits[at].size)
        .filter(|_| is_text && !own.automatic.as_ref().is_some_and(has_answer))
        .unwrap_or(graded)
}

/// That of the answer, or else of the first doubt that has a place.
fn page(file: &Assessment) -> Option<usize> {
    let page_of = |number: usize| file.text.iter().find(|it| it.number == number)?.page;
    let doubted = || file.holds.iter().find_map(|hold| page_of(hold.line()?));
    file.location
        .as_ref()
        .and_then(|it| it.page)
        .or_else(doubted)
}
