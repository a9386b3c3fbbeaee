//! What `explain` prints.

use super::text::{BOLD, Sheet, sentence};
use crate::grade::code::{ENTRIES, Entry};

pub(crate) fn render(entry: &Entry) -> String {
    let mut sheet: Sheet = Sheet::new(true);
    sheet.styled(BOLD, &format!("{}: {}", entry.name, entry.summary));
    sheet.blank();
    sheet.paragraph("", entry.why);
    sheet.blank();
    sheet.paragraph("What to try: ", &sentence(entry.advice));
    if let Some(form) = entry.code.example_form() {
        sheet.blank();
        sheet.line(&format!("The example is for form `{form}`."));
    }
    for (heading, grammar) in ["Given", "Wrong", "Right"].into_iter().zip(entry.example) {
        sheet.heading(heading);
        sheet.indented(grammar);
    }
    sheet.finish()
}

pub(crate) fn list() -> String {
    ENTRIES
        .iter()
        .map(|entry| format!("{:26}{}\n", entry.name, entry.summary))
        .collect()
}
