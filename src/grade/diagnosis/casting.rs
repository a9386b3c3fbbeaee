//! Finding the roles of an answer's variables, even if the student has renamed them.

use rustc_hash::FxHashSet;

use super::alignment::Alignment;
use super::expected::Expected;
use super::fuel::Fuel;
use super::roles::Roles;
use crate::grammar::{Grammar, Symbol, Terminal, Variable};
use crate::limits;

/// Helpers are put back into a shape up to this many symbols.
const LONGEST_SHAPE: usize = 32;

/// A right side with its variables blanked.
type Shape = Vec<Option<Terminal>>;

/// Names decide where they can. Otherwise the rules' shapes give a guess, which is improved one
/// variable at a time.
pub(super) fn cast(expected: &Expected, answer: &Grammar) -> Roles {
    let fuel = Fuel::new(limits::DIAGNOSIS_WORK / 4);
    let merit = |roles: &Roles| Alignment::new(expected, answer, roles, &fuel).map(|it| it.merit());
    let named: Roles = Roles::by_name(expected, answer);
    let wanted: Vec<Variable> = (expected.given.all_variables())
        .filter(|&role| expected.needed[role.index()] && expected.rows.of(role).len() > 1)
        .collect();
    let rules = answer.rules_by_left();
    let used: Vec<bool> = answer.used();
    let is_cast = |role: &Variable| named.player(*role).is_some_and(|own| used[own.index()]);
    let candidates: Vec<Variable> = (answer.all_variables())
        .filter(|own| rules[own.index()].len() > 1 || !used[own.index()] || *own == answer.start)
        .collect();
    let mut best: (Option<isize>, Roles) = (merit(&named), named.clone());
    let is_convincing: bool = best.0 > Some(0) && wanted.iter().all(is_cast);
    if is_convincing
        || !candidates
            .iter()
            .any(|&own| named.is_helper(own) || best.0 <= Some(0))
    {
        return named;
    }
    let try_roles = |best: &mut (Option<isize>, Roles), players: Vec<Option<Variable>>| {
        let roles: Roles = Roles::new(expected, answer, players);
        let found: Option<isize> = merit(&roles);
        let is_better: bool = found > best.0;
        if is_better {
            *best = (found, roles);
        }
        is_better
    };
    let likely = likely_pairs(expected, answer, &wanted, &candidates, &fuel);
    for seed in [named.players(), &vec![None; expected.variables()]] {
        try_roles(&mut best, completed(seed.to_vec(), &likely));
    }
    let few: Vec<Variable> = answer
        .all_variables()
        .filter(|it| used[it.index()])
        .collect();
    let mut improved: bool = true;
    while std::mem::take(&mut improved) {
        for &role in &wanted {
            // A variable that has lost rules looks like a helper.
            let is_open: bool = best.1.player(role).is_none();
            for &own in if is_open { &few } else { &candidates } {
                if fuel.is_spent() {
                    return best.1;
                }
                if let Some(players) = recast(expected, answer, &best.1, role, own) {
                    improved |= try_roles(&mut best, players);
                }
            }
        }
    }
    best.1
}

/// `own` takes `role`, and leaves any role that it had to the last player of that one.
fn recast(
    expected: &Expected,
    answer: &Grammar,
    roles: &Roles,
    role: Variable,
    own: Variable,
) -> Option<Vec<Option<Variable>>> {
    let start: Variable = expected.given.start;
    if roles.player(role) == Some(own) || (own == answer.start && role != start) {
        return None;
    }
    let mut players: Vec<Option<Variable>> = roles.players().to_vec();
    let last: Option<Variable> = players[role.index()].replace(own);
    if let Some(old_role) = roles.role(own) {
        players[old_role.index()] = last.filter(|&last| last != answer.start);
    }
    Some(players)
}

fn completed(
    mut players: Vec<Option<Variable>>,
    likely: &[(Variable, Variable)],
) -> Vec<Option<Variable>> {
    // The last is the new start, which `Roles` fills in.
    players.pop();
    for &(role, own) in likely {
        if players[role.index()].is_none() && !players.contains(&Some(own)) {
            players[role.index()] = Some(own);
        }
    }
    players.push(None);
    players
}

/// Pairs of a given variable and one of the answer's whose rules share shapes, the likest first.
fn likely_pairs(
    expected: &Expected,
    answer: &Grammar,
    wanted: &[Variable],
    candidates: &[Variable],
    fuel: &Fuel,
) -> Vec<(Variable, Variable)> {
    let (sole, used): (Vec<Option<&[Symbol]>>, Vec<bool>) =
        (answer.sole_right_sides(), answer.used());
    let own_shapes = |&own: &Variable| -> FxHashSet<Shape> {
        let rights = answer.rules_of(own).map(|rule| &rule.right);
        rights
            .map(|it| shape(it, |variable| sole[variable.index()]))
            .collect()
    };
    let theirs: Vec<FxHashSet<Shape>> = (candidates.iter())
        .take_while(|_| fuel.spend(answer.rules.len()).is_some())
        .map(own_shapes)
        .collect();
    let given_sole = |variable: Variable| match expected.rows.of(variable) {
        [only] => Some(&only[..]),
        _ => None,
    };
    let mut pairs: Vec<(f64, Variable, Variable)> = Vec::new();
    for &role in wanted {
        let rights = expected.rows.of(role).iter();
        let ours: FxHashSet<Shape> = rights.map(|it| shape(it, given_sole)).collect();
        for (&own, theirs) in candidates.iter().zip(&theirs) {
            let may_play: bool =
                used[own.index()] && (own != answer.start || role == expected.given.start);
            if may_play && fuel.spend(ours.len()).is_some() {
                let shared: usize = ours.intersection(theirs).count();
                let either: usize = ours.len() + theirs.len() - shared;
                pairs.push((shared as f64 / either as f64, role, own));
            }
        }
    }
    pairs.sort_by(|one, other| other.0.total_cmp(&one.0));
    pairs.into_iter().map(|pair| (pair.1, pair.2)).collect()
}

fn shape<'a>(right: &'a [Symbol], sole: impl Fn(Variable) -> Option<&'a [Symbol]>) -> Shape {
    let mut pending: Vec<Symbol> = right.iter().rev().copied().collect();
    let mut shape: Shape = Vec::new();
    for _ in 0..2 * LONGEST_SHAPE {
        let Some(symbol) = pending.pop() else { break };
        match symbol.variable().and_then(&sole) {
            Some(right) => pending.extend(right.iter().rev()),
            None => shape.push(symbol.terminal()),
        }
    }
    shape
}
