//! The arguments of a call, and the parameters that take them.

use typst_syntax::{LinkedNode, SyntaxKind, ast};

#[derive(Default)]
pub(super) struct Arguments<'a> {
    pub positional: Vec<LinkedNode<'a>>,
    pub named: Vec<(&'a str, LinkedNode<'a>)>,
}

impl<'a> Arguments<'a> {
    /// Those in `list`: arguments, parameters or an array.
    pub fn of(list: &LinkedNode<'a>) -> Self {
        let mut arguments: Self = Self::default();
        for child in list.children() {
            match child.kind() {
                SyntaxKind::Named => {
                    let name: Option<&str> =
                        child.get().children().next().map(|it| it.text().as_str());
                    arguments.named.extend(name.zip(expressions(&child).last()));
                }
                SyntaxKind::Spread | SyntaxKind::Error => arguments.positional.push(child),
                _ if child.is::<ast::Expr>() => arguments.positional.push(child),
                _ => {}
            }
        }
        arguments
    }

    pub fn named(&self, name: &str) -> Option<&LinkedNode<'a>> {
        self.named.iter().find(|it| it.0 == name).map(|it| &it.1)
    }
}

/// The children of `node` that are no keyword, punctuation or space.
pub(super) fn expressions<'a>(
    node: &LinkedNode<'a>,
) -> impl Iterator<Item = LinkedNode<'a>> + use<'a> {
    node.children().filter(|it| it.is::<ast::Expr>())
}

pub(super) fn child<'a>(node: &LinkedNode<'a>, kind: SyntaxKind) -> Option<LinkedNode<'a>> {
    node.children().find(|it| it.kind() == kind)
}
