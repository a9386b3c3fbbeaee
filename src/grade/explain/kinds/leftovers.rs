//! The differences that no larger pattern explains, each named for where its rule comes from.

use std::collections::BTreeSet;

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Symbol, Variable};
use crate::lineage::alignment::Standing;
use crate::lineage::rows::is_permutation;

/// Stray rules, by the answer's rule that makes them. One that resembles a lost rule was meant for it.
pub(super) fn extra(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let applied = inquiry
        .alignment
        .with(Standing::Fits)
        .flat_map(|it| &it.applied);
    let of_use: BTreeSet<usize> = applied.map(|it| it.rule).collect();
    let mut strays: Vec<(usize, Rule)> = Vec::new();
    for unfolded in inquiry
        .alignment
        .with(Standing::Extra)
        .filter(|it| inquiry.is_open(&it.rule))
    {
        // A rule that is lent by a unit rule is the lender's fault.
        let own = unfolded.applied.iter().rposition(|it| it.at.is_none())?;
        let mut rules = unfolded.applied[own..].iter().map(|it| it.rule);
        let culprit = rules.find(|rule| !of_use.contains(rule));
        strays.push((culprit.unwrap_or(unfolded.top()), unfolded.rule.clone()));
    }
    strays.sort_by_key(|stray| stray.0);
    for group in strays.chunk_by(|one, next| one.0 == next.0) {
        let (culprit, first) = &group[0];
        let meant: Vec<Rule> = group
            .iter()
            .filter_map(|it| resembled(inquiry, &it.1))
            .collect();
        let written = inquiry.text(first);
        let mistake = match resembled(inquiry, first) {
            Some(rule) => Mistake::slip(
                Code::RuleMistyped,
                format!(
                    "a rule is mistyped: it comes to {written}, where {} is needed",
                    inquiry.text(&rule)
                ),
            ),
            None => Mistake::slip(
                Code::RuleAdded,
                format!("nothing in the given grammar leads to {written}"),
            ),
        };
        let mistake = mistake.about(inquiry.row_text(&first.right)).at([*culprit]);
        inquiry.report(
            mistake,
            group.iter().map(|it| it.1.clone()).chain(meant).collect(),
        );
    }
    None
}

/// A missing rule of the same variable that has at least half of the symbols of `stray` in their
/// places, or all of them in another order.
fn resembled(inquiry: &Inquiry<'_>, stray: &Rule) -> Option<Rule> {
    let distance = |it: &Rule| strsim::generic_damerau_levenshtein(&it.right, &stray.right);
    let affordable = |it: &&Rule| {
        inquiry
            .fuel
            .spend(it.right.len() * stray.right.len())
            .is_some()
    };
    (inquiry
        .open_missing()
        .filter(|it| it.left == stray.left)
        .filter(affordable))
    .filter(|it| 2 * distance(it) <= it.right.len() || is_permutation(&it.right, &stray.right))
    .min_by_key(|it| distance(it))
    .cloned()
}

/// Why the answer should have a rule. Numbers are indices of the given rules.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum RuleOrigin {
    Given,
    Variant(usize),
    /// It comes by a unit rule which is itself a variant, and of which nothing is there.
    UnitVariant(usize, Variable),
    Copy(Variable),
    /// Its lender lacks it too.
    Inherited(Variable),
}

type Losses = Vec<(RuleOrigin, Rule)>;

pub(super) fn missing(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let mut lost: Losses = (inquiry.open_missing())
        .map(|rule| (reason(inquiry, rule), rule.clone()))
        .collect();
    lost.sort_by_key(|entry| entry.0);
    let (heirs, roots): (Losses, Losses) = lost
        .into_iter()
        .partition(|entry| matches!(entry.0, RuleOrigin::Inherited(_)));
    for (reason, rule) in roots {
        let mistake = mistake(inquiry, reason, &rule);
        let inherited = heirs
            .iter()
            .map(|it| &it.1)
            .filter(|it| it.right == rule.right);
        let mistake = mistake.near(inquiry.place_for(&rule), inquiry.lack(&rule));
        inquiry.report(mistake, inherited.cloned().chain([rule.clone()]).collect());
    }
    None
}

fn reason(inquiry: &Inquiry<'_>, rule: &Rule) -> RuleOrigin {
    let (expected, matching) = (inquiry.expected, &inquiry.matching);
    if inquiry.alignment.patchy.contains(rule) {
        return RuleOrigin::Given;
    }
    let by_source = |&source: &usize| {
        let lender = expected.given.rules[source].left;
        let is_variant = expected.given.rules[source].right != rule.right;
        let is_absent = !matching.is_compared(lender, expected);
        if lender == rule.left || (is_absent && (is_variant || lender == expected.given.start)) {
            return match is_variant && !inquiry.clues.clear_empty_step() {
                true => RuleOrigin::Variant(source),
                false => RuleOrigin::Given,
            };
        }
        match nearest_lacking(inquiry, rule, lender) {
            Some(between) => RuleOrigin::Inherited(between),
            None if inquiry.clues.clear_unit_step() => RuleOrigin::Given,
            None => unit_variant(inquiry, rule).unwrap_or(RuleOrigin::Copy(lender)),
        }
    };
    let reasons = expected.sources(rule).iter().map(by_source);
    reasons.min().unwrap_or(RuleOrigin::Given)
}

/// A variable on the way to `lender`, and not on a cycle back, that lacks the right side too.
fn nearest_lacking(inquiry: &Inquiry<'_>, rule: &Rule, lender: Variable) -> Option<Variable> {
    let expected = inquiry.expected;
    inquiry
        .fuel
        .spend(expected.units.len() + inquiry.alignment.missing.len())?;
    expected
        .lenders(rule.left)
        .into_iter()
        .skip(1)
        .find(|&between| {
            inquiry
                .alignment
                .missing
                .contains(&Rule::new(between, &rule.right[..]))
                && (between == lender || !expected.lenders(between).contains(&rule.left))
        })
}

/// The unit rule that `rule` comes by, if no given one brings it and it has left no trace.
fn unit_variant(inquiry: &Inquiry<'_>, rule: &Rule) -> Option<RuleOrigin> {
    let expected = inquiry.expected;
    let lends = |target: Variable, right: &[Symbol]| expected.has(&Rule::new(target, right));
    let units = || expected.units.iter().filter(|unit| unit.0 == rule.left);
    let bringing: Vec<_> = units().filter(|unit| lends(unit.1, &rule.right)).collect();
    let &&(_, target, source) = bringing.first()?;
    let is_trace = |right: &Vec<Symbol>| {
        let copy = Rule::new(rule.left, &right[..]);
        let is_own = |&it: &usize| expected.given.rules[it].left == rule.left;
        inquiry.alignment.written.contains(&copy)
            && !expected.sources(&copy).iter().any(is_own)
            && !units().any(|unit| unit.1 != target && lends(unit.1, right))
    };
    let is_it = !inquiry.clues.clear_empty_step()
        && !bringing
            .iter()
            .any(|unit| expected.has_unit_rule(unit.0, unit.1))
        && !expected.rows.of(target).iter().any(is_trace);
    is_it.then_some(RuleOrigin::UnitVariant(source, target))
}

fn mistake(inquiry: &Inquiry<'_>, reason: RuleOrigin, rule: &Rule) -> Mistake {
    let (left, right) = (inquiry.name(rule.left), inquiry.row_text(&rule.right));
    let case = |source: usize, variant: &str, rest: &str| {
        let given = inquiry.given_text(source);
        let message = format!(
            "a case was missed in removing empty rules: {given} also gives {variant}{rest}"
        );
        Mistake::slip(Code::EmptyCaseMissed, message).about(variant)
    };
    match reason {
        RuleOrigin::Variant(source) => case(source, &right, ""),
        RuleOrigin::UnitVariant(source, target) => {
            let name = inquiry.name(target);
            case(
                source,
                name,
                &format!(" alone, so {left} needs the rules of {name}"),
            )
        }
        RuleOrigin::Copy(lender) => {
            let way = way_to(inquiry, rule.left, lender);
            let message = format!(
                "a rule was not copied in removing unit rules: {way}, so {left} needs {right} too"
            );
            Mistake::slip(Code::UnitRulesNotCopied, message).about(right)
        }
        RuleOrigin::Given | RuleOrigin::Inherited(_) => {
            let message = format!(
                "a rule was lost: nothing in your grammar does the work of {left} -> {right}"
            );
            Mistake::slip(Code::RuleLost, message).about(right)
        }
    }
}

/// "A leads to C through B".
fn way_to(inquiry: &Inquiry<'_>, left: Variable, lender: Variable) -> String {
    let expected = inquiry.expected;
    let targets = || {
        expected
            .units
            .iter()
            .filter(|it| it.0 == left)
            .map(|it| it.1)
    };
    let through = match targets().any(|target| target == lender) {
        true => None,
        false => targets().find(|&target| expected.lenders(target).contains(&lender)),
    };
    let through: String =
        through.map_or(String::new(), |it| format!(" through {}", inquiry.name(it)));
    format!(
        "{} leads to {}{through}",
        inquiry.name(left),
        inquiry.name(lender)
    )
}
