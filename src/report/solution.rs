//! A conversion as a worked solution.

use rustc_hash::FxHashSet;

use super::latex;
use super::text::Sheet;
use crate::grade::finding::listed;
use crate::grammar::convert::{Conversion, Stage, Step};
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Text,
    Markdown,
    Latex,
}

/// The converted grammar alone.
pub(crate) fn result(conversion: &Conversion, markup: Markup) -> String {
    let mut writer: Writer = Writer::new(markup);
    match markup {
        Markup::Text => return conversion.result().to_string(),
        _ => writer.listing(conversion.result(), None),
    }
    writer.finish()
}

pub(crate) fn worked(conversion: &Conversion, markup: Markup) -> String {
    let mut writer: Writer = Writer::new(markup);
    let original: &Grammar = &conversion.original;
    writer.heading("The given grammar");
    if original.is_in(crate::grammar::form::Form::Standard) {
        writer.paragraph("It is already in Chomsky normal form, so the steps change little.");
    }
    writer.paragraph(if markup == Markup::Text {
        "In each step, a plus sign marks the new rules."
    } else {
        "In each step, the new rules are underlined."
    });
    writer.listing(original, None);
    let mut before: &Grammar = original;
    for (number, step) in conversion.steps.iter().enumerate() {
        let (title, story): (&str, String) = writer.story(conversion, before, step);
        writer.heading(&format!("Step {}: {title}", number + 1));
        writer.paragraph(&story);
        if step.grammar.rules != before.rules && !step.grammar.rules.is_empty() {
            writer.listing(&step.grammar, Some(before));
        }
        before = &step.grammar;
    }
    writer.heading("Result");
    writer.listing(conversion.result(), None);
    writer.finish()
}

struct Writer {
    markup: Markup,
    sheet: Sheet,
}

impl Writer {
    fn new(markup: Markup) -> Self {
        Self {
            markup,
            sheet: Sheet::new(false),
        }
    }

    fn heading(&mut self, title: &str) {
        self.sheet.blank();
        self.sheet.line(&match self.markup {
            Markup::Text => title.to_owned(),
            Markup::Markdown => format!("## {title}"),
            Markup::Latex => format!("\\subsection*{{{title}}}"),
        });
    }

    fn paragraph(&mut self, text: &str) {
        self.sheet.blank();
        self.sheet.paragraph("", text);
    }

    /// Marks the rules that `before` does not have.
    fn listing(&mut self, grammar: &Grammar, before: Option<&Grammar>) {
        let old: Option<FxHashSet<&Rule>> = before.map(|before| before.rules.iter().collect());
        let is_new = |rule: &Rule| old.as_ref().is_some_and(|old| !old.contains(rule));
        let printer: Printer<'_> = Printer::new(grammar);
        let marked_line = |rule: &&Rule| {
            format!(
                "  {} {}\n",
                if is_new(rule) { '+' } else { ' ' },
                printer.rule(rule)
            )
        };
        let block: String = match self.markup {
            Markup::Text if before.is_none() => grammar
                .to_string()
                .lines()
                .map(|line| format!("    {line}\n"))
                .collect(),
            Markup::Text => grammar
                .rows()
                .iter()
                .flat_map(|row| &row.1)
                .map(marked_line)
                .collect(),
            Markup::Markdown => format!(
                "$$\n\\begin{{aligned}}\n{}\n\\end{{aligned}}\n$$",
                latex::rows(grammar, &is_new)
            ),
            Markup::Latex => format!(
                "\\begin{{align*}}\n{}\n\\end{{align*}}",
                latex::rows(grammar, &is_new)
            ),
        };
        if self.markup != Markup::Latex {
            self.sheet.blank();
        }
        block.lines().for_each(|line| self.sheet.line(line));
    }

    fn names(&self, grammar: &Grammar, variables: impl IntoIterator<Item = Variable>) -> String {
        let printer: Printer<'_> = Printer::new(grammar);
        let name = |variable: Variable| match self.markup {
            Markup::Text => grammar.name(variable).to_owned(),
            _ => format!("${}$", latex::symbol(&printer, Symbol::Variable(variable))),
        };
        listed(&variables.into_iter().map(name).collect::<Vec<String>>())
    }

    /// The title of a step, and what it does to this grammar.
    fn story(
        &self,
        conversion: &Conversion,
        before: &Grammar,
        step: &Step,
    ) -> (&'static str, String) {
        let after: &Grammar = &step.grammar;
        let made: String = self.names(after, after.all_variables().skip(before.variables.len()));
        let (title, story): (&str, String) = match step.stage {
            Stage::NewStart => (
                "a new start",
                format!(
                    "The variable {made} takes over as the start and only leads to the \
                     old one. No rule will ever use it."
                ),
            ),
            Stage::SplitCrowded => (
                "split crowded rules early",
                "Some rule has so many nullable symbols that its variants could not \
                 be listed, so it is cut into pairs first."
                    .to_owned(),
            ),
            Stage::RemoveEmpty => {
                let nullable: Vec<bool> = before.nullable();
                let names: String = self.names(
                    before,
                    before
                        .all_variables()
                        .filter(|variable| nullable[variable.index()]),
                );
                let fate: &str =
                    match (before.has_empty_word(), conversion.form.counts_empty_word()) {
                        (false, _) => "",
                        (true, true) => {
                            " Only the start keeps one, because the empty word is in the language."
                        }
                        (true, false) => " The empty word goes with them, as this form asks.",
                    };
                let story: String = format!(
                    "The empty word can be derived from {names}. Each rule gets a \
                     variant for every way of leaving such variables out, and the empty \
                     rules go.{fate}"
                );
                ("remove empty rules", story)
            }
            Stage::RemoveUnits => (
                "remove unit rules",
                "A rule whose right side is one variable goes. Its left side gets a \
                 copy of the other rules of every variable that it reached by such \
                 rules."
                    .to_owned(),
            ),
            Stage::RemoveUseless => {
                let kept: Vec<bool> = after.defined();
                let gone: String = self.names(
                    before,
                    before
                        .rows()
                        .iter()
                        .map(|row| row.0)
                        .filter(|variable| !kept[variable.index()]),
                );
                let which: String = if gone.is_empty() {
                    String::new()
                } else {
                    format!(" That leaves nothing of {gone}.")
                };
                (
                    "remove useless rules",
                    format!(
                        "A rule goes if it cannot be reached, or uses a variable that \
                         derives no word.{which}"
                    ),
                )
            }
            Stage::IsolateTerminals => (
                "give the terminals variables",
                format!(
                    "Where a terminal has company on a right side, a variable of its \
                     own stands in for it: {made}."
                ),
            ),
            Stage::SplitLong => (
                "split long rules",
                "While a right side has more than two symbols, a helper replaces \
                 the first two. Rules that begin alike share their helpers."
                    .to_owned(),
            ),
            Stage::NoWords => (
                "the language is empty",
                "No derivation ends in a word, so the language is empty. Any \
                 grammar that derives nothing will do."
                    .to_owned(),
            ),
        };
        (
            title,
            if after.rules == before.rules {
                "There is nothing to do here.".to_owned()
            } else {
                story
            },
        )
    }

    fn finish(self) -> String {
        let body: String = self.sheet.finish();
        match self.markup {
            Markup::Latex => format!(
                "\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\allowdisplaybreaks\n\\begin{{document}}\n{body}\\end{{document}}\n"
            ),
            _ => body.trim_start_matches('\n').to_owned(),
        }
    }
}
