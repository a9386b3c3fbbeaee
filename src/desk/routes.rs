//! What each address of the desk does.

use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use hyper::StatusCode;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::docket::{Case, Decision, Docket};
use super::exhibits::Exhibits;
use super::media::Medium;
use super::message::{Call, Door, Refusal, Reply};
use super::transcriber::{Specimen, Transcriber};
use super::views::{AnswerView, ClassView, Update};
use crate::class::overrides::cell_text;
use crate::grade::{Assessment, Grader, SheetGrader};
use crate::limits;
use crate::report::html::desk::{DeskMarkup, Frame, SHARED_STYLE};
use crate::report::text::points;

const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";

/// Each file's name, type and content.
const ASSETS: [(&str, &str, &str); 9] = [
    ("report.css", STYLE, SHARED_STYLE),
    ("desk.css", STYLE, include_str!("page/desk.css")),
    ("box.js", SCRIPT, include_str!("page/box.js")),
    ("comments.js", SCRIPT, include_str!("page/comments.js")),
    ("common.js", SCRIPT, include_str!("page/common.js")),
    ("desk.js", SCRIPT, include_str!("page/desk.js")),
    ("keys.js", SCRIPT, include_str!("page/keys.js")),
    ("queue.js", SCRIPT, include_str!("page/queue.js")),
    ("viewer.js", SCRIPT, include_str!("page/viewer.js")),
];

/// What `grade` has to say after a run.
#[derive(Serialize)]
pub(crate) struct Printout {
    pub summary: String,
    pub warnings: Vec<String>,
}

/// Runs `grade`, with the overrides or, while there are none, without.
type ResultsWriter<'a> = &'a (dyn Fn(bool) -> anyhow::Result<Printout> + Sync);

pub(crate) struct Desk<'a> {
    docket: Mutex<Docket<'a>>,
    grader: &'a SheetGrader,
    exhibits: Exhibits<'a>,
    markup: DeskMarkup,
    page: String,
    /// Locked while it runs, since a recogniser may need the whole machine.
    transcriber: Option<Mutex<Transcriber>>,
    write_results: ResultsWriter<'a>,
}

#[derive(Deserialize)]
struct Typing {
    #[serde(flatten)]
    case: Case,
    grammar: String,
}

/// An exhibit, as it is looked at for a case.
#[derive(Deserialize)]
struct Viewing {
    #[serde(flatten)]
    case: Case,
    exhibit: String,
    page: Option<usize>,
}

impl From<minijinja::Error> for Refusal {
    fn from(error: minijinja::Error) -> Self {
        Self::new(StatusCode::INTERNAL_SERVER_ERROR, error)
    }
}

impl<'a> Desk<'a> {
    pub fn new(
        docket: Docket<'a>,
        exhibits_origin: &str,
        transcriber: Option<Transcriber>,
        write_results: ResultsWriter<'a>,
    ) -> io::Result<Self> {
        let markup: DeskMarkup = DeskMarkup::new().map_err(io::Error::other)?;
        let frame = Frame {
            title: docket.grader.rubric().title.as_deref(),
            exhibits_origin,
            overrides: &docket.ledger.path().display().to_string(),
            has_transcriber: transcriber.is_some(),
        };
        Ok(Self {
            page: markup.page(&frame).map_err(io::Error::other)?,
            markup,
            grader: docket.grader,
            exhibits: Exhibits::new(docket.download, docket.grader.rubric())?,
            docket: Mutex::new(docket),
            transcriber: transcriber.map(Mutex::new),
            write_results,
        })
    }

    pub(super) fn answer(&self, call: &Call) -> Result<Reply, Refusal> {
        match (call.door, call.route.as_str(), call.body.as_deref()) {
            (Door::Exhibits, id, None) => self.exhibits.serve(id),
            (Door::Desk, "", None) => Ok(Reply::new("text/html; charset=utf-8", &*self.page)),
            (Door::Desk, name, None) => (ASSETS.iter().find(|it| it.0 == name))
                .map(|&(_, media_type, text)| Reply::new(media_type, text))
                .ok_or_else(Refusal::not_found),
            (Door::Desk, "class", Some(_)) => reply(&ClassView::new(&self.docket())),
            (Door::Desk, "answer", Some(body)) => self.open(parse(body)?),
            (Door::Desk, "text", Some(body)) => self.text(&parse(body)?),
            (Door::Desk, "preview", Some(body)) => self.preview(&parse(body)?),
            (Door::Desk, "transcribe", Some(body)) => self.transcribe(&parse(body)?),
            (Door::Desk, "decide", Some(body)) => self.decide(&parse(body)?),
            (Door::Desk, "undo", Some(_)) => self.change(Docket::undo),
            (Door::Desk, "write", Some(_)) => self.write(),
            _ => Err(Refusal::not_found()),
        }
    }

    fn docket(&self) -> MutexGuard<'_, Docket<'a>> {
        self.docket.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn docket_with(&self, case: Case) -> Result<MutexGuard<'_, Docket<'a>>, Refusal> {
        let docket: MutexGuard<'_, Docket<'a>> = self.docket();
        docket.check(case)?;
        Ok(docket)
    }

    fn open(&self, case: Case) -> Result<Reply, Refusal> {
        let submission = self.docket_with(case)?.outcomes[case.student]
            .student
            .submission;
        let (exhibits, files) = submission
            .map(|it| self.exhibits.list(it))
            .unwrap_or_default();
        let mut docket: MutexGuard<'_, Docket<'a>> = self.docket();
        // A file with a bad row stops decisions, not looking.
        let trouble: Option<String> = docket.refresh().err().map(|it| it.to_string());
        docket.notice(case.student, &files);
        let answer: AnswerView = AnswerView::new(&docket, case, exhibits, &self.markup)?;
        reply(&json!({ "answer": answer, "trouble": trouble }))
    }

    fn text(&self, viewing: &Viewing) -> Result<Reply, Refusal> {
        let file: Option<Assessment> = self
            .docket_with(viewing.case)?
            .own(viewing.case)
            .automatic
            .clone();
        let (name, bytes): (String, Vec<u8>) = self.exhibits.read(&viewing.exhibit)?;
        let document = self
            .grader
            .extract(&name, &bytes)
            .map_err(Refusal::because)?;
        reply(&self.markup.text(&document, file.as_ref())?)
    }

    fn preview(&self, typing: &Typing) -> Result<Reply, Refusal> {
        let docket: MutexGuard<'_, Docket<'a>> = self.docket_with(typing.case)?;
        let grader: &Grader = docket
            .grader_of(typing.case)
            .ok_or_else(Refusal::not_found)?;
        let file: Option<Assessment> = docket.own(typing.case).automatic.clone();
        drop(docket);
        let limit: usize = limits::TYPED_BYTES;
        if typing.grammar.len() > limit {
            return Err(Refusal::because(format!(
                "the grammar passes the limit of {} KiB",
                limit >> 10
            )));
        }
        let graded: Assessment = grader.assess_typed(&cell_text(&typing.grammar), file.as_ref());
        reply(&json!({
            "status": graded.status().to_string(),
            "score": graded.score().map(points),
            "markup": self.markup.verdict(&graded)?,
        }))
    }

    fn transcribe(&self, viewing: &Viewing) -> Result<Reply, Refusal> {
        self.docket().check(viewing.case)?;
        let transcriber = self.transcriber.as_ref().ok_or_else(Refusal::not_found)?;
        let (_, bytes): (String, Vec<u8>) = self.exhibits.read(&viewing.exhibit)?;
        let medium: Medium = Medium::of(&bytes)
            .ok_or_else(|| Refusal::because("only a picture or a PDF is transcribed"))?;
        let specimen = Specimen {
            bytes: &bytes,
            extension: medium.extension,
            page: viewing.page.unwrap_or(1),
            problem: &self.grader.rubric().problems[viewing.case.problem].name,
        };
        let transcriber = transcriber.lock().unwrap_or_else(PoisonError::into_inner);
        reply(
            &transcriber
                .transcribe(&specimen)
                .map_err(Refusal::because)?,
        )
    }

    fn decide(&self, decision: &Decision) -> Result<Reply, Refusal> {
        self.docket().check(decision.case)?;
        self.change(|docket| docket.decide(decision))
    }

    /// It is confirmed only once it is on the disk.
    fn change(
        &self,
        change: impl FnOnce(&mut Docket<'a>) -> Result<Vec<Case>, Refusal>,
    ) -> Result<Reply, Refusal> {
        let mut docket: MutexGuard<'_, Docket<'a>> = self.docket();
        docket.refresh()?;
        let cases: Vec<Case> = change(&mut docket)?;
        let update: Update = Update::new(&docket, cases.iter().map(|it| it.student));
        reply(&json!({ "changed": cases, "update": update }))
    }

    fn write(&self) -> Result<Reply, Refusal> {
        let mut docket: MutexGuard<'_, Docket<'a>> = self.docket();
        docket.refresh()?;
        let printout = (self.write_results)(!docket.ledger.is_blank());
        reply(&printout.map_err(|error| Refusal::because(format!("{error:#}")))?)
    }
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T, Refusal> {
    serde_json::from_slice(body).map_err(|error| Refusal::new(StatusCode::BAD_REQUEST, error))
}

fn reply(value: &impl Serialize) -> Result<Reply, Refusal> {
    let body: Vec<u8> = serde_json::to_vec(value).map_err(Refusal::because)?;
    Ok(Reply::new("application/json", body))
}
