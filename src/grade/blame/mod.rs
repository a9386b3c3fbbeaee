//! What a wrong answer is charged for, and the fix that goes with that.

mod account;
mod any;
mod flaws;
mod greibach;
mod nearness;
mod simplification;

use super::code::{Code, Part};
use super::diagnosis::{Clues, Diagnosis, LITTLE_CARRIED};
use super::faults::Inspection;
use super::finding::{Finding, Page, Role};
use super::fix::{self, Fix};
use super::mistake::{Gravity, Mistake};
use super::score::{ALL_CARRIED, carried_for};
use super::steps::Plan;
use super::task::Task;
use crate::grammar::Grammar;
use crate::grammar::form::{Family, Fault, Form};
use crate::language::binary::Binary;
use crate::language::compare::Comparer;
use crate::language::cyk;
use crate::language::verdict::{Engine, Verdict};
use account::{ALWAYS_SMALL, Account, changed_by, is_small};

/// An answer with this many rules for each edit of its fix has done most of the work.
const RULES_PER_EDIT: usize = 4;
/// A grammar of the student's own with fewer rules than this is taken for a guess.
const FEWEST_OWN_RULES: usize = 8;
/// With so many rules, an answer that has this share of the rules' words is no guess.
const LARGE: usize = 100;
const NEARLY_ALL: f64 = 0.8;

pub(super) struct Blamer<'a, 'b> {
    pub task: &'a Task,
    pub page: Page<'a>,
    pub comparer: &'a mut Comparer<'b>,
}

impl Blamer<'_, '_> {
    /// Puts the mistakes before their `symptoms`. Returns those findings, and a confirmed fix
    /// unless that would be a rewrite.
    pub fn blame(
        &mut self,
        verdict: &Verdict,
        clues: &Clues<'_>,
        mut symptoms: Vec<Finding>,
    ) -> (Vec<Finding>, Option<Fix>) {
        let answer: &Grammar = &self.page.reading.grammar;
        let mut account: Account = match verdict.is_equal() {
            true => Account {
                fix: fix::nearest(self.task, answer, true, self.comparer),
                ..Account::blank(answer)
            },
            false => self.account(verdict, clues),
        };
        let mut of_form: Vec<Mistake> = self.mistakes_of_form(&account);
        merge_replaced_terminals(answer, &mut account.mistakes, &mut of_form);
        let page: Page<'_> = self.page;
        let named = account.mistakes.iter();
        let mut findings: Vec<Finding> = named.map(|it| page.charged(it, Part::Language)).collect();
        findings.extend(
            account
                .unnamed
                .and_then(|it| self.promoted(&mut symptoms, it, &account)),
        );
        findings.extend(of_form.iter().map(|it| page.charged(it, Part::Form)));
        findings.sort_by_key(Finding::rank);
        if account.carried < ALL_CARRIED {
            let is_guess: bool = account.carried <= LITTLE_CARRIED;
            let finding: Finding = page.charged(&not_carried(account.carried), Part::Language);
            let is_handed_back: bool = findings.iter().any(|it| it.code == Code::TaskHandedBack);
            findings.insert(
                if is_guess && !is_handed_back {
                    0
                } else {
                    findings.len()
                },
                finding,
            );
        }
        if self.task.rubric.form.family() == Family::Simplification {
            let few_new: Option<Mistake> =
                simplification::new_rules_missing(self.task, answer, &account);
            findings.extend(few_new.map(|it| page.charged(&it, Part::Language)));
        }
        let is_told = |code: Code| {
            findings.iter().any(|it| {
                it.code == code || (it.code, code) == (Code::NewlyUnreachable, Code::UselessRule)
            })
        };
        symptoms.retain(|symptom| !is_told(symptom.code));
        if self.keeps_useless_rules(verdict) {
            let useless = symptoms
                .iter_mut()
                .find(|it| it.code.is_about_useless_rules());
            useless
                .into_iter()
                .for_each(|it| it.role = Role::Mistake(Gravity::Slips(1), Part::Form));
        }
        findings.extend(symptoms);
        if !findings.iter().any(Finding::is_mistake) {
            let charge =
                |it: &mut Finding| it.role = Role::Mistake(Gravity::Slips(1), it.code.entry().part);
            findings.first_mut().into_iter().for_each(charge);
        }
        findings.sort_by_key(|finding| (finding.is_remark(), !finding.is_mistake()));
        let by_the_book: Option<Fix> = verdict.is_equal().then(|| self.by_the_book()).flatten();
        (findings, by_the_book.or(account.fix))
    }

    /// Faults of form mended as their findings advise, though a stranger fix may be smaller.
    fn by_the_book(&mut self) -> Option<Fix> {
        let (task, answer): (&Task, &Grammar) = (self.task, &self.page.reading.grammar);
        fix::confirmed(task, answer, fix::mechanical(task, answer)?, self.comparer)
    }

    fn account(&mut self, verdict: &Verdict, clues: &Clues<'_>) -> Account {
        let (task, answer): (&Task, &Grammar) = (self.task, &self.page.reading.grammar);
        match task.rubric.form.family() {
            Family::Any => any::account(task, answer, &verdict.difference, self.comparer),
            Family::Chomsky => self.by_given_rules(clues),
            Family::Greibach => (task.expected().map(|_| self.by_given_rules(clues)))
                .filter(|it| !it.mistakes.is_empty())
                .map(|it| greibach::refined(task, answer, it))
                .unwrap_or_else(|| greibach::account(task, answer, self.comparer)),
            Family::Simplification => {
                let account: Account = self.by_given_rules(clues);
                simplification::refined(task, answer, account, self.comparer)
            }
        }
    }

    /// For an answer in which the given rules can be found again.
    fn by_given_rules(&mut self, clues: &Clues<'_>) -> Account {
        let (task, answer): (&Task, &Grammar) = (self.task, &self.page.reading.grammar);
        let confirm = |mended: Grammar| fix::confirmed(task, answer, mended, self.comparer);
        let mut diagnosis: Option<Diagnosis> =
            (task.expected()).and_then(|it| it.diagnose(answer, task.rubric.form, clues, confirm));
        // Steps that the working does rightly are no guess. Where they have points, they get those.
        let shown = clues
            .last_right
            .filter(|_| task.rubric.step_points.is_empty());
        let least: Option<f64> = shown.and_then(|it| carried_for(task.plan.share_done_by(it)));
        if let Some((diagnosis, least)) = diagnosis.as_mut().zip(least) {
            diagnosis.carried = diagnosis.carried.max(least);
        }
        let carried: Option<f64> = diagnosis.as_ref().map(|it| it.carried).or(least);
        let is_plausible: bool = diagnosis.as_ref().is_some_and(|it| it.is_plausible);
        let mut named: Option<Account> = diagnosis.and_then(|it| self.named(it));
        let charges =
            |account: &Account| account.mistakes.iter().map(Mistake::charges).sum::<usize>();
        // Under other names, a variable that has lost one rule looks as if it had been dropped.
        let may_be_misread = |account: &Account| {
            task.plan.is_renamed(answer)
                && (account.mistakes.iter()).any(|it| it.code == Code::UsefulVariableDropped)
        };
        if let Some(single) = named.take_if(|it| charges(it) == 1 && !may_be_misread(it)) {
            return single;
        }
        let nearest: Option<Fix> = fix::nearest(task, answer, false, self.comparer);
        let edits: usize = fix::language_edits(task, answer, nearest.as_ref());
        let fewest: usize = nearest.as_ref().map_or(usize::MAX, |fix| fix.edits.len());
        match named {
            Some(named) if fewest == 1 && may_be_misread(&named) => {
                self.unnamed(nearest, edits, Some(named.carried))
            }
            // Fewer edits than mistakes: some slip has had effects that look like mistakes.
            Some(named) if charges(&named) <= fewest && is_plausible => named,
            Some(doubtful) if charges(&doubtful) <= fewest => Account {
                unnamed: Some(Gravity::Slips(charges(&doubtful).min(edits))),
                mistakes: Vec::new(),
                fix: (doubtful.fix.into_iter().chain(nearest)).min_by_key(|fix| fix.edits.len()),
                ..doubtful
            },
            named => self.unnamed(nearest, edits, named.map(|it| it.carried).or(carried)),
        }
    }

    /// None unless the diagnosis is confirmed, and the answer is a conversion of this task.
    fn named(&self, diagnosis: Diagnosis) -> Option<Account> {
        let (plan, mut mistakes): (&Plan, Vec<Mistake>) = (&self.task.plan, diagnosis.mistakes);
        if !mistakes.iter().all(|it| plan.has_room_for(it.code)) {
            // What looks like a mistake in a step that this exercise lacks may be the effect of one in its own.
            let has_cause: bool = mistakes.iter().any(|it| plan.is_of_a_step(it.code));
            mistakes.retain(|it| has_cause && plan.has_room_for(it.code));
        }
        let fix: Fix = diagnosis.fix.filter(|_| !mistakes.is_empty())?;
        // One lost rule can cut off much of what was carried over.
        let is_near: bool = RULES_PER_EDIT * fix.edits.len() <= self.rules_of_use(&fix);
        let carried: f64 = if is_near { 1.0 } else { diagnosis.carried };
        for mistake in &mut mistakes {
            // One lost rule whose helper has several is one slip, though it stands for several.
            if let Gravity::Slips(count) = &mut mistake.gravity {
                *count = fix.edits.len().clamp(1, *count);
            }
        }
        (carried > LITTLE_CARRIED).then_some(Account {
            mistakes,
            unnamed: None,
            draft: diagnosis.draft,
            fix: Some(fix),
            carried,
        })
    }

    /// With no mistake to name, each edit to the nearest right answer counts as a slip.
    fn unnamed(&self, nearest: Option<Fix>, edits: usize, carried: Option<f64>) -> Account {
        let (rules, size): (usize, usize) = (
            self.page.reading.grammar.rules.len(),
            self.task.model.rules.len(),
        );
        let of_use: usize = nearest.as_ref().map_or(0, |fix| self.rules_of_use(fix));
        // Two or three edits can turn a guess into a right grammar.
        let is_akin: bool = carried.is_none_or(|it| it > LITTLE_CARRIED / 2.0);
        let is_own_work: bool = edits <= if is_akin { ALWAYS_SMALL } else { 1 }
            && of_use >= FEWEST_OWN_RULES.max(RULES_PER_EDIT * edits).max(size / 2);
        let kept: usize = rules.min(size).saturating_sub(edits);
        let carried: f64 = match is_own_work {
            true => 1.0,
            false => carried.unwrap_or(kept as f64 / size as f64),
        };
        let is_lost: bool = carried < ALL_CARRIED || !is_small(edits, &self.task.model);
        if is_lost && self.is_large_and_nearly_right() {
            return Account {
                unnamed: Some(Gravity::Slips(edits.min(ALWAYS_SMALL))),
                fix: nearest.filter(|_| is_small(edits, &self.task.model)),
                ..Account::blank(&self.page.reading.grammar)
            };
        }
        let is_attempt: bool = carried > LITTLE_CARRIED;
        Account {
            unnamed: is_attempt.then_some(Gravity::Slips(edits)),
            fix: nearest.filter(|_| is_attempt && is_small(edits, &self.task.model)),
            carried,
            ..Account::blank(&self.page.reading.grammar)
        }
    }

    /// Among hundreds of new names the given rules cannot be found again, but their words can.
    fn is_large_and_nearly_right(&self) -> bool {
        let answer: &Grammar = &self.page.reading.grammar;
        answer.rules.len().min(self.task.model.rules.len()) >= LARGE
            && !nearness::only_lists_words(self.task, answer)
            && nearness::share_borne_out(self.task, answer) >= NEARLY_ALL
    }

    /// How many useful rules the fixed grammar has, not counting those that the fix only adds.
    fn rules_of_use(&self, fix: &Fix) -> usize {
        let useful = fix.grammar.useful_rules().into_iter().filter(|&it| it);
        let added = fix.edits.iter().filter(|edit| edit.old_rule().is_none());
        useful.count().saturating_sub(added.count())
    }

    /// The first symptom of a wrong language takes the charge, and points at what the fix changes.
    fn promoted(
        &self,
        symptoms: &mut Vec<Finding>,
        gravity: Gravity,
        account: &Account,
    ) -> Option<Finding> {
        let is_of_language =
            |it: &Finding| !it.is_remark() && it.code.entry().part == Part::Language;
        // The empty word alone would be a small part of the story.
        let is_about_empty_word =
            |it: &Finding| matches!(it.code, Code::EmptyWordLost | Code::EmptyWordGained);
        let candidates = (0..symptoms.len()).filter(|&at| is_of_language(&symptoms[at]));
        let chosen: usize = candidates.min_by_key(|&at| is_about_empty_word(&symptoms[at]))?;
        let mut finding: Finding = symptoms.remove(chosen);
        finding.role = Role::Mistake(gravity, Part::Language);
        if finding.marks.is_empty() {
            let answer: &Grammar = &self.page.reading.grammar;
            let rules = account.fix.iter().flat_map(|fix| changed_by(fix, answer));
            finding.marks = rules
                .take(ALWAYS_SMALL)
                .map(|it| self.page.mark(it, String::new()))
                .collect();
        }
        Some(finding)
    }

    fn mistakes_of_form(&mut self, account: &Account) -> Vec<Mistake> {
        let (answer, form): (&Grammar, Form) = (&self.page.reading.grammar, self.task.rubric.form);
        if answer.is_in(form) {
            return Vec::new();
        }
        let mut blamed: Vec<usize> = (account.mistakes.iter())
            .flat_map(|it| it.culprits.clone())
            .collect();
        if let (Some(Gravity::Slips(edits)), Some(fix)) = (account.unnamed, &account.fix) {
            blamed.extend(changed_by(fix, answer).filter(|_| edits == fix.edits.len()));
        }
        let inspection = Inspection {
            plan: &self.task.plan,
            draft: &account.draft,
            blamed: &blamed,
            fix: account.fix.as_ref(),
            working: self.page.reading.working(),
            needs_empty_rules: self.needs_empty_rules(&account.draft),
            form,
            answer,
        };
        inspection.mistakes()
    }

    /// Whether the grammar would lose a word of the language, other than ε, with its empty rules.
    fn needs_empty_rules(&mut self, grammar: &Grammar) -> bool {
        let used: Vec<bool> = grammar.used();
        let mut stripped: Grammar = grammar.clone();
        (stripped.rules).retain(|rule| !(rule.right.is_empty() && used[rule.left.index()]));
        if stripped.rules.len() == grammar.rules.len() {
            return false;
        }
        let verdict: Verdict =
            self.task
                .examiner
                .examine_with(Engine::Sets, &stripped, self.comparer);
        let (binary, mut lost) = (Binary::new(grammar), verdict.difference.missing.iter());
        lost.any(|word| !word.is_empty() && cyk::accepts(&binary, word))
    }

    /// Whether useless rules are forbidden, and some are there for no other mistake's sake.
    fn keeps_useless_rules(&self, verdict: &Verdict) -> bool {
        let (answer, given): (&Grammar, &Grammar) =
            (&self.page.reading.grammar, &self.task.rubric.grammar);
        let mut useful: Grammar = given.clone();
        useful.remove_useless_rules();
        let is_useful: Vec<bool> = useful.defined();
        let was_useless = |name: &str| {
            given
                .variable_named(name)
                .is_some_and(|it| !is_useful[it.index()])
        };
        let mut useless = answer
            .rules
            .iter()
            .zip(answer.useful_rules())
            .filter(|it| !it.1);
        self.task.forbids_useless()
            && !self.task.rubric.form.forbids(Fault::Useless)
            && useless.any(|(rule, _)| verdict.is_equal() || was_useless(answer.name(rule.left)))
    }
}

/// Replacing a terminal everywhere also turns its own rule into `X -> X`. That is one mistake.
fn merge_replaced_terminals(
    answer: &Grammar,
    of_language: &mut Vec<Mistake>,
    of_form: &mut [Mistake],
) {
    let is_loop = |&at: &usize| {
        answer
            .rules
            .get(at)
            .is_some_and(|it| it.unit() == Some(it.left))
    };
    let loops = (of_language.iter())
        .position(|it| it.code == Code::TerminalRuleMistyped && it.culprits.iter().all(is_loop));
    let replaced = of_form
        .iter_mut()
        .find(|it| it.code == Code::TerminalReplacedAlone);
    if let (Some(loops), Some(replaced)) = (loops, replaced) {
        replaced.message += ", and so should the terminals' own rules";
        replaced.absorb(of_language.remove(loops));
    }
}

fn not_carried(carried: f64) -> Mistake {
    let message: &str = match carried <= LITTLE_CARRIED {
        true => "this is not a conversion of the given grammar: few of its rules are in the answer",
        false => "much of the given grammar is not in the answer",
    };
    Mistake::new(Code::RulesNotCarried, Gravity::Carried(carried), message)
}
