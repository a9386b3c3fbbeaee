//! Reads a student's files within the limits on their size.

use std::io::{self, Read};

use crate::document::Unreadable;
use crate::limits;

/// How many more bytes one student's files may come to.
pub(crate) struct Allowance(u64);

impl Allowance {
    pub fn new() -> Self {
        Self(limits::STUDENT_BYTES as u64)
    }

    /// Reads a file that claims to be `size` bytes long, and never more than that.
    pub(super) fn read(&mut self, file: impl Read, size: u64) -> Result<Vec<u8>, Unreadable> {
        let past = |what: &str, limit: usize| {
            Unreadable::new(format!(
                "{what} larger than the limit of {} MiB",
                limit >> 20
            ))
        };
        if size > limits::FILE_BYTES as u64 {
            return Err(past("the file is", limits::FILE_BYTES));
        }
        self.0 = (self.0.checked_sub(size))
            .ok_or_else(|| past("together, the student's files are", limits::STUDENT_BYTES))?;
        let mut bytes: Vec<u8> = Vec::with_capacity(size as usize + 1);
        file.take(size + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| cannot_read(&error))?;
        if bytes.len() as u64 > size {
            return Err(Unreadable::new(
                "the file is damaged: it is longer than its stated size",
            ));
        }
        Ok(bytes)
    }
}

/// The system's own wording differs between machines, so the kind of error stands for it.
pub(super) fn cannot_read(error: &io::Error) -> Unreadable {
    match error.kind() {
        io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
            Unreadable::new("the file is damaged inside its zip")
        }
        kind => Unreadable::new(format!("it could not be read ({kind})")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_checked_before_reading_and_not_trusted() {
        let cause = |left: u64, size: u64| {
            Allowance(left)
                .read(io::repeat(0), size)
                .unwrap_err()
                .to_string()
        };
        assert_eq!(
            cause(u64::MAX, 1 << 40),
            "the file is larger than the limit of 100 MiB"
        );
        assert_eq!(
            cause(5, 6),
            "together, the student's files are larger than the limit of 300 MiB"
        );
        assert_eq!(
            cause(9, 6),
            "the file is damaged: it is longer than its stated size"
        );
    }
}
