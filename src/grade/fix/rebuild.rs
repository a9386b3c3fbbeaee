//! An answer rebuilt to come to the expected flat rules: extra rules go, and missing ones come in
//! the student's own spelling.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::retouch::{best_retouch, in_place_of};
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::lineage::Lineage;
use crate::lineage::alignment::{Alignment, Standing};
use crate::lineage::expected::Expected;
use crate::lineage::fuel::Fuel;
use crate::lineage::matching::Matching;
use crate::lineage::unfold::Unfolded;

/// Dropping a rule can show that others are missing, and adding one can call for another variable.
const MOST_ROUNDS: usize = 12;
/// Each new rule that is tried costs an alignment.
const MOST_TRIES: usize = 6;

/// For a flat right side, a right side of the student's that comes to just that.
type Spellings<'a> = FxHashMap<&'a [Symbol], Vec<Symbol>>;

/// Ways to mend an answer, none of them confirmed. They start from a draft, which is the answer with
/// some mistakes undone, and which `lineage` describes. The differences in `spared` stay as they are.
pub(in crate::grade) fn mended(
    lineage: &Lineage<'_>,
    [answer, draft]: [&Grammar; 2],
    form: Form,
    spared: &[Rule],
    fuel: &Fuel,
) -> Vec<Grammar> {
    // Empty and unit rules that are left can be removed by the book, or just go where the student
    // has written most of what replaces them.
    let mut stripped = draft.clone();
    let keeps_empty_word = has_empty_word(lineage.expected, form) && !draft.start_is_used();
    stripped.rules.retain(|rule| match rule.right[..] {
        [] => rule.left == draft.start && keeps_empty_word,
        _ => rule.unit().is_none(),
    });
    let stripped = (stripped.rules.len() < draft.rules.len()).then_some((stripped, false));
    let in_helpers = was_split_first(&lineage.alignment, draft).then(|| (draft.clone(), true));
    let mend = |(draft, adds_to_helpers): (Grammar, bool)| {
        let mender = Mender {
            expected: lineage.expected,
            matching: lineage.matching.clone(),
            spared: spared.iter().collect(),
            adds_to_helpers,
            draft,
            fuel,
        };
        mender.finish(answer, form)
    };
    let ways = [Some((draft.clone(), false)), stripped, in_helpers];
    ways.into_iter().flatten().filter_map(mend).collect()
}

/// Whether something is missing, and a helper has several rules that are right. It got those when
/// empty and unit rules were removed, so the missing cases belong in the helpers too.
fn was_split_first(alignment: &Alignment, draft: &Grammar) -> bool {
    let applied = alignment.with(Standing::Fits).flat_map(|it| &it.applied);
    let rules: FxHashSet<usize> = applied
        .filter(|it| it.at.is_some())
        .map(|it| it.rule)
        .collect();
    let helpers: FxHashSet<Variable> = rules.iter().map(|&it| draft.rules[it].left).collect();
    helpers.len() < rules.len() && !alignment.missing.is_empty()
}

fn has_empty_word(expected: &Expected, form: Form) -> bool {
    form.counts_empty_word() && expected.nullable[expected.new_start.index()]
}

struct Mender<'a> {
    expected: &'a Expected,
    fuel: &'a Fuel,
    draft: Grammar,
    matching: Matching,
    spared: FxHashSet<&'a Rule>,
    adds_to_helpers: bool,
}

impl Mender<'_> {
    fn finish(mut self, answer: &Grammar, form: Form) -> Option<Grammar> {
        self.settle()?;
        let mut draft = self.draft;
        if has_empty_word(self.expected, form) && !draft.has_empty_word() {
            if draft.start_is_used() {
                draft.add_start();
            }
            draft.rules.push(Rule::new(draft.start, []));
        }
        let mut mended = draft.normalized(form).ok()?;
        let (was_used, mut used): (Vec<bool>, Vec<bool>) = (answer.used(), Vec::new());
        // Helpers that only the dropped rules had a use for go with them.
        while used != mended.used() {
            used = mended.used();
            mended.rules.retain(|rule| {
                let was_in_use = was_used.get(rule.left.index()) == Some(&true);
                used[rule.left.index()] || !(was_in_use && self.matching.is_helper(rule.left))
            });
        }
        let rules = std::mem::take(&mut mended.rules);
        mended.set_rules(rules);
        Some(mended)
    }

    fn settle(&mut self) -> Option<()> {
        let (expected, fuel) = (self.expected, self.fuel);
        for _ in 0..MOST_ROUNDS {
            let alignment = Alignment::new(expected, &self.draft, &self.matching, fuel)?;
            let is_open = |rule: &Rule| !self.spared.contains(rule);
            if !alignment.extra.iter().any(is_open) {
                let missing: Vec<&Rule> =
                    alignment.missing.iter().filter(|it| is_open(it)).collect();
                if missing.is_empty() {
                    return Some(());
                }
                if !self.adds_to_helpers || self.add_one(&missing, &alignment).is_none() {
                    self.add(&missing, &alignment);
                }
            } else if let Some(retouch) = best_retouch(
                expected,
                &self.draft,
                &self.matching,
                &alignment,
                fuel,
                is_open,
            )
            .filter(|it| it.alignment.extra.len() + 1 < alignment.extra.len())
            {
                self.draft = retouch.draft;
            } else {
                self.drop_extra(&alignment);
            }
        }
        None
    }

    fn drop_extra(&mut self, alignment: &Alignment) {
        let applied = alignment.with(Standing::Fits).flat_map(|it| &it.applied);
        let is_of_use: FxHashSet<usize> = applied.map(|it| it.rule).collect();
        let culprit = |extra: &Unfolded| {
            let mut rules = extra.applied.iter().map(|it| it.rule);
            (rules.find(|rule| !is_of_use.contains(rule))).unwrap_or(extra.top())
        };
        let culprits: FxHashSet<usize> = (alignment.with(Standing::Extra))
            .filter(|extra| !self.spared.contains(&extra.rule))
            .map(culprit)
            .collect();
        let mut indices = 0..;
        (self.draft.rules).retain(|_| indices.next().is_some_and(|at| !culprits.contains(&at)));
    }

    fn add(&mut self, missing: &[&Rule], alignment: &Alignment) {
        let spellings = spellings(&self.draft, alignment);
        for rule in missing {
            let right: Vec<Symbol> = match spellings.get(&rule.right[..]) {
                Some(spelling) => spelling.clone(),
                None => rule.right.iter().map(|&it| self.own_symbol(it)).collect(),
            };
            let left = self.matching.own(rule.left);
            self.draft.rules.extend(left.map(|it| Rule::new(it, right)));
        }
    }

    /// Adds a rule that brings a missing one and no extra one, if there is any: the copy of another
    /// variable's rule, or else the shortest for a helper.
    fn add_one(&mut self, missing: &[&Rule], alignment: &Alignment) -> Option<()> {
        let (expected, fuel) = (self.expected, self.fuel);
        let spellings = spellings(&self.draft, alignment);
        let mut candidates: BTreeSet<(usize, Rule)> = BTreeSet::new();
        for unfolded in alignment.with(Standing::Fits) {
            fuel.spend(missing.len() * unfolded.applied.len())?;
            let top: &[Symbol] = &self.draft.rules[unfolded.top()].right;
            let lacking = missing.iter().filter(|it| it.right == unfolded.rule.right);
            let lacking = lacking.filter_map(|it| self.matching.own(it.left));
            candidates.extend(lacking.map(|left| (0, Rule::new(left, top))));
            for applied in unfolded.applied.iter().filter(|it| it.at.is_some()) {
                let helper = self.draft.rules[applied.rule].left;
                let alike = missing.iter().filter(|it| it.left == unfolded.rule.left);
                let parts = alike
                    .filter_map(|it| in_place_of(&unfolded.rule.right, &applied.span, &it.right));
                for part in parts.filter(|part| !part.is_empty()) {
                    let own = || {
                        part.iter()
                            .map(|&it| self.matching.own_symbol(it))
                            .collect()
                    };
                    let right = spellings.get(part).cloned().or_else(own);
                    candidates.extend(right.map(|right| (part.len(), Rule::new(helper, right))));
                }
            }
        }
        self.draft = candidates
            .into_iter()
            .take(MOST_TRIES)
            .find_map(|(_, rule)| {
                let mut draft = self.draft.clone();
                draft.rules.push(rule);
                let after = Alignment::new(expected, &draft, &self.matching, fuel)?;
                after.is_no_worse_than(alignment).then_some(draft)
            })?;
        Some(())
    }

    /// Brings back a variable that the answer lacks. Its rules are missing in the next round.
    fn own_symbol(&mut self, symbol: Symbol) -> Symbol {
        let (None, Symbol::Variable(given)) = (self.matching.own_symbol(symbol), symbol) else {
            return self.matching.own_symbol(symbol).unwrap_or(symbol);
        };
        let own = self.draft.add_variable(self.expected.given.name(given));
        self.matching = (self.matching).with(self.expected, &self.draft, given, Some(own));
        Symbol::Variable(own)
    }
}

fn spellings<'a>(draft: &Grammar, alignment: &'a Alignment) -> Spellings<'a> {
    let mut meanings: FxHashMap<usize, Vec<&[Symbol]>> = FxHashMap::default();
    for (unfolded, _) in &alignment.unfolded {
        (meanings.entry(unfolded.top()).or_default()).push(&unfolded.rule.right);
    }
    let mut spellings: Spellings<'a> = Spellings::default();
    for (index, rule) in draft.rules.iter().enumerate() {
        if let Some(&[meaning]) = meanings.get(&index).map(Vec::as_slice)
            && rule.unit().is_none()
        {
            spellings.entry(meaning).or_insert(rule.right.clone());
        }
    }
    spellings
}
