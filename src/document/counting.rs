//! How word processors number the items of lists.

use super::numeral::NumeralStyle;

/// Levels of one list. Word has nine, and OpenDocument ten.
pub(super) const LIST_LEVELS: usize = 10;

/// How one level of a list is numbered.
#[derive(Clone)]
pub(super) struct ListLevel {
    pub start: i64,
    pub numeral: NumeralStyle,
    /// `%1` stands for the number of the first level, as in `%1.%2)`. A bullet has no pattern.
    pub pattern: Option<String>,
}

impl Default for ListLevel {
    fn default() -> Self {
        Self {
            start: 1,
            numeral: NumeralStyle::Arabic,
            pattern: None,
        }
    }
}

pub(super) type ListLevels = [ListLevel; LIST_LEVELS];

/// The last number at each level of a list.
#[derive(Clone, Copy, Default)]
pub(super) struct ListCount([Option<i64>; LIST_LEVELS]);

impl ListCount {
    /// Makes `number` the next at `level`, which counts from 0.
    pub fn restart(&mut self, level: usize, number: i64) {
        self.0[level] = Some(number.saturating_sub(1));
    }

    /// Counts an item at `level`, and gives its number as it is printed.
    pub fn next(&mut self, levels: &ListLevels, level: usize) -> Option<String> {
        self.0[level] = self.0[level].map(|it| it.saturating_add(1));
        self.0[level + 1..].fill(None);
        let mut printed: String = levels[level].pattern.clone()?;
        for (at, own) in levels.iter().enumerate().take(level + 1).rev() {
            let number: i64 = *self.0[at].get_or_insert(own.start);
            printed = printed.replace(&format!("%{}", at + 1), &own.numeral.write(number));
        }
        Some(printed.trim().to_owned()).filter(|it| !it.is_empty())
    }
}
