//! Iterative deepening over edits, where each step answers a counterexample.
//!
//! While an extra word is derived, some rule of its derivation has to go. While a word is missing,
//! some rule has to come. A dropped and an added rule that share a side count as one change.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::candidates;
use super::changes::{Changes, share_a_side};
use super::long_words::LongWords;
use crate::grade::task::Task;
use crate::grammar::form::Fault;
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Variable};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer, Difference, LOOKAHEAD};
use crate::language::cyk;
use crate::language::derivation::derive;
use crate::language::verdict::{Engine, LanguageOutcome};
use crate::limits;

/// Candidates are first compared only up to this length, or a little past the first difference.
const PROBE_LENGTH: usize = 10;
const PROBE_MARGIN: usize = 4;
/// Steps that building a grammar costs, for each of its rules.
const STEPS_PER_RULE: u64 = 4;

/// What to try next from a grammar that is still wrong.
enum Moves {
    /// Each with whether it is in the derivation of every extra word.
    Drop(Vec<(Rule, bool)>),
    /// Each with whether it helps with the shortest missing word.
    Add(Vec<(Rule, bool)>),
}

pub(super) struct Search<'a, 'b> {
    task: &'a Task,
    /// The model answer, in the student's variables.
    model: Option<&'a Grammar>,
    pub comparer: &'a mut Comparer<'b>,
    fuel: u64,
    confirmations: usize,
    probe_length: usize,
    long_words: LongWords,
    base: Grammar,
    differences: FxHashMap<Changes, Rc<Difference>>,
    moves: FxHashMap<Changes, Rc<Moves>>,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(
        task: &'a Task,
        model: Option<&'a Grammar>,
        comparer: &'a mut Comparer<'b>,
        fuel: u64,
    ) -> Self {
        let base: Grammar = Grammar {
            variables: Vec::new(),
            terminals: Vec::new(),
            start: Variable(0),
            rules: Vec::new(),
        };
        let (differences, moves) = Default::default();
        Self {
            task,
            model,
            comparer,
            fuel,
            confirmations: 0,
            probe_length: 0,
            long_words: LongWords::default(),
            base,
            differences,
            moves,
        }
    }

    /// A confirmed right grammar that is one of `depths` edits from `base`, the nearest first.
    pub fn from(&mut self, base: &Grammar, depths: RangeInclusive<usize>) -> Option<Grammar> {
        let mut faulty: Vec<Rule> = base
            .faults(self.task.rubric.form)
            .iter()
            // A rule may be useless only for want of another.
            .filter(|fault| fault.1 != Fault::Useless)
            .map(|fault| base.rules[fault.0].clone())
            .collect();
        faulty.sort_unstable();
        faulty.dedup();
        let root: Changes = Changes {
            dropped: faulty,
            added: Vec::new(),
        };
        let mut depths = depths.filter(|&depth| depth >= root.cost()).peekable();
        depths.peek()?;
        if self.differences.is_empty() || self.base.rules != base.rules {
            self.base = base.clone();
            (self.differences, self.moves) = Default::default();
            self.probe_length = self.task.examiner.max_len;
            let first = self.difference(&root).first_length();
            self.probe_length = first
                .map_or(0, |first| first + PROBE_MARGIN)
                .max(PROBE_LENGTH)
                .min(self.task.examiner.max_len);
        }
        depths.find_map(|depth| self.deepen(&root, depth))
    }

    fn deepen(&mut self, changes: &Changes, limit: usize) -> Option<Grammar> {
        if self.fuel == 0 {
            return None;
        }
        if self.difference(changes).is_empty()
            && let Some(right) = self.confirm(changes)
        {
            return Some(right);
        }
        let cost = changes.cost();
        let slack = limit - cost;
        let (unpaired_drops, unpaired_adds) =
            (cost - changes.added.len(), cost - changes.dropped.len());
        let has_extra = !self.difference(changes).extra.is_empty();
        if slack == 0
            && (if has_extra {
                unpaired_adds
            } else {
                unpaired_drops
            }) == 0
        {
            return None;
        }
        let shares_a_side =
            |rule: &Rule, others: &[Rule]| others.iter().any(|other| share_a_side(rule, other));
        let mut next: Vec<Changes> = Vec::new();
        match &*self.moves(changes) {
            Moves::Drop(rules) => {
                let is_last = slack + unpaired_adds == 1;
                for (rule, _) in rules.iter().filter(|(rule, in_all)| {
                    (*in_all || !is_last) && (slack > 0 || shares_a_side(rule, &changes.added))
                }) {
                    next.push(changes.and(Some(rule), None));
                }
            }
            Moves::Add(rules) => {
                let is_last = slack + unpaired_drops == 1;
                let fitting = rules.iter().filter(|(rule, first)| {
                    (*first || !is_last) && (slack > 0 || shares_a_side(rule, &changes.dropped))
                });
                for (rule, _) in fitting {
                    // A helper should stand for one thing, so changing its rule beats giving it a second.
                    next.extend(
                        self.sole_helper_rule(rule.left, changes)
                            .map(|old| changes.and(Some(old), Some(rule))),
                    );
                    next.push(changes.and(None, Some(rule)));
                }
            }
        }
        self.fuel = self.fuel.saturating_sub(STEPS_PER_RULE * next.len() as u64);
        next.iter()
            .filter(|next| slack > 1 || next.cost() <= limit)
            .find_map(|next| self.deepen(next, limit))
    }

    fn sole_helper_rule(&self, variable: Variable, changes: &Changes) -> Option<&Rule> {
        let mut rules = self.base.rules_of(variable);
        rules.next().filter(|rule| {
            rules.next().is_none() && variable != self.base.start && !changes.dropped.contains(rule)
        })
    }

    fn grammar(&self, changes: &Changes) -> Grammar {
        let mut grammar = self.base.clone();
        grammar.rules.retain(|rule| !changes.dropped.contains(rule));
        grammar.rules.extend(changes.added.iter().cloned());
        grammar
    }

    /// Runs `work` on the search's own fuel.
    fn fuelled<T>(&mut self, work: impl FnOnce(&mut Comparer<'b>) -> T) -> T {
        self.comparer.refuel(
            self.fuel
                .saturating_sub(STEPS_PER_RULE * self.base.rules.len() as u64),
        );
        let result = work(self.comparer);
        self.fuel = self.comparer.fuel();
        result
    }

    fn difference(&mut self, changes: &Changes) -> Rc<Difference> {
        if let Some(known) = self.differences.get(changes) {
            return Rc::clone(known);
        }
        let grammar = self.grammar(changes);
        let mut candidate = Candidate::new(Binary::new(&grammar));
        let (examiner, length) = (&self.task.examiner, self.probe_length);
        let mut long_words = std::mem::take(&mut self.long_words);
        let difference = Rc::new(self.fuelled(|comparer| {
            let mut difference = comparer.compare(&mut candidate, length, LOOKAHEAD);
            if difference.is_empty() {
                let forms = (&grammar, &candidate.binary);
                long_words.test(forms, examiner, comparer, &mut difference);
            }
            difference
        }));
        self.long_words = long_words;
        self.differences
            .insert(changes.clone(), Rc::clone(&difference));
        difference
    }

    /// The full check. If it fails, what it found guides the search on from here.
    fn confirm(&mut self, changes: &Changes) -> Option<Grammar> {
        let mut grammar = self.grammar(changes);
        if self.task.forbids_useless() {
            grammar.remove_useless_rules();
        }
        if !grammar.is_in(self.task.rubric.form) {
            return None;
        }
        self.confirmations += 1;
        let judged = self.task.examiner.judge_fix(&grammar, self.comparer);
        if judged == Some(true) {
            return Some(grammar);
        }
        let verdict = self
            .task
            .examiner
            .examine_with(Engine::Sets, &grammar, self.comparer);
        if judged.is_none() && verdict.is_equal() {
            return Some(grammar);
        }
        if self.confirmations >= limits::FIX_CONFIRMATIONS || verdict.name().is_none() {
            self.fuel = 0;
        }
        let difference = if let LanguageOutcome::DifferentFurther(further) = verdict.outcome {
            further
        } else {
            verdict.difference
        };
        if difference.first_length() > Some(self.task.examiner.max_len) {
            self.long_words.remember(&difference);
        }
        self.probe_length = self
            .probe_length
            .max(difference.first_length().unwrap_or(0))
            .min(self.task.examiner.max_len);
        self.differences
            .insert(changes.clone(), Rc::new(difference));
        None
    }

    fn moves(&mut self, changes: &Changes) -> Rc<Moves> {
        if let Some(known) = self.moves.get(changes) {
            return Rc::clone(known);
        }
        let (grammar, difference) = (self.grammar(changes), self.difference(changes));
        let (task, model) = (self.task, self.model);
        let moves = if difference.extra.is_empty() {
            let mut rules = self.fuelled(|comparer| {
                candidates::additions(
                    task,
                    model,
                    &grammar,
                    &difference.missing,
                    &changes.dropped,
                    comparer,
                )
            });
            rules.retain(|(rule, _)| !changes.dropped.contains(rule));
            Moves::Add(rules)
        } else {
            let mut rules = self.fuelled(|comparer| suspects(&grammar, &difference, comparer));
            rules.retain(|(rule, _)| !changes.added.contains(rule));
            if task.examiner.relies_on_probes() {
                self.fuelled(|comparer| put_harmless_last(&mut rules, &grammar, comparer));
            }
            Moves::Drop(rules)
        };
        Rc::clone(self.moves.entry(changes.clone()).or_insert(Rc::new(moves)))
    }
}

/// The rules that derive the shortest extra word, those that derive most other extra words first.
fn suspects(
    grammar: &Grammar,
    difference: &Difference,
    comparer: &mut Comparer<'_>,
) -> Vec<(Rule, bool)> {
    let binary = Binary::new(grammar);
    let affordable = difference.extra.iter().take_while(|word| {
        comparer.spend(cyk::cost(&binary, word.len()) / 32 + grammar.rules.len() as u64)
    });
    let derivations: Vec<Vec<usize>> = affordable
        .filter_map(|word| derive(grammar, &binary, word))
        .collect();
    let mut rules: Vec<usize> = derivations.first().cloned().unwrap_or_default();
    let uses = |rule: usize| {
        derivations
            .iter()
            .filter(|derivation| derivation.contains(&rule))
            .count()
    };
    rules.sort_unstable_by_key(|&rule| {
        (
            std::cmp::Reverse(uses(rule)),
            grammar.rules[rule].letter().is_some(),
            rule,
        )
    });
    rules.dedup();
    rules
        .into_iter()
        .map(|rule| (grammar.rules[rule].clone(), uses(rule) == derivations.len()))
        .collect()
}

/// A long word takes many rules. One whose own shortest word is right is seldom the culprit.
fn put_harmless_last(rules: &mut [(Rule, bool)], grammar: &Grammar, comparer: &mut Comparer<'_>) {
    let shortest = Shortest::new(grammar);
    rules.sort_by_cached_key(|(rule, _)| {
        (shortest.word_through(rule)).is_some_and(|word| comparer.expects(&word) == Some(true))
    });
}
