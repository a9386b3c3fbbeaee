//! The fix that undoes what was diagnosed: extra rules go, and missing ones come in the student's
//! own spelling.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::alignment::{Alignment, RuleWorth};
use super::inquiry::Inquiry;
use super::retouch::{best_retouch, in_place_of};
use super::roles::Roles;
use super::unfold::Unfolded;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// Dropping a rule can show that others are missing, and adding one can call for another variable.
const MOST_ROUNDS: usize = 12;
/// Each new rule that is tried costs an alignment.
const MOST_WISHES: usize = 6;

/// For a flat right side, a right side of the student's that comes to just that.
type Spellings<'a> = FxHashMap<&'a [Symbol], Vec<Symbol>>;

/// Ways to mend the answer, none of them confirmed. The differences in `spared` stay as they are.
pub(super) fn mended(inquiry: &Inquiry<'_>, form: Form, spared: &[Rule]) -> Vec<Grammar> {
    // Empty and unit rules that are left can be removed by the book, or just go where the student
    // has written most of what replaces them.
    let mut stripped: Grammar = inquiry.draft.clone();
    let start: Variable = stripped.start;
    let keeps_empty_word: bool = has_empty_word(inquiry, form);
    stripped.rules.retain(|rule| match rule.right[..] {
        [] => rule.left == start && keeps_empty_word && !inquiry.draft.start_is_used(),
        _ => rule.unit().is_none(),
    });
    let differs: bool = stripped.rules.len() < inquiry.draft.rules.len();
    let drafts = [inquiry.draft.clone()]
        .into_iter()
        .chain(differs.then_some(stripped));
    let mend = |(draft, adds_to_helpers): (Grammar, bool)| {
        let mender = Mender {
            adds_to_helpers,
            inquiry,
            draft,
            roles: inquiry.roles.clone(),
            spared: spared.iter().collect(),
        };
        mender.finish(form)
    };
    let in_helpers = was_split_first(inquiry).then(|| (inquiry.draft.clone(), true));
    let ways = drafts.map(|it| (it, false)).chain(in_helpers);
    ways.filter_map(mend).collect()
}

/// Whether something is missing, and a helper has several rules that are right. It got those when
/// empty and unit rules were removed, so the missing cases belong in the helpers too.
fn was_split_first(inquiry: &Inquiry<'_>) -> bool {
    let applied = (inquiry.alignment.with(RuleWorth::Fits)).flat_map(|it| &it.applied);
    let rules: FxHashSet<usize> = applied
        .filter(|it| it.at.is_some())
        .map(|it| it.rule)
        .collect();
    let helpers: FxHashSet<Variable> = rules
        .iter()
        .map(|&it| inquiry.draft.rules[it].left)
        .collect();
    helpers.len() < rules.len() && !inquiry.alignment.missing.is_empty()
}

fn has_empty_word(inquiry: &Inquiry<'_>, form: Form) -> bool {
    form.counts_empty_word() && inquiry.expected.nullable[inquiry.expected.new_start.index()]
}

struct Mender<'a> {
    inquiry: &'a Inquiry<'a>,
    draft: Grammar,
    roles: Roles,
    spared: FxHashSet<&'a Rule>,
    adds_to_helpers: bool,
}

impl Mender<'_> {
    fn finish(mut self, form: Form) -> Option<Grammar> {
        self.settle()?;
        let mut draft: Grammar = self.draft;
        if has_empty_word(self.inquiry, form) && !draft.has_empty_word() {
            if draft.start_is_used() {
                draft.add_start();
            }
            draft.rules.push(Rule::new(draft.start, []));
        }
        let mut mended: Grammar = draft.normalized(form).ok()?;
        let answer: &Grammar = self.inquiry.answer;
        let (was_used, mut used): (Vec<bool>, Vec<bool>) = (answer.used(), Vec::new());
        // Helpers that only the dropped rules had a use for go with them.
        while used != mended.used() {
            used = mended.used();
            mended.rules.retain(|rule| {
                let was_in_use: bool = was_used.get(rule.left.index()) == Some(&true);
                used[rule.left.index()] || !(was_in_use && self.roles.is_helper(rule.left))
            });
        }
        let rules: Vec<Rule> = std::mem::take(&mut mended.rules);
        mended.set_rules(rules);
        Some(mended)
    }

    fn settle(&mut self) -> Option<()> {
        let (expected, fuel) = (self.inquiry.expected, self.inquiry.fuel);
        for _ in 0..MOST_ROUNDS {
            let alignment = Alignment::new(expected, &self.draft, &self.roles, fuel)?;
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
                &self.roles,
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
        let applied = alignment.with(RuleWorth::Fits).flat_map(|it| &it.applied);
        let is_of_use: FxHashSet<usize> = applied.map(|it| it.rule).collect();
        let culprit = |extra: &Unfolded| {
            let mut rules = extra.applied.iter().map(|it| it.rule);
            (rules.find(|rule| !is_of_use.contains(rule))).unwrap_or(extra.top())
        };
        let culprits: FxHashSet<usize> = (alignment.with(RuleWorth::Extra))
            .filter(|extra| !self.spared.contains(&extra.rule))
            .map(culprit)
            .collect();
        let mut indices = 0..;
        (self.draft.rules).retain(|_| indices.next().is_some_and(|at| !culprits.contains(&at)));
    }

    fn add(&mut self, missing: &[&Rule], alignment: &Alignment) {
        let spellings: Spellings<'_> = spellings(&self.draft, alignment);
        for rule in missing {
            let right: Vec<Symbol> = match spellings.get(&rule.right[..]) {
                Some(spelling) => spelling.clone(),
                None => rule.right.iter().map(|&it| self.own_symbol(it)).collect(),
            };
            let left: Option<Variable> = self.roles.player(rule.left);
            self.draft.rules.extend(left.map(|it| Rule::new(it, right)));
        }
    }

    /// Adds a rule that brings a missing one and no extra one, if there is any: the copy of another
    /// variable's rule, or else the shortest for a helper.
    fn add_one(&mut self, missing: &[&Rule], alignment: &Alignment) -> Option<()> {
        let (expected, fuel) = (self.inquiry.expected, self.inquiry.fuel);
        let spellings: Spellings<'_> = spellings(&self.draft, alignment);
        let mut wishes: BTreeSet<(usize, Rule)> = BTreeSet::new();
        for unfolded in alignment.with(RuleWorth::Fits) {
            fuel.spend(missing.len() * unfolded.applied.len())?;
            let top: &[Symbol] = &self.draft.rules[unfolded.top()].right;
            let lacking = missing.iter().filter(|it| it.right == unfolded.rule.right);
            let lacking = lacking.filter_map(|it| self.roles.player(it.left));
            wishes.extend(lacking.map(|left| (0, Rule::new(left, top))));
            for applied in unfolded.applied.iter().filter(|it| it.at.is_some()) {
                let helper: Variable = self.draft.rules[applied.rule].left;
                let alike = missing.iter().filter(|it| it.left == unfolded.rule.left);
                let parts = alike
                    .filter_map(|it| in_place_of(&unfolded.rule.right, &applied.span, &it.right));
                for part in parts.filter(|part| !part.is_empty()) {
                    let own = || part.iter().map(|&it| self.roles.own_symbol(it)).collect();
                    let right: Option<Vec<Symbol>> = spellings.get(part).cloned().or_else(own);
                    wishes.extend(right.map(|right| (part.len(), Rule::new(helper, right))));
                }
            }
        }
        self.draft = wishes.into_iter().take(MOST_WISHES).find_map(|(_, rule)| {
            let mut draft: Grammar = self.draft.clone();
            draft.rules.push(rule);
            let after = Alignment::new(expected, &draft, &self.roles, fuel)?;
            after.is_no_worse_than(alignment).then_some(draft)
        })?;
        Some(())
    }

    /// Brings back a variable that the answer lacks. Its rules are missing in the next round.
    fn own_symbol(&mut self, symbol: Symbol) -> Symbol {
        let (None, Symbol::Variable(role)) = (self.roles.own_symbol(symbol), symbol) else {
            return self.roles.own_symbol(symbol).unwrap_or(symbol);
        };
        let expected = self.inquiry.expected;
        let own: Variable = self.draft.add_variable(expected.given.name(role));
        let mut players: Vec<Option<Variable>> = self.roles.players().to_vec();
        players[role.index()] = Some(own);
        self.roles = Roles::new(expected, &self.draft, players);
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
