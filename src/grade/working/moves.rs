//! Each listing beside the student's own listing before it.

use std::collections::BTreeSet;

use super::listing::overlaid;
use crate::grade::code::Code;
use crate::grade::steps::Goal;
use crate::grade::task::Task;
use crate::grade::wording::rule_texts;
use crate::grammar::canonical::Canonical;
use crate::grammar::{Grammar, Rule};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Reference};
use crate::limits;
use crate::lineage::Lineage;
use crate::lineage::expected::Expected;
use crate::locate::Stage;

/// A listing that changes the language is a step only if it has this share of the one before.
const LEAST_CARRIED: f64 = 0.4;

/// A listing that is a step from the one before it.
pub(super) struct Move {
    pub line: usize,
    /// The whole grammar, even where only a part is listed.
    pub grammar: Grammar,
    /// Whether it has the reference's language.
    pub is_right: bool,
    /// Whether it only shows the way to the next whole listing, so that `grammar` is the last one.
    pub is_fragment: bool,
    /// The steps that it brings to an end.
    pub finished: Vec<Goal>,
    /// If it changes the language of the listing before: the steps that it works on.
    risked: Vec<Goal>,
}

impl Move {
    /// The steps that the named mistakes belong to, or else one of those that it works on.
    pub fn spoils(&self, scored: &[Goal], mistakes: &[Code]) -> Vec<Goal> {
        let is_blamed = |goal: &Goal| goal.entry().mistakes.iter().any(|it| mistakes.contains(it));
        let mut blamed: Vec<Goal> = self.risked.iter().copied().filter(is_blamed).collect();
        if blamed.is_empty() {
            blamed.extend(self.risked.iter().rfind(|goal| scored.contains(goal)));
        }
        blamed
    }
}

/// How like a conversion of the listing before it a listing is.
struct Resemblance {
    carried: f64,
    /// How many different flat right sides it has that the listing before does not allow.
    foreign: usize,
}

pub(super) struct MoveFinder<'a> {
    task: &'a Task,
    /// The grammar as the student has it so far.
    current: Grammar,
    is_right: bool,
    compared: usize,
    moves: Vec<Move>,
}

impl<'a> MoveFinder<'a> {
    pub fn new(task: &'a Task) -> Self {
        Self {
            current: task.rubric.grammar.clone(),
            is_right: true,
            compared: 0,
            moves: Vec::new(),
            task,
        }
    }

    pub fn current(&self) -> &Grammar {
        &self.current
    }

    /// `is_right` says that the listing, as it stands, has the reference's language.
    pub fn visit(&mut self, stage: &Stage, is_right: bool, is_fragment: bool) {
        if is_right {
            self.step_to(stage.line, stage.grammar.clone(), true, true);
        } else if self.compared < limits::LISTINGS_COMPARED {
            self.compared += 1;
            match is_fragment {
                true => self.visit_fragment(stage),
                false => self.visit_whole(stage),
            }
        }
    }

    pub fn finish(mut self, answer: &Stage, is_right: bool) -> Vec<Move> {
        self.compared = 0;
        self.visit(answer, is_right, false);
        self.moves
    }

    fn visit_whole(&mut self, stage: &Stage) {
        let keeps = !self.is_right && self.has_same_words(&stage.grammar);
        if keeps
            || self
                .resemblance(&stage.grammar)
                .is_some_and(|it| it.carried >= LEAST_CARRIED)
        {
            self.step_to(stage.line, stage.grammar.clone(), keeps, false);
        }
    }

    /// A part may give whole rows anew, or just the rules that are added.
    fn visit_fragment(&mut self, stage: &Stage) {
        let [replaced, extended] =
            [true, false].map(|it| overlaid(&self.current, &stage.grammar, it));
        if self.has_same_words(&replaced) {
            return self.step_to(stage.line, replaced, true, self.is_right);
        }
        let is_new = extended.rules.len() > self.current.rules.len();
        let is_sound = |it: Resemblance| 2 * it.foreign < stage.grammar.rules.len();
        // It is working, but too little of the grammar to finish a step or to spoil one.
        if is_new
            && self.advanced(&replaced).next().is_some()
            && self.resemblance(&replaced).is_some_and(is_sound)
        {
            self.moves.push(Move {
                line: stage.line,
                grammar: self.current.clone(),
                is_right: false,
                is_fragment: true,
                finished: Vec::new(),
                risked: Vec::new(),
            });
        }
    }

    /// The steps that have fewer rules to treat in `next`.
    fn advanced(&self, next: &Grammar) -> impl Iterator<Item = Goal> {
        let form = self.task.rubric.form;
        Goal::towards(form)
            .filter(move |goal| goal.rules_left(next, form) < goal.rules_left(&self.current, form))
    }

    fn step_to(&mut self, line: usize, next: Grammar, keeps: bool, is_right: bool) {
        let useless = |grammar: &Grammar| grammar.useful_rules().iter().filter(|it| !**it).count();
        let advanced: Vec<Goal> = self.advanced(&next).collect();
        // Removing one empty rule may make another, and one unit rule may bring several.
        let is_rewritten = keeps && !rule_texts(&self.current).is_subset(&rule_texts(&next)) && {
            let names = |it: &Grammar| {
                it.variables
                    .iter()
                    .filter(|name| self.current.variables.contains(name))
                    .count()
            };
            names(&next) == self.current.variables.len()
        };
        let is_first_right = is_right && !self.is_right;
        if !advanced.is_empty()
            || is_rewritten
            || is_first_right
            || useless(&next) < useless(&self.current)
        {
            let mut finished = advanced.clone();
            finished.retain(|goal| goal.is_met_by(&next, self.task.rubric.form));
            let risked = match finished.is_empty() {
                _ if keeps => Vec::new(),
                true => advanced,
                false => finished.clone(),
            };
            self.moves.push(Move {
                grammar: next.clone(),
                is_fragment: false,
                line,
                is_right,
                finished,
                risked,
            });
        }
        (self.current, self.is_right) = (next, is_right);
    }

    fn resemblance(&self, next: &Grammar) -> Option<Resemblance> {
        let next = next.over(&self.current.terminals);
        let expected = Expected::new(&self.current)?;
        let lineage = Lineage::likeliest(&expected, &next).into_iter().next()?;
        let foreign: BTreeSet<_> = lineage.alignment.extra.iter().map(|it| &it.right).collect();
        Some(Resemblance {
            carried: lineage.carried(),
            foreign: foreign.len(),
        })
    }

    /// The empty word is left aside, as some books do until the end.
    fn has_same_words(&self, next: &Grammar) -> bool {
        let max_len = self.task.examiner.max_len;
        let reference = Reference::new(&self.current, false, max_len, limits::LISTING_WORK);
        let mut candidate = Candidate::new(Binary::new(&next.over(&self.current.terminals)));
        let mut comparer = reference.comparer(limits::LISTING_WORK);
        // Where the words compared are none, the rules have to tell.
        (comparer.compare(&mut candidate, reference.reached(), 0)).is_empty()
            && (!reference.first_words(1).is_empty()
                || (self.resemblance(next)).is_some_and(|it| it.carried >= 1.0 && it.foreign == 0))
    }
}

/// Whether a listing is the task or the answer with junk rules added, and so is no step.
pub(super) fn is_padded(task: &Task, listing: &Grammar, answer: &Grammar) -> bool {
    let [rules, given, last] = [listing, &task.rubric.grammar, answer].map(rule_texts);
    if rules.is_superset(&given) {
        return !task.plan.is_advanced_by(listing);
    }
    let faults = listing.faults(task.rubric.form);
    let faulty: BTreeSet<&Rule> = faults.iter().map(|it| &listing.rules[it.0]).collect();
    let mut sound = listing.clone();
    sound.rules.retain(|rule| !faulty.contains(rule));
    let [sound, answer] = [sound, answer.clone()].map(|mut it| {
        it.remove_useless_rules();
        Canonical::new(&it)
    });
    !faults.is_empty() && (rules.is_superset(&last) || sound == answer)
}
