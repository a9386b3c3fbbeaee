//! LaTeX: whole files, and the maths inside other formats.
//!
//! [`tokens`] cuts the source up, [`macros`] expands the file's own commands, and [`render`] writes
//! what the page would show, by the tables in [`commands`]. An unknown command stays as typed.

mod commands;
mod conditional;
mod environment;
mod macros;
mod render;
mod tokens;

use self::commands::{Meaning, meaning};
use self::macros::Macros;
pub(super) use self::macros::is_definition;
use self::render::Renderer;
pub(super) use self::tokens::command_name;
use super::writer::{Writer, too_much_text};
use crate::document::Unreadable;
use crate::document::source::{Extracted, Source, is_terminal};
use crate::limits::TEXT_BYTES;

const BODY: &str = r"\begin{document}";

/// What a stretch of source is when it starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Text,
    Inline,
    Display,
    /// A command typed among plain text: maths, but no formula of its own.
    Bare,
}

/// What lasts from one stretch of LaTeX in a file to the next.
pub(super) struct Latex<'a> {
    terminals: &'a [String],
    macros: Macros,
    listings_have_maths: bool,
}

pub(super) fn recognises(source: &Source) -> bool {
    if !source.text.contains('\\') {
        return false;
    }
    let has_line = |start: &str| {
        source
            .text
            .lines()
            .any(|it| it.trim_start().starts_with(start))
    };
    let is_whole: bool = has_line(r"\documentclass") || has_line(BODY);
    matches!(source.extension, "tex" | "ltx" | "latex") || (is_whole && !has_line("```"))
}

pub(super) fn read(source: &Source) -> Extracted {
    if source.text.len() > TEXT_BYTES {
        return Err(too_much_text());
    }
    let mut latex: Latex = Latex::new(source.terminals);
    let (preamble, body): (&str, &str) = source.text.split_at(body_start(source.text));
    latex.render(preamble, Mode::Text, &mut Writer::default())?;
    let mut out: Writer = Writer::default();
    out.source_line = 1 + preamble.matches('\n').count();
    latex.render(body, Mode::Text, &mut out)?;
    out.finish()
}

/// Where the `\begin{document}` outside any comment stands, or else 0.
fn body_start(text: &str) -> usize {
    let mut start: usize = 0;
    for line in text.split_inclusive('\n') {
        if let Some(at) = line.split('%').next().and_then(|code| code.find(BODY)) {
            return start + at;
        }
        start += line.len();
    }
    0
}

impl<'a> Latex<'a> {
    pub fn new(terminals: &'a [String]) -> Self {
        Self {
            terminals,
            macros: Macros::default(),
            listings_have_maths: false,
        }
    }

    /// Writes `source`, which starts on the line `out.source_line`.
    pub fn render(&mut self, source: &str, mode: Mode, out: &mut Writer) -> Result<(), Unreadable> {
        if source.len() > TEXT_BYTES {
            return Err(too_much_text());
        }
        Renderer::new(source, self, out).run(mode)
    }

    /// Whether `name` is a command made of letters that means something here.
    pub fn knows(&self, name: &str) -> bool {
        let is_word: bool = name.starts_with(|it: char| it.is_ascii_alphabetic());
        let is_terminal = |it: char| is_terminal(self.terminals, it.encode_utf8(&mut [0; 4]));
        is_word
            && (self.macros.defines(name) || is_definition(name) || meaning(name).is_some())
            && !(is_terminal('\\') && name.chars().all(is_terminal))
    }

    pub fn knows_a_command_in(&self, text: &str) -> bool {
        text.match_indices('\\')
            .any(|(at, _)| self.knows(command_name(&text[at..])))
    }

    pub fn takes_arguments(&self, name: &str) -> bool {
        self.macros.defines(name) || !matches!(meaning(name), Some(Meaning::Symbol(_)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::extract;
    use super::super::tests::{cause, doubts, lines};

    #[test]
    fn commands_become_what_they_show() {
        for (source, shown) in [
            (
                r"$S' \to V_AB \mid X_{a b}^{\prime} \vert T_\text{a}$",
                "S' → V_{A}B | X_{ab}' | T_{a}",
            ),
            (
                r"S $\rightarrow$ \textcolor{red}{A}\textsubscript{1} \sout{$|$ a b} % c",
                "S → A_{1} ␡",
            ),
            (
                r"$\langle A \rangle \to \left\{ \% \right. \quad \bar B$",
                "⟨A⟩ → { %\tB\u{304}",
            ),
            (r"$S \to \mystery{A} \foo B$", r"S → \mystery{A} \foo B"),
            (
                r"\verb|S -> a_1| \iffalse x \ifx y \fi z \else b\fi",
                "S -> a_1 b",
            ),
            (
                r"$\ifmmode a\else b\fi \begin{aligned}[t]\end{aligned}$",
                "a",
            ),
            (
                r"\onslide<2->{$S \to \alert<3>{A}\alert{B} \pause<C>$}",
                "S → AB <C>",
            ),
            (
                r"\lstset{mathescape}\begin{lstlisting}S$_0$ -> $\epsilon$\end{lstlisting}",
                "S_{0} -> ε",
            ),
            (r"$S \to a$ $A \to b$", "S → a\tA → b"),
        ] {
            assert_eq!(lines("a.tex", source), [shown]);
        }
    }

    #[test]
    fn the_files_own_macros_are_expanded() {
        let source = r"\documentclass{article}\usepackage[x]{y}\title{T}
            \newcommand*{\rl}[3][\to]{#2 #1 #3}\def\v#1{V_{#1}}
            \let\old\epsilon \renewcommand\epsilon{\old}\DeclareMathOperator{\Or}{|}
            \newenvironment{rules}{\begin{align}}{\end{align}}
            \begin{document}\begin{rules}\rl{S}{\v{ab}\v c \Or \epsilon}\\ \rl[=]Aa\end{rules}
            \end{document} S -> b";
        assert_eq!(lines("-", source), ["S → V_{ab}V_{c} | ε", "A = a"]);
    }

    #[test]
    fn alignments_keep_rules_whole_and_lines_numbered() {
        let source = "\\begin{array}{r@{}l}\n% S &\\to c \\\\\nS &\\to AB\n  \\mid a \\\\[2pt]\n\
                      [AB] &\\to b & A &\\to a\n\\end{array}\n\\begin{verbatim}\nB -> % b\n\\end{verbatim}\n\
                      \\begin{comment}\nC -> c\n\\end{comment}";
        let document = extract("a.tex", source.as_bytes(), &[]).unwrap();
        let found: Vec<_> = document
            .lines
            .iter()
            .map(|it| (it.number, &*it.text))
            .collect();
        assert_eq!(
            found,
            [
                (3, "S\t→ AB | a"),
                (5, "[AB]\t→ b\tA\t→ a"),
                (8, "B -> % b")
            ]
        );
    }

    #[test]
    fn what_lies_in_another_file_is_a_doubt() {
        assert!(doubts("a.tex", r"a \includegraphics[width=1cm]{b}")[0].contains("picture"));
        assert!(doubts("a.tex", r"a \input{b}")[0].contains("another file"));
    }

    #[test]
    fn runaway_macros_and_groups_are_stopped() {
        assert!(cause("a.tex", r"\def\a{\a}\a").contains("macro expansions"));
        assert!(cause("a.tex", r"\def\a#1{\a{#1#1}}\a x").contains("from macros"));
        assert!(cause("a.tex", r"\text{".repeat(300)).contains("nesting"));
    }
}
