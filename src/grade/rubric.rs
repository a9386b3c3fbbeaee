//! The teacher's file: the exercise and how it is scored.

use std::ops::Range;
use std::str::FromStr;

use serde::Deserialize;
use toml::Spanned;

use super::working::Goal;
use crate::grammar::Grammar;
use crate::grammar::form::Form;
use crate::limits;
use crate::read::source::{read_grammar, variable_spelled};
use crate::read::{Problem, typing};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scoring {
    #[default]
    Partial,
    Overlap,
    AllOrNothing,
}

/// How much a student is told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    #[default]
    Full,
    Hints,
    Verdict,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Useless {
    #[default]
    Remark,
    Fault,
}

/// An exercise and how it is scored. Parse one from the text of a rubric file.
#[derive(Clone, Debug)]
pub struct Rubric {
    pub(crate) title: Option<String>,
    pub(crate) points: f64,
    pub(crate) grammar: Grammar,
    pub(crate) terminals_inferred: bool,
    pub(crate) form: Form,
    pub(crate) max_len: Option<usize>,
    pub(crate) scoring: Scoring,
    pub(crate) feedback: Level,
    pub(crate) useless: Useless,
    /// The form's share of the credit for the final grammar; the language has the rest.
    pub(crate) form_weight: f64,
    pub(crate) working_required: bool,
    /// Part of `points`.
    pub(crate) step_points: Vec<(Goal, f64)>,
}

/// Why a rubric cannot be used: every fault, one to a line of the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", Problem::list(.0))]
pub struct RubricError(pub(crate) Vec<Problem>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RubricFile {
    title: Option<String>,
    points: Option<Spanned<f64>>,
    terminals: Option<Spanned<Vec<String>>>,
    start: Option<Spanned<String>>,
    grammar: Spanned<String>,
    #[serde(default)]
    form: Form,
    max_len: Option<Spanned<i64>>,
    #[serde(default)]
    scoring: Scoring,
    #[serde(default)]
    feedback: Level,
    #[serde(default)]
    useless: Useless,
    weights: Option<Spanned<Weights>>,
    working: Option<Spanned<Working>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Weights {
    form: f64,
    language: f64,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Working {
    required: bool,
    new_start: f64,
    no_empty_rules: f64,
    no_unit_rules: f64,
    terminals_apart: f64,
    long_rules_split: f64,
}

impl FromStr for Rubric {
    type Err = RubricError;

    fn from_str(text: &str) -> Result<Self, RubricError> {
        let text: &str = text.trim_start_matches('\u{FEFF}');
        if let Ok(file) = toml::from_str::<RubricFile>(text) {
            return Checker {
                text,
                problems: Vec::new(),
            }
            .check(file);
        }
        // Smart quotes and the like are only undone when needed, so a title stays as it was typed.
        let text: &str = &text
            .lines()
            .map(|line| typing::fold(line) + "\n")
            .collect::<String>();
        match toml::from_str::<RubricFile>(text) {
            Ok(file) => Checker {
                text,
                problems: Vec::new(),
            }
            .check(file),
            Err(error) => Err(RubricError(vec![toml_problem(text, &error)])),
        }
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}

fn toml_problem(text: &str, error: &toml::de::Error) -> Problem {
    let message: &str = error.message();
    if message.starts_with("missing field `grammar`") {
        return Problem::general(
            "the rubric has no `grammar`; add one like: grammar = 'S -> a S b | ε'",
        );
    }
    let plainer: [(&str, &str); 5] = [
        (" field", " key"),
        ("unknown variant", "unknown value"),
        ("expected i64", "expected a whole number"),
        ("expected f64", "expected a number"),
        ("expected a sequence", "expected a list in brackets"),
    ];
    let mut cause: String = plainer
        .iter()
        .fold(message.to_owned(), |text, (jargon, plain)| {
            text.replace(jargon, plain)
        });
    // serde quotes the unknown word first, then the known ones.
    let mut quoted = message.split('`').skip(1).step_by(2);
    if let Some(unknown) = quoted.next().filter(|_| message.starts_with("unknown")) {
        let likeness =
            |known: &&str| (1000.0 * strsim::jaro_winkler(&unknown.to_lowercase(), known)) as u32;
        if let Some(nearest) = quoted.max_by_key(likeness) {
            cause = format!(
                "{}; did you mean `{nearest}`?",
                cause.split(", expected").next().unwrap_or_default()
            );
        }
    } else if message.contains("escape") {
        cause += "; between ''' and ''' a backslash needs no escaping";
    }
    Problem {
        line: error.span().map(|span| line_at(text, span.start)),
        cause,
    }
}

struct Checker<'a> {
    text: &'a str,
    problems: Vec<Problem>,
}

impl Checker<'_> {
    fn require(&mut self, holds: bool, span: Range<usize>, cause: impl Into<String>) {
        if !holds {
            self.problems
                .push(Problem::at(line_at(self.text, span.start), cause));
        }
    }

    fn check(mut self, file: RubricFile) -> Result<Rubric, RubricError> {
        let points: f64 = file
            .points
            .as_ref()
            .map_or(10.0, |points| *points.get_ref());
        if let Some(given) = &file.points {
            let in_hundredths: bool = ((points * 100.0).round() - points * 100.0).abs() < 1e-6;
            self.require(
                (0.01..=1e6).contains(&points) && in_hundredths,
                given.span(),
                "`points` must be from 0.01 to 1000000, with at most two decimals",
            );
        }
        if let Some(max_len) = &file.max_len {
            let allowed: bool = (1..=limits::WORD_LENGTH as i64).contains(max_len.get_ref());
            self.require(
                allowed,
                max_len.span(),
                format!("`max_len` must be from 1 to {}", limits::WORD_LENGTH),
            );
        }
        let form_weight: f64 = self.form_weight(&file);
        let step_points: Vec<(Goal, f64)> = self.step_points(&file, points);
        let grammar: Option<Grammar> = self.grammar(&file);
        self.problems.sort_by_key(|problem| problem.line);
        let Some(grammar) = grammar.filter(|_| self.problems.is_empty()) else {
            return Err(RubricError(self.problems));
        };
        Ok(Rubric {
            title: file.title,
            points,
            grammar,
            terminals_inferred: file.terminals.is_none(),
            form: file.form,
            max_len: file.max_len.map(|max_len| max_len.into_inner() as usize),
            scoring: file.scoring,
            feedback: file.feedback,
            useless: file.useless,
            form_weight,
            working_required: file
                .working
                .is_some_and(|working| working.get_ref().required),
            step_points,
        })
    }

    fn form_weight(&mut self, file: &RubricFile) -> f64 {
        let Some(given) = &file.weights else {
            return if file.form == Form::Any { 0.0 } else { 0.4 };
        };
        let Weights { form, language } = *given.get_ref();
        let usable: bool = form >= 0.0 && language >= 0.0 && (form + language).is_normal();
        self.require(
            usable,
            given.span(),
            "the `weights` must not be negative, nor both zero",
        );
        form / (form + language)
    }

    fn step_points(&mut self, file: &RubricFile, points: f64) -> Vec<(Goal, f64)> {
        let Some(given) = &file.working else {
            return Vec::new();
        };
        let working: &Working = given.get_ref();
        let worth: [f64; 5] = [
            working.new_start,
            working.no_empty_rules,
            working.no_unit_rules,
            working.terminals_apart,
            working.long_rules_split,
        ];
        let total: f64 = worth.iter().sum();
        self.require(
            worth.iter().all(|&step| step >= 0.0),
            given.span(),
            "the points of a step must not be negative",
        );
        self.require(total <= points + 1e-9, given.span(), format!("the steps add up to {total}, which is more than the {points} `points` that they are part of"));
        self.require(
            total > 0.0 || !working.required,
            given.span(),
            "required working needs points for some step, such as `no_unit_rules = 1`",
        );
        self.require(
            file.form != Form::Any,
            given.span(),
            "`[working]` scores the steps of a conversion, and form `any` asks for none",
        );
        Goal::ALL
            .into_iter()
            .zip(worth)
            .filter(|step| step.1 > 0.0)
            .collect()
    }

    fn grammar(&mut self, file: &RubricFile) -> Option<Grammar> {
        let terminals: Option<Vec<String>> = file.terminals.as_ref().map(|given| {
            let mut seen: rustc_hash::FxHashSet<String> = rustc_hash::FxHashSet::default();
            let names: Vec<String> = given
                .get_ref()
                .iter()
                .map(|name| typing::fold(name))
                .filter(|name| seen.insert(name.clone()))
                .collect();
            self.require(
                names.iter().all(|name| !name.is_empty()),
                given.span(),
                "a terminal cannot be empty; ε needs no entry",
            );
            names
        });
        let begins: usize = file.grammar.span().start;
        // TOML drops a line break that directly follows the opening quotes.
        let skips_line: bool = self
            .text
            .get(begins + 3..)
            .is_some_and(|rest| rest.starts_with(['\r', '\n']))
            && file.grammar.span().len() > 5;
        let first_line: usize = line_at(self.text, begins) + usize::from(skips_line);
        let mut grammar: Grammar = match read_grammar(file.grammar.get_ref(), terminals.as_deref())
        {
            Ok(grammar) => grammar,
            Err(error) => {
                let in_file = |problem: Problem| {
                    Problem::at(first_line + problem.line.unwrap_or(1) - 1, problem.cause)
                };
                self.problems.extend(error.0.into_iter().map(in_file));
                return None;
            }
        };
        if let Some(start) = &file.start {
            let variable = variable_spelled(&grammar, start.get_ref());
            self.require(
                variable.is_some(),
                start.span(),
                format!("the start `{}` has no rule in the grammar", start.get_ref()),
            );
            grammar.start = variable?;
        }
        Some(grammar)
    }
}
