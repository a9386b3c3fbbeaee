//! Answers that are wrong only on words too long for all to be compared. All of them are made up.

#[allow(dead_code, reason = "the small exercises are for other tests")]
#[path = "support/students.rs"]
mod students;

use cnfgrade::Grader;
use fastrand::Rng;
use serde_json::{Value, json};
use students::Grammar;

/// A language of the size of Pascal, and a toy one.
const MODULES: &str = include_str!("fixtures/grammars/modules.txt");
const SCRIPTS: &str = include_str!("fixtures/grammars/scripts.txt");

fn grader(rubric: &str) -> Grader {
    Grader::new(rubric.parse().unwrap()).unwrap()
}

fn graded(grader: &Grader, answer: &str) -> Value {
    serde_json::from_str(&grader.assess("answer.txt", answer.as_bytes()).to_json()).unwrap()
}

/// `settings` are further lines of the rubric.
fn graded_freely(given: &str, settings: &str, answer: &str) -> Value {
    let rubric = format!("form = 'any'\n{settings}\ngrammar = '''\n{given}\n'''");
    graded(&grader(&rubric), answer)
}

/// `a` once, twice and so on, up to two to the power of `doublings`.
fn finite(doublings: usize) -> String {
    let doubling = |level: usize| format!("A{level} -> A{0} A{0} | a\n", level + 1);
    (0..doublings).map(doubling).collect::<String>() + &format!("A{doublings} -> a")
}

fn length(word: &Value) -> usize {
    word.as_array().unwrap().len()
}

#[test]
fn large_conversions_are_proved() {
    let given = Grammar::parse(MODULES, None);
    assert!(given.terminals.len() >= 60);
    let grader = grader(&given.rubric("standard"));
    for student in 0..4 {
        let answer = given.converted("standard", &mut Rng::with_seed(student));
        let found = graded(&grader, &answer.text());
        assert_eq!(
            (&found["status"], &found["language"]),
            (&json!("correct"), &json!("proved")),
            "student {student}: {}",
            found["note"]
        );
    }
}

#[test]
fn conversions_of_nullable_tails_are_proved_in_every_order_of_steps() {
    let text = "D -> int Name Init More ;\nMore -> , Name Init More | ε\nInit -> = num | ε\nName -> id | * Name";
    let given = Grammar::parse(text, None);
    let grader = grader(&given.rubric("standard"));
    for student in 0..40 {
        let answer = given
            .converted("standard", &mut Rng::with_seed(student))
            .text();
        assert_eq!(graded(&grader, &answer)["language"], "proved", "{answer}");
    }
}

#[test]
fn a_large_conversion_that_lost_if_then_else_is_wrong() {
    let grader = grader(&Grammar::parse(MODULES, None).rubric("standard"));
    let lost = Grammar::parse(&MODULES.replace(" | if Expr then Stmt else Stmt", ""), None);
    let answer = lost.converted("standard", &mut Rng::with_seed(0));
    let found = graded(&grader, &answer.text());
    assert_eq!(found["status"], "incorrect", "{}", found["note"]);
    let word = found["missing"][0].as_array().unwrap();
    assert!(
        word.contains(&json!("else")) && found["checked_len"].as_u64() < Some(word.len() as u64)
    );
}

#[test]
fn a_large_conversion_under_other_names_is_no_guess() {
    let grader = grader(&Grammar::parse(MODULES, None).rubric("standard"));
    let lost = Grammar::parse(&MODULES.replace(" | if Expr then Stmt else Stmt", ""), None);
    let answer = lost.converted("standard", &mut Rng::with_seed(11)).text();
    assert!(!answer.contains("Stmt"));
    let score = graded(&grader, &answer)["score"].as_f64().unwrap();
    assert!((7.0..10.0).contains(&score), "{score}");
}

#[test]
fn a_slip_in_a_large_conversion_takes_one_edit() {
    let given = Grammar::parse(MODULES, None);
    let grader = grader(&given.rubric("standard"));
    for student in 3..6 {
        let mut rng = Rng::with_seed(student);
        let answer = given.converted("standard", &mut rng).slipped(&mut rng);
        let found = graded(&grader, &answer.text());
        assert_eq!(
            found["fix"]["edits"], 1,
            "student {student}: {}",
            found["note"]
        );
    }
}

#[test]
fn no_slip_in_a_toy_language_is_held_or_passed_without_proof() {
    let given = Grammar::parse(SCRIPTS, None);
    let grader = grader(&given.rubric("standard"));
    let (mut wrong, mut mended) = (0, 0);
    for student in 0..30 {
        let mut rng = Rng::with_seed(student);
        let answer = given.converted("standard", &mut rng).slipped(&mut rng);
        let found = graded(&grader, &answer.text());
        wrong += usize::from(found["status"] == "incorrect");
        mended += usize::from(found["fix"]["edits"] == 1);
        assert!(
            found["status"] == "incorrect" || found["language"] == "proved",
            "student {student}: {} {}",
            found["language"],
            found["note"]
        );
    }
    assert!(
        wrong >= 20 && 10 * mended >= 9 * wrong,
        "{mended} of {wrong}"
    );
}

#[test]
fn a_finite_language_is_told_from_an_infinite_one() {
    let found = graded_freely(&finite(7), "", "S -> a S | a");
    assert_eq!(found["status"], "incorrect");
    assert_eq!(length(&found["extra"][0]), 129);
    let found = graded_freely(&finite(8), "", "S -> a S | a");
    assert_eq!(length(&found["extra"][0]), 257);
    let found = graded_freely("S -> a S | a", "terminals = ['a']", &finite(7));
    assert_eq!(found["status"], "incorrect");
    assert_eq!(length(&found["missing"][0]), 129);
}

#[test]
fn a_length_that_the_teacher_set_holds_the_answer_instead() {
    let found = graded_freely(&finite(7), "max_len = 10", "S -> a S | a");
    assert_eq!(found["status"], "review");
    let note = found["note"].as_str().unwrap();
    assert!(note.contains("with `max_len` at 129"), "{note}");
}

#[test]
fn a_difference_too_long_to_show_is_held() {
    let found = graded_freely(&finite(12), "", "S -> a S | a");
    assert_eq!(found["status"], "review");
    let note = found["note"].as_str().unwrap();
    assert!(note.contains("longer words than any"), "{note}");
    assert_eq!(
        graded_freely(&finite(70), "", &finite(69))["status"],
        "review"
    );
}

#[test]
fn a_rule_that_no_word_in_reach_uses_takes_a_proof() {
    let huge = finite(12).replace(" | a", "");
    let given = format!("S -> a S | a | b A0\n{huge}");
    assert_eq!(graded_freely(&given, "", &given)["language"], "proved");
    let found = graded_freely(&given, "", "S -> a S | a");
    assert_eq!(found["status"], "review");
    let note = found["note"].as_str().unwrap();
    assert!(note.contains("some rule is used by no word"), "{note}");
}

#[test]
fn a_rule_that_is_lost_in_one_context_only_is_found() {
    let padding = "p ".repeat(70);
    let given = format!("S -> x B | {padding}B\nB -> b | c | d");
    let answer = format!("S -> x B | {padding}C\nB -> b | c | d\nC -> b | c");
    let found = graded_freely(&given, "", &answer);
    assert_eq!(found["status"], "incorrect");
    assert_eq!(found["missing"][0][70], "d");
}

#[test]
fn a_difference_that_takes_several_rules_at_once_is_found() {
    let padding = "p ".repeat(70);
    let given = format!("S -> {padding}B\nB -> a B | b B | c");
    let answer = format!(
        "S -> {padding}B\nB -> a B | b C | c\nC -> a B | b D | c\nD -> a B | b E | c\nE -> a B | c"
    );
    let found = graded_freely(&given, "", &answer);
    assert_eq!(found["status"], "incorrect");
    let word = found["missing"][0].as_array().unwrap();
    assert!(word.windows(4).any(|run| run.iter().all(|it| it == "b")));
}

/// Brackets that are nested at most `depth` deep.
fn bounded_brackets(depth: usize) -> String {
    let level = |at: usize| format!("Q{at} -> a Q{} b Q{at} | ε\n", at + 1);
    (0..depth).map(level).collect::<String>() + &format!("Q{depth} -> ε")
}

#[test]
fn a_recursion_that_is_unrolled_to_any_depth_does_not_pass() {
    for (depth, status) in [(29, "incorrect"), (90, "incorrect"), (140, "review")] {
        let found = graded_freely("S -> a S b S | ε", "", &bounded_brackets(depth));
        assert_eq!(found["status"], status, "{depth}: {}", found["note"]);
    }
}
