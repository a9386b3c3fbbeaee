//! Which row of the gradebook belongs to which submission. Nothing is guessed: a match that is not
//! the only one, seen from both sides, is no match.

mod found;
mod likeness;
mod lookup;
mod moodle;
mod school;
#[cfg(test)]
mod tests;

use super::Lms;
use super::gradebook::{Gradebook, GradebookError};
use super::owner::{OwnerClaim, Ownership};
pub(crate) use found::Basis;
use found::FoundRows;
use moodle::Participants;
use school::Directory;

/// Whose work one row of the gradebook gets. Numbers are positions among the claims.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RowMatch {
    Nobody,
    Sure(usize, Basis),
    /// Several submissions fit this row, or one fits other rows as well.
    Unsure(Vec<usize>),
}

impl RowMatch {
    fn add(&mut self, claim: usize, basis: Option<Basis>) {
        match self {
            Self::Nobody => {
                *self = basis.map_or(Self::Unsure(vec![claim]), |basis| Self::Sure(claim, basis))
            }
            Self::Sure(other, _) if *other == claim => {}
            Self::Sure(other, _) => *self = Self::Unsure(vec![*other, claim]),
            Self::Unsure(others) if others.contains(&claim) => {}
            Self::Unsure(others) => others.push(claim),
        }
    }
}

/// A match for each of the gradebook's people.
pub(crate) fn match_people(
    gradebook: &Gradebook,
    claims: &[OwnerClaim<'_>],
) -> Result<Vec<RowMatch>, GradebookError> {
    let directory: Directory<'_> = Directory::new(gradebook);
    let participants: Participants<'_> = Participants::new(gradebook, claims)?;
    let holds_keys: bool = directory.holds_keys_of(claims);
    let find = |claim: &OwnerClaim<'_>| -> Vec<FoundRows> {
        vec![match (claim.owner, claim.lms) {
            (Ownership::Submitters(all), _) => {
                return all.iter().map(|one| directory.submitter(one)).collect();
            }
            (Ownership::OneOf(ids), _) => {
                FoundRows::unsure(ids.iter().flat_map(|id| directory.keys.get(id)))
            }
            (Ownership::Id, None) => directory.file_name(claim.key),
            (Ownership::Id, Some(Lms::Moodle)) => participants.find(claim),
            (Ownership::Id, Some(Lms::Canvas | Lms::Blackboard)) => {
                FoundRows::one_of(directory.keys.get(claim.key), Basis::Id)
            }
            (Ownership::Id, Some(Lms::Brightspace | Lms::Gradescope)) => {
                directory.name(claim.name, holds_keys.then_some(claim.key))
            }
        }]
    };
    let mut matches: Vec<RowMatch> = vec![RowMatch::Nobody; gradebook.people.len()];
    for (at, claim) in claims.iter().enumerate() {
        for FoundRows { rows, basis } in find(claim) {
            rows.into_iter().for_each(|row| matches[row].add(at, basis));
        }
    }
    Ok(matches)
}
