//! Naming the mistakes that changed an answer's language.
//!
//! Whatever the helper names and the order of the steps, a conversion with its helpers put back
//! comes to the same *flat* rules: the given ones, with empty and unit rules removed. So the answer
//! is unfolded and set beside those. Each kind of mistake in `kinds` then claims the missing and
//! extra rules that it accounts for. A diagnosis stands only if undoing it gives a right answer.

mod alignment;
mod carried;
mod casting;
mod clues;
mod expected;
mod fuel;
mod inquiry;
mod kinds;
mod mend;
mod replay;
mod retouch;
mod roles;
mod rows;
mod unfold;

use super::code::Code;
use super::mended::Fix;
use super::mistake::Mistake;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Rule};
use crate::limits;
use alignment::RuleWorth;
pub(super) use carried::LITTLE_CARRIED;
pub(super) use clues::Clues;
pub(super) use expected::Expected;
use fuel::Fuel;
use inquiry::Inquiry;

/// With more mistakes than this, it is not checked that each of them changes the language.
const MOST_CHECKED: usize = 4;
/// These describe a difference without explaining it.
const UNEXPLAINED: [Code; 3] = [Code::RuleAdded, Code::RuleLost, Code::RuleMistyped];

pub(super) struct Diagnosis {
    pub mistakes: Vec<Mistake>,
    /// False where so much is amiss that the mistakes may be chance patterns.
    pub is_plausible: bool,
    /// The share of the given grammar that the answer carries over.
    pub carried: f64,
    /// The answer with the mistakes in its helpers undone. Its rules keep their indices.
    pub draft: Grammar,
    /// None if undoing the mistakes does not give a right answer. They are then not to be named.
    pub fix: Option<Fix>,
}

/// How like a conversion of some grammar a listing is.
pub(super) struct Resemblance {
    pub carried: f64,
    /// How many different flat right sides it has that the grammar does not allow.
    pub foreign: usize,
}

impl Expected {
    /// None if the answer cannot be unfolded within the limits. `confirm` checks a mended answer.
    pub(super) fn diagnose(
        &self,
        answer: &Grammar,
        form: Form,
        clues: &Clues<'_>,
        mut confirm: impl FnMut(Grammar) -> Option<Fix>,
    ) -> Option<Diagnosis> {
        let fuel = Fuel::new(limits::DIAGNOSIS_WORK);
        let mut inquiry: Inquiry<'_> = Inquiry::new(self, answer, clues, &fuel)?;
        kinds::find_all(&mut inquiry, form);
        fuel.spend(0)?;
        let carried: f64 = share_carried(&inquiry);
        let mut fix_sparing = |spared: &[Rule]| {
            let fixes = mend::mended(&inquiry, form, spared).into_iter();
            (fixes.filter_map(&mut confirm)).min_by_key(|fix| fix.edits.len())
        };
        let mut fix: Option<Fix> = fix_sparing(&[]);
        let mut mistakes: Vec<Mistake> = Vec::new();
        let mut spared: Vec<Rule> = Vec::new();
        let is_checked: bool =
            fix.is_some() && (2..=MOST_CHECKED).contains(&inquiry.mistakes.len());
        for (mistake, differences) in inquiry.mistakes.iter().rev() {
            // A rule may be lost or added with no effect on the language, and is no mistake then.
            let more: Vec<Rule> = [&spared[..], differences].concat();
            let may_be_harmless: bool = is_checked && !differences.is_empty();
            match may_be_harmless.then(|| fix_sparing(&more)).flatten() {
                Some(smaller)
                    if Some(smaller.edits.len()) < fix.as_ref().map(|it| it.edits.len()) =>
                {
                    (fix, spared) = (Some(smaller), more);
                }
                _ => mistakes.insert(0, mistake.clone()),
            }
        }
        Some(Diagnosis {
            is_plausible: is_plausible(mistakes.iter(), inquiry.is_renamed),
            mistakes,
            carried,
            draft: inquiry.draft,
            fix,
        })
    }

    pub(super) fn resemblance(&self, listing: &Grammar, work: usize) -> Option<Resemblance> {
        let (fuel, clues) = (Fuel::new(work), Clues::default());
        let mut inquiry: Inquiry<'_> = Inquiry::new(self, listing, &clues, &fuel)?;
        let mut foreign: Vec<&[_]> = (inquiry.alignment.with(RuleWorth::Extra))
            .map(|it| &it.rule.right[..])
            .collect();
        foreign.sort_unstable();
        foreign.dedup();
        let foreign: usize = foreign.len();
        kinds::find_all(&mut inquiry, Form::HOPCROFT);
        Some(Resemblance {
            carried: share_carried(&inquiry),
            foreign,
        })
    }
}

fn share_carried(inquiry: &Inquiry<'_>) -> f64 {
    let mistakes = inquiry.mistakes.iter().map(|it| &it.0);
    carried::share(inquiry, is_plausible(mistakes, inquiry.is_renamed))
}

/// Among many unexplained differences some will fit a pattern by chance, and all the more where
/// the variables' roles are a guess.
fn is_plausible<'a>(mistakes: impl Iterator<Item = &'a Mistake>, is_renamed: bool) -> bool {
    let (unexplained, named): (Vec<&Mistake>, Vec<&Mistake>) =
        mistakes.partition(|it| UNEXPLAINED.contains(&it.code));
    let doubt: usize = unexplained.iter().map(|it| it.charges()).sum::<usize>() + named.len();
    doubt <= if is_renamed { 2 } else { 3 }
        || (unexplained.is_empty() && !is_renamed && doubt <= MOST_CHECKED)
}
