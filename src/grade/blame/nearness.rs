//! How near to right an answer is whose rules need not be the reference's.

use crate::grade::mended::Fix;
use crate::grade::task::Task;
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer};
use crate::language::likeness::Likeness;
use crate::language::recogniser::Recogniser;
use crate::limits;

pub(super) fn likeness(task: &Task, answer: &Grammar, comparer: &mut Comparer<'_>) -> Likeness {
    comparer.refuel(limits::NEARNESS_WORK + 4 * task.examiner.reference.work);
    let mut candidate: Candidate = Candidate::new(Binary::new(answer));
    let counts = comparer.census(&mut candidate, task.examiner.max_len);
    Likeness::new(&counts, task.rubric.grammar.terminals.len())
}

/// Listing the first words of an infinite language is no step towards a grammar for it.
pub(super) fn only_lists_words(task: &Task, answer: &Grammar) -> bool {
    task.examiner.reference.binary.is_infinite() && !answer.is_recursive()
}

/// The share of symbols that the fix leaves as they are, in the rules of either grammar that matter.
pub(super) fn share_kept(answer: &Grammar, fix: &Fix) -> f64 {
    let size = |rule: &Rule| rule.right.len().max(1);
    let rules = fix.grammar.rules.iter().zip(fix.grammar.useful_rules());
    let useful: Vec<&Rule> = rules.filter(|it| it.1).map(|it| it.0).collect();
    let kept: usize = (useful.iter().filter(|it| answer.rules.contains(it)))
        .map(|it| size(it))
        .sum();
    // A changed rule counts once, as the larger of the two.
    let edited = fix
        .edits
        .iter()
        .map(|edit| edit.old_rule().map(size).max(edit.new_rule().map(size)));
    kept as f64 / (kept + edited.flatten().sum::<usize>()).max(1) as f64
}

/// The share of the given rules whose shortest word the answer has, times the same the other way round.
pub(super) fn share_borne_out(task: &Task, answer: &Grammar) -> f64 {
    let share = |rules: &Grammar, other: &Binary| {
        let (shortest, mut parser) = (
            Shortest::new(rules),
            Recogniser::new(other, limits::NEARNESS_PARSE_WORK),
        );
        let (mut found, mut all): (usize, usize) = (0, 0);
        for rule in &rules.rules {
            if let Some(word) = shortest.word_through(rule).filter(|word| !word.is_empty()) {
                all += rule.right.len();
                found += rule.right.len() * usize::from(parser.accepts(&word) == Some(true));
            }
        }
        found as f64 / all.max(1) as f64
    };
    let flat: Option<Grammar> = task.rubric.grammar.flattened().ok();
    flat.map_or(0.0, |flat| {
        share(&flat, &Binary::new(answer)) * share(answer, &task.examiner.reference.binary)
    })
}
