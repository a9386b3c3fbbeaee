//! The slow, plain comparison: textbook CYK on each word in turn.

use super::binary::Binary;
use super::compare::{Difference, EXAMPLES, LOOKAHEAD};
use super::cyk::{self, Table};
use crate::grammar::{Terminal, Word};
use crate::limits;

/// The longest length, up to `max_len`, to which the budget takes `binary`.
pub(crate) fn reach(binary: &Binary, letters: usize, max_len: usize) -> usize {
    let mut spent: u64 = 0;
    let affordable = |&length: &usize| {
        let words: u64 = (letters as u64).saturating_pow(length as u32);
        spent = spent.saturating_add(words.saturating_mul(cyk::cost(binary, length)));
        spent <= limits::WORD_BY_WORD_TESTS
    };
    (1..=max_len).take_while(affordable).count()
}

/// The terminals that occur in a word of either grammar.
pub(crate) fn alphabet(one: &Binary, other: &Binary) -> Vec<Terminal> {
    let mut alphabet: Vec<Terminal> = one
        .letters
        .iter()
        .chain(&other.letters)
        .map(|letter| letter.1)
        .collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    alphabet
}

/// Finds just what the chart finds, where its budget lasts.
pub(crate) fn compare(
    reference: &Binary,
    other: &Binary,
    counts_empty_word: bool,
    max_len: usize,
) -> Difference {
    let alphabet: Vec<Terminal> = alphabet(reference, other);
    // An answer may be several times the size of the reference and still has to get as far.
    let larger: &Binary = if other.size() > 8 * reference.size() {
        other
    } else {
        reference
    };
    let max_len: usize = reach(larger, alphabet.len(), max_len);
    let mut difference: Difference = Difference::default();
    let mut table: Table = Table::default();
    let mut test = |word: &[Terminal], difference: &mut Difference| {
        let examples: &mut Vec<Word> =
            match (table.parse(reference, word), table.parse(other, word)) {
                (true, false) => &mut difference.missing,
                (false, true) => &mut difference.extra,
                _ => return,
            };
        if examples.len() < EXAMPLES {
            examples.push(word.to_vec());
        }
    };
    if counts_empty_word {
        test(&[], &mut difference);
    }
    while difference.wants_more(max_len, LOOKAHEAD) {
        difference.checked_len += 1;
        for_each_word(
            &alphabet,
            &mut Vec::new(),
            difference.checked_len,
            &mut |word| test(word, &mut difference),
        );
    }
    difference
}

fn for_each_word(
    alphabet: &[Terminal],
    prefix: &mut Word,
    length: usize,
    visit: &mut impl FnMut(&[Terminal]),
) {
    if prefix.len() == length {
        return visit(prefix);
    }
    for &terminal in alphabet {
        prefix.push(terminal);
        for_each_word(alphabet, prefix, length, visit);
        prefix.pop();
    }
}
