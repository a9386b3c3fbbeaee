//! An answer's flat rules: its helpers put back, and any empty or unit rules removed rightly.
//!
//! What is left does not depend on the student's helper names, or on how rules were split.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::expected::Expected;
use super::fuel::Fuel;
use super::matching::Matching;
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::limits;

/// A symbol of the answer: its rule's index, and its place in the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SymbolPlace {
    pub rule: usize,
    pub position: usize,
}

/// One use of one of the answer's rules.
#[derive(Clone, Debug)]
pub(crate) struct Application {
    pub rule: usize,
    /// The helper that it replaces. None for the rule of a given variable.
    pub at: Option<SymbolPlace>,
    /// What it becomes in the flat right side.
    pub span: Range<usize>,
}

/// A flat rule in the given grammar's symbols, and how the answer makes it.
#[derive(Clone, Debug)]
pub(crate) struct Unfolded {
    /// A helper that leads nowhere stays, with its index raised past the given variables.
    pub rule: Rule,
    /// Where each symbol of the right side is written.
    pub spots: Vec<SymbolPlace>,
    /// From the top down.
    pub applied: Vec<Application>,
}

impl Unfolded {
    /// The answer's rule that it begins with.
    pub fn top(&self) -> usize {
        self.applied[0].rule
    }

    fn followed_by(&self, next: &Self) -> Self {
        let shift = self.spots.len();
        let mut joined = self.clone();
        joined.rule.right.extend(&next.rule.right);
        joined.spots.extend(&next.spots);
        joined
            .applied
            .extend(next.applied.iter().map(|it| Application {
                span: it.span.start + shift..it.span.end + shift,
                ..*it
            }));
        joined
    }
}

/// `row`, with each variable for which `sole` knows one right side replaced by that, again and again.
/// A variable stays where it is met within itself, or once very many have been replaced.
pub(crate) fn inlined<'a>(
    row: &[Symbol],
    sole: impl Fn(Variable) -> Option<&'a [Symbol]>,
) -> Vec<Symbol> {
    let mut pending: Vec<(Symbol, usize)> = row.iter().rev().map(|&it| (it, 0)).collect();
    let (mut done, mut path, mut replaced) = (Vec::new(), Vec::new(), 0);
    while let Some((symbol, depth)) = pending.pop() {
        path.truncate(depth);
        let is_open = replaced < limits::INLININGS && !path.contains(&symbol);
        match symbol.variable().filter(|_| is_open).and_then(&sole) {
            Some(right) => {
                path.push(symbol);
                replaced += 1;
                pending.extend(right.iter().rev().map(|&it| (it, depth + 1)));
            }
            None => done.push(symbol),
        }
    }
    done
}

/// None if the helpers stand for far more than the task has.
pub(crate) fn unfold(
    expected: &Expected,
    answer: &Grammar,
    matching: &Matching,
    fuel: &Fuel,
) -> Option<Vec<Unfolded>> {
    let mut rules_of: Vec<Vec<usize>> = vec![Vec::new(); answer.variables.len()];
    for (index, rule) in answer.rules.iter().enumerate() {
        rules_of[rule.left.index()].push(index);
    }
    let mut unfolder = Unfolder {
        expected,
        answer,
        matching,
        fuel,
        rules_of,
        nullable: answer.nullable(),
        path: Vec::new(),
        most: limits::UNFOLDINGS_PER_RULE * expected.rules.len().max(answer.rules.len()),
    };
    let mut own: Vec<Unfolded> = Vec::new();
    for (index, rule) in answer.rules.iter().enumerate() {
        if let Some(left) = matching.given(rule.left) {
            own.extend(unfolder.rule(left, index, None)?);
            (own.len() <= unfolder.most).then_some(())?;
        }
    }
    own.retain(|it| !it.spots.is_empty());
    without_unit_rules(own, expected, fuel)
}

struct Unfolder<'a> {
    expected: &'a Expected,
    answer: &'a Grammar,
    matching: &'a Matching,
    fuel: &'a Fuel,
    rules_of: Vec<Vec<usize>>,
    nullable: Vec<bool>,
    /// The rules that are being unfolded. None is applied within itself.
    path: Vec<usize>,
    most: usize,
}

impl Unfolder<'_> {
    fn rule(
        &mut self,
        left: Variable,
        index: usize,
        at: Option<SymbolPlace>,
    ) -> Option<Vec<Unfolded>> {
        (self.path.len() < limits::NESTING).then_some(())?;
        self.path.push(index);
        let mut whole = vec![leaf(left, None)];
        whole[0].applied.push(Application {
            rule: index,
            at,
            span: 0..0,
        });
        for position in 0..self.answer.rules[index].right.len() {
            let spot = SymbolPlace {
                rule: index,
                position,
            };
            let parts = self.symbol(left, spot)?;
            let count = whole.len() * parts.len();
            (count <= self.most).then_some(())?;
            let longest = parts.iter().map(|it| it.spots.len()).max().unwrap_or(0);
            self.fuel.spend(count * (4 + position + longest))?;
            whole = (whole.iter())
                .flat_map(|head| parts.iter().map(|part| head.followed_by(part)))
                .collect();
        }
        self.path.pop();
        for unfolded in &mut whole {
            unfolded.applied[0].span.end = unfolded.spots.len();
        }
        Some(whole)
    }

    fn symbol(&mut self, left: Variable, spot: SymbolPlace) -> Option<Vec<Unfolded>> {
        let symbol = self.answer.rules[spot.rule].right[spot.position];
        let single = |variable: Variable| leaf(left, Some((Symbol::Variable(variable), spot)));
        let Some(own) = symbol.variable() else {
            return Some(vec![leaf(left, Some((symbol, spot)))]);
        };
        if let Some(given) = self.matching.given(own) {
            let is_start = given == self.expected.new_start;
            let kept = single(if is_start {
                self.expected.given.start
            } else {
                given
            });
            let left_out = self.nullable[own.index()].then(|| leaf(left, None));
            return Some([kept].into_iter().chain(left_out).collect());
        }
        let mut parts: Vec<Unfolded> = Vec::new();
        for index in self.rules_of[own.index()].clone() {
            if !self.path.contains(&index) {
                parts.extend(self.rule(left, index, Some(spot))?);
            }
        }
        if parts.is_empty() {
            parts.push(single(Variable::at(
                self.expected.variables() + own.index(),
            )));
        }
        Some(parts)
    }
}

fn leaf(left: Variable, symbol: Option<(Symbol, SymbolPlace)>) -> Unfolded {
    let (right, spots): (Vec<Symbol>, Vec<SymbolPlace>) = symbol.into_iter().unzip();
    Unfolded {
        rule: Rule::new(left, right),
        spots,
        applied: Vec::new(),
    }
}

fn without_unit_rules(
    own: Vec<Unfolded>,
    expected: &Expected,
    fuel: &Fuel,
) -> Option<Vec<Unfolded>> {
    let target = |it: &Unfolded| {
        it.rule
            .unit()
            .filter(|it| it.index() < expected.variables())
    };
    let (units, mut flat): (Vec<Unfolded>, Vec<Unfolded>) =
        own.into_iter().partition(|it| target(it).is_some());
    let written = flat.len();
    let mut followed: FxHashSet<(Variable, Variable)> = FxHashSet::default();
    let mut pending: Vec<Unfolded> = units.iter().rev().cloned().collect();
    while let Some(unit) = pending.pop() {
        let (left, lender) = (unit.rule.left, target(&unit)?);
        if left == lender || !followed.insert((left, lender)) {
            continue;
        }
        fuel.spend(written + units.len())?;
        let lend = |lent: &Unfolded| {
            let through = unit.applied.iter().map(|it| Application {
                span: 0..lent.spots.len(),
                ..*it
            });
            (lent.rule.left == lender).then(|| Unfolded {
                rule: Rule::new(left, &lent.rule.right[..]),
                spots: lent.spots.clone(),
                applied: through.chain(lent.applied.iter().cloned()).collect(),
            })
        };
        pending.extend(units.iter().filter_map(lend));
        let copies: Vec<Unfolded> = flat[..written].iter().filter_map(lend).collect();
        fuel.spend(8 * copies.len())?;
        flat.extend(copies);
    }
    Some(flat)
}
