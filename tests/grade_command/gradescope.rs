//! Gradescope's "Export Submissions".

use crate::support::*;

const METADATA: &str = "\
---
submission_501:
  :submitters: &1
  - :name: Kim Lo
    :sid: 0042
    :email: &2 klo@example.edu
  - :name: \"Zo\\xEB Roy\"
    :sid:
    :email: zroy@example.edu
  :created_at: 2025-11-04 10:00:00.000000000 Z
  :results:
    tests:
    - name: Not a student
      output: |
        :name: Nor this
  :history:
  - :submitters:
    - :name: Mira Pike
      :sid: '0043'
  - :submitters: *1
    :by: *2
submission_502:
  :submitters:
  - :name: Mira Pike
    :sid: '0043'
";

fn desk(metadata: &str) -> Desk {
    let desk = Desk::new();
    desk.put(
        "class.zip",
        zip(&[
            ("assignment_9_export/submission_501/cnf.txt", RIGHT),
            ("assignment_9_export/submission_502/hw/cnf.txt", WRONG),
            ("assignment_9_export/submission_metadata.yml", metadata),
        ]),
    );
    desk
}

#[test]
fn the_metadata_names_the_students() {
    let desk = desk(METADATA);
    assert_says(
        &desk.grade("class.zip").stdout,
        "2 submissions in a Gradescope download",
    );
    assert_eq!(
        desk.scores("student|name|score"),
        [
            "0042+zroy@example.edu|Kim Lo, Zoë Roy|10",
            "0043|Mira Pike|0"
        ]
    );
}

#[test]
fn every_member_of_a_group_gets_the_score_in_another_lms() {
    let desk = desk(METADATA);
    // The participant numbers equal the others' student numbers.
    desk.put(
        "export.csv",
        "Identifier,Full name,ID number,Email address,Grade,Maximum grade\n\
         Participant 43,Kim Lo,42,,,10\nParticipant 42,Mira Pike,43,,,10\n\
         Participant 44,Zoë Roy,,zroy@example.edu,,10\nParticipant 45,Kim Lo,46,,,10\n",
    );
    desk.grade("class.zip --gradebook export.csv");
    assert_eq!(
        desk.table("results/gradebook.csv", "Grade"),
        ["10", "0", "10", ""]
    );
    assert_eq!(desk.unzip("results/moodle-feedback.zip").len(), 3);
}

#[test]
fn two_students_with_one_number_stay_two() {
    let entry = |number: u32, name: &str| {
        format!("submission_{number}:\n  :submitters:\n  - :name: {name}\n    :sid: '7'\n")
    };
    let desk = desk(&(entry(501, "Kim Lo") + &entry(502, "Mira Pike")));
    desk.grade("class.zip");
    assert_eq!(
        desk.scores("student|name|score"),
        ["submission_501|Kim Lo|10", "submission_502|Mira Pike|0"]
    );
}

#[test]
fn a_submission_may_be_a_single_file() {
    let metadata = "501.txt:\n  :submitters:\n  - :name: Kim Lo\n    :sid: '42'\n";
    let desk = Desk::with_class(&[
        ("501.txt", RIGHT),
        ("502.txt", WRONG),
        ("submission_metadata.yml", metadata),
    ]);
    assert_says(
        &desk.grade("class").stderr,
        "graded as students of their own: 502",
    );
    assert_eq!(desk.scores("student|score"), ["42|10", "502|0"]);
}

#[test]
fn damaged_metadata_stops_the_run() {
    let desk = desk("submission_501:\n  :submitters:\n  - :name: \"Kim");
    assert_says(
        &desk.refusal("class.zip"),
        "submission_metadata.yml, line 3",
    );
}
