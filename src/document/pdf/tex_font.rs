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
        "summationtext" | "summationdisplay" => "∑",
        "producttext" | "productdisplay" => "∏",
        "uniontext" | "uniondisplay" => "⋃",
        "intersectiontext" | "intersectiondisplay" => "⋂",
        "visiblespace" => "␣",
        "square" | "squaresolid" => "□",
        // The stroke that makes `\mapsto` of an arrow.
        "mapsto" => "",
        _ => return None,
    })
}

/// The slope of a glyph in a font of lines and arrows, as in `\cancel`; 0 where it is no plain line.
pub(super) fn slope(font: &str, code: u32) -> Option<f32> {
    let is_among = |names: [&str; 2]| names.iter().any(|it| font.starts_with(it));
    let (across, up): (u32, u32) = (code % 64 / 8 + 1, code % 8 + 1);
    if is_among(["LINE10", "LINEW10"]) && across.max(up) <= 6 {
        return Some(up as f32 / across as f32);
    }
    (is_among(["LINE10", "LINEW10"]) || is_among(["LCIRCLE", "XY"])).then_some(0.0)
}

/// Whether these widths, in ems, are those of TeX's bold text font.
pub(super) fn has_bold_widths(width: impl Fn(u8) -> f32) -> bool {
    let letters: [(u8, f32); 5] = [
        (b'e', 0.5),
        (b'o', 0.55),
        (b'a', 0.54),
        (b'n', 0.61),
        (b'1', 0.55),
    ];
    let mut used = letters.iter().filter(|it| width(it.0) > 0.0).peekable();
    used.peek().is_some()
        && used.all(|&(code, least)| width(code) > least)
        && width(b'e') != width(b'n')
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

/// What stands for a piece of a built-up bracket. Those of a level brace are left out.
pub(super) fn piece(name: &str) -> Option<&'static str> {
    match name {
        "bracelefttp" => Some("⎧"),
        "bracerighttp" => Some("⎫"),
        "braceex" | "braceleftmid" | "bracerightmid" | "braceleftbt" | "bracerightbt" => Some("⎪"),
        "vextendsingle" => Some("|"),
        _ => name.starts_with("bracehtip").then_some(""),
    }
}

/// TeX's large signs hang from their own baseline, this many ems above that of the text.
pub(super) fn depth(name: &str) -> f32 {
    const DEPTHS: [(&str, f32); 6] = [
        ("big", 0.81),
        ("Big", 1.11),
        ("bigg", 1.41),
        ("Bigg", 1.71),
        ("text", 0.75),
        ("display", 0.95),
    ];
    let found = DEPTHS.iter().find(|(size, _)| name.ends_with(size));
    found.map_or(0.0, |(_, depth)| *depth)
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
