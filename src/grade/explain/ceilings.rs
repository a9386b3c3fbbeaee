//! The most that an answer can get which lacks much of the work: no work, no credit.

use std::slice;

use super::case::{Case, Explanation};
use super::form;
use super::share::{ENOUGH, Share};
use super::trace::ScoreTrace;
use crate::grade::code::Code;
use crate::grade::mistake::{GUESS, Gravity, Mistake};
use crate::grade::score::Tariff;
use crate::grammar::Rule;
use crate::grammar::form::{Family, Fault};

/// An answer with no more than this share of a right one is a guess.
const LITTLE: f64 = 1.0 / 3.0;

/// Adds the ceilings that hold the answer down.
pub(super) fn apply(
    case: &mut Case<'_, '_>,
    explanation: &mut Explanation,
    trace: &mut ScoreTrace,
) {
    if case.verdict.is_equal() {
        return;
    }
    let share = *trace.share.insert(Share::measure(case, explanation));
    let few_new_rules = for_new_rules(case, &explanation.mistakes);
    match for_share(case, share.largest()) {
        // Where no grammar was given there is one mistake, which takes the ceiling's place.
        Some(ceiling) if !case.task.rubric.form.is_conversion() => {
            let tariff = Tariff::usual(&case.task.rubric, &case.task.plan);
            if tariff.loss(slice::from_ref(&ceiling)) > tariff.loss(&explanation.mistakes) {
                explanation.mistakes[0].gravity = ceiling.gravity;
            }
        }
        // Any pattern in a guess is chance, and its fix would be a rewrite.
        Some(ceiling) if ceiling.gravity == Gravity::Ceiling(GUESS) => {
            *explanation = form::alone(case, None);
            explanation.mistakes.push(ceiling);
        }
        ceiling => (explanation.mistakes).extend(ceiling.into_iter().chain(few_new_rules)),
    }
}

/// A guess's ceiling where `way` is 0, rising evenly to none where it is 1.
fn ceiling(way: f64) -> f64 {
    GUESS + way.clamp(0.0, 1.0) * (1.0 - GUESS)
}

/// For an answer that has this `share` of a right one.
fn for_share(case: &Case<'_, '_>, share: f64) -> Option<Mistake> {
    // Steps that the working does rightly are no guess. Where they have points, they get those.
    let shown = (case.clues.last_right)
        .filter(|_| case.task.rubric.step_points.is_empty())
        .map_or(0.0, |it| case.task.plan.share_done_by(it));
    let ceiling = ceiling((share - LITTLE) / (ENOUGH - LITTLE)).max(shown);
    let message = match ceiling <= GUESS {
        true => "this is not a conversion of the given grammar: few of its rules are in the answer",
        false => "much of the given grammar is not in the answer",
    };
    (ceiling < 1.0).then(|| Mistake::new(Code::RulesNotCarried, Gravity::Ceiling(ceiling), message))
}

/// Where removing empty or unit rules is the exercise, the rules that replace them are all the work.
fn for_new_rules(case: &Case<'_, '_>, mistakes: &[Mistake]) -> Option<Mistake> {
    let (form, lineage) = (case.task.rubric.form, case.lineage.as_ref()?);
    let is_of_the_step =
        |it: &Mistake| case.task.plan.is_of_a_step(it.code) || it.gravity != Gravity::Slips(1);
    (form.family() == Family::Simplification && mistakes.iter().any(is_of_the_step))
        .then_some(())?;
    let expected = lineage.expected;
    let is_new = |rule: &&Rule| {
        let left = if rule.left == expected.new_start {
            expected.given.start
        } else {
            rule.left
        };
        let mut sources = expected
            .sources(rule)
            .iter()
            .map(|&it| &expected.given.rules[it]);
        lineage.matching.is_compared(rule.left, expected)
            && sources.all(|source| {
                form.forbids(Fault::Empty) && source.right != rule.right
                    || form.forbids(Fault::Unit) && source.left != left
            })
    };
    let new: Vec<&Rule> = expected.rules.iter().filter(is_new).collect();
    let is_there = |rule: &&&Rule| !lineage.alignment.missing.contains(rule);
    let (done, all) = (new.iter().filter(is_there).count(), new.len());
    let message =
        format!("of the new rules that this exercise calls for, the answer has {done} of {all}");
    // Half of them lift the ceiling.
    let gravity = Gravity::Ceiling(ceiling(2.0 * done as f64 / all as f64));
    (2 * done < all).then(|| Mistake::new(Code::NewRulesMissing, gravity, message))
}
