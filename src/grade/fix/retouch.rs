//! The change to one rule, of one symbol or of their order, that does the most good.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::lineage::alignment::{Alignment, Standing};
use crate::lineage::expected::Expected;
use crate::lineage::fuel::Fuel;
use crate::lineage::matching::Matching;
use crate::lineage::rows::is_permutation;
use crate::lineage::unfold::{SymbolPlace, Unfolded, inlined};

/// Each costs an alignment, so only the changes that most flat rules call for are tried.
const MOST_TRIES: usize = 12;

pub(in crate::grade) struct Retouch {
    /// The index of the rule that is changed.
    pub rule: usize,
    pub is_reversal: bool,
    /// Whether it finds a use for a helper that was made and never used, which shows what was meant.
    pub revives: bool,
    pub draft: Grammar,
    pub alignment: Alignment,
    /// The expected rules that it brings, and the extra ones that it removes.
    pub gain: usize,
}

/// It must bring an expected rule and spoil nothing. Only flat rules that are `open` are looked at.
pub(in crate::grade) fn best_retouch(
    expected: &Expected,
    draft: &Grammar,
    matching: &Matching,
    alignment: &Alignment,
    fuel: &Fuel,
    open: impl Fn(&Rule) -> bool,
) -> Option<Retouch> {
    let mut corrections = Corrections::new(draft, matching);
    let mut seen: FxHashMap<&Rule, usize> = FxHashMap::default();
    for (unfolded, _) in &alignment.unfolded {
        *seen.entry(&unfolded.rule).or_default() += 1;
    }
    for (unfolded, standing) in alignment.unfolded.iter().filter(|it| open(&it.0.rule)) {
        // A reversed pair may by chance give a rule that is there already.
        let fits = *standing == Standing::Fits;
        if (fits && seen[&unfolded.rule] == 1) || is_rightly_dead(expected, &unfolded.rule) {
            continue;
        }
        for right in expected.rows.of(unfolded.rule.left) {
            fuel.spend(unfolded.spots.len())?;
            let meant = Rule::new(unfolded.rule.left, &right[..]);
            if open(&meant) && !alignment.written.contains(&meant) {
                corrections.note_reversals(unfolded, right);
                if !fits {
                    corrections.note_symbols(unfolded, right);
                }
            }
        }
    }
    let used = draft.used();
    let tried = corrections
        .most_called_for()
        .into_iter()
        .filter_map(|(rule, right)| {
            let is_reversal = right.iter().rev().eq(&draft.rules[rule].right);
            let revives = (right.iter().filter_map(|it| it.variable())).any(|it| !used[it.index()]);
            let mut draft = draft.clone();
            draft.rules[rule].right = right;
            let after = Alignment::new(expected, &draft, matching, fuel)?;
            let helps =
                after.is_no_worse_than(alignment) && after.written.len() > alignment.written.len();
            helps.then(|| Retouch {
                gain: after.merit().abs_diff(alignment.merit()),
                alignment: after,
                rule,
                is_reversal,
                revives,
                draft,
            })
        });
    tried.min_by_key(|it| (std::cmp::Reverse(it.gain), !it.is_reversal, !it.revives))
}

/// Whether the flat rule has a given variable that derives no word: it may stay, and is no typo.
fn is_rightly_dead(expected: &Expected, rule: &Rule) -> bool {
    (rule.variables()).any(|used| expected.live.get(used.index()) == Some(&false))
}

/// New right sides for the answer's rules, each with how many flat rules it would put right.
struct Corrections<'a> {
    draft: &'a Grammar,
    matching: &'a Matching,
    /// The variables that have one meaning, by that meaning in the student's symbols.
    helpers: FxHashMap<Vec<Symbol>, Symbol>,
    counts: FxHashMap<(usize, Vec<Symbol>), usize>,
}

impl<'a> Corrections<'a> {
    fn new(draft: &'a Grammar, matching: &'a Matching) -> Self {
        Self {
            helpers: helpers_by_meaning(draft, matching),
            counts: FxHashMap::default(),
            draft,
            matching,
        }
    }

    fn most_called_for(self) -> Vec<(usize, Vec<Symbol>)> {
        let mut all: Vec<((usize, Vec<Symbol>), usize)> = self.counts.into_iter().collect();
        all.sort_by(|one, other| other.1.cmp(&one.1).then_with(|| one.0.cmp(&other.0)));
        all.into_iter().take(MOST_TRIES).map(|it| it.0).collect()
    }

    fn note_reversals(&mut self, unfolded: &Unfolded, meant: &[Symbol]) {
        let row: &[Symbol] = &unfolded.rule.right;
        for applied in unfolded.applied.iter().filter(|_| row.len() == meant.len()) {
            let right: &[Symbol] = &self.draft.rules[applied.rule].right;
            let is_shuffled = |part: &[Symbol]| is_permutation(part, &row[applied.span.clone()]);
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
                let same = row.len() == meant.len() && (0..row.len()).all(is_repeat);
                same.then(|| &meant[span.clone()])
            };
            let part = in_place_of(row, &span, meant).or_else(repeated);
            if let Some(symbol) = part.and_then(|part| self.symbol_for(part, spot))
                && noted.insert((spot, symbol))
            {
                let mut right = self.draft.rules[spot.rule].right.clone();
                right[spot.position] = symbol;
                *self.counts.entry((spot.rule, right)).or_default() += 1;
            }
        }
    }

    /// The one symbol that says `part` at `spot`.
    fn symbol_for(&self, part: &[Symbol], spot: SymbolPlace) -> Option<Symbol> {
        let own: Vec<Symbol> =
            (part.iter().map(|&it| self.matching.own_symbol(it))).collect::<Option<_>>()?;
        let right: &[Symbol] = &self.draft.rules[spot.rule].right;
        match own[..] {
            [only @ Symbol::Variable(_)] => (right.len() > 1).then_some(only),
            [only] if right.len() == 1 || right[spot.position].terminal().is_some() => Some(only),
            _ => self.helpers.get(&own).copied().filter(|_| right.len() > 1),
        }
    }
}

/// What `meant` has where `row` has `span`, if they agree on the rest.
pub(in crate::grade) fn in_place_of<'a>(
    row: &[Symbol],
    span: &std::ops::Range<usize>,
    meant: &'a [Symbol],
) -> Option<&'a [Symbol]> {
    let rest = meant.strip_prefix(&row[..span.start])?;
    rest.strip_suffix(&row[span.end..])
}

/// The variables with one rule, by what that says with the helpers put back. Helpers come first.
pub(in crate::grade) fn helpers_by_meaning(
    draft: &Grammar,
    matching: &Matching,
) -> FxHashMap<Vec<Symbol>, Symbol> {
    let sole = draft.sole_right_sides();
    let of_helper = |own: Variable| sole[own.index()].filter(|_| matching.is_helper(own));
    let meaning = |right: &[Symbol]| {
        let meaning = inlined(right, of_helper);
        let mut variables = meaning.iter().filter_map(|it| it.variable());
        (!variables.any(|it| matching.is_helper(it))).then_some(meaning)
    };
    let mut variables: Vec<_> = draft
        .all_variables()
        .filter(|&it| it != draft.start)
        .collect();
    variables.sort_by_key(|&own| matching.is_helper(own));
    let entries = (variables.into_iter())
        .filter_map(|own| Some((meaning(sole[own.index()]?)?, Symbol::Variable(own))));
    entries.collect()
}
