//! The mistakes behind the faults of form: a step left out, a rule overlooked, or a terminal
//! replaced where it stood alone.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::code::Code;
use super::mended::Fix;
use super::mistake::{Gravity, Mistake};
use super::steps::{Goal, Plan};
use super::useless;
use super::wording::rule_texts;
use crate::grammar::form::{Family, Fault, Form};
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::locate::Stage;

pub(super) struct Inspection<'a> {
    pub plan: &'a Plan,
    pub form: Form,
    pub answer: &'a Grammar,
    /// The answer with its helpers' rules put right.
    pub draft: &'a Grammar,
    /// The rules that are charged already, for what they do to the language.
    pub blamed: &'a [usize],
    pub fix: Option<&'a Fix>,
    pub working: &'a [Stage],
    /// Whether the answer's empty rules do work that variants should have taken over.
    pub needs_empty_rules: bool,
}

impl Inspection<'_> {
    pub fn mistakes(&self) -> Vec<Mistake> {
        let mut faults: Vec<(usize, Fault)> = self.charged_faults();
        let mistyped: Option<Mistake> = self.variables_for_letters(&faults);
        faults.retain(|fault| mistyped.iter().all(|it| !it.culprits.contains(&fault.0)));
        let rules_with = |fault: Fault| -> Vec<usize> {
            faults
                .iter()
                .filter(|it| it.1 == fault)
                .map(|it| it.0)
                .collect()
        };
        let mut lone: Vec<usize> = self.lone_terminals(&rules_with(Fault::Unit));
        lone.retain(|_| self.form.forbids(Fault::TerminalNotAlone));
        let mut mistakes: Vec<Mistake> = mistyped
            .into_iter()
            .chain(self.replaced_alone(&lone))
            .collect();
        let mut left_out: usize = 0;
        for goal in Goal::ALL {
            let mut rules: Vec<usize> = rules_with(goal.entry().fault);
            rules.retain(|rule| goal != Goal::NoUnitRules || !lone.contains(rule));
            if goal == Goal::NoEmptyRules && self.start_leaks() {
                // The start may have an empty rule, but not in order to vanish from other rules.
                let leak: Rule = Rule::new(self.answer.start, []);
                let leak = self.answer.rules.iter().position(|rule| *rule == leak);
                rules.extend(leak.filter(|it| !rules.contains(it) && !self.blamed.contains(it)));
            }
            let is_left_out: bool = self.is_left_out(goal, &rules);
            left_out += usize::from(is_left_out);
            if !rules.is_empty() {
                mistakes.push(self.mistake(goal, &rules, is_left_out));
            }
        }
        let given_faults: usize = self.plan.given.faults(self.form).len();
        let is_all_left: bool =
            left_out > 0 && left_out == self.plan.goals.len() && faults.len() >= given_faults;
        if is_all_left || self.is_the_task() {
            return vec![self.handed_back().at(faults.iter().map(|fault| fault.0))];
        }
        mistakes
    }

    fn start_leaks(&self) -> bool {
        self.form.forbids(Fault::Empty)
            && !self.form.lets_used_start_vanish()
            && self.needs_empty_rules
            && self.answer.start_is_used()
    }

    /// Even where what is wrong with the given grammar would be a mere slip in an answer.
    fn is_the_task(&self) -> bool {
        let mut useful: Grammar = self.answer.clone();
        if self.form.family() != Family::Simplification {
            useful.remove_useless_rules();
        }
        !self.plan.given.is_in(self.form) && rule_texts(&useful) == rule_texts(&self.plan.given)
    }

    fn handed_back(&self) -> Mistake {
        let is_tidied: bool = self.plan.has_useless && !self.answer.useful_rules().contains(&false);
        let (gravity, rest): (Gravity, &str) = match is_tidied {
            true => (Gravity::Carried(0.0), "only its useless rules were removed"),
            false => (Gravity::HandedBack, "none of the steps is done"),
        };
        let message = format!("the grammar was not converted: {rest}");
        Mistake::new(Code::TaskHandedBack, gravity, message)
    }

    /// `X -> A` for `X -> a`, where A has so many rules that the language happens to stay the same.
    fn variables_for_letters(&self, faults: &[(usize, Fault)]) -> Option<Mistake> {
        let (fix, sole) = (self.fix?, self.answer.sole_right_sides());
        let meant = |&(index, _): &(usize, Fault)| {
            let rule: &Rule = &self.answer.rules[index];
            let is_suspect: bool = self.letter_of(rule.unit()?).is_none()
                && sole[rule.left.index()].is_some()
                && rule.left != self.answer.start
                && self.in_given(rule.left).is_none();
            let mut fixed = fix.grammar.rules_of(rule.left);
            let only: &Rule = fixed
                .next()
                .filter(|_| is_suspect && fixed.next().is_none())?;
            only.letter().map(|_| (index, only))
        };
        let found: Vec<(usize, &Rule)> = faults.iter().filter_map(meant).collect();
        let (printer, &(first, right)) = (Printer::new(&fix.grammar), found.first()?);
        let [old, new] = [&self.answer.rules[first], right].map(|rule| printer.rule(rule));
        let message = format!("a terminal's rule is mistyped: {old} should be {new}");
        Some(Mistake::slip(Code::TerminalRuleMistyped, message).at(found.iter().map(|it| it.0)))
    }

    /// Without those that only follow from a mistake in the language.
    fn charged_faults(&self) -> Vec<(usize, Fault)> {
        let mut faults: Vec<(usize, Fault)> = self.answer.faults(self.form);
        let is_shielded: bool = self.form.shields_start(self.plan.given.has_empty_word());
        let left_in = LazyCell::new(|| useless::left_in(&self.plan.given, self.answer, self.fix));
        faults.retain(|(rule, fault)| match fault {
            Fault::Empty | Fault::Unit | Fault::LeftRecursion | Fault::LeadingVariable => {
                !self.blamed.contains(rule)
            }
            Fault::StartOnRight => is_shielded,
            Fault::Useless => !self.blamed.contains(rule) && left_in.contains(rule),
            _ => true,
        });
        faults
    }

    /// Where a step is all or much of the exercise, what is left of it costs its part.
    fn unfinished(&self, goal: Goal, rules: &[usize]) -> Option<Gravity> {
        let adds_rules: bool =
            (self.fix).is_none_or(|fix| fix.edits.iter().any(|it| it.new_rule().is_some()));
        let is_work: bool = goal == Goal::NoUselessRules || goal != Goal::NewStart && adds_rules;
        let (left, all): (usize, usize) =
            (rules.len(), goal.rules_left(&self.plan.given, self.form));
        (self.form.family() == Family::Simplification && is_work && left < all)
            .then_some(Gravity::StepUnfinished(goal, left, all))
    }

    fn mistake(&self, goal: Goal, rules: &[usize], is_left_out: bool) -> Mistake {
        let cut_off = (goal == Goal::NoUselessRules)
            .then(|| useless::newly_unreachable(&self.plan.given, self.answer, rules));
        if let Some(mistake) = cut_off.flatten() {
            return mistake;
        }
        let unfinished: Option<Gravity> = self.unfinished(goal, rules);
        let is_left_out: bool = is_left_out && unfinished.is_none();
        let gravity: Gravity = match goal {
            _ if is_left_out => Gravity::StepLeftOut(goal),
            Goal::NoLeftRecursion => Gravity::Method,
            // These leave work undone in other rules too.
            Goal::NoUnitRules => Gravity::Method,
            Goal::NoEmptyRules if self.needs_empty_rules => Gravity::Method,
            Goal::NoEmptyRules => Gravity::Slips(1),
            _ => Gravity::Slips(self.different(rules.iter().copied())),
        };
        let message: &str = match is_left_out {
            true => goal.entry().undone,
            false => goal.entry().code.entry().summary,
        };
        Mistake::new(goal.entry().code, unfinished.unwrap_or(gravity), message)
            .at(rules.iter().copied())
    }

    /// How many different right sides the rules have.
    fn different(&self, rules: impl Iterator<Item = usize>) -> usize {
        let rights = rules.map(|rule| &self.answer.rules[rule].right);
        rights.collect::<FxHashSet<_>>().len()
    }

    fn in_given(&self, own: Variable) -> Option<Variable> {
        self.plan.given.variable_named(self.answer.name(own))
    }

    /// Whether the task needs the step, and more of it is left than done. `rules` have its fault.
    fn is_left_out(&self, goal: Goal, rules: &[usize]) -> bool {
        if rules.is_empty() || !self.plan.goals.contains(&goal) {
            return false;
        }
        let (answer, given): (&Grammar, &Grammar) = (self.answer, &self.plan.given);
        let (sole, is_renamed) = (self.draft.sole_right_sides(), self.plan.is_renamed(answer));
        let is_helper = |own: Variable| match is_renamed {
            true => sole[own.index()].is_some(),
            false => own != answer.start && self.in_given(own).is_none(),
        };
        let count = |test: &dyn Fn(&Rule) -> bool| {
            self.different((0..answer.rules.len()).filter(|&at| test(&answer.rules[at])))
        };
        let is_given = |rule: &&usize| {
            let rule: &Rule = &answer.rules[**rule];
            let right = rule
                .variables()
                .map(|own| self.in_given(own).map(Symbol::Variable));
            let same = self
                .in_given(rule.left)
                .zip(right.collect::<Option<Vec<Symbol>>>());
            is_renamed || same.is_some_and(|it| given.rules.contains(&Rule::new(it.0, it.1)))
        };
        let most_remain = |test: fn(&Rule) -> bool| {
            2 * rules.iter().filter(is_given).count()
                > given.rules.iter().filter(|it| test(it)).count()
        };
        let left: usize = self.different(rules.iter().copied());
        match goal {
            Goal::NewStart => true,
            Goal::NoEmptyRules => self.needs_empty_rules && most_remain(|it| it.right.is_empty()),
            Goal::NoUnitRules => most_remain(|it| it.unit().is_some()),
            Goal::NoUselessRules => rules.len() >= goal.rules_left(given, self.form),
            Goal::NoLeftRecursion => {
                2 * answer.left_recursive().len() > given.left_recursive().len()
            }
            Goal::TerminalFirst => {
                let is_done = |rule: &Rule| rule.right.len() > 1 && rule.leader().is_none();
                left + given.rules.iter().filter(|it| is_done(it)).count() >= count(&is_done)
            }
            Goal::TerminalsApart | Goal::LaterTerminalsApart => {
                let stands_in = |own: Variable| is_helper(own) && self.letter_of(own).is_some();
                left > count(&|rule| rule.right.len() > 1 && rule.variables().any(stands_in))
            }
            Goal::LongRulesSplit => {
                left > count(&|rule| is_helper(rule.left) && rule.right.len() > 1)
            }
        }
    }

    /// The terminal that is all that a variable derives.
    fn letter_of(&self, own: Variable) -> Option<Terminal> {
        let mut rules = self.draft.rules_of(own);
        rules.next()?.letter().filter(|_| rules.next().is_none())
    }

    /// Of the `units`, those that have a terminal's variable where the terminal would do.
    fn lone_terminals(&self, units: &[usize]) -> Vec<usize> {
        let given: &Grammar = &self.plan.given;
        let letter = |index: usize| {
            let target: Variable = self.answer.rules[index].unit()?;
            // A unit rule of the task that was not removed looks the same.
            let is_lender = |role: Variable| {
                let may_be_alone =
                    |rule: &Rule| rule.uses(role) && rule.variables().count() == rule.right.len();
                given.rules.iter().any(may_be_alone)
            };
            self.letter_of(target)
                .filter(|_| !self.in_given(target).is_some_and(is_lender))
        };
        let lone: Vec<usize> = units
            .iter()
            .copied()
            .filter(|&it| letter(it).is_some())
            .collect();
        // So does one that removing an empty rule leaves, where unit rules were never removed.
        let was_alone = |&index: &usize| {
            let mut listings = self.working.iter().map(|stage| &stage.grammar);
            let left: &str = self.answer.name(self.answer.rules[index].left);
            let has_it = |listing: &Grammar| {
                let mut rules = listing
                    .variable_named(left)
                    .into_iter()
                    .flat_map(|it| listing.rules_of(it));
                rules.any(|it| it.letter() == letter(index))
            };
            given.rules.iter().any(|it| it.letter() == letter(index)) || listings.any(has_it)
        };
        match lone.len() == units.len() || lone.iter().any(was_alone) {
            true => lone,
            false => Vec::new(),
        }
    }

    fn replaced_alone(&self, lone: &[usize]) -> Option<Mistake> {
        let rule: &Rule = &self.answer.rules[*lone.first()?];
        let letter: Terminal = self.letter_of(rule.unit()?)?;
        let printer: Printer<'_> = Printer::new(self.answer);
        let message = format!(
            "a terminal that stands alone needs no variable: {} should have stayed {}",
            printer.rule(rule),
            printer.rule(&Rule::new(rule.left, [Symbol::Terminal(letter)]))
        );
        Some(Mistake::of_method(Code::TerminalReplacedAlone, message).at(lone.iter().copied()))
    }
}
