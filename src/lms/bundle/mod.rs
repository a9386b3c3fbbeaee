//! The files that make Gradescope or PrairieLearn run this program, with no network.

mod elf;
mod file;
mod question;
mod uuid;

use std::io::{self, Cursor, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{System, ZipWriter};

pub(crate) use elf::unfitness;
pub(crate) use file::{BundleFile, PRAIRIELEARN_SCRIPT};
pub(crate) use question::{QUESTION_PAGE, grading_options, question_files, shown_grammar};
pub(crate) use uuid::fresh_uuid;

/// Stands in each script and in the zip's comment, so that a later run knows what it may replace.
const MARK: &str = "Written by cnfgrade.";

const SETUP: &str = "#!/bin/bash\n# Written by cnfgrade. The grader is one static program, so there is nothing to install.\nexit 0\n";
const FAILURE: &str =
    "The grader did not finish, so this answer has not been graded. Please tell your teacher.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Platform {
    Gradescope,
    Prairielearn,
}

/// The script, the program and the rubric. Only with `reveal` do students see fixes at once.
pub(crate) fn grader_files(
    platform: Platform,
    program: Vec<u8>,
    rubric: Vec<u8>,
    reveal: bool,
) -> Vec<BundleFile> {
    let file = |path: &'static str, bytes: Vec<u8>, executable: bool| BundleFile {
        path,
        bytes,
        executable,
    };
    match platform {
        Platform::Gradescope => vec![
            file("setup.sh", SETUP.into(), true),
            file(
                "run_autograder",
                script(
                    "gradescope",
                    "source",
                    "submission",
                    reveal,
                    &json!({"score": 0, "output": FAILURE}),
                ),
                true,
            ),
            file("cnfgrade", program, true),
            file("rubric.toml", rubric, false),
        ],
        Platform::Prairielearn => vec![
            file(
                PRAIRIELEARN_SCRIPT,
                script(
                    "prairielearn",
                    "tests",
                    "student",
                    reveal,
                    &json!({"gradable": false, "format_errors": [FAILURE]}),
                ),
                true,
            ),
            file("tests/cnfgrade", program, true),
            file("tests/rubric.toml", rubric, false),
        ],
    }
}

/// Whether this is a zip or a script that [`gradescope_zip`] or [`grader_files`] made.
pub(crate) fn is_ours(bytes: &[u8]) -> bool {
    bytes.ends_with(MARK.as_bytes()) || bytes.starts_with(format!("#!/bin/sh\n# {MARK}").as_bytes())
}

fn script(platform: &str, files: &str, submission: &str, reveal: bool, failure: &Value) -> Vec<u8> {
    let blanks: [(&str, &str); 6] = [
        ("\r", ""),
        ("@PLATFORM@", platform),
        ("@FILES@", files),
        ("@SUBMISSION@", submission),
        ("@FLAGS@", if reveal { " --reveal" } else { "" }),
        ("@FAILURE@", &failure.to_string()),
    ];
    blanks
        .iter()
        .fold(include_str!("run.sh").to_owned(), |text, (blank, value)| {
            text.replace(blank, value)
        })
        .into_bytes()
}

pub(crate) fn gradescope_zip(files: &[BundleFile]) -> io::Result<Vec<u8>> {
    let mut zip: ZipWriter<Cursor<Vec<u8>>> = ZipWriter::new(Cursor::default());
    zip.set_comment(MARK)?;
    for file in files {
        let options: SimpleFileOptions = SimpleFileOptions::DEFAULT
            .compression_method(zip::CompressionMethod::Stored)
            .system(System::Unix)
            .unix_permissions(if file.executable { 0o755 } else { 0o644 });
        zip.start_file(file.path, options)?;
        zip.write_all(&file.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
