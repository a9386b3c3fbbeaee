//! Bytes to text, whatever saved them.

use std::cmp::Reverse;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE,
    WINDOWS_1251, WINDOWS_1252, WINDOWS_1253,
};

use super::Unreadable;
use crate::grammar::signs::holds_arrow;

/// Bytes from which an encoding is told.
const SAMPLE_BYTES: usize = 64 << 10;
/// What a grammar may hold beyond ASCII. An encoding that yields these is likely the right one.
const NOTATION: &str = "→⇒⟶εϵλΛ∈∣｜－＞₀₁₂\u{a0}\u{3000}–—‘’“”′•";
/// How the UTF-8 of common notation looks once it is mistaken for a code page.
const MOJIBAKE: [(&Encoding, &[&str]); 3] = [
    (
        WINDOWS_1252,
        &[
            "â†", "â\u{86}", "â‡", "âŸ", "âˆ", "â‚", "â€", "Îµ", "Ïµ", "Î»", "Î›", "Â\u{a0}",
            "ï»¿", "Ã¢â", "ÃŽÂ",
        ],
    ),
    (MACINTOSH, &["‚Üí", "Œµ", "Œª"]),
    (WINDOWS_1251, &["в†’", "Оµ"]),
];

/// Text, and how sure its decoding is.
#[derive(Debug, Default)]
pub(crate) struct Decoded {
    pub text: String,
    pub assumptions: Vec<String>,
    /// The encoding that was guessed, if a rule has characters that depend on it.
    pub unsure_encoding: Option<&'static str>,
}

/// Decodes a text file and ends every line with `\n`.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Unreadable> {
    decode_with_notes(bytes).map(|decoded| decoded.text)
}

/// Like [`decode`], and says what was guessed.
pub(crate) fn decode_with_notes(bytes: &[u8]) -> Result<Decoded, Unreadable> {
    let mut decoded: Decoded = Decoded::default();
    let text: String = match decode_wide(bytes) {
        Some(text) => text,
        None => decode_narrow(bytes, &mut decoded)?,
    };
    refuse_binary(text.trim_end_matches(['\0', '\x1a']).as_bytes())?;
    decoded.text = tidy(repair_mojibake(text, &mut decoded.assumptions));
    if decoded.text.trim().is_empty() {
        return Err(Unreadable::Empty);
    }
    Ok(decoded)
}

/// Decodes UTF-16 and UTF-32, told by a byte order mark or by where the zero bytes fall.
fn decode_wide(bytes: &[u8]) -> Option<String> {
    let utf32 = |unit: fn([u8; 4]) -> u32| -> Option<String> {
        let units: &[[u8; 4]] = bytes.as_chunks().0;
        units.iter().map(|&it| char::from_u32(unit(it))).collect()
    };
    let utf16 = |encoding: &'static Encoding| Some(encoding.decode(bytes).0.into_owned());
    match bytes {
        [_, _, 0, 0, _, _, _, 0, ..] if bytes[0] | bytes[1] != 0 => utf32(u32::from_le_bytes),
        [0, 0, _, _, 0, _, _, _, ..] => utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => utf16(UTF_16LE),
        _ => {
            let sample: &[u8] = without_padding(sample(bytes));
            let zeros = |from: usize| -> usize {
                let half = sample.iter().skip(from).step_by(2);
                half.filter(|&&byte| byte == 0).count()
            };
            let (even, odd): (usize, usize) = (zeros(0), zeros(1));
            let is_wide: bool = even.max(odd) > (sample.len() / 16).max(even.min(odd) * 4);
            is_wide.then(|| utf16(if odd > even { UTF_16LE } else { UTF_16BE }))?
        }
    }
}

fn decode_narrow(bytes: &[u8], notes: &mut Decoded) -> Result<String, Unreadable> {
    let bytes: &[u8] = without_padding(bytes);
    if let Ok(text) = str::from_utf8(bytes) {
        return Ok(text.to_owned());
    }
    refuse_binary(bytes)?;
    let encoding: &'static Encoding = match declared_encoding(bytes) {
        Some(declared) if declared != UTF_8 => return Ok(decode_as(declared, bytes)),
        _ => guess_encoding(sample(bytes)),
    };
    let (text, name): (String, &str) = (decode_as(encoding, bytes), encoding.name());
    notes.assumptions.push(format!(
        "The file is not valid Unicode text, so its encoding was guessed: {name}."
    ));
    if count_in_rules(&text, |it| !NOTATION.contains(it)) > 0 {
        notes.unsure_encoding = Some(name);
    }
    Ok(text)
}

/// In UTF-8, stray bytes count as Windows-1252: two editors have had a hand in the file.
fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> String {
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0.into_owned();
    }
    let mut text: String = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// The encoding named by an XML declaration or an HTML `<meta>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head: String = String::from_utf8_lossy(&bytes[..bytes.len().min(2048)]).to_lowercase();
    let tag: &str = head.split('<').find(|tag| {
        (tag.starts_with("?xml") && tag.contains("encoding="))
            || (tag.starts_with("meta") && tag.contains("charset="))
    })?;
    let (_, value): (&str, &str) = tag.split_once("encoding=").or(tag.split_once("charset="))?;
    let mut words = value.split(['"', '\'', ' ', ';', '>', '/']);
    let label: &str = words.find(|word| !word.is_empty())?;
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}

/// A detector knows prose, but a grammar may have a single byte beyond ASCII. So its guess stands
/// only if no other encoding makes better sense of the rules.
fn guess_encoding(sample: &[u8]) -> &'static Encoding {
    let mut detector: EncodingDetector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let detected: &'static Encoding = detector.guess(None, Utf8Detection::Deny);
    let sense = |encoding: &&'static Encoding| {
        let text: String = decode_as(encoding, sample);
        let arrows: usize = text.matches('→').count();
        let notation: usize = count_in_rules(&text, |it| NOTATION.contains(it)) + 8 * arrows;
        let leftovers = || Reverse(count_in_rules(&text, |it| !NOTATION.contains(it)));
        (notation, (notation > 0).then(leftovers))
    };
    // Of equals the last wins.
    let candidates: [&'static Encoding; 10] = [
        MACINTOSH,
        BIG5,
        EUC_KR,
        EUC_JP,
        GBK,
        SHIFT_JIS,
        WINDOWS_1253,
        UTF_8,
        WINDOWS_1252,
        detected,
    ];
    candidates.into_iter().max_by_key(sense).unwrap_or(detected)
}

/// Counts the `wanted` characters beyond ASCII on lines that hold an arrow.
fn count_in_rules(text: &str, wanted: impl Fn(char) -> bool) -> usize {
    text.split(['\n', '\r'])
        .filter(|line| holds_arrow(line))
        .flat_map(str::chars)
        .filter(|&it| !it.is_ascii() && wanted(it))
        .count()
}

fn repair_mojibake(mut text: String, assumptions: &mut Vec<String>) -> String {
    if text.is_ascii() {
        return text;
    }
    // Text can be garbled twice over.
    for _ in 0..2 {
        let is_garbled = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
        let Some((encoding, _)) = MOJIBAKE.iter().find(|(_, signs)| is_garbled(signs)) else {
            break;
        };
        text = text
            .split_inclusive(|it: char| it.is_ascii())
            .map(|run| ungarble(run, encoding).unwrap_or_else(|| run.to_owned()))
            .collect();
        let note: String = format!(
            "Characters garbled by reading UTF-8 as {} were restored.",
            encoding.name()
        );
        if !assumptions.contains(&note) {
            assumptions.push(note);
        }
    }
    text
}

fn ungarble(run: &str, encoding: &'static Encoding) -> Option<String> {
    let latin1: Option<Vec<u8>> = run.chars().map(|it| u8::try_from(it).ok()).collect();
    let bytes: Vec<u8> = match (encoding.encode(run), latin1) {
        ((bytes, _, false), _) => bytes.into_owned(),
        (_, latin1) => latin1?,
    };
    String::from_utf8(bytes).ok()
}

/// Makes line ends `\n`, and drops byte order marks and end-of-file padding.
fn tidy(text: String) -> String {
    const BREAKS: [char; 6] = ['\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];
    if !text.contains(|it| BREAKS.contains(&it) || matches!(it, '\u{feff}' | '\0' | '\x1a')) {
        return text;
    }
    text.trim_end_matches(['\0', '\x1a'])
        .replace('\u{feff}', "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace(BREAKS, "\n")
}

fn refuse_binary(bytes: &[u8]) -> Result<(), Unreadable> {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
    let controls: usize = sample(bytes).iter().filter(is_control).count();
    if bytes.contains(&0) || controls > 1 + sample(bytes).len() / 50 {
        return Err(Unreadable::new("the file holds binary data, not text"));
    }
    Ok(())
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

fn without_padding(bytes: &[u8]) -> &[u8] {
    let last: Option<usize> = bytes.iter().rposition(|byte| !matches!(byte, 0 | 0x1A));
    &bytes[..last.map_or(0, |last| last + 1)]
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "S → a S b | ε\nA → a\n";

    #[test]
    fn unicode_with_and_without_a_mark() {
        for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
            let files: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_le_bytes())
                    .collect(),
                text.chars()
                    .flat_map(|c| u32::from(c).to_be_bytes())
                    .collect(),
            ];
            for bytes in files {
                assert_eq!(decode(&bytes).unwrap(), CLEAN);
            }
        }
    }

    #[test]
    fn code_pages_are_told_by_the_notation() {
        for (encoding, text) in [
            (SHIFT_JIS, CLEAN),
            (GBK, CLEAN),
            (EUC_KR, CLEAN),
            (EUC_KR, "S -> aSb | ε\n"),
            (EUC_JP, CLEAN),
            (BIG5, CLEAN),
            (WINDOWS_1253, "S -> aSb | ε\n"),
            (WINDOWS_1252, "Lösung für Aufgabe 3\nS\u{a0}–> ‘a’\n"),
            (WINDOWS_1251, "Решение задачи номер три\nS -> a\n"),
            (MACINTOSH, "S\u{a0}-> “a”\n"),
        ] {
            let decoded = decode_with_notes(&encoding.encode(text).0).unwrap();
            assert_eq!(decoded.text, text, "{}", encoding.name());
            assert_eq!(
                (decoded.assumptions.len(), decoded.unsure_encoding),
                (1, None)
            );
        }
    }

    #[test]
    fn a_guess_that_touches_a_rule_is_a_doubt() {
        assert!(
            decode_with_notes(b"S -> \xC4 B")
                .unwrap()
                .unsure_encoding
                .is_some()
        );
    }

    #[test]
    fn a_declared_encoding_is_no_guess() {
        let decoded = decode_with_notes(b"<meta charset=iso-8859-7>\xE1").unwrap();
        assert!(decoded.text.ends_with('α') && decoded.assumptions.is_empty());
    }

    #[test]
    fn a_stray_byte_does_not_spoil_utf8() {
        let bytes = [b"Jos\xE9\n", CLEAN.as_bytes()].concat();
        assert_eq!(decode(&bytes).unwrap(), format!("José\n{CLEAN}"));
    }

    #[test]
    fn mojibake_is_restored() {
        let once = decode_as(WINDOWS_1252, CLEAN.as_bytes());
        let twice = decode_as(WINDOWS_1252, once.as_bytes());
        for garbled in [once, twice, decode_as(MACINTOSH, CLEAN.as_bytes())] {
            assert_eq!(decode(garbled.as_bytes()).unwrap(), CLEAN);
        }
    }

    #[test]
    fn line_ends_and_padding() {
        let text = "a\rb\r\nc\r\r\nd\u{85}e\u{2028}f\x1a\0\0\0";
        assert_eq!(decode(text.as_bytes()).unwrap(), "a\nb\nc\nd\ne\nf");
    }

    #[test]
    fn junk_and_nothing() {
        assert_eq!(
            decode(b" \r\n").unwrap_err().to_string(),
            "the file is empty"
        );
        let junk: Vec<u8> = (0..=255).collect();
        assert!(decode(&junk).unwrap_err().to_string().contains("binary"));
    }
}
