//! Whether the name beside an id bears it out.

use std::collections::BTreeSet;

use crate::lms::names::words;

/// Whether two names are one person's, though one may have more parts, or another order.
pub(super) fn names_agree(one: &str, other: &str) -> bool {
    let parts = |name: &str| BTreeSet::from_iter(words(name));
    let is_within =
        |few: &str, many: &str| parts(few).len() > 1 && parts(few).is_subset(&parts(many));
    let unpunctuated =
        |name: &str| Vec::from_iter(name.split_whitespace().map(|part| words(part).concat()));
    let plain: Vec<String> = ascii_words(one);
    !words(one).is_empty() && unpunctuated(one) == unpunctuated(other)
        || is_within(one, other)
        || is_within(other, one)
        || plain == ascii_words(other)
            && (!plain.is_empty() || is_garbled(one) || is_garbled(other))
}

/// Whether both names can be compared, and share no word.
pub(super) fn names_clash(one: &str, other: &str) -> bool {
    let (one, other): (Vec<String>, Vec<String>) = (ascii_words(one), ascii_words(other));
    !one.is_empty() && !other.is_empty() && !one.iter().any(|word| other.contains(word))
}

/// Without the letters that a code page or a file system may have changed.
fn ascii_words(name: &str) -> Vec<String> {
    words(&name.replace(
        |letter: char| !(letter.is_ascii() || letter.is_whitespace()),
        "",
    ))
}

/// A wrong code page leaves question marks, or the pieces of boxes.
fn is_garbled(name: &str) -> bool {
    name.contains("??")
        || name.contains(|letter: char| matches!(letter, '\u{FFFD}' | '\u{2500}'..='\u{259F}'))
}
