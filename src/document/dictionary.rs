//! Grammars that a student's own converter printed as a Python dictionary or as JSON:
//! `{'S': ['AB', 'a']}` or `{"S": [["A", "B"], ["a"]]}`.

use nom::branch::alt;
use nom::bytes::complete::take_while_m_n;
use nom::character::complete::{char, multispace0, one_of};
use nom::combinator::opt;
use nom::multi::{separated_list0, separated_list1};
use nom::sequence::{delimited, separated_pair, terminated};
use nom::{IResult, Parser};

use super::plain;
use crate::document::source::{Extracted, Source};
use crate::document::{Document, Omission, Unread};
use crate::grammar::signs::holds_arrow;

/// Longer strings are not names or right sides.
const LONGEST_STRING: usize = 200;
/// Keys that list the names of a grammar, not the right sides of a variable.
const SET_NAMES: [&str; 5] = [
    "variables",
    "nonterminals",
    "non_terminals",
    "terminals",
    "alphabet",
];

type ParsedLiteral<'a, T> = IResult<&'a str, T, ()>;

pub(super) fn recognises(source: &Source) -> bool {
    let text: &str = source.text;
    !holds_arrow(text)
        && text
            .match_indices('{')
            .any(|(at, _)| dictionary(&text[at..]).is_ok())
}

/// Writes each dictionary as rules on the line where it begins, and leaves the other text as it is.
pub(super) fn read(source: &Source) -> Extracted {
    let (mut text, mut rest): (String, &str) = (String::new(), source.text);
    while let Some(at) = rest.find('{') {
        text += &rest[..at];
        rest = &rest[at..];
        if let Ok((after, rules)) = dictionary(rest) {
            text += &format!("\t{{ {} }}", rules.join(", "));
            text.extend(rest[..rest.len() - after.len()].matches('\n'));
            rest = after;
        } else {
            rest = &rest[1..];
        }
    }
    // Without its quotes, `"start": "S"` is a declaration like any other.
    let text: &str = &(text + rest).replace('"', " ");
    let mut document: Document = plain::read(&Source { text, ..*source })?;
    document
        .omissions
        .push(Omission::everywhere(Unread::ProgramData));
    Ok(document)
}

/// The rules of each variable, in the plain form.
fn dictionary(input: &str) -> ParsedLiteral<'_, Vec<String>> {
    let right = alt((
        string.map(str::to_owned),
        list(string).map(|symbols: Vec<&str>| symbols.join(" ")),
    ));
    let spelled = right.map(|right: String| {
        if right.is_empty() {
            "ε".to_owned()
        } else {
            right
        }
    });
    let row = separated_pair(string, sign(":"), list(spelled)).map_opt(
        |(left, rights): (&str, Vec<String>)| {
            (!rights.is_empty() && !SET_NAMES.contains(&left))
                .then(|| format!("{left} -> {}", rights.join(" | ")))
        },
    );
    delimited(
        sign("{"),
        terminated(separated_list1(sign(","), row), opt(sign(","))),
        sign("}"),
    )
    .parse(input)
}

fn list<'a, T>(
    item: impl Parser<&'a str, Output = T, Error = ()>,
) -> impl Parser<&'a str, Output = Vec<T>, Error = ()> {
    delimited(
        sign("[({"),
        terminated(separated_list0(sign(","), item), opt(sign(","))),
        sign("])}"),
    )
}

fn sign<'a>(signs: &'static str) -> impl Parser<&'a str, Output = char, Error = ()> {
    (multispace0, one_of(signs)).map(|(_, sign)| sign)
}

fn string(input: &str) -> ParsedLiteral<'_, &str> {
    let (rest, quote): (&str, char) = sign("'\"").parse(input)?;
    terminated(
        take_while_m_n(0, LONGEST_STRING, |c| c != quote && c != '\n'),
        char(quote),
    )
    .parse(rest)
}
