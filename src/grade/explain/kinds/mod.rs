//! The kinds of mistake, in the order in which they may claim a difference.

mod empty_word;
mod helper_reused;
mod helper_rules;
mod leftovers;
mod losses;
mod miscopied;
mod taken_for_nullable;
mod typo;
mod unit_backwards;
mod variable_as_helper;

use super::inquiry::Inquiry;
use crate::grammar::form::Form;

/// Reports one mistake of its kind, and returns None if there is no more.
type Detector = fn(&mut Inquiry<'_>) -> Option<()>;

/// Those that leave the most particular trace come first.
const KINDS: [Detector; 11] = [
    helper_rules::find,
    helper_reused::find,
    variable_as_helper::throughout,
    unit_backwards::find,
    taken_for_nullable::find,
    variable_as_helper::find,
    miscopied::find,
    typo::find,
    losses::find,
    leftovers::extra,
    leftovers::missing,
];

/// One kind is not looked for more often than this. What is left goes to the later ones.
const MOST_OF_A_KIND: usize = 16;

pub(super) fn find_all(inquiry: &mut Inquiry<'_>, form: Form) {
    for kind in KINDS {
        (0..MOST_OF_A_KIND).try_for_each(|_| kind(inquiry));
    }
    if form.counts_empty_word() {
        empty_word::find(inquiry);
    }
}
