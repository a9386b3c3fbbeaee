//! One rule has one wrong symbol, or its symbols in the wrong order.

use crate::grade::code::Code;
use crate::grade::diagnosis::inquiry::Inquiry;
use crate::grade::diagnosis::retouch::{Retouch, best_retouch};
use crate::grade::mistake::Mistake;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule};

pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let retouch: Retouch = best(inquiry)?;
    report(inquiry, retouch);
    Some(())
}

/// How many differences another mistake must explain to be likelier than the best typo. A reversal,
/// the rule of a terminal's helper, or a typo that leaves a variable unused wins a tie.
pub(super) fn gain_to_beat(inquiry: &Inquiry<'_>) -> usize {
    best(inquiry).map_or(0, |retouch| {
        let used: Vec<bool> = inquiry.draft.used();
        let mut meant = retouch.draft.rules[retouch.rule].variables();
        let wins_tie: bool =
            code(inquiry, &retouch) != Code::RuleMistyped || meant.any(|it| !used[it.index()]);
        retouch.gain + usize::from(wins_tie)
    })
}

fn best(inquiry: &Inquiry<'_>) -> Option<Retouch> {
    let Inquiry {
        expected,
        draft,
        roles,
        alignment,
        fuel,
        ..
    } = inquiry;
    inquiry.open_missing().chain(inquiry.open_extra()).next()?;
    best_retouch(expected, draft, roles, alignment, fuel, |it| {
        inquiry.is_open(it)
    })
}

fn code(inquiry: &Inquiry<'_>, retouch: &Retouch) -> Code {
    let new: &Rule = &retouch.draft.rules[retouch.rule];
    let is_sole: bool = retouch.draft.rules_of(new.left).count() == 1;
    if retouch.is_reversal {
        Code::WrongOrder
    } else if new.letter().is_some() && is_sole && inquiry.roles.is_helper(new.left) {
        Code::TerminalRuleMistyped
    } else {
        Code::RuleMistyped
    }
}

fn report(inquiry: &mut Inquiry<'_>, retouch: Retouch) {
    let code: Code = code(inquiry, &retouch);
    let printer: Printer<'_> = Printer::new(&retouch.draft);
    let [old, new]: [&Rule; 2] =
        [&inquiry.draft, &retouch.draft].map(|it: &Grammar| &it.rules[retouch.rule]);
    let lead: &str = match code {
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
    let mended = retouch
        .alignment
        .written
        .difference(&inquiry.alignment.written);
    if code == Code::RuleMistyped {
        inquiry.garbled.extend(mended.cloned());
    }
    (inquiry.draft, inquiry.alignment) = (retouch.draft, retouch.alignment);
    inquiry.report(mistake, Vec::new());
}
