//! Characters that stand for others: symbol fonts and private-use codes.

use pdf_encoding::{ForwardMap, SYMBOL};

use crate::document::LOST;

/// A font whose codes do not mean the letters that they would in any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SymbolFont {
    Symbol,
    Wingdings,
    Wingdings3,
    /// Pictures, of which none is known.
    Other,
}

impl SymbolFont {
    pub fn named(name: &str) -> Option<Self> {
        let name: String = name.to_ascii_lowercase().replace([' ', '-', '\'', '"'], "");
        match name.trim_end_matches("regular") {
            "symbol" | "symbolmt" | "standardsymbolsps" | "standardsyml" => Some(Self::Symbol),
            "wingdings" => Some(Self::Wingdings),
            "wingdings3" => Some(Self::Wingdings3),
            "wingdings2" | "webdings" | "mtextra" | "zapfdingbats" => Some(Self::Other),
            _ => None,
        }
    }

    /// What `character` shows in this font. Its code may be moved up to U+F000, as Word does.
    pub fn shows(self, character: char) -> char {
        let code: u8 = match u32::from(character) {
            code @ (0x21..=0xFF | 0xF020..=0xF0FF) if character != '\u{a0}' => code as u8,
            _ => return character,
        };
        match (self, code) {
            (_, b' ') => ' ',
            (Self::Symbol, _) => character_in(&SYMBOL, code),
            (Self::Wingdings, 0xE0) | (Self::Wingdings3, 0x22 | 0x92 | 0x96 | 0xAA) => '→',
            (Self::Wingdings, 0xE8 | 0xF0) => '⇒',
            (Self::Wingdings, 0x6C | 0x6E | 0x76 | 0x9F | 0xA7 | 0xD8) => '•',
            (Self::Wingdings, 0xFC) => '✓',
            (Self::Wingdings, 0x4A) => '☺',
            _ => LOST,
        }
    }
}

/// `text` as it shows in `font`, which is `None` for a font of letters.
pub(super) fn shown_in(font: Option<SymbolFont>, text: &str) -> String {
    let show = |it: char| font.map_or(it, |font| font.shows(it));
    text.chars().map(show).collect()
}

/// The everyday character for one that only a font sets apart.
pub(super) fn ordinary(character: char) -> char {
    match character {
        '′' => '\'',
        '∣' => '|',
        // Pasted from Word without their font: the arrows and the square bullet are Wingdings.
        '\u{F0E0}' | '\u{F0E8}' | '\u{F0A7}' => SymbolFont::Wingdings.shows(character),
        '\u{F020}'..='\u{F0FF}' => SymbolFont::Symbol.shows(character),
        '\u{E000}'..='\u{F8FF}' => LOST,
        _ => character,
    }
}

/// Looks `code` up in one of Adobe's encodings, whose tables give the hyphen as a soft one.
pub(super) fn character_in(encoding: &ForwardMap, code: u8) -> char {
    match encoding.get(code) {
        Some('\u{AD}') => '-',
        character => character.unwrap_or(LOST),
    }
}
