//! What a student handed in, as things to look at. Each has an id that cannot be guessed, and is
//! read again when it is asked for, so that no path comes from a request and no file stays in memory.

use std::collections::HashMap;
use std::io;
use std::sync::{Mutex, PoisonError};

use serde::Serialize;

use super::gate::{derived, secret};
use super::media::{self, Medium};
use super::message::{Refusal, Reply};
use crate::class::digest::Fingerprint;
use crate::class::download::Download;
use crate::class::pasted::pasted_pictures;
use crate::class::submission::Submission;
use crate::class::unpack::Unpacked;
use crate::grade::SheetRubric;
use crate::lms::names::{base_name, split_extension};

/// The longest extension that a saved copy keeps.
const EXTENSION_LENGTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Display {
    Pdf,
    Picture,
    Text,
}

#[derive(Clone, Serialize)]
pub(super) struct Exhibit {
    pub id: String,
    pub label: String,
    pub display: Display,
    /// Of its file, as the results give it.
    #[serde(skip)]
    pub path: String,
    #[serde(skip)]
    pub size: usize,
}

/// Where an exhibit's bytes are found again.
#[derive(Clone)]
struct Shelf<'a> {
    submission: &'a Submission,
    file: Fingerprint,
    /// Its position among the pictures pasted into the file.
    picture: Option<usize>,
}

pub(super) struct Exhibits<'a> {
    download: &'a Download,
    rubric: &'a SheetRubric,
    secret: String,
    shelves: Mutex<HashMap<String, Shelf<'a>>>,
}

impl<'a> Exhibits<'a> {
    pub fn new(download: &'a Download, rubric: &'a SheetRubric) -> io::Result<Self> {
        Ok(Self {
            download,
            rubric,
            secret: secret()?,
            shelves: Mutex::default(),
        })
    }

    /// Those of one student, and the fingerprints that the files have now.
    pub fn list(&self, submission: &'a Submission) -> (Vec<Exhibit>, Vec<Fingerprint>) {
        let (mut exhibits, mut fingerprints): (Vec<Exhibit>, Vec<Fingerprint>) = Default::default();
        let mut visit = |file: Unpacked| {
            let fingerprint: Fingerprint = Fingerprint::of(&file);
            let mut add = |label: String, display: Display, picture: Option<usize>, size: usize| {
                let id: String = self.shelve(Shelf {
                    submission,
                    file: fingerprint.clone(),
                    picture,
                });
                let path: String = format!("{}{}", self.download.wrapper, file.path);
                exhibits.push(Exhibit {
                    id,
                    label,
                    display,
                    path,
                    size,
                });
            };
            let (name, bytes): (&str, &[u8]) = (
                base_name(&file.name),
                file.bytes.as_deref().unwrap_or_default(),
            );
            match Medium::of(bytes) {
                Some(media::PDF) => {
                    add(name.to_owned(), Display::Pdf, None, bytes.len());
                    add("its text".to_owned(), Display::Text, None, 0);
                }
                Some(_) => add(name.to_owned(), Display::Picture, None, bytes.len()),
                None => add(name.to_owned(), Display::Text, None, bytes.len()),
            }
            let mut count: usize = 0;
            pasted_pictures(bytes, |picture| {
                if Medium::of(&picture).is_some_and(|it| it != media::PDF) {
                    add(
                        format!("picture {}", count + 1),
                        Display::Picture,
                        Some(count),
                        picture.len(),
                    );
                }
                count += 1;
            });
            fingerprints.push(fingerprint);
        };
        if self
            .download
            .unpack(self.rubric, submission, &mut visit)
            .is_err()
        {
            // As in grading, files past the limit count as none.
            fingerprints.clear();
        }
        (exhibits, fingerprints)
    }

    fn shelve(&self, shelf: Shelf<'a>) -> String {
        let Shelf {
            submission,
            file,
            picture,
        } = &shelf;
        let facts: String = format!(
            "{} {picture:?} {} {}",
            file.hex, submission.key, self.secret
        );
        let id: String = derived(facts.as_bytes());
        let mut shelves = self.shelves.lock().unwrap_or_else(PoisonError::into_inner);
        shelves.insert(id.clone(), shelf);
        id
    }

    /// The name of its file, and its bytes.
    pub fn read(&self, id: &str) -> Result<(String, Vec<u8>), Refusal> {
        let shelves = self.shelves.lock().unwrap_or_else(PoisonError::into_inner);
        let shelf: Shelf<'a> = shelves.get(id).cloned().ok_or_else(Refusal::not_found)?;
        drop(shelves);
        let mut found: Option<Unpacked> = None;
        let mut visit = |file: Unpacked| {
            if found.is_none() && Fingerprint::of(&file) == shelf.file {
                found = Some(file);
            }
        };
        let _ = self
            .download
            .unpack(self.rubric, shelf.submission, &mut visit);
        let file: Unpacked = found.ok_or_else(|| Refusal::outdated("the file has just changed"))?;
        let mut bytes: Vec<u8> = file.bytes.map_err(Refusal::because)?;
        if let Some(wanted) = shelf.picture {
            let mut positions = 0..;
            pasted_pictures(&std::mem::take(&mut bytes), |picture| {
                if positions.next() == Some(wanted) {
                    bytes = picture;
                }
            });
        }
        Ok((file.name, bytes))
    }

    /// Only a PDF is shown as a page. Anything else is saved, unless an `img` asks for it.
    pub fn serve(&self, id: &str) -> Result<Reply, Refusal> {
        let (name, body): (String, Vec<u8>) = self.read(id)?;
        let medium: Option<Medium> = Medium::of(&body);
        let own: String = split_extension(&name).1;
        let is_plain: bool = (1..=EXTENSION_LENGTH).contains(&own.len())
            && own.bytes().all(|it| it.is_ascii_alphanumeric());
        let extension: &str = medium.map_or(if is_plain { &own } else { "bin" }, |it| it.extension);
        Ok(Reply {
            media_type: medium.map_or("application/octet-stream", |it| it.media_type),
            save_as: (medium != Some(media::PDF)).then(|| format!("answer.{extension}")),
            body,
        })
    }
}
