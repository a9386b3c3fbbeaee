//! A check of the reading that goes by no cue words, and can only hold an answer.
//!
//! Words may make a later listing the answer. They may not make one lose in silence.

use rustc_hash::FxHashSet;

use super::judge::Judge;
use super::wording::rule_texts;
use crate::doubt::{Cause, Doubt};
use crate::grammar::{Grammar, Rule};
use crate::locate::Answer;

/// Why the grade of the answer's first reading cannot be sure.
pub(super) fn objection(answer: &Answer, judge: &mut Judge<'_>) -> Option<Doubt> {
    several_symbols_on_the_left(answer).or_else(|| later_version(answer, judge))
}

/// A listing further down in its section that is nearly the answer again, unless both are right.
fn later_version(answer: &Answer, judge: &mut Judge<'_>) -> Option<Doubt> {
    let reading = &answer.reading;
    let last_line = reading.places.iter().map(|it| it.line).max()?;
    let later = reading.listings().iter().filter(|it| it.line > last_line);
    let version = (later.filter(|it| is_near_copy(&it.grammar, &reading.grammar)))
        .find(|it| !(judge.is_right(&it.grammar) && judge.is_right(&reading.grammar)))?;
    Some(Cause::LaterGrammar.at(version.line))
}

/// Whether the two differ, and most rules of each are the other's too. A listing that has nothing
/// new, and leaves out all the rules of some variable, only quotes a part of the answer.
fn is_near_copy(listing: &Grammar, answer: &Grammar) -> bool {
    let [theirs, ours] = [listing, answer].map(rule_texts);
    let shared = theirs.intersection(&ours).count();
    let is_quotation = shared == theirs.len() && listing.rows().len() < answer.rows().len();
    theirs != ours && 2 * shared > theirs.len().max(ours.len()) && !is_quotation
}

/// `Bc -> cB` reads as the rule of a variable that nothing reaches, and would cost nothing. Read as
/// `B c` on the left, it is not context-free. A helper `AB -> A B` is named for its right side.
fn several_symbols_on_the_left(answer: &Answer) -> Option<Doubt> {
    let grammar = &answer.reading.grammar;
    let (reached, used) = (grammar.reachable_from(grammar.start), grammar.used());
    let variables = grammar.all_variables().filter(|it| reached[it.index()]);
    let known: FxHashSet<&str> = (variables.map(|it| grammar.name(it)))
        .chain(grammar.terminals.iter().map(String::as_str))
        .collect();
    let is_suspect = |rule: &Rule| {
        let name = grammar.name(rule.left);
        let right: String = rule
            .right
            .iter()
            .map(|&it| grammar.symbol_name(it))
            .collect();
        let mut symbols = name
            .char_indices()
            .map(|(at, it)| &name[at..at + it.len_utf8()]);
        // `S0` and `A1` are ordinary names, even where digits are terminals.
        let is_a_row = name.chars().nth(1).is_some()
            && !name.ends_with(|it: char| it.is_ascii_digit())
            && symbols.all(|it| known.contains(it));
        !reached[rule.left.index()]
            && !used[rule.left.index()]
            && is_a_row
            && (right.is_empty() || !name.ends_with(&right))
    };
    let at = grammar.rules.iter().position(is_suspect)?;
    let left = grammar.name(grammar.rules[at].left).to_owned();
    Some(Cause::SeveralSymbolsOnLeft(left).at(answer.reading.places[at].line))
}
