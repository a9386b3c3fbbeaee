//! Word documents (.docx).

mod equation;
mod style;

use roxmltree::{Document as Tree, Node};

use self::style::{Style, Styles};
use super::package::{Package, is_zip};
use super::plain::convert_typed_markup;
use super::symbol_font::{SymbolFont, ordinary};
use super::writer::Writer;
use super::{foreign, xml};
use crate::document::LOST;
use crate::document::Unread;
use crate::document::source::{Extracted, Source, holds};
use crate::grammar::signs::holds_arrow;

const MAIN_PART: &str = "word/document";
const MARGIN_PARTS: [&str; 5] = ["header", "footer", "footnotes", "endnotes", "comments"];

pub(super) fn recognises(bytes: &[u8]) -> bool {
    is_zip(bytes) && holds(bytes, MAIN_PART.as_bytes())
}

pub(super) fn read(bytes: &[u8], terminals: &[String]) -> Extracted {
    let mut package: Package = Package::open(bytes)?;
    let names: Vec<String> = package.names();
    let main: Option<&String> = names
        .iter()
        .find(|it| it.starts_with(MAIN_PART) && it.ends_with(".xml"));
    let Some(body) = main.map(|name| package.part(name)).transpose()?.flatten() else {
        return Err(foreign::not_read("an archive"));
    };
    let styles: Styles = match package.part("word/styles.xml")? {
        Some(text) => Styles::of(xml::parse(&text)?.root()),
        None => Styles::default(),
    };
    let mut out: Writer = Writer::default();
    for name in names.iter().filter(|name| is_margin_part(name)) {
        let text: String = package.part(name)?.unwrap_or_default();
        if holds_arrow(&xml::text(xml::parse(&text)?.root())) {
            out.omit(Unread::RuleInMargin);
        }
    }
    Reader::new(styles, out).finish(xml::parse(&body)?.root(), terminals)
}

fn is_margin_part(name: &str) -> bool {
    let file: &str = name.strip_prefix("word/").unwrap_or_default();
    file.ends_with(".xml") && MARGIN_PARTS.iter().any(|part| file.starts_with(part))
}

/// Word's single-file "XML Document".
pub(super) fn recognises_flat(source: &Source) -> bool {
    source.text.starts_with("<?xml") && source.text.contains("<w:body")
}

pub(super) fn read_flat(source: &Source) -> Extracted {
    let tree: Tree = xml::parse(source.text)?;
    let body: Option<Node> = tree.descendants().find(|&it| xml::name(it) == "body");
    let (styles, out): (Styles, Writer) = (Styles::of(tree.root()), Writer::default());
    Reader::new(styles, out).finish(body.unwrap_or(tree.root()), source.terminals)
}

struct Reader {
    styles: Styles,
    out: Writer,
    /// Inside the rows of an equation, where `&` marks the alignment.
    is_aligned: bool,
}

impl Reader {
    fn new(styles: Styles, out: Writer) -> Self {
        Self {
            styles,
            out,
            is_aligned: false,
        }
    }

    fn finish(mut self, body: Node, terminals: &[String]) -> Extracted {
        self.children(body, Style::default());
        convert_typed_markup(self.out.finish()?, terminals)
    }

    fn children(&mut self, node: Node, style: Style) {
        for child in node.children().filter(Node::is_element) {
            self.element(child, style);
        }
    }

    fn element(&mut self, node: Node, style: Style) {
        match xml::name(node) {
            "p" => self.paragraph(node),
            "r" => self.children(node, self.styles.of_run(node, style)),
            "t" if self.is_aligned => self.text(&xml::text(node).replace('&', "\t"), style),
            "t" | "delText" => self.text(&xml::text(node), style),
            "sym" => self.text(&symbol(node).to_string(), style.without_font()),
            "tab" | "ptab" => self.out.push_char('\t'),
            "br" | "cr" => self.out.end_line(),
            "noBreakHyphen" => self.text("-", style),
            "del" | "moveFrom" => self.struck(node, style),
            "tr" => {
                self.out.end_row();
                match xml::child(node, "trPr").and_then(|it| xml::child(it, "del")) {
                    Some(_) => self.struck(node, style),
                    None => self.children(node, style),
                }
                self.out.end_row();
            }
            "tc" => {
                self.out.start_cell();
                self.children(node, style);
                self.out.end_cell();
            }
            // Each branch holds the same content for another reader.
            "AlternateContent" => {
                if let Some(branch) = node.first_element_child() {
                    self.children(branch, style);
                }
            }
            "drawing" | "pict" => self.drawing(node, style),
            "txbxContent" => {
                self.out.end_line();
                self.children(node, style);
            }
            "object" | "altChunk" | "contentPart" | "subDoc" => {
                self.out.omit(Unread::EmbeddedObject)
            }
            "instrText" => {
                if matches!(
                    xml::text(node).split_whitespace().next(),
                    Some("SYMBOL" | "EQ")
                ) {
                    self.out.push_char(LOST);
                }
            }
            name if name.ends_with("Pr") => {}
            _ => self.equation(node, style),
        }
    }

    fn paragraph(&mut self, node: Node) {
        let properties: Option<Node> = xml::child(node, "pPr");
        self.children(node, self.styles.of_paragraph(properties));
        let mark: Option<Node> = properties.and_then(|it| xml::child(it, "rPr"));
        // With its mark deleted, a paragraph runs on into the next.
        match mark.and_then(|it| xml::child(it, "del")) {
            Some(_) => self.out.soft_break(),
            None => self.out.end_paragraph(),
        }
    }

    fn text(&mut self, text: &str, style: Style) {
        self.out.push_run(&style.shown(text), style.look());
    }

    fn struck(&mut self, node: Node, style: Style) {
        self.out.strikes += 1;
        self.children(node, style);
        self.out.strikes -= 1;
    }

    /// Text boxes are read; any other shape may be a picture of the answer, an arrow or a stroke.
    fn drawing(&mut self, node: Node, style: Style) {
        let has = |names: &[&str]| node.descendants().any(|it| names.contains(&xml::name(it)));
        let is_divider: bool = node.children().any(|it| xml::attribute(it, "hr").is_some());
        let is_text_box: bool = has(&["txbxContent"]) && !has(&["blip", "imagedata", "wgp", "wpc"]);
        if !is_divider && !is_text_box && self.out.strikes == 0 {
            self.out.omit(Unread::Picture);
        }
        self.children(node, style);
    }
}

/// `<w:sym w:font="Wingdings" w:char="F0E0"/>`
fn symbol(node: Node) -> char {
    let code: Option<u32> =
        xml::attribute(node, "char").and_then(|it| u32::from_str_radix(it, 16).ok());
    let character: char = code.and_then(char::from_u32).unwrap_or(LOST);
    let font: Option<SymbolFont> = xml::attribute(node, "font").and_then(SymbolFont::named);
    font.map_or(ordinary(character), |font| font.shows(character))
}

#[cfg(test)]
mod tests {
    use super::super::tests::{cause, doubts, lines, zipped};

    fn docx(body: &str) -> Vec<u8> {
        let part = |content: &str| format!(r#"<w:x xmlns:w="w" xmlns:m="m">{content}</w:x>"#);
        let styles = r#"<w:style w:styleId="Old"><w:basedOn w:val="Gone"/></w:style>
            <w:style w:styleId="Gone"><w:rPr><w:dstrike/></w:rPr></w:style>"#;
        zipped(&[
            ("word/document.xml", &part(body)),
            ("word/styles.xml", &part(styles)),
        ])
    }

    fn run(properties: &str, text: &str) -> String {
        format!("<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>")
    }

    #[test]
    fn runs_show_as_they_are_set() {
        let runs = [
            run(r#"<w:strike w:val="0"/>"#, "S"),
            run(r#"<w:vertAlign w:val="subscript"/>"#, "0 "),
            r#"<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>"#.to_owned(),
            run(r#"<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>"#, " e ® "),
            run(r#"<w:rStyle w:val="Old"/>"#, "a"),
            run("", " b "),
            "<w:del><w:r><w:delText>c</w:delText></w:r></w:del><w:r><w:br/></w:r>".to_owned(),
            run("<w:vanish/>", "d"),
        ];
        let file = docx(&format!("<w:p>{}</w:p>", runs.concat()));
        assert_eq!(lines("a.pdf", file), ["S_{0} → ε → ␡ b ␡", "␡"]);
    }

    #[test]
    fn equations_keep_their_rows_and_brackets() {
        let text = |it: &str| format!("<m:r><m:t>{it}</m:t></m:r>");
        let bars = format!(
            r#"<m:d><m:dPr><m:begChr m:val="|"/><m:endChr m:val="|"/></m:dPr><m:e>{}</m:e></m:d>"#,
            text("b")
        );
        let (first, last, second) = (text("S&amp;→a"), text("c"), text("A→a"));
        let rows = format!("<m:e>{first}{bars}{last}</m:e><m:e>{second}</m:e>");
        let file = docx(&format!(
            "<w:p><m:oMath><m:eqArr>{rows}</m:eqArr></m:oMath></w:p>"
        ));
        assert_eq!(lines("a.docx", file), ["S\t→a|b|c", "A→a"]);
    }

    #[test]
    fn a_text_box_is_read_once_and_a_picture_is_doubted() {
        let text_box = format!(
            "<w:txbxContent><w:p>{}</w:p></w:txbxContent>",
            run("", "S → a")
        );
        let both = format!(
            "<w:AlternateContent><w:Choice><w:drawing>{text_box}</w:drawing></w:Choice>\
             <w:Fallback><w:pict>{text_box}</w:pict></w:Fallback></w:AlternateContent>"
        );
        assert_eq!(lines("a.docx", docx(&both)), ["S → a"]);
        assert!(doubts("a.docx", docx(&both)).is_empty());
        assert!(cause("a.docx", docx("<w:drawing><w:blip/></w:drawing>")).contains("picture"));
    }

    #[test]
    fn bombs_are_named() {
        let deep = "<w:p>".repeat(100_000) + &"</w:p>".repeat(100_000);
        assert!(cause("a.docx", docx(&deep)).contains("nesting"));
        assert!(cause("a.docx", docx(&" ".repeat(65 << 20))).contains("64 MB once unpacked"));
    }
}
