//! Removing empty and unit rules as a student does who has certain misconceptions.

use rustc_hash::FxHashSet;

use super::fuel::Fuel;
use crate::grammar::rewrite::{MOST_NULLABLE, variants};
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};

/// One way to go wrong. Numbers are indices of the given rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Bug {
    /// The rule is copied with another right side, or not at all.
    Miscopied(usize, Option<Vec<Symbol>>),
    /// The variable is put for the terminal in all long rules, before anything else is done.
    PutFor(Variable, Symbol),
    /// The variable is never left out, and makes no other nullable.
    NotNullable(Variable),
    /// The variable is never left out of this one rule.
    NotLeftOut(Variable, usize),
    TakenForNullable(Variable),
    /// A rule that has variants gives way to them.
    OriginalsReplaced,
    /// The unit rule between the two goes, and nothing is copied.
    UnitDeleted(Variable, Variable),
    /// In each pair the first variable's rules are copied to the second, and nothing the right way.
    UnitsReversed(Vec<(Variable, Variable)>),
    /// Each of the two gets the other's rules.
    UnitBothWays(Variable, Variable),
    /// The variable's rules go before anything else is done.
    DroppedFirst(Variable),
    /// The variable's rules go after the unit rules have.
    DroppedLast(Variable),
}

pub(crate) struct Replay {
    pub nullable: Vec<bool>,
    /// The unit rules that there are once the empty rules are gone, each with its given rule.
    pub units: Vec<(Variable, Variable, usize)>,
    /// The flat rules, each with the given rule that it comes from. One may come from several.
    pub rules: Vec<(Rule, usize)>,
}

impl Replay {
    /// None if a rule has too many variants to list, or the fuel ends.
    pub fn new(given: &Grammar, bugs: &[Bug], fuel: &Fuel) -> Option<Self> {
        let variables = given.variables.len();
        let copied = copied(given, bugs);
        let nullable = nullable(&copied, variables, bugs);
        let mut own: Vec<Vec<(Vec<Symbol>, usize)>> = vec![Vec::new(); variables];
        let mut units: Vec<(Variable, Variable, usize)> = Vec::new();
        for (rule, source) in &copied {
            for right in kept_variants(rule, *source, &nullable, bugs)? {
                fuel.spend(right.len() + 1)?;
                match right[..] {
                    [] => {}
                    [Symbol::Variable(target)] => units.push((rule.left, target, *source)),
                    _ => own[rule.left.index()].push((right, *source)),
                }
            }
        }
        let is_reversed = |left: Variable, target: Variable| {
            (bugs.iter())
                .any(|bug| matches!(bug, Bug::UnitsReversed(all) if all.contains(&(left, target))))
        };
        let turned: Vec<(Variable, Variable, usize)> = (units.iter())
            .filter(|it| is_reversed(it.0, it.1) || bugs.contains(&Bug::UnitBothWays(it.0, it.1)))
            .map(|&(left, target, source)| (target, left, source))
            .collect();
        units.retain(|&(left, target, _)| {
            left != target
                && !is_reversed(left, target)
                && !bugs.contains(&Bug::UnitDeleted(left, target))
        });
        units.extend(turned);
        let edges = analysis::Edges::new(variables, units.iter().map(|it| (it.0, it.1.index())));
        let mut rules: Vec<(Rule, usize)> = Vec::new();
        for left in (given.all_variables()).filter(|&it| !bugs.contains(&Bug::DroppedLast(it))) {
            for lender in lenders(&edges, left) {
                fuel.spend(4 * own[lender.index()].len() + 1)?;
                let lent = own[lender.index()].iter();
                rules.extend(lent.map(|(right, source)| (Rule::new(left, &right[..]), *source)));
            }
        }
        Some(Self {
            nullable,
            units,
            rules,
        })
    }

    pub fn flat_rules(&self) -> Vec<Rule> {
        self.rules.iter().map(|entry| entry.0.clone()).collect()
    }
}

/// `left` and all that it leads to by unit rules, the nearest first.
pub(crate) fn lenders(units: &analysis::Edges, left: Variable) -> Vec<Variable> {
    let mut seen: FxHashSet<Variable> = FxHashSet::from_iter([left]);
    let mut found = vec![left];
    let mut next: usize = 0;
    while let Some(&variable) = found.get(next) {
        next += 1;
        let targets = units.from(variable).map(Variable::at);
        found.extend(targets.filter(|&target| seen.insert(target)));
    }
    found
}

fn copied(given: &Grammar, bugs: &[Bug]) -> Vec<(Rule, usize)> {
    let copy = |(rule, source): (&Rule, usize)| {
        let mut right: &[Symbol] = &rule.right;
        for bug in bugs {
            match bug {
                Bug::Miscopied(at, written) if *at == source => right = written.as_ref()?,
                Bug::DroppedFirst(variable) if *variable == rule.left => return None,
                _ => {}
            }
        }
        let put = |&symbol: &Symbol| {
            let stand_in = bugs.iter().find_map(|bug| match *bug {
                Bug::PutFor(variable, terminal) if terminal == symbol && right.len() > 1 => {
                    Some(variable)
                }
                _ => None,
            });
            stand_in.map_or(symbol, Symbol::Variable)
        };
        Some((
            Rule::new(rule.left, Vec::from_iter(right.iter().map(put))),
            source,
        ))
    };
    given.rules.iter().zip(0..).filter_map(copy).collect()
}

fn nullable(copied: &[(Rule, usize)], variables: usize, bugs: &[Bug]) -> Vec<bool> {
    let may_vanish = |rule: &&Rule| {
        rule.variables().count() == rule.right.len() && !bugs.contains(&Bug::NotNullable(rule.left))
    };
    let imagined = bugs.iter().filter_map(|bug| match bug {
        Bug::TakenForNullable(variable) => Some(Rule::new(*variable, [])),
        _ => None,
    });
    let real = copied.iter().map(|entry| &entry.0).filter(may_vanish);
    let rules: Vec<Rule> = real.cloned().chain(imagined).collect();
    analysis::nullable(&rules, variables)
}

fn kept_variants(
    rule: &Rule,
    source: usize,
    nullable: &[bool],
    bugs: &[Bug],
) -> Option<Vec<Vec<Symbol>>> {
    match rule.variables().filter(|it| nullable[it.index()]).count() {
        0 => return Some(vec![rule.right.clone()]),
        count if count > MOST_NULLABLE => return None,
        _ => {}
    }
    let mut optional = nullable.to_vec();
    for bug in bugs {
        if let Bug::NotLeftOut(variable, at) = *bug {
            optional[variable.index()] &= at != source;
        }
    }
    let mut kept = variants(&rule.right, &optional);
    if rule.right.len() > 1 && bugs.contains(&Bug::OriginalsReplaced) {
        kept.remove(0);
    }
    Some(kept)
}
