//! What the working shows about where a mistake was, or was not, made.

use crate::grade::steps::Goal;
use crate::grammar::Grammar;
use crate::grammar::form::Form;

#[derive(Default)]
pub(in crate::grade) struct Clues<'a> {
    /// The last listing before the answer that has the right language and does a step. So copying
    /// the task out changes nothing.
    pub last_right: Option<&'a Grammar>,
}

impl Clues<'_> {
    /// Whether a listing with the right language has all these steps behind it.
    pub(super) fn did_rightly(&self, goals: &[Goal]) -> bool {
        (self.last_right).is_some_and(|listing| {
            goals
                .iter()
                .all(|goal| goal.is_met_by(listing, Form::STANDARD))
        })
    }

    pub(super) fn clear_empty_step(&self) -> bool {
        self.did_rightly(&[Goal::NoEmptyRules])
    }

    /// Removing empty rules makes new unit rules, so that step must be done too.
    pub(super) fn clear_unit_step(&self) -> bool {
        self.did_rightly(&[Goal::NoEmptyRules, Goal::NoUnitRules])
    }
}
