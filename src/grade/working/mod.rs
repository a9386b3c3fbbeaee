//! The listings before the answer: where the language broke, and which steps were done.

mod listing;
mod moves;

use super::code::Code;
use super::explain::Clues;
use super::steps::Goal;
use super::task::Task;
use crate::grammar::canonical::Canonical;
use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer, Difference};
use crate::limits;
use crate::locate::Stage;
use listing::is_fragment;
use moves::{Move, MoveFinder, is_padded};

/// How many later listings are searched for the rules that one leaves out.
const LISTINGS_AHEAD: usize = 8;

/// What the working shows of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Showing {
    /// The listing on this line does it rightly.
    Done(usize),
    /// The answer is right, so it has done every step.
    Implied,
    /// The listing on this line does it, and changes the language in doing so.
    Spoilt(usize),
    NotDone,
    /// The rubric requires working, and there is none.
    NoWorking,
    /// The rubric asks for every step, and this one has no listing of its own.
    NotApart,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StepCredit {
    pub goal: Goal,
    pub worth: f64,
    pub showing: Showing,
}

impl StepCredit {
    pub fn is_earned(&self) -> bool {
        matches!(self.showing, Showing::Done(_) | Showing::Implied)
    }
}

/// The listing that broke the language for good.
#[derive(Clone, Debug)]
pub(crate) struct BadStep {
    pub line: usize,
    pub grammar: Grammar,
    /// The last listing that was right. With no line, it is the given grammar.
    pub good_line: Option<usize>,
    pub good: Grammar,
    /// A shortest word that it gets wrong, and whether that word is a missing one.
    pub counterexample: Option<(Word, bool)>,
}

/// The earlier listings, each compared with the reference, and the answer.
pub(super) struct Working<'a> {
    task: &'a Task,
    /// None where the budget ended before anything was known.
    earlier: Vec<(&'a Stage, Option<Difference>)>,
    answer: &'a Stage,
    answer_difference: &'a Difference,
}

impl<'a> Working<'a> {
    pub fn new(
        task: &'a Task,
        earlier: &'a [Stage],
        answer: &'a Stage,
        answer_difference: &'a Difference,
        comparer: &mut Comparer<'_>,
    ) -> Self {
        let max_len = task.examiner.max_len;
        let has_empty_word = |difference: &Difference| {
            difference
                .missing
                .iter()
                .chain(&difference.extra)
                .any(Vec::is_empty)
        };
        comparer.refuel(limits::WORKING_WORK + 4 * task.examiner.reference.work);
        let mut compare = |stage: &Stage| {
            let mut difference =
                comparer.compare(&mut Candidate::new(Binary::new(&stage.grammar)), max_len, 0);
            // Some books set the empty word aside and bring it back at the end.
            if !has_empty_word(answer_difference) {
                difference.missing.retain(|word| !word.is_empty());
            }
            (!difference.is_empty() || difference.checked_len == max_len).then_some(difference)
        };
        // The last ones matter most, so they get the fuel first.
        let mut earlier: Vec<(&Stage, Option<Difference>)> = earlier
            .iter()
            .rev()
            .map(|stage| (stage, compare(stage)))
            .collect();
        earlier.reverse();
        Self {
            task,
            earlier,
            answer,
            answer_difference,
        }
    }

    fn is_good(&self, at: usize) -> bool {
        self.earlier[at]
            .1
            .as_ref()
            .is_some_and(Difference::is_empty)
    }

    pub fn first_bad_step(&self) -> Option<BadStep> {
        if self.answer_difference.is_empty() || self.earlier.is_empty() {
            return None;
        }
        let last_good = (0..self.earlier.len()).rfind(|&at| self.is_good(at));
        let good = last_good.map_or(&self.task.rubric.grammar, |at| &self.earlier[at].0.grammar);
        let bad = (last_good.map_or(0, |at| at + 1)..self.earlier.len())
            .find(|&at| !self.is_partial(at, good));
        let (stage, difference) = match bad {
            Some(at) => (self.earlier[at].0, self.earlier[at].1.as_ref()?),
            None => (self.answer, self.answer_difference),
        };
        Some(BadStep {
            line: stage.line,
            grammar: stage.grammar.clone(),
            good_line: last_good.map(|at| self.earlier[at].0.line),
            good: good.clone(),
            counterexample: difference
                .counterexample()
                .map(|(word, missing)| (word.clone(), missing)),
        })
    }

    /// Whether the earlier listing at `at` only shows a part of what follows from `before`.
    fn is_partial(&self, at: usize, before: &Grammar) -> bool {
        let later = self.earlier[at + 1..].iter().take(LISTINGS_AHEAD);
        let later: Vec<&Grammar> = later
            .map(|entry| &entry.0.grammar)
            .chain([&self.answer.grammar])
            .collect();
        is_fragment(&self.earlier[at].0.grammar, before, &later)
    }

    pub fn clues(&self) -> Clues<'a> {
        let plan = &self.task.plan;
        let is_step = |at: usize| plan.is_advanced_by(&self.earlier[at].0.grammar);
        let last_right = (0..self.earlier.len()).rfind(|&at| self.is_good(at) && is_step(at));
        Clues {
            last_right: last_right.map(|at| &self.earlier[at].0.grammar),
        }
    }

    /// The listings that are a step from the one before, the answer included.
    fn moves(&self) -> Vec<Move> {
        let mut walker = MoveFinder::new(self.task);
        for (at, (stage, _)) in self.earlier.iter().enumerate() {
            if is_padded(self.task, &stage.grammar, &self.answer.grammar) {
                continue;
            }
            let is_fragment = !self.is_good(at) && self.is_partial(at, walker.current());
            walker.visit(stage, self.is_good(at), is_fragment);
        }
        walker.finish(self.answer, self.answer_difference.is_empty())
    }

    /// Judges each step that the rubric scores. `mistakes` are those named in the answer.
    pub fn step_credits(
        &self,
        is_right: bool,
        mistakes: &[Code],
        is_all_seen: bool,
    ) -> Vec<StepCredit> {
        let rubric = &self.task.rubric;
        if rubric.step_points.is_empty() {
            return Vec::new();
        }
        let moves = self.moves();
        let ends = [&rubric.grammar, &self.answer.grammar].map(Canonical::new);
        let is_an_end = |listing: &Grammar| {
            ends.contains(&Canonical::new(listing))
                || self.task.plan.steps_left(listing).next().is_none()
        };
        let takes_steps = self.task.plan.steps_left(&rubric.grammar).count() > 1;
        let is_missing = rubric.working_required
            && is_all_seen
            && takes_steps
            && moves
                .iter()
                .all(|it| !it.is_fragment && is_an_end(&it.grammar));
        let scored: Vec<Goal> = rubric.step_points.iter().map(|step| step.0).collect();
        let spoilt: Vec<(Goal, usize)> = (moves.iter())
            .flat_map(|it| {
                it.spoils(&scored, mistakes)
                    .into_iter()
                    .map(|goal| (goal, it.line))
            })
            .collect();
        let apart = shown_apart(&moves, &rubric.step_points);
        let is_apart = |goal: Goal| {
            !(rubric.every_step && is_all_seen && self.task.plan.needs(goal))
                || apart.contains(&goal)
        };
        let showing = |goal: Goal| {
            let mut meeting = moves
                .iter()
                .filter(|it| !it.is_fragment && goal.is_met_by(&it.grammar, rubric.form));
            let spoilt = spoilt.iter().find(|it| it.0 == goal);
            match (meeting.find(|it| it.is_right || spoilt.is_none()), spoilt) {
                _ if is_missing => Showing::NoWorking,
                (Some(_), _) if !is_apart(goal) => Showing::NotApart,
                (Some(done), _) => Showing::Done(done.line),
                _ if is_right => Showing::Implied,
                (None, Some(&(_, line))) => Showing::Spoilt(line),
                (None, None) => Showing::NotDone,
            }
        };
        let credit = |&(goal, worth): &(Goal, f64)| StepCredit {
            showing: showing(goal),
            goal,
            worth,
        };
        rubric.step_points.iter().map(credit).collect()
    }
}

/// The steps that have a listing of their own. One that finishes several counts for the dearest.
fn shown_apart(moves: &[Move], step_points: &[(Goal, f64)]) -> Vec<Goal> {
    let mut apart = Vec::new();
    for step in moves {
        let open = (step_points.iter())
            .filter(|it| step.finished.contains(&it.0) && !apart.contains(&it.0));
        let dearest = open.rev().max_by(|one, other| one.1.total_cmp(&other.1));
        apart.extend(dearest.map(|it| it.0));
    }
    apart
}
