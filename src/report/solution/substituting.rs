//! What a worked solution says of left recursion, and of rules that begin with a variable.

use super::narrator::{Narrator, all_of};
use crate::grammar::{Grammar, Rule, Variable};

impl Narrator<'_> {
    /// Which variables are left-recursive, and in what order they are treated.
    pub fn left_recursion_ahead(&self, before: &Grammar) -> String {
        let recursive: Vec<Variable> = before.left_recursive().iter().map(|it| it.0).collect();
        format!(
            "A variable is left-recursive if it derives something that begins with itself, so that \
             substituting for it would never end. Here {} left-recursive{}.",
            self.subject(&recursive, ("is", "are")),
            if recursive.len() > 1 {
                ", and they are treated in that order"
            } else {
                ""
            }
        )
    }

    pub fn exposed_recursion(
        &self,
        variable: Variable,
        before: &Grammar,
        after: &Grammar,
    ) -> String {
        let replaced = (before.rules_of(variable)).filter(|rule| !after.rules.contains(rule));
        format!(
            "The recursion of {0} runs through a variable that was treated before it. In {1}, each \
             right side of the first variable takes its place, until no rule of {0} begins with \
             such a variable.",
            self.name(variable),
            all_of(replaced.map(|rule| self.rule(rule)).collect())
        )
    }

    pub fn direct_recursion(&self, variable: Variable, before: &Grammar) -> String {
        let loops: Vec<&Rule> = (before
            .rules_of(variable)
            .filter(|rule| rule.leader() == Some(variable)))
        .collect();
        let [own, tail]: [String; 2] =
            [variable, Variable::at(before.variables.len())].map(|it| self.name(it));
        format!(
            "{own} begins its own right side in {}. So it derives one of its other right sides, \
             and then any number of the tails that follow {own} there. A new variable {tail} \
             derives one or more of those tails, and each other right side of {own} gets a variant \
             that ends in {tail}. Then the left-recursive {} go{}.",
            all_of(loops.iter().map(|rule| self.rule(rule)).collect()),
            if loops.len() == 1 { "rule" } else { "rules" },
            if loops.len() == 1 { "es" } else { "" }
        )
    }

    pub fn substitution(&self, before: &Grammar) -> String {
        let leaders: Vec<Variable> = before.leaders_in_order();
        let order: &str = match leaders.len() {
            0 => return "No right side begins with a variable, so nothing changes.".into(),
            1 => "Its own rules begin with terminals.",
            _ => {
                "In that order, each one's own rules already begin with terminals when its turn comes."
            }
        };
        format!(
            "Where a right side begins with a variable, each right side of that variable takes its \
             place. This is done for {}. {order}",
            self.names(leaders)
        )
    }
}
