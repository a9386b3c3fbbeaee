//! The new rules that could bring a missing word in.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::gaps::{Shortfall, stretches};
use crate::grade::task::Task;
use crate::grammar::form::{Family, Fault};
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable, Word};
use crate::language::binary::Binary;
use crate::language::compare::Comparer;
use crate::language::cyk;

/// Left side and right side, in a form that is cheap to count.
type ShortRule = (Variable, Symbol, Option<Symbol>);
/// A bit for each missing word that a rule helps with.
type Votes = FxHashMap<ShortRule, u32>;

/// The best first, each with whether it helps with the shortest missing word.
pub(super) fn additions(
    task: &Task,
    model: Option<&Grammar>,
    grammar: &Grammar,
    missing: &[Word],
    dropped: &[Rule],
    comparer: &mut Comparer<'_>,
) -> Vec<(Rule, bool)> {
    let form = task.rubric.form;
    if missing.first().is_some_and(Vec::is_empty) && form.forbids(Fault::Empty) {
        return if grammar.start_is_used() && !form.lets_used_start_vanish() {
            Vec::new()
        } else {
            vec![(Rule::new(grammar.start, []), true)]
        };
    }
    let binary = Binary::whole(grammar);
    let (defined, used) = (grammar.defined(), grammar.used());
    let hollow: Vec<usize> = (0..defined.len())
        .filter(|&index| !defined[index] && used[index])
        .collect();
    let shielded =
        has_new_start(grammar) || form.shields_start(task.rubric.grammar.has_empty_word());
    let shortest = Shortest::new(grammar);
    let mut found: Vec<(Rule, u32)> = Vec::new();
    let generating = grammar.generating();
    let dead: Vec<usize> = (0..defined.len())
        .filter(|&index| !generating[index] && used[index])
        .collect();
    for wild in [&hollow, &dead] {
        let rules = helpful_rules(&binary, missing, wild, form.family(), comparer);
        found.extend(rules.filter(|(rule, _)| !(shielded && rule.uses(grammar.start))));
        if matches!(form.family(), Family::Any | Family::Simplification) {
            found.extend(
                free_shapes(task, model, grammar, dropped)
                    .into_iter()
                    .map(|rule| (rule, u32::MAX)),
            );
        }
        // Most candidates would let in a wrong word at once, and one look at the reference shows it.
        found.retain(|(rule, _)| {
            let is_faulty = rule.unit().is_some() && form.forbids(Fault::Unit)
                || rule.right.is_empty() && form.forbids(Fault::Empty);
            !is_faulty
                && !grammar.rules.contains(rule)
                && shortest
                    .word_through(rule)
                    .is_none_or(|word| comparer.expects(&word) != Some(false))
        });
        if !found.is_empty() || dead.len() == hollow.len() {
            break;
        }
    }
    ranked(found, grammar, &hollow)
}

/// A new start, which no rule uses and which copies another's rules, is meant to stay apart.
fn has_new_start(grammar: &Grammar) -> bool {
    let is_copied = |own: &Rule| {
        grammar
            .rules
            .iter()
            .any(|rule| rule.left != own.left && rule.right == own.right)
    };
    !grammar.start_is_used() && grammar.rules_of(grammar.start).take(8).any(is_copied)
}

/// By the words that they help with, then by whether they revive a variable.
fn ranked(mut found: Vec<(Rule, u32)>, grammar: &Grammar, hollow: &[usize]) -> Vec<(Rule, bool)> {
    let reachable = grammar.reachable_from(grammar.start);
    let mends = |rule: &Rule| {
        (
            rule.variables().any(|used| !reachable[used.index()]),
            hollow.contains(&rule.left.index()),
        )
    };
    found.sort_by_cached_key(|(rule, votes)| {
        (
            Reverse(votes.count_ones()),
            Reverse(mends(rule)),
            rule.right.len(),
            rule.clone(),
        )
    });
    found.dedup();
    found
        .into_iter()
        .map(|(rule, votes)| (rule, votes & 1 == 1))
        .collect()
}

/// Each with its votes. The `wild` variables count as deriving anything.
fn helpful_rules(
    binary: &Binary,
    missing: &[Word],
    wild: &[usize],
    family: Family,
    comparer: &mut Comparer<'_>,
) -> impl Iterator<Item = (Rule, u32)> + use<> {
    let mut votes: Votes = Votes::default();
    let mut long_votes: FxHashMap<Rule, u32> = FxHashMap::default();
    for (number, word) in missing.iter().enumerate() {
        if !word.is_empty() && comparer.spend(cyk::cost(binary, word.len()) / 16) {
            let gaps = Shortfall::new(binary, word, wild);
            match family {
                Family::Greibach => (gaps.greibach_rules(comparer).into_iter())
                    .for_each(|rule| *long_votes.entry(rule).or_default() |= 1 << number),
                _ => vote(&gaps, 1 << number, &mut votes, comparer),
            }
        }
    }
    comparer.spend((votes.len() + long_votes.len()) as u64);
    let short = votes.into_iter().map(|((left, first, second), votes)| {
        let right: Vec<Symbol> = [first].into_iter().chain(second).collect();
        (Rule::new(left, right), votes)
    });
    short.chain(long_votes)
}

fn vote(gaps: &Shortfall<'_>, bit: u32, votes: &mut Votes, comparer: &mut Comparer<'_>) {
    let word = gaps.word;
    for (from, to) in stretches(word.len()) {
        let wanted = gaps.wanted(from, to);
        for &left in wanted.iter().filter(|_| to == from + 1) {
            *votes
                .entry((left, Symbol::Terminal(word[from]), None))
                .or_default() |= bit;
        }
        for middle in (from + 1..to).filter(|_| !wanted.is_empty()) {
            let (firsts, seconds) = (gaps.deriving(from, middle), gaps.deriving(middle, to));
            if !comparer.spend((wanted.len() * firsts.len() * seconds.len()) as u64 / 4) {
                return;
            }
            for &left in &wanted {
                for (&first, &second) in firsts
                    .iter()
                    .flat_map(|first| seconds.iter().map(move |second| (first, second)))
                {
                    *votes
                        .entry((
                            left,
                            Symbol::Variable(first),
                            Some(Symbol::Variable(second)),
                        ))
                        .or_default() |= bit;
                }
            }
        }
    }
}

/// Where rules may have any length: empty rules, the model answer's rules, and near copies of a dropped one.
fn free_shapes(
    task: &Task,
    model: Option<&Grammar>,
    grammar: &Grammar,
    dropped: &[Rule],
) -> Vec<Rule> {
    let is_own = |it: Variable| it.index() < grammar.variables.len();
    let modelled = (model.into_iter().flat_map(|it| &it.rules))
        .filter(|rule| is_own(rule.left) && rule.variables().all(is_own));
    let variables = || grammar.rows().into_iter().map(|row| row.0);
    let empty = variables().map(|variable| Rule::new(variable, []));
    let mut rules: Vec<Rule> = modelled.cloned().chain(empty).collect();
    let symbols: Vec<Symbol> = variables()
        .map(Symbol::Variable)
        .chain((0..task.model.terminals.len()).map(|index| Symbol::Terminal(Terminal::at(index))))
        .collect();
    for rule in dropped
        .iter()
        .filter(|rule| rule.right.len() * symbols.len() <= 200)
    {
        let spliced = |from: usize, to: usize, with: &[Symbol]| {
            Rule::new(
                rule.left,
                [&rule.right[..from], with, &rule.right[to..]].concat(),
            )
        };
        rules.push(Rule::new(
            rule.left,
            rule.right.iter().rev().copied().collect::<Vec<Symbol>>(),
        ));
        for at in 0..=rule.right.len() {
            let end = rule.right.len().min(at + 1);
            rules.push(spliced(at, end, &[]));
            rules.extend(
                symbols
                    .iter()
                    .flat_map(|&symbol| [spliced(at, at, &[symbol]), spliced(at, end, &[symbol])]),
            );
        }
    }
    rules
}
