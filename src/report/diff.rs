//! Diffs of words and of rules, as lines that any renderer can colour.

use rustc_hash::FxHashSet;
use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag, DiffOp};

use crate::grade::assessment::Checks;
use crate::grade::fix::Fix;
use crate::grade::working::BadStep;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Word};

const CONTEXT: usize = 2;
/// Past this many lines, the diff goes by unique lines, which is faster and may be longer.
const MOST_LINES: usize = 2_000;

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
    lines.extend(changes(
        &operations(&expected, &generated),
        &expected,
        &generated,
    ));
    lines
}

/// A unified diff from the answer to its fix, one rule to a line.
pub(crate) fn of_fix(answer: &Grammar, fix: &Fix) -> Vec<DiffLine> {
    // The fix's start may be new; the order of the rows must not change for that.
    let mended: Grammar = Grammar {
        start: answer.start,
        ..fix.grammar.clone()
    };
    unified(
        ["your answer", "fixed"],
        &rule_lines(answer),
        &rule_lines(&mended),
    )
}

/// A unified diff from the last good listing to the first bad one.
pub(crate) fn of_step(step: &BadStep) -> Vec<DiffLine> {
    let (old, new): (Vec<String>, Vec<String>) =
        (rule_lines(&step.good), rule_lines(&step.grammar));
    let old_name: String = step
        .good_line
        .map_or("the given grammar".to_owned(), |line| {
            format!("line {line}")
        });
    // Listings come in any order, so both are put in one.
    let lefts: Vec<&str> = old
        .iter()
        .chain(&new)
        .filter_map(|rule| rule.split(" ->").next())
        .take(MOST_LINES)
        .collect();
    let kept: FxHashSet<&String> = new
        .iter()
        .collect::<FxHashSet<&String>>()
        .intersection(&old.iter().collect())
        .copied()
        .collect();
    let [old, new] = [&old, &new].map(|rules| {
        let mut rules: Vec<String> = rules.clone();
        rules.sort_by_cached_key(|rule| {
            let row: Option<usize> = lefts
                .iter()
                .position(|left| rule.split(" ->").next() == Some(left));
            (
                row,
                !kept.contains(rule),
                kept.contains(rule).then(|| rule.clone()),
            )
        });
        rules
    });
    unified([&old_name, &format!("line {}", step.line)], &old, &new)
}

fn rule_lines(grammar: &Grammar) -> Vec<String> {
    let printer: Printer<'_> = Printer::new(grammar);
    grammar
        .rows()
        .iter()
        .flat_map(|row| &row.1)
        .map(|rule| printer.rule(rule))
        .collect()
}

fn unified([old_name, new_name]: [&str; 2], old: &[String], new: &[String]) -> Vec<DiffLine> {
    let mut lines: Vec<DiffLine> = vec![
        header(format!("--- {old_name}")),
        header(format!("+++ {new_name}")),
    ];
    for hunk in similar::group_diff_ops(operations(old, new), CONTEXT) {
        lines.push(header(UnifiedHunkHeader::new(&hunk).to_string()));
        lines.extend(changes(&hunk, old, new));
    }
    lines
}

fn operations(old: &[String], new: &[String]) -> Vec<DiffOp> {
    let algorithm: Algorithm = if old.len() + new.len() > MOST_LINES {
        Algorithm::Patience
    } else {
        Algorithm::Myers
    };
    similar::capture_diff_slices(algorithm, old, new)
}

fn changes<'a>(
    operations: &'a [DiffOp],
    old: &'a [String],
    new: &'a [String],
) -> impl Iterator<Item = DiffLine> + 'a {
    operations
        .iter()
        .flat_map(move |operation| operation.iter_changes(old, new))
        .map(|change| {
            let sign: Sign = match change.tag() {
                ChangeTag::Equal => Sign::Same,
                ChangeTag::Delete => Sign::Removed,
                ChangeTag::Insert => Sign::Added,
            };
            DiffLine {
                sign,
                text: change.value(),
            }
        })
}
