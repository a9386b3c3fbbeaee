//! A variable that does not derive ε was left out of rules.

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Symbol, Variable};
use crate::lineage::replay::Bug;

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let expected = inquiry.expected;
    (!inquiry.clues.clear_empty_step()).then_some(())?;
    let is_left_out = |variable: Variable, extra: &Rule| {
        let with_it = |at: usize| {
            let mut whole = extra.clone();
            whole.right.insert(at, Symbol::Variable(variable));
            inquiry.alignment.written.contains(&whole)
        };
        inquiry.fuel.spend(4 * extra.right.len()).is_some() && (0..=extra.right.len()).any(with_it)
    };
    let bugs = (expected.given.all_variables())
        .filter(|variable| !inquiry.replay.nullable[variable.index()])
        .filter(|&variable| {
            inquiry
                .open_extra()
                .any(|extra| is_left_out(variable, extra))
        })
        .map(Bug::TakenForNullable);
    let suspect = inquiry.likeliest(bugs)?;
    let (Bug::TakenForNullable(variable), [first, rest @ ..]) =
        (&suspect.bug, &suspect.explains[..])
    else {
        return None;
    };
    // One short rule may as well be a stray one.
    rest.iter().find(|rule| rule.right != first.right)?;
    let message = format!(
        "{} does not derive ε, so it cannot be left out of rules: {} is too much",
        inquiry.name(*variable),
        inquiry.text(first)
    );
    let rules = suspect
        .explains
        .iter()
        .filter_map(|it| inquiry.alignment.top_of(it));
    let mistake = Mistake::of_method(Code::TakenForNullable, message).at(rules);
    let explains = inquiry.accept(suspect);
    inquiry.report(mistake, explains);
    Some(())
}
