//! Answers that were typed into the LMS, taken out of the page or receipt around them.

use super::names::printable;

/// A Canvas text entry without its heading: "assignment: student" could pass for a rule.
pub(crate) fn canvas_entry(page: &str) -> String {
    let mut page: String = page.to_owned();
    for (open, close) in [("<title", "</title>"), ("<h1", "</h1>")] {
        if let Some(start) = page.find(open)
            && let Some(length) = page[start..].find(close)
        {
            // Its line breaks stay, so that line numbers are still the file's.
            let end: usize = start + length + close.len();
            let breaks: String = page[start..end].matches('\n').collect();
            page.replace_range(start..end, &breaks);
        }
    }
    page
}

/// What Blackboard records of one attempt.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Receipt {
    pub name: Option<String>,
    pub username: Option<String>,
    pub typed: Option<TypedText>,
    /// What the student wrote in the box for comments.
    pub comment: Option<TypedText>,
}

/// A typed answer, as a file whose name tells its format.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct TypedText {
    pub file: &'static str,
    pub text: String,
}

impl Receipt {
    /// Labels are translated, so blocks are told by their place: the typed answer is the first,
    /// and the comments and the list of files are the last two.
    pub fn parse(text: &str) -> Self {
        let lines: Vec<&str> = text.lines().collect();
        let is_label = |line: &str| line.trim_end().ends_with(':') && !line.starts_with('\t');
        let find = |label: &str| lines.iter().position(|line| line.trim() == label);
        let labels: Vec<usize> = (1..lines.len())
            .filter(|&at| is_label(lines[at]) && lines[at - 1].trim().is_empty())
            .collect();
        let start: Option<usize> = find("Submission Field:").or(labels.first().copied());
        let end: usize = find("Comments:")
            .or(find("Files:"))
            .or(labels.iter().rev().nth(1).copied())
            .unwrap_or(lines.len());
        let block: Option<String> = start.and_then(|at| Some(lines.get(at + 1..end)?.join("\n")));
        let files: usize = find("Files:").or(labels.last().copied()).unwrap_or(end);
        let comment: Option<String> = lines.get(end + 1..files).map(|comment| comment.join("\n"));
        let (name, username): (Option<String>, Option<String>) =
            lines.first().and_then(|line| owner(line)).unzip();
        Self {
            name,
            username,
            typed: block.and_then(|block| TypedText::new(block.trim())),
            comment: comment.and_then(|comment| TypedText::new(comment.trim())),
        }
    }
}

/// The name and the username in `Name: Mira Pike (mpike)`.
fn owner(line: &str) -> Option<(String, String)> {
    let (name, username): (&str, &str) = line.split_once(':')?.1.rsplit_once('(')?;
    let username: &str = username.trim_end().strip_suffix(')')?;
    Some((printable(name.trim().as_bytes()), username.to_owned()))
}

impl TypedText {
    fn new(block: &str) -> Option<Self> {
        if block.is_empty() || (block.starts_with("There is no") && !block.contains('\n')) {
            return None;
        }
        // Read as HTML, text without tags would lose its line breaks.
        Some(if block.contains("</") || block.contains("<br") {
            Self {
                file: "typed answer.html",
                text: block.to_owned(),
            }
        } else {
            let text: String = html_escape::decode_html_entities(block).into_owned();
            Self {
                file: "typed answer.txt",
                text,
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn receipt([field, comments, files]: [&str; 3], typed: &str) -> Receipt {
        Receipt::parse(&format!(
            "Name: Mira Pike (mpike)\nAssignment: CNF\n\n{field}:\n{typed}\n\n\
             {comments}:\nT -> b\n\n{files}:\n\tFilename: a.txt\n"
        ))
    }

    const ENGLISH: [&str; 3] = ["Submission Field", "Comments", "Files"];

    #[test]
    fn a_stock_sentence_is_no_answer() {
        let expected = Receipt {
            name: Some("Mira Pike".to_owned()),
            username: Some("mpike".to_owned()),
            typed: None,
            comment: TypedText::new("T -> b"),
        };
        assert_eq!(receipt(ENGLISH, "There is no text here."), expected);
    }

    #[test]
    fn the_typed_block_is_found_in_any_language() {
        for labels in [ENGLISH, ["Campo de envío", "Comentarios", "Archivos"]] {
            let typed = receipt(labels, "Draft:\nS -&gt; a\n\nFinal:\nS -&gt; b")
                .typed
                .unwrap();
            assert_eq!(typed.text, "Draft:\nS -> a\n\nFinal:\nS -> b");
            let typed = receipt(labels, "<p>S -&gt; a</p>").typed.unwrap();
            assert_eq!(typed.file, "typed answer.html");
        }
    }

    #[test]
    fn only_the_heading_of_a_text_entry_goes() {
        let page = "<title>Q: a</title><h1>Q:\na</h1><div><h1>S</h1></div>";
        assert_eq!(canvas_entry(page), "\n<div><h1>S</h1></div>");
    }
}
