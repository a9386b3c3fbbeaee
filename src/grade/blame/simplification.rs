//! Where one simplification is the whole exercise, the new rules that it calls for are all the work.

use rustc_hash::FxHashSet;

use super::account::Account;
use crate::grade::code::Code;
use crate::grade::diagnosis::LITTLE_CARRIED;
use crate::grade::fix;
use crate::grade::mended::Fix;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::score::ALL_CARRIED;
use crate::grade::task::Task;
use crate::grammar::form::Fault;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule};
use crate::language::compare::Comparer;

/// Deleting empty or unit rules is none of the work, and is told by these.
const OF_DELETING: [Code; 5] = [
    Code::EmptyRuleDeleted,
    Code::EmptyCaseMissed,
    Code::NullableMissed,
    Code::UnitRulesNotCopied,
    Code::UnitBackwards,
];

/// The useful rules as text. A new start goes by the name of the given one.
fn spelled(grammar: &Grammar, given: &Grammar) -> FxHashSet<String> {
    let mut named: Grammar = grammar.clone();
    let is_new: bool = given.variable_named(grammar.name(grammar.start)).is_none();
    if is_new {
        given
            .name(given.start)
            .clone_into(&mut named.variables[grammar.start.index()]);
    }
    let is_for_start = |rule: &Rule| {
        rule.left == grammar.start && (rule.right.is_empty() || is_new && rule.unit().is_some())
    };
    let printer: Printer<'_> = Printer::new(&named);
    let useful = named
        .rules
        .iter()
        .zip(named.useful_rules())
        .filter(|it| it.1 && !is_for_start(it.0));
    useful.map(|it| printer.rule(it.0)).collect()
}

/// A ceiling for an answer that has few of the rules that the steps add.
pub(super) fn new_rules_missing(
    task: &Task,
    answer: &Grammar,
    account: &Account,
) -> Option<Mistake> {
    let is_named: bool = account
        .mistakes
        .iter()
        .any(|it| OF_DELETING.contains(&it.code));
    let is_suspect: bool = is_named || matches!(account.unnamed, Some(Gravity::Slips(2..)));
    (is_suspect && !task.plan.is_renamed(answer)).then_some(())?;
    let given: &Grammar = &task.rubric.grammar;
    let needed: FxHashSet<String> = &spelled(&task.model, given) - &spelled(given, given);
    // Faults of form are charged by themselves, so what mending them adds is not missed here.
    let mut in_form: Grammar = fix::mechanical(task, answer)?;
    in_form.set_rules(
        in_form
            .rules
            .iter()
            .chain(&answer.rules)
            .cloned()
            .collect::<Vec<Rule>>(),
    );
    let written: FxHashSet<String> = spelled(&in_form, given);
    let (done, all): (usize, usize) = (needed.intersection(&written).count(), needed.len());
    let message =
        format!("of the new rules that this exercise calls for, the answer has {done} of {all}");
    // With none of them it is as a guess, and half of them is enough to lift the ceiling.
    let way: f64 = 2.0 * done as f64 / all as f64;
    let gravity: Gravity = Gravity::Carried(LITTLE_CARRIED + way * (ALL_CARRIED - LITTLE_CARRIED));
    (done < all).then(|| Mistake::new(Code::NewRulesMissing, gravity, message))
}

/// The diagnosis sees a grammar with all simplifications done, so its fix may do more than is
/// asked for here, and it has no name for a mistake in a rule that is to stay.
pub(super) fn refined(
    task: &Task,
    answer: &Grammar,
    mut account: Account,
    comparer: &mut Comparer<'_>,
) -> Account {
    if account.carried <= LITTLE_CARRIED {
        return account;
    }
    if account.mistakes.is_empty() {
        account.mistakes.extend(
            account
                .fix
                .as_ref()
                .and_then(|fix| left_out(task, answer, fix)),
        );
        account.unnamed.take_if(|_| !account.mistakes.is_empty());
    } else {
        let fixes = account
            .fix
            .take()
            .into_iter()
            .chain(fix::rebuilt(task, answer, comparer));
        account.fix = fixes.min_by_key(|fix| fix.edits.len());
    }
    account
}

/// Names what a fix shows that only adds rules of the model answer.
fn left_out(task: &Task, answer: &Grammar, fix: &Fix) -> Option<Mistake> {
    let (given, form) = (&task.rubric.grammar, task.rubric.form);
    let printer: Printer<'_> = Printer::new(&fix.grammar);
    let added = fix
        .edits
        .iter()
        .map(|edit| edit.new_rule().filter(|_| edit.old_rule().is_none()));
    let added: Vec<&Rule> = added.collect::<Option<Vec<&Rule>>>()?;
    let all_in = |grammar: &Grammar| {
        let own: Printer<'_> = Printer::new(grammar);
        let texts: FxHashSet<String> = grammar.rules.iter().map(|rule| own.rule(rule)).collect();
        added.iter().all(|rule| texts.contains(&printer.rule(rule)))
    };
    let (code, why): (Code, &str) = match (form.forbids(Fault::Empty), form.forbids(Fault::Unit)) {
        _ if all_in(given) => (Code::RuleLost, "a rule was lost on the way"),
        _ if !all_in(&task.model) => return None,
        (true, false) => (Code::EmptyCaseMissed, "a case was missed"),
        (false, true) => (Code::UnitRulesNotCopied, "a rule was not copied"),
        _ => return None,
    };
    let lack: String = format!("{} is missing", printer.rule(added.first()?));
    let place: Option<usize> = answer
        .rules
        .iter()
        .position(|rule| rule.left == added[0].left);
    Some(
        Mistake::new(code, Gravity::Slips(added.len()), format!("{why}: {lack}")).near(place, lack),
    )
}
