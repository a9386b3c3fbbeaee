//! The output folder across runs.

use std::fs;
use std::process::Stdio;

use crate::support::*;

fn graded_class() -> Desk {
    let desk = Desk::with_class(&[("lo_712_9001_a.txt", RIGHT), ("pike_713_9002_a.txt", WRONG)]);
    desk.put(
        "export.csv",
        "Student,ID,Section,CNF (41)\nLo,712,A,\nPike,713,A,\n",
    );
    desk.grade("class --gradebook export.csv");
    desk
}

#[test]
fn a_regrade_leaves_what_a_first_run_would() {
    let desk = graded_class();
    desk.put("other/ann.txt", RIGHT);
    desk.grade("other");
    desk.grade("other --out fresh");
    assert!(desk.tree("results") == desk.tree("fresh"));
}

#[test]
fn the_teachers_files_and_edits_are_never_replaced() {
    let desk = graded_class();
    desk.put("results/notes.txt", "mine");
    desk.put("results/feedback/all.txt", "mine");
    desk.grade("class --gradebook export.csv");
    assert_eq!(
        [
            desk.text("results/notes.txt"),
            desk.text("results/feedback/all.txt")
        ],
        ["mine"; 2]
    );

    let input = desk.refusal("class --gradebook results/gradebook.csv");
    desk.put("results/feedback/713.txt", "Edited by hand");
    desk.put("elsewhere/scores.csv", "mine");
    insta::assert_snapshot!(
        [
            input,
            desk.refusal("class"),
            desk.refusal("class --out elsewhere")
        ]
        .concat()
    );

    fs::remove_file(desk.path("class/pike_713_9002_a.txt")).unwrap();
    assert_says(
        &desk.grade("class").stderr,
        "kept because they were edited: feedback/713.txt",
    );
    assert_eq!(desk.text("results/feedback/713.txt"), "Edited by hand");
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    let desk = Desk::with_class(&[("ann.txt", RIGHT)]);
    fs::create_dir(desk.path("results")).unwrap();
    std::os::unix::fs::symlink("../class", desk.path("results/feedback")).unwrap();
    assert_says(
        &desk.refusal("class"),
        "feedback was not written by cnfgrade",
    );
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_earlier_results_whole() {
    let desk = graded_class();
    let before = desk.tree("results");
    desk.put("class/lo_712_9001_a.txt", WRONG);
    // A limit of no bytes per file stands in for a full disk.
    let script = "trap '' XFSZ; ulimit -f 0; exec \"$0\" grade rubric.toml class";
    let mut limited = std::process::Command::new("sh");
    limited
        .current_dir(desk.path(""))
        .args(["-c", script, env!("CARGO_BIN_EXE_cnfgrade")]);
    let output = limited.output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_says(
        &String::from_utf8_lossy(&output.stderr),
        "cannot write results/feedback/",
    );
    assert!(before == desk.tree("results"));
}

#[test]
fn the_thread_count_and_the_place_change_no_byte() {
    let desks = ["1", "4"].map(|jobs| {
        let desk = Desk::new();
        for number in 0..40 {
            let answer = [RIGHT, WRONG, TASK, ""][number % 4];
            desk.put(
                &format!("class/Kim Lo_{number}_assignsubmission_file/a.txt"),
                answer,
            );
        }
        let class = desk.path("class");
        assert!(
            desk.command(&format!("--jobs {jobs}"))
                .arg(class)
                .output()
                .unwrap()
                .status
                .success()
        );
        desk
    });
    assert!(desks[0].tree("results") == desks[1].tree("results"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let desk = Desk::with_class(&[("ann.txt", RIGHT), ("Bob.txt", "")]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = desk
        .command("class")
        .stdout(writer)
        .stderr(Stdio::null())
        .status()
        .unwrap();
    assert!(status.success());
    assert_eq!(desk.scores("student"), ["Bob", "ann"]);
}
