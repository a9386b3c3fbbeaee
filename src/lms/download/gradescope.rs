//! Gradescope's "Export Submissions": a folder or a file for each, and a YAML file that says whose.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};

use super::label::{FileLabel, split_top};
use crate::limits;
use crate::lms::names::printable;
use crate::lms::owner::{Ownership, Submitter};

const METADATA: &str = "submission_metadata.yml";

#[derive(Debug, thiserror::Error)]
pub(crate) enum MetadataError {
    #[error(
        "{METADATA}, which says whose each Gradescope submission is, is missing or cannot be read; export the submissions again"
    )]
    Missing,
    #[error("{METADATA}, line {line}: {cause}; export the submissions again")]
    Damaged { line: usize, cause: String },
}

pub(super) fn is_export(paths: &[&str]) -> bool {
    paths.contains(&METADATA)
}

pub(super) fn labels(
    paths: &[&str],
    read: &dyn Fn(usize) -> Option<Vec<u8>>,
) -> Result<Vec<Option<FileLabel>>, MetadataError> {
    let at: Option<usize> = paths.iter().position(|&path| path == METADATA);
    let bytes: Vec<u8> = at.and_then(read).ok_or(MetadataError::Missing)?;
    let submitters: HashMap<String, Vec<Submitter>> =
        submitters(String::from_utf8_lossy(&bytes).trim_start_matches('\u{FEFF}'))?;
    let mut uses: HashMap<String, usize> = HashMap::new();
    for all in submitters.values() {
        *uses.entry(student_key(all)).or_default() += 1;
    }
    let label = |path: &str| -> Option<FileLabel> {
        if path == METADATA {
            return Some(FileLabel::index());
        }
        let (top, below): (&str, &str) = split_top(path);
        let all: &Vec<Submitter> = submitters.get(top)?;
        let key: String = student_key(all);
        Some(FileLabel {
            // Two students who typed one number stay two.
            id: if key.is_empty() || uses[&key] > 1 {
                top.to_owned()
            } else {
                key
            },
            name: all
                .iter()
                .map(|one| one.name.as_str())
                .collect::<Vec<&str>>()
                .join(", "),
            owner: Ownership::Submitters(all.clone()),
            file: below.trim_start_matches('/').to_owned(),
            ..FileLabel::default()
        })
    };
    Ok(paths.iter().map(|path| label(path)).collect())
}

/// Unlike the submission's own number, this lasts when the student hands in again.
fn student_key(all: &[Submitter]) -> String {
    let ids = all.iter().filter_map(|one| {
        [&one.number, &one.email]
            .into_iter()
            .find(|id| !id.is_empty())
    });
    ids.map(String::as_str).collect::<Vec<&str>>().join("+")
}

/// A mapping or a list that is being read.
enum Nest {
    List,
    /// With the key whose value comes next, or `None` if a key does.
    Mapping(Option<String>),
}

/// The submitters of each submission. The file is read as a stream, because it also holds every
/// earlier attempt and test result, and because `007` must stay text.
fn submitters(yaml: &str) -> Result<HashMap<String, Vec<Submitter>>, MetadataError> {
    let mut found: HashMap<String, Vec<Submitter>> = HashMap::new();
    let mut anchored: HashMap<usize, String> = HashMap::new();
    let mut open: Vec<Nest> = Vec::new();
    let mut parser: Parser<std::str::Chars<'_>> = Parser::new_from_str(yaml);
    loop {
        let (event, _) = parser
            .next_token()
            .map_err(|error| MetadataError::Damaged {
                line: error.marker().line(),
                cause: printable(error.info().as_bytes()),
            })?;
        let text: String = match event {
            Event::StreamEnd => return Ok(found),
            Event::SequenceStart(..) => {
                open.push(Nest::List);
                continue;
            }
            Event::MappingStart(..) => {
                if let Some(submission) = listed_submission(&open) {
                    found
                        .entry(submission.to_owned())
                        .or_default()
                        .push(Submitter::default());
                }
                open.push(Nest::Mapping(None));
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                open.pop();
                String::new()
            }
            Event::Scalar(text, _, anchor, _) => {
                let text: String = printable(
                    text[..text.floor_char_boundary(limits::METADATA_VALUE_BYTES)]
                        .trim()
                        .as_bytes(),
                );
                anchored.insert(anchor, text.clone());
                text
            }
            Event::Alias(anchor) => anchored.get(&anchor).cloned().unwrap_or_default(),
            _ => continue,
        };
        let Some((Nest::Mapping(key), around)) = open.split_last_mut() else {
            continue;
        };
        let Some(field) = key.take() else {
            // Ruby writes its keys as `:name`.
            *key = Some(text.trim_start_matches(':').to_owned());
            continue;
        };
        let submitter: Option<&mut Submitter> =
            listed_submission(around).and_then(|it| found.get_mut(it)?.last_mut());
        match (submitter, field.as_str()) {
            _ if ["~", "null"].contains(&text.as_str()) => {}
            (Some(submitter), "name") => submitter.name = text,
            (Some(submitter), "sid") => submitter.number = text,
            (Some(submitter), "email") => submitter.email = text,
            _ => {}
        }
    }
}

/// The submission, if `open` leads to its own list of submitters.
fn listed_submission(open: &[Nest]) -> Option<&str> {
    match open {
        [
            Nest::Mapping(Some(submission)),
            Nest::Mapping(Some(key)),
            Nest::List,
        ] if key == "submitters" => Some(submission),
        _ => None,
    }
}
