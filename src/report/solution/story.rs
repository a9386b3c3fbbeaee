//! What a worked solution says of each step of one conversion.

use super::typesetter::Typesetter;
use crate::grammar::convert::{Conversion, Stage, Step};
use crate::grammar::form::{Form, StartNeed};
use crate::grammar::plain::Printer;
use crate::grammar::reasons::{UnitPair, UselessVariables};
use crate::grammar::{Grammar, Rule, Variable};
use crate::report::text::counted;

/// The unit pairs can grow with the square of the grammar, so only so many variables have theirs listed.
const MOST_UNIT_SOURCES: usize = 100;

/// Headings, prose and listings, with no title or preamble: a document may hold several.
pub(super) fn tell(conversion: &Conversion, out: &mut Typesetter) {
    let mut story: Story<'_> = Story {
        conversion,
        // Rewriting only appends names, so the result has them all.
        printer: Printer::new(conversion.result()),
        out,
    };
    story.opening();
    let mut before: &Grammar = &conversion.original;
    for (step, number) in conversion.steps.iter().zip(1..) {
        story.step(number, before, step);
        before = &step.grammar;
    }
    out.heading("Result");
    let size: String = counted(conversion.result().rules.len(), "rule");
    out.paragraph(&format!(
        "The grammar is now in Chomsky normal form, with {size}."
    ));
    out.listing(conversion.result(), None);
}

fn title(stage: Stage) -> &'static str {
    match stage {
        Stage::NewStart => "a new start",
        Stage::SplitCrowded => "split crowded rules early",
        Stage::RemoveEmpty => "remove empty rules",
        Stage::RemoveUnits => "remove unit rules",
        Stage::RemoveUseless => "remove useless rules",
        Stage::IsolateTerminals => "give the terminals variables",
        Stage::SplitLong => "split long rules",
        Stage::NoWords => "the language is empty",
    }
}

/// `A`, `A and B`, `A, B and C`. A solution leaves none out, however many there are.
fn all_of(mut items: Vec<String>) -> String {
    let last: String = items.pop().unwrap_or_default();
    if items.is_empty() {
        last
    } else {
        format!("{} and {last}", items.join(", "))
    }
}

struct Story<'a> {
    conversion: &'a Conversion,
    printer: Printer<'a>,
    out: &'a mut Typesetter,
}

impl Story<'_> {
    fn name(&self, variable: Variable) -> String {
        self.out.name(&self.printer, variable)
    }

    fn names(&self, variables: impl IntoIterator<Item = Variable>) -> String {
        all_of(variables.into_iter().map(|it| self.name(it)).collect())
    }

    /// The names, and the verb in the number that they take.
    fn subject(&self, variables: &[Variable], (one, many): (&str, &str)) -> String {
        let verb: &str = if variables.len() == 1 { one } else { many };
        format!("{} {verb}", self.names(variables.iter().copied()))
    }

    fn opening(&mut self) {
        let (given, form): (&Grammar, Form) = (&self.conversion.original, self.conversion.form);
        let start: String = self.name(given.start);
        let mut text: String = format!("The start is {start}.");
        text += match given.start_need(form) {
            StartNeed::Unused => " It is on no right side, so no new start is needed.",
            StartNeed::MayBeUsed if form.counts_empty_word() => {
                " It does not derive the empty word, so it may stay on right sides, and no new \
                 start is needed."
            }
            StartNeed::MayBeUsed => {
                " This form allows it on right sides, so no new start is needed."
            }
            StartNeed::ForEmptyWord | StartNeed::ByForm => "",
        };
        if given.is_in(form) {
            text += " The rules are already in the normal form, so the steps change little.";
        }
        let mark: &str = self.out.mark_of_new_rules();
        self.out.heading("The given grammar");
        self.out
            .paragraph(&format!("{text} In each step, the new rules are {mark}."));
        self.out.listing(given, None);
    }

    fn step(&mut self, number: usize, before: &Grammar, step: &Step) {
        let after: &Grammar = &step.grammar;
        let changes: bool = after.rules != before.rules;
        self.out
            .heading(&format!("Step {number}: {}", title(step.stage)));
        let text: String = match step.stage {
            Stage::NewStart => self.new_start(before, after),
            Stage::SplitCrowded => {
                "Some rule has so many nullable symbols that its variants could \
                 not be listed, so it is cut into pairs first."
                    .into()
            }
            Stage::RemoveEmpty => self.empty_rules(before, after),
            Stage::RemoveUnits => self.unit_rules(before),
            Stage::RemoveUseless => self.useless_rules(before),
            Stage::IsolateTerminals if changes => format!(
                "Where a terminal is not alone on a right side, a variable of its own stands in \
                 for it: {}.",
                self.names(after.all_variables().skip(before.variables.len()))
            ),
            Stage::IsolateTerminals => "Every terminal already stands alone.".into(),
            Stage::SplitLong if changes => {
                "While a right side has more than two symbols, a helper \
                 replaces the first two. Rules that begin alike share their helpers."
                    .into()
            }
            Stage::SplitLong => "No right side has more than two symbols.".into(),
            Stage::NoWords => format!(
                "No derivation from {} ends in a word now, so the language is empty. Any grammar \
                 in the normal form that derives nothing will do.",
                self.name(before.start)
            ),
        };
        self.out.paragraph(&text);
        if changes && !after.rules.is_empty() {
            self.out.listing(after, Some(before));
        }
    }

    fn new_start(&self, before: &Grammar, after: &Grammar) -> String {
        let why: &str = match before.start_need(self.conversion.form) {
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
    fn empty_rules(&mut self, before: &Grammar, after: &Grammar) -> String {
        let rounds: Vec<Vec<&Rule>> = before.nullable_rounds();
        if rounds.is_empty() {
            return "There is no empty rule, so no variable is nullable, and nothing changes."
                .into();
        }
        let reason = |rule: &&Rule| {
            let shown: String = self.out.rule(&self.printer, rule);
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
            text += if self.conversion.form.counts_empty_word() {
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
    fn unit_rules(&mut self, before: &Grammar) -> String {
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
        "In each pair, the first variable gets a copy of every rule of the second that is not a \
         unit rule. Then the unit rules go."
            .into()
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

    fn useless_rules(&self, before: &Grammar) -> String {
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
