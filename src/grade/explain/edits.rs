//! Explanations that only go by the nearest right answer, and by how many edits away it is.

use super::case::{Case, Explanation};
use crate::grade::code::{Code, Part};
use crate::grade::finding::Finding;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grammar::edit::Edit;
use crate::grammar::form::{Family, Fault};
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Word};
use crate::language::compare::Difference;
use crate::lineage::expected::Expected;

/// The faults of form are mistakes of their own, and the edits beyond those are another.
pub(super) fn beyond_the_form(case: &mut Case<'_, '_>) -> Option<Explanation> {
    let answer = case.answer;
    let faults = answer.faults(case.task.rubric.form);
    let mut changed = case.nearest().map_or(Vec::new(), |fix| fix.changed(answer));
    changed.retain(|&rule| faults.binary_search_by_key(&rule, |it| it.0).is_err());
    // The empty word may take a new start and a copy of each of its rules, and is still one slip.
    let is_only_empty_word = case.verdict.difference.first_length().is_none();
    let edits = if is_only_empty_word {
        1
    } else {
        case.language_edits()
    };
    let mistake = unnamed(case, edits)?.at(changed);
    Some(case.explained_by(mistake))
}

/// The rules that break the form are just garbled, as `X -> b a S b` is for `X -> S B`.
pub(super) fn with_the_form(case: &mut Case<'_, '_>) -> Option<Explanation> {
    let answer = case.answer;
    (!answer.is_in(case.task.rubric.form)).then_some(())?;
    let (edits, changed) = case
        .nearest()
        .map(|it| (it.edits.len(), it.changed(answer)))?;
    let mistake = unnamed(case, edits)?.at(changed);
    Some(case.explained_by(mistake))
}

/// With no cause to name, the most telling symptom takes the charge.
fn unnamed(case: &mut Case<'_, '_>, edits: usize) -> Option<Mistake> {
    let (difference, is_conversion) = (
        &case.verdict.difference,
        case.task.rubric.form.is_conversion(),
    );
    // Where the rules are the student's own idea, a missing or a needless one is no oversight.
    let is_slip = edits == 1
        && (is_conversion
            || difference.first_length().is_none()
            || case
                .nearest()
                .is_some_and(|it| it.edits.iter().all(is_typo)));
    // A large grammar's variables are matched less surely, so its fix may do far more than is needed.
    let is_large = case.task.expected().is_none_or(Expected::is_large);
    let gravity = match is_slip {
        true => Gravity::Slips(1),
        false if is_large => Gravity::Edits(edits.min(2)),
        false => Gravity::Edits(edits),
    };
    if !is_conversion {
        let message = shortest_words(case.answer, difference);
        return Some(Mistake::new(Code::WrongLanguage, gravity, message));
    }
    let is_of_language = |it: &&Finding| !it.is_remark() && it.code.entry().part == Part::Language;
    let symptom = (case.symptoms.iter().filter(is_of_language))
        .min_by_key(|it| matches!(it.code, Code::EmptyWordLost | Code::EmptyWordGained))?;
    Some(Mistake::new(symptom.code, gravity, &symptom.message))
}

/// Whether one of several symbols is changed, or two neighbours are swapped.
fn is_typo(edit: &Edit) -> bool {
    matches!(edit, Edit::Change { old, new }
        if old.right.len() == new.right.len().max(2) && strsim::generic_damerau_levenshtein(&old.right, &new.right) <= 1)
}

fn shortest_words(answer: &Grammar, difference: &Difference) -> String {
    let clause = |(some, shortest, words): (&str, &str, &Vec<Word>)| {
        let which = if difference.is_sampled {
            some
        } else {
            shortest
        };
        Some(format!(
            "{which} word is {}",
            answer.word_text(words.first()?)
        ))
    };
    let sides = [
        ("a missing", "the shortest missing", &difference.missing),
        ("an extra", "the shortest extra", &difference.extra),
    ];
    Vec::from_iter(sides.into_iter().filter_map(clause)).join(", and ")
}

/// Under one simplification, empty or unit rules are to stay, and flat rules do not show their loss.
/// A fix that only adds rules of the model answer does.
pub(super) fn model_rules_missing(case: &mut Case<'_, '_>) -> Option<Explanation> {
    let (task, answer, form) = (case.task, case.answer, case.task.rubric.form);
    (form.family() == Family::Simplification).then_some(())?;
    let lineage = case.lineage.as_ref()?;
    let [given, model] =
        [&task.rubric.grammar, &task.model].map(|it| lineage.translated(it, answer));
    let fix = case.nearest()?;
    let added =
        (fix.edits.iter()).map(|edit| edit.new_rule().filter(|_| edit.old_rule().is_none()));
    let added: Vec<&Rule> = added.collect::<Option<_>>()?;
    let all_in = |grammar: &Grammar| added.iter().all(|rule| grammar.rules.contains(rule));
    let (code, why) = match (form.forbids(Fault::Empty), form.forbids(Fault::Unit)) {
        _ if all_in(&given) => (Code::RuleLost, "a rule was lost on the way"),
        _ if !all_in(&model) => return None,
        (true, false) => (Code::EmptyCaseMissed, "a case was missed"),
        (false, true) => (Code::UnitRulesNotCopied, "a rule was not copied"),
        _ => return None,
    };
    let first = added.first()?;
    let lack = format!("{} is missing", Printer::new(&fix.grammar).rule(first));
    let place = answer.rules.iter().position(|it| it.left == first.left);
    let mistake = Mistake::new(code, Gravity::Slips(added.len()), format!("{why}: {lack}"));
    Some(case.explained_by(mistake.near(place, lack)))
}
