//! A conversion as a worked solution: `story` says what happens, and `typesetter` sets it.

mod pages;
mod story;
mod typesetter;

use crate::grammar::convert::Conversion;
pub(crate) use typesetter::Markup;
use typesetter::Typesetter;

const SUBJECT: &str = "Conversion to Chomsky normal form: a worked solution";

/// The converted grammar alone.
pub(crate) fn result(conversion: &Conversion, markup: Markup) -> String {
    if markup == Markup::Text {
        return conversion.result().to_string();
    }
    let mut typesetter: Typesetter = Typesetter::new(markup);
    typesetter.listing(conversion.result(), None);
    typesetter.finish()
}

pub(crate) fn worked(title: Option<&str>, conversion: &Conversion, markup: Markup) -> String {
    let mut typesetter: Typesetter = Typesetter::new(markup);
    typesetter.title(title, SUBJECT);
    story::tell(conversion, &mut typesetter);
    typesetter.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::form::Form;
    use crate::testing::grammar;

    fn solution(title: Option<&str>, text: &str, form: Form, markup: Markup) -> String {
        let conversion = Conversion::new(&grammar(text), form).unwrap();
        worked(title, &conversion, markup)
    }

    #[test]
    fn every_step_says_how_its_sets_come_about() {
        let text =
            "S -> A S | D E | F c | ε\nA -> B\nB -> C | b\nC -> F F | c\nD -> a D\nE -> e\nF -> ε";
        let title = Some("Sheet_5, #2");
        insta::assert_snapshot!(solution(title, text, Form::Standard, Markup::Markdown));
    }

    #[test]
    fn steps_with_nothing_to_do_say_why() {
        let solutions = ["S -> S S | a", "S -> ε"]
            .map(|text| solution(None, text, Form::Hopcroft, Markup::Text));
        insta::assert_snapshot!(solutions.join("\n"));
    }

    #[test]
    fn a_title_is_escaped_or_left_in_a_comment() {
        let titled = |title| solution(Some(title), "S -> a", Form::Standard, Markup::Latex);
        assert!(titled("Übung #2:\n100% ε").contains(r"\section*{Übung \#2: 100\% $\varepsilon$}"));
        assert!(titled("Задача 2").contains(&format!("Задача 2\n\\section*{{{SUBJECT}}}")));
    }

    #[test]
    fn only_a_listing_that_no_page_holds_may_break() {
        let settings = |length: usize| {
            let row = |at: usize| format!("A{at} -> a A{}\n", (at + 1) % length);
            let text = (0..length).map(row).collect::<String>() + "A0 -> a";
            let latex = solution(None, &text, Form::Standard, Markup::Latex);
            ["footnotesize", " & A", "allowdisplaybreaks"]
                .map(|it| latex.replace("\\mathit{", "").contains(it))
        };
        assert_eq!(settings(20), [false, false, false]);
        assert_eq!(settings(40), [true, false, false]);
        assert_eq!(settings(100), [true, true, false]);
        assert_eq!(settings(200), [true, true, true]);
    }
}
