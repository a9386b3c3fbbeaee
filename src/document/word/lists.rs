//! Word's automatic numbering.

use roxmltree::Node;
use rustc_hash::FxHashMap;

use super::super::counting::{LIST_LEVELS, ListCount, ListLevel, ListLevels};
use super::super::numeral::NumeralStyle;
use super::super::paragraph::ListPlace;
use super::super::xml;
use super::property::{indent, number, value};
use super::style::ParagraphStyle;
use crate::limits::{LIST_NUMBER_BYTES, LIST_STYLES};

/// Twentieths of a point by which a list must be indented to lie within another.
const INSET: i64 = 150;

#[derive(Clone, Default)]
struct WordList {
    /// Lists with one definition count on from each other.
    definition: i64,
    levels: ListLevels,
    layouts: [LevelLayout; LIST_LEVELS],
    /// The levels that begin anew where this list is first used.
    restarts: Vec<(usize, i64)>,
}

#[derive(Clone, Copy, Default)]
struct LevelLayout {
    indent: Option<i64>,
    /// It prints nothing, and only indents an item's further paragraphs.
    is_blank: bool,
}

#[derive(Default)]
pub(super) struct Lists {
    lists: FxHashMap<i64, WordList>,
    counts: FxHashMap<i64, ListCount>,
    /// The indents of the items that the next may lie within.
    open: Vec<i64>,
}

impl Lists {
    pub fn of(root: Node) -> Self {
        let all = |name: &'static str| {
            let named = root.descendants().filter(move |&it| xml::name(it) == name);
            named.take(LIST_STYLES)
        };
        let id = |node: Node, name: &str| xml::attribute(node, name)?.parse::<i64>().ok();
        // A definition may only name a list style, which another defines.
        let styled: FxHashMap<&str, i64> = all("abstractNum")
            .filter_map(|it| Some((value(it, "styleLink")?, id(it, "abstractNumId")?)))
            .collect();
        let mut definitions: FxHashMap<i64, WordList> = FxHashMap::default();
        for node in all("abstractNum") {
            let own: i64 = id(node, "abstractNumId").unwrap_or_default();
            let linked: Option<&i64> = value(node, "numStyleLink").and_then(|it| styled.get(it));
            let list: &mut WordList = definitions.entry(own).or_default();
            list.definition = linked.copied().unwrap_or(own);
            node.children().for_each(|it| list.define_level(it));
        }
        let list = |node: Node| {
            let named: &WordList = definitions.get(&number(node, "abstractNumId")?)?;
            let mut list: WordList = definitions.get(&named.definition)?.clone();
            for change in node.children() {
                change.children().for_each(|it| list.define_level(it));
                let restart: Option<i64> = number(change, "startOverride");
                list.restarts.extend(level_of(change).zip(restart));
            }
            Some((id(node, "numId")?, list))
        };
        Self {
            lists: all("num").filter_map(list).collect(),
            ..Self::default()
        }
    }

    /// Counts a paragraph, if it is an item.
    pub fn count(&mut self, style: &ParagraphStyle) -> Option<ListPlace> {
        let list: &mut WordList = self.lists.get_mut(&style.list?)?;
        let level: usize = style.list_level.unwrap_or(0).min(LIST_LEVELS - 1);
        let count: &mut ListCount = self.counts.entry(list.definition).or_default();
        for (level, number) in list.restarts.drain(..) {
            count.restart(level, number);
        }
        let number: Option<String> = count.next(&list.levels, level);
        let layout: LevelLayout = list.layouts[level];
        if layout.is_blank {
            return None;
        }
        // Writers nest a list by starting another further right, as often as by its level.
        let indent: i64 = style.indent.or(layout.indent).unwrap_or_default();
        self.open.retain(|it| it.saturating_add(INSET) <= indent);
        self.open.truncate(LIST_LEVELS);
        self.open.push(indent);
        let depth: u8 = self.open.len().max(level + 1) as u8;
        Some(ListPlace { depth, number })
    }

    /// No item after a heading lies within one before it.
    pub fn close(&mut self) {
        self.open.clear();
    }
}

impl WordList {
    fn define_level(&mut self, node: Node) {
        let Some(level) = level_of(node) else {
            return;
        };
        let format: &str = value(node, "numFmt").unwrap_or_default();
        let pattern: &str = value(node, "lvlText").unwrap_or_default();
        let is_number: bool = format != "bullet" && pattern.len() <= LIST_NUMBER_BYTES;
        self.levels[level] = ListLevel {
            start: number(node, "start").unwrap_or(0),
            numeral: match format {
                "lowerLetter" => NumeralStyle::Letter,
                "upperLetter" => NumeralStyle::CapitalLetter,
                "lowerRoman" => NumeralStyle::Roman,
                "upperRoman" => NumeralStyle::CapitalRoman,
                _ => NumeralStyle::Arabic,
            },
            pattern: is_number.then(|| pattern.to_owned()),
        };
        self.layouts[level] = LevelLayout {
            indent: xml::child(node, "pPr").and_then(indent),
            is_blank: pattern.trim().is_empty(),
        };
    }
}

fn level_of(node: Node) -> Option<usize> {
    let level: usize = xml::attribute(node, "ilvl")?.parse().ok()?;
    (level < LIST_LEVELS).then_some(level)
}
