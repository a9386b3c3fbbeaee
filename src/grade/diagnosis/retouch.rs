//! The change to one rule, of one symbol or of their order, that does the most good.

use rustc_hash::{FxHashMap, FxHashSet};

use super::alignment::{Alignment, RuleWorth};
use super::expected::Expected;
use super::fuel::Fuel;
use super::roles::Roles;
use super::unfold::{SymbolPlace, Unfolded};
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// Each costs an alignment, so only the changes that most flat rules call for are tried.
const MOST_TRIES: usize = 12;

pub(super) struct Retouch {
    /// The index of the rule that is changed.
    pub rule: usize,
    pub is_reversal: bool,
    pub draft: Grammar,
    pub alignment: Alignment,
    /// The expected rules that it brings, and the extra ones that it removes.
    pub gain: usize,
}

/// It must bring an expected rule and spoil nothing. Only flat rules that are `open` are looked at.
pub(super) fn best_retouch(
    expected: &Expected,
    draft: &Grammar,
    roles: &Roles,
    alignment: &Alignment,
    fuel: &Fuel,
    open: impl Fn(&Rule) -> bool,
) -> Option<Retouch> {
    let mut wishes: Wishes<'_> = Wishes::new(draft, roles);
    let mut seen: FxHashMap<&Rule, usize> = FxHashMap::default();
    for (unfolded, _) in &alignment.unfolded {
        *seen.entry(&unfolded.rule).or_default() += 1;
    }
    for (unfolded, standing) in alignment.unfolded.iter().filter(|it| open(&it.0.rule)) {
        // A reversed pair may by chance give a rule that is there already.
        let fits: bool = *standing == RuleWorth::Fits;
        if (fits && seen[&unfolded.rule] == 1) || is_rightly_dead(expected, draft, &unfolded.rule) {
            continue;
        }
        for right in expected.rows.of(unfolded.rule.left) {
            fuel.spend(unfolded.spots.len())?;
            let meant: Rule = Rule::new(unfolded.rule.left, &right[..]);
            if open(&meant) && !alignment.written.contains(&meant) {
                wishes.note_reversals(unfolded, right);
                if !fits {
                    wishes.note_symbols(unfolded, right);
                }
            }
        }
    }
    let tried = wishes
        .most_wished()
        .into_iter()
        .filter_map(|(rule, right)| {
            let is_reversal: bool = right.iter().rev().eq(&draft.rules[rule].right);
            let mut draft: Grammar = draft.clone();
            draft.rules[rule].right = right;
            let after: Alignment = Alignment::new(expected, &draft, roles, fuel)?;
            let helps: bool =
                after.is_no_worse_than(alignment) && after.written.len() > alignment.written.len();
            helps.then(|| Retouch {
                gain: after.merit().abs_diff(alignment.merit()),
                alignment: after,
                rule,
                is_reversal,
                draft,
            })
        });
    tried.min_by_key(|it| (std::cmp::Reverse(it.gain), !it.is_reversal))
}

/// Whether the flat rule has a given variable that derives no word: it may stay, and is no typo.
fn is_rightly_dead(expected: &Expected, draft: &Grammar, rule: &Rule) -> bool {
    rule.variables().any(|used| {
        let role: Option<Variable> = match used.index().checked_sub(expected.variables()) {
            Some(own) => expected.given.variable_named(draft.name(Variable::at(own))),
            None => Some(used),
        };
        role.is_some_and(|role| !expected.live[role.index()])
    })
}

/// New right sides for the answer's rules, each with how many flat rules it would put right.
struct Wishes<'a> {
    draft: &'a Grammar,
    roles: &'a Roles,
    /// The variables that have one meaning, by that meaning in the student's symbols.
    helpers: FxHashMap<Vec<Symbol>, Symbol>,
    counts: FxHashMap<(usize, Vec<Symbol>), usize>,
}

impl<'a> Wishes<'a> {
    fn new(draft: &'a Grammar, roles: &'a Roles) -> Self {
        Self {
            helpers: helpers_by_meaning(draft, roles),
            counts: FxHashMap::default(),
            draft,
            roles,
        }
    }

    fn most_wished(self) -> Vec<(usize, Vec<Symbol>)> {
        let mut all: Vec<((usize, Vec<Symbol>), usize)> = self.counts.into_iter().collect();
        all.sort_by(|one, other| other.1.cmp(&one.1).then_with(|| one.0.cmp(&other.0)));
        all.into_iter().take(MOST_TRIES).map(|it| it.0).collect()
    }

    fn note_reversals(&mut self, unfolded: &Unfolded, meant: &[Symbol]) {
        let row: &[Symbol] = &unfolded.rule.right;
        for applied in unfolded.applied.iter().filter(|_| row.len() == meant.len()) {
            let right: &[Symbol] = &self.draft.rules[applied.rule].right;
            let is_shuffled = |part: &[Symbol]| {
                let [mut ours, mut theirs] = [part, &row[applied.span.clone()]].map(<[_]>::to_vec);
                ours.sort_unstable();
                theirs.sort_unstable();
                ours == theirs
            };
            if right.len() > 1 && in_place_of(row, &applied.span, meant).is_some_and(is_shuffled) {
                let reversed: Vec<Symbol> = right.iter().rev().copied().collect();
                *self.counts.entry((applied.rule, reversed)).or_default() += 1;
            }
        }
    }

    fn note_symbols(&mut self, unfolded: &Unfolded, meant: &[Symbol]) {
        let row: &[Symbol] = &unfolded.rule.right;
        let leaves = (unfolded.spots.iter().zip(0..)).map(|(&spot, at)| (spot, at..at + 1));
        let helpers = (unfolded.applied.iter()).filter_map(|it| Some((it.at?, it.span.clone())));
        let mut noted: FxHashSet<(SymbolPlace, Symbol)> = FxHashSet::default();
        for (spot, span) in leaves.chain(helpers) {
            // One wrong symbol shows as often as its rule is used.
            let is_repeat = |at: usize| row[at] == meant[at] || unfolded.spots[at] == spot;
            let repeated = || {
                let same: bool = row.len() == meant.len() && (0..row.len()).all(is_repeat);
                same.then(|| &meant[span.clone()])
            };
            let part: Option<&[Symbol]> = in_place_of(row, &span, meant).or_else(repeated);
            if let Some(symbol) = part.and_then(|part| self.symbol_for(part, spot))
                && noted.insert((spot, symbol))
            {
                let mut right: Vec<Symbol> = self.draft.rules[spot.rule].right.clone();
                right[spot.position] = symbol;
                *self.counts.entry((spot.rule, right)).or_default() += 1;
            }
        }
    }

    /// The one symbol that says `part` at `spot`.
    fn symbol_for(&self, part: &[Symbol], spot: SymbolPlace) -> Option<Symbol> {
        let own: Vec<Symbol> =
            (part.iter().map(|&it| self.roles.own_symbol(it))).collect::<Option<_>>()?;
        let right: &[Symbol] = &self.draft.rules[spot.rule].right;
        match own[..] {
            [only @ Symbol::Variable(_)] => (right.len() > 1).then_some(only),
            [only] if right.len() == 1 || right[spot.position].terminal().is_some() => Some(only),
            _ => self.helpers.get(&own).copied().filter(|_| right.len() > 1),
        }
    }
}

/// What `meant` has where `row` has `span`, if they agree on the rest.
pub(super) fn in_place_of<'a>(
    row: &[Symbol],
    span: &std::ops::Range<usize>,
    meant: &'a [Symbol],
) -> Option<&'a [Symbol]> {
    let rest: &[Symbol] = meant.strip_prefix(&row[..span.start])?;
    rest.strip_suffix(&row[span.end..])
}

/// The variables with one rule, by what that says with the helpers put back. Helpers come first.
pub(super) fn helpers_by_meaning(draft: &Grammar, roles: &Roles) -> FxHashMap<Vec<Symbol>, Symbol> {
    const MOST_STEPS: usize = 64;
    let sole: Vec<Option<&[Symbol]>> = draft.sole_right_sides();
    let meaning = |right: &[Symbol]| {
        let mut pending: Vec<Symbol> = right.iter().rev().copied().collect();
        let mut meaning: Vec<Symbol> = Vec::new();
        for _ in 0..MOST_STEPS {
            match pending.pop() {
                None => return Some(meaning),
                Some(Symbol::Variable(own)) if roles.is_helper(own) => {
                    pending.extend(sole[own.index()]?.iter().rev());
                }
                Some(symbol) => meaning.push(symbol),
            }
        }
        None
    };
    let mut variables: Vec<_> = draft
        .all_variables()
        .filter(|&it| it != draft.start)
        .collect();
    variables.sort_by_key(|&own| roles.is_helper(own));
    let entries = (variables.into_iter())
        .filter_map(|own| Some((meaning(sole[own.index()]?)?, Symbol::Variable(own))));
    entries.collect()
}
