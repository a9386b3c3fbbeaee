//! Whole-process times of the release program: single answers beside pyformlang, then classes.
//!
//! `cargo bench --bench speed -- classes` runs one part: `engines`, `targets`, `large`, `classes`,
//! `sheets` or `documents`.

#[path = "../tests/support/students.rs"]
#[allow(
    dead_code,
    reason = "the oracle is only needed where grades are checked"
)]
mod students;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use cnfgrade::{Grader, Status};
use fastrand::Rng;
use serde_json::Value;
use students::Grammar;

const PROGRAM: &str = env!("CARGO_BIN_EXE_cnfgrade");
const PYFORMLANG: &str = "pyformlang==1.0.11";
const PROBLEM10: &str = "S -> ε | A B S | A S B | S A B | S B A | B S A | S S";
const MODULES: &str = include_str!("../tests/fixtures/grammars/modules.txt");
const DOCUMENTS: usize = 300;
const SHEETS: usize = 1_000;
const LARGE_CLASS: u64 = 40;

/// A name, a grammar, a length that every contestant reaches, and one for the default engine.
const LANGUAGES: [(&str, &str, usize, usize); 6] = [
    ("problem10", PROBLEM10, 12, 24),
    (
        "problem10 without S -> S S",
        "S -> ε | A B S | A S B | S A B | S B A | B S A",
        12,
        24,
    ),
    ("palindromes", "S -> a S a | b S b | a | b | ε", 12, 24),
    (
        "not of the form ww",
        "S -> A B | B A | A | B\nA -> C A C | a\nB -> C B C | b\nC -> a | b",
        10,
        24,
    ),
    (
        "expressions",
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a",
        7,
        24,
    ),
    (
        "expressions with identifiers",
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | I\nI -> a | b | I a | I b | I 0 | I 1",
        5,
        24,
    ),
];

/// The files of one exercise.
struct Exercise {
    folder: PathBuf,
    given: Grammar,
    grader: Grader,
}

impl Exercise {
    fn new(name: &str, text: &str) -> Self {
        let folder: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join(name.replace(|c: char| !c.is_alphanumeric(), "-"));
        fs::remove_dir_all(&folder).ok();
        fs::create_dir_all(&folder).unwrap();
        let given: Grammar = Grammar::parse(text, None);
        let grader: Grader = Grader::new(given.rubric("standard").parse().unwrap()).unwrap();
        let exercise: Self = Self {
            folder,
            given,
            grader,
        };
        exercise.write(
            "rubric.toml",
            &(exercise.given.rubric("standard") + "max_len = 20"),
        );
        exercise.write("given", &exercise.given.text());
        let right: Grammar = exercise.given.converted("standard", &mut Rng::with_seed(1));
        exercise.write("right", &right.text());
        exercise.write(
            "wrong",
            &exercise.spoiled(&right, 1, &mut Rng::with_seed(1)).text(),
        );
        exercise
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.folder.join(name), text).unwrap();
    }

    /// With slips that are not harmless.
    fn spoiled(&self, right: &Grammar, slips: usize, rng: &mut Rng) -> Grammar {
        let attempts = std::iter::repeat_with(|| {
            (0..slips).fold(right.clone(), |grammar, _| grammar.slipped(rng))
        });
        attempts
            .into_iter()
            .find(|answer| {
                self.grader.assess("a", answer.text().as_bytes()).status() == Status::Incorrect
            })
            .unwrap()
    }

    /// Every third student is wrong, with one to four slips.
    fn answer(&self, student: usize, rng: &mut Rng) -> String {
        let right: Grammar = self.given.converted("standard", rng);
        match [1, 0, 0, 1, 0, 0, 2, 0, 0, 1, 0, 0, 2, 0, 0, 4, 0, 0][student % 18] {
            0 => right.text(),
            slips => self.spoiled(&right, slips, rng).text(),
        }
    }

    fn output(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Option<Output> {
        Command::new(program)
            .current_dir(&self.folder)
            .args(arguments.split(' '))
            .output()
            .ok()
    }

    /// The median seconds of several runs, fewer for a slow command.
    fn seconds(&self, arguments: &str) -> f64 {
        let mut times: Vec<f64> = Vec::new();
        while times.len() < 5 || (times.len() < 51 && times.iter().sum::<f64>() < 1.0) {
            fs::remove_dir_all(self.folder.join("results")).ok();
            let began: Instant = Instant::now();
            let output: Output = self.output(PROGRAM, arguments).unwrap();
            times.push(began.elapsed().as_secs_f64());
            assert!(
                output.status.code() < Some(2),
                "{}",
                String::from_utf8_lossy(&output.stderr)
            );
        }
        times.sort_by(f64::total_cmp);
        times[times.len() / 2]
    }

    fn check(&self, answer: &str, length: usize, engine: &str) -> String {
        milliseconds(self.seconds(&format!(
            "check rubric.toml {answer} --max-len {length} --engine {engine}"
        )))
    }

    /// By GNU time, if it is installed.
    fn peak_memory(&self, arguments: &str) -> Option<String> {
        let output: Output = Command::new("time")
            .current_dir(&self.folder)
            .args(["-f", "%M", PROGRAM])
            .args(arguments.split(' '))
            .output()
            .ok()?;
        let kilobytes: f64 = String::from_utf8_lossy(&output.stderr)
            .lines()
            .last()?
            .parse()
            .ok()?;
        Some(format!("{:.0} MB", kilobytes / 1024.0))
    }
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.1} ms", seconds * 1000.0)
}

/// A Python that has pyformlang, in an environment of its own below `target`.
fn python() -> Option<PathBuf> {
    let environment: PathBuf = Path::new(env!("CARGO_TARGET_TMPDIR")).join("python");
    let python: PathBuf = environment.join("bin/python");
    let succeeds =
        |command: &mut Command| command.output().is_ok_and(|output| output.status.success());
    let ready: bool = succeeds(Command::new(&python).args(["-c", "import pyformlang"]))
        || (succeeds(
            Command::new("python3")
                .args(["-m", "venv"])
                .arg(&environment),
        ) && succeeds(Command::new(&python).args(["-m", "pip", "install", PYFORMLANG])));
    ready.then_some(python)
}

fn engines() {
    let python: Option<PathBuf> = python();
    println!(
        "\n| language | answer | length | default | `--engine cyk` | pyformlang | default at 24 |\n|{}",
        " --- |".repeat(7)
    );
    for (name, text, short, long) in LANGUAGES {
        let exercise: Exercise = Exercise::new(name, text);
        exercise.write("compare.py", include_str!("pyformlang_compare.py"));
        for answer in ["right", "wrong"] {
            let timed = |python: &PathBuf| {
                let printed: String = String::from_utf8(
                    exercise
                        .output(python, &format!("compare.py given {answer} {short}"))?
                        .stdout,
                )
                .ok()?;
                let (seconds, equal) = printed.trim().split_once(' ')?;
                assert!(
                    equal == "True" || answer == "wrong",
                    "pyformlang finds a right answer to {name} wrong"
                );
                Some(milliseconds(seconds.parse().ok()?))
            };
            let theirs: String = python
                .as_ref()
                .and_then(timed)
                .unwrap_or_else(|| "not installed".to_owned());
            let [sets, cyk, far]: [String; 3] = [(short, "sets"), (short, "cyk"), (long, "sets")]
                .map(|(length, engine)| exercise.check(answer, length, engine));
            println!("| {name} | {answer} | {short} | {sets} | {cyk} | {theirs} | {far} |");
        }
    }
}

fn targets() {
    let exercise: Exercise = Exercise::new("problem10", PROBLEM10);
    let textbook: Vec<u8> = exercise
        .output(PROGRAM, "convert rubric.toml")
        .unwrap()
        .stdout;
    exercise.write("textbook", &String::from_utf8_lossy(&textbook));
    println!("\n| problem10 answer | length 20 | length 64 |\n| --- | --- | --- |");
    for answer in ["textbook", "right", "wrong"] {
        println!(
            "| {answer} | {} | {} |",
            exercise.check(answer, 20, "sets"),
            exercise.check(answer, 64, "sets")
        );
    }
}

/// A programming language, converted by students with their own orders of steps and their own names.
fn large() {
    let exercise: Exercise = Exercise::new("large", MODULES);
    exercise.write("rubric.toml", &exercise.given.rubric("standard"));
    let no_else: Grammar =
        Grammar::parse(&MODULES.replace(" | if Expr then Stmt else Stmt", ""), None);
    let kinds: [(&str, &Grammar, usize); 3] = [
        ("right", &exercise.given, 0),
        ("slip", &exercise.given, 1),
        ("no-else", &no_else, 0),
    ];
    println!(
        "\n| answers | rules | proved | found wrong | with a fix | of one edit | median | slowest |\n|{}",
        " --- |".repeat(8)
    );
    for (kind, converts, slips) in kinds {
        let mut results: Vec<Value> = Vec::new();
        let (mut sizes, mut times): (Vec<usize>, Vec<f64>) = Default::default();
        for student in 0..LARGE_CLASS {
            let mut rng: Rng = Rng::with_seed(student);
            let mut answer: Grammar = converts.converted("standard", &mut rng);
            if slips > 0 {
                answer = exercise.spoiled(&answer, slips, &mut rng);
            }
            exercise.write(&format!("{kind}{student}"), &answer.text());
            let began: Instant = Instant::now();
            let arguments: String = format!("check rubric.toml {kind}{student} --json");
            let output: Output = exercise.output(PROGRAM, &arguments).unwrap();
            times.push(began.elapsed().as_secs_f64());
            results.push(serde_json::from_slice(&output.stdout).unwrap());
            sizes.push(answer.rules.len());
        }
        sizes.sort_unstable();
        times.sort_by(f64::total_cmp);
        let count = |holds: fn(&Value) -> bool| results.iter().filter(|it| holds(it)).count();
        println!(
            "| {LARGE_CLASS} {kind} | {} to {} | {} | {} | {} | {} | {} | {} |",
            sizes[0],
            sizes[sizes.len() - 1],
            count(|result| result["language"] == "proved"),
            count(|result| result["status"] == "incorrect"),
            count(|result| !result["fix"].is_null()),
            count(|result| result["fix"]["edits"] == 1),
            milliseconds(times[times.len() / 2]),
            milliseconds(times[times.len() - 1]),
        );
    }
}

fn classes() {
    let exercise: Exercise = Exercise::new("class", PROBLEM10);
    let mut rng: Rng = Rng::with_seed(2);
    let mut seen: BTreeSet<String> = BTreeSet::new();
    fs::create_dir(exercise.folder.join("answers")).unwrap();
    println!(
        "\n| answers | one thread | two threads | speed-up | peak memory |\n|{}",
        " --- |".repeat(5)
    );
    for size in [1_000, 10_000] {
        while seen.len() < size {
            let text: String = exercise.answer(seen.len(), &mut rng);
            exercise.write(&format!("answers/student{}.txt", seen.len()), &text);
            seen.insert(text);
        }
        let arguments = |jobs: usize| format!("grade rubric.toml answers --jobs {jobs}");
        let [one, two]: [f64; 2] = [1, 2].map(|jobs| exercise.seconds(&arguments(jobs)));
        let memory: String = exercise
            .peak_memory(&arguments(2))
            .unwrap_or_else(|| "needs GNU time".to_owned());
        println!(
            "| {size} | {one:.2} s | {two:.2} s | {:.2} | {memory} |",
            one / two
        );
    }
}

/// The same answers to five problems: as five classes, and as one class of sheets.
fn sheets() {
    let texts = [0, 2, 3, 4, 5].map(|at| LANGUAGES[at].1);
    let exercises: [Exercise; 5] =
        std::array::from_fn(|at| Exercise::new(&format!("problem {at}"), texts[at]));
    let sheet: Exercise = Exercise::new("sheet", PROBLEM10);
    let mut rubric = String::new();
    let mut files: Vec<[String; 2]> = vec![Default::default(); SHEETS];
    let mut rng: Rng = Rng::with_seed(3);
    for (number, exercise) in (1..).zip(&exercises) {
        let keys: String = fs::read_to_string(exercise.folder.join("rubric.toml")).unwrap();
        rubric += &format!("[[problem]]\nlabel = {number}\n{keys}\n");
        fs::create_dir(exercise.folder.join("answers")).unwrap();
        for (student, [numbered, bare]) in files.iter_mut().enumerate() {
            let answer: String = exercise.answer(student + number, &mut rng);
            exercise.write(&format!("answers/student{student}.txt"), &answer);
            *numbered += &format!("Problem {number}\n\n{answer}\n\n");
            *bare += &format!(
                "Convert to Chomsky normal form:\n\n{}\n\nThis gives\n\n{answer}\n\n",
                exercise.given.text()
            );
        }
    }
    sheet.write("rubric.toml", &rubric);
    let singles: [f64; 5] = exercises
        .each_ref()
        .map(|it| it.seconds("grade rubric.toml answers"));
    let mean: f64 = singles.iter().sum::<f64>() / 5.0;
    println!(
        "\n| {SHEETS} files of | time | against one answer | peak memory | held |\n|{}",
        " --- |".repeat(5)
    );
    println!("| one answer, the mean of five problems | {mean:.2} s | 1 | | |");
    for (kind, name) in [
        "five numbered answers",
        "five restated tasks and answers, with no numbers",
    ]
    .into_iter()
    .enumerate()
    {
        fs::create_dir(sheet.folder.join(kind.to_string())).unwrap();
        for (student, texts) in files.iter().enumerate() {
            sheet.write(&format!("{kind}/student{student}.txt"), &texts[kind]);
        }
        let arguments: String = format!("grade rubric.toml {kind}");
        let (seconds, memory) = (sheet.seconds(&arguments), sheet.peak_memory(&arguments));
        let held: usize = fs::read_to_string(sheet.folder.join("results/problems.csv"))
            .unwrap()
            .matches(",10,review,")
            .count();
        println!(
            "| {name} | {seconds:.2} s | {:.1} | {} | {held} |",
            seconds / mean,
            memory.as_deref().unwrap_or("needs GNU time")
        );
    }
}

/// Copies of made-up sheets. Those of the first class come from many courses, so few answer its rubric.
fn documents() {
    let root: &Path = Path::new(env!("CARGO_MANIFEST_DIR"));
    println!(
        "\n| {DOCUMENTS} files | mean size | ours | pdftotext | ratio |\n|{}",
        " --- |".repeat(5)
    );
    let files_in = |folder: PathBuf| {
        fs::read_dir(folder)
            .into_iter()
            .flatten()
            .map(|it| it.unwrap().path())
    };
    let sheets: Vec<PathBuf> = files_in(root.join("tests/sheets"))
        .flat_map(files_in)
        .collect();
    let example: Vec<PathBuf> = files_in(root.join("rubrics/sheet/submissions")).collect();
    let classes: [(&str, &[PathBuf], &str, &str); 3] = [
        (
            "PDF, one problem",
            &sheets,
            "pdf",
            "tests/sheets/cancelled-rules-nullable-missed/rubric.toml",
        ),
        (
            "PDF, five problems",
            &example,
            "pdf",
            "rubrics/sheet/rubric.toml",
        ),
        (
            "Word, five problems",
            &example,
            "docx",
            "rubrics/sheet/rubric.toml",
        ),
    ];
    for (name, files, extension, rubric) in classes {
        let exercise: Exercise = Exercise::new(name, PROBLEM10);
        fs::copy(root.join(rubric), exercise.folder.join("rubric.toml")).unwrap();
        fs::create_dir(exercise.folder.join("class")).unwrap();
        let files: BTreeSet<&PathBuf> = files
            .iter()
            .filter(|it| it.extension().is_some_and(|it| it == extension))
            .collect();
        let copy = |(student, file): (usize, &&PathBuf)| {
            fs::copy(
                file,
                exercise.folder.join(format!("class/{student}.{extension}")),
            )
            .unwrap()
        };
        let bytes: u64 = (0..DOCUMENTS).zip(files.iter().cycle()).map(copy).sum();
        let ours: f64 = exercise.seconds("grade rubric.toml class --jobs 2");
        let theirs: String = match (extension == "pdf").then(|| pdftotext(&exercise)) {
            Some(Some(theirs)) => format!("{theirs:.2} s | {:.2}", ours / theirs),
            Some(None) => "not installed | ".to_owned(),
            None => " | ".to_owned(),
        };
        println!(
            "| {name} | {} KB | {ours:.2} s | {theirs} |",
            bytes / 1000 / DOCUMENTS as u64
        );
    }
}

/// The median seconds for the same class, two files at a time.
fn pdftotext(exercise: &Exercise) -> Option<f64> {
    let half = |first: usize| {
        (first..DOCUMENTS).step_by(2).all(|it| {
            exercise
                .output("pdftotext", &format!("class/{it}.pdf -"))
                .is_some()
        })
    };
    let time = |_| {
        let began: Instant = Instant::now();
        (rayon::join(|| half(0), || half(1)) == (true, true)).then(|| began.elapsed().as_secs_f64())
    };
    let mut times: Vec<f64> = (0..5).map(time).collect::<Option<_>>()?;
    times.sort_by(f64::total_cmp);
    Some(times[2])
}

fn main() {
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    let parts: [(&str, fn()); 6] = [
        ("engines", engines),
        ("targets", targets),
        ("large", large),
        ("classes", classes),
        ("sheets", sheets),
        ("documents", documents),
    ];
    for (_, run) in parts
        .iter()
        .filter(|part| chosen.is_empty() || chosen.iter().any(|name| name == part.0))
    {
        run();
    }
}
