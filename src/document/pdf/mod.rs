//! PDFs with a text layer.
//!
//! [`paint`] runs each page's operators to learn where its glyphs and lines stand, and [`layout`]
//! rebuilds the page's lines from that. Then [`margins`] takes off what runs from page to page,
//! [`blocks`] finds headings and items, and [`output`] writes the lines with what was not read.

mod bars;
mod blocks;
mod brackets;
mod columns;
mod direction;
mod drawings;
mod font;
mod geometry;
mod gutters;
mod handwriting;
mod label;
mod layout;
mod margins;
mod objects;
mod output;
mod page;
mod paint;
mod path;
mod printed;
mod rows;
mod runs;
mod tables;
#[cfg(test)]
pub(super) mod tests;
mod tex_font;
mod widths;

use lopdf::{Dictionary, Document as Pdf, LoadOptions, Object, ObjectId, Stream};

use self::font::{UnicodeMaps, find_unicode_maps};
use self::geometry::{Area, Matrix, numbers};
use self::objects::{array, dictionary, entry, name, unreadable};
use self::page::{PaintedPage, UnreadArea};
use self::paint::Painter;
use self::printed::PrintedPage;
use super::foreign;
use super::plain::convert_typed_markup;
use super::source::{Extracted, holds};
use super::writer::Writer;
use crate::document::{Document, Unread, Unreadable};
use crate::limits::{NESTING, PDF_PAGES, UNPACKED_PART_BYTES};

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
    let mut pages: Vec<PrintedPage> = Vec::new();
    for id in ids {
        pages.push(layout::lay_out(paint_page(&pdf, id, &mut painter)?)?);
    }
    margins::remove_furniture(&mut pages);
    blocks::find_blocks(&mut pages);
    output::write(&pages, is_from_tex(&pdf), &mut out);
    let mut document: Document = out.finish()?;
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

fn load(bytes: &[u8]) -> Result<Pdf, Unreadable> {
    let options: LoadOptions = LoadOptions::with_max_decompressed_size(UNPACKED_PART_BYTES);
    match Pdf::load_mem_with_options(bytes, options) {
        Ok(pdf) if !pdf.is_encrypted() => Ok(pdf),
        Err(error) if !holds(bytes, b"/Encrypt") => Err(unreadable(error)),
        _ => Err(foreign::not_read("a PDF locked with a password")),
    }
}

fn paint_page<'a>(
    pdf: &'a Pdf,
    id: ObjectId,
    painter: &mut Painter<'a>,
) -> Result<PaintedPage, Unreadable> {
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
    let turn: Matrix = Matrix([cosine, -sine, sine, cosine, 0.0, 0.0]);
    let mut page: PaintedPage = painter.paint(&streams, resources, turn)?;
    page.paper = inherited("MediaBox").and_then(|it| rectangle(it.as_array().ok()?, turn));
    let annotations = array(pdf, own, "Annots").iter();
    page.marks
        .extend(annotations.filter_map(|it| annotation(pdf, it, turn)));
    Ok(page)
}

/// What was added on top of a page, unless it leaves the text as it is.
fn annotation(pdf: &Pdf, object: &Object, turn: Matrix) -> Option<UnreadArea> {
    let entries: &Dictionary = pdf.dereference(object).ok()?.1.as_dict().ok()?;
    let what: Unread = match name(pdf, entries, "Subtype") {
        "Link" | "Popup" | "Highlight" | "Underline" | "Squiggly" => return None,
        "Ink" => Unread::Picture,
        _ => Unread::Annotation,
    };
    let area: Option<Area> = rectangle(array(pdf, entries, "Rect"), turn);
    // Two notes in the same place on two pages are still two notes.
    Some(UnreadArea {
        identity: std::ptr::from_ref(entries).addr(),
        ..UnreadArea::new(what, area.unwrap_or(Area::EVERYWHERE))
    })
}

fn rectangle(corners: &[Object], turn: Matrix) -> Option<Area> {
    let corners: Vec<f32> = numbers(corners);
    Area::around(corners.chunks_exact(2).map(|it| turn.point(it[0], it[1])))
}
