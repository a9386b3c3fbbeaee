//! `--gradebook`: a filled copy of the teacher's export.

use crate::support::*;

const WITH_EXPORT: &str = "class --gradebook export.csv";
const WORKSHEET: &str = "\
Identifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments
Participant 31,Zoë Lo,,10.00,-,
Participant 32,Mira Pike,4.00,10.00,-,Marked by hand
Participant 33,Ivo Sand,,10.00,-,Ill this week
";

fn moodle_class() -> Desk {
    let desk = Desk::with_class(&[
        ("Zoë Lo_31_assignsubmission_file/a.txt", WRONG),
        ("Mira Pike_32_assignsubmission_file/a.txt", ""),
    ]);
    desk.put("export.csv", WORKSHEET);
    desk
}

#[test]
fn canvas_rows_without_a_score_are_left_alone() {
    let desk = Desk::with_class(&[
        ("lokim_712_9001_a.txt", RIGHT),
        ("pikemira_713_9002_a.txt", ""),
        ("sandivo_714_9003_a.txt", WRONG),
        ("left_799_9004_a.txt", RIGHT),
    ]);
    let export = "Student,ID,Section,Quiz (40),CNF (41)\n    Points Possible,,,5.00,10.00\n\
        \"Lo, Kim\",712,A,4.00,3.00\n\"Pike, Mira\",713,A,,6.00\n\"Sand, Ivo\",714,A,,EX\n";
    desk.put("export.csv", format!("{export}\"Roy, Sam\",715,A,2.00,\n"));
    let printed = desk.grade("class --gradebook export.csv --column CNF");
    assert_eq!(
        desk.text("results/gradebook.csv"),
        export.replace("3.00", "10")
    );
    assert_eq!(
        desk.scores("student|score|status|name"),
        [
            "712|10|correct|Lo, Kim",
            "713||review|Pike, Mira",
            "714|0|incorrect|Sand, Ivo",
            "715||missing|Roy, Sam",
            "799|10|correct|left"
        ]
    );
    insta::assert_snapshot!(printed.stderr + "\n" + &printed.stdout);
}

#[test]
fn a_worksheet_is_filled_however_it_was_saved() {
    let desk = moodle_class();
    let tabbed = format!("\u{FEFF}{}", WORKSHEET.replace(',', "\t"));
    let with_semicolons = format!(
        "sep=;\r\n{}",
        WORKSHEET.replace(',', ";").replace('\n', "\r\n")
    );
    for (export, separator) in [
        (WORKSHEET.as_bytes().to_vec(), ","),
        (
            tabbed.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "\t",
        ),
        (
            encoding_rs::WINDOWS_1252
                .encode(&with_semicolons)
                .0
                .into_owned(),
            ";",
        ),
    ] {
        desk.put("export.csv", export);
        desk.grade(WITH_EXPORT);
        let filled = desk.text("results/gradebook.csv").replace(separator, ",");
        let lines: Vec<&str> = filled.lines().collect();
        assert_says(lines[1], "Participant 31,Zoë Lo,0,10.00,-,");
        assert_eq!(lines[2..], WORKSHEET.lines().collect::<Vec<_>>()[2..]);
    }
}

#[test]
fn what_students_see_respects_the_feedback_level() {
    let desk = moodle_class();
    for (level, tells_word) in [("full", true), ("verdict", false)] {
        desk.put("rubric.toml", format!("{RUBRIC}feedback = '{level}'\n"));
        desk.grade(WITH_EXPORT);
        let word = desk.scores("counterexample").remove(0);
        assert!(!word.is_empty());
        let zipped = desk
            .unzip("results/moodle-feedback.zip")
            .into_values()
            .collect();
        assert_eq!(
            desk.text("results/gradebook.csv").contains("(line "),
            tells_word
        );
        for seen in [desk.text("results/feedback/31.txt"), zipped] {
            assert_eq!(seen.contains(&word), tells_word, "{seen}");
        }
    }
}

#[test]
fn a_plain_folder_is_matched_by_login_or_name() {
    let desk = Desk::with_class(&[("KLO.txt", RIGHT), ("pike_mira.txt", WRONG)]);
    desk.put("export.csv", "Last Name,First Name,Username,CNF [Total Pts: 10 Score] |7\nLo,Kim,klo,\nPike,Mira,mp4,\nRoy,Sam,sroy,5\n");
    desk.grade(WITH_EXPORT);
    assert!(desk.text("results/gradebook.csv").ends_with(
        "\"klo\",\"10\"\n\"Pike\",\"Mira\",\"mp4\",\"0\"\n\"Roy\",\"Sam\",\"sroy\",\"5\"\n"
    ));
}

#[test]
fn namesakes_wait_for_the_teacher() {
    let desk = Desk::with_class(&[
        ("71-9 - Kim Lo - Dec 1, 2025 905 AM/a.txt", RIGHT),
        ("72-9 - Mira Pike - Dec 1, 2025 905 AM/a.txt", WRONG),
    ]);
    desk.put(
        "export.csv",
        "Username,Last Name,First Name,CNF Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n\
         #klo1,Lo,Kim,,#\n#klo2,Lo,Kim,,#\n#mp4,Pike,Mira,,#\n",
    );
    let grades = || {
        desk.table(
            "results/gradebook.csv",
            "CNF Points Grade <Numeric MaxPoints:10>",
        )
    };
    assert_says(
        &desk.grade(WITH_EXPORT).stderr,
        "not in gradebook.csv: 71 (Kim Lo)",
    );
    assert_eq!(
        desk.scores("student|status"),
        ["71|correct", "72|incorrect", "klo1|review", "klo2|review"]
    );
    assert_eq!(grades(), ["", "", "0"]);
    desk.put("mine.csv", "student,score\nklo2,10\n");
    desk.grade(&format!("{WITH_EXPORT} --overrides mine.csv"));
    assert_eq!(grades(), ["", "10", "0"]);
}

#[test]
fn a_gradebook_that_does_not_fit_stops_the_run() {
    let desk = moodle_class();
    let refusal = |export: &str| {
        desk.put("export.csv", export);
        desk.refusal(WITH_EXPORT)
    };
    let exports = [
        &WORKSHEET.replace("10.00", "100.00"),
        &WORKSHEET.replace("Participant 3", "Participant 4"),
        "Student,ID,Section,CNF (41)\nLo,31,A,\n",
        "Student,ID,Section,Quiz (40),CNF (41)\nLo,31,A,,\n",
        "who,points\n",
        "PK\x03\x04",
    ];
    insta::assert_snapshot!(exports.map(refusal).concat());
}

const CANVAS: &str = "Student,ID,SIS Login ID,Section,Notes,Quiz (40),CNF (41),Final Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
\"Lo, Kim\",4712,klo,A,shy,4.00,,80
\"Pike, Mira\",4713,mp4,A,,3.00,6.00,60
";

/// Grades `files` against `export`, with more `flags`.
fn fill(files: &[(&str, &str)], export: &str, flags: &str) -> (Desk, Printed) {
    let desk = Desk::with_class(files);
    desk.put("export.csv", export);
    let printed = desk.grade(format!("{WITH_EXPORT} {flags}").trim());
    (desk, printed)
}

#[test]
fn the_gradebook_tells_which_number_in_a_canvas_name_is_the_user() {
    let files = [
        ("lab_12_3_4712_80001_2_a.txt", RIGHT),
        ("lab_12_LATE_4713_80002_a.txt", WRONG),
    ];
    let (desk, _) = fill(&files, CANVAS, "--column CNF");
    assert_eq!(
        desk.scores("student|score|late"),
        ["4712|10|no", "4713|0|yes"]
    );
    // Canvas reads the first two numbers of an uploaded name as the user and the attachment.
    assert_eq!(
        Vec::from_iter(desk.unzip("results/canvas-feedback.zip").into_keys()),
        [
            "grouplab123_4712_80001_2_a.txt",
            "grouplab12_LATE_4713_80002_a.txt"
        ]
    );
}

#[test]
fn a_canvas_name_with_two_users_in_it_is_held() {
    let (desk, _) = fill(
        &[("lab_4713_4712_80001_a.txt", RIGHT)],
        CANVAS,
        "--column CNF",
    );
    assert_eq!(
        desk.scores("student|status"),
        ["4712|review", "4713|review", "4713 or 4712|correct"]
    );
    assert!(!desk.path("results/canvas-feedback.zip").exists());
}

#[test]
fn a_canvas_quiz_is_graded_and_gets_no_zip() {
    let export = CANVAS
        .replace("Pike, Mira", "Student, Test 2")
        .replace("4713", "712");
    let files = [
        ("lo_kim4712_question_55_80001_a.txt", RIGHT),
        ("student_test_2712_question_55_80002_a.txt", WRONG),
    ];
    let (desk, printed) = fill(&files, &export, "--column CNF");
    assert_eq!(desk.scores("student|score"), ["4712|10", "712|0"]);
    assert_says(&printed.stderr, "send these students theirs yourself");
    assert!(!desk.path("results/canvas-feedback.zip").exists());
}

#[test]
fn a_title_that_canvas_drops_draws_a_warning() {
    for (title, is_dropped) in [
        ("Current Points test", true),
        ("The Final Score", true),
        ("Final exam grade", false),
    ] {
        let (_, printed) = fill(
            &[("klo.txt", RIGHT)],
            &CANVAS.replace("CNF", title),
            "--column 41",
        );
        assert_eq!(
            printed.stderr.contains("rename the assignment"),
            is_dropped,
            "{title}"
        );
    }
}

#[test]
fn only_the_graded_column_and_rows_go_back() {
    for (export, expected) in [
        (
            CANVAS,
            "Student,ID,SIS Login ID,Section,CNF (41)\n    Points Possible,,,,10.00\n\"Lo, Kim\",4712,klo,A,10\n",
        ),
        (
            "Username,Quiz [Total Pts: 5 Score] |6,Feedback to Learner,CNF [Total Pts: 10 Score] |7\nklo,4,Good,\nmp4,3,,6\n",
            "\"Username\",\"CNF [Total Pts: 10 Score] |7\"\n\"klo\",\"10\"\n",
        ),
        (
            "Username,Quiz Points Grade,CNF Points Grade,Lab Scheme Symbol,End-of-Line Indicator\n#klo,4,,B,#\n#mp4,3,6,A,#\n",
            "Username,CNF Points Grade,End-of-Line Indicator\n#klo,10,#\n",
        ),
    ] {
        let (desk, _) = fill(&[("klo.txt", RIGHT)], export, "--column CNF --only-column");
        assert_eq!(desk.text("results/gradebook.csv"), expected);
    }
}

#[test]
fn scaling_changes_the_gradebook_alone_and_never_rounds_up_to_full_marks() {
    let desk = Desk::with_class(&[("klo.txt", RIGHT), ("mp4.txt", WRONG)]);
    for (maximum, own, expected) in [
        ("25", "7", ["25", "17.5"]),
        ("1", "9.99", ["1", "0.99"]),
        ("3.33", "5.5", ["3.33", "1.83"]),
    ] {
        desk.put("export.csv", CANVAS.replace("10.00", maximum));
        desk.put("mine.csv", format!("student,score\nmp4,{own}\n"));
        let printed = desk.grade(&format!(
            "{WITH_EXPORT} --column CNF --scale --overrides mine.csv"
        ));
        assert_says(&printed.stdout, &format!("scaled to {maximum} points"));
        assert_eq!(
            desk.table("results/gradebook.csv", "CNF (41)")[2..],
            expected
        );
        assert_eq!(desk.scores("score"), ["10", own]);
    }
    for maximum in ["", "0"] {
        desk.put("export.csv", CANVAS.replace("10.00", maximum));
        assert_says(
            &desk.refusal(&format!("{WITH_EXPORT} --column CNF --scale")),
            "nothing to scale to",
        );
    }
}

#[test]
fn blackboard_gets_comments_in_the_format_that_it_names() {
    let desk = Desk::with_class(&[("klo.txt", RIGHT), ("mp4.txt", RIGHT)]);
    desk.put(
        "export.csv",
        "Username,CNF [Total Pts: 10 Score] |7,Grading Notes,Notes Format,Feedback to Learner,Feedback Format\n\
         klo,,mine,,,SMART_TEXT\nmp4,,,,,PLAIN_TEXT\nsroy,4,,,By hand,HTML\n",
    );
    desk.put("mine.csv", "student,comment\nklo,See <b>.\nmp4,See <b>.\n");
    desk.grade(&format!("{WITH_EXPORT} --overrides mine.csv"));
    assert_eq!(
        desk.table("results/gradebook.csv", "Grading Notes|Feedback to Learner"),
        [
            "mine|See &lt;b&gt;. Correct.",
            "|See <b>. Correct.",
            "|By hand"
        ]
    );
}

#[test]
fn a_translated_blackboard_download_is_cut_where_the_usernames_say() {
    let export = "Nom,Prénom,Identifiant,CNF [Total des points : 10 Note] |7,Retour\nLo,Kim,et_lo,,\nPike,Mira,et_pike,,\n";
    let files = [
        ("TD_3_et_lo_tentative_2025-11-04-10-00-00_a.txt", RIGHT),
        ("TD_3_et_pike_tentative_2025-11-04-11-00-00_a.txt", RIGHT),
    ];
    let (desk, _) = fill(&files, export, "--comment-column retour");
    assert_eq!(
        desk.table("results/gradebook.csv", "Identifiant|Retour"),
        ["et_lo|Correct.", "et_pike|Correct."]
    );
    assert_says(
        &desk.refusal(&format!("{WITH_EXPORT} --comment-column Nom")),
        "--comment-column:\n    \"Retour\"",
    );
}
