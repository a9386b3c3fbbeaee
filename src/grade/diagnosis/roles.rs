//! Which of the student's variables stands for which given one. The others are helpers.

use super::expected::Expected;
use crate::grammar::{Grammar, Symbol, Variable};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Roles {
    /// For each given variable, the student's. The new start is played by the student's start,
    /// unless that plays the old one.
    players: Vec<Option<Variable>>,
    /// The other way round.
    roles: Vec<Option<Variable>>,
    start: Variable,
}

impl Roles {
    pub fn new(expected: &Expected, answer: &Grammar, mut players: Vec<Option<Variable>>) -> Self {
        let is_new: bool = players[expected.given.start.index()] != Some(answer.start);
        players[expected.new_start.index()] = is_new.then_some(answer.start);
        let mut roles: Vec<Option<Variable>> = vec![None; answer.variables.len()];
        for (role, player) in expected.given.all_variables().zip(&players) {
            if let Some(player) = player {
                roles[player.index()] = Some(role);
            }
        }
        Self {
            players,
            roles,
            start: answer.start,
        }
    }

    /// A variable that the conversion has no need of may have given its name to a helper, so it
    /// only keeps its role while no rule uses it.
    pub fn by_name(expected: &Expected, answer: &Grammar) -> Self {
        let (given, used): (&Grammar, Vec<bool>) = (&expected.given, answer.used());
        let player = |role: Variable| {
            let own: Variable = answer.variable_named(given.name(role))?;
            let fits: bool = match own == answer.start {
                true => role == given.start,
                false => expected.needed[role.index()] || !used[own.index()],
            };
            fits.then_some(own)
        };
        let mut players: Vec<Option<Variable>> = given.all_variables().map(player).collect();
        if used[answer.start.index()] {
            players[given.start.index()].get_or_insert(answer.start);
        }
        Self::new(expected, answer, players)
    }

    pub fn players(&self) -> &[Option<Variable>] {
        &self.players
    }

    pub fn player(&self, role: Variable) -> Option<Variable> {
        *self.players.get(role.index())?
    }

    pub fn role(&self, own: Variable) -> Option<Variable> {
        *self.roles.get(own.index())?
    }

    pub fn is_helper(&self, own: Variable) -> bool {
        self.role(own).is_none()
    }

    /// Whether the answer is held to the flat rules of this given variable.
    pub fn is_compared(&self, role: Variable, expected: &Expected) -> bool {
        self.player(role)
            .is_some_and(|own| own == self.start || expected.needed[role.index()])
    }

    /// A given symbol as the student writes it.
    pub fn own_symbol(&self, symbol: Symbol) -> Option<Symbol> {
        match symbol {
            Symbol::Variable(role) => self.player(role).map(Symbol::Variable),
            terminal => Some(terminal),
        }
    }
}
