//! Patterns such as `1.a)`, by which headings and items are numbered.

use crate::document::numeral::NumeralStyle;
use crate::limits;

#[derive(Clone)]
pub(super) struct NumberingPattern {
    /// For each level, what stands before its number. There is at least one.
    levels: Vec<(String, NumeralStyle)>,
    suffix: String,
}

impl Default for NumberingPattern {
    fn default() -> Self {
        Self {
            levels: vec![(String::new(), NumeralStyle::Arabic)],
            suffix: ".".to_owned(),
        }
    }
}

impl NumberingPattern {
    pub fn parse(pattern: &str) -> Self {
        let (mut levels, mut text): (Vec<(String, NumeralStyle)>, String) = Default::default();
        for character in pattern.chars().take(limits::TYPST_PATTERN_LENGTH) {
            match NumeralStyle::starting_with(character) {
                Some(numeral) => levels.push((std::mem::take(&mut text), numeral)),
                None => text.push(character),
            }
        }
        match levels.is_empty() {
            true => Self::default(),
            false => Self {
                levels,
                suffix: text,
            },
        }
    }

    /// As in `2.b)`.
    pub fn in_full(&self, numbers: &[i64]) -> String {
        let mut text: String = String::new();
        for (level, number) in numbers.iter().enumerate() {
            let (prefix, numeral): &(String, NumeralStyle) = self.level(level);
            let is_repeated: bool = level >= self.levels.len() && prefix.is_empty();
            text += if is_repeated { &self.suffix } else { prefix };
            text += &numeral.write(*number);
        }
        text + &self.suffix
    }

    /// As in `b)`.
    pub fn last_only(&self, numbers: &[i64]) -> String {
        let numeral: NumeralStyle = self.level(numbers.len().saturating_sub(1)).1;
        let number: String = numeral.write(numbers.last().copied().unwrap_or(1));
        format!("{}{number}{}", self.levels[0].0, self.suffix)
    }

    fn level(&self, level: usize) -> &(String, NumeralStyle) {
        &self.levels[level.min(self.levels.len() - 1)]
    }
}
