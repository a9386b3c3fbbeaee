//! Other exercises, a cover and pictures around a problem never change its grade.

use cnfgrade::{Grader, Status};
use fastrand::Rng;

/// Paragraphs are parted by blank lines. One with an arrow is a listing, and `PICTURE` is a picture.
type Exercise = String;

pub struct Conversion {
    pub given: &'static str,
    pub working: &'static str,
    /// The first is right.
    pub results: [&'static str; 4],
}

pub const CONVERSIONS: [Conversion; 4] = [
    Conversion {
        given: "S -> a S b | T\nT -> b T | b",
        working: "S -> a S b | b T | b\nT -> b T | b",
        results: [
            "S -> A X | B T | b\nT -> B T | b\nX -> S B\nA -> a\nB -> b",
            "S -> A X | T\nT -> B T | b\nX -> S B\nA -> a\nB -> b",
            "S -> A X | B T | B\nT -> B T | B\nX -> S B\nA -> a\nB -> b",
            "S -> A X | B T | b\nT -> B T | b\nX -> B S\nA -> a\nB -> b",
        ],
    },
    Conversion {
        given: "S -> A S A | a B\nA -> B | S\nB -> b | ε",
        working: "S -> A S A | A S | S A | a B | a\nA -> B | S\nB -> b",
        results: [
            "S -> A X | A S | S A | U B | a\nA -> b | A X | A S | S A | U B | a\nX -> S A\nU -> a\nB -> b",
            "S -> A X | U B | a\nA -> b | A X | U B | a\nX -> S A\nU -> a\nB -> b",
            "S -> A X | A S | S A | a B | a\nA -> b | A X | A S | S A | a B | a\nX -> S A\nB -> b",
            "S -> A X | A S | S A | U B | a\nA -> B | S\nX -> S A\nU -> a\nB -> b",
        ],
    },
    Conversion {
        given: "S -> a A a | b B b\nA -> a A b | a\nB -> b B | S | b",
        working: "S -> a A a | b B b\nA -> a A b | a\nB -> b B | a A a | b B b | b",
        results: [
            "S -> X P | Y Q\nA -> X R | a\nB -> Y B | X P | Y Q | b\nP -> A X\nQ -> B Y\nR -> A Y\nX -> a\nY -> b",
            "S -> A P | B Q\nA -> A R | a\nB -> B B | A P | B Q | b\nP -> A A\nQ -> B B\nR -> A B",
            "S -> X P | Y Q\nA -> X R | a\nB -> Y B | X P | Y Q | b\nP -> A X\nQ -> B Y\nR -> A Y\nX -> a\nY -> a",
            "S -> X A X | Y B Y\nA -> X A Y | a\nB -> Y B | X A X | Y B Y | b\nX -> a\nY -> b",
        ],
    },
    Conversion {
        given: "E -> E + T | T\nT -> ( E ) | x",
        working: "E -> E + T | ( E ) | x\nT -> ( E ) | x",
        results: [
            "E -> E X | L Y | x\nT -> L Y | x\nX -> P T\nY -> E R\nP -> +\nL -> (\nR -> )",
            "E -> E X | L Y\nT -> L Y | x\nX -> P T\nY -> E R\nP -> +\nL -> (\nR -> )",
            "E -> E X | T\nT -> L Y | x\nX -> P T\nY -> E R\nP -> +\nL -> (\nR -> )",
            "E -> E X | L Y | x\nT -> L Y | x\nX -> + T\nY -> E R\nL -> (",
        ],
    },
];

pub const OTHERS: [&str; 9] = [
    "Give a grammar for the palindromes.\n\nS -> a S a | b S b | a | b | ε",
    "Give a grammar for the words with more a than b.\n\nFirst the balanced ones:\n\nT -> a T b | b T a | T T | ε\n\nAnswer:\n\nS -> T a S | T a T",
    "Run CYK on baaba.\n\nS -> A B | B C\nA -> B A | a\nB -> C C | b\nC -> A B | a\n\nThe word is accepted.",
    "Draw a pushdown automaton for the same language.\n\nPICTURE",
    "Show that this grammar is ambiguous.\n\nS -> a S | a S b S | ε\n\nThe word aab has two trees:\n\nPICTURE\n\nPICTURE",
    "Use the pumping lemma.\n\nLet s = uvxyz with vy not empty. Then uxz is too short, which is the final contradiction.",
    "Convert to Greibach normal form.\n\nS -> A A | a\nA -> S S | b\n\nResult:\n\nS -> a S A | b A | a\nA -> a S | b",
    "Remove the useless symbols.\n\nS -> A B | C A\nA -> a\nB -> B C | A B\nC -> a B | b\n\nThe result is\n\nS -> C A\nA -> a\nC -> b",
    "Which words are these?\n\nS -> A A | B B\nA -> a\nB -> b\n\nOnly aa and bb.",
];

pub fn conversion(of: &Conversion, result: &str, rng: &mut Rng) -> Exercise {
    let parts = [
        (rng.bool(), "Convert to Chomsky normal form.".to_owned()),
        (rng.u8(..4) > 0, of.given.to_owned()),
        (
            rng.bool(),
            format!("Without empty or unit rules:\n\n{}", of.working),
        ),
        (
            true,
            format!(
                "{}\n\n{result}",
                ["Final grammar:", "This gives", "Entonces:"][rng.usize(..3)]
            ),
        ),
        (rng.bool(), "Every rule now has the right shape.".to_owned()),
    ];
    parts
        .into_iter()
        .filter(|part| part.0)
        .map(|part| part.1)
        .collect::<Vec<_>>()
        .join("\n\n")
}

pub struct Style {
    pub file: &'static str,
    opening: &'static str,
    title: fn(usize) -> String,
    listing: fn(&str) -> String,
    picture: &'static str,
    closing: &'static str,
}

const MARKDOWN: Style = Style {
    file: "a.md",
    opening: "",
    title: |number| format!("## Problem {number}\n\n"),
    listing: |rules| format!("```\n{rules}\n```"),
    picture: "![a drawing](drawing.png)",
    closing: "",
};
const LATEX: Style = Style {
    file: "a.tex",
    opening: "\\documentclass{article}\n\\begin{document}\n",
    title: |number| format!("\\section*{{Aufgabe {number}}}\n"),
    listing: |rules| {
        let rules = rules
            .replace("->", "&\\to")
            .replace('|', "\\mid")
            .replace('\n', " \\\\\n");
        format!(
            "\\begin{{align*}}\n{}\n\\end{{align*}}",
            rules.replace('ε', "\\varepsilon")
        )
    },
    picture: "\\includegraphics{drawing.png}",
    closing: "\\end{document}",
};
pub const STYLES: [Style; 6] = [
    MARKDOWN,
    LATEX,
    Style {
        title: |number| format!("**{number})** "),
        ..MARKDOWN
    },
    Style {
        title: |_| "\\question\n".to_owned(),
        ..LATEX
    },
    Style {
        file: "a.txt",
        title: |number| format!("{number}. "),
        listing: str::to_owned,
        picture: "(see the drawing)",
        ..MARKDOWN
    },
    Style {
        file: "a.html",
        opening: "<html><body>",
        title: |number| format!("<h2>№ {number}</h2>"),
        listing: |rules| format!("<pre>{}</pre>", rules.replace('>', "&gt;")),
        picture: "<p><img src=drawing.png></p>",
        closing: "</body></html>",
    },
];

pub fn sheet(style: &Style, cover: &str, exercises: &[Exercise]) -> String {
    let body = |text: &str| -> String {
        let paragraph = |text: &str| match text {
            "PICTURE" => format!("{}\n\n", style.picture),
            _ if text.contains("->") => format!("\n\n{}\n\n", (style.listing)(text)),
            _ if style.file == "a.html" => format!("<p>{text}</p>\n"),
            _ => format!("{text}\n\n"),
        };
        text.split("\n\n").map(paragraph).collect()
    };
    let problems: String = (1..)
        .zip(exercises)
        .map(|(number, text)| (style.title)(number) + &body(text))
        .collect();
    [style.opening, &body(cover), &problems, style.closing].concat()
}

/// `SHEET_ROUNDS` asks for more.
#[test]
fn what_stands_around_a_problem_never_changes_its_grade() {
    let rounds = std::env::var("SHEET_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let mut failures = Vec::new();
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let (task, style) = (
            rng.usize(..CONVERSIONS.len()),
            &STYLES[rng.usize(..STYLES.len())],
        );
        let result = if rng.bool() { 0 } else { rng.usize(1..4) };
        let own = conversion(
            &CONVERSIONS[task],
            CONVERSIONS[task].results[result],
            &mut rng,
        );
        let mut exercises: Vec<Exercise> = OTHERS.map(String::from).into();
        for other in CONVERSIONS
            .iter()
            .filter(|it| it.given != CONVERSIONS[task].given)
        {
            exercises.push(conversion(other, other.results[rng.usize(..4)], &mut rng));
        }
        rng.shuffle(&mut exercises);
        exercises.truncate(rng.usize(1..6));
        let place = rng.usize(..=exercises.len());
        exercises.insert(place, own.clone());
        let cover = ["", "Homework 5\n\nPICTURE\n\nA made-up student"][rng.usize(..2)];
        let label = if rng.bool() {
            format!("label = {}\n", place + 1)
        } else {
            String::new()
        };
        let grade = |label: &str, text: &str| {
            let rubric = format!(
                "{label}max_len = 8\ngrammar = '''\n{}'''",
                CONVERSIONS[task].given
            );
            Grader::new(rubric.parse().unwrap())
                .unwrap()
                .assess(style.file, text.as_bytes())
        };
        let text = sheet(style, cover, &exercises);
        let (alone, among) = (grade("", &sheet(style, "", &[own])), grade(&label, &text));
        let status = if result == 0 {
            Status::Correct
        } else {
            Status::Incorrect
        };
        if (
            alone.status(),
            among.status(),
            among.score(),
            among.grammar(),
        ) != (status, status, alone.score(), alone.grammar())
        {
            let head = |feedback: String| feedback.lines().take(22).collect::<Vec<_>>().join("\n");
            failures.push(format!(
                "=== seed {seed}, task {task}, {label}{} alone\n{text}\n{}",
                alone.status(),
                head(among.feedback())
            ));
        }
    }
    assert!(
        failures.is_empty(),
        "{} failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
}
