//! The other keys of a rubric, under the new forms.

use cnfgrade::{Grader, Rubric};

use crate::{graded, grader};

fn refusal(rubric: &str) -> String {
    let made = rubric.parse::<Rubric>().and_then(Grader::new);
    made.err().unwrap().to_string()
}

#[test]
fn what_a_form_cannot_do_is_refused() {
    let doubling = (0..30).map(|at| format!("A{at} -> A{0} a | A{0} b\n", at + 1));
    let rubrics = [
        "form = 'greibach'\ngrammar = 'S -> S a | b'\n[working]\nlong_rules_split = 1".to_owned(),
        "form = 'no-unit-rules'\ngrammar = 'S -> S | b'\n[working]\nnew_start = 1".to_owned(),
        "grammar = 'S -> S a | b'\n[working]\nno_left_recursion = 1".to_owned(),
        "form = 'proper'\ngrammar = 'S -> a S'".to_owned(),
        "empty_word = 'ignore'\ngrammar = 'S -> a'".to_owned(),
        format!(
            "form = 'greibach'\ngrammar = '''\n{}A30 -> c'''",
            doubling.collect::<String>()
        ),
    ];
    insta::assert_snapshot!(rubrics.map(|it| refusal(&it)).join("\n"));
}

#[test]
fn an_ignored_empty_word_is_neither_missed_nor_extra() {
    for (form, answer) in [
        ("lenient", "S -> A X | A B\nX -> S B\nA -> a\nB -> b"),
        ("no-empty-rules", "S -> a S b | a b"),
        ("proper", "S -> a S b | a b"),
        ("greibach", "S -> a S B | a B\nB -> b"),
        ("any", "S -> a S b | a b"),
    ] {
        let rubric = format!("form = '{form}'\ngrammar = 'S -> a S b | ε'");
        let ignoring = grader(&format!("{rubric}\nempty_word = 'ignored'"));
        assert_eq!(graded(&ignoring, answer)["score"], 10.0, "{form}");
        assert_eq!(graded(&grader(&rubric), answer)["score"], 9.0, "{form}");
    }
}

#[test]
fn weights_give_nothing_for_a_form_that_every_grammar_has() {
    let rubric = "form = 'any'\ngrammar = 'S -> a S b | ε'\n[weights]\nform = 40\nlanguage = 60";
    assert_eq!(graded(&grader(rubric), "S -> ε")["score"], 1.0);
}

#[test]
fn the_steps_to_greibach_earn_their_points() {
    let grader = grader(
        "form = 'greibach'\ngrammar = '''\nS -> S a T | T c\nT -> t'''\n[working]\nrequired = true\n\
         no_left_recursion = 2\nterminal_first = 1\nterminals_apart = 1",
    );
    let steps = "No left recursion:\nS -> T c | T c Z\nZ -> a T | a T Z\nT -> t\n\n\
                 Substituted:\nS -> t c | t c Z\nZ -> a T | a T Z\nT -> t\n\n";
    let answer = "Result:\nS -> t C | t C Z\nZ -> a T | a T Z\nT -> t\nC -> c\n";
    let score = |text: &str| graded(&grader, text)["score"].as_f64().unwrap();
    assert_eq!(score(&format!("{steps}{answer}")), 10.0);
    assert_eq!(score(answer), 6.0);
    assert_eq!(
        score(&format!("{steps}{}", answer.replace("C -> c", "C -> a"))),
        9.0
    );
    assert_eq!(score("S -> S a T | T c\nT -> t"), 0.0);
}
