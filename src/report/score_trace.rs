//! How a score came about, for `check --trace`.

use super::arithmetic::{self, percent};
use super::text::{StyledText, counted};
use crate::grade::Assessment;
use crate::grade::explain::trace::{Basis, Proposal, ScoreTrace};

/// Empty for an answer that has no score, or whose rubric keeps the arithmetic from the student.
pub(crate) fn render(problem: Option<&str>, assessment: &Assessment, colour: bool) -> String {
    let assessment = assessment.for_student();
    let Some(checks) = assessment.checks.as_ref().filter(|it| it.credit.is_some()) else {
        return String::new();
    };
    let mut out = StyledText::new(colour);
    let of = problem.map_or(String::new(), |name| format!(" for problem {name}"));
    out.heading(&format!("How the score{of} came about"));
    match &checks.trace {
        Some(trace) => {
            variables(&mut out, trace);
            explanations(&mut out, trace);
            shares(&mut out, trace);
        }
        None => out.line("  The grammar is right, so there is no mistake to explain."),
    }
    let rows = arithmetic::rows(checks, assessment.max_score);
    if !rows.is_empty() {
        out.blank();
        out.line("  The arithmetic");
        arithmetic::table(&rows).for_each(|line| out.line(&format!("    {line}")));
    }
    out.finish()
}

fn variables(out: &mut StyledText, trace: &ScoreTrace) {
    out.line("  The variables, matched by their words and rules");
    for (own, given) in &trace.matched {
        out.line(&format!("    {own} stands for {given}"));
    }
    if !trace.helpers.is_empty() {
        out.paragraph("    New: ", &trace.helpers.join(", "));
    }
}

fn explanations(out: &mut StyledText, trace: &ScoreTrace) {
    out.blank();
    out.line("  The explanations considered; the first with the fewest mistakes is chosen");
    for (at, proposal) in trace.considered.iter().enumerate() {
        let lead = if at == trace.chosen { "  * " } else { "    " };
        out.paragraph(lead, &explanation(proposal));
    }
}

fn explanation(proposal: &Proposal) -> String {
    let basis = match proposal.basis {
        Basis::RepairedTail => "by repairing the variable that takes over a left recursion",
        Basis::FlawedTask => "by a flawed copy of the task that has the same words",
        Basis::FlatRules => "by the given rules, with the helpers put back",
        Basis::ModelRules => "by the rules of a right answer that are missing",
        Basis::Edits => "by the edits to the nearest right answer",
        Basis::GarbledRules => "by the same edits, with the faults of form among them",
        Basis::Form => "by the faults of form",
    };
    let mistakes = proposal.mistakes.iter().map(|(code, size)| match size {
        1 => code.entry().name.to_owned(),
        _ => format!("{} ({size} times)", code.entry().name),
    });
    let fix = (proposal.edits).map_or("no small fix".to_owned(), |it| {
        format!("a fix of {}", counted(it, "edit"))
    });
    format!("{basis}: {}; {fix}", Vec::from_iter(mistakes).join(", "))
}

fn shares(out: &mut StyledText, trace: &ScoreTrace) {
    let Some(share) = trace.share else {
        return;
    };
    out.blank();
    out.line("  The share of a right answer that is there; from two thirds on, it sets no ceiling");
    let measures = [
        (share.of_given, "of the given rules"),
        (
            share.of_own,
            "of the answer's own rules, once they are fixed",
        ),
        (share.of_words, "by the words"),
    ];
    for (share, of) in measures.into_iter().filter_map(|it| Some((it.0?, it.1))) {
        out.line(&format!("    {} {of}", percent(share)));
    }
    if measures.iter().all(|it| it.0.is_none()) {
        out.line("    none: the answer derives every word, or only a list of words");
    }
}
