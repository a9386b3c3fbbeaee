//! The ways to cut a Canvas file name. There may be several, since both a group's name and the
//! student's own name for the file may hold numbers.

use crate::limits;
use crate::lms::download::label::{FileLabel, FileRole, split_top};
use crate::lms::is_digits;
use crate::lms::owner::Ownership;

/// Canvas's ids are 64-bit numbers.
const ID_DIGITS: usize = 19;

/// One way to read a name.
pub(super) struct NameCut<'a> {
    pub label: FileLabel,
    /// The id of an uploaded file.
    pub attachment: Option<&'a str>,
    /// Nothing marks where the id begins, so only the name before it can tell.
    pub needs_name: bool,
}

/// From left to right.
pub(super) fn cuts(path: &str) -> Vec<NameCut<'_>> {
    let (top, below): (&str, &str) = split_top(path);
    let pieces: Vec<&str> = top.split('_').collect();
    let anonymous_at: Option<usize> = match pieces[..] {
        ["LATE", "anon", ..] => Some(2),
        ["anon", ..] if pieces.get(1) != Some(&"LATE") => Some(1),
        _ => None,
    };
    if let Some(at) = anonymous_at {
        let mut cut: Option<NameCut<'_>> = assignment(&pieces, at, below);
        if let Some(NameCut { label, .. }) = &mut cut {
            (label.name, label.owner) = (String::new(), Ownership::OneOf(Vec::new()));
        }
        return Vec::from_iter(cut);
    }
    let mut cuts: Vec<NameCut<'_>> = Vec::new();
    for at in 0..pieces.len().min(limits::CANVAS_NAME_PIECES) {
        if at > 0 && is_id(pieces[at]) {
            cuts.extend(assignment(&pieces, at, below));
        }
        let in_quiz: Vec<NameCut<'_>> = quiz(&pieces, at, below);
        // The numbers that follow are the question's and the file's.
        if !in_quiz.is_empty() {
            cuts.extend(in_quiz);
            break;
        }
    }
    cuts
}

/// `NAME_[LATE_]USER_ATTACHMENT_FILE`, or a page of Canvas's own in place of the last two.
fn assignment<'a>(pieces: &[&'a str], user_at: usize, below: &str) -> Option<NameCut<'a>> {
    let (before, [user, after @ ..]) = pieces.split_at_checked(user_at)? else {
        return None;
    };
    let name: &[&str] = match before {
        [name @ .., "LATE"] | ["LATE", name @ ..] => name,
        name => name,
    };
    let (content, attachment, file): (FileRole, Option<&str>, String) = match after {
        ["text.html"] => (FileRole::TextEntry, None, "text.html".to_owned()),
        ["link.html"] => (FileRole::WebLink, None, "link.html".to_owned()),
        [attachment, file @ ..] if is_id(attachment) && !file.is_empty() => {
            (FileRole::Upload, Some(*attachment), file.join("_") + below)
        }
        _ => return None,
    };
    // On upload Canvas takes the first two numbers for the ids, so the name must show none.
    let reply_name: String = match name.iter().any(|piece| is_digits(piece)) {
        true => format!("group{}_{}", name.concat(), pieces[name.len()..].join("_")),
        false => pieces.join("_"),
    };
    let label: FileLabel = FileLabel {
        id: (*user).to_owned(),
        name: name.join("_"),
        late: Some(name.len() < before.len()),
        file,
        content,
        reply_name: attachment.map(|_| reply_name + below),
        ..FileLabel::default()
    };
    let is_canvas_name: bool = !label
        .name
        .contains(|letter: char| letter.is_ascii_uppercase() || " .-".contains(letter));
    (is_canvas_name && !user.is_empty()).then_some(NameCut {
        label,
        attachment,
        needs_name: false,
    })
}

/// `NAMEUSER_question_QUESTION_ATTACHMENT_FILE`, where nothing marks the end of the name.
fn quiz<'a>(pieces: &[&'a str], user_at: usize, below: &str) -> Vec<NameCut<'a>> {
    let [last, "question", question, attachment, ref file @ ..] = pieces[user_at..] else {
        return Vec::new();
    };
    let owner: String = pieces[..=user_at].join("_");
    if !(is_id(question) && is_id(attachment))
        || file.is_empty()
        || owner.contains(|letter: char| letter.is_ascii_uppercase() || " .".contains(letter))
    {
        return Vec::new();
    }
    let digits: usize = last
        .bytes()
        .rev()
        .take_while(u8::is_ascii_digit)
        .take(ID_DIGITS)
        .count();
    let splits = (owner.len() - digits..owner.len()).map(|at| owner.split_at(at));
    let cut = |(name, id): (&str, &str)| NameCut {
        label: FileLabel {
            id: id.to_owned(),
            name: name.to_owned(),
            file: file.join("_") + below,
            ..FileLabel::default()
        },
        attachment: Some(attachment),
        needs_name: true,
    };
    splits.filter(|(_, id)| is_id(id)).map(cut).collect()
}

fn is_id(piece: &str) -> bool {
    is_digits(piece) && !piece.starts_with('0')
}
