//! HTML, from whole pages to what an LMS text box holds, with MathML.

mod elements;
mod style;
pub(super) mod tags;

use html5gum::{DefaultEmitter, Span, Token, Tokenizer};

pub(super) use self::elements::Elements;
use self::tags::{Tag, TagCensus};
use super::plain::convert_typed_markup;
use super::writer::Writer;
use crate::document::source::{Extracted, Source};
use crate::document::{Document, Unreadable};

/// Tags and texts in one page.
pub(crate) const HTML_TOKENS: usize = 1_000_000;

pub(super) fn recognises(source: &Source) -> bool {
    let text: &str = source.text.trim_start();
    let is_named: bool = matches!(source.extension, "html" | "htm" | "xhtml");
    let is_about_tags: bool = source.terminals.iter().any(|it| it.starts_with("</"));
    if !is_named && (is_about_tags || !text.starts_with('<')) {
        return false;
    }
    let lower: String = text.to_ascii_lowercase();
    let has = |signs: &[&str]| signs.iter().any(|sign| lower.contains(sign));
    let has_blocks: bool = has(&["</p>", "</div>", "</li>", "</table>", "</pre>", "</math>"]);
    has(&["</html>", "</body>", "<!doctype html"])
        || (has_blocks && source.extension != "md")
        || (is_named && has(&["</", "<br", "<p>", "<img", "<li>"]))
}

pub(super) fn read(source: &Source) -> Extracted {
    let mut out: Writer = Writer::default();
    out.source_line = 1;
    write(source.text, source.terminals, &mut out)?;
    let mut document: Document = convert_typed_markup(out.finish()?, source.terminals)?;
    // A text box saves everything on one line, whose number would tell the student nothing.
    if document
        .lines
        .windows(2)
        .all(|pair| pair[0].number == pair[1].number)
    {
        (1..)
            .zip(&mut document.lines)
            .for_each(|(number, line)| line.number = number);
    }
    Ok(document)
}

/// Writes what a browser would show of `page`.
pub(super) fn write(page: &str, terminals: &[String], out: &mut Writer) -> Result<(), Unreadable> {
    let mut census: TagCensus = TagCensus::of(page);
    census.is_page = true;
    let mut emitter: DefaultEmitter<usize> = DefaultEmitter::new_with_span();
    emitter.naively_switch_states(true);
    let mut reader: Reader = Reader {
        elements: Elements::new(terminals),
        title: String::new(),
        is_tex_script: false,
    };
    let (first_line, mut lines, mut counted): (usize, usize, usize) = (out.source_line, 0, 0);
    for (count, token) in Tokenizer::new_with_emitter(page, emitter)
        .flatten()
        .enumerate()
    {
        if count > HTML_TOKENS {
            return Err(Unreadable::past_limit(HTML_TOKENS, "HTML tags"));
        }
        let span: Span<usize> = match &token {
            Token::StartTag(tag) => tag.span,
            Token::EndTag(tag) => tag.span,
            Token::String(text) => text.span,
            _ => continue,
        };
        if let Some(passed) = page.get(counted..span.start).filter(|_| first_line > 0) {
            (lines, counted) = (lines + passed.matches('\n').count(), span.start);
            out.source_line = first_line + lines;
        }
        let source: &str = page.get(span.start..span.end).unwrap_or_default();
        match (Tag::of(&token), token) {
            (Some(tag), _) if census.is_markup(source) => reader.tag(&tag, out)?,
            (_, Token::String(text)) => reader.text(&String::from_utf8_lossy(&text), out)?,
            _ => reader.text(source, out)?,
        }
    }
    Ok(())
}

struct Reader<'a> {
    elements: Elements<'a>,
    title: String,
    /// The last tag was `<script type="math/tex">`.
    is_tex_script: bool,
}

impl Reader<'_> {
    fn tag(&mut self, tag: &Tag, out: &mut Writer) -> Result<(), Unreadable> {
        self.is_tex_script = tag
            .attribute("type")
            .is_some_and(|it| it.starts_with("math/tex"));
        self.elements.tag(tag, out)
    }

    fn text(&mut self, text: &str, out: &mut Writer) -> Result<(), Unreadable> {
        match self.elements.innermost() {
            "script" if self.is_tex_script => return self.elements.formula(text, out),
            "style" => self.elements.classes.learn(text),
            "title" => self.title = text.trim().to_owned(),
            // Canvas heads the page "assignment: student", which must not pass for a rule.
            "h1" if !self.title.is_empty() && text.trim() == self.title => out.push("# "),
            "mo" if text
                .trim()
                .chars()
                .all(|it| matches!(it, '\u{2061}'..='\u{2064}')) =>
            {
                return Ok(());
            }
            "math" | "semantics" | "mrow" | "msub" | "msup" | "msubsup" | "mstyle"
                if text.trim().is_empty() =>
            {
                return Ok(());
            }
            _ => {}
        }
        if !self.elements.style().is_hidden {
            self.shown_text(text, out);
        }
        Ok(())
    }

    fn shown_text(&self, text: &str, out: &mut Writer) {
        let keeps_spaces: bool = self.elements.style().keeps_spaces;
        for character in text.chars() {
            match character {
                _ if out.is_full() => break,
                '\n' => {
                    match keeps_spaces {
                        true => out.break_line(),
                        false => out.soft_break(),
                    }
                    out.source_line += usize::from(out.source_line > 0);
                }
                ' ' | '\r' if !keeps_spaces => out.space(),
                '\t' if !keeps_spaces => out.tab(),
                _ => self.elements.text(character.encode_utf8(&mut [0; 4]), out),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::extract;
    use super::super::tests::{cause, doubts, lines};

    #[test]
    fn text_boxes() {
        for (page, shown) in [
            (
                "<p>S<sub>1</sub><sub>0 </sub>&rarr; AX<br>S -&gt; <s>a</s></p><ul><li>A<li>B</ul>",
                &["S_{10} → AX", "S -> ␡", "A", "B"][..],
            ),
            (
                "<p><S> ::= <A><b> | &lt;s&gt;</p>",
                &["<S> ::= <A><b> | <s>"],
            ),
            ("<pre>S -> a\n  | b</pre>", &["S -> a", "  | b"]),
            ("<div>S -> a |\nb\nA -> a</div>", &["S -> a | b", "A -> a"]),
            (
                r"<p>\(S_0 \to a\)</p><p>A \to b</p>",
                &["S_{0} → a", "A → b"],
            ),
            (
                "<table><tr><td><p>S</p></td>\n<td><p>→</p><td>a<tr><td>A<td>→<td>b</table>",
                &["S\t→\ta", "A\t→\tb"],
            ),
            (
                "<style>.x{text-decoration:line-through}</style><p>S <font face=Symbol>®</font> \
                 <span class=x>a</span><i style='display:none'>b</i></p>",
                &["S → ␡"],
            ),
            (
                r#"<title>Hw: Al</title><h1>Hw: Al</h1><img data-equation-content="S\to a"><img alt="LaTeX: A\to b">"#,
                &["# Hw: Al", "S→ a\tA→ b"],
            ),
        ] {
            assert_eq!(lines("a.html", page), shown);
        }
    }

    #[test]
    fn lines_keep_their_place_in_the_source() {
        let page = b"<html><script>\nA -> b</script>\n<p\n>S -> a</p>\n<p>A -> a</p></html>";
        let document = extract("a.txt", page, &[]).unwrap();
        let numbers: Vec<_> = document.lines.iter().map(|it| it.number).collect();
        assert_eq!(numbers, [4, 5]);
    }

    #[test]
    fn pictures_are_doubts_and_columns_are_not() {
        assert!(doubts("a.html", "<p>a<img src=b.png></p>")[0].contains("picture"));
        assert!(cause("a.html", "<p><img src=b.png></p>").contains("picture"));
        let columns = "<table><tr><td>S→a<br>A→a</td><td>S→b<br>A→b</td></tr></table>";
        assert!(doubts("a.html", columns).is_empty());
    }
}
