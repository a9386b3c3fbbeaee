//! The JSON that scripts read. Fields may be added, but never renamed or dropped.

use std::borrow::Cow;

use serde::Serialize;

use super::{hold, note};
use crate::grade::assessment::Checks;
use crate::grade::{Assessment, SheetAssessment};
use crate::grammar::{Grammar, Word};
use crate::language::compare::Difference;

#[derive(Serialize)]
struct SheetJson<'a> {
    status: String,
    score: Option<f64>,
    max_score: f64,
    problems: Vec<AssessmentJson<'a>>,
}

#[derive(Serialize)]
struct AssessmentJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    status: String,
    score: Option<f64>,
    max_score: f64,
    cnf: Option<bool>,
    language: Option<&'static str>,
    checked_len: Option<usize>,
    grammar: Option<String>,
    #[serde(flatten)]
    words: Words,
    fix: Option<FixJson>,
    first_bad_step: Option<usize>,
    note: String,
    findings: Vec<FindingJson<'a>>,
    found: Option<LocationJson<'a>>,
    assumptions: Vec<&'a str>,
    review_reasons: Vec<String>,
    readings: Vec<ReadingJson<'a>>,
}

#[derive(Default, Serialize)]
struct Words {
    missing: Vec<Vec<String>>,
    extra: Vec<Vec<String>>,
}

impl Words {
    fn new(grammar: &Grammar, difference: &Difference) -> Self {
        let spell = |words: &[Word]| words.iter().map(|word| grammar.spell(word)).collect();
        Self {
            missing: spell(&difference.missing),
            extra: spell(&difference.extra),
        }
    }
}

#[derive(Serialize)]
struct LocationJson<'a> {
    title: Option<&'a str>,
    first_line: usize,
    last_line: usize,
    page: Option<usize>,
}

#[derive(Serialize)]
struct FixJson {
    edits: usize,
    grammar: String,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    code: &'static str,
    severity: &'static str,
    message: &'a str,
    lines: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
}

#[derive(Serialize)]
struct ReadingJson<'a> {
    supposing: &'a str,
    grammar: String,
    status: String,
    score: Option<f64>,
}

#[derive(Serialize)]
struct ComparisonJson {
    language: Option<&'static str>,
    checked_len: usize,
    #[serde(flatten)]
    words: Words,
}

impl Assessment {
    /// What `cnfgrade check --json` prints, as far as the rubric's `feedback` level allows.
    pub fn to_json(&self) -> String {
        pretty(&AssessmentJson::new(None, &self.for_student()))
    }
}

impl SheetAssessment {
    /// What `cnfgrade check --json` prints, as far as each problem's `feedback` level allows.
    pub fn to_json(&self) -> String {
        if let Some(only) = self.only() {
            return only.to_json();
        }
        let shown: Vec<(&str, Cow<'_, Assessment>)> = self
            .problems()
            .map(|(name, it)| (name, it.for_student()))
            .collect();
        pretty(&SheetJson {
            status: self.status().to_string(),
            score: self.score(),
            max_score: self.max_score(),
            problems: shown
                .iter()
                .map(|(name, it)| AssessmentJson::new(Some(name), it))
                .collect(),
        })
    }
}

impl<'a> AssessmentJson<'a> {
    fn new(label: Option<&'a str>, shown: &'a Assessment) -> Self {
        let checks: Option<&Checks> = shown.checks.as_ref();
        let findings = checks
            .iter()
            .flat_map(|checks| &checks.findings)
            .map(|finding| FindingJson {
                code: finding.code.entry().name,
                severity: if finding.is_remark() {
                    "remark"
                } else {
                    "error"
                },
                message: &finding.message,
                lines: finding.marks.iter().map(|mark| mark.line).collect(),
                cost: finding.cost.map(|cost| cost.points),
            });
        let readings = shown.readings.iter().map(|reading| ReadingJson {
            supposing: &reading.supposing,
            grammar: reading.grammar.to_string(),
            status: reading.assessment.status.to_string(),
            score: reading.assessment.score,
        });
        Self {
            label,
            status: shown.status.to_string(),
            score: shown.score,
            max_score: shown.max_score,
            cnf: shown.cnf(),
            language: shown.language(),
            checked_len: shown.checked_len(),
            grammar: shown.grammar.as_ref().map(Grammar::to_string),
            words: checks
                .zip(shown.grammar.as_ref())
                .map(|(checks, grammar)| Words::new(grammar, &checks.verdict.difference))
                .unwrap_or_default(),
            fix: checks
                .and_then(|checks| checks.fix.as_ref())
                .map(|fix| FixJson {
                    edits: fix.edits.len(),
                    grammar: fix.grammar.to_string(),
                }),
            first_bad_step: checks
                .and_then(|checks| checks.bad_step.as_ref())
                .map(|step| step.line),
            note: note::note(shown),
            findings: findings.collect(),
            found: shown.location.as_ref().map(|location| LocationJson {
                title: location.title.as_deref(),
                first_line: location.lines.0,
                last_line: location.lines.1,
                page: location.page,
            }),
            assumptions: shown.all_assumptions(),
            review_reasons: hold::clauses(&shown.holds),
            readings: readings.collect(),
        }
    }
}

pub(crate) fn comparison(comparison: &super::comparison::Comparison<'_>) -> String {
    let verdict = &comparison.verdict;
    pretty(&ComparisonJson {
        language: verdict.name(),
        checked_len: verdict.difference.checked_len,
        words: Words::new(comparison.grammars[1], &verdict.difference),
    })
}

fn pretty(value: &impl Serialize) -> String {
    // Only a map with keys that are not strings can fail, and there is none.
    serde_json::to_string_pretty(value).unwrap_or_default() + "\n"
}
