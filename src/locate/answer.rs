//! Reading a whole document: its answer, the other ways to read it, and the working before it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::choice::{Chooser, Explored, explore};
pub(crate) use super::interpret::Place;
use super::interpret::{Draft, Scope, interpret};
use super::listing::{self, Entry, Listing, Selection, Selector};
use super::rule::{ParsedLine, Shape, parse_lines};
use super::start::{self, Declaration};
use super::{Cause, Doubt};
use super::{Context, InputError, marked};
use crate::document::Document;
use crate::document::typing;
use crate::grammar::Grammar;
use crate::grammar::signs::spells_empty_word;
use crate::limits;

/// Names from other listings that help to cut up an undefined one.
const MOST_NAMES: usize = 200;

/// All the readings of one answer together go through about this much text.
const READ_BYTES: usize = 400_000;

/// One way to read the answer.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub grammar: Grammar,
    /// One for each rule.
    pub places: Vec<Place>,
    /// How many of the answer's listings come before it.
    pub earlier: usize,
    /// What it takes to be so where other readings do not, as clauses.
    pub picks: Vec<String>,
    /// What every reading takes to be so, as sentences.
    pub assumptions: Vec<String>,
    /// Why a wrong-looking answer might not be the student's fault, as clauses.
    pub doubts: Vec<Doubt>,
    /// Why it cannot be graded at all.
    pub problems: Vec<InputError>,
}

impl Reading {
    pub fn first_line(&self) -> usize {
        self.places
            .iter()
            .map(|place| place.line)
            .min()
            .unwrap_or(1)
    }
}

/// A version of the grammar along the way.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub line: usize,
    pub grammar: Grammar,
}

#[derive(Debug)]
pub(crate) struct Answer {
    pub reading: Reading,
    /// Readings that are as plausible.
    pub rivals: Vec<Reading>,
    /// Readings that are unlikely, and matter only if they would make a wrong answer right.
    pub long_shots: Vec<Reading>,
    /// Every listing in order, if there are several.
    pub listings: Vec<Stage>,
}

/// Undoes typing habits. Places refer to the lines as they are afterwards.
pub(crate) fn tidy(document: &mut Document) {
    document
        .lines
        .iter_mut()
        .for_each(|line| line.text = typing::fold(&line.text));
}

/// Fails with every problem of the document if it has no listing at all.
pub(crate) fn read(document: &Document, context: &Context<'_>) -> Result<Answer, Vec<InputError>> {
    let mut answer: Answer = match &document.productions {
        Some(productions) => {
            let reading: Reading = marked::read(productions, &document.lines, context)
                .map_err(|problem| vec![problem])?;
            Answer {
                reading,
                rivals: Vec::new(),
                long_shots: Vec::new(),
                listings: Vec::new(),
            }
        }
        None => written_answer(document, context)?,
    };
    for reading in [&mut answer.reading].into_iter().chain(&mut answer.rivals) {
        reading
            .assumptions
            .splice(..0, document.assumptions.iter().cloned());
        reading
            .doubts
            .extend(document.omissions.iter().map(|it| Doubt {
                line: None,
                cause: Cause::Omitted(it.what.clone()),
            }));
    }
    Ok(answer)
}

fn written_answer(document: &Document, context: &Context<'_>) -> Result<Answer, Vec<InputError>> {
    let lines: Vec<ParsedLine<'_>> =
        parse_lines(&document.lines, context).map_err(|problem| vec![problem])?;
    let listings: Vec<Listing<'_>> = listing::listings(&lines, context);
    if listings.is_empty() {
        return Err(why_no_listing(&lines));
    }
    if listings.len() > limits::LISTINGS {
        return Err(vec![InputError::past_limit(limits::LISTINGS, "listings")]);
    }
    let reader: Reader<'_> = Reader {
        scope: scope(&listings, context, document.from_glyphs),
        declarations: start::declarations(&lines),
        lines: &lines,
        listings: &listings,
    };
    let sketches: Vec<Draft> = listings
        .iter()
        .filter(|_| listings.len() > 1)
        .map(|listing| reader.sketch(&listing.entries))
        .collect();
    let selector: Selector<'_> = Selector::new(&listings, &sketches, context);
    let size: usize = lines
        .iter()
        .map(|line| {
            if line.statements.is_empty() {
                1
            } else {
                line.text.len() + 8
            }
        })
        .sum();
    let most: usize = (READ_BYTES / size).clamp(2, limits::READINGS);
    let mut explored: Explored<Reading> = explore(most, |chooser| {
        reader.reading(selector.select(chooser), chooser)
    });
    if !explored.complete {
        let example: &str = explored.first.picks.first().map_or("", String::as_str);
        let cause: String = format!(
            "the answer passes the limit of {most} possible readings; one doubt is whether {example}"
        );
        explored.first.problems.push(InputError::general(cause));
    }
    let stages: Vec<Stage> = listings
        .iter()
        .zip(&sketches)
        .map(|(listing, sketch)| Stage {
            line: listing.first_line(),
            grammar: sketch.grammar.clone(),
        })
        .collect();
    Ok(Answer {
        reading: explored.first,
        rivals: explored.rivals,
        long_shots: explored.long_shots,
        listings: stages,
    })
}

fn scope<'a>(listings: &[Listing<'a>], context: &Context<'a>, from_glyphs: bool) -> Scope<'a> {
    let statements = || {
        listings
            .iter()
            .rev()
            .flat_map(|listing| &listing.entries)
            .map(|entry| entry.statement)
    };
    let mut seen: FxHashSet<&str> = FxHashSet::default();
    let names = statements()
        .map(|statement| statement.left.as_str())
        .filter(|name| listings.len() > 1 && seen.insert(name));
    let mut chunks = statements()
        .flat_map(|statement| &statement.alternatives)
        .flat_map(|alternative| &alternative.chunks);
    Scope {
        context: *context,
        names: names.take(MOST_NAMES).collect(),
        spells_empty_word: chunks.any(|chunk| spells_empty_word(&chunk.text)),
        strict: false,
        from_glyphs,
    }
}

fn why_no_listing(lines: &[ParsedLine<'_>]) -> Vec<InputError> {
    let cause: &str = if lines.iter().all(|line| line.text.trim().is_empty()) {
        "there is no text to read"
    } else if lines.iter().any(|line| line.shape == Shape::Sentence) {
        "rules stand only inside sentences, so no listing of the grammar was found"
    } else {
        "no grammar rules were found"
    };
    let problems = lines.iter().filter_map(|line| match &line.shape {
        Shape::Broken(cause) | Shape::NearMiss(cause) => Some(InputError::at(line.number, cause)),
        _ => None,
    });
    [InputError::general(cause)]
        .into_iter()
        .chain(problems)
        .collect()
}

struct Reader<'a> {
    lines: &'a [ParsedLine<'a>],
    listings: &'a [Listing<'a>],
    declarations: Vec<Declaration>,
    scope: Scope<'a>,
}

impl<'a> Reader<'a> {
    /// The likeliest reading of some entries.
    fn sketch(&self, entries: &[Entry<'_>]) -> Draft {
        let mut chooser: Chooser = Chooser::default();
        let mut draft: Draft = interpret(entries, &self.scope, &mut chooser);
        start::choose(
            &mut draft.grammar,
            &self.declarations,
            &(entries[0].line.index..entries[0].line.index),
            &self.scope.context,
            &mut chooser,
        );
        draft
    }

    fn reading(&self, mut selection: Selection<'a>, chooser: &mut Chooser) -> Reading {
        let neighbours = listing::weigh_neighbours(
            &mut selection,
            self.lines,
            |entries| self.sketch(entries).grammar,
            chooser,
        );
        let mut draft: Draft = interpret(&selection.entries, &self.scope, chooser);
        draft.forget(&selection.superseded);
        let before: Option<&Entry<'_>> = self.listings[..selection.earlier]
            .last()
            .and_then(|listing| listing.entries.last());
        let local: Range<usize> = before.map_or(0, |entry| entry.line.index + 1)..self.lines.len();
        let start_note: Option<String> = start::choose(
            &mut draft.grammar,
            &self.declarations,
            &local,
            &self.scope.context,
            chooser,
        );
        if draft.grammar.rules.is_empty() && draft.problems.is_empty() {
            draft.problems.push(InputError::general(format!(
                "no right side on {} could be read",
                listing::line_range(&selection.entries)
            )));
        }
        let mut assumptions: Vec<String> = Vec::new();
        if self.listings.len() > 1 {
            assumptions.push(format!(
                "The file has {} listings; the answer was taken from {}.",
                self.listings.len(),
                listing::line_range(&selection.entries)
            ));
        }
        assumptions.extend(
            selection
                .assumptions
                .into_iter()
                .chain(draft.assumptions)
                .chain(start_note),
        );
        assumptions.extend(unread_note(&listing::unread_lines(
            self.lines,
            &selection.entries,
        )));
        Reading {
            grammar: draft.grammar,
            places: draft.places,
            earlier: selection.earlier,
            picks: std::mem::take(&mut chooser.picks),
            assumptions,
            doubts: [draft.doubts, neighbours.doubts]
                .concat()
                .into_iter()
                .map(|it| Doubt {
                    line: None,
                    cause: Cause::Other(it),
                })
                .collect(),
            problems: [neighbours.problems, draft.problems].concat(),
        }
    }
}

fn unread_note(numbers: &[usize]) -> Option<String> {
    const MOST_SHOWN: usize = 8;
    let mut shown: String = numbers
        .iter()
        .take(MOST_SHOWN)
        .map(usize::to_string)
        .collect::<Vec<String>>()
        .join(", ");
    if numbers.len() > MOST_SHOWN {
        shown += &format!(" and {} more", numbers.len() - MOST_SHOWN);
    }
    let lines: &str = if numbers.len() == 1 { "line" } else { "lines" };
    (!numbers.is_empty())
        .then(|| format!("Rule-like text outside the listings ({lines} {shown}) was not counted."))
}
