//! The variable that takes over a left recursion has to be optional, and has to repeat. Each repair
//! is tried, and is named if it makes the answer right.

use super::case::{Case, Explanation};
use crate::grade::code::Code;
use crate::grade::fix::{self, Fix};
use crate::grade::mistake::{Gravity, Mistake};
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// So many of the student's own variables are tried as the one that takes over a left recursion.
const MOST_TAILS: usize = 6;

pub(super) fn explain(case: &mut Case<'_, '_>) -> Option<Explanation> {
    case.task.removes_left_recursion().then_some(())?;
    case.verdict.difference.first_length()?;
    let (mistake, fix) = repaired(case)?;
    (fix.edits.len() == 1 || case.language_edits() > 1).then(|| Explanation {
        mistakes: vec![mistake],
        fix: Some(fix),
        draft: case.answer.clone(),
    })
}

fn repaired(case: &mut Case<'_, '_>) -> Option<(Mistake, Fix)> {
    let (task, answer) = (case.task, case.answer);
    let (used, sole) = (answer.used(), answer.sole_right_sides());
    let is_own = |it: &Variable| case.given(*it).is_none();
    let is_for_terminal = |it: &Variable| {
        let mut users = answer.rules.iter().filter(|rule| rule.uses(*it));
        sole[it.index()].is_some_and(|right| right.len() == 1)
            && users.any(|rule| rule.right.last() != Some(&Symbol::Variable(*it)))
    };
    let mut tails: Vec<Variable> = (answer.all_variables().filter(is_own))
        .filter(|&it| {
            used[it.index()] && it != answer.start && answer.rules_of(it).next().is_some()
        })
        .collect();
    tails.sort_by_key(is_for_terminal);
    tails.truncate(MOST_TAILS);
    let together: Vec<Variable> = tails
        .iter()
        .copied()
        .filter(|it| !is_for_terminal(it))
        .collect();
    let groups = tails
        .chunks(1)
        .chain((together.len() > 1).then_some(&together[..]));
    let repairs = groups.flat_map(|group| [(group, false), (group, true)]);
    repairs.into_iter().find_map(|(group, repeats)| {
        let mut repaired = answer.clone();
        let added = group.iter().flat_map(|&tail| match repeats {
            true => repeating(answer, tail),
            false => vec![Rule::new(tail, [])],
        });
        repaired.set_rules(answer.rules.iter().cloned().chain(added));
        let fix = fix::confirmed(
            task,
            answer,
            repaired.normalized(task.rubric.form).ok()?,
            case.comparer,
        )?;
        let missing = fix.edits.iter().rev().find_map(|edit| edit.new_rule())?;
        let lack = format!("{} is missing", Printer::new(&fix.grammar).rule(missing));
        let named = group.iter().find(|&&it| it == missing.left);
        let why = if repeats {
            "must be able to repeat"
        } else {
            "must be optional wherever it stands"
        };
        let message = format!(
            "{} takes over a left recursion, so it {why}: {lack}",
            answer.name(*named.unwrap_or(&group[0]))
        );
        let place = answer
            .rules
            .iter()
            .position(|rule| rule.left == missing.left);
        let gravity = if repeats {
            Gravity::Method
        } else {
            Gravity::Slips(fix.edits.len())
        };
        Some((
            Mistake::new(Code::TailRulesMissed, gravity, message).near(place, lack),
            fix,
        ))
    })
}

fn repeating(answer: &Grammar, tail: Variable) -> Vec<Rule> {
    let again = Symbol::Variable(tail);
    let once = answer
        .rules_of(tail)
        .filter(|rule| rule.right.last() != Some(&again));
    once.map(|rule| Rule::new(tail, [&rule.right[..], &[again]].concat()))
        .collect()
}
