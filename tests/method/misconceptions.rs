//! Made-up students who each get one step wrong, and random tasks for them.

use fastrand::Rng;

use crate::students::{Grammar, Rule};

/// A way to go wrong, in place of the step that it is made in. It may find nothing to spoil.
pub struct Misconception {
    pub name: &'static str,
    /// The code that names it, and then those of mistakes that can give the very same answer.
    pub codes: &'static [&'static str],
    /// One of the steps, or `^` for copying the task and `.` for writing out the answer.
    step: char,
    commit: fn(&mut Grammar, &mut Rng) -> Option<()>,
}

impl Misconception {
    pub fn is_made_in(&self, step: char) -> bool {
        step == self.step
    }

    /// Does `step` as this student would.
    pub fn take(&self, step: char, grammar: &mut Grammar, rng: &mut Rng) {
        if self.is_made_in(step) {
            (self.commit)(grammar, rng);
        }
        grammar.step(step, rng);
    }
}

pub const MISCONCEPTIONS: [Misconception; 12] = [
    Misconception {
        name: "nullable missed",
        codes: &["nullable-missed", "empty-case-missed", "empty-word-lost"],
        step: 'E',
        commit: |grammar, _| {
            let empty = grammar.rules.iter().filter(|rule| rule.1.is_empty());
            grammar.remove_empty(&empty.map(|rule| rule.0.clone()).collect());
            Some(())
        },
    },
    Misconception {
        name: "cases missed",
        codes: &["empty-case-missed", "nullable-missed", "empty-rule-deleted"],
        step: 'E',
        commit: |grammar, rng| {
            let before = grammar.rules.clone();
            grammar.step('E', rng);
            let is_new = |rule: &Rule| !before.contains(rule) && !rule.0.starts_with('X');
            let lost = pick(grammar, rng, is_new)?;
            grammar.rules.retain(|rule| *rule != lost);
            Some(())
        },
    },
    Misconception {
        name: "empty rule deleted",
        codes: &[
            "empty-rule-deleted",
            "nullable-missed",
            "empty-case-missed",
            "empty-word-lost",
        ],
        step: 'E',
        commit: |grammar, rng| take_out(grammar, rng, |rule| rule.1.is_empty()).map(drop),
    },
    Misconception {
        name: "unit rule deleted",
        codes: &[
            "unit-rules-not-copied",
            "empty-case-missed",
            "nullable-missed",
            "empty-rule-deleted",
        ],
        step: 'U',
        commit: |grammar, rng| take_out(grammar, rng, is_unit).map(drop),
    },
    Misconception {
        name: "unit rule backwards",
        codes: &["unit-backwards", "unit-rules-not-copied"],
        step: 'U',
        commit: |grammar, rng| {
            let (left, right) = take_out(grammar, rng, is_unit)?;
            grammar.rules.push((right[0].clone(), vec![left]));
            Some(())
        },
    },
    Misconception {
        name: "variable for a terminal",
        codes: &["variable-as-helper"],
        step: 'T',
        commit: |grammar, rng| {
            let is_letter = |rule: &Rule| {
                is_given(&rule.0) && matches!(&rule.1[..], [only] if is_terminal(only))
            };
            let (variable, letter) = pick(grammar, rng, is_letter)?;
            let long = grammar.rules.iter_mut().filter(|rule| rule.1.len() > 1);
            replace(long, &letter[0], &variable);
            Some(())
        },
    },
    Misconception {
        name: "helper for two pairs",
        codes: &["helper-reused"],
        step: '.',
        commit: |grammar, rng| {
            let is_pair = |rule: &Rule| rule.0.starts_with('X') && rule.1.len() == 2;
            let (kept, gone) = (
                pick(grammar, rng, is_pair)?.0,
                pick(grammar, rng, is_pair)?.0,
            );
            replace(grammar.rules.iter_mut(), &gone, &kept);
            let own = grammar.rules.iter_mut().filter(|rule| rule.0 == gone);
            own.for_each(|rule| rule.0.clone_from(&kept));
            Some(())
        },
    },
    Misconception {
        name: "lone terminal replaced",
        codes: &["terminal-replaced-alone", "unit-rule"],
        step: '.',
        commit: |grammar, rng| {
            let (helper, letter) = terminal_rules(grammar).into_iter().nth(rng.usize(..2))?;
            let given = grammar
                .rules
                .iter_mut()
                .filter(|rule| !rule.0.starts_with('X'));
            replace(given, &letter[0], &helper);
            Some(())
        },
    },
    Misconception {
        name: "useful variable dropped",
        codes: &["useful-variable-dropped", "unit-rules-not-copied"],
        step: '.',
        commit: |grammar, rng| {
            let (gone, _) = pick(grammar, rng, |rule| is_given(&rule.0) && rule.0 != "S")?;
            grammar
                .rules
                .retain(|rule| rule.0 != gone && !rule.1.contains(&gone));
            // The helpers that are left with no rule go too.
            for _ in 0..4 {
                let defined = grammar.variables();
                let is_there = |name: &String| is_terminal(name) || defined.contains(name);
                grammar.rules.retain(|rule| rule.1.iter().all(is_there));
            }
            Some(())
        },
    },
    Misconception {
        name: "terminal rules forgotten",
        codes: &["terminal-rules-forgotten"],
        step: '.',
        commit: |grammar, _| {
            let forgotten = terminal_rules(grammar);
            grammar.rules.retain(|rule| !forgotten.contains(rule));
            Some(())
        },
    },
    Misconception {
        name: "terminal rules mistyped",
        codes: &["terminal-rule-mistyped"],
        step: '.',
        commit: |grammar, _| {
            let mistyped = terminal_rules(grammar);
            let rules = grammar
                .rules
                .iter_mut()
                .filter(|rule| mistyped.contains(rule));
            rules.for_each(|rule| rule.1 = vec![rule.0.clone()]);
            Some(())
        },
    },
    Misconception {
        name: "task miscopied",
        codes: &[
            "task-miscopied",
            "terminal-rule-mistyped",
            "variable-as-helper",
        ],
        step: '^',
        commit: |grammar, rng| {
            let is_mixed =
                |rule: &Rule| rule.1.len() > 1 && rule.1.iter().any(|it| is_terminal(it));
            let (left, mut right) = take_out(grammar, rng, is_mixed)?;
            let letter = right.iter_mut().find(|it| is_terminal(it))?;
            *letter = if letter == "a" { "b" } else { "a" }.to_owned();
            grammar.rules.push((left, right));
            Some(())
        },
    },
];

fn is_terminal(name: &str) -> bool {
    name.starts_with(char::is_lowercase)
}

fn is_given(name: &str) -> bool {
    name.len() == 1 && !is_terminal(name)
}

fn is_unit(rule: &Rule) -> bool {
    is_given(&rule.0) && matches!(&rule.1[..], [only] if is_given(only) && *only != rule.0)
}

fn pick(grammar: &Grammar, rng: &mut Rng, test: impl Fn(&Rule) -> bool) -> Option<Rule> {
    let rules: Vec<&Rule> = grammar.rules.iter().filter(|rule| test(rule)).collect();
    rng.choice(rules).cloned()
}

fn take_out(grammar: &mut Grammar, rng: &mut Rng, test: impl Fn(&Rule) -> bool) -> Option<Rule> {
    let taken = pick(grammar, rng, test)?;
    grammar.rules.retain(|rule| *rule != taken);
    Some(taken)
}

fn replace<'a>(rules: impl Iterator<Item = &'a mut Rule>, old: &str, new: &str) {
    let symbols = rules
        .flat_map(|rule| &mut rule.1)
        .filter(|name| *name == old);
    symbols.for_each(|name| new.clone_into(name));
}

/// The rules of the helpers that stand for one terminal.
fn terminal_rules(grammar: &Grammar) -> Vec<Rule> {
    let is_sole = |rule: &&Rule| grammar.rules.iter().filter(|it| it.0 == rule.0).count() == 1;
    let rules = grammar
        .rules
        .iter()
        .filter(|rule| rule.0.starts_with('X') && rule.1.len() == 1);
    rules.filter(is_sole).cloned().collect()
}
