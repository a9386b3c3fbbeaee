//! Giving each line its [`Shape`].

use rustc_hash::FxHashSet;

use super::lead::{self, Lead};
use super::remark::{Judge, is_comment};
use super::statement::{Statement, Statements};
use super::token::{Kind, Token};
use super::{ParsedLine, Shape};
use crate::read::names::{Piece, Role, canonical};
use crate::read::{cues, excerpt};

/// A sentence that ends in this many rules in a row is giving a grammar, not quoting from one.
const RULES_IN_A_ROW: usize = 3;

/// The nearest line above that is not blank.
pub(super) struct Neighbour<'a, 'text> {
    pub line: &'a mut ParsedLine<'text>,
    pub touching: bool,
}

impl Judge<'_> {
    pub fn classify<'a>(
        &self,
        line: &mut ParsedLine<'a>,
        mut tokens: Vec<Token<'a>>,
        above: Option<Neighbour<'_, 'a>>,
    ) {
        let above: Option<Neighbour<'_, 'a>> = above.filter(|above| above.line.holds_rules());
        if tokens.is_empty() {
            line.shape = if is_comment(line.text) {
                Shape::Comment
            } else {
                Shape::Blank
            };
            return;
        }
        self.strip_remarks(&mut tokens);
        let has_single: bool = tokens.iter().any(|token| token.kind == Kind::Arrow);
        if has_single
            && tokens[0].is_arrow()
            && tokens[1..].iter().any(|token| token.kind == Kind::Arrow)
        {
            tokens.remove(0);
            return self.classify_rules(line, &tokens, tokens[0].span.start);
        }
        if tokens[1..].iter().any(Token::is_arrow) && !tokens[0].is_arrow() {
            return self.classify_rules(line, &tokens, 0);
        }
        let has_terminal: bool = tokens
            .iter()
            .any(|token| self.context.is_terminal(token.text));
        let after_bar: bool = tokens[0].kind == Kind::Bar
            && tokens.iter().any(|token| token.kind != Kind::Bar)
            && !line.text.contains("--");
        let continues: bool = above
            .as_ref()
            .is_some_and(|above| after_bar || (has_terminal && ends_open(above.line)));
        if is_border(line.text) && !continues {
            line.shape = Shape::Blank;
        } else {
            self.classify_fragment(line, &tokens, above);
        }
    }

    /// A line with an arrow after something.
    fn classify_rules(&self, line: &mut ParsedLine<'_>, tokens: &[Token<'_>], from: usize) {
        let found: Statements = self.statements(tokens);
        line.lead_text = line.text.get(from..found.begins).unwrap_or_default();
        line.lead = lead::classify(line.lead_text);
        let has_prose: bool = tokens.iter().any(|token| self.is_prose_token(token));
        let has_double: bool = tokens.iter().any(|token| token.kind == Kind::DoubleArrow);
        let starred: bool = tokens
            .iter()
            .any(|token| token.is_arrow() && token.text.contains('*'));
        let derives: bool = starred || (has_double && (found.run_together || found.malformed));
        let symbols_lead: bool = line.lead == Lead::Words
            && !has_prose
            && cues::word_count(line.lead_text) <= 1
            && self.only_symbols(line.lead_text);
        line.shape = if derives || (found.list.is_empty() && has_prose) {
            Shape::Prose
        } else if found.in_prose || (found.malformed && has_prose) {
            Shape::Sentence
        } else if found.list.is_empty() {
            Shape::Broken(format!(
                "{} has no variable before its arrow",
                excerpt(line.text)
            ))
        } else if found.malformed {
            let is_chain: bool = found.list.iter().any(|statement| {
                statement.alternatives.len() == 1 && statement.alternatives[0].is_blank()
            }) && tokens.iter().filter(|token| token.is_arrow()).count() > 2;
            if is_chain {
                Shape::Prose
            } else {
                Shape::Broken(format!("{} has an arrow too many", excerpt(line.text)))
            }
        } else if symbols_lead {
            Shape::Broken(format!(
                "{} has more than one symbol before its arrow",
                excerpt(line.text)
            ))
        } else if line.lead == Lead::Words && found.list.len() >= RULES_IN_A_ROW {
            line.lead = Lead::Caption;
            Shape::Rules
        } else if matches!(line.lead, Lead::Words | Lead::Connector) {
            Shape::Sentence
        } else {
            Shape::Rules
        };
        if line.shape == Shape::Rules || (line.shape == Shape::Sentence && line.odd_arrow.is_none())
        {
            line.statements = found.list;
        } else if line.odd_arrow.is_some() || line.shape == Shape::Prose {
            (line.shape, line.lead) = (Shape::Prose, Lead::None);
        }
    }

    /// A line with no left side: more alternatives, a rule that lost its arrow, or prose.
    fn classify_fragment<'a>(
        &self,
        line: &mut ParsedLine<'a>,
        tokens: &[Token<'a>],
        above: Option<Neighbour<'_, 'a>>,
    ) {
        let opener: &Token<'_> = &tokens[0];
        if opener.kind == Kind::DoubleArrow
            || (opener.is_arrow() && tokens[1..].iter().any(Token::is_arrow))
        {
            // The line above was the first step of a derivation, unless it is one of a listing.
            if let Some(above) = above.filter(|above| {
                above.line.text.contains(opener.text) && opener.kind == Kind::DoubleArrow
            }) {
                (above.line.shape, above.line.statements) = (Shape::Prose, Vec::new());
            }
            return;
        }
        let led: bool = opener.kind == Kind::Bar || opener.is_arrow();
        let body: &[Token<'_>] = &tokens[usize::from(led)..];
        let mut in_prose: bool = false;
        let left: &str = above
            .as_ref()
            .and_then(|above| above.line.statements.last())
            .map_or("", |last| &last.left);
        let more: Statement = self.statement(left, body, opener.span.end, &mut in_prose);
        let wordy: bool = in_prose || body.first().is_some_and(|token| self.is_prose_token(token));
        if wordy
            || (!led
                && more
                    .alternatives
                    .iter()
                    .any(|alternative| alternative.trailing_word.is_some()))
        {
            return;
        }
        let pieces: Vec<Piece> = self.pieces_of(&more);
        let known: usize = pieces
            .iter()
            .filter(|piece| piece.role != Role::Unknown)
            .count();
        let symbolic: bool = known > 0 && 4 * known >= 3 * pieces.len();
        let indented: bool = !opener.gap.is_empty();
        match above {
            Some(above)
                if opener.kind == Kind::Bar
                    || (ends_open(above.line) && (led || symbolic))
                    || (led && indented) =>
            {
                if let Some(last) = above.line.statements.last_mut() {
                    last.alternatives
                        .pop_if(|alternative| alternative.is_blank() && !(opener.is_arrow()));
                }
                (line.shape, line.statements) = (Shape::Continuation, vec![more]);
            }
            above => {
                let above: Option<&Statement> = above
                    .as_ref()
                    .filter(|above| above.touching || led)
                    .and_then(|above| above.line.statements.last());
                let wrapped: Option<Statement> =
                    above.filter(|_| !led).map(|above| above.run_on(&more));
                self.classify_near_miss(line, tokens, more, above.is_some(), &pieces);
                line.wrapped = wrapped.filter(|_| matches!(line.shape, Shape::NearMiss(_)));
            }
        }
    }

    fn classify_near_miss(
        &self,
        line: &mut ParsedLine<'_>,
        tokens: &[Token<'_>],
        more: Statement,
        follows_rules: bool,
        pieces: &[Piece],
    ) {
        let skipped: usize = line.text.len() - lead::skip_markers(line.text).len();
        let tokens: &[Token<'_>] = &tokens[tokens
            .iter()
            .take_while(|token| token.span.end <= skipped && !token.is_arrow())
            .count()..];
        let Some((first, rest)) = tokens.split_first() else {
            return;
        };
        let shown: String = excerpt(line.text);
        let is_name: bool = first.kind == Kind::Word
            && matches!(&self.pieces(first.text)[..], [only] if only.role == Role::Variable || (only.role == Role::Unknown && only.name.starts_with(char::is_uppercase)));
        let known: usize = pieces
            .iter()
            .filter(|piece| piece.role != Role::Unknown)
            .count();
        let has_variable: bool = pieces.iter().any(|piece| piece.role == Role::Variable);
        let lists_names: bool =
            more.odd_bar.is_some() || line.text.contains(['{', '=']) && !line.text.contains("_{");
        let rule: Option<Statement> = (is_name && !rest.is_empty() && !lists_names)
            .then(|| self.statement(&canonical(first.text), rest, first.span.end, &mut false));
        if let Some(rule) = rule.filter(|rule| {
            self.context.terminals.is_none()
                || self
                    .pieces_of(rule)
                    .iter()
                    .any(|piece| piece.role != Role::Unknown)
        }) {
            (line.shape, line.statements) =
                (Shape::NearMiss(format!("{shown} has no arrow")), vec![rule]);
        } else if follows_rules
            && !lists_names
            && (first.is_arrow() || (has_variable && 4 * known >= 3 * pieces.len()))
        {
            (line.shape, line.statements) = (
                Shape::NearMiss(format!("{shown} has no left side")),
                vec![more],
            );
        }
    }

    fn only_symbols(&self, text: &str) -> bool {
        let chunks = lead::skip_markers(text).split_whitespace();
        chunks.flat_map(|chunk| self.pieces(chunk)).all(|piece| {
            piece.role != Role::Unknown || piece.name.chars().all(|c| c.is_uppercase() || c == '_')
        })
    }

    fn pieces_of(&self, statement: &Statement) -> Vec<Piece> {
        let chunks = statement
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.chunks);
        chunks
            .flat_map(|chunk| {
                if chunk.text.is_empty() {
                    Vec::new()
                } else {
                    self.pieces(&chunk.text)
                }
            })
            .collect()
    }
}

/// Whether the line ends in a bar or an arrow, so that its rule may go on below.
fn ends_open(line: &ParsedLine<'_>) -> bool {
    line.statements
        .last()
        .and_then(|last| last.alternatives.last())
        .is_some_and(|last| last.is_blank())
}

/// A ruled line, a fence, or the brace that opens or closes a set of rules.
fn is_border(text: &str) -> bool {
    let text: &str = text.trim();
    text.starts_with("```")
        || (!text.contains("...")
            && !text.contains(char::is_alphanumeric)
            && !text.contains(['∈', '∧', '$']))
}

/// Looks again at the lines that only the rest of the file can explain: `B = b`, `CFG -> CNF`.
pub(super) fn weigh_odd_lines(lines: &mut [ParsedLine<'_>], judge: &Judge<'_>) {
    let is_word = |name: &str| {
        name.chars().filter(|c| c.is_alphabetic()).count() > 2
            && name.chars().all(|c| c.is_alphabetic() || c == '-')
    };
    let is_odd = |line: &ParsedLine<'_>| {
        line.shape == Shape::Rules
            && (line.odd_arrow.is_some() || is_word(&line.statements[0].left))
    };
    if !lines.iter().any(is_odd) {
        return;
    }
    let mut used: FxHashSet<String> = FxHashSet::default();
    for statement in lines
        .iter()
        .filter(|line| line.holds_rules())
        .flat_map(|line| &line.statements)
    {
        used.extend(
            judge
                .pieces_of(statement)
                .into_iter()
                .map(|piece| piece.name)
                .filter(|name| *name != statement.left),
        );
    }
    let connected = |name: &str| used.contains(name) || judge.context.is_task_variable(name);
    for line in lines.iter_mut().filter(|line| is_odd(line)) {
        let first: &Statement = &line.statements[0];
        let pieces: Vec<Piece> = judge.pieces_of(first);
        let count = |role: Role| pieces.iter().filter(|piece| piece.role == role).count();
        let known: usize = pieces.len() - count(Role::Unknown);
        let open: bool = judge.context.terminals.is_none();
        let convincing: bool = match line.odd_arrow {
            Some(_)
                if first.odd_bar.as_deref() == Some(",")
                    || pieces.first().is_some_and(|piece| {
                        piece.name == "{" || piece.name == "(" && line.text.contains(',')
                    }) && count(Role::Unknown) > 0 =>
            {
                false
            }
            _ if connected(&first.left) => {
                line.odd_arrow.is_none() || open || (known > 0 && known >= count(Role::Unknown))
            }
            Some(_) if is_word(&first.left) => {
                count(Role::Variable) > 0 && known > 1 && (open || known == pieces.len())
            }
            Some(_) => count(Role::Variable) > 0 || (known == 1 && pieces.len() == 1),
            None => {
                open || (known > count(Role::Unknown)
                    && !(first.left == "CFG" && line.text.contains("CNF")))
            }
        };
        if !convincing {
            (line.shape, line.lead, line.statements) = (Shape::Prose, Lead::None, Vec::new());
        }
    }
    demote_lone_odd_arrows(lines, connected);
}

/// A sign that a listing uses throughout is its arrow. On one line only, it may be a slip.
fn demote_lone_odd_arrows(lines: &mut [ParsedLine<'_>], connected: impl Fn(&str) -> bool) {
    let filled: Vec<usize> = (0..lines.len())
        .filter(|&at| {
            !matches!(
                lines[at].shape,
                Shape::Blank | Shape::Comment | Shape::Continuation
            )
        })
        .collect();
    let sign = |at: Option<&usize>| {
        at.map(|&at| &lines[at])
            .filter(|line| line.shape == Shape::Rules)
            .and_then(|line| line.odd_arrow)
    };
    let has_arrows: bool = lines
        .iter()
        .any(|line| line.shape == Shape::Rules && line.odd_arrow.is_none());
    let lone: Vec<usize> = (0..filled.len())
        .filter(|&at| {
            let own: Option<&str> = sign(filled.get(at));
            let trusted: bool = !has_arrows && matches!(own, Some("=" | ":" | ":=" | "à"));
            own.is_some()
                && !trusted
                && own != sign(filled.get(at + 1))
                && own != sign(filled.get(at.wrapping_sub(1)))
                && lines[filled[at]].statements.len() == 1
        })
        .map(|at| filled[at])
        .collect();
    for at in lone {
        let line: &mut ParsedLine<'_> = &mut lines[at];
        let first: &Statement = &line.statements[0];
        let names_start: bool = first.left == "S"
            && line.odd_arrow == Some("=")
            && matches!(&first.alternatives[..], [only] if only.chunks.len() == 1 && only.chunks[0].text.starts_with('S') && !only.chunks[0].text[1..].contains(char::is_alphabetic));
        if names_start || !(connected(&first.left) || first.alternatives.len() > 1) {
            (line.shape, line.statements) = (Shape::Prose, Vec::new());
        } else {
            line.shape = Shape::NearMiss(format!("{} has no arrow", excerpt(line.text)));
        }
    }
}
