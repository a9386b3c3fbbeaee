//! What shows that a mistake is one: words, a derivation, the listing that broke, other effects.

use crate::grade::assessment::{Checks, Derivation};
use crate::grade::code::Code;
use crate::grade::finding::Finding;
use crate::grade::working::BadStep;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Word};
use crate::report::derivation;
use crate::report::text::StyledText;

/// Further words are listed while the line is shorter than this.
const WORDS_WIDTH: usize = 48;
/// These only say in a sentence what the lists of words show.
const ABOUT_WORDS: [Code; 4] = [
    Code::EmptyWordLost,
    Code::EmptyWordGained,
    Code::MissingWords,
    Code::ExtraWords,
];

pub(super) fn render(out: &mut StyledText, grammar: &Grammar, checks: &Checks, form: Form) {
    let difference = &checks.verdict.difference;
    let sides = [
        (
            "  Missing:  ",
            &difference.missing,
            &checks.missing_derivation,
            reference_name(form),
        ),
        (
            "  Extra:    ",
            &difference.extra,
            &checks.extra_derivation,
            "your grammar",
        ),
    ];
    for (lead, words, found, whose) in sides.into_iter().filter(|side| !side.1.is_empty()) {
        out.paragraph(lead, &some_of(grammar, words));
        let derived = |found: &Derivation| format!("In {whose}, {}", derivation::chain(found));
        found
            .iter()
            .for_each(|it| out.paragraph(&" ".repeat(lead.len()), &derived(it)));
    }
    if let Some(step) = &checks.bad_step {
        out.paragraph("  Working:  ", &bad_step_story(step));
    }
    let is_news = |it: &&Finding| !it.is_mistake() && !ABOUT_WORDS.contains(&it.code);
    for finding in checks.findings.iter().filter(is_news) {
        let lead: &str = if finding.is_remark() {
            "  Remark:   "
        } else {
            "  Also:     "
        };
        let line = finding
            .marks
            .first()
            .map(|mark| format!(" (line {})", mark.line));
        let (message, code): (&str, &str) = (&finding.message, finding.code.entry().name);
        out.paragraph(
            lead,
            &format!("{message}{} [{code}]", line.unwrap_or_default()),
        );
    }
}

/// Where a grammar is to be written, the student was given none.
pub(crate) fn reference_name(form: Form) -> &'static str {
    if form.is_conversion() {
        "the given grammar"
    } else {
        "one right grammar"
    }
}

fn some_of(grammar: &Grammar, words: &[Word]) -> String {
    let mut text: String = String::new();
    for word in words {
        if text.len() < WORDS_WIDTH {
            // A comma may be a terminal, so the gap is wider than that between two of those.
            text += if text.is_empty() { "" } else { "   " };
            text += &grammar.word_text(word);
        }
    }
    text
}

pub(crate) fn bad_step_story(step: &BadStep) -> String {
    let effect = |(word, missing): &(Word, bool)| {
        let verb: &str = if *missing { "loses" } else { "gains" };
        format!("{verb} {}", step.grammar.word_text(word))
    };
    let effect: String =
        (step.counterexample.as_ref()).map_or("changes the language".to_owned(), effect);
    let before: String = step
        .good_line
        .map_or("none before it has the right language".to_owned(), |line| {
            format!("the one on line {line} still has the right language")
        });
    format!("the listing on line {} {effect}; {before}", step.line)
}
