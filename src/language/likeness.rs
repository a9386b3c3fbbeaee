//! How like the reference's language another one is, by the number of words at each length.

/// So many of the lengths that have words are looked at. Nearly every long word uses every rule,
/// so there a near miss looks like a far one.
const LENGTHS: usize = 10;

/// The words of one length: those that both grammars have, and those that either has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Census {
    pub length: usize,
    pub expected: f64,
    pub both: f64,
    pub either: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Likeness {
    /// The share of words in common, with each length counting the same.
    pub of_members: f64,
    /// The same for the words that are left out. A grammar for all words has none of those.
    pub of_others: f64,
    /// Whether the other grammar derives every word but perhaps ε.
    pub has_all_words: bool,
}

impl Likeness {
    pub fn new(counts: &[Census], terminals: usize) -> Self {
        let has_words = |census: &&Census| census.either > 0.0;
        let last: Option<&Census> = counts.iter().filter(has_words).take(LENGTHS).last();
        let near =
            || (counts.iter()).filter(|it| last.is_some_and(|last| it.length <= last.length));
        let all = |census: &Census| {
            (terminals as f64)
                .powi(census.length as i32)
                .max(census.either)
        };
        let lacks_none: bool = near().all(|it| it.expected == all(it));
        let others = near().map(|it| (all(it) - it.either, all(it) - it.both));
        let has_all = |it: &Census| it.length == 0 || it.both + it.either - it.expected == all(it);
        Self {
            of_members: mean_share(near().map(|it| (it.both, it.either))),
            of_others: if lacks_none { 1.0 } else { mean_share(others) },
            has_all_words: near().count() > 1 && near().all(has_all),
        }
    }

    /// From 0 to 1. Neither no words nor all words come near a language this way.
    pub fn share(self) -> f64 {
        self.of_members.min(self.of_others)
    }
}

fn mean_share(parts_and_wholes: impl Iterator<Item = (f64, f64)>) -> f64 {
    let shares = parts_and_wholes
        .filter(|it| it.1 > 0.0)
        .map(|it| it.0 / it.1);
    let (sum, count): (f64, f64) =
        shares.fold((0.0, 0.0), |(sum, count), it| (sum + it, count + 1.0));
    sum / count.max(1.0)
}
