use std::process::Command;

use fastrand::Rng;

use crate::greibach::{self, METHODS};
use crate::students::Grammar;
use crate::{exercises, graded, grader};

#[test]
fn greibach_by_any_method_gets_full_marks_and_nearly_always_a_proof() {
    let (mut answers, mut unproved) = (0, Vec::new());
    for (name, given) in exercises() {
        let grader = grader(&given.rubric("greibach"));
        for (method, seed) in METHODS.into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
            let Some(answer) = greibach::converted(&given, method, &mut Rng::with_seed(seed))
            else {
                continue;
            };
            let found = graded(&grader, &answer.text());
            assert_eq!(
                found["score"],
                10.0,
                "{name}, {method:?}: {}\n{}",
                found["note"],
                answer.text()
            );
            answers += 1;
            if found["language"] != "proved" {
                unproved.push(format!("{name}, {method:?}"));
            }
        }
    }
    assert!(
        answers > 150 && 50 * unproved.len() < answers,
        "of {answers}: {unproved:#?}"
    );
}

/// Two or three variables, each with a rule that ends and one or two that begin with a variable.
fn random_exercise(rng: &mut Rng) -> Grammar {
    let variables = &["S", "A", "B"][..rng.usize(2..=3)];
    let symbols = [variables, &["a", "b", "c"]].concat();
    let mut text = String::new();
    for left in variables {
        text += &format!("{left} -> {}", rng.choice(["a", "b", "c", "a b"]).unwrap());
        for _ in 0..rng.usize(1..=2) {
            text += &format!(" | {}", rng.choice(variables).unwrap());
            (0..rng.usize(1..=2))
                .for_each(|_| text += &format!(" {}", rng.choice(&symbols).unwrap()));
        }
        text += "\n";
    }
    Grammar::parse(&text, None)
}

#[test]
fn so_it_is_on_random_exercises() {
    let rounds: u64 = std::env::var("FUZZ_ROUNDS").map_or(8, |it| it.parse().unwrap());
    let (mut answers, mut proved) = (0, 0);
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let given = random_exercise(&mut rng);
        let grader = grader(&given.rubric("greibach"));
        for answer in METHODS
            .into_iter()
            .filter_map(|it| greibach::converted(&given, it, &mut rng))
        {
            let found = graded(&grader, &answer.text());
            assert_eq!(
                found["score"],
                10.0,
                "{}\n{}\n{}",
                found["note"],
                given.text(),
                answer.text()
            );
            answers += 1;
            proved += usize::from(found["language"] == "proved");
        }
    }
    println!("{proved} of {answers} proved");
    assert!(
        answers >= 20 && 100 * proved >= 95 * answers,
        "{proved} of {answers}"
    );
}

#[test]
fn what_convert_prints_gets_full_marks_in_every_form_and_format() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rubric.toml");
    let task = "S -> S a A | B | C d | ε\nA -> B B | a\nB -> b B | c | ε\nC -> c C\nD -> d";
    for form in [
        "lenient",
        "no-empty-rules",
        "no-unit-rules",
        "no-useless",
        "proper",
        "greibach",
    ] {
        let rubric = format!("form = '{form}'\ngrammar = '''\n{task}'''");
        std::fs::write(&path, &rubric).unwrap();
        let grader = grader(&rubric);
        for (name, flags) in [
            ("a.txt", "--format text"),
            ("a.jff", "--format jflap"),
            ("a.txt", "--format text --steps"),
            ("a.md", "--format markdown --steps"),
            ("a.tex", "--format latex --steps"),
        ] {
            let mut convert = Command::new(env!("CARGO_BIN_EXE_cnfgrade"));
            let printed = convert
                .arg("convert")
                .arg(&path)
                .args(flags.split(' '))
                .output()
                .unwrap()
                .stdout;
            let (assessment, text) = (
                grader.assess(name, &printed),
                String::from_utf8_lossy(&printed),
            );
            assert_eq!(
                assessment.score(),
                Some(10.0),
                "{form} {flags}\n{}\n{text}",
                assessment.feedback()
            );
            assert_eq!(
                text.contains("Chomsky"),
                form == "lenient" && flags.ends_with("steps")
            );
        }
    }
}
