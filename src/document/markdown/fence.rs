//! Code fences. Unlike CommonMark's they may be indented at will, and none has a rule for a language.

use crate::grammar::signs::holds_arrow;

/// Code in these is shown as a picture, and its arrows are no rules.
const DRAWING_LANGUAGES: [&str; 6] = ["mermaid", "dot", "graphviz", "tikz", "plantuml", "viz"];

pub(super) struct Fence<'s> {
    pub mark: &'s str,
    pub language: &'s str,
}

pub(super) fn parse(line: &str) -> Option<Fence<'_>> {
    let line: &str = line.trim();
    let first: char = line.chars().next().filter(|it| matches!(it, '`' | '~'))?;
    let (mark, info): (&str, &str) =
        line.split_at(line.len() - line.trim_start_matches(first).len());
    let is_fence: bool = mark.len() >= 3
        && !info.contains(first)
        && (!info.trim().contains(' ') || info.contains(['{', '"']))
        && !holds_arrow(info);
    let language: &str = info
        .split([' ', '{', '}'])
        .find(|it| !it.is_empty())
        .unwrap_or("");
    is_fence.then_some(Fence { mark, language })
}

pub(in super::super) fn draws(language: &str) -> bool {
    DRAWING_LANGUAGES.contains(&language)
}
