//! `\begin` and `\end`.

use super::render::{Renderer, Setting};
use super::tokens::spelling;
use crate::document::Unread;
use crate::document::Unreadable;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Maths,
    Table,
    Verbatim,
    Comment,
    Picture,
    Other,
}

/// The kind of an environment, and how many arguments of layout it takes.
fn describe(name: &str) -> (Kind, usize) {
    match name.trim_end_matches('*') {
        "align" | "aligned" | "flalign" | "gather" | "gathered" | "equation" | "eqnarray"
        | "multline" | "split" | "displaymath" | "math" | "cases" | "dcases" | "matrix"
        | "pmatrix" | "bmatrix" | "Bmatrix" => (Kind::Maths, 0),
        "array" | "alignat" | "alignedat" | "IEEEeqnarray" => (Kind::Maths, 1),
        "tabularx" | "tabulary" => (Kind::Table, 2),
        "tabular" | "longtable" | "tblr" => (Kind::Table, 1 + usize::from(name == "tabular*")),
        "verbatim" | "Verbatim" | "lstlisting" => (Kind::Verbatim, 0),
        "minted" => (Kind::Verbatim, 1),
        "comment" => (Kind::Comment, 0),
        "tikzpicture" | "picture" | "forest" => (Kind::Picture, 0),
        "minipage" | "multicols" | "spacing" => (Kind::Other, 1),
        _ => (Kind::Other, 0),
    }
}

impl Renderer<'_, '_> {
    pub(super) fn begin(&mut self) -> Result<(), Unreadable> {
        let name: String = spelling(&self.tokens.argument());
        if self.latex.macros.defines(&format!("end{name}"))
            && self.latex.macros.expand(&name, &mut self.tokens)?
        {
            return Ok(());
        }
        let (kind, arguments): (Kind, usize) = describe(&name);
        // `S \to \begin{cases} ..` goes on with its rule.
        if !self.setting.is_maths || !name.ends_with("cases") {
            self.out.end_line();
        }
        // In maths, `[AB]` may be the first variable.
        let starts: &[&str] = if kind == Kind::Maths {
            &["[t]", "[c]", "[b]"]
        } else {
            &["["]
        };
        let has_option: bool = starts.iter().any(|it| self.tokens.source_starts_with(it));
        let option: String = match has_option {
            true => spelling(&self.tokens.option().unwrap_or_default()),
            false => String::new(),
        };
        self.skip_arguments(arguments);
        self.environments.push(self.setting);
        match kind {
            Kind::Maths | Kind::Table => {
                self.setting = Setting {
                    is_maths: kind == Kind::Maths,
                    joins_lines: true,
                };
            }
            Kind::Verbatim if name == "lstlisting" && self.latex.listings_have_maths => {}
            Kind::Verbatim if option.contains("mathescape") || option.contains("commandchars") => {}
            Kind::Verbatim | Kind::Comment => self.verbatim(&name, kind == Kind::Verbatim),
            Kind::Picture => self.out.omit(Unread::Picture),
            Kind::Other => {}
        }
        Ok(())
    }

    fn verbatim(&mut self, name: &str, is_shown: bool) {
        let text: &str = self.tokens.verbatim(&format!("\\end{{{name}}}"));
        self.environments.pop();
        for line in text.lines().filter(|_| is_shown) {
            self.out.push(line);
            self.out.end_line();
            self.out.source_line += usize::from(self.out.source_line > 0);
        }
    }

    pub(super) fn end(&mut self) -> Result<(), Unreadable> {
        let name: String = spelling(&self.tokens.argument());
        if !self
            .latex
            .macros
            .expand(&format!("end{name}"), &mut self.tokens)?
        {
            self.setting = self.environments.pop().unwrap_or(self.setting);
            self.is_done = name == "document";
            self.out.end_line();
        }
        Ok(())
    }
}
