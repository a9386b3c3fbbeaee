//! Tells from the names in a download which LMS made it, and whose each file is.

mod blackboard;
mod brightspace;
mod canvas;
mod moodle;

use super::Lms;

/// What an LMS wrote into the path of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label {
    /// What the LMS calls the student. Names repeat; this does not.
    pub id: String,
    /// Empty where the LMS gives none.
    pub name: String,
    /// The school's own number for the student, which some Brightspace sites add.
    pub student_number: Option<String>,
    /// Only Canvas says.
    pub late: Option<bool>,
    /// When it was handed in, as `2026-03-02 09:14`, so that a later attempt sorts later.
    pub time: Option<String>,
    /// The student's own name for the file.
    pub file: String,
    pub content: Content,
}

/// What a file in a download is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Content {
    /// A file as the student made it.
    #[default]
    Upload,
    /// Canvas's page around a typed answer.
    TextEntry,
    /// Canvas's page around a web address.
    WebLink,
    /// Blackboard's record of an attempt, which may hold a typed answer.
    Receipt,
}

/// The LMS that named these paths, if one did.
pub(crate) fn recognise(paths: &[&str]) -> Option<Lms> {
    let labelled = |lms: Lms| -> usize { labels(lms, paths).iter().flatten().count() };
    // Nobody types the names of these three by accident, so one file is enough.
    [Lms::Brightspace, Lms::Blackboard, Lms::Moodle]
        .into_iter()
        .map(|lms| (lms, labelled(lms)))
        .filter(|&(_, count)| count > 0)
        .max_by_key(|&(_, count)| count)
        .map(|(lms, _)| lms)
        .or_else(|| canvas::is_download(paths).then_some(Lms::Canvas))
}

/// The label of each path (parts joined by `/`), or `None` where `lms` would not have written it.
pub(crate) fn labels(lms: Lms, paths: &[&str]) -> Vec<Option<Label>> {
    let each = |label: fn(&str) -> Option<Label>| paths.iter().map(|path| label(path)).collect();
    match lms {
        Lms::Canvas => each(canvas::label),
        Lms::Moodle => each(moodle::label),
        Lms::Blackboard => blackboard::labels(paths),
        Lms::Brightspace => brightspace::labels(paths),
    }
}

/// The first part of a path, where an LMS puts its label, and the rest with its leading `/`.
fn split_top(path: &str) -> (&str, &str) {
    path.split_at(path.find('/').unwrap_or(path.len()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// The fields of the only label, as `id|name|time|file`.
    pub(super) fn fields(lms: Lms, path: &str) -> String {
        labels(lms, &[path])[0]
            .as_ref()
            .map_or_else(String::new, |label| {
                let time = label.time.as_deref().unwrap_or_default();
                format!("{}|{}|{time}|{}", label.id, label.name, label.file)
            })
    }

    #[test]
    fn each_download_is_recognised_beside_a_stray_file() {
        for (path, lms) in [
            ("pikemira_712_9001_cnf.txt", Lms::Canvas),
            ("Mira Pike_31_assignsubmission_file/cnf.txt", Lms::Moodle),
            ("CNF_mpike_attempt_2025-11-04-10-00-00.txt", Lms::Blackboard),
            (
                "71-9 - Mira Pike - Nov 4, 2025 905 AM/a.txt",
                Lms::Brightspace,
            ),
        ] {
            assert_eq!(recognise(&[path, "notes.txt"]), Some(lms), "{path}");
        }
    }

    #[test]
    fn home_made_names_are_no_download() {
        for paths in [
            &["ann.txt", "bob.txt", "cy_17_2_final.txt"][..],
            &["ann_2025_11_04.txt", "bob_2025_11_05.txt"],
            &["ann_17_3_cnf.txt", "bob_18_3_cnf.txt"],
            &["hw_3_1001_ann.txt", "hw_3_1002_bob.txt"],
            &["1-2 - ann - draft.txt"],
        ] {
            assert_eq!(recognise(paths), None, "{paths:?}");
        }
    }

    proptest! {
        #[test]
        fn no_name_panics(
            path in "(_|-| - |/|é|1|2025|Nov 4, |PM|LATE|anon|_attempt_|_assignsubmission_|file|\\.){0,14}"
        ) {
            recognise(&[&path]);
        }
    }
}
