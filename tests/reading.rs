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

/// Pieces that the reader gives a meaning to, in no order.
const PIECES: &str = "S|S0|A|X|Q|a|b|c|0|ε|eps|é|语|->|→|=>|=|:|::=|-|>|<|_|_{|^|{|}|(|)|[|]|'|\"|\\|,|;|.|/|#|//|%|$|*|₀|1.|or|and|is the|start|Final|Step 2|\u{2421}|\u{FFFD}|\u{1B}|\t| | |\n|\n|\n\n";

/// `FUZZ_ROUNDS` asks for more.
#[test]
fn mangled_answers_and_rubrics_never_panic() {
    let cases: Cases = toml::from_str(include_str!("cases/reading.toml")).unwrap();
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap());
    let pieces: Vec<_> = PIECES.split('|').chain(["|", " | "]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut mangled = |samples: &[String]| {
        let mut text = samples[rng.usize(..samples.len())].clone();
        for _ in 0..rng.usize(1..8) {
            let other = &samples[rng.usize(..samples.len())];
            let insert = if rng.u8(..8) == 0 {
                &other[other.floor_char_boundary(rng.usize(..other.len()))..]
            } else {
                pieces[rng.usize(..pieces.len())]
            };
            let from = text.floor_char_boundary(rng.usize(..=text.len()));
            text.replace_range(
                from..text.floor_char_boundary(from + [0, 0, 1, 2, 12][rng.usize(..5)]),
                insert,
            );
        }
        text
    };
    for exercise in cases.exercise {
        let graders = [
            "",
            "form = 'any'",
            "form = 'sipser'\nuseless = 'fault'\n[working]\nrequired = true\nnew_start = 1",
        ]
        .map(|keys| {
            Grader::new(
                format!("max_len = 6\n{}\n{keys}", exercise.rubric)
                    .parse()
                    .unwrap(),
            )
            .unwrap()
        });
        for round in 0..rounds {
            let (answer, rubric) = (
                mangled(&exercise.right),
                mangled(std::slice::from_ref(&exercise.rubric)),
            );
            let outcome = std::panic::catch_unwind(|| {
                let assessment = graders[round % 3].assess("a.txt", answer.as_bytes());
                let full = assessment.score().map(|score| score == 10.0);
                assert_eq!(
                    full,
                    (assessment.status() != Status::Review)
                        .then_some(assessment.status() == Status::Correct)
                );
                assert!(!(assessment.feedback() + &assessment.to_json()).contains('\u{1B}'));
                answer
                    .parse::<cnfgrade::Grammar>()
                    .map(|grammar| grammar.to_string())
                    .ok();
                rubric.parse::<cnfgrade::Rubric>().ok();
            });
            assert!(outcome.is_ok(), "answer {answer:?}\nrubric {rubric:?}");
        }
    }
}
