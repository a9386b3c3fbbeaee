//! The downloads of the four LMSs, zipped and unpacked.

use crate::support::*;

/// Grades the files zipped and unpacked, which must give the same results.
fn grade(files: &[(&str, &str)]) -> (Desk, Printed) {
    let desk = Desk::with_class(files);
    desk.put("class.zip", zip(files));
    desk.grade("class --out unpacked");
    let printed = desk.grade("class.zip");
    assert!(desk.tree("unpacked") == desk.tree("results"));
    (desk, printed)
}

fn html(text: &str) -> String {
    text.lines()
        .map(|line| format!("<p>{}</p>", line.replace('>', "&gt;")))
        .collect()
}

#[test]
fn canvas() {
    let entry = format!(
        "<html><head><title>S: a</title></head><body><h1>S: a</h1><div>{}</div></body></html>",
        html(RIGHT)
    );
    let (desk, printed) = grade(&[
        ("lokim_712_9001_cnf.txt", RIGHT),
        ("lokim_LATE_713_9002_cnf-1.txt", WRONG),
        ("pikemira_714_text.html", &entry),
        ("sandivo_715_link.html", "<a href='x'>S -> a</a>"),
        ("by email.txt", RIGHT),
    ]);
    assert_eq!(
        desk.scores("student|score|name|late"),
        [
            "712|10|lokim|no",
            "713|0|lokim|yes",
            "714|10|pikemira|no",
            "715||sandivo|no",
            "by email|10||"
        ]
    );
    let zip = desk.unzip("results/canvas-feedback.zip");
    assert_eq!(
        Vec::from_iter(zip.keys()),
        ["lokim_712_9001_cnf.txt", "lokim_LATE_713_9002_cnf-1.txt"]
    );
    assert_eq!(
        zip["lokim_LATE_713_9002_cnf-1.txt"],
        desk.text("results/feedback/713.txt")
    );
    insta::assert_snapshot!(printed.stderr + "\n" + &printed.stdout);
}

#[test]
fn moodle() {
    let page = format!("<!DOCTYPE html><html><body>{}</body></html>", html(WRONG));
    let (desk, _) = grade(&[
        ("Kim Lo_31_assignsubmission_file/hw/cnf.txt", RIGHT),
        (
            "Kim Lo_31_assignsubmission_onlinetext/onlinetext.html",
            "<p>See the file.</p>",
        ),
        (
            "Kim Lo_32_assignsubmission_onlinetext_onlinetext.html",
            &page,
        ),
        (
            "Kim Lo_32_assignsubmission_file_empty.html",
            "<html><body></body></html>",
        ),
        ("Ivo Sand_33_assignsubmission_file_/~$cnf.docx", "x"),
    ]);
    assert_eq!(
        desk.scores("student|score|name"),
        ["31|10|Kim Lo", "32|0|Kim Lo", "33||Ivo Sand"]
    );
    let zip = desk.unzip("results/moodle-feedback.zip");
    assert_eq!(zip.len(), 2);
    assert_eq!(
        zip["Kim Lo_32_assignsubmission_file_/feedback.txt"],
        desk.text("results/feedback/32.txt")
    );
}

#[test]
fn blackboard() {
    let receipt = |owner: &str, typed: &str| {
        format!(
            "Name: {owner}\nAssignment: HW_3\n\nSubmission Field:\n{typed}\n\nComments:\nThere are no comments.\n\nFiles:\n"
        )
    };
    let untyped = receipt("Kim Lo (st_lo)", "There is no text.");
    let (desk, printed) = grade(&[
        ("HW_3_st_lo_attempt_2025-11-04-10-00-00.txt", &untyped),
        ("HW_3_st_lo_attempt_2025-11-04-10-00-00_cnf.txt", RIGHT),
        ("HW_3_st_lo_attempt_2025-11-05-09-00-00.txt", &untyped),
        ("HW_3_st_lo_attempt_2025-11-05-09-00-00_cnf.txt", WRONG),
        (
            "HW_3_st_pike_attempt_2025-11-04-11-00-00.txt",
            &receipt("Mira Pike (st_pike)", &html(RIGHT)),
        ),
        (
            "HW_3_st_sand_attempt_2025-11-04-12-00-00.txt",
            &receipt("Ivo Sand (st_sand)", ""),
        ),
    ]);
    assert_eq!(
        desk.scores("student|score|name|attempt"),
        [
            "st_lo|0|Kim Lo|2",
            "st_pike|10|Mira Pike|1",
            "st_sand||Ivo Sand|1"
        ]
    );
    assert_says(
        &desk.scores("note")[0],
        "the latest of 2 attempts counts (2025-11-05 09:00:00)",
    );
    assert_says(&printed.stdout, "1 student made several attempts");
}

#[test]
fn a_rule_in_a_blackboard_comment_is_not_overlooked() {
    let receipt = "Name: Kim Lo (lo)\n\nSubmission Field:\nThere is no text.\n\nComments:\nSorry, it should be X -> S B.\n\nFiles:\n";
    let (desk, _) = grade(&[
        ("HW_lo_attempt_2025-11-04-10-00-00.txt", receipt),
        ("HW_lo_attempt_2025-11-04-10-00-00_cnf.txt", WRONG),
    ]);
    assert_eq!(desk.scores("status"), ["review"]);
    assert_says(&desk.scores("note")[0], "comment.txt");
}

#[test]
fn brightspace() {
    let (desk, _) = grade(&[
        ("index.html", "<p>Submissions</p>"),
        ("71-9 - Kim Lo - Nov 30, 2025 1159 PM/cnf.txt", WRONG),
        ("71-9 - Kim Lo - Dec 1, 2025 905 AM/cnf.txt", RIGHT),
        ("72-9 - Kim Lo - Dec 1, 2025 905 AM - cnf.txt", WRONG),
        ("73-9 - Ivo Sand - 1 déc. 2025 09 h 05/cnf.txt", RIGHT),
        ("73-9 - Ivo Sand - 2 déc. 2025 09 h 05/cnf.txt", WRONG),
    ]);
    assert_eq!(
        desk.scores("student|score|attempt"),
        ["71|10|2", "72|0|1", "73||"]
    );
}

#[test]
fn the_naming_can_be_given() {
    let desk = Desk::with_class(&[("ann_2025_11_cnf.txt", RIGHT)]);
    desk.grade("class --naming plain");
    assert_eq!(desk.scores("student"), ["ann_2025_11_cnf"]);
}

#[test]
fn a_download_left_in_a_folder_is_not_one_student() {
    let desk = Desk::new();
    desk.put(
        "class/all.zip",
        zip(&[("lo_712_9001_a.txt", RIGHT), ("pike_713_9002_a.txt", RIGHT)]),
    );
    assert_says(
        &desk.grade("class").stdout,
        "a whole class's download from Canvas",
    );
}

#[test]
fn a_time_in_a_home_made_name_does_not_make_it_blackboards() {
    let (desk, _) = grade(&[
        ("hw_3_ann_2025-11-04-10-00-00.txt", RIGHT),
        ("hw_3_bob_2025-11-04-11-00-00.txt", WRONG),
    ]);
    assert_eq!(desk.scores("score"), ["10", "0"]);
}
