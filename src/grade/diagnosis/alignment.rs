//! The answer's flat rules beside the expected ones: which are missing, and which are too many.
//!
//! The order of the steps leaves one trace in flat rules. Where rules are split before unit rules
//! are removed, a variable's right sides stand in its place. Matching allows for that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expected::Expected;
use super::fuel::Fuel;
use super::roles::Roles;
use super::rows::{Rows, spliced};
use super::unfold::{Unfolded, unfold};
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// In one rule, at most this many variables are taken to have given way to their right sides.
const MOST_EXPANSIONS: usize = 2;
/// Variables with one rule are replaced by its right side to this depth.
const DEEPEST_INLINING: usize = 3;

/// What one of the answer's flat rules is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RuleWorth {
    /// It is an expected rule, or one case of it.
    Fits,
    /// The given grammar allows it anyway, or the start has no use for it.
    Harmless,
    /// It has a variable that derives nothing.
    Dead,
    Extra,
}

pub(super) struct Alignment {
    pub unfolded: Vec<(Unfolded, RuleWorth)>,
    pub rows: Rows,
    /// The expected rules that the answer has.
    pub written: FxHashSet<Rule>,
    /// Those that it lacks, and cannot derive from its others either.
    pub missing: Vec<Rule>,
    /// Those of the missing ones of which it has some cases.
    pub patchy: FxHashSet<Rule>,
    pub extra: Vec<Rule>,
}

impl Alignment {
    pub fn new(expected: &Expected, answer: &Grammar, roles: &Roles, fuel: &Fuel) -> Option<Self> {
        let unfolded: Vec<Unfolded> = unfold(expected, answer, roles, fuel)?;
        let is_dead = |rule: &Rule| {
            (rule.variables()).any(|used| expected.live.get(used.index()) != Some(&true))
        };
        let living = || unfolded.iter().map(|it| &it.rule).filter(|it| !is_dead(it));
        let rows: Rows = Rows::new(expected.variables(), living());
        let matcher: Matcher<'_> = Matcher::new(expected, &rows, living(), fuel);
        let mut fitting: FxHashSet<&Rule> = FxHashSet::default();
        let (mut written, mut patchy): (FxHashSet<Rule>, FxHashSet<Rule>) = Default::default();
        let mut missing: Vec<Rule> = Vec::new();
        for rule in (expected.rules.iter()).filter(|it| roles.player(it.left).is_some()) {
            let mut cases: Vec<&Rule> = Vec::new();
            let is_covered: bool = matcher.covers(rule, MOST_EXPANSIONS, &mut cases);
            // A rule that is expected for its own sake is no sign of this one.
            cases.retain(|&case| case == rule || !expected.has(case));
            if is_covered && !cases.is_empty() {
                written.insert(rule.clone());
            } else if !is_covered
                && roles.is_compared(rule.left, expected)
                && !rows.derive(rule, fuel)
            {
                missing.push(rule.clone());
                patchy.extend((!cases.is_empty()).then(|| rule.clone()));
            }
            fitting.extend(cases);
        }
        let standing = |rule: &Rule| match () {
            () if is_dead(rule) => RuleWorth::Dead,
            () if fitting.contains(rule) => RuleWorth::Fits,
            () if !roles.is_compared(rule.left, expected) => RuleWorth::Harmless,
            () if is_allowed(expected, rule, fuel) => RuleWorth::Harmless,
            () => RuleWorth::Extra,
        };
        let standings: Vec<RuleWorth> = unfolded.iter().map(|it| standing(&it.rule)).collect();
        let unfolded: Vec<(Unfolded, RuleWorth)> = unfolded.into_iter().zip(standings).collect();
        let mut seen: FxHashSet<&Rule> = FxHashSet::default();
        let extra: Vec<Rule> = (unfolded.iter())
            .filter(|(it, standing)| *standing == RuleWorth::Extra && seen.insert(&it.rule))
            .map(|entry| entry.0.rule.clone())
            .collect();
        fuel.spend(4 * expected.rules.len())?;
        Some(Self {
            unfolded,
            rows,
            written,
            missing,
            patchy,
            extra,
        })
    }

    pub fn with(&self, standing: RuleWorth) -> impl Iterator<Item = &Unfolded> {
        let chosen = self.unfolded.iter().filter(move |it| it.1 == standing);
        chosen.map(|entry| &entry.0)
    }

    /// Whether the answer has this very flat rule, rightly or not.
    pub fn has(&self, rule: &Rule) -> bool {
        self.rows.of(rule.left).contains(&rule.right)
    }

    /// The answer's rule that this flat rule begins with.
    pub fn top_of(&self, rule: &Rule) -> Option<usize> {
        let mut all = self.unfolded.iter().map(|entry| &entry.0);
        all.find(|it| it.rule == *rule).map(Unfolded::top)
    }

    /// How well the answer matches: the higher, the better.
    pub fn merit(&self) -> isize {
        self.written.len() as isize - self.extra.len() as isize
    }

    /// Whether nothing that was right in `before` is wrong now, and no extra rule has come.
    pub fn is_no_worse_than(&self, before: &Self) -> bool {
        let was_extra: FxHashSet<&Rule> = before.extra.iter().collect();
        self.written.is_superset(&before.written)
            && self.extra.iter().all(|rule| was_extra.contains(rule))
    }
}

/// Whether the given grammar derives the rule, or all its cases for one of its variables.
fn is_allowed(expected: &Expected, rule: &Rule, fuel: &Fuel) -> bool {
    let in_all_cases = |(at, symbol): (usize, &Symbol)| {
        let case = |right: &Vec<Symbol>| Rule::new(rule.left, spliced(&rule.right, at, right));
        symbol.variable().is_some_and(|variable| {
            let mut cases = expected.rows.of(variable).iter().map(case);
            cases.all(|case| expected.rows.derive(&case, fuel))
        })
    };
    expected.rows.derive(rule, fuel) || rule.right.iter().enumerate().any(in_all_cases)
}

struct Matcher<'a> {
    expected: &'a Expected,
    rows: &'a Rows,
    fuel: &'a Fuel,
    /// The answer's flat rules, by what they are once variables with one rule are replaced.
    by_inlined: FxHashMap<Rule, Vec<&'a Rule>>,
}

impl<'a> Matcher<'a> {
    fn new(
        expected: &'a Expected,
        rows: &'a Rows,
        rules: impl Iterator<Item = &'a Rule>,
        fuel: &'a Fuel,
    ) -> Self {
        let mut matcher = Self {
            expected,
            rows,
            fuel,
            by_inlined: FxHashMap::default(),
        };
        for rule in rules {
            let key: Rule = matcher.inlined(rule);
            matcher.by_inlined.entry(key).or_default().push(rule);
        }
        matcher
    }

    /// What the student would put in a variable's place: their own rules for it, if they have any.
    fn rights(&self, variable: Variable) -> &'a [Vec<Symbol>] {
        match self.rows.of(variable) {
            [] => self.expected.rows.of(variable),
            own => own,
        }
    }

    fn inlined(&self, rule: &Rule) -> Rule {
        let mut inlined: Rule = Rule::new(rule.left, []);
        self.inline(&rule.right, DEEPEST_INLINING, &mut inlined.right);
        inlined
    }

    fn inline(&self, row: &[Symbol], depth: usize, out: &mut Vec<Symbol>) {
        let depth: usize = self.fuel.spend(row.len()).map_or(0, |()| depth);
        for &symbol in row {
            match symbol.variable().map(|variable| self.rights(variable)) {
                Some([only]) if depth > 0 && !only.contains(&symbol) => {
                    self.inline(only, depth - 1, out);
                }
                _ => out.push(symbol),
            }
        }
    }

    /// Whether the answer has `rule`, or all its cases for some variable. `cases` gets the
    /// answer's rules that show it, or else those that show a part.
    fn covers(&self, rule: &Rule, expansions: usize, cases: &mut Vec<&'a Rule>) -> bool {
        if let Some(found) = self.by_inlined.get(&self.inlined(rule)) {
            cases.extend(found);
            return true;
        }
        if expansions == 0 || self.fuel.is_spent() {
            return false;
        }
        for (at, symbol) in rule.right.iter().enumerate() {
            let rights = symbol.variable().map_or(&[][..], |it| self.rights(it));
            let mut lacking: usize = 0;
            for right in rights.iter().filter(|_| rights.len() > 1) {
                let case: Rule = Rule::new(rule.left, spliced(&rule.right, at, right));
                // Once one case is lacking, the others are only looked up.
                let deeper: usize = if lacking == 0 { expansions - 1 } else { 0 };
                lacking += usize::from(!self.covers(&case, deeper, cases));
                if lacking > 1 && expansions < MOST_EXPANSIONS {
                    break;
                }
            }
            if rights.len() > 1 && lacking == 0 {
                return true;
            }
        }
        false
    }
}
