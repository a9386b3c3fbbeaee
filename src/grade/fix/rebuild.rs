//! A right answer built from the reference, keeping as many of the student's rules as fit.
//!
//! Each variable of the reference is matched with one of the student's; the others are helpers.
//! A rule stays if, with its helpers put back, it says only what the reference's rules say.
//! What is then unsaid is added, and split with the student's helpers.

use rustc_hash::FxHashSet;

use crate::grade::task::Task;
use crate::grammar::form::{Fault, Form};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer};
use crate::limits;

/// Variables are matched by their words up to this length.
const LIKENESS_LENGTH: usize = 6;

/// For each variable of the reference, the student's that plays its part.
type Cast = Vec<Option<Variable>>;

/// One with variables matched by name where they can be, and one matched by their words alone.
pub(super) fn rebuilds(task: &Task, answer: &Grammar, comparer: &mut Comparer<'_>) -> Vec<Grammar> {
    let flat: &Grammar = task.flat();
    let needed: Vec<bool> = flat.used();
    let named = |variable: Variable| {
        answer
            .variable_named(flat.name(variable))
            .filter(|&own| own != answer.start || variable == flat.start)
    };
    let by_name: Cast = flat
        .all_variables()
        .map(|variable| named(variable).filter(|_| needed[variable.index()]))
        .collect();
    let likely: Vec<(Variable, Variable)> = likely_pairs(task, answer, &needed, comparer);
    let mut casts: Vec<Cast> = [by_name, vec![None; needed.len()]]
        .map(|cast| completed(cast, &likely))
        .to_vec();
    casts.dedup();
    casts
        .iter()
        .filter_map(|cast| rebuild(task, answer, cast, &needed))
        .collect()
}

/// Pairs of a variable of the reference and one of the answer that share words, the likest first.
fn likely_pairs(
    task: &Task,
    answer: &Grammar,
    needed: &[bool],
    comparer: &mut Comparer<'_>,
) -> Vec<(Variable, Variable)> {
    let given: &Grammar = &task.rubric.grammar;
    if given.variables.len() * answer.variables.len() > limits::REBUILD_PAIRS {
        return Vec::new();
    }
    comparer.refuel(limits::REBUILD_WORK);
    let mut candidate: Candidate = Candidate::new(Binary::whole(answer));
    let used: Vec<bool> = answer.used();
    let mut pairs: Vec<(f64, Variable, Variable)> = Vec::new();
    for ours in given.all_variables().filter(|ours| needed[ours.index()]) {
        for theirs in answer.all_variables().filter(|&theirs| {
            used[theirs.index()] && (theirs != answer.start || ours == given.start)
        }) {
            pairs.push((
                comparer.likeness(
                    &mut candidate,
                    (ours.index(), theirs.index()),
                    LIKENESS_LENGTH,
                ),
                ours,
                theirs,
            ));
        }
    }
    pairs.sort_by(|one, other| other.0.total_cmp(&one.0));
    pairs
        .into_iter()
        .filter(|pair| pair.0 > 0.0)
        .map(|pair| (pair.1, pair.2))
        .collect()
}

fn completed(mut cast: Cast, likely: &[(Variable, Variable)]) -> Cast {
    for &(ours, theirs) in likely {
        if cast[ours.index()].is_none() && !cast.contains(&Some(theirs)) {
            cast[ours.index()] = Some(theirs);
        }
    }
    cast
}

fn rebuild(task: &Task, answer: &Grammar, cast: &Cast, needed: &[bool]) -> Option<Grammar> {
    let (flat, form): (&Grammar, Form) = (task.flat(), task.rubric.form);
    let has_empty_word: bool = form.counts_empty_word() && task.rubric.grammar.has_empty_word();
    let shielded: bool = form.shields_start(has_empty_word);
    let mut grammar: Grammar = answer.clone();
    let mut cast: Cast = cast.clone();
    let is_free: bool =
        !shielded || answer.start_is_used() || answer.name(answer.start) == flat.name(flat.start);
    cast[flat.start.index()] = cast[flat.start.index()]
        .or((is_free && needed[flat.start.index()]).then_some(answer.start));
    for variable in flat
        .all_variables()
        .filter(|variable| needed[variable.index()])
    {
        cast[variable.index()].get_or_insert_with(|| grammar.add_variable(flat.name(variable)));
    }
    if shielded && cast.contains(&Some(grammar.start)) {
        grammar.replace_start();
    }
    let mut wanted: Vec<Rule> = Vec::new();
    for rule in &flat.rules {
        let recast = |symbol: &Symbol| {
            symbol.variable().map_or(Some(*symbol), |variable| {
                cast[variable.index()].map(Symbol::Variable)
            })
        };
        let right: Vec<Symbol> = rule
            .right
            .iter()
            .map(recast)
            .collect::<Option<Vec<Symbol>>>()?;
        let lefts = (rule.left == flat.start)
            .then_some(grammar.start)
            .into_iter()
            .chain(cast[rule.left.index()]);
        wanted.extend(lefts.map(|left| Rule::new(left, &right[..])));
    }
    wanted.extend(
        (has_empty_word && form.forbids(Fault::Empty)).then(|| Rule::new(grammar.start, [])),
    );
    let faulty: FxHashSet<usize> = grammar
        .faults(form)
        .into_iter()
        .filter(|fault| fault.1 != Fault::Useless)
        .map(|fault| fault.0)
        .collect();
    let sound = answer.rules.iter().enumerate().filter(|(index, rule)| {
        !(faulty.contains(index) || (shielded && rule.uses(grammar.start)))
    });
    grammar.rules = sound.map(|(_, rule)| rule.clone()).collect();
    let rules: Vec<Rule> = HelperUnfolder::new(&grammar, &wanted).merged(&grammar.rules, &wanted);
    grammar.set_rules(rules);
    grammar.normalized(form).ok()
}

/// Puts helpers back, so that rules can be compared however they were split.
struct HelperUnfolder<'a> {
    /// What each variable is replaced by. None for one that stays.
    replacements: Vec<Option<Vec<&'a [Symbol]>>>,
    is_cast: Vec<bool>,
}

impl<'a> HelperUnfolder<'a> {
    fn new(grammar: &'a Grammar, wanted: &'a [Rule]) -> Self {
        let mut wanted_of: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.variables.len()];
        wanted
            .iter()
            .for_each(|rule| wanted_of[rule.left.index()].push(rule));
        let replacement = |(own, wanted): (Vec<&'a Rule>, &Vec<&'a Rule>)| match wanted[..] {
            [] => Some(own.iter().map(|rule| &rule.right[..]).collect()),
            // The reference's `A -> a` doubles as the helper for `a`.
            [only] if only.letter().is_some() => Some(vec![&only.right[..]]),
            _ => None,
        };
        let replacements = grammar
            .rules_by_left()
            .into_iter()
            .zip(&wanted_of)
            .map(replacement)
            .collect();
        let mut is_cast: Vec<bool> = wanted_of.iter().map(|rules| !rules.is_empty()).collect();
        is_cast[grammar.start.index()] = true;
        Self {
            replacements,
            is_cast,
        }
    }

    /// The rules of `own` that fit, then the wanted rules that those leave unsaid.
    fn merged(&self, own: &[Rule], wanted: &[Rule]) -> Vec<Rule> {
        let allowed: FxHashSet<Rule> = wanted
            .iter()
            .filter_map(|rule| self.unfold(rule))
            .flatten()
            .collect();
        let mut said: FxHashSet<Rule> = FxHashSet::default();
        let mut rules: Vec<Rule> = own.to_vec();
        rules.retain(|rule| {
            let fitting = || {
                self.unfold(rule)
                    .filter(|all| !all.is_empty() && all.iter().all(|long| allowed.contains(long)))
            };
            !self.is_cast[rule.left.index()] || fitting().map(|all| said.extend(all)).is_some()
        });
        let is_said = |rule: &&Rule| {
            self.unfold(rule)
                .is_some_and(|all| all.iter().all(|long| said.contains(long)))
        };
        rules.extend(wanted.iter().filter(|rule| !is_said(rule)).cloned());
        rules
    }

    /// None if the helpers are recursive, or stand for too much.
    fn unfold(&self, rule: &Rule) -> Option<Vec<Rule>> {
        let mut done: Vec<Rule> = Vec::new();
        let mut pending: Vec<Vec<Symbol>> = vec![rule.right.clone()];
        for _ in 0..limits::REBUILD_UNFOLDINGS {
            let Some(form) = pending.pop() else {
                return Some(done);
            };
            let helper = form.iter().enumerate().find_map(|(at, symbol)| {
                Some((at, self.replacements[symbol.variable()?.index()].as_ref()?))
            });
            match helper {
                Some(_) if form.len() > rule.right.len() + 24 => return None,
                Some((at, rights)) => pending.extend(
                    rights
                        .iter()
                        .take(limits::REBUILD_UNFOLDINGS)
                        .map(|right| [&form[..at], right, &form[at + 1..]].concat()),
                ),
                None => done.push(Rule::new(rule.left, form)),
            }
        }
        None
    }
}
