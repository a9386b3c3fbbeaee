//! For a unit rule `A -> B`, the rules of A were copied to B.

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Variable};
use crate::lineage::replay::Bug;

type Unit = (Variable, Variable);

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let expected = inquiry.expected;
    (!inquiry.clues.clear_unit_step()).then_some(())?;
    let all: Vec<Unit> = (expected.units.iter().map(|it| (it.0, it.1)))
        .filter(|it| it.0 != expected.new_start)
        .collect();
    let mut given = all.clone();
    given.retain(|it| expected.has_unit_rule(it.0, it.1));
    let mut shown = all.clone();
    shown.retain(|&unit| !wrong_copies(inquiry, unit).is_empty());
    shown.first()?;
    let singly = (shown.iter())
        .flat_map(|&it| [Bug::UnitBothWays(it.0, it.1), Bug::UnitsReversed(vec![it])]);
    // Who has it backwards once mostly has it so throughout.
    let throughout = [given, all].map(Bug::UnitsReversed);
    let suspect = inquiry.likeliest(singly.chain(throughout))?;
    let first = suspect.explains.first()?;
    let unit = match suspect.bug {
        Bug::UnitsReversed(ref units) => *shown.iter().find(|it| units.contains(it))?,
        // One rule in the wrong rows may be chance, if all went the right way too.
        Bug::UnitBothWays(left, target)
            if suspect.explains.iter().any(|it| it.right != first.right) =>
        {
            (left, target)
        }
        _ => return None,
    };
    let [from, to] = [unit.0, unit.1].map(|it| inquiry.name(it));
    let message = format!(
        "{from} -> {to} gives {from} the rules of {to}, but you gave {to} the rules of {from}"
    );
    let mistake = Mistake::of_method(Code::UnitBackwards, message).at(wrong_copies(inquiry, unit));
    let explains = inquiry.accept(suspect);
    inquiry.report(mistake, explains);
    Some(())
}

/// The answer's rules that give the right side of the unit rule, or a variable on a cycle with
/// that, what only its left side should have.
fn wrong_copies(inquiry: &Inquiry<'_>, (left, target): Unit) -> Vec<usize> {
    let (expected, rights) = (inquiry.expected, inquiry.expected.rows.of(left));
    let is_affordable = |_: &Variable| {
        inquiry
            .fuel
            .spend(4 * rights.len() + expected.units.len())
            .is_some()
    };
    let takers = (expected
        .lenders(target)
        .into_iter()
        .take_while(is_affordable))
    .filter(|&it| expected.lenders(it).contains(&target));
    let copies = takers.flat_map(|taker| rights.iter().map(move |it| Rule::new(taker, &it[..])));
    (copies.filter(|copy| !expected.has(copy) && inquiry.alignment.has(copy)))
        .filter_map(|copy| inquiry.alignment.top_of(&copy))
        .collect()
}
