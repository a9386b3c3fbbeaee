//! Tells from the names in a download which LMS made it, and whose each file is.

mod blackboard;
mod brightspace;
mod canvas;
mod gradescope;
mod label;
mod moodle;

use super::Lms;
use super::gradebook::Gradebook;
pub(crate) use gradescope::MetadataError;
pub(crate) use label::{FileLabel, FileRole};

/// The LMS that named these paths, if one did.
pub(crate) fn recognise(paths: &[&str], gradebook: Option<&Gradebook>) -> Option<Lms> {
    if gradescope::is_export(paths) {
        return Some(Lms::Gradescope);
    }
    let count = |labels: Vec<Option<FileLabel>>| labels.iter().flatten().count();
    // Nobody types the names of these three by accident, so one file is enough.
    let counts: [(Lms, usize); 3] = [
        (Lms::Brightspace, count(brightspace::labels(paths))),
        (Lms::Blackboard, blackboard::sure_count(paths, gradebook)),
        (Lms::Moodle, count(moodle::labels(paths))),
    ];
    (counts.into_iter())
        .filter(|&(_, count)| count > 0)
        .max_by_key(|&(_, count)| count)
        .map(|(lms, _)| lms)
        .or_else(|| canvas::is_download(paths, gradebook).then_some(Lms::Canvas))
}

/// The label of each path (parts joined by `/`), or `None` where `lms` would not have written it.
/// Where a name can be cut in several ways, the ids in the `gradebook` decide, or a file of the
/// LMS's own, which `read` gives by its position.
pub(crate) fn labels(
    lms: Lms,
    paths: &[&str],
    gradebook: Option<&Gradebook>,
    read: &dyn Fn(usize) -> Option<Vec<u8>>,
) -> Result<Vec<Option<FileLabel>>, MetadataError> {
    Ok(match lms {
        Lms::Canvas => canvas::labels(paths, gradebook),
        Lms::Moodle => moodle::labels(paths),
        Lms::Blackboard => blackboard::labels(paths, gradebook, read),
        Lms::Brightspace => {
            let mut labels: Vec<Option<FileLabel>> = brightspace::labels(paths);
            if let Some(at) = paths.iter().position(|&path| path == "index.html") {
                labels[at] = Some(FileLabel::index());
            }
            labels
        }
        Lms::Gradescope => gradescope::labels(paths, read)?,
    })
}

/// The LMS whose download of several students' work these paths are.
pub(crate) fn whole_class(paths: &[&str]) -> Option<Lms> {
    let lms: Lms = recognise(paths, None)?;
    let Ok(labels) = labels(lms, paths, None, &|_| None) else {
        return Some(lms);
    };
    let mut work = labels
        .iter()
        .flatten()
        .filter(|label| label.content != FileRole::Index);
    let first: &FileLabel = work.next()?;
    work.any(|label| label.id != first.id).then_some(lms)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// The fields of the only label, as `id|name|time|file`.
    pub(super) fn fields(lms: Lms, path: &str) -> String {
        labels(lms, &[path], None, &|_| None).unwrap()[0]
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
            assert_eq!(recognise(&[path, "notes.txt"], None), Some(lms), "{path}");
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
            assert_eq!(recognise(paths, None), None, "{paths:?}");
        }
    }

    proptest! {
        #[test]
        fn no_name_panics(
            path in "(_|-| - |/|é|1|2025|Nov 4, |PM|LATE|anon|_question_|- |2025-11-04-10-00-00|_attempt_|_assignsubmission_|file|\\.){0,14}"
        ) {
            recognise(&[&path], None);
        }
    }
}
