//! What a listing defines and uses, which is what tells an answer from a part or a remark.

use rustc_hash::FxHashSet;

use super::parts::SHORT_HEADING;
use super::{Entry, Key, Listing, Spot, keys, lefts, line_range};
use crate::grammar::{Grammar, Rule};
use crate::locate::interpret::Draft;
use crate::locate::start::is_start_like;
use crate::locate::{Context, cues};

/// A listing, or several joined, with what is needed to weigh it.
#[derive(Clone)]
pub(super) struct Version<'a> {
    pub entries: Vec<Entry<'a>>,
    pub keys: FxHashSet<Key>,
    pub defines: FxHashSet<&'a str>,
    pub uses: FxHashSet<&'a str>,
    /// The variables with a rule like `A -> a` or `S -> ε`, and those with any other.
    pub lexical: FxHashSet<&'a str>,
    pub branching: FxHashSet<&'a str>,
    /// The rules that no normal form allows, by their left sides.
    pub rough: Vec<(&'a str, Spot)>,
    /// Rules that stand among the entries, but were rewritten further down.
    pub superseded: Vec<Spot>,
    /// Some left side is the task's start, or is named like a new one.
    pub has_start: bool,
    /// Most of its terminals, and at least two, are not the task's.
    pub is_foreign: bool,
    pub start: &'a str,
    /// The first of its listings, and that one's place among all.
    pub listing: &'a Listing<'a>,
    pub position: usize,
}

impl<'a> Version<'a> {
    /// `sketch` is a first reading of the listing.
    pub fn new(
        listing: &'a Listing<'a>,
        position: usize,
        sketch: Option<&'a Draft>,
        context: &Context<'_>,
    ) -> Self {
        let is_start = |entry: &Entry<'_>| {
            let name: &str = &entry.statement.left;
            name == context.task_start().unwrap_or("S") || is_start_like(name, context)
        };
        let mut version: Self = Self {
            entries: listing.entries.clone(),
            keys: keys(&listing.entries),
            defines: lefts(&listing.entries),
            uses: FxHashSet::default(),
            lexical: FxHashSet::default(),
            branching: FxHashSet::default(),
            rough: Vec::new(),
            superseded: Vec::new(),
            is_foreign: sketch.is_some_and(|sketch| is_foreign(&sketch.grammar, context)),
            has_start: listing.entries.iter().any(is_start),
            start: sketch.map_or("", |sketch| sketch.grammar.name(sketch.grammar.start)),
            listing,
            position,
        };
        if let Some(sketch) = sketch {
            for (rule, place) in sketch.grammar.rules.iter().zip(&sketch.places) {
                version.learn(&sketch.grammar, rule, place.spot());
            }
        }
        version
    }

    fn learn(&mut self, grammar: &'a Grammar, rule: &Rule, spot: Spot) {
        let left: &str = grammar.name(rule.left);
        self.uses
            .extend(rule.variables().map(|used| grammar.name(used)));
        if rule.letter().is_some() || (rule.right.is_empty() && rule.left == grammar.start) {
            self.lexical.insert(left);
        } else {
            self.branching.insert(left);
            self.rough
                .extend(rule.pair().is_none().then_some((left, spot)));
        }
    }

    pub fn lines(&self) -> String {
        line_range(&self.entries)
    }

    pub fn heading(&self) -> &str {
        &self.listing.heading
    }

    pub fn is_marked_final(&self) -> bool {
        cues::FINAL.is_in(self.heading())
    }

    /// Whether its heading opens like "Alternatively" or "or maybe".
    pub fn offers_choice(&self) -> bool {
        let words: Vec<&str> = self
            .heading()
            .split_whitespace()
            .take(SHORT_HEADING)
            .collect();
        let opening: String = words.join(" ");
        cues::ALTERNATIVE.is_in(&opening) && !cues::STEP.is_in(&opening)
    }

    pub fn in_normal_shape(&self) -> bool {
        self.rough.is_empty()
    }

    pub fn feeds(&self, other: &Self) -> bool {
        !self.defines.is_disjoint(&other.uses)
    }

    /// The variables that it uses and leaves to `other` to define.
    pub fn borrowed_from<'b>(&'b self, other: &'b Self) -> impl Iterator<Item = &'a str> + 'b {
        let undefined = self.uses.difference(&self.defines).copied();
        undefined.filter(|name| other.defines.contains(name))
    }

    pub fn is_closed(&self) -> bool {
        !self.uses.is_empty() && self.uses.is_subset(&self.defines)
    }

    pub fn is_whole(&self) -> bool {
        self.has_start || self.is_closed()
    }

    /// Whether some variable has the same rules in both. A listing of what changed has none such.
    pub fn repeats_a_row_of(&self, other: &Self) -> bool {
        let differing = self.keys.symmetric_difference(&other.keys);
        let changed: FxHashSet<&String> = differing.map(|key| &key.0).collect();
        self.keys.iter().any(|key| !changed.contains(&key.0))
    }

    /// With the rules of `later` added.
    pub fn followed_by(mut self, later: Self) -> Self {
        self.entries.extend(&later.entries);
        self.absorb(&later);
        self
    }

    /// With the rules of `earlier` added. Cheap where that is the smaller one.
    pub fn preceded_by(mut self, earlier: &Self) -> Self {
        self.entries.splice(..0, earlier.entries.iter().copied());
        self.absorb(earlier);
        (self.start, self.listing, self.position) =
            (earlier.start, earlier.listing, earlier.position);
        self
    }

    fn absorb(&mut self, other: &Self) {
        self.keys.extend(other.keys.iter().cloned());
        self.defines.extend(&other.defines);
        self.uses.extend(&other.uses);
        self.lexical.extend(&other.lexical);
        self.branching.extend(&other.branching);
        self.has_start |= other.has_start;
        self.rough.extend(&other.rough);
        self.superseded.extend(&other.superseded);
    }

    /// With the rules of `later` in place of all those with the same left side.
    pub fn corrected_by(mut self, later: Self) -> Self {
        let stays = |name: &str| !later.defines.contains(name);
        self.entries.retain(|entry| stays(&entry.statement.left));
        self.keys = keys(&self.entries);
        self.rough.retain(|rule| stays(rule.0));
        self.followed_by(later)
    }

    /// With the rules of `later` in place of the rough ones with the same left side.
    pub fn refined_by(mut self, later: Self) -> Self {
        let rewritten = self
            .rough
            .extract_if(.., |rule| later.defines.contains(rule.0));
        self.superseded.extend(rewritten.map(|rule| rule.1));
        self.followed_by(later)
    }
}

fn is_foreign(grammar: &Grammar, context: &Context<'_>) -> bool {
    let Some(alphabet) = context.terminals else {
        return false;
    };
    let symbols = grammar.rules.iter().flat_map(|rule| &rule.right);
    let used: FxHashSet<usize> = symbols
        .filter_map(|symbol| Some(symbol.terminal()?.index()))
        .collect();
    let foreign: usize = used
        .iter()
        .filter(|&&index| index >= alphabet.len())
        .count();
    foreign >= 2 && 2 * foreign > used.len()
}
