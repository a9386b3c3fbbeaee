//! Right answers in every form, and the same with a slip, held to brute force.

use fastrand::Rng;

use crate::greibach::{self, METHODS, tidy};
use crate::students::Grammar;
use crate::{exercises, graded, grader};

pub const FORMS: [&str; 7] = [
    "lenient",
    "no-empty-rules",
    "no-unit-rules",
    "no-useless",
    "proper",
    "greibach",
    "any",
];
const LENGTH: usize = 5;

pub fn is_in(form: &str, grammar: &Grammar) -> bool {
    let is_terminal = |name: &String| grammar.terminals.contains(name);
    let is_used = grammar
        .rules
        .iter()
        .any(|rule| rule.1.contains(&grammar.start));
    let all = |test: &dyn Fn(&[String]) -> bool| {
        grammar
            .rules
            .iter()
            .all(|rule| rule.1.is_empty() || test(&rule.1))
    };
    let mut empty = grammar.rules.iter().filter(|rule| rule.1.is_empty());
    let no_empty = empty.all(|rule| rule.0 == grammar.start && (form == "lenient" || !is_used));
    let no_units = all(&|right| right.len() > 1 || is_terminal(&right[0]));
    let mut tidied = grammar.clone();
    tidy(&mut tidied);
    let is_loop = |rule: &&(String, Vec<String>)| {
        rule.1 == [rule.0.clone()] && tidied.rules.iter().any(|it| it.0 == rule.0)
    };
    let no_useless =
        tidied.rules.len() + grammar.rules.iter().filter(is_loop).count() == grammar.rules.len();
    match form {
        "lenient" => {
            no_empty
                && no_units
                && all(&|right| {
                    right.len() == 1 || right.len() == 2 && !right.iter().any(is_terminal)
                })
        }
        "no-empty-rules" => no_empty,
        "no-unit-rules" => no_units,
        "no-useless" => no_useless,
        "proper" => no_empty && no_units && no_useless,
        "greibach" => {
            no_empty && all(&|right| is_terminal(&right[0]) && !right[1..].iter().any(is_terminal))
        }
        _ => true,
    }
}

pub fn solved(form: &str, given: &Grammar, rng: &mut Rng) -> Option<Grammar> {
    let mut grammar = given.clone();
    match form {
        "lenient" => return Some(given.converted("standard", rng)),
        "greibach" => return greibach::converted(given, METHODS[rng.usize(..METHODS.len())], rng),
        "no-unit-rules" => grammar.step('U', rng),
        "no-empty-rules" | "proper" => {
            let has_empty_word = given.nullable().contains(&given.start);
            if has_empty_word {
                grammar.start = "S0".into();
                grammar
                    .rules
                    .insert(0, ("S0".into(), vec![given.start.clone()]));
            }
            grammar.step('E', rng);
            grammar.step(if form == "proper" { 'U' } else { '.' }, rng);
            grammar
                .rules
                .extend(has_empty_word.then(|| ("S0".into(), vec![])));
        }
        _ => {}
    }
    tidy(&mut grammar);
    Some(grammar)
}

#[test]
fn every_grade_and_every_fix_is_that_of_brute_force() {
    let mut rng = Rng::with_seed(0);
    let rounds: usize = std::env::var("FUZZ_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for form in FORMS {
        let (mut wrong, mut mended, mut points) = (0, 0, 0.0);
        for (name, given) in exercises() {
            let grader = grader(&given.rubric(form));
            let words = given.words(LENGTH);
            let is_right = |answer: &Grammar| is_in(form, answer) && answer.words(LENGTH) == words;
            let handed_back = graded(&grader, &given.text())["score"].as_f64().unwrap();
            assert!(
                if is_right(&given) {
                    handed_back == 10.0
                } else {
                    handed_back <= 1.0
                },
                "{form}, {name}: {handed_back}"
            );
            for _ in 0..rounds {
                let Some(right) = solved(form, &given, &mut rng).filter(|it| it.rules.len() <= 60)
                else {
                    continue;
                };
                assert!(is_right(&right), "{form}, {name}\n{}", right.text());
                assert_eq!(
                    graded(&grader, &right.text())["score"],
                    10.0,
                    "{form}, {name}\n{}",
                    right.text()
                );
                for answer in [right.slipped(&mut rng), right.slipped(&mut rng)] {
                    let found = graded(&grader, &answer.text());
                    let about = format!("{form}, {name}: {}\n{}", found["note"], answer.text());
                    if is_right(&answer) || found["status"] == "review" {
                        continue;
                    }
                    assert_eq!(found["status"], "incorrect", "{about}");
                    if let Some(fixed) = found["fix"]["grammar"].as_str() {
                        assert!(
                            is_right(&Grammar::parse(fixed, Some(&given.terminals))),
                            "{about}\n{fixed}"
                        );
                    }
                    wrong += 1;
                    mended += usize::from(found["fix"]["edits"] == 1);
                    points += found["score"].as_f64().unwrap();
                }
            }
        }
        println!(
            "{form}: {mended} of {wrong} fixed in one edit, {:.1} points on average",
            points / wrong as f64
        );
        assert!(
            wrong >= 15 && 10 * mended >= 9 * wrong,
            "{form}: {mended} of {wrong}"
        );
    }
}
