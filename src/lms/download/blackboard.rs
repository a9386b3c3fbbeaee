//! Blackboard: `ASSIGNMENT_USERNAME_attempt_TIME_FILE`, and `…_TIME.txt` for the receipt.

use super::{Content, Label, split_top};

const MARK: &str = "_attempt_";
const TIME_SHAPE: &str = "0000-00-00-00-00-00";

/// Both the title and a username may hold `_`, so the title is what all the names start with.
/// With a single student that cannot be told, and the username is taken to be the last piece.
pub(super) fn labels(paths: &[&str]) -> Vec<Option<Label>> {
    let mut labels: Vec<Option<Label>> = paths.iter().map(|path| label(path)).collect();
    let title_length: usize = shared_title(labels.iter().flatten().map(|label| &*label.id)).len();
    for label in labels.iter_mut().flatten() {
        label.id.drain(..title_length);
    }
    labels
}

/// The longest start of every owner that ends in `_` and leaves each of them a username.
fn shared_title<'a>(mut owners: impl Iterator<Item = &'a str>) -> &'a str {
    fn up_to_last_piece(text: &str) -> &str {
        let end: Option<usize> = text.trim_end_matches('_').rfind('_');
        end.map_or("", |end| &text[..=end])
    }
    let first: &str = up_to_last_piece(owners.next().unwrap_or_default());
    owners.fold(first, |mut title, owner| {
        while !up_to_last_piece(owner).starts_with(title) {
            title = up_to_last_piece(title);
        }
        title
    })
}

/// A label whose id still starts with the assignment's title.
fn label(path: &str) -> Option<Label> {
    let top: &str = split_top(path).0;
    let (owner, time): (&str, &str) = top.match_indices(MARK).find_map(|(at, _)| {
        let time: &str = top[at + MARK.len()..].get(..TIME_SHAPE.len())?;
        (at > 0 && is_time(time)).then_some((&top[..at], time))
    })?;
    let (content, file): (Content, &str) = match &path[owner.len() + MARK.len() + time.len()..] {
        ".txt" => (Content::Receipt, "typed answer"),
        rest => (Content::Upload, rest.strip_prefix('_').unwrap_or(rest)),
    };
    Some(Label {
        id: owner.to_owned(),
        time: Some(format!("{} {}", &time[..10], time[11..].replace('-', ":"))),
        file: file.to_owned(),
        content,
        ..Label::default()
    })
}

fn is_time(text: &str) -> bool {
    let shape = |byte: u8| if byte.is_ascii_digit() { b'0' } else { byte };
    text.bytes().map(shape).eq(TIME_SHAPE.bytes())
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use super::*;
    use crate::lms::Lms;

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
        let found = labels(&[
            "HW_3_m_pike_attempt_2025-11-04-10-00-00.txt",
            "HW_3_t_pike_attempt_2025-11-04-10-00-00_a.txt",
            "HW_3_m_attempt_2025-11-04-10-00-00_a.txt",
        ]);
        let ids: Vec<&str> = found.iter().flatten().map(|label| &*label.id).collect();
        assert_eq!(ids, ["m_pike", "t_pike", "m"]);
        assert_eq!(found[0].as_ref().unwrap().content, Content::Receipt);
    }
}
