//! A given variable is used in place of one of its right sides, though it has others.

use std::collections::{BTreeMap, BTreeSet};

use super::{miscopied, typo};
use crate::grade::code::Code;
use crate::grade::explain::inquiry::{Inquiry, SuspectedBug};
use crate::grade::mistake::Mistake;
use crate::grade::wording::listed;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::lineage::alignment::Standing;
use crate::lineage::replay::Bug;
use crate::lineage::unfold::{SymbolPlace, Unfolded};

/// A variable, and what it was used for.
type Misuse = (Variable, Vec<Symbol>);

/// One way to read an extra rule as an expected one: for each symbol, what it stands for.
struct Sense {
    meant: Rule,
    parts: Vec<Vec<Symbol>>,
}

impl Sense {
    fn misuses<'a>(&'a self, row: &'a [Symbol]) -> impl Iterator<Item = (usize, Misuse)> + 'a {
        let changed = (0..row.len()).filter(|&at| self.parts[at] != [row[at]]);
        changed.filter_map(|at| Some((at, (row[at].variable()?, self.parts[at].clone()))))
    }
}

/// In `S -> S S | a | b`, S would stand for anything.
fn uses_several_variables(answer: &Grammar) -> bool {
    let on_right = answer.rules.iter().flat_map(Rule::variables);
    on_right.collect::<BTreeSet<Variable>>().len() > 1
}

/// It stands for a terminal in every long rule. If that was done before empty and unit rules were
/// removed, further rules have come of it.
pub(super) fn throughout(inquiry: &mut Inquiry<'_>) -> Option<()> {
    uses_several_variables(inquiry.answer).then_some(())?;
    let suspects: BTreeSet<Variable> = inquiry.open_extra().flat_map(Rule::variables).collect();
    let letters = |variable: Variable| {
        let rights = inquiry.expected.rows.of(variable).iter();
        rights
            .filter(|it| it.len() == 1)
            .map(move |it| Bug::PutFor(variable, it[0]))
    };
    let suspect = inquiry.likeliest(suspects.into_iter().flat_map(letters))?;
    let Bug::PutFor(variable, terminal) = suspect.bug else {
        return None;
    };
    let misuses = BTreeSet::from([(variable, vec![terminal])]);
    let mut direct: Vec<Rule> = Vec::new();
    let spots = account(inquiry, &misuses, &mut direct);
    if suspect.explains.iter().all(|rule| direct.contains(rule)) {
        return find(inquiry);
    }
    let message = message(inquiry, &misuses, (variable, &[terminal]));
    let rules: BTreeSet<usize> = spots.keys().map(|spot| spot.rule).collect();
    rules.first()?;
    let explains = [inquiry.accept(suspect), direct].concat();
    inquiry.report(
        Mistake::of_method(Code::VariableAsHelper, message).at(rules),
        explains,
    );
    Some(())
}

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    uses_several_variables(inquiry.answer).then_some(())?;
    let misuses = misuses(inquiry);
    let (variable, meaning) = misuses.first()?;
    let mut explains: Vec<Rule> = Vec::new();
    let spots = account(inquiry, &misuses, &mut explains);
    let explains_more = |rival: SuspectedBug| {
        let mut ours = inquiry.open_extra().filter(|it| explains.contains(it));
        let all_ours = ours.all(|it| rival.explains.contains(it));
        all_ours && rival.explains.iter().any(|it| !explains.contains(it))
    };
    (!miscopied::likeliest(inquiry).is_some_and(explains_more)).then_some(())?;
    (!typo::revives_a_helper(inquiry)).then_some(())?;
    let mut draft = inquiry.draft.clone();
    // From the back, since a longer part moves the symbols after it.
    for (spot, part) in spots.iter().rev() {
        let own = part
            .iter()
            .flatten()
            .map(|&it| inquiry.matching.own_symbol(it));
        if let Some(own) = own
            .collect::<Option<Vec<Symbol>>>()
            .filter(|_| part.is_some())
        {
            draft.rules[spot.rule]
                .right
                .splice(spot.position..=spot.position, own);
        }
    }
    let message = message(inquiry, &misuses, (*variable, meaning));
    let after = inquiry.align(&draft)?;
    (inquiry.alignment, inquiry.draft) = (after, draft);
    // A symbol that is rightly a variable in one rule and misused in another is still to be mended.
    account(inquiry, &misuses, &mut explains);
    let rules: BTreeSet<usize> = spots.keys().map(|spot| spot.rule).collect();
    inquiry.report(
        Mistake::of_method(Code::VariableAsHelper, message).at(rules),
        explains,
    );
    Some(())
}

/// The fewest uses of variables that turn extra rules into expected ones that are not there.
fn misuses(inquiry: &Inquiry<'_>) -> BTreeSet<Misuse> {
    let mut misuses: BTreeSet<Misuse> = BTreeSet::new();
    let mut options: Vec<Vec<BTreeSet<Misuse>>> = Vec::new();
    let is_own =
        |variable: Variable, part: &[Symbol]| inquiry.alignment.has(&Rule::new(variable, part));
    for extra in inquiry.open_extra() {
        let meant = inquiry
            .unwritten(extra.left)
            .filter(|it| inquiry.is_open(it));
        let senses = meant.filter_map(|meant| sense(inquiry, extra, meant, &is_own));
        options.push(
            senses
                .map(|it| it.misuses(&extra.right).map(|it| it.1).collect())
                .collect(),
        );
    }
    options.sort_by_key(Vec::len);
    for senses in options {
        let cheapest = senses.into_iter().min_by_key(|it| {
            let new = it.difference(&misuses);
            new.map(|misuse| misuse.1.len()).sum::<usize>()
        });
        misuses.extend(cheapest.into_iter().flatten());
    }
    misuses
}

/// Adds to `explains` what the misuses account for. Returns where they are written, each with what
/// to write there, if every rule through that place wants the same.
fn account(
    inquiry: &Inquiry<'_>,
    misuses: &BTreeSet<Misuse>,
    explains: &mut Vec<Rule>,
) -> BTreeMap<SymbolPlace, Option<Vec<Symbol>>> {
    let is_misuse =
        |variable: Variable, part: &[Symbol]| misuses.contains(&(variable, part.to_vec()));
    let mut wishes: BTreeMap<SymbolPlace, BTreeSet<Vec<Symbol>>> = BTreeMap::new();
    let mut misused: BTreeSet<SymbolPlace> = BTreeSet::new();
    for (unfolded, standing) in &inquiry.alignment.unfolded {
        let Unfolded { rule, spots, .. } = unfolded;
        let rights = inquiry.expected.rows.of(rule.left).iter();
        let mut senses: Vec<Sense> = rights
            .filter_map(|it| sense(inquiry, rule, Rule::new(rule.left, &it[..]), &is_misuse))
            .collect();
        senses.sort_by_key(|it| {
            (
                it.meant != *rule,
                inquiry.alignment.written.contains(&it.meant),
            )
        });
        for (at, spot) in spots.iter().enumerate() {
            let part = senses.first().map(|it| &it.parts[at]);
            wishes.entry(*spot).or_default().extend(part.cloned());
        }
        if let Some(first) = senses.first().filter(|_| *standing == Standing::Extra) {
            misused.extend(first.misuses(&rule.right).map(|(at, _)| spots[at]));
            explains.push(rule.clone());
        }
        let meant = senses.into_iter().map(|it| it.meant);
        explains.extend(meant.filter(|it| !inquiry.alignment.written.contains(it)));
    }
    // A rule that was only added to make the variable a helper.
    let added = misuses
        .iter()
        .map(|(left, right)| Rule::new(*left, &right[..]));
    explains.extend(added.filter(|rule| inquiry.alignment.extra.contains(rule)));
    let sole = |spot: SymbolPlace| {
        let wished = &wishes[&spot];
        (spot, wished.first().filter(|_| wished.len() == 1).cloned())
    };
    misused.into_iter().map(sole).collect()
}

fn sense(
    inquiry: &Inquiry<'_>,
    written: &Rule,
    meant: Rule,
    may_stand_for: &dyn Fn(Variable, &[Symbol]) -> bool,
) -> Option<Sense> {
    let mut parts = cut(inquiry, &written.right, &meant.right, may_stand_for)?;
    parts.reverse();
    Some(Sense { meant, parts })
}

/// `meant` in one part for each symbol of `row`, the last part first.
fn cut(
    inquiry: &Inquiry<'_>,
    row: &[Symbol],
    meant: &[Symbol],
    may_stand_for: &dyn Fn(Variable, &[Symbol]) -> bool,
) -> Option<Vec<Vec<Symbol>>> {
    let Some((&first, rest)) = row.split_first() else {
        return meant.is_empty().then(Vec::new);
    };
    (1..=meant.len().checked_sub(rest.len())?).find_map(|length| {
        inquiry.fuel.spend(2)?;
        let part: &[Symbol] = &meant[..length];
        (part == [first] || may_stand_for(first.variable()?, part)).then_some(())?;
        let mut parts = cut(inquiry, rest, &meant[length..], may_stand_for)?;
        parts.push(part.to_vec());
        Some(parts)
    })
}

fn message(
    inquiry: &Inquiry<'_>,
    misuses: &BTreeSet<Misuse>,
    first: (Variable, &[Symbol]),
) -> String {
    let said = |(variable, meaning): &Misuse| {
        format!(
            "{} is used for {}",
            inquiry.name(*variable),
            inquiry.row_text(meaning)
        )
    };
    let all: Vec<String> = misuses.iter().map(said).collect();
    let rights = inquiry.expected.rows.of(first.0).iter();
    let other = rights
        .filter(|right| *right != first.1)
        .min_by_key(|right| right.len());
    let reason: String = other.map_or(String::new(), |right| {
        format!(
            ", but {} also gives {}",
            inquiry.name(first.0),
            inquiry.row_text(right)
        )
    });
    format!(
        "a given variable serves as a helper: {}{reason}",
        listed(&all)
    )
}
