//! The commands other than `grade`, run as a user runs them.

#[path = "support/program.rs"]
mod program;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use program::{Ran, run};
use serde_json::{Value, json};

const PROBLEM10: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/rubrics/problem10.toml");
const NESTED: &str = "terminals = ['a', 'b']\nfeedback = 'hints'\ngrammar = 'S -> a S b | a b'\n";
const RIGHT: &str = "S -> A X | A B\nX -> S B\nA -> a\nB -> b\n";
const REVERSED: &str = "S -> A X | A B\nX -> B S\nA -> a\nB -> b\n";

impl Ran {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files
        .iter()
        .for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn check_has_its_exit_codes_and_json() {
    let folder = folder(&[("r.toml", "grammar = 'S -> a S b | a b'\nmax_len = 10")]);
    let check = |answer: &str, more: &[&str]| {
        run(&folder, &[&["check", "r.toml", "-"], more].concat(), answer)
    };
    assert_eq!(
        [RIGHT, REVERSED, "no idea"].map(|answer| check(answer, &[]).status),
        [0, 1, 1]
    );
    assert!(!check(REVERSED, &[]).out.contains('\u{1B}'));
    assert!(check(RIGHT, &[]).err.contains("taken as terminals: a b"));
    insta::assert_snapshot!(check(REVERSED, &["--json"]).out);
    for answer in [RIGHT, REVERSED] {
        assert_eq!(
            check(answer, &["--json"]).out,
            check(answer, &["--json", "--engine", "cyk"]).out
        );
    }
    let missing = run(&folder, &["check", "r.toml", "gone.txt"], "");
    assert!(missing.status == 2 && missing.err.contains("gone.txt"));
}

#[test]
fn a_reference_that_cannot_reach_max_len_says_how_far_it_gets() {
    let refused = run(
        ".",
        &[
            "check",
            PROBLEM10,
            "-",
            "--engine",
            "cyk",
            "--max-len",
            "40",
        ],
        "",
    );
    assert!(
        refused.status == 2 && refused.err.contains("it reaches length 21"),
        "{}",
        refused.err
    );
}

#[test]
fn every_conversion_reads_back_as_a_right_answer() {
    for rubric in fs::read_dir(Path::new(PROBLEM10).parent().unwrap()).unwrap() {
        let rubric = rubric.unwrap().path().display().to_string();
        if !rubric.ends_with(".toml") {
            continue;
        }
        let ways: [&[&str]; 5] = [
            &[],
            &["--steps"],
            &["--steps", "--format", "markdown"],
            &["--steps", "--format", "latex"],
            &["--format", "jflap"],
        ];
        for way in ways {
            let converted = run(".", &[&["convert", &rubric], way].concat(), "");
            if converted.status == 2 && converted.err.contains("cannot hold the terminal") {
                continue;
            }
            let checked = run(
                ".",
                &["check", &rubric, "-", "--max-len", "8", "--json"],
                &converted.out,
            )
            .json();
            assert_eq!(
                (&checked["status"], &checked["language"]),
                (&json!("correct"), &json!("proved")),
                "{rubric} {way:?}\n{checked:#}"
            );
        }
    }
}

#[test]
fn convert_prints_a_worked_solution() {
    let convert = |more: &[&str]| {
        run(
            ".",
            &[&["convert", "-"], more].concat(),
            "S -> a T # | T\nT -> b T | ε\nU -> a",
        )
        .out
    };
    let ways: [&[&str]; 4] = [
        &["--steps"],
        &["--format", "markdown"],
        &["--steps", "--format", "latex"],
        &["--format", "jflap"],
    ];
    insta::assert_snapshot!(ways.map(convert).join("========\n"));
    insta::assert_snapshot!("problem10", run(".", &["convert", PROBLEM10], "").out);
    assert!(
        run(".", &["convert", "-"], "S -> a S")
            .err
            .contains("language is empty")
    );
}

#[test]
fn compare_takes_any_two_grammars() {
    let folder = folder(&[
        ("plus", "S -> a S | a"),
        ("doubled", "T -> T T | a"),
        ("more", "S -> S a | a | b a a"),
    ]);
    assert_eq!(run(&folder, &["compare", "plus", "doubled"], "").status, 0);
    let different = run(
        &folder,
        &["compare", "plus", "more", "--json", "--max-len", "4"],
        "",
    );
    let expected = json!({"language": "different", "checked_len": 4, "missing": [], "extra": [["b", "a", "a"], ["b", "a", "a", "a"]]});
    assert_eq!((different.status, different.json()), (1, expected));
    insta::assert_snapshot!(run(&folder, &["compare", "more", "plus"], "").out);
}

#[test]
fn parse_shows_the_table_and_a_derivation() {
    let parse = |word: &str| run(".", &["parse", "-", word], "E -> E + id | id");
    assert_eq!(
        ["id + id", "id+id", "id +", "x", ""].map(|word| parse(word).status),
        [0, 0, 1, 1, 1]
    );
    insta::assert_snapshot!(parse("id + id").out + &parse("id - id").out);
}

#[test]
fn every_explained_example_does_what_it_says() {
    let list = run(".", &["explain"], "").out;
    assert!(list.lines().count() > 15);
    for code in list.lines().map(|line| line.split(' ').next().unwrap()) {
        let text = run(".", &["explain", code], "").out;
        let parts: Vec<_> = text
            .split("\nGiven\n")
            .nth(1)
            .unwrap()
            .split("\nWrong\n")
            .flat_map(|part| part.split("\nRight\n"))
            .collect();
        let working = if code == "working-missing" {
            "[working]\nrequired = true\nlong_rules_split = 1"
        } else {
            ""
        };
        let form = text
            .split("for form `")
            .nth(1)
            .map_or("standard", |it| it.split('`').next().unwrap());
        let grader = cnfgrade::Grader::new(
            format!("form = '{form}'\ngrammar = '''{}'''\n{working}", parts[0])
                .parse()
                .unwrap(),
        )
        .unwrap();
        let [wrong, right] =
            [parts[1], parts[2]].map(|answer| grader.assess("a.txt", answer.as_bytes()));
        assert!(
            wrong.to_json().contains(&format!("\"code\": \"{code}\"")),
            "{code}\n{}",
            wrong.feedback()
        );
        assert!(
            right.score() == Some(10.0) && !right.feedback().contains("remark["),
            "{code}\n{}",
            right.feedback()
        );
    }
    assert!(
        run(".", &["explain", "unitrule"], "")
            .err
            .contains("did you mean `unit-rule`")
    );
}

#[test]
fn init_makes_a_class_that_grades_and_overwrites_nothing() {
    let folder = folder(&[]);
    assert_eq!(run(&folder, &["init"], "").status, 0);
    assert_eq!(
        run(&folder, &["grade", "rubric.toml", "submissions"], "").status,
        0
    );
    assert_eq!(
        fs::read_to_string(folder.path().join("results/scores.csv"))
            .unwrap()
            .lines()
            .count(),
        7
    );
    assert_eq!(run(&folder, &["init"], "").status, 2);
}

#[test]
fn completions_name_the_public_commands() {
    let script = run(".", &["completions", "bash"], "").out;
    assert!(
        script.contains("autograder")
            && script.contains("--gradebook")
            && !script.contains("__extract")
    );
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(env!("CARGO_BIN_EXE_cnfgrade"))
        .args(["convert", PROBLEM10, "--steps"])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[cfg(unix)]
mod autograder {
    use super::*;

    /// None on a host whose build is not static, where the command must refuse.
    fn build(platform: &str, out: &str) -> Option<tempfile::TempDir> {
        let folder = folder(&[("r.toml", NESTED)]);
        let built = run(
            &folder,
            &["autograder", "r.toml", "--platform", platform, "--out", out],
            "",
        );
        if built.err.contains("needs a static x86-64 Linux build")
            && std::env::var_os("CNFGRADE_REQUIRE_STATIC").is_none()
        {
            assert!(built.status == 2 && !folder.path().join(out).exists());
            // The test harness would swallow `eprintln!`.
            let _ = std::io::stderr().write_all(b"skipped: this build is not static\n");
            return None;
        }
        assert_eq!(built.status, 0, "{}", built.err);
        Some(folder)
    }

    /// Hands in `answer`, runs `script` from `root`, and reads the results.
    fn results(root: &Path, script: &str, submission: &str, answer: Option<&str>) -> Value {
        fs::remove_dir_all(root.join(submission)).ok();
        fs::create_dir(root.join(submission)).unwrap();
        answer.iter().for_each(|answer| {
            fs::write(root.join(submission).join("my answer.txt"), answer).unwrap()
        });
        assert!(
            Command::new("sh")
                .arg(root.join(script))
                .output()
                .unwrap()
                .status
                .success()
        );
        let text = fs::read_to_string(root.join("results/results.json")).unwrap();
        assert!(!text.contains("+X -> S B"), "the fix leaked: {text}");
        assert!(!text.contains("cnfgrade explain"), "{text}");
        serde_json::from_str(&text).unwrap()
    }

    #[test]
    fn a_gradescope_zip_runs_in_the_platforms_layout() {
        let Some(folder) = build("gradescope", "bundle.zip") else {
            return;
        };
        let root = folder.path().join("autograder");
        let mut zip =
            zip::ZipArchive::new(fs::File::open(folder.path().join("bundle.zip")).unwrap())
                .unwrap();
        zip.extract(root.join("source")).unwrap();
        fs::set_permissions(
            root.join("source/cnfgrade"),
            std::os::unix::fs::PermissionsExt::from_mode(0o444),
        )
        .unwrap();
        assert!(
            Command::new("bash")
                .arg(root.join("source/setup.sh"))
                .status()
                .unwrap()
                .success()
        );
        fs::copy(
            root.join("source/run_autograder"),
            root.join("run_autograder"),
        )
        .unwrap();
        let graded = |answer| results(&root, "run_autograder", "submission", answer);
        assert_eq!(
            [RIGHT, REVERSED].map(|answer| graded(Some(answer))["score"].as_f64()),
            [Some(10.0), Some(9.0)]
        );
        assert!(
            graded(None)["output"]
                .as_str()
                .unwrap()
                .starts_with("NOT GRADED YET")
        );
        fs::remove_file(root.join("source/rubric.toml")).unwrap();
        assert!(
            graded(Some(RIGHT))["output"]
                .as_str()
                .unwrap()
                .contains("has not been graded")
        );
        let again = |out| {
            run(
                &folder,
                &[
                    "autograder",
                    "r.toml",
                    "--platform",
                    "gradescope",
                    "--out",
                    out,
                ],
                "",
            )
            .status
        };
        assert_eq!((again("bundle.zip"), again("r.toml")), (0, 2));
    }

    #[test]
    fn a_prairielearn_question_runs_in_the_platforms_layout() {
        let Some(folder) = build("prairielearn", "grade") else {
            return;
        };
        let root = folder.path().join("grade");
        let info: Value =
            serde_json::from_slice(&fs::read(root.join("info.json")).unwrap()).unwrap();
        let script = info["externalGradingOptions"]["entrypoint"]
            .as_str()
            .unwrap()
            .strip_prefix("/bin/sh /grade/")
            .unwrap();
        let graded = |answer| results(&root, script, "student", Some(answer));
        assert_eq!(graded(RIGHT)["score"], 1.0);
        assert!((graded(REVERSED)["score"].as_f64().unwrap() - 0.9).abs() < 1e-9);
        assert_eq!(
            (&graded("no idea")["gradable"], &graded("no idea")["score"]),
            (&json!(false), &Value::Null)
        );
        fs::write(root.join("question.html"), "mine").unwrap();
        let again = run(
            &folder,
            &[
                "autograder",
                "r.toml",
                "--platform",
                "prairielearn",
                "--out",
                "grade",
            ],
            "",
        );
        assert_eq!(again.status, 0);
        assert!(again.err.contains("may show another grammar"));
        assert_eq!(
            fs::read_to_string(root.join("question.html")).unwrap(),
            "mine"
        );
    }

    /// The results for `answer` from a bundle that is built from `rubric` with more `flags`.
    fn hosted(rubric: &str, platform: &str, flags: &[&str], answer: &str) -> Value {
        let folder = folder(&[("r.toml", rubric)]);
        fs::create_dir(folder.path().join("student")).unwrap();
        fs::write(folder.path().join("student/answer.txt"), answer).unwrap();
        let arguments = [&["__hosted", platform, "r.toml", "student"], flags].concat();
        run(&folder, &arguments, "").json()
    }

    #[test]
    fn no_fix_or_model_answer_is_shown_while_students_can_submit() {
        let rubric = fs::read_to_string(PROBLEM10).unwrap();
        let nested = NESTED.replace("hints", "full");
        for (rubric, answer, secret) in [
            (&rubric, "S -> A B", "one right answer"),
            (&nested, REVERSED, "+X -> S B"),
        ] {
            let tells = |results: &Value| results.to_string().contains(secret);
            assert!(!tells(&hosted(rubric, "prairielearn", &[], answer)));
            let mut results = hosted(rubric, "gradescope", &[], answer);
            let later = results["tests"].as_array_mut().unwrap().pop().unwrap();
            assert!(tells(&later) && !tells(&results));
            assert_eq!(
                (&later["visibility"], &later["score"]),
                (&json!("after_published"), &Value::Null)
            );
            for platform in ["gradescope", "prairielearn"] {
                assert!(tells(
                    &hosted(rubric, platform, &["--reveal"], answer)["tests"][0]
                ));
            }
        }
        assert!(
            !hosted(NESTED, "gradescope", &["--reveal"], REVERSED)
                .to_string()
                .contains("+X -> S B")
        );
    }

    #[test]
    fn a_held_answer_on_prairielearn_is_told_only_what_is_unclear() {
        let rubric = NESTED.replace("hints", "full");
        let told = |answer: &str| {
            let results = hosted(&rubric, "prairielearn", &["--reveal"], answer);
            assert_eq!(results["gradable"], false, "{results}");
            format!("{}\n{}\n", results["format_errors"], results["output"])
        };
        let answers = [
            RIGHT.replace("A B", "A B |"),
            RIGHT.replace("X ->", "X -"),
            format!("{RIGHT}\nOr maybe:\n\n{REVERSED}"),
            "no idea".to_owned(),
        ];
        insta::assert_snapshot!(answers.map(|answer| told(&answer)).concat());
    }

    #[test]
    fn a_question_has_its_own_uuid_and_keeps_it() {
        let Some(folder) = build("prairielearn", "a/cnf") else {
            return;
        };
        let path = |path: &str| folder.path().join(path);
        let uuid = |out: &str| {
            let arguments = [
                "autograder",
                "r.toml",
                "--platform",
                "prairielearn",
                "--reveal",
                "--out",
                out,
            ];
            assert_eq!(run(&folder, &arguments, "").status, 0);
            let info: Value =
                serde_json::from_slice(&fs::read(path(out).join("info.json")).unwrap()).unwrap();
            assert_eq!(info["singleVariant"], true);
            info["uuid"].as_str().unwrap().to_owned()
        };
        let reveals = || {
            fs::read_to_string(path("a/cnf/tests/run.sh"))
                .unwrap()
                .contains("--reveal")
        };
        assert!(!reveals());
        let first = uuid("a/cnf");
        assert!(reveals());
        assert_ne!(uuid("b/cnf"), first);
        fs::remove_dir_all(path("a/cnf")).unwrap();
        assert_eq!(uuid("a/cnf"), first);
        fs::rename(path("a/cnf"), path("a/old")).unwrap();
        assert_ne!(uuid("a/cnf"), first);
        fs::write(path("r.toml"), NESTED.replace("a b'", "b'")).unwrap();
        assert_eq!(uuid("a/old"), first);
    }
}
