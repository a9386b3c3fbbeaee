//! Moodle: `NAME_NUMBER_assignsubmission_PLUGIN`, then `/FILE`, `_/FILE` or `_FILE`. The name and
//! the number are a participant's or a group's.

use super::label::{FileLabel, split_top};
use crate::lms::is_digits;

pub(super) fn labels(paths: &[&str]) -> Vec<Option<FileLabel>> {
    paths.iter().map(|path| label(path)).collect()
}

fn label(path: &str) -> Option<FileLabel> {
    let owner: &str = split_top(path).0.split_once("_assignsubmission_")?.0;
    let plugin_and_file: &str = &path[owner.len() + "_assignsubmission_".len()..];
    let (name, id): (&str, &str) = match owner.rsplit_once('_') {
        Some((name, id)) if is_digits(id) => (name, id),
        // The default group has no number.
        _ => (owner.trim_end_matches('_'), owner.trim_end_matches('_')),
    };
    let file: &str = plugin_and_file
        .split_once(['_', '/'])
        .map_or("", |(_, file)| file.trim_start_matches('/'));
    (!id.is_empty()).then(|| FileLabel {
        id: id.to_owned(),
        name: if name == "Participant" { "" } else { name }.to_owned(),
        file: file.to_owned(),
        ..FileLabel::default()
    })
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use crate::lms::Lms;

    #[test]
    fn every_form_is_read() {
        for (path, expected) in [
            (
                "Mira Pike_31_assignsubmission_file/x/a_b.txt",
                "31|Mira Pike||x/a_b.txt",
            ),
            (
                "Mira Pike_31_assignsubmission_file_/a.txt",
                "31|Mira Pike||a.txt",
            ),
            (
                "Mira Pike_31_assignsubmission_file_a_b.txt",
                "31|Mira Pike||a_b.txt",
            ),
            (
                "Mira Pike_31_assignsubmission_onlinetext_texte.html",
                "31|Mira Pike||texte.html",
            ),
            ("Participant_32_assignsubmission_file/a.txt", "32|||a.txt"),
            (
                "Red-Mira Pike_31_assignsubmission_file_/a.txt",
                "31|Red-Mira Pike||a.txt",
            ),
            (
                "No group_assignsubmission_file/a.txt",
                "No group|No group||a.txt",
            ),
            ("class/Mira Pike_31_assignsubmission_file/a.txt", ""),
        ] {
            assert_eq!(fields(Lms::Moodle, path), expected);
        }
    }
}
