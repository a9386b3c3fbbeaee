//! From the codes in a PDF string to text and widths.

use lopdf::{Dictionary, Document as Pdf, Encoding, Object, dictionary};
use pdf_encoding::{ForwardMap, MACROMAN, STANDARD, WINANSI, glyphname_to_unicode};
use rustc_hash::FxHashMap;

use super::super::symbol_font::{SymbolFont, character_in, shown_in};
use super::page::numbers;
use super::tex_font::{self, Bitmap};
use super::{array, dictionary, entry, name};
use crate::document::LOST;
use crate::document::Unread;
use crate::limits::TEXT_BYTES;

pub(super) struct Font<'a> {
    pub bytes_per_code: usize,
    /// The height of the letters at a font size of 1.
    pub em: f32,
    pub doubt: Option<Unread>,
    name: String,
    to_unicode: Option<Encoding<'a>>,
    glyph_names: FxHashMap<u32, String>,
    base: Option<&'static ForwardMap>,
    bitmap: Option<Bitmap>,
    widths: Widths,
}

/// Widths at a font size of 1.
#[derive(Default)]
struct Widths {
    /// The first and last code of each range, in order, with the width of each code in it.
    ranges: Vec<(u32, u32, f32)>,
    default: Option<f32>,
}

impl<'a> Font<'a> {
    /// `map` is [`unicode_map`] of `font`.
    pub fn new(pdf: &'a Pdf, font: &Dictionary, map: Option<&'a Dictionary>) -> Self {
        let kind: &str = name(pdf, font, "Subtype");
        let full_name: &str = name(pdf, font, "BaseFont");
        let mut this: Self = Self {
            bytes_per_code: if kind == "Type0" { 2 } else { 1 },
            em: 1.0,
            doubt: None,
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
        if tex_font::draws_lines(&this.name) {
            this.doubt = Some(Unread::Picture);
        }
        this
    }

    /// A Type 3 font has units of its own, and from TeX its glyphs are named by their codes.
    fn measure_type3(&mut self) {
        let mut widths: Vec<f32> = self
            .widths
            .ranges
            .iter()
            .map(|it| it.2)
            .filter(|&it| it > 0.0)
            .collect();
        widths.sort_by(f32::total_cmp);
        let typical: f32 = widths.get(widths.len() / 2).copied().unwrap_or(0.5);
        if !(0.1..1.5).contains(&typical) {
            self.em = typical / 0.55;
        }
        let is_numbered = |(code, name): (&u32, &String)| *name == format!("a{code}");
        if self.glyph_names.iter().any(is_numbered) {
            let bitmap: Bitmap = Bitmap::guess(|code| self.width(code.into(), "") / self.em);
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

    pub fn text(&self, code: u32) -> String {
        let text: String = self.spelling(code);
        if tex_font::is_bracket_piece(&text) {
            String::new()
        } else {
            text
        }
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
    pub fn width(&self, code: u32, text: &str) -> f32 {
        let after: usize = self.widths.ranges.partition_point(|range| range.0 <= code);
        let range: Option<&(u32, u32, f32)> = self.widths.ranges[..after]
            .last()
            .filter(|range| code <= range.1);
        (range.map(|range| range.2).or(self.widths.default)).unwrap_or_else(|| match text {
            _ if self.name.starts_with("Courier") => 0.6,
            "→" | "⇒" => 0.99,
            _ if " |ijlftrI.,;:'()[]-".contains(text) => 0.26,
            _ if text.starts_with(char::is_uppercase) => 0.66,
            _ => 0.5,
        })
    }

    /// 1 if `code` starts a tall left brace, -1 for a right one, and else 0.
    pub fn tall_brace(&self, code: u32) -> i32 {
        let name: Option<&str> = self.glyph_names.get(&code).map(String::as_str);
        tex_font::tall_brace(name.unwrap_or_default(), &self.spelling(code))
    }

    pub fn overhang(&self, text: &str) -> f32 {
        tex_font::overhang(&self.name, text)
    }
}

/// A font that has nothing but the `ToUnicode` map of `font`, so that a code that the map leaves out
/// is not filled in from an encoding that may be wrong.
pub(super) fn unicode_map(pdf: &Pdf, font: &Dictionary) -> Option<Dictionary> {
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

fn simple_widths(pdf: &Pdf, font: &Dictionary) -> Widths {
    let first: i64 = entry(pdf, font, "FirstChar")
        .and_then(|it| it.as_i64().ok())
        .unwrap_or(0);
    let unit: f32 = numbers(array(pdf, font, "FontMatrix"))
        .first()
        .map_or(0.001, |it| it.abs());
    let widths: Vec<f32> = numbers(array(pdf, font, "Widths"));
    Widths {
        default: (!widths.is_empty()).then_some(0.0),
        ranges: (first as u32..256)
            .zip(widths)
            .map(|(code, it)| (code, code, it * unit))
            .collect(),
    }
}

/// `W` holds entries of the shapes `first [width ...]` and `first last width`.
fn composite_widths(pdf: &Pdf, font: &Dictionary) -> Widths {
    let resolve = |object| pdf.dereference(object).map_or(object, |it| it.1);
    let descendant: Option<&Object> = array(pdf, font, "DescendantFonts").first().map(resolve);
    let Some(Ok(font)) = descendant.map(Object::as_dict) else {
        return Widths::default();
    };
    let number = |object: &Object| object.as_float().unwrap_or(0.0);
    let mut ranges: Vec<(u32, u32, f32)> = Vec::new();
    let mut items = array(pdf, font, "W").iter().map(resolve);
    while let (Some(first), Some(second)) = (items.next(), items.next()) {
        let first: u32 = number(first) as u32;
        if let Ok(widths) = second.as_array() {
            ranges.extend(
                (first..1 << 16)
                    .zip(widths)
                    .map(|(code, it)| (code, code, number(it) / 1000.0)),
            );
        } else {
            ranges.push((
                first,
                number(second) as u32,
                items.next().map_or(0.0, number) / 1000.0,
            ));
        }
    }
    ranges.sort_by_key(|range| range.0);
    let default: Option<f32> = Some(entry(pdf, font, "DW").map_or(1000.0, number) / 1000.0);
    Widths { ranges, default }
}
