//! Tags, and how to tell them from the `<names>` of BNF.

use html5gum::{SpanBound, Token, Tokenizer};
use rustc_hash::FxHashSet;

/// Elements that never have content.
pub(super) const VOID: [&str; 14] = [
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track",
    "wbr", "mspace",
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
    pub fn parse(source: &str) -> Option<Self> {
        Tokenizer::new(source)
            .flatten()
            .find_map(|token| Self::of(&token))
    }

    pub fn of<S: SpanBound>(token: &Token<S>) -> Option<Self> {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let local = |name: &[u8]| text(name.rsplit(|&it| it == b':').next().unwrap_or(name));
        match token {
            Token::StartTag(tag) => Some(Self {
                name: local(&tag.name),
                opens: true,
                closes: tag.self_closing || VOID.contains(&local(&tag.name).as_str()),
                attributes: (tag.attributes.iter())
                    .map(|(name, value)| (text(name), text(&value.value)))
                    .collect(),
            }),
            Token::EndTag(tag) => Some(Self {
                name: local(&tag.name),
                opens: false,
                closes: true,
                attributes: Vec::new(),
            }),
            _ => None,
        }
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
            || (needs_no_end && (self.is_page && lower == "br" || !self.defined.contains(name)))
    }
}
