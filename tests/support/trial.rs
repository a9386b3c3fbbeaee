//! Grading made-up students, and counting how the grader does.

use cnfgrade::{Grader, Status};
use fastrand::Rng;
use serde_json::Value;

use super::students::Grammar;

#[derive(Clone, Copy, Debug, Default)]
pub struct Rate {
    pub hits: usize,
    pub tries: usize,
}

impl Rate {
    pub fn count(&mut self, hit: bool) {
        self.hits += usize::from(hit);
        self.tries += 1;
    }

    pub fn share(self) -> f64 {
        self.hits as f64 / self.tries as f64
    }
}

#[derive(Debug, Default)]
pub struct Tally {
    pub proved: Rate,
    /// A fix no larger than the slip, for one slip and for two.
    pub fixed: [Rate; 2],
    /// A fix of any size, for either.
    pub with_fix: Rate,
    pub held: Rate,
    /// What brute force disagrees with.
    pub wrong_grades: Vec<String>,
    pub false_fixes: Vec<String>,
}

impl Tally {
    /// Grades `students` right answers to one exercise, each also with one slip and with two.
    pub fn add(
        &mut self,
        (name, form, text): (&str, &str, &str),
        students: usize,
        oracle_len: usize,
    ) {
        let given = Grammar::parse(text, None);
        let grader = Grader::new(given.rubric(form).parse().unwrap()).unwrap();
        let words = |grammar: &Grammar| {
            let words = grammar
                .words(oracle_len)
                .into_iter()
                .filter(|word| form != "hopcroft" || !word.is_empty());
            words.map(|word| word.join(" ")).collect::<Vec<_>>()
        };
        let expected = words(&given);
        let mut rng = Rng::with_seed(name.bytes().map(u64::from).sum());
        for _ in 0..students {
            let right = given.converted(form, &mut rng);
            let once = right.slipped(&mut rng);
            let twice = right.slipped(&mut rng).slipped(&mut rng);
            for (slips, answer) in [right, once, twice].into_iter().enumerate() {
                let assessment = grader.assess("answer.txt", answer.text().as_bytes());
                let json: Value = serde_json::from_str(&assessment.to_json()).unwrap();
                let case = || format!("{name}, {slips} slips:\n{}", answer.text());
                let is_correct = assessment.status() == Status::Correct;
                if (slips == 0 && !is_correct) || (is_correct && words(&answer) != expected) {
                    self.wrong_grades.push(case());
                }
                self.held.count(assessment.status() == Status::Review);
                if slips == 0 {
                    self.proved.count(json["language"] == "proved");
                } else if assessment.status() == Status::Incorrect {
                    self.with_fix.count(!json["fix"].is_null());
                    self.fixed[slips - 1].count(
                        json["fix"]["edits"]
                            .as_u64()
                            .is_some_and(|edits| edits <= slips as u64),
                    );
                }
                if let Some(fixed) = json["fix"]["grammar"].as_str() {
                    let regraded = grader.assess("fixed.txt", fixed.as_bytes()).status();
                    if regraded != Status::Correct
                        || words(&Grammar::parse(fixed, Some(&given.terminals))) != expected
                    {
                        self.false_fixes
                            .push(format!("{}was fixed as\n{fixed}", case()));
                    }
                }
            }
        }
    }
}
