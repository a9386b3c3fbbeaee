//! Takes one student's files out of their zips and out of the pages that an LMS made.

use std::io::Cursor;

use super::source::archive::Archive;
use super::source::litter::ByProducts;
use super::source::{Allowance, ClassSource, ListedFile, Storage};
use super::submission::{HandedIn, Submission};
use crate::document::Unreadable;
use crate::document::encoding::decode;
use crate::grade::SheetRubric;
use crate::grammar::signs::holds_arrow;
use crate::limits;
use crate::lms::download::{self, FileRole};
use crate::lms::names::{base_name, split_extension};
use crate::lms::typed::{Receipt, canvas_entry};

/// One file that a student handed in.
pub(crate) struct Unpacked {
    /// Where the teacher finds it among the submissions.
    pub path: String,
    /// What the student called it.
    pub name: String,
    /// The position of the problem that its name points to, as that of `p2.tex` does.
    pub named_for: Option<usize>,
    pub bytes: Result<Vec<u8>, Unreadable>,
}

/// Hands each file to `visit`, and returns the student's name if a receipt gives it. Fails only if
/// there are too many files.
pub(super) fn unpack(
    rubric: &SheetRubric,
    source: &ClassSource,
    submission: &Submission,
    visit: &mut dyn FnMut(Unpacked),
) -> Result<Option<String>, Unreadable> {
    let mut files: Unpacker<'_> = Unpacker {
        rubric,
        visit,
        allowance: Allowance::new(),
        are_several: submission.files.len() > 1,
        count: 0,
        owner: None,
    };
    files.make_room(submission.files.len())?;
    let by_products: ByProducts<'_> =
        ByProducts::among(submission.files.iter().map(|file| &*file.name));
    for file in submission
        .files
        .iter()
        .filter(|file| !by_products.contains(&file.name))
    {
        let (path, name): (&str, &str) = (&file.entry.path, &file.name);
        match source.read(&file.entry.place, &mut files.allowance) {
            Ok(bytes) if is_zip(name) => files.add_zip(path, name, &bytes)?,
            Ok(bytes) if file.content != FileRole::Upload => files.add_page(file, &bytes),
            bytes => files.add(path, name, bytes),
        }
    }
    Ok(files.owner)
}

struct Unpacker<'a> {
    rubric: &'a SheetRubric,
    visit: &'a mut dyn FnMut(Unpacked),
    allowance: Allowance,
    /// A single file may be named for anything, such as its student's number.
    are_several: bool,
    count: usize,
    owner: Option<String>,
}

impl Unpacker<'_> {
    fn make_room(&self, more: usize) -> Result<(), Unreadable> {
        let limit: usize = limits::FILES_PER_STUDENT;
        if self.count + more > limit {
            return Err(Unreadable::new(format!(
                "more files were handed in than the limit of {limit}"
            )));
        }
        Ok(())
    }

    fn add(&mut self, path: &str, name: &str, bytes: Result<Vec<u8>, Unreadable>) {
        let stem: &str = split_extension(base_name(name)).0;
        self.count += 1;
        (self.visit)(Unpacked {
            path: path.to_owned(),
            name: name.to_owned(),
            named_for: self.rubric.named_by_file(stem).filter(|_| self.are_several),
            bytes,
        });
    }

    /// Adds what the student typed into a page that the LMS made.
    fn add_page(&mut self, file: &HandedIn, bytes: &[u8]) {
        let path: &str = &file.entry.path;
        match (file.content, decode(bytes)) {
            (FileRole::WebLink, _) => {
                let cause: &str = "a web address was handed in, and those are not opened";
                self.add(path, &file.name, Err(Unreadable::new(cause)));
            }
            (FileRole::Receipt, Ok(text)) => {
                let receipt: Receipt = Receipt::parse(&text);
                self.owner = receipt.name;
                if let Some(typed) = receipt.typed {
                    self.add(path, typed.file, Ok(typed.text.into_bytes()));
                }
                // A rule in a comment may be a correction, or the answer itself.
                if let Some(comment) = receipt
                    .comment
                    .filter(|comment| holds_arrow(&comment.text.replace("&gt;", ">")))
                {
                    self.add(
                        path,
                        &comment.file.replace("typed answer", "comment"),
                        Ok(comment.text.into_bytes()),
                    );
                }
            }
            (FileRole::Receipt, Err(_)) if bytes.is_empty() => {}
            (_, page) => self.add(
                path,
                &file.name,
                page.map(|page| canvas_entry(&page).into_bytes()),
            ),
        }
    }

    fn add_zip(&mut self, path: &str, name: &str, bytes: &[u8]) -> Result<(), Unreadable> {
        let (archive, mut entries): (Archive<Cursor<&[u8]>>, Vec<ListedFile>) =
            match Archive::open(Cursor::new(bytes)).and_then(refuse_class) {
                Ok(opened) => opened,
                Err(unreadable) => {
                    self.add(path, name, Err(unreadable));
                    return Ok(());
                }
            };
        entries.retain(|entry| !matches!(entry.place, Storage::Folder));
        entries.sort_by(|one, other| one.path.cmp(&other.path));
        self.make_room(entries.len())?;
        self.are_several |= entries.len() > 1;
        let by_products: ByProducts<'_> =
            ByProducts::among(entries.iter().map(|entry| &*entry.path));
        for entry in entries
            .iter()
            .filter(|entry| !by_products.contains(&entry.path))
        {
            let bytes: Result<Vec<u8>, Unreadable> = if is_zip(&entry.path) {
                Err(Unreadable::new(
                    "a zip inside a student's zip is not opened",
                ))
            } else {
                archive.read(&entry.place, &mut self.allowance)
            };
            self.add(
                &format!("{path}/{}", entry.path),
                &format!("{name}/{}", entry.path),
                bytes,
            );
        }
        Ok(())
    }
}

fn is_zip(name: &str) -> bool {
    split_extension(name).1 == "zip"
}

/// An LMS's download that lies among the submissions is not one student's work.
fn refuse_class<A>(
    (archive, entries): (A, Vec<ListedFile>),
) -> Result<(A, Vec<ListedFile>), Unreadable> {
    let paths: Vec<&str> = entries.iter().map(|entry| entry.path.as_str()).collect();
    let Some(lms) = download::whole_class(&paths) else {
        return Ok((archive, entries));
    };
    Err(Unreadable::new(format!(
        "the zip is a whole class's download from {lms}; give it to `cnfgrade grade` in place of the folder"
    )))
}
