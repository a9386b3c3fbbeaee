//! Symbols, rules and grammars, and what can be said of a grammar without listing its words.
//!
//! Variables and terminals are indices into a grammar's name lists. Rewriting only ever appends
//! names, so a rule means the same in a grammar and in everything made from it.

pub(crate) mod analysis;
pub(crate) mod canonical;
pub(crate) mod convert;
pub(crate) mod edit;
pub(crate) mod form;
mod fresh;
pub(crate) mod leaders;
pub(crate) mod plain;
pub(crate) mod reasons;
pub(crate) mod rewrite;
pub(crate) mod shortest;
pub(crate) mod signs;
pub(crate) mod split;
pub(crate) mod stage;

use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Variable(pub u32);

impl Variable {
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Terminal(pub u32);

impl Terminal {
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(crate) type Word = Vec<Terminal>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Variable(Variable),
    Terminal(Terminal),
}

impl Symbol {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Terminal(_) => None,
        }
    }

    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Variable(_) => None,
            Self::Terminal(terminal) => Some(terminal),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Rule {
    pub left: Variable,
    pub right: Vec<Symbol>,
}

impl Rule {
    pub fn new(left: Variable, right: impl Into<Vec<Symbol>>) -> Self {
        Self {
            left,
            right: right.into(),
        }
    }

    /// The variables of the right side, repeats included.
    pub fn variables(&self) -> impl Iterator<Item = Variable> + '_ {
        self.right.iter().filter_map(|symbol| symbol.variable())
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.right.contains(&Symbol::Variable(variable))
    }

    /// The same rule, with each variable replaced by its entry in `numbers`.
    pub fn renumbered(&self, numbers: &[Variable]) -> Self {
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Variable(variable) => Symbol::Variable(numbers[variable.index()]),
            terminal => terminal,
        };
        let right = self.right.iter().map(symbol);
        Self::new(numbers[self.left.index()], Vec::from_iter(right))
    }

    /// The `B` of a unit rule `A -> B`.
    pub fn unit(&self) -> Option<Variable> {
        match self.right[..] {
            [Symbol::Variable(variable)] => Some(variable),
            _ => None,
        }
    }

    /// The variable that the right side begins with.
    pub fn leader(&self) -> Option<Variable> {
        self.right.first()?.variable()
    }

    /// The `a` of a rule `A -> a`.
    pub fn letter(&self) -> Option<Terminal> {
        match self.right[..] {
            [Symbol::Terminal(terminal)] => Some(terminal),
            _ => None,
        }
    }

    /// The `B` and `C` of a rule `A -> B C`.
    pub fn pair(&self) -> Option<(Variable, Variable)> {
        match self.right[..] {
            [Symbol::Variable(first), Symbol::Variable(second)] => Some((first, second)),
            _ => None,
        }
    }
}

/// A context-free grammar. It displays in the plain form: one line per variable, the start's first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(crate) variables: Vec<String>,
    pub(crate) terminals: Vec<String>,
    pub(crate) start: Variable,
    /// No rule is listed twice.
    pub(crate) rules: Vec<Rule>,
}

impl Grammar {
    pub(crate) fn name(&self, variable: Variable) -> &str {
        &self.variables[variable.index()]
    }

    pub(crate) fn symbol_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Variable(variable) => self.name(variable),
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
        }
    }

    pub(crate) fn variable_named(&self, name: &str) -> Option<Variable> {
        self.variables
            .iter()
            .position(|known| known == name)
            .map(Variable::at)
    }

    pub(crate) fn all_variables(&self) -> impl Iterator<Item = Variable> + use<> {
        (0..self.variables.len()).map(Variable::at)
    }

    pub(crate) fn rules_of(&self, variable: Variable) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.left == variable)
    }

    /// The rules of each variable, by its index.
    pub(crate) fn rules_by_left(&self) -> Vec<Vec<&Rule>> {
        let mut groups: Vec<Vec<&Rule>> = vec![Vec::new(); self.variables.len()];
        for rule in &self.rules {
            groups[rule.left.index()].push(rule);
        }
        groups
    }

    pub(crate) fn start_is_used(&self) -> bool {
        self.rules.iter().any(|rule| rule.uses(self.start))
    }

    /// Replaces the rules, keeping the first of any that are equal.
    pub(crate) fn set_rules(&mut self, rules: impl IntoIterator<Item = Rule>) {
        let mut seen: FxHashSet<Rule> = FxHashSet::default();
        self.rules = rules
            .into_iter()
            .filter(|rule| seen.insert(rule.clone()))
            .collect();
    }

    /// The same grammar with `alphabet` as its first terminals, so that words can be compared.
    pub(crate) fn over(&self, alphabet: &[String]) -> Self {
        let mut terminals: Vec<String> = alphabet.to_vec();
        let known: FxHashMap<&String, usize> = alphabet.iter().zip(0..).collect();
        let moved: Vec<Terminal> = self
            .terminals
            .iter()
            .map(|name| {
                Terminal::at(known.get(name).copied().unwrap_or_else(|| {
                    terminals.push(name.clone());
                    terminals.len() - 1
                }))
            })
            .collect();
        let mut grammar: Self = Self {
            terminals,
            ..self.clone()
        };
        for symbol in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
            if let Symbol::Terminal(terminal) = symbol {
                *terminal = moved[terminal.index()];
            }
        }
        grammar
    }

    pub(crate) fn spell(&self, word: &[Terminal]) -> Vec<String> {
        word.iter()
            .map(|terminal| self.terminals[terminal.index()].clone())
            .collect()
    }
}
