//! The steps of a conversion: what each achieves, and its share of the work.

use std::collections::BTreeSet;

use super::code::Code;
use crate::grammar::form::{Fault, Form};
use crate::grammar::{Grammar, Rule, Variable};

/// What a step of the conversion achieves. The order of the steps is free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    NewStart,
    NoEmptyRules,
    NoUnitRules,
    TerminalsApart,
    LongRulesSplit,
}

pub(crate) struct GoalEntry {
    pub name: &'static str,
    /// What to say if it is left out.
    pub undone: &'static str,
    /// What the step does away with, and the finding for that.
    pub fault: Fault,
    pub code: Code,
    /// Its size beside the other steps.
    weight: u32,
    /// The mistakes that are made in this step.
    pub mistakes: &'static [Code],
}

/// In the order of [`Goal`].
static GOALS: [GoalEntry; 5] = [
    GoalEntry {
        name: "new start",
        undone: "no new start was added, so the start is on a right side",
        fault: Fault::StartOnRight,
        code: Code::StartOnRight,
        weight: 1,
        mistakes: &[],
    },
    GoalEntry {
        name: "no empty rules",
        undone: "the empty rules were not removed",
        fault: Fault::Empty,
        code: Code::EmptyRule,
        weight: 4,
        mistakes: &[
            Code::EmptyWordLost,
            Code::EmptyWordGained,
            Code::EmptyCaseMissed,
            Code::NullableMissed,
            Code::EmptyRuleDeleted,
            Code::TakenForNullable,
        ],
    },
    GoalEntry {
        name: "no unit rules",
        undone: "the unit rules were not removed",
        fault: Fault::Unit,
        code: Code::UnitRule,
        weight: 2,
        mistakes: &[Code::UnitRulesNotCopied, Code::UnitBackwards],
    },
    GoalEntry {
        name: "terminals apart",
        undone: "the terminals were not given variables of their own",
        fault: Fault::TerminalNotAlone,
        code: Code::TerminalNotAlone,
        weight: 2,
        mistakes: &[
            Code::TerminalRulesForgotten,
            Code::TerminalRuleMistyped,
            Code::VariableAsHelper,
        ],
    },
    GoalEntry {
        name: "long rules split",
        undone: "the long rules were not split",
        fault: Fault::TooLong,
        code: Code::RuleTooLong,
        weight: 2,
        mistakes: &[
            Code::WrongOrder,
            Code::HelperReused,
            Code::UndefinedVariable,
        ],
    },
];

impl Goal {
    pub const ALL: [Self; 5] = [
        Self::NewStart,
        Self::NoEmptyRules,
        Self::NoUnitRules,
        Self::TerminalsApart,
        Self::LongRulesSplit,
    ];

    pub fn entry(self) -> &'static GoalEntry {
        &GOALS[self as usize]
    }

    /// How many rules this step still has to treat.
    pub(super) fn rules_left(self, grammar: &Grammar) -> usize {
        let faults: Vec<(usize, Fault)> = grammar.faults(Form::SIPSER);
        // `S -> ε` on a start that is in use is still an empty rule to be removed.
        let leaks: bool =
            self == Self::NoEmptyRules && grammar.start_is_used() && grammar.has_empty_word();
        faults
            .iter()
            .filter(|it| it.1 == self.entry().fault)
            .count()
            + usize::from(leaks)
    }

    pub(super) fn is_met_by(self, grammar: &Grammar) -> bool {
        self.rules_left(grammar) == 0
    }
}

/// The steps that one grammar needs to reach one form.
#[derive(Debug)]
pub(super) struct Plan {
    /// The given grammar's useful rules: the others can just go.
    pub given: Grammar,
    pub has_useless: bool,
    /// Those that the given rules call for.
    pub goals: Vec<Goal>,
    /// Those that only come of doing the others.
    ensuing: Vec<Goal>,
}

impl Plan {
    pub fn new(given: &Grammar, form: Form) -> Self {
        let has_useless: bool = given.useful_rules().contains(&false);
        let mut given: Grammar = given.clone();
        given.remove_useless_rules();
        let is_asked = |goal: &Goal| match goal {
            Goal::NewStart => form.shields_start(given.has_empty_word()),
            _ => form.is_conversion(),
        };
        let goals = Goal::ALL.into_iter().filter(is_asked);
        let goals: Vec<Goal> = goals.filter(|goal| !goal.is_met_by(&given)).collect();
        let nullable: Vec<bool> = given.nullable();
        let may_shrink_to_unit = |rule: &Rule| {
            let vanishing: usize = rule.variables().filter(|it| nullable[it.index()]).count();
            vanishing == rule.right.len() && vanishing > 1
                || vanishing > 0
                    && vanishing + 1 == rule.right.len()
                    && vanishing < rule.variables().count()
        };
        let makes_units: bool =
            goals.contains(&Goal::NewStart) || given.rules.iter().any(may_shrink_to_unit);
        let is_ensuing: bool = makes_units && !goals.contains(&Goal::NoUnitRules);
        Self {
            ensuing: Vec::from_iter(is_ensuing.then_some(Goal::NoUnitRules)),
            goals,
            given,
            has_useless,
        }
    }

    /// Whether most of the given variables' names are not in the answer.
    pub fn is_renamed(&self, answer: &Grammar) -> bool {
        let lefts: BTreeSet<Variable> = self.given.rules.iter().map(|rule| rule.left).collect();
        let kept = (lefts.iter()).filter_map(|&it| answer.variable_named(self.given.name(it)));
        2 * kept.count() < lefts.len()
    }

    pub fn share_done_by(&self, listing: &Grammar) -> f64 {
        let done = self.goals.iter().filter(|goal| goal.is_met_by(listing));
        done.map(|&goal| self.share(goal)).sum()
    }

    pub fn share(&self, goal: Goal) -> f64 {
        let all: u32 = self
            .goals
            .iter()
            .chain(&self.ensuing)
            .map(|it| it.entry().weight)
            .sum();
        match self.goals.contains(&goal) {
            true => f64::from(goal.entry().weight) / f64::from(all),
            false => 0.0,
        }
    }
}
