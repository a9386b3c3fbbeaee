//! Tags, and how to tell them from the `<names>` of BNF.

use std::str::FromStr;

use rustc_hash::FxHashSet;
use scraper::node::Element;

use crate::limits;

/// Elements that never have content.
pub(super) const VOID: [&str; 13] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr",
];
/// Elements whose end tag may be left out.
const OFTEN_UNCLOSED: [&str; 11] = [
    "p", "li", "dt", "dd", "td", "th", "tr", "tbody", "html", "head", "body",
];

pub(in super::super) struct Tag {
    /// In lower case, without a namespace.
    pub name: String,
    pub opens: bool,
    pub closes: bool,
    attributes: Vec<(String, String)>,
}

impl Tag {
    /// The tag that `text` starts with, and its length.
    pub fn parse(text: &str) -> Option<(Self, usize)> {
        let opens: bool = !text.starts_with("</");
        let (name, mut rest): (&str, &str) = split_name(text.get(if opens { 1 } else { 2 }..)?);
        if !name.starts_with(|it: char| it.is_ascii_alphabetic()) {
            return None;
        }
        let mut tag: Self = Self::new(name, opens);
        for _ in 0..limits::TAG_ATTRIBUTES {
            rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix('>').or(rest.strip_prefix("/>")) {
                tag.closes |= rest.starts_with('/');
                return Some((tag, text.len() - after.len()));
            }
            let (name, after): (&str, &str) = split_name(rest.trim_start_matches('/'));
            let (value, after): (&str, &str) = match after.trim_start().strip_prefix('=') {
                Some(value) => split_value(value.trim_start())?,
                None if name.is_empty() => return None,
                None => ("", after),
            };
            let value: String = html_escape::decode_html_entities(value).into_owned();
            tag.attributes.push((name.to_ascii_lowercase(), value));
            rest = after;
        }
        None
    }

    /// The start tag of `element`.
    pub(super) fn of(element: &Element) -> Self {
        let attributes = element
            .attrs()
            .map(|(name, value)| (name.to_owned(), value.to_owned()));
        Self {
            attributes: attributes.collect(),
            ..Self::new(element.name(), true)
        }
    }

    fn new(name: &str, opens: bool) -> Self {
        let name: String = name.rsplit(':').next().unwrap_or(name).to_ascii_lowercase();
        Self {
            opens,
            closes: !opens || VOID.contains(&name.as_str()),
            name,
            attributes: Vec::new(),
        }
    }

    pub(super) fn number<T: FromStr>(&self, attribute: &str) -> Option<T> {
        self.attribute(attribute)?.trim().parse().ok()
    }

    pub fn attribute(&self, wanted: &str) -> Option<&str> {
        let found: Option<&(String, String)> =
            self.attributes.iter().find(|(name, _)| name == wanted);
        found.map(|(_, value)| value.as_str())
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        self.attribute("class")
            .unwrap_or_default()
            .split_whitespace()
    }
}

fn split_name(text: &str) -> (&str, &str) {
    let is_end = |it: char| it.is_whitespace() || matches!(it, '<' | '>' | '/' | '=');
    text.split_at(text.find(is_end).unwrap_or(text.len()))
}

fn split_value(text: &str) -> Option<(&str, &str)> {
    match text.chars().next()? {
        quote @ ('"' | '\'') => text[1..].split_once(quote),
        _ => Some(text.split_at(text.find([' ', '\t', '\n', '<', '>'])?)),
    }
}

/// Which names in angle brackets a text closes, and which it defines as variables.
pub(in super::super) struct TagCensus {
    closed: FxHashSet<String>,
    defined: FxHashSet<String>,
    /// The text is a web page, where some end tags may be left out.
    pub is_page: bool,
}

impl TagCensus {
    pub fn of(text: &str) -> Self {
        let (mut closed, mut defined): (FxHashSet<&str>, FxHashSet<&str>) = Default::default();
        for (name, after) in text.split('<').skip(1).filter_map(|it| it.split_once('>')) {
            if let Some(name) = name.strip_prefix('/') {
                closed.insert(name.trim());
            } else if ["::=", "->", "→"]
                .iter()
                .any(|it| after.trim_start_matches(' ').starts_with(it))
            {
                defined.insert(name);
            }
        }
        let owned = |names: FxHashSet<&str>| names.into_iter().map(str::to_owned).collect();
        Self {
            closed: owned(closed),
            defined: owned(defined),
            is_page: false,
        }
    }

    /// Whether `source`, from `<` to `>`, is a tag rather than a name.
    pub fn is_markup(&self, source: &str) -> bool {
        let inside: &str = source.strip_prefix('<').unwrap_or(source);
        let inside: &str = inside.strip_suffix('>').unwrap_or(inside);
        let name: &str = inside
            .split([' ', '\t', '\n', '/'])
            .next()
            .unwrap_or_default();
        let lower: &str = &name.to_ascii_lowercase();
        let needs_no_end: bool = match self.is_page {
            true => VOID.contains(&lower) || OFTEN_UNCLOSED.contains(&lower),
            false => matches!(name, "br" | "hr" | "div" | "center" | "details"),
        };
        let is_name = |it: char| it.is_ascii_alphanumeric() || matches!(it, ':' | '-' | '/' | ' ');
        let has_attribute: bool = inside.contains('=') && (self.is_page || lower == "img");
        has_attribute
            || (inside.starts_with('/') && inside.chars().all(is_name))
            || (self.is_page && inside.ends_with('/'))
            || self.closed.contains(name)
            || (needs_no_end
                && (self.is_page && matches!(lower, "br" | "td" | "th")
                    || !self.defined.contains(name)))
    }
}
