//! Every piece of evidence earns its place.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use crate::grade::SheetGrader;
use crate::locate::Scales;
use crate::locate::evidence::{boundary, role, section, stray, trim};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fixture {
    status: String,
    rubric: String,
    answer: Option<String>,
    file: Option<String>,
}

#[test]
fn each_piece_of_evidence_has_a_fixture_that_needs_it() {
    let mut fixtures: BTreeMap<String, Fixture> =
        toml::from_str(include_str!("../../../tests/cases/evidence.toml")).unwrap();
    let names = (boundary::BOUNDARY.evidence.iter().map(|it| it.name))
        .chain(section::SECTION.evidence.iter().map(|it| it.name))
        .chain(role::ROLE.evidence.iter().map(|it| it.name))
        .chain(trim::TRIM.evidence.iter().map(|it| it.name))
        .chain(stray::STRAY.evidence.iter().map(|it| it.name));
    let mut failures = Vec::new();
    for name in names {
        let fixture = fixtures.remove(name).expect(name);
        let grader = SheetGrader::new(fixture.rubric.parse().unwrap()).unwrap();
        let (file, bytes) = match &fixture.file {
            Some(file) => (
                &file[..],
                std::fs::read(
                    Path::new(env!("CARGO_MANIFEST_DIR"))
                        .join("tests")
                        .join(file),
                )
                .unwrap(),
            ),
            None => ("answer.txt", fixture.answer.unwrap().into_bytes()),
        };
        let read = |without| {
            let found = grader
                .assess_file(file, &bytes, None, &[Scales::doing_without(without)])
                .remove(0);
            (found.status.to_string(), found.score.and(found.grammar))
        };
        let (with, without) = (read(""), read(name));
        if with.0 != fixture.status || with == without {
            failures.push(format!(
                "{name}: {} with it, and {} without",
                with.0, without.0
            ));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(fixtures.into_keys().collect::<Vec<_>>(), [""; 0]);
}
