//! Grading one reading of an answer.

use super::assessment::{Assessment, Checks, Derivation};
use super::code::Code;
use super::explain::explain;
use super::finding::{Finding, Page, Role};
use super::hold::Hold;
use super::mistake::Gravity;
use super::rubric::Scoring;
use super::score::{Credit, Tariff, score};
use super::status::Status;
use super::task::Task;
use super::working::{Showing, StepCredit, Working};
use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer};
use crate::language::verdict::{LanguageOutcome, Verdict};
use crate::limits;
use crate::locate::Stage;

pub(super) struct Judge<'a> {
    pub task: &'a Task,
    /// Whatever working the student showed is at hand, so none means that it was left out.
    pub sees_working: bool,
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
        let grammar = &page.reading.grammar;
        let mut verdict = self.task.examiner.examine(grammar, &mut self.comparer);
        if !self.task.rubric.form.is_conversion() {
            (self.task.examiner).find_both_kinds(grammar, &mut verdict, &mut self.comparer);
        }
        let mut assessment = Assessment {
            grammar: Some(grammar.clone()),
            ..Assessment::blank(&self.task.rubric)
        };
        assessment
            .holds
            .extend(self.reason_to_hold(grammar, &verdict));
        let mut checks = self.describe(page, verdict);
        if assessment.holds.is_empty() {
            let credit = self.score(page, earlier, &mut checks);
            assessment.status = match credit.is_full {
                true => Status::Correct,
                false => Status::Incorrect,
            };
            assessment.score = Some(credit.total);
            checks.credit = Some(credit);
        }
        assessment.checks = Some(checks);
        assessment
    }

    fn reason_to_hold(&self, grammar: &Grammar, verdict: &Verdict) -> Option<Hold> {
        let (reached, max_len) = (verdict.difference.checked_len, self.task.examiner.max_len);
        match &verdict.outcome {
            LanguageOutcome::Unfinished => Some(Hold::WorkLimit { reached, max_len }),
            LanguageOutcome::Untested(gap) => Some(Hold::Untested(*gap)),
            LanguageOutcome::Unconfirmed => Some(Hold::EnginesDisagree),
            LanguageOutcome::DifferentFurther(further) => {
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
        let (grammar, given) = (&page.reading.grammar, &self.task.rubric.grammar);
        let difference = &verdict.difference;
        let differs = verdict.outcome == LanguageOutcome::Different;
        let findings = [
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
            trace: None,
            reference_is_model: differs && given.is_in(self.task.rubric.form),
            verdict,
        }
    }

    /// Names the mistakes, finds their fix, and charges them.
    fn score(&mut self, page: Page<'_>, earlier: &[Stage], checks: &mut Checks) -> Credit {
        let (task, grammar) = (self.task, &page.reading.grammar);
        let is_equal = checks.verdict.is_equal();
        let is_right = is_equal && task.is_well_formed(grammar);
        let answer = Stage {
            line: page.reading.first_line(),
            grammar: grammar.clone(),
        };
        let difference = &checks.verdict.difference;
        let working = (!is_equal || !task.rubric.step_points.is_empty())
            .then(|| Working::new(task, earlier, &answer, difference, &mut self.comparer));
        checks.bad_step = working.as_ref().and_then(Working::first_bad_step);
        if !is_right {
            let clues = working.as_ref().map(Working::clues).unwrap_or_default();
            let symptoms = std::mem::take(&mut checks.findings);
            let explained = explain(
                task,
                grammar,
                &checks.verdict,
                &symptoms,
                &clues,
                &mut self.comparer,
            );
            checks.findings = page.findings(&explained.mistakes, symptoms);
            checks.model = explained.fix.is_none().then(|| task.model.clone());
            (checks.fix, checks.trace) = (explained.fix, Some(Box::new(explained.trace)));
        }
        let mistakes = checks.findings.iter().filter(|it| it.is_mistake());
        let codes: Vec<Code> = mistakes.map(|finding| finding.code).collect();
        let steps: Vec<StepCredit> = working.map_or(Vec::new(), |it| {
            it.step_credits(is_right, &codes, self.sees_working)
        });
        checks
            .findings
            .splice(codes.len()..codes.len(), working_missing(&steps));
        if is_right && steps.iter().all(StepCredit::is_earned) {
            return Credit {
                total: task.rubric.points,
                is_full: true,
                steps,
            };
        }
        let counts_words = task.rubric.scoring == Scoring::Overlap && !is_equal;
        let overlap = counts_words.then(|| self.overlap(grammar));
        score(
            Tariff::usual(&task.rubric, &task.plan),
            &mut checks.findings,
            steps,
            overlap,
        )
    }

    fn overlap(&mut self, grammar: &Grammar) -> (f64, usize) {
        self.comparer
            .refuel(limits::OVERLAP_WORK + 4 * self.task.examiner.reference.work);
        self.comparer.overlap(
            &mut Candidate::new(Binary::new(grammar)),
            self.task.examiner.max_len,
        )
    }
}

fn working_missing(steps: &[StepCredit]) -> Option<Finding> {
    let message = steps.iter().find_map(|step| match step.showing {
        Showing::NoWorking => Some("the working is not shown: no listing is a step from the given grammar towards the answer"),
        Showing::NotApart => Some("not all the working is shown: each step needs a listing of its own"),
        _ => None,
    })?;
    let mut finding = Finding::new(Code::WorkingMissing, message);
    finding.role = Role::Mistake(Gravity::Method);
    Some(finding)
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
