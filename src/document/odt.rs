//! OpenDocument text (.odt and .fodt).

use roxmltree::{Document as Tree, Node};
use rustc_hash::FxHashMap;

use super::package::{Package, is_zip};
use super::plain::convert_typed_markup;
use super::symbol_font::{SymbolFont, shown_in};
use super::writer::{Look, Script, Writer};
use super::{foreign, html, xml};
use crate::document::Unread;
use crate::document::Unreadable;
use crate::document::source::{Extracted, Source, holds};
use crate::grammar::signs::holds_arrow;

const MEDIA_TYPE: &str = "application/vnd.oasis.opendocument.text";
/// Styles based on one another that are followed, which also ends a cycle.
const ANCESTORS: usize = 16;

pub(super) fn recognises(bytes: &[u8]) -> bool {
    is_zip(bytes) && holds(bytes, MEDIA_TYPE.as_bytes())
}

pub(super) fn read(bytes: &[u8], terminals: &[String]) -> Extracted {
    let mut package: Package = Package::open(bytes)?;
    if (package.part("META-INF/manifest.xml")?).is_some_and(|it| it.contains("encryption-data")) {
        return Err(foreign::not_read("a document locked with a password"));
    }
    let content: String = package
        .part("content.xml")?
        .ok_or_else(|| foreign::not_read("an archive"))?;
    let shared: Option<String> = package.part("styles.xml")?;
    let shared: Option<Tree> = shared.as_deref().map(xml::parse).transpose()?;
    read_trees(
        &xml::parse(&content)?,
        shared.as_ref(),
        Some(package),
        terminals,
    )
}

pub(super) fn recognises_flat(source: &Source) -> bool {
    source.text.starts_with("<?xml") && source.text.contains(MEDIA_TYPE)
}

pub(super) fn read_flat(source: &Source) -> Extracted {
    read_trees(&xml::parse(source.text)?, None, None, source.terminals)
}

fn read_trees(
    content: &Tree,
    shared: Option<&Tree>,
    package: Option<Package>,
    terminals: &[String],
) -> Extracted {
    let styles = (shared.into_iter().chain([content]))
        .flat_map(Tree::descendants)
        .filter(|&node| xml::name(node) == "style")
        .filter_map(|node| Some((xml::attribute(node, "name")?.to_owned(), Named::of(node))));
    let mut reader: Reader = Reader {
        styles: styles.collect(),
        package,
        terminals,
        out: Writer::default(),
    };
    if let Some(body) = xml::child(content.root_element(), "body") {
        reader.children(body, Style::default())?;
    }
    convert_typed_markup(reader.out.finish()?, terminals)
}

#[derive(Clone, Copy, Default)]
struct Style {
    look: Look,
    font: Option<SymbolFont>,
}

/// A named style. Each property is `None` where it is inherited.
struct Named {
    parent: Option<String>,
    script: Option<Option<Script>>,
    struck: Option<bool>,
    font: Option<Option<SymbolFont>>,
}

impl Named {
    fn of(node: Node) -> Self {
        let properties: Option<Node> = xml::child(node, "text-properties");
        let get = |name: &str| properties.and_then(|it| xml::attribute(it, name));
        let script = |position: &str| match position.split([' ', '%']).next() {
            Some("0") | None => None,
            Some(height) if height == "sub" || height.starts_with('-') => Some(Script::Sub),
            Some(_) => Some(Script::Super),
        };
        let is_hidden: Option<bool> = (get("display") == Some("none")).then_some(true);
        // A font that is declared twice gets a number after its name.
        let font = |name: &str| SymbolFont::named(name.trim_end_matches('1'));
        Self {
            parent: xml::attribute(node, "parent-style-name").map(str::to_owned),
            script: get("text-position").map(script),
            struck: is_hidden.or(get("text-line-through-style").map(|it| it != "none")),
            font: get("font-name").map(font),
        }
    }
}

struct Reader<'a> {
    styles: FxHashMap<String, Named>,
    package: Option<Package<'a>>,
    terminals: &'a [String],
    out: Writer,
}

impl Reader<'_> {
    fn children(&mut self, node: Node, outside: Style) -> Result<(), Unreadable> {
        let style: Style = self.style_of(node, outside);
        let holds_text: bool = matches!(xml::name(node), "p" | "h" | "span" | "a");
        for child in node.children() {
            match child.text().filter(|_| child.is_text()) {
                Some(text) if holds_text || !text.trim().is_empty() => {
                    let text: String = shown_in(style.font, &text.replace('\n', " "));
                    self.out.push_run(&text, style.look);
                }
                Some(_) => {}
                None => self.element(child, style)?,
            }
        }
        Ok(())
    }

    fn element(&mut self, node: Node, style: Style) -> Result<(), Unreadable> {
        match xml::name(node) {
            "p" | "h" => {
                self.out.paragraph();
                self.children(node, style)?;
                self.out.end_paragraph();
            }
            "s" => self.out.push_char(' '),
            "tab" => self.out.push_char('\t'),
            "line-break" => self.out.end_line(),
            "table-row" => {
                self.children(node, style)?;
                self.out.end_row();
            }
            "table-cell" => {
                self.out.start_cell();
                self.children(node, style)?;
                self.out.end_cell();
            }
            // Where tracked text was deleted.
            "change" => self.out.push_run(
                "-",
                Look {
                    script: None,
                    struck: true,
                },
            ),
            "frame" => match xml::child(node, "object") {
                Some(object) => self.object(object)?,
                None => self.children(node, style)?,
            },
            "image" | "line" | "custom-shape" | "connector" | "path" | "polygon" | "polyline" => {
                self.out.omit(Unread::Picture);
            }
            "object-ole" => self.out.omit(Unread::EmbeddedObject),
            "note" | "annotation" if holds_arrow(&xml::text(node)) => {
                self.out.omit(Unread::RuleInMargin)
            }
            "note" | "annotation" | "tracked-changes" | "desc" | "title" => {}
            _ => self.children(node, style)?,
        }
        Ok(())
    }

    /// A formula is MathML, in a part of its own or in place.
    fn object(&mut self, object: Node) -> Result<(), Unreadable> {
        let content: Option<String> = match (xml::attribute(object, "href"), &mut self.package) {
            (Some(path), Some(package)) => {
                let folder: &str = path.trim_start_matches("./").trim_end_matches('/');
                package.part(&format!("{folder}/content.xml"))?
            }
            _ => Some(object.document().input_text()[object.range()].to_owned()),
        };
        match content.filter(|it| it.contains("math>") && !it.contains("<office:body")) {
            Some(formula) => {
                // Every formula calls itself a block, even in the middle of a line.
                let start: usize = formula.find("<math").unwrap_or(0);
                let formula: String = formula[start..].trim_end().replace("display=\"block\"", "");
                html::write(&formula, self.terminals, &mut self.out)?;
            }
            None => self.out.omit(Unread::EmbeddedObject),
        }
        Ok(())
    }

    fn style_of(&self, node: Node, outside: Style) -> Style {
        let first: Option<&Named> =
            xml::attribute(node, "style-name").and_then(|it| self.styles.get(it));
        let chain = || {
            std::iter::successors(first, |it| self.styles.get(it.parent.as_ref()?)).take(ANCESTORS)
        };
        Style {
            look: Look {
                script: chain()
                    .find_map(|it| it.script)
                    .unwrap_or(outside.look.script),
                struck: chain()
                    .find_map(|it| it.struck)
                    .unwrap_or(outside.look.struck),
            },
            font: chain().find_map(|it| it.font).unwrap_or(outside.font),
        }
    }
}
