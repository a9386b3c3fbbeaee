//! How often right answers are proved and slips are fixed, on made-up students.

#[allow(dead_code, reason = "the random tasks are for tests")]
#[path = "../tests/support/students.rs"]
mod students;
#[path = "../tests/support/trial.rs"]
mod trial;

use rayon::prelude::*;
use students::EXERCISES;
use trial::{Rate, Tally};

const STUDENTS: usize = 200;
/// Brute force checks every word up to this length.
const ORACLE_LENGTH: usize = 7;

fn row(name: &str, tallies: &[Tally]) {
    let cell = |pick: fn(&Tally) -> Rate| {
        let sum: Rate = tallies
            .iter()
            .map(pick)
            .fold(Rate::default(), |sum, rate| Rate {
                hits: sum.hits + rate.hits,
                tries: sum.tries + rate.tries,
            });
        format!("{:.1}% of {}", 100.0 * sum.share(), sum.tries)
    };
    let rates: [String; 5] = [
        cell(|tally| tally.proved),
        cell(|tally| tally.fixed[0]),
        cell(|tally| tally.fixed[1]),
        cell(|tally| tally.with_fix),
        cell(|tally| tally.held),
    ];
    let wrong: usize = tallies.iter().map(|tally| tally.wrong_grades.len()).sum();
    let false_fixes: usize = tallies.iter().map(|tally| tally.false_fixes.len()).sum();
    println!(
        "| {name} | {} | {wrong} | {false_fixes} |",
        rates.join(" | ")
    );
}

fn main() {
    let grade = |exercise: &(&str, &str, &str)| {
        let mut tally: Tally = Tally::default();
        tally.add(*exercise, STUDENTS, ORACLE_LENGTH);
        tally
    };
    let tallies: Vec<Tally> = EXERCISES.par_iter().map(grade).collect();
    println!(
        "| exercise | proved | one slip fixed | two slips fixed | any fix | held | wrong grades | false fixes |"
    );
    println!("| --- | --- | --- | --- | --- | --- | --- | --- |");
    for (exercise, tally) in EXERCISES.iter().zip(&tallies) {
        row(exercise.0, std::slice::from_ref(tally));
    }
    row("all", &tallies);
    for failure in tallies
        .iter()
        .flat_map(|tally| tally.wrong_grades.iter().chain(&tally.false_fixes))
    {
        eprintln!("{failure}");
    }
}
