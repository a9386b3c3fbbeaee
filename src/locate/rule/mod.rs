//! Says of each line whether it holds rules, quotes them, nearly holds them, or is prose.

mod arrow;
mod cells;
mod classify;
mod fragment;
mod lead;
mod odd;
mod remark;
mod sentence;
mod split;
mod statement;
mod token;

use fragment::Neighbour;
pub(super) use lead::Lead;
pub(super) use remark::EMPTY_NAMES;
pub(super) use statement::{Alternative, Chunk, Statement};
use token::{Kind, Token};

use super::names::{Piece, Role, Vocabulary, canonical};
use super::{Context, InputError, cues};
use crate::document::Line;
use crate::limits;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Empty, or only a border or a brace.
    Blank,
    Comment,
    Prose,
    /// Prose that quotes its statements.
    Sentence,
    Rules,
    /// More alternatives for the left side above.
    Continuation,
    /// Holds its statements if a slip of the pen is allowed for. Says which slip.
    NearMiss(String),
    /// Surely meant as a rule, and cannot be read. Says why.
    Broken(String),
}

#[derive(Clone, Debug)]
pub(super) struct ParsedLine<'a> {
    /// Its place among all the lines.
    pub index: usize,
    pub number: usize,
    pub text: &'a str,
    pub shape: Shape,
    pub lead: Lead,
    /// The text before the first rule.
    pub lead_text: &'a str,
    pub statements: Vec<Statement>,
    /// For a near miss with no left side: the rule above, if this line is the rest of it.
    pub wrapped: Option<Statement>,
    /// Its rules are a list within a sentence.
    pub in_sentence: bool,
    /// The sign that it has in place of an arrow.
    pub odd_arrow: Option<&'a str>,
}

impl ParsedLine<'_> {
    /// The offset at which its last rule ends.
    pub fn rules_end(&self) -> usize {
        self.statements.last().map_or(0, |last| last.span().end)
    }

    pub fn holds_rules(&self) -> bool {
        matches!(self.shape, Shape::Rules | Shape::Continuation)
    }
}

/// Tells what lines are. It knows every name that the file gives rules to.
struct LineParser<'a> {
    context: &'a Context<'a>,
    vocabulary: Vocabulary,
}

impl LineParser<'_> {
    fn pieces(&self, text: &str) -> Vec<Piece> {
        self.vocabulary.cuts(text).swap_remove(0)
    }

    fn pieces_of(&self, statement: &Statement) -> Vec<Piece> {
        let chunks = statement
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.chunks);
        chunks
            .filter(|chunk| !chunk.text.is_empty())
            .flat_map(|chunk| self.pieces(&chunk.text))
            .collect()
    }
}

/// The lines must have been through [`super::typing::fold`].
pub(super) fn parse_lines<'a>(
    lines: &'a [Line],
    context: &Context<'_>,
) -> Result<Vec<ParsedLine<'a>>, InputError> {
    if lines.len() > limits::LINES {
        return Err(InputError::past_limit(limits::LINES, "lines"));
    }
    let mut size: Size = Size::default();
    let lexed: Vec<LexedLine<'a>> = lines
        .iter()
        .map(|line| size.admit(line, context))
        .collect::<Result<_, _>>()?;
    let parser: LineParser<'_> = LineParser {
        context,
        vocabulary: vocabulary(&lexed, context),
    };
    let mut parsed: Vec<ParsedLine<'a>> = Vec::with_capacity(lines.len());
    let mut last_filled: Option<usize> = None;
    let mut near_misses: usize = 0;
    for (index, (line, (tokens, odd_arrow))) in lines.iter().zip(lexed).enumerate() {
        let mut current: ParsedLine<'a> = ParsedLine {
            index,
            number: line.number,
            text: &line.text,
            shape: Shape::Prose,
            lead: Lead::None,
            lead_text: "",
            statements: Vec::new(),
            wrapped: None,
            in_sentence: false,
            odd_arrow,
        };
        let above: Option<Neighbour<'_, 'a>> = last_filled.map(|at| Neighbour {
            touching: at + 1 == index,
            line: &mut parsed[at],
        });
        parser.classify(&mut current, tokens, above);
        if !matches!(current.shape, Shape::Blank | Shape::Comment) {
            last_filled = Some(index);
        }
        near_misses += usize::from(matches!(current.shape, Shape::NearMiss(_)));
        if size.rules + near_misses > limits::RULES {
            return Err(InputError::too_many_rules());
        }
        parsed.push(current);
    }
    odd::weigh_odd_lines(&mut parsed, &parser);
    sentence::unwrap_sentences(&mut parsed);
    Ok(parsed)
}

/// A line's tokens, and the sign that it has in place of an arrow.
type LexedLine<'a> = (Vec<Token<'a>>, Option<&'a str>);

/// How much of a file looks like rules.
#[derive(Default)]
struct Size {
    rules: usize,
    bytes: usize,
}

impl Size {
    fn admit<'a>(
        &mut self,
        line: &'a Line,
        context: &Context<'_>,
    ) -> Result<LexedLine<'a>, InputError> {
        let too_much =
            || InputError::past_limit(limits::RULE_TEXT_BYTES >> 20, "MB of rules, or in one line");
        if line.text.len() > limits::RULE_TEXT_BYTES {
            return Err(too_much());
        }
        let lexed: LexedLine<'a> = lex_line(&line.text, context);
        let signs: usize = lexed
            .0
            .iter()
            .filter(|token| token.is_arrow() || token.kind == Kind::Bar)
            .count();
        self.rules += signs;
        self.bytes += if signs > 0 { line.text.len() } else { 0 };
        match (
            self.rules > limits::RULES,
            self.bytes > limits::RULE_TEXT_BYTES,
        ) {
            (true, _) => Err(InputError::too_many_rules()),
            (_, true) => Err(too_much()),
            _ => Ok(lexed),
        }
    }
}

fn lex_line<'a>(text: &'a str, context: &Context<'_>) -> LexedLine<'a> {
    if remark::is_comment(text) && lead::skip_markers(text) == text.trim_start()
        || text.trim_start().starts_with("-- ")
    {
        return (Vec::new(), None);
    }
    let mut tokens: Vec<Token<'a>> = token::lex(text, None, context);
    if tokens.iter().any(Token::is_arrow) {
        cells::remove_table_borders(&mut tokens);
        cells::part_rewrites(&mut tokens);
        return (tokens, None);
    }
    // A legend: "where X = AB and A = a".
    let body: &str = lead::skip_markers(text);
    if body.split_once(' ').is_some_and(|(first, rest)| {
        cues::CONNECTOR.is_in(first) && arrow::odd_arrow(rest) == Some("=")
    }) {
        return (token::lex(text, Some("="), context), Some("="));
    }

    // A row of some other table, such as CYK's, has more cells than a rule.
    let cells: usize = body.trim_end().split('\t').count();
    let fits = |sign: &&str| {
        cells <= if matches!(*sign, "\t" | "-") { 2 } else { 3 } || body.contains('|')
    };
    let odd_arrow: Option<&str> =
        arrow::odd_arrow(body).filter(|sign| !text.trim_start().starts_with('|') && fits(sign));
    let marked: usize = text.len() - body.len();
    match odd_arrow {
        Some("\t") => {
            if let Some(at) = tokens.iter().position(|token| token.span.start > marked) {
                let place: usize = tokens[at].span.start;
                tokens.insert(
                    at,
                    Token {
                        kind: Kind::Arrow,
                        text: "",
                        span: place..place,
                        gap: "",
                    },
                );
            }
        }
        Some(_) => {
            tokens = token::lex(body, odd_arrow, context);
            tokens
                .iter_mut()
                .for_each(|token| token.span = token.span.start + marked..token.span.end + marked);
        }
        None => {}
    }
    (tokens, odd_arrow)
}

/// The terminals, the task's variables and everything that stands before an arrow.
fn vocabulary(lexed: &[LexedLine<'_>], context: &Context<'_>) -> Vocabulary {
    let mut vocabulary: Vocabulary = Vocabulary::default();
    context
        .terminals
        .unwrap_or_default()
        .iter()
        .for_each(|name| vocabulary.add(name, Role::Terminal));
    context
        .task
        .iter()
        .flat_map(|task| &task.variables)
        .for_each(|name| vocabulary.add(name, Role::Variable));
    let has_arrows: bool = lexed
        .iter()
        .any(|(tokens, odd_arrow)| odd_arrow.is_none() && tokens.iter().any(Token::is_arrow));
    for (tokens, odd_arrow) in lexed {
        for arrow in (0..tokens.len()).filter(|&at| tokens[at].is_arrow()) {
            let Some((_, name)) = split::left_of(tokens, arrow) else {
                continue;
            };
            // "Name: …" and "so -> …" are more often prose than rules.
            let is_label: bool = has_arrows && *odd_arrow == Some(":") && odd::is_word(name);
            let ends_phrase: bool = name.chars().nth(1).is_some()
                && name.chars().all(char::is_lowercase)
                && arrow > 1
                && tokens[arrow - 2].kind == Kind::Word
                && tokens[arrow - 1].gap == " "
                && odd_arrow.is_none();
            if !(is_label || ends_phrase) {
                vocabulary.add(&canonical(name), Role::Variable);
            }
        }
    }
    vocabulary
}
