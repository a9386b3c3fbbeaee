//! Grouping lines of rules into listings.
//!
//! Prose ends a listing. A blank line does not, unless what follows says the grammar over again.

use rustc_hash::FxHashSet;

use super::{Entry, Key, Listing, columns, entries_of, keys, lefts, lines_down, task_keys};
use crate::locate::rule::{Lead, ParsedLine, Shape};
use crate::locate::start::is_start_like;
use crate::locate::{Context, cues};

pub(in crate::locate) fn listings<'a>(
    lines: &'a [ParsedLine<'a>],
    context: &Context<'_>,
) -> Vec<Listing<'a>> {
    let task: FxHashSet<Key> = task_keys(context.task.filter(|_| context.conversion));
    let mut found: Vec<Listing<'a>> = Vec::new();
    for block in blocks(lines) {
        if let Some(columns) = columns::split(&block, &task) {
            found.extend(columns);
            continue;
        }
        match &possible_cuts(&block.entries, &task, context)[..] {
            [] => found.push(block),
            cuts => versions(block, cuts, &task, &mut found),
        }
    }
    found
}

fn is_heading(line: &ParsedLine<'_>) -> bool {
    let numbered_step = || {
        cues::STEP.is_in(line.text)
            && line.text.contains(|c: char| c.is_ascii_digit())
            && !line.text.contains(['>', '→'])
    };
    match line.shape {
        Shape::Prose | Shape::Sentence => true,
        Shape::Comment => {
            line.text.trim_start().starts_with("##")
                || cues::FINAL.is_in(line.text)
                || numbered_step()
        }
        _ => false,
    }
}

/// The runs of rules between stretches of prose.
fn blocks<'a>(lines: &'a [ParsedLine<'a>]) -> Vec<Listing<'a>> {
    let mut blocks: Vec<Listing<'a>> = Vec::new();
    let (mut heading, mut words): (&str, usize) = ("", 0);
    let (mut open, mut follows_aside): (bool, bool) = (false, false);
    for line in lines {
        if is_heading(line) {
            if let Some(block) = blocks.last_mut() {
                if block.trailer.is_empty() {
                    block.trailer = line.text;
                }
                follows_aside = follows_aside || cues::ASIDE.is_in(line.text);
            }

            (heading, words, open) = (line.text, words + cues::word_count(line.text), false);
        } else if line.holds_rules() {
            let previous: Option<&Entry<'_>> = blocks.last().and_then(|block| block.entries.last());
            open &= line.in_sentence || previous.is_none_or(|entry| !entry.line.in_sentence);
            if line.shape == Shape::Rules && (!open || line.lead != Lead::None) {
                let words_above: usize = words + cues::word_count(line.lead_text);
                blocks.push(Listing {
                    heading: format!("{heading} {}", line.lead_text),
                    words_above,
                    follows_aside: std::mem::take(&mut follows_aside)
                        || cues::ASIDE.is_in(line.lead_text),
                    ..Listing::default()
                });
                // Rules after a caption may only be quoted, so the next line starts afresh.
                (heading, words, open) = ("", 0, line.lead != Lead::Caption);
            }
            if let Some(block) = blocks.last_mut() {
                block.entries.extend(entries_of(line));
            }
        }
    }
    blocks
}

/// The entries at which a block might begin again: its paragraphs, or where a variable comes back.
fn possible_cuts(
    entries: &[Entry<'_>],
    task: &FxHashSet<Key>,
    context: &Context<'_>,
) -> Vec<usize> {
    let distance = |at: usize| lines_down(entries, at);
    let has_paragraphs: bool = (1..entries.len()).any(|at| distance(at) == 1);
    let task_ends: usize = entries
        .iter()
        .take_while(|entry| keys(&[**entry]).is_subset(task))
        .count();
    let mut seen: FxHashSet<&str> = FxHashSet::default();
    let mut cuts: Vec<usize> = Vec::new();
    for (at, entry) in entries.iter().enumerate() {
        let left: &str = &entry.statement.left;
        if at > 0 && distance(at) > 0 && entry.line.shape == Shape::Rules {
            let above: &Entry<'_> = &entries[at - 1];
            let has_bars = |entry: &Entry<'_>| entry.statement.alternatives.len() > 1;
            let comes_back: bool = seen.contains(left)
                && (above.statement.left != left || (has_bars(above) && has_bars(entry)));
            let new_start: bool = !seen.contains(left)
                && is_start_like(left, context)
                && entries
                    .get(at + 1)
                    .is_some_and(|next| seen.contains(next.statement.left.as_str()));
            if comes_back || new_start || (distance(at) > 1 && (has_paragraphs || at == task_ends))
            {
                cuts.push(at);
                seen.clear();
            }
        }
        seen.insert(left);
    }
    cuts
}

#[derive(PartialEq)]
enum Sequel {
    Continues,
    Unsure,
    Restates,
}

/// What a listing holds so far.
#[derive(Default)]
struct Summary<'a> {
    keys: FxHashSet<Key>,
    lefts: FxHashSet<&'a str>,
    /// The variables that have their alternatives on one line, and so are probably complete.
    barred: FxHashSet<&'a str>,
}

impl<'a> Summary<'a> {
    fn of(entries: &[Entry<'a>]) -> Self {
        let barred = entries
            .iter()
            .filter(|entry| entry.statement.alternatives.len() > 1);
        Self {
            keys: keys(entries),
            lefts: lefts(entries),
            barred: barred.map(|entry| entry.statement.left.as_str()).collect(),
        }
    }

    fn sequel(&self, next: &Self) -> Sequel {
        let shared: usize = next.lefts.intersection(&self.lefts).count();
        let repeated: usize = next.keys.intersection(&self.keys).count();
        let redefines: bool = next.barred.iter().any(|left| self.barred.contains(left));
        let covers: bool = 3 * shared >= 2 * self.lefts.len();
        if covers
            && ((repeated >= 2 && shared >= 2) || (redefines && (repeated >= 1 || shared >= 2)))
        {
            Sequel::Restates
        } else if redefines
            || (covers && shared >= 2 && repeated >= 1)
            || (repeated >= 2 && 3 * repeated >= next.keys.len())
        {
            Sequel::Unsure
        } else {
            Sequel::Continues
        }
    }
}

fn versions<'a>(
    block: Listing<'a>,
    cuts: &[usize],
    task: &FxHashSet<Key>,
    found: &mut Vec<Listing<'a>>,
) {
    let entries: &[Entry<'a>] = &block.entries;
    let mut current: Listing<'a> = Listing {
        entries: entries[..cuts[0]].to_vec(),
        heading: block.heading.clone(),
        trailer: "",
        ..block
    };
    let mut summary: Summary<'a> = Summary::of(&current.entries);
    for (number, &cut) in cuts.iter().enumerate() {
        let part: &[Entry<'a>] =
            &entries[cut..cuts.get(number + 1).copied().unwrap_or(entries.len())];
        let next: Summary<'a> = Summary::of(part);
        let sequel: Sequel = if summary.keys == *task {
            Sequel::Restates
        } else {
            summary.sequel(&next)
        };
        if sequel == Sequel::Restates {
            found.push(std::mem::take(&mut current));
            summary = Summary::default();
        } else if sequel == Sequel::Unsure {
            current.unsure_from = Some(current.entries.len());
        }
        current.entries.extend(part);
        summary.keys.extend(next.keys);
        summary.lefts.extend(next.lefts);
        summary.barred.extend(next.barred);
    }
    found.push(Listing {
        trailer: block.trailer,
        ..current
    });
}
