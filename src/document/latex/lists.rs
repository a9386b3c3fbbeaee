//! Lists and their labels, with those of enumitem, the enumerate package and the exam class.

use super::super::numeral::NumeralStyle;
use super::commands::{CommandMeaning, meaning};
use super::render::Renderer;
use super::state::{Content, List};
use super::tokens::{LatexToken, spelling, split, tokenize};
use crate::document::{Block, Unreadable};
use crate::grammar::signs::holds_arrow;

const NUMBERED: [&str; 4] = ["enumerate", "compactenum", "inparaenum", "asparaenum"];
const BULLETED: [&str; 6] = [
    "itemize",
    "description",
    "compactitem",
    "trivlist",
    "list",
    "thebibliography",
];
/// The lists of the exam class, each with its counter and its label.
const EXAM_LISTS: [(&str, &str, &str); 6] = [
    ("questions", "question", r"\questionlabel"),
    ("parts", "partno", r"\partlabel"),
    ("subparts", "subpart", r"\subpartlabel"),
    ("subsubparts", "subsubpart", r"\subsubpartlabel"),
    ("choices", "choice", r"\choicelabel"),
    ("oneparchoices", "choice", r"\choicelabel"),
];
/// The options of enumitem that have no value, and so could pass for a label.
const BARE_OPTIONS: [&str; 6] = [
    "resume",
    "resume*",
    "nosep",
    "noitemsep",
    "nolistsep",
    "wide",
];
const BULLETS: [&str; 5] = ["•", "--", "–", "∘", "·"];
const NUMERAL_COMMANDS: [&str; 5] = ["arabic", "alph", "Alph", "roman", "Roman"];

impl Renderer<'_, '_> {
    /// The open lists, from the outermost.
    pub(super) fn lists(&self) -> impl Iterator<Item = &List> {
        self.environments.iter().filter_map(|it| match &it.content {
            Content::List(list) => Some(list),
            _ => None,
        })
    }

    pub(super) fn is_in_exam(&self) -> bool {
        let is_exam_list = |name: &str| EXAM_LISTS.iter().any(|list| list.0 == name);
        self.environments.iter().any(|it| is_exam_list(&it.name))
    }

    pub(super) fn is_in_tasks(&self) -> bool {
        self.environments
            .last()
            .is_some_and(|it| it.name == "tasks")
    }

    /// Reads the options of the environment `name`, if it is a list.
    pub(super) fn begin_list(&mut self, name: &str) -> Result<Option<List>, Unreadable> {
        if let Some((_, counter, label)) = EXAM_LISTS.iter().find(|it| it.0 == name) {
            self.latex.counters.set(counter, 0);
            return Ok(Some(List {
                counter: Some((*counter).to_owned()),
                label: tokenize(label),
            }));
        }
        if name == "tasks" {
            self.tokens.spaced_option();
            self.tokens.skip_enclosed(['(', ')'], |_| true);
            self.latex.counters.set(name, 0);
            return Ok(Some(List {
                counter: Some(name.to_owned()),
                label: tokenize(r"\alph{tasks})"),
            }));
        }
        if NUMBERED.contains(&name) || self.latex.list_options.contains_key(&(name.to_owned(), 0)) {
            return self.numbered_list(name).map(Some);
        }
        if !BULLETED.contains(&name) {
            return Ok(None);
        }
        self.tokens.spaced_option();
        let mut list: List = List {
            counter: None,
            label: Vec::new(),
        };
        if name == "list" {
            list.label = self.tokens.argument();
            let layout: String = spelling(&self.tokens.argument());
            list.counter = self
                .counter_in(&list.label)
                .filter(|_| layout.contains("usecounter"));
            if let Some(counter) = &list.counter {
                self.latex.counters.set(counter, 0);
            }
        }
        Ok(Some(list))
    }

    /// The counter that a label shows.
    fn counter_in(&self, label: &[LatexToken]) -> Option<String> {
        let at: usize = label
            .iter()
            .position(|it| NUMERAL_COMMANDS.iter().any(|name| it.is_command(name)))?;
        label[at + 1..]
            .split(|it| *it == LatexToken::Close)
            .next()
            .map(spelling)
    }

    fn numbered_list(&mut self, name: &str) -> Result<List, Unreadable> {
        let is_standard: bool = NUMBERED.contains(&name);
        let family: &str = if is_standard { "enum" } else { name };
        let is_kin = |list: &&List| {
            list.counter
                .as_ref()
                .is_some_and(|it| it.starts_with(family))
        };
        let level: usize = self.lists().filter(is_kin).count() + 1;
        let counter: String = format!("{family}{}", NumeralStyle::Roman.write(level as i64));
        let mut label: Vec<LatexToken> = match is_standard && level <= 4 {
            true => tokenize(&format!(r"\label{counter}")),
            false => tokenize(r"\arabic*."),
        };
        let declared =
            [0, level].map(|it| self.latex.list_options.get(&(name.to_owned(), it)).cloned());
        let resumed: (String, usize) = (format!("{name} resumed"), level);
        let mut given: Vec<LatexToken> = self.tokens.spaced_option().unwrap_or_default();
        if spelling(&given).contains("resume*") {
            given = self
                .latex
                .list_options
                .get(&resumed)
                .cloned()
                .unwrap_or_default();
            given.extend(tokenize(",resume"));
        }
        self.latex.list_options.insert(resumed, given.clone());
        let mut last: i64 = 0;
        for options in declared.into_iter().flatten().chain([given]) {
            self.latex.macros.charge(options.len())?;
            for option in split(&options, ',') {
                let key: &[LatexToken] = split(option, '=')[0];
                match (spelling(key).as_str(), option.get(key.len() + 1..)) {
                    ("label", Some(value)) => label = value.to_vec(),
                    ("label*", Some(value)) => label = [&self.outer_label()?, value].concat(),
                    ("start", Some(value)) => {
                        last = spelling(value).parse().unwrap_or(1_i64).saturating_sub(1)
                    }
                    ("resume" | "resume*", _) => last = self.latex.counters.value(&counter),
                    (key, None) if !BARE_OPTIONS.contains(&key) => {
                        label = short_label(option).unwrap_or(label)
                    }
                    _ => {}
                }
            }
        }
        self.latex.counters.set(&counter, last);
        Ok(List {
            label: naming(&counter, &label),
            counter: Some(counter),
        })
    }

    fn outer_label(&mut self) -> Result<Vec<LatexToken>, Unreadable> {
        let label: Vec<LatexToken> = self
            .lists()
            .last()
            .map(|it| it.label.clone())
            .unwrap_or_default();
        Ok(self
            .latex
            .text_of(label)?
            .chars()
            .map(LatexToken::Char)
            .collect())
    }

    /// `\newlist{name}{enumerate}{depth}`
    pub(super) fn declare_list(&mut self) {
        let name: String = spelling(&self.tokens.argument());
        if spelling(&self.tokens.argument()).starts_with("enumerate") {
            self.latex.list_options.insert((name, 0), Vec::new());
        }
        self.tokens.argument();
    }

    /// `\setlist[name,level]{options}`
    pub(super) fn declare_list_options(&mut self, command: &str, scope: &str) {
        let options: Vec<LatexToken> = self.tokens.argument();
        let level: usize = scope.split(',').find_map(|it| it.parse().ok()).unwrap_or(0);
        let name: &str = match command {
            "setenumerate" => "enumerate",
            _ => scope.split(',').next().unwrap_or_default(),
        };
        if name == "enumerate" || self.latex.list_options.contains_key(&(name.to_owned(), 0)) {
            self.latex
                .list_options
                .insert((name.to_owned(), level), options);
        }
    }

    pub(super) fn item(&mut self) -> Result<(), Unreadable> {
        self.tokens.skip_slides();
        let Some(label) = self.tokens.spaced_option() else {
            return self.counted_item();
        };
        let label: String = self.latex.text_of(label)?;
        let is_number: bool = is_number(&label) && !self.arrow_follows();
        self.open_item(is_number.then(|| label.clone()));
        if !is_number && !BULLETS.contains(&label.as_str()) {
            self.out.push(&label);
            self.out.space();
        }
        Ok(())
    }

    pub(super) fn counted_item(&mut self) -> Result<(), Unreadable> {
        let list: Option<&List> = self.lists().last();
        let counted: Option<(String, Vec<LatexToken>)> =
            list.and_then(|it| Some((it.counter.clone()?, it.label.clone())));
        let mut number: Option<String> = None;
        if let Some((counter, label)) = counted {
            self.latex.counters.step(&counter);
            number =
                Some(self.latex.text_of(label)?).filter(|it| it.contains(char::is_alphanumeric));
        }
        self.open_item(number);
        Ok(())
    }

    fn open_item(&mut self, number: Option<String>) {
        let depth: u8 = u8::try_from(self.lists().count().max(1)).unwrap_or(u8::MAX);
        self.is_mid_paragraph = false;
        self.out.open_block(Block::Item { depth, number });
    }

    pub(super) fn exam_item(&mut self, name: &str) -> Result<(), Unreadable> {
        if !self.is_in_exam() {
            self.open_command(name);
            return Ok(());
        }
        self.counted_item()?;
        if name == "titledquestion" {
            let title: String = self.latex.text_of(self.tokens.argument())?;
            self.out.push(&title);
            self.out.end_title();
        }
        // Its points.
        self.tokens.reach(&LatexToken::Char('['));
        self.tokens.skip_length_option();
        Ok(())
    }
}

/// The label that `(a)` or `Problem 1.` stands for.
fn short_label(sample: &[LatexToken]) -> Option<Vec<LatexToken>> {
    let is_letter =
        |at: usize| matches!(sample.get(at), Some(LatexToken::Char(it)) if it.is_alphanumeric());
    let mut depth: isize = 0;
    let (at, numeral): (usize, NumeralStyle) =
        sample.iter().enumerate().find_map(|(at, token)| {
            depth +=
                isize::from(*token == LatexToken::Open) - isize::from(*token == LatexToken::Close);
            let is_in_word: bool = is_letter(at.wrapping_sub(1)) || is_letter(at + 1);
            match token {
                LatexToken::Char(first) if depth == 0 && (*first == '1' || !is_in_word) => {
                    Some((at, NumeralStyle::starting_with(*first)?))
                }
                _ => None,
            }
        })?;
    let command: &str = NUMERAL_COMMANDS
        .into_iter()
        .find(|it| meaning(it) == Some(CommandMeaning::Number(numeral)))?;
    let number: [LatexToken; 2] = [LatexToken::builtin(command), LatexToken::Char('*')];
    Some([&sample[..at], &number, &sample[at + 1..]].concat())
}

/// `label` with `\alph*` spelled out as `\alph{counter}`.
fn naming(counter: &str, label: &[LatexToken]) -> Vec<LatexToken> {
    let mut named: Vec<LatexToken> = Vec::new();
    for token in label {
        let follows_numeral =
            |last: &LatexToken| NUMERAL_COMMANDS.iter().any(|it| last.is_command(it));
        match token {
            LatexToken::Char('*') if named.last().is_some_and(follows_numeral) => {
                named.extend([
                    LatexToken::Open,
                    LatexToken::Command(counter.into()),
                    LatexToken::Close,
                ]);
            }
            _ => named.push(token.clone()),
        }
    }
    named
}

/// Whether a typed label is like `2.14`, `(b)` or `Problem 3:`, and not a term or a piece of a rule.
fn is_number(label: &str) -> bool {
    let last: &str = label.rsplit(' ').next().unwrap_or_default();
    let core: &str = last.trim_matches(['(', ')', '.', ':']);
    let is_letter: bool = core.chars().count() == 1 || core.chars().all(|it| "ivxIVX".contains(it));
    let is_marked: bool = last.ends_with([')', '.']) && core.starts_with(char::is_alphabetic);
    !holds_arrow(label)
        && (core.starts_with(|it: char| it.is_ascii_digit()) || is_letter && is_marked)
}
