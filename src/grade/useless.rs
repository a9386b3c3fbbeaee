//! Why a useless rule is left in an answer.

use std::collections::BTreeSet;

use super::code::Code;
use super::mended::Fix;
use super::mistake::Mistake;
use super::wording::{listed, rule_texts};
use crate::grammar::Grammar;
use crate::grammar::plain::Printer;

/// The rules that should have gone, and are not just useless for want of one that was lost.
pub(super) fn left_in(given: &Grammar, answer: &Grammar, fix: Option<&Fix>) -> BTreeSet<usize> {
    let mut useful: Grammar = given.clone();
    useful.remove_useless_rules();
    let to_go: BTreeSet<String> = match fix {
        Some(fix) => &rule_texts(answer) - &rule_texts(&fix.grammar),
        None => &rule_texts(given) - &rule_texts(&useful),
    };
    let printer: Printer<'_> = Printer::new(answer);
    (0..answer.rules.len())
        .filter(|&at| to_go.contains(&printer.rule(&answer.rules[at])))
        .collect()
}

/// Some if the `rules` are only useless because others have gone: the given start did reach them.
pub(super) fn newly_unreachable(
    given: &Grammar,
    answer: &Grammar,
    rules: &[usize],
) -> Option<Mistake> {
    let (was_reached, ends): (Vec<bool>, Vec<bool>) =
        (given.reachable_from(given.start), answer.generating());
    let name = |&at: &usize| answer.name(answer.rules[at].left);
    let is_cut_off = |at: &usize| {
        answer.rules[*at].variables().all(|used| ends[used.index()])
            && given
                .variable_named(name(at))
                .is_some_and(|it| was_reached[it.index()])
    };
    rules.iter().all(is_cut_off).then_some(())?;
    let names: BTreeSet<&str> = rules.iter().map(name).collect();
    let message = format!(
        "{} cannot be reached any more, now that other rules have gone",
        listed(&Vec::from_iter(names))
    );
    Some(Mistake::of_method(Code::NewlyUnreachable, message).at(rules.iter().copied()))
}
