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
        for seen in [
            desk.text("results/feedback/31.txt"),
            desk.text("results/gradebook.csv"),
            zipped,
        ] {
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
