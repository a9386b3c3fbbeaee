//! Each listing is judged against the student's own listing before it.

use crate::{assess, charged, json};

const RUBRIC: &str = "form = 'sipser'
grammar = '''
S -> A S A | a B
A -> B | S
B -> b | ε
'''
[working]
required = true
new_start = 0.5
no_empty_rules = 1.5
no_unit_rules = 1
terminals_apart = 0.5
long_rules_split = 0.5";

const LISTINGS: [&str; 4] = [
    "S0 -> S\nS -> ASA | aB\nA -> B | S\nB -> b | ε",
    "S0 -> S\nS -> ASA | aB | a | SA | AS | S\nA -> B | S\nB -> b",
    "S0 -> ASA | aB | a | SA | AS\nS -> ASA | aB | a | SA | AS\nA -> b | ASA | aB | a | SA | AS\nB -> b",
    "S0 -> AX | UB | a | SA | AS\nS -> AX | UB | a | SA | AS\nA -> b | AX | UB | a | SA | AS\nX -> SA\nU -> a\nB -> b",
];

fn worked(listings: &[&str]) -> String {
    let step = |(rules, number)| format!("Step {number}\n{rules}\n\n");
    listings.iter().zip(1..).map(step).collect()
}

fn assert_graded(answer: &str, score: f64, codes: &[&str]) {
    let found = json(&assess(RUBRIC, answer));
    assert_eq!(
        (found["score"].as_f64(), &charged(&found)[..]),
        (Some(score), codes),
        "{answer}"
    );
}

#[test]
fn a_slip_that_is_carried_through_costs_its_step_once() {
    assert_graded(&worked(&LISTINGS), 10.0, &[]);
    let answer = worked(&LISTINGS).replace(" | a |", " |");
    assert_graded(&answer, 8.5, &["empty-case-missed"]);
    insta::assert_snapshot!(assess(RUBRIC, &answer).feedback());
}

#[test]
fn a_task_that_is_miscopied_in_the_first_step_is_one_slip() {
    let changes = [("aB", "bB"), (" | a |", " | b |"), ("U -> a", "U -> b")];
    let answer =
        (changes.iter()).fold(worked(&LISTINGS), |text, (old, new)| text.replace(old, new));
    assert_graded(&answer, 9.0, &["task-miscopied"]);
}

#[test]
fn a_listing_that_is_no_step_is_not_working() {
    let (task, renamed) = (
        "S -> ASA | aB\nA -> B | S\nB -> b | ε",
        LISTINGS[3].replace('X', "Y"),
    );
    for listing in ["S -> banana", task, LISTINGS[3], &renamed] {
        assert_graded(&worked(&[listing, LISTINGS[3]]), 6.0, &["working-missing"]);
    }
    assert_graded(&worked(&[LISTINGS[1], LISTINGS[3]]), 10.0, &[]);
}

#[test]
fn the_final_grammar_or_the_task_with_a_junk_rule_is_no_step() {
    let task = "S -> ASA | aB\nA -> B | S\nB -> b | ε";
    let renamed = LISTINGS[3].replace('X', "Y");
    for listing in [LISTINGS[3], &renamed, task] {
        for junk in ["Z -> U", "S -> S", "S -> a B", "Z -> a Z b | ε"] {
            let answer = worked(&[&format!("{listing}\n{junk}"), LISTINGS[3]]);
            assert_graded(&answer, 6.0, &["working-missing"]);
        }
    }
}

#[test]
fn with_every_step_each_needs_a_listing_of_its_own() {
    let rubric = RUBRIC.replace("required", "every_step");
    let score = |listings: &[&str]| json(&assess(&rubric, &worked(listings)))["score"].as_f64();
    let [start, empty, unit, last] = LISTINGS;
    let terminals = unit.replace("aB", "UB") + "\nU -> a";
    assert_eq!(score(&[start, empty, unit, &terminals, last]), Some(10.0));
    assert_eq!(score(&[start, empty, unit, last]), Some(9.5));
    // The first listing does two steps, and counts for the dearer one.
    assert_eq!(score(&[empty, unit, &terminals, last]), Some(9.5));
    assert_eq!(score(&[unit, last]), Some(8.0));
    assert_eq!(score(&[last]), Some(6.0));
}
