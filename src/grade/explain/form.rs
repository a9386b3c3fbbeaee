//! The mistakes behind the faults of form: a step left out, or a rule overlooked. A rule with several
//! faults is one mistake, and none if it is already blamed for what it does to the language.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::case::{Case, Explanation};
use super::lookalikes::{self, letter_of};
use crate::grade::code::Code;
use crate::grade::fix::Fix;
use crate::grade::mistake::{GUESS, Gravity, Mistake};
use crate::grade::steps::Goal;
use crate::grammar::form::{Family, Fault};
use crate::grammar::{Grammar, Rule, Variable};
use crate::language::binary::Binary;
use crate::language::cyk;
use crate::language::verdict::Engine;

/// For an answer whose language is right, or has no explanation.
pub(super) fn alone(case: &mut Case<'_, '_>, fix: Option<Fix>) -> Explanation {
    let explanation = Explanation {
        mistakes: Vec::new(),
        draft: case.answer.clone(),
        fix,
    };
    complete(case, explanation)
}

/// Adds the mistakes of form to an explanation of the language.
pub(super) fn complete(case: &mut Case<'_, '_>, mut explanation: Explanation) -> Explanation {
    let faults = faults(case, &explanation);
    if faults.is_empty() {
        return explanation;
    }
    let is_one_rule = is_one_rule(case, &faults);
    // A garbled rule may have the very fault that the task had.
    if (!is_one_rule || case.verdict.is_equal())
        && let Some(mistake) = handed_back(case)
    {
        explanation.mistakes = vec![mistake.at(faults.iter().map(|it| it.0))];
        return explanation;
    }
    let needs_empty_rules = needs(case, &explanation.draft, Fault::Empty);
    let inspection = Inspection {
        case,
        explanation: &explanation,
        needs_empty_rules,
        is_one_rule,
        faults,
    };
    let mistakes = inspection.mistakes();
    explanation.mistakes.extend(mistakes);
    lookalikes::merge_replaced_terminals(case.answer, &mut explanation.mistakes);
    explanation
}

/// Without those that go away when other rules are fixed, as a rule does that is useless only for
/// want of another.
fn faults(case: &Case<'_, '_>, explanation: &Explanation) -> Vec<(usize, Fault)> {
    let (answer, form) = (case.answer, case.task.rubric.form);
    let mut faults = answer.faults(form);
    if case.task.forbids_useless() && !form.forbids(Fault::Useless) {
        let useless = Fault::Useless.rules_in(answer).into_iter();
        faults.extend(useless.map(|at| (at, Fault::Useless)));
    }
    let is_blamed =
        |rule: &usize| (explanation.mistakes.iter()).any(|it| it.culprits.contains(rule));
    let changed = explanation.fix.as_ref().map(|fix| fix.changed(answer));
    faults.retain(|(rule, fault)| match fault {
        Fault::StartOnRight => form.shields_start(case.task.plan.given.has_empty_word()),
        // `X -> X` for `X -> a` is no sign that unit rules were left.
        Fault::Empty | Fault::Unit | Fault::LeadingVariable if is_blamed(rule) => false,
        _ => (changed.as_ref()).is_none_or(|it| it.binary_search(rule).is_ok()),
    });
    faults
}

/// Whether the answer is right but for one rule. An empty or a left-recursive rule may stand for
/// a whole step, and so may any rule under a simplification.
fn is_one_rule(case: &mut Case<'_, '_>, faults: &[(usize, Fault)]) -> bool {
    let is_equal = case.verdict.is_equal();
    let is_small = |it: &(usize, Fault)| {
        it.0 == faults[0].0 && !matches!(it.1, Fault::Empty | Fault::LeftRecursion)
    };
    match case.task.rubric.form.family() {
        Family::Simplification if is_equal => false,
        _ => is_equal && faults.iter().all(is_small) || case.is_one_edit_from_right(),
    }
}

/// Whether the grammar would lose a word of the language, other than ε, with its empty or unit rules.
/// If not, the rules that replace them are there.
fn needs(case: &mut Case<'_, '_>, grammar: &Grammar, fault: Fault) -> bool {
    let used = grammar.used();
    let mut stripped = grammar.clone();
    stripped.rules.retain(|rule| match fault {
        Fault::Empty => !(rule.right.is_empty() && used[rule.left.index()]),
        _ => rule.unit().is_none(),
    });
    if stripped.rules.len() == grammar.rules.len() {
        return false;
    }
    let verdict = (case.task.examiner).examine_with(Engine::Sets, &stripped, case.comparer);
    let (binary, mut lost) = (Binary::new(grammar), verdict.difference.missing.iter());
    lost.any(|word| !word.is_empty() && cyk::accepts(&binary, word))
}

/// Some if no step is any further on than in the task. Names and dead rules make no difference,
/// and a new start is too little.
fn handed_back(case: &mut Case<'_, '_>) -> Option<Mistake> {
    let (plan, form) = (&case.task.plan, case.task.rubric.form);
    let answer = plan.part_to_convert(case.answer);
    let steps = || (plan.goals.iter()).filter(|&&it| it != Goal::NewStart || plan.goals.len() == 1);
    let is_shorter =
        |goal: &Goal| goal.rules_left(&answer, form) < goal.rules_left(&plan.given, form);
    (steps().next().is_some() && !steps().any(is_shorter)).then_some(())?;
    for fault in steps().map(|it| it.entry().fault) {
        let is_replaced = matches!(fault, Fault::Empty | Fault::Unit)
            && !needs(case, &answer, fault)
            && needs(case, &plan.given, fault);
        (!is_replaced).then_some(())?;
    }
    let is_tidied = plan.has_useless && !case.answer.useful_rules().contains(&false);
    let has_new_start = plan.goals.contains(&Goal::NewStart) && !answer.start_is_used();
    let (ceiling, rest) = match (is_tidied, has_new_start) {
        (true, _) => (GUESS, "only its useless rules were removed"),
        (false, true) => (GUESS, "only a new start was added"),
        (false, false) => (0.0, "none of the steps is done"),
    };
    let message = format!("the grammar was not converted: {rest}");
    Some(Mistake::new(
        Code::TaskHandedBack,
        Gravity::Ceiling(ceiling),
        message,
    ))
}

struct Inspection<'a, 'b, 'c> {
    case: &'a Case<'b, 'c>,
    explanation: &'a Explanation,
    faults: Vec<(usize, Fault)>,
    /// Whether the answer's empty rules do work that variants should have taken over.
    needs_empty_rules: bool,
    is_one_rule: bool,
}

impl Inspection<'_, '_, '_> {
    fn mistakes(&self) -> Vec<Mistake> {
        let (case, explanation) = (self.case, self.explanation);
        let blamed = explanation.mistakes.iter().flat_map(|it| &it.culprits);
        let mut taken: BTreeSet<usize> = blamed.copied().collect();
        let mut mistakes =
            lookalikes::of_unit_rules(case, explanation, &self.rules_for(Goal::NoUnitRules));
        taken.extend(mistakes.iter().flat_map(|it| &it.culprits));
        let mut steps = Goal::ALL.map(|goal| {
            let mut rules = self.rules_for(goal);
            rules.retain(|it| goal != Goal::NoUnitRules || !taken.contains(it));
            (goal, self.is_left_out(goal, &rules), rules)
        });
        let is_recursion_left = steps[Goal::NoLeftRecursion as usize].1;
        // Useless rules need no other step, and a new start changes no rule.
        steps.sort_by_key(|(goal, is_left_out, rules)| {
            (
                *goal != Goal::NoUselessRules,
                *goal == Goal::NewStart,
                !is_left_out,
                rules.len(),
            )
        });
        for (goal, is_left_out, mut rules) in steps {
            rules.retain(|&rule| taken.insert(rule));
            // No substitution can put a terminal first while a left recursion is there.
            let is_blocked = goal == Goal::TerminalFirst && is_recursion_left;
            if is_left_out && !self.is_one_rule || !rules.is_empty() && !is_blocked {
                mistakes.push(self.mistake(goal, &rules, is_left_out));
            }
        }
        mistakes
    }

    /// The rules that a step still has to treat.
    fn rules_for(&self, goal: Goal) -> Vec<usize> {
        let (answer, form) = (self.case.answer, self.case.task.rubric.form);
        let is_useless = |rule: usize| self.faults.contains(&(rule, Fault::Useless));
        let faults = self.faults.iter().filter(|it| it.1 == goal.entry().fault);
        let mut rules: Vec<usize> = faults.map(|it| it.0).collect();
        rules.retain(|&it| goal == Goal::NoUselessRules || !is_useless(it));
        // The start may have an empty rule, but not in order to vanish from other rules.
        let leaks = goal == Goal::NoEmptyRules
            && form.forbids(Fault::Empty)
            && !form.lets_used_start_vanish()
            && self.needs_empty_rules
            && answer.start_is_used();
        let leak = (answer.rules.iter()).position(|it| *it == Rule::new(answer.start, []));
        rules.extend(leak.filter(|it| leaks && !rules.contains(it)));
        rules
    }

    fn mistake(&self, goal: Goal, rules: &[usize], is_left_out: bool) -> Mistake {
        let unfinished = self.unfinished(goal, rules);
        let is_left_out = is_left_out && unfinished.is_none();
        let gravity = match goal {
            _ if is_left_out && self.is_one_rule => Gravity::Method,
            _ if is_left_out => Gravity::StepLeftOut(goal),
            // These leave work undone in other rules too.
            Goal::NoLeftRecursion | Goal::NoUnitRules => Gravity::Method,
            Goal::NoEmptyRules if self.needs_empty_rules => Gravity::Method,
            Goal::NoEmptyRules => Gravity::Slips(1),
            _ => Gravity::Slips(self.different(rules.iter().copied())),
        };
        let entry = goal.entry();
        let message = if is_left_out {
            entry.undone
        } else {
            entry.code.entry().summary
        };
        let mistake = Mistake::new(entry.code, unfinished.unwrap_or(gravity), message);
        let mistake = mistake.at(rules.iter().copied());
        match goal {
            Goal::NoUselessRules => lookalikes::of_useless_rules(self.case, mistake),
            _ => mistake,
        }
    }

    /// Where a step is all or much of the exercise, what is left of it costs its part.
    fn unfinished(&self, goal: Goal, rules: &[usize]) -> Option<Gravity> {
        let (plan, fix) = (&self.case.task.plan, self.explanation.fix.as_ref());
        let adds_rules = fix.is_none_or(|fix| fix.edits.iter().any(|it| it.new_rule().is_some()));
        let is_work = goal == Goal::NoUselessRules || goal != Goal::NewStart && adds_rules;
        let (left, all) = (rules.len(), goal.rules_left(&plan.given, plan.form));
        (plan.form.family() == Family::Simplification && is_work && (1..all).contains(&left))
            .then_some(Gravity::StepUnfinished(goal, left, all))
    }

    /// How many different right sides the rules have.
    fn different(&self, rules: impl Iterator<Item = usize>) -> usize {
        let rights = rules.map(|rule| &self.case.answer.rules[rule].right);
        rights.collect::<FxHashSet<_>>().len()
    }

    /// Whether the task needs the step, and more of it is left than done. `rules` have its fault.
    fn is_left_out(&self, goal: Goal, rules: &[usize]) -> bool {
        let (answer, plan) = (self.case.answer, &self.case.task.plan);
        if rules.is_empty() || !plan.goals.contains(&goal) {
            return false;
        }
        let is_helper = |own: Variable| own != answer.start && self.case.given(own).is_none();
        let count = |test: &dyn Fn(&Rule) -> bool| {
            self.different((0..answer.rules.len()).filter(|&at| test(&answer.rules[at])))
        };
        let left = self.different(rules.iter().copied());
        let all = goal.rules_left(&plan.given, plan.form);
        match goal {
            Goal::NewStart => true,
            Goal::NoEmptyRules => {
                // One that was only passed on to another variable shows work on the step.
                let was_there = |&&at: &&usize| {
                    let given = self.case.given(answer.rules[at].left);
                    given.is_none_or(|it| plan.given.rules.contains(&Rule::new(it, [])))
                };
                self.needs_empty_rules && 2 * rules.iter().filter(was_there).count() > all
            }
            Goal::NoUnitRules => 2 * rules.len() > all,
            Goal::NoUselessRules => rules.len() >= all,
            Goal::NoLeftRecursion => {
                2 * answer.left_recursive().len() > plan.given.left_recursive().len()
            }
            Goal::TerminalFirst => {
                let is_done = |rule: &Rule| rule.right.len() > 1 && rule.leader().is_none();
                let was_done = plan.given.rules.iter().filter(|it| is_done(it)).count();
                2 * rules.len() > all && left + was_done >= count(&is_done)
            }
            Goal::TerminalsApart | Goal::LaterTerminalsApart => {
                let stands_in =
                    |own| is_helper(own) && letter_of(&self.explanation.draft, own).is_some();
                left > count(&|rule| rule.right.len() > 1 && rule.variables().any(stands_in))
            }
            Goal::LongRulesSplit => {
                left > count(&|rule| is_helper(rule.left) && rule.right.len() > 1)
            }
        }
    }
}
