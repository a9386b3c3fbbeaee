//! Mistakes on the way to Greibach normal form.
//!
//! Substituting copies a mistake into many rules, and removing left recursion leaves few of the
//! given rules in sight. So these are told by the words: by a repair that makes the answer right,
//! or by a flawed copy of the task that has the answer's words.

use super::account::{ALWAYS_SMALL, Account, is_small};
use super::flaws::flaw_with_the_same_words;
use super::nearness::{likeness, only_lists_words, share_borne_out, share_kept};
use crate::grade::code::Code;
use crate::grade::diagnosis::LITTLE_CARRIED;
use crate::grade::fix;
use crate::grade::mended::Fix;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::steps::Goal;
use crate::grade::task::Task;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::language::compare::Comparer;
use crate::language::likeness::Likeness;

/// So many of the student's own variables are tried as the one that takes over a left recursion.
const MOST_TAILS: usize = 6;

pub(super) fn account(task: &Task, answer: &Grammar, comparer: &mut Comparer<'_>) -> Account {
    let nearest: Option<Fix> = fix::nearest(task, answer, false, comparer);
    let edits: usize = fix::language_edits(task, answer, nearest.as_ref());
    let words: Likeness = likeness(task, answer, comparer);
    let mut account: Account = Account::blank(answer);
    if words.differs_only_in_empty_word {
        return Account {
            unnamed: Some(Gravity::Slips(1)),
            fix: nearest,
            ..account
        };
    }
    account.fix = nearest.filter(|_| is_small(edits, &task.model));
    let repaired =
        repaired_tail(task, answer, comparer).filter(|it| edits > 1 || it.1.edits.len() == 1);
    if let Some((mistake, fix)) = repaired {
        (account.mistakes, account.fix) = (vec![mistake], Some(fix));
    }
    let by_fix: f64 = account
        .fix
        .as_ref()
        .map_or(0.0, |fix| share_kept(answer, fix));
    let by_rules: f64 = share_borne_out(task, answer).min(words.of_others);
    account.carried = match only_lists_words(task, answer) && account.mistakes.is_empty() {
        true => 0.0,
        false => words.share().max(by_rules).max(by_fix),
    };
    if account.carried <= LITTLE_CARRIED {
        return Account {
            carried: account.carried,
            ..Account::blank(answer)
        };
    }
    if !account.mistakes.is_empty() {
        // The repair shows that nothing else is amiss.
        account.carried = 1.0;
    } else {
        // One edit is a slip, unless it comes of a mistake with the recursion itself.
        let is_told =
            |it: &Mistake| edits > 1 || Goal::NoLeftRecursion.entry().mistakes.contains(&it.code);
        account
            .mistakes
            .extend(flaw_with_the_same_words(task, answer).filter(is_told));
    }
    account.unnamed =
        (account.mistakes.is_empty()).then_some(Gravity::Slips(edits.min(ALWAYS_SMALL)));
    account
}

/// A diagnosis by the given rules knows nothing of substituting, and takes a missed case for a slip of the pen.
pub(super) fn refined(task: &Task, answer: &Grammar, mut account: Account) -> Account {
    if !(account.mistakes.iter()).any(|it| task.plan.is_of_a_step(it.code))
        && let Some(mistake) = flaw_with_the_same_words(task, answer)
        && mistake.code == Code::SubstitutionCaseMissed
    {
        account.mistakes = vec![mistake];
    }
    account
}

/// The variable that takes over a left recursion has to be optional, and has to repeat.
fn repaired_tail(
    task: &Task,
    answer: &Grammar,
    comparer: &mut Comparer<'_>,
) -> Option<(Mistake, Fix)> {
    task.examiner
        .reference
        .binary
        .has_left_recursion()
        .then_some(())?;
    let (used, sole): (Vec<bool>, Vec<Option<&[Symbol]>>) =
        (answer.used(), answer.sole_right_sides());
    let is_own = |it: &Variable| {
        task.rubric
            .grammar
            .variable_named(answer.name(*it))
            .is_none()
    };
    let is_for_terminal = |it: &Variable| {
        let mut users = answer.rules.iter().filter(|rule| rule.uses(*it));
        sole[it.index()].is_some_and(|right| right.len() == 1)
            && users.any(|rule| rule.right.last() != Some(&Symbol::Variable(*it)))
    };
    let mut tails: Vec<Variable> = (answer.all_variables().filter(is_own))
        .filter(|&it| {
            used[it.index()] && it != answer.start && answer.rules_of(it).next().is_some()
        })
        .collect();
    tails.sort_by_key(is_for_terminal);
    tails.truncate(MOST_TAILS);
    let together: Vec<Variable> = tails
        .iter()
        .copied()
        .filter(|it| !is_for_terminal(it))
        .collect();
    let groups = tails
        .chunks(1)
        .chain((together.len() > 1).then_some(&together[..]));
    let repairs = groups.flat_map(|group| [(group, false), (group, true)]);
    repairs.into_iter().find_map(|(group, repeats)| {
        let mut repaired: Grammar = answer.clone();
        let added = group.iter().flat_map(|&tail| match repeats {
            true => repeating(answer, tail),
            false => vec![Rule::new(tail, [])],
        });
        repaired.set_rules(answer.rules.iter().cloned().chain(added));
        let fix: Fix = fix::confirmed(
            task,
            answer,
            repaired.normalized(task.rubric.form).ok()?,
            comparer,
        )?;
        let missing: &Rule = fix.edits.iter().rev().find_map(|edit| edit.new_rule())?;
        let lack: String = format!("{} is missing", Printer::new(&fix.grammar).rule(missing));
        let named: Option<&Variable> = group.iter().find(|&&it| it == missing.left);
        let why: &str = if repeats {
            "must be able to repeat"
        } else {
            "must be optional wherever it stands"
        };
        let message = format!(
            "{} takes over a left recursion, so it {why}: {lack}",
            answer.name(*named.unwrap_or(&group[0]))
        );
        let place: Option<usize> = answer
            .rules
            .iter()
            .position(|rule| rule.left == missing.left);
        let gravity: Gravity = if repeats {
            Gravity::Method
        } else {
            Gravity::Slips(fix.edits.len())
        };
        Some((
            Mistake::new(Code::TailRulesMissed, gravity, message).near(place, lack),
            fix,
        ))
    })
}

fn repeating(answer: &Grammar, tail: Variable) -> Vec<Rule> {
    let again: Symbol = Symbol::Variable(tail);
    let once = answer
        .rules_of(tail)
        .filter(|rule| rule.right.last() != Some(&again));
    once.map(|rule| Rule::new(tail, [&rule.right[..], &[again]].concat()))
        .collect()
}
