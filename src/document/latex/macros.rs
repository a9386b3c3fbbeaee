//! The commands that a file defines for itself.

use std::iter::from_fn;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::commands::meaning;
use super::tokens::{LatexToken, Tokens, spelling, tokenize};
use crate::document::Unreadable;
use crate::limits;

const DEFINITIONS: [&str; 15] = [
    "newcommand",
    "renewcommand",
    "providecommand",
    "DeclareRobustCommand",
    "DeclareMathOperator",
    "NewDocumentCommand",
    "RenewDocumentCommand",
    "NewDocumentEnvironment",
    "newenvironment",
    "renewenvironment",
    "def",
    "gdef",
    "edef",
    "xdef",
    "let",
];

pub(in super::super) fn is_definition(name: &str) -> bool {
    DEFINITIONS.contains(&name)
}

#[derive(Default)]
struct Macro {
    parameters: usize,
    /// The value of the first parameter, if it is optional.
    default: Option<Vec<LatexToken>>,
    body: Vec<LatexToken>,
}

#[derive(Default)]
pub(super) struct Macros {
    by_name: FxHashMap<String, Rc<Macro>>,
    expansions: usize,
    tokens: usize,
}

impl Macros {
    pub fn defines(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// What `name` stands for, with its parameters unfilled.
    pub fn body(&self, name: &str) -> Option<&[LatexToken]> {
        self.by_name.get(name).map(|it| it.body.as_slice())
    }

    /// Defines a macro without parameters.
    pub fn set(&mut self, name: String, body: &str) {
        let definition: Macro = Macro::new(0, tokenize(body));
        self.by_name.insert(name, Rc::new(definition));
    }

    /// Counts tokens that are read once more against the limit.
    pub fn charge(&mut self, tokens: usize) -> Result<(), Unreadable> {
        self.tokens += tokens;
        if self.tokens > limits::MACRO_TOKENS {
            return Err(Unreadable::past_limit(
                limits::MACRO_TOKENS,
                "characters from macros",
            ));
        }
        Ok(())
    }

    /// Reads the definition that the command `kind` starts.
    pub fn define(&mut self, kind: &str, tokens: &mut Tokens) {
        tokens.take(&LatexToken::Char('*'));
        let name: String = spelling(&tokens.argument());
        let definition: Option<Rc<Macro>> = match kind {
            "let" => Some(self.alias(tokens)),
            "def" | "gdef" | "edef" | "xdef" => tex_definition(tokens).map(Rc::new),
            _ if kind.contains("Document") => document_definition(tokens).map(Rc::new),
            _ => Some(Rc::new(latex_definition(tokens))),
        };
        if kind.to_lowercase().ends_with("environment") {
            let end: Macro = Macro::new(0, body(tokens));
            self.by_name.insert(format!("end{name}"), Rc::new(end));
        }
        let is_taken: bool = self.defines(&name) || meaning(&name).is_some();
        // What is built from LaTeX's internals still does what its name says, and we do not know those.
        let is_restyled =
            |it: &Macro| meaning(&name).is_some() && it.body.iter().any(|it| it.is_command("@"));
        let holds = |it: &Rc<Macro>| !(kind == "providecommand" && is_taken || is_restyled(it));
        if let Some(definition) = definition.filter(holds) {
            self.by_name.insert(name, definition);
        }
    }

    fn alias(&self, tokens: &mut Tokens) -> Rc<Macro> {
        tokens.skip_spaces();
        tokens.take(&LatexToken::Char('='));
        let body: Vec<LatexToken> = match &tokens.argument()[..] {
            [LatexToken::Command(name)] => match self.by_name.get(&**name) {
                Some(known) => return Rc::clone(known),
                None => vec![LatexToken::Builtin(Rc::clone(name))],
            },
            other => other.to_vec(),
        };
        Rc::new(Macro::new(0, body))
    }

    /// If `name` is a macro, takes its arguments and puts its expansion in front of `tokens`.
    pub fn expand(&mut self, name: &str, tokens: &mut Tokens) -> Result<bool, Unreadable> {
        let Some(definition) = self.by_name.get(name).cloned() else {
            return Ok(false);
        };
        self.expansions += 1;
        if self.expansions > limits::MACRO_EXPANSIONS {
            return Err(Unreadable::past_limit(
                limits::MACRO_EXPANSIONS,
                "macro expansions",
            ));
        }
        let arguments: Vec<Vec<LatexToken>> = (0..definition.parameters)
            .map(|index| match &definition.default {
                Some(default) if index == 0 => tokens.option().unwrap_or_else(|| default.clone()),
                _ => tokens.argument(),
            })
            .collect();
        self.tokens += arguments.iter().map(Vec::len).sum::<usize>();
        let mut expansion: Vec<LatexToken> = Vec::new();
        let mut rest: &[LatexToken] = &definition.body;
        while !rest.is_empty() {
            let (piece, length): (&[LatexToken], usize) = match rest {
                [
                    LatexToken::Char('#'),
                    LatexToken::Char(digit @ '1'..='9'),
                    ..,
                ] => {
                    let argument: Option<&Vec<LatexToken>> =
                        arguments.get(*digit as usize - '1' as usize);
                    (argument.map_or(&rest[..2], Vec::as_slice), 2)
                }
                [LatexToken::Char('#'), LatexToken::Char('#'), ..] => (&rest[..1], 2),
                _ => (&rest[..1], 1),
            };
            self.charge(piece.len().max(1))?;
            expansion.extend_from_slice(piece);
            rest = &rest[length..];
        }
        tokens.put_back(expansion);
        Ok(true)
    }
}

impl Macro {
    fn new(parameters: usize, body: Vec<LatexToken>) -> Self {
        Self {
            parameters,
            default: None,
            body,
        }
    }
}

/// `[2][default]{body}`
fn latex_definition(tokens: &mut Tokens) -> Macro {
    tokens.skip_spaces();
    let count: Option<usize> = tokens.option().and_then(|it| spelling(&it).parse().ok());
    tokens.skip_spaces();
    Macro {
        parameters: count.unwrap_or(0).min(9),
        default: tokens.option(),
        body: body(tokens),
    }
}

/// `{O{default} m m}{body}`. With other kinds of parameter, the macro stays unknown.
fn document_definition(tokens: &mut Tokens) -> Option<Macro> {
    let mut kinds: Tokens = Tokens::new("");
    kinds.put_back(tokens.argument());
    kinds.skip_spaces();
    let default: Option<Vec<LatexToken>> = match kinds.take(&LatexToken::Char('O')) {
        true => Some(kinds.argument()),
        false => kinds.take(&LatexToken::Char('o')).then(Vec::new),
    };
    let others: String =
        spelling(&from_fn(|| kinds.next()).collect::<Vec<LatexToken>>()).replace('+', "");
    let body: Vec<LatexToken> = body(tokens);
    (others.len() < 9 && others.bytes().all(|it| it == b'm')).then(|| Macro {
        parameters: others.len() + usize::from(default.is_some()),
        default,
        body,
    })
}

/// `#1#2{body}`. Delimited parameters are not simple, so such a macro stays unknown.
fn tex_definition(tokens: &mut Tokens) -> Option<Macro> {
    let mut pattern: Vec<LatexToken> = Vec::new();
    while tokens.peek().is_some_and(|it| *it != LatexToken::Open) {
        pattern.extend(tokens.next());
    }
    let (pattern, body): (String, Vec<LatexToken>) = (spelling(&pattern), body(tokens));
    let is_simple: bool = "#1#2#3#4#5#6#7#8#9".starts_with(&pattern);
    is_simple.then(|| Macro::new(pattern.len() / 2, body))
}

/// How a definition is laid out says nothing about the lines where it is used.
fn body(tokens: &mut Tokens) -> Vec<LatexToken> {
    let flatten = |token: LatexToken| match token {
        LatexToken::LineEnd => LatexToken::Space,
        LatexToken::BlankLine => LatexToken::builtin("par"),
        _ => token,
    };
    tokens.argument().into_iter().map(flatten).collect()
}
