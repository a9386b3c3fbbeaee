//! Writes the text that a stretch of LaTeX would show. Groups live on a stack, not in recursion.

use super::super::writer::{Script, Writer, too_deep};
use super::commands::{Meaning, meaning};
use super::macros::is_definition;
use super::tokens::{Token, Tokens, spelling};
use super::{Latex, Mode};
use crate::document::Unread;
use crate::document::Unreadable;
use crate::document::source::is_terminal;
use crate::limits::NESTING;

/// What the end of a group does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Nothing,
    Script,
    Strike,
    Line,
    Char(char),
}

/// How the source is read at some place.
#[derive(Clone, Copy, Default)]
pub(super) struct Setting {
    pub is_maths: bool,
    /// The page shows no break where the source has one, and rules are often wrapped.
    pub joins_lines: bool,
}

pub(super) struct Renderer<'r, 'a> {
    pub(super) tokens: Tokens<'r>,
    pub(super) latex: &'r mut Latex<'a>,
    pub(super) out: &'r mut Writer,
    pub(super) setting: Setting,
    /// The setting outside each open environment.
    pub(super) environments: Vec<Setting>,
    /// `\end{document}` was reached.
    pub(super) is_done: bool,
    /// Conditionals whose chosen branch is being read.
    pub(super) branches: usize,
    groups: Vec<(Ending, Setting)>,
}

impl<'r, 'a> Renderer<'r, 'a> {
    pub fn new(source: &'r str, latex: &'r mut Latex<'a>, out: &'r mut Writer) -> Self {
        Self {
            tokens: Tokens::new(source),
            latex,
            out,
            setting: Setting::default(),
            environments: Vec::new(),
            is_done: false,
            branches: 0,
            groups: Vec::new(),
        }
    }

    pub fn run(mut self, mode: Mode) -> Result<(), Unreadable> {
        let first_line: usize = self.out.source_line;
        self.setting.is_maths = mode != Mode::Text;
        self.setting.joins_lines = mode != Mode::Text;
        match mode {
            Mode::Display => self.out.end_line(),
            Mode::Inline => self.out.open_formula(),
            Mode::Text | Mode::Bare => {}
        }
        while let Some(token) = self.tokens.next().filter(|_| !self.is_done) {
            if first_line > 0 {
                let is_past_its_line: bool = token == Token::BlankLine;
                self.out.source_line = first_line
                    + self
                        .tokens
                        .lines
                        .saturating_sub(usize::from(is_past_its_line));
            }
            self.token(token)?;
            if self.groups.len().max(self.environments.len()) > NESTING {
                return Err(too_deep());
            }
        }
        while !self.groups.is_empty() {
            self.close_group();
        }
        match mode {
            Mode::Display => self.out.end_line(),
            Mode::Inline => self.out.close_formula(),
            Mode::Text | Mode::Bare => {}
        }
        self.out.source_line = first_line;
        Ok(())
    }

    fn token(&mut self, token: Token) -> Result<(), Unreadable> {
        match token {
            Token::Command(name) if self.latex.macros.expand(&name, &mut self.tokens)? => {}
            Token::Command(name) | Token::Builtin(name) => self.command(&name)?,
            Token::Open => self.groups.push((Ending::Nothing, self.setting)),
            Token::Close => self.close_group(),
            Token::Space | Token::Char('~') => self.out.space(),
            Token::LineEnd if self.setting.joins_lines => self.out.soft_break(),
            Token::LineEnd => self.out.end_line(),
            Token::BlankLine if self.setting.joins_lines => self.out.end_line(),
            Token::BlankLine => self.out.break_line(),
            Token::Char('&') => self.out.tab(),
            Token::Char('$') => {
                let is_display: bool =
                    !self.out.is_in_formula() && self.tokens.take(&Token::Char('$'));
                self.switch_maths(!self.setting.is_maths, is_display);
            }
            Token::Char('_') if self.takes_script() => self.script(Script::Sub)?,
            Token::Char('^') if self.takes_script() => self.script(Script::Super)?,
            Token::Char(character) => self.out.push_char(character),
        }
        Ok(())
    }

    /// Outside maths, or with nothing after it, `_` can only be meant as it stands.
    fn takes_script(&mut self) -> bool {
        match self.tokens.peek() {
            Some(Token::Open) => true,
            None | Some(Token::Close | Token::LineEnd | Token::Char('$')) => false,
            Some(_) => self.setting.is_maths,
        }
    }

    fn switch_maths(&mut self, is_maths: bool, is_display: bool) {
        self.setting.is_maths = is_maths;
        if is_display {
            self.setting.joins_lines = is_maths;
            self.out.end_line();
        } else if is_maths {
            self.out.open_formula();
        } else {
            self.out.close_formula();
        }
    }

    fn command(&mut self, name: &str) -> Result<(), Unreadable> {
        let typed = || format!("\\{name}");
        match meaning(name) {
            _ if is_definition(name) => self.latex.macros.define(name, &mut self.tokens),
            _ if matches!(name, "(" | ")") => self.switch_maths(name == "(", false),
            _ if matches!(name, "[" | "]") => self.switch_maths(name == "[", true),
            Some(Meaning::Symbol(_)) if is_terminal(self.latex.terminals, &typed()) => {
                self.out.push(&typed())
            }
            Some(meaning) => self.obey(meaning)?,
            None => {
                self.out.push(&typed());
                if self.tokens.peek() == Some(&Token::Open) {
                    self.out.push_char('{');
                    self.open_argument(Ending::Char('}'));
                }
            }
        }
        Ok(())
    }

    fn obey(&mut self, meaning: Meaning) -> Result<(), Unreadable> {
        match meaning {
            Meaning::Symbol(text) => self.out.push(text),
            Meaning::CloseAngle => {
                self.out.close_gap();
                self.out.push_char('⟩');
            }
            Meaning::Space => self.out.space(),
            Meaning::WideSpace => self.out.tab(),
            Meaning::Gap => {
                self.skip_arguments(1);
                self.out.tab();
            }
            Meaning::NewLine => {
                self.out.end_line();
                self.tokens.take(&Token::Char('*'));
                self.tokens.skip_length_option();
            }
            Meaning::Paragraph => self.out.end_line(),
            Meaning::Item => {
                self.out.end_line();
                self.tokens.skip_slides();
                let label: Vec<Token> = self.tokens.option().unwrap_or_default();
                self.tokens
                    .put_back(label.into_iter().chain([Token::Space]));
            }
            Meaning::Heading | Meaning::OwnLine => {
                self.out.end_line();
                self.out.push(if meaning == Meaning::Heading {
                    "# "
                } else {
                    ""
                });
                self.show_argument(0, Ending::Line, false);
            }
            Meaning::Aside => {
                self.out.push(" (");
                self.show_argument(0, Ending::Char(')'), false);
            }
            Meaning::Text(hidden) => self.show_argument(hidden, Ending::Nothing, false),
            Meaning::Keep(hidden) => {
                self.show_argument(hidden, Ending::Nothing, self.setting.is_maths)
            }
            Meaning::Overlay => self.tokens.skip_slides(),
            Meaning::ListingOptions => {
                self.latex.listings_have_maths |=
                    spelling(&self.tokens.argument()).contains("mathescape")
            }
            Meaning::Maths => self.show_argument(0, Ending::Nothing, true),
            Meaning::Strike => {
                self.out.strikes += 1;
                self.open_argument(Ending::Strike);
            }
            Meaning::Script(script) => self.script(script)?,
            Meaning::Accent(mark) => self.open_argument(Ending::Char(mark)),
            Meaning::LabelledArrow(arrow) => {
                self.skip_arguments(1);
                self.out.push(arrow);
            }
            Meaning::Delimiter => _ = self.tokens.take(&Token::Char('.')),
            Meaning::Verbatim => self.out.push(&self.tokens.delimited().replace('\n', " ")),
            Meaning::Begin => self.begin()?,
            Meaning::End => self.end()?,
            Meaning::If(holds) => self.conditional(holds),
            Meaning::IfMaths => self.conditional(self.setting.is_maths),
            Meaning::Else | Meaning::Fi => self.end_branch(meaning == Meaning::Else),
            Meaning::Picture | Meaning::Input => {
                self.skip_arguments(1);
                self.out.omit(if meaning == Meaning::Input {
                    Unread::OtherFile
                } else {
                    Unread::Picture
                });
            }
            Meaning::Ignore(count) => self.skip_arguments(count),
        }
        Ok(())
    }

    pub(super) fn skip_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.tokens.take(&Token::Char('*'));
            self.tokens.option();
            self.tokens.argument();
        }
    }

    fn show_argument(&mut self, hidden: usize, ending: Ending, is_maths: bool) {
        self.skip_arguments(hidden);
        self.tokens.take(&Token::Char('*'));
        self.open_argument(ending);
        self.setting.is_maths = is_maths;
    }

    /// Enters the next argument, braced or not, as a group.
    fn open_argument(&mut self, ending: Ending) {
        self.tokens.skip_spaces();
        if !self.tokens.take(&Token::Open) {
            let argument: Vec<Token> = self.tokens.argument();
            self.tokens
                .put_back(argument.into_iter().chain([Token::Close]));
        }
        self.groups.push((ending, self.setting));
    }

    /// In `T_\text{a}` and `T_\own{a}`, the script is what the command shows.
    fn script(&mut self, script: Script) -> Result<(), Unreadable> {
        self.tokens.skip_spaces();
        while let Some(Token::Command(name)) = self.tokens.peek().cloned() {
            let is_wrapper: bool =
                matches!(meaning(&name), Some(Meaning::Text(0) | Meaning::Keep(0)));
            if !is_wrapper && !self.latex.macros.defines(&name) {
                break;
            }
            self.tokens.next();
            self.latex.macros.expand(&name, &mut self.tokens)?;
        }
        self.out.open_script(script);
        self.open_argument(Ending::Script);
        Ok(())
    }

    fn close_group(&mut self) {
        let Some((ending, setting)) = self.groups.pop() else {
            return;
        };
        self.setting = setting;
        match ending {
            Ending::Nothing => {}
            Ending::Script => self.out.close_script(),
            Ending::Strike => self.out.strikes -= 1,
            Ending::Line => self.out.end_line(),
            Ending::Char(character) => self.out.push_char(character),
        }
    }
}
