//! What is wrong with an answer's rules and words, each tied to the student's own lines.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::code::{Code, Part};
use super::mistake::{GUESS, Gravity, Mistake};
use super::steps::Goal;
use crate::document::Line;
use crate::grammar::plain::Printer;
use crate::locate::Reading;

/// One finding points at no more places than this, and counts the rest.
const MOST_MARKS: usize = 1_000;
/// Of a longer line, only this many bytes on either side of a mark are kept.
const LONGEST_LINE: usize = 100;
const MARGIN: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub code: Code,
    pub role: Role,
    /// None if it costs nothing.
    pub cost: Option<Cost>,
    /// Whether the message and the labels say what to write.
    pub(super) reveals_fix: bool,
    pub message: String,
    pub marks: Vec<Mark>,
    pub unmarked: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// What the student did wrong. Only these cost points.
    Mistake(Gravity),
    /// An effect of a mistake.
    Symptom,
    /// Something harmless.
    Remark,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cost {
    pub points: f64,
    pub ground: Ground,
    /// It would be more, but no more could be lost.
    pub is_capped: bool,
    /// How many of the points are those of steps in the working.
    pub for_steps: f64,
    /// What the rubric's `round` took off the points, or added if it is negative.
    pub rounded_off: f64,
}

impl Cost {
    pub(super) fn new(points: f64, ground: Ground) -> Self {
        Self {
            points,
            ground,
            is_capped: false,
            for_steps: 0.0,
            rounded_off: 0.0,
        }
    }

    /// As much of it as is `left`.
    pub(super) fn taken_from(mut self, left: &mut f64) -> Self {
        (self.is_capped, self.points) = (self.points > *left + 1e-9, self.points.min(*left));
        *left -= self.points;
        self
    }
}

/// Why a mistake costs what it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ground {
    Slips(usize),
    /// And so many slips on top, for further edits.
    Method(usize),
    StepLeftOut(Goal),
    /// The rubric sets the deduction, which is taken so many times.
    Rubric(usize),
    /// With so little of the work, this share is the most that can be had.
    Ceiling(f64),
    /// So many of the rules that a step has to treat are left, of so many.
    StepUnfinished(Goal, usize, usize),
    /// The share of words in common, up to this length.
    Overlap(f64, usize),
    AllOrNothing,
    /// Only points for the working are lost.
    Steps,
    /// A wrong answer never gets full marks.
    NotRight,
}

/// A stretch of one of the student's lines.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub line: usize,
    pub text: String,
    pub span: Range<usize>,
    pub label: String,
}

impl Finding {
    pub(super) fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            role: Role::Symptom,
            cost: None,
            reveals_fix: false,
            message: message.into(),
            marks: Vec::new(),
            unmarked: 0,
        }
    }

    pub fn is_mistake(&self) -> bool {
        matches!(self.role, Role::Mistake(..))
    }

    pub(super) fn gravity(&self) -> Option<Gravity> {
        match self.role {
            Role::Mistake(gravity) => Some(gravity),
            _ => None,
        }
    }

    pub fn is_remark(&self) -> bool {
        self.role == Role::Remark
    }

    pub fn points(&self) -> f64 {
        self.cost.map_or(0.0, |cost| cost.points)
    }

    /// Graver mistakes are told first, and of equally grave ones those that change the language.
    pub(super) fn rank(&self) -> (u8, bool) {
        let is_of_form = self.code.entry().part != Part::Language;
        match self.role {
            Role::Mistake(_)
                if [Code::TaskHandedBack, Code::WrongLanguage].contains(&self.code) =>
            {
                (0, false)
            }
            Role::Mistake(Gravity::Ceiling(GUESS)) if self.code == Code::RulesNotCarried => {
                (0, true)
            }
            Role::Mistake(Gravity::Ceiling(_)) => (3, false),
            Role::Mistake(Gravity::Slips(1) | Gravity::StepLeftOut(Goal::NewStart)) => {
                (2, is_of_form)
            }
            Role::Mistake(_) => (1, is_of_form),
            Role::Symptom => (4, false),
            Role::Remark => (5, false),
        }
    }

    pub(super) fn hide_fix(&mut self) {
        if self.reveals_fix {
            self.code.entry().summary.clone_into(&mut self.message);
            self.marks.iter_mut().for_each(|mark| mark.label.clear());
        }
    }
}

/// A reading and the lines that it was read from.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub reading: &'a Reading,
    pub lines: &'a [Line],
}

impl Page<'_> {
    /// A finding that points at rules, by index. None if there are none.
    pub fn finding(
        &self,
        code: Code,
        message: impl Into<String>,
        rules: &[usize],
    ) -> Option<Finding> {
        rules.first()?;
        let printer = Printer::new(&self.reading.grammar);
        let marks: Vec<Mark> = rules
            .iter()
            .take(MOST_MARKS)
            .map(|&rule| self.mark(rule, printer.rule(&self.reading.grammar.rules[rule])))
            .collect();
        Some(Finding {
            marks,
            unmarked: rules.len().saturating_sub(MOST_MARKS),
            ..Finding::new(code, message)
        })
    }

    /// The `mistakes`, and after them those `symptoms` that they do not already tell. A mistake
    /// that is only known by a symptom points where that does.
    pub fn findings(&self, mistakes: &[Mistake], mut symptoms: Vec<Finding>) -> Vec<Finding> {
        let mut findings: Vec<Finding> = mistakes.iter().map(|it| self.charged(it)).collect();
        let marks = findings.iter().flat_map(|it| &it.marks);
        let taken: FxHashSet<_> = marks.map(|it| (it.line, it.span.clone())).collect();
        for finding in &mut findings {
            let told = match finding.code {
                Code::NewlyUnreachable => Code::UselessRule,
                code => code,
            };
            for mut symptom in symptoms.extract_if(.., |it| it.code == told) {
                if symptom.message == finding.message && told.entry().part == Part::Language {
                    finding.reveals_fix = false;
                    symptom
                        .marks
                        .retain(|it| !taken.contains(&(it.line, it.span.clone())));
                    if !symptom.marks.is_empty() {
                        (finding.marks, finding.unmarked) = (symptom.marks, symptom.unmarked);
                    }
                }
            }
        }
        findings.extend(symptoms);
        findings.sort_by_key(Finding::rank);
        findings
    }

    fn charged(&self, mistake: &Mistake) -> Finding {
        let grammar = &self.reading.grammar;
        let labelled = |&rule: &usize| match mistake.culprits.len() {
            1 => (rule, Printer::new(grammar).rule(&grammar.rules[rule])),
            _ => (rule, String::new()),
        };
        let mut places: Vec<(usize, String)> = mistake.culprits.iter().map(labelled).collect();
        places.extend(mistake.gaps.iter().cloned());
        let mut seen: FxHashSet<usize> = FxHashSet::default();
        places.retain(|place| seen.insert(place.0));
        let unmarked = places.len().saturating_sub(MOST_MARKS);
        let marks = places
            .into_iter()
            .take(MOST_MARKS)
            .map(|(rule, label)| self.mark(rule, label));
        Finding {
            role: Role::Mistake(mistake.gravity),
            reveals_fix: mistake.code.entry().part == Part::Language
                && mistake.code != Code::WrongLanguage
                || mistake.code == Code::TerminalReplacedAlone,
            marks: marks.collect(),
            unmarked,
            ..Finding::new(mistake.code, &mistake.message)
        }
    }

    fn mark(&self, rule: usize, label: String) -> Mark {
        let place = &self.reading.places[rule];
        let text = self.lines.get(place.index).map_or("", |line| &line.text);
        let start = text.floor_char_boundary(place.span.start);
        let end = text.floor_char_boundary(place.span.end.clamp(start, start + LONGEST_LINE));
        let (from, to) = match text.len() {
            length if length <= LONGEST_LINE => (0, length),
            _ => (
                text.floor_char_boundary(start.saturating_sub(MARGIN)),
                text.ceil_char_boundary(end + MARGIN),
            ),
        };
        let [before, after] = [from > 0, to < text.len()].map(|cut| if cut { "..." } else { "" });
        let text = format!("{before}{}{after}", text[from..to].replace('\t', " "));
        Mark {
            line: place.line,
            text,
            span: start - from + before.len()..end - from + before.len(),
            label,
        }
    }
}
