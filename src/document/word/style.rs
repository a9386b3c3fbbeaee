//! The properties of a run that change what it says, set directly or through a named style.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::super::symbol_font::SymbolFont;
use super::super::writer::{Look, Script};
use super::super::xml;

/// Styles based on one another that are followed, which also ends a cycle.
const ANCESTORS: usize = 16;

/// Each property is `None` where it is inherited.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    script: Option<Option<Script>>,
    strike: Option<bool>,
    double_strike: Option<bool>,
    hidden: Option<bool>,
    capitals: Option<bool>,
    ascii_font: Option<Option<SymbolFont>>,
    other_font: Option<Option<SymbolFont>>,
}

impl Style {
    /// Reads the `<w:rPr>` of `owner`. A run in an equation has an `<m:rPr>` too.
    fn of(owner: Node) -> Self {
        let mut style: Self = Self::default();
        for property in properties(owner) {
            let value: Option<&str> = xml::attribute(property, "val");
            let is_on: Option<bool> = Some(!matches!(value, Some("0" | "false" | "off")));
            let font = |slot: &str| xml::attribute(property, slot).map(SymbolFont::named);
            match (xml::name(property), value) {
                ("vertAlign", Some("subscript")) => style.script = Some(Some(Script::Sub)),
                ("vertAlign", Some("superscript")) => style.script = Some(Some(Script::Super)),
                ("vertAlign", _) => style.script = Some(None),
                ("position", Some(height)) => {
                    style.script =
                        style
                            .script
                            .or(height.parse().ok().and_then(Script::at_height).map(Some));
                }
                ("strike", _) => style.strike = is_on,
                ("dstrike", _) => style.double_strike = is_on,
                ("vanish", _) => style.hidden = is_on,
                ("caps", _) => style.capitals = is_on,
                ("rFonts", _) => {
                    (style.ascii_font, style.other_font) = (font("ascii"), font("hAnsi"))
                }
                _ => {}
            }
        }
        style
    }

    fn over(self, base: Self) -> Self {
        Self {
            script: self.script.or(base.script),
            strike: self.strike.or(base.strike),
            double_strike: self.double_strike.or(base.double_strike),
            hidden: self.hidden.or(base.hidden),
            capitals: self.capitals.or(base.capitals),
            ascii_font: self.ascii_font.or(base.ascii_font),
            other_font: self.other_font.or(base.other_font),
        }
    }

    pub fn without_font(mut self) -> Self {
        (self.ascii_font, self.other_font, self.capitals) = (None, None, None);
        self
    }

    /// Hidden text counts as struck: the teacher does not see it either.
    pub fn look(self) -> Look {
        Look {
            script: self.script.flatten(),
            struck: [self.strike, self.double_strike, self.hidden].contains(&Some(true)),
        }
    }

    pub fn shown(self, text: &str) -> String {
        let show = |character: char| -> char {
            let font: Option<Option<SymbolFont>> = if character.is_ascii() {
                self.ascii_font
            } else {
                self.other_font.or(self.ascii_font)
            };
            match font.flatten() {
                _ if matches!(character, '\n' | '\r') => ' ',
                Some(font) => font.shows(character),
                None if self.capitals == Some(true) => character.to_ascii_uppercase(),
                None => character,
            }
        };
        text.chars().map(show).collect()
    }
}

fn properties<'a, 'i>(owner: Node<'a, 'i>) -> impl Iterator<Item = Node<'a, 'i>> {
    let lists = owner.children().filter(|&it| xml::name(it) == "rPr");
    lists.flat_map(|list| list.children())
}

/// The named styles, each with the name of the one it is based on.
#[derive(Default)]
pub(super) struct Styles(FxHashMap<String, (Style, Option<String>)>);

impl Styles {
    pub fn of(root: Node) -> Self {
        let entry = |node: Node| {
            let id: &str = xml::attribute(node, "styleId")?;
            let base: Option<&str> =
                xml::child(node, "basedOn").and_then(|it| xml::attribute(it, "val"));
            Some((id.to_owned(), (Style::of(node), base.map(str::to_owned))))
        };
        Self(root.descendants().filter_map(entry).collect())
    }

    pub fn of_paragraph(&self, properties: Option<Node>) -> Style {
        self.named_by(properties.and_then(|it| xml::child(it, "pStyle")))
    }

    pub fn of_run(&self, run: Node, paragraph: Style) -> Style {
        let reference: Option<Node> = properties(run).find(|&it| xml::name(it) == "rStyle");
        Style::of(run)
            .over(self.named_by(reference))
            .over(paragraph)
    }

    fn named_by(&self, reference: Option<Node>) -> Style {
        let first: Option<&(Style, Option<String>)> =
            reference.and_then(|it| self.0.get(xml::attribute(it, "val")?));
        std::iter::successors(first, |(_, base)| self.0.get(base.as_ref()?))
            .take(ANCESTORS)
            .fold(Style::default(), |style, (base, _)| style.over(*base))
    }
}
