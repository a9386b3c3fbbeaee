//! A page's style sheets: which of their declarations bear on an element, and in what order.

use rustc_hash::FxHashSet;
use scraper::{ElementRef, Html, Selector};

use super::style::{StyleDeclaration, declarations};
use crate::document::Unreadable;
use crate::limits;

/// A selector with one of these looks at an element's siblings or at all that is inside it.
const FAR_REACHING: [&str; 4] = ["~", ":nth-", "-of-type", ":has("];

struct StyleRule {
    selector: Selector,
    /// Its ids, classes and element names, by which the later of two rules may lose.
    specificity: [usize; 3],
    is_far_reaching: bool,
    declarations: Vec<StyleDeclaration>,
}

#[derive(Default)]
pub(super) struct StyleSheet {
    /// The weakest first.
    rules: Vec<StyleRule>,
    steps: usize,
}

impl StyleSheet {
    pub fn of(page: &Html) -> Result<Self, Unreadable> {
        let mut sheet: Self = Self::default();
        let elements = page
            .root_element()
            .descendent_elements()
            .map(|it| it.value());
        let used: FxHashSet<&str> = elements
            .flat_map(|it| it.classes().chain(it.id()))
            .collect();
        let is_for_screen =
            |it: &ElementRef| it.value().name() == "style" && it.attr("media") != Some("print");
        for style in page
            .root_element()
            .descendent_elements()
            .filter(is_for_screen)
        {
            sheet.learn(&without_comments(&style.text().collect::<String>()), &used)?;
        }
        sheet.rules.sort_by_key(|it| it.specificity);
        Ok(sheet)
    }

    /// Rules inside others, as for printing or for narrow screens, are passed over.
    fn learn(&mut self, css: &str, used: &FxHashSet<&str>) -> Result<(), Unreadable> {
        let mut depth: usize = 0;
        for piece in css.split('}') {
            let is_outermost: bool = depth == 0 && piece.matches('{').count() == 1;
            depth = (depth + piece.matches('{').count()).saturating_sub(1);
            let Some((selectors, body)) = piece.split_once('{').filter(|_| is_outermost) else {
                continue;
            };
            let declared: Vec<StyleDeclaration> = declarations(body);
            // An `@import` may come before.
            let selectors: &str = selectors.rsplit(';').next().unwrap_or_default();
            for selector in
                split_list(selectors).filter(|it| !declared.is_empty() && may_match(it, used))
            {
                self.charge(100 + declared.len())?;
                self.rules.extend(StyleRule::new(selector, &declared));
            }
        }
        Ok(())
    }

    pub fn declared_for(
        &mut self,
        element: ElementRef,
    ) -> Result<Vec<StyleDeclaration>, Unreadable> {
        let far_reaching: usize = self.rules.iter().filter(|it| it.is_far_reaching).count();
        let reach: usize = match far_reaching {
            0 => 0,
            _ => element.prev_siblings().count() + element.descendants().count(),
        };
        self.charge(self.rules.len() * element.ancestors().count() + far_reaching * reach)?;
        let matching = self.rules.iter().filter(|it| it.selector.matches(&element));
        let declared: Vec<StyleDeclaration> =
            matching.flat_map(|it| &it.declarations).copied().collect();
        self.charge(declared.len())?;
        Ok(declared)
    }

    fn charge(&mut self, steps: usize) -> Result<(), Unreadable> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > limits::SELECTOR_STEPS {
            return Err(Unreadable::past_limit(
                limits::SELECTOR_STEPS,
                "steps of matching styles",
            ));
        }
        Ok(())
    }
}

impl StyleRule {
    /// None for what applies only at times, as `:hover` does, or only to a part, as `::before`.
    fn new(selector: &str, declarations: &[StyleDeclaration]) -> Option<Self> {
        if selector.len() > limits::SELECTOR_BYTES
            || selector.matches('(').count() > limits::SELECTOR_BRACKETS
        {
            return None;
        }
        let parts = selector.split([' ', '\n', '>', '+', '~', '(']);
        let names: usize = parts
            .filter(|it| it.starts_with(char::is_alphabetic))
            .count();
        let classes: usize =
            selector.matches(['.', '[', ':']).count() - selector.matches(":not(").count();
        Some(Self {
            selector: Selector::parse(selector).ok()?,
            specificity: [selector.matches('#').count(), classes, names],
            is_far_reaching: FAR_REACHING.iter().any(|it| selector.contains(it)),
            declarations: declarations.to_vec(),
        })
    }
}

/// Whether the page uses the classes and ids that `selector` needs. Most of a theme's rules fail this.
fn may_match(selector: &str, used: &FxHashSet<&str>) -> bool {
    let plain: &str = selector.split(['(', '[']).next().unwrap_or_default();
    let names = plain.split(['.', '#']).skip(1);
    let mut names = names.filter_map(|it| it.split([' ', '\t', '\n', '>', '+', '~', ':']).next());
    plain.contains('\\') || names.all(|it| used.contains(it))
}

/// The parts between the commas outside brackets.
fn split_list(selectors: &str) -> impl Iterator<Item = &str> {
    let mut depth: isize = 0;
    selectors.split(move |it: char| {
        depth += isize::from(matches!(it, '(' | '[')) - isize::from(matches!(it, ')' | ']'));
        depth == 0 && it == ','
    })
}

/// Word also wraps its sheet in a comment of HTML, which hides nothing.
fn without_comments(css: &str) -> String {
    let pieces = css.split("*/");
    let code: String = pieces.filter_map(|it| it.split("/*").next()).collect();
    code.replace("<!--", "").replace("-->", "")
}
