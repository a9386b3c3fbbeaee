//! Made-up answers, each with a model-labelled range for a fair score and the code that should lead.

use cnfgrade::Assessment;
use serde::Deserialize;

use crate::{assess, charged, json};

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

/// A line for each answer. No score may be more than half a point outside its range.
fn table(text: &str) -> String {
    let line = |case: Case| {
        let found = json(&case.assess());
        let score = found["score"].as_f64().unwrap();
        assert!(
            (case.fair[0] - 0.5..=case.fair[1] + 0.5).contains(&score),
            "{}: {found:#}",
            case.name
        );
        if let Some(code) = &case.code {
            assert_eq!(charged(&found)[0], code, "{}", case.name);
        }
        format!(
            "{}: {score} for {:?}\n  {}\n",
            case.name,
            case.fair,
            found["note"].as_str().unwrap()
        )
    };
    cases(text).into_iter().map(line).collect()
}

#[test]
fn textbook_exercises() {
    insta::assert_snapshot!(table(include_str!("textbook.json")));
}

#[test]
fn other_grammars() {
    insta::assert_snapshot!(table(include_str!("other-grammars.json")));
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
