//! Why an answer is wrong: the mistakes that it is charged for, and the fix that goes with them.
//!
//! Each detector proposes an explanation of the wrong language, and the faults of form complete it.
//! The one that supposes the fewest mistakes is chosen. Ceilings are then added for work that is
//! not there at all.

mod case;
mod ceilings;
mod clues;
mod diagnosis;
mod edits;
mod flaws;
mod form;
mod inquiry;
mod kinds;
mod lookalikes;
mod share;
mod tail;
pub(crate) mod trace;

use super::finding::Finding;
use super::fix::{self, Fix};
use super::mistake::{Gravity, Mistake};
use super::score::Tariff;
use super::task::Task;
use crate::grammar::Grammar;
use crate::grammar::canonical::Sorted;
use crate::grammar::form::Family;
use crate::language::compare::Comparer;
use crate::language::verdict::Verdict;
use crate::lineage::Lineage;
use case::{Case, Explanation};
pub(super) use clues::Clues;
use trace::{Basis, ScoreTrace};

type Detector = fn(&mut Case<'_, '_>) -> Option<Explanation>;

/// Of two explanations of one size, the earlier says more about how the mistake came about.
const DETECTORS: [(Basis, Detector); 6] = [
    (Basis::RepairedTail, tail::explain),
    (Basis::FlawedTask, flaws::explain),
    (Basis::FlatRules, diagnosis::explain),
    (Basis::ModelRules, edits::model_rules_missing),
    (Basis::Edits, edits::beyond_the_form),
    (Basis::GarbledRules, edits::with_the_form),
];

pub(super) struct Explained {
    /// They point at the rules as they were written.
    pub mistakes: Vec<Mistake>,
    pub fix: Option<Fix>,
    pub trace: ScoreTrace,
}

pub(super) fn explain(
    task: &Task,
    answer: &Grammar,
    verdict: &Verdict,
    symptoms: &[Finding],
    clues: &Clues<'_>,
    comparer: &mut Comparer<'_>,
) -> Explained {
    let sorted = Sorted::new(answer);
    let lineages =
        (task.expected()).map_or(Vec::new(), |it| Lineage::likeliest(it, &sorted.grammar));
    let mut case = Case {
        answer: &sorted.grammar,
        lineage: lineages.first().cloned(),
        nearest: None,
        takes_one_edit: None,
        task,
        verdict,
        symptoms,
        clues,
        comparer,
    };
    let (mut chosen, mut trace) = choose(&mut case);
    let mut lineage = lineages.first();
    for other in lineages
        .iter()
        .skip(1)
        .filter(|_| task.keeps_given_rules() && !verdict.is_equal())
    {
        if chosen.size() == 1 && trace.is_named() {
            break;
        }
        case.lineage = Some(other.clone());
        let (explanation, its_trace) = choose(&mut case);
        // A worse fit has to earn its place: with fewer mistakes, or with a name for no more edits.
        let edits = |it: &Explanation| it.fix.as_ref().map_or(usize::MAX, |fix| fix.edits.len());
        let names_them =
            its_trace.is_named() && !trace.is_named() && edits(&explanation) <= edits(&chosen);
        if explanation.size() < chosen.size() + usize::from(names_them) {
            (chosen, trace, lineage) = (explanation, its_trace, Some(other));
        }
    }
    case.lineage = lineage.cloned();
    ceilings::apply(&mut case, &mut chosen, &mut trace);
    if let Some(by_name) = by_name(&mut case, &chosen) {
        (chosen, trace) = by_name;
    }
    let restored = |fix: Fix| Fix::new(answer, sorted.restored(&fix.grammar), task);
    Explained {
        mistakes: (chosen.mistakes.into_iter())
            .map(|it| it.reindexed(&sorted.rules))
            .collect(),
        fix: chosen.fix.filter(|it| case.stands(it)).map(restored),
        trace,
    }
}

/// The smallest explanation, and a record of all that were considered.
fn choose(case: &mut Case<'_, '_>) -> (Explanation, ScoreTrace) {
    let mut trace = ScoreTrace::new(case);
    let mut best: Option<Explanation> = None;
    for (basis, detector) in DETECTORS.into_iter().filter(|_| !case.verdict.is_equal()) {
        let is_unbeatable = match best.as_ref().map(Explanation::size) {
            Some(2) if case.answer.is_in(case.task.rubric.form) && basis > Basis::FlatRules => {
                !case.is_one_edit_from_right()
            }
            size => size == Some(1),
        };
        if is_unbeatable {
            break;
        }
        let Some(mut explanation) = detector(case) else {
            continue;
        };
        one_rule_is_no_step(case, &mut explanation);
        let explanation = form::complete(case, explanation);
        let is_better = best
            .as_ref()
            .is_none_or(|it| explanation.size() < it.size());
        trace.record(basis, &explanation, is_better);
        best = if is_better { Some(explanation) } else { best };
    }
    let chosen = best.unwrap_or_else(|| {
        let nearest = case.nearest().cloned();
        let mut explanation = form::alone(case, nearest);
        // The fix follows the advice for the faults, though a stranger one may be smaller.
        let by_the_book = fix::mechanical(case.task, case.answer)
            .and_then(|it| fix::confirmed(case.task, case.answer, it, case.comparer));
        explanation.fix = by_the_book.or(explanation.fix);
        trace.record(Basis::Form, &explanation, true);
        explanation
    });
    (chosen, trace)
}

/// What one edit puts right is a mistake of method at worst, unless its step is the whole exercise.
fn one_rule_is_no_step(case: &mut Case<'_, '_>, explanation: &mut Explanation) {
    for mistake in &mut explanation.mistakes {
        if matches!(mistake.gravity, Gravity::StepLeftOut(_))
            && case.task.rubric.form.family() != Family::Simplification
            && case.is_one_edit_from_right()
        {
            mistake.gravity = Gravity::Method;
        }
    }
}

/// Taking each variable for the given one of its name is the likeliest to tell what the student did.
/// But names may only move a score by one slip, so that is all that they can gain, and they never lose.
fn by_name(case: &mut Case<'_, '_>, chosen: &Explanation) -> Option<(Explanation, ScoreTrace)> {
    let found = case.lineage.as_ref()?;
    let named = Lineage::by_name(found.expected, case.answer)?;
    (named.matching != found.matching
        && 2 * named.alignment.written.len() > found.alignment.written.len())
    .then_some(())?;
    case.lineage = Some(named);
    let (mut explanation, mut trace) = choose(case);
    ceilings::apply(case, &mut explanation, &mut trace);
    let tariff = Tariff::usual(&case.task.rubric, &case.task.plan);
    let gain = tariff.loss(&chosen.mistakes) - tariff.loss(&explanation.mistakes);
    (-1e-9..=tariff.slip() + 1e-9)
        .contains(&gain)
        .then_some((explanation, trace))
}
