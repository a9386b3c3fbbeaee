//! Plain folders and zips: whose file is whose, and what may lie among them.

use crate::support::*;

#[test]
fn a_file_or_a_folder_per_student_zipped_or_not() {
    let files = [
        ("ann.txt", RIGHT),
        ("bob/week 3/cnf.txt", WRONG),
        ("cy/.DS_Store", ""),
        ("__MACOSX/._ann.txt", "x"),
        ("~$ann.docx", "x"),
    ];
    let desk = Desk::with_class(&files);
    let wrapped = files.map(|(path, _)| format!("week3\\{path}"));
    let wrapped: Vec<_> = wrapped
        .iter()
        .zip(files)
        .map(|(path, (_, text))| (&**path, text))
        .collect();
    desk.put("flat.zip", pack(&files, zip::CompressionMethod::Deflated));
    desk.put("wrapped.zip", zip(&wrapped));
    for submissions in ["wrapped.zip", "flat.zip", "class"] {
        desk.grade(submissions);
        assert_eq!(
            desk.scores("student|score|status"),
            ["ann|10|correct", "bob|0|incorrect", "cy||review"]
        );
    }
    insta::assert_snapshot!(desk.grade("class").stdout);
    insta::assert_snapshot!(
        "scores",
        desk.text("results/scores.csv")
            .strip_prefix('\u{FEFF}')
            .unwrap()
    );
}

#[test]
fn of_several_files_the_answer_counts_and_doubt_is_held() {
    let desk = Desk::with_class(&[
        ("both-right/1.txt", RIGHT),
        ("both-right/2.txt", ALSO_RIGHT),
        ("both-wrong/1.txt", WRONG),
        ("both-wrong/2.txt", ALSO_WRONG),
        ("copy/1.txt", WRONG),
        ("copy/2.txt", WRONG),
        ("disagree.md", RIGHT),
        ("disagree.txt", WRONG),
        ("latex.aux", "\\relax"),
        ("latex.log", "S -> oops"),
        (
            "latex.tex",
            "\\begin{verbatim}\nS -> A B\nA -> a\nB -> b\n\\end{verbatim}\n",
        ),
        ("note/a.txt", "Sorry that this is late."),
        ("note/b.txt", WRONG),
        ("note/empty.txt", ""),
        ("photo-right.txt", RIGHT),
        ("photo-task.txt", TASK),
        ("photo-wrong.txt", WRONG),
        ("task/a.txt", TASK),
        ("task/b.txt", RIGHT),
    ]);
    for student in ["right", "task", "wrong"] {
        desk.put(&format!("class/photo-{student}.png"), PHOTO);
    }
    desk.put(
        "class/zipped.zip",
        zip(&[("hw/task.txt", TASK), ("hw/mine.txt", WRONG)]),
    );
    desk.grade("class");
    assert_eq!(
        desk.scores("student|status|file"),
        [
            "both-right|correct|both-right/1.txt",
            "both-wrong|review|both-wrong/1.txt",
            "copy|incorrect|copy/1.txt",
            "disagree|review|disagree.md",
            "latex|incorrect|latex.tex",
            "note|incorrect|note/b.txt",
            "photo-right|correct|photo-right.txt",
            "photo-task|review|photo-task.txt",
            "photo-wrong|review|photo-wrong.txt",
            "task|correct|task/b.txt",
            "zipped|incorrect|zipped.zip/hw/mine.txt",
        ]
    );
    let notes = desk.scores("note");
    assert_says(
        &notes[3],
        "they disagree: disagree.md (correct), disagree.txt (incorrect)",
    );
    assert_says(&notes[6], "also handed in: photo-right.png");
    assert_says(
        &notes[8],
        "the answer may be in another file (photo-wrong.png: ",
    );
}

#[test]
fn hostile_names_are_safe_on_disk_in_a_sheet_and_on_a_terminal() {
    let desk = Desk::new();
    let long = format!("{}.txt", "z".repeat(400));
    let names = [
        "../ann.txt",
        "=1+1.txt",
        "Ann.txt",
        "ann.txt",
        "con.txt",
        "e\x1B[2J.txt",
        &long,
    ];
    desk.put("class.zip", zip(&names.map(|name| (name, RIGHT))));
    let printed = desk.grade("class.zip");
    assert_eq!(
        desk.scores("student|status|feedback_file")[..6],
        [
            "..%2Fann|review|feedback/_.%2Fann.txt",
            "'=1+1|correct|feedback/=1+1.txt",
            "Ann|correct|feedback/Ann.txt",
            "ann|correct|feedback/ann~2.txt",
            "con|correct|feedback/_con.txt",
            "e%1B[2J|correct|feedback/e%1B[2J.txt",
        ]
    );
    assert_eq!(desk.tree("results/feedback").len(), names.len());
    assert_says(&printed.stderr, "differ only in case or encoding: Ann, ann");
}

fn replace(bytes: &mut [u8], old: &[u8], new: &[u8]) {
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..at + new.len()].copy_from_slice(new);
    }
}

#[test]
fn a_bad_entry_costs_nobody_else_a_grade() {
    let too_many: Vec<String> = (0..501).map(|number| format!("{number}.txt")).collect();
    let too_many: Vec<_> = too_many.iter().map(|name| (&**name, "")).collect();
    let mut bytes = zip(&[
        ("Ren?e.txt", RIGHT.into()),
        ("broken.zip", b"not a zip".to_vec()),
        ("damaged.txt", b"S -> intact".to_vec()),
        ("deep.zip", zip(&[("inner.zip", zip(&[("a.txt", RIGHT)]))])),
        ("many.zip", zip(&too_many)),
        ("twice.txt", RIGHT.into()),
        ("twicf.txt", WRONG.into()),
        ("vast.txt", RIGHT.into()),
        ("with-password.txt", RIGHT.into()),
    ]);
    replace(&mut bytes, b"Ren?e", b"Ren\x82e");
    replace(&mut bytes, b"intact", b"broken");
    replace(&mut bytes, b"twicf", b"twice");
    // In the zip's index, the flags stand 38 bytes before the name, and the size 22.
    let mut patch = |name: &[u8], back: usize, value: u8| {
        let at = bytes
            .windows(name.len())
            .rposition(|window| window == name)
            .unwrap();
        bytes[at - back] = value;
    };
    patch(b"with-password", 38, 1);
    patch(b"vast", 22 - 3, 0x70);
    let desk = Desk::new();
    desk.put("class.zip", bytes);
    desk.grade("class.zip");
    insta::assert_snapshot!(desk.scores("student|score|note").join("\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn links_and_pipes_are_held_and_never_opened() {
    use std::ffi::OsStr;
    use std::os::unix::{ffi::OsStrExt, fs::symlink};

    let desk = Desk::with_class(&[("ann.txt", RIGHT)]);
    desk.put("solution.txt", RIGHT);
    symlink(desk.path("solution.txt"), desk.path("class/link.txt")).unwrap();
    symlink(".", desk.path("class/loop")).unwrap();
    let made = std::process::Command::new("mkfifo")
        .arg(desk.path("class/pipe.txt"))
        .status();
    assert!(made.unwrap().success());
    std::fs::write(
        desk.path("class").join(OsStr::from_bytes(b"z\xE9.txt")),
        RIGHT,
    )
    .unwrap();
    desk.grade("class");
    assert_eq!(
        desk.scores("student|score"),
        ["ann|10", "link|", "loop|", "pipe|", "z%E9|10"]
    );
    assert_says(&desk.scores("note")[1], "links are not followed");
    assert_says(&desk.scores("note")[3], "a pipe");
}

#[test]
fn results_and_the_teachers_files_are_not_students() {
    let desk = Desk::with_class(&[("ann.txt", RIGHT), ("mine.csv", "student,score,comment\n")]);
    for out in [
        "class/runs/first",
        "class/second",
        "class/second",
        "results",
    ] {
        desk.grade(&format!("class --overrides class/mine.csv --out {out}"));
        assert_eq!(desk.table(&format!("{out}/scores.csv"), "student"), ["ann"]);
    }
    let desk = Desk::new();
    desk.put("ann.txt", RIGHT);
    for _ in 0..2 {
        desk.grade(".");
        assert_eq!(desk.scores("student"), ["ann"]);
    }
}

#[test]
fn without_a_class_the_run_says_what_it_found() {
    let desk = Desk::with_class(&[(".DS_Store", "")]);
    desk.put("cut.zip", &zip(&[("ann.txt", RIGHT)])[..60]);
    desk.put("one/ann.txt", RIGHT);
    desk.grade("one");
    let arguments = [
        "nowhere",
        "class",
        "cut.zip",
        "one/ann.txt",
        "results",
        "one --out one",
    ];
    insta::assert_snapshot!(arguments.map(|arguments| desk.refusal(arguments)).concat());
}
