//! A wrong answer with all that is known of it, and an explanation for it.

use super::clues::Clues;
use crate::grade::finding::Finding;
use crate::grade::fix::{self, Fix};
use crate::grade::mistake::Mistake;
use crate::grade::task::Task;
use crate::grammar::{Grammar, Variable};
use crate::language::compare::Comparer;
use crate::language::verdict::Verdict;
use crate::lineage::Lineage;

pub(super) struct Case<'a, 'b> {
    pub task: &'a Task,
    /// Sorted, so that neither names nor the order of rules can sway a detector.
    pub answer: &'a Grammar,
    pub verdict: &'a Verdict,
    /// What is seen to be wrong without asking why.
    pub symptoms: &'a [Finding],
    pub clues: &'a Clues<'a>,
    pub lineage: Option<Lineage<'a>>,
    pub comparer: &'a mut Comparer<'b>,
    /// Each is None until it is asked for: the search is dear.
    pub nearest: Option<Option<Fix>>,
    pub takes_one_edit: Option<bool>,
}

/// What the student did wrong. No rule of the answer is the culprit of two mistakes.
pub(super) struct Explanation {
    pub mistakes: Vec<Mistake>,
    /// Confirmed to be right.
    pub fix: Option<Fix>,
    /// The answer with the mistakes in its helpers undone. Its rules keep their indices.
    pub draft: Grammar,
}

impl Explanation {
    /// How many separate things it supposes the student to have got wrong.
    pub fn size(&self) -> usize {
        self.mistakes.iter().map(Mistake::size).sum()
    }
}

impl Case<'_, '_> {
    /// The right answer that takes the fewest edits.
    pub fn nearest(&mut self) -> Option<&Fix> {
        if self.nearest.is_none() {
            let (lineage, is_equal) = (self.lineage.as_ref(), self.verdict.is_equal());
            let found = fix::nearest(self.task, self.answer, lineage, is_equal, self.comparer);
            self.nearest = Some(found.filter(|it| self.stands(it)));
        }
        self.nearest.as_ref()?.as_ref()
    }

    /// A fix is confirmed by short words. Those cannot tell where only a long word shows the mistake.
    pub fn stands(&mut self, fix: &Fix) -> bool {
        !self.verdict.difference.is_sampled
            || (self.task.examiner.examine(&fix.grammar, self.comparer)).is_equal()
    }

    pub fn is_one_edit_from_right(&mut self) -> bool {
        let search =
            || fix::takes_one_edit(self.task, self.answer, self.lineage.as_ref(), self.comparer);
        *self.takes_one_edit.get_or_insert_with(search)
    }

    /// How many of the nearest fix's edits are not for the sake of the form.
    pub fn language_edits(&mut self) -> usize {
        fix::language_edits(self.task, self.answer, self.nearest())
    }

    /// The given variable that one of the student's stands for.
    pub fn given(&self, own: Variable) -> Option<Variable> {
        let given = self.lineage.as_ref()?.matching.given(own)?;
        (given.index() < self.task.rubric.grammar.variables.len()).then_some(given)
    }

    /// One mistake, with the nearest fix unless that is a rewrite.
    pub fn explained_by(&mut self, mistake: Mistake) -> Explanation {
        /// So many edits are a fix, however small the task is.
        const FEW_EDITS: usize = 3;
        let is_small = self.language_edits() <= FEW_EDITS.max(self.task.model.rules.len() / 2);
        Explanation {
            mistakes: vec![mistake],
            fix: self.nearest().filter(|_| is_small).cloned(),
            draft: self.answer.clone(),
        }
    }
}
