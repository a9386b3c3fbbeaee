//! Whose file is whose: a folder or zip, sorted into one submission per student.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use clap::builder::PossibleValue;

use super::source::{Allowance, ClassSource, Inventory, ListedFile, SourceError, leads_to};
use super::submission::Submission;
use super::unpack::{Unpacked, unpack};
use crate::document::Unreadable;
use crate::grade::SheetRubric;
use crate::lms::Lms;
use crate::lms::download::{self, FileLabel, FileRole};
use crate::lms::gradebook::Gradebook;
use crate::lms::names::split_extension;

/// Extensions that are surely not the end of a name, as `.lee` in `sam.lee` is.
const KNOWN_EXTENSIONS: &str = "txt text md markdown tex pdf doc docx odt rtf pages html htm xml jff \
    cfg bnf ebnf cnf json toml yaml csv ipynb py typ zip 7z rar gz png jpg jpeg gif heic webp bmp tif \
    tiff svg aux log out toc dvi fls fdb_latexmk";

/// How the submissions are named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// A file or a folder per student, named for the student.
    Plain,
    Lms(Lms),
}

impl clap::ValueEnum for Naming {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self::Plain,
            Self::Lms(Lms::Canvas),
            Self::Lms(Lms::Moodle),
            Self::Lms(Lms::Blackboard),
            Self::Lms(Lms::Brightspace),
            Self::Lms(Lms::Gradescope),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Plain => "plain",
            Self::Lms(Lms::Canvas) => "canvas",
            Self::Lms(Lms::Moodle) => "moodle",
            Self::Lms(Lms::Blackboard) => "blackboard",
            Self::Lms(Lms::Brightspace) => "brightspace",
            Self::Lms(Lms::Gradescope) => "gradescope",
        }))
    }
}

/// Everything that a class handed in.
pub(crate) struct Download {
    pub(super) source: ClassSource,
    pub naming: Naming,
    /// The folder around all the submissions, ending in `/`, or nothing.
    pub wrapper: String,
    /// Sorted by key.
    pub submissions: Vec<Submission>,
    /// Results and the teacher's own files that lay among the submissions.
    pub set_aside: Vec<String>,
}

impl Download {
    /// Lists the submissions at `root`. The naming is recognised unless it is given. The ids in the
    /// `gradebook` help to tell whose a file is.
    pub fn open(
        root: &Path,
        naming: Option<Naming>,
        gradebook: Option<&Gradebook>,
        not_submissions: &[&Path],
    ) -> Result<Self, SourceError> {
        let (source, listing): (ClassSource, Inventory) = ClassSource::open(root, not_submissions)?;
        let mut entries: Vec<ListedFile> = listing.entries;
        let wrapper: String = wrapper(
            &entries,
            matches!(source, ClassSource::Archive(_)),
            gradebook,
        );
        entries.retain(|entry| !leads_to(&entry.path, &wrapper));
        for entry in entries.iter_mut().filter(|entry| !entry.starts_outside()) {
            entry.path.drain(..wrapper.len());
        }
        let paths: Vec<&str> = entries.iter().map(|entry| entry.path.as_str()).collect();
        let lms: Option<Lms> = match naming {
            Some(Naming::Plain) => None,
            Some(Naming::Lms(lms)) => Some(lms),
            None => download::recognise(&paths, gradebook),
        };
        let read = |at: usize| source.read(&entries[at].place, &mut Allowance::new()).ok();
        let labels: Vec<Option<FileLabel>> = match lms {
            Some(lms) => download::labels(lms, &paths, gradebook, &read)?,
            None => vec![None; paths.len()],
        };
        let submissions: Vec<Submission> = by_student(entries, labels, lms);
        if submissions.is_empty() {
            return Err(SourceError::Empty);
        }
        let naming: Naming = lms.map_or(Naming::Plain, Naming::Lms);
        Ok(Self {
            source,
            naming,
            wrapper,
            submissions,
            set_aside: listing.set_aside,
        })
    }

    /// Hands each of a student's files to `visit`, as it is graded.
    pub fn unpack(
        &self,
        rubric: &SheetRubric,
        submission: &Submission,
        visit: &mut dyn FnMut(Unpacked),
    ) -> Result<(), Unreadable> {
        unpack(rubric, &self.source, submission, visit).map(drop)
    }
}

/// Zipping a folder puts one folder around everything. On disk a lone folder is a student's,
/// unless an LMS's download lies inside.
fn wrapper(entries: &[ListedFile], is_zip: bool, gradebook: Option<&Gradebook>) -> String {
    let inside = entries.iter().filter(|entry| !entry.starts_outside());
    let paths: Vec<&str> = inside.map(|entry| entry.path.as_str()).collect();
    let first: &str = paths
        .iter()
        .find(|path| !path.ends_with('/'))
        .unwrap_or(&"");
    let shared: Vec<&str> = (first.match_indices('/').map(|(at, _)| &first[..=at]))
        .take_while(|folder| {
            paths
                .iter()
                .all(|path| path.starts_with(folder) || leads_to(path, folder))
        })
        .take(3)
        .collect();
    if shared.is_empty() {
        return String::new();
    }
    let holds_download = |folder: &&str| -> bool {
        let inside = paths.iter().filter_map(|path| path.strip_prefix(folder));
        download::recognise(
            &inside
                .filter(|path| !path.is_empty())
                .collect::<Vec<&str>>(),
            gradebook,
        )
        .is_some()
    };
    let around_download: Option<&str> = [""].iter().chain(&shared).copied().find(holds_download);
    around_download
        .unwrap_or(if is_zip { shared[0] } else { "" })
        .to_owned()
}

/// A file that fits no pattern of the LMS counts as it would in a plain folder, so none is lost.
fn by_student(
    entries: Vec<ListedFile>,
    labels: Vec<Option<FileLabel>>,
    lms: Option<Lms>,
) -> Vec<Submission> {
    let keys: Vec<String> = plain_keys(&entries);
    let mut students: BTreeMap<String, Vec<(ListedFile, Option<FileLabel>)>> = BTreeMap::new();
    for ((entry, label), plain_key) in entries.into_iter().zip(labels).zip(keys) {
        if label
            .as_ref()
            .is_none_or(|label| label.content != FileRole::Index)
        {
            let key: String = label.as_ref().map_or(plain_key, |label| label.id.clone());
            students.entry(key).or_default().push((entry, label));
        }
    }
    students
        .into_iter()
        .map(|(key, files)| Submission::new(key, files, lms))
        .collect()
}

/// The folder's name or the file's stem. `sam.lee` and `sam.roy` stay two students.
fn plain_keys(entries: &[ListedFile]) -> Vec<String> {
    let split = |entry: &'_ ListedFile| -> (usize, bool) {
        if let Some(end) = entry.path.find('/') {
            return (end, true);
        }
        let path: &str = entry.path.trim_end_matches('~');
        let path: &str = path.strip_suffix(".bak").unwrap_or(path);
        let packed: Option<&str> = path
            .strip_suffix(".synctex.gz")
            .or(path.strip_suffix(".tar.gz"));
        let (stem, extension): (&str, String) = split_extension(path);
        let is_known: bool = KNOWN_EXTENSIONS.split(' ').any(|known| known == extension);
        (
            packed.unwrap_or(stem).len(),
            is_known || extension.is_empty(),
        )
    };
    let mut sharing: HashMap<&str, usize> = HashMap::new();
    for entry in entries {
        *sharing.entry(&entry.path[..split(entry).0]).or_default() += 1;
    }
    let key = |entry: &ListedFile| -> String {
        let (end, is_sure): (usize, bool) = split(entry);
        let stem: &str = &entry.path[..end];
        let keeps_stem: bool = !stem.is_empty() && (is_sure || sharing[stem] == 1);
        if keeps_stem { stem } else { &entry.path }.to_owned()
    };
    entries.iter().map(key).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::class::source::Storage;

    fn entries(paths: &[&str]) -> Vec<ListedFile> {
        paths
            .iter()
            .map(|&path| ListedFile {
                path: path.to_owned(),
                place: Storage::Packed(0),
            })
            .collect()
    }

    #[test]
    fn a_plain_key_is_the_stem_unless_that_would_merge_students() {
        let paths = [
            "ann.v2.txt",
            "bo.tex",
            "bo.synctex.gz",
            "bo.tex~",
            "cy.d/a.txt",
            "di.g4",
            "sam.lee",
            "sam.roy",
            "~",
        ];
        assert_eq!(
            plain_keys(&entries(&paths)),
            [
                "ann.v2", "bo", "bo", "bo", "cy.d", "di", "sam.lee", "sam.roy", "~"
            ]
        );
    }

    #[test]
    fn a_lone_folder_is_a_wrapper_in_a_zip_or_around_a_download() {
        assert_eq!(wrapper(&entries(&["ann/a.txt", "an"]), true, None), "");
        let plain = entries(&["..%2Fx", "week/", "week/ann/a.txt"]);
        assert_eq!(
            [wrapper(&plain, true, None), wrapper(&plain, false, None)],
            ["week/", ""]
        );
        assert_eq!(
            wrapper(
                &entries(&["a/", "a/b/", "a/b/K_3_assignsubmission_file/a.txt"]),
                false,
                None
            ),
            "a/b/"
        );
        assert_eq!(
            wrapper(&entries(&["K_3_assignsubmission_file/a.txt"]), true, None),
            ""
        );
    }
}
