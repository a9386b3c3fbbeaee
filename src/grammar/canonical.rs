//! A grammar without its variables' names and the order of its rules.
//!
//! Variables are coloured by how they are used, until the colours tell no more of them apart
//! (colour refinement). Ties are broken in every way, and the least renumbered grammar wins.
//!
//! The result is always the grammar itself, renumbered, so two different grammars never share one.
//! Two renamings of one grammar share theirs unless the search runs out of [`limits::CANONICAL_WORK`].

use std::cmp::Reverse;

use super::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::limits;

/// Equal only for grammars that are the same up to renaming variables and reordering rules.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Canonical {
    /// Those that some rule uses, sorted.
    terminals: Vec<String>,
    start: Variable,
    rules: Vec<Rule>,
}

/// Depends on a variable's part in the grammar, never on its name or index.
type Colour = u64;

impl Canonical {
    pub fn new(grammar: &Grammar) -> Self {
        NamingSearch::new(grammar).run().0
    }
}

/// A grammar with its names, but with its variables and rules in an order that depends neither on
/// those nor on the order in which it was written. Whatever is worked out from it shares that.
pub(crate) struct Sorted {
    pub grammar: Grammar,
    /// For each of its variables, that of the original.
    variables: Vec<Variable>,
    /// For each of its rules, the index in the original.
    pub rules: Vec<usize>,
}

impl Sorted {
    pub fn new(original: &Grammar) -> Self {
        let mut variables = NamingSearch::new(original).run().1;
        let (rows, used) = (original.rules_by_left(), original.used());
        // The start first and the helpers last, so that examples come from the rules that matter.
        variables.sort_by_key(|&it| (it != original.start, Reverse(rows[it.index()].len())));
        let is_absent = |it: &Variable| {
            *it != original.start && rows[it.index()].is_empty() && !used[it.index()]
        };
        variables.extend(original.all_variables().filter(is_absent));
        let mut numbers = variables.clone();
        for (number, old) in variables.iter().enumerate() {
            numbers[old.index()] = Variable::at(number);
        }
        let renumbered = original.rules.iter().map(|it| it.renumbered(&numbers));
        let mut rules: Vec<(Rule, usize)> = renumbered.zip(0..).collect();
        rules.sort_unstable();
        let (sorted, rules) = rules.into_iter().unzip();
        let grammar = Grammar {
            variables: variables
                .iter()
                .map(|&it| original.name(it).to_owned())
                .collect(),
            terminals: original.terminals.clone(),
            start: Variable(0),
            rules: sorted,
        };
        Self {
            grammar,
            variables,
            rules,
        }
    }

    /// A grammar that was made from the sorted one, in the variables of the original.
    pub fn restored(&self, made: &Grammar) -> Grammar {
        let mut numbers = self.variables.clone();
        numbers.extend(made.all_variables().skip(numbers.len()));
        let mut restored = made.clone();
        for (name, number) in made.variables.iter().zip(&numbers) {
            restored.variables[number.index()].clone_from(name);
        }
        restored.start = numbers[made.start.index()];
        restored.rules = made
            .rules
            .iter()
            .map(|it| it.renumbered(&numbers))
            .collect();
        restored
    }
}

struct NamingSearch<'a> {
    grammar: &'a Grammar,
    /// The start, and those that some rule mentions.
    variables: Vec<Variable>,
    /// Those that some rule uses, by name.
    terminals: Vec<Terminal>,
    terminal_ranks: Vec<usize>,
    /// What one round of refinement costs.
    size: usize,
    fuel: usize,
}

impl<'a> NamingSearch<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut symbols: Vec<Symbol> = (grammar.rules.iter().flat_map(symbols_of))
            .chain([Symbol::Variable(grammar.start)])
            .collect();
        let size: usize = symbols.len() + grammar.variables.len();
        symbols.sort_unstable();
        symbols.dedup();
        let mut terminals: Vec<Terminal> = symbols.iter().filter_map(|it| it.terminal()).collect();
        terminals.sort_by_key(|terminal| &grammar.terminals[terminal.index()]);
        Self {
            grammar,
            variables: symbols.iter().filter_map(|it| it.variable()).collect(),
            terminal_ranks: ranks(
                terminals.iter().map(|terminal| terminal.index()),
                grammar.terminals.len(),
            ),
            terminals,
            size,
            fuel: limits::CANONICAL_WORK,
        }
    }

    /// The least renumbered grammar, and the variables in the order of their new numbers.
    fn run(mut self) -> (Canonical, Vec<Variable>) {
        let mut colours = vec![0; self.grammar.variables.len()];
        colours[self.grammar.start.index()] = 1;
        self.least(colours)
    }

    fn least(&mut self, mut colours: Vec<Colour>) -> (Canonical, Vec<Variable>) {
        let order: Vec<Variable> = self.refine(&mut colours);
        let tied: &[Variable] = classes(&order, &colours)
            .find(|class| class.len() > 1)
            .unwrap_or_default();
        let singled_out = |chosen: &Variable| {
            (self.fuel > 0).then(|| {
                let mut colours: Vec<Colour> = colours.clone();
                colours[chosen.index()] = hash(colours[chosen.index()], 1);
                self.least(colours)
            })
        };
        let least = tied.iter().map_while(singled_out).min();
        least.unwrap_or_else(|| (self.renumbered(&order), order))
    }

    /// Returns the variables, sorted by their final colours.
    fn refine(&mut self, colours: &mut Vec<Colour>) -> Vec<Variable> {
        let mut order: Vec<Variable> = self.variables.clone();
        let mut known: usize = 0;
        loop {
            *colours = self.recoloured(colours);
            self.fuel = self.fuel.saturating_sub(self.size);
            order.sort_by_key(|variable| colours[variable.index()]);
            let count: usize = classes(&order, colours).count();
            if count <= known || count == order.len() || self.fuel == 0 {
                return order;
            }
            known = count;
        }
    }

    /// Each variable takes on the colours of the rules that it is in, and its places in them.
    fn recoloured(&self, colours: &[Colour]) -> Vec<Colour> {
        let colour_of = |symbol: Symbol| match symbol {
            Symbol::Variable(variable) => colours[variable.index()],
            Symbol::Terminal(terminal) => !(self.terminal_ranks[terminal.index()] as Colour),
        };
        let mut next: Vec<Colour> = colours.iter().map(|&colour| hash(colour, 0)).collect();
        for rule in &self.grammar.rules {
            let whole: Colour =
                symbols_of(rule).fold(0, |so_far, symbol| hash(so_far, colour_of(symbol)));
            for (place, symbol) in symbols_of(rule).enumerate() {
                if let Symbol::Variable(variable) = symbol {
                    // A sum, because the order of the rules must not matter.
                    let colour: &mut Colour = &mut next[variable.index()];
                    *colour = colour.wrapping_add(hash(whole, place as u64));
                }
            }
        }
        next
    }

    fn renumbered(&self, order: &[Variable]) -> Canonical {
        let grammar: &Grammar = self.grammar;
        let numbers: Vec<usize> = ranks(order.iter().map(|it| it.index()), grammar.variables.len());
        let variable = |old: Variable| Variable::at(numbers[old.index()]);
        let symbol = |old: &Symbol| match *old {
            Symbol::Variable(old) => Symbol::Variable(variable(old)),
            Symbol::Terminal(old) => {
                Symbol::Terminal(Terminal::at(self.terminal_ranks[old.index()]))
            }
        };
        let rule = |old: &Rule| Rule {
            left: variable(old.left),
            right: old.right.iter().map(symbol).collect(),
        };
        let mut rules: Vec<Rule> = grammar.rules.iter().map(rule).collect();
        rules.sort_unstable();
        Canonical {
            terminals: grammar.spell(&self.terminals),
            start: variable(grammar.start),
            rules,
        }
    }
}

fn symbols_of(rule: &Rule) -> impl Iterator<Item = Symbol> {
    std::iter::once(Symbol::Variable(rule.left)).chain(rule.right.iter().copied())
}

/// The runs of one colour in `order`.
fn classes<'a>(order: &'a [Variable], colours: &[Colour]) -> impl Iterator<Item = &'a [Variable]> {
    order.chunk_by(|one, next| colours[one.index()] == colours[next.index()])
}

/// For each index below `count`, its position in `order`.
fn ranks(order: impl Iterator<Item = usize>, count: usize) -> Vec<usize> {
    let mut ranks: Vec<usize> = vec![0; count];
    for (rank, index) in order.enumerate() {
        ranks[index] = rank;
    }
    ranks
}

/// The same on every machine and with every compiler, since scores rest on the order that it gives.
/// A collision only leaves a tie for the search to break.
fn hash(one: Colour, other: Colour) -> Colour {
    let mixed = |seed: u64| fastrand::Rng::with_seed(seed).u64(..);
    mixed(mixed(one) ^ other)
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashMap};

    use proptest::prelude::*;

    use super::*;
    use crate::testing::{any_grammar, any_slip, grammar, seeded};

    fn renamed(grammar: &Grammar, numbers: &[usize]) -> Grammar {
        let mut renamed = grammar.clone();
        let rename = |variable: &mut Variable| *variable = Variable::at(numbers[variable.index()]);
        rename(&mut renamed.start);
        for rule in &mut renamed.rules {
            rename(&mut rule.left);
            for symbol in &mut rule.right {
                if let Symbol::Variable(variable) = symbol {
                    rename(variable);
                }
            }
        }
        renamed
    }

    fn shuffled(grammar: &Grammar, seed: u64) -> Grammar {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut numbers: Vec<usize> = (0..grammar.variables.len()).collect();
        rng.shuffle(&mut numbers);
        let mut shuffled = renamed(grammar, &numbers);
        rng.shuffle(&mut shuffled.rules);
        shuffled
    }

    /// The least of all renamings of up to four variables.
    fn brute_force(grammar: &Grammar) -> (Variable, BTreeSet<Rule>) {
        (0..256)
            .map(|code| [0, 2, 4, 6].map(|shift| (code >> shift) & 3))
            .filter(|numbers| BTreeSet::from(*numbers).len() == 4)
            .map(|numbers| renamed(grammar, &numbers))
            .map(|it| (it.start, it.rules.into_iter().collect()))
            .min()
            .unwrap()
    }

    /// `variables[left] -> variables[right]` for each pair, and the first variable is the start.
    fn unit_rules(count: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Grammar {
        let rule =
            |(left, right)| Rule::new(Variable::at(left), [Symbol::Variable(Variable::at(right))]);
        Grammar {
            variables: (0..count).map(|index| format!("X{index}")).collect(),
            terminals: Vec::new(),
            start: Variable(0),
            rules: pairs.map(rule).collect(),
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_agrees_with_brute_force(
            grammar in any_grammar(), slips in [any_slip(), any_slip()], seed: u64,
        ) {
            let form = Canonical::new(&grammar);
            prop_assert_eq!(&form, &Canonical::new(&shuffled(&grammar, seed)));
            let [sorted, again] = [&grammar, &shuffled(&grammar, seed)].map(Sorted::new);
            prop_assert_eq!(&sorted.grammar.rules, &again.grammar.rules);
            let restored = sorted.restored(&sorted.grammar);
            prop_assert!(restored.rules.iter().eq(sorted.rules.iter().map(|&at| &grammar.rules[at])));
            let [one, other] = slips.map(|slip| shuffled(&slip.apply(&grammar), seed));
            for (one, other) in [(&grammar, &one), (&one, &other)] {
                prop_assert_eq!(
                    Canonical::new(one) == Canonical::new(other),
                    brute_force(one) == brute_force(other)
                );
            }
        }
    }

    #[test]
    fn unit_rules_on_three_variables_and_a_start_fall_into_the_104_digraphs() {
        let mut seen = HashMap::new();
        for edges in 0..512 {
            let pairs = (0..9).filter(|edge| edges >> edge & 1 == 1);
            let grammar = unit_rules(4, pairs.map(|edge| (1 + edge / 3, 1 + edge % 3)));
            let least = brute_force(&grammar);
            let known = seen.entry(Canonical::new(&grammar));
            assert_eq!(*known.or_insert(least.clone()), least);
        }
        assert_eq!(seen.len(), 104);
    }

    #[test]
    fn terminals_go_by_name_and_the_start_counts() {
        let form = |text| Canonical::new(&grammar(text));
        let nested = form("S -> a T | b\nT -> S b");
        assert_eq!(nested, form("Z -> b | a Y\nY -> Z b"));
        assert_ne!(nested, form("S -> b T | a\nT -> S a"));
        assert_ne!(nested, form("S -> a T | c\nT -> S c"));
        assert_ne!(nested, form("T -> S b\nS -> a T | b"));
    }

    #[test]
    fn grammars_past_the_fuel_keep_all_their_rules() {
        let twins = unit_rules(30, (1..30).map(|twin| (0, twin)));
        assert_eq!(Canonical::new(&twins), Canonical::new(&shuffled(&twins, 1)));

        let [one_ring, two_rings] = [10_000, 5_000].map(|length| {
            let next = |at: usize| at / length * length + (at + 1) % length;
            Canonical::new(&unit_rules(
                10_001,
                (0..10_000).map(|at| (1 + at, 1 + next(at))),
            ))
        });
        assert_eq!(one_ring.rules.len(), 10_000);
        assert_ne!(one_ring, two_rings);
    }
}
