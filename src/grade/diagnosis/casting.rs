//! Finding the roles of an answer's variables, even if the student has renamed them.

use rustc_hash::FxHashSet;

use super::alignment::{Alignment, RuleWorth};
use super::expected::Expected;
use super::fuel::Fuel;
use super::roles::Roles;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::limits;

/// Helpers are put back into a shape up to this many symbols.
const LONGEST_SHAPE: usize = 32;

/// A right side with its variables blanked.
type Skeleton = Vec<Option<Terminal>>;

/// The roles, and whether any of them had to be guessed.
///
/// Names decide where they can. Otherwise the rules' shapes give a guess, which is improved one
/// variable at a time.
pub(super) fn cast(expected: &Expected, answer: &Grammar) -> (Roles, bool) {
    let named: Roles = Roles::by_name(expected, answer);
    let (used, rules) = (answer.used(), answer.rules_by_left());
    let mut search = Audition {
        wanted: (expected.given.all_variables())
            .filter(|&role| expected.needed[role.index()] && expected.rows.of(role).len() > 1)
            .collect(),
        candidates: (answer.all_variables())
            .filter(|own| used[own.index()] && rules[own.index()].len() > 1)
            .collect(),
        fuel: Fuel::new(limits::DIAGNOSIS_WORK / 2),
        best: named.clone(),
        merit: None,
        expected,
        answer,
    };
    search.try_players(named.players().to_vec());
    let by_name: Option<isize> = search.merit;
    let is_cast = |role: &Variable| {
        (named.player(*role)).is_some_and(|own| used[own.index()] || rules[own.index()].len() > 1)
    };
    if by_name > Some(0) && search.wanted.iter().all(is_cast) {
        return (named, false);
    }
    let kept: usize = search.wanted.iter().filter(|it| is_cast(it)).count();
    let is_start = |role: &Variable| *role == expected.given.start;
    let has_names: bool = 2 * kept >= search.wanted.len()
        && (search.wanted.iter()).any(|role| is_cast(role) && !is_start(role));
    search.run();
    match search.confirmed(has_names) {
        Some(guessed) if guessed != named => (guessed, true),
        _ => (named, false),
    }
}

struct Audition<'a> {
    expected: &'a Expected,
    answer: &'a Grammar,
    /// The given variables that cannot pass for helpers, and the answer's.
    wanted: Vec<Variable>,
    candidates: Vec<Variable>,
    fuel: Fuel,
    best: Roles,
    merit: Option<isize>,
}

impl Audition<'_> {
    fn run(&mut self) {
        let (expected, answer) = (self.expected, self.answer);
        let likely = likely_pairs(expected, answer, &self.wanted, &self.candidates, &self.fuel);
        for seed in [
            self.best.players().to_vec(),
            vec![None; expected.variables()],
        ] {
            self.try_players(completed(seed, &likely));
        }
        let used: Vec<bool> = answer.used();
        let all: Vec<Variable> = answer
            .all_variables()
            .filter(|it| used[it.index()])
            .collect();
        let mut improved: bool = true;
        while std::mem::take(&mut improved) {
            for role in self.wanted.clone() {
                // A variable that has lost rules looks like a helper.
                let is_open: bool = self.best.player(role).is_none();
                for own in if is_open {
                    all.clone()
                } else {
                    self.candidates.clone()
                } {
                    if self.fuel.is_spent() {
                        return;
                    }
                    let players = recast(expected, answer, &self.best, role, own);
                    improved |= players.is_some_and(|players| self.try_players(players));
                }
            }
        }
    }

    fn align(&self, roles: &Roles) -> Option<Alignment> {
        Alignment::new(self.expected, self.answer, roles, &self.fuel)
    }

    /// Keeps them if they are the best so far.
    fn try_players(&mut self, players: Vec<Option<Variable>>) -> bool {
        let roles: Roles = Roles::new(self.expected, self.answer, players);
        let merit = self
            .align(&roles)
            .map(|it| it.merit() + self.near_matches(&it).len() as isize);
        let is_better: bool = merit > self.merit;
        if is_better {
            (self.best, self.merit) = (roles, merit);
        }
        is_better
    }

    /// The expected rules that are there but for terminals whose helpers have no rule.
    fn near_matches(&self, alignment: &Alignment) -> FxHashSet<Rule> {
        let is_like = |(own, meant): (&Symbol, &Symbol)| match own.variable() {
            Some(hole) if hole.index() >= self.expected.variables() => meant.terminal().is_some(),
            _ => own == meant,
        };
        let mut found: FxHashSet<Rule> = FxHashSet::default();
        for Rule { left, right } in alignment.with(RuleWorth::Dead).map(|it| &it.rule) {
            let rights = self.expected.rows.of(*left).iter();
            let like =
                rights.filter(|it| it.len() == right.len() && right.iter().zip(*it).all(is_like));
            found.extend(like.map(|it| Rule::new(*left, &it[..])));
        }
        found
    }

    /// The best roles, less those that too few rules bear out. If the answer `has_names` of the
    /// task, they are only overruled where that leaves next to nothing amiss.
    fn confirmed(mut self, has_names: bool) -> Option<Roles> {
        self.fuel = Fuel::new(limits::DIAGNOSIS_WORK / 4);
        let (alignment, named) = (
            self.align(&self.best)?,
            Roles::by_name(self.expected, self.answer),
        );
        let amiss: usize = alignment.missing.len() + alignment.extra.len();
        let near: FxHashSet<Rule> = self.near_matches(&alignment);
        let mut players: Vec<Option<Variable>> = self.best.players().to_vec();
        for &role in self
            .wanted
            .iter()
            .filter(|&&it| self.best.player(it) != named.player(it))
        {
            let found: usize = alignment
                .written
                .union(&near)
                .filter(|it| it.left == role)
                .count();
            let is_borne_out: bool = match has_names {
                true => {
                    4 * found >= 3 * self.expected.rows.of(role).len()
                        && 3 * amiss <= alignment.written.len()
                }
                false => found > 1 || amiss <= self.wanted.len(),
            };
            if has_names && !is_borne_out {
                return None;
            }
            players[role.index()].take_if(|_| !is_borne_out);
        }
        Some(Roles::new(self.expected, self.answer, players))
    }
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
    let own_shapes = |&own: &Variable| -> FxHashSet<Skeleton> {
        let rights = answer.rules_of(own).map(|rule| &rule.right);
        rights
            .map(|it| shape(it, |variable| sole[variable.index()]))
            .collect()
    };
    let theirs: Vec<FxHashSet<Skeleton>> = (candidates.iter())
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
        let ours: FxHashSet<Skeleton> = rights.map(|it| shape(it, given_sole)).collect();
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

fn shape<'a>(right: &'a [Symbol], sole: impl Fn(Variable) -> Option<&'a [Symbol]>) -> Skeleton {
    let mut pending: Vec<Symbol> = right.iter().rev().copied().collect();
    let mut shape: Skeleton = Vec::new();
    for _ in 0..2 * LONGEST_SHAPE {
        let Some(symbol) = pending.pop() else { break };
        match symbol.variable().and_then(&sole) {
            Some(right) => pending.extend(right.iter().rev()),
            None => shape.push(symbol.terminal()),
        }
    }
    shape
}
