//! The lengths that a grammar's words have, and a random word of any of them.

use fastrand::Rng;

use super::binary::Binary;
use crate::grammar::analysis::{self, Edges};
use crate::grammar::{Rule, Variable, Word};
use crate::limits;

const BLOCKS: usize = (limits::WORD_LENGTH + 2).div_ceil(64);

/// A bit for each length up to one past [`limits::WORD_LENGTH`].
#[derive(Clone, Copy, Default)]
struct Bits([u64; BLOCKS]);

impl Bits {
    fn has(&self, at: usize) -> bool {
        self.0[at / 64] >> (at % 64) & 1 == 1
    }

    fn insert(&mut self, at: usize) {
        self.0[at / 64] |= 1 << (at % 64);
    }

    fn meets(&self, other: &Self) -> bool {
        (0..BLOCKS).any(|block| self.0[block] & other.0[block] != 0)
    }

    fn shift_up(&mut self) {
        let mut carry: u64 = 0;
        for block in &mut self.0 {
            (*block, carry) = (*block << 1 | carry, *block >> 63);
        }
    }
}

/// For each variable, the lengths of its non-empty words.
pub(super) struct Lengths {
    lengths: Vec<Bits>,
    rules_of: Vec<Vec<Rule>>,
}

impl Lengths {
    /// `most` may pass [`limits::WORD_LENGTH`] by one at most.
    pub fn new(binary: &Binary, most: usize) -> Self {
        let unit_users: Edges = binary.unit_users();
        let mut lengths: Vec<Bits> = vec![Bits::default(); binary.variables];
        // Bit `i` says that the variable has a word that is `i` short of the length in hand.
        let mut shortfalls: Vec<Bits> = lengths.clone();
        let mut pending: Vec<usize> = binary.letters.iter().map(|letter| letter.0).collect();
        for length in 1..=most {
            let fitting = (binary.pairs.iter())
                .filter(|pair| lengths[pair.first].meets(&shortfalls[pair.second]));
            pending.extend(fitting.map(|pair| pair.left));
            while let Some(variable) = pending.pop() {
                if !lengths[variable].has(length) {
                    lengths[variable].insert(length);
                    shortfalls[variable].insert(0);
                    pending.extend(unit_users.from(Variable::at(variable)));
                }
            }
            shortfalls.iter_mut().for_each(Bits::shift_up);
        }
        let mut rules_of: Vec<Vec<Rule>> = vec![Vec::new(); binary.variables];
        for rule in binary.rules() {
            rules_of[rule.left.index()].push(rule);
        }
        Self { lengths, rules_of }
    }

    pub fn has(&self, variable: usize, length: usize) -> bool {
        self.lengths[variable].has(length)
    }

    /// The word of a random derivation. None if there is none of that length, or the fuel ends.
    pub fn word(
        &self,
        variable: usize,
        length: usize,
        rng: &mut Rng,
        fuel: &mut u64,
    ) -> Option<Word> {
        let mut word: Word = Vec::with_capacity(length);
        let mut pending: Vec<(usize, usize)> = vec![(variable, length)];
        while let Some((variable, length)) = pending.pop() {
            let rules: &[Rule] = &self.rules_of[variable];
            let mut tried: u64 = 0;
            let (rule, split): (&Rule, usize) = from_anywhere(rules.len(), rng).find_map(|at| {
                tried += 1;
                Some((&rules[at], self.split(&rules[at], length, rng)?))
            })?;
            *fuel = fuel.checked_sub(tried * (4 + length as u64 / 4))?;
            word.extend(rule.letter());
            pending.extend(rule.unit().map(|only| (only.index(), length)));
            if let Some((first, second)) = rule.pair() {
                pending.extend([(second.index(), length - split), (first.index(), split)]);
            }
        }
        Some(word)
    }

    /// A random length for the first symbol of `rule` in a word of `length`, if it has such a word.
    fn split(&self, rule: &Rule, length: usize, rng: &mut Rng) -> Option<usize> {
        match (rule.pair(), rule.unit()) {
            (Some((first, second)), _) => from_anywhere(length, rng)
                .find(|&at| self.has(first.index(), at) && self.has(second.index(), length - at)),
            (_, Some(only)) => self.has(only.index(), length).then_some(length),
            _ => (length == 1).then_some(1),
        }
    }
}

/// All of `0..count`, round from a random place. Drawn as `u32`, which every machine does alike.
pub(super) fn from_anywhere(count: usize, rng: &mut Rng) -> impl Iterator<Item = usize> + use<> {
    let first: usize = rng.u32(..count.max(1) as u32) as usize;
    (first..count).chain(0..first)
}

/// The length of the longest word, or None if the language is infinite.
/// `binary` must have no useless rules. A float, because each rule can double the length.
pub(super) fn longest(binary: &Binary) -> Option<f64> {
    let mut rules: Vec<Rule> = binary.rules().collect();
    let component: Vec<usize> = analysis::components(&rules, binary.variables);
    let of = |variable: Variable| component[variable.index()];
    rules.sort_by_key(|rule| std::cmp::Reverse(of(rule.left)));
    let mut longest: Vec<f64> = vec![0.0; binary.variables];
    for rule in &rules {
        if rule.pair().is_some() && rule.variables().any(|used| of(used) == of(rule.left)) {
            return None;
        }
        let parts = rule.variables().map(|used| longest[of(used)]);
        let length: f64 = parts.sum::<f64>() + f64::from(rule.letter().is_some());
        longest[of(rule.left)] = longest[of(rule.left)].max(length);
    }
    Some(longest[component[binary.start]])
}
