//! What is wrong with a teacher's text.

/// Why a text is not a grammar: every fault, one to a line of the message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", InputError::list(.0))]
pub struct GrammarError(pub(crate) Vec<InputError>);

/// Something wrong with one line of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct InputError {
    pub line: Option<usize>,
    /// A clause, such as "`B b` has no arrow".
    pub cause: String,
}

impl InputError {
    pub fn at(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }

    pub fn general(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }

    /// One to a line.
    pub fn list(problems: &[Self]) -> String {
        problems
            .iter()
            .map(Self::to_string)
            .collect::<Vec<String>>()
            .join("\n")
    }
}

impl std::fmt::Display for InputError {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.line {
            Some(line) => write!(out, "line {line}: {}", self.cause),
            None => out.write_str(&self.cause),
        }
    }
}
