//! The page's content, for made-up students. `tests/report_browser.rs` tests how it behaves.

use super::*;
use crate::grade::{Assessment, Grader};

const RUBRIC: &str = "terminals = ['a', 'b']\nmax_len = 10\ngrammar = 'S -> a S b | a b'\n";
const RIGHT: &str = "S -> A X | A B\nX -> S B\nA -> a\nB -> b";
const REVERSED: &str = "S -> A X | A B\nX -> B S\nA -> a\nB -> b";
const REVERSED_RENAMED: &str = "Z -> P Q | P Y\nQ -> b\nP -> a\nY -> Q Z";
const NOT_SPLIT: &str = "S -> A S B | A B\nA -> a\nB -> b";

fn graded<'a>(key: &'a str, assessment: &'a Assessment) -> Entry<'a> {
    Entry {
        key,
        status: Some(assessment.status),
        score: assessment.score,
        assessment: Some(assessment),
        ..Entry::default()
    }
}

/// The report on `answers`, after `adjust` has had its way with the entries.
fn report(rubric: &str, answers: &[&str], adjust: impl Fn(&mut Vec<Entry<'_>>)) -> String {
    let grader = Grader::new(rubric.parse().unwrap()).unwrap();
    let assess = |text: &&str| grader.assess("answer.txt", text.as_bytes());
    let assessments: Vec<Assessment> = answers.iter().map(assess).collect();
    let keys = ["ann", "bob", "cy", "dee", "eve"];
    let pairs = keys.into_iter().zip(&assessments);
    let mut entries = pairs.map(|(key, it)| graded(key, it)).collect();
    adjust(&mut entries);
    let rubric = &grader.rubric().clone().into();
    render(
        Subject {
            rubric,
            position: 0,
            pages: &[],
        },
        &entries,
    )
    .unwrap()
}

/// The markup after the first `from`, up to the next `to`.
fn between<'a>(page: &'a str, from: &str, to: &str) -> &'a str {
    let (_, rest) = page.split_once(from).expect(from);
    rest.split_once(to).expect(to).0
}

/// What a reader sees of a section or of a student's page, on one line.
fn text_of(page: &str, id: &str) -> String {
    let end = if page.contains(&format!("<section id=\"{id}\"")) {
        "</section>"
    } else {
        "</article>"
    };
    let pieces = between(page, &format!(" id=\"{id}\">"), end).split('<');
    let text: Vec<&str> = pieces
        .map(|it| it.split_once('>').map_or(it, |it| it.1))
        .collect();
    let words: Vec<&str> = text.iter().flat_map(|it| it.split_whitespace()).collect();
    html_escape::decode_html_entities(&words.join(" ")).into_owned()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}

#[test]
fn a_wrong_answer_is_shown_in_full_at_every_feedback_level() {
    let answer = format!("Terminals apart:\n{NOT_SPLIT}\n\nFinal:\n{REVERSED}");
    let [full, verdict] = ["full", "verdict"]
        .map(|level| report(&format!("{RUBRIC}feedback = '{level}'"), &[&answer], |_| ()));
    assert_eq!(full, verdict);
    assert_has(
        &text_of(&verdict, "s1"),
        &[
            "Text of the file Terminals apart: S -> A S B | A B",
            "As it was read S -> A X | A B X -> B S A -> a B -> b",
            "wrong-order line 8 X -> B S",
            "ab - aabb - aaabbb + abab + ababab",
            "Where it went wrong: line 7",
            "The fix: 1 edit - X -> B S + X -> S B",
            "How the answer derives the extra word abab S A X B S A B a b a b The fix changes",
            "How the given grammar derives the missing word aabb S S a a b b",
            "Score wrong-order -1 a slip",
        ],
    );
}

#[test]
fn a_right_answer_gets_a_tree_and_takes_little_room() {
    let [one, two] = [1, 2].map(|count| report(RUBRIC, &vec![RIGHT; count], |_| ()));
    assert_has(
        &text_of(&one, "s1"),
        &["How the answer derives aaabbb S A X S A X S A B B B a a a b b b"],
    );
    assert!(two.len() - one.len() < 2_500, "{}", two.len() - one.len());
}

#[test]
fn renamed_answers_share_a_group_and_mistakes_are_counted() {
    let answers = [NOT_SPLIT, REVERSED, RIGHT, REVERSED_RENAMED, REVERSED];
    let page = report(RUBRIC, &answers, |entries| {
        (entries[1].score, entries[1].overridden) = (Some(1.0), true);
        (entries[3].score, entries[3].overridden) = (Some(2.5), true);
        (entries[4].score, entries[4].overridden) = (Some(10.0), true);
        entries[4].status = Some(Status::Correct);
    });
    assert_has(
        &text_of(&page, "groups"),
        &[
            "Wrong answers 3",
            "2 to look at , including 1 that only one student gave",
            "2 students 1 to 2.5 points",
            "Group 1 : bob (1), dee (2.5) As bob has it",
        ],
    );
    let mistakes = text_of(&page, "mistakes");
    let common = mistakes.find("2 A rule was split with its symbols in the wrong order");
    let rare = mistakes.find("1 A right side has more than two symbols");
    assert!(common.unwrap() < rare.unwrap());
}

#[test]
fn the_queue_has_the_cause_the_readings_and_the_lines_for_the_overrides() {
    let lost_arrow = "S -> A X | A B\nX    S B\nA -> a\nB -> b";
    let page = report(
        RUBRIC,
        &["See my photo.", lost_arrow, "Sorry."],
        |entries| {
            (entries[0].key, entries[1].key) = ("Pike, \"Mira\"", "=bob");
            (entries[2].status, entries[2].score) = (Some(Status::Incorrect), Some(0.0));
            (entries[2].overridden, entries[2].comment) = (true, "See me");
        },
    );
    let queue = text_of(&page, "review");
    assert_has(
        &queue,
        &[
            "Review queue 2",
            "Text of the file See my photo.",
            "the readings are graded differently",
            "has no arrow: correct, 10. S -> A X | A B A -> a B -> b X -> S B",
        ],
    );
    assert!(!queue.contains("Sorry."));
    assert_has(&page, &["\"disputed\">X -&gt; S B<", "\"same\">A -&gt; a<"]);
    assert_has(
        &html_escape::decode_html_entities(between(&page, "id=\"review\"", "</section>")),
        &[r#"value=""Pike, ""Mira""",SCORE,""#, r#"value="'=bob,10,""#],
    );
    assert_has(
        &text_of(&page, "s3"),
        &[
            "cy incorrect 0 of 10",
            "The grader held the answer for review.",
            "Your comment: See me",
        ],
    );
}

#[test]
fn a_class_with_no_answers_has_a_page() {
    let nobody = report(RUBRIC, &[], |_| ());
    assert_has(&nobody, &["0 students", "No answer is waiting", "</html>"]);
    let absent = report(RUBRIC, &[], |entries| {
        entries.push(Entry {
            key: "ann",
            ..Entry::default()
        });
    });
    assert_eq!(
        text_of(&absent, "s1"),
        "ann missing no file Nothing was handed in."
    );
    assert!(!absent.contains("Students by score"));
}

#[test]
fn hostile_text_stays_text() {
    const HOSTILE: &str = "</script></noscript>\"'><evil x={{7*7}}>\u{202E}\0";
    let rubric = "title = '</title><evil>'\nterminals = ['a', '</svg>', '</script>', '</noscript>']\ngrammar = 'S -> a S | \"</svg>\"'";
    let wrong = "# </script></noscript>\nS -> <evil> S | a | \"</svg>\"\n<evil> -> a";
    let page = report(rubric, &[wrong, wrong, HOSTILE], |entries| {
        assert_eq!(entries[0].status, Some(Status::Incorrect));
        for entry in entries {
            (entry.key, entry.name) = (HOSTILE, &HOSTILE[1..]);
            (entry.file, entry.comment) = (HOSTILE, HOSTILE);
            entry.remarks.push(HOSTILE);
        }
    });
    assert!(!page.contains("<evil") && !page.contains(['\u{202E}', '\0']));
    assert_eq!(page.matches("</script>").count(), 2);
    assert_eq!(page.matches("</noscript>").count(), 3);
    assert_eq!(
        page.matches("</svg>").count(),
        page.matches("<svg ").count()
    );
    assert_has(
        &text_of(&page, "s3"),
        &["Text of the file </script></noscript>\"'><evil x={{7*7}}>"],
    );
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let answers = [NOT_SPLIT, REVERSED, NOT_SPLIT, REVERSED_RENAMED, "Sorry."];
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(|| report(RUBRIC, &answers, |_| ()))
    });
    assert_eq!(one, four);
}
