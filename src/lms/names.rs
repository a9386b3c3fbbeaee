//! Comparing and showing names that people typed.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

use super::is_digits;

/// The same text for any two names that a disk, or a person, might take for one.
pub(crate) fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    // The trip through upper case joins ß with ss, and the two forms of sigma.
    name.nfkc()
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase)
        .flat_map(char::to_lowercase)
        .nfkc()
        .collect()
}

/// The same text for ids that differ in case, or in zeros that a spreadsheet drops or adds.
pub(crate) fn id_key(id: &str) -> String {
    let whole: &str = id.strip_suffix(".0").unwrap_or(id);
    if is_digits(whole) {
        format!("#{}", whole.trim_start_matches('0'))
    } else {
        fold(id)
    }
}

/// The folded words of a name, without punctuation.
pub(crate) fn words(name: &str) -> Vec<String> {
    fold(name)
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

/// A name as text that is safe on a terminal. Bytes that are not UTF-8, and characters that steer
/// the display, become `%XX`, so that different names stay different.
pub(crate) fn printable(name: &[u8]) -> String {
    fn escape(bytes: &[u8], shown: &mut String) {
        for byte in bytes {
            let _ = write!(shown, "%{byte:02X}");
        }
    }
    let mut shown: String = String::with_capacity(name.len());
    for chunk in name.utf8_chunks() {
        for letter in chunk.valid().chars() {
            if steers_display(letter) {
                escape(letter.encode_utf8(&mut [0; 4]).as_bytes(), &mut shown);
            } else {
                shown.push(letter);
            }
        }
        escape(chunk.invalid(), &mut shown);
    }
    shown
}

fn steers_display(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The last part of a path whose parts are joined by `/`.
pub(crate) fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// A path without its extension, and the extension in lower case (empty if there is none).
pub(crate) fn split_extension(path: &str) -> (&str, String) {
    match base_name(path).rsplit_once('.') {
        Some((stem, extension)) if !stem.is_empty() => (
            &path[..path.len() - extension.len() - 1],
            extension.to_lowercase(),
        ),
        _ => (path, String::new()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_joins_what_disks_join() {
        assert_eq!(fold("Zoe\u{308}"), fold("ZOË"));
        assert_eq!(fold("Weiß"), fold("WEISS"));
        assert_eq!(fold("ΣΑΣ"), fold("σας"));
        assert_ne!(fold("Zoë"), fold("Zoe"));
    }

    #[test]
    fn printable_names_stay_distinct() {
        assert_eq!(printable(b"Ren\xE9e\x1B[2J\n"), "Ren%E9e%1B[2J%0A");
        assert_eq!(printable("Zoë\u{202E}".as_bytes()), "Zoë%E2%80%AE");
    }

    #[test]
    fn only_the_last_part_has_an_extension() {
        assert_eq!(split_extension("a.b/c.TXT"), ("a.b/c", "txt".to_owned()));
        assert_eq!(split_extension("a.b/.c"), ("a.b/.c", String::new()));
    }
}
