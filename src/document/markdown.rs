//! Markdown's blocks: fences, quotes and tables. What is inside a line is left to [`Typed`].

use super::python;
use super::typed::{Dialect, Typed};
use super::writer::too_much_text;
use crate::document::Unreadable;
use crate::document::source::{Extracted, Source};
use crate::grammar::signs::find_arrow;
use crate::limits::TEXT_BYTES;

/// Bytes of Markdown, which may carry its pictures inside it.
const SOURCE_BYTES: usize = 8 * TEXT_BYTES;

pub(super) fn recognises(source: &Source) -> bool {
    let is_sign = |line: &str| fence(line).is_some() || table_columns(line).is_some();
    matches!(
        source.extension,
        "md" | "markdown" | "mdown" | "mkd" | "rmd" | "qmd"
    ) || source.text.lines().any(is_sign)
}

pub(super) fn read(source: &Source) -> Extracted {
    let mut typed: Typed = Typed::new(source.terminals);
    read_into(source.text, &mut typed)?;
    typed.finish()
}

pub(super) fn read_into(text: &str, typed: &mut Typed) -> Result<(), Unreadable> {
    if text.len() > SOURCE_BYTES || text.lines().count() > TEXT_BYTES {
        return Err(too_much_text());
    }
    let lines: Vec<&str> = text.lines().map(unquoted).collect();
    let mut at: usize = 0;
    while at < lines.len() {
        let length: usize = lines[at..]
            .iter()
            .take_while(|it| fence(it).is_none())
            .count();
        typed.read(
            &with_tabs_in_tables(&lines[at..at + length]),
            at + 1,
            Dialect::Markdown,
        )?;
        at += length + 1;
        let Some((mark, language)) = lines.get(at - 1).and_then(|line| fence(line)) else {
            break;
        };
        let is_inside = |line: &&&str| !fence(line).is_some_and(|it| it.0.starts_with(mark));
        let length: usize = lines[at..].iter().take_while(is_inside).count();
        let code: String = lines[at..at + length].join("\n");
        let code: String = match language {
            "math" => format!("$${code}$$"),
            _ if language == "python" || code.contains("\"\"\"") => python::unquote(&code),
            _ => code,
        };
        // A fence is a visible edge, as a blank line is.
        typed.read("\n", at, Dialect::Plain)?;
        typed.read(&code, at + 1, Dialect::Plain)?;
        at += length + 1;
    }
    Ok(())
}

/// The mark and the language of a line that opens or closes a code block.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line: &str = line.trim();
    let first: char = line.chars().next().filter(|it| matches!(it, '`' | '~'))?;
    let (mark, language): (&str, &str) =
        line.split_at(line.len() - line.trim_start_matches(first).len());
    let is_fence: bool = mark.len() >= 3
        && !language.contains(first)
        && (!language.trim().contains(' ') || language.contains('{'))
        && find_arrow(language).is_none();
    is_fence.then_some((mark, language.trim()))
}

fn unquoted(mut line: &str) -> &str {
    while let Some(rest) = line.trim_start_matches(' ').strip_prefix('>') {
        line = rest.strip_prefix(' ').unwrap_or(rest);
    }
    line
}

/// How many columns a table has, if `line` is the row of dashes under its head.
fn table_columns(line: &str) -> Option<usize> {
    let is_dashes = |cell: &str| -> bool {
        let dashes: &str = cell.trim().trim_matches(':');
        !dashes.is_empty() && dashes.bytes().all(|it| it == b'-')
    };
    let cells = without_outer_bars(line).split('|');
    (cells.clone().all(is_dashes) && line.contains('|') && line.matches('-').count() > 1)
        .then(|| cells.count())
}

fn without_outer_bars(row: &str) -> &str {
    let row: &str = row.trim();
    let row: &str = row.strip_prefix('|').unwrap_or(row);
    row.strip_suffix('|')
        .filter(|it| !it.ends_with('\\'))
        .unwrap_or(row)
}

/// Joins `lines`, with the cells of each table row parted by tabs.
fn with_tabs_in_tables(lines: &[&str]) -> String {
    let mut text: String = String::new();
    let mut columns: Option<usize> = None;
    for (index, line) in lines.iter().enumerate() {
        let below: Option<usize> = lines.get(index + 1).and_then(|it| table_columns(it));
        columns = below.or(columns).filter(|_| line.contains('|'));
        match columns {
            Some(_) if table_columns(line).is_some() => {}
            Some(columns) => text += &cells(without_outer_bars(line), columns).join("\t"),
            None => text += line,
        }
        text.push('\n');
    }
    text
}

/// The cells that have text. Bars beyond the table's `columns` part alternatives, not cells.
fn cells(row: &str, columns: usize) -> Vec<&str> {
    let mut bars: Vec<usize> = Vec::new();
    let (mut enclosure, mut previous): (Option<char>, char) = (None, ' ');
    for (at, character) in row.char_indices() {
        match character {
            _ if previous == '\\' => {}
            '|' if enclosure.is_none() => bars.push(at),
            '$' | '`' if enclosure == Some(character) => enclosure = None,
            '$' | '`' if enclosure.is_none() => {
                let rest: &str = &row[at + 1..];
                let opens: bool = !rest.trim_start().starts_with('|') && rest.contains(character);
                enclosure = opens.then_some(character);
            }
            _ => {}
        }
        previous = character;
    }
    let surplus: usize = (bars.len() + 1).saturating_sub(columns);
    let first: usize =
        right_side_start(row).map_or(columns, |start| bars.partition_point(|&bar| bar < start));
    let first: usize = first.min(bars.len() - surplus);
    bars.drain(first..first + surplus);
    let starts = [0].into_iter().chain(bars.iter().map(|bar| bar + 1));
    let ends = bars.iter().copied().chain([row.len()]);
    let cells = starts.zip(ends).map(|(start, end)| row[start..end].trim());
    cells.filter(|cell| !cell.is_empty()).collect()
}

/// Where the first symbol after the row's arrow stands.
fn right_side_start(row: &str) -> Option<usize> {
    let arrow: usize = find_arrow(row)?;
    row[arrow..]
        .find(char::is_alphanumeric)
        .map(|at| arrow + at)
}

#[cfg(test)]
mod tests {
    use super::super::extract;
    use super::super::tests::{doubts, lines, lines_given};

    #[test]
    fn maths_is_typeset_and_rules_are_not_glued() {
        for (typed, meant) in [
            (
                r"* $S \to T_aX_1 \mid V_AB$",
                &["* S → T_{a}X_{1} | V_{A}B"][..],
            ),
            (r"$S\to a$$A\to b$ $B\to c$", &["S→ a\tA→ b\tB→ c"]),
            (
                r"So $$S\to a$$$$A\to b$$ is it",
                &["So", "S→ a", "A→ b", "is it"],
            ),
            (r"S $$\to$$ A$_1$ $|$ \(\epsilon\)", &["S → A_{1} | ε"]),
            (
                "$$\nS \\to AB\n\\mid a\nA \\to a\n$$",
                &["S → AB | a", "A → a"],
            ),
            (
                "$\\def\\r{\\to}$\n\n```math\nS \\r a \\\\ A \\r b\n```",
                &["S → a", "A → b"],
            ),
            (r"\[AB\] -> a", &["[AB] -> a"]),
        ] {
            assert_eq!(lines("a.md", typed), meant);
        }
    }

    #[test]
    fn rows_of_one_source_line_share_its_number() {
        let text = "# A\n\n$$\\begin{aligned} & \\underline{S \\rightarrow V_A S}; \\quad S_0 \\to \
                    \\varepsilon; \\\\ & A \\to a. \\end{aligned}$$\nEnd";
        let document = extract("a.md", text.as_bytes(), &[]).unwrap();
        let found: Vec<_> = document
            .lines
            .iter()
            .map(|it| (it.number, &*it.text))
            .collect();
        let rules = "S → V_{A} S;\tS_{0} → ε;";
        assert_eq!(
            found,
            [(1, "# A"), (2, ""), (3, rules), (3, "A → a."), (4, "End")]
        );
    }

    #[test]
    fn emphasis_goes_and_symbols_stay() {
        for (typed, meant) in [
            (
                "> **S** -> *A* `B_1` \\| ~~a~~ <!-- A -> b -->",
                "S -> A B_1 | ␡",
            ),
            ("_S_0 -> A_1 B_2 | X~1~_", "S_0 -> A_1 B_2 | X_{1}"),
            ("S_0 -> A_1 B_2 | _ | C_", "S_0 -> A_1 B_2 | _ | C_"),
            ("<S> ::= <a> <b> <del>| <c></del>", "<S> ::= <a> <b> ␡"),
        ] {
            assert_eq!(lines("a.md", typed), [meant]);
        }
        let text = "E -> E*T | T*F | *F*\n**M -> \\***";
        assert_eq!(
            lines_given("a.md", text, &["*"]),
            ["E -> E*T | T*F | *F*", "M -> *"]
        );
    }

    #[test]
    fn tables_keep_the_bars_between_alternatives() {
        let text = "|a| |b|c|\n|-|-|-|-|\n| S | → | AX \\| AB | x |\n| X | → | SB | b | y |\n\n| c";
        assert_eq!(
            lines("-", text),
            ["a\tb\tc", "S\t→\tAX | AB\tx", "X\t→\tSB | b\ty", "| c"]
        );
    }

    #[test]
    fn a_picture_is_a_doubt() {
        assert!(doubts("a.md", "S -> a\n![answer](scan.png)")[0].contains("picture"));
    }
}
