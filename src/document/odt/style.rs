//! OpenDocument's named styles.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::super::paragraph::level_by_style_name;
use super::super::symbol_font::SymbolFont;
use super::super::writer::{Look, Script};
use super::super::xml;
use crate::limits::STYLE_ANCESTORS;

/// Points, where no style gives a size.
const DEFAULT_SIZE: f32 = 12.0;

/// How text is set.
#[derive(Clone, Copy)]
pub(super) struct TextStyle {
    pub look: Look,
    pub font: Option<SymbolFont>,
    pub size: f32,
    pub is_bold: bool,
}

/// A named style. Each property is `None` where it is inherited.
struct Named {
    parent: Option<String>,
    script: Option<Option<Script>>,
    struck: Option<bool>,
    font: Option<Option<SymbolFont>>,
    size: Option<f32>,
    is_bold: Option<bool>,
    level: Option<u8>,
    turns_page: Option<bool>,
}

impl Named {
    fn of(node: Node) -> Self {
        let get = |name: &str| xml::attribute(xml::child(node, "text-properties")?, name);
        let script = |position: &str| match position.split([' ', '%']).next() {
            Some("0") | None => None,
            Some(height) if height == "sub" || height.starts_with('-') => Some(Script::Sub),
            Some(_) => Some(Script::Super),
        };
        let is_hidden: Option<bool> = (get("display") == Some("none")).then_some(true);
        // A font that is declared twice gets a number after its name.
        let font = |name: &str| SymbolFont::named(name.trim_end_matches('1'));
        let name: &str = xml::attribute(node, "name").unwrap_or_default();
        let layout: Option<Node> = xml::child(node, "paragraph-properties");
        Self {
            parent: xml::attribute(node, "parent-style-name").map(str::to_owned),
            script: get("text-position").map(script),
            struck: is_hidden.or(get("text-line-through-style").map(|it| it != "none")),
            font: get("font-name").map(font),
            size: get("font-size").and_then(|it| it.strip_suffix("pt")?.parse().ok()),
            is_bold: get("font-weight")
                .map(|it| matches!(it, "bold" | "600" | "700" | "800" | "900")),
            level: level_by_style_name(&name.replace("_20_", " ")),
            turns_page: layout.and_then(|it| Some(xml::attribute(it, "break-before")? == "page")),
        }
    }
}

pub(super) struct TextStyles {
    named: FxHashMap<String, Named>,
    /// That of text with no style of its own.
    pub plain: TextStyle,
}

impl TextStyles {
    pub fn of(roots: &[Node]) -> Self {
        let all = |name: &'static str| {
            let nodes = roots.iter().flat_map(Node::descendants);
            nodes.filter(move |&it| xml::name(it) == name)
        };
        let size: Option<f32> = all("default-style")
            .find(|&it| xml::attribute(it, "family") == Some("paragraph"))
            .and_then(|it| Named::of(it).size);
        Self {
            named: all("style")
                .filter_map(|it| Some((xml::attribute(it, "name")?.to_owned(), Named::of(it))))
                .collect(),
            plain: TextStyle {
                look: Look::default(),
                font: None,
                size: size.unwrap_or(DEFAULT_SIZE),
                is_bold: false,
            },
        }
    }

    pub fn of_text(&self, node: Node, outside: TextStyle) -> TextStyle {
        let Look { script, struck } = outside.look;
        TextStyle {
            look: Look {
                script: self.inherited(node, |it| it.script).unwrap_or(script),
                struck: self.inherited(node, |it| it.struck).unwrap_or(struck),
            },
            font: self.inherited(node, |it| it.font).unwrap_or(outside.font),
            size: self.inherited(node, |it| it.size).unwrap_or(outside.size),
            is_bold: (self.inherited(node, |it| it.is_bold)).unwrap_or(outside.is_bold),
        }
    }

    /// The level of a heading, be it one by its element or only by its style.
    pub fn level(&self, node: Node) -> Option<u8> {
        let own: Option<u8> = xml::attribute(node, "outline-level").and_then(|it| it.parse().ok());
        match xml::name(node) {
            "h" => Some(own.unwrap_or(1).max(1)),
            "p" => self.inherited(node, |it| it.level),
            _ => None,
        }
    }

    /// Whether a page begins at `node`.
    pub fn turns_page(&self, node: Node) -> bool {
        xml::name(node) == "soft-page-break"
            || self.inherited(node, |it| it.turns_page) == Some(true)
    }

    fn inherited<T>(&self, node: Node, property: fn(&Named) -> Option<T>) -> Option<T> {
        let first: Option<&Named> = self.named.get(xml::attribute(node, "style-name")?);
        std::iter::successors(first, |it| self.named.get(it.parent.as_ref()?))
            .take(STYLE_ANCESTORS)
            .find_map(property)
    }
}
