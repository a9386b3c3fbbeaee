//! Naming the mistake behind a fix, where the edits show it.

use super::code::Code;
use super::finding::{Finding, Page, listed};
use super::fix::Fix;
use super::task::Task;
use crate::grammar::edit::Edit;
use crate::grammar::form::Form;
use crate::grammar::plain::Printer;
use crate::grammar::rewrite::{MOST_NULLABLE, variants};
use crate::grammar::{Grammar, Rule, Symbol, Variable, analysis};

/// A larger fix is a rewrite, and says little about any one mistake.
const MOST_EDITS: usize = 24;
const LONGEST_UNFOLDING: usize = 64;

pub(super) fn name_mistakes(task: &Task, page: Page<'_>, fix: &Fix) -> Vec<Finding> {
    if task.rubric.form == Form::Any || fix.edits.len() > MOST_EDITS {
        return Vec::new();
    }
    let evidence: Evidence<'_> = Evidence {
        given: &task.rubric.grammar,
        answer: &page.reading.grammar,
        fix,
        page,
        printer: Printer::new(&fix.grammar),
    };
    let added: Vec<&Rule> = fix
        .edits
        .iter()
        .filter(|edit| edit.old_rule().is_none())
        .filter_map(Edit::new_rule)
        .collect();
    let (not_copied, others): (Vec<&Rule>, Vec<&Rule>) = added
        .iter()
        .partition(|rule| evidence.lender(rule).is_some());
    let findings: [Option<Finding>; 5] = [
        evidence.forgotten_terminal_rules(&added),
        evidence.missed_case(&others),
        not_copied
            .first()
            .and_then(|rule| evidence.not_copied(rule)),
        evidence.wrong_order(),
        evidence.reused_helper(),
    ];
    findings.into_iter().flatten().collect()
}

struct Evidence<'a> {
    given: &'a Grammar,
    answer: &'a Grammar,
    fix: &'a Fix,
    page: Page<'a>,
    printer: Printer<'a>,
}

impl Evidence<'_> {
    fn name(&self, variable: Variable) -> &str {
        self.fix.grammar.name(variable)
    }

    /// The variable of the given grammar that one of the answer's stands for.
    fn original(&self, variable: Variable) -> Option<Variable> {
        self.given
            .variable_named(self.name(variable))
            .or((variable == self.answer.start).then_some(self.given.start))
    }

    fn has_rules(&self, variable: Variable) -> bool {
        self.answer.rules_of(variable).next().is_some()
    }

    /// A right side of the fix in the given grammar's symbols, with its helpers put back.
    fn unfolded(&self, right: &[Symbol]) -> Option<Vec<Symbol>> {
        let sole: Vec<Option<&[Symbol]>> = self.fix.grammar.sole_right_sides();
        let mut pending: Vec<Symbol> = right.iter().rev().copied().collect();
        let mut unfolded: Vec<Symbol> = Vec::new();
        for _ in 0..LONGEST_UNFOLDING {
            match pending.pop() {
                None => return Some(unfolded),
                Some(Symbol::Variable(variable)) => match self.original(variable) {
                    Some(original) => unfolded.push(Symbol::Variable(original)),
                    None => pending.extend(sole[variable.index()]?.iter().rev()),
                },
                Some(terminal) => unfolded.push(terminal),
            }
        }
        None
    }

    fn forgotten_terminal_rules(&self, added: &[&Rule]) -> Option<Finding> {
        let is_forgotten = |rule: &&&Rule| {
            let written: bool = rule.left.index() < self.answer.variables.len();
            rule.letter().is_some()
                && written
                && !self.has_rules(rule.left)
                && self.original(rule.left).is_none()
        };
        let mut rules: Vec<String> = added
            .iter()
            .filter(is_forgotten)
            .map(|rule| self.printer.rule(rule))
            .collect();
        rules.sort_unstable();
        let verb: &str = if rules.len() == 1 {
            "rule was"
        } else {
            "rules were"
        };
        (!rules.is_empty()).then(|| {
            Finding::new(
                Code::TerminalRulesForgotten,
                format!("the terminal {verb} forgotten: {}", listed(&rules)),
            )
        })
    }

    /// The variable whose rule should have been copied to give `rule`.
    fn lender(&self, rule: &Rule) -> Option<&str> {
        if rule.right.is_empty() || rule.left.index() >= self.answer.variables.len() {
            return None;
        }
        let left: Variable = self.original(rule.left)?;
        let twins = || {
            self.answer
                .rules
                .iter()
                .filter(|twin| twin.right == rule.right)
        };
        let is_new_start: bool = rule.left == self.answer.start
            && self.given.variable_named(self.name(rule.left)).is_none();
        if let Some(twin) =
            twins().find(|twin| is_new_start && self.original(twin.left) == Some(self.given.start))
        {
            return Some(self.name(twin.left));
        }
        let units = self.given.rules.iter().filter(|unit| unit.unit().is_some());
        let lends: Vec<bool> = analysis::reachable(units, self.given.variables.len(), left);
        let unfolded: Option<Vec<Symbol>> = self.unfolded(&rule.right);
        let in_given = self
            .given
            .rules
            .iter()
            .filter(|source| Some(&source.right) == unfolded.as_ref())
            .map(|source| source.left);
        let mut lenders = in_given.chain(twins().filter_map(|twin| self.original(twin.left)));
        lenders
            .find(|&lender| lender != left && lends[lender.index()])
            .map(|lender| self.given.name(lender))
    }

    fn not_copied(&self, rule: &Rule) -> Option<Finding> {
        let (left, lender): (&str, &str) = (self.name(rule.left), self.lender(rule)?);
        let right: String = self.printer.symbols(&rule.right);
        Some(Finding::new(
            Code::UnitRulesNotCopied,
            format!(
                "a rule was not copied when a unit rule was removed: {left} leads to {lender}, so it needs {right} too"
            ),
        ))
    }

    fn missed_case(&self, added: &[&Rule]) -> Option<Finding> {
        let nullable: Vec<bool> = self.given.nullable();
        let given: Printer<'_> = Printer::new(self.given);
        added
            .iter()
            .filter(|rule| !rule.right.is_empty())
            .find_map(|rule| {
                let (left, unfolded): (Variable, Vec<Symbol>) =
                    (self.original(rule.left)?, self.unfolded(&rule.right)?);
                if self
                    .given
                    .rules_of(left)
                    .any(|source| source.right == unfolded)
                {
                    return None;
                }
                let few = |source: &&Rule| {
                    source
                        .variables()
                        .filter(|used| nullable[used.index()])
                        .count()
                        <= MOST_NULLABLE
                };
                let source: &Rule = self
                    .given
                    .rules_of(left)
                    .filter(few)
                    .find(|source| variants(&source.right, &nullable).contains(&unfolded))?;
                let message: String = format!(
                    "a case was missed when an empty rule was removed: {} also gives {}",
                    given.rule(source),
                    given.symbols(&unfolded)
                );
                Some(Finding::new(Code::EmptyCaseMissed, message))
            })
    }

    fn wrong_order(&self) -> Option<Finding> {
        let is_reversed = |old: &Rule, new: &Rule| {
            old.left == new.left
                && old
                    .pair()
                    .is_some_and(|(first, second)| new.pair() == Some((second, first)))
        };
        let reversed = self.fix.edits.iter().filter_map(|edit| {
            edit.old_rule()
                .filter(|old| edit.new_rule().is_some_and(|new| is_reversed(old, new)))
        });
        let rules: Vec<usize> = reversed
            .filter_map(|old| self.answer.rules.iter().position(|rule| rule == old))
            .collect();
        self.page
            .finding(Code::WrongOrder, Code::WrongOrder.entry().summary, &rules)
    }

    /// The fix moves one of a helper's rules to a variable that the answer does not have.
    fn reused_helper(&self) -> Option<Finding> {
        let is_moved = |rule: &&Rule| {
            let fresh_copy = |new: &Rule| {
                new.right == rule.right && new.left.index() >= self.answer.variables.len()
            };
            self.original(rule.left).is_none()
                && self
                    .fix
                    .edits
                    .iter()
                    .filter_map(Edit::new_rule)
                    .any(fresh_copy)
        };
        let helper: Variable = self
            .answer
            .rules
            .iter()
            .filter(is_moved)
            .map(|rule| rule.left)
            .find(|&helper| self.answer.is_shared(helper))?;
        let rules: Vec<usize> = (0..self.answer.rules.len())
            .filter(|&rule| self.answer.rules[rule].left == helper)
            .collect();
        self.page.finding(
            Code::HelperReused,
            format!(
                "the helper {} is used for two different things",
                self.name(helper)
            ),
            &rules,
        )
    }
}
