//! Canvas: `NAME_[LATE_]USER_ATTACHMENT_FILE`, or `[LATE_]anon_USER_ATTACHMENT_FILE`.

use std::collections::{HashMap, HashSet};

use super::{Content, Label, split_top};
use crate::lms::is_digits;

pub(super) fn label(path: &str) -> Option<Label> {
    parse(path).map(|(label, _)| label)
}

/// Home-made names such as `ann_2025_11_04.txt` have Canvas's shape too, and taking them for
/// Canvas's would merge students. So half of the names must fit, and the numbers behave like ids.
pub(super) fn is_download(paths: &[&str]) -> bool {
    let mut name_of_user: HashMap<String, String> = HashMap::new();
    let mut user_of_attachment: HashMap<&str, String> = HashMap::new();
    let mut fitting: HashSet<&str> = HashSet::new();
    for &path in paths {
        let Some((Label { id, name, .. }, attachment)) = parse(path) else {
            continue;
        };
        fitting.insert(split_top(path).0);
        if *name_of_user.entry(id.clone()).or_insert(name.clone()) != name {
            return false;
        }
        // The members of a group share an attachment, but a short number on all is the homework's.
        if let Some(attachment) = attachment.filter(|id| is_short(id))
            && *user_of_attachment.entry(attachment).or_insert(id.clone()) != id
        {
            return false;
        }
    }
    let all: HashSet<&str> = paths.iter().map(|path| split_top(path).0).collect();
    // `hw_3_…` on every file numbers the homework, not a user.
    let numbers_the_task: bool =
        name_of_user.len() == 1 && name_of_user.keys().all(|id| is_short(id));
    !fitting.is_empty() && 2 * fitting.len() >= all.len() && !numbers_the_task
}

/// The label, and the attachment id of an uploaded file.
fn parse(path: &str) -> Option<(Label, Option<&str>)> {
    let top: &str = split_top(path).0;
    let pieces: Vec<&str> = top.split('_').collect();
    let user_at: usize = match pieces[..] {
        ["LATE", "anon", ..] => 2,
        ["anon", ..] if pieces.get(1) != Some(&"LATE") => 1,
        _ => user_position(&pieces)?,
    };
    let late: bool = pieces[..user_at].contains(&"LATE");
    let name: Vec<&str> = pieces[..user_at]
        .iter()
        .copied()
        .filter(|&piece| piece != "LATE")
        .collect();
    let name: String = name.join("_");
    if name.contains(|letter: char| letter.is_ascii_uppercase() || " .-".contains(letter)) {
        return None;
    }
    let (content, attachment, file): (Content, Option<&str>, String) =
        match pieces.get(user_at + 1..)? {
            ["text.html"] => (Content::TextEntry, None, "text.html".to_owned()),
            ["link.html"] => (Content::WebLink, None, "link.html".to_owned()),
            [attachment, file @ ..] if is_id(attachment) && !file.is_empty() => {
                let file: String = file.join("_") + &path[top.len()..];
                (Content::Upload, Some(*attachment), file)
            }
            _ => return None,
        };
    let label: Label = Label {
        id: pieces[user_at].to_owned(),
        name: if name == "anon" { String::new() } else { name },
        late: Some(late),
        file,
        content,
        ..Label::default()
    };
    (!label.id.is_empty()).then_some((label, attachment))
}

/// The user id is the first number that is followed by an attachment id or a page of Canvas's own.
fn user_position(pieces: &[&str]) -> Option<usize> {
    (1..pieces.len()).find(|&at| match pieces[at..] {
        [user, "text.html" | "link.html"] => is_id(user),
        [user, attachment, ..] => is_id(user) && is_id(attachment),
        _ => false,
    })
}

fn is_short(id: &str) -> bool {
    id.len() < 3
}

fn is_id(piece: &str) -> bool {
    is_digits(piece) && !piece.starts_with('0')
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use super::*;
    use crate::lms::Lms;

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
        ] {
            assert_eq!(fields(Lms::Canvas, path), expected);
            assert_eq!(label(path).unwrap().late, Some(late), "{path}");
        }
    }
}
