//! Rules as text with no spaces or dressing: enough to see that one has been written before.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::grammar::signs::spells_empty_word;
use crate::grammar::{Grammar, Rule};
use crate::notation::line::Row;
use crate::notation::names::loose;

/// A left side and a right side.
pub(in crate::locate) type Key = (Rc<str>, Rc<str>);

fn spelled<'a>(symbols: impl Iterator<Item = &'a str>) -> Rc<str> {
    let letters = symbols.flat_map(str::chars);
    letters
        .filter(|&c| !"_{}<>".contains(c))
        .collect::<String>()
        .into()
}

pub(in crate::locate) fn keys(rows: &[Row<'_>]) -> FxHashSet<Key> {
    let mut keys: FxHashSet<Key> = FxHashSet::default();
    for row in rows {
        let left: Rc<str> = loose(row.left()).into();
        for alternative in &row.statement.alternatives {
            let chunks = alternative.chunks.iter().map(|chunk| chunk.text.as_str());
            keys.insert((
                left.clone(),
                spelled(chunks.filter(|text| !spells_empty_word(text))),
            ));
        }
    }
    keys
}

pub(super) fn right_side(grammar: &Grammar, rule: &Rule) -> Rc<str> {
    spelled(rule.right.iter().map(|&symbol| grammar.symbol_name(symbol)))
}

pub(in crate::locate) fn grammar_keys(grammar: &Grammar) -> FxHashSet<Key> {
    let key = |rule: &Rule| {
        (
            loose(grammar.name(rule.left)).into(),
            right_side(grammar, rule),
        )
    };
    grammar.rules.iter().map(key).collect()
}

/// `A -> BC` and `A -> a`, in any letters: the definition of the normal form.
pub(in crate::locate) fn is_schema(keys: &FxHashSet<Key>) -> bool {
    let in_a_row = |(left, right): &&Key| {
        let letters: Vec<u8> = left.bytes().chain(right.bytes()).collect();
        matches!(letters[..], [one @ b'A'..=b'X', two, three] if [two, three] == [one + 1, one + 2])
    };
    let has_letter = |left: &str| {
        keys.iter()
            .any(|key| &*key.0 == left && key.1.chars().count() == 1)
    };
    keys.iter().filter(|key| !key.1.is_empty()).count() == 2
        && keys.iter().filter(in_a_row).any(|pair| has_letter(&pair.0))
}
