//! The font table, which says what the bytes of each run mean.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1252};
use rustc_hash::FxHashMap;

use super::super::symbol_font::{SymbolFont, shown_in};

#[derive(Clone, Copy, Default)]
struct Font {
    symbols: Option<SymbolFont>,
    encoding: Option<&'static Encoding>,
}

#[derive(Default)]
pub(super) struct Fonts {
    by_number: FxHashMap<i32, Font>,
    document_encoding: Option<&'static Encoding>,
}

impl Fonts {
    pub fn set_code_page(&mut self, number: i32) {
        self.document_encoding = code_page(number);
    }

    pub fn set_name(&mut self, font: i32, name: &[u8]) {
        let name: String = String::from_utf8_lossy(name).replace(';', "");
        let entry: &mut Font = self.by_number.entry(font).or_default();
        entry.symbols = entry.symbols.or(SymbolFont::named(&name));
    }

    pub fn set_character_set(&mut self, font: i32, set: i32) {
        self.by_number.entry(font).or_default().encoding = code_page(match set {
            77 => 10000,
            128 => 932,
            129 => 949,
            134 => 936,
            136 => 950,
            161 => 1253,
            162 => 1254,
            177 => 1255,
            178 => 1256,
            186 => 1257,
            204 => 1251,
            238 => 1250,
            _ => 0,
        });
    }

    pub fn symbols(&self, font: i32) -> Option<SymbolFont> {
        self.by_number.get(&font)?.symbols
    }

    pub fn decode(&self, font: i32, bytes: &[u8]) -> String {
        let font: Font = self.by_number.get(&font).copied().unwrap_or_default();
        if font.symbols.is_some() {
            return shown_in(font.symbols, &encoding_rs::mem::decode_latin1(bytes));
        }
        let encoding: &'static Encoding = font
            .encoding
            .or(self.document_encoding)
            .unwrap_or(WINDOWS_1252);
        // Some writers put raw UTF-8 in, whatever they declare.
        match str::from_utf8(bytes) {
            Ok(text) if encoding == WINDOWS_1252 => text.to_owned(),
            _ => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }
}

fn code_page(number: i32) -> Option<&'static Encoding> {
    match number {
        932 => Some(SHIFT_JIS),
        936 => Some(GBK),
        949 => Some(EUC_KR),
        950 => Some(BIG5),
        10000 => Some(MACINTOSH),
        65001 => Some(UTF_8),
        _ => Encoding::for_label(format!("windows-{number}").as_bytes()),
    }
}
