//! XML within limits, and look-ups that ignore namespaces.

use roxmltree::{Attribute, Document as Tree, Error, Node, ParsingOptions};

use super::writer::too_deep;
use crate::document::Unreadable;
use crate::limits::{NESTING, XML_ATTRIBUTES, XML_NODES};

/// Parses `text`. The tree is shallow enough to walk by recursion, and entities are refused.
pub(super) fn parse(text: &str) -> Result<Tree<'_>, Unreadable> {
    if text.split('<').any(has_too_many_attributes) {
        return Err(Unreadable::past_limit(
            XML_ATTRIBUTES,
            "attributes on one element",
        ));
    }
    let options: ParsingOptions = ParsingOptions {
        nodes_limit: XML_NODES as u32,
        ..ParsingOptions::default()
    };
    let tree: Tree = Tree::parse_with_options(text, options).map_err(|error| match error {
        Error::NodesLimitReached => Unreadable::past_limit(XML_NODES, "XML nodes"),
        _ => Unreadable::new(format!("the file's XML is damaged: {error}")),
    })?;
    let mut depths: Vec<usize> = Vec::new();
    for node in tree.descendants() {
        let parent: Option<&usize> = node.parent().and_then(|it| depths.get(it.id().get_usize()));
        let depth: usize = parent.map_or(0, |depth| depth + 1);
        if depth > NESTING {
            return Err(too_deep());
        }
        depths.push(depth);
    }
    Ok(tree)
}

/// `markup` runs from one `<` to the next.
fn has_too_many_attributes(markup: &str) -> bool {
    let has_value = |after: &&str| after.trim_start().starts_with(['"', '\'']);
    markup.len() > 4 * XML_ATTRIBUTES
        && markup.split('=').filter(has_value).count() > XML_ATTRIBUTES
}

pub(super) fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

pub(super) fn child<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> Option<Node<'a, 'i>> {
    node.children().find(|&it| name(it) == wanted)
}

pub(super) fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    let found: Option<Attribute> = node.attributes().find(|it| it.name() == wanted);
    found.map(|it| it.value())
}

/// All the text inside `node`.
pub(super) fn text(node: Node) -> String {
    let texts = node.descendants().filter(Node::is_text);
    texts.filter_map(|it| it.text()).collect()
}
