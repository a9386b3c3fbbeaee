//! What a listing defines and uses, which is what tells an answer from a scrap or a part.

use rustc_hash::FxHashSet;

use super::{Entry, Key, Listing, keys, lefts};
use crate::grammar::Grammar;
use crate::read::cues;

/// A listing, or several joined, with what is needed to weigh it.
#[derive(Clone)]
pub(super) struct Version<'a> {
    pub entries: Vec<Entry<'a>>,
    pub keys: FxHashSet<Key>,
    pub defines: FxHashSet<&'a str>,
    pub uses: FxHashSet<&'a str>,
    pub in_normal_shape: bool,
    pub heading: &'a str,
    /// Its place among the listings.
    pub position: usize,
}

impl<'a> Version<'a> {
    /// `sketch` is a first reading of the listing.
    pub fn new(listing: &'a Listing<'a>, position: usize, sketch: Option<&'a Grammar>) -> Self {
        let rules = || {
            sketch
                .into_iter()
                .flat_map(|sketch| sketch.rules.iter().map(move |rule| (sketch, rule)))
        };
        Self {
            entries: listing.entries.clone(),
            keys: keys(&listing.entries),
            defines: lefts(&listing.entries),
            uses: rules()
                .flat_map(|(sketch, rule)| rule.variables().map(|used| sketch.name(used)))
                .collect(),
            in_normal_shape: rules().all(|(sketch, rule)| {
                let empty_start: bool = rule.right.is_empty() && rule.left == sketch.start;
                empty_start || rule.letter().is_some() || rule.pair().is_some()
            }),
            heading: &listing.heading,
            position,
        }
    }

    pub fn is_marked_final(&self) -> bool {
        cues::FINAL.is_in(self.heading)
    }

    pub fn feeds(&self, other: &Self) -> bool {
        self.defines.iter().any(|name| other.uses.contains(name))
    }

    pub fn is_closed(&self) -> bool {
        !self.uses.is_empty() && self.uses.is_subset(&self.defines)
    }

    /// With the rules of `later` added.
    pub fn followed_by(mut self, later: Self) -> Self {
        self.entries.extend(later.entries);
        self.keys.extend(later.keys);
        self.defines.extend(later.defines);
        self.uses.extend(later.uses);
        self.in_normal_shape &= later.in_normal_shape;
        self
    }

    /// With the rules of `later` in place of those with the same left side.
    pub fn corrected_by(mut self, later: Self) -> Self {
        self.entries
            .retain(|entry| !later.defines.contains(entry.statement.left.as_str()));
        self.followed_by(later)
    }
}
