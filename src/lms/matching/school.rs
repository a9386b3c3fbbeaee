//! Finds students by what their school calls them: a number, a login, an address or a name.

use super::found::{Basis, FoundRows};
use super::likeness::{names_agree, names_clash};
use super::lookup::{IdLookup, NameLookup};
use crate::lms::gradebook::{Gradebook, Person};
use crate::lms::names::{id_key, words};
use crate::lms::owner::{OwnerClaim, Ownership, Submitter};
use crate::lms::{Lms, is_digits};

pub(super) struct Directory<'a> {
    lms: Lms,
    people: &'a [Person],
    /// The ids that the LMS keys on.
    pub keys: IdLookup,
    /// The ids that are also known outside the LMS.
    public_ids: IdLookup,
    /// Every id, and addresses without their domain.
    any_id: IdLookup,
    names: NameLookup,
}

impl<'a> Directory<'a> {
    pub fn new(gradebook: &'a Gradebook) -> Self {
        let mut this: Self = Self {
            lms: gradebook.lms(),
            people: &gradebook.people,
            keys: IdLookup::default(),
            public_ids: IdLookup::default(),
            any_id: IdLookup::default(),
            names: NameLookup::default(),
        };
        for (row, person) in gradebook.people.iter().enumerate() {
            this.keys.add(&person.id, row);
            school_ids(person, this.lms).for_each(|id| this.public_ids.add(id, row));
            for id in person.other_ids.iter().chain([&person.id]) {
                this.any_id.add(id, row);
                this.any_id.add(id.split('@').next().unwrap_or(id), row);
            }
            // Turning the words round gives both "given surname" and "surname given".
            let mut name: Vec<String> = words(&person.name);
            for _ in 0..name.len() {
                this.names.add(&name, row);
                name.rotate_left(1);
            }
        }
        this
    }

    /// A name that a person gave to a file may be any of these.
    pub fn file_name(&self, name: &str) -> FoundRows {
        FoundRows::by_id_or_name(self.any_id.get(name), self.names.get(name))
    }

    pub fn submitter(&self, submitter: &Submitter) -> FoundRows {
        let by_name: Vec<usize> = self.names.get(&submitter.name);
        let by_id: Vec<usize> = [&submitter.number, &submitter.email]
            .map(|id| self.public_ids.get(id))
            .concat();
        let found: FoundRows = FoundRows::by_id_or_name(FoundRows::unsure(by_id).rows, by_name);
        let is_contradicted = |&row: &usize| -> bool {
            let person: &Person = &self.people[row];
            let mut other_numbers =
                school_ids(person, self.lms).filter(|id| id_key(id) != id_key(&submitter.number));
            match found.basis {
                // Some schools give Gradescope the LMS's own id.
                _ if person.id == submitter.number
                    && names_agree(&submitter.name, &person.name) =>
                {
                    false
                }
                // A namesake has another number of the same kind.
                Some(Basis::Name) => other_numbers.any(|id| shape(id).eq(shape(&submitter.number))),
                // Of two numbers in a row, the one that fits may be from the wrong series.
                _ if other_numbers.any(|id| is_digits(id)) && !person.name.is_empty() => {
                    !names_agree(&submitter.name, &person.name)
                }
                _ => names_clash(&submitter.name, &person.name),
            }
        };
        if found.rows.iter().any(is_contradicted) {
            return FoundRows::unsure(found.rows);
        }
        found
    }

    /// Brightspace's own number for a user is not known to be in an export. It tells namesakes apart
    /// only if one column has it beside the right name throughout, and more than once.
    pub fn holds_keys_of(&self, claims: &[OwnerClaim<'_>]) -> bool {
        let named: Vec<(&str, Vec<usize>)> = (claims.iter())
            .filter(|claim| claim.lms.is_some() && *claim.owner == Ownership::Id)
            .map(|claim| (claim.key, self.names.get(claim.name)))
            .filter(|(_, rows)| !rows.is_empty())
            .collect();
        let place = |(key, rows): &(&str, Vec<usize>)| -> Option<usize> {
            let ids = |row: usize| school_ids(&self.people[row], self.lms);
            rows.iter()
                .find_map(|&row| ids(row).position(|id| id_key(id) == id_key(key)))
        };
        let places: Vec<Option<usize>> = named.iter().map(place).collect();
        places.len() > 1 && places.iter().all(|it| it.is_some() && *it == places[0])
    }

    pub fn name(&self, name: &str, id: Option<&str>) -> FoundRows {
        let by_name: Vec<usize> = self.names.get(name);
        let mut by_id: Vec<usize> = self.public_ids.get(id.unwrap_or_default());
        by_id.retain(|row| by_name.contains(row));
        FoundRows::by_id_or_name(by_id, by_name)
    }
}

/// Canvas and Moodle key on numbers of their own, and the others on a login.
fn school_ids(person: &Person, lms: Lms) -> impl Iterator<Item = &String> {
    let is_login: bool = !matches!(lms, Lms::Canvas | Lms::Moodle);
    person
        .other_ids
        .iter()
        .chain(is_login.then_some(&person.id))
}

/// Where an id has digits.
fn shape(id: &str) -> impl Iterator<Item = bool> {
    id.chars().map(|letter| letter.is_ascii_digit())
}
