//! The steps of a conversion: what each achieves, and its share of the work.

use super::code::Code;
use crate::grammar::Grammar;
use crate::grammar::form::{Fault, Form};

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
        fault: Fault::StartOnRight,
        code: Code::StartOnRight,
        weight: 1,
        mistakes: &[],
    },
    GoalEntry {
        name: "no empty rules",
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
        fault: Fault::Unit,
        code: Code::UnitRule,
        weight: 2,
        mistakes: &[Code::UnitRulesNotCopied, Code::UnitBackwards],
    },
    GoalEntry {
        name: "terminals apart",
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
        let faults: Vec<(usize, Fault)> = grammar.faults(Form::Sipser);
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
    pub goals: Vec<Goal>,
}

impl Plan {
    pub fn new(given: &Grammar, form: Form) -> Self {
        let mut given: Grammar = given.clone();
        given.remove_useless_rules();
        let is_asked = |goal: &Goal| match goal {
            Goal::NewStart => form.shields_start(given.has_empty_word()),
            _ => form != Form::Any,
        };
        let goals = Goal::ALL.into_iter().filter(is_asked);
        Self {
            goals: goals.filter(|goal| !goal.is_met_by(&given)).collect(),
            given,
        }
    }

    pub fn share(&self, goal: Goal) -> f64 {
        let all: u32 = self.goals.iter().map(|it| it.entry().weight).sum();
        match self.goals.contains(&goal) {
            true => f64::from(goal.entry().weight) / f64::from(all),
            false => 0.0,
        }
    }
}
