//! Paragraphs, headings, lists and raw text.

use typst_syntax::{LinkedNode, SyntaxKind, ast};

use super::walker::{Shown, TypstWalker};
use crate::document::markdown::draws;
use crate::document::source::is_terminal;
use crate::document::{Block, Unread, Unreadable};
use crate::grammar::signs::holds_arrow;

impl<'a> TypstWalker<'a> {
    /// Shows `node` if it is markup.
    pub fn markup(&mut self, node: &LinkedNode<'a>) -> Result<bool, Unreadable> {
        match node.kind() {
            SyntaxKind::Markup => self.sequence(node)?,
            SyntaxKind::Space if node.text().contains('\n') => self.source_break(),
            SyntaxKind::Space => self.out.space(),
            SyntaxKind::Shorthand if node.text() == "~" => self.out.space(),
            SyntaxKind::Linebreak => self.paragraph(),
            SyntaxKind::Parbreak => {
                self.paragraph();
                self.out.source_line += 1;
                self.out.leave_gap();
            }
            SyntaxKind::Escape => self
                .out
                .push_char(node.cast().map_or(' ', ast::Escape::get)),
            // Two stars in a rule were meant as they stand.
            SyntaxKind::Strong if self.is_in_rule() && is_terminal(self.source.terminals, "*") => {
                return Ok(false);
            }
            SyntaxKind::Strong => self.in_bold(|it| it.show_body(node))?,
            SyntaxKind::Emph => self.show_body(node)?,
            SyntaxKind::Raw => self.raw(node)?,
            SyntaxKind::Heading => {
                let level: usize = node.children().next().map_or(1, |it| it.len());
                self.heading(level, |it| it.show_body(node))?;
            }
            SyntaxKind::ListItem => self.item(None, |it| it.show_body(node))?,
            SyntaxKind::TermItem => self.item(None, |it| it.show_all(node.children().skip(1)))?,
            // The `<S>` of BNF is a label to Typst.
            SyntaxKind::Label if holds_arrow(self.source_line_of(node)?) => return Ok(false),
            SyntaxKind::Label | SyntaxKind::LineComment | SyntaxKind::BlockComment => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Numbered items are counted on until something other than an item comes between.
    fn sequence(&mut self, node: &LinkedNode<'a>) -> Shown {
        let mut next: Option<i64> = None;
        for child in node.children() {
            if let Some(item) = child.cast::<ast::EnumItem>() {
                let typed: Option<i64> = item.number().and_then(|it| it.try_into().ok());
                let number: i64 = typed.or(next).or(self.settings.first_item).unwrap_or(1);
                self.reach(&child);
                self.item(Some(number), |it| it.show_body(&child))?;
                next = Some(number.saturating_add(1));
                continue;
            }
            next = next.filter(|_| child.kind().is_trivia());
            self.show(&child)?;
        }
        Ok(())
    }

    fn source_break(&mut self) {
        if self.is_maths || self.out.is_in_table() {
            self.out.soft_break();
        } else {
            self.is_mid_paragraph |= !self.out.text_so_far().is_empty();
            self.out.end_line();
        }
    }

    fn is_in_rule(&self) -> bool {
        let text: &str = self.out.text_so_far();
        holds_arrow(&text[..text.floor_char_boundary(80)])
    }

    fn source_line_of(&mut self, node: &LinkedNode) -> Result<&'a str, Unreadable> {
        let text: &'a str = self.source.text;
        let start: usize = text[..node.offset()].rfind('\n').map_or(0, |at| at + 1);
        let line: &str = text[start..].lines().next().unwrap_or_default();
        self.charge(line.len())?;
        Ok(line)
    }

    fn raw(&mut self, node: &LinkedNode<'a>) -> Shown {
        let raw: Option<ast::Raw> = node.cast();
        if raw
            .and_then(ast::Raw::lang)
            .is_some_and(|it| draws(it.get()))
        {
            self.out.omit(Unread::Picture);
            return Ok(());
        }
        let is_block: bool = raw.is_some_and(ast::Raw::block);
        if is_block {
            self.out.leave_gap();
        }
        for child in node.children() {
            match child.kind() {
                SyntaxKind::Text if child.text().trim().is_empty() => self.out.leave_gap(),
                SyntaxKind::Text => self.show(&child)?,
                SyntaxKind::RawTrimmed if child.text().contains('\n') => self.paragraph(),
                _ => {}
            }
        }
        if is_block {
            self.out.leave_gap();
        }
        Ok(())
    }

    pub fn heading(&mut self, level: usize, title: impl FnOnce(&mut Self) -> Shown) -> Shown {
        let level: u8 = u8::try_from(level.max(1)).unwrap_or(u8::MAX);
        let mut number: Option<String> = None;
        if let Some(numbering) = &self.settings.headings {
            self.heading_number.resize(level.into(), 0);
            let last: &mut i64 = &mut self.heading_number[usize::from(level) - 1];
            *last = last.saturating_add(1);
            number = Some(numbering.in_full(&self.heading_number));
        }
        self.is_mid_paragraph = false;
        self.out.open_block(Block::Heading { level, number });
        title(self)?;
        self.out.end_title();
        Ok(())
    }

    pub fn item(&mut self, number: Option<i64>, body: impl FnOnce(&mut Self) -> Shown) -> Shown {
        self.items.push(number);
        let numbers: Vec<i64> = self.items.iter().flatten().copied().collect();
        let number: Option<String> = number.map(|_| match self.settings.has_full_numbers {
            true => self.settings.items.in_full(&numbers),
            false => self.settings.items.last_only(&numbers),
        });
        let depth: u8 = u8::try_from(self.items.len()).unwrap_or(u8::MAX);
        self.is_mid_paragraph = false;
        self.out.open_block(Block::Item { depth, number });
        self.in_scope(body)?;
        self.items.pop();
        self.paragraph();
        Ok(())
    }
}
