//! MediaWiki, where `''S''` is in italics and is not a name with primes.

use super::plain::convert_typed_markup;
use super::writer::{is_rule, too_much_text};
use super::{Block, Document, Line, Omission, Unread};
use crate::document::source::{Extracted, Source};
use crate::grammar::signs::holds_arrow;
use crate::limits::TEXT_BYTES;

const LINE_MARKS: [char; 4] = [':', '*', '#', ' '];
/// Each mark within a line, and what is typed for it in plain text.
const MARKS: [(&str, &str); 8] = [
    ("'''", ""),
    ("''", ""),
    ("<math>", "$"),
    ("<math display=\"inline\">", "$"),
    ("<math display=\"block\">", "$"),
    ("</math>", "$"),
    ("<pre>", ""),
    ("</pre>", ""),
];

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
    let is_program: bool = source.extension == "py" || source.text.contains(".fromstring(");
    matches!(source.extension, "wiki" | "mediawiki")
        || !is_program && source.text.lines().any(opens_rule)
}

pub(super) fn read(source: &Source) -> Extracted {
    if source.text.len() > TEXT_BYTES {
        return Err(too_much_text());
    }
    let mut document: Document = Document::from_text(source.text);
    for line in &mut document.lines {
        if line.text.contains("[[File:") || line.text.contains("[[Image:") {
            document.omissions.push(Omission {
                what: Unread::Picture,
                after: Some(line.number),
            });
        }
        take_marks_off(line);
    }
    convert_typed_markup(document, source.terminals)
}

fn take_marks_off(line: &mut Line) {
    let mut text: &str = line.text.trim_start_matches(LINE_MARKS).trim_end();
    let level: usize = text.bytes().take(6).take_while(|&it| it == b'=').count();
    let title: &str = text.trim_matches('=').trim();
    if level > 0 && text.ends_with('=') && !title.is_empty() {
        text = title;
        line.opens = Some(Block::Heading {
            level: level as u8,
            number: None,
        });
    }
    let lead: Option<(&str, &str)> = text.strip_prefix("'''").and_then(|it| it.split_once("'''"));
    if let Some((lead, _)) = lead.filter(|_| level == 0 && !is_rule(text)) {
        line.opens = Some(Block::BoldLead(lead.to_owned()));
    }
    line.text = (MARKS.iter()).fold(text.to_owned(), |text, (mark, meaning)| {
        text.replace(mark, meaning)
    });
}

#[cfg(test)]
mod tests {
    use super::super::outline::outline;

    #[test]
    fn headings_and_pictures_keep_their_place() {
        let text =
            "== Task 1 ==\n[[File:a.png]]\n=== Result ===\n'''2.''' a\n: ''S'' → <math>A_1</math>";
        assert_eq!(
            outline("a.txt", text),
            [
                "H2: Task 1",
                "[[File:a.png]]",
                "! Picture",
                "H3: Result",
                "B 2.: 2. a",
                "S → A_{1}"
            ]
        );
    }
}
