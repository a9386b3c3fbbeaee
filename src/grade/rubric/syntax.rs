//! What TOML finds wrong with a rubric, in a teacher's words.

use super::check::{RubricFile, line_at};
use crate::notation::InputError;

const PLAINER: [(&str, &str); 5] = [
    (" field", " key"),
    ("unknown variant", "unknown value"),
    ("expected i64", "expected a whole number"),
    ("expected f64", "expected a number"),
    ("expected a sequence", "expected a list in brackets"),
];

/// Words that people reach for, and the ones that they mean but do not resemble.
const SYNONYMS: [(&str, &str); 8] = [
    ("total", "points"),
    ("marks", "points"),
    ("max_score", "points"),
    ("name", "title"),
    ("alphabet", "terminals"),
    ("rules", "grammar"),
    ("productions", "grammar"),
    ("length", "max_len"),
];

pub(super) fn problem(text: &str, error: &toml::de::Error) -> InputError {
    let message: &str = error.message();
    if message.starts_with("missing field `grammar`") {
        return InputError::general(
            "the rubric has no `grammar`; add one like: grammar = 'S -> a S b | ε'",
        );
    }
    let mut cause: String = PLAINER
        .iter()
        .fold(message.to_owned(), |text, (jargon, plain)| {
            text.replace(jargon, plain)
        });
    if let Some(advice) = advice_on_unknown_word(message) {
        cause = format!(
            "{}; {advice}",
            cause.split(", expected").next().unwrap_or_default()
        );
    } else if message.contains("escape") {
        cause += "; between ''' and ''' a backslash needs no escaping";
    } else if message.contains("expected `=`") && !text.contains("grammar") {
        cause += "; this does not look like a rubric, which comes first on the command line";
    }
    InputError {
        line: error.span().map(|span| line_at(text, span.start)),
        cause,
    }
}

fn advice_on_unknown_word(message: &str) -> Option<String> {
    // serde quotes the unknown word first, then the known ones.
    let mut quoted = message
        .strip_prefix("unknown")?
        .split('`')
        .skip(1)
        .step_by(2);
    let unknown: String = quoted.next()?.to_lowercase();
    let known: Vec<&str> = quoted.collect();
    let is_top_key = || {
        toml::from_str::<RubricFile>(&format!("{unknown:?} = []"))
            .is_err_and(|error| !error.message().starts_with("unknown"))
    };
    if message.starts_with("unknown field")
        && !known.contains(&"grammar")
        && !known.contains(&&*unknown)
        && is_top_key()
    {
        return Some("move it above the first line in square brackets".to_owned());
    }
    let likeness = |known: &&&str| {
        if SYNONYMS.contains(&(&unknown, known)) {
            u32::MAX
        } else {
            (1000.0 * strsim::jaro_winkler(&unknown, known)) as u32
        }
    };
    known
        .iter()
        .max_by_key(likeness)
        .map(|nearest| format!("did you mean `{nearest}`?"))
}
