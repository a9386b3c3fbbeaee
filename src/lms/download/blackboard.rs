//! Blackboard: `TITLE_USERNAME_attempt_TIME_FILE`, and `…_TIME.txt` for the receipt. The word
//! `attempt` is translated, and both the title and a username may hold `_`.

use std::collections::{BTreeMap, HashSet};

use super::label::{FileLabel, FileRole, split_top};
use crate::lms::Lms;
use crate::lms::gradebook::Gradebook;
use crate::lms::names::id_key;
use crate::lms::owner::Ownership;
use crate::lms::typed::Receipt;

const ENGLISH: &str = "attempt";
const TIME_SHAPE: &str = "0000-00-00-00-00-00";

/// The parts of a file's name.
#[derive(Clone, Copy)]
struct AttemptName<'a> {
    title_and_user: &'a str,
    word: &'a str,
    time: &'a str,
    rest: &'a str,
}

impl AttemptName<'_> {
    fn is_receipt(&self) -> bool {
        self.rest == ".txt"
    }
}

/// How many of the names are surely Blackboard's. Anyone may put a word and a time into a name, so
/// a translated one needs a receipt beside its file, or a username that the gradebook has.
pub(super) fn sure_count(paths: &[&str], gradebook: Option<&Gradebook>) -> usize {
    let names: Vec<AttemptName<'_>> = attempt_names(paths).into_iter().flatten().collect();
    let receipts: HashSet<(&str, &str)> = (names.iter().filter(|name| name.is_receipt()))
        .map(|name| (name.title_and_user, name.time))
        .collect();
    let usernames: HashSet<String> = usernames(gradebook);
    let is_sure = |name: &AttemptName<'_>| -> bool {
        let owner: &str = name.title_and_user;
        name.word == ENGLISH
            || !name.is_receipt() && owner.contains('_') && receipts.contains(&(owner, name.time))
            || (owner.match_indices('_'))
                .any(|(at, _)| usernames.contains(&id_key(&owner[at + 1..])))
    };
    if names.iter().any(is_sure) {
        names.len()
    } else {
        0
    }
}

pub(super) fn labels(
    paths: &[&str],
    gradebook: Option<&Gradebook>,
    read: &dyn Fn(usize) -> Option<Vec<u8>>,
) -> Vec<Option<FileLabel>> {
    let names: Vec<Option<AttemptName<'_>>> = attempt_names(paths);
    let owners: Vec<&str> = names
        .iter()
        .flatten()
        .map(|name| name.title_and_user)
        .collect();
    let mut titles: Vec<&str> = shared_starts(&owners);
    match title_by_receipt(&names, &titles, read) {
        Some(title) => titles = vec![title],
        None => keep_likeliest(&mut titles, &owners, gradebook),
    }
    let label = |name: &AttemptName<'_>| -> FileLabel {
        let ids: Vec<String> = titles
            .iter()
            .map(|title| name.title_and_user[title.len()..].to_owned())
            .collect();
        let (content, file): (FileRole, &str) = match name.is_receipt() {
            true => (FileRole::Receipt, "typed answer"),
            false => (
                FileRole::Upload,
                name.rest.strip_prefix('_').unwrap_or(name.rest),
            ),
        };
        FileLabel {
            id: ids.join(" or "),
            owner: if ids.len() == 1 {
                Ownership::Id
            } else {
                Ownership::OneOf(ids)
            },
            time: Some(format!(
                "{} {}",
                &name.time[..10],
                name.time[11..].replace('-', ":")
            )),
            file: file.to_owned(),
            content,
            ..FileLabel::default()
        }
    };
    names.iter().map(|name| name.as_ref().map(label)).collect()
}

/// Each path cut at the word for an attempt, which is the one that stands before a time most often.
fn attempt_names<'a>(paths: &[&'a str]) -> Vec<Option<AttemptName<'a>>> {
    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    for name in paths.iter().flat_map(|path| cuts(path)) {
        *uses.entry(name.word).or_default() += 1;
    }
    let commonest: Option<(&str, usize)> = uses
        .into_iter()
        .max_by_key(|&(word, count)| (word == ENGLISH, count));
    let word: Option<&str> = commonest.map(|(word, _)| word);
    paths
        .iter()
        .map(|path| cuts(path).find(|name| Some(name.word) == word))
        .collect()
}

fn cuts(path: &str) -> impl Iterator<Item = AttemptName<'_>> {
    let top: &str = split_top(path).0;
    top.match_indices('_').filter_map(move |(at, _)| {
        let time: &str = top[at + 1..]
            .get(..TIME_SHAPE.len())
            .filter(|time| is_time(time))?;
        let (title_and_user, word): (&str, &str) = top[..at].rsplit_once('_')?;
        let rest: &str = &path[at + 1 + time.len()..];
        (!title_and_user.is_empty()).then_some(AttemptName {
            title_and_user,
            word,
            time,
            rest,
        })
    })
}

fn is_time(text: &str) -> bool {
    let shape = |byte: u8| if byte.is_ascii_digit() { b'0' } else { byte };
    text.bytes().map(shape).eq(TIME_SHAPE.bytes())
}

/// What the title may be, shortest first: each start of all the owners that is empty or ends in `_`,
/// and leaves every one a username.
fn shared_starts<'a>(owners: &[&'a str]) -> Vec<&'a str> {
    let first: &str = owners.first().copied().unwrap_or_default();
    let leaves_username = |owner: &str, start: &str| {
        owner
            .strip_prefix(start)
            .is_some_and(|rest| rest.contains(|letter| letter != '_'))
    };
    let starts = first.match_indices('_').map(|(at, _)| &first[..=at]);
    let shared =
        starts.take_while(|start| owners.iter().all(|owner| leaves_username(owner, start)));
    [""].into_iter().chain(shared).collect()
}

/// A receipt names its user, and so shows where the title ends.
fn title_by_receipt<'a>(
    names: &[Option<AttemptName<'a>>],
    titles: &[&str],
    read: &dyn Fn(usize) -> Option<Vec<u8>>,
) -> Option<&'a str> {
    names.iter().enumerate().find_map(|(at, name)| {
        let owner: &str = name.filter(AttemptName::is_receipt)?.title_and_user;
        let username: String = Receipt::parse(&String::from_utf8_lossy(&read(at)?)).username?;
        owner
            .strip_suffix(&username)
            .filter(|title| titles.contains(title))
    })
}

/// Keeps the titles that leave the most usernames of the gradebook; of those, the one that its column
/// has. Where the gradebook tells nothing, the longest is kept.
fn keep_likeliest(titles: &mut Vec<&str>, owners: &[&str], gradebook: Option<&Gradebook>) {
    let usernames: HashSet<String> = usernames(gradebook);
    let column: Option<String> = gradebook.map(|gradebook| gradebook.column_title() + "_");
    let support = |title: &str| -> (usize, bool, usize) {
        match owners
            .iter()
            .filter(|owner| usernames.contains(&id_key(&owner[title.len()..])))
            .count()
        {
            0 => (0, false, title.len()),
            known => (known, column.as_deref() == Some(title), 0),
        }
    };
    let best: Option<(usize, bool, usize)> = titles.iter().map(|title| support(title)).max();
    titles.retain(|title| Some(support(title)) == best);
}

fn usernames(gradebook: Option<&Gradebook>) -> HashSet<String> {
    let own: Option<&Gradebook> = gradebook.filter(|gradebook| gradebook.lms() == Lms::Blackboard);
    own.iter()
        .flat_map(|gradebook| &gradebook.people)
        .map(|person| id_key(&person.id))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use super::*;

    #[test]
    fn a_file_keeps_its_own_name() {
        assert_eq!(
            fields(
                Lms::Blackboard,
                "2nd_attempt_mpike_attempt_2025-11-04-10-00-59_a_b.txt"
            ),
            "mpike||2025-11-04 10:00:59|a_b.txt"
        );
    }

    #[test]
    fn titles_and_usernames_may_hold_underscores() {
        let found = labels(
            &[
                "HW_3_m_pike_attempt_2025-11-04-10-00-00.txt",
                "HW_3_t_pike_attempt_2025-11-04-10-00-00_a.txt",
                "HW_3_m_attempt_2025-11-04-10-00-00_a.txt",
            ],
            None,
            &|_| None,
        );
        let ids: Vec<&str> = found.iter().flatten().map(|label| &*label.id).collect();
        assert_eq!(ids, ["m_pike", "t_pike", "m"]);
        assert_eq!(found[0].as_ref().unwrap().content, FileRole::Receipt);
    }
}
