//! One rule has one wrong symbol, or its symbols in the wrong order.

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::fix::retouch::{Retouch, best_retouch};
use crate::grade::mistake::Mistake;
use crate::grammar::Grammar;
use crate::grammar::plain::Printer;

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let retouch = best(inquiry)?;
    report(inquiry, retouch);
    Some(())
}

/// How many differences another mistake must explain to be likelier than the best typo. A reversal,
/// the rule of a terminal's helper, or a typo that leaves a variable unused wins a tie.
pub(super) fn gain_to_beat(inquiry: &Inquiry<'_>) -> usize {
    best(inquiry).map_or(0, |retouch| {
        let wins_tie = code(inquiry, &retouch) != Code::RuleMistyped || retouch.revives;
        retouch.gain + usize::from(wins_tie)
    })
}

pub(super) fn revives_a_helper(inquiry: &Inquiry<'_>) -> bool {
    best(inquiry).is_some_and(|it| it.revives)
}

fn best(inquiry: &Inquiry<'_>) -> Option<Retouch> {
    let Inquiry {
        expected,
        draft,
        matching,
        alignment,
        fuel,
        ..
    } = inquiry;
    inquiry.open_missing().chain(inquiry.open_extra()).next()?;
    best_retouch(expected, draft, matching, alignment, fuel, |it| {
        inquiry.is_open(it)
    })
}

fn code(inquiry: &Inquiry<'_>, retouch: &Retouch) -> Code {
    let new = &retouch.draft.rules[retouch.rule];
    let is_sole = retouch.draft.rules_of(new.left).count() == 1;
    if retouch.is_reversal {
        Code::WrongOrder
    } else if new.letter().is_some() && is_sole && inquiry.matching.is_helper(new.left) {
        Code::TerminalRuleMistyped
    } else {
        Code::RuleMistyped
    }
}

fn report(inquiry: &mut Inquiry<'_>, retouch: Retouch) {
    let code = code(inquiry, &retouch);
    let printer = Printer::new(&retouch.draft);
    let [old, new] = [&inquiry.draft, &retouch.draft].map(|it: &Grammar| &it.rules[retouch.rule]);
    let lead = match code {
        Code::WrongOrder => "the symbols are in the wrong order",
        Code::TerminalRuleMistyped => "a terminal's rule is mistyped",
        _ => "a rule is mistyped",
    };
    let message = format!(
        "{lead}: {} should be {}",
        printer.rule(old),
        printer.rule(new)
    );
    // The same typo in a copy of the rule is the same slip.
    let mistake = Mistake::slip(code, message)
        .about(printer.symbols(&old.right))
        .at([retouch.rule]);
    (inquiry.draft, inquiry.alignment) = (retouch.draft, retouch.alignment);
    inquiry.report(mistake, Vec::new());
}
