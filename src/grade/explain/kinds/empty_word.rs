//! The empty word is lost or gained, and no other mistake accounts for that.

use crate::grade::code::Code;
use crate::grade::explain::inquiry::Inquiry;
use crate::grade::mistake::Mistake;

pub(super) fn find(inquiry: &mut Inquiry<'_>) {
    let (answer, start) = (inquiry.answer, inquiry.expected.new_start.index());
    let has = answer.has_empty_word();
    if has == inquiry.expected.nullable[start] || has == inquiry.replay.nullable[start] {
        return;
    }
    let mut rules = answer.rules.iter();
    let mistake = if has {
        Mistake::slip(
            Code::EmptyWordGained,
            "the empty word was gained: your grammar derives ε, and the given one does not",
        )
        .at(rules.position(|rule| rule.right.is_empty()))
    } else {
        Mistake::slip(
            Code::EmptyWordLost,
            "the empty word was dropped: the given grammar derives ε, and yours does not",
        )
        .near(
            rules.position(|rule| rule.left == answer.start),
            "ε is missing",
        )
    };
    inquiry.report(mistake, Vec::new());
}
