//! Finding the answers to all the problems of a sheet in one file.
//!
//! Where the labels part the file and the parts bear that out, each is read by itself. The other
//! problems look through the whole file, and [`super::matching`] settles their claims.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::choose::Found;
use super::evidence::{RIVAL, Ranking, Scales};
use super::find::{choose_in, read_sections, surveying};
use super::listing::{Key, grammar_keys};
use super::matching::{Claim, Prospects, overlap, prospects};
use super::outline::{Label, Node, Outline};
use super::problem::{Problem, Siblings};
use super::reader::title;
use super::reading::{Answer, Location};
use crate::document::Document;
use crate::doubt::{Cause, Doubt, Lines};
use crate::notation::Context;
use crate::notation::line::{ParsedLine, parse_lines};

/// Sections that one problem may claim.
const MOST_CLAIMS: usize = 4;

/// What was looked for, or why it was not found.
type Attempted<T> = Result<T, Vec<Doubt>>;

/// One problem of a sheet.
pub(crate) struct Sought<'a> {
    /// What the results call it.
    pub name: &'a str,
    pub label: Option<&'a Label>,
    /// None if its answer is no grammar.
    pub problem: Option<Problem<'a>>,
    pub is_named_by_file: bool,
    pub scales: &'a Scales,
}

/// What a file has for one problem.
pub(crate) struct Located {
    /// None if the answer is no grammar.
    pub answer: Option<Attempted<Answer>>,
    /// The part of the file that stands under its label.
    pub part: Option<Location>,
    /// The indices of the lines that a person would look at.
    pub lines: Range<usize>,
}

/// One for each of `sought`. No section answers two of them.
pub(crate) fn read_sheet(document: &Document, sought: &[Sought<'_>]) -> Vec<Located> {
    let Partition {
        own,
        all,
        is_sure,
        is_all,
    } = Partition::of(document, sought);
    let mut settled: Vec<Option<(Answer, Range<usize>)>> = (sought.iter().zip(&own))
        .map(|(it, part)| read_part(document, it, part.as_ref().filter(|_| is_all)?))
        .collect();
    // The numbers of one conversion's steps look like labels too.
    let is_parted: bool = is_sure || settled.iter().flatten().count() > 1;
    settled
        .iter_mut()
        .for_each(|it| drop(it.take_if(|_| !is_parted)));
    let parts: Vec<Range<usize>> = if is_parted { all } else { Vec::new() };
    let taken: Vec<Range<usize>> = settled.iter().flatten().map(|it| it.1.clone()).collect();
    let tasks: Vec<FxHashSet<Key>> = (sought.iter().filter_map(|it| it.problem))
        .filter_map(|it| {
            it.context
                .task
                .filter(|_| it.context.form.is_conversion())
                .map(grammar_keys)
        })
        .collect();
    let among_others = |at: usize| {
        Some(Problem {
            siblings: Some(Siblings {
                parts: &parts,
                taken: &taken,
                tasks: &tasks,
                written: sought.iter().filter(|it| it.problem.is_some()).count() - tasks.len(),
            }),
            is_all_labelled: sought[at].is_named_by_file,
            ..sought[at].problem.filter(|_| settled[at].is_none())?
        })
    };
    let open: Vec<Option<Problem<'_>>> = (0..sought.len()).map(among_others).collect();
    let mut answers: Vec<Option<Attempted<Answer>>> = read_open(document, sought, &open);
    for (answer, settled) in answers.iter_mut().zip(settled) {
        *answer = settled.map(|it| Ok(it.0)).or(answer.take());
    }
    // A drawing under another problem's number is no sign of this one's answer.
    for (answer, part) in answers.iter_mut().zip(&own) {
        let is_elsewhere = |line: usize| {
            let spans = |it: &Range<usize>| {
                (document.lines[it.start].number..=document.lines[it.end - 1].number)
                    .contains(&line)
            };
            parts.iter().any(spans) && !part.as_ref().is_some_and(spans)
        };
        if let Some(Err(doubts)) = answer {
            doubts.retain(|it| {
                !matches!(it.cause, Cause::Omitted(_)) || !it.line.is_some_and(is_elsewhere)
            });
        }
    }
    let located = |(answer, part): (Option<Attempted<Answer>>, Option<Range<usize>>)| Located {
        lines: match (&answer, &part) {
            (Some(Ok(answer)), _) if answer.rivals.is_empty() => answer.section.clone(),
            (None, Some(part)) if is_parted => part.clone(),
            _ => 0..document.lines.len(),
        },
        part: part
            .filter(|_| is_parted)
            .map(|part| location(document, &part)),
        answer,
    };
    answers.into_iter().zip(own).map(located).collect()
}

fn location(document: &Document, part: &Range<usize>) -> Location {
    let lines = &document.lines[part.clone()];
    let filled = lines[1..]
        .iter()
        .filter(|line| !line.text.trim().is_empty());
    Location {
        title: title(&lines[0]),
        lines: Lines::spanning(filled.chain(&lines[..1]).map(|line| line.number)),
        page: lines[0].page,
    }
}

/// How the labels part a file.
struct Partition {
    /// For each problem, the lines under its label, if that stands once and in no other's part.
    own: Vec<Option<Range<usize>>>,
    /// Those, and the parts with like numbers that the rubric leaves out.
    all: Vec<Range<usize>>,
    /// They are all headed as problems.
    is_sure: bool,
    /// From the first of them on, they hold all the rules.
    is_all: bool,
}

impl Partition {
    fn of(document: &Document, sought: &[Sought<'_>]) -> Self {
        let context: Context<'_> = (sought.iter().find_map(|it| it.problem))
            .map(|it| it.context)
            .unwrap_or_default();
        let lines: Vec<ParsedLine<'_>> = parse_lines(&document.lines, &context).unwrap_or_default();
        let outline = Outline::of(&lines);
        let only = |it: &Sought<'_>| match outline.labelled(it.label?, &lines)[..] {
            [only] if !only.lines.is_empty() => Some(only),
            _ => None,
        };
        let found: Vec<Option<&Node>> = sought.iter().map(only).collect();
        let is_apart = |node: &&Node| {
            found
                .iter()
                .flatten()
                .filter(|it| it.holds(&node.lines))
                .count()
                == 1
        };
        let nodes: Vec<Option<&Node>> = found.iter().map(|node| node.filter(is_apart)).collect();
        let parts = || nodes.iter().flatten();
        let first: usize = parts().map(|node| node.lines.start).min().unwrap_or(0);
        let is_unnamed = |node: &&Node| {
            !node.lines.is_empty()
                && found
                    .iter()
                    .flatten()
                    .all(|it| !overlap(&it.lines, &node.lines))
        };
        let unnamed = parts()
            .flat_map(|node| outline.peers(node))
            .filter(is_unnamed);
        let mut all: Vec<Range<usize>> = parts()
            .copied()
            .chain(unnamed)
            .map(|node| node.lines.clone())
            .collect();
        all.sort_by_key(|part| part.start);
        all.dedup();
        let is_in_part = |line: &ParsedLine<'_>| {
            let before: usize = all.partition_point(|part| part.start <= line.index);
            all[..before]
                .last()
                .is_some_and(|part| part.contains(&line.index))
        };
        Self {
            is_sure: parts().all(|node| node.is_problem()),
            is_all: lines[first..]
                .iter()
                .filter(|line| line.holds_rules())
                .all(is_in_part),
            own: nodes
                .iter()
                .map(|node| Some((*node)?.lines.clone()))
                .collect(),
            all,
        }
    }
}

/// The answer in a problem's own part, and the lines of its work, if that is kin to the task.
fn read_part(
    document: &Document,
    sought: &Sought<'_>,
    part: &Range<usize>,
) -> Option<(Answer, Range<usize>)> {
    let problem = Problem {
        label: None,
        siblings: Some(Siblings::default()),
        is_all_labelled: true,
        ..sought.problem?
    };
    let read = surveying(document, part, &problem, |survey| {
        let sections: Ranking<Found> = choose_in(document, part, survey, sought.scales)?;
        let best: &Found = &sections.answers()[0].0;
        let read = || {
            read_sections(
                document,
                &problem,
                &sections,
                Some((part, survey)),
                sought.scales,
            )
        };
        Ok(best
            .is_kin
            .then(read)
            .and_then(Result::ok)
            .map(|answer| (answer, best.work.clone())))
    });
    read.ok().flatten()
}

/// The answers to the `open` problems, which may stand anywhere.
fn read_open(
    document: &Document,
    sought: &[Sought<'_>],
    open: &[Option<Problem<'_>>],
) -> Vec<Option<Attempted<Answer>>> {
    let whole: Range<usize> = 0..document.lines.len();
    let choose = |(problem, it): (&Option<Problem<'_>>, &Sought<'_>)| {
        let sections = surveying(document, &whole, problem.as_ref()?, |survey| {
            choose_in(document, &whole, survey, it.scales)
        });
        Some(sections.map(|it| it.into_answers().take(MOST_CLAIMS).collect()))
    };
    let wanted: Vec<Option<Attempted<Vec<Found>>>> = open.iter().zip(sought).map(choose).collect();
    let claim = |it: &Found| Claim {
        work: it.work.clone(),
        weight: it.weight,
    };
    let claims: Vec<Vec<Claim>> = (wanted.iter())
        .map(|own| own.iter().flatten().flatten().map(claim).collect())
        .collect();
    let prospects: Vec<Prospects> = prospects(&claims);
    let is_unanswered = |at: usize| {
        prospects[at]
            .unanswered
            .is_some_and(|behind| behind <= RIVAL)
    };
    // Work that is kin to a problem with no answer may have been taken for a part of its neighbour's.
    let orphans: Vec<(usize, Range<usize>)> = (wanted.iter().enumerate())
        .filter_map(|(at, own)| Some((at, own.as_ref()?.as_ref().ok()?.first()?)))
        .filter(|&(at, best)| best.is_kin && is_unanswered(at))
        .map(|(at, best)| (at, best.work.clone()))
        .collect();
    let may_answer = |other: usize, work: &Range<usize>| {
        Cause::MayAnswer(sought[other].name.to_owned()).at(document.lines[work.start].number)
    };
    let lost = |at: usize| {
        let own: &Claim = &claims[at][0];
        let rivals = (0..sought.len())
            .filter(|&other| other != at)
            .flat_map(|other| {
                let contesting = claims[other]
                    .iter()
                    .zip(&prospects[other].claims)
                    .filter(|it| overlap(&it.0.work, &own.work));
                contesting.filter_map(move |it| Some(((*it.1)?, other)))
            });
        match rivals.min().filter(|_| {
            prospects[at]
                .claims
                .iter()
                .flatten()
                .any(|&behind| behind <= RIVAL)
        }) {
            Some((_, other)) => may_answer(other, &own.work),
            None => Cause::NoAttempt.everywhere(),
        }
    };
    let read = |at: usize, sections: Vec<Found>| {
        if is_unanswered(at) {
            return Some(Err(vec![lost(at)]));
        }
        let granted = sections.into_iter().zip(&prospects[at].claims);
        let sections =
            Ranking::by_weight(granted.filter_map(|(it, behind)| Some((it, -(*behind)?))));
        let own: &Range<usize> = &sections.answers()[0].0.work;
        let shared = orphans
            .iter()
            .filter(|(_, work)| work.contains(&(own.end - 1)));
        let answer = read_sections(
            document,
            open[at].as_ref()?,
            &sections,
            None,
            sought[at].scales,
        );
        Some(answer.map(|mut answer| {
            answer
                .reading
                .doubts
                .extend(shared.map(|(other, work)| may_answer(*other, work)));
            answer
        }))
    };
    let answer = |(at, wanted): (usize, Option<Attempted<Vec<Found>>>)| match wanted? {
        Ok(sections) => read(at, sections),
        Err(doubts) => Some(Err(doubts)),
    };
    wanted.into_iter().enumerate().map(answer).collect()
}
