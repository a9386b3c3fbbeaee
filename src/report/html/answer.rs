//! One answer in full: its text beside its reading, and all that the checks found.

use serde::Serialize;

use super::excerpt::{self, Diff, Quote, TextLine};
use super::tree::Tree;
use crate::grade::Assessment;
use crate::grade::assessment::{Checks, Derivation};
use crate::grade::finding::{Finding, Role};
use crate::grammar::edit::Edit;
use crate::grammar::{Grammar, Rule, Terminal};
use crate::report::feedback::{bad_step_story, form_verdict, reason_for_fix};
use crate::report::text::{counted, points, sentence};
use crate::report::{arithmetic, derivation, diff, note};

const QUOTED_MARKS: usize = 12;

#[derive(Serialize)]
pub(super) struct AnswerCard<'a> {
    max_score: String,
    text: Vec<TextLine<'a>>,
    is_typed: bool,
    /// None if there is no grammar, or several readings are shown instead.
    grammar: Option<String>,
    assumptions: Vec<&'a str>,
    checks: Option<Details<'a>>,
}

#[derive(Serialize)]
struct Details<'a> {
    form: String,
    language: String,
    findings: Vec<FoundView<'a>>,
    diffs: Vec<Change>,
    model: Option<String>,
    drawings: Vec<Drawing>,
    arithmetic: Vec<[String; 3]>,
}

#[derive(Serialize)]
struct FoundView<'a> {
    code: &'static str,
    /// What sets it apart from a mistake, if it is none.
    aside: Option<&'static str>,
    message: &'a str,
    quotes: Vec<Quote<'a>>,
    unquoted: usize,
}

#[derive(Serialize)]
struct Change {
    title: String,
    lines: Diff,
    story: String,
}

#[derive(Serialize)]
struct Drawing {
    title: &'static str,
    word: String,
    /// None if it is too large to draw.
    tree: Option<Tree>,
    /// The same derivation as text. None for the sample word, which shows no mistake.
    steps: Option<String>,
}

impl<'a> AnswerCard<'a> {
    pub fn new(assessment: &'a Assessment, sample_word: Option<&[Terminal]>) -> Self {
        let grammar: Option<&Grammar> = assessment.grammar();
        let details = |(grammar, checks): (&Grammar, &'a Checks)| Details {
            form: form_verdict(assessment.form, checks.in_form),
            language: note::strength(&checks.verdict),
            findings: checks.findings.iter().map(found).collect(),
            diffs: diffs(grammar, checks),
            model: checks.model.as_ref().map(excerpt::grammar),
            drawings: drawings(grammar, checks, sample_word),
            arithmetic: arithmetic::rows(checks, assessment.max_score),
        };
        Self {
            max_score: points(assessment.max_score),
            text: excerpt::text(assessment),
            is_typed: assessment.is_typed,
            grammar: grammar
                .filter(|_| assessment.readings.is_empty())
                .map(excerpt::grammar),
            assumptions: assessment.all_assumptions(),
            checks: grammar.zip(assessment.checks.as_ref()).map(details),
        }
    }
}

fn found(finding: &Finding) -> FoundView<'_> {
    let quoted: usize = finding.marks.len().min(QUOTED_MARKS);
    FoundView {
        code: finding.code.entry().name,
        aside: match finding.role {
            Role::Mistake(..) => None,
            Role::Symptom => Some("As a result"),
            Role::Remark => Some("Remark"),
        },
        message: &finding.message,
        quotes: excerpt::quotes(&finding.marks[..quoted]),
        unquoted: finding.marks.len() - quoted + finding.unmarked,
    }
}

fn diffs(grammar: &Grammar, checks: &Checks) -> Vec<Change> {
    let words: Diff = excerpt::diff(diff::of_words(grammar, checks));
    let words: Option<Change> = (!words.is_empty()).then(|| Change {
        title: "Some of the shortest words".to_owned(),
        lines: words,
        story: "A word with - is missing, and one with + is extra.".to_owned(),
    });
    let step: Option<Change> = checks.bad_step.as_ref().map(|step| Change {
        title: format!("Where it went wrong: line {}", step.line),
        lines: excerpt::diff(diff::of_step(step)),
        story: sentence(&bad_step_story(step)),
    });
    let fix: Option<Change> = checks.fix.as_ref().map(|fix| Change {
        title: format!("The fix: {}", counted(fix.edits.len(), "edit")),
        lines: excerpt::diff(diff::of_fix(grammar, fix)),
        story: sentence(&reason_for_fix(grammar, checks, fix)),
    });
    [fix, words, step].into_iter().flatten().collect()
}

fn drawings(grammar: &Grammar, checks: &Checks, sample_word: Option<&[Terminal]>) -> Vec<Drawing> {
    let drawing = |title: &'static str, found: &Derivation, blamed: &[&Rule]| Drawing {
        title,
        word: grammar.word_text(&found.word),
        tree: Tree::new(found, blamed),
        steps: (!checks.verdict.is_equal()).then(|| derivation::steps(found)),
    };
    let mended: Vec<&Rule> = (checks.fix.iter().flat_map(|fix| &fix.edits))
        .filter_map(Edit::old_rule)
        .collect();
    let extra: Option<Drawing> = (checks.extra_derivation.as_ref())
        .map(|found| drawing("How the answer derives the extra word", found, &mended));
    let missing: Option<Drawing> = (checks.missing_derivation.as_ref())
        .map(|found| drawing("How the given grammar derives the missing word", found, &[]));
    let sample: Option<Drawing> = sample_word
        .filter(|_| checks.verdict.is_equal())
        .and_then(|word| Derivation::new(grammar, word))
        .map(|found| drawing("How the answer derives", &found, &mended))
        .filter(|sample| sample.tree.is_some());
    [extra, missing, sample].into_iter().flatten().collect()
}
