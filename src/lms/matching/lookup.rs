//! Rows of a gradebook, by id and by name.

use std::collections::{BTreeSet, HashMap};

use crate::lms::names::{id_key, words};

/// Rows by id, whatever a spreadsheet did to its case and zeros.
#[derive(Default)]
pub(super) struct IdLookup(HashMap<String, BTreeSet<usize>>);

impl IdLookup {
    pub fn add(&mut self, id: &str, row: usize) {
        if !id.is_empty() {
            self.0.entry(id_key(id)).or_default().insert(row);
        }
    }

    pub fn get(&self, id: &str) -> Vec<usize> {
        self.0
            .get(&id_key(id))
            .into_iter()
            .flatten()
            .copied()
            .collect()
    }
}

/// Rows by the letters of a name. A file's name may have lost or gained gaps between them, but gaps
/// do not move: `annali` fits both Ann Ali and Anna Li, and `ann_ali` only one of them.
#[derive(Default)]
pub(super) struct NameLookup(HashMap<String, Vec<(Gaps, usize)>>);

/// Where in the letters each word ends.
type Gaps = BTreeSet<usize>;

impl NameLookup {
    pub fn add(&mut self, words: &[String], row: usize) {
        if !words.is_empty() {
            self.0
                .entry(words.concat())
                .or_default()
                .push((gaps(words), row));
        }
    }

    pub fn get(&self, name: &str) -> Vec<usize> {
        let words: Vec<String> = words(name);
        let own: Gaps = gaps(&words);
        let fitting = (self.0.get(&words.concat()).into_iter().flatten())
            .filter(|(gaps, _)| gaps.is_subset(&own) || gaps.is_superset(&own));
        Vec::from_iter(fitting.map(|&(_, row)| row).collect::<BTreeSet<usize>>())
    }
}

fn gaps(words: &[String]) -> Gaps {
    let ends = words.iter().scan(0, |end: &mut usize, word| {
        *end += word.len();
        Some(*end)
    });
    ends.collect()
}
