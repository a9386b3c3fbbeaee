//! Mistakes on the way to Greibach normal form, told by the answer's words alone.
//!
//! Substituting copies a mistake into many rules. So each mistake is made in a copy of the task, and
//! is named if that copy has the answer's words.

use super::case::{Case, Explanation};
use crate::grade::code::Code;
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::steps::Goal;
use crate::grade::task::Task;
use crate::grammar::form::Family;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Variable};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Reference};
use crate::limits;

type Flaw = (Grammar, Mistake);

/// Those that leave the most particular trace come first.
const FLAWS: [fn(&Grammar) -> Vec<Flaw>; 5] = [
    recursion_mirrored,
    direct_recursion_deleted,
    all_recursion_deleted,
    rule_deleted,
    case_missed,
];

pub(super) fn explain(case: &mut Case<'_, '_>) -> Option<Explanation> {
    let task = case.task;
    (task.rubric.form.family() == Family::Greibach).then_some(())?;
    case.verdict.difference.first_length()?;
    let mistake = flaw_with_the_same_words(task, case.answer)?;
    let is_telling = match task.keeps_given_rules() && case.lineage.is_some() {
        // The flat rules show the other flaws better, but take this one for a lost rule.
        true => mistake.code == Code::SubstitutionCaseMissed,
        // One edit is a slip, unless it comes of a mistake with the recursion itself.
        false => {
            Goal::NoLeftRecursion
                .entry()
                .mistakes
                .contains(&mistake.code)
                || case.language_edits() > 1
        }
    };
    is_telling.then(|| case.explained_by(mistake))
}

/// None if flaws of different kinds give the answer's words. Deleted recursion may look like anything.
fn flaw_with_the_same_words(task: &Task, answer: &Grammar) -> Option<Mistake> {
    let (given, max_len) = (&task.plan.given, task.examiner.max_len);
    (given.rules.len() <= limits::FLAW_RULES).then_some(())?;
    let words = Reference::new(answer, false, max_len, limits::FLAW_WORK);
    words.first_words(1).first()?;
    let has_them = |(flawed, _): &Flaw| {
        let mut candidate = Candidate::new(Binary::new(&flawed.over(&answer.terminals)));
        let difference =
            words
                .comparer(limits::FLAW_WORK)
                .compare(&mut candidate, words.reached(), 0);
        difference.is_empty() && 2 * difference.checked_len >= max_len
    };
    let flaws = FLAWS.into_iter().flat_map(|flaws| flaws(given));
    let mut matches = flaws.filter(has_them).map(|it| it.1);
    let first = matches.next()?;
    let is_clear =
        first.code == Code::LeftRecursionDeleted || matches.all(|it| it.code == first.code);
    is_clear.then_some(first)
}

fn is_loop(rule: &Rule) -> bool {
    rule.leader() == Some(rule.left) && rule.unit().is_none()
}

fn with_rules(given: &Grammar, rules: impl IntoIterator<Item = Rule>) -> Grammar {
    let mut flawed = given.clone();
    flawed.set_rules(rules);
    flawed
}

fn recursion_mirrored(given: &Grammar) -> Vec<Flaw> {
    let mirror = |rule: &Rule| {
        let mut mirrored = rule.clone();
        mirrored.right.rotate_left(usize::from(is_loop(rule)));
        mirrored
    };
    let flaw = |first: &Rule| {
        let [old, new] = [first, &mirror(first)].map(|it| Printer::new(given).rule(it));
        let message =
            format!("the left recursion was only moved to the other end, as if {old} were {new}");
        (
            with_rules(given, given.rules.iter().map(mirror)),
            Mistake::of_method(Code::LeftRecursionMirrored, message),
        )
    };
    Vec::from_iter(given.rules.iter().find(|it| is_loop(it)).map(flaw))
}

fn recursion_deleted(grammar: &Grammar, of: Variable) -> Mistake {
    let message = format!(
        "the left recursion of {} was deleted, with nothing in its place",
        grammar.name(of)
    );
    Mistake::new(
        Code::LeftRecursionDeleted,
        Gravity::StepLeftOut(Goal::NoLeftRecursion),
        message,
    )
}

fn direct_recursion_deleted(given: &Grammar) -> Vec<Flaw> {
    let others = || given.rules.iter().filter(|it| !is_loop(it)).cloned();
    let first = given.rules.iter().find(|it| is_loop(it));
    Vec::from_iter(first.map(|it| {
        (
            with_rules(given, others()),
            recursion_deleted(given, it.left),
        )
    }))
}

/// Once substituting has brought it into the open.
fn all_recursion_deleted(given: &Grammar) -> Vec<Flaw> {
    let flaw = || {
        let mut flawed = given.flattened().ok()?;
        let mut last: Option<Variable> = None;
        for (variable, earlier) in flawed.left_recursive() {
            flawed.substitute_into(variable, &earlier).ok()?;
            flawed
                .rules
                .retain(|rule| !(rule.left == variable && is_loop(rule)));
            last = Some(variable);
        }
        let mistake = recursion_deleted(&flawed, last?);
        Some((flawed, mistake))
    };
    Vec::from_iter(flaw())
}

fn rule_deleted(given: &Grammar) -> Vec<Flaw> {
    let flaw = |rule: &Rule| {
        let text = Printer::new(given).rule(rule);
        let deleted = |code: Code| {
            Mistake::of_method(
                code,
                format!("{text} was deleted, with nothing in its place"),
            )
        };
        let mistake = match () {
            () if rule.right.is_empty() => deleted(Code::EmptyRuleDeleted),
            () if rule.unit().is_some() => deleted(Code::UnitRulesNotCopied),
            () if is_loop(rule) => deleted(Code::LeftRecursionDeleted),
            () => Mistake::slip(
                Code::RuleLost,
                format!("nothing in the answer does the work of {text}"),
            ),
        };
        (
            with_rules(given, given.rules.iter().filter(|&it| it != rule).cloned()),
            mistake,
        )
    };
    given.rules.iter().map(flaw).collect()
}

fn case_missed(given: &Grammar) -> Vec<Flaw> {
    let printer = Printer::new(given);
    let mut flaws: Vec<Flaw> = Vec::new();
    for rule in given
        .rules
        .iter()
        .filter(|it| !is_loop(it) && it.unit().is_none())
    {
        let heads: Vec<&Rule> = rule
            .leader()
            .into_iter()
            .flat_map(|it| given.rules_of(it))
            .collect();
        for &missed in heads
            .iter()
            .filter(|it| heads.len() > 1 && !it.right.is_empty())
        {
            let filled =
                |head: &&Rule| Rule::new(rule.left, [&head.right, &rule.right[1..]].concat());
            let cases = heads.iter().filter(|&&it| it != missed).map(filled);
            let others = given.rules.iter().filter(|&it| it != rule).cloned();
            let message = format!(
                "a case was missed: {} was not substituted into {}",
                printer.rule(missed),
                printer.rule(rule)
            );
            flaws.push((
                with_rules(given, others.chain(cases)),
                Mistake::slip(Code::SubstitutionCaseMissed, message),
            ));
        }
    }
    flaws
}
