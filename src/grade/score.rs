//! The arithmetic of a score. `docs/rubrics.md` says the same for teachers.

use super::rubric::{Rubric, Scoring};
use super::working::Goal;

/// The most that an answer gets which does none of the work, and one which is not right.
const NO_WORK_CEILING: f64 = 0.2;
const NOT_RIGHT_CEILING: f64 = 0.99;

/// Why a part earned its share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Basis {
    Right,
    Wrong,
    /// So many edits are left, of so many in the task.
    Edits(usize, usize),
    /// The share of words in common, up to this length.
    Overlap(usize),
    /// A listing on this line does the step.
    Shown(usize),
    NotShown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Subject {
    Form,
    Language,
    /// Form and language together, under all-or-nothing.
    Grammar,
    Step(Goal),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Part {
    pub subject: Subject,
    pub worth: f64,
    pub share: f64,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ceiling {
    NoWork,
    /// Only this share of the task's edits is done.
    LittleWork(f64),
    /// So many steps of the conversion are done, of so many.
    Steps(usize, usize),
    NotRight,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Credit {
    pub parts: Vec<Part>,
    /// The ceiling that held the total down, and its share of the points.
    pub ceiling: Option<(Ceiling, f64)>,
    pub total: f64,
    pub is_full: bool,
}

/// How far the final grammar is from right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Distance {
    pub form: (f64, Basis),
    pub language: (f64, Basis),
    /// The share of the task's edits that is done.
    pub done: f64,
    /// For a conversion that stopped on the way: the steps that it did, and those that the task has.
    pub steps: Option<(usize, usize)>,
}

impl Distance {
    pub const NONE: Self = Self {
        form: (1.0, Basis::Right),
        language: (1.0, Basis::Right),
        done: 1.0,
        steps: None,
    };

    /// The share that is earned with `edits` left, or with no known way to get there.
    pub fn share(edits: Option<usize>, task_size: usize) -> (f64, Basis) {
        match edits {
            Some(0) => (1.0, Basis::Right),
            Some(edits) => (
                1.0 - edits.min(task_size) as f64 / task_size as f64,
                Basis::Edits(edits, task_size),
            ),
            None => (0.0, Basis::Wrong),
        }
    }

    /// The most that an answer this far along can get, as a share, and why.
    fn ceiling(&self) -> (Ceiling, f64) {
        // It rises by two points for each point of work past a fifth.
        let by_edits: f64 = (2.0 * self.done - NO_WORK_CEILING).max(NO_WORK_CEILING);
        match self.steps {
            Some((done, all)) if done as f64 > by_edits * all as f64 => {
                (Ceiling::Steps(done, all), done as f64 / all as f64)
            }
            _ if self.done > 0.0 => (Ceiling::LittleWork(self.done), by_edits),
            _ => (Ceiling::NoWork, by_edits),
        }
    }

    fn is_right(&self) -> bool {
        self.form.1 == Basis::Right && self.language.1 == Basis::Right
    }
}

/// `steps` says, for each step that the rubric scores, why it is earned or not.
pub(super) fn credit(rubric: &Rubric, distance: &Distance, steps: &[Basis]) -> Credit {
    let step_parts = rubric
        .step_points
        .iter()
        .zip(steps)
        .map(|(&(goal, worth), &basis)| Part {
            subject: Subject::Step(goal),
            worth,
            share: if basis == Basis::NotShown { 0.0 } else { 1.0 },
            basis,
        });
    let for_steps: f64 = rubric.step_points.iter().map(|step| step.1).sum();
    let rest: f64 = (rubric.points - for_steps).max(0.0);
    let part = |subject: Subject, weight: f64, (share, basis): (f64, Basis)| Part {
        subject,
        worth: rest * weight,
        share,
        basis,
    };
    let mut parts: Vec<Part> = match rubric.scoring {
        Scoring::AllOrNothing => vec![part(
            Subject::Grammar,
            1.0,
            if distance.is_right() {
                (1.0, Basis::Right)
            } else {
                (0.0, Basis::Wrong)
            },
        )],
        _ => vec![
            part(Subject::Form, rubric.form_weight, distance.form),
            part(
                Subject::Language,
                1.0 - rubric.form_weight,
                distance.language,
            ),
        ],
    };
    let sum = |parts: &[Part]| {
        parts
            .iter()
            .fold(0.0, |sum, part| sum + part.worth * part.share)
    };
    let for_grammar: f64 = sum(&parts);
    parts.extend(step_parts);
    parts.retain(|part| part.worth > 0.0);
    if distance.is_right() && !steps.contains(&Basis::NotShown) {
        return Credit {
            parts,
            ceiling: None,
            total: rubric.points,
            is_full: true,
        };
    }
    let (reason, for_work): (Ceiling, f64) = distance.ceiling();
    let mut total: f64 = sum(&parts);
    let mut ceiling: Option<(Ceiling, f64)> = None;
    if rubric.scoring == Scoring::Partial && for_grammar > for_work * rest {
        total += for_work * rest - for_grammar;
        ceiling = Some((reason, for_work));
    }
    if total > NOT_RIGHT_CEILING * rubric.points {
        total = NOT_RIGHT_CEILING * rubric.points;
        ceiling = Some((Ceiling::NotRight, NOT_RIGHT_CEILING));
    }
    Credit {
        parts,
        ceiling,
        total: rounded_down(total),
        is_full: false,
    }
}

/// To hundredths, forgiving the error of binary fractions.
pub(crate) fn rounded_down(points: f64) -> f64 {
    (points * 100.0 + 1e-6).floor() / 100.0
}
