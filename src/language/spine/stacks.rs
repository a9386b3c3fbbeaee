//! What a grammar still expects after the beginning of a word: the stacks of a left-corner parser,
//! which left recursion does not trouble.

use rustc_hash::{FxHashMap, FxHashSet};

use super::corners::Corners;
use crate::grammar::{Rule, Symbol, Terminal, Variable};

/// Each stands for a set of words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Expectation {
    Whole(Symbol),
    /// The words that complete `goal`, where `corner` has been read as its beginning.
    Rest {
        goal: Variable,
        corner: Variable,
    },
}

/// A row of expectations, by its number. It stands for their words, one after the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Stack(usize);

impl Stack {
    pub const EMPTY: Self = Self(usize::MAX);
}

/// Sorted stacks. It stands for the words of any of them.
pub(super) type Outlook = Vec<Stack>;

pub(super) struct Stacks<'a> {
    grammar: &'a Corners,
    /// The top of each stack, and what is below it.
    cells: Vec<(Expectation, Stack)>,
    numbers: FxHashMap<(Expectation, Stack), Stack>,
    /// Looks left.
    fuel: u64,
}

impl<'a> Stacks<'a> {
    pub fn new(grammar: &'a Corners, fuel: u64) -> Self {
        Self {
            grammar,
            cells: Vec::new(),
            numbers: FxHashMap::default(),
            fuel,
        }
    }

    /// None once the fuel has ended, as from all that follows.
    pub fn spend(&mut self, looks: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(looks as u64);
        (self.fuel > 0).then_some(())
    }

    fn split(&self, stack: Stack) -> Option<(Expectation, Stack)> {
        self.cells.get(stack.0).copied()
    }

    pub fn push(&mut self, top: Expectation, below: Stack) -> Option<Stack> {
        self.spend(2)?;
        Some(*self.numbers.entry((top, below)).or_insert_with(|| {
            self.cells.push((top, below));
            Stack(self.cells.len() - 1)
        }))
    }

    pub fn join(&mut self, upper: Stack, below: Stack) -> Option<Stack> {
        Some(self.move_onto(upper, usize::MAX, below)?.0)
    }

    /// The first `width` expectations, and the others.
    pub fn cut(&mut self, stack: Stack, width: usize) -> Option<(Stack, Stack)> {
        self.move_onto(stack, width, Stack::EMPTY)
    }

    /// `below` with up to `count` expectations from the top of `from`, and what is left of that.
    fn move_onto(&mut self, from: Stack, count: usize, below: Stack) -> Option<(Stack, Stack)> {
        let cells = std::iter::successors(self.split(from), |cell| self.split(cell.1));
        let cells: Vec<(Expectation, Stack)> = cells.take(count).collect();
        let moved: Stack =
            (cells.iter().rev()).try_fold(below, |below, cell| self.push(cell.0, below))?;
        Some((moved, cells.last().map_or(from, |cell| cell.1)))
    }

    /// The stacks, and all that a `Rest` on top of one can turn into.
    pub fn closed(&mut self, mut pending: Vec<Stack>) -> Option<Outlook> {
        let mut found: FxHashSet<Stack> = FxHashSet::default();
        while let Some(stack) = pending.pop() {
            self.spend(2)?;
            if found.insert(stack)
                && let Some((Expectation::Rest { goal, corner }, below)) = self.split(stack)
            {
                pending.extend((goal == corner).then_some(below));
                self.go_on(Symbol::Variable(corner), goal, below, &mut pending)?;
            }
        }
        let mut outlook: Outlook = found.into_iter().collect();
        outlook.sort_unstable();
        Some(outlook)
    }

    pub fn after(&mut self, outlook: &[Stack], terminal: Terminal) -> Option<Outlook> {
        let read: Symbol = Symbol::Terminal(terminal);
        let mut next: Vec<Stack> = Vec::new();
        self.spend(outlook.len())?;
        for &stack in outlook {
            match self.split(stack) {
                Some((Expectation::Whole(Symbol::Variable(goal)), below)) => {
                    self.go_on(read, goal, below, &mut next)?;
                }
                Some((top, below)) if top == Expectation::Whole(read) => next.push(below),
                _ => {}
            }
        }
        self.closed(next)
    }

    /// Adds a stack for each rule that begins with `read` on the way to `goal`.
    fn go_on(
        &mut self,
        read: Symbol,
        goal: Variable,
        below: Stack,
        to: &mut Vec<Stack>,
    ) -> Option<()> {
        let grammar: &Corners = self.grammar;
        for rule in grammar.beginning_with(read) {
            self.spend(1)?;
            if grammar.is_corner(rule.left, goal) {
                to.push(self.rest_of(rule, goal, below)?);
            }
        }
        Some(())
    }

    fn rest_of(&mut self, rule: &Rule, goal: Variable, mut below: Stack) -> Option<Stack> {
        let corner: Variable = rule.left;
        if corner != goal || self.grammar.is_left_recursive(goal) {
            below = self.push(Expectation::Rest { goal, corner }, below)?;
        }
        let mut rest = rule.right[1..].iter().rev();
        rest.try_fold(below, |below, &symbol| {
            self.push(Expectation::Whole(symbol), below)
        })
    }
}
