//! What `[deductions]` and `[weights]` make of the costs.

use cnfgrade::Rubric;

use crate::{assess, json};

const TASK: &str = "grammar = 'S -> a S a | b S b | c c | c'\n";
/// One helper for two pairs, and a lost rule.
const ANSWER: &str = "S -> A X | B X | c\nX -> S A | S B\nA -> a\nB -> b";

fn costs(keys: &str) -> Vec<f64> {
    let found = json(&assess(&format!("{TASK}{keys}"), ANSWER));
    let findings = found["findings"].as_array().unwrap().iter();
    findings.filter_map(|it| it["cost"].as_f64()).collect()
}

#[test]
fn a_code_comes_before_its_class_and_both_before_the_weights() {
    assert_eq!(costs(""), [2.0, 1.0]);
    assert_eq!(costs("[deductions]\nhelper-reused = 35"), [3.5, 1.0]);
    assert_eq!(costs("[deductions]\nslip = 5\nmethod = 30"), [3.0, 0.5]);
    assert_eq!(
        costs("[deductions]\nmethod = 30\nhelper-reused = 12.5"),
        [1.25, 1.0]
    );
    let weights = "[weights]\nform = 70\nlanguage = 30\n";
    assert_eq!(costs(weights), [1.0, 0.5]);
    assert_eq!(
        costs(&format!("{weights}[deductions]\nmethod = 40")),
        [4.0, 0.5]
    );
}

#[test]
fn with_nothing_deducted_a_wrong_answer_still_lacks_full_marks() {
    assert_eq!(costs("[deductions]\nslip = 0\nmethod = 0"), [0.1]);
}

#[test]
fn a_bad_deduction_is_refused_with_its_line() {
    for (line, cause) in [
        ("unit_backwards = 30", "did you mean `unit-backwards`?"),
        ("slip = '5%'", "a number from 0 to 100"),
        ("rule-lost = 101", "a number from 0 to 100"),
        ("working-missing = 10", "under `[working]`"),
    ] {
        let rubric = format!("{TASK}[deductions]\n{line}").parse::<Rubric>();
        let error = rubric.unwrap_err().to_string();
        assert!(error.contains("line 3") && error.contains(cause), "{error}");
    }
}

#[test]
fn scores_are_rounded_to_the_nearest_multiple_but_never_up_to_full_marks() {
    for (keys, score) in [
        ("round = 0.5", 7.0),
        ("round = 2", 8.0),
        ("round = 3", 6.0),
        ("round = 10", 0.0),
        ("round = 0.5\n[deductions]\nslip = 7\nmethod = 20", 7.5),
        ("round = 0.5\n[deductions]\nslip = 0\nmethod = 0", 9.5),
    ] {
        let found = json(&assess(&format!("{TASK}{keys}"), ANSWER));
        assert_eq!(found["score"], score, "{keys}");
    }
    let feedback = assess(&format!("{TASK}round = 2"), ANSWER).feedback();
    assert!(feedback.contains("rounding        +1 "), "{feedback}");
    for unit in ["0", "11", "0.125", "nan"] {
        let error = format!("{TASK}round = {unit}")
            .parse::<Rubric>()
            .unwrap_err();
        assert!(
            error.to_string().contains("line 2: `round` must be"),
            "{error}"
        );
    }
}
