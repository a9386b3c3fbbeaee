//! What TeX's fonts do in their own way.

use crate::document::LOST;
use crate::grammar::signs::holds_arrow;

/// The character of a glyph name that the Adobe list lacks, or gives another meaning.
pub(super) fn glyph_named(name: &str) -> Option<&'static str> {
    Some(match name {
        "epsilon1" => "ε",
        "prime" => "'",
        "angbracketleft" => "⟨",
        "angbracketright" => "⟩",
        "bardbl" => "‖",
        "visiblespace" => "␣",
        "square" | "squaresolid" => "□",
        // The stroke that makes `\mapsto` of an arrow.
        "mapsto" => "",
        "vextendsingle" => "|",
        _ => return None,
    })
}

/// Fonts whose glyphs are pieces of lines and arrows, as in `\cancel`.
pub(super) fn draws_lines(font: &str) -> bool {
    ["LINE10", "LINEW10", "LCIRCLE", "XY"]
        .iter()
        .any(|it| font.starts_with(it))
}

/// Maths italic leaves room after a leaning letter that would pass for a space. This much of it,
/// in ems, belongs to the letter.
pub(super) fn overhang(font: &str, text: &str) -> f32 {
    match text {
        _ if !font.starts_with("CMMI") && !font.contains("MathItalic") => 0.0,
        "V" | "Y" => 0.2,
        "F" | "P" | "T" | "W" => 0.1,
        _ => 0.0,
    }
}

/// The layout of a bitmap font, which names neither itself nor its glyphs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bitmap {
    Text,
    MathItalic,
    MathSymbols,
}

impl Bitmap {
    /// Tells the maths fonts by the widths, in ems, of the codes in which they differ from text.
    pub fn guess(width: impl Fn(u8) -> f32) -> Self {
        let near = |code: u8, ems: f32| (width(code) - ems).abs() < 0.012;
        let has_letters: bool = (b'a'..=b'e')
            .chain(b'o'..=b'z')
            .any(|code| width(code) > 0.0);
        let is_prime: bool = (0.2..0.36).contains(&width(48));
        if !has_letters && (width(33) > 0.9 || near(106, 0.278) || is_prime) {
            Self::MathSymbols
        } else if near(34, 0.466) || near(15, 0.406) || near(21, 0.583) {
            Self::MathItalic
        } else {
            Self::Text
        }
    }

    pub fn shows(self, code: u8) -> String {
        let text: &str = match (self, code) {
            (Self::MathSymbols, 0) => "−",
            (Self::MathSymbols, 15) | (Self::Text, 136) => "•",
            (Self::MathSymbols, 33) => "→",
            (Self::MathSymbols, 41) => "⇒",
            (Self::MathSymbols, 48) => "'",
            (Self::MathSymbols, 102) => "{",
            (Self::MathSymbols, 103) => "}",
            (Self::MathSymbols, 106) => "|",
            (Self::MathSymbols, _) => return LOST.into(),
            (Self::MathItalic, 15 | 34) => "ε",
            (Self::MathItalic, 21) => "λ",
            (Self::MathItalic, 58) => ".",
            (Self::MathItalic, 59) => ",",
            (Self::Text, 16 | 17) => "\"",
            (Self::Text, 21 | 22) => "–",
            (Self::Text, 27) => "ff",
            (Self::Text, 12 | 28) => "fi",
            (Self::Text, 13 | 29) => "fl",
            (Self::Text, 30) => "ffi",
            (_, 33..=126) | (Self::Text, 192..) => return char::from(code).into(),
            _ => return LOST.into(),
        };
        text.to_owned()
    }
}

/// Whether `text` is a piece of a tall bracket. The pieces stand on no line of the text beside them.
pub(super) fn is_bracket_piece(text: &str) -> bool {
    text.starts_with(|it| matches!(it, '\u{239B}'..='\u{23AD}' | '\u{F8EB}'..='\u{F8FE}'))
}

/// 1 for the glyph that starts a tall left brace, -1 for a right one, and else 0.
pub(super) fn tall_brace(name: &str, text: &str) -> i32 {
    let is_start = |side: &str| {
        let size: Option<&str> = name.strip_prefix(side);
        size.is_some_and(|it| matches!(it, "tp" | "Big" | "bigg" | "Bigg"))
    };
    let is_left: bool = is_start("braceleft") || matches!(text, "⎧" | "\u{F8F1}");
    let is_right: bool = is_start("braceright") || matches!(text, "⎫" | "\u{F8FC}");
    i32::from(is_left) - i32::from(is_right)
}

/// The combining form of an accent that TeX prints over a glyph.
pub(super) fn combining(text: &str) -> Option<char> {
    Some(match text {
        "`" => '\u{300}',
        "´" => '\u{301}',
        "ˆ" => '\u{302}',
        "˜" => '\u{303}',
        "¯" | "ˉ" => '\u{304}',
        "˙" => '\u{307}',
        "¨" => '\u{308}',
        "ˇ" => '\u{30C}',
        "¸" => '\u{327}',
        _ => return None,
    })
}

/// Outside maths, TeX's default fonts print `<`, `>` and `|` as `¡`, `¿` and `—`. Gives a rule as it
/// was typed, if that differs.
pub(super) fn as_typed(line: &str) -> Option<String> {
    let is_prose = |word: &str| {
        let is_word: bool = word.len() > 3 && word.chars().all(char::is_lowercase);
        is_word && word.contains(['e', 'i', 'o', 'u']) && !word.starts_with("eps")
    };
    let is_in_sentence = |after: &str| after.split(' ').any(is_prose);
    let typed: String = line.replace('¡', "<").replace('¿', ">");
    let has_bars: bool = typed
        .split_once('—')
        .is_some_and(|(_, after)| !is_in_sentence(after));
    let typed: String = if has_bars {
        typed.replace('—', "|")
    } else {
        typed
    };
    (typed != line && (holds_arrow(&typed) || typed.starts_with("| "))).then_some(typed)
}

#[cfg(test)]
mod tests {
    use super::as_typed;

    #[test]
    fn bars_and_angles_typed_outside_maths() {
        assert_eq!(as_typed("S -¿ AB — aab").unwrap(), "S -> AB | aab");
        assert_eq!(as_typed("S → AB — nothing else"), None);
        assert_eq!(as_typed("A — B"), None);
    }
}
