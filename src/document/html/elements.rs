//! What elements of HTML and MathML do to the text inside them.

use super::super::latex::{Latex, Mode};
use super::super::symbol_font::shown_in;
use super::super::writer::{Script, Writer, too_deep};
use super::style::{Classes, Style};
use super::tags::Tag;
use crate::document::Unread;
use crate::document::Unreadable;
use crate::limits::NESTING;

const BLOCKS: [&str; 21] = [
    "p",
    "div",
    "li",
    "ul",
    "ol",
    "dl",
    "dt",
    "dd",
    "pre",
    "blockquote",
    "section",
    "hr",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "center",
    "caption",
    "textarea",
];

struct Element {
    name: String,
    style: Style,
    children: usize,
    /// A MathML script, which unlike `<sub>` may nest.
    is_script: bool,
    /// Written when the element ends.
    closer: String,
}

/// The open elements.
pub(in super::super) struct Elements<'a> {
    open: Vec<Element>,
    pub(super) classes: Classes,
    latex: Latex<'a>,
}

impl<'a> Elements<'a> {
    pub fn new(terminals: &'a [String]) -> Self {
        Self {
            open: Vec::new(),
            classes: Classes::default(),
            latex: Latex::new(terminals),
        }
    }

    pub(super) fn style(&self) -> Style {
        self.open.last().map(|it| it.style).unwrap_or_default()
    }

    pub(super) fn innermost(&self) -> &str {
        self.open.last().map_or("", |it| &it.name)
    }

    pub fn is_struck(&self) -> bool {
        self.style().look.struck
    }

    pub fn is_in_table(&self) -> bool {
        self.open.iter().any(|it| it.name == "table")
    }

    pub fn text(&self, text: &str, out: &mut Writer) {
        let style: Style = self.style();
        match style.font {
            _ if style.is_hidden => {}
            None => out.push_run(text, style.look),
            font => out.push_run(&shown_in(font, text), style.look),
        }
    }

    pub fn tag(&mut self, tag: &Tag, out: &mut Writer) -> Result<(), Unreadable> {
        if tag.opens {
            self.close_implied(&tag.name, out);
            self.open(tag, out)?;
        }
        if tag.closes
            && let Some(depth) = self.open.iter().rposition(|it| it.name == tag.name)
        {
            self.close_down_to(depth, out);
        }
        Ok(())
    }

    /// A paragraph, item, cell or row ends the one before it.
    fn close_implied(&mut self, name: &str, out: &mut Writer) {
        let ended: &[&str] = match name {
            "p" => &["p"],
            "li" | "dt" | "dd" => &["li", "dt", "dd"],
            "td" | "th" => &["td", "th"],
            "tr" => &["tr"],
            _ => return,
        };
        let is_scope = |it: &str| {
            it == "table" || (!name.starts_with('t') && matches!(it, "ul" | "ol" | "dl"))
        };
        let depth: Option<usize> = (self.open.iter())
            .rposition(|it| ended.contains(&it.name.as_str()) || is_scope(&it.name));
        if let Some(depth) = depth.filter(|&depth| !is_scope(&self.open[depth].name)) {
            self.close_down_to(depth, out);
        }
    }

    fn open(&mut self, tag: &Tag, out: &mut Writer) -> Result<(), Unreadable> {
        if self.open.len() >= NESTING {
            return Err(too_deep());
        }
        let is_shown: bool = !self.style().is_hidden;
        let script: Option<Script> = self
            .open
            .last_mut()
            .and_then(|parent| parent.next_child(out));
        let mut element: Element = Element {
            name: tag.name.clone(),
            style: self.style().with(self.classes.style_of(tag)),
            children: 0,
            is_script: script.is_some(),
            closer: String::new(),
        };
        if let Some(script) = script {
            out.open_script(script);
        }
        match tag.name.as_str() {
            "svg" | "canvas" if is_shown => out.omit(Unread::Picture),
            _ if element.style.is_hidden => {}
            "br" => out.break_line(),
            "table" | "tr" => out.end_row(),
            "mtr" => out.end_line(),
            "td" | "th" => out.start_cell(),
            "img" => self.image(tag, out)?,
            "iframe" | "object" | "embed" | "video" | "audio" => out.omit(Unread::EmbeddedObject),
            "a" if tag.classes().any(|it| it.contains("file")) => out.omit(Unread::EmbeddedObject),
            "mspace" if tag.attribute("linebreak") == Some("newline") => out.end_line(),
            "mspace" if is_wide(tag.attribute("width")) => out.tab(),
            "mspace" => out.space(),
            "mfenced" => {
                out.push(tag.attribute("open").unwrap_or("("));
                element.closer = tag.attribute("close").unwrap_or(")").to_owned();
            }
            "math" if tag.attribute("display") == Some("block") => out.paragraph(),
            "math" => out.open_formula(),
            name if BLOCKS.contains(&name) => out.paragraph(),
            _ => {}
        }
        self.open.push(element);
        Ok(())
    }

    fn close_down_to(&mut self, depth: usize, out: &mut Writer) {
        for element in self.open.drain(depth..).rev() {
            out.push(&element.closer);
            if element.is_script {
                out.close_script();
            }
            match element.name.as_str() {
                _ if element.style.is_hidden => {}
                "table" | "tr" => out.end_row(),
                "mtr" => out.end_line(),
                "td" | "th" => out.end_cell(),
                "mtd" => out.tab(),
                "math" if out.is_in_formula() => out.close_formula(),
                "math" => out.paragraph(),
                name if BLOCKS.contains(&name) => out.paragraph(),
                _ => {}
            }
        }
    }

    /// The picture of an equation carries its LaTeX.
    fn image(&mut self, tag: &Tag, out: &mut Writer) -> Result<(), Unreadable> {
        let alt: &str = tag.attribute("alt").unwrap_or_default();
        let is_equation =
            |class: &str| matches!(class, "equation_image" | "texrender" | "latex" | "math");
        let source: Option<&str> = (tag.attribute("data-equation-content"))
            .or(alt.strip_prefix("LaTeX:"))
            .or(tag.classes().any(is_equation).then_some(alt));
        match source.filter(|it| !it.trim().is_empty()) {
            Some(source) => self.formula(source, out)?,
            None => out.omit(Unread::Picture),
        }
        Ok(())
    }

    pub(super) fn formula(&mut self, source: &str, out: &mut Writer) -> Result<(), Unreadable> {
        let strikes: usize = usize::from(self.is_struck());
        out.strikes += strikes;
        self.latex.render(source.trim(), Mode::Inline, out)?;
        out.strikes -= strikes;
        Ok(())
    }
}

impl Element {
    /// Counts a child, and says which script it is, if any.
    fn next_child(&mut self, out: &mut Writer) -> Option<Script> {
        self.children += 1;
        match (self.name.as_str(), self.children) {
            _ if self.style.is_hidden => {}
            ("msub" | "msubsup", 2) => return Some(Script::Sub),
            ("msup", 2) | ("msubsup", 3) => return Some(Script::Super),
            ("mfrac", 2) => out.push("/"),
            _ => {}
        }
        None
    }
}

fn is_wide(width: Option<&str>) -> bool {
    let ems: Option<f32> = width.and_then(|it| it.strip_suffix("em")?.parse().ok());
    ems.is_some_and(|ems| ems >= 0.9)
}
