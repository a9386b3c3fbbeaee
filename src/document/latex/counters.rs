//! The values of LaTeX's counters.

use std::iter::successors;

use rustc_hash::FxHashMap;

/// Each starts again when the one before it is stepped.
const SECTIONS: [&str; 6] = [
    "chapter",
    "section",
    "subsection",
    "subsubsection",
    "paragraph",
    "subparagraph",
];
const OTHERS: &str = "part enumi enumii enumiii enumiv question partno subpart choice equation";
/// The deepest heading that has a number, from 1 for a section.
pub(super) const NUMBERED_DEPTH: &str = "secnumdepth";

#[derive(Default)]
struct Counter {
    value: i64,
    /// The counter whose steps set this one back to 0.
    within: Option<String>,
    /// By the clock of [`Counters`], so that a step need not visit all that it sets back.
    set_at: usize,
    stepped_at: usize,
}

#[derive(Default)]
pub(super) struct Counters {
    by_name: FxHashMap<String, Counter>,
    clock: usize,
}

impl Counters {
    pub fn standard() -> Self {
        let mut counters: Self = Self::default();
        for name in SECTIONS.into_iter().chain(OTHERS.split(' ')) {
            counters.set(name, 0);
        }
        for pair in SECTIONS.windows(2) {
            counters.put_within(pair[1], pair[0]);
        }
        counters.set(NUMBERED_DEPTH, 3);
        counters
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn value(&self, name: &str) -> i64 {
        let Some(counter) = self.by_name.get(name) else {
            return 0;
        };
        let outer = successors(Some(counter), |it| self.by_name.get(it.within.as_ref()?));
        let is_set_back: bool =
            (outer.take(SECTIONS.len() + 1)).any(|it| it.stepped_at > counter.set_at);
        if is_set_back { 0 } else { counter.value }
    }

    pub fn set(&mut self, name: &str, value: i64) {
        self.clock += 1;
        let counter: &mut Counter = self.by_name.entry(name.to_owned()).or_default();
        (counter.value, counter.set_at) = (value, self.clock);
    }

    pub fn step(&mut self, name: &str) -> i64 {
        let value: i64 = self.value(name).saturating_add(1);
        self.set(name, value);
        self.by_name.entry(name.to_owned()).or_default().stepped_at = self.clock;
        value
    }

    pub fn put_within(&mut self, name: &str, outer: &str) {
        self.by_name.entry(name.to_owned()).or_default().within = Some(outer.to_owned());
    }
}
