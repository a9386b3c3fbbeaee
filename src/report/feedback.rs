//! The feedback that a student reads.

mod finding;

use std::borrow::Cow;

use anstyle::Style;

use super::text::{GREEN, RED, Sheet, YELLOW, counted, points, sentence};
use super::{arithmetic, derivation, diff, hold, location, note};
use crate::grade::assessment::Checks;
use crate::grade::finding::listed;
use crate::grade::fix::Fix;
use crate::grade::rubric::Level;
use crate::grade::working::BadStep;
use crate::grade::{Assessment, Status};
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Word};

impl Assessment {
    /// The feedback for the student, as plain text, as far as the rubric's `feedback` level allows.
    pub fn feedback(&self) -> String {
        render(self, false)
    }
}

pub(crate) fn render(assessment: &Assessment, colour: bool) -> String {
    let assessment: Cow<'_, Assessment> = assessment.for_student();
    let mut sheet: Sheet = Sheet::new(colour);
    verdict(&mut sheet, &assessment);
    if assessment.status == Status::Review {
        reasons_for_review(&mut sheet, &assessment);
    }
    let Some(grammar) = assessment
        .grammar
        .as_ref()
        .filter(|_| assessment.readings.is_empty())
    else {
        return sheet.finish();
    };
    sheet.heading("Your grammar, as it was read");
    sheet.indented(&grammar.to_string());
    if let Some(found) = &assessment.location {
        sheet.blank();
        sheet.paragraph("  ", &location::sentence(found));
    }
    if !assessment.assumptions.is_empty() {
        sheet.blank();
        assessment
            .assumptions
            .iter()
            .for_each(|assumption| sheet.paragraph("  Note: ", assumption));
    }
    if let Some(checks) = &assessment.checks {
        checks
            .findings
            .iter()
            .for_each(|finding| finding::render(&mut sheet, finding));
        words(&mut sheet, grammar, checks);
        checks
            .bad_step
            .iter()
            .for_each(|step| bad_step(&mut sheet, step));
        remedy(&mut sheet, grammar, checks);
        score(&mut sheet, checks, assessment.max_score);
        if assessment.level != Level::Verdict
            && let Some(first) = checks.findings.first()
        {
            sheet.blank();
            sheet.line(&format!(
                "For an example of a finding, run: cnfgrade explain {}",
                first.code.entry().name
            ));
        }
    }
    sheet.finish()
}

fn verdict(sheet: &mut Sheet, assessment: &Assessment) {
    let style: Style = match assessment.status {
        Status::Correct => GREEN,
        Status::Incorrect => RED,
        Status::Review => YELLOW,
    };
    let result: String = match assessment.score {
        Some(score) => format!(
            "{}, {} of {} points",
            assessment.status,
            points(score),
            points(assessment.max_score)
        ),
        None => "held for review, no score yet".to_owned(),
    };
    sheet.styled(
        style.bold(),
        &format!(
            "{}: {result}",
            assessment.title.as_deref().unwrap_or("Your answer")
        ),
    );
    if let Some(checks) = &assessment.checks {
        sheet.blank();
        sheet.line(&format!(
            "  Form:     {}",
            form_verdict(assessment.form, checks.in_form)
        ));
        sheet.line(&format!("  Language: {}", note::strength(&checks.verdict)));
    }
}

pub(crate) fn form_verdict(form: Form, in_form: bool) -> String {
    let variant: &str = match form {
        Form::Any => return "any context-free rules are allowed".to_owned(),
        Form::Standard => "",
        Form::Sipser => " (which here keeps the start off right sides)",
        Form::Hopcroft => " (which here has no empty rule, and ignores the empty word)",
    };
    format!(
        "{}in Chomsky normal form{variant}",
        if in_form { "" } else { "not " }
    )
}

fn reasons_for_review(sheet: &mut Sheet, assessment: &Assessment) {
    sheet.heading("Why a person has to look");
    hold::clauses(&assessment.holds)
        .iter()
        .for_each(|hold| sheet.paragraph("  ", &sentence(hold)));
    for reading in &assessment.readings {
        sheet.blank();
        sheet.paragraph("  ", &sentence(&note::reading(reading)));
        reading
            .grammar
            .to_string()
            .lines()
            .for_each(|line| sheet.line(&format!("    {line}")));
    }
    sheet.blank();
    sheet.paragraph(
        "  ",
        "No points were taken. What is always read right is plain text that \
         ends with the whole grammar, the start's line first, with spaces \
         between the symbols and ε or eps for the empty word.",
    );
}

fn words(sheet: &mut Sheet, grammar: &Grammar, checks: &Checks) {
    let lines: Vec<diff::DiffLine> = diff::of_words(grammar, checks);
    if !lines.is_empty() {
        sheet.heading("Some of the shortest words (- missing, + extra)");
        sheet.diff(&lines);
    }
    for (found, whose) in [
        (&checks.extra_derivation, "your grammar derives the extra"),
        (
            &checks.missing_derivation,
            "the given grammar derives the missing",
        ),
    ] {
        if let Some(found) = found {
            sheet.heading(&format!(
                "How {whose} word {}",
                grammar.word_text(&found.word)
            ));
            sheet.indented(&derivation::steps(found));
        }
    }
}

fn bad_step(sheet: &mut Sheet, step: &BadStep) {
    sheet.heading(&format!(
        "Where it went wrong: the listing on line {}",
        step.line
    ));
    sheet.paragraph("  ", &bad_step_story(step));
    sheet.diff(&diff::of_step(step));
}

pub(crate) fn bad_step_story(step: &BadStep) -> String {
    let before: String = step.good_line.map_or(
        "No listing before it has the right language.".to_owned(),
        |line| format!("The listing on line {line} still has the right language."),
    );
    let effect = |(word, missing): &(Word, bool)| {
        format!(
            " This one {} {}.",
            if *missing { "loses" } else { "gains" },
            step.grammar.word_text(word)
        )
    };
    before + &step.counterexample.as_ref().map_or(String::new(), effect)
}

fn remedy(sheet: &mut Sheet, grammar: &Grammar, checks: &Checks) {
    if let Some(fix) = &checks.fix {
        sheet.heading(&format!("The fix: {}", counted(fix.edits.len(), "edit")));
        sheet.diff(&diff::of_fix(grammar, fix));
        sheet.paragraph("  Why: ", &reason_for_fix(grammar, checks, fix));
    }
    if let Some(model) = &checks.model {
        sheet.heading("No small fix was found. Here is one right answer");
        sheet.indented(&model.to_string());
    }
}

pub(crate) fn reason_for_fix(answer: &Grammar, checks: &Checks, fix: &Fix) -> String {
    let difference = &checks.verdict.difference;
    let effects: [Option<String>; 4] = [
        (fix.grammar.start != answer.start)
            .then(|| format!("makes {} the start", fix.grammar.name(fix.grammar.start))),
        (!checks.in_form).then(|| "brings every rule into the normal form".to_owned()),
        difference
            .extra
            .first()
            .map(|word| format!("stops {} from being derived", answer.word_text(word))),
        difference
            .missing
            .first()
            .map(|word| format!("lets {} be derived", answer.word_text(word))),
    ];
    let effects: Vec<String> = effects.into_iter().flatten().collect();
    let effects: String = if effects.is_empty() {
        "removes the useless rules".to_owned()
    } else {
        listed(&effects)
    };
    format!("it {effects}. The fixed grammar was checked, and is right.")
}

fn score(sheet: &mut Sheet, checks: &Checks, max_score: f64) {
    let Some(credit) = &checks.credit else { return };
    sheet.heading("Score");
    let rows: Vec<[String; 3]> = arithmetic::rows(credit, max_score);
    let [names, sums]: [usize; 2] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    rows.iter().for_each(|[name, sum, reason]| {
        sheet.line(&format!("  {name:names$}   {sum:sums$}   {reason}"))
    });
}
