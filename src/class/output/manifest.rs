//! The record of what we wrote, by which our files are told from everyone else's.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

/// The only folder inside the output folder.
pub(crate) const FEEDBACK: &str = "feedback";
pub(super) const MANIFEST: &str = ".cnfgrade-manifest";

const HEADING: &str =
    "# The files that cnfgrade wrote here, and may replace while they are unchanged.\n";

/// The 64-bit FNV-1a hash of a file. It notices edits; it is no defence against forgery.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Digest(u64);

impl Digest {
    const EMPTY: Self = Self(0xCBF2_9CE4_8422_2325);

    pub fn of(bytes: &[u8]) -> Self {
        Self::EMPTY.with(bytes)
    }

    pub fn of_file(path: &Path) -> io::Result<Self> {
        let mut file: File = File::open(path)?;
        let mut buffer: [u8; 8192] = [0; 8192];
        let mut digest: Self = Self::EMPTY;
        loop {
            match file.read(&mut buffer)? {
                0 => return Ok(digest),
                count => digest = digest.with(&buffer[..count]),
            }
        }
    }

    fn with(self, bytes: &[u8]) -> Self {
        Self(bytes.iter().fold(self.0, |hash, &byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
        }))
    }
}

/// Paths inside the output folder, with their digests. While one run's files replace another's, a
/// path has two.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Manifest(pub BTreeSet<(String, Digest)>);

impl Manifest {
    /// `None` if this is not a manifest. Its paths are only compared with names found on disk.
    pub fn parse(text: &str) -> Option<Self> {
        let line = |line: &str| -> Option<(String, Digest)> {
            let (digest, path): (&str, &str) = line.split_once(' ')?;
            Some((
                path.to_owned(),
                Digest(u64::from_str_radix(digest, 16).ok()?),
            ))
        };
        Some(Self(
            text.strip_prefix(HEADING.trim_end())?
                .lines()
                .filter_map(line)
                .collect(),
        ))
    }

    pub fn to_text(&self) -> String {
        let lines = self
            .0
            .iter()
            .map(|(path, Digest(digest))| format!("{digest:016x} {path}\n"));
        [HEADING.to_owned()].into_iter().chain(lines).collect()
    }

    pub fn digests(&self, path: &str) -> Vec<Digest> {
        let range: RangeInclusive<(String, Digest)> =
            (path.to_owned(), Digest(0))..=(path.to_owned(), Digest(u64::MAX));
        self.0.range(range).map(|&(_, digest)| digest).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digest_is_the_published_one() {
        assert_eq!(Digest::of(b"a"), Digest(0xAF63_DC4C_8601_EC8C));
    }

    #[test]
    fn a_manifest_reads_back() {
        let manifest = Manifest([("feedback/ a b.txt".to_owned(), Digest(7))].into());
        assert_eq!(Manifest::parse(&manifest.to_text()), Some(manifest));
        assert_eq!(Manifest::parse("my notes"), None);
    }
}
