//! Headers, footers, notes and comments are not read, but a rule in one is an omission.

use roxmltree::{Document as Tree, Node};
use rustc_hash::FxHashSet;

use super::super::omission::is_bare_rule;
use super::super::xml;
use crate::grammar::signs::holds_arrow;

const PARTS: [&str; 5] = ["header", "footer", "footnotes", "endnotes", "comments"];

/// Where rules stand outside the body.
#[derive(Default)]
pub(super) struct RulesInMargins {
    pub in_header_or_footer: bool,
    /// The name and the id of each element that refers to a note with a rule.
    references: FxHashSet<(String, String)>,
}

pub(super) fn is_margin_part(name: &str) -> bool {
    let file: &str = name.strip_prefix("word/").unwrap_or_default();
    file.ends_with(".xml") && PARTS.iter().any(|part| file.starts_with(part))
}

impl RulesInMargins {
    pub fn search(&mut self, part: &Tree) {
        for node in part.root_element().children() {
            let text: String = xml::text(node);
            match (xml::name(node), xml::attribute(node, "id")) {
                (kind @ ("footnote" | "endnote" | "comment"), Some(id)) if holds_arrow(&text) => {
                    self.references
                        .insert((format!("{kind}Reference"), id.to_owned()));
                }
                _ => self.in_header_or_footer |= is_bare_rule(&text),
            }
        }
    }

    pub fn is_referred_to_by(&self, reference: Node) -> bool {
        let id: &str = xml::attribute(reference, "id").unwrap_or_default();
        self.references
            .contains(&(xml::name(reference).to_owned(), id.to_owned()))
    }
}
