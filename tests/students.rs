//! A small class for every exercise. The `quality` benchmark grades a large one.

mod support {
    #[allow(dead_code, reason = "the random tasks are for other tests")]
    pub mod students;
    pub mod trial;
}

use support::students::EXERCISES;
use support::trial::Tally;

#[test]
fn right_answers_are_proved_and_slips_are_fixed() {
    let mut tally = Tally::default();
    EXERCISES
        .into_iter()
        .for_each(|exercise| tally.add(exercise, 5, 5));
    assert_eq!(tally.wrong_grades.join("\n"), "");
    assert_eq!(tally.false_fixes.join("\n"), "");
    assert!(
        tally.proved.share() == 1.0 && tally.held.share() <= 0.005,
        "{tally:?}"
    );
    assert!(
        tally.fixed[0].share() >= 0.95
            && tally.fixed[1].share() >= 0.88
            && tally.with_fix.share() >= 0.98,
        "{tally:?}"
    );
}
