//! The conditionals whose outcome is known. Any other stays visible, with both its branches.

use super::render::Renderer;
use super::tokens::Token;
use crate::document::Unread;

impl Renderer<'_, '_> {
    pub(super) fn conditional(&mut self, holds: bool) {
        if holds || self.skip_branch() {
            self.branches += 1;
        }
    }

    pub(super) fn end_branch(&mut self, is_else: bool) {
        if self.branches == 0 {
            return self.out.push(if is_else { r"\else" } else { r"\fi" });
        }
        self.branches -= 1;
        if is_else {
            self.skip_branch();
        }
    }

    /// Skips to the matching `\else` or `\fi`, and says whether it was `\else`.
    fn skip_branch(&mut self) -> bool {
        let mut depth: usize = 0;
        while let Some(token) = self.tokens.next() {
            let Token::Command(name) = token else {
                continue;
            };
            match &*name {
                "fi" | "else" if depth == 0 => return &*name == "else",
                "fi" => depth -= 1,
                "iff" | "ifthenelse" => {}
                _ => depth += usize::from(name.starts_with("if")),
            }
        }
        self.out.omit(Unread::OpenConditional);
        false
    }
}
