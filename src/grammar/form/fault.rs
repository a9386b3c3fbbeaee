//! The ways in which a rule can break a form.

use crate::grammar::{Grammar, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    Empty,
    Unit,
    TerminalNotAlone,
    TooLong,
    StartOnRight,
    /// No derivation of a word uses the rule.
    Useless,
    /// It begins with a variable that leads back to its left side.
    LeftRecursion,
    /// It begins with any other variable.
    LeadingVariable,
    TerminalNotFirst,
}

impl Fault {
    /// The indices of the rules that have it. A form may excuse some: see `Grammar::faults`.
    pub fn rules_in(self, grammar: &Grammar) -> Vec<usize> {
        let those = |test: &dyn Fn(usize, &Rule) -> bool| -> Vec<usize> {
            let indices = 0..grammar.rules.len();
            indices.filter(|&at| test(at, &grammar.rules[at])).collect()
        };
        let has_terminal_from =
            |rule: &Rule, at: usize| rule.right.iter().skip(at).any(|it| it.terminal().is_some());
        match self {
            Self::Empty => those(&|_, rule| rule.right.is_empty()),
            Self::Unit => those(&|_, rule| rule.unit().is_some()),
            Self::TerminalNotAlone => {
                those(&|_, rule| rule.right.len() > 1 && has_terminal_from(rule, 0))
            }
            Self::TooLong => those(&|_, rule| rule.right.len() > 2),
            Self::StartOnRight => those(&|_, rule| rule.uses(grammar.start)),
            Self::Useless => {
                let useful: Vec<bool> = grammar.useful_rules();
                those(&|at, _| !useful[at])
            }
            Self::LeftRecursion | Self::LeadingVariable => {
                let cycles: Vec<usize> = grammar.left_cycles();
                let is_wanted = |is_recursive: bool| is_recursive == (self == Self::LeftRecursion);
                those(&|_, rule| {
                    (rule.leader()).is_some_and(|it| {
                        is_wanted(cycles[it.index()] == cycles[rule.left.index()])
                    })
                })
            }
            Self::TerminalNotFirst => those(&|_, rule| has_terminal_from(rule, 1)),
        }
    }
}
