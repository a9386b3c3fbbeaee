//! A diagnosis under way: the answer as far as it is mended, and what is still unexplained.

use rustc_hash::FxHashSet;

use super::clues::Clues;
use crate::grade::mistake::Mistake;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};
use crate::lineage::Lineage;
use crate::lineage::alignment::Alignment;
use crate::lineage::expected::Expected;
use crate::lineage::fuel::Fuel;
use crate::lineage::matching::Matching;
use crate::lineage::replay::{Bug, Replay};
use crate::lineage::rows::Rows;

/// Of the copies of a rule that a bug makes up, this share at least must be in the answer.
const LEAST_FOUND: f64 = 0.5;

pub(super) struct Inquiry<'a> {
    pub expected: &'a Expected,
    pub answer: &'a Grammar,
    pub clues: &'a Clues<'a>,
    pub fuel: &'a Fuel,
    /// The answer, with the mistakes in its helpers undone. Its rules keep their indices.
    pub draft: Grammar,
    pub matching: Matching,
    /// Of the draft.
    pub alignment: Alignment,
    /// What the student's conversion is taken to have done wrong, and what comes of it.
    pub bugs: Vec<Bug>,
    pub replay: Replay,
    /// Each with the missing and extra flat rules that it accounts for and that are not mended yet.
    pub mistakes: Vec<(Mistake, Vec<Rule>)>,
    explained: FxHashSet<Rule>,
    /// The given grammar with the student's names.
    names: Grammar,
}

/// A bug that agrees with the answer, and the unexplained differences that follow from it.
pub(super) struct SuspectedBug {
    pub bug: Bug,
    pub explains: Vec<Rule>,
    replay: Replay,
}

impl<'a> Inquiry<'a> {
    pub fn new(
        lineage: &Lineage<'a>,
        answer: &'a Grammar,
        clues: &'a Clues<'a>,
        fuel: &'a Fuel,
    ) -> Option<Self> {
        let Lineage {
            expected,
            matching,
            alignment,
        } = lineage.clone();
        let mut names = expected.given.clone();
        for (given, name) in expected.given.all_variables().zip(&mut names.variables) {
            let is_taken = |name: &str| {
                (answer.variable_named(name)).is_some_and(|it| !matching.is_helper(it))
            };
            match matching.own(given) {
                Some(own) => answer.name(own).clone_into(name),
                None if given != expected.given.start && is_taken(name) => name.push('\''),
                None => {}
            }
        }
        names.terminals.clone_from(&answer.terminals);
        Some(Self {
            alignment,
            replay: Replay::new(&expected.given, &[], fuel)?,
            draft: answer.clone(),
            bugs: Vec::new(),
            mistakes: Vec::new(),
            explained: FxHashSet::default(),
            expected,
            answer,
            clues,
            fuel,
            matching,
            names,
        })
    }

    pub fn align(&self, draft: &Grammar) -> Option<Alignment> {
        Alignment::new(self.expected, draft, &self.matching, self.fuel)
    }

    pub fn is_open(&self, difference: &Rule) -> bool {
        !self.explained.contains(difference)
    }

    pub fn open_missing(&self) -> impl Iterator<Item = &Rule> {
        self.alignment.missing.iter().filter(|it| self.is_open(it))
    }

    pub fn open_extra(&self) -> impl Iterator<Item = &Rule> {
        self.alignment.extra.iter().filter(|it| self.is_open(it))
    }

    /// The right sides that `left` should have, and does not have as they stand.
    pub fn unwritten(&self, left: Variable) -> impl Iterator<Item = Rule> {
        let rights = self.expected.rows.of(left).iter();
        rights
            .map(move |right| Rule::new(left, &right[..]))
            .filter(|rule| !self.alignment.written.contains(rule))
    }

    /// A mistake is named once: one that is part of a known one only adds to that.
    pub fn report(&mut self, mistake: Mistake, mut explains: Vec<Rule>) {
        self.explained.extend(explains.iter().cloned());
        let ensuing = self.ensuing(&explains);
        self.explained.extend(ensuing.iter().cloned());
        explains.extend(ensuing);
        match (self.mistakes.iter_mut()).find(|known| mistake.is_part_of(&known.0)) {
            Some(known) => {
                known.0.absorb(mistake);
                known.1.extend(explains);
            }
            None => self.mistakes.push((mistake, explains)),
        }
    }

    /// The extra rules that come of putting the made-up ones among `differences` in their
    /// variables' place, as removing a helper's unit rules does.
    fn ensuing(&self, differences: &[Rule]) -> Vec<Rule> {
        let made_up = || differences.iter().filter(|rule| !self.expected.has(rule));
        if made_up().next().and(self.open_extra().next()).is_none() {
            return Vec::new();
        }
        let rules = self.expected.rules.iter().chain(made_up());
        let rows = Rows::new(self.expected.variables(), rules);
        self.fuel.spend(4 * self.expected.rules.len());
        self.open_extra()
            .filter(|it| rows.derive(it, self.fuel))
            .cloned()
            .collect()
    }

    /// Of `bugs`, the first that explains the most.
    pub fn likeliest(&self, bugs: impl IntoIterator<Item = Bug>) -> Option<SuspectedBug> {
        self.open_missing().chain(self.open_extra()).next()?;
        let before: FxHashSet<&Rule> = self.replay.rules.iter().map(|it| &it.0).collect();
        let suspects = bugs
            .into_iter()
            .filter_map(|bug| self.suspect(bug, &before));
        suspects.reduce(
            |best, next| match next.explains.len() > best.explains.len() {
                true => next,
                false => best,
            },
        )
    }

    /// Returns what the bug explains, for the mistake that is to be reported.
    pub fn accept(&mut self, suspect: SuspectedBug) -> Vec<Rule> {
        self.bugs.push(suspect.bug);
        self.replay = suspect.replay;
        suspect.explains
    }

    /// None if the answer has a rule that the bug would have lost, or the bug explains nothing.
    fn suspect(&self, bug: Bug, before: &FxHashSet<&Rule>) -> Option<SuspectedBug> {
        let bugs: Vec<Bug> = self.bugs.iter().cloned().chain([bug.clone()]).collect();
        let replay = Replay::new(&self.expected.given, &bugs, self.fuel)?;
        let after: FxHashSet<&Rule> = replay.rules.iter().map(|it| &it.0).collect();
        let is_compared = |rule: &&&Rule| self.matching.is_compared(rule.left, self.expected);
        let made_up: Vec<&&Rule> = after.difference(before).filter(is_compared).collect();
        let rows = (!made_up.is_empty())
            .then(|| Rows::new(self.expected.variables(), after.iter().copied()));
        // Where rules were split first, a made-up rule may only be there as its cases.
        let still_gives = |rule: &Rule| rows.as_ref().is_some_and(|it| it.derive(rule, self.fuel));
        let mut lost = before.difference(&after).filter(is_compared);
        if lost.any(|&rule| self.alignment.written.contains(rule) && !still_gives(rule)) {
            return None;
        }
        let found = made_up.iter().filter(|it| self.alignment.has(it)).count();
        if (found as f64) < LEAST_FOUND * made_up.len() as f64 {
            return None;
        }
        // A variable that the bug leaves with no words may have been cleared away as useless.
        let live = analysis::generating(&replay.flat_rules(), self.expected.variables());
        let is_cleared = |it: Variable| !live[it.index()] && self.alignment.rows.of(it).is_empty();
        let is_lost = |rule: &&Rule| {
            before.contains(rule)
                && (!after.contains(rule) || rule.variables().chain([rule.left]).any(is_cleared))
        };
        let missing = self.open_missing().filter(is_lost);
        let extra = self
            .open_extra()
            .filter(|rule| after.contains(rule) || still_gives(rule));
        let explains: Vec<Rule> = missing.chain(extra).cloned().collect();
        (!explains.is_empty()).then_some(SuspectedBug {
            bug,
            explains,
            replay,
        })
    }

    pub fn name(&self, given: Variable) -> &str {
        self.names.name(given)
    }

    /// A given or flat rule, with the student's names.
    pub fn text(&self, rule: &Rule) -> String {
        Printer::new(&self.names).rule(rule)
    }

    pub fn row_text(&self, row: &[Symbol]) -> String {
        Printer::new(&self.names).symbols(row)
    }

    pub fn given_text(&self, source: usize) -> String {
        self.text(&self.expected.given.rules[source])
    }

    /// A label for the place where a rule is missing.
    pub fn lack(&self, missing: &Rule) -> String {
        format!("{} is missing", self.text(missing))
    }

    /// Where a missing rule belongs: at the rule that it is a variant of, or else at the first
    /// rule of its left side, or else at the start's.
    pub fn place_for(&self, missing: &Rule) -> Option<usize> {
        let whole = |&source: &usize| Rule::new(missing.left, self.expected.whole(source));
        let mut wholes = self.expected.sources(missing).iter().map(whole);
        let first_of = |own: Variable| self.answer.rules.iter().position(|it| it.left == own);
        let first_use = |own: Variable| self.answer.rules.iter().position(|it| it.uses(own));
        let own = self.matching.own(missing.left);
        (wholes.find_map(|rule| self.alignment.top_of(&rule)))
            .or_else(|| own.and_then(|own| first_of(own).or_else(|| first_use(own))))
            .or_else(|| first_of(self.answer.start))
    }

    /// Of the differences that a mistake explains, the one to show: a rule that is no copy.
    pub fn example<'r>(&self, differences: &'r [Rule]) -> Option<&'r Rule> {
        let is_copy = |rule: &&Rule| {
            let mut sources = self.expected.sources(rule).iter();
            !sources.any(|&source| self.expected.given.rules[source].left == rule.left)
        };
        differences.iter().min_by_key(is_copy)
    }
}
