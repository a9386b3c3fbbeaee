//! The number in a Moodle download is a participant's or a group's, and the two series overlap. So a
//! number counts only where the name beside it agrees, and a group is found by its name alone.

use std::collections::{BTreeSet, HashMap};

use unicode_normalization::UnicodeNormalization;

use super::found::{Basis, FoundRows};
use super::likeness::{names_agree, names_clash};
use super::lookup::{IdLookup, NameLookup};
use crate::lms::Lms;
use crate::lms::gradebook::{Gradebook, GradebookError, Grouping, Person};
use crate::lms::names::words;
use crate::lms::owner::OwnerClaim;

/// What Moodle drops from a name when it makes a file name of it.
const DROPPED: [char; 10] = ['&', '<', '>', '"', '`', '|', '\'', ':', '\\', '/'];

pub(super) struct Participants<'a> {
    people: &'a [Person],
    numbers: IdLookup,
    groups: Option<GroupColumn>,
    groups_are_inferred: bool,
    /// Some of the download's names are groups', so all its numbers are.
    numbers_groups: bool,
    /// Some of the download's numbers are seen to be participants', and none to be a group's.
    numbers_participants: bool,
    /// So many are, that a number counts even where the name has changed somewhat.
    trusts_numbers: bool,
}

impl<'a> Participants<'a> {
    /// Fails if the download's names stand in several columns, any of which may be the groups'.
    pub fn new(
        gradebook: &'a Gradebook,
        claims: &[OwnerClaim<'_>],
    ) -> Result<Self, GradebookError> {
        let mut numbers: IdLookup = IdLookup::default();
        for (row, person) in gradebook.people.iter().enumerate() {
            numbers.add(&person.id, row);
        }
        let mut this: Self = Self {
            people: &gradebook.people,
            numbers,
            groups: None,
            groups_are_inferred: matches!(gradebook.groups(), Grouping::Perhaps(_)),
            numbers_groups: false,
            numbers_participants: false,
            trusts_numbers: false,
        };
        let claims: Vec<&OwnerClaim<'_>> = claims
            .iter()
            .filter(|claim| claim.lms == Some(Lms::Moodle))
            .collect();
        let borne_out: usize = claims
            .iter()
            .filter(|claim| !this.by_number(claim).is_empty())
            .count();
        this.groups = group_column(gradebook, &claims, borne_out)?;
        let is_anonymous: bool = this.people.iter().all(|person| person.name.is_empty())
            && (*gradebook.groups() == Grouping::None
                || claims.len() > 1 && claims.iter().all(|claim| claim.name == claims[0].name));
        this.numbers_groups =
            (this.groups.iter()).any(|groups| claims.iter().any(|claim| groups.has(claim.name)));
        this.numbers_participants = this.groups.is_none() && borne_out > 0;
        this.trusts_numbers =
            this.groups.is_none() && (is_anonymous || 2 * borne_out > claims.len());
        Ok(this)
    }

    pub fn find(&self, claim: &OwnerClaim<'_>) -> FoundRows {
        let by_number: Vec<usize> = self.by_number(claim);
        let group: Option<FoundRows> =
            (self.groups.as_ref()).map(|groups| groups.members(claim.name));
        match group.filter(|group| !group.rows.is_empty()) {
            None if by_number.is_empty() && self.numbers_participants => {
                FoundRows::unsure(self.numbers.get(claim.key))
            }
            None if self.numbers_groups => FoundRows::unsure(by_number),
            None => FoundRows::one_of(by_number, Basis::Id),
            // A group may be called after a student, and so may a marker.
            Some(group) if self.groups_are_inferred && !by_number.is_empty() => {
                FoundRows::unsure([group.rows, by_number].concat())
            }
            Some(group) => group,
        }
    }

    fn by_number(&self, claim: &OwnerClaim<'_>) -> Vec<usize> {
        // Older releases write `GROUP-NAME` for each member of a group.
        let is_called = |name: &String| {
            !name.is_empty()
                && (names_agree(claim.name, name) || claim.name.ends_with(&format!("-{name}")))
        };
        let mut rows: Vec<usize> = self.numbers.get(claim.key);
        rows.retain(|&row| {
            let person: &Person = &self.people[row];
            claim.name.is_empty()
                || person.aliases.iter().chain([&person.name]).any(is_called)
                || self.trusts_numbers && !names_clash(claim.name, &person.name)
        });
        rows
    }
}

/// Where the title does not tell, it is the column that explains as many of the download's names
/// as the participants' own names do.
fn group_column(
    gradebook: &Gradebook,
    claims: &[&OwnerClaim<'_>],
    borne_out: usize,
) -> Result<Option<GroupColumn>, GradebookError> {
    let read = |&column: &usize| GroupColumn::new(column, gradebook.column(column));
    let mut fitting: Vec<GroupColumn> = match gradebook.groups() {
        Grouping::None => return Ok(None),
        Grouping::In(column) => return Ok(Some(read(column))),
        Grouping::Perhaps(columns) => columns.iter().map(read).collect(),
    };
    fitting.retain(|groups| {
        claims.iter().filter(|claim| groups.has(claim.name)).count() >= borne_out.max(1)
    });
    if fitting
        .iter()
        .any(|groups| groups.names != fitting[0].names)
    {
        return Err(GradebookError::WhichColumn {
            problem: "it is not clear which column of this worksheet names the groups".to_owned(),
            flag: "--group-column",
            candidates: fitting
                .iter()
                .map(|groups| gradebook.quoted_title(groups.column))
                .collect(),
        });
    }
    Ok(fitting.pop())
}

struct GroupColumn {
    column: usize,
    /// Each person's group.
    names: Vec<String>,
    by_file_name: HashMap<String, Vec<usize>>,
    by_letters: NameLookup,
}

impl GroupColumn {
    fn new(column: usize, names: Vec<String>) -> Self {
        let mut by_file_name: HashMap<String, Vec<usize>> = HashMap::new();
        let mut by_letters: NameLookup = NameLookup::default();
        for (row, name) in names
            .iter()
            .enumerate()
            .filter(|(_, name)| !name.is_empty())
        {
            by_file_name.entry(file_name(name)).or_default().push(row);
            by_letters.add(&words(name), row);
        }
        Self {
            column,
            names,
            by_file_name,
            by_letters,
        }
    }

    fn has(&self, name: &str) -> bool {
        !self.members(name).rows.is_empty()
    }

    /// Sure only if one group goes by this name in a download. A name that differs in case or
    /// punctuation may be that of a group which the worksheet leaves out.
    fn members(&self, name: &str) -> FoundRows {
        let Some(rows) = self.by_file_name.get(&file_name(name)) else {
            return FoundRows::unsure(self.by_letters.get(name));
        };
        let groups: BTreeSet<&String> = rows.iter().map(|&row| &self.names[row]).collect();
        FoundRows {
            rows: rows.clone(),
            basis: (groups.len() == 1).then_some(Basis::Group),
        }
    }
}

/// A group's name as it comes out of a download, on any disk.
fn file_name(group: &str) -> String {
    let kept: String = group
        .nfc()
        .filter(|letter| !DROPPED.contains(letter))
        .collect();
    let parts = kept.split(|letter: char| letter == '_' || letter.is_whitespace());
    parts
        .filter(|part| !part.is_empty())
        .collect::<Vec<&str>>()
        .join(" ")
}
