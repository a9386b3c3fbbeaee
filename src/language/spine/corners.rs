//! A grammar seen from the left: its rules by their first symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Rule, Symbol, Variable};
use crate::language::binary::Binary;

/// Has no empty rule, and no useless one.
pub(super) struct Corners {
    pub start: Variable,
    pub rules: Vec<Rule>,
    by_first: FxHashMap<Symbol, Vec<usize>>,
    by_left: Vec<Vec<usize>>,
    /// For each variable, itself and those that it leads to as first symbols: its *corners*.
    corners: Vec<FxHashSet<Variable>>,
    is_left_recursive: Vec<bool>,
}

impl Corners {
    /// Long rules are whole again, and terminals stand for themselves, so that the way in which a
    /// rule was split does not matter.
    pub fn new(binary: &Binary) -> Self {
        let rules: Vec<Rule> = joined(binary);
        let mut by_first: FxHashMap<Symbol, Vec<usize>> = FxHashMap::default();
        let mut by_left: Vec<Vec<usize>> = vec![Vec::new(); binary.variables];
        for (index, rule) in rules.iter().enumerate() {
            by_first.entry(rule.right[0]).or_default().push(index);
            by_left[rule.left.index()].push(index);
        }
        let leaders = |of: Variable| {
            by_left[of.index()]
                .iter()
                .filter_map(|&it| rules[it].leader())
        };
        let mut corners: Vec<FxHashSet<Variable>> = Vec::new();
        let mut is_left_recursive: Vec<bool> = Vec::new();
        for goal in (0..binary.variables).map(Variable::at) {
            let mut found: FxHashSet<Variable> = FxHashSet::default();
            let mut pending: Vec<Variable> = vec![goal];
            while let Some(next) = pending.pop() {
                pending.extend(leaders(next).filter(|&leader| found.insert(leader)));
            }
            is_left_recursive.push(!found.insert(goal));
            corners.push(found);
        }
        Self {
            start: Variable::at(binary.start),
            rules,
            by_first,
            by_left,
            corners,
            is_left_recursive,
        }
    }

    pub fn is_left_recursive(&self, variable: Variable) -> bool {
        self.is_left_recursive[variable.index()]
    }

    pub fn variables(&self) -> usize {
        self.corners.len()
    }

    pub fn rules_of(&self, variable: Variable) -> impl Iterator<Item = &Rule> {
        (self.by_left[variable.index()].iter()).map(|&index| &self.rules[index])
    }

    pub fn is_corner(&self, corner: Variable, goal: Variable) -> bool {
        self.corners[goal.index()].contains(&corner)
    }

    pub fn beginning_with(&self, first: Symbol) -> impl Iterator<Item = &Rule> {
        (self.by_first.get(&first).into_iter().flatten()).map(|&index| &self.rules[index])
    }

    /// The rules that a derivation from `goal` can have at the foot of its left edge.
    pub fn feet(&self, goal: Variable) -> impl Iterator<Item = &Rule> {
        (self.rules.iter()).filter(move |it| it.leader().is_none() && self.is_corner(it.left, goal))
    }
}

/// The rules, with every variable put back that only stands for a terminal or for part of a rule.
fn joined(binary: &Binary) -> Vec<Rule> {
    let rules: Vec<Rule> = binary.rules().collect();
    let mut own: Vec<Vec<&Rule>> = vec![Vec::new(); binary.variables];
    (rules.iter()).for_each(|rule| own[rule.left.index()].push(rule));
    let meaning = |variable: Variable| match own[variable.index()][..] {
        _ if variable.index() == binary.start => None,
        [only] if only.letter().is_some() || variable.index() >= binary.first_helper => Some(only),
        _ => None,
    };
    let join = |rule: &Rule| {
        let mut pending: Vec<Symbol> = rule.right.iter().rev().copied().collect();
        let mut right: Vec<Symbol> = Vec::new();
        while let Some(symbol) = pending.pop() {
            match symbol.variable().and_then(meaning) {
                Some(part) => pending.extend(part.right.iter().rev()),
                None => right.push(symbol),
            }
        }
        Rule::new(rule.left, right)
    };
    let kept = rules.iter().filter(|rule| meaning(rule.left).is_none());
    kept.map(join).collect()
}
