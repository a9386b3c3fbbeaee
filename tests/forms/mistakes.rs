//! What typical wrong answers are told, and what they get. `;` separates the lines of a grammar.

use crate::{graded, grader};

/// A form, a task, and answers: each with what the student did.
type Exercise = (
    &'static str,
    &'static str,
    &'static [(&'static str, &'static str)],
);

const NULLABLE: &str = "S -> A B C | a S b; A -> a A | ε; B -> b B | A; C -> c";
const UNITS: &str = "S -> A | a S b; A -> B | c A; B -> b | d | ε";
const USELESS: &str = "S -> a S | A | B C; A -> a | b A; B -> b; C -> c C; D -> d A";
const EXPRESSIONS: &str = "E -> E + T | T; T -> T * F | F; F -> ( E ) | a";
const CIRCLE: &str = "S -> A A | a; A -> S S | b";

const SIMPLIFICATIONS: [Exercise; 6] = [
    (
        "no-empty-rules",
        NULLABLE,
        &[
            (
                "right",
                "S -> ABC | AC | BC | C | aSb; A -> aA | a; B -> bB | b | A; C -> c",
            ),
            ("handed back", NULLABLE),
            (
                "only deleted",
                "S -> ABC | aSb; A -> aA; B -> bB | A; C -> c",
            ),
            (
                "B not seen as nullable",
                "S -> ABC | BC | aSb; A -> aA | a; B -> bB | A; C -> c",
            ),
            (
                "a unit variant missed",
                "S -> ABC | AC | BC | aSb; A -> aA | a; B -> bB | b | A; C -> c",
            ),
            (
                "the empty rule left",
                "S -> ABC | AC | BC | C | aSb; A -> aA | a | ε; B -> bB | b | A; C -> c",
            ),
            (
                "a rule lost",
                "S -> ABC | AC | BC | C; A -> aA | a; B -> bB | b | A; C -> c",
            ),
        ],
    ),
    (
        "no-empty-rules",
        "S -> a S b | S S | ε",
        &[
            ("right", "S0 -> S | ε; S -> aSb | ab | SS"),
            ("handed back", "S -> aSb | SS | ε"),
            ("ε lost", "S -> aSb | ab | SS"),
            ("no new start", "S -> aSb | ab | SS | ε"),
            ("only a new start", "S0 -> S; S -> aSb | SS | ε"),
        ],
    ),
    (
        "no-unit-rules",
        UNITS,
        &[
            ("right", "S -> aSb | cA | b | d | ε; A -> cA | b | d | ε"),
            ("handed back", UNITS),
            ("only deleted", "S -> aSb; A -> cA; B -> b | d | ε"),
            (
                "one level deep",
                "S -> aSb | cA; A -> cA | b | d | ε; B -> b | d | ε",
            ),
            (
                "an empty rule not copied",
                "S -> aSb | cA | b | d; A -> cA | b | d | ε; B -> b | d | ε",
            ),
            ("one of two left", "S -> A | aSb; A -> cA | b | d | ε"),
            (
                "backwards",
                "S -> aSb; A -> cA | aSb; B -> b | d | ε | cA | aSb",
            ),
        ],
    ),
    (
        "no-useless",
        USELESS,
        &[
            ("right", "S -> aS | A; A -> a | bA"),
            ("handed back", USELESS),
            ("unreachable ones first", "S -> aS | A; A -> a | bA; B -> b"),
            (
                "only the unreachable one",
                "S -> aS | A | BC; A -> a | bA; B -> b; C -> cC",
            ),
            ("a use left", "S -> aS | A | BC; A -> a | bA"),
            ("a useful rule dropped", "S -> aS | A; A -> a"),
            ("nearly all dropped", "S -> a"),
        ],
    ),
    (
        "proper",
        "S -> a A B | C | D; A -> a A | ε; B -> b B | b; C -> c C | c; D -> d D",
        &[
            (
                "right",
                "S -> aAB | aB | cC | c; A -> aA | a; B -> bB | b; C -> cC | c",
            ),
            (
                "handed back",
                "S -> aAB | C | D; A -> aA | ε; B -> bB | b; C -> cC | c; D -> dD",
            ),
            ("only deleted", "S -> aAB; A -> aA; B -> bB | b"),
            (
                "useless rules left",
                "S -> aAB | aB | cC | c | dD; A -> aA | a; B -> bB | b; C -> cC | c; D -> dD",
            ),
            (
                "a case missed",
                "S -> aAB | cC | c; A -> aA | a; B -> bB | b; C -> cC | c",
            ),
            (
                "only useless rules removed",
                "S -> aAB | C; A -> aA | ε; B -> bB | b; C -> cC | c",
            ),
        ],
    ),
    (
        "lenient",
        "S -> a S b | S S | ε",
        &[
            (
                "right, with no variants",
                "S -> AX | SS | ε; X -> SB; A -> a; B -> b",
            ),
            (
                "right, with a new start",
                "Z -> AX | AB | SS | ε; S -> AX | AB | SS; X -> SB; A -> a; B -> b",
            ),
            ("handed back", "S -> aSb | SS | ε"),
            ("not split", "S -> ASB | SS | ε; A -> a; B -> b"),
            ("ε lost", "S -> AX | AB | SS; X -> SB; A -> a; B -> b"),
            ("reversed", "S -> AX | SS | ε; X -> BS; A -> a; B -> b"),
        ],
    ),
];

const GREIBACH: [Exercise; 4] = [
    (
        "greibach",
        CIRCLE,
        &[
            (
                "right",
                "S -> aSA | bA | aSZA | bZA | a; A -> aS | b | aSZ | bZ; Z -> aSS | bS | aSZS | bZS | aSSZ | bSZ | aSZSZ | bZSZ",
            ),
            ("handed back", CIRCLE),
            (
                "one rule lost",
                "S -> aSA | bA | aSZA | bZA | a; A -> aS | b | aSZ | bZ; Z -> aSS | aSZS | bZS | aSSZ | bSZ | aSZSZ | bZSZ",
            ),
            (
                "not substituted in Z",
                "S -> aSA | bA | aSZA | bZA | a; A -> aS | b | aSZ | bZ; Z -> AS | ASZ",
            ),
            (
                "not substituted at all",
                "S -> AA | a; A -> aS | b | aSZ | bZ; Z -> AS | ASZ",
            ),
            (
                "Z not optional",
                "S -> aSZA | bZA | a; A -> aSZ | bZ; Z -> aSZS | bZS | aSZSZ | bZSZ",
            ),
            ("the recursion dropped", "S -> aSA | bA | a; A -> aS | b"),
            ("all words", "S -> aS | bS | a | b"),
            ("a list of words", "S -> a | bB | bAA | aAB; A -> a; B -> b"),
        ],
    ),
    (
        "greibach",
        EXPRESSIONS,
        &[
            (
                "right",
                "E -> a | (ER | aY | (ERY | aZ | (ERZ | aYZ | (ERYZ; T -> a | (ER | aY | (ERY; F -> a | (ER; Y -> *F | *FY; Z -> +T | +TZ; R -> )",
            ),
            (
                "Z does not repeat",
                "E -> a | (ER | aY | (ERY | aZ | (ERZ | aYZ | (ERYZ; T -> a | (ER | aY | (ERY; F -> a | (ER; Y -> *F; Z -> +T; R -> )",
            ),
            (
                "terminals left",
                "E -> a | (E) | aY | (E)Y | aZ | (E)Z | aYZ | (E)YZ; T -> a | (E) | aY | (E)Y; F -> a | (E); Y -> *F | *FY; Z -> +T | +TZ",
            ),
            (
                "empty rules left",
                "E -> aYZ | (ERYZ; T -> aY | (ERY; F -> a | (ER; Y -> *FY | ε; Z -> +TZ | ε; R -> )",
            ),
            (
                "a terminal's rule forgotten",
                "E -> a | (ER | aY | (ERY | aZ | (ERZ | aYZ | (ERYZ; T -> a | (ER | aY | (ERY; F -> a | (ER; Y -> *F | *FY; Z -> +T | +TZ",
            ),
            ("all recursion deleted", "E -> a | (ER; R -> )"),
        ],
    ),
    (
        "greibach",
        "S -> S b | a S a | c S c | d",
        &[
            ("mirrored", "S -> bS | aSA | cSC | d; A -> a; C -> c"),
            ("deleted", "S -> aSA | cSC | d; A -> a; C -> c"),
            ("left", "S -> SB | aSA | cSC | d; A -> a; B -> b; C -> c"),
        ],
    ),
    (
        "greibach",
        "S -> A S b | ε; A -> a A | c",
        &[
            (
                "right",
                "Z -> aASB | aAB | cSB | cB | ε; S -> aASB | aAB | cSB | cB; A -> aA | c; B -> b",
            ),
            ("ε lost", "S -> aASB | aAB | cSB | cB; A -> aA | c; B -> b"),
            (
                "a case of A missed",
                "Z -> aASB | aAB | ε; S -> aASB | aAB; A -> aA | c; B -> b",
            ),
            ("no new start", "S -> aASB | cSB | ε; A -> aA | c; B -> b"),
        ],
    ),
];

const LANGUAGES: [Exercise; 4] = [
    (
        "any",
        "S -> a S b | ε",
        &[
            ("only ε lost", "S -> aSb | ab"),
            ("only ε", "S -> ε"),
            ("no base case", "S -> aSb"),
            ("a list of words", "S -> ε | ab | aabb | aaabbb"),
            ("counts not tied", "S -> AB; A -> aA | ε; B -> bB | ε"),
            ("all words", "S -> aS | bS | ε"),
            ("reversed", "S -> bSa | ε"),
            ("pairs only", "S -> aaSbb | ε"),
        ],
    ),
    (
        "any",
        "S -> a S a | b S b | a | b | ε",
        &[
            ("even ones only", "P -> aPa | bPb | ε"),
            ("one base case lost", "P -> aPa | bPb | a | ε"),
            ("one letter only", "P -> aPa | a | ε"),
        ],
    ),
    (
        "any",
        "S -> A B | B A | A | B; A -> C A C | a; B -> C B C | b; C -> a | b",
        &[
            ("all words", "S -> aS | bS | a | b"),
            (
                "one order only",
                "S -> XY | X | Y; X -> ZXZ | a; Y -> ZYZ | b; Z -> a | b",
            ),
        ],
    ),
    (
        "any",
        "S -> a S b S | b S a S | ε",
        &[
            ("nothing side by side", "S -> aSb | bSa | ε"),
            ("another right one", "S -> aSb | bSa | SS | ε"),
        ],
    ),
];

fn rubric(form: &str, task: &str) -> String {
    format!(
        "form = '{form}'\ngrammar = '''\n{}\n'''",
        task.replace("; ", "\n")
    )
}

fn table(exercises: &[Exercise]) -> String {
    let mut table = String::new();
    for (form, task, answers) in exercises {
        let grader = grader(&rubric(form, task));
        table += &format!("\n{form}: {task}\n");
        for (deed, answer) in *answers {
            let found = graded(&grader, &answer.replace("; ", "\n"));
            let findings = found["findings"].as_array().unwrap().iter();
            let charged = findings.filter(|it| it["cost"].is_number());
            let codes: Vec<_> = charged.map(|it| it["code"].as_str().unwrap()).collect();
            let edits = found["fix"]["edits"]
                .as_u64()
                .map_or(String::new(), |it| format!(" (edits: {it})"));
            table += format!(
                "  {deed:30}{:6}{}{edits}",
                found["score"].to_string(),
                codes.join(", ")
            )
            .trim_end();
            table += "\n";
        }
    }
    table
}

#[test]
fn simplifications() {
    insta::assert_snapshot!(table(&SIMPLIFICATIONS));
}

#[test]
fn greibach() {
    insta::assert_snapshot!(table(&GREIBACH));
}

#[test]
fn grammars_for_a_language() {
    insta::assert_snapshot!(table(&LANGUAGES));
}

#[test]
fn no_feedback_names_a_form_that_was_not_asked_for() {
    for (form, task, answers) in SIMPLIFICATIONS.iter().chain(&GREIBACH).chain(&LANGUAGES) {
        let grader = grader(&rubric(form, task));
        for (_, answer) in answers.iter().filter(|_| *form != "lenient") {
            let feedback = grader
                .assess("a.txt", answer.replace("; ", "\n").as_bytes())
                .feedback();
            let is_foreign = |word| feedback.contains(word);
            assert!(
                !["Chomsky", "CNF"].into_iter().any(is_foreign),
                "{feedback}"
            );
            assert!(
                *form == "greibach" || !is_foreign("normal form"),
                "{feedback}"
            );
            assert!(
                *form != "any" || !["given grammar", "conver"].into_iter().any(is_foreign),
                "{feedback}"
            );
        }
    }
}

#[test]
fn what_the_student_reads() {
    let shown = [
        (&LANGUAGES[0], 6),
        (&GREIBACH[1], 1),
        (&GREIBACH[3], 2),
        (&SIMPLIFICATIONS[2], 2),
        (&SIMPLIFICATIONS[3], 2),
    ];
    let feedback = shown.map(|((form, task, answers), at)| {
        let answer = answers[at].1.replace("; ", "\n");
        grader(&rubric(form, task))
            .assess("a.txt", answer.as_bytes())
            .feedback()
    });
    insta::assert_snapshot!(feedback.join("\n========\n\n"));
}
