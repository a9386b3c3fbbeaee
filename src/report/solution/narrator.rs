//! Names and rules in running prose.

use super::typesetter::Typesetter;
use crate::grammar::form::Form;
use crate::grammar::plain::Printer;
use crate::grammar::{Rule, Variable};

/// `A`, `A and B`, `A, B and C`. A solution leaves none out, however many there are.
pub(super) fn all_of(mut items: Vec<String>) -> String {
    let last: String = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}

pub(super) struct Narrator<'a> {
    pub form: Form,
    pub printer: Printer<'a>,
    pub out: &'a mut Typesetter,
}

impl Narrator<'_> {
    pub fn name(&self, variable: Variable) -> String {
        self.out.name(&self.printer, variable)
    }

    pub fn names(&self, variables: impl IntoIterator<Item = Variable>) -> String {
        all_of(variables.into_iter().map(|it| self.name(it)).collect())
    }

    /// The names, and the verb in the number that they take.
    pub fn subject(&self, variables: &[Variable], (one, many): (&str, &str)) -> String {
        let verb: &str = if variables.len() == 1 { one } else { many };
        format!("{} {verb}", self.names(variables.iter().copied()))
    }

    pub fn rule(&self, rule: &Rule) -> String {
        self.out.rule(&self.printer, rule)
    }
}
