//! The files that make Gradescope or PrairieLearn run this program, with no network.

use std::io::{self, Cursor, Write};

use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{System, ZipWriter};

/// Stands in each script and in the zip's comment, so that a later run knows what it may replace.
const MARK: &str = "Written by cnfgrade.";
pub(crate) const PRAIRIELEARN_SCRIPT: &str = "tests/run.sh";

const SETUP: &str = "#!/bin/bash\n# Written by cnfgrade. The grader is one static program, so there is nothing to install.\nexit 0\n";
const FAILURE: &str =
    "The grader did not finish, so this answer has not been graded. Please tell your teacher.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Platform {
    Gradescope,
    Prairielearn,
}

pub(crate) struct BundleFile {
    pub path: &'static str,
    pub bytes: Vec<u8>,
    pub executable: bool,
}

/// The script, the program and the rubric.
pub(crate) fn grader_files(
    platform: Platform,
    program: Vec<u8>,
    rubric: Vec<u8>,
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

fn script(platform: &str, files: &str, submission: &str, failure: &Value) -> Vec<u8> {
    let blanks: [(&str, &str); 5] = [
        ("\r", ""),
        ("@PLATFORM@", platform),
        ("@FILES@", files),
        ("@SUBMISSION@", submission),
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

/// What a PrairieLearn question's `info.json` needs in order to use the grader files.
pub(crate) fn grading_options() -> Value {
    json!({
        "gradingMethod": "External",
        "externalGradingOptions": {
            "image": "ubuntu:22.04",
            "entrypoint": format!("/bin/sh /grade/{PRAIRIELEARN_SCRIPT}"),
            "timeout": 60,
            "enableNetworking": false,
        },
    })
}

/// A first `info.json` and `question.html`, which are then the teacher's to edit. `given` is the
/// grammar to convert, or None where the grammar is the answer. `identity` seeds the question's id.
pub(crate) fn question_files(title: &str, given: Option<&str>, identity: &[u8]) -> [BundleFile; 2] {
    let mut info: Value = grading_options();
    for (key, value) in [
        ("uuid", uuid(identity).as_str()),
        ("title", title),
        ("topic", "Grammars"),
        ("type", "v3"),
    ] {
        info[key] = value.into();
    }
    let task: &str = if given.is_some() {
        "Convert this grammar to Chomsky normal form."
    } else {
        "Write a context-free grammar for this language."
    };
    // The page is a Mustache template, where two braces open a tag.
    let shown: String =
        html_escape::encode_text(given.unwrap_or(title).trim_end()).replace('{', "&#123;");
    let page: String = include_str!("question.html")
        .replace("@TASK@", task)
        .replace("@GRAMMAR@", &shown);
    [
        ("info.json", format!("{info:#}\n")),
        ("question.html", page),
    ]
    .map(|(path, text)| BundleFile {
        path,
        bytes: text.into_bytes(),
        executable: false,
    })
}

/// FNV-1a in the shape of a version 4 UUID.
fn uuid(identity: &[u8]) -> String {
    let step = |hash: u128, &byte: &u8| (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13B);
    let hex: String = format!(
        "{:032x}",
        identity
            .iter()
            .fold(0x6C62_272E_07BB_0142_62B8_2175_6295_C58D, step)
    );
    format!(
        "{}-{}-4{}-8{}-{}",
        &hex[..8],
        &hex[8..12],
        &hex[13..16],
        &hex[17..20],
        &hex[20..]
    )
}

/// Why `program` would not run on the platforms' machines, if it would not.
pub(crate) fn unfitness(program: &[u8]) -> Option<&'static str> {
    const X86_64: usize = 62;
    const LOADER_SEGMENT: usize = 3;
    let number = |at: usize, size: usize| {
        let bytes: &[u8] = program.get(at..at.checked_add(size)?)?;
        usize::try_from(
            bytes
                .iter()
                .rev()
                .fold(0_u64, |sum, &byte| sum << 8 | u64::from(byte)),
        )
        .ok()
    };
    let needs_loader = || {
        let (table, entry_size, entries): (usize, usize, usize) =
            (number(32, 8)?, number(54, 2)?, number(56, 2)?);
        let kinds: Option<Vec<usize>> = (0..entries)
            .map(|entry| number(table.checked_add(entry * entry_size)?, 4))
            .collect();
        Some(kinds?.contains(&LOADER_SEGMENT))
    };
    match needs_loader() {
        _ if !program.starts_with(b"\x7FELF\x02\x01") => Some("is not a 64-bit Linux program"),
        _ if number(18, 2) != Some(X86_64) => Some("is not built for x86-64"),
        None => Some("is cut short"),
        Some(true) => Some("needs shared libraries"),
        Some(false) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::unfitness;

    fn elf(machine: u8, segment: u8) -> Vec<u8> {
        let mut bytes = vec![0; 120];
        bytes[..6].copy_from_slice(b"\x7FELF\x02\x01");
        (bytes[18], bytes[32], bytes[54], bytes[56], bytes[64]) = (machine, 64, 56, 1, segment);
        bytes
    }

    #[test]
    fn only_a_static_x86_64_program_is_fit() {
        assert_eq!(unfitness(&elf(62, 1)), None);
        assert_eq!(unfitness(&elf(62, 3)), Some("needs shared libraries"));
        assert_eq!(unfitness(&elf(183, 1)), Some("is not built for x86-64"));
        assert_eq!(unfitness(&elf(62, 1)[..60]), Some("is cut short"));
        assert_eq!(unfitness(b"MZ"), Some("is not a 64-bit Linux program"));
    }
}
