//! The names that authors give to their own commands for a problem and its parts.

/// Pieces of the names that authors give to the start of a problem.
const PROBLEM_NAMES: [&str; 10] = [
    "prob",
    "exerc",
    "exo",
    "task",
    "aufgabe",
    "ejercicio",
    "esercizio",
    "zad",
    "quest",
    "uebung",
];
/// The same for its parts and its solution.
const PART_NAMES: [&str; 7] = [
    "part", "solu", "soln", "answer", "loesung", "step", "section",
];

fn is_named(name: &str, pieces: &[&str]) -> bool {
    let name: String = name.to_ascii_lowercase();
    pieces.iter().any(|piece| name.contains(piece))
}

pub(super) fn names_a_problem(name: &str) -> bool {
    is_named(name, &PROBLEM_NAMES)
}

pub(super) fn names_a_block(name: &str) -> bool {
    (names_a_problem(name) || is_named(name, &PART_NAMES)) && name != "partial"
}
