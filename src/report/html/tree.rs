//! The geometry of a derivation tree, in CSS pixels.
//!
//! Every subtree has a column of its own, so nothing overlaps. The leaves are on the bottom row,
//! where they spell the word.

use std::fmt::Write;
use std::slice;

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::grade::assessment::Derivation;
use crate::grammar::convert::Conversion;
use crate::grammar::form::Form;
use crate::grammar::plain::Printer;
use crate::grammar::shortest::Shortest;
use crate::grammar::{Grammar, Rule, Symbol, Word};

const MOST_NODES: usize = 200;
const LONGEST_SAMPLE: usize = 6;

const LETTER_WIDTH: usize = 9;
const GAP: usize = 22;
const ROW_HEIGHT: usize = 42;
/// How far an edge stays above and below the baseline of a label.
const ASCENT: usize = 15;
const DESCENT: usize = 6;

#[derive(Debug, Default, Serialize)]
pub(super) struct Tree {
    width: usize,
    height: usize,
    /// As SVG path data.
    edges: String,
    /// The edges of the rules that are blamed for a mistake.
    blamed_edges: String,
    variables: Vec<NodeLabel>,
    leaves: Vec<NodeLabel>,
}

/// The middle of its baseline, and its text.
#[derive(Debug, PartialEq, Serialize)]
struct NodeLabel(usize, usize, String);

/// A short word of the language that takes several rules to derive.
pub(super) fn sample_word(given: &Grammar) -> Option<Word> {
    let conversion: Conversion = Conversion::new(given, Form::SIPSER).ok()?;
    let shortest: Shortest = Shortest::new(conversion.result());
    (conversion.result().rules.iter())
        .filter_map(|rule| shortest.word_through(rule))
        .filter(|word| word.len() <= LONGEST_SAMPLE)
        .max_by_key(Vec::len)
}

impl Tree {
    /// None if it is too large to read.
    pub fn new(derivation: &Derivation, blamed: &[&Rule]) -> Option<Self> {
        let grammar: &Grammar = &derivation.grammar;
        let children = |&rule: &usize| grammar.rules[rule].right.len().max(1);
        if derivation.rules.iter().map(children).sum::<usize>() >= MOST_NODES {
            return None;
        }
        let mut grower: Grower<'_> = Grower {
            grammar,
            printer: Printer::new(grammar),
            steps: derivation.rules.iter(),
            blamed,
        };
        let root: DrawnNode = grower.grow(Symbol::Variable(grammar.start))?;
        let mut tree: Self = Self {
            width: root.width,
            height: ASCENT + root.levels_below * ROW_HEIGHT + DESCENT,
            ..Self::default()
        };
        tree.place(root, 0, ASCENT);
        Some(tree)
    }

    /// Draws `node` in the column that begins at `left`.
    fn place(&mut self, node: DrawnNode, left: usize, baseline: usize) {
        let middle: usize = left + node.width / 2;
        let bottom: usize = self.height - DESCENT;
        if node.children.is_empty() {
            return self.leaves.push(NodeLabel(middle, bottom, node.label));
        }
        self.variables.push(NodeLabel(middle, baseline, node.label));
        let below: usize = baseline + ROW_HEIGHT;
        let mut left: usize = left + (node.width - total_width(&node.children)) / 2;
        for child in node.children {
            let path: &mut String = if node.is_blamed {
                &mut self.blamed_edges
            } else {
                &mut self.edges
            };
            let (from, to, across) = (baseline + DESCENT, below - ASCENT, left + child.width / 2);
            let _ = write!(path, "M{middle} {from} {across} {to}");
            if child.children.is_empty() && below < bottom {
                let _ = write!(path, "V{}", bottom - ASCENT);
            }
            let width: usize = child.width;
            self.place(child, left, below);
            left += width;
        }
    }
}

struct DrawnNode {
    label: String,
    children: Vec<DrawnNode>,
    is_blamed: bool,
    /// Of its column.
    width: usize,
    levels_below: usize,
}

impl DrawnNode {
    fn new(label: &str, children: Vec<Self>, is_blamed: bool) -> Self {
        let levels = children.iter().map(|child| child.levels_below + 1);
        Self {
            label: label.to_owned(),
            width: total_width(&children).max(label.width() * LETTER_WIDTH + GAP),
            levels_below: levels.max().unwrap_or(0),
            children,
            is_blamed,
        }
    }
}

fn total_width(nodes: &[DrawnNode]) -> usize {
    nodes.iter().map(|node| node.width).sum()
}

/// A leftmost derivation lists the rules of its tree from the top down and from left to right.
struct Grower<'a> {
    grammar: &'a Grammar,
    printer: Printer<'a>,
    steps: slice::Iter<'a, usize>,
    blamed: &'a [&'a Rule],
}

impl Grower<'_> {
    fn grow(&mut self, symbol: Symbol) -> Option<DrawnNode> {
        let leaf = |label: &str| DrawnNode::new(label, Vec::new(), false);
        if symbol.terminal().is_some() {
            return Some(leaf(self.printer.symbol(symbol)));
        }
        let rule: &Rule = &self.grammar.rules[*self.steps.next()?];
        let children: Vec<DrawnNode> = match &rule.right[..] {
            [] => vec![leaf("ε")],
            right => right
                .iter()
                .map(|&it| self.grow(it))
                .collect::<Option<_>>()?,
        };
        let is_blamed: bool = self.blamed.contains(&rule);
        Some(DrawnNode::new(
            self.printer.symbol(symbol),
            children,
            is_blamed,
        ))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::grammar::Terminal;
    use crate::testing::{any_grammar, brute_force_words, grammar, seeded};

    #[test]
    fn a_blamed_rule_has_its_own_edges_and_leaves_drop_to_the_bottom() {
        let grammar = grammar("S -> a S | ε");
        let derivation = Derivation::new(&grammar, &[Terminal(0)]).unwrap();
        let tree = Tree::new(&derivation, &[&grammar.rules[1]]).unwrap();
        let label = |x, y, text: &str| NodeLabel(x, y, text.to_owned());
        assert_eq!((tree.width, tree.height), (62, 105));
        assert_eq!(tree.variables, [label(31, 15, "S"), label(46, 57, "S")]);
        assert_eq!(tree.leaves, [label(15, 99, "a"), label(46, 99, "ε")]);
        assert_eq!(tree.edges, "M31 21 15 42V84M31 21 46 42");
        assert_eq!(tree.blamed_edges, "M46 63 46 84");
    }

    #[test]
    fn a_huge_tree_is_not_drawn() {
        let derivation = Derivation::new(&grammar("S -> a S | ε"), &[Terminal(0); 100]).unwrap();
        assert!(Tree::new(&derivation, &[]).is_none());
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_leaves_spell_the_word_and_no_labels_touch(mut grammar in any_grammar()) {
            grammar.variables[0] = "A_very_long_name".to_owned();
            for word in brute_force_words(&grammar, 3) {
                let derivation = Derivation::new(&grammar, &word);
                let Some(tree) = derivation.and_then(|it| Tree::new(&it, &[])) else { continue };
                let leaves = tree.leaves.iter().map(|leaf| leaf.2.clone());
                let spelled: Vec<String> = leaves.filter(|leaf| leaf != "ε").collect();
                prop_assert_eq!(spelled, grammar.spell(&word));
                prop_assert!(tree.leaves.is_sorted_by_key(|leaf| leaf.0));

                let mut boxes: Vec<_> = (tree.variables.iter().chain(&tree.leaves))
                    .map(|NodeLabel(x, y, text)| (y, x, text.width() * LETTER_WIDTH / 2))
                    .map(|(y, x, half)| [(y, x - half), (y, x + half)])
                    .collect();
                boxes.sort();
                prop_assert!(boxes.concat().is_sorted());
                prop_assert!(boxes.iter().all(|[_, (y, x)]| *x < tree.width && **y < tree.height));
            }
        }
    }
}
