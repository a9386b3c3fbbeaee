//! The ways in which formats count the items of a list.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NumeralStyle {
    Arabic,
    Letter,
    CapitalLetter,
    Roman,
    CapitalRoman,
}

const ROMAN_VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
const ROMAN_SIGNS: [&str; 13] = [
    "m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i",
];

impl NumeralStyle {
    /// The style whose first number is `first`, which is how LaTeX, HTML and Typst name one.
    pub fn starting_with(first: char) -> Option<Self> {
        Some(match first {
            '1' => Self::Arabic,
            'a' => Self::Letter,
            'A' => Self::CapitalLetter,
            'i' => Self::Roman,
            'I' => Self::CapitalRoman,
            _ => return None,
        })
    }

    /// `number` in this style, or in digits if the style cannot write it.
    pub fn write(self, number: i64) -> String {
        match (self, number) {
            (Self::Letter, 1..=26) => char::from(b'a' + number as u8 - 1).to_string(),
            (Self::Roman, 1..4000) => roman(number as usize),
            (Self::CapitalLetter, _) => Self::Letter.write(number).to_uppercase(),
            (Self::CapitalRoman, _) => Self::Roman.write(number).to_uppercase(),
            _ => number.to_string(),
        }
    }
}

fn roman(mut number: usize) -> String {
    let mut text: String = String::new();
    for (value, sign) in ROMAN_VALUES.into_iter().zip(ROMAN_SIGNS) {
        text += &sign.repeat(number / value);
        number %= value;
    }
    text
}

#[cfg(test)]
mod tests {
    use super::NumeralStyle;

    #[test]
    fn numbers_are_written_as_printed() {
        let written = |first, number| NumeralStyle::starting_with(first).unwrap().write(number);
        assert_eq!(
            [written('a', 2), written('A', 26), written('a', 27)],
            ["b", "Z", "27"]
        );
        assert_eq!(
            [written('i', 1949), written('I', 4), written('i', 0)],
            ["mcmxlix", "IV", "0"]
        );
    }
}
