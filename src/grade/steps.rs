//! The steps of a conversion: what each achieves, and its share of the work.

use super::code::Code;
use crate::grammar::form::{Family, Fault, Form};
use crate::grammar::stage::ConversionStage;
use crate::grammar::{Grammar, Rule};

/// What a step of the conversion achieves. The order of the steps is free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    NewStart,
    NoEmptyRules,
    NoUnitRules,
    TerminalsApart,
    LongRulesSplit,
    NoUselessRules,
    NoLeftRecursion,
    TerminalFirst,
    LaterTerminalsApart,
}

pub(crate) struct GoalEntry {
    pub name: &'static str,
    /// Its key under `[working]`.
    pub key: &'static str,
    stage: ConversionStage,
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
static GOALS: [GoalEntry; 9] = [
    GoalEntry {
        name: "new start",
        key: "new_start",
        stage: ConversionStage::NewStart,
        undone: "no new start was added, so the start is on a right side",
        fault: Fault::StartOnRight,
        code: Code::StartOnRight,
        weight: 1,
        mistakes: &[],
    },
    GoalEntry {
        name: "no empty rules",
        key: "no_empty_rules",
        stage: ConversionStage::RemoveEmpty,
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
        key: "no_unit_rules",
        stage: ConversionStage::RemoveUnits,
        undone: "the unit rules were not removed",
        fault: Fault::Unit,
        code: Code::UnitRule,
        weight: 2,
        mistakes: &[Code::UnitRulesNotCopied, Code::UnitBackwards],
    },
    GoalEntry {
        name: "terminals apart",
        key: "terminals_apart",
        stage: ConversionStage::IsolateTerminals,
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
        key: "long_rules_split",
        stage: ConversionStage::SplitLong,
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
    GoalEntry {
        name: "no useless rules",
        key: "no_useless_rules",
        stage: ConversionStage::RemoveUseless,
        undone: "the useless rules were not removed",
        fault: Fault::Useless,
        code: Code::UselessRule,
        weight: 2,
        mistakes: &[],
    },
    GoalEntry {
        name: "no left recursion",
        key: "no_left_recursion",
        stage: ConversionStage::RemoveLeftRecursion,
        undone: "the left recursion was not removed",
        fault: Fault::LeftRecursion,
        code: Code::LeftRecursion,
        weight: 4,
        mistakes: &[
            Code::TailRulesMissed,
            Code::LeftRecursionDeleted,
            Code::LeftRecursionMirrored,
        ],
    },
    GoalEntry {
        name: "terminal first",
        key: "terminal_first",
        stage: ConversionStage::SubstituteLeaders,
        undone: "the variables that begin right sides were not substituted",
        fault: Fault::LeadingVariable,
        code: Code::LeadingVariable,
        weight: 3,
        mistakes: &[Code::SubstitutionCaseMissed],
    },
    GoalEntry {
        name: "terminals apart",
        key: "terminals_apart",
        stage: ConversionStage::IsolateLaterTerminals,
        undone: "the later terminals were not given variables of their own",
        fault: Fault::TerminalNotFirst,
        code: Code::TerminalNotFirst,
        weight: 2,
        mistakes: &[
            Code::TerminalRulesForgotten,
            Code::TerminalRuleMistyped,
            Code::VariableAsHelper,
        ],
    },
];

impl Goal {
    pub const ALL: [Self; 9] = [
        Self::NewStart,
        Self::NoEmptyRules,
        Self::NoUnitRules,
        Self::TerminalsApart,
        Self::LongRulesSplit,
        Self::NoUselessRules,
        Self::NoLeftRecursion,
        Self::TerminalFirst,
        Self::LaterTerminalsApart,
    ];

    pub fn entry(self) -> &'static GoalEntry {
        &GOALS[self as usize]
    }

    /// The steps on the way to `form`. Useless rules just go, unless the form is about them.
    pub fn towards(form: Form) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |goal| {
            form.definition().stages.contains(&goal.entry().stage)
                && (*goal != Self::NoUselessRules || form.forbids(Fault::Useless))
        })
    }

    /// How many rules this step still has to treat.
    pub(super) fn rules_left(self, grammar: &Grammar, form: Form) -> usize {
        let rules = self.entry().fault.rules_in(grammar);
        if self != Self::NoEmptyRules {
            return rules.len();
        }
        // `S -> ε` on a start that is in use is still an empty rule to be removed.
        let stays = form.lets_used_start_vanish() || !grammar.start_is_used();
        let is_left = |&&at: &&usize| !(stays && grammar.rules[at].left == grammar.start);
        rules.iter().filter(is_left).count()
    }

    pub(super) fn is_met_by(self, grammar: &Grammar, form: Form) -> bool {
        self.rules_left(grammar, form) == 0
    }
}

/// The steps that one grammar needs to reach one form.
#[derive(Debug)]
pub(super) struct Plan {
    pub form: Form,
    /// Only its useful rules, where the others can just go.
    pub given: Grammar,
    pub has_useless: bool,
    /// Whether useless rules are left aside. They are not where they are all that is to be done.
    is_trimmed: bool,
    /// Those that the given rules call for.
    pub goals: Vec<Goal>,
    /// Those that only come of doing the others.
    ensuing: Vec<Goal>,
}

impl Plan {
    pub fn new(given: &Grammar, form: Form) -> Self {
        let has_useless = given.useful_rules().contains(&false);
        let mut useful = given.clone();
        useful.remove_useless_rules();
        let is_trimmed = form.family() != Family::Simplification && !useful.is_in(form);
        let given = if is_trimmed { useful } else { given.clone() };
        let is_asked = |goal: &Goal| match goal {
            Goal::NewStart => form.shields_start(given.has_empty_word()),
            _ => form.forbids(goal.entry().fault),
        };
        let goals = Goal::ALL.into_iter().filter(is_asked);
        let goals: Vec<Goal> = goals.filter(|goal| !goal.is_met_by(&given, form)).collect();
        let nullable = given.nullable();
        let may_shrink_to_unit = |rule: &Rule| {
            let vanishing = rule.variables().filter(|it| nullable[it.index()]).count();
            vanishing == rule.right.len() && vanishing > 1
                || vanishing > 0
                    && vanishing + 1 == rule.right.len()
                    && vanishing < rule.variables().count()
        };
        let makes_units =
            goals.contains(&Goal::NewStart) || given.rules.iter().any(may_shrink_to_unit);
        let makes_leaders = (Fault::LeftRecursion.rules_in(&given).into_iter()).any(|at| {
            let rule = &given.rules[at];
            rule.leader() != Some(rule.left)
                || rule.right.get(1).is_some_and(|it| it.variable().is_some())
        });
        let ensuing = [
            (Goal::NoUnitRules, makes_units),
            (Goal::TerminalFirst, makes_leaders),
        ]
        .into_iter()
        .filter(|(goal, is_made)| *is_made && is_asked(goal) && !goals.contains(goal));
        Self {
            ensuing: ensuing.map(|it| it.0).collect(),
            goals,
            given,
            has_useless,
            is_trimmed,
            form,
        }
    }

    /// What is compared with `given`, to tell how far a listing has come.
    pub fn part_to_convert(&self, listing: &Grammar) -> Grammar {
        let mut part = listing.clone();
        if self.is_trimmed && !part.has_no_words() {
            part.remove_useless_rules();
        }
        part
    }

    /// Whether some step has fewer rules to treat in `listing` than in the task.
    pub fn is_advanced_by(&self, listing: &Grammar) -> bool {
        let part = self.part_to_convert(listing);
        Goal::towards(self.form)
            .any(|it| it.rules_left(&part, self.form) < it.rules_left(&self.given, self.form))
    }

    /// Whether the step is called for, by the given rules or by doing the other steps.
    pub fn needs(&self, goal: Goal) -> bool {
        self.goals.contains(&goal) || self.ensuing.contains(&goal)
    }

    pub fn share_done_by(&self, listing: &Grammar) -> f64 {
        let done = self
            .goals
            .iter()
            .filter(|goal| goal.is_met_by(listing, self.form));
        done.map(|&goal| self.share(goal)).sum()
    }

    /// The steps of the form that are still to do in `listing`. A new start is too small to count.
    pub fn steps_left(&self, listing: &Grammar) -> impl Iterator<Item = Goal> {
        Goal::towards(self.form)
            .filter(move |&it| it != Goal::NewStart && !it.is_met_by(listing, self.form))
    }

    pub fn is_of_a_step(&self, code: Code) -> bool {
        Goal::towards(self.form).any(|goal| goal.entry().mistakes.contains(&code))
    }

    /// Whether the mistake can be made in this exercise, and is not one of a step that it lacks.
    pub fn has_room_for(&self, code: Code) -> bool {
        [Code::WrongOrder, Code::UndefinedVariable].contains(&code)
            || self.is_of_a_step(code)
            || !Goal::ALL
                .iter()
                .any(|goal| goal.entry().mistakes.contains(&code))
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
