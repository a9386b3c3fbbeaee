//! The files that show a PrairieLearn question to students.

use serde_json::{Value, json};

use super::{BundleFile, PRAIRIELEARN_SCRIPT};
use crate::grade::Rubric;
use crate::grammar::form::{Fault, Form};

pub(crate) const QUESTION_PAGE: &str = "question.html";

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

/// A first `info.json` and `question.html`, which are then the teacher's to edit.
pub(crate) fn question_files(rubric: &Rubric, folder_name: &str) -> [BundleFile; 2] {
    let title: &str = rubric
        .title
        .as_deref()
        .unwrap_or(rubric.form.definition().subject);
    let identity: String = format!("{folder_name}\n{}", rubric.grammar);
    let mut info: Value = grading_options();
    for (key, value) in [
        ("uuid", uuid(identity.as_bytes()).as_str()),
        ("title", title),
        ("topic", "Grammars"),
        ("type", "v3"),
    ] {
        info[key] = value.into();
    }
    let page: String = include_str!("question.html")
        .replace("@TASK@", &task(rubric))
        .replace("@GRAMMAR@", &shown_grammar(rubric));
    [("info.json", format!("{info:#}\n")), (QUESTION_PAGE, page)].map(|(path, text)| BundleFile {
        path,
        bytes: text.into_bytes(),
        executable: false,
    })
}

/// Everything that the rubric demands.
fn task(rubric: &Rubric) -> String {
    let form: Form = rubric.form;
    let demands: &str = match (form.forbids(Fault::Empty), form.counts_empty_word()) {
        (false, true) => "",
        (false, false) => " The empty word does not count.",
        (true, false) if form.shields_start(false) => {
            " No rule may be empty, and the start may be on no right side; leave the empty word out of the language."
        }
        (true, false) => " No rule may be empty; leave the empty word out of the language.",
        _ if form.shields_start(false) => {
            " Only the start may derive the empty word, and the start may be on no right side."
        }
        _ if form.shields_start(true) => {
            " Only the start may derive the empty word, and then it may be on no right side."
        }
        _ => " Only the start may have an empty rule.",
    };
    let working: &str = if rubric.working_required {
        " Show the whole grammar after each step."
    } else {
        ""
    };
    format!("{}{demands}{working}", form.definition().instruction)
}

/// The grammar to convert as the page has it, or a blank to fill in where the grammar is the answer.
pub(crate) fn shown_grammar(rubric: &Rubric) -> String {
    let text: String = match rubric.form.is_conversion() {
        false => format!(
            "{} (describe the language here)",
            rubric.title.as_deref().unwrap_or_default()
        ),
        true => rubric.grammar.to_string(),
    };
    // The page is a Mustache template, where two braces open a tag.
    html_escape::encode_text(text.trim()).replace('{', "&#123;")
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
