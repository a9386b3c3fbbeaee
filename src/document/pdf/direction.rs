//! Hebrew and Arabic are painted from left to right, which is backwards.

use crate::grammar::signs::holds_arrow;

pub(super) fn is_right_to_left(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{6FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}')
        && !character.is_numeric()
}

/// `painted` in the order of reading. A rule keeps its place in the line.
pub(super) fn in_reading_order(painted: &str) -> String {
    let is_backwards = |word: &str| word.contains(is_right_to_left);
    let is_rule: bool = holds_arrow(painted);
    let turn_stretch = |words: &[&str]| -> String {
        let text: String = words.join(" ");
        match is_backwards(&text) {
            true => turn_round(&text),
            false if is_rule => text,
            false => {
                let rest: &str = text.trim_start_matches(['.', ':', ',', '?']);
                format!("{rest}{}", &text[..text.len() - rest.len()])
            }
        }
    };
    let turn_cell = |cell: &str| -> String {
        let words: Vec<&str> = cell.split(' ').collect();
        let stretches = words.chunk_by(|a, b| is_backwards(a) == is_backwards(b));
        let mut stretches: Vec<String> = stretches.map(turn_stretch).collect();
        if !is_rule {
            stretches.reverse();
        }
        stretches.join(" ")
    };
    let cells = painted.split('\t').map(|cell| match is_backwards(cell) {
        true => turn_cell(cell),
        false => cell.to_owned(),
    });
    cells.collect::<Vec<String>>().join("\t")
}

/// Reverses `text`, but for the numbers and Latin names in it.
fn turn_round(text: &str) -> String {
    let is_forwards = |it: &char| it.is_ascii_alphanumeric() || "_^{}".contains(*it);
    let mirrored = |it: char| match it {
        '(' => ')',
        ')' => '(',
        _ => it,
    };
    let characters: Vec<char> = text.chars().map(mirrored).collect();
    let pieces = characters.chunk_by(|a, b| is_forwards(a) && is_forwards(b));
    pieces.rev().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::in_reading_order;

    #[test]
    fn words_turn_round_and_rules_do_not() {
        assert_eq!(in_reading_order(":12 הלאש"), "שאלה 12:");
        assert_eq!(in_reading_order("S_{0}-ל (בלש)"), "(שלב) ל-S_{0}");
        assert_eq!(in_reading_order("S → a | b שדח ללכ"), "S → a | b כלל חדש");
    }
}
