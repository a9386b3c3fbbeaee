//! Choosing the section that answers the problem.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::evidence::section::{SECTION, SectionFacts};
use super::evidence::{RIVAL, Ranking, Scales};
use super::extent::{Section, sections};
use super::kinship::Kinship;
use super::listing::{Key, Listing, Name, keys};
use super::matching::overlap;
use super::outline::{Node, Purpose};
use super::problem::AskedFor;
use super::sections::{self, runs};
use super::survey::{KINDRED_WORDS, Survey};
use crate::doubt::{Cause, Doubt};
use crate::notation::line::{Row, Shape};

/// A file with fewer words than this beside the given grammar hands that in as its answer.
const FEW_WORDS: usize = 8;
/// A file with more words than this, and none about the problem, may be about something else.
const MANY_WORDS: usize = 25;

/// Where an answer is, by the indices of lines.
pub(super) struct Found {
    pub lines: Range<usize>,
    /// The line that heads it.
    pub title: Option<usize>,
    /// From the first rule of the student's own to the last.
    pub work: Range<usize>,
    pub weight: i32,
    pub is_kin: bool,
}

impl Found {
    pub fn all_of(lines: Range<usize>) -> Self {
        Self {
            work: lines.clone(),
            lines,
            title: None,
            weight: 0,
            is_kin: true,
        }
    }

    pub fn moved_down(self, by: usize) -> Self {
        Self {
            lines: self.lines.start + by..self.lines.end + by,
            title: self.title.map(|line| line + by),
            work: self.work.start + by..self.work.end + by,
            ..self
        }
    }
}

/// Why no section is graded, and the lines in which the answer would have been.
pub(super) struct NotFound {
    pub doubt: Doubt,
    pub lines: Range<usize>,
}

struct Contender<'a> {
    section: Section<'a>,
    work: Range<usize>,
    facts: SectionFacts,
    weight: i32,
}

pub(super) fn choose(survey: &Survey<'_>, scales: &Scales) -> Result<Ranking<Found>, NotFound> {
    let labelled: Vec<&Node> = survey
        .problem
        .label
        .map(|label| survey.outline.labelled(label, survey.lines))
        .unwrap_or_default();
    let candidates: Vec<Contender<'_>> = candidates(survey, &labelled, scales);
    let hands_task_back: bool = candidates.len() == 1
        && survey.problem.siblings.is_none()
        && survey.words(0..survey.lines.len()) < FEW_WORDS
        && candidates[0].section.lines.end
            <= sections::span(survey, &candidates[0].section.run).end + 2;
    let accepted = || candidates.iter().filter(|it| it.weight >= 0);
    let attempts = || accepted().filter(|it| !it.facts.is_only_task || hands_task_back);
    let best: Option<&Contender<'_>> = attempts().max_by_key(|it| it.weight);
    let unanswered =
        accepted().filter(|it| best.is_none_or(|best| it.weight > best.weight + RIVAL));
    if let Some(task) = unanswered.max_by_key(|it| it.weight) {
        let line: usize = sections::numbers(survey, &task.section.run).0;
        return Err(NotFound {
            doubt: Cause::OnlyTheTask.at(line),
            lines: task.section.lines.clone(),
        });
    }
    let Some(best) = best else {
        let lines: Option<Range<usize>> = labelled.first().map(|node| node.lines.clone());
        let line: Option<usize> = lines.as_ref().map(|lines| survey.lines[lines.start].number);
        return Err(NotFound {
            doubt: Doubt {
                line,
                cause: Cause::NoAttempt,
            },
            lines: lines.unwrap_or(0..survey.lines.len()),
        });
    };
    if let Some(disagreement) = disagreement(survey, &labelled, best, &candidates) {
        return Err(disagreement);
    }
    let found = |it: &Contender<'_>| {
        let title: Option<usize> = it.section.home.map(|node| node.lines.start);
        (
            Found {
                lines: it.section.lines.clone(),
                title,
                work: it.work.clone(),
                weight: it.weight,
                is_kin: it.facts.kinship == Kinship::Kin,
            },
            it.weight,
        )
    };
    // Of two that weigh the same, the later is more likely the student's last word.
    Ok(Ranking::by_weight(attempts().rev().map(found)))
}

/// The label points to one place, and the given grammar to another.
fn disagreement(
    survey: &Survey<'_>,
    labelled: &[&Node],
    best: &Contender<'_>,
    all: &[Contender<'_>],
) -> Option<NotFound> {
    let rules: Range<usize> = sections::span(survey, &best.section.run);
    let (node, elsewhere): (&Node, &Contender<'_>) = if best.facts.is_labelled {
        let is_the_task = |it: &&Contender<'_>| {
            let is_finished: bool =
                it.facts.reaches_form && it.facts.topic != AskedFor::OtherExercise;
            converts_task(&it.facts)
                && !it.facts.is_labelled
                && (best.facts.has_own_task || is_finished)
        };
        (
            labelled.first()?,
            all.iter()
                .find(is_the_task)
                .filter(|_| !best.facts.restates_task)?,
        )
    } else {
        let overlaps = |node: &&Node| node.lines.start < rules.end && rules.start < node.lines.end;
        let has_listing = |node: &Node| {
            survey
                .listings
                .iter()
                .any(|it| node.holds(&it.passage.lines()))
        };
        let is_beside = |node: &&&Node| {
            let mut around = survey
                .outline
                .around(rules.start)
                .filter(|it| it.holds(&rules));
            (node.is_prominent() || has_listing(node))
                && around.any(|own| node.is_problem_beside(own))
        };
        (
            labelled
                .iter()
                .find(is_beside)
                .filter(|_| !labelled.iter().any(overlaps))?,
            best,
        )
    };
    let cause = Cause::LabelDisagrees {
        label: survey.problem.label?.text.clone(),
        found_on: sections::numbers(survey, &elsewhere.section.run).0,
    };
    Some(NotFound {
        doubt: cause.at(survey.lines[node.lines.start].number),
        lines: node.lines.clone(),
    })
}

fn converts_task(facts: &SectionFacts) -> bool {
    facts.restates_task
        && !facts.is_only_task
        && (facts.reaches_form || facts.topic == AskedFor::ThisProblem)
}

fn candidates<'a>(
    survey: &'a Survey<'_>,
    labelled: &[&'a Node],
    scales: &Scales,
) -> Vec<Contender<'a>> {
    let mut sections: Vec<Section<'a>> =
        sections(survey, labelled, &runs(survey, labelled, scales));
    let taken: &[Range<usize>] = survey.problem.siblings.unwrap_or_default().taken;
    sections.retain(|it| {
        !taken
            .iter()
            .any(|taken| overlap(taken, &work(survey, labelled, it)))
    });
    let mut all: Vec<SectionFacts> = sections
        .iter()
        .map(|section| facts(survey, labelled, section))
        .collect();
    let is_converted: bool = all.iter().any(converts_task);
    let shares = |section: &Section<'_>| {
        let asked = section
            .run
            .clone()
            .filter(|_| !survey.problem.context.form.is_conversion() && sections.len() > 1);
        asked.map(|at| survey.shared_words(at)).fold(0.0, f64::max)
    };
    let shares: Vec<f64> = sections.iter().map(shares).collect();
    let most: f64 = shares.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let is_alone: bool = matches!(&all[..], [only] if is_alone(survey, only));
    for (facts, share) in all.iter_mut().zip(shares) {
        (
            facts.task_is_converted_elsewhere,
            facts.has_most_words,
            facts.is_alone,
        ) = (is_converted, share >= most, is_alone);
    }
    let weighed = |(section, facts): (Section<'a>, SectionFacts)| {
        let weight: i32 = scales.balance(
            &SECTION,
            &facts,
            (sections::numbers(survey, &section.run), None),
        );
        Contender {
            work: work(survey, labelled, &section),
            section,
            facts,
            weight,
        }
    };
    sections.into_iter().zip(all).map(weighed).collect()
}

/// A section may open with a grammar that it shares with another problem, or with that one's answer.
fn work(survey: &Survey<'_>, labelled: &[&Node], section: &Section<'_>) -> Range<usize> {
    let own = || {
        section
            .run
            .clone()
            .filter(|&at| !survey.listings[at].is_task)
    };
    let lines = |at: usize| survey.listings[at].passage.lines();
    let by_label = own().find(|&at| labelled.iter().any(|node| node.holds(&lines(at))));
    let is_asked = |&at: &usize| {
        survey.problem.topic(sections::introduction(survey, at, 0)) == AskedFor::ThisProblem
    };
    let asked = || {
        section
            .run
            .clone()
            .find(is_asked)
            .and_then(|from| own().find(|&at| at >= from))
    };
    let restated = section
        .run
        .clone()
        .rev()
        .skip(1)
        .find(|&at| survey.listings[at].is_task);
    let after_task: Option<usize> = own().find(|&at| Some(at) > restated);
    let first: Option<usize> = by_label.or_else(|| asked().max(after_task));
    sections::span(
        survey,
        &(first.unwrap_or(section.run.start)..section.run.end),
    )
}

fn problems<'a>(survey: &'a Survey<'_>) -> impl Iterator<Item = &'a Node> {
    let all: &[Node] = survey.outline.beginning_in(&(0..survey.lines.len()));
    all.iter()
        .filter(|node| node.landmark.purpose == Purpose::Problem)
}

fn is_alone(survey: &Survey<'_>, only: &SectionFacts) -> bool {
    let whole: Range<usize> = 0..survey.lines.len();
    let is_unexplained: bool = only.kinship == Kinship::Stranger
        && only.topic != AskedFor::ThisProblem
        && survey.words(whole) > MANY_WORDS;
    survey.problem.siblings.is_none() && problems(survey).count() < 2 && !is_unexplained
}

/// All but the facts that compare it with the other sections.
fn facts(survey: &Survey<'_>, labelled: &[&Node], section: &Section<'_>) -> SectionFacts {
    let listings: &[Listing<'_>] = &survey.listings[section.run.clone()];
    let is_only_task: bool = sections::is_only_task(survey, &section.run);
    let work = || {
        listings
            .iter()
            .filter(|it| is_only_task || !(it.is_task || it.is_schema))
    };
    let is_labelled: bool = labelled
        .iter()
        .any(|node| work().all(|it| node.holds(&it.passage.lines())))
        || (survey.problem.is_all_labelled && problems(survey).nth(1).is_none());
    let first: usize = listings[0].passage.lines().start;
    let has = |kinship: Kinship| section.run.clone().any(|at| survey.kinship(at) == kinship);
    let own_task: Option<usize> =
        sections::own_task(survey, &section.run).filter(|&at| at + 1 < section.run.end);
    let restates_task: bool = restates_task(survey, section);
    let used: FxHashSet<&Name> = listings.iter().flat_map(|it| &it.rules.uses).collect();
    let is_defined = |name: &&&Name| listings.iter().any(|it| it.rules.defines.contains(**name));
    SectionFacts {
        is_labelled,
        has_other_label: survey.problem.label.is_some()
            && !is_labelled
            && survey.outline.problem_around(first).is_some(),
        topic: topic(survey, section),
        kinship: [Kinship::Kin, Kinship::Stranger]
            .into_iter()
            .find(|&kinship| restates_task || has(kinship))
            .unwrap_or(Kinship::Unsure),
        restates_task,
        is_only_task,
        reaches_form: survey.problem.context.form.is_conversion()
            && work().any(|it| it.is_whole() && it.rules.is_in_form()),
        is_front_matter: problems(survey).nth(1).is_some()
            && problems(survey).all(|node| node.lines.start > first),
        has_own_task: own_task.is_some(),
        opens_as_stranger: own_task.is_some_and(|at| survey.kinship(at) == Kinship::Stranger),
        ends_in_task_words: own_task.is_some()
            && (section
                .run
                .clone()
                .rev()
                .find(|&at| survey.listings[at].is_whole()))
            .is_some_and(|at| survey.shared_words(at) >= KINDRED_WORDS),
        is_fragments: 2 * used.iter().filter(is_defined).count() < used.len(),
        task_is_converted_elsewhere: false,
        has_most_words: false,
        is_alone: false,
    }
}

/// The title that it stands under outweighs the prose next to it, unless that heads the whole file.
fn topic(survey: &Survey<'_>, section: &Section<'_>) -> AskedFor {
    let is_part = |node: &&Node| {
        !survey
            .listings
            .iter()
            .all(|it| node.holds(&it.passage.lines()))
    };
    let is_titled = |node: &Node| {
        survey.problem.topic(survey.cues([node.lines.start])) == AskedFor::ThisProblem
    };
    let done = survey.listings[section.run.clone()]
        .iter()
        .find(|it| it.is_done());
    let mut titles = done
        .into_iter()
        .flat_map(|it| survey.outline.around(it.passage.lines().start));
    match titles.any(|node| is_titled(node) && is_part(&node)) {
        true => AskedFor::ThisProblem,
        false => sections::topic(survey, &section.run, section.lines.start),
    }
}

/// The task may be given in several pieces, or inside a sentence.
fn restates_task(survey: &Survey<'_>, section: &Section<'_>) -> bool {
    let sentences = survey.lines[section.lines.clone()]
        .iter()
        .filter(|line| line.shape == Shape::Sentence);
    let sentences = sentences.map(|line| keys(&line.rows().collect::<Vec<Row<'_>>>()));
    let listings = survey.listings[section.run.clone()]
        .iter()
        .map(|listing| &listing.rules.keys);
    let listings = listings
        .filter(|keys| keys.is_subset(&survey.task))
        .cloned();
    let quoted: FxHashSet<Key> = sentences
        .filter(|keys| keys.is_subset(&survey.task))
        .chain(listings)
        .flatten()
        .collect();
    !quoted.is_empty() && quoted == survey.task
}
