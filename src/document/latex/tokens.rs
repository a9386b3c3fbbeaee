//! Cuts LaTeX into tokens, and takes arguments off them.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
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
    pending: Vec<Token>,
    line_is_blank: bool,
    /// Line ends passed so far.
    pub lines: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            rest: source,
            pending: Vec::new(),
            line_is_blank: false,
            lines: 0,
        }
    }

    pub fn next(&mut self) -> Option<Token> {
        self.pending.pop().or_else(|| self.lex())
    }

    fn lex(&mut self) -> Option<Token> {
        if self.rest.starts_with('%') {
            self.rest = self.rest.find('\n').map_or("", |end| &self.rest[end..]);
            self.line_is_blank = false;
        }
        let character: char = self.rest.chars().next()?;
        let mut length: usize = character.len_utf8();
        let token: Token = match character {
            '\\' if self.rest[1..].starts_with('\n') => Token::Space,
            '\\' => {
                let name: &str = command_name(self.rest);
                length += name.len();
                Token::Command(name.into())
            }
            '{' => Token::Open,
            '}' => Token::Close,
            ' ' | '\t' => Token::Space,
            '\n' if self.line_is_blank => Token::BlankLine,
            '\n' => Token::LineEnd,
            _ => Token::Char(character),
        };
        self.rest = &self.rest[length..];
        self.lines += usize::from(character == '\n');
        self.line_is_blank = character == '\n' || (self.line_is_blank && token == Token::Space);
        Some(token)
    }

    pub fn put_back(
        &mut self,
        tokens: impl IntoIterator<Item = Token, IntoIter: DoubleEndedIterator>,
    ) {
        self.pending.extend(tokens.into_iter().rev());
    }

    pub fn peek(&mut self) -> Option<&Token> {
        if self.pending.is_empty() {
            let token: Option<Token> = self.lex();
            self.pending.extend(token);
        }
        self.pending.last()
    }

    /// Takes the next token if it is `wanted`.
    pub fn take(&mut self, wanted: &Token) -> bool {
        self.peek() == Some(wanted) && self.pending.pop().is_some()
    }

    pub fn skip_spaces(&mut self) {
        while self.take(&Token::Space) || self.take(&Token::LineEnd) {}
    }

    /// A group without its braces, or else one token.
    pub fn argument(&mut self) -> Vec<Token> {
        self.skip_spaces();
        if self.take(&Token::Open) {
            return self.until(&Token::Close);
        }
        if self.peek() == Some(&Token::Close) {
            return Vec::new();
        }
        self.next().into_iter().collect()
    }

    /// An argument in square brackets that follows at once.
    pub fn option(&mut self) -> Option<Vec<Token>> {
        self.take(&Token::Char('['))
            .then(|| self.until(&Token::Char(']')))
    }

    /// The tokens before the next `end` outside braces, which is taken too.
    fn until(&mut self, end: &Token) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut depth: usize = 0;
        while let Some(token) = self.next().filter(|token| depth > 0 || token != end) {
            match token {
                Token::Open => depth += 1,
                Token::Close => depth = depth.saturating_sub(1),
                _ => {}
            }
            tokens.push(token);
        }
        tokens
    }

    /// Takes `[2pt]` after `\\`, but not the variable `[AB]`.
    pub fn skip_length_option(&mut self) {
        self.skip_enclosed(['[', ']'], |first| {
            matches!(
                first,
                Token::Char('0'..='9' | '-' | '.') | Token::Command(_)
            )
        });
    }

    /// Takes `<2->`, but not the variable `<AB>`.
    pub fn skip_slides(&mut self) {
        self.skip_enclosed(['<', '>'], |first| {
            matches!(first, Token::Char('0'..='9' | '-' | '+'))
        });
    }

    /// Takes a stretch in these brackets, if its first token shows it to be layout.
    fn skip_enclosed(&mut self, [opener, closer]: [char; 2], is_layout: fn(&Token) -> bool) {
        if !self.take(&Token::Char(opener)) {
            return;
        }
        if self.peek().is_some_and(is_layout) {
            self.until(&Token::Char(closer));
        } else {
            self.put_back([Token::Char(opener)]);
        }
    }

    /// Whether the source goes on with `text`. Unlike [`Self::peek`], this leaves it uncut.
    pub fn source_starts_with(&self, text: &str) -> bool {
        self.pending.is_empty() && self.rest.starts_with(text)
    }

    /// The source as it stands up to `end`, which is taken too.
    pub fn verbatim(&mut self, end: &str) -> &'a str {
        let (text, rest): (&str, &str) = self.rest.split_once(end).unwrap_or((self.rest, ""));
        self.rest = rest;
        self.lines += text.matches('\n').count();
        self.line_is_blank = false;
        text
    }

    /// The source between the next character and its like, as `\verb` takes it.
    pub fn delimited(&mut self) -> &'a str {
        let mut characters = self.rest.strip_prefix('*').unwrap_or(self.rest).chars();
        let open: char = characters.next().unwrap_or_default();
        self.rest = characters.as_str();
        self.verbatim(if open == '{' { '}' } else { open }.encode_utf8(&mut [0; 4]))
    }
}

/// The characters and command names among `tokens`.
pub(super) fn spelling(tokens: &[Token]) -> String {
    let mut text: String = String::new();
    for token in tokens {
        match token {
            Token::Char(character) => text.push(*character),
            Token::Command(name) => text.push_str(name),
            _ => {}
        }
    }
    text
}
