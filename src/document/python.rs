//! Grammars inside the strings of a Python program, as NLTK takes them.

use super::plain;
use crate::document::source::{Extracted, Source};
use crate::grammar::signs::holds_arrow;

const LONG_QUOTES: [&str; 2] = ["\"\"\"", "'''"];

pub(super) fn recognises(source: &Source) -> bool {
    let is_call: bool = source.text.contains(".fromstring(") && !source.text.contains("```");
    source.extension == "py" || is_call
}

pub(super) fn read(source: &Source) -> Extracted {
    let text: &str = &unquote(source.text);
    plain::read(&Source { text, ..*source })
}

/// Takes the quotes, and the code beside them, off the strings. Each line keeps its place.
pub(super) fn unquote(code: &str) -> String {
    let mut text: String = String::new();
    let mut open: Option<&str> = None;
    let is_nltk: bool = code.contains(".fromstring(");
    for mut line in code.lines() {
        if open.is_none() && line.trim_start().starts_with("def ") {
            // The arrow of a return type makes no rule.
            line = line.split("->").next().unwrap_or(line);
        }
        if open.is_none() {
            // `S'''` is a name, not the start of a string.
            let opening: Option<(&str, &str)> = LONG_QUOTES.into_iter().find_map(|quote| {
                let (before, after): (&str, &str) = line.split_once(quote)?;
                let before: &str = before.strip_suffix(['r', 'f']).unwrap_or(before);
                (!before.ends_with(char::is_alphanumeric)).then_some((quote, after))
            });
            if let Some((quote, after)) = opening {
                (open, line) = (Some(quote), after.trim_start_matches('\\'));
            }
        }
        let is_in_string: bool = open.is_some();
        match open.map(|quote| line.rsplit_once(quote)) {
            Some(Some((inside, _))) => {
                text += inside;
                open = None;
            }
            Some(None) => text += line,
            None => text += &rules_in_short_strings(line).unwrap_or_else(|| line.to_owned()),
        }
        // To NLTK, a bar with nothing after it is the empty word.
        if is_nltk && is_in_string && text.trim_end_matches(' ').ends_with('|') {
            text += " ε";
        }
        text.push('\n');
    }
    text
}

/// The strings of `line` that hold rules, parted by tabs, unless an arrow stands outside them.
fn rules_in_short_strings(line: &str) -> Option<String> {
    let quote: char = line.chars().find(|it| matches!(it, '"' | '\''))?;
    let pieces: Vec<&str> = line.split(quote).collect();
    if pieces.len().is_multiple_of(2) || pieces.iter().step_by(2).any(|code| holds_arrow(code)) {
        return None;
    }
    let strings: Vec<&str> = pieces.into_iter().skip(1).step_by(2).collect();
    let has_rule: bool = strings.iter().any(|string| holds_arrow(string));
    has_rule.then(|| strings.join("\t").replace("\\n", "\t"))
}

#[cfg(test)]
mod tests {
    use super::super::tests::lines;

    #[test]
    fn a_last_bar_is_the_empty_word_to_nltk() {
        assert_eq!(
            lines("-", "CFG.fromstring('''\nS -> A B |\n''')"),
            ["S -> A B | ε"]
        );
    }

    #[test]
    fn quotes_and_calls_come_off() {
        let code = "g = CFG.fromstring(\"\"\"S -> A B\nA -> 'a'\"\"\")\nh = [\"B -> b\\nC -> c\"]";
        assert_eq!(lines("-", code), ["S -> A B", "A -> 'a'", "B -> b\tC -> c"]);
    }
}
