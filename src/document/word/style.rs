//! The properties of runs and paragraphs that matter, set directly or through a named style.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::super::paragraph::{Span, level_by_style_name};
use super::super::symbol_font::SymbolFont;
use super::super::writer::{Look, Script};
use super::super::xml;
use super::property::{indent, is_on, number, value};
use crate::limits::STYLE_ANCESTORS;

/// Half points, where no style gives a size.
const DEFAULT_SIZE: f32 = 20.0;
/// The outline level of running text. Those of headings count from 0.
const BODY_LEVEL: u8 = 9;

/// Each property is `None` where it is inherited.
#[derive(Clone, Copy, Default)]
pub(super) struct RunStyle {
    script: Option<Option<Script>>,
    strike: Option<bool>,
    double_strike: Option<bool>,
    hidden: Option<bool>,
    capitals: Option<bool>,
    bold: Option<bool>,
    size: Option<f32>,
    ascii_font: Option<Option<SymbolFont>>,
    other_font: Option<Option<SymbolFont>>,
}

impl RunStyle {
    /// Reads the `<w:rPr>` of `owner`. A run in an equation has an `<m:rPr>` too.
    fn of(owner: Node) -> Self {
        let mut style: Self = Self::default();
        for property in properties(owner) {
            let value: Option<&str> = xml::attribute(property, "val");
            let is_on: Option<bool> = Some(is_on(property));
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
                ("b", _) => style.bold = is_on,
                ("sz", Some(size)) => style.size = size.parse().ok(),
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
            bold: self.bold.or(base.bold),
            size: self.size.or(base.size),
            ascii_font: self.ascii_font.or(base.ascii_font),
            other_font: self.other_font.or(base.other_font),
        }
    }

    pub fn is_bold(self) -> bool {
        self.bold == Some(true)
    }

    pub fn span(self, text: String) -> Span {
        Span {
            text,
            size: self.size.unwrap_or(DEFAULT_SIZE),
            is_bold: self.is_bold(),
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

/// Each property is `None` where it is inherited.
#[derive(Clone, Copy, Default)]
pub(super) struct ParagraphStyle {
    pub text: RunStyle,
    pub list: Option<i64>,
    pub list_level: Option<usize>,
    pub indent: Option<i64>,
    outline_level: Option<u8>,
}

impl ParagraphStyle {
    /// Reads a paragraph or a named style.
    fn of(owner: Node) -> Self {
        let properties: Option<Node> = xml::child(owner, "pPr");
        let numbering: Option<Node> = properties.and_then(|it| xml::child(it, "numPr"));
        let own_level: Option<u8> = properties.and_then(|it| number(it, "outlineLvl"));
        Self {
            text: RunStyle::of(owner),
            list: numbering.and_then(|it| number(it, "numId")),
            list_level: numbering.and_then(|it| number(it, "ilvl")),
            indent: properties.and_then(indent),
            outline_level: own_level.or_else(|| outline_level(value(owner, "name")?)),
        }
    }

    fn over(self, base: Self) -> Self {
        Self {
            text: self.text.over(base.text),
            list: self.list.or(base.list),
            list_level: self.list_level.or(base.list_level),
            indent: self.indent.or(base.indent),
            outline_level: self.outline_level.or(base.outline_level),
        }
    }

    /// The level of a heading, from 1.
    pub fn level(&self) -> Option<u8> {
        (self.outline_level.filter(|&it| it < BODY_LEVEL)).map(|it| it + 1)
    }
}

fn outline_level(style_name: &str) -> Option<u8> {
    level_by_style_name(style_name)?.checked_sub(1)
}

#[derive(Default)]
pub(super) struct Styles {
    /// Each with the id of the one that it is based on.
    named: FxHashMap<String, (ParagraphStyle, Option<String>)>,
    /// The id of the style of a paragraph that names none.
    default_id: Option<String>,
    default_size: Option<f32>,
}

impl Styles {
    pub fn of(root: Node) -> Self {
        let mut styles: Self = Self::default();
        for node in root.descendants() {
            let get = |name: &str| xml::attribute(node, name);
            if let Some(id) = get("styleId") {
                let base: Option<String> = value(node, "basedOn").map(str::to_owned);
                (styles.named).insert(id.to_owned(), (ParagraphStyle::of(node), base));
                if get("type") == Some("paragraph")
                    && matches!(get("default"), Some("1" | "true" | "on"))
                {
                    styles.default_id = Some(id.to_owned());
                }
            } else if xml::name(node) == "rPrDefault" {
                styles.default_size = RunStyle::of(node).size;
            }
        }
        styles
    }

    pub fn of_paragraph(&self, paragraph: Node) -> ParagraphStyle {
        let id: Option<&str> = xml::child(paragraph, "pPr").and_then(|it| value(it, "pStyle"));
        let named: ParagraphStyle = self.with_id(id.or(self.default_id.as_deref()));
        let mut style: ParagraphStyle = ParagraphStyle::of(paragraph).over(named);
        style.text.size = style.text.size.or(self.default_size);
        style.outline_level = style.outline_level.or_else(|| outline_level(id?));
        style
    }

    pub fn of_run(&self, run: Node, paragraph: RunStyle) -> RunStyle {
        let reference: Option<Node> = properties(run).find(|&it| xml::name(it) == "rStyle");
        let named: ParagraphStyle =
            self.with_id(reference.and_then(|it| xml::attribute(it, "val")));
        RunStyle::of(run).over(named.text).over(paragraph)
    }

    fn with_id(&self, id: Option<&str>) -> ParagraphStyle {
        let first: Option<&(ParagraphStyle, Option<String>)> = id.and_then(|it| self.named.get(it));
        std::iter::successors(first, |(_, base)| self.named.get(base.as_ref()?))
            .take(STYLE_ANCESTORS)
            .fold(ParagraphStyle::default(), |style, (base, _)| {
                style.over(*base)
            })
    }
}
