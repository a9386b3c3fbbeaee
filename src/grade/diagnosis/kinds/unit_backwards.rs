//! For a unit rule `A -> B`, the rules of A were copied to B.

use crate::grade::code::Code;
use crate::grade::diagnosis::inquiry::Inquiry;
use crate::grade::diagnosis::replay::Bug;
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Variable};

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let expected = inquiry.expected;
    (!inquiry.clues.clear_unit_step()).then_some(())?;
    let units = expected
        .units
        .iter()
        .filter(|it| it.0 != expected.new_start);
    let (left, target, copies, deletion) = units.into_iter().find_map(|&(left, target, _)| {
        let deleted = Bug::UnitDeleted(left, target);
        let (copies, all) =
            copies(inquiry, left, target).filter(|_| !inquiry.bugs.contains(&deleted))?;
        // One rule of several in the wrong row may be chance, unless nothing went the right way.
        let deletion = inquiry.likeliest([deleted]);
        let is_new: bool = copies.iter().any(|rule| inquiry.is_open(rule));
        (deletion.is_some() || (all && is_new && copies.len() > 1))
            .then_some((left, target, copies, deletion))
    })?;
    let [from, to] = [left, target].map(|role| inquiry.name(role));
    let message = format!(
        "a unit rule was removed backwards: {from} -> {to} gives {from} the rules of {to}, \
         but {to} got those of {from}"
    );
    let rules = copies.iter().filter_map(|it| inquiry.alignment.top_of(it));
    let mistake = Mistake::of_method(Code::UnitBackwards, message).at(rules);
    // They may have gone on down a chain of unit rules.
    let below: Vec<Variable> = expected.lenders(target);
    let is_copy = |rule: &&Rule| {
        below.contains(&rule.left) && expected.has(&Rule::new(left, &rule.right[..]))
    };
    let mut explains: Vec<Rule> = inquiry.open_extra().filter(is_copy).cloned().collect();
    explains.extend(deletion.into_iter().flat_map(|it| inquiry.accept(it)));
    let is_news: bool = !explains.is_empty();
    is_news.then(|| inquiry.report(mistake, explains))
}

/// The rules that only `left` should have and `target` has, and whether that is all of them.
fn copies(inquiry: &Inquiry<'_>, left: Variable, target: Variable) -> Option<(Vec<Rule>, bool)> {
    let rights = inquiry.expected.rows.of(left);
    inquiry.fuel.spend(4 * rights.len())?;
    let (copies, others): (Vec<Rule>, Vec<Rule>) = (rights.iter())
        .map(|right| Rule::new(target, &right[..]))
        .filter(|rule| !inquiry.expected.has(rule))
        .partition(|rule| inquiry.alignment.has(rule));
    (!copies.is_empty()).then_some((copies, others.is_empty()))
}
