//! Diffs of words and of rules, as lines that any renderer can colour.

use rustc_hash::{FxHashMap, FxHashSet};
use similar::{Algorithm, ChangeTag};

use crate::grade::assessment::Checks;
use crate::grade::fix::Fix;
use crate::grade::working::BadStep;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Word};

/// A row of a diff takes no further right side once it is this long.
const ROW_WIDTH: usize = 72;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Header,
    Same,
    Removed,
    Added,
}

impl Sign {
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Header => "",
            Self::Same => " ",
            Self::Removed => "-",
            Self::Added => "+",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DiffLine {
    pub sign: Sign,
    pub text: String,
}

fn header(text: impl Into<String>) -> DiffLine {
    DiffLine {
        sign: Sign::Header,
        text: text.into(),
    }
}

/// From the shortest words that should be generated to those that are. Empty if they agree.
pub(crate) fn of_words(grammar: &Grammar, checks: &Checks) -> Vec<DiffLine> {
    let difference = &checks.verdict.difference;
    if difference.is_empty() {
        return Vec::new();
    }
    let sorted = |own: &[Word]| {
        let mut words: Vec<&Word> = checks.shared_words.iter().chain(own).collect();
        words.sort_by_key(|word| (word.len(), *word));
        words
            .iter()
            .map(|word| grammar.word_text(word))
            .collect::<Vec<String>>()
    };
    let (expected, generated): (Vec<String>, Vec<String>) =
        (sorted(&difference.missing), sorted(&difference.extra));
    let mut lines: Vec<DiffLine> = vec![
        header("--- should be generated"),
        header("+++ is generated"),
    ];
    let operations = similar::capture_diff_slices(Algorithm::Myers, &expected, &generated);
    let changes = operations
        .iter()
        .flat_map(|it| it.iter_changes(&expected, &generated));
    lines.extend(changes.map(|change| DiffLine {
        sign: match change.tag() {
            ChangeTag::Equal => Sign::Same,
            ChangeTag::Delete => Sign::Removed,
            ChangeTag::Insert => Sign::Added,
        },
        text: change.value(),
    }));
    lines
}

/// The rules that the fix drops and adds.
pub(crate) fn of_fix(answer: &Grammar, fix: &Fix) -> Vec<DiffLine> {
    of_rules(answer, &fix.grammar)
}

/// From the last good listing to the first bad one.
pub(crate) fn of_step(step: &BadStep) -> Vec<DiffLine> {
    of_rules(&step.good, &step.grammar)
}

/// For each variable, a row of the right sides that go and a row of those that come.
fn of_rules(old: &Grammar, new: &Grammar) -> Vec<DiffLine> {
    let [old, new] = [old, new].map(|grammar| {
        let printer: Printer<'_> = Printer::new(grammar);
        let rules = grammar.rows().into_iter().flat_map(|row| row.1);
        let sides = rules.map(|rule| (grammar.name(rule.left), printer.symbols(&rule.right)));
        sides.collect::<Vec<(&str, String)>>()
    });
    let mut order: FxHashMap<&str, usize> = FxHashMap::default();
    for (left, _) in old.iter().chain(&new) {
        let next: usize = order.len();
        order.entry(left).or_insert(next);
    }
    let mut changed: Vec<(Sign, &(&str, String))> = Vec::new();
    for (sign, own, other) in [(Sign::Removed, &old, &new), (Sign::Added, &new, &old)] {
        let shared: FxHashSet<&(&str, String)> = other.iter().collect();
        changed.extend(
            own.iter()
                .filter(|it| !shared.contains(it))
                .map(|it| (sign, it)),
        );
    }
    changed.sort_by_key(|(_, rule)| order[rule.0]);
    let mut lines: Vec<DiffLine> = Vec::new();
    let mut row: Option<(Sign, &str)> = None;
    for (sign, (left, right)) in changed {
        let goes_on: bool = row.replace((sign, left)) == Some((sign, left));
        match lines
            .last_mut()
            .filter(|last| goes_on && last.text.len() < ROW_WIDTH)
        {
            Some(last) => last.text += &format!(" | {right}"),
            None => lines.push(DiffLine {
                text: format!("{left} -> {right}"),
                sign,
            }),
        }
    }
    lines
}
