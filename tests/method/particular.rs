//! Answers in which one mistake looks like another, or has a smaller and stranger fix.

use crate::{assess, charged, json};

/// Rows are separated by semicolons. Returns the feedback.
fn assert_named(task: &str, answer: &str, codes: &[&str]) -> String {
    let [task, answer] = [task, answer].map(|text| text.replace("; ", "\n"));
    let assessment = assess(&format!("grammar = '''\n{task}'''"), &answer);
    assert_eq!(
        charged(&json(&assessment)),
        codes,
        "{}",
        assessment.feedback()
    );
    assessment.feedback()
}

#[test]
fn a_typo_that_cuts_a_variable_off_is_a_typo() {
    assert_named(
        "S -> a S c | T; T -> b T c | ε",
        "Z -> XC | AC | YC | BC | ε; S -> XC | AC | YC | BC; T -> YC | BC; X -> AS; Y -> BS; A -> a; B -> b; C -> c",
        &["rule-mistyped"],
    );
}

#[test]
fn a_capital_for_its_letter_is_a_typo_even_where_the_language_stays() {
    assert_named(
        "S -> b A | a B; A -> b A A | a S | a; B -> a B B | b S | b",
        "S -> YA | XB; A -> YP | XS | a; B -> XQ | YS | b; P -> AA; Q -> BB; X -> A; Y -> B",
        &["terminal-rule-mistyped"],
    );
}

#[test]
fn a_replaced_terminal_is_not_charged_beside_unit_rules_that_were_left() {
    assert_named(
        "S -> a S | T; T -> b T | c c | ε",
        "S0 -> S | ε; S -> XS | X | T; T -> YT | Y | ZZ; X -> a; Y -> b; Z -> c",
        &["unit-rule"],
    );
}

#[test]
fn unit_rules_that_are_all_copied_backwards_are_one_mistake() {
    assert_named(
        "S -> A a | B; B -> A | b b; A -> a | b c | B",
        "S -> AX; A -> a | YZ | YY | AX; X -> a; Y -> b; Z -> c",
        &["unit-backwards"],
    );
}

#[test]
fn where_rules_were_split_first_the_missing_case_goes_into_the_helper() {
    let feedback = assert_named(
        "S -> a A B c; A -> a | ε; B -> b | ε",
        "S -> XP; P -> AQ | BZ; Q -> BZ; A -> a; B -> b; X -> a; Z -> c",
        &["empty-rule-deleted"],
    );
    assert!(feedback.contains("+P -> c\n  +Q -> c\n"), "{feedback}");
}

#[test]
fn only_the_students_own_lines_are_quoted() {
    let feedback = assert_named(
        "S -> a T | a; T -> b T | b",
        "S -> A T | A; A -> a; T -> B T | B; B -> b",
        &["terminal-replaced-alone"],
    );
    assert!(!feedback.contains("2 |"), "{feedback}");
}

#[test]
fn a_miscopied_rule_is_not_taken_for_a_misused_variable() {
    assert_named(
        "S -> 0 S 0 | 1 S 1 | 0 | 1 | ε",
        "T -> PX | XX | SY | 0 | 1 | ε; S -> PX | XX | SY | 0 | 1; P -> XS; X -> 0; Y -> 1",
        &["task-miscopied"],
    );
}

#[test]
fn a_dropped_variable_may_take_most_of_the_grammar_with_it() {
    assert_named(
        "S -> a A b | B c; A -> a A | c; B -> b B a a | b a",
        "S -> XP; P -> AY; A -> XA | c; X -> a; Y -> b",
        &["useful-variable-dropped", "rules-not-carried"],
    );
}

#[test]
fn an_answer_is_no_guess_if_its_working_has_a_right_step() {
    let (task, answer) = ("S -> A A A | B; A -> a A | B; B -> ε", "Step 2; S -> a | ε");
    let shown = format!("Step 1; S -> AAA | AA | A | ε; A -> aA | a; ; {answer}");
    let codes = ["useful-variable-dropped", "rules-not-carried"];
    assert_named(task, &shown, &codes);
    assert_named(task, answer, &["rules-not-carried"]);
}
