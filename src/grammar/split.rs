//! Giving terminals their own variables and cutting long rules into pairs, with shared helpers.

use rustc_hash::FxHashMap;

use super::fresh::Namer;
use super::{Grammar, Rule, Symbol, Variable};

pub(crate) struct Splitter {
    namer: Namer,
    /// The variable whose only rule has this right side.
    helpers: FxHashMap<Vec<Symbol>, Variable>,
    /// Whether a helper that fits anywhere in a rule is used before the rule is cut from the left.
    reuse: bool,
    made: Vec<Rule>,
}

impl Splitter {
    /// Makes its own helpers, as the textbook does.
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            namer: Namer::new(grammar),
            helpers: FxHashMap::default(),
            reuse: false,
            made: Vec::new(),
        }
    }

    /// Also uses the variables of `grammar` that have one rule and pass `trusted`.
    pub fn reusing(grammar: &Grammar, trusted: impl Fn(Variable) -> bool) -> Self {
        let mut splitter: Self = Self {
            reuse: true,
            ..Self::new(grammar)
        };
        for (variable, right) in grammar.all_variables().zip(grammar.sole_right_sides()) {
            let fits = |right: &&[Symbol]| {
                matches!(
                    right,
                    [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)]
                )
            };
            if let Some(right) = right
                .filter(fits)
                .filter(|_| variable != grammar.start && trusted(variable))
            {
                splitter.helpers.entry(right.to_vec()).or_insert(variable);
            }
        }
        splitter
    }

    /// Afterwards a terminal stands alone on a right side, or among its first `spared` symbols.
    pub fn isolate_terminals(&mut self, grammar: &mut Grammar, spared: usize) {
        let mut rules: Vec<Rule> = std::mem::take(&mut grammar.rules);
        for rule in rules.iter_mut().filter(|rule| rule.right.len() > 1) {
            for symbol in rule
                .right
                .iter_mut()
                .skip(spared)
                .filter(|symbol| symbol.terminal().is_some())
            {
                *symbol = self.helper(grammar, &[*symbol]);
            }
        }
        self.finish(grammar, rules);
    }

    /// Afterwards no rule that was `chosen` has more than two symbols.
    pub fn split_rules(&mut self, grammar: &mut Grammar, chosen: impl Fn(&Rule) -> bool) {
        let mut rules: Vec<Rule> = std::mem::take(&mut grammar.rules);
        for rule in rules.iter_mut().filter(|rule| chosen(rule)) {
            while rule.right.len() > 2 {
                let known = || {
                    rule.right
                        .windows(2)
                        .take(16)
                        .position(|pair| self.helpers.contains_key(pair))
                };
                let at: usize = self.reuse.then(known).flatten().unwrap_or(0);
                rule.right[at] = self.helper(grammar, &rule.right[at..at + 2]);
                rule.right.remove(at + 1);
            }
        }
        self.finish(grammar, rules);
    }

    fn helper(&mut self, grammar: &mut Grammar, right: &[Symbol]) -> Symbol {
        if let Some(&known) = self.helpers.get(right) {
            return Symbol::Variable(known);
        }
        let helper: Variable = self.namer.helper(grammar, right);
        self.helpers.insert(right.to_vec(), helper);
        self.made.push(Rule::new(helper, right));
        Symbol::Variable(helper)
    }

    fn finish(&mut self, grammar: &mut Grammar, rules: Vec<Rule>) {
        grammar.set_rules(rules.into_iter().chain(self.made.drain(..)));
    }
}
