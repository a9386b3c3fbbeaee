//! Listings after the answer that are not meant as one: a check, a definition, another exercise.

use super::is_schema;
use super::select::Selector;
use super::version::Version;
use crate::locate::cues;

/// So many listings in a row can be passed over at once.
const MOST_ASIDES: usize = 6;

impl<'a> Selector<'a> {
    /// The position of the listing that `last`, and all between the two, only remark on.
    pub(super) fn remarked_on(&self, last: &Version<'a>) -> Option<usize> {
        let mut between: Vec<Version<'a>> = Vec::new();
        while between.len() < MOST_ASIDES {
            let position: usize = between.last().unwrap_or(last).position.checked_sub(1)?;
            let answer: Version<'a> = self.joined(position, None);
            let mut later = std::iter::once(last).chain(&between);
            if answer.keys != self.task && later.all(|aside| self.is_aside(aside, &answer)) {
                return Some(position);
            }
            between.push(answer);
        }
        None
    }

    /// A wrong answer is not sure to be the answer, if a whole other grammar follows it.
    pub(super) fn doubt_about(
        &self,
        answer: &Version<'_>,
        asides: &[Version<'_>],
    ) -> Option<String> {
        let is_other = |aside: &&Version<'_>| {
            aside.is_closed()
                && (!aside.is_foreign || !self.is_finished(answer))
                && aside.keys != self.task
                && !aside.keys.is_subset(&answer.keys)
        };
        let other: &Version<'_> = asides.iter().find(is_other)?;
        Some(format!(
            "the grammar on {} may be the answer instead",
            other.lines()
        ))
    }

    fn is_aside(&self, last: &Version<'_>, answer: &Version<'_>) -> bool {
        if last.is_marked_final() {
            return false;
        }
        if (last.keys == self.task && !last.in_normal_shape())
            || (is_schema(&last.keys) && answer.is_whole())
        {
            return true;
        }
        let few: bool = last.keys.len() <= 2 && 3 * last.keys.len() <= answer.keys.len();
        let quotes: bool = last.keys.is_subset(&answer.keys) && last.keys != answer.keys;
        let is_remark: bool = cues::ASIDE.is_in(last.heading()) || last.entries[0].line.in_sentence;
        let is_other_exercise: bool = last.is_foreign && last.is_closed() && !answer.is_foreign;
        if ((quotes && is_remark) || is_other_exercise) && answer.is_whole() {
            return true;
        }
        let unrelated: bool = !last.is_whole()
            && last.defines.is_disjoint(&answer.defines)
            && !last.feeds(answer)
            && !answer.feeds(last);
        if few
            && answer.in_normal_shape()
            && (unrelated || (quotes && !cues::STEP.is_in(last.heading())))
        {
            return true;
        }
        // Nobody goes back from a finished conversion on purpose.
        if !(self.context.conversion && self.is_finished(answer)) {
            return false;
        }
        let was_declared: bool = answer.is_marked_final()
            && !last.offers_choice()
            && !cues::CORRECTION.is_in(last.heading());
        let only_rough: bool = last.rough.len()
            + last.keys.iter().filter(|key| key.1.is_empty()).count()
            >= last.keys.len();
        if last.in_normal_shape() {
            was_declared && quotes && !last.is_closed()
        } else {
            was_declared || last.listing.follows_aside || only_rough
        }
    }
}
