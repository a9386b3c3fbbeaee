//! Keeps a third-party reader that crashes, hoards memory or never returns away from the batch.
//!
//! The request is one line of JSON followed by the file's bytes; the reply is JSON.

use std::io::{self, BufRead, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitCode, Output, Stdio};

use serde::{Deserialize, Serialize};

use super::extract::{extract, needs_isolation};
use crate::document::{Document, Unreadable};
use crate::limits::{READER_CPU_SECONDS, READER_MEMORY_BYTES};

/// The hidden subcommand that runs [`serve`].
pub(crate) const SUBCOMMAND: &str = "__extract";

#[derive(Serialize, Deserialize)]
struct Request {
    name: String,
    terminals: Vec<String>,
}

/// Like [`extract`], but a risky format is read by `program` in a child process.
pub(crate) fn extract_isolated(
    program: &Path,
    name: &str,
    bytes: &[u8],
    terminals: &[String],
) -> Result<Document, Unreadable> {
    if !needs_isolation(bytes) {
        return extract(name, bytes, terminals);
    }
    let request: Request = Request {
        name: name.to_owned(),
        terminals: terminals.to_vec(),
    };
    let output: Output = ask(program, &request, bytes).map_err(|error| {
        Unreadable::new(format!("the reader for this file could not start: {error}"))
    })?;
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| {
        Err(Unreadable::new(format!(
            "the file is damaged, or reading it passed the limit of {} MB of memory or \
             {READER_CPU_SECONDS} seconds",
            READER_MEMORY_BYTES >> 20
        )))
    })
}

fn ask(program: &Path, request: &Request, bytes: &[u8]) -> io::Result<Output> {
    let mut header: Vec<u8> = serde_json::to_vec(request)?;
    header.push(b'\n');
    let mut child: Child = Command::new(program)
        .arg(SUBCOMMAND)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    if let Some(mut input) = child.stdin.take() {
        // The child reads everything before it writes, so this cannot deadlock. If it dies early,
        // the missing reply says so.
        let _ = input
            .write_all(&header)
            .and_then(|()| input.write_all(bytes));
    }
    child.wait_with_output()
}

/// The child's side: answers the one request on standard input.
pub(crate) fn serve() -> ExitCode {
    restrain_this_process();
    match answer(io::stdin().lock(), io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(_) => ExitCode::FAILURE,
    }
}

fn answer(mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let mut header: String = String::new();
    input.read_line(&mut header)?;
    let request: Request = serde_json::from_str(&header)?;
    let mut bytes: Vec<u8> = Vec::new();
    Read::read_to_end(&mut input, &mut bytes)?;
    let reply: Result<Document, Unreadable> = extract(&request.name, &bytes, &request.terminals);
    output.write_all(&serde_json::to_vec(&reply)?)?;
    output.flush()
}

fn restrain_this_process() {
    #[cfg(unix)]
    for (resource, limit) in [
        (rlimit::Resource::DATA, READER_MEMORY_BYTES),
        (rlimit::Resource::CPU, READER_CPU_SECONDS),
        (rlimit::Resource::CORE, 0),
    ] {
        // This fails where a stricter limit is already in force, which serves as well.
        let _ = resource.set(limit, limit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_child_replies_with_the_document() {
        let mut reply = Vec::new();
        let request = b"{\"name\":\"a.txt\",\"terminals\":[]}\nS -> a\n";
        answer(&request[..], &mut reply).unwrap();
        let reply: Result<Document, Unreadable> = serde_json::from_slice(&reply).unwrap();
        assert_eq!(reply, Ok(Document::from_text("S -> a")));
    }

    #[test]
    fn plain_text_needs_no_child() {
        let document = extract_isolated(Path::new("no-such-program"), "a", b"S -> a", &[]);
        assert_eq!(document, Ok(Document::from_text("S -> a")));
    }

    #[cfg(unix)]
    #[test]
    fn a_child_that_dies_makes_only_its_file_unreadable() {
        let error = extract_isolated(Path::new("false"), "a.pdf", b"%PDF-1.4", &[]).unwrap_err();
        assert!(error.to_string().contains("limit of 1024 MB"), "{error}");
    }
}
