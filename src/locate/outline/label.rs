//! A problem's number, as its sheet gives it.

use super::numbering::{self, Numbering, Numeral};

/// `2`, `1b` or `2.14`. It may be written as on the sheet: `Problem 1 (b)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub text: String,
    /// Empty if the label is a title.
    pub(super) number: Vec<Numeral>,
}

impl Label {
    pub fn new(text: &str) -> Self {
        let text: &str = text.trim();
        let is_whole = |found: &Numbering<'_>| !found.rest.contains(|c: char| c.is_ascii_digit());
        let first: Option<Numbering<'_>> = numbering::bare(text)
            .filter(|found| is_whole(found) || matches!(found.number[0], Numeral::Digits(_)))
            .or_else(|| numbering::worded(text, |_| true));
        let all = std::iter::successors(first, |found| numbering::bare(found.rest));
        Self {
            text: text.to_owned(),
            number: all.flat_map(|found| found.number).collect(),
        }
    }

    /// Whether it names a part, as `1b` and `2.14` do, which no step of the working is called.
    pub(in crate::locate) fn is_compound(&self) -> bool {
        self.number.len() > 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_may_be_written_as_on_the_sheet() {
        for text in ["1 (b)", "1.b", "Problem 1 b)", "Q1B", "№ 1б"] {
            assert_eq!(Label::new(text).number, Label::new("1b").number, "{text}");
        }
        assert_eq!(Label::new("A3").number, [Numeral::Digits(3)]);
        assert_eq!(Label::new("Normal forms").number, []);
    }
}
