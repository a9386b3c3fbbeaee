//! One thing that a student did wrong, however many rules it touches.

use std::collections::BTreeSet;

use super::code::{Code, Nature};
use super::steps::Goal;

/// The share of the points that a guess can get.
pub(super) const GUESS: f64 = 0.1;

/// How grave a mistake is, which decides what it costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gravity {
    /// So many oversights of one kind.
    Slips(usize),
    Method,
    /// It has no name, is more than a slip, and takes so many edits.
    Edits(usize),
    StepLeftOut(Goal),
    /// So many of the rules that a step has to treat are left, of so many.
    StepUnfinished(Goal, usize, usize),
    /// So little of the work is there that this share of the points is the most to be had.
    Ceiling(f64),
}

#[derive(Clone, Debug)]
pub(super) struct Mistake {
    pub code: Code,
    pub message: String,
    pub gravity: Gravity,
    /// The answer's rules that are at fault, by index.
    pub culprits: Vec<usize>,
    /// Rules of the answer beside which something is missing, each with what that is.
    pub gaps: Vec<(usize, String)>,
    /// What tells one slip from another. The copies of a rule have the same subject.
    subjects: BTreeSet<String>,
}

impl Mistake {
    pub fn new(code: Code, gravity: Gravity, message: impl Into<String>) -> Self {
        let message: String = message.into();
        Self {
            subjects: BTreeSet::from([message.clone()]),
            culprits: Vec::new(),
            gaps: Vec::new(),
            code,
            message,
            gravity,
        }
    }

    pub fn slip(code: Code, message: impl Into<String>) -> Self {
        Self::new(code, Gravity::Slips(1), message)
    }

    pub fn of_method(code: Code, message: impl Into<String>) -> Self {
        Self::new(code, Gravity::Method, message)
    }

    pub fn at(mut self, rules: impl IntoIterator<Item = usize>) -> Self {
        self.culprits.extend(rules);
        self
    }

    pub fn near(mut self, rule: Option<usize>, lack: impl Into<String>) -> Self {
        self.gaps.extend(rule.map(|rule| (rule, lack.into())));
        self
    }

    pub fn about(mut self, subject: impl Into<String>) -> Self {
        self.subjects = BTreeSet::from([subject.into()]);
        self
    }

    /// Whether they have one code, or this is a mere gap in a step whose method `known` gets wrong.
    pub fn is_part_of(&self, known: &Self) -> bool {
        let is_gap = matches!(self.code, Code::EmptyCaseMissed | Code::UnitRulesNotCopied);
        let has_both = |goal: &Goal| {
            [self.code, known.code]
                .iter()
                .all(|it| goal.entry().mistakes.contains(it))
        };
        self.code == known.code || (is_gap && Goal::ALL.iter().any(has_both))
    }

    /// Takes in another of its kind. The first one's message stays.
    pub fn absorb(&mut self, other: Self) {
        self.culprits.extend(other.culprits);
        self.gaps.extend(other.gaps);
        self.subjects.extend(other.subjects);
        self.gravity = match (self.gravity, other.gravity) {
            (Gravity::Slips(_), Gravity::Slips(_)) => Gravity::Slips(self.subjects.len()),
            (Gravity::Slips(_), graver) | (_, graver @ Gravity::StepLeftOut(_)) => graver,
            (own, _) => own,
        };
    }

    /// How many separate things went wrong.
    pub fn size(&self) -> usize {
        match (self.gravity, self.code.entry().nature) {
            (Gravity::Slips(count), Nature::Slip) | (Gravity::Edits(count), _) => count,
            _ => 1,
        }
    }

    /// With each rule's index replaced by its entry in `indices`. A rule that a detector added has
    /// none, and is on no line.
    pub fn reindexed(mut self, indices: &[usize]) -> Self {
        let moved = |at: usize| indices.get(at).copied();
        self.culprits = self.culprits.into_iter().filter_map(moved).collect();
        self.culprits.sort_unstable();
        self.gaps = (self.gaps.into_iter())
            .filter_map(|(at, lack)| Some((moved(at)?, lack)))
            .collect();
        self
    }
}
