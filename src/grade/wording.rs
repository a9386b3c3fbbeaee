//! Names and rules as text.

use std::collections::BTreeSet;

use crate::grammar::Grammar;
use crate::grammar::plain::Printer;

/// For comparing the rules of grammars that number their variables differently.
pub(super) fn rule_texts(grammar: &Grammar) -> BTreeSet<String> {
    let printer: Printer<'_> = Printer::new(grammar);
    grammar
        .rules
        .iter()
        .map(|rule| printer.rule(rule))
        .collect()
}

/// "a.txt, b.txt, c.txt, d.txt, and 2 more".
pub(crate) fn first_few(mut names: Vec<String>) -> String {
    const MOST: usize = 4;
    let more: usize = names.len().saturating_sub(MOST);
    names.truncate(MOST);
    names.extend((more > 0).then(|| format!("and {more} more")));
    names.join(", ")
}

/// "A", "A and B", "A, B and C", with a count in place of a long tail.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    const MOST: usize = 8;
    let mut names: Vec<String> = match names.len() {
        length if length > MOST => names[..MOST - 1]
            .iter()
            .map(|name| name.as_ref().to_owned())
            .chain([format!("{} more", length + 1 - MOST)])
            .collect(),
        _ => names.iter().map(|name| name.as_ref().to_owned()).collect(),
    };
    let last: String = names.pop().unwrap_or_default();
    if names.is_empty() {
        last
    } else {
        format!("{} and {last}", names.join(", "))
    }
}
