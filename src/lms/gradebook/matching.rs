//! Which row of the gradebook belongs to which submission. Nothing is guessed: a match that is not
//! the only one, seen from both sides, is no match.

use std::collections::{BTreeSet, HashMap};

use super::Person;
use crate::lms::names::{fold, words};
use crate::lms::{Lms, is_digits};

/// What a submission says about its owner.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Claim<'a> {
    /// The LMS that wrote `key`, or `None` for a name that a person gave to a file or folder.
    pub lms: Option<Lms>,
    pub key: &'a str,
    pub name: &'a str,
    pub student_number: Option<&'a str>,
}

/// Whose work one row of the gradebook gets. Numbers are positions among the claims.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Match {
    Nobody,
    ById(usize),
    ByName(usize),
    /// Several submissions fit this row, or one fits other rows as well.
    Unsure(Vec<usize>),
}

/// A match for each of `people`.
pub(crate) fn match_people(people: &[Person], claims: &[Claim<'_>]) -> Vec<Match> {
    let index: Index<'_> = Index::new(people);
    let mut matches: Vec<Match> = vec![Match::Nobody; people.len()];
    for (at, claim) in claims.iter().enumerate() {
        let (rows, found): (Vec<usize>, Match) = index.find(claim, at);
        for row in rows {
            matches[row] = match std::mem::replace(&mut matches[row], Match::Nobody) {
                Match::Nobody => found.clone(),
                Match::ById(other) | Match::ByName(other) => Match::Unsure(vec![other, at]),
                Match::Unsure(mut others) => {
                    others.push(at);
                    Match::Unsure(others)
                }
            };
        }
    }
    matches
}

/// Rows by folded text.
#[derive(Default)]
struct Lookup(HashMap<String, Vec<usize>>);

impl Lookup {
    fn add(&mut self, text: String, row: usize) {
        if !text.is_empty() {
            let rows: &mut Vec<usize> = self.0.entry(text).or_default();
            if rows.last() != Some(&row) {
                rows.push(row);
            }
        }
    }

    fn get(&self, text: &str) -> Vec<usize> {
        self.0.get(text).cloned().unwrap_or_default()
    }
}

#[derive(Default)]
struct Index<'a> {
    people: &'a [Person],
    own_id: Lookup,
    any_id: Lookup,
    name: Lookup,
    group: Lookup,
}

impl<'a> Index<'a> {
    fn new(people: &'a [Person]) -> Self {
        let mut index: Self = Self {
            people,
            ..Self::default()
        };
        for (row, person) in people.iter().enumerate() {
            index.own_id.add(id_key(&person.id), row);
            for id in person.other_ids.iter().chain([&person.id]) {
                index.any_id.add(id_key(id), row);
                index
                    .any_id
                    .add(id_key(id.split('@').next().unwrap_or(id)), row);
            }
            // Turning the words round gives both "given surname" and "surname given".
            let mut name: Vec<String> = words(&person.name);
            for _ in 0..name.len() {
                index.name.add(name.concat(), row);
                name.rotate_left(1);
            }
            index.group.add(words(&person.group).concat(), row);
        }
        index
    }

    /// The rows that the claim at position `at` fits, and how.
    fn find(&self, claim: &Claim<'_>, at: usize) -> (Vec<usize>, Match) {
        let key: String = id_key(claim.key);
        let name: String = words(if claim.lms.is_some() {
            claim.name
        } else {
            claim.key
        })
        .concat();
        let (by_id, by_name): (Vec<usize>, Vec<usize>) = match claim.lms {
            Some(Lms::Canvas | Lms::Blackboard) => (self.own_id.get(&key), Vec::new()),
            Some(Lms::Moodle) => {
                let members: Vec<usize> = self.group.get(&name);
                if !members.is_empty() {
                    return (members, Match::ById(at));
                }
                // A group's number may equal some participant's, so the names must not clash.
                let mut by_id: Vec<usize> = self.own_id.get(&key);
                by_id.retain(|&row| !names_clash(claim.name, &self.people[row].name));
                (by_id, Vec::new())
            }
            // The id in the download is not known to be in the export, so alone it proves nothing.
            Some(Lms::Brightspace) => {
                let by_name: Vec<usize> = self.name.get(&name);
                let id: &str = claim.student_number.unwrap_or(claim.key);
                let mut by_id: Vec<usize> = self.any_id.get(&id_key(id));
                by_id.retain(|row| claim.student_number.is_some() || by_name.contains(row));
                (by_id, by_name)
            }
            None => (self.any_id.get(&key), self.name.get(&name)),
        };
        match (by_id.len(), by_name.len()) {
            (1, 0) => (by_id, Match::ById(at)),
            (1, _) if by_name.contains(&by_id[0]) => (by_id, Match::ById(at)),
            (0, 1) => (by_name, Match::ByName(at)),
            _ => {
                let rows: BTreeSet<usize> = by_id.into_iter().chain(by_name).collect();
                (Vec::from_iter(rows), Match::Unsure(vec![at]))
            }
        }
    }
}

/// The same text for ids that differ in case, or in zeros that a spreadsheet drops or adds.
pub(crate) fn id_key(id: &str) -> String {
    let whole: &str = id.strip_suffix(".0").unwrap_or(id);
    if is_digits(whole) {
        format!("#{}", whole.trim_start_matches('0'))
    } else {
        fold(id)
    }
}

/// Whether both names are known and share no word. Letters beyond ASCII are left out, since a code
/// page or a file system may have changed them.
fn names_clash(one: &str, other: &str) -> bool {
    let is_unsure = |letter: char| !(letter.is_ascii() || letter.is_whitespace());
    let ascii_words = |name: &str| words(&name.replace(is_unsure, ""));
    let (one, other): (Vec<String>, Vec<String>) = (ascii_words(one), ascii_words(other));
    !one.is_empty() && !other.is_empty() && !one.iter().any(|word| other.contains(word))
}

#[cfg(test)]
mod tests {
    use super::Match::*;
    use super::*;

    fn person(id: &str, name: &str, group: &str) -> Person {
        Person {
            id: id.into(),
            name: name.into(),
            group: group.into(),
            ..Person::default()
        }
    }

    fn claim<'a>(lms: Option<Lms>, key: &'a str, name: &'a str) -> Claim<'a> {
        Claim {
            lms,
            key,
            name,
            student_number: None,
        }
    }

    #[test]
    fn a_file_name_may_be_an_id_or_a_name_in_either_order() {
        let mut people = [
            person("42", "A B", ""),
            person("2", "van Dijk, Noor", ""),
            person("3", "C D", ""),
        ];
        people[2].other_ids = vec!["cd9@example.edu".into()];
        let claims = ["0042", "noor_van-dijk", "CD9"].map(|key| claim(None, key, ""));
        assert_eq!(
            match_people(&people, &claims),
            [ById(0), ByName(1), ById(2)]
        );
    }

    #[test]
    fn repeated_names_are_never_guessed() {
        let twins = [person("a", "Kim Lo", ""), person("b", "Kim Lo", "")];
        let claims = ["71", "72"].map(|key| claim(Some(Lms::Brightspace), key, "Kim Lo"));
        assert_eq!(
            match_people(&twins, &claims[..1]),
            [Unsure(vec![0]), Unsure(vec![0])]
        );
        assert_eq!(match_people(&twins[..1], &claims), [Unsure(vec![0, 1])]);
    }

    #[test]
    fn one_persons_login_may_be_anothers_name() {
        let people = [person("kimlo", "Kim Long", ""), person("klo", "Kim Lo", "")];
        assert_eq!(
            match_people(&people, &[claim(None, "kimlo", "")]),
            [Unsure(vec![0]), Unsure(vec![0])]
        );
    }

    #[test]
    fn an_lms_id_never_falls_back_on_the_name() {
        let claims = [claim(Some(Lms::Canvas), "713", "lokim")];
        assert_eq!(
            match_people(&[person("712", "Lo, Kim", "")], &claims),
            [Nobody]
        );
    }

    #[test]
    fn a_number_from_another_series_matches_nobody() {
        for lms in [Lms::Moodle, Lms::Brightspace] {
            let claims = [claim(Some(lms), "7", "Red team")];
            assert_eq!(
                match_people(&[person("7", "Kim Lo", "")], &claims),
                [Nobody]
            );
        }
    }

    #[test]
    fn a_moodle_group_matches_its_members() {
        let people = [
            person("7", "A B", "Blue"),
            person("8", "C D", "Red"),
            person("9", "E F", "Red"),
        ];
        let claims = [claim(Some(Lms::Moodle), "7", "Red")];
        assert_eq!(match_people(&people, &claims), [Nobody, ById(0), ById(0)]);
    }
}
