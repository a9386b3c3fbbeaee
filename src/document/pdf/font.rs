//! From the codes in a PDF string to text and widths.

use std::cell::RefCell;
use std::rc::Rc;

use lopdf::{Dictionary, Document as Pdf, Encoding, Object, Stream, dictionary};
use pdf_encoding::{ForwardMap, MACROMAN, STANDARD, WINANSI, glyphname_to_unicode};
use rustc_hash::FxHashMap;

use super::objects::{array, dictionary, entry, name};
use super::tex_font::{self, Bitmap};
use super::widths::{Widths, composite_widths, simple_widths};
use crate::document::symbol_font::{SymbolFont, character_in, shown_in};
use crate::document::{LOST, Unread};
use crate::limits::TEXT_BYTES;

/// Parts of the names of bold fonts, in lower case.
const BOLD_NAMES: [&str; 12] = [
    "bold",
    "black",
    "heavy",
    "demi",
    "-medi",
    "cmbx",
    "cmb10",
    "ssbx",
    "sfbx",
    "sfsx",
    "sfrb",
    "libertinetb",
];

/// What [`unicode_map`] makes of each font, by the font's place in memory.
pub(super) type UnicodeMaps = FxHashMap<*const Dictionary, Dictionary>;

/// What a code prints. Distances are at a font size of 1.
#[derive(Clone)]
pub(super) struct Imprint {
    pub text: Rc<str>,
    pub width: f32,
    /// Room after it that belongs to it.
    pub overhang: f32,
    /// How far below its own baseline that of the text beside it is.
    pub depth: f32,
    /// It is a piece of a drawn line, which climbs this much for each step to the right.
    pub slope: Option<f32>,
}

pub(super) struct PdfFont<'a> {
    pub bytes_per_code: usize,
    /// The height of the letters at a font size of 1.
    pub em: f32,
    pub doubt: Option<Unread>,
    pub is_bold: bool,
    name: String,
    to_unicode: Option<Encoding<'a>>,
    glyph_names: FxHashMap<u32, String>,
    base: Option<&'static ForwardMap>,
    bitmap: Option<Bitmap>,
    widths: Widths,
    signs: RefCell<FxHashMap<u32, Imprint>>,
}

impl<'a> PdfFont<'a> {
    /// `map` is [`unicode_map`] of `font`.
    pub fn new(pdf: &'a Pdf, font: &Dictionary, map: Option<&'a Dictionary>) -> Self {
        let kind: &str = name(pdf, font, "Subtype");
        let full_name: &str = name(pdf, font, "BaseFont");
        let mut this: Self = Self {
            bytes_per_code: if kind == "Type0" { 2 } else { 1 },
            em: 1.0,
            doubt: None,
            is_bold: is_bold(pdf, font),
            signs: RefCell::default(),
            name: full_name.rsplit('+').next().unwrap_or(full_name).to_owned(),
            to_unicode: map.and_then(|it| it.get_font_encoding_with_limit(pdf, TEXT_BYTES).ok()),
            glyph_names: glyph_names(pdf, font),
            base: None,
            bitmap: None,
            widths: if kind == "Type0" {
                composite_widths(pdf, font)
            } else {
                simple_widths(pdf, font)
            },
        };
        this.to_unicode
            .take_if(|it| matches!(it, Encoding::OneByteEncoding(_)));
        let encoding: &str = dictionary(pdf, font, "Encoding")
            .map_or(name(pdf, font, "Encoding"), |it| {
                name(pdf, it, "BaseEncoding")
            });
        this.base = match encoding {
            "WinAnsiEncoding" => Some(&WINANSI),
            "MacRomanEncoding" => Some(&MACROMAN),
            _ if kind == "Type1" && !font.has(b"FontDescriptor") => Some(&STANDARD),
            "StandardEncoding" => Some(&STANDARD),
            _ => None,
        };
        if kind == "Type3" {
            this.measure_type3();
        }
        this
    }

    /// A Type 3 font has units of its own, and from TeX its glyphs are named by their codes.
    fn measure_type3(&mut self) {
        let typical: f32 = self.widths.median().unwrap_or(0.5);
        if !(0.1..1.5).contains(&typical) {
            self.em = typical / 0.55;
        }
        let is_numbered = |(code, name): (&u32, &String)| *name == format!("a{code}");
        if self.glyph_names.iter().any(is_numbered) {
            let width = |code: u8| self.width(code.into(), "") / self.em;
            let bitmap: Bitmap = Bitmap::guess(width);
            self.is_bold = bitmap == Bitmap::Text && tex_font::has_bold_widths(width);
            self.bitmap = Some(bitmap);
            self.doubt = (bitmap != Bitmap::Text).then_some(Unread::GuessedSymbols);
        }
    }

    fn mapped(&self, code: u32) -> Option<String> {
        let bytes: &[u8] = &code.to_be_bytes()[4 - self.bytes_per_code..];
        (self.to_unicode.as_ref())
            .and_then(|map| map.bytes_to_string(bytes).ok())
            .filter(|text| !text.is_empty() && !text.contains(|it: char| it == LOST || it < '\t'))
    }

    pub fn sign(&self, code: u32) -> Imprint {
        let look_up = || {
            let name: &str = self.glyph_names.get(&code).map_or("", String::as_str);
            let text: String =
                tex_font::piece(name).map_or_else(|| self.spelling(code), Into::into);
            Imprint {
                width: self.width(code, &text),
                overhang: tex_font::overhang(&self.name, &text),
                depth: tex_font::depth(name),
                slope: tex_font::slope(&self.name, code),
                text: text.into(),
            }
        };
        let mut signs = self.signs.borrow_mut();
        signs.entry(code).or_insert_with(look_up).clone()
    }

    fn spelling(&self, code: u32) -> String {
        let symbols: Option<SymbolFont> = SymbolFont::named(&self.name);
        let named = || {
            self.glyph_names
                .get(&code)
                .and_then(|name| glyph_named(name))
        };
        if let Some(text) = self.mapped(code).or_else(named) {
            return repaired(text, symbols);
        }
        let byte: Option<u8> = u8::try_from(code).ok().filter(|_| self.bytes_per_code == 1);
        match (byte, self.bitmap, symbols, self.base) {
            (Some(byte), Some(bitmap), ..) => bitmap.shows(byte),
            _ if self.glyph_names.contains_key(&code) => LOST.into(),
            (Some(byte @ b' '..), _, Some(symbols), _) => symbols.shows(byte.into()).into(),
            (Some(byte), .., Some(base)) => character_in(base, byte).into(),
            _ => LOST.into(),
        }
    }

    /// The standard fonts may come without widths; then a typical one serves.
    fn width(&self, code: u32, text: &str) -> f32 {
        self.widths.of(code).unwrap_or_else(|| match text {
            _ if self.name.starts_with("Courier") => 0.6,
            "→" | "⇒" => 0.99,
            _ if " |ijlftrI.,;:'()[]-".contains(text) => 0.26,
            _ if text.starts_with(char::is_uppercase) => 0.66,
            _ => 0.5,
        })
    }
}

fn is_bold(pdf: &Pdf, font: &Dictionary) -> bool {
    let descendant: Option<&Dictionary> = (array(pdf, font, "DescendantFonts").first())
        .and_then(|it| pdf.dereference(it).ok()?.1.as_dict().ok());
    let descriptor = dictionary(pdf, descendant.unwrap_or(font), "FontDescriptor");
    let weight: Option<f32> =
        descriptor.and_then(|it| entry(pdf, it, "FontWeight")?.as_float().ok());
    let own_name: &str = descriptor.map_or("", |it| name(pdf, it, "FontName"));
    let is_named_bold = |name: &str| {
        let name: String = name.rsplit('+').next().unwrap_or(name).to_ascii_lowercase();
        BOLD_NAMES.iter().any(|it| name.contains(it)) && !name.contains("medium")
    };
    weight.is_some_and(|it| it >= 600.0)
        || is_named_bold(name(pdf, font, "BaseFont"))
        || is_named_bold(own_name)
}

/// The parser bounds the depth of objects, and so of this recursion.
pub(super) fn find_unicode_maps(pdf: &Pdf, object: &Object, maps: &mut UnicodeMaps) {
    let (Object::Dictionary(entries) | Object::Stream(Stream { dict: entries, .. })) = object
    else {
        return;
    };
    maps.extend(unicode_map(pdf, entries).map(|map| (&raw const *entries, map)));
    entries
        .iter()
        .for_each(|(_, inner)| find_unicode_maps(pdf, inner, maps));
}

/// A font that has nothing but the `ToUnicode` map of `font`, so that a code that the map leaves out
/// is not filled in from an encoding that may be wrong.
fn unicode_map(pdf: &Pdf, font: &Dictionary) -> Option<Dictionary> {
    let mut map: Dictionary = dictionary! { "Type" => "Font" };
    map.set("ToUnicode", font.get(b"ToUnicode").ok()?.clone());
    if name(pdf, font, "Subtype") == "Type0" {
        map.set("Subtype", "Type0");
        map.set("Encoding", "Identity-H");
    }
    Some(map)
}

/// Mends what some producers write into their maps: doubled maths letters, soft hyphens for
/// hyphens, and a symbol font's codes for its symbols.
fn repaired(text: String, symbols: Option<SymbolFont>) -> String {
    let characters: Vec<char> = text.chars().collect();
    match (&characters[..], symbols) {
        ([first @ '\u{1D400}'..='\u{1D7FF}', second], _) if first == second => (*first).into(),

        (['\u{AD}'], None) => "-".to_owned(),
        (['®' | '\u{F000}'..='\u{F0FF}'], Some(SymbolFont::Symbol)) => shown_in(symbols, &text),
        (_, Some(SymbolFont::Symbol)) => text,
        _ => shown_in(symbols, &text),
    }
}

fn glyph_named(name: &str) -> Option<String> {
    let name: &str = name.split('.').next().unwrap_or(name);
    let sizes: [&str; 4] = ["bigg", "Bigg", "big", "Big"];
    let name: &str = sizes
        .iter()
        .find_map(|size| name.strip_suffix(size))
        .unwrap_or(name);
    if let Some(text) = tex_font::glyph_named(name).or_else(|| glyphname_to_unicode(name)) {
        // The list also holds the dingbats `a1` to `a191`.
        let is_numbered: bool = name
            .strip_prefix('a')
            .is_some_and(|it| it.parse::<u8>().is_ok());
        return (!is_numbered).then(|| text.to_owned());
    }
    let digits: &str = name.strip_prefix("uni").or(name.strip_prefix('u'))?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?).map(String::from)
}

/// The names that the embedded Type 1 program gives to codes, and over them the font's `Differences`.
fn glyph_names(pdf: &Pdf, font: &Dictionary) -> FxHashMap<u32, String> {
    let mut names: FxHashMap<u32, String> = FxHashMap::default();
    let program: Option<Vec<u8>> = dictionary(pdf, font, "FontDescriptor")
        .filter(|_| name(pdf, font, "Encoding").is_empty())
        .and_then(|descriptor| entry(pdf, descriptor, "FontFile")?.as_stream().ok())
        .and_then(|stream| stream.get_plain_content_with_limit(TEXT_BYTES).ok());
    let program: &[u8] = program.as_deref().unwrap_or_default();
    let clear: &[u8] = &program[..memchr::memmem::find(program, b"eexec").unwrap_or(0)];
    for definition in String::from_utf8_lossy(clear).split("dup ") {
        if let Some((code, rest)) = definition.split_once('/')
            && let (Ok(code), Some((name, _))) = (code.trim().parse(), rest.split_once(" put"))
        {
            names.insert(code, name.to_owned());
        }
    }
    let mut code: u32 = 0;
    for item in
        dictionary(pdf, font, "Encoding").map_or(&[][..], |it| array(pdf, it, "Differences"))
    {
        if let Ok(name) = item.as_name() {
            names.insert(code, String::from_utf8_lossy(name).into_owned());
        }
        code = item
            .as_i64()
            .map_or(code.saturating_add(1), |first| first as u32);
    }
    names
}
