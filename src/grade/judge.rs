//! Grading one reading of an answer.

use super::assessment::{Assessment, Checks, Derivation};
use super::code::Code;
use super::finding::{Finding, Page};
use super::fix::{self, Fix};
use super::hold::Hold;
use super::mistakes::name_mistakes;
use super::rubric::Scoring;
use super::score::{self, Basis, Credit, Distance};
use super::status::Status;
use super::task::Task;
use super::working::{Goal, Working};
use crate::grammar::edit;
use crate::grammar::{Grammar, Variable, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer, Difference};
use crate::language::verdict::{Outcome, Verdict};
use crate::locate::Stage;

/// A fix of the language with no more edits than this is small, however small the task is.
const ALWAYS_SMALL: usize = 3;
/// Steps for counting the words in common, beyond a few times what the reference took.
const OVERLAP_FUEL: u64 = 1_000_000;

pub(super) struct Judge<'a> {
    pub task: &'a Task,
    pub comparer: Comparer<'a>,
}

impl Judge<'_> {
    pub fn is_right(&mut self, grammar: &Grammar) -> bool {
        self.task.is_well_formed(grammar)
            && self
                .task
                .examiner
                .examine(grammar, &mut self.comparer)
                .is_equal()
    }

    /// `earlier` are the listings before this reading.
    pub fn assess(&mut self, page: Page<'_>, earlier: &[Stage]) -> Assessment {
        let grammar: &Grammar = &page.reading.grammar;
        let verdict: Verdict = self.task.examiner.examine(grammar, &mut self.comparer);
        let mut assessment: Assessment = Assessment {
            grammar: Some(grammar.clone()),
            ..Assessment::blank(&self.task.rubric)
        };
        assessment
            .holds
            .extend(self.reason_to_hold(grammar, &verdict));
        let mut checks: Checks = self.describe(page, verdict);
        if assessment.holds.is_empty() {
            let distance: Distance = self.mend(page, &mut checks);
            let steps: Vec<Basis> = self.follow_working(page, earlier, &mut checks);
            let credit: Credit = score::credit(&self.task.rubric, &distance, &steps);
            assessment.status = if credit.is_full {
                Status::Correct
            } else {
                Status::Incorrect
            };
            assessment.score = Some(credit.total);
            checks.credit = Some(credit);
        }
        // A named mistake says more than its symptoms.
        checks.findings.sort_by_key(|finding| {
            (
                finding.is_remark,
                !finding.code.comes_from_fix() && finding.code != Code::EmptyWordLost,
            )
        });
        assessment.checks = Some(checks);
        assessment
    }

    fn reason_to_hold(&self, grammar: &Grammar, verdict: &Verdict) -> Option<Hold> {
        let (reached, max_len): (usize, usize) =
            (verdict.difference.checked_len, self.task.examiner.max_len);
        match &verdict.outcome {
            Outcome::Unfinished => Some(Hold::WorkLimit { reached, max_len }),
            Outcome::Untested(gap) => Some(Hold::Untested(*gap)),
            Outcome::Unconfirmed => Some(Hold::EnginesDisagree),
            Outcome::DifferentFurther(further) => {
                further
                    .counterexample()
                    .map(|(word, _)| Hold::DiffersBeyond {
                        max_len,
                        word: grammar.word_text(word),
                        length: word.len(),
                    })
            }
            _ => None,
        }
    }

    /// Everything that needs no search.
    fn describe(&self, page: Page<'_>, verdict: Verdict) -> Checks {
        let (grammar, given): (&Grammar, &Grammar) =
            (&page.reading.grammar, &self.task.rubric.grammar);
        let difference: &Difference = &verdict.difference;
        let differs: bool = verdict.outcome == Outcome::Different;
        let findings: Vec<Finding> = [
            page.form_findings(self.task),
            page.symbol_findings(self.task, differs),
            page.language_findings(difference),
        ]
        .concat();
        // Past the last listed missing word, a word of the reference might be missing too.
        let known = |word: &&Word| {
            word.len() <= difference.checked_len && !difference.missing.contains(word)
        };
        Checks {
            in_form: grammar.is_in(self.task.rubric.form),
            shared_words: self
                .task
                .first_words
                .iter()
                .filter(|_| differs)
                .filter(known)
                .cloned()
                .collect(),
            findings,
            extra_derivation: derivation(grammar, &difference.extra),
            missing_derivation: derivation(given, &difference.missing),
            fix: None,
            model: None,
            bad_step: None,
            credit: None,
            reference_is_model: differs && given.is_in(self.task.rubric.form),
            verdict,
        }
    }

    /// Finds the nearest right answer, and measures the way there.
    fn mend(&mut self, page: Page<'_>, checks: &mut Checks) -> Distance {
        let grammar: &Grammar = &page.reading.grammar;
        let (well_formed, equal): (bool, bool) =
            (self.task.is_well_formed(grammar), checks.verdict.is_equal());
        if well_formed && equal {
            return Distance::NONE;
        }
        let size: usize = self.task.size();
        let nearest: Option<Fix> = fix::nearest(self.task, grammar, equal, &mut self.comparer);
        let edits: Option<usize> = nearest.as_ref().map(|fix| fix.edits.len());
        let for_form: Option<usize> = match (well_formed, equal) {
            (true, _) => Some(0),
            (false, true) => edits,
            (false, false) => fix::mechanical(self.task, grammar).map(|mended| {
                edit::between(&grammar.rules, &mended.rules)
                    .len()
                    .min(edits.unwrap_or(usize::MAX))
            }),
        };
        let for_language: Option<usize> = if equal {
            Some(0)
        } else {
            edits.map(|edits| edits.saturating_sub(for_form.unwrap_or(0)).max(1))
        };
        let idle: bool = !equal
            && nearest
                .as_ref()
                .is_some_and(|fix| self.shows_no_work(grammar, fix));
        let done: f64 = if idle {
            0.0
        } else {
            Distance::share(edits, size).0
        };
        let small: bool =
            for_language.is_some_and(|edits| edits <= ALWAYS_SMALL || (2 * edits <= size && !idle));
        checks.fix = nearest.filter(|_| small);
        match &mut checks.fix {
            Some(fix) if !equal => checks.findings.extend(self.mistakes(page, fix)),
            Some(_) => {}
            None => checks.model = Some(self.task.model.clone()),
        }
        let language: (f64, Basis) = match self.task.rubric.scoring {
            Scoring::Overlap if !equal => self.overlap(grammar),
            _ => Distance::share(for_language, size),
        };
        Distance {
            form: Distance::share(for_form, size),
            language,
            done,
            steps: if well_formed {
                None
            } else {
                self.steps_done(grammar, for_language)
            },
        }
    }

    /// Counting edits undervalues the early steps, whose rules the later ones rewrite. Steps count
    /// where the language is kept, or nearly: one step alone may just be a rule that was lost.
    fn steps_done(&self, grammar: &Grammar, for_language: Option<usize>) -> Option<(usize, usize)> {
        let (done, all): (usize, usize) =
            Goal::progress(&self.task.rubric.grammar, grammar, self.task.rubric.form);
        (for_language == Some(0) || (for_language == Some(1) && done > 1)).then_some((done, all))
    }

    /// The smallest fix may be a clever one that hides the mistake. What the answer lacks of the
    /// reference's own rules then tells more, and becomes the fix if it is as small.
    fn mistakes(&mut self, page: Page<'_>, fix: &mut Fix) -> Vec<Finding> {
        let named: Vec<Finding> = name_mistakes(self.task, page, fix);
        if !named.is_empty()
            || fix
                .edits
                .iter()
                .all(|edit| edit.new_rule().is_none_or(|new| new.right.is_empty()))
        {
            return named;
        }
        let Some(lacking) = fix::completion(self.task, &page.reading.grammar, &mut self.comparer)
        else {
            return named;
        };
        let named: Vec<Finding> = name_mistakes(self.task, page, &lacking);
        if !named.is_empty()
            && lacking.edits.len() <= fix.edits.len()
            && self.is_right(&lacking.grammar)
        {
            *fix = lacking;
        }
        named
    }

    /// Whether the answer has no variable of the student's own, though it needs several rules with some.
    fn shows_no_work(&self, grammar: &Grammar, fix: &Fix) -> bool {
        let is_own = |variable: Variable| {
            variable != grammar.start
                && self
                    .task
                    .rubric
                    .grammar
                    .variable_named(grammar.name(variable))
                    .is_none()
        };
        let needs_more: bool = fix
            .grammar
            .rules
            .iter()
            .any(|rule| rule.left.index() >= grammar.variables.len());
        needs_more && fix.edits.len() > 2 && !grammar.all_variables().any(is_own)
    }

    fn overlap(&mut self, grammar: &Grammar) -> (f64, Basis) {
        self.comparer
            .refuel(OVERLAP_FUEL + 4 * self.task.examiner.reference.work);
        let (share, length) = self.comparer.overlap(
            &mut Candidate::new(Binary::new(grammar)),
            self.task.examiner.max_len,
        );
        (share, Basis::Overlap(length))
    }

    /// Finds the first bad step, and judges each step that the rubric scores.
    fn follow_working(
        &mut self,
        page: Page<'_>,
        earlier: &[Stage],
        checks: &mut Checks,
    ) -> Vec<Basis> {
        let rubric = &self.task.rubric;
        if rubric.step_points.is_empty() && (earlier.is_empty() || checks.verdict.is_equal()) {
            return Vec::new();
        }
        let answer: Stage = Stage {
            line: page.reading.first_line(),
            grammar: page.reading.grammar.clone(),
        };
        let working: Working<'_> = Working::new(
            self.task,
            earlier,
            &answer,
            &checks.verdict.difference,
            &mut self.comparer,
        );
        checks.bad_step = working.first_bad_step();
        if let Some(step) = &checks.bad_step {
            // A step that a right listing had already done is not where the mistake was made.
            checks.findings.retain(|finding| match finding.code {
                Code::EmptyCaseMissed => !step.came_after(Goal::NoEmptyRules),
                Code::UnitRulesNotCopied => !step.came_after(Goal::NoUnitRules),
                _ => true,
            });
        }
        if working.is_missing() {
            checks.findings.push(Finding::new(
                Code::WorkingMissing,
                "the working is not shown: no listing lies between the given \
                 grammar and the answer",
            ));
            return vec![Basis::NotShown; rubric.step_points.len()];
        }
        // A right answer did every step that it needed.
        let is_right: bool = checks.verdict.is_equal() && checks.in_form;
        let basis = |goal| {
            working.line_that_meets(goal).map_or(
                if is_right {
                    Basis::Right
                } else {
                    Basis::NotShown
                },
                Basis::Shown,
            )
        };
        rubric
            .step_points
            .iter()
            .map(|step| basis(step.0))
            .collect()
    }
}

/// Of the first word that is not empty, if there is one: the empty word has its own finding.
fn derivation(grammar: &Grammar, words: &[Word]) -> Option<Derivation> {
    Derivation::new(
        grammar,
        words
            .iter()
            .find(|word| !word.is_empty())
            .or(words.first())?,
    )
}
