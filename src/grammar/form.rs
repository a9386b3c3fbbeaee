//! The four normal forms, and the ways in which a rule can break one.

use serde::Deserialize;

use super::{Grammar, Rule};

/// The shape that an answer's rules must have. Courses disagree on the empty word and the start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Form {
    /// `start -> ε` is allowed if the start is on no right side.
    #[default]
    Standard,
    /// As `Standard`, and the start is never on a right side.
    Sipser,
    /// No empty rule at all; the empty word is left out of the comparison.
    Hopcroft,
    /// Every context-free rule.
    Any,
}

impl Form {
    pub fn counts_empty_word(self) -> bool {
        self != Self::Hopcroft
    }

    /// Whether the start must stay off right sides, given whether it derives the empty word.
    pub fn shields_start(self, has_empty_word: bool) -> bool {
        self == Self::Sipser || (self == Self::Standard && has_empty_word)
    }
}

/// Why a conversion needs a new start, or does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartNeed {
    /// None: the start is on no right side.
    Unused,
    /// None: the form lets this start stay on right sides.
    MayBeUsed,
    /// The start must keep an empty rule.
    ForEmptyWord,
    /// The form allows no start on a right side.
    ByForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    Empty,
    Unit,
    TerminalNotAlone,
    TooLong,
    StartOnRight,
}

impl Grammar {
    /// Every fault of every rule, with the rule's index, in the order of the rules.
    pub(crate) fn faults(&self, form: Form) -> Vec<(usize, Fault)> {
        if form == Form::Any {
            return Vec::new();
        }
        let shielded: bool = form.shields_start(self.rules.contains(&Rule::new(self.start, [])));
        let mut faults: Vec<(usize, Fault)> = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let length: usize = rule.right.len();
            let may_be_empty: bool = rule.left == self.start && form.counts_empty_word();
            let checks: [(Fault, bool); 5] = [
                (Fault::Empty, length == 0 && !may_be_empty),
                (Fault::Unit, rule.unit().is_some()),
                (
                    Fault::TerminalNotAlone,
                    length > 1 && rule.variables().count() < length,
                ),
                (Fault::TooLong, length > 2),
                (Fault::StartOnRight, shielded && rule.uses(self.start)),
            ];
            faults.extend(
                checks
                    .iter()
                    .filter(|check| check.1)
                    .map(|check| (index, check.0)),
            );
        }
        faults
    }

    pub(crate) fn start_need(&self, form: Form) -> StartNeed {
        if !self.start_is_used() {
            StartNeed::Unused
        } else if form.shields_start(false) {
            StartNeed::ByForm
        } else if form.shields_start(self.has_empty_word()) {
            StartNeed::ForEmptyWord
        } else {
            StartNeed::MayBeUsed
        }
    }

    pub(crate) fn needs_new_start(&self, form: Form) -> bool {
        matches!(
            self.start_need(form),
            StartNeed::ForEmptyWord | StartNeed::ByForm
        )
    }

    pub(crate) fn is_in(&self, form: Form) -> bool {
        self.faults(form).is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn faults(text: &str, form: Form) -> Vec<Fault> {
        grammar(text)
            .faults(form)
            .into_iter()
            .map(|(_, fault)| fault)
            .collect()
    }

    #[test]
    fn the_forms_differ_on_the_start_and_the_empty_word() {
        let recursive = "S -> S S | a";
        assert_eq!(faults(recursive, Form::Standard), []);
        assert_eq!(faults(recursive, Form::Sipser), [Fault::StartOnRight]);
        let nullable = "S -> S S | a | ε";
        assert_eq!(faults(nullable, Form::Standard), [Fault::StartOnRight]);
        assert_eq!(faults(nullable, Form::Hopcroft), [Fault::Empty]);
        assert_eq!(faults(nullable, Form::Any), []);
        assert_eq!(faults("S -> a | ε", Form::Sipser), []);
    }

    #[test]
    fn every_fault_of_a_rule_is_listed() {
        assert_eq!(
            faults("S -> a A b | A\nA -> ε", Form::Standard),
            [
                Fault::TerminalNotAlone,
                Fault::TooLong,
                Fault::Unit,
                Fault::Empty
            ]
        );
    }
}
