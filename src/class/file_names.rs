//! A file name per student that is safe on any disk and is nobody else's.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use crate::limits;
use crate::lms::names::fold;

const WINDOWS_DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "conin$", "conout$"];

/// A stem for each key. A key that is safe keeps its spelling where it can; others get `~2`, `~3`.
pub(crate) fn unique_stems(keys: &[&str]) -> Vec<String> {
    let mut stems: Vec<String> = keys.iter().map(|key| safe_stem(key)).collect();
    let mut taken: HashSet<String> = HashSet::new();
    let unplaced: Vec<usize> = (0..keys.len())
        .filter(|&at| stems[at] != keys[at] || !taken.insert(fold(keys[at])))
        .collect();
    let mut last_counter: HashMap<String, usize> = HashMap::new();
    for at in unplaced {
        let wanted: String = stems[at].clone();
        let counter: &mut usize = last_counter.entry(fold(&wanted)).or_insert(1);
        while !taken.insert(fold(&stems[at])) {
            *counter += 1;
            stems[at] = format!("{wanted}~{counter}");
        }
    }
    stems
}

fn safe_stem(key: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || "/\\:*?\"<>|".contains(letter);
    let mut stem: String = String::new();
    for letter in key.nfc() {
        if stem.len() + letter.len_utf8() > limits::FILE_STEM_BYTES {
            break;
        }
        let hides: bool = stem.is_empty() && letter == '.';
        stem.push(if hides || is_forbidden(letter) {
            '_'
        } else {
            letter
        });
    }
    if stem.is_empty() || is_windows_device(&stem) {
        stem.insert(0, '_');
    }
    stem
}

fn is_windows_device(stem: &str) -> bool {
    let name: String = fold(stem.split('.').next().unwrap_or_default().trim_end());
    WINDOWS_DEVICES.contains(&name.as_str())
        || matches!(name.as_bytes(), [b'c', b'o', b'm', last] | [b'l', b'p', b't', last] if last.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn clashes_are_numbered_and_dangers_removed() {
        let keys = [
            "Ann",
            "ann",
            "ann~2",
            "a:b",
            "a_b",
            "../x",
            "NUL.old",
            "com1",
            "Zoe\u{308}",
            "Zoë",
        ];
        let stems = [
            "Ann", "ann~3", "ann~2", "a_b~2", "a_b", "_._x", "_NUL.old", "_com1", "Zoë~2", "Zoë",
        ];
        assert_eq!(unique_stems(&keys), stems);
    }

    proptest! {
        #[test]
        fn stems_never_clash(keys in prop::collection::vec("(é{100})?[aA~2_:./ßs]{0,3}", 0..30)) {
            let stems = unique_stems(&keys.iter().map(String::as_str).collect::<Vec<_>>());
            let folded: HashSet<String> = stems.iter().map(|stem| fold(stem)).collect();
            prop_assert_eq!(folded.len(), keys.len());
            prop_assert!(stems.iter().all(|stem| stem.len() < 130 && !stem.contains('/')));
        }
    }
}
