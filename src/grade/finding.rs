//! What is wrong with an answer's rules and words, each tied to the student's own lines.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::code::{Code, Part};
use super::mistake::{Gravity, Mistake};
use super::steps::Goal;
use super::task::Task;
use super::wording::listed;
use crate::document::Line;
use crate::grammar::form::Fault;
use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Word};
use crate::language::compare::Difference;
use crate::locate::Reading;

/// One finding points at no more places than this, and counts the rest.
const MOST_MARKS: usize = 1_000;
/// Of a longer line, only this many bytes on either side of a mark are kept.
const LONGEST_LINE: usize = 100;
const MARGIN: usize = 24;

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub code: Code,
    pub role: Role,
    /// None if it costs nothing.
    pub cost: Option<Cost>,
    /// Whether the message and the labels say what to write.
    reveals_fix: bool,
    pub message: String,
    pub marks: Vec<Mark>,
    pub unmarked: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// What the student did wrong. Only these cost points.
    Mistake(Gravity, Part),
    /// An effect of a mistake.
    Symptom,
    /// Something harmless.
    Remark,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cost {
    pub points: f64,
    pub ground: Ground,
    /// It would be more, but no more could be lost.
    pub is_capped: bool,
    /// How many of the points are those of steps in the working.
    pub for_steps: f64,
}

impl Cost {
    pub(super) fn new(points: f64, ground: Ground) -> Self {
        Self {
            points,
            ground,
            is_capped: false,
            for_steps: 0.0,
        }
    }
}

/// Why a mistake costs what it does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ground {
    Slips(usize),
    Method,
    StepLeftOut(Goal),
    NoStep,
    /// The rubric sets the deduction, which is taken so many times.
    Rubric(usize),
    /// With so little carried over, this share is the most that can be had.
    Ceiling(f64),
    /// So many of the rules that a step has to treat are left, of so many.
    StepUnfinished(Goal, usize, usize),
    /// This share of the answer is right.
    Near(f64),
    /// The share of words in common, up to this length.
    Overlap(f64, usize),
    AllOrNothing,
    /// Only points for the working are lost.
    Steps,
    /// A wrong answer never gets full marks.
    NotRight,
}

/// A stretch of one of the student's lines.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub line: usize,
    pub text: String,
    pub span: Range<usize>,
    pub label: String,
}

impl Finding {
    pub(super) fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            code,
            role: Role::Symptom,
            cost: None,
            reveals_fix: false,
            message: message.into(),
            marks: Vec::new(),
            unmarked: 0,
        }
    }

    pub fn is_mistake(&self) -> bool {
        matches!(self.role, Role::Mistake(..))
    }

    pub fn is_remark(&self) -> bool {
        self.role == Role::Remark
    }

    pub fn points(&self) -> f64 {
        self.cost.map_or(0.0, |cost| cost.points)
    }

    /// Graver mistakes are told first, and of equally grave ones those that change the language.
    pub(super) fn rank(&self) -> (u8, bool) {
        match self.role {
            Role::Mistake(Gravity::HandedBack, _) => (0, false),
            Role::Mistake(Gravity::Slips(1), part) => (2, part != Part::Language),
            Role::Mistake(Gravity::StepLeftOut(Goal::NewStart), _) => (2, true),
            Role::Mistake(_, part) => (1, part != Part::Language),
            _ => (3, false),
        }
    }

    pub(super) fn hide_fix(&mut self) {
        if self.reveals_fix {
            self.code.entry().summary.clone_into(&mut self.message);
            self.marks.iter_mut().for_each(|mark| mark.label.clear());
        }
    }
}

/// A reading and the lines that it was read from.
#[derive(Clone, Copy)]
pub(super) struct Page<'a> {
    pub reading: &'a Reading,
    pub lines: &'a [Line],
}

impl Page<'_> {
    /// A finding that points at rules, by index. None if there are none.
    pub fn finding(
        &self,
        code: Code,
        message: impl Into<String>,
        rules: &[usize],
    ) -> Option<Finding> {
        rules.first()?;
        let printer: Printer<'_> = Printer::new(&self.reading.grammar);
        let marks: Vec<Mark> = rules
            .iter()
            .take(MOST_MARKS)
            .map(|&rule| self.mark(rule, printer.rule(&self.reading.grammar.rules[rule])))
            .collect();
        Some(Finding {
            marks,
            unmarked: rules.len().saturating_sub(MOST_MARKS),
            ..Finding::new(code, message)
        })
    }

    pub fn charged(&self, mistake: &Mistake, part: Part) -> Finding {
        let grammar: &Grammar = &self.reading.grammar;
        let printer: Printer<'_> = Printer::new(grammar);
        // A rule that the diagnosis added is on no line.
        let written = |rule: usize| {
            let label: String = printer.rule(grammar.rules.get(rule)?);
            Some((
                rule,
                if mistake.culprits.len() == 1 {
                    label
                } else {
                    String::new()
                },
            ))
        };
        let gaps = mistake
            .gaps
            .iter()
            .filter(|gap| gap.0 < grammar.rules.len())
            .cloned();
        let mut places: Vec<(usize, String)> = (mistake
            .culprits
            .iter()
            .copied()
            .filter_map(written)
            .chain(gaps))
        .collect();
        let mut seen: FxHashSet<usize> = FxHashSet::default();
        places.retain(|place| seen.insert(place.0));
        let unmarked: usize = places.len().saturating_sub(MOST_MARKS);
        let marks = places
            .into_iter()
            .take(MOST_MARKS)
            .map(|(rule, label)| self.mark(rule, label));
        Finding {
            role: Role::Mistake(mistake.gravity, part),
            reveals_fix: mistake.code.entry().part == Part::Language
                && mistake.code != Code::WrongLanguage
                || mistake.code == Code::TerminalReplacedAlone,
            marks: marks.collect(),
            unmarked,
            ..Finding::new(mistake.code, &mistake.message)
        }
    }

    pub fn mark(&self, rule: usize, label: String) -> Mark {
        let place = &self.reading.places[rule];
        let text: &str = self.lines.get(place.index).map_or("", |line| &line.text);
        let start: usize = text.floor_char_boundary(place.span.start);
        let end: usize =
            text.floor_char_boundary(place.span.end.clamp(start, start + LONGEST_LINE));
        let (from, to): (usize, usize) = match text.len() {
            length if length <= LONGEST_LINE => (0, length),
            _ => (
                text.floor_char_boundary(start.saturating_sub(MARGIN)),
                text.ceil_char_boundary(end + MARGIN),
            ),
        };
        let [before, after] = [from > 0, to < text.len()].map(|cut| if cut { "..." } else { "" });
        let text: String = format!("{before}{}{after}", text[from..to].replace('\t', " "));
        Mark {
            line: place.line,
            text,
            span: start - from + before.len()..end - from + before.len(),
            label,
        }
    }

    pub fn form_findings(&self, task: &Task) -> Vec<Finding> {
        let faults: Vec<(usize, Fault)> = self.reading.grammar.faults(task.rubric.form);
        let finding = |goal: Goal| {
            let (kind, code): (Fault, Code) = (goal.entry().fault, goal.entry().code);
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
        let grammar: &Grammar = &self.reading.grammar;
        let alphabet: usize = task.rubric.grammar.terminals.len();
        if grammar.terminals.len() == alphabet && !grammar.useful_rules().contains(&false) {
            return Vec::new();
        }
        let (defined, reachable): (Vec<bool>, Vec<bool>) =
            (grammar.defined(), grammar.reachable_from(grammar.start));
        let could_generate: Vec<bool> = generating_if_defined(grammar);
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
        let outside: String = format!(
            "not in the exercise's alphabet ({})",
            task.rubric.grammar.terminal_list()
        );
        let apart: String = format!(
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
                let does_harm: bool = language_differs && code != Code::UnreachableVariable;
                let said: String = format!("{} {rest}", verbs[usize::from(found.len() > 1)]);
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
        let printer: Printer<'_> = Printer::new(&self.reading.grammar);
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
        let grammar: &Grammar = &self.reading.grammar;
        let mut findings: Vec<Finding> = Vec::new();
        if difference.missing.first().is_some_and(Vec::is_empty) {
            findings.push(Finding::new(
                Code::EmptyWordLost,
                "the empty word was dropped: ε is in the language, but is not generated",
            ));
        }
        if difference.extra.first().is_some_and(Vec::is_empty) {
            let message: &str =
                "the empty word was gained: ε is generated, but is not in the language";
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
    let defined: Vec<bool> = grammar.defined();
    let undefined = grammar
        .all_variables()
        .filter(|variable| !defined[variable.index()]);
    let mut hopeful: Grammar = grammar.clone();
    hopeful
        .rules
        .extend(undefined.map(|variable| Rule::new(variable, [])));
    hopeful.generating()
}
