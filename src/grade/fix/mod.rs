//! The nearest right answer: the fewest edits to the student's own rules.
//!
//! Cheap constructions give an upper bound: the mechanical fix of the form, the answer rebuilt to
//! have the expected flat rules, and the model answer in the student's names. A search guided by
//! counterexamples then looks for anything smaller. Whatever wins is confirmed before it is returned.

mod candidates;
mod changes;
mod gaps;
mod long_words;
pub(super) mod rebuild;
pub(super) mod retouch;
mod search;

use rustc_hash::FxHashSet;

use super::task::Task;
use crate::grammar::edit::{self, Edit};
use crate::grammar::{Grammar, Rule};
use crate::language::compare::Comparer;
use crate::language::verdict::Engine;
use crate::limits;
use crate::lineage::Lineage;
use crate::lineage::fuel::Fuel;
use search::Search;

/// The search never looks further than this many edits from where it starts.
const DEEPEST: usize = 3;

/// A right answer, as edits to a wrong one.
#[derive(Clone, Debug)]
pub(crate) struct Fix {
    /// Has the answer's names, and perhaps more after them.
    pub grammar: Grammar,
    pub edits: Vec<Edit>,
}

impl Fix {
    pub(super) fn new(answer: &Grammar, mut mended: Grammar, task: &Task) -> Self {
        if task.forbids_useless() {
            mended.remove_useless_rules();
        }
        let edits = edit::between(&answer.rules, &mended.rules);
        mended.rules = edit::applied(&answer.rules, &edits);
        Self {
            grammar: mended,
            edits,
        }
    }

    /// The indices of the rules that it changes or drops.
    pub(super) fn changed(&self, answer: &Grammar) -> Vec<usize> {
        let old: FxHashSet<&Rule> = self.edits.iter().filter_map(Edit::old_rule).collect();
        let indices = 0..answer.rules.len();
        indices
            .filter(|&at| old.contains(&answer.rules[at]))
            .collect()
    }

    fn is_right(&self, task: &Task, comparer: &mut Comparer<'_>) -> bool {
        let (examiner, grammar) = (&task.examiner, &self.grammar);
        !self.edits.is_empty()
            && task.is_well_formed(grammar)
            && (examiner.judge_fix(grammar, comparer)).unwrap_or_else(|| {
                examiner
                    .examine_with(Engine::Sets, grammar, comparer)
                    .is_equal()
            })
    }

    /// A dead rule beside an added one was meant to be that one: show the two as one change.
    fn tidied(self, answer: &Grammar, task: &Task) -> Self {
        let generating = self.grammar.generating();
        let is_dead = |rule: &Rule| rule.variables().any(|used| !generating[used.index()]);
        let mut grammar = self.grammar.clone();
        for added in self
            .edits
            .iter()
            .filter(|edit| edit.old_rule().is_none())
            .filter_map(Edit::new_rule)
        {
            if let Some(at) = grammar
                .rules
                .iter()
                .position(|rule| rule.left == added.left && is_dead(rule))
            {
                grammar.rules.remove(at);
            }
        }
        Some(Self::new(answer, grammar, task))
            .filter(|tidy| tidy.edits.len() <= self.edits.len())
            .unwrap_or(self)
    }
}

/// The answer in the rubric's form, with its language as it is.
pub(super) fn mechanical(task: &Task, answer: &Grammar) -> Option<Grammar> {
    answer
        .normalized(task.rubric.form)
        .ok()
        .map(|mended| Fix::new(answer, mended, task).grammar)
}

/// `language_is_right` says that only the form needs mending.
pub(super) fn nearest(
    task: &Task,
    answer: &Grammar,
    lineage: Option<&Lineage<'_>>,
    language_is_right: bool,
    comparer: &mut Comparer<'_>,
) -> Option<Fix> {
    let model = lineage.map(|it| it.translated(&task.model, answer));
    let mut search = Search::new(task, model.as_ref(), comparer, fuel(task));
    if let Some(found) = search.from(answer, 1..=1) {
        return Some(Fix::new(answer, found, task).tidied(answer, task));
    }
    let in_form = mechanical(task, answer);
    let budget = Fuel::new(limits::DIAGNOSIS_WORK);
    let rebuilt = (lineage.into_iter())
        .flat_map(|it| rebuild::mended(it, [answer; 2], task.rubric.form, &[], &budget));
    let by_the_book = in_form.clone().filter(|_| language_is_right);
    let built = by_the_book.into_iter().chain(rebuilt).chain(model.clone());
    let mut built: Vec<Fix> = built.map(|it| Fix::new(answer, it, task)).collect();
    built.sort_by_key(|fix| fix.edits.len());
    let mut best = built
        .into_iter()
        .find(|fix| fix.is_right(task, search.comparer));
    let size = |best: &Option<Fix>| best.as_ref().map_or(usize::MAX, |fix| fix.edits.len());
    // From the answer in form, then from the answer itself, where a faulty rule may just be a slip.
    let in_form = in_form
        .as_ref()
        .filter(|in_form| !language_is_right && in_form.rules != answer.rules);
    for (base, first_depth) in in_form
        .map(|base| (base, 1))
        .into_iter()
        .chain([(answer, 2)])
    {
        let spent = edit::between(&answer.rules, &base.rules)
            .len()
            .saturating_sub(1);
        let deepest = size(&best)
            .saturating_sub(spent + 1)
            .min(if first_depth == 1 {
                DEEPEST - 1
            } else {
                DEEPEST
            });
        let found = search
            .from(base, first_depth..=deepest)
            .map(|found| Fix::new(answer, found, task));
        if size(&found) < size(&best) {
            best = found;
        }
    }
    best.map(|fix| fix.tidied(answer, task))
}

/// Far cheaper to ask than how many edits it takes.
pub(super) fn takes_one_edit(
    task: &Task,
    answer: &Grammar,
    lineage: Option<&Lineage<'_>>,
    comparer: &mut Comparer<'_>,
) -> bool {
    let model = lineage.map(|it| it.translated(&task.model, answer));
    let found = Search::new(task, model.as_ref(), comparer, fuel(task)).from(answer, 1..=1);
    found.is_some_and(|it| Fix::new(answer, it, task).edits.len() == 1)
}

/// The edits of a fix beyond those that the form takes. With no fix, everything is to be written.
pub(super) fn language_edits(task: &Task, answer: &Grammar, fix: Option<&Fix>) -> usize {
    let for_form = mechanical(task, answer).map_or(0, |mended| {
        edit::between(&answer.rules, &mended.rules).len()
    });
    fix.map_or(task.model.rules.len(), |fix| {
        fix.edits.len().saturating_sub(for_form).max(1)
    })
}

/// `mended` as a fix of `answer`, if it is right.
pub(super) fn confirmed(
    task: &Task,
    answer: &Grammar,
    mended: Grammar,
    comparer: &mut Comparer<'_>,
) -> Option<Fix> {
    Some(Fix::new(answer, mended, task)).filter(|fix| fix.is_right(task, comparer))
}

fn fuel(task: &Task) -> u64 {
    if !task.examiner.relies_on_probes() {
        return limits::FIX_WORK;
    }
    (limits::LONG_WORD_FIX_WORK.0 * task.model.rules.len() as u64)
        .clamp(limits::FIX_WORK, limits::LONG_WORD_FIX_WORK.1)
}
