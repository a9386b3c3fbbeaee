//! What every student's part of a page may refer to.

use super::entry::{Entry, Subject};
use super::groups::Groups;
use crate::grammar::Word;

pub(super) struct Class<'a> {
    pub subject: Subject<'a>,
    pub entries: &'a [Entry<'a>],
    pub groups: Groups,
    pub has_names: bool,
    /// The word whose tree is drawn for an answer that has the right language.
    pub sample_word: Option<Word>,
}
