//! Shows a document's structure to tests, one string for each line that has text or opens a block.

use super::{Block, Document, extract};

/// As in `H2 1.1: Title`, `I1 (a): text`, `B Lead: Lead text`, `C name 3: text`, `R: a\tb`, `! Picture`.
pub(super) fn outline(name: &str, source: &str) -> Vec<String> {
    let document: Document = extract(name, source.as_bytes(), &[]).unwrap();
    let omitted = |after: usize| {
        let omissions = document.omissions.iter();
        let here = omissions.filter(move |it| it.after.unwrap_or(0) == after);
        here.map(|it| format!("! {:?}", it.what))
    };
    let mut shown: Vec<String> = omitted(0).collect();
    for (after, line) in (1..).zip(&document.lines) {
        let text: String = match &line.opens {
            Some(block) => format!("{}: {}", mark(block).trim_end(), line.text),
            None => line.text.clone(),
        };
        shown.extend((!text.is_empty()).then(|| text.trim_end_matches(' ').to_owned()));
        shown.extend(omitted(after));
    }
    shown
}

fn mark(block: &Block) -> String {
    let printed = |number: &Option<String>| number.clone().unwrap_or_default();
    match block {
        Block::Heading { level, number } => format!("H{level} {}", printed(number)),
        Block::Item { depth, number } => format!("I{depth} {}", printed(number)),
        Block::BoldLead(lead) => format!("B {lead}"),
        Block::Command { name, count } => format!("C {name} {count}"),
        Block::Row => "R".to_owned(),
    }
}
