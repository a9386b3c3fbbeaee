//! What can be seen to be wrong with an answer without asking why: faults of form, stray symbols,
//! and words that differ.

use rustc_hash::FxHashSet;

use super::code::Code;
use super::finding::{Finding, Page, Role};
use super::steps::Goal;
use super::task::Task;
use super::wording::listed;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Word};
use crate::language::compare::Difference;

impl Page<'_> {
    pub fn form_findings(&self, task: &Task) -> Vec<Finding> {
        let faults = self.reading.grammar.faults(task.rubric.form);
        let finding = |goal: Goal| {
            let (kind, code) = (goal.entry().fault, goal.entry().code);
            let rules: Vec<usize> = faults
                .iter()
                .filter(|fault| fault.1 == kind)
                .map(|fault| fault.0)
                .collect();
            self.finding(code, code.entry().summary, &rules)
        };
        Goal::ALL.into_iter().filter_map(finding).collect()
    }

    /// Foreign terminals and useless variables. They are remarks where they do no harm.
    pub fn symbol_findings(&self, task: &Task, language_differs: bool) -> Vec<Finding> {
        let grammar = &self.reading.grammar;
        let alphabet = task.rubric.grammar.terminals.len();
        if grammar.terminals.len() == alphabet && !grammar.useful_rules().contains(&false) {
            return Vec::new();
        }
        let (defined, reachable) = (grammar.defined(), grammar.reachable_from(grammar.start));
        let could_generate = generating_if_defined(grammar);
        let on_right = |test: &dyn Fn(Symbol) -> bool| {
            self.first_places(|rule| {
                rule.right
                    .iter()
                    .copied()
                    .filter(|&symbol| test(symbol))
                    .collect()
            })
        };
        let on_left = |passes: &[bool]| {
            self.first_places(|rule| {
                Vec::from_iter((!passes[rule.left.index()]).then_some(Symbol::Variable(rule.left)))
            })
        };
        let foreign =
            on_right(&|symbol| symbol.terminal().is_some_and(|it| it.index() >= alphabet));
        let undefined =
            on_right(&|symbol| symbol.variable().is_some_and(|it| !defined[it.index()]));
        let outside = format!(
            "not in the exercise's alphabet ({})",
            task.rubric.grammar.terminal_list()
        );
        let apart = format!(
            "not reachable from the start {}",
            grammar.name(grammar.start)
        );
        let kinds = [
            (Code::ForeignTerminal, foreign, ["is", "are"], &*outside),
            (
                Code::UndefinedVariable,
                undefined,
                ["is used but has no rule", "are used but have no rules"],
                "",
            ),
            (
                Code::NonGeneratingVariable,
                on_left(&could_generate),
                ["derives", "derive"],
                "no word",
            ),
            (
                Code::UnreachableVariable,
                on_left(&reachable),
                ["is", "are"],
                &*apart,
            ),
        ];
        let finding =
            |(code, found, verbs, rest): (Code, Vec<(Symbol, usize)>, [&str; 2], &str)| {
                let does_harm = language_differs && code != Code::UnreachableVariable;
                let said = format!("{} {rest}", verbs[usize::from(found.len() > 1)]);
                Some(Finding {
                    role: if does_harm || task.forbids_useless() {
                        Role::Symptom
                    } else {
                        Role::Remark
                    },
                    ..self.about_symbols(code, &found, said.trim_end())?
                })
            };
        kinds.into_iter().filter_map(finding).collect()
    }

    /// `found` has each symbol with the rule to point at, and `said` follows their names.
    fn about_symbols(&self, code: Code, found: &[(Symbol, usize)], said: &str) -> Option<Finding> {
        let printer = Printer::new(&self.reading.grammar);
        let mut names: Vec<&str> = found.iter().map(|entry| printer.symbol(entry.0)).collect();
        names.sort_unstable();
        let mut rules: Vec<usize> = found.iter().map(|entry| entry.1).collect();
        rules.dedup();
        self.finding(code, format!("{} {said}", listed(&names)), &rules)
    }

    /// Each symbol that `select` picks from some rule, with the first such rule.
    fn first_places(&self, select: impl Fn(&Rule) -> Vec<Symbol>) -> Vec<(Symbol, usize)> {
        let mut seen: FxHashSet<Symbol> = FxHashSet::default();
        let rules = self.reading.grammar.rules.iter().enumerate();
        rules
            .flat_map(|(index, rule)| select(rule).into_iter().map(move |symbol| (symbol, index)))
            .filter(|entry| seen.insert(entry.0))
            .collect()
    }

    pub fn language_findings(&self, difference: &Difference) -> Vec<Finding> {
        let grammar = &self.reading.grammar;
        let mut findings: Vec<Finding> = Vec::new();
        if difference.missing.first().is_some_and(Vec::is_empty) {
            findings.push(Finding::new(
                Code::EmptyWordLost,
                "the empty word was dropped: ε is in the language, but is not generated",
            ));
        }
        if difference.extra.first().is_some_and(Vec::is_empty) {
            let message = "the empty word was gained: ε is generated, but is not in the language";
            let rules: Vec<usize> = (0..grammar.rules.len())
                .filter(|&rule| grammar.rules[rule].right.is_empty())
                .collect();
            findings.extend(self.finding(Code::EmptyWordGained, message, &rules));
        }
        let shortest = |words: &[Word]| {
            words
                .iter()
                .find(|word| !word.is_empty())
                .map(|word| grammar.word_text(word))
        };
        if let Some(word) = shortest(&difference.missing) {
            findings.push(Finding::new(
                Code::MissingWords,
                format!("{word} is in the language, but is not generated"),
            ));
        }
        if let Some(word) = shortest(&difference.extra) {
            findings.push(Finding::new(
                Code::ExtraWords,
                format!("{word} is generated, but is not in the language"),
            ));
        }
        findings
    }
}

/// A variable that is dead only because of an undefined one is not worth a second finding.
fn generating_if_defined(grammar: &Grammar) -> Vec<bool> {
    let defined = grammar.defined();
    let undefined = grammar
        .all_variables()
        .filter(|variable| !defined[variable.index()]);
    let mut hopeful = grammar.clone();
    hopeful
        .rules
        .extend(undefined.map(|variable| Rule::new(variable, [])));
    hopeful.generating()
}
