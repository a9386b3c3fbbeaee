//! The zip that holds the parts of a Word or OpenDocument file.

use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::document::Unreadable;
use crate::document::encoding::decode;
use crate::limits::{ARCHIVE_ENTRIES, UNPACKED_PART_BYTES};

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The parts that are read share one limit, or many small bombs would pass.
    bytes_left: usize,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Unreadable> {
        let archive: ZipArchive<_> = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if archive.len() > ARCHIVE_ENTRIES {
            return Err(Unreadable::past_limit(ARCHIVE_ENTRIES, "archive entries"));
        }
        Ok(Self {
            archive,
            bytes_left: UNPACKED_PART_BYTES,
        })
    }

    pub fn names(&self) -> Vec<String> {
        self.archive
            .file_names()
            .flatten()
            .map(String::from)
            .collect()
    }

    /// The text of a part, if there is one of that name.
    pub fn part(&mut self, name: &str) -> Result<Option<String>, Unreadable> {
        let entry = match self.archive.by_name(name) {
            Err(ZipError::FileNotFound) => return Ok(None),
            entry => entry.map_err(damaged)?,
        };
        let mut bytes: Vec<u8> = Vec::new();
        let mut allowed = entry.take(self.bytes_left as u64 + 1);
        allowed.read_to_end(&mut bytes).map_err(damaged)?;
        self.bytes_left = (self.bytes_left.checked_sub(bytes.len())).ok_or_else(unpacks_too_far)?;
        match String::from_utf8(bytes) {
            Ok(text) => Ok(Some(text)),
            Err(error) => decode(error.as_bytes()).map(Some),
        }
    }
}

pub(super) fn unpacks_too_far() -> Unreadable {
    Unreadable::past_limit(UNPACKED_PART_BYTES >> 20, "MB once unpacked")
}

fn damaged(error: impl std::fmt::Display) -> Unreadable {
    Unreadable::new(format!("the document is damaged or locked ({error})"))
}
