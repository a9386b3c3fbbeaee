//! Why there is no class to grade.

use std::io;

use crate::document::Unreadable;
use crate::lms::download::MetadataError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum SourceError {
    #[error("there is no such folder or zip")]
    Missing,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("this is neither a folder nor a zip; to grade one answer, use `cnfgrade check`")]
    SingleFile,
    #[error(transparent)]
    Archive(#[from] Unreadable),
    #[error(transparent)]
    Metadata(#[from] MetadataError),
    #[error("this is a folder of results; give the folder or zip that holds the answers")]
    Results,
    #[error("there are no submissions in it; expected a file or a folder per student")]
    Empty,
}
