//! Cuts LaTeX into tokens, and takes arguments off them.

use std::iter::from_fn;
use std::rc::Rc;

use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum LatexToken {
    Command(Rc<str>),
    /// A command as LaTeX defines it, even if the file has since redefined it.
    Builtin(Rc<str>),
    Char(char),
    Open,
    Close,
    Space,
    LineEnd,
    BlankLine,
}

impl LatexToken {
    pub fn builtin(name: &str) -> Self {
        Self::Builtin(name.into())
    }

    pub fn is_command(&self, wanted: &str) -> bool {
        matches!(self, Self::Command(name) | Self::Builtin(name) if **name == *wanted)
    }

    pub fn is_blank(&self) -> bool {
        *self == Self::Space || self.ends_line()
    }

    fn ends_line(&self) -> bool {
        matches!(self, Self::LineEnd | Self::BlankLine)
    }
}

/// Tokens that a look ahead may cover.
const LOOK_AHEAD: usize = 120;

/// The name of the command at the start of `text`, without its backslash.
pub(in super::super) fn command_name(text: &str) -> &str {
    let rest: &str = &text[1..];
    let letters: usize = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let first: usize = rest.chars().next().map_or(0, char::len_utf8);
    &rest[..letters.max(first)]
}

pub(super) struct Tokens<'a> {
    rest: &'a str,
    /// Tokens that were put back or came from a macro, the next one last.
    pending: Vec<LatexToken>,
    line_is_blank: bool,
    /// Line ends cut from the source so far.
    lines: usize,
    /// Line ends among `pending`.
    pending_lines: usize,
    /// Arguments whose end was looked for to the end of the source.
    pub unclosed: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            rest: source,
            pending: Vec::new(),
            line_is_blank: false,
            lines: 0,
            pending_lines: 0,
            unclosed: 0,
        }
    }

    pub fn next(&mut self) -> Option<LatexToken> {
        let Some(token) = self.pending.pop() else {
            return self.lex();
        };
        self.pending_lines -= usize::from(token.ends_line());
        Some(token)
    }

    /// The line ends that have been read past.
    pub fn lines_passed(&self) -> usize {
        self.lines.saturating_sub(self.pending_lines)
    }

    /// The next few tokens. Unlike [`Self::peek`], this leaves the source uncut.
    pub fn ahead(&self) -> impl Iterator<Item = LatexToken> {
        let near: &str = &self.rest[..self.rest.floor_char_boundary(8 * LOOK_AHEAD)];
        let mut source: Tokens = Tokens::new(near);
        source.line_is_blank = self.line_is_blank;
        let pending = self.pending.iter().rev().cloned();
        pending
            .chain(from_fn(move || source.lex()))
            .take(LOOK_AHEAD)
    }

    /// Takes the spaces before `wanted`, if that is what follows them on this line.
    pub fn reach(&mut self, wanted: &LatexToken) -> bool {
        let follows: bool =
            self.ahead().find(|it| *it != LatexToken::Space).as_ref() == Some(wanted);
        while follows && self.take(&LatexToken::Space) {}
        follows
    }

    fn lex(&mut self) -> Option<LatexToken> {
        if self.rest.starts_with('%') {
            self.rest = self.rest.find('\n').map_or("", |end| &self.rest[end..]);
            self.line_is_blank = false;
        }
        let character: char = self.rest.chars().next()?;
        let mut length: usize = character.len_utf8();
        let token: LatexToken = match character {
            '\\' if self.rest[1..].starts_with('\n') => LatexToken::Space,
            '\\' => {
                let name: &str = command_name(self.rest);
                length += name.len();
                LatexToken::Command(name.into())
            }
            '{' => LatexToken::Open,
            '}' => LatexToken::Close,
            ' ' | '\t' => LatexToken::Space,
            '\n' if self.line_is_blank => LatexToken::BlankLine,
            '\n' => LatexToken::LineEnd,
            _ => LatexToken::Char(character),
        };
        self.rest = &self.rest[length..];
        self.lines += usize::from(character == '\n');
        self.line_is_blank =
            character == '\n' || (self.line_is_blank && token == LatexToken::Space);
        Some(token)
    }

    pub fn put_back(
        &mut self,
        tokens: impl IntoIterator<Item = LatexToken, IntoIter: DoubleEndedIterator>,
    ) {
        for token in tokens.into_iter().rev() {
            self.pending_lines += usize::from(token.ends_line());
            self.pending.push(token);
        }
    }

    pub fn peek(&mut self) -> Option<&LatexToken> {
        if self.pending.is_empty() {
            let token: Option<LatexToken> = self.lex();
            self.put_back(token);
        }
        self.pending.last()
    }

    /// Takes the next token if it is `wanted`.
    pub fn take(&mut self, wanted: &LatexToken) -> bool {
        self.peek() == Some(wanted) && self.next().is_some()
    }

    pub fn skip_spaces(&mut self) {
        while self.take(&LatexToken::Space) || self.take(&LatexToken::LineEnd) {}
    }

    /// A group without its braces, or else one token.
    pub fn argument(&mut self) -> Vec<LatexToken> {
        self.skip_spaces();
        if self.take(&LatexToken::Open) {
            return self.until(&LatexToken::Close);
        }
        if self.peek() == Some(&LatexToken::Close) {
            return Vec::new();
        }
        self.next().into_iter().collect()
    }

    /// An argument in square brackets that follows at once.
    pub fn option(&mut self) -> Option<Vec<LatexToken>> {
        self.take(&LatexToken::Char('['))
            .then(|| self.until(&LatexToken::Char(']')))
    }

    /// The same after spaces, where no text may start with a bracket.
    pub fn spaced_option(&mut self) -> Option<Vec<LatexToken>> {
        self.reach(&LatexToken::Char('[')).then(|| self.option())?
    }

    /// Takes the delimiters off the text of a `\verb` that was cut up already, as in an argument.
    pub fn undelimit(&mut self) -> bool {
        let is_cut: bool = !self.pending.is_empty();
        if let Some(mark @ LatexToken::Char(_)) =
            self.pending.pop_if(|it| matches!(it, LatexToken::Char(_)))
        {
            let text: Vec<LatexToken> = self.until(&mark);
            self.put_back(text);
        }
        is_cut
    }

    /// Takes the `to 5in` of `\hbox to 5in`.
    pub fn skip_box_size(&mut self) {
        if self.reach(&LatexToken::Char('t'))
            && spelling(&self.ahead().take(2).collect::<Vec<LatexToken>>()) == "to"
        {
            self.next();
            self.next();
            self.skip_length();
        }
    }

    /// Takes a length such as `=-1.5em` or `2\parindent`.
    pub fn skip_length(&mut self) {
        let is_number = |it: &LatexToken| {
            matches!(
                it,
                LatexToken::Space | LatexToken::Char('0'..='9' | '.' | '-' | '=')
            )
        };
        let ahead: Vec<LatexToken> = self.ahead().take(24).collect();
        let digits: usize = ahead.iter().take_while(|it| is_number(it)).count();
        let unit: usize = match &ahead[digits..] {
            [first, second, ..] if is_unit(&spelling(&[first.clone(), second.clone()])) => 2,
            [LatexToken::Command(name), ..] if is_length(name) => 1,
            _ => return,
        };
        for _ in 0..digits + unit {
            self.next();
        }
    }

    /// The tokens before the next `end` outside braces, which is taken too. If there is none,
    /// they are left to be read as text.
    pub fn until(&mut self, end: &LatexToken) -> Vec<LatexToken> {
        let mut tokens: Vec<LatexToken> = Vec::new();
        let mut depth: usize = 0;
        while let Some(token) = self.next() {
            match token {
                _ if depth == 0 && token == *end => return tokens,
                LatexToken::Open => depth += 1,
                LatexToken::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            tokens.push(token);
        }
        self.unclosed += 1;
        if self.unclosed <= limits::UNCLOSED_ARGUMENTS {
            self.put_back(tokens);
        }
        Vec::new()
    }

    /// An address in braces, in which `%` starts no comment.
    pub fn address(&mut self) -> String {
        match self.pending.is_empty() && self.rest.starts_with('{') {
            true => self.delimited().to_owned(),
            false => spelling(&self.argument()),
        }
    }

    /// Takes `[2pt]` after `\\`, but not the variable `[AB]`.
    pub fn skip_length_option(&mut self) {
        self.skip_enclosed(['[', ']'], |first| {
            matches!(
                first,
                LatexToken::Char('0'..='9' | '-' | '.') | LatexToken::Command(_)
            )
        });
    }

    /// Takes `<2->`, but not the variable `<AB>`.
    pub fn skip_slides(&mut self) {
        self.skip_enclosed(['<', '>'], |first| {
            matches!(first, LatexToken::Char('0'..='9' | '-' | '+'))
        });
    }

    /// Takes a stretch in these brackets, if its first token shows it to be layout.
    pub fn skip_enclosed(
        &mut self,
        [opener, closer]: [char; 2],
        is_layout: fn(&LatexToken) -> bool,
    ) {
        if !self.take(&LatexToken::Char(opener)) {
            return;
        }
        if self.peek().is_some_and(is_layout) {
            self.until(&LatexToken::Char(closer));
        } else {
            self.put_back([LatexToken::Char(opener)]);
        }
    }

    /// The source up to the end of the environment `name`, which is taken too.
    pub fn verbatim_block(&mut self, name: &str) -> String {
        let end: String = format!("\\end{{{name}}}");
        let mut text: String = String::new();
        // In a macro's argument it has been cut up already.
        while !self.pending.is_empty() {
            match self.next() {
                Some(LatexToken::Command(name) | LatexToken::Builtin(name)) => {
                    text += &format!("\\{name}")
                }
                Some(LatexToken::Char(character)) => text.push(character),
                Some(LatexToken::Open) => text.push('{'),
                Some(LatexToken::Close) => text.push('}'),
                Some(LatexToken::Space) => text.push(' '),
                _ => text.push('\n'),
            }
            if let Some(inside) = text.strip_suffix(&end) {
                return inside.to_owned();
            }
        }
        text + self.verbatim(&end)
    }

    /// The source as it stands up to `end`, which is taken too.
    fn verbatim(&mut self, end: &str) -> &'a str {
        let (text, rest): (&str, &str) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        self.lines += text.matches('\n').count();
        self.line_is_blank = false;
        text
    }

    /// The source between the next character and its like, as `\verb` takes it.
    pub fn delimited(&mut self) -> &'a str {
        let near: &str = &self.rest[..self.rest.floor_char_boundary(LOOK_AHEAD)];
        let options: Option<usize> = near
            .find(']')
            .filter(|&at| near.starts_with('[') && near[..at].contains('='));
        self.rest = &self.rest[options.map_or(0, |at| at + 1)..];
        let mut characters = self.rest.strip_prefix('*').unwrap_or(self.rest).chars();
        let open: char = characters.next().unwrap_or_default();
        self.rest = characters.as_str();
        self.verbatim(if open == '{' { '}' } else { open }.encode_utf8(&mut [0; 4]))
    }
}

fn is_unit(text: &str) -> bool {
    ["pt", "em", "ex", "cm", "mm", "in", "mu"].contains(&text)
}

fn is_length(name: &str) -> bool {
    let endings: [&str; 6] = ["width", "skip", "sep", "parindent", "fill", "hsize"];
    endings.iter().any(|it| name.ends_with(it))
}

/// Whether an argument sets a length or a key, and so is not for showing.
pub(super) fn is_layout(argument: &[LatexToken]) -> bool {
    let text: String = spelling(argument);
    let unit: &str = text.trim_start_matches(|it: char| it.is_ascii_digit() || it == '.');
    let is_key =
        |(key, _): (&str, &str)| key.len() > 2 && key.bytes().all(|it| it.is_ascii_lowercase());
    is_unit(unit) || is_length(unit) || text.split_once('=').is_some_and(is_key)
}

/// The parts of `tokens` between each `mark` outside braces.
pub(super) fn split(tokens: &[LatexToken], mark: char) -> Vec<&[LatexToken]> {
    let mut depth: isize = 0;
    let is_mark = |token: &LatexToken| {
        depth += isize::from(*token == LatexToken::Open) - isize::from(*token == LatexToken::Close);
        depth == 0 && *token == LatexToken::Char(mark)
    };
    tokens.split(is_mark).collect()
}

pub(super) fn tokenize(source: &str) -> Vec<LatexToken> {
    let mut tokens: Tokens = Tokens::new(source);
    from_fn(|| tokens.next()).collect()
}

/// The characters and command names among `tokens`.
pub(super) fn spelling(tokens: &[LatexToken]) -> String {
    let mut text: String = String::new();
    for token in tokens {
        match token {
            LatexToken::Char(character) => text.push(*character),
            LatexToken::Command(name) => text.push_str(name),
            _ => {}
        }
    }
    text
}
