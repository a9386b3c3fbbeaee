//! "Write a grammar for this language": no method is asked for, so only the result is weighed.

use super::account::{ALWAYS_SMALL, Account, changed_by, is_small};
use super::nearness::{likeness, only_lists_words, share_kept};
use crate::grade::code::Code;
use crate::grade::fix;
use crate::grade::mended::Fix;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::task::Task;
use crate::grammar::{Grammar, Word};
use crate::language::compare::{Comparer, Difference};
use crate::language::likeness::Likeness;

/// Right rules that do not give the right words are worth this much of what right words are.
const WORTH_OF_RULES: f64 = 0.8;

pub(super) fn account(
    task: &Task,
    answer: &Grammar,
    difference: &Difference,
    comparer: &mut Comparer<'_>,
) -> Account {
    let fix: Option<Fix> = fix::nearest(task, answer, false, comparer);
    let fix: Option<Fix> = fix.filter(|fix| is_small(fix.edits.len(), &task.model));
    let words: Likeness = likeness(task, answer, comparer);
    let by_rules: f64 = fix.as_ref().map_or(0.0, |fix| share_kept(answer, fix));
    let gravity: Gravity = match () {
        () if only_lists_words(task, answer) => Gravity::Near(0.0),
        () if words.differs_only_in_empty_word => Gravity::Slips(1),
        () => Gravity::Near(words.share().max(WORTH_OF_RULES * by_rules)),
    };
    let culprits = fix.iter().flat_map(|fix| changed_by(fix, answer));
    let mistake = Mistake::new(
        Code::WrongLanguage,
        gravity,
        shortest_words(answer, difference),
    );
    Account {
        mistakes: vec![mistake.at(culprits.take(ALWAYS_SMALL))],
        fix,
        ..Account::blank(answer)
    }
}

fn shortest_words(answer: &Grammar, difference: &Difference) -> String {
    let which: &str = if difference.is_sampled {
        "a"
    } else {
        "the shortest"
    };
    let clause = |(kind, words): (&str, &Vec<Word>)| {
        let which: &str = if (which, kind) == ("a", "extra") {
            "an"
        } else {
            which
        };
        Some(format!(
            "{which} {kind} word is {}",
            answer.word_text(words.first()?)
        ))
    };
    let sides = [
        ("missing", &difference.missing),
        ("extra", &difference.extra),
    ];
    sides
        .into_iter()
        .filter_map(clause)
        .collect::<Vec<String>>()
        .join(", and ")
}
