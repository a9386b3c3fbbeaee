//! The four laws of partial credit, as `docs/scoring.md` states them, over textbook and random tasks
//! in every form. `PROPTEST_CASES` asks for more tasks, and `--nocapture` prints how often each held.

use std::collections::BTreeSet;

use cnfgrade::Grader;
use fastrand::Rng;
use serde_json::Value;

use crate::slips::{FORMS, is_in, solved};
use crate::students::{Grammar, Rule, random_task};
use crate::{exercises, graded};

const CHOMSKY: [&str; 3] = ["standard", "sipser", "hopcroft"];

struct Trial {
    form: &'static str,
    task: Grammar,
    rubric: String,
    grader: Grader,
    right: Grammar,
    rng: Rng,
}

impl Trial {
    fn new(seed: u64) -> Option<Self> {
        let mut rng = Rng::with_seed(seed);
        let forms = [&CHOMSKY[..], &FORMS].concat();
        let form = forms[seed as usize % forms.len()];
        let mut task = match rng.bool() {
            true => rng.choice(Vec::from_iter(exercises()))?.1,
            false => random_task(&mut rng),
        };
        if ["no-useless", "proper"].contains(&form) {
            let (start, letter) = (task.start.clone(), task.terminals.first()?.clone());
            let dead = format!("{start} -> {letter} W\nW -> W {letter}\nV -> {letter} {start}");
            task.rules.extend(Grammar::parse(&dead, None).rules);
        }
        let right = match form {
            "standard" | "sipser" | "hopcroft" => task.converted(form, &mut rng),
            _ => solved(form, &task, &mut rng)?,
        };
        let rubric = format!("max_len = 9\n{}", task.rubric(form));
        let grader = Grader::new(rubric.parse().ok()?).ok()?;
        let has_work = form == "any" || graded(&grader, &task.text())["score"] != 10.0;
        (has_work && right.rules.len() <= 40).then_some(Self {
            form,
            task,
            rubric,
            grader,
            right,
            rng,
        })
    }

    /// None unless it is graded as wrong.
    fn wrong(&self, text: &str) -> Option<Value> {
        Some(graded(&self.grader, text)).filter(|it| it["status"] == "incorrect")
    }

    fn score(&self, answer: &Grammar) -> Option<f64> {
        self.wrong(&written(answer))?["score"].as_f64()
    }

    fn slipped(&mut self, slips: usize) -> Grammar {
        (0..slips).fold(self.right.clone(), |it, _| it.slipped(&mut self.rng))
    }

    fn is_simplification(&self) -> bool {
        self.form.starts_with("no-") || self.form == "proper"
    }
}

/// A line for each rule, in the order of the list.
fn written(grammar: &Grammar) -> String {
    let line = |(left, right): &Rule| match right.is_empty() {
        true => format!("{left} -> ε\n"),
        false => format!("{left} -> {}\n", right.join(" ")),
    };
    let lines: String = grammar.rules.iter().map(line).collect();
    format!("# start: {}\n{lines}", grammar.start)
}

/// What was checked, and an account of each case that broke the law.
#[derive(Default)]
struct Tally {
    checked: usize,
    broken: Vec<String>,
}

impl Tally {
    fn check(&mut self, holds: bool, trial: &Trial, answer: &Grammar, what: String) {
        self.checked += 1;
        let [task, answer] = [&trial.task, answer].map(|it| it.text().trim().replace('\n', "; "));
        (self.broken)
            .extend((!holds).then(|| format!("{what}: {} '{task}' '{answer}'", trial.form)));
    }
}

fn law(usual_tasks: u64, test: impl Fn(&mut Trial, &mut Tally)) {
    let asked = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|it| it.parse().ok());
    let mut tally = Tally::default();
    for mut trial in (0..asked.unwrap_or(usual_tasks)).filter_map(Trial::new) {
        test(&mut trial, &mut tally);
    }
    println!("broken in {} of {}", tally.broken.len(), tally.checked);
    assert!(tally.checked as u64 >= usual_tasks / 2, "{}", tally.checked);
    assert!(tally.broken.is_empty(), "\n{}", tally.broken.join("\n"));
}

fn costly(found: &Value) -> impl Iterator<Item = &Value> {
    (found["findings"].as_array().unwrap().iter()).filter(|it| it["cost"].is_number())
}

/// In the form of Chomsky, and with the task's own names and letters.
fn random_guess(task: &Grammar, rng: &mut Rng) -> Grammar {
    let (mut names, letters) = (task.variables(), Vec::from_iter(&task.terminals));
    let rows = names.len();
    names.extend((0..letters.len()).map(|it| format!("X{it}")));
    let row = |left: &String| {
        let [a, b, c, d] = [(); 4].map(|()| &names[rng.usize(..names.len())]);
        let letter = letters[rng.usize(..letters.len())];
        format!("{left} -> {a} {b} | {c} {d} | {letter}\n")
    };
    let helpers = (letters.iter().zip(0..)).map(|(it, number)| format!("X{number} -> {it}\n"));
    let text: String = names[..rows].iter().map(row).chain(helpers).collect();
    Grammar::parse(&text, Some(&task.terminals))
}

/// With the same names, but each for another variable.
fn permuted(grammar: &Grammar, rng: &mut Rng) -> Grammar {
    let (old, mut permuted) = (grammar.variables(), grammar.clone());
    let mut new = old.clone();
    rng.shuffle(&mut new);
    let names =
        (permuted.rules.iter_mut()).flat_map(|rule| [&mut rule.0].into_iter().chain(&mut rule.1));
    for name in names.chain([&mut permuted.start]) {
        if let Some(at) = old.iter().position(|it| it == name) {
            name.clone_from(&new[at]);
        }
    }
    permuted
}

#[test]
fn the_same_grammar_gets_the_same_score() {
    law(20, |trial, tally| {
        let slips = trial.rng.usize(2..=6);
        let mut task_with_a_slip = trial.task.slipped(&mut trial.rng);
        task_with_a_slip.rules.sort();
        for answer in [trial.slipped(1), trial.slipped(slips), task_with_a_slip] {
            let has_start = answer.rules.iter().any(|it| it.0 == answer.start);
            let Some(score) = trial.score(&answer).filter(|_| has_start) else {
                continue;
            };
            let [mut shuffled, mut renamed] = [answer.clone(), answer.clone()];
            trial.rng.shuffle(&mut shuffled.rules);
            renamed.rename(&mut trial.rng);
            let swapped = permuted(&answer, &mut trial.rng);
            let (task, text) = (trial.task.text(), written(&answer));
            let ways = [
                ("reordered", written(&shuffled), 0.0),
                (
                    "in rows",
                    format!("# start: {}\n{}", answer.start, answer.text()),
                    0.0,
                ),
                (
                    "with other arrows",
                    text.replace("->", "→").replace('ε', "λ"),
                    0.0,
                ),
                (
                    "after the task",
                    format!("Given:\n{task}\nAnswer:\n{text}"),
                    0.0,
                ),
                ("renamed", written(&renamed), 1.0),
                ("with names swapped", written(&swapped), 1.0),
            ];
            for (way, text, most) in ways {
                if let Some(other) = trial.wrong(&text).and_then(|it| it["score"].as_f64()) {
                    let what = format!("{score}, and {way} {other}");
                    tally.check((score - other).abs() <= most + 1e-9, trial, &answer, what);
                }
            }
        }
    });
}

fn disguises(trial: &mut Trial) -> Vec<Grammar> {
    let (start, letter) = (&trial.task.start, trial.task.terminals.first().unwrap());
    let junk = [
        format!("Z -> {letter}"),
        format!("Z -> {letter} Z {letter} | ε | Z"),
        format!("{start} -> {start}"),
        format!("{start} -> {letter} Z\nZ -> Z {letter}"),
    ];
    let mut all = vec![trial.task.clone(); junk.len() + 2];
    for (disguised, junk) in all.iter_mut().zip(junk) {
        disguised.rules.extend(Grammar::parse(&junk, None).rules);
    }
    all[4].rename(&mut trial.rng);
    all[5].rules.push(("S0".into(), vec![start.clone()]));
    all[5].start = "S0".into();
    // For a task that lacks nothing else, a new start is most of the work.
    all.truncate(if is_in("lenient", &trial.task) { 5 } else { 6 });
    all.iter_mut().for_each(|it| it.rules.sort());
    all
}

/// Grammars for all words, and lists of the language's first words, each brought into the form.
fn generic_answers(trial: &mut Trial) -> Vec<Grammar> {
    let row = |rights: Vec<String>| format!("S -> {}", rights.join(" | "));
    let each =
        |tail: &str| Vec::from_iter(trial.task.terminals.iter().map(|it| format!("{it}{tail}")));
    let mut words = Vec::from_iter(trial.task.words(5));
    words.sort_by_key(Vec::len);
    let spelled = |word: &Vec<&str>| {
        if word.is_empty() {
            "ε".to_owned()
        } else {
            word.join(" ")
        }
    };
    let list = row(words.iter().take(5).map(spelled).collect());
    let texts = [
        row([vec!["S S".to_owned()], each("")].concat()),
        row([each(" S"), vec!["ε".to_owned()]].concat()),
        format!("{list} | S"),
        list,
    ];
    let in_form = |text: String| {
        let plain = Grammar::parse(&text, Some(&trial.task.terminals));
        let converted = match trial.form {
            "standard" | "sipser" | "hopcroft" => Some(plain.converted(trial.form, &mut trial.rng)),
            form => solved(form, &plain, &mut trial.rng),
        };
        [Some(plain), converted]
    };
    texts.into_iter().flat_map(in_form).flatten().collect()
}

#[test]
fn no_work_earns_no_credit() {
    law(20, |trial, tally| {
        let mut answers = generic_answers(trial);
        answers.push(random_guess(&trial.task, &mut trial.rng));
        answers.extend(disguises(trial));
        for answer in answers {
            if let Some(score) = trial.score(&answer) {
                tally.check(score <= 1.5, trial, &answer, score.to_string());
            }
        }
    });
}

/// One rule has a right side of any shape.
fn garbled(trial: &mut Trial) -> Grammar {
    let mut answer = trial.right.clone();
    let symbols = [answer.variables(), Vec::from_iter(answer.terminals.clone())].concat();
    let (at, length) = (trial.rng.usize(..answer.rules.len()), trial.rng.usize(..6));
    answer.rules[at].1 = (0..length)
        .map(|_| symbols[trial.rng.usize(..symbols.len())].clone())
        .collect();
    answer.dedup();
    answer
}

/// Whether the answer keeps so little that the second law wins. `a S b` weighs two.
fn is_too_small(trial: &Trial, answer: &Grammar) -> bool {
    let rights: BTreeSet<&Vec<String>> = (answer
        .rules
        .iter()
        .filter(|it| trial.right.rules.contains(it)))
    .map(|it| &it.1)
    .collect();
    let weigh = |rights: &BTreeSet<&Vec<String>>| {
        rights
            .iter()
            .map(|it| it.len().saturating_sub(1))
            .sum::<usize>()
    };
    let whole = weigh(&trial.right.rules.iter().map(|it| &it.1).collect());
    let is_a_list = || {
        let words = answer.words(7);
        words.iter().all(|it| it.len() <= 4) && (trial.form == "any" || !words.is_empty())
    };
    3 * weigh(&rights) < 2 * whole.max(4) || is_a_list()
}

#[test]
fn one_wrong_rule_costs_one_mistake_of_method_at_most() {
    law(20, |trial, tally| {
        for answer in [trial.slipped(1), trial.slipped(1), garbled(trial)] {
            let Some(found) = trial.wrong(&written(&answer)) else {
                continue;
            };
            let is_step =
                |it: &Value| it["code"] != "rules-not-carried" && it["cost"].as_f64() > Some(2.5);
            let holds = found["score"].as_f64() >= Some(7.5)
                || trial.is_simplification() && costly(&found).any(is_step)
                || is_too_small(trial, &answer);
            let what = format!("{} for {}", found["score"], found["note"]);
            tally.check(holds, trial, &answer, what);
        }
    });
}

#[test]
fn no_rule_is_charged_under_two_codes() {
    law(20, |trial, tally| {
        let mut answer = garbled(trial);
        answer.rules.extend(garbled(trial).rules);
        answer
            .rules
            .extend(trial.task.rules.iter().take(3).cloned());
        answer.dedup();
        if let Some(found) = trial.wrong(&written(&answer)) {
            let lines = costly(&found).flat_map(|it| it["lines"].as_array().unwrap());
            let lines: Vec<u64> = lines.filter_map(Value::as_u64).collect();
            let holds = lines.len() == BTreeSet::from_iter(&lines).len();
            tally.check(holds, trial, &answer, found["note"].to_string());
        }
    });
}

#[test]
fn a_skipped_step_is_charged_once() {
    law(60, |trial, tally| {
        for skipped in "EUTS".chars().filter(|_| CHOMSKY.contains(&trial.form)) {
            let answer =
                trial
                    .task
                    .converted_by(trial.form, &mut trial.rng, |step, grammar, rng| {
                        grammar.step(if step == skipped { '.' } else { step }, rng);
                    });
            if let Some(found) = trial.wrong(&written(&answer)) {
                let what = format!("without {skipped}, {}", found["note"]);
                tally.check(costly(&found).count() == 1, trial, &answer, what);
            }
        }
    });
}

#[test]
fn correcting_a_mistake_never_lowers_the_score() {
    law(20, |trial, tally| {
        let mut answer = trial.slipped(1);
        for _ in 0..2 {
            let worse = answer.slipped(&mut trial.rng);
            let [before, after] = [&worse, &answer].map(|it| trial.wrong(&written(it)));
            // A second slip may happen to undo the first, in part.
            let edits = |found: &Value| found["fix"]["edits"].as_u64().unwrap_or(u64::MAX);
            if let Some((before, after)) =
                before.zip(after).filter(|it| edits(&it.0) > edits(&it.1))
            {
                let what = format!(
                    "{} for {}, then {} for {} '{}'",
                    before["score"],
                    before["note"],
                    after["score"],
                    after["note"],
                    answer.text().trim().replace('\n', "; ")
                );
                tally.check(
                    before["score"].as_f64() <= after["score"].as_f64(),
                    trial,
                    &worse,
                    what,
                );
            }
            answer = worse;
        }
    });
}

#[test]
fn halving_a_deduction_gives_back_just_that() {
    law(20, |trial, tally| {
        let slips = trial.rng.usize(1..=6);
        let answer = trial.slipped(slips);
        let with = |code: &str, percent: f64| {
            let rubric = format!("{}[deductions]\n{code} = {percent}", trial.rubric);
            graded(&crate::grader(&rubric), &written(&answer))
        };
        let found = trial.wrong(&written(&answer));
        for code in found
            .iter()
            .flat_map(costly)
            .filter_map(|it| it["code"].as_str())
        {
            let [whole, half] = [with(code, 8.0), with(code, 4.0)];
            let cost = costly(&whole)
                .find(|it| it["code"] == code)
                .and_then(|it| it["cost"].as_f64());
            let [before, after] = [&whole, &half].map(|it| it["score"].as_f64().unwrap());
            let holds = before == 0.0
                || cost.is_some_and(|cost| (after - before - cost / 2.0).abs() < 0.011);
            tally.check(
                holds,
                trial,
                &answer,
                format!("{code}: {before}, then {after}"),
            );
        }
    });
}
