//! How much of a right answer a wrong one has. That limits its score, whatever its mistakes cost.

use rustc_hash::FxHashSet;

use super::case::{Case, Explanation};
use crate::grade::fix::Fix;
use crate::grade::task::Task;
use crate::grammar::edit::Edit;
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::language::binary::Binary;
use crate::language::compare::Candidate;
use crate::language::likeness::Likeness;
use crate::language::recogniser::Recogniser;
use crate::limits;
use crate::lineage::{Lineage, weight};

/// A fixed grammar is taken to weigh this much at least: `S -> S S | a` is one edit from many.
const LEAST_WEIGHT: f64 = 3.0;
/// With this share, the score has no limit.
pub(super) const ENOUGH: f64 = 2.0 / 3.0;

/// Each measure is of another right answer, and is None where it says nothing or was not needed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Share {
    /// Of the textbook's: the given rules that are carried over.
    pub of_given: Option<f64>,
    /// Of the student's own, once it is corrected: the rules that need no edit.
    pub of_own: Option<f64>,
    /// Of any, where the given rules need not show: the words.
    pub of_words: Option<f64>,
}

impl Share {
    pub fn largest(self) -> f64 {
        let measures = [self.of_given, self.of_own, self.of_words];
        measures.into_iter().flatten().fold(0.0, f64::max)
    }

    pub(super) fn measure(case: &mut Case<'_, '_>, explanation: &Explanation) -> Self {
        let (task, answer) = (case.task, case.answer);
        let is_finite =
            task.examiner.reference.binary.is_infinite() && !Binary::new(answer).is_infinite();
        let mut share = Self::default();
        if !task.rubric.form.is_conversion() && answer.has_no_words() || is_generic(case) {
            return share;
        }
        let lineage = (case.lineage.as_ref()).filter(|it| !is_finite || it.has_structure());
        share.of_given = lineage.map(Lineage::carried);
        if share.largest() >= ENOUGH {
            return share;
        }
        // A list of words is one edit from right, and all the work is in that edit.
        let counts = |fix: &&Fix| !is_finite || revives_a_rule(answer, fix);
        share.of_own = explanation
            .fix
            .as_ref()
            .filter(counts)
            .map(|it| kept(answer, it));
        if share.largest() < ENOUGH {
            let by_nearest = case.nearest().filter(counts).map(|it| kept(answer, it));
            share.of_own = share.of_own.into_iter().chain(by_nearest).reduce(f64::max);
        }
        let shows_rules = task.keeps_given_rules()
            && (case.lineage.as_ref()).is_some_and(|it| !it.expected.is_large());
        if !shows_rules && !is_finite && share.largest() < ENOUGH {
            let words = likeness(case);
            share.of_words = Some(
                words
                    .share()
                    .max(borne_out(task, answer).min(words.of_others)),
            );
        }
        share
    }
}

/// A grammar for all words, with no more rules than that takes: `S -> a S | b S | a | b`.
fn is_generic(case: &mut Case<'_, '_>) -> bool {
    let long = useful(case.answer).filter(|rule| rule.right.len() > 1);
    rights(long).len() <= case.task.rubric.grammar.terminals.len() && likeness(case).has_all_words
}

fn likeness(case: &mut Case<'_, '_>) -> Likeness {
    let examiner = &case.task.examiner;
    (case.comparer).refuel(limits::NEARNESS_WORK + 4 * examiner.reference.work);
    let mut candidate = Candidate::new(Binary::new(case.answer));
    let counts = case.comparer.census(&mut candidate, examiner.max_len);
    Likeness::new(&counts, case.task.rubric.grammar.terminals.len())
}

fn useful(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    let rules = grammar.rules.iter().zip(grammar.useful_rules());
    rules.filter(|it| it.1).map(|it| it.0)
}

/// A rule and its copies count once.
fn rights<'a>(rules: impl Iterator<Item = &'a Rule>) -> FxHashSet<&'a [Symbol]> {
    rules.map(|rule| &rule.right[..]).collect()
}

/// Whether the fix finds a use for a rule of the answer that had none, and was no mere copy.
fn revives_a_rule(answer: &Grammar, fix: &Fix) -> bool {
    let (before, after) = (rights(useful(answer)), rights(useful(&fix.grammar)));
    let mut long = answer
        .rules
        .iter()
        .map(|it| &it.right[..])
        .filter(|it| it.len() > 1);
    long.any(|right| after.contains(right) && !before.contains(right))
}

/// The share of the fixed grammar that the answer has already. Rules that only go count against it,
/// and so does each further one that is changed: a guess can be made right around a few of its rules.
fn kept(answer: &Grammar, fix: &Fix) -> f64 {
    let written: FxHashSet<&Rule> = answer.rules.iter().collect();
    let drops = fix.edits.iter().filter(|edit| edit.new_rule().is_none());
    let all = rights(useful(&fix.grammar).chain(drops.filter_map(|edit| edit.old_rule())));
    let kept = rights(useful(&fix.grammar).filter(|rule| written.contains(rule)));
    let [kept, all] = [kept, all].map(|it| it.into_iter().map(weight).sum::<f64>());
    let changed = fix.edits.iter().filter_map(Edit::old_rule);
    let further_edits = rights(changed.filter(|it| it.right.len() > 1))
        .len()
        .saturating_sub(1);
    kept / (all + further_edits as f64).max(LEAST_WEIGHT)
}

/// The share of the given rules whose shortest word the answer has, times the same the other way round.
fn borne_out(task: &Task, answer: &Grammar) -> f64 {
    let share = |rules: &Grammar, other: &Binary| {
        let shortest = Shortest::new(rules);
        let mut parser = Recogniser::new(other, limits::NEARNESS_PARSE_WORK);
        let (mut found, mut all) = (0, 0);
        for rule in &rules.rules {
            if let Some(word) = shortest.word_through(rule).filter(|word| !word.is_empty()) {
                all += rule.right.len();
                found += rule.right.len() * usize::from(parser.accepts(&word) == Some(true));
            }
        }
        found as f64 / all.max(1) as f64
    };
    task.rubric.grammar.flattened().map_or(0.0, |flat| {
        share(&flat, &Binary::new(answer)) * share(answer, &task.examiner.reference.binary)
    })
}
