use fastrand::Rng;

use crate::greibach::{self, METHODS};
use crate::{exercises, graded, grader};

#[test]
fn greibach_by_any_method_gets_full_marks_and_nearly_always_a_proof() {
    let (mut answers, mut unproved) = (0, Vec::new());
    for (name, given) in exercises() {
        let grader = grader(&given.rubric("greibach"));
        for (method, seed) in METHODS
            .into_iter()
            .flat_map(|it| [(it, 0), (it, 1), (it, 2)])
        {
            let Some(answer) = greibach::converted(&given, method, &mut Rng::with_seed(seed))
            else {
                continue;
            };
            let found = graded(&grader, &answer.text());
            assert_eq!(
                found["score"],
                10.0,
                "{name}, {method:?}: {}\n{}",
                found["note"],
                answer.text()
            );
            answers += 1;
            if found["language"] != "proved" {
                unproved.push(format!("{name}, {method:?}"));
            }
        }
    }
    assert!(
        answers > 250 && 50 * unproved.len() < answers,
        "of {answers}: {unproved:#?}"
    );
}
