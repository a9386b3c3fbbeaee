//! The forms beside Chomsky's, and "write a grammar for this language". All answers are made up.

#[path = "../support/greibach.rs"]
mod greibach;
mod laws;
mod mistakes;
mod right_answers;
mod rubrics;
mod slips;
#[allow(dead_code, reason = "other tests use the rest")]
#[path = "../support/students.rs"]
mod students;

use cnfgrade::Grader;
use serde_json::Value;
use students::Grammar;

fn grader(rubric: &str) -> Grader {
    Grader::new(rubric.parse().unwrap()).unwrap()
}

fn graded(grader: &Grader, answer: &str) -> Value {
    serde_json::from_str(&grader.assess("answer.txt", answer.as_bytes()).to_json()).unwrap()
}

fn exercises() -> impl Iterator<Item = (&'static str, Grammar)> {
    let usual = students::EXERCISES.map(|(name, _, text)| (name, text));
    (greibach::LEFT_RECURSIVE.into_iter().chain(usual))
        .map(|(name, text)| (name, Grammar::parse(text, None)))
}
