//! A conversion as a worked solution: `story` says what happens, and `typesetter` sets it.

mod narrator;
mod pages;
mod simplifying;
mod story;
mod substituting;
mod typesetter;

use crate::grammar::Grammar;
use crate::grammar::convert::Conversion;
pub(crate) use typesetter::Markup;
use typesetter::Typesetter;

/// One problem of a solution.
pub(crate) struct SolvedProblem<'a> {
    /// Such as "Problem 2". The only problem of a document needs none.
    pub heading: Option<&'a str>,
    pub solution: Solution<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Solution<'a> {
    Conversion(&'a Conversion),
    /// Any grammar for its language is right.
    Example(&'a Grammar),
    /// The rubric has none.
    Manual,
}

impl Solution<'_> {
    fn subject(self) -> &'static str {
        match self {
            Self::Conversion(conversion) => conversion.form.definition().subject,
            Self::Example(_) => "One of the grammars for this language:",
            Self::Manual => "The answer is no grammar, so the rubric has no solution to it.",
        }
    }
}

/// The converted grammar alone.
pub(crate) fn result(conversion: &Conversion, markup: Markup) -> String {
    if markup == Markup::Text {
        return conversion.result().to_string();
    }
    let mut typesetter: Typesetter = Typesetter::new(markup);
    typesetter.listing(conversion.result(), None);
    typesetter.finish()
}

/// One document with the steps of every chapter, or with only their results.
pub(crate) fn document(
    title: Option<&str>,
    chapters: &[SolvedProblem<'_>],
    has_steps: bool,
    markup: Markup,
) -> String {
    let subject = |chapter: &SolvedProblem<'_>| chapter.solution.subject();
    let mut typesetter: Typesetter = Typesetter::new(markup);
    match chapters {
        [only] if only.heading.is_none() => {
            typesetter.title(title, &format!("{}: a worked solution", subject(only)));
        }
        _ => typesetter.title(
            title,
            if has_steps {
                "Worked solutions"
            } else {
                "Solutions"
            },
        ),
    }
    for chapter in chapters {
        if chapter.heading.is_some() {
            typesetter.chapter(chapter.heading, subject(chapter));
        }
        match chapter.solution {
            Solution::Conversion(conversion) if has_steps => {
                story::tell(conversion, &mut typesetter)
            }
            Solution::Conversion(conversion) => typesetter.listing(conversion.result(), None),
            Solution::Example(grammar) => typesetter.listing(grammar, None),
            Solution::Manual => {}
        }
    }
    typesetter.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::form::Form;
    use crate::testing::grammar;

    fn solution(title: Option<&str>, text: &str, form: Form, markup: Markup) -> String {
        let conversion = Conversion::new(&grammar(text), form).unwrap();
        document(
            title,
            &[SolvedProblem {
                heading: None,
                solution: Solution::Conversion(&conversion),
            }],
            true,
            markup,
        )
    }

    #[test]
    fn every_step_says_how_its_sets_come_about() {
        let text =
            "S -> A S | D E | F c | ε\nA -> B\nB -> C | b\nC -> F F | c\nD -> a D\nE -> e\nF -> ε";
        let title = Some("Sheet_5, #2");
        insta::assert_snapshot!(solution(title, text, Form::STANDARD, Markup::Markdown));
    }

    #[test]
    fn steps_with_nothing_to_do_say_why() {
        let solutions = ["S -> S S | a", "S -> ε"]
            .map(|text| solution(None, text, Form::HOPCROFT, Markup::Text));
        insta::assert_snapshot!(solutions.join("\n"));
    }

    #[test]
    fn greibach_is_reached_one_variable_at_a_time() {
        let text = "S -> A A | T a\nA -> S b | b\nT -> c";
        insta::assert_snapshot!(solution(
            None,
            text,
            Form::named("greibach").unwrap(),
            Markup::Text
        ));
    }

    #[test]
    fn several_problems_share_one_document() {
        let given = grammar("S -> A | S a | B\nA -> b | ε\nB -> B b");
        let names = ["no-unit-rules", "no-useless", "any"];
        let conversions =
            names.map(|name| Conversion::new(&given, Form::named(name).unwrap()).unwrap());
        let chapters =
            [("Problem 1", 0), ("Problem 2_b", 1), ("Problem 3", 2)].map(|(heading, at)| {
                SolvedProblem {
                    heading: Some(heading),
                    solution: Solution::Conversion(&conversions[at]),
                }
            });
        insta::assert_snapshot!(document(Some("Sheet 5"), &chapters, true, Markup::Markdown));
    }

    #[test]
    fn a_title_is_escaped_or_left_in_a_comment() {
        let titled = |title| solution(Some(title), "S -> a", Form::STANDARD, Markup::Latex);
        assert!(titled("Übung #2:\n100% ε").contains(r"\section*{Übung \#2: 100\% $\varepsilon$}"));
        assert!(titled("Задача 2").contains("Задача 2\n\\section*{Conversion to Chomsky"));
    }

    #[test]
    fn only_a_listing_that_no_page_holds_may_break() {
        let settings = |length: usize| {
            let row = |at: usize| format!("A{at} -> a A{}\n", (at + 1) % length);
            let text = (0..length).map(row).collect::<String>() + "A0 -> a";
            let latex = solution(None, &text, Form::STANDARD, Markup::Latex);
            ["footnotesize", " & A", "allowdisplaybreaks"]
                .map(|it| latex.replace("\\mathit{", "").contains(it))
        };
        assert_eq!(settings(20), [false, false, false]);
        assert_eq!(settings(40), [true, false, false]);
        assert_eq!(settings(100), [true, true, false]);
        assert_eq!(settings(200), [true, true, true]);
    }
}
