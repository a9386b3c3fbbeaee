//! The little CSS that changes what a text says.

use rustc_hash::FxHashMap;

use super::super::symbol_font::SymbolFont;
use super::super::writer::{Look, Script};
use super::tags::Tag;

/// How text is shown. An element adds its own to that of its parent.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub look: Look,
    pub font: Option<SymbolFont>,
    pub is_hidden: bool,
    pub keeps_spaces: bool,
}

impl Style {
    pub fn with(mut self, inner: Self) -> Self {
        self.look.script = inner.look.script.or(self.look.script);
        self.look.struck |= inner.look.struck;
        self.font = inner.font.or(self.font);
        self.is_hidden |= inner.is_hidden;
        self.keeps_spaces |= inner.keeps_spaces;
        self
    }

    fn declared(css: &str) -> Self {
        let mut style: Self = Self::default();
        for (property, value) in css
            .to_ascii_lowercase()
            .split(';')
            .filter_map(|it| it.split_once(':'))
        {
            match (property.trim(), value.trim()) {
                ("text-decoration" | "text-decoration-line", value) => {
                    style.look.struck = value.contains("line-through");
                }
                ("vertical-align", "sub") => style.look.script = Some(Script::Sub),
                ("vertical-align", "super") => style.look.script = Some(Script::Super),
                ("display", "none") | ("visibility", "hidden") => style.is_hidden = true,
                ("white-space", value) => style.keeps_spaces = value.starts_with("pre"),
                ("font-family", value) => {
                    style.font = value.split(',').next().and_then(SymbolFont::named)
                }
                _ => {}
            }
        }
        style
    }
}

/// The styles that a page gives to plain class names, as exports from word processors do.
#[derive(Default)]
pub(super) struct Classes(FxHashMap<String, Style>);

impl Classes {
    pub fn learn(&mut self, sheet: &str) {
        for (selectors, css) in sheet.split('}').filter_map(|rule| rule.split_once('{')) {
            let style: Style = Style::declared(css);
            for (_, class) in selectors
                .split(',')
                .filter_map(|it| it.trim().split_once('.'))
            {
                let known: &mut Style = self.0.entry(class.to_owned()).or_default();
                *known = known.with(style);
            }
        }
    }

    /// The style that an element has of its own.
    pub fn style_of(&self, tag: &Tag) -> Style {
        let mut style: Style = Style::declared(tag.attribute("style").unwrap_or_default());
        match tag.name.as_str() {
            "sub" => style.look.script = Some(Script::Sub),
            "sup" => style.look.script = Some(Script::Super),
            "s" | "del" | "strike" => style.look.struck = true,
            "menclose" => {
                style.look.struck = tag
                    .attribute("notation")
                    .is_some_and(|it| it.contains("strike"));
            }
            "pre" | "textarea" => style.keeps_spaces = true,
            "font" => {
                style.font = tag
                    .attribute("face")
                    .and_then(SymbolFont::named)
                    .or(style.font)
            }
            "title" | "script" | "style" | "template" | "annotation" | "annotation-xml"
            | "mphantom" | "svg" => style.is_hidden = true,
            _ => {}
        }
        // A page saved after its maths was typeset holds each formula twice.
        let is_copy = |class: &str| matches!(class, "katex-html" | "MathJax_Preview" | "MathJax");
        style.is_hidden |= tag.attribute("hidden").is_some()
            || (tag.name != "mjx-container" && tag.classes().any(is_copy));
        let of_classes = tag.classes().filter_map(|class| self.0.get(class));
        of_classes.fold(style, |style, class| style.with(*class))
    }
}
