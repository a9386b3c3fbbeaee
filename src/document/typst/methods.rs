//! Methods: those of counters are followed, and those that compute text are doubted.

use typst_syntax::{LinkedNode, SyntaxKind, ast};

use super::arguments::{Arguments, expressions};
use super::numbering::NumberingPattern;
use super::walker::{TypstWalker, Value};
use crate::document::{Unread, Unreadable};

const HEADING_COUNTER: &str = "counter(heading)";

impl<'a> TypstWalker<'a> {
    /// Obeys `callee` if it is a method of a value, and not a function in a module.
    pub fn method(
        &mut self,
        callee: &LinkedNode<'a>,
        arguments: &Arguments<'a>,
    ) -> Result<bool, Unreadable> {
        let parts: Vec<LinkedNode> = expressions(callee).collect();
        let (SyntaxKind::FieldAccess, [receiver, method]) = (callee.kind(), &parts[..]) else {
            return Ok(false);
        };
        let receiver: Value = self.resolved(receiver);
        let source: &str = self.typed(&receiver.node);
        match receiver.node.kind() {
            _ if source.starts_with("counter(") || source.starts_with("state(") => {
                self.counter(source, method.text(), arguments.positional.first());
            }
            SyntaxKind::Ident | SyntaxKind::MathIdent | SyntaxKind::FieldAccess => {
                return Ok(false);
            }
            _ if source.starts_with("datetime") => {}
            _ => {
                self.out.omit(Unread::ProgramData);
                self.show_value(&receiver)?;
            }
        }
        Ok(true)
    }

    fn counter(&mut self, name: &'a str, method: &str, argument: Option<&LinkedNode<'a>>) {
        let given: Option<i64> = self.integer(argument);
        let value: &mut i64 = self.counters.entry(name).or_default();
        match method {
            "update" if name == HEADING_COUNTER => self.heading_number = Vec::from_iter(given),
            "update" => *value = given.unwrap_or(value.saturating_add(1)),
            "step" => *value = value.saturating_add(1),
            "display" | "get" if name != HEADING_COUNTER => {
                let pattern = argument
                    .and_then(|it| it.cast())
                    .map_or("1".into(), ast::Str::get);
                self.out
                    .push(&NumberingPattern::parse(&pattern).in_full(&[*value]));
            }
            _ => {}
        }
    }
}
