//! What `explain` prints.

use super::text::{BOLD, StyledText, sentence};
use crate::grade::code::{CodeEntry, ENTRIES};

pub(crate) fn render(entry: &CodeEntry) -> String {
    let mut out: StyledText = StyledText::new(true);
    out.styled(BOLD, &format!("{}: {}", entry.name, entry.summary));
    out.blank();
    out.paragraph("", entry.why);
    out.blank();
    out.paragraph("What to try: ", &sentence(entry.advice));
    if let Some(form) = entry.code.example_form() {
        out.blank();
        out.line(&format!("The example is for form `{form}`."));
    }
    for (heading, grammar) in ["Given", "Wrong", "Right"].into_iter().zip(entry.example) {
        out.heading(heading);
        out.indented(grammar);
    }
    out.finish()
}

pub(crate) fn list() -> String {
    ENTRIES
        .iter()
        .map(|entry| format!("{:26}{}\n", entry.name, entry.summary))
        .collect()
}
