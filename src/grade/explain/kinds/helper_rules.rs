//! A helper has no rule, or a terminal's rule says nothing: `X -> X`, or `X -> A` for `X -> a`.
//!
//! What each was meant to stand for is read off the expected rules that its uses come close to.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::fix::retouch::helpers_by_meaning;
use crate::grade::mistake::Mistake;
use crate::grade::wording::listed;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::lineage::alignment::Standing;

/// What each unknown helper stands for, in the given grammar's symbols.
type Meanings<'a> = FxHashMap<Variable, &'a [Symbol]>;
/// How many uses of a helper a meaning turns into a rule that is not there yet, into one whose
/// unknown helpers are all terminals, and into any expected rule.
type Vote = [usize; 3];

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let undefined = without_rules(inquiry);
    let senseless: Vec<usize> = (terminal_rules(inquiry).into_iter())
        .filter(|&index| is_senseless(inquiry, index, &undefined))
        .collect();
    let mended = match undefined.is_empty() && senseless.is_empty() {
        true => None,
        false => mend(inquiry, &senseless, false),
    };
    // Terminal rules that are mixed up with each other spoil most rules that use them.
    mended.or_else(|| {
        let is_spoilt = inquiry.alignment.merit() <= 0;
        is_spoilt.then(|| mend(inquiry, &terminal_rules(inquiry), true))?
    })
}

/// A given variable that has no rule was dropped, rightly or not, and is no helper.
fn without_rules(inquiry: &Inquiry<'_>) -> Vec<Variable> {
    let draft = &inquiry.draft;
    let (defined, used) = (draft.defined(), draft.used());
    (draft.all_variables())
        .filter(|own| {
            used[own.index()] && !defined[own.index()] && inquiry.matching.is_helper(*own)
        })
        .collect()
}

/// The rules of one symbol that are all that their helper has.
fn terminal_rules(inquiry: &Inquiry<'_>) -> Vec<usize> {
    let sole = inquiry.draft.sole_right_sides();
    let is_one = |rule: &Rule| {
        inquiry.matching.is_helper(rule.left) && matches!(sole[rule.left.index()], Some([_]))
    };
    let rules: &[Rule] = &inquiry.draft.rules;
    (0..rules.len()).filter(|&at| is_one(&rules[at])).collect()
}

fn is_senseless(inquiry: &Inquiry<'_>, index: usize, undefined: &[Variable]) -> bool {
    let rule = &inquiry.draft.rules[index];
    match rule.right[0] {
        Symbol::Variable(own) => own == rule.left || undefined.contains(&own),
        Symbol::Terminal(terminal) => terminal.index() >= inquiry.expected.given.terminals.len(),
    }
}

/// Works out the helpers that have no rule or one of the `doubted` rules. With `must_clear`, that
/// has to leave no extra rule.
fn mend(inquiry: &mut Inquiry<'_>, doubted: &[usize], must_clear: bool) -> Option<()> {
    let mut draft = inquiry.draft.clone();
    for &index in doubted {
        draft.rules[index].right = vec![Symbol::Variable(draft.rules[index].left)];
    }
    let unknown: Vec<Variable> = (doubted.iter().map(|&index| draft.rules[index].left))
        .chain(without_rules(inquiry))
        .collect();
    let meanings = solve(inquiry, &draft, &unknown)?;
    draft.clone_from(&inquiry.draft);
    let mut changes = HelperChanges::default();
    for (helper, meaning) in meanings {
        changes.apply(inquiry, &mut draft, helper, meaning);
    }
    let alignment = inquiry.align(&draft)?;
    let helps = alignment.written.len() > inquiry.alignment.written.len();
    (helps && (!must_clear || alignment.extra.is_empty())).then_some(())?;
    (inquiry.draft, inquiry.alignment) = (draft, alignment);
    changes.report(inquiry);
    Some(())
}

/// One helper at a time takes the meaning that lets the most of its uses be expected rules.
fn solve(
    inquiry: &Inquiry<'_>,
    draft: &Grammar,
    unknown: &[Variable],
) -> Option<Vec<(Variable, Vec<Symbol>)>> {
    let (expected, alignment) = (inquiry.expected, inquiry.align(draft)?);
    let patterns: Vec<&Rule> = alignment.with(Standing::Dead).map(|it| &it.rule).collect();
    let mut meanings: Meanings<'_> = Meanings::default();
    let mut solved: Vec<(Variable, Vec<Symbol>)> = Vec::new();
    for &helper in unknown {
        let hole = Variable::at(expected.variables() + helper.index());
        let mut votes: FxHashMap<&[Symbol], Vote> = FxHashMap::default();
        let is_for_letter = draft.rules_of(helper).next().is_some();
        inquiry.fuel.spend(patterns.len())?;
        for pattern in patterns.iter().filter(|pattern| pattern.uses(hole)) {
            let mut found: FxHashMap<&[Symbol], Vote> = FxHashMap::default();
            for right in expected.rows.of(pattern.left) {
                let is_new = !alignment
                    .written
                    .contains(&Rule::new(pattern.left, &right[..]));
                each_match(inquiry, &pattern.right, right, &mut meanings, &mut |all| {
                    let mut holes = pattern
                        .right
                        .iter()
                        .filter_map(|it| all.get(&it.variable()?));
                    let vote = [is_new, holes.all(|it| is_letter(it)), true].map(usize::from);
                    let best: &mut Vote = found.entry(all[&hole]).or_default();
                    *best = vote.max(*best);
                });
            }
            for (meaning, vote) in found
                .into_iter()
                .filter(|it| is_letter(it.0) || !is_for_letter)
            {
                let sum: &mut Vote = votes.entry(meaning).or_default();
                sum.iter_mut()
                    .zip(vote)
                    .for_each(|(sum, vote)| *sum += vote);
            }
        }
        let rank = |&(meaning, vote): &(&[Symbol], Vote)| {
            let is_free = !meanings.values().any(|&taken| taken == meaning);
            let is_hinted = hints_at(draft, helper, meaning, inquiry);
            (vote, is_hinted, is_free, Reverse(meaning.to_vec()))
        };
        if let Some((meaning, _)) = votes.into_iter().filter(|it| it.1[0] > 0).max_by_key(rank) {
            meanings.insert(hole, meaning);
            let own = meaning.iter().map(|&it| inquiry.matching.own_symbol(it));
            solved.extend(own.collect::<Option<_>>().map(|it| (helper, it)));
        }
    }
    Some(solved)
}

fn is_letter(meaning: &[Symbol]) -> bool {
    matches!(meaning, [Symbol::Terminal(_)])
}

/// Whether the helper is named for this terminal, as `A` and `T_a` are for `a`, or a right listing
/// has this rule for it.
fn hints_at(draft: &Grammar, helper: Variable, meaning: &[Symbol], inquiry: &Inquiry<'_>) -> bool {
    let (name, [Symbol::Terminal(terminal)]) = (draft.name(helper), meaning) else {
        return false;
    };
    let was_written = |listing: &Grammar| {
        let own = listing.variable_named(name);
        own.is_some_and(|own| listing.rules.contains(&Rule::new(own, meaning)))
    };
    let letter = draft.terminals[terminal.index()].to_lowercase();
    name.to_lowercase()
        .trim_end_matches(['>', '}', '\''])
        .ends_with(&letter)
        || inquiry.clues.last_right.is_some_and(was_written)
}

/// Calls `found` for each way to fill the unknown helpers of `pattern` that gives `row`.
fn each_match<'a>(
    inquiry: &Inquiry<'_>,
    pattern: &[Symbol],
    row: &'a [Symbol],
    meanings: &mut Meanings<'a>,
    found: &mut dyn FnMut(&Meanings<'a>),
) {
    let Some((&first, rest)) = pattern.split_first() else {
        return if row.is_empty() {
            found(meanings)
        };
    };
    if row.len() < pattern.len() || inquiry.fuel.spend(1).is_none() {
        return;
    }
    let hole = (first.variable()).filter(|it| it.index() >= inquiry.expected.variables());
    match hole.map(|hole| (hole, meanings.get(&hole).copied())) {
        Some((hole, None)) => {
            for cut in 1..=row.len() - rest.len() {
                meanings.insert(hole, &row[..cut]);
                each_match(inquiry, rest, &row[cut..], meanings, found);
            }
            meanings.remove(&hole);
        }
        known => {
            let alone = [first];
            if let Some(row) = row.strip_prefix(known.and_then(|it| it.1).unwrap_or(&alone)) {
                each_match(inquiry, rest, row, meanings, found);
            }
        }
    }
}

/// What was done to the draft, by the indices of its rules.
#[derive(Default)]
struct HelperChanges {
    corrected: Vec<usize>,
    added: Vec<usize>,
    /// A name with no rule, and the symbol that was meant.
    misspelt: Vec<(Variable, Symbol)>,
}

impl HelperChanges {
    fn apply(
        &mut self,
        inquiry: &Inquiry<'_>,
        draft: &mut Grammar,
        helper: Variable,
        meaning: Vec<Symbol>,
    ) {
        let used = draft.used();
        let meant = match meaning[..] {
            [only @ Symbol::Variable(_)] => Some(only),
            _ => (helpers_by_meaning(draft, &inquiry.matching)
                .get(&meaning)
                .copied())
            .filter(|twin| twin.variable().is_some_and(|it| !used[it.index()])),
        };
        if let Some(index) = draft.rules.iter().position(|rule| rule.left == helper) {
            if draft.rules[index].right != meaning {
                draft.rules[index].right = meaning;
                self.corrected.push(index);
            }
        } else if let Some(meant) = meant {
            let symbols = draft.rules.iter_mut().flat_map(|rule| &mut rule.right);
            (symbols.filter(|it| **it == Symbol::Variable(helper))).for_each(|it| *it = meant);
            self.misspelt.push((helper, meant));
        } else {
            self.added.push(draft.rules.len());
            draft.rules.push(Rule::new(helper, meaning));
        }
    }

    fn report(self, inquiry: &mut Inquiry<'_>) {
        let (answer, draft) = (inquiry.answer, &inquiry.draft);
        let printer = Printer::new(draft);
        let first_use = |own: Variable| answer.rules.iter().position(|rule| rule.uses(own));
        let mut mistakes: Vec<Mistake> = Vec::new();
        let (letters, pairs): (Vec<&Rule>, Vec<&Rule>) = (self.added.iter())
            .map(|&index| &draft.rules[index])
            .partition(|rule| rule.letter().is_some());
        if !letters.is_empty() {
            let mut rules: Vec<String> = letters.iter().map(|it| printer.rule(it)).collect();
            rules.sort_unstable();
            let verb = if rules.len() == 1 {
                "rule was"
            } else {
                "rules were"
            };
            let message = format!("the terminal {verb} forgotten: {}", listed(&rules));
            let uses = letters.iter().filter_map(|rule| first_use(rule.left));
            mistakes.push(Mistake::slip(Code::TerminalRulesForgotten, message).at(uses));
        }
        let undefined = |own: Variable, verb: &str, meant: String| {
            let message = format!(
                "{} is used but has no rule: it {verb} {meant}",
                draft.name(own)
            );
            Mistake::slip(Code::UndefinedVariable, message).at(first_use(own))
        };
        for rule in pairs {
            mistakes.push(undefined(
                rule.left,
                "has to stand for",
                printer.symbols(&rule.right),
            ));
        }
        for &(own, meant) in &self.misspelt {
            mistakes.push(undefined(
                own,
                "stands where you need",
                printer.symbols(&[meant]),
            ));
        }
        if let Some(&first) = self.corrected.iter().find(|&&it| it < answer.rules.len()) {
            let [old, new] = [answer, draft].map(|it| printer.rule(&it.rules[first]));
            let message = match self.corrected.len() {
                1 => format!("a terminal's rule is mistyped: {old} should be {new}"),
                count => {
                    format!("{count} terminal rules are mistyped: {old} should be {new}, and so on")
                }
            };
            mistakes.push(Mistake::slip(Code::TerminalRuleMistyped, message).at(self.corrected));
        }
        for mistake in mistakes {
            inquiry.report(mistake, Vec::new());
        }
    }
}
