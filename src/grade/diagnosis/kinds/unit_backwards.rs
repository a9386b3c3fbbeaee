//! For a unit rule `A -> B`, the rules of A were copied to B.

use crate::grade::code::Code;
use crate::grade::diagnosis::inquiry::{Inquiry, Suspect};
use crate::grade::diagnosis::replay::Bug;
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Variable};

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let expected = inquiry.expected;
    (!inquiry.clues.clear_unit_step()).then_some(())?;
    let has_a_copy = |left: Variable, target: Variable| {
        let mut copies = expected
            .rows
            .of(left)
            .iter()
            .map(|it| Rule::new(target, &it[..]));
        inquiry
            .fuel
            .spend(4 * expected.rows.of(left).len())
            .is_some()
            && copies.any(|copy| !expected.has(&copy) && inquiry.alignment.has(&copy))
    };
    let units = expected
        .units
        .iter()
        .filter(|it| it.0 != expected.new_start && has_a_copy(it.0, it.1));
    let bugs = units.flat_map(|it| [Bug::UnitBothWays(it.0, it.1), Bug::UnitReversed(it.0, it.1)]);
    let suspect: Suspect = inquiry.likeliest(bugs)?;
    let (left, target) = match suspect.bug {
        Bug::UnitReversed(left, target) => (left, target),
        // One rule in the wrong row may be chance, if all went the right way too.
        Bug::UnitBothWays(left, target) if suspect.explains.len() > 1 => (left, target),
        _ => return None,
    };
    let [from, to] = [left, target].map(|role| inquiry.name(role));
    let message = format!(
        "{from} -> {to} gives {from} the rules of {to}, but you gave {to} the rules of {from}"
    );
    let copies = expected
        .rows
        .of(left)
        .iter()
        .map(|it| Rule::new(target, &it[..]));
    let rules = copies
        .filter(|it| !expected.has(it))
        .filter_map(|it| inquiry.alignment.top_of(&it));
    let mistake = Mistake::of_method(Code::UnitBackwards, message).at(rules);
    let explains: Vec<Rule> = inquiry.accept(suspect);
    inquiry.report(mistake, explains);
    Some(())
}
