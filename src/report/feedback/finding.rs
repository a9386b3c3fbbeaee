//! A mistake, with the student's lines and the offending rules underlined.

use std::borrow::Cow;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::grade::finding::{Finding, Mark};
use crate::report::text::{StyledText, counted, printable};

/// Lines that are further apart than this go into separate snippets.
const WIDEST_GAP: usize = 200;
/// So many of a mistake's lines are quoted, and the others counted.
const MOST_LINES: usize = 3;

pub(super) fn render(out: &mut StyledText, finding: &Finding) {
    let entry = finding.code.entry();
    let mut group: Group<'_> = Group::with_title(
        Level::ERROR
            .primary_title(printable(&finding.message))
            .id(entry.name),
    );
    let follows = |one: &Mark, next: &Mark| {
        // The renderer does not fold a gap of one line, and would quote the stand-in for it.
        (next.line > one.line && next.line - one.line < WIDEST_GAP && next.line != one.line + 2)
            || (next.line == one.line && next.text == one.text)
    };
    let mut lines: Vec<usize> = Vec::new();
    let mut is_quoted = |mark: &&Mark| {
        lines
            .extend((!lines.contains(&mark.line) && lines.len() < MOST_LINES).then_some(mark.line));
        lines.contains(&mark.line)
    };
    let mut quoted: Vec<Mark> = finding
        .marks
        .iter()
        .filter(&mut is_quoted)
        .cloned()
        .collect();
    quoted.sort_by_key(|mark| (mark.line, mark.span.start));
    group = group.elements(quoted.chunk_by(follows).map(snippet));
    let unquoted: usize = finding.marks.len() - quoted.len() + finding.unmarked;
    let renderer: Renderer = if out.colour {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    out.blank();
    out.raw(&renderer.term_width(200).render(&[group]));
    if unquoted > 0 {
        out.line(&format!("  and {}", counted(unquoted, "more rule")));
    }
    out.paragraph("  Try: ", &format!("{}.", entry.advice));
}

/// The marks' lines are tidied text, so they hold nothing that a terminal would obey.
fn snippet(marks: &[Mark]) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let mut source: String = marks[0].text.clone();
    let (mut line, mut offset): (usize, usize) = (marks[0].line, 0);
    let mut annotations: Vec<annotate_snippets::Annotation<'_>> = Vec::new();
    for (at, mark) in marks.iter().enumerate() {
        if mark.line > line {
            // The lines between were not kept, and a stand-in is folded away.
            source += &"\n...".repeat(mark.line - line - 1);
            source.push('\n');
            (line, offset) = (mark.line, source.len());
            source += &mark.text;
        }
        // Several labels on one line would hang below it like a ladder.
        let is_last: bool = marks.get(at + 1).is_none_or(|next| next.line != line);
        let is_news: bool = !mark.label.is_empty() && mark.label != mark.text.trim();
        let label: Option<Cow<'_, str>> = (is_last && is_news).then(|| printable(&mark.label));
        annotations.push(
            AnnotationKind::Primary
                .span(offset + mark.span.start..offset + mark.span.end)
                .label(label),
        );
    }
    Snippet::source(source)
        .line_start(marks[0].line)
        .annotations(annotations)
}
