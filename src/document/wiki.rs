//! MediaWiki, where `''S''` is in italics and is not a name with primes.

use super::plain;
use crate::document::source::{Extracted, Source};
use crate::grammar::signs::holds_arrow;

const LINE_MARKS: [char; 4] = [':', '*', '#', ' '];

pub(super) fn recognises(source: &Source) -> bool {
    let opens_rule = |line: &str| {
        let body: &str = line.trim_start_matches(LINE_MARKS);
        (body.starts_with("''")
            && body
                .trim_start_matches('\'')
                .starts_with(char::is_alphabetic)
            && holds_arrow(body))
            || (line.starts_with(':') && body.starts_with("<math>"))
    };
    source.extension != "py"
        && !source.text.contains(".fromstring(")
        && source.text.lines().any(opens_rule)
}

pub(super) fn read(source: &Source) -> Extracted {
    let lines = source
        .text
        .lines()
        .map(|line| line.trim_start_matches(LINE_MARKS));
    let text: String = lines.flat_map(|line| [line, "\n"]).collect();
    let marks: [(&str, &str); 4] = [("'''", ""), ("''", ""), ("<math>", "$"), ("</math>", "$")];
    let text: &str = &marks
        .iter()
        .fold(text, |text, (mark, meaning)| text.replace(mark, meaning));
    plain::read(&Source { text, ..*source })
}
