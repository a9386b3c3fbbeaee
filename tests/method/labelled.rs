//! Made-up answers, each with a model-labelled range for a fair score and the code that should lead.

use cnfgrade::Assessment;
use serde::Deserialize;

use crate::{assess, charged, json};

const TUNED: [f64; 2] = [0.05, 1.0];

#[derive(Deserialize)]
struct Case {
    name: String,
    reference: String,
    form: String,
    answer: String,
    code: Option<String>,
    fair: [f64; 2],
}

impl Case {
    fn assess(&self) -> Assessment {
        let (head, rules) = self.reference.split_once('\n').unwrap();
        let terminals: Vec<&str> = head.split(' ').skip(2).collect();
        let rubric = format!(
            "form = '{}'\nterminals = {terminals:?}\ngrammar = '''\n{rules}'''",
            self.form
        );
        assess(&rubric, &self.answer)
    }
}

fn cases(text: &str) -> Vec<Case> {
    serde_json::from_str(text).unwrap()
}

/// A line for each answer, and the figures for them all. `most` is how far outside its range a
/// score may be, on average and at worst.
fn table(text: &str, most: [f64; 2]) -> String {
    let (mut lines, mut distances, mut named) = (String::new(), Vec::new(), Vec::new());
    for case in cases(text) {
        let found = json(&case.assess());
        let score = found["score"].as_f64().unwrap();
        distances.push((case.fair[0] - score).max(score - case.fair[1]).max(0.0));
        named.extend(case.code.map(|code| charged(&found)[0] == code));
        let note = found["note"].as_str().unwrap();
        lines += &format!("{}: {score} for {:?}\n  {note}\n", case.name, case.fair);
    }
    let mean = distances.iter().sum::<f64>() / distances.len() as f64;
    let worst = distances.into_iter().fold(0.0, f64::max);
    let hits = named.iter().filter(|&&hit| hit).count();
    assert!(
        mean <= most[0] && worst <= most[1] && hits + 2 >= named.len(),
        "{lines}"
    );
    format!(
        "{lines}\noutside the range by {mean:.2} on average and {worst:.2} at worst; {hits} of {} named\n",
        named.len()
    )
}

#[test]
fn textbook_exercises() {
    insta::assert_snapshot!(table(include_str!("textbook.json"), TUNED));
}

#[test]
fn other_grammars() {
    insta::assert_snapshot!(table(include_str!("other-grammars.json"), TUNED));
}

#[test]
fn further_grammars() {
    insta::assert_snapshot!(table(include_str!("further-grammars.json"), TUNED));
}

#[test]
fn every_form() {
    insta::assert_snapshot!(table(include_str!("every-form.json"), [0.6, 3.0]));
}

#[test]
fn one_mistake_comes_first_and_fits_on_a_screen_with_its_fix() {
    for case in cases(include_str!("textbook.json")) {
        let assessment = case.assess();
        let feedback = assessment.feedback();
        assert!(
            feedback.lines().nth(2).unwrap().starts_with("error["),
            "{feedback}"
        );
        let to_evidence = feedback
            .lines()
            .position(|line| line == "The evidence")
            .unwrap();
        let to_reading = feedback
            .lines()
            .position(|line| line.starts_with("Your grammar,"))
            .unwrap();
        let is_single = charged(&json(&assessment)).len() == 1;
        assert!(
            !is_single || (to_evidence <= 32 && to_reading <= 44),
            "{feedback}"
        );
    }
}
