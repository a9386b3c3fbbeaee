//! The answer's flat rules beside the expected ones: which are missing, and which are too many.
//!
//! The order of the steps leaves one trace in flat rules. Where rules are split before unit rules
//! are removed, a variable's right sides stand in its place. Matching allows for that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::expected::Expected;
use super::fuel::Fuel;
use super::matching::Matching;
use super::rows::{Rows, is_permutation, spliced};
use super::unfold::{Unfolded, inlined, unfold};
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// In one rule, at most this many variables are taken to have given way to their right sides.
const MOST_EXPANSIONS: usize = 2;

/// How one of the answer's flat rules stands to the expected ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    /// It is an expected rule, or one case of it.
    Fits,
    /// The given grammar allows it anyway, or the start has no use for it.
    Harmless,
    /// It has a variable that derives nothing.
    Dead,
    Extra,
}

#[derive(Clone)]
pub(crate) struct Alignment {
    pub unfolded: Vec<(Unfolded, Standing)>,
    pub rows: Rows,
    /// The expected rules that the answer has.
    pub written: FxHashSet<Rule>,
    /// Those that it lacks, and cannot derive from its others either.
    pub missing: Vec<Rule>,
    /// Those of the missing ones of which it has some cases.
    pub patchy: FxHashSet<Rule>,
    pub extra: Vec<Rule>,
    /// The expected rules that it has only with a small fault, or in some of their cases.
    pub garbled: FxHashSet<Rule>,
    /// Those of them for which it has only a pair. Any pair is near some rule by chance.
    pub by_chance: FxHashSet<Rule>,
    /// How many different right sides of extra rules are not even near an expected one.
    pub strays: usize,
}

impl Alignment {
    pub fn new(
        expected: &Expected,
        answer: &Grammar,
        matching: &Matching,
        fuel: &Fuel,
    ) -> Option<Self> {
        let unfolded = unfold(expected, answer, matching, fuel)?;
        let is_dead = |rule: &Rule| {
            (rule.variables()).any(|used| expected.live.get(used.index()) != Some(&true))
        };
        let living = || unfolded.iter().map(|it| &it.rule).filter(|it| !is_dead(it));
        let rows = Rows::new(expected.variables(), living());
        let matcher = Matcher::new(expected, &rows, living(), fuel);
        let mut fitting: FxHashSet<&Rule> = FxHashSet::default();
        let (mut written, mut patchy): (FxHashSet<Rule>, FxHashSet<Rule>) = Default::default();
        let (mut missing, mut garbled) = (Vec::new(), FxHashSet::default());
        for rule in (expected.rules.iter()).filter(|it| matching.own(it.left).is_some()) {
            let mut cases: Vec<&Rule> = Vec::new();
            let is_covered = matcher.covers(rule, MOST_EXPANSIONS, &mut cases);
            // A rule that is expected for its own sake is no sign of this one.
            cases.retain(|&case| case == rule || !expected.has(case));
            if is_covered && !cases.is_empty() {
                written.insert(rule.clone());
            } else if !is_covered
                && matching.is_compared(rule.left, expected)
                && !rows.derive(rule, fuel)
            {
                missing.push(rule.clone());
                patchy.extend((!cases.is_empty()).then(|| rule.clone()));
                // `a a b b` is a case of `a S b` too, but is no sign of the rule.
                let has_variable = cases.iter().any(|it| it.variables().next().is_some());
                garbled.extend(has_variable.then(|| rule.clone()));
            }
            fitting.extend(cases);
        }
        let standing = |rule: &Rule| match () {
            () if is_dead(rule) => Standing::Dead,
            () if fitting.contains(rule) => Standing::Fits,
            () if !matching.is_compared(rule.left, expected) => Standing::Harmless,
            () if is_allowed(expected, rule, fuel) => Standing::Harmless,
            () => Standing::Extra,
        };
        let standings: Vec<Standing> = unfolded.iter().map(|it| standing(&it.rule)).collect();
        let unfolded: Vec<(Unfolded, Standing)> = unfolded.into_iter().zip(standings).collect();
        let mut seen: FxHashSet<&Rule> = FxHashSet::default();
        let extra: Vec<Rule> = (unfolded.iter())
            .filter(|(it, standing)| *standing == Standing::Extra && seen.insert(&it.rule))
            .map(|entry| entry.0.rule.clone())
            .collect();
        let (mut strays, mut by_pair) = (FxHashSet::default(), FxHashSet::default());
        for (Unfolded { rule, .. }, standing) in &unfolded {
            if matches!(standing, Standing::Extra | Standing::Dead) {
                let rights = expected.rows.of(rule.left);
                fuel.spend(rights.len())?;
                let near = rights
                    .iter()
                    .filter(|it| is_near(expected, &rows, &rule.right, it));
                let meant = near.map(|it| Rule::new(rule.left, &it[..]));
                let meant: Vec<Rule> = meant.filter(|it| !written.contains(it)).collect();
                strays.extend(
                    (meant.is_empty() && *standing == Standing::Extra).then_some(&rule.right),
                );
                match rule.right.len() > 2 || *standing == Standing::Dead {
                    true => garbled.extend(meant),
                    false => by_pair.extend(meant),
                }
            }
        }
        fuel.spend(4 * expected.rules.len())?;
        Some(Self {
            strays: strays.len(),
            by_chance: &by_pair - &garbled,
            garbled: &by_pair | &garbled,
            unfolded,
            rows,
            written,
            missing,
            patchy,
            extra,
        })
    }

    pub fn with(&self, standing: Standing) -> impl Iterator<Item = &Unfolded> {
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

    /// The expected rules that it has, less the extra ones.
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

/// Whether `written` is `meant` with one slip, or with its symbols in another order, or with
/// variables for terminals that have no rule or have that terminal as one.
fn is_near(expected: &Expected, rows: &Rows, written: &[Symbol], meant: &[Symbol]) -> bool {
    let stands_for = |(own, meant): (&Symbol, &Symbol)| match (own, meant) {
        (&Symbol::Variable(own), Symbol::Terminal(_)) => {
            own.index() >= expected.variables() || rows.of(own).iter().any(|it| it == &[*meant])
        }
        _ => own == meant,
    };
    let is_as_long = written.len() == meant.len();
    is_as_long && (written.iter().zip(meant).all(stands_for) || is_permutation(written, meant))
        || meant.len() > 2
            && written.len().abs_diff(meant.len()) <= 1
            && strsim::generic_damerau_levenshtein(written, meant) == 1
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
            let key = matcher.inlined(rule);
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
        let sole = |variable: Variable| match self.rights(variable) {
            [only] => Some(&only[..]),
            _ => None,
        };
        let right = inlined(&rule.right, sole);
        self.fuel.spend(right.len());
        Rule::new(rule.left, right)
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
                let case = Rule::new(rule.left, spliced(&rule.right, at, right));
                // Once one case is lacking, the others are only looked up.
                let deeper = if lacking == 0 { expansions - 1 } else { 0 };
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
