//! The listings before the answer: where the language broke, and which steps were done.

use std::collections::BTreeSet;

use super::task::Task;
use crate::grammar::form::{Fault, Form};
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer, Difference};
use crate::locate::Stage;

/// Steps for all the listings of one file together, beyond a few times what the reference took.
const FUEL: u64 = 2_000_000;

/// What a step of the conversion achieves. The order of the steps is free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    NewStart,
    NoEmptyRules,
    NoUnitRules,
    TerminalsApart,
    LongRulesSplit,
}

impl Goal {
    pub const ALL: [Self; 5] = [
        Self::NewStart,
        Self::NoEmptyRules,
        Self::NoUnitRules,
        Self::TerminalsApart,
        Self::LongRulesSplit,
    ];

    pub fn name(self) -> &'static str {
        [
            "new start",
            "no empty rules",
            "no unit rules",
            "terminals apart",
            "long rules split",
        ][self as usize]
    }

    /// Of the steps that `given` needs to reach `form`: how many `answer` has done, and how many there are.
    pub(super) fn progress(given: &Grammar, answer: &Grammar, form: Form) -> (usize, usize) {
        let is_asked =
            |goal: &Self| *goal != Self::NewStart || form.shields_start(given.has_empty_word());
        let needed: Vec<Self> = Self::ALL
            .into_iter()
            .filter(is_asked)
            .filter(|goal| !goal.is_met_by(given))
            .collect();
        let done = needed.iter().filter(|goal| goal.is_met_by(answer));
        (done.count(), needed.len())
    }

    fn is_met_by(self, grammar: &Grammar) -> bool {
        let fault: Fault = [
            Fault::StartOnRight,
            Fault::Empty,
            Fault::Unit,
            Fault::TerminalNotAlone,
            Fault::TooLong,
        ][self as usize];
        // `S -> ε` on a start that is in use is still an empty rule to be removed.
        let leaks: bool =
            self == Self::NoEmptyRules && grammar.start_is_used() && grammar.has_empty_word();
        !leaks
            && grammar
                .faults(Form::Sipser)
                .iter()
                .all(|found| found.1 != fault)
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

impl BadStep {
    pub(super) fn came_after(&self, goal: Goal) -> bool {
        self.good_line.is_some() && goal.is_met_by(&self.good)
    }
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
        let max_len: usize = task.examiner.max_len;
        let has_empty_word = |difference: &Difference| {
            difference
                .missing
                .iter()
                .chain(&difference.extra)
                .any(Vec::is_empty)
        };
        comparer.refuel(FUEL + 4 * task.examiner.reference.work);
        let mut compare = |stage: &Stage| {
            let mut difference: Difference =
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
        let last_good: Option<usize> = (0..self.earlier.len()).rfind(|&at| self.is_good(at));
        let good: &Grammar =
            last_good.map_or(&self.task.rubric.grammar, |at| &self.earlier[at].0.grammar);
        let bad: Option<usize> = (last_good.map_or(0, |at| at + 1)..self.earlier.len())
            .find(|&at| !self.is_partial(at, good));
        let (stage, difference): (&Stage, &Difference) = match bad {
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

    /// A listing only shows a part if it leaves out something of `good` that a later one has again.
    fn is_partial(&self, at: usize, good: &Grammar) -> bool {
        let grammar: &Grammar = &self.earlier[at].0.grammar;
        let later = || {
            self.earlier[at + 1..]
                .iter()
                .take(8)
                .map(|entry| &entry.0.grammar)
                .chain([&self.answer.grammar])
        };
        let (own, before): (BTreeSet<&str>, BTreeSet<&str>) =
            (left_sides(grammar), left_sides(good));
        let comes_back = |name: &&str| later().any(|next| left_sides(next).contains(name));
        let (rules, good_rules): (BTreeSet<String>, BTreeSet<String>) =
            (rule_texts(grammar), rule_texts(good));
        let restored: usize = later()
            .map(|next| {
                rule_texts(next)
                    .intersection(&good_rules)
                    .filter(|rule| !rules.contains(*rule))
                    .count()
            })
            .max()
            .unwrap_or(0);
        let few: bool = 2 * rules.len() < good_rules.len().min(self.answer.grammar.rules.len());
        few || restored > 0 && (rules.is_subset(&good_rules) || restored > 1)
            || before.difference(&own).any(comes_back)
    }

    /// The listings on the way: neither the given grammar nor the answer, and not plainly wrong.
    fn shows_a_step(&self) -> bool {
        let ends: [BTreeSet<String>; 2] =
            [&self.task.rubric.grammar, &self.answer.grammar].map(rule_texts);
        let counts =
            |&at: &usize| self.is_good(at) || self.is_partial(at, &self.task.rubric.grammar);
        (0..self.earlier.len())
            .filter(counts)
            .any(|at| !ends.contains(&rule_texts(&self.earlier[at].0.grammar)))
    }

    /// Whether the rubric wants working, the task takes more than one step, and none is shown.
    pub fn is_missing(&self) -> bool {
        let steps: usize = Goal::ALL[1..]
            .iter()
            .filter(|goal| !goal.is_met_by(&self.task.rubric.grammar))
            .count();
        self.task.rubric.working_required && steps > 1 && !self.shows_a_step()
    }

    /// The line of the first listing that meets `goal` and has the reference's language.
    /// A goal that the given grammar meets already counts once some other step is done.
    pub fn line_that_meets(&self, goal: Goal) -> Option<usize> {
        let given: &Grammar = &self.task.rubric.grammar;
        let good = (0..self.earlier.len())
            .filter(|&at| self.is_good(at))
            .map(|at| self.earlier[at].0);
        let advances = |stage: &&Stage| {
            Goal::ALL
                .iter()
                .any(|goal| goal.is_met_by(&stage.grammar) && !goal.is_met_by(given))
        };
        let mut stages = good
            .chain(self.answer_difference.is_empty().then_some(self.answer))
            .filter(advances);
        stages
            .find(|stage| goal.is_met_by(&stage.grammar))
            .map(|stage| stage.line)
    }
}

fn left_sides(grammar: &Grammar) -> BTreeSet<&str> {
    grammar
        .rules
        .iter()
        .map(|rule| grammar.name(rule.left))
        .collect()
}

fn rule_texts(grammar: &Grammar) -> BTreeSet<String> {
    let printer: Printer<'_> = Printer::new(grammar);
    grammar
        .rules
        .iter()
        .map(|rule| printer.rule(rule))
        .collect()
}
