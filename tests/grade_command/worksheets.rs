//! Moodle's grading worksheet: groups, statuses and translations.

use crate::support::*;

const WITH_EXPORT: &str = "class --gradebook export.csv";
const ENGLISH: &str = "Identifier,Full name,Status,Group,Grade,Maximum grade,Grade can be changed,Last modified (grade),Feedback comments";
/// No title is one that the program knows, and none names another in brackets.
const LITHUANIAN: &str =
    "Kodas,Vardas,Būsena,Grupė,Įvertis,Daugiausia,Galima keisti,Keista (įverčio),Atsiliepimas";
/// Each group's id is the number of a participant in the other group.
const GROUP_FILES: [(&str, &str); 2] = [
    ("Ąžuolai 1-12_42_assignsubmission_file/a.txt", RIGHT),
    ("Ąžuolai 11-2_41_assignsubmission_file/a.txt", WRONG),
];
const GROUP_ROWS: &str = "\
Dalyvis 41,Kim Lo,x,Ąžuolai 1-12,,10.00,x,-,
Dalyvis 42,Mira Pike,x,Ąžuolai 11-2,,10.00,x,-,
Dalyvis 43,Sam Roy,x,Ąžuolai_1-12,,10.00,x,-,
Dalyvis 44,Noor Oak,x,Ąžuolai 112,,10.00,x,-,
";

fn desk(files: &[(&str, &str)], header: &str, rows: &str) -> Desk {
    let desk = Desk::with_class(files);
    desk.put("export.csv", format!("{header}\n{rows}"));
    desk
}

fn group_desk(header: &str) -> Desk {
    desk(&GROUP_FILES, header, &GROUP_ROWS.replace("i_1", "i 1"))
}

#[test]
fn groups_get_their_own_scores_and_feedback_in_any_language() {
    for (header, columns) in [
        (ENGLISH, "Grade|Feedback comments"),
        (LITHUANIAN, "Įvertis|Atsiliepimas"),
    ] {
        let desk = group_desk(header);
        desk.put("mine.csv", "student,score\n44,3\n");
        let printed = desk.grade(&format!("{WITH_EXPORT} --overrides mine.csv"));
        let rows = desk.table("results/gradebook.csv", columns);
        let starts: Vec<&str> = rows
            .iter()
            .map(|row| row.split([' ', ':']).next().unwrap())
            .collect();
        assert_eq!(
            starts,
            ["10|Correct.", "0|Incorrect", "10|Correct.", "3|The"]
        );
        // Participant 44 has no entry, since Moodle would give it to group 44.
        let zip = desk.unzip("results/moodle-feedback.zip");
        assert_eq!(zip.len(), 2);
        assert_says(
            &zip["Ąžuolai 1 12_42_assignsubmission_file_/feedback.txt"],
            ": correct, 10",
        );
        assert_says(&printed.stdout, "the feedback of 2 groups");
        assert_says(&printed.stderr, "theirs yourself: 44");
    }
}

#[test]
fn two_groups_under_one_file_name_are_held() {
    let desk = desk(&GROUP_FILES, ENGLISH, GROUP_ROWS);
    desk.grade(WITH_EXPORT);
    assert_eq!(
        desk.table("results/gradebook.csv", "Grade"),
        ["", "0", "", ""]
    );
}

#[test]
fn files_named_by_hand_get_a_zip_only_where_there_are_no_groups() {
    let files = [("Kim Lo.txt", RIGHT)];
    for (header, row, has_zip) in [
        ("Identifier,Full name,Grade", "Participant 41,Kim Lo,", true),
        (ENGLISH, "Participant 41,Kim Lo,x,Red,,10,Yes,-,", false),
        (
            "Kodas,Vardas,Paštas,Būsena,Grupė,Įvertis,Iki,Keista",
            "Dalyvis 41,Kim Lo,k@example.edu,x,Red,,10,-",
            false,
        ),
        (
            "Kodas,Vardas,Paštas,Būsena,Įvertis,Iki,Keista",
            "Dalyvis 41,Kim Lo,k@example.edu,x,,10,-",
            true,
        ),
    ] {
        let desk = desk(&files, header, row);
        assert_says(&desk.grade(WITH_EXPORT).stdout, "with 1 score");
        assert_eq!(
            desk.path("results/moodle-feedback.zip").exists(),
            has_zip,
            "{header}"
        );
    }
}

#[test]
fn where_two_columns_could_name_the_groups_the_teacher_is_asked() {
    let rows = "Dalyvis 41,Kim Lo,x,B,A,,10.00,-\nDalyvis 42,Mira Pike,x,A,B,,10.00,-\n";
    let desk = desk(
        &[("A_7_assignsubmission_file/a.txt", RIGHT)],
        "Kodas,Vardas,Būsena,Srautas,Grupė,Įvertis,Iki,Keista",
        rows,
    );
    assert_says(
        &desk.refusal(WITH_EXPORT),
        "--group-column:\n    \"Srautas\"\n    \"Grupė\"",
    );
    desk.grade(&format!("{WITH_EXPORT} --group-column Grupė"));
    assert_eq!(desk.table("results/gradebook.csv", "Įvertis"), ["10", ""]);
}

#[test]
fn where_two_columns_could_be_the_grade_the_teacher_is_asked() {
    let desk = desk(
        &[("Kim Lo_41_assignsubmission_file/a.txt", WRONG)],
        "Kodas,Vardas,Būsena,Vertintojas,Įvertis,Iki,Keista",
        "Dalyvis 41,Kim Lo,x,,10.00,10.00,\"2025 m. lapkričio 4 d., 10:05\"",
    );
    assert_says(
        &desk.refusal(WITH_EXPORT),
        "not clear which column of this worksheet is the grade",
    );
    desk.grade(&format!("{WITH_EXPORT} --column Įvertis"));
    assert_eq!(
        desk.table("results/gradebook.csv", "Vertintojas|Įvertis"),
        ["|0"]
    );
}

#[test]
fn an_anonymous_worksheet_is_matched_in_any_language() {
    let desk = desk(
        &[("参与者_42_assignsubmission_file/a.txt", RIGHT)],
        "标识,状态,成绩,最高分,可更改,最后修改（评分）,评语",
        "参与者41,x,,10.00,是,-,\n参与者42,x,,10.00,是,-,\n",
    );
    desk.grade(WITH_EXPORT);
    assert_eq!(
        desk.table("results/gradebook.csv", "成绩|评语"),
        ["|", "10|Correct."]
    );
}

#[test]
fn drafts_locks_and_lateness_are_told() {
    let rows = [
        "Submitted for grading - Graded,,,10,Yes",
        "Submitted for grading - 5 mins 2 secs late - Graded,,,10,Yes",
        "Reopened,,,10,Yes",
        "Draft (not submitted) - Assignment is overdue by: 1 day,,,10,No",
        "Zur Bewertung abgegeben - 2 Tage zu spät,,,10,Nein",
    ];
    let desk = Desk::new();
    let mut export = format!("{ENGLISH}\n");
    for (id, row) in (41..).zip(rows) {
        desk.put(
            &format!("class/Kim Lo_{id}_assignsubmission_file/a.txt"),
            RIGHT,
        );
        export += &format!("Participant {id},Kim Lo,{row},-,\n");
    }
    desk.put("export.csv", export);
    let printed = desk.grade(WITH_EXPORT);
    assert_eq!(desk.scores("late"), ["no", "yes", "", "", "yes"]);
    assert_says(&printed.stderr, "not submitted: 43 (Kim Lo), 44 (Kim Lo)\n");
    assert_says(
        &printed.stderr,
        "skip these rows: 44 (Kim Lo), 45 (Kim Lo)\n",
    );
}

#[test]
fn a_comment_is_html_and_a_second_run_knows_it_again() {
    let desk = desk(
        &[("Kim Lo_41_assignsubmission_file/a.txt", RIGHT)],
        ENGLISH,
        "Participant 41,Kim Lo,x,,,10,Yes,-,",
    );
    desk.put(
        "mine.csv",
        "student,comment\n41,\"<top> -> a &amp\nSee me.\"\n",
    );
    let arguments = format!("{WITH_EXPORT} --overrides mine.csv");
    desk.grade(&arguments);
    assert_eq!(
        desk.table("results/gradebook.csv", "Feedback comments"),
        ["&lt;top&gt; -> a &amp;amp<br>See me. Correct."]
    );
    desk.put("export.csv", desk.text("results/gradebook.csv"));
    assert_eq!(desk.grade(&arguments).stderr, "");
}

#[test]
fn the_export_of_a_courses_grades_is_named_as_such() {
    for header in [
        "First name,Last name,Username,Assignment: CNF (Percentage),Course total (Percentage)",
        "Vorname;Nachname;E-Mail-Adresse;Aufgabe: CNF (Punkte)",
        "First name,Surname,ID number,CNF,Last downloaded from this course",
    ] {
        assert_says(
            &desk(&GROUP_FILES, header, "").refusal(WITH_EXPORT),
            "Download grading worksheet",
        );
    }
}

#[test]
fn a_title_or_an_odd_row_is_not_taken_for_a_translated_header() {
    let rows = GROUP_ROWS.replace("i_1", "i 1");
    let odd = "Iš viso,Visi,x,x,7,10.00,x,-,x";
    for (header, rows) in [
        (format!("Kursas,,,,,,,,\n{LITHUANIAN}"), rows.clone()),
        (LITHUANIAN.to_owned(), format!("{odd}\n{rows}")),
        (LITHUANIAN.to_owned(), format!("{rows}{odd}")),
    ] {
        let printed = desk(&GROUP_FILES, &header, &rows).grade(WITH_EXPORT);
        assert_says(
            &printed.stdout,
            "3 scores in \"Įvertis\", and comments in \"Atsiliepimas\"",
        );
    }
}
