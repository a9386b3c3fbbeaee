//! What `compare` says of two grammars.

use super::text::{GREEN, RED, StyledText};
use super::{derivation, note};
use crate::grade::assessment::Derivation;
use crate::grammar::{Grammar, Word};
use crate::language::verdict::Verdict;

pub(crate) struct Comparison<'a> {
    pub names: [String; 2],
    /// The second has the terminals of both.
    pub grammars: [&'a Grammar; 2],
    pub verdict: Verdict,
}

pub(crate) fn render(comparison: &Comparison<'_>) -> String {
    let mut out: StyledText = StyledText::new(true);
    let style = if comparison.verdict.is_equal() {
        GREEN
    } else {
        RED
    };
    out.styled(
        style.bold(),
        &format!("The languages are {}.", note::strength(&comparison.verdict)),
    );
    let difference = &comparison.verdict.difference;
    let spell = |word: &Word| comparison.grammars[1].word_text(word);
    for (side, words) in [&difference.missing, &difference.extra]
        .into_iter()
        .enumerate()
        .filter(|entry| !entry.1.is_empty())
    {
        out.heading(&format!("Only in {}", comparison.names[side]));
        words.iter().for_each(|word| out.indented(&spell(word)));
        if let Some(found) = Derivation::new(comparison.grammars[side], &words[0]) {
            out.blank();
            out.indented(&derivation::steps(&found));
        }
    }
    out.finish()
}
