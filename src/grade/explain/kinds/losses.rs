//! Mistakes that only lose rules. Each is replayed, and the one that accounts for most is named.

use std::collections::BTreeSet;

use super::miscopied;
use crate::grade::code::Code;
use crate::grade::explain::inquiry::{Inquiry, SuspectedBug};
use crate::grade::mistake::{Gravity, Mistake};
use crate::grade::steps::Goal;
use crate::grade::wording::listed;
use crate::grammar::{Rule, Variable, analysis};
use crate::lineage::replay::Bug;

/// The bugs of one sort that are worth replaying.
type Sort = fn(&Inquiry<'_>) -> Vec<Bug>;

/// Of two bugs that account for as much, the earlier is named.
const SORTS: [Sort; 6] = [
    never_nullable,
    given_units_deleted,
    kept_in_one_rule,
    variables_dropped,
    originals_replaced,
    rules_left_out,
];

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    inquiry.open_missing().next()?;
    let bugs = SORTS.iter().flat_map(|sort| sort(inquiry));
    let suspect = inquiry.likeliest(bugs)?;
    let (bug, example) = (suspect.bug.clone(), example(inquiry, &suspect)?.clone());
    let mut mistake = match bug {
        Bug::NotNullable(variable) if inquiry.expected.has_empty_rule(variable) => {
            empty_rule_deleted(inquiry, variable, &example)
        }
        Bug::NotNullable(variable) | Bug::NotLeftOut(variable, _) => {
            nullable_missed(inquiry, variable, &example)
        }
        Bug::UnitDeleted(left, target) => unit_deleted(inquiry, left, target),
        Bug::DroppedFirst(variable) | Bug::DroppedLast(variable) => dropped(inquiry, variable),
        Bug::OriginalsReplaced => Mistake::of_method(
            Code::EmptyCaseMissed,
            format!(
                "a rule stays beside its shorter variants, but {} is gone",
                inquiry.text(&example)
            ),
        ),
        _ => {
            return miscopied::report(inquiry, suspect);
        }
    };
    mistake = mistake.near(inquiry.place_for(&example), inquiry.lack(&example));
    let explains = inquiry.accept(suspect);
    if mistake.code == Code::EmptyRuleDeleted && !has_any_variant(inquiry) {
        mistake.gravity = Gravity::StepLeftOut(Goal::NoEmptyRules);
    }
    inquiry.report(mistake, explains);
    Some(())
}

/// For a variable that should have been left out, a rule that it stands in itself is the clearest.
fn example<'a>(inquiry: &Inquiry<'_>, suspect: &'a SuspectedBug) -> Option<&'a Rule> {
    let expected = inquiry.expected;
    let is_direct = |missing: &&Rule| {
        let mut sources = expected
            .sources(missing)
            .iter()
            .map(|&it| &expected.given.rules[it]);
        matches!(suspect.bug, Bug::NotNullable(variable)
            if sources.any(|it| it.left == missing.left && it.uses(variable) && it != *missing))
    };
    (suspect.explains.iter().find(is_direct)).or_else(|| inquiry.example(&suspect.explains))
}

/// The given rules behind the unexplained missing ones.
fn sources(inquiry: &Inquiry<'_>) -> BTreeSet<usize> {
    let sources = inquiry
        .open_missing()
        .flat_map(|it| inquiry.expected.sources(it));
    sources.copied().collect()
}

/// Whether they are different rules, and not just copies of one.
fn are_several<'a>(mut rules: impl Iterator<Item = &'a Rule>) -> bool {
    let first = rules.next().map(|it| &it.right[..]);
    rules.any(|rule| Some(&rule.right[..]) != first)
}

/// Whether the answer has a rule that only leaving out a nullable variable gives.
fn has_any_variant(inquiry: &Inquiry<'_>) -> bool {
    let expected = inquiry.expected;
    let is_variant = |rule: &Rule| {
        let mut sources = expected.sources(rule).iter();
        sources.all(|&source| expected.given.rules[source].right != rule.right)
    };
    inquiry.alignment.written.iter().any(is_variant)
}

/// Those with no empty rule of their own come first: they are the easier ones to overlook.
fn never_nullable(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let expected = inquiry.expected;
    let mut variables: Vec<Variable> = (expected.given.all_variables())
        .filter(|&it| inquiry.replay.nullable[it.index()] && it != expected.new_start)
        .filter(|_| !inquiry.clues.clear_empty_step())
        .collect();
    variables.sort_by_key(|&it| (expected.has_empty_rule(it), !expected.needed[it.index()]));
    variables.into_iter().map(Bug::NotNullable).collect()
}

/// One that has its own empty rule was plainly seen to be nullable, and is left to `leftovers`.
fn kept_in_one_rule(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let expected = inquiry.expected;
    let in_rule = |source: usize| {
        let rule = &expected.given.rules[source];
        let missing = inquiry
            .open_missing()
            .filter(|it| expected.sources(it).contains(&source));
        let is_worth_it = are_several(missing) || rule.right.len() > 2;
        let variables: BTreeSet<Variable> = rule.variables().filter(|_| is_worth_it).collect();
        (variables.into_iter())
            .filter(|&it| inquiry.replay.nullable[it.index()] && !expected.has_empty_rule(it))
            .map(move |variable| Bug::NotLeftOut(variable, source))
    };
    let sources = sources(inquiry)
        .into_iter()
        .filter(|_| !inquiry.clues.clear_empty_step());
    sources.flat_map(in_rule).collect()
}

fn originals_replaced(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let expected = inquiry.expected;
    let is_original = |rule: &&Rule| {
        rule.variables().any(|it| expected.nullable[it.index()])
            && expected
                .sources(rule)
                .iter()
                .any(|&it| expected.whole(it) == rule.right)
    };
    let is_likely = !inquiry.clues.clear_empty_step()
        && has_any_variant(inquiry)
        && are_several(inquiry.open_missing().filter(is_original));
    Vec::from_iter(is_likely.then_some(Bug::OriginalsReplaced))
}

fn given_units_deleted(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let expected = inquiry.expected;
    let lenders: BTreeSet<Variable> = sources(inquiry)
        .into_iter()
        .map(|it| expected.given.rules[it].left)
        .collect();
    let lends = |target: Variable| {
        expected
            .lenders(target)
            .iter()
            .any(|it| lenders.contains(it))
    };
    (inquiry.replay.units.iter())
        .filter(|_| !inquiry.clues.clear_unit_step())
        .filter(|unit| expected.has_unit_rule(unit.0, unit.1) && unit.0 != expected.new_start)
        // Of a variable that is only passed through, the answer does not show what it was given.
        .filter(|unit| {
            inquiry.matching.is_compared(unit.0, expected) || unit.0 == expected.given.start
        })
        .filter(|unit| inquiry.fuel.spend(expected.units.len()).is_some() && lends(unit.1))
        .map(|unit| Bug::UnitDeleted(unit.0, unit.1))
        .collect()
}

fn variables_dropped(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let expected = inquiry.expected;
    // One that was renamed, or replaced by its rules, is absent too.
    let lives_on = |variable: Variable| {
        inquiry.matching.own(variable).is_none()
            && inquiry
                .alignment
                .written
                .iter()
                .any(|rule| rule.uses(variable))
    };
    (expected.given.all_variables())
        .filter(|&it| expected.needed[it.index()] && inquiry.alignment.rows.of(it).is_empty())
        .filter(|&it| !lives_on(it))
        .flat_map(|variable| [Bug::DroppedLast(variable), Bug::DroppedFirst(variable)])
        .collect()
}

/// One missing rule alone does not show that it was lost before the conversion began.
fn rules_left_out(inquiry: &Inquiry<'_>) -> Vec<Bug> {
    let has_several = |source: &usize| {
        are_several(
            inquiry
                .open_missing()
                .filter(|it| inquiry.expected.sources(it).contains(source)),
        )
    };
    let sources = sources(inquiry)
        .into_iter()
        .filter(|_| inquiry.clues.last_right.is_none());
    sources
        .filter(has_several)
        .map(|it| Bug::Miscopied(it, None))
        .collect()
}

/// "S -> a A also gives a", or what the variable's being nullable has to do with a copied rule.
fn consequence(inquiry: &Inquiry<'_>, missing: &Rule) -> String {
    let expected = inquiry.expected;
    let mut sources = expected.sources(missing).iter();
    match sources.find(|&&it| expected.given.rules[it].right != missing.right) {
        Some(&it) => format!(
            "{} also gives {}",
            inquiry.given_text(it),
            inquiry.row_text(&missing.right)
        ),
        None => format!("{} is needed too", inquiry.text(missing)),
    }
}

fn empty_rule_deleted(inquiry: &Inquiry<'_>, variable: Variable, example: &Rule) -> Mistake {
    let message = format!(
        "{} -> ε was deleted with nothing in its place: {}",
        inquiry.name(variable),
        consequence(inquiry, example)
    );
    Mistake::of_method(Code::EmptyRuleDeleted, message)
}

fn nullable_missed(inquiry: &Inquiry<'_>, variable: Variable, example: &Rule) -> Mistake {
    let given = &inquiry.expected.given;
    let witnesses = analysis::empty_witnesses(&given.rules, given.variables.len());
    let mut through: Vec<&str> = (witnesses[variable.index()].iter())
        .flat_map(|&source| given.rules[source].variables())
        .map(|it| inquiry.name(it))
        .collect();
    through.sort_unstable();
    through.dedup();
    let message = format!(
        "{} is nullable too, through {}, so {}",
        inquiry.name(variable),
        listed(&through),
        consequence(inquiry, example)
    );
    Mistake::of_method(Code::NullableMissed, message)
}

fn unit_deleted(inquiry: &Inquiry<'_>, left: Variable, target: Variable) -> Mistake {
    let [from, to] = [left, target].map(|it| inquiry.name(it));
    let message = format!(
        "{from} -> {to} was deleted with nothing in its place: {from} needs the rules of {to}"
    );
    Mistake::of_method(Code::UnitRulesNotCopied, message)
}

fn dropped(inquiry: &Inquiry<'_>, variable: Variable) -> Mistake {
    let (expected, name) = (inquiry.expected, inquiry.name(variable));
    let user = expected
        .rules
        .iter()
        .filter(|it| it.uses(variable) && it.left != variable);
    let user = user.min_by_key(|it| {
        (
            !inquiry.matching.is_compared(it.left, expected),
            it.left == expected.new_start,
        )
    });
    let reason: String = user.map_or(String::new(), |it| {
        format!(", and {} uses it", inquiry.text(it))
    });
    let message =
        format!("the rules of {name} were dropped, but {name} is useful: it derives words{reason}");
    match (inquiry.matching.own(variable), expected.rows.of(variable)) {
        (Some(_), [_]) => Mistake::slip(Code::UsefulVariableDropped, message),
        _ => Mistake::of_method(Code::UsefulVariableDropped, message),
    }
}
