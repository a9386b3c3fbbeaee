//! Word stores a property as a child element with a `val`.

use std::str::FromStr;

use roxmltree::Node;

use super::super::xml;

pub(super) fn value<'a>(owner: Node<'a, '_>, name: &str) -> Option<&'a str> {
    xml::attribute(xml::child(owner, name)?, "val")
}

pub(super) fn number<T: FromStr>(owner: Node, name: &str) -> Option<T> {
    value(owner, name)?.parse().ok()
}

/// A switch that is there is on, unless it says otherwise.
pub(super) fn is_on(switch: Node) -> bool {
    !matches!(xml::attribute(switch, "val"), Some("0" | "false" | "off"))
}

/// The indent that a paragraph's `properties` set, in twentieths of a point.
pub(super) fn indent(properties: Node) -> Option<i64> {
    let indents: Node = xml::child(properties, "ind")?;
    let side = |name: &str| xml::attribute(indents, name)?.parse().ok();
    side("left").or_else(|| side("start"))
}
