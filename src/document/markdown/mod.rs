//! Markdown. [`layout`] finds its blocks, and what is inside a line is left to [`Typed`].
//!
//! Every line of the source is read, whatever block it is in, so none that CommonMark would take
//! for a link's definition or a tag is lost.

mod fence;
pub(super) mod layout;
mod table;
#[cfg(test)]
mod tests;

pub(super) use self::fence::draws;
use self::layout::{LineRole, SourceLine};
use super::source::{Extracted, Source};
use super::typed::{Dialect, Typed};
use super::{Block, Unread, Unreadable, python};

pub(super) fn recognises(source: &Source) -> bool {
    let is_sign = |line: &str| fence::parse(line).is_some() || table::columns(line).is_some();
    matches!(
        source.extension,
        "md" | "markdown" | "mdown" | "mkd" | "rmd" | "qmd"
    ) || source.text.lines().any(is_sign)
}

pub(super) fn read(source: &Source) -> Extracted {
    let mut typed: Typed = Typed::new(source.terminals);
    write(&layout::lines(source.text, source.terminals)?, &mut typed)?;
    typed.finish()
}

/// Writes `lines`, which are all those of a text.
pub(super) fn write(lines: &[SourceLine], typed: &mut Typed) -> Result<(), Unreadable> {
    typed.learn_footnotes(lines.iter().map(|it| it.text));
    let mut number: usize = 1;
    for run in lines.chunk_by(|one, next| one.role == next.role && one.role.is_passage()) {
        typed.out.source_line = number;
        let text: String = run.iter().flat_map(|it| [it.text, "\n"]).collect();
        let blocks = (number..).zip(run).flat_map(|(number, line)| {
            let opened = line.opens.iter().cloned();
            opened.map(move |block: Block| (number, block))
        });
        if run[0].role != LineRole::Text {
            blocks.clone().for_each(|it| typed.out.open_block(it.1));
        }
        match run[0].role {
            LineRole::Text | LineRole::Comment => {
                typed.read_blocks(&text, number, blocks.collect())?
            }
            LineRole::Code(language) => code(&text, language, number, typed)?,
            LineRole::Row(columns) => row(run[0].text, columns, typed)?,
            // A fence is a visible edge, as a blank line is.
            LineRole::Fence => typed.out.leave_gap(),
            LineRole::Ruling => {}
        }
        number += run.len();
    }
    Ok(())
}

fn code(text: &str, language: &str, line: usize, typed: &mut Typed) -> Result<(), Unreadable> {
    match language {
        "math" => typed.read(&format!("$${}$$", text.trim_end()), line, Dialect::Plain),
        _ if draws(language) => {
            typed.out.omit(Unread::Picture);
            Ok(())
        }
        _ if language == "python" || text.contains("\"\"\"") => {
            typed.read(&python::unquote(text), line, Dialect::Plain)
        }
        _ => typed.read(text, line, Dialect::Plain),
    }
}

fn row(text: &str, columns: usize, typed: &mut Typed) -> Result<(), Unreadable> {
    for cell in table::cells(text, columns) {
        typed.out.start_cell();
        typed.read_span(cell, Dialect::Markdown)?;
        typed.out.end_cell();
    }
    typed.out.end_row();
    Ok(())
}
