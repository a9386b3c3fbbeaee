//! Files with model-labelled readings. `cargo test --test whole_files corpus -- --nocapture` prints the tally.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use cnfgrade::{Grader, Status};
use serde::Deserialize;

#[derive(Deserialize)]
struct Expected {
    label: Option<String>,
    status: Option<String>,
    reading: Option<String>,
    #[serde(default)]
    may_hold: bool,
    #[serde(default)]
    still_held: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    ReadRight,
    Held,
    Misgraded,
}

/// The start and the rules, however their subscripts are typed.
pub fn rules(plain: &str) -> (String, BTreeSet<(String, String)>) {
    let plain = plain
        .replace(['_', '{', '}', '^', '"'], "")
        .replace("; ", "\n");
    let rows: Vec<_> = plain
        .lines()
        .filter_map(|row| row.split_once(" -> "))
        .collect();
    let rules = rows.iter().flat_map(|(left, rights)| {
        rights
            .split(" | ")
            .map(|right| (left.trim().to_owned(), right.trim().to_owned()))
    });
    (rows[0].0.trim().to_owned(), rules.collect())
}

/// An error unless the file is read right, or held where that is allowed.
fn fate(rubric: &str, file: &Path, expected: &Expected) -> Result<Fate, String> {
    let grader = Grader::new(rubric.parse().unwrap()).unwrap();
    let found = grader.assess(file.to_str().unwrap(), &fs::read(file).unwrap());
    let has_status = expected
        .status
        .as_ref()
        .is_none_or(|it| *it == found.status().to_string());
    let fate = match (&expected.reading, found.status()) {
        (None, Status::Review) => Fate::ReadRight,
        (Some(_), Status::Review) => Fate::Held,
        (Some(reading), _)
            if has_status && rules(reading) == rules(&found.grammar().unwrap().to_string()) =>
        {
            Fate::ReadRight
        }
        _ => Fate::Misgraded,
    };
    if fate == Fate::ReadRight
        || (fate == Fate::Held
            && (expected.may_hold || expected.still_held.iter().any(|it| file.ends_with(it))))
    {
        Ok(fate)
    } else {
        Err(format!(
            "=== {fate:?}: {}\n{rubric}\n{}",
            file.display(),
            found.feedback()
        ))
    }
}

pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

fn tests_folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(name)
}

#[test]
fn every_sheet_is_read_right_with_and_without_its_label() {
    let mut tally: BTreeMap<(&str, Fate), usize> = BTreeMap::new();
    let mut failures = Vec::new();
    for folder in entries(&tests_folder("sheets"))
        .iter()
        .filter(|path| path.is_dir())
    {
        let text = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
        let expected: Expected = toml::from_str(&text("expected.toml")).unwrap();
        let bare = text("rubric.toml");
        let labelled = expected
            .label
            .iter()
            .map(|label| ("with a label", format!("label = {label:?}\n{bare}")));
        for (way, rubric) in labelled.chain([("without a label", bare.clone())]) {
            for file in entries(folder)
                .iter()
                .filter(|path| path.file_stem().unwrap() == "answer")
            {
                match fate(&rubric, file, &expected) {
                    Ok(fate) => *tally.entry((way, fate)).or_default() += 1,
                    Err(failure) => failures.push(failure),
                }
            }
        }
    }
    tally
        .iter()
        .for_each(|((way, fate), count)| println!("{way}: {count} files {fate:?}"));
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(tally[&("with a label", Fate::ReadRight)] >= 110);
}

#[test]
fn every_small_file_is_read_right() {
    #[derive(Deserialize)]
    struct Case {
        name: String,
        file: String,
        #[serde(flatten)]
        expected: Expected,
    }
    let root = tests_folder("fixtures/reading");
    let cases: Vec<Case> =
        serde_json::from_slice(&fs::read(root.join("index.json")).unwrap()).unwrap();
    let failure = |case: &Case| {
        let rubric = fs::read_to_string(root.join(&case.name).join("rubric.toml")).unwrap();
        fate(
            &rubric,
            &root.join(&case.name).join(&case.file),
            &case.expected,
        )
        .err()
    };
    let failures: Vec<_> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(cases.len() + 1, entries(&root).len());
}
