//! Grading one reading of an answer.

use super::assessment::{Assessment, Checks, Derivation};
use super::blame::Blamer;
use super::code::{Code, Part};
use super::diagnosis::Clues;
use super::finding::{Finding, Page, Role};
use super::hold::Hold;
use super::mistake::Gravity;
use super::rubric::Scoring;
use super::score::{Credit, Scorer};
use super::status::Status;
use super::task::Task;
use super::working::{Showing, StepCredit, Working};
use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Candidate, Comparer, Difference};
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
            let credit: Credit = self.score(page, earlier, &mut checks);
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
        let (reached, max_len): (usize, usize) =
            (verdict.difference.checked_len, self.task.examiner.max_len);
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
        let (grammar, given): (&Grammar, &Grammar) =
            (&page.reading.grammar, &self.task.rubric.grammar);
        let difference: &Difference = &verdict.difference;
        let differs: bool = verdict.outcome == LanguageOutcome::Different;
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

    /// Names the mistakes, finds their fix, and charges them.
    fn score(&mut self, page: Page<'_>, earlier: &[Stage], checks: &mut Checks) -> Credit {
        let (task, grammar): (&Task, &Grammar) = (self.task, &page.reading.grammar);
        let is_equal: bool = checks.verdict.is_equal();
        let is_right: bool = is_equal && task.is_well_formed(grammar);
        let answer: Stage = Stage {
            line: page.reading.first_line(),
            grammar: grammar.clone(),
        };
        let difference: &Difference = &checks.verdict.difference;
        let working: Option<Working<'_>> = (!is_equal || !task.rubric.step_points.is_empty())
            .then(|| Working::new(task, earlier, &answer, difference, &mut self.comparer));
        checks.bad_step = working.as_ref().and_then(Working::first_bad_step);
        if !is_right {
            let clues: Clues<'_> = working.as_ref().map(Working::clues).unwrap_or_default();
            let mut blamer = Blamer {
                comparer: &mut self.comparer,
                task,
                page,
            };
            let symptoms: Vec<Finding> = std::mem::take(&mut checks.findings);
            (checks.findings, checks.fix) = blamer.blame(&checks.verdict, &clues, symptoms);
            checks.model = checks.fix.is_none().then(|| task.model.clone());
        }
        let mistakes = checks.findings.iter().filter(|it| it.is_mistake());
        let codes: Vec<Code> = mistakes.map(|finding| finding.code).collect();
        let steps: Vec<StepCredit> = working.map_or(Vec::new(), |it| {
            it.step_credits(is_right, &codes, self.sees_working)
        });
        checks
            .findings
            .splice(codes.len()..codes.len(), working_missing(&steps));
        let counts_words: bool = task.rubric.scoring == Scoring::Overlap && !is_equal;
        let scorer = Scorer {
            rubric: &task.rubric,
            plan: &task.plan,
            overlap: counts_words.then(|| self.overlap(grammar)),
        };
        scorer.charge(&mut checks.findings, steps, is_right)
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
    let message: &str =
        "the working is not shown: no listing is a step from the given grammar towards the answer";
    steps
        .iter()
        .any(|step| step.showing == Showing::NoWorking)
        .then(|| {
            let mut finding: Finding = Finding::new(Code::WorkingMissing, message);
            finding.role = Role::Mistake(Gravity::Method, Part::Working);
            finding
        })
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
