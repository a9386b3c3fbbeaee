//! An answer with its variables matched, and its flat rules aligned.

use super::alignment::Alignment;
use super::expected::Expected;
use super::fuel::Fuel;
use super::matching::Matching;
use super::search;
use crate::grammar::{Grammar, Variable};
use crate::limits;

/// An answer beside the flat rules that it should come to.
#[derive(Clone)]
pub(crate) struct Lineage<'a> {
    pub expected: &'a Expected,
    pub matching: Matching,
    pub alignment: Alignment,
}

impl<'a> Lineage<'a> {
    /// With each of the few matchings that fit best, the best first. Names play no part, unless the
    /// given grammar is large. There are none if the answer cannot be unfolded within the limits.
    pub fn likeliest(expected: &'a Expected, answer: &Grammar) -> Vec<Self> {
        let lineage = |(matching, alignment)| Self {
            expected,
            matching,
            alignment,
        };
        Vec::from_iter(search::likeliest(expected, answer).into_iter().map(lineage))
    }

    /// With each variable taken for the given one of its name.
    pub fn by_name(expected: &'a Expected, answer: &Grammar) -> Option<Self> {
        let matching = Matching::by_name(expected, answer);
        let fuel = Fuel::new(limits::MATCHING_WORK);
        Some(Self {
            alignment: Alignment::new(expected, answer, &matching, &fuel)?,
            expected,
            matching,
        })
    }

    /// `other` in the answer's variables. It is the given grammar, or was made from it. A variable
    /// that the answer lacks is added after the answer's.
    pub fn translated(&self, other: &Grammar, answer: &Grammar) -> Grammar {
        let (start, new_start) = (self.expected.given.start, self.expected.new_start);
        let own = |it: Variable| match it {
            _ if it == start && it == other.start => self.matching.own(it).or(Some(answer.start)),
            _ if it < new_start => self.matching.own(it),
            _ if it == other.start => self.matching.own(new_start),
            _ => None,
        };
        let mut names = answer.clone();
        let numbers: Vec<Variable> = (other.all_variables())
            .map(|it| own(it).unwrap_or_else(|| names.add_variable(other.name(it))))
            .collect();
        Grammar {
            start: numbers[other.start.index()],
            rules: other
                .rules
                .iter()
                .map(|it| it.renumbered(&numbers))
                .collect(),
            ..names
        }
    }
}
