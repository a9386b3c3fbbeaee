//! The inner normal form that every algorithm here runs on.
//!
//! Long rules are split before empty rules are removed, and unit rules stay, so the form is linear
//! in the size of the grammar (the 2NF of Lange and Leiß). For a grammar in Chomsky normal form
//! it is that grammar. Variables keep their indices; helpers come after them.

use rustc_hash::FxHashMap;

use crate::grammar::analysis::{self, Edges};
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};

/// `left -> first second`, by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pair {
    pub first: usize,
    pub second: usize,
    pub left: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Binary {
    pub variables: usize,
    /// Variables from this index on are helpers of this form.
    pub first_helper: usize,
    pub start: usize,
    pub has_empty_word: bool,
    /// Sorted by terminal.
    pub letters: Vec<(usize, Terminal)>,
    /// Sorted, so that equal right sides are neighbours.
    pub pairs: Vec<Pair>,
    /// For each variable and one past the last, where the pairs that begin with it start.
    pair_bounds: Vec<usize>,
    /// Symbols in the longest rule before it was split.
    pub longest_rule: usize,
    /// `(left, right)`, ordered so that one pass settles them unless they form a cycle.
    pub units: Vec<(usize, usize)>,
}

impl Binary {
    /// Without the rules that no derivation from the start uses.
    pub fn new(grammar: &Grammar) -> Self {
        Self::build(grammar, true)
    }

    /// With every rule, for questions about variables that the start does not reach.
    pub fn whole(grammar: &Grammar) -> Self {
        Self::build(grammar, false)
    }

    fn build(grammar: &Grammar, trim: bool) -> Self {
        let (mut rules, variables) = short_rules(grammar);
        let has_empty_word: bool = remove_empty(&mut rules, variables, grammar.start);
        if trim {
            analysis::trim(&mut rules, variables, grammar.start);
        }
        let lengths = grammar.rules.iter().map(|rule| rule.right.len());
        let ruleless: Self = Self {
            variables,
            first_helper: grammar.variables.len(),
            start: grammar.start.index(),
            has_empty_word,
            letters: Vec::new(),
            pairs: Vec::new(),
            pair_bounds: Vec::new(),
            longest_rule: lengths.max().unwrap_or(0),
            units: Vec::new(),
        };
        ruleless.with_rules(&rules)
    }

    /// The same variables with other rules, each of the shape `A -> B C`, `A -> B` or `A -> a`.
    pub fn with_rules(&self, rules: &[Rule]) -> Self {
        let mut pairs: Vec<Pair> = rules
            .iter()
            .filter_map(|rule| {
                let (first, second) = rule.pair()?;
                Some(Pair {
                    first: first.index(),
                    second: second.index(),
                    left: rule.left.index(),
                })
            })
            .collect();
        pairs.sort_unstable();
        let mut letters: Vec<(usize, Terminal)> = rules
            .iter()
            .filter_map(|rule| Some((rule.left.index(), rule.letter()?)))
            .collect();
        letters.sort_unstable_by_key(|&(left, terminal)| (terminal, left));
        Self {
            letters,
            pair_bounds: (0..=self.variables)
                .map(|variable| pairs.partition_point(|pair| pair.first < variable))
                .collect(),
            pairs,
            units: ordered_units(rules, self.variables),
            ..*self
        }
    }

    pub fn rules(&self) -> impl Iterator<Item = Rule> + '_ {
        let at = Variable::at;
        let symbol = move |index: usize| Symbol::Variable(at(index));
        let letters = (self.letters.iter())
            .map(move |&(left, terminal)| Rule::new(at(left), [Symbol::Terminal(terminal)]));
        let units =
            (self.units.iter()).map(move |&(left, right)| Rule::new(at(left), [symbol(right)]));
        let pairs = (self.pairs.iter())
            .map(move |pair| Rule::new(at(pair.left), [symbol(pair.first), symbol(pair.second)]));
        letters.chain(units).chain(pairs)
    }

    /// From each B to the A of each `A -> B`.
    pub fn unit_users(&self) -> Edges {
        let edges = self.units.iter().map(|unit| (Variable::at(unit.1), unit.0));
        Edges::new(self.variables, edges)
    }

    /// The A of each `A -> terminal`.
    pub fn variables_with_letter(&self, terminal: Terminal) -> impl Iterator<Item = usize> + '_ {
        let first: usize = self.letters.partition_point(|letter| letter.1 < terminal);
        self.letters[first..]
            .iter()
            .take_while(move |letter| letter.1 == terminal)
            .map(|letter| letter.0)
    }

    pub fn pairs_beginning_with(&self, first: usize) -> &[Pair] {
        &self.pairs[self.pair_bounds[first]..self.pair_bounds[first + 1]]
    }

    /// Whether some variable derives something longer that begins with itself.
    pub fn has_left_recursion(&self) -> bool {
        let lead = |left: usize, first: usize| {
            Rule::new(Variable::at(left), [Symbol::Variable(Variable::at(first))])
        };
        let leads: Vec<Rule> = (self.pairs.iter().map(|pair| lead(pair.left, pair.first)))
            .chain(self.units.iter().map(|unit| lead(unit.0, unit.1)))
            .collect();
        let cycles: Vec<usize> = analysis::components(&leads, self.variables);
        (self.pairs.iter()).any(|pair| cycles[pair.left] == cycles[pair.first])
    }

    /// Whether it has infinitely many words. It must have no useless rule.
    pub fn is_infinite(&self) -> bool {
        let cycles: Vec<usize> =
            analysis::components(&self.rules().collect::<Vec<Rule>>(), self.variables);
        (self.pairs.iter()).any(|it| {
            [it.first, it.second]
                .iter()
                .any(|&used| cycles[used] == cycles[it.left])
        })
    }

    pub fn size(&self) -> usize {
        self.letters.len() + self.pairs.len() + self.units.len()
    }
}

/// Rules of the shapes `A -> B C`, `A -> B`, `A -> a` and `A -> ε`, and the new number of variables.
fn short_rules(grammar: &Grammar) -> (Vec<Rule>, usize) {
    let first_helper: usize = grammar.variables.len();
    let mut rules: Vec<Rule> = Vec::with_capacity(grammar.rules.len());
    let mut helpers: FxHashMap<Vec<Symbol>, Variable> = FxHashMap::default();
    let mut helper = |right: Vec<Symbol>, rules: &mut Vec<Rule>| {
        let next: Variable = Variable::at(first_helper + helpers.len());
        Symbol::Variable(*helpers.entry(right).or_insert_with_key(|right| {
            rules.push(Rule::new(next, &right[..]));
            next
        }))
    };
    for rule in &grammar.rules {
        if rule.right.len() < 2 || rule.pair().is_some() {
            rules.push(rule.clone());
            continue;
        }
        let mut right: Vec<Symbol> = Vec::with_capacity(2);
        for &symbol in &rule.right {
            if right.len() == 2 {
                right = vec![helper(right, &mut rules)];
            }
            right.push(if symbol.terminal().is_some() {
                helper(vec![symbol], &mut rules)
            } else {
                symbol
            });
        }
        rules.push(Rule::new(rule.left, right));
    }
    (rules, first_helper + helpers.len())
}

/// Returns whether the start was nullable.
fn remove_empty(rules: &mut Vec<Rule>, variables: usize, start: Variable) -> bool {
    if rules.iter().all(|rule| !rule.right.is_empty()) {
        return false;
    }
    let nullable: Vec<bool> = analysis::nullable(rules, variables);
    let mut units: Vec<Rule> = Vec::new();
    for rule in rules.iter() {
        let Some((first, second)) = rule.pair() else {
            continue;
        };
        for (absent, kept) in [(first, second), (second, first)] {
            if nullable[absent.index()] {
                units.push(Rule::new(rule.left, [Symbol::Variable(kept)]));
            }
        }
    }
    rules.retain(|rule| !rule.right.is_empty());
    rules.extend(units);
    nullable[start.index()]
}

/// The unit rules in depth-first postorder of their left sides, without self-loops.
fn ordered_units(rules: &[Rule], variables: usize) -> Vec<(usize, usize)> {
    let mut units: Vec<(usize, usize)> = rules
        .iter()
        .filter_map(|rule| Some((rule.left.index(), rule.unit()?.index())))
        .collect();
    units.retain(|unit| unit.0 != unit.1);
    if units.is_empty() {
        return units;
    }
    let edges: Edges = Edges::new(
        variables,
        units.iter().map(|unit| (Variable::at(unit.0), unit.1)),
    );
    let mut finished_at: Vec<usize> = vec![0; variables];
    let order: Vec<usize> = edges.postorder(units.iter().map(|unit| unit.0));
    for (clock, variable) in order.into_iter().enumerate() {
        finished_at[variable] = clock;
    }
    units.sort_unstable_by_key(|unit| (finished_at[unit.0], unit.1));
    units.dedup();
    units
}
