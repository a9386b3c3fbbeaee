//! What no wording may get past. All answers are made up.

use cnfgrade::{Grader, Status};
use fastrand::Rng;

const RIGHT: &str = "S -> AX | c\nX -> SB\nA -> a\nB -> b";
const WRONG: [&str; 3] = [
    "S -> AX | c | ab\nX -> SB\nA -> a\nB -> b",
    "S -> AX | c\nX -> BS\nA -> a\nB -> b",
    "S -> AX\nX -> SB\nA -> a\nB -> b",
];
const WORDS: [&str; 16] = [
    "actually", "wrong", "use", "this", "check", "note", "that", "example", "remark", "so",
    "proof", "instead", "blorf", "we", "verify", "aside",
];

fn grader(form: &str, task: &str) -> Grader {
    Grader::new(
        format!("form = '{form}'\ngrammar = '{task}'")
            .parse()
            .unwrap(),
    )
    .unwrap()
}

#[test]
fn whatever_words_stand_between_two_near_copies_the_first_is_not_the_grade() {
    let (grader, mut rng) = (grader("standard", "S -> a S b | c"), Rng::with_seed(0));
    for round in 0..240 {
        let words = Vec::from_iter((0..rng.usize(1..6)).map(|_| WORDS[rng.usize(..WORDS.len())]));
        let heading = ["", "Answer:\n", "Final answer:\n"][rng.usize(..3)];
        let (first, second, of_first) = match (WRONG[rng.usize(..3)], round % 2) {
            (wrong, 0) => (RIGHT, wrong, Status::Correct),
            (wrong, _) => (wrong, RIGHT, Status::Incorrect),
        };
        let text = format!("{heading}{first}\n\n{}:\n{second}", words.join(" "));
        assert_ne!(
            grader.assess("answer.txt", text.as_bytes()).status(),
            of_first,
            "{text}"
        );
    }
}

#[test]
fn a_left_side_of_several_symbols_is_not_graded_as_an_unused_variable() {
    let grader = grader("any", "S -> a S c | B; B -> b B | ε");
    let status = |last: &str| {
        let text = format!("S -> aSc | B\nB -> bB | ε\n{last}");
        grader.assess("answer.txt", text.as_bytes()).status()
    };
    for rule in ["Bc -> cB", "SB -> BS"] {
        assert_eq!(status(rule), Status::Review, "{rule}");
    }
    for rule in ["Bc -> c", "Z -> cB", "B1 -> cB"] {
        assert_eq!(status(rule), Status::Correct, "{rule}");
    }
}
