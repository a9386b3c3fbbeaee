//! Infers headings, bold leads and the items of lists from size, weight and indentation.

use super::label::{Counting, counting, first_word, leading_label};
use super::printed::{Printed, PrintedPage, body_size};
use crate::document::Block;
use crate::document::prominence::{LOWEST_LEVEL, bold_lead, is_title, level_by_size};
use crate::grammar::signs::find_arrow;

/// Ems within which two items are indented alike.
const ALIGNED: f32 = 0.75;

/// A list whose next item may yet come.
struct OpenList {
    counting: Counting,
    /// Where its last number started, and the text after that.
    label: f32,
    text: f32,
}

/// What is known of the line before.
#[derive(Clone, Copy, Default)]
struct Before {
    /// It fills its column, and this line follows at once.
    wraps: bool,
    /// It ends in the middle of a rule.
    is_unfinished: bool,
    /// It is of the same size, and this line goes on with its sentence.
    leads_on: bool,
    size: f32,
    is_bold: bool,
}

pub(super) fn find_blocks(pages: &mut [PrintedPage]) {
    let body: f32 = body_size(pages);
    let total = |part: fn(&Printed) -> usize| -> usize {
        pages.iter().flat_map(|it| &it.lines).map(part).sum()
    };
    let is_all_bold: bool = 4 * total(|it| it.bold.len()) > 3 * total(|it| it.text.len());
    // A lone `B.` is somebody's initial.
    let has_initial_only: bool = total(|it| usize::from(starts_with_capital_label(it))) < 2;
    let mut lists: Vec<OpenList> = Vec::new();
    for page in pages {
        let befores: Vec<Before> = befores(&page.lines);
        for (line, before) in page.lines.iter_mut().zip(befores).filter(|it| !it.0.is_row) {
            if is_all_bold {
                line.bold.clear();
            }
            if let Some(level) = heading_level(line, body) {
                lists.clear();
                if !(before.leads_on || before.wraps && before.size == line.usual_size) {
                    let number: Option<String> = take_section_number(line);
                    line.opens.push(Block::Heading { level, number });
                }
            } else if (has_initial_only && starts_with_capital_label(line)
                || !open_items(line, before, &mut lists))
                && !(before.wraps && (before.is_bold || !has_digit(&line.bold)))
            {
                line.opens.extend(bold_lead(&line.bold, &line.text));
            }
        }
    }
}

fn starts_with_capital_label(line: &Printed) -> bool {
    line.text.starts_with(char::is_uppercase) && leading_label(&line.text).is_some()
}

fn has_digit(text: &str) -> bool {
    text.contains(|it: char| it.is_ascii_digit())
}

fn befores(lines: &[Printed]) -> Vec<Before> {
    let mut befores: Vec<Before> = Vec::new();
    for zone in lines.chunk_by(|a, b| a.zone == b.zone) {
        let edge: f32 = zone.iter().map(|it| it.right).fold(f32::MIN, f32::max);
        befores.push(Before::default());
        befores.extend(zone.windows(2).map(|pair| {
            let (last, line): (&Printed, &Printed) = (&pair[0], &pair[1]);
            let is_full: bool =
                last.right > edge - 2.0 * last.size && last.right - last.left > 15.0 * last.size;
            let is_ended: bool =
                last.text.ends_with(['.', ':', '?', '!']) || find_arrow(&last.text).is_some();
            Before {
                wraps: is_full && !is_ended && last.y - line.y < 1.35 * line.size,
                is_unfinished: last.text.ends_with(['|', '→']),
                leads_on: last.usual_size == line.usual_size
                    && !line.is_apart_from(last)
                    && line.text.starts_with(char::is_lowercase),
                size: last.usual_size,
                is_bold: last.bold == last.text,
            }
        }));
    }
    befores
}

fn heading_level(line: &Printed, body: f32) -> Option<u8> {
    let (number, title): (&str, &str) = first_word(&line.text);
    // LaTeX's third level differs from a bold line only by its number.
    let is_subsection: bool = line.bold == line.text
        && !title.is_empty()
        && matches!(counting(number), Some(Counting::Digits(2..)));
    let level: Option<u8> = level_by_size(line.usual_size / body, !line.bold.is_empty());
    level
        .or(is_subsection.then_some(LOWEST_LEVEL))
        .filter(|_| is_title(&line.text))
}

fn take_section_number(line: &mut Printed) -> Option<String> {
    let (number, title): (&str, &str) = first_word(&line.text);
    let is_number: bool = matches!(
        counting(number.trim_end_matches('.')),
        Some(Counting::Digits(_))
    );
    (is_number && !title.is_empty()).then(|| take_first_word(line))
}

fn take_first_word(line: &mut Printed) -> String {
    let (word, rest): (&str, &str) = first_word(&line.text);
    let word: String = word.to_owned();
    line.text = rest.to_owned();
    word
}

/// Moves the numbers that open `line` into blocks, and says whether it had any.
fn open_items(line: &mut Printed, before: Before, lists: &mut Vec<OpenList>) -> bool {
    let (left, reach): (f32, f32) = (
        line.indents.first().copied().unwrap_or_default(),
        ALIGNED * line.size,
    );
    // A number that is as bold as the words after it was typed with them.
    let is_typed: bool = !first_word(&line.bold).1.is_empty();
    let hangs: bool = lists
        .iter()
        .any(|it| (it.label - left).abs() < reach && it.text > left + reach);
    if !is_typed && !before.is_unfinished && (!before.wraps || hangs || line.is_boxed) {
        for word in 0..2 {
            let boxed = || {
                counting(first_word(&line.text).0)
                    .filter(|it| line.is_boxed && word == 0 && matches!(it, Counting::Digits(_)))
            };
            let Some(counting) = leading_label(&line.text).or_else(boxed) else {
                break;
            };
            let label: f32 = line.indents.get(word).copied().unwrap_or(left);
            let text: f32 = line
                .indents
                .get(word + 1)
                .copied()
                .unwrap_or(label + 1.5 * line.size);
            let depth: u8 = enter(
                lists,
                OpenList {
                    counting,
                    label,
                    text,
                },
                reach,
            );
            let number: Option<String> =
                Some(take_first_word(line)).filter(|_| counting != Counting::Bullets);
            line.opens.push(Block::Item { depth, number });
        }
    }
    if line.opens.is_empty() {
        // Text further left ends a list, but the outermost goes on: its items may be whole problems.
        let kept: usize = lists
            .iter()
            .take_while(|it| it.label < left + reach)
            .count();
        lists.truncate(kept.max(1));
    }
    !line.opens.is_empty()
}

/// Finds the list that `item` belongs to, or opens one, and gives its depth.
fn enter(lists: &mut Vec<OpenList>, item: OpenList, reach: f32) -> u8 {
    let is_level = |list: &OpenList| {
        (list.text - item.text).abs() < reach || (list.label - item.label).abs() < reach
    };
    // `i.` may follow `h.`.
    let counts_alike = |list: &OpenList| {
        list.counting == item.counting
            || (list.counting == Counting::Letters
                && item.counting == Counting::Roman
                && (list.label - item.label).abs() < 0.4 * reach)
    };
    let own: Option<usize> = lists
        .iter()
        .rposition(|it| is_level(it) && counts_alike(it));
    let outer: usize = lists
        .iter()
        .take_while(|it| it.text < item.text || is_level(it))
        .count();
    lists.truncate(own.unwrap_or(outer).min(usize::from(u8::MAX) - 1));
    lists.push(item);
    lists.len() as u8
}
