//! A proof of inclusion that reads words from the left, for grammars whose derivation trees differ.
//!
//! Removing left recursion turns a tree's left edge, its *spine*, upside down, so no variable of
//! one grammar simulates one of the other. Here the target is a parser instead, and the source's
//! words are fed to it in the abstract. A *claim* on a source variable X and a short stack E of the
//! target is a set of stacks, and says: for each of them, every word of X followed by every word of
//! that stack is a word of E. The proof stands if the empty stack is claimed for the two starts.
//!
//! # Why a proof is sound
//!
//! A derivation from X is a spine of rules from some `A -> a …` up to X, with a tree below each of
//! their other symbols. A *walk* follows every such spine from the foot, keeping stacks that are
//! sure to complete E after whatever was read. It reads a terminal by parsing it, and another
//! variable by the claims on it. A claim keeps only the stacks that are there each time the walk is
//! at X. When a whole pass changes no claim, they all hold, by induction on the length of X's
//! word: the terminal at the foot makes the word of every other variable shorter.
//!
//! Fewer stacks can only lead to fewer, so a walk need not go on with a superset of stacks that it
//! has already had at the same variable. That is what makes it end.

mod corners;
mod stacks;

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::binary::Binary;
use crate::grammar::shortest::Shortest;
use crate::grammar::{Symbol, Variable};
use crate::limits;
use corners::Corners;
use stacks::{Expectation, Outlook, Stack, Stacks};

/// A variable may span several expectations, as a helper does that the other grammar lacks. So
/// claims are made on the top of a stack to some *width*, and a variable is also read by its rules
/// to some *depth*. The cheap attempts come first.
const ATTEMPTS: [(usize, usize); 5] = [(1, 0), (2, 0), (3, 0), (4, 0), (2, 1)];

/// Two grammars, ready for a proof in either direction.
pub(super) struct Spines([Corners; 2]);

impl Spines {
    /// None if either is too large.
    pub fn new(grammars: [&Binary; 2]) -> Option<Self> {
        let fits =
            |binary: &&Binary| binary.first_helper + binary.units.len() <= limits::SPINE_VARIABLES;
        (grammars.iter().all(fits)).then(|| Self(grammars.map(Corners::new)))
    }

    /// Whether the grammar at `side` has only words of the other. False means "not shown".
    pub fn included(&self, side: usize, looks: u64) -> bool {
        let (source, target): (&Corners, &Corners) = (&self.0[side], &self.0[1 - side]);
        let variables: usize = source.variables();
        let mut walker: SpineWalker<'_> = SpineWalker {
            shortest: Shortest::of(&source.rules, variables, source.start),
            stacks: Stacks::new(target, looks),
            width: 1,
            claims: Vec::new(),
            numbers: FxHashMap::default(),
            readings: FxHashMap::default(),
            source,
        };
        let goal: Expectation = Expectation::Whole(Symbol::Variable(target.start));
        source.rules.is_empty()
            || (ATTEMPTS.into_iter()).any(|attempt| walker.prove(goal, attempt) == Some(true))
    }
}

/// The outlooks that reading something can lead to. Each word of it leads to at least one of them.
type Outcomes = Vec<Outlook>;

struct SpineClaim {
    variable: Variable,
    before: Stack,
    stacks: Rc<[Stack]>,
}

/// Its methods return None when the fuel ends.
struct SpineWalker<'a> {
    source: &'a Corners,
    shortest: Shortest,
    stacks: Stacks<'a>,
    width: usize,
    /// Those that were asked for so far.
    claims: Vec<SpineClaim>,
    numbers: FxHashMap<(Variable, Stack), usize>,
    /// What `read_variable` has found in this pass.
    readings: FxHashMap<(Outlook, Variable, usize), Outcomes>,
}

impl SpineWalker<'_> {
    fn prove(&mut self, goal: Expectation, (width, depth): (usize, usize)) -> Option<bool> {
        let goal: Stack = self.stacks.push(goal, Stack::EMPTY)?;
        self.width = width;
        self.claims.clear();
        self.numbers.clear();
        let mut changed: bool = true;
        while std::mem::take(&mut changed) {
            self.readings.clear();
            let mut next: usize = 0;
            while self.claim(self.source.start, goal)?.contains(&Stack::EMPTY)
                && next < self.claims.len()
            {
                let kept: Outlook = self.walk(next, depth)?;
                changed |= kept.len() < self.claims[next].stacks.len();
                self.claims[next].stacks = kept.into();
                next += 1;
            }
        }
        Some(self.claim(self.source.start, goal)?.contains(&Stack::EMPTY))
    }

    /// A new claim begins with all that is expected after one word of the variable.
    fn claim(&mut self, variable: Variable, before: Stack) -> Option<Rc<[Stack]>> {
        if let Some(&known) = self.numbers.get(&(variable, before)) {
            return Some(self.claims[known].stacks.clone());
        }
        let mut outlook: Outlook = self.stacks.closed(vec![before])?;
        for terminal in self.shortest.word_of(&[Symbol::Variable(variable)])? {
            outlook = self.stacks.after(&outlook, terminal)?;
        }
        let stacks: Rc<[Stack]> = outlook.into();
        self.numbers.insert((variable, before), self.claims.len());
        self.claims.push(SpineClaim {
            stacks: stacks.clone(),
            variable,
            before,
        });
        Some(stacks)
    }

    /// The stacks of a claim that every spine bears out.
    fn walk(&mut self, number: usize, depth: usize) -> Option<Outlook> {
        let (source, claim): (&Corners, &SpineClaim) = (self.source, &self.claims[number]);
        let (goal, mut kept): (Variable, Outlook) = (claim.variable, claim.stacks.to_vec());
        if kept.is_empty() {
            return Some(kept);
        }
        let first: Outlook = self.stacks.closed(vec![claim.before])?;
        self.stacks.spend(source.rules.len() / 2)?;
        let mut reached: VecDeque<(Variable, Outlook)> = VecDeque::new();
        for foot in source.feet(goal) {
            let outcomes: Outcomes = self.read(&first, &foot.right, depth)?;
            reached.extend(outcomes.into_iter().map(|it| (foot.left, it)));
        }
        let mut seen: FxHashMap<Variable, Outcomes> = FxHashMap::default();
        while let Some((corner, outlook)) = reached.pop_front() {
            if corner == goal || outlook.is_empty() {
                kept.retain(|stack| outlook.binary_search(stack).is_ok());
            }
            if kept.is_empty() {
                break;
            }
            if !self.add_least(seen.entry(corner).or_default(), outlook.clone())? {
                continue;
            }
            for rule in source.beginning_with(Symbol::Variable(corner)) {
                self.stacks.spend(1)?;
                if source.is_corner(rule.left, goal) {
                    let outcomes: Outcomes = self.read(&outlook, &rule.right[1..], depth)?;
                    reached.extend(outcomes.into_iter().map(|it| (rule.left, it)));
                }
            }
        }
        Some(kept)
    }

    fn read(&mut self, outlook: &Outlook, symbols: &[Symbol], depth: usize) -> Option<Outcomes> {
        let mut outcomes: Outcomes = vec![outlook.clone()];
        for &symbol in symbols {
            for before in std::mem::take(&mut outcomes) {
                let after: Outcomes = match symbol {
                    Symbol::Terminal(terminal) => vec![self.stacks.after(&before, terminal)?],
                    Symbol::Variable(variable) => self.read_variable(before, variable, depth)?,
                };
                for outlook in after {
                    self.add_least(&mut outcomes, outlook)?;
                }
            }
        }
        Some(outcomes)
    }

    fn read_variable(
        &mut self,
        before: Outlook,
        variable: Variable,
        depth: usize,
    ) -> Option<Outcomes> {
        self.stacks.spend(4 + before.len())?;
        let key: (Outlook, Variable, usize) = (before, variable, depth);
        if let Some(known) = self.readings.get(&key) {
            return Some(known.clone());
        }
        let claimed: Outlook = self.by_claims(&key.0, variable)?;
        let mut outcomes: Outcomes = Vec::new();
        if depth == 0 || key.0.is_empty() {
            outcomes.push(claimed);
        } else {
            for rule in self.source.rules_of(variable) {
                for mut outlook in self.read(&key.0, &rule.right, depth - 1)? {
                    outlook.extend(&claimed);
                    outlook.sort_unstable();
                    outlook.dedup();
                    self.add_least(&mut outcomes, outlook)?;
                }
            }
        }
        self.readings.insert(key, outcomes.clone());
        Some(outcomes)
    }

    fn by_claims(&mut self, before: &[Stack], variable: Variable) -> Option<Outlook> {
        let mut after: Vec<Stack> = Vec::new();
        for &stack in before {
            let (top, below): (Stack, Stack) = self.stacks.cut(stack, self.width)?;
            for &upper in self.claim(variable, top)?.iter() {
                after.push(self.stacks.join(upper, below)?);
            }
        }
        self.stacks.closed(after)
    }

    /// Adds `new` unless it has all the stacks of one that is there. Returns whether it did.
    fn add_least(&mut self, outcomes: &mut Outcomes, new: Outlook) -> Option<bool> {
        self.stacks
            .spend(4 + outcomes.iter().map(Vec::len).sum::<usize>())?;
        let is_within = |small: &Outlook, large: &Outlook| {
            small.iter().all(|stack| large.binary_search(stack).is_ok())
        };
        if outcomes.iter().any(|old| is_within(old, &new)) {
            return Some(false);
        }
        outcomes.retain(|old| !is_within(&new, old));
        outcomes.push(new);
        Some(true)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::grammar::Grammar;
    use crate::grammar::convert::Conversion;
    use crate::grammar::form::Form;
    use crate::testing::{any_grammar, any_slip, brute_force_words, grammar, seeded};

    fn proves(one: &Grammar, other: &Grammar) -> [bool; 2] {
        let spines =
            Spines::new([&Binary::new(one), &Binary::new(&other.over(&one.terminals))]).unwrap();
        [0, 1].map(|side| spines.included(side, 200_000))
    }

    #[test]
    fn left_and_right_recursion_are_told_to_be_the_same() {
        assert_eq!(
            proves(&grammar("S -> S a | a"), &grammar("S -> a S | a")),
            [true; 2]
        );
        assert_eq!(
            proves(&grammar("S -> S S | a"), &grammar("S -> a S | a")),
            [true; 2]
        );
        assert_eq!(
            proves(&grammar("S -> S a a | a"), &grammar("S -> a S | a")),
            [true, false]
        );
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn no_false_inclusion_is_proved(one in any_grammar(), unrelated in any_grammar(), slip in any_slip()) {
            let greibach = Conversion::new(&one, Form::named("greibach").unwrap());
            let near = greibach.ok().map(|it| slip.apply(it.result())).filter(|it| it.rules.len() < 60);
            for other in [unrelated, slip.apply(&one)].into_iter().chain(near) {
                let words = [&one, &other].map(|it| brute_force_words(it, 6));
                for (side, is_proved) in proves(&one, &other).into_iter().enumerate() {
                    let holds = words[side].iter().all(|word| word.is_empty() || words[1 - side].contains(word));
                    prop_assert!(holds || !is_proved, "{}\n{}", one, other);
                }
            }
        }
    }
}
