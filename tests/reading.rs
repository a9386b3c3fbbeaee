//! Answers in many notations, each with the grammar that it must be read as, or held for.

use std::collections::BTreeSet;

use cnfgrade::{Grader, Status};
use serde::Deserialize;

#[derive(Deserialize)]
struct Cases {
    exercise: Vec<Exercise>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Exercise {
    rubric: String,
    /// Answers with full marks and no finding, so that nothing stray was read.
    #[serde(default)]
    right: Vec<String>,
    #[serde(default)]
    wrong: Vec<Wrong>,
    #[serde(default)]
    held: Vec<Held>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wrong {
    answer: String,
    reads_as: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Held {
    answer: String,
    says: String,
}

/// The start, and the rules in any order.
fn rules(plain: &str) -> (&str, BTreeSet<(&str, &str)>) {
    let rows = plain
        .split(['\n', ';'])
        .filter_map(|row| row.split_once(" -> "));
    let rules =
        rows.flat_map(|(left, rights)| rights.split(" | ").map(move |right| (left.trim(), right)));
    (plain.split(' ').next().unwrap(), rules.collect())
}

#[test]
fn every_case_is_read_as_it_was_meant() {
    let cases: Cases = toml::from_str(include_str!("cases/reading.toml")).unwrap();
    let mut failures = Vec::new();
    for exercise in cases.exercise {
        let grader = Grader::new(exercise.rubric.parse().unwrap()).unwrap();
        let mut expect = |answer: &str, status, holds: &dyn Fn(&cnfgrade::Assessment) -> bool| {
            let assessment = grader.assess("answer.txt", answer.as_bytes());
            if assessment.status() != status || !holds(&assessment) {
                let feedback = assessment.feedback();
                failures.push(format!(
                    "=== should be {status}:\n{answer}\n--- got:\n{}",
                    feedback.split("\nSome of").next().unwrap()
                ));
            }
        };
        for answer in &exercise.right {
            expect(answer, Status::Correct, &|found| {
                !found.feedback().contains("remark[")
            });
        }
        for case in &exercise.wrong {
            expect(&case.answer, Status::Incorrect, &|found| {
                rules(&found.grammar().unwrap().to_string()) == rules(&case.reads_as)
            });
        }
        for case in &exercise.held {
            expect(&case.answer, Status::Review, &|found| {
                found.score().is_none() && found.to_json().contains(&case.says)
            });
        }
    }
    assert!(
        failures.is_empty(),
        "{} failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
}
