//! The ways to write an arrow.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while_m_n, take_while1};
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{not, opt, peek, recognize};
use nom::sequence::preceded;

use super::token::{LONGEST_ENCLOSURE, Lexed};

/// Odd arrows that are common enough to be meant, where a file has no usual ones.
/// `à` is what Word's arrow becomes without its font.
pub(super) const USUAL_STAND_INS: [&str; 4] = ["=", ":", ":=", "à"];

pub(super) fn arrow(input: &str) -> Lexed<'_, &str> {
    alt((
        recognize((
            take_while_m_n(1, 12, |c| c == '-'),
            opt(char(' ')),
            one_of(">→"),
        )),
        recognize(one_of("→⟶➔➝➞➜➙➛➡⭢🡪🡢🡒↦⟼⇾⇢⇨➩\u{F0E0}\u{F0AE}\u{F0E8}")),
        tag("::="),
        tag("~>"),
        recognize((
            tag("gui.grammar.ArrowIcon@"),
            take_while(|c: char| c.is_ascii_hexdigit()),
        )),
    ))
    .parse(input)
}

pub(super) fn double_arrow(input: &str) -> Lexed<'_, &str> {
    let sign = alt((
        recognize((
            take_while_m_n(1, 3, |c| c == '='),
            opt(char(' ')),
            char('>'),
        )),
        recognize(one_of("⇒⟹")),
    ));
    recognize((sign, opt(alt((tag("*"), tag("^*"), tag("^{*}")))))).parse(input)
}

/// The sign that a line with no arrow has in an arrow's place: after its first name.
pub(super) fn odd_arrow(line: &str) -> Option<&str> {
    let angled = recognize((
        char('<'),
        take_while_m_n(1, LONGEST_ENCLOSURE, |c| c != '>'),
        char('>'),
    ));
    let bare = take_while1(|c: char| c.is_ascii_alphanumeric() || "_'{}()[]^".contains(c));
    let sign = alt((
        tag(":="),
        tag("<-"),
        recognize(take_while1(|c| c == '-')),
        recognize(one_of("=:>?~»←àè®\u{FFFD}")),
        recognize((char('\t'), peek(anychar))).map(|_| "\t"),
    ));
    let spaces = alt((
        recognize((
            take_while1(char::is_whitespace),
            peek(one_of("=:>?~»←àè®<-\u{FFFD}")),
        )),
        take_while(|c| c == ' '),
    ));
    let parsed: Lexed<'_, &str> = preceded(
        (
            not(satisfy(|c| c.is_ascii_digit())),
            alt((angled, bare)),
            spaces,
        ),
        sign,
    )
    .parse(line);
    parsed.ok().map(|(_, sign)| sign)
}
