//! What a worked solution says of a new start, and of empty, unit and useless rules.

use super::narrator::{Narrator, all_of};
use crate::grammar::form::{Fault, StartNeed};
use crate::grammar::reasons::{UnitPair, UselessVariables};
use crate::grammar::{Grammar, Rule, Variable};

/// The unit pairs can grow with the square of the grammar, so only so many variables have theirs listed.
const MOST_UNIT_SOURCES: usize = 100;

impl Narrator<'_> {
    pub fn new_start(&self, before: &Grammar, after: &Grammar) -> String {
        let why: &str = match before.start_need(self.form) {
            StartNeed::ForEmptyWord => {
                "The language has the empty word, and only a start that is on no right side may \
                 keep an empty rule."
            }
            _ => "This form allows the start on no right side.",
        };
        let [old, new]: [String; 2] = [before.start, after.start].map(|it| self.name(it));
        format!(
            "{why} But {old} is on one, so {new} takes over as the start, and only leads to {old}."
        )
    }

    /// Sets the search for the nullable variables, and returns what follows from it.
    pub fn empty_rules(&mut self, before: &Grammar, after: &Grammar) -> String {
        let rounds: Vec<Vec<&Rule>> = before.nullable_rounds();
        if rounds.is_empty() {
            return "There is no empty rule, so no variable is nullable, and nothing changes."
                .into();
        }
        let reason = |rule: &&Rule| {
            let shown: String = self.rule(rule);
            format!("{} (by {shown})", self.name(rule.left))
        };
        let round = |(rules, number): (&Vec<&Rule>, usize)| {
            let found: String = all_of(rules.iter().map(reason).collect());
            format!("Round {number} finds {found}.")
        };
        let items: Vec<String> = rounds.iter().zip(1..).map(round).collect();
        self.out.paragraph(
            "A variable is nullable if it derives the empty word. The first round finds those with \
             an empty rule, and each later round those with a right side made only of variables \
             already found.",
        );
        self.out.list(&items);
        let nullable: Vec<Variable> = rounds.iter().flatten().map(|rule| rule.left).collect();
        let mut text: String = format!(
            "Another round finds nothing, so just {} nullable. Each rule gets a variant for every \
             way of leaving nullable variables out, unless only its own left side would remain. \
             Then the empty rules go.",
            self.subject(&nullable, ("is", "are"))
        );
        if before.has_empty_word() {
            text += if self.form.counts_empty_word() {
                " Only the start has one afterwards, because the empty word is in the language."
            } else {
                " The empty word goes with them, as this form asks."
            };
        }
        let emptied: Vec<Variable> = before.emptied_in(after);
        if !emptied.is_empty() {
            text += &format!(
                " Since {} only the empty word, the variants that keep {} go too.",
                self.subject(&emptied, ("derives", "derive")),
                if emptied.len() == 1 { "it" } else { "them" }
            );
        }
        text
    }

    /// Sets the search for the unit pairs, and returns what follows from it.
    pub fn unit_rules(&mut self, before: &Grammar) -> String {
        if before.rules.iter().all(|rule| rule.unit().is_none()) {
            return "No right side is a single variable, so nothing changes.".into();
        }
        let mut sources = before.unit_pairs();
        let mut items: Vec<String> = (sources.by_ref().take(MOST_UNIT_SOURCES))
            .map(|(from, pairs)| self.pairs_from(from, &pairs))
            .collect();
        items.extend(
            sources
                .next()
                .map(|_| "The other variables follow in the same way.".into()),
        );
        if items.is_empty() {
            return "A unit rule that only leads back to its own left side adds nothing, and goes."
                .into();
        }
        self.out.paragraph(
            "A unit rule has a single variable as its right side. Two variables are a unit pair if \
             the first leads to the second by unit rules alone. Leaving aside that each variable \
             is paired with itself, the pairs are these.",
        );
        self.out.list(&items);
        let lends_empty_rule = |rule: &Rule| {
            (rule.unit()).is_some_and(|lender| before.rules.contains(&Rule::new(lender, [])))
        };
        let empty: &str = match before.rules.iter().any(lends_empty_rule) {
            true if self.form.forbids(Fault::Empty) => {
                " The start's empty rule is not copied, since the variants do its work."
            }
            true => " An empty rule is copied like any other.",
            false => "",
        };
        format!(
            "In each pair, the first variable gets a copy of every rule of the second that is not \
             a unit rule.{empty} Then the unit rules go."
        )
    }

    fn pairs_from(&self, from: Variable, pairs: &[UnitPair]) -> String {
        let alike = |group: &[UnitPair]| {
            let pair = |pair: &UnitPair| format!("({}, {})", self.name(from), self.name(pair.to));
            let pairs: String = all_of(group.iter().map(pair).collect());
            match group[0].through {
                through if through == from => format!("{pairs} directly"),
                through => format!("{pairs} through {}", self.name(through)),
            }
        };
        let groups = pairs.chunk_by(|one, other| one.through == other.through);
        groups.map(alike).collect::<Vec<String>>().join("; ") + "."
    }

    pub fn useless_rules(&self, before: &Grammar) -> String {
        let UselessVariables {
            unproductive,
            unreachable,
        } = before.useless_variables();
        let start: String = self.name(before.start);
        let first: String = match unproductive.len() {
            0 => "Every variable derives some word, so none is unproductive.".into(),
            count => format!(
                "No word can be derived from {}: {} unproductive, and every rule that mentions {} goes.",
                self.names(unproductive),
                if count == 1 { "it is" } else { "they are" },
                if count == 1 { "it" } else { "one" }
            ),
        };
        let second: String = match unreachable.len() {
            0 => format!("No variable is unreachable from {start}."),
            count => format!(
                "Now {} unreachable from {start}, so {} rules go.",
                self.subject(&unreachable, ("is", "are")),
                if count == 1 { "its" } else { "their" }
            ),
        };
        format!("{first} {second}")
    }
}
