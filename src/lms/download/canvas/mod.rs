//! Canvas: the downloads of an assignment and of a quiz, and whose id a file's name holds.

mod cut;

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::label::{FileLabel, split_top};
use crate::lms::Lms;
use crate::lms::gradebook::{Gradebook, Person};
use crate::lms::names::{id_key, words};
use crate::lms::owner::Ownership;
use cut::{NameCut, cuts};

pub(super) fn labels(paths: &[&str], gradebook: Option<&Gradebook>) -> Vec<Option<FileLabel>> {
    let users: Users<'_> = Users::new(paths, gradebook);
    paths
        .iter()
        .map(|path| Some(users.choose(cuts(path))?.label))
        .collect()
}

/// Home-made names such as `ann_2025_11_04.txt` have Canvas's shape too, and taking them for
/// Canvas's would merge students. So half of the names must fit, and the numbers behave like ids.
pub(super) fn is_download(paths: &[&str], gradebook: Option<&Gradebook>) -> bool {
    let users: Users<'_> = Users::new(paths, gradebook);
    let mut name_of_user: HashMap<String, String> = HashMap::new();
    let mut user_of_attachment: HashMap<&str, String> = HashMap::new();
    let mut fitting: HashSet<&str> = HashSet::new();
    let mut first_numbers: HashSet<String> = HashSet::new();
    let mut has_listed_user: bool = false;
    for &path in paths {
        let cuts: Vec<NameCut<'_>> = cuts(path);
        first_numbers.extend(cuts.first().map(|cut| cut.label.id.clone()));
        has_listed_user |= cuts.iter().any(|cut| {
            users.is_named(&cut.label)
                || !is_short(&cut.label.id) && users.person(&cut.label).is_some()
        });
        let Some(NameCut {
            label, attachment, ..
        }) = users.choose(cuts)
        else {
            continue;
        };
        fitting.insert(split_top(path).0);
        if *name_of_user
            .entry(label.id.clone())
            .or_insert(label.name.clone())
            != label.name
        {
            return false;
        }
        // The members of a group share an attachment, but a short number on all is the homework's.
        if let Some(attachment) = attachment.filter(|id| is_short(id))
            && *user_of_attachment
                .entry(attachment)
                .or_insert(label.id.clone())
                != label.id
        {
            return false;
        }
    }
    let all: HashSet<&str> = paths.iter().map(|path| split_top(path).0).collect();
    // `hw_3_…` on every file numbers the homework, not a user.
    let numbers_the_task: bool =
        !has_listed_user && first_numbers.len() == 1 && first_numbers.iter().all(|id| is_short(id));
    !fitting.is_empty() && 2 * fitting.len() >= all.len() && !numbers_the_task
}

/// What is known of the course's user ids.
struct Users<'a> {
    listed: HashMap<String, &'a Person>,
    /// The least id in the gradebook, or in a name that can be cut in one way only.
    least: Option<u64>,
}

impl<'a> Users<'a> {
    fn new(paths: &[&str], gradebook: Option<&'a Gradebook>) -> Self {
        let people: &[Person] = gradebook
            .filter(|it| it.lms() == Lms::Canvas)
            .map_or(&[], |it| &it.people);
        let sure = paths.iter().filter_map(|path| match &cuts(path)[..] {
            [only] => only.label.id.parse().ok(),
            _ => None,
        });
        Self {
            listed: people
                .iter()
                .map(|person| (id_key(&person.id), person))
                .collect(),
            least: people
                .iter()
                .filter_map(|person| person.id.parse().ok())
                .chain(sure)
                .min(),
        }
    }

    /// The cut that has a student's id after their own name; or else the only one with a student's
    /// id, unless another may have the id of someone whom the gradebook leaves out.
    fn choose<'p>(&self, mut cuts: Vec<NameCut<'p>>) -> Option<NameCut<'p>> {
        if cuts.iter().any(|cut| self.is_named(&cut.label)) {
            cuts.retain(|cut| self.is_named(&cut.label));
        }
        let is_listed = |cut: &NameCut<'_>| self.person(&cut.label).is_some();
        if !cuts.iter().any(is_listed) {
            let at: usize = cuts
                .iter()
                .position(|cut| self.is_plausible(cut))
                .unwrap_or(0);
            return cuts.into_iter().nth(at);
        }
        if cuts
            .iter()
            .any(|cut| is_listed(cut) && self.is_plausible(cut) && !cut.needs_name)
        {
            cuts.retain(|cut| is_listed(cut) || self.is_plausible(cut));
        }
        let ids: Vec<String> = cuts.iter().map(|cut| cut.label.id.clone()).collect();
        let mut first: NameCut<'p> = cuts.swap_remove(0);
        if ids.len() > 1 {
            (first.label.id, first.label.reply_name) = (ids.join(" or "), None);
            first.label.owner = Ownership::OneOf(ids);
        }
        Some(first)
    }

    fn person(&self, label: &FileLabel) -> Option<&'a Person> {
        self.listed.get(&id_key(&label.id)).copied()
    }

    /// Whether the label has a student's id and name. A quiz keeps only the name's ASCII letters.
    fn is_named(&self, label: &FileLabel) -> bool {
        let mut name: Vec<String> = self
            .person(label)
            .map(|person| words(&person.name))
            .unwrap_or_default();
        let written: String = words(&label.name).concat();
        (0..name.len()).any(|_| {
            name.rotate_left(1);
            let letters: String = name.concat();
            letters == written
                || letters.chars().filter(char::is_ascii).eq(written.chars())
                || letters.nfd().filter(char::is_ascii).eq(written.chars())
        })
    }

    /// Whether the numbers have the size of ids. A user's is not far below the others', and a site has
    /// more files than users, while the number of a group or a homework is small.
    fn is_plausible(&self, cut: &NameCut<'_>) -> bool {
        let size = |id: &str| id.parse::<u64>().unwrap_or(0);
        let user: &str = &cut.label.id;
        let is_user: bool = match self.least {
            Some(least) if !self.listed.is_empty() => size(user) >= least / 2,
            least => !is_short(user) || least.is_some_and(|least| is_short(&least.to_string())),
        };
        let in_name: u64 = cut.label.name.split('_').map(size).max().unwrap_or(0);
        let is_file = |file: &str| size(file) >= in_name.max(size(user) / 10);
        is_user && (cut.needs_name || cut.attachment.is_none_or(is_file))
    }
}

fn is_short(id: &str) -> bool {
    id.len() < 3
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use super::*;

    #[test]
    fn every_form_is_read() {
        for (path, expected, late) in [
            (
                "pikemira_712_9001_my_2_3.txt",
                "712|pikemira||my_2_3.txt",
                false,
            ),
            (
                "o_dúnaí_LATE_713_9002_a-1.txt",
                "713|o_dúnaí||a-1.txt",
                true,
            ),
            ("pikemira_712_text.html", "712|pikemira||text.html", false),
            (
                "pikemira_712_9001_LATE_x.txt",
                "712|pikemira||LATE_x.txt",
                false,
            ),
            ("anon_Qz81b_9003_a.txt", "Qz81b|||a.txt", false),
            ("LATE_anon_Qz81b_link.html", "Qz81b|||link.html", true),
            ("team_4_LATE_712_9001_a.txt", "712|team_4||a.txt", true),
            ("team_4_712_9001_a.txt", "712|team_4||a.txt", false),
            (
                "pikemira_712_9001_2025_11_a.txt",
                "712|pikemira||2025_11_a.txt",
                false,
            ),
        ] {
            assert_eq!(fields(Lms::Canvas, path), expected);
            assert_eq!(
                labels(&[path], None).remove(0).unwrap().late,
                Some(late),
                "{path}"
            );
        }
    }
}
