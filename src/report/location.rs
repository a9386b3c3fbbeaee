//! Where an answer was found, and why there.

use super::text::{BOLD, StyledText};
use crate::locate::{Location, Weighing};

/// A sentence for the student.
pub(crate) fn sentence(Location { title, lines, page }: &Location) -> String {
    let page: String = page.map_or(String::new(), |page| format!(" (page {page})"));
    let title: String = title
        .as_ref()
        .map_or(String::new(), |title| format!(", under \"{title}\""));
    format!("The answer was found on {lines}{page}{title}.")
}

/// Each question that was asked of the file, with the evidence for its answers, the heaviest first.
pub(crate) fn trace(problem: Option<&str>, weighings: &[Weighing], colour: bool) -> String {
    let mut out = StyledText::new(colour);
    let to: String = problem.map_or(String::new(), |name| format!(" to problem {name}"));
    out.heading(&format!("How the answer{to} was found"));
    if weighings.is_empty() {
        out.line("  There was nothing to choose between.");
    }
    for weighing in weighings {
        let against: String = weighing
            .against
            .map_or(String::new(), |lines| format!(", beside {lines}"));
        out.blank();
        out.styled(
            BOLD,
            &format!("  On {}{against}: {}", weighing.about, weighing.asks),
        );
        let mut answers: Vec<_> = weighing
            .answers
            .iter()
            .filter(|it| !it.evidence.is_empty())
            .collect();
        answers.sort_by_key(|answer| -answer.total());
        for answer in answers {
            out.line(&format!("    {} ({})", answer.answer, answer.total()));
            for cited in &answer.evidence {
                out.line(&format!(
                    "      {:+3} {}: {}",
                    cited.weight, cited.name, cited.reason
                ));
            }
        }
    }
    out.finish()
}
