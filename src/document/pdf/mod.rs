//! PDFs with a text layer.
//!
//! [`paint`] runs each page's operators to learn where its glyphs and lines stand, [`rows`] rebuilds
//! the text from that, and [`margins`] takes off what is repeated on every page.

mod bars;
mod font;
mod margins;
mod page;
mod paint;
mod path;
mod rows;
mod tex_font;

use lopdf::{
    DecompressError, Dictionary, Document as Pdf, Error, LoadOptions, Object, ObjectId, Stream,
};
use rustc_hash::FxHashMap;

use self::margins::{Printed, remove_furniture};
use self::page::{Matrix, Page};
use self::paint::Painter;
use super::foreign;
use super::package::unpacks_too_far;
use super::plain::convert_typed_markup;
use super::writer::Writer;
use crate::document::Unread;
use crate::document::source::{Extracted, holds};
use crate::document::{Document, Unreadable};
use crate::limits::{NESTING, UNPACKED_PART_BYTES};

pub(crate) const PDF_PAGES: usize = 2_000;

/// What [`font::unicode_map`] makes of each font, by the font's place in memory.
type UnicodeMaps = FxHashMap<*const Dictionary, Dictionary>;

pub(super) fn recognises(bytes: &[u8]) -> bool {
    let head: &[u8] = &bytes[..bytes.len().min(1024)];
    // Viewers allow junk before the header, but an archive may hold a PDF as it stands.
    bytes.starts_with(b"%PDF-")
        || (holds(head, b"%PDF-") && holds(bytes, b"endobj") && !foreign::recognises(head))
}

pub(super) fn read(bytes: &[u8], terminals: &[String]) -> Extracted {
    let pdf: Pdf = load(bytes)?;
    let ids: Vec<ObjectId> = pdf.page_iter().take(PDF_PAGES + 1).collect();
    if ids.len() > PDF_PAGES {
        return Err(Unreadable::past_limit(PDF_PAGES, "pages"));
    }
    let mut maps: UnicodeMaps = UnicodeMaps::default();
    pdf.objects
        .values()
        .for_each(|object| find_unicode_maps(&pdf, object, &mut maps));
    let mut painter: Painter = Painter::new(&pdf, &maps);
    let mut out: Writer = Writer::default();
    let tree: Option<&Dictionary> = pdf
        .catalog()
        .ok()
        .and_then(|it| dictionary(&pdf, it, "Pages"));
    if tree.and_then(|it| entry(&pdf, it, "Count")?.as_i64().ok()) != Some(ids.len() as i64) {
        out.omit_somewhere(Unread::Damage);
    }
    let mut pages: Vec<Vec<Printed>> = Vec::new();
    for id in ids {
        let mut page: Page = paint_page(&pdf, id, &mut painter)?;
        pages.push(
            rows::rows(&mut page)
                .iter()
                .map(print)
                .collect::<Result<_, _>>()?,
        );
        page.omissions
            .into_iter()
            .for_each(|what| out.omit_somewhere(what));
    }
    remove_furniture(&mut pages);
    let mut document: Document = join_pages(&pages, is_from_tex(&pdf), out)?;
    document.from_glyphs = true;
    convert_typed_markup(document, terminals)
}

fn is_from_tex(pdf: &Pdf) -> bool {
    let producer: Option<&Object> =
        dictionary(pdf, &pdf.trailer, "Info").and_then(|it| entry(pdf, it, "Producer"));
    producer
        .and_then(|it| it.as_str().ok())
        .is_some_and(|it| holds(it, b"TeX"))
}

fn join_pages(pages: &[Vec<Printed>], is_from_tex: bool, mut out: Writer) -> Extracted {
    for rows in pages {
        for (index, row) in rows.iter().enumerate() {
            if index > 0 && row.is_apart_from(&rows[index - 1]) {
                out.break_line();
            }
            let typed: Option<String> = tex_font::as_typed(&row.text).filter(|_| is_from_tex);
            if typed.is_some() {
                out.omit(Unread::Misprint);
            }
            out.push(typed.as_ref().unwrap_or(&row.text));
            out.end_line();
        }
    }
    out.finish()
}

fn load(bytes: &[u8]) -> Result<Pdf, Unreadable> {
    let options: LoadOptions = LoadOptions::with_max_decompressed_size(UNPACKED_PART_BYTES);
    match Pdf::load_mem_with_options(bytes, options) {
        Ok(pdf) if !pdf.is_encrypted() => Ok(pdf),
        Err(error) if !holds(bytes, b"/Encrypt") => Err(unreadable(error)),
        _ => Err(foreign::not_read("a PDF locked with a password")),
    }
}

fn unreadable(error: Error) -> Unreadable {
    match error {
        Error::Decompress(DecompressError::MemoryLimitExceeded { .. }) => unpacks_too_far(),
        _ => Unreadable::new("the PDF is damaged"),
    }
}

fn unpack(stream: &Stream) -> Result<Vec<u8>, Unreadable> {
    stream
        .get_plain_content_with_limit(UNPACKED_PART_BYTES)
        .map_err(unreadable)
}

/// The parser bounds the depth of objects, and so of this recursion.
fn find_unicode_maps(pdf: &Pdf, object: &Object, maps: &mut UnicodeMaps) {
    let (Object::Dictionary(entries) | Object::Stream(Stream { dict: entries, .. })) = object
    else {
        return;
    };
    maps.extend(font::unicode_map(pdf, entries).map(|map| (&raw const *entries, map)));
    entries
        .iter()
        .for_each(|(_, inner)| find_unicode_maps(pdf, inner, maps));
}

fn paint_page<'a>(
    pdf: &'a Pdf,
    id: ObjectId,
    painter: &mut Painter<'a>,
) -> Result<Page, Unreadable> {
    let own: &Dictionary = pdf.get_dictionary(id).map_err(unreadable)?;
    let inherited = |key: &str| -> Option<&Object> {
        let ancestors = std::iter::successors(Some(own), |it| dictionary(pdf, it, "Parent"));
        ancestors.take(NESTING).find_map(|it| entry(pdf, it, key))
    };
    let degrees: i64 = inherited("Rotate")
        .and_then(|it| it.as_i64().ok())
        .unwrap_or(0);
    let (sine, cosine): (f32, f32) = (degrees as f32).to_radians().sin_cos();
    let streams: Vec<&Stream> = (pdf.get_page_contents(id).into_iter())
        .map(|id| {
            pdf.get_object(id)
                .and_then(Object::as_stream)
                .map_err(unreadable)
        })
        .collect::<Result<_, _>>()?;
    let resources: &Dictionary = inherited("Resources")
        .and_then(|it| it.as_dict().ok())
        .unwrap_or(own);
    let mut page: Page = painter.paint(
        &streams,
        resources,
        Matrix([cosine, -sine, sine, cosine, 0.0, 0.0]),
    )?;
    let is_mark = |annotation: &Object| -> bool {
        let entries: Result<&Dictionary, Error> =
            pdf.dereference(annotation).and_then(|(_, it)| it.as_dict());
        entries.is_ok_and(|it| !matches!(name(pdf, it, "Subtype"), "Link" | "Popup" | "Highlight"))
    };
    if array(pdf, own, "Annots").iter().any(is_mark) {
        page.omit(Unread::Annotation);
    }
    if page.open_braces != 0 {
        page.omit(Unread::TallBrace);
    }
    Ok(page)
}

fn print(row: &rows::Row) -> Result<Printed, Unreadable> {
    let mut out: Writer = Writer::default();
    row.write(&mut out);
    let text: String = out
        .finish()?
        .lines
        .pop()
        .map(|line| line.text)
        .unwrap_or_default();
    Ok(Printed {
        text,
        y: row.y,
        size: row.size,
    })
}

fn entry<'a>(pdf: &'a Pdf, owner: &'a Dictionary, key: &str) -> Option<&'a Object> {
    owner.get_deref(key.as_bytes(), pdf).ok()
}

fn dictionary<'a>(pdf: &'a Pdf, owner: &'a Dictionary, key: &str) -> Option<&'a Dictionary> {
    entry(pdf, owner, key)?.as_dict().ok()
}

fn array<'a>(pdf: &'a Pdf, owner: &'a Dictionary, key: &str) -> &'a [Object] {
    entry(pdf, owner, key)
        .and_then(|it| it.as_array().ok())
        .map_or(&[], Vec::as_slice)
}

fn name<'a>(pdf: &'a Pdf, owner: &'a Dictionary, key: &str) -> &'a str {
    let bytes: Option<&[u8]> = entry(pdf, owner, key).and_then(|it| it.as_name().ok());
    bytes
        .and_then(|it| str::from_utf8(it).ok())
        .unwrap_or_default()
}

#[cfg(test)]
pub(super) mod tests {
    use lopdf::dictionary;

    use super::super::tests::{cause, doubts, lines};
    use super::*;

    /// One page for each content. `/F` is Courier, `/S` is Symbol, and the form `/Loop` runs itself.
    pub fn pdf(contents: &[&str]) -> Vec<u8> {
        let mut pdf = Pdf::with_version("1.4");
        let tree = pdf.new_object_id();
        let mut kids: Vec<Object> = Vec::new();
        for content in contents {
            let stream = pdf.add_object(Stream::new(dictionary! {}, content.as_bytes().to_vec()));
            let page = dictionary! { "Type" => "Page", "Parent" => tree, "Contents" => stream };
            kids.push(pdf.add_object(page).into());
        }
        let font =
            |name: &str| dictionary! { "Type" => "Font", "Subtype" => "Type1", "BaseFont" => name };
        let form = pdf.add_object(Stream::new(
            dictionary! { "Subtype" => "Form" },
            b"/Loop Do".to_vec(),
        ));
        let resources = dictionary! {
            "Font" => dictionary! { "F" => font("Courier"), "S" => font("Symbol") },
            "XObject" => dictionary! { "Loop" => form },
        };
        let count = kids.len() as i64;
        let pages = dictionary! { "Type" => "Pages", "Kids" => kids, "Count" => count, "Resources" => resources };
        pdf.objects.insert(tree, pages.into());
        let catalog = pdf.add_object(dictionary! { "Type" => "Catalog", "Pages" => tree });
        pdf.trailer.set("Root", catalog);
        let mut bytes = Vec::new();
        pdf.save_to(&mut bytes).unwrap();
        bytes
    }

    pub const RULE: &str = r"BT /F 10 Tf 0 700 Td (S) Tj /F 7 Tf -2 Ts (0) Tj 0 Ts /S 10 Tf ( \256 ) Tj
        /F 10 Tf (a | b) Tj ET ";

    #[test]
    fn a_line_through_text_strikes_it_and_one_under_it_does_not() {
        let read = |drawing: &str| lines("a.txt", pdf(&[&format!("{RULE}{drawing}")]));
        assert_eq!(read("0 698 m 60 698 l S"), ["S_{0} → a | b"]);
        assert_eq!(read("36 702.5 20 0.4 re f"), ["S_{0} → a ␡"]);
    }

    #[test]
    fn what_may_change_the_reading_is_a_doubt() {
        for (drawing, word) in [
            ("40 698 m 55 708 l S", "drawing"),
            ("60 703 m 75 703 l S", "drawn line"),
            ("45 695 20 15 re f", "printed over"),
            (r"BT /F 10 Tf (\001) Tj ET", "could not be read"),
            ("BT 0 1 -1 0 0 0 Tm (a) Tj ET", "rotated"),
            (") (lost) Tj", "damaged"),
            (r"BT /S 10 Tf (\354) Tj ET", "tall brace"),
            (
                "BT 0 688 Td (A -> a a a) Tj 0 -12 Td (B -> b b b b b b) Tj 200 24 Td (x) Tj 0 -12 Td (y) Tj ET",
                "columns",
            ),
        ] {
            let found = doubts("a.pdf", pdf(&[&format!("{RULE}{drawing}")]));
            assert!(
                found.len() == 1 && found[0].contains(word),
                "{drawing}: {found:?}"
            );
        }
    }

    #[test]
    fn heads_and_page_numbers_do_not_cut_a_listing() {
        let page = |rule: &str, number: u8| {
            format!(
                "BT /F 10 Tf 0 750 Td (Al) Tj 0 -50 Td ({rule}) Tj 0 -600 Td (Page {number}) Tj ET"
            )
        };
        let file = pdf(&[&page("S -> a", 1), &page("A -> b", 2)]);
        assert_eq!(lines("a.pdf", file), ["S -> a", "A -> b"]);
    }

    #[test]
    fn scans_loops_and_stumps_are_unreadable() {
        assert!(cause("a.pdf", pdf(&["500 0 0 700 0 0 cm /Scan Do"])).contains("picture"));
        assert!(cause("a.pdf", pdf(&["/Loop Do"])).contains("nesting"));
        assert!(cause("a.pdf", "%PDF-1.4\n").contains("damaged"));
    }
}
