//! What the page shows and the source does not say: pictures, drawings and other files.

use super::commands::Meaning;
use super::render::Renderer;
use super::tokens::{Token, spelling};
use crate::document::{Unread, Unreadable};

impl Renderer<'_, '_> {
    pub(super) fn picture(&mut self) {
        self.skip_arguments(1);
        self.out.omit(Unread::Picture);
    }

    pub(super) fn input(&mut self) {
        self.tokens.option();
        self.tokens.skip_spaces();
        if self.tokens.peek() == Some(&Token::Open) {
            self.tokens.argument();
        } else {
            while matches!(self.tokens.peek(), Some(Token::Char(_))) {
                self.tokens.next();
            }
        }
        self.out.omit(Unread::OtherFile);
    }

    /// `\Tree [.S [.A a ] b ]`
    pub(super) fn tree(&mut self) {
        self.out.omit(Unread::Picture);
        self.tokens.skip_spaces();
        let mut depth: usize = usize::from(self.tokens.take(&Token::Char('[')));
        while depth > 0 {
            match self.tokens.next() {
                Some(Token::Char('[')) => depth += 1,
                Some(Token::Char(']')) => depth -= 1,
                Some(Token::Open) => _ = self.tokens.until(&Token::Close),
                Some(token) if token.is_command("end") => return self.tokens.put_back([token]),
                None | Some(Token::BlankLine) => return,
                Some(_) => {}
            }
        }
    }

    /// `\tikz{..}`, `\tikz ..;` or `\xymatrix@C=1em{..}`. A lone node is text in a frame.
    pub(super) fn drawing(&mut self) -> Result<(), Unreadable> {
        self.tokens.spaced_option();
        self.tokens.skip_spaces();
        let body: Vec<Token> = if matches!(self.tokens.peek(), Some(Token::Command(_))) {
            self.tokens.until(&Token::Char(';'))
        } else {
            self.tokens.until(&Token::Open);
            self.tokens.until(&Token::Close)
        };
        self.latex.macros.charge(body.len())?;
        let mut strokes = body.iter().filter(|it| {
            ["node", "draw", "path", "fill"]
                .iter()
                .any(|name| it.is_command(name))
        });
        let is_lone_node: bool =
            strokes.next().is_some_and(|it| it.is_command("node")) && strokes.next().is_none();
        let is_crossed: bool = ["crossout", "strikeout"]
            .iter()
            .any(|it| spelling(&body).contains(it));
        let start: usize = body
            .iter()
            .position(|it| *it == Token::Char(']'))
            .unwrap_or(0);
        let text = body[start..]
            .iter()
            .skip_while(|it| **it != Token::Open)
            .cloned();
        let mut text: Vec<Token> = text.collect();
        text.truncate(
            text.iter()
                .rposition(|it| *it == Token::Close)
                .map_or(0, |at| at + 1),
        );
        if is_lone_node && !is_crossed && !text.is_empty() {
            self.tokens.put_back(text);
            self.tokens.put_back([Token::builtin("fbox")]);
        } else {
            self.out.omit(Unread::Picture);
        }
        Ok(())
    }

    /// Skips to the end of the drawing `name`. One that never ends is read as text.
    pub(super) fn skip_drawing(&mut self, name: &str) -> Result<(), Unreadable> {
        self.out.omit(Unread::Picture);
        let mut skipped: Vec<Token> = Vec::new();
        let mut depth: usize = 1;
        while let Some(token) = self.tokens.next() {
            let is_end: bool = token.is_command("end");
            if is_end || token.is_command("begin") {
                let argument: Vec<Token> = self.tokens.argument();
                let found: String = spelling(&argument);
                skipped.extend(
                    [token, Token::Open]
                        .into_iter()
                        .chain(argument)
                        .chain([Token::Close]),
                );
                match (found == name, is_end) {
                    (true, true) if depth == 1 => return Ok(()),
                    (true, true) => depth -= 1,
                    (true, false) => depth += 1,
                    (false, true) => {
                        _ = self
                            .latex
                            .macros
                            .expand(&format!("end{found}"), &mut self.tokens)?
                    }
                    (false, false) => {}
                }
            } else if let Token::Command(own) = &token
                && self.macro_does(own, |it| it == Meaning::End)
            {
                self.latex.macros.expand(own, &mut self.tokens)?;
            } else {
                skipped.push(token);
            }
        }
        self.latex.macros.charge(skipped.len())?;
        self.tokens.put_back(skipped);
        Ok(())
    }
}
