//! Why results cannot be written.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// A file in the output folder that is not ours to replace.
#[derive(Clone, Debug)]
pub(crate) struct Obstacle {
    pub(super) path: String,
    pub(super) owner: Owner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Stranger,
    Editor,
    Input,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reason: &str = match self.owner {
            Owner::Stranger => "was not written by cnfgrade",
            Owner::Editor => "was changed after cnfgrade wrote it",
            Owner::Input => "is an input of this run",
        };
        write!(formatter, "{} {reason}", self.path)
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum OutputError {
    #[error("cannot write {}: {cause}", .path.display())]
    Io { path: PathBuf, cause: io::Error },
    #[error(
        "nothing was written, because that would replace files of yours in {}:\n{}Move them away, or choose another folder with --out. Your own scores and comments belong in a file for --overrides.",
        .folder.display(), list(.obstacles)
    )]
    InTheWay {
        folder: PathBuf,
        obstacles: Vec<Obstacle>,
    },
    #[error("the results would be mixed with the submissions in {}; choose another folder with --out", .0.display())]
    AmongSubmissions(PathBuf),
    #[error("another run is writing to {}; wait for it, or choose another folder with --out", .0.display())]
    Busy(PathBuf),
}

fn list(obstacles: &[Obstacle]) -> String {
    const SHOWN: usize = 10;
    let mut lines: String = obstacles
        .iter()
        .take(SHOWN)
        .map(|file| format!("  {file}\n"))
        .collect();
    if obstacles.len() > SHOWN {
        lines += &format!("  and {} more\n", obstacles.len() - SHOWN);
    }
    lines
}

pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> OutputError {
    move |cause| OutputError::Io {
        path: path.to_owned(),
        cause,
    }
}
