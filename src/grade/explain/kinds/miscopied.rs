//! The conversion is that of another grammar: one given rule was changed or left out.

use super::typo;
use crate::grade::code::Code;
use crate::grade::explain::inquiry::{Inquiry, SuspectedBug};
use crate::grade::mistake::Mistake;
use crate::grammar::{Rule, Symbol};
use crate::lineage::replay::Bug;

/// Every variant and copy of a given rule has the same small change.
pub(super) fn find(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let suspect = likeliest(inquiry)?;
    // A typo in a shared helper spoils more than one given rule.
    (suspect.explains.len() >= typo::gain_to_beat(inquiry)).then(|| report(inquiry, suspect))?
}

/// The change to one given rule that explains the most.
pub(super) fn likeliest(inquiry: &Inquiry<'_>) -> Option<SuspectedBug> {
    let given = &inquiry.expected.given;
    inquiry.clues.last_right.is_none().then_some(())?;
    let mut bugs: Vec<Bug> = Vec::new();
    for extra in inquiry.open_extra() {
        for meant in inquiry
            .unwritten(extra.left)
            .filter(|it| is_near(&extra.right, &it.right))
        {
            let sources = inquiry.expected.sources(&meant).iter();
            let whole = sources.filter(|&&source| given.rules[source].right == meant.right);
            let new = whole.map(|&source| Bug::Miscopied(source, Some(extra.right.clone())));
            bugs.extend(new.filter(|bug| !bugs.contains(bug)).collect::<Vec<Bug>>());
        }
        inquiry
            .fuel
            .spend(4 * inquiry.expected.rows.of(extra.left).len())?;
    }
    inquiry.likeliest(bugs)
}

/// Whether one symbol is changed, added or left out, or two neighbours are swapped.
fn is_near(written: &[Symbol], meant: &[Symbol]) -> bool {
    strsim::generic_damerau_levenshtein(written, meant) == 1
}

pub(super) fn report(inquiry: &mut Inquiry<'_>, suspect: SuspectedBug) -> Option<()> {
    let Bug::Miscopied(source, written) = &suspect.bug else {
        return None;
    };
    let (given, text) = (
        &inquiry.expected.given.rules[*source],
        inquiry.given_text(*source),
    );
    let example = inquiry.example(&suspect.explains)?;
    let slip = |change: String| {
        Mistake::slip(
            Code::TaskMiscopied,
            format!("the given rule {text} {change}"),
        )
    };
    let mistake = match written {
        Some(right) => {
            let rules = suspect
                .explains
                .iter()
                .filter_map(|it| inquiry.alignment.top_of(it));
            slip(format!(
                "became {}",
                inquiry.text(&Rule::new(given.left, &right[..]))
            ))
            .at(rules)
        }
        None => {
            slip("was left out".to_owned()).near(inquiry.place_for(example), inquiry.lack(example))
        }
    };
    let explains = inquiry.accept(suspect);
    inquiry.report(mistake, explains);
    Some(())
}
