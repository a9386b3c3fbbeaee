//! The nearest right answer: the fewest edits to the student's own rules.
//!
//! Two cheap constructions give an upper bound: the mechanical fix of the form, and a rebuild from
//! the reference around the student's helpers. A search guided by counterexamples then looks for
//! anything smaller. Whatever wins is confirmed by the full comparison before it is returned.

mod candidates;
mod changes;
mod gaps;
mod long_words;
mod rebuild;
mod search;

pub(crate) use super::mended::Fix;
use super::task::Task;
use crate::grammar::edit::{self, Edit};
use crate::grammar::form::Fault;
use crate::grammar::{Grammar, Rule};
use crate::language::compare::Comparer;
use crate::language::verdict::{Engine, Examiner};
use crate::limits;
use search::Search;

/// The search never looks further than this many edits from where it starts.
const DEEPEST: usize = 3;

impl Fix {
    fn new(answer: &Grammar, mut mended: Grammar, task: &Task) -> Self {
        if task.forbids_useless() {
            mended.remove_useless_rules();
        }
        let edits: Vec<Edit> = edit::between(&answer.rules, &mended.rules);
        mended.rules = edit::applied(&answer.rules, &edits);
        Self {
            grammar: mended,
            edits,
        }
    }

    fn is_right(&self, task: &Task, comparer: &mut Comparer<'_>) -> bool {
        let (examiner, grammar): (&Examiner, &Grammar) = (&task.examiner, &self.grammar);
        task.is_well_formed(grammar)
            && (examiner.judge_fix(grammar, comparer)).unwrap_or_else(|| {
                examiner
                    .examine_with(Engine::Sets, grammar, comparer)
                    .is_equal()
            })
    }

    /// A dead rule beside an added one was meant to be that one: show the two as one change.
    fn tidied(self, answer: &Grammar, task: &Task) -> Self {
        let generating: Vec<bool> = self.grammar.generating();
        let is_dead = |rule: &Rule| rule.variables().any(|used| !generating[used.index()]);
        let mut grammar: Grammar = self.grammar.clone();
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
    language_is_right: bool,
    comparer: &mut Comparer<'_>,
) -> Option<Fix> {
    let in_form: Option<Grammar> = mechanical(task, answer);
    let mut built: Vec<Fix> = Vec::new();
    if let Some(in_form) = &in_form {
        built.extend(
            if language_is_right {
                Some(in_form.clone())
            } else {
                with_empty_word(task, in_form)
            }
            .map(|mended| Fix::new(answer, mended, task)),
        );
    }
    let mut search: Search<'_, '_> = Search::new(task, comparer, fuel(task));
    if let Some(found) = search.from(answer, 1..=1) {
        return Some(Fix::new(answer, found, task).tidied(answer, task));
    }
    built.extend(
        rebuild::rebuilds(task, answer, search.comparer)
            .into_iter()
            .map(|mended| Fix::new(answer, mended, task)),
    );
    built.sort_by_key(|fix| fix.edits.len());
    let mut best: Option<Fix> = built
        .into_iter()
        .find(|fix| fix.is_right(task, search.comparer));
    let size = |best: &Option<Fix>| best.as_ref().map_or(usize::MAX, |fix| fix.edits.len());
    // From the answer in form, then from the answer itself, where a faulty rule may just be a slip.
    let in_form: Option<&Grammar> = in_form
        .as_ref()
        .filter(|in_form| !language_is_right && in_form.rules != answer.rules);
    for (base, first_depth) in in_form
        .map(|base| (base, 1))
        .into_iter()
        .chain([(answer, 2)])
    {
        let spent: usize = edit::between(&answer.rules, &base.rules)
            .len()
            .saturating_sub(1);
        let deepest: usize = size(&best)
            .saturating_sub(spent + 1)
            .min(if first_depth == 1 {
                DEEPEST - 1
            } else {
                DEEPEST
            });
        let found: Option<Fix> = search
            .from(base, first_depth..=deepest)
            .map(|found| Fix::new(answer, found, task));
        if size(&found) < size(&best) {
            best = found;
        }
    }
    best.map(|fix| fix.tidied(answer, task))
}

/// The edits of a fix beyond those that the form takes. With no fix, everything is to be written.
pub(super) fn language_edits(task: &Task, answer: &Grammar, fix: Option<&Fix>) -> usize {
    let for_form: usize = mechanical(task, answer).map_or(0, |mended| {
        edit::between(&answer.rules, &mended.rules).len()
    });
    fix.map_or(task.model.rules.len(), |fix| {
        fix.edits.len().saturating_sub(for_form).max(1)
    })
}

/// The model answer's rules, with as many of the student's as fit.
pub(super) fn rebuilt(task: &Task, answer: &Grammar, comparer: &mut Comparer<'_>) -> Option<Fix> {
    let rebuilds = rebuild::rebuilds(task, answer, comparer).into_iter();
    (rebuilds.filter_map(|mended| confirmed(task, answer, mended, comparer)))
        .min_by_key(|fix| fix.edits.len())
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

/// The grammar with the empty word put back, where that takes a new start.
fn with_empty_word(task: &Task, grammar: &Grammar) -> Option<Grammar> {
    let form = task.rubric.form;
    if !(form.forbids(Fault::Empty)
        && form.counts_empty_word()
        && task.rubric.grammar.has_empty_word()
        && !grammar.has_empty_word()
        && grammar.start_is_used())
    {
        return None;
    }
    let mut mended: Grammar = grammar.clone();
    mended.add_start();
    mended.rules.push(Rule::new(mended.start, []));
    mended.normalized(form).ok()
}
