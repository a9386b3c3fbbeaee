//! Answers that a score is easily wrong about. All are made up, and the ranges are model-labelled.

use std::ops::RangeInclusive;

use crate::{assess, charged, json};

const SIPSER: &str = "S -> A S A | a B; A -> B | S; B -> b | ε";

/// Rows are separated by semicolons. Returns the codes that cost points.
fn assert_scored(form: &str, task: &str, answer: &str, fair: RangeInclusive<f64>) -> Vec<String> {
    let [task, answer] = [task, answer].map(|text| text.replace("; ", "\n"));
    let assessment = assess(
        &format!("form = '{form}'\ngrammar = '''\n{task}'''"),
        &answer,
    );
    assert!(
        fair.contains(&assessment.score().unwrap()),
        "{}",
        assessment.feedback()
    );
    Vec::from_iter(charged(&json(&assessment)).into_iter().map(String::from))
}

#[test]
fn it_does_not_matter_which_variable_has_the_given_name() {
    for [start, other] in [["S", "T"], ["S0", "S"]] {
        let answer = format!(
            "{start} -> B X | A B | ε; {other} -> B X | A B; X -> {other} A; A -> a; B -> b"
        );
        assert_scored("standard", "S -> a S b | ε", &answer, 8.0..=9.0);
    }
}

#[test]
fn a_guess_is_no_slip() {
    assert_scored(
        "sipser",
        SIPSER,
        "S0 -> X X | a | b; X -> X X | a | b",
        1.0..=1.0,
    );
    assert_scored("standard", SIPSER, "S -> A B; A -> a; B -> b", 1.0..=1.5);
}

#[test]
fn a_task_that_only_needs_its_dead_rules_removed_can_be_handed_back() {
    let task = "S -> A B | a A | b; A -> a A | b; B -> B C; C -> c; D -> a";
    assert_eq!(
        assert_scored("greibach", task, task, 0.0..=0.0),
        ["task-handed-back"]
    );
}

#[test]
fn a_garbled_rule_is_one_mistake() {
    let answer = "S -> X P | Y X | Y Q; P -> y x S y x; Q -> S X; X -> x; Y -> y";
    assert_eq!(
        assert_scored("standard", "S -> x S y | y x | y S x", answer, 7.5..=9.0).len(),
        1
    );
}

#[test]
fn three_mistakes_are_charged_as_those_three() {
    let codes = assert_scored(
        "hopcroft",
        "S -> z M x L; M -> K L | x y | z x y; K -> K x | ε; L -> L y | ε",
        "S -> V L; M -> K L | K X | L Y | W | Y | X | Z W; K -> K X | X; L -> L Y | Y; \
         V -> Z M; U -> X L; W -> X Y; X -> x; Y -> y; Z -> z",
        3.0..=5.5,
    );
    assert_eq!(
        codes,
        [
            "nullable-missed",
            "terminal-replaced-alone",
            "rule-mistyped"
        ]
    );
}

#[test]
fn a_lost_empty_word_does_not_hide_the_unit_rules() {
    let codes = assert_scored(
        "standard",
        "S -> X Y; X -> a X b | ε; Y -> b Y c | ε",
        "S -> X Y | X | Y; X -> A P | A B; P -> X B; Y -> B Q | B C; Q -> Y C; A -> a; B -> b; C -> c",
        5.0..=7.0,
    );
    assert_eq!(codes, ["unit-rule", "empty-word-lost"]);
}

#[test]
fn a_grammar_for_a_language_is_charged_by_what_is_wrong() {
    let task = "S -> a S c | B; B -> b B | ε";
    assert_scored("any", task, "S -> aSc | aBc; B -> bB | b", 6.5..=8.5);
    assert_scored("any", task, "S -> aSc | B; B -> cB | ε", 9.0..=9.0);
    assert_scored("any", task, "S -> aSc | B; B -> bB", 1.0..=1.0);
}

#[test]
fn a_long_extra_word_is_shown_beside_a_short_missing_one() {
    let found = json(&assess(
        "form = 'any'\ngrammar = 'S -> a S b | c'",
        "S -> a S b | a c b | c c c c c c c c",
    ));
    assert_eq!(
        found["findings"][0]["message"],
        "the shortest missing word is c, and the shortest extra word is cccccccc"
    );
}
