//! Naming mistakes by the flat rules that are missing or extra.
//!
//! Each kind of mistake in `kinds` claims the differences that it accounts for. The diagnosis stands
//! only if undoing it gives a right answer.

use super::case::{Case, Explanation};
use super::inquiry::Inquiry;
use super::kinds;
use crate::grade::fix::{self, Fix, rebuild};
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::steps::Plan;
use crate::grammar::Rule;
use crate::grammar::form::Family;
use crate::limits;
use crate::lineage::Lineage;
use crate::lineage::fuel::Fuel;

/// With more mistakes than this, it is not checked that each of them changes the language.
const MOST_CHECKED: usize = 4;
/// Among more than this, patterns come by chance, or the variables are matched wrongly.
const MOST_BELIEVED: usize = 8;

pub(super) fn explain(case: &mut Case<'_, '_>) -> Option<Explanation> {
    let (task, answer, form) = (case.task, case.answer, case.task.rubric.form);
    let lineage = case.lineage.as_ref().filter(|_| task.keeps_given_rules())?;
    let fuel = Fuel::new(limits::DIAGNOSIS_WORK);
    let mut inquiry = Inquiry::new(lineage, answer, case.clues, &fuel)?;
    kinds::find_all(&mut inquiry, form);
    fuel.spend(0)?;
    let (found, draft) = (inquiry.mistakes, inquiry.draft);
    (found.iter().map(|it| it.0.size()).sum::<usize>() <= MOST_BELIEVED).then_some(())?;
    let of_draft = Lineage {
        alignment: inquiry.alignment,
        ..lineage.clone()
    };
    // The flat rules have all simplifications done, which is more than one of them asks for.
    let mut model =
        (form.family() == Family::Simplification).then(|| lineage.translated(&task.model, answer));
    let mut fix_sparing = |spared: &[Rule]| {
        let mended = rebuild::mended(&of_draft, [answer, &draft], form, spared, &fuel);
        (mended.into_iter().chain(model.take()))
            .filter_map(|it| fix::confirmed(task, answer, it, case.comparer))
            .min_by_key(|fix| fix.edits.len())
    };
    let mut fix = fix_sparing(&[])?;
    let (mut mistakes, mut spared) = (Vec::new(), Vec::new());
    let is_checked = (2..=MOST_CHECKED).contains(&found.len());
    for (mistake, differences) in found.into_iter().rev() {
        // A rule may be lost or added with no effect on the language, and is no mistake then.
        let more = [&spared[..], &differences].concat();
        let without = (is_checked && !differences.is_empty()).then(|| fix_sparing(&more));
        match without
            .flatten()
            .filter(|it| it.edits.len() < fix.edits.len())
        {
            Some(smaller) => (fix, spared) = (smaller, more),
            None => mistakes.insert(0, mistake),
        }
    }
    let mistakes = of_this_exercise(mistakes, &task.plan, &fix);
    (!mistakes.is_empty()).then_some(Explanation {
        fix: Some(fix),
        mistakes,
        draft,
    })
}

fn of_this_exercise(mut mistakes: Vec<Mistake>, plan: &Plan, fix: &Fix) -> Vec<Mistake> {
    if !mistakes.iter().all(|it| plan.has_room_for(it.code)) {
        // What looks like a mistake in a step that this exercise lacks may be the effect of one in its own.
        let has_cause = mistakes.iter().any(|it| plan.is_of_a_step(it.code));
        mistakes.retain(|it| has_cause && plan.has_room_for(it.code));
    }
    for mistake in &mut mistakes {
        // One lost rule whose helper has several is one slip, though it stands for several.
        if let Gravity::Slips(count) = &mut mistake.gravity {
            *count = fix.edits.len().clamp(1, *count);
        }
    }
    mistakes
}
