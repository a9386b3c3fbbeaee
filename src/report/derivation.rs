//! A derivation, one step to a line or all in one.

use unicode_width::UnicodeWidthStr;

use crate::grade::assessment::Derivation;
use crate::grammar::plain::Printer;
use crate::grammar::{Rule, Symbol};

/// Of a longer derivation, the middle is left out.
const MOST_STEPS: usize = 40;
const WIDEST_FORM: usize = 56;
/// In one line, it is cut to so many steps.
const MOST_CHAINED: usize = 9;

/// The form that each step leads to and the rule that it applies, with a gap past `most` steps.
fn rows(derivation: &Derivation, most: usize) -> Vec<(String, String)> {
    let grammar = &derivation.grammar;
    let printer: Printer<'_> = Printer::new(grammar);
    let total: usize = derivation.rules.len();
    let last: usize = most / 4;
    let hidden: std::ops::Range<usize> = most - last - 1..total.saturating_sub(last);
    let mut form: Vec<Symbol> = vec![Symbol::Variable(grammar.start)];
    let mut rows: Vec<(String, String)> = Vec::new();
    for (number, &index) in derivation.rules.iter().enumerate() {
        let rule: &Rule = &grammar.rules[index];
        if let Some(at) = form.iter().position(|symbol| symbol.variable().is_some()) {
            form.splice(at..=at, rule.right.iter().copied());
        }
        if total <= most || !hidden.contains(&number) {
            rows.push((printer.symbols(&form), format!("by {}", printer.rule(rule))));
        } else if number == hidden.start {
            rows.push(("...".to_owned(), format!("{} more steps", hidden.len())));
        }
    }
    rows
}

/// `S => a S b => a b`.
pub(crate) fn chain(derivation: &Derivation) -> String {
    let start: &str = derivation.grammar.name(derivation.grammar.start);
    let forms = rows(derivation, MOST_CHAINED).into_iter();
    forms.fold(start.to_owned(), |chain, row| {
        format!("{chain} => {}", row.0)
    })
}

/// Each line has the form that a step leads to, and the rule that it applies.
pub(crate) fn steps(derivation: &Derivation) -> String {
    let grammar = &derivation.grammar;
    let rows: Vec<(String, String)> = rows(derivation, MOST_STEPS);
    let width: usize = rows
        .iter()
        .map(|row| row.0.width())
        .max()
        .unwrap_or(0)
        .min(WIDEST_FORM);
    let start: &str = grammar.name(grammar.start);
    let line = |(number, (form, rule)): (usize, &(String, String))| {
        let lead: String = if number == 0 {
            start.to_owned()
        } else {
            " ".repeat(start.width())
        };
        format!(
            "{lead} => {form}{}   {rule}\n",
            " ".repeat(width.saturating_sub(form.width()))
        )
    };
    rows.iter().enumerate().map(line).collect()
}
