//! One helper stands for different things in different places, and so offers both in each.

use std::collections::{BTreeMap, BTreeSet};

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::mistake::Mistake;
use crate::grade::wording::listed;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::lineage::alignment::Standing;
use crate::lineage::unfold::SymbolPlace;

/// For each set of a helper's rules, the places that need just those.
type Needs = BTreeMap<BTreeSet<usize>, Vec<SymbolPlace>>;

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let applied = inquiry
        .alignment
        .with(Standing::Extra)
        .flat_map(|it| &it.applied);
    let helpers: BTreeSet<Variable> = applied
        .filter(|it| it.at.is_some())
        .map(|it| inquiry.draft.rules[it.rule].left)
        .collect();
    let (helper, needs, draft, alignment) = helpers.into_iter().find_map(|helper| {
        let needs = needs(inquiry, helper)?;
        let draft = split(&inquiry.draft, helper, &needs);
        let after = inquiry.align(&draft)?;
        // A place that merely needs fewer of the rules may have lost the others to some other mistake.
        let is_apart = needs.keys().flatten().count() == inquiry.draft.rules_of(helper).count();
        let helps = (is_apart || after.extra.is_empty())
            && after.is_no_worse_than(&inquiry.alignment)
            && after.extra.len() < inquiry.alignment.extra.len();
        helps.then_some((helper, needs, draft, after))
    })?;
    let rules: BTreeSet<usize> = needs.into_keys().flatten().collect();
    let printer = Printer::new(&inquiry.draft);
    let meanings: Vec<String> = (rules.iter())
        .map(|&index| printer.symbols(&inquiry.draft.rules[index].right))
        .collect();
    let message = format!(
        "the helper {} is used for different things, {}, so each use of it allows them all",
        draft.name(helper),
        listed(&meanings)
    );
    (inquiry.draft, inquiry.alignment) = (draft, alignment);
    inquiry.report(
        Mistake::of_method(Code::HelperReused, message).at(rules),
        Vec::new(),
    );
    Some(())
}

/// None unless the places differ in their needs, and each rule is needed somewhere.
fn needs(inquiry: &Inquiry<'_>, helper: Variable) -> Option<Needs> {
    let count = inquiry.draft.rules_of(helper).count();
    inquiry.fuel.spend(inquiry.alignment.unfolded.len())?;
    let mut by_spot: BTreeMap<SymbolPlace, BTreeSet<usize>> = BTreeMap::new();
    for applied in inquiry
        .alignment
        .with(Standing::Fits)
        .flat_map(|it| &it.applied)
    {
        if let Some(spot) = applied
            .at
            .filter(|_| inquiry.draft.rules[applied.rule].left == helper)
        {
            by_spot.entry(spot).or_default().insert(applied.rule);
        }
    }
    let mut needs = Needs::new();
    for (spot, rules) in by_spot {
        needs.entry(rules).or_default().push(spot);
    }
    let needed: BTreeSet<&usize> = needs.keys().flatten().collect();
    (needs.len() > 1 && needed.len() == count).then_some(needs)
}

/// The first set of rules keeps the name, and each other gets a new one.
fn split(draft: &Grammar, helper: Variable, needs: &Needs) -> Grammar {
    let mut split = draft.clone();
    let mut owners = vec![helper];
    for spots in needs.values().skip(1) {
        let owner = split.add_variable(&name_like(&split, draft.name(helper)));
        for spot in spots {
            split.rules[spot.rule].right[spot.position] = Symbol::Variable(owner);
        }
        owners.push(owner);
    }
    let mut placed: BTreeSet<usize> = BTreeSet::new();
    for (rules, owner) in needs.keys().zip(owners) {
        for &index in rules {
            let rule = Rule::new(owner, &split.rules[index].right[..]);
            match placed.insert(index) {
                true => split.rules[index] = rule,
                false => split.rules.push(rule),
            }
        }
    }
    split
}

/// `D2` beside `D1` or `D`.
fn name_like(grammar: &Grammar, name: &str) -> String {
    let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
    let is_plain = stem.len() <= 2 && stem.ends_with(|it: char| it.is_uppercase() || it == '_');
    let stem = if is_plain { stem } else { "Y" };
    let mut names = (2..).map(|number: usize| format!("{stem}{number}"));
    (names.find(|name| grammar.variable_named(name).is_none())).unwrap_or_default()
}
