//! Mistakes that look like a rule that was not removed, and are something else.

use std::collections::BTreeSet;

use super::case::{Case, Explanation};
use crate::grade::code::Code;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::wording::listed;
use crate::grammar::form::Fault;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};

/// The terminal that is all that a variable derives.
pub(super) fn letter_of(grammar: &Grammar, variable: Variable) -> Option<Terminal> {
    let mut rules = grammar.rules_of(variable);
    rules.next()?.letter().filter(|_| rules.next().is_none())
}

/// Those of the answer's `units` that the student made, each with the mistake behind it.
pub(super) fn of_unit_rules(
    case: &Case<'_, '_>,
    explanation: &Explanation,
    units: &[usize],
) -> Vec<Mistake> {
    let mistyped = variables_for_letters(case, explanation, units);
    let mut others = units.to_vec();
    others.retain(|rule| mistyped.iter().all(|it| !it.culprits.contains(rule)));
    mistyped
        .into_iter()
        .chain(replaced_alone(case, &explanation.draft, &others))
        .collect()
}

/// `X -> A` for `X -> a`, where A has so many rules that the language happens to stay the same.
fn variables_for_letters(
    case: &Case<'_, '_>,
    explanation: &Explanation,
    units: &[usize],
) -> Option<Mistake> {
    let (answer, fixed) = (case.answer, &explanation.fix.as_ref()?.grammar);
    let meant = |&index: &usize| {
        let rule = &answer.rules[index];
        let is_suspect = letter_of(&explanation.draft, rule.unit()?).is_none()
            && answer.rules_of(rule.left).count() == 1
            && rule.left != answer.start
            && case.given(rule.left).is_none();
        let letter = letter_of(fixed, rule.left).filter(|_| is_suspect)?;
        Some((index, Rule::new(rule.left, [Symbol::Terminal(letter)])))
    };
    let found: Vec<(usize, Rule)> = units.iter().filter_map(meant).collect();
    let (first, right) = found.first()?;
    let [old, new] = [&answer.rules[*first], right].map(|rule| Printer::new(fixed).rule(rule));
    let message = format!("a terminal's rule is mistyped: {old} should be {new}");
    Some(Mistake::slip(Code::TerminalRuleMistyped, message).at(found.iter().map(|it| it.0)))
}

/// `S -> X` beside `X -> a`, for `S -> a`.
fn replaced_alone(case: &Case<'_, '_>, draft: &Grammar, units: &[usize]) -> Option<Mistake> {
    let (answer, given) = (case.answer, &case.task.plan.given);
    case.task
        .rubric
        .form
        .forbids(Fault::TerminalNotAlone)
        .then_some(())?;
    // A unit rule of the task that was not removed looks the same, and so does one that removing an
    // empty rule leaves. If there is any other unit rule, it is that step which was not done.
    let may_be_alone = |variable: Variable| {
        (given.rules.iter()).any(|it| it.uses(variable) && it.variables().count() == it.right.len())
    };
    let sole = draft.sole_right_sides();
    let is_helper =
        |it: &Variable| sole[it.index()].is_some() && !case.given(*it).is_some_and(may_be_alone);
    let helpers = units
        .iter()
        .map(|&at| answer.rules[at].unit().filter(is_helper));
    let helpers: Vec<Variable> = helpers.collect::<Option<_>>()?;
    let (first, letter) =
        (units.iter().zip(helpers)).find_map(|(&at, it)| Some((at, letter_of(draft, it)?)))?;
    let printer = Printer::new(answer);
    let rule = &answer.rules[first];
    let message = format!(
        "a terminal that stands alone needs no variable: {} should have stayed {}",
        printer.rule(rule),
        printer.rule(&Rule::new(rule.left, [Symbol::Terminal(letter)]))
    );
    Some(Mistake::of_method(Code::TerminalReplacedAlone, message).at(units.iter().copied()))
}

/// Replacing a terminal everywhere also turns its own rule into `X -> X`. That is one mistake.
pub(super) fn merge_replaced_terminals(answer: &Grammar, mistakes: &mut Vec<Mistake>) {
    let is_loop = |&at: &usize| (answer.rules.get(at)).is_some_and(|it| it.unit() == Some(it.left));
    let loops = (mistakes.iter())
        .position(|it| it.code == Code::TerminalRuleMistyped && it.culprits.iter().all(is_loop));
    let replaced = (mistakes.iter()).position(|it| it.code == Code::TerminalReplacedAlone);
    if let (Some(loops), Some(replaced)) = (loops, replaced) {
        let absorbed = mistakes[loops].clone();
        mistakes[replaced].message += ", and so should the terminals' own rules";
        mistakes[replaced].absorb(absorbed);
        mistakes.remove(loops);
    }
}

/// Says more closely why rules are useless. Only the wording rests on names.
pub(super) fn of_useless_rules(case: &Case<'_, '_>, mut mistake: Mistake) -> Mistake {
    let (answer, given) = (case.answer, &case.task.plan.given);
    if !case.task.rubric.form.forbids(Fault::Useless) {
        // The rubric asks for it on top of the form, so it is no step of the exercise.
        mistake.gravity = Gravity::Slips(1);
        if let Some(symptom) = (case.symptoms.iter()).find(|it| it.code.is_about_useless_rules()) {
            (mistake.code, mistake.message) = (symptom.code, symptom.message.clone());
        }
        return mistake;
    }
    let (was_reached, ends) = (given.reachable_from(given.start), answer.generating());
    let name = |&at: &usize| answer.name(answer.rules[at].left);
    let is_cut_off = |at: &usize| {
        answer.rules[*at].variables().all(|used| ends[used.index()])
            && (given.variable_named(name(at))).is_some_and(|it| was_reached[it.index()])
    };
    if !mistake.culprits.is_empty() && mistake.culprits.iter().all(is_cut_off) {
        let names: BTreeSet<&str> = mistake.culprits.iter().map(name).collect();
        mistake.code = Code::NewlyUnreachable;
        mistake.message = format!(
            "{} cannot be reached any more, now that other rules have gone",
            listed(&Vec::from_iter(names))
        );
    }
    mistake
}
