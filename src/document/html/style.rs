//! The little CSS that changes what a text says.

use super::super::numeral::NumeralStyle;
use super::super::symbol_font::SymbolFont;
use super::super::writer::{Look, Script};
use super::tags::Tag;

/// Elements that a reader does not see as text.
const UNSEEN: [&str; 8] = [
    "title",
    "script",
    "style",
    "template",
    "annotation",
    "annotation-xml",
    "mphantom",
    "svg",
];
/// Second copies of typeset maths, and the marks of footnotes and of links to headings.
const UNSEEN_CLASSES: [&str; 6] = [
    "katex-html",
    "MathJax_Preview",
    "MathJax",
    "footnote-ref",
    "anchor-link",
    "headerlink",
];

#[derive(Clone, Copy)]
pub(super) struct StyleDeclaration {
    property: Property,
    is_important: bool,
}

#[derive(Clone, Copy)]
enum Property {
    Struck(bool),
    Script(Script),
    Display { is_none: bool, is_block: bool },
    Invisible(bool),
    KeepsSpaces(bool),
    Font(Option<SymbolFont>),
    Bold(bool),
    Numeral(NumeralStyle),
}

/// Those in `css` that matter here.
pub(super) fn declarations(css: &str) -> Vec<StyleDeclaration> {
    let css: String = css.to_ascii_lowercase();
    let pairs = css.split(';').filter_map(|it| it.split_once(':'));
    let declaration = |(name, value): (&str, &str)| {
        Some(StyleDeclaration {
            property: property(name.trim(), value.split('!').next()?.trim())?,
            is_important: value.contains('!'),
        })
    };
    pairs.filter_map(declaration).collect()
}

fn property(name: &str, value: &str) -> Option<Property> {
    Some(match (name, value) {
        ("text-decoration" | "text-decoration-line", _) => {
            Property::Struck(value.contains("line-through"))
        }
        ("vertical-align", "sub") => Property::Script(Script::Sub),
        ("vertical-align", "super") => Property::Script(Script::Super),
        ("display", _) => Property::Display {
            is_none: value == "none",
            is_block: value == "block",
        },
        ("visibility", _) => Property::Invisible(value != "visible"),
        ("white-space", _) => Property::KeepsSpaces(value.starts_with("pre")),
        ("font-family", _) => Property::Font(value.split(',').next().and_then(SymbolFont::named)),
        ("font-weight", _) => Property::Bold(value.starts_with(['b', '6', '7', '8', '9'])),
        ("list-style" | "list-style-type", _) => Property::Numeral(match value {
            "lower-alpha" | "lower-latin" => NumeralStyle::Letter,
            "upper-alpha" | "upper-latin" => NumeralStyle::CapitalLetter,
            "lower-roman" => NumeralStyle::Roman,
            "upper-roman" => NumeralStyle::CapitalRoman,
            _ => return None,
        }),
        _ => return None,
    })
}

/// How an element is shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub look: Look,
    pub font: Option<SymbolFont>,
    /// With all that is inside it.
    pub is_hidden: bool,
    /// Its own text, while a child may show again.
    pub is_invisible: bool,
    pub is_bold: bool,
    pub is_block: bool,
    pub keeps_spaces: bool,
    /// How it counts its items, if it is a list.
    pub numeral: Option<NumeralStyle>,
}

impl Style {
    /// That of a child with this tag, for which the style sheets have `declared` this.
    pub fn of_child(self, tag: &Tag, mut declared: Vec<StyleDeclaration>) -> Self {
        let mut style: Self = Self {
            look: Look::default(),
            is_hidden: tag.attribute("hidden").is_some(),
            is_block: false,
            numeral: None,
            ..self
        };
        declared.extend(declarations(tag.attribute("style").unwrap_or_default()));
        declared.sort_by_key(|it| it.is_important);
        for property in default_of(tag)
            .into_iter()
            .chain(declared.iter().map(|it| it.property))
        {
            style.apply(property);
        }
        style.look.script = style.look.script.or(self.look.script);
        style.look.struck |= self.look.struck;
        style.is_hidden |= self.is_hidden
            || UNSEEN.contains(&tag.name.as_str())
            || (tag.name != "mjx-container"
                && tag.classes().any(|it| UNSEEN_CLASSES.contains(&it)));
        style
    }

    fn apply(&mut self, property: Property) {
        match property {
            Property::Struck(is_struck) => self.look.struck = is_struck,
            Property::Script(script) => self.look.script = Some(script),
            Property::Display { is_none, is_block } => {
                (self.is_hidden, self.is_block) = (is_none, is_block)
            }
            Property::Invisible(is_invisible) => self.is_invisible = is_invisible,
            Property::KeepsSpaces(keeps_spaces) => self.keeps_spaces = keeps_spaces,
            Property::Font(font) => self.font = font,
            Property::Bold(is_bold) => self.is_bold = is_bold,
            Property::Numeral(numeral) => self.numeral = Some(numeral),
        }
    }
}

/// What a browser does with an element unasked.
fn default_of(tag: &Tag) -> Option<Property> {
    Some(match tag.name.as_str() {
        "sub" => Property::Script(Script::Sub),
        "sup" => Property::Script(Script::Super),
        "s" | "del" | "strike" => Property::Struck(true),
        "menclose" => Property::Struck(tag.attribute("notation")?.contains("strike")),
        "b" | "strong" | "u" | "summary" | "dt" => Property::Bold(true),
        "pre" | "textarea" | "xmp" => Property::KeepsSpaces(true),
        "font" => Property::Font(SymbolFont::named(tag.attribute("face")?)),
        "ol" => Property::Numeral(NumeralStyle::starting_with(
            tag.attribute("type")?.chars().next()?,
        )?),
        _ => return None,
    })
}
