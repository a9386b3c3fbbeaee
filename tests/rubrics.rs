//! A teacher's grammar is read strictly, and a rubric's faults are named.

#[path = "support/program.rs"]
mod program;

use cnfgrade::{Grader, Rubric, SheetRubric, Status};

/// What a command prints for `input`: standard output, then standard error.
fn run(arguments: &str, input: &str) -> (String, String) {
    let arguments: Vec<_> = arguments.split(' ').collect();
    let ran = program::run(env!("CARGO_MANIFEST_DIR"), &arguments, input);
    assert!((0..=2).contains(&ran.status), "{}", ran.err);
    (ran.out, ran.err)
}

fn has_word(grammar: &str, word: &str) -> bool {
    let (out, err) = run(
        &format!("parse - {word}"),
        &format!("grammar = '''\n{grammar}'''"),
    );
    assert!(!out.is_empty(), "{err}");
    out.contains("is in the language")
}

#[test]
fn nothing_after_the_first_arrow_is_taken_for_a_remark() {
    assert!(has_word("F -> F => F | p", "p=>p"));
    assert!(has_word("NP -> the Nom\nNom -> dog | old Nom", "theolddog"));
    assert!(!has_word("NP -> the Nom\nNom -> dog | old Nom", "the"));
    assert!(has_word("S -> if C then S | go\nC -> so", "ifsothengo"));
}

#[test]
fn rules_may_be_pasted_from_latex() {
    let rules = "\\begin{align*}\nS &\\to aSb \\mid T_1 \\\\\nT_1 &\\rightarrow c \\mid \\varepsilon\n\\end{align*}";
    for quotes in ["'''", "\"\"\""] {
        let grader = Grader::new(
            format!("form = 'any'\ngrammar = {quotes}\n{rules}\n{quotes}")
                .parse()
                .unwrap(),
        )
        .unwrap();
        assert_eq!(
            grader.assess("a", "S -> a S b | c | ε".as_bytes()).status(),
            Status::Correct
        );
    }
}

#[test]
fn a_file_that_is_all_rules_is_one_grammar() {
    let block = |letter: &str| {
        format!("S -> A B | {letter}\nA -> a | {letter} {letter}\nB -> b | {letter}\n")
    };
    let file = [block("x"), block("y")].join("\n");
    for word in ["x", "y", "xxy"] {
        assert!(
            run(&format!("parse - {word}"), &file)
                .0
                .contains("is in the language"),
            "{word}"
        );
    }
}

#[test]
fn what_looks_like_a_mistake_is_warned_of_in_every_command() {
    let grammars = [
        "S -> a S b | e",
        "S -> a S | ∈",
        "S -> a B | a",
        "Expr -> Expr + Term | Trem\nTerm -> x",
        "S -> a S",
        "S -> S S | ε",
    ];
    let warnings = |arguments: &str, grammar: &str| -> String {
        let (_, err) = run(arguments, &format!("grammar = '''\n{grammar}'''"));
        err.lines()
            .filter(|line| line.starts_with("warning"))
            .map(|line| format!("{line}\n"))
            .collect()
    };
    let answer = "submissions-example/right-textbook.txt";
    for arguments in [
        "parse - a",
        &format!("check - {answer}"),
        &format!("compare - {answer}"),
    ] {
        assert!(warnings(arguments, grammars[0]).starts_with(&warnings("convert -", grammars[0])));
    }
    assert_eq!(warnings("convert -", "S -> A S B | ε"), "");
    insta::assert_snapshot!(
        grammars
            .map(|it| format!("{it}\n{}", warnings("convert -", it)))
            .join("\n")
    );
}

#[test]
fn bad_sheets_say_where_and_why() {
    let rubrics = [
        "[[problem]]\nlabel = 1\n[[problem]]\nlabel = 'Problem 1'\nmanual = true\ngrammar = 'S -> a'",
        "points = 20\nlabel = 1\n[[problem]]\npoints = 5\nmanual = true",
        "max_len = 0\ngrammar = 'S -> a'\n[[problem]]\n[[problem]]",
        "[[problem]]\nmanual = true\n[[problem]]\ngrammar = '''\nS -> a\nA B -> b'''",
        "[[problem]]\nlable = 1",
        "[[problems]]\ngrammar = 'S -> a'",
        "[problem]\ngrammar = 'S -> a'",
        "manual = true",
    ];
    insta::assert_snapshot!(
        rubrics
            .map(|it| format!("{it}\n---\n{}\n", it.parse::<SheetRubric>().unwrap_err()))
            .join("\n")
    );
    assert!("[[problem]]\ngrammar = 'S -> a'".parse::<Rubric>().is_err());
}

#[test]
fn a_sheet_has_a_solution_sheet_and_each_problem_can_be_picked() {
    let sheet = "rubrics/sheet/rubric.toml";
    let (steps, _) = run(&format!("convert {sheet} --steps"), "");
    assert_eq!(
        steps
            .lines()
            .filter(|line| line.starts_with("Problem "))
            .count(),
        5
    );
    for format in ["text", "markdown", "latex"] {
        let (solutions, _) = run(&format!("convert {sheet} --steps --format {format}"), "");
        let (feedback, _) = run(&format!("check {sheet} -"), &solutions);
        let right = feedback.lines().filter(|line| line.contains(": correct,"));
        assert_eq!(right.count(), 4, "{format}: {feedback}");
    }
    insta::assert_snapshot!(run(&format!("convert {sheet}"), "").0);
    assert!(
        run(&format!("parse {sheet} abb --problem 1"), "")
            .0
            .contains("is in the language")
    );
    assert!(
        run(&format!("parse {sheet} abb"), "")
            .1
            .contains("--problem: 1, 2, 3, 4, 5")
    );
}
