//! Brightspace: `USER-ASSIGNMENT - NAME - TIME`, then `/FILE` or ` - FILE`. Some sites write `_`
//! for ` - `, leave out the space before a dash, or add a student number.

use std::collections::HashSet;

use super::label::{FileLabel, split_top};
use crate::lms::is_digits;
use crate::lms::owner::{Ownership, Submitter};

const MONTHS: [&str; 12] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
];

/// The first number is taken for the user only while the second is the same throughout, as an
/// assignment's is. Otherwise both together are the id, so that two students are never merged.
pub(super) fn labels(paths: &[&str]) -> Vec<Option<FileLabel>> {
    let mut labels: Vec<Option<FileLabel>> = paths.iter().map(|path| label(path)).collect();
    let second_numbers: HashSet<&str> = labels
        .iter()
        .flatten()
        .filter_map(|label| Some(label.id.split_once('-')?.1))
        .collect();
    if second_numbers.len() == 1 {
        for label in labels.iter_mut().flatten() {
            label
                .id
                .truncate(label.id.find('-').unwrap_or(label.id.len()));
        }
    }
    labels
}

/// A label whose id is both numbers.
fn label(path: &str) -> Option<FileLabel> {
    let (top, below): (&str, &str) = split_top(path);
    let numbers: &str = top[..top.find([' ', '_'])?].trim_end_matches('-');
    let rest: &str = &top[numbers.len()..];
    let (user, assignment): (&str, &str) = numbers.split_once('-')?;
    if !is_digits(user) || !is_digits(assignment) {
        return None;
    }
    let separator: &str = if rest.starts_with('_') { "_" } else { "- " };
    let pieces: Vec<&str> = rest
        .trim_start()
        .strip_prefix(separator)?
        .split(separator)
        .collect();
    let time_at: usize = (1..pieces.len()).find(|&at| looks_like_time(pieces[at]))?;
    let (student_numbers, names): (Vec<&str>, Vec<&str>) = (pieces[..time_at].iter())
        .map(|piece| piece.trim())
        .partition(|piece| !piece.contains(' ') && piece.contains(char::is_numeric));
    let name: String = names.join(" ");
    let submitter = |&number: &&str| Submitter {
        name: name.clone(),
        number: number.to_owned(),
        email: String::new(),
    };
    let file: String = pieces[time_at + 1..].join(separator) + below;
    Some(FileLabel {
        id: numbers.to_owned(),
        owner: student_numbers.first().map_or(Ownership::Id, |number| {
            Ownership::Submitters(vec![submitter(number)])
        }),
        name,
        time: sortable_time(pieces[time_at]),
        file: file.trim_start_matches('/').to_owned(),
        ..FileLabel::default()
    })
}

fn time_words(text: &str) -> Vec<&str> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect()
}

/// True of a date with a time in any language.
fn looks_like_time(text: &str) -> bool {
    let words: Vec<&str> = time_words(text);
    let is_year = |word: &&str| word.len() == 4 && word.starts_with("20") && is_digits(word);
    words.len() >= 4 && words.iter().any(is_year)
}

/// Reads `Nov 4, 2025 905 PM`, `4 November 2025 21.05` and `2025-11-04 2105`. Other times give no
/// order, and then all of a student's attempts must agree.
fn sortable_time(text: &str) -> Option<String> {
    let text: String = text.to_lowercase();
    let words: Vec<&str> = time_words(&text);
    let [first, second, third, ref clock @ ..] = words[..] else {
        return None;
    };
    let named = |month: &str| {
        MONTHS
            .iter()
            .position(|name| month.starts_with(name))
            .map(|at| at + 1)
    };
    let (year, month, day): (&str, usize, &str) = match (is_digits(first), first.len()) {
        (true, 4) => (first, second.parse().ok()?, third),
        (true, _) => (third, named(second)?, first),
        (false, _) => (third, named(first)?, second),
    };
    let clock: String = clock.concat();
    let (digits, half): (&str, &str) = clock.split_at(
        clock
            .find(|letter: char| !letter.is_ascii_digit())
            .unwrap_or(clock.len()),
    );
    let (day, year, clock): (u8, u16, u16) = (
        day.parse().ok()?,
        year.parse().ok()?,
        digits
            .parse()
            .ok()
            .filter(|_| matches!(digits.len(), 3 | 4))?,
    );
    let hour: u16 = match half {
        "" => clock / 100,
        "am" => clock / 100 % 12,
        "pm" => clock / 100 % 12 + 12,
        _ => return None,
    };
    Some(format!(
        "{year}-{month:02}-{day:02} {hour:02}:{:02}",
        clock % 100
    ))
}

#[cfg(test)]
mod tests {
    use super::super::tests::fields;
    use super::*;
    use crate::lms::Lms;

    #[test]
    fn every_form_is_read() {
        for (path, expected) in [
            (
                "71-9 - Mira Pike - Nov 4, 2025 905 AM/a.txt",
                "71|Mira Pike|2025-11-04 09:05|a.txt",
            ),
            (
                "71-9 - Mira Pike - Nov 4, 2025 1205 AM - a - b.txt",
                "71|Mira Pike|2025-11-04 00:05|a - b.txt",
            ),
            (
                "71-9_N0042_Mira Pike_Nov 4, 2025 1205 PM_a_b.txt",
                "71|Mira Pike|2025-11-04 12:05|a_b.txt",
            ),
            (
                "71-9 - Mira Pike - 4 November 2025 2105/a.txt",
                "71|Mira Pike|2025-11-04 21:05|a.txt",
            ),
            (
                "71-9 - Mira Pike - 4 août 2025 21 h 05/a.txt",
                "71|Mira Pike||a.txt",
            ),
            (
                "71-9 - N0042 - Mira Lo-Pike- Nov 4, 2025 905 AM - a- b.txt",
                "71|Mira Lo-Pike|2025-11-04 09:05|a- b.txt",
            ),
            (
                "71-9- Mira Pike- 4 Nov 2025 9.05PM/a.txt",
                "71|Mira Pike|2025-11-04 21:05|a.txt",
            ),
            (
                "71-9 - Mira Pike - 2025-11-04 2105 - a.txt",
                "71|Mira Pike|2025-11-04 21:05|a.txt",
            ),
        ] {
            assert_eq!(fields(Lms::Brightspace, path), expected);
        }
    }

    #[test]
    fn swapped_numbers_merge_nobody() {
        let found = labels(&[
            "9-71 - Mira Pike - Nov 4, 2025 905 AM/a.txt",
            "9-72 - Mira Pike - Nov 4, 2025 905 AM/a.txt",
        ]);
        let ids: Vec<&str> = found.iter().flatten().map(|label| &*label.id).collect();
        assert_eq!(ids, ["9-71", "9-72"]);
    }
}
