//! Made-up students who convert to Greibach normal form, each by one of the textbook methods. It
//! shares no code with the grader.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::students::{Grammar, Rule};

/// Exercises with left recursion, beside those for Chomsky normal form.
pub const LEFT_RECURSIVE: [(&str, &str); 7] = [
    ("two in a circle", "S -> A A | a\nA -> S S | b"),
    ("three in a circle", "A -> B C\nB -> C A | b\nC -> A B | a"),
    ("both direct", "A -> A B | a\nB -> B A | b"),
    ("direct and indirect", "S -> A a | b\nA -> A c | S d | e"),
    ("lists", "S -> ( L ) | a\nL -> L , S | S"),
    ("postfix", "S -> S S + | S S * | a"),
    ("hidden", "S -> X S b | c\nX -> a | ε"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Number the variables, substitute, and turn left recursion into `Z -> x | x Z`.
    Substitution,
    /// The same with `Z -> x Z | ε`, and the empty rules removed afterwards.
    EmptyTails,
    /// The same as the first, with the unit rules left in until they are substituted.
    UnitsKept,
    /// The same as the first, from Chomsky normal form.
    FromChomsky,
    LeftCorner,
}

pub const METHODS: [Method; 5] = [
    Method::Substitution,
    Method::EmptyTails,
    Method::UnitsKept,
    Method::FromChomsky,
    Method::LeftCorner,
];

/// Nobody would write out more rules than this.
const MOST_RULES: usize = 150;

/// None where the method leads to too many rules.
pub fn converted(given: &Grammar, method: Method, rng: &mut Rng) -> Option<Grammar> {
    converted_by(given, method, rng, |_| {})
}

/// `meddle` sees the grammar once its left recursion is gone.
pub fn converted_by(
    given: &Grammar,
    method: Method,
    rng: &mut Rng,
    meddle: impl FnOnce(&mut Grammar),
) -> Option<Grammar> {
    let mut grammar = given.clone();
    let steps = match method {
        Method::UnitsKept => "E",
        Method::FromChomsky => "EUTS",
        _ => "EU",
    };
    steps.chars().for_each(|step| grammar.step(step, rng));
    tidy(&mut grammar);
    match method {
        Method::LeftCorner => turn_left_corners(&mut grammar),
        _ => remove_left_recursion(&mut grammar, method == Method::EmptyTails, rng)?,
    }
    grammar.step('E', rng);
    meddle(&mut grammar);
    tidy(&mut grammar);
    while let Some(leader) = finished_leader(&grammar) {
        substitute(&mut grammar, &leader, |_| true)?;
    }
    if given.nullable().contains(&given.start) {
        let own = grammar.rules.iter().filter(|rule| rule.0 == grammar.start);
        let rights: Vec<_> = own.map(|rule| rule.1.clone()).chain([vec![]]).collect();
        grammar.start = "S0".into();
        grammar
            .rules
            .extend(rights.into_iter().map(|right| ("S0".into(), right)));
    }
    tidy(&mut grammar);
    isolate_later_terminals(&mut grammar);
    Some(grammar).filter(|it| it.rules.len() <= MOST_RULES)
}

/// Drops repeats, loops and useless rules.
pub fn tidy(grammar: &mut Grammar) {
    let mut seen = BTreeSet::new();
    grammar
        .rules
        .retain(|rule| rule.1 != [rule.0.clone()] && seen.insert(rule.clone()));
    let (mut ending, mut reached) = (
        grammar.terminals.clone(),
        BTreeSet::from([grammar.start.clone()]),
    );
    for _ in grammar.variables() {
        for (left, right) in &grammar.rules {
            if right.iter().all(|name| ending.contains(name)) {
                ending.insert(left.clone());
            }
        }
    }
    grammar
        .rules
        .retain(|rule| rule.1.iter().all(|name| ending.contains(name)));
    for _ in grammar.variables() {
        for (left, right) in &grammar.rules {
            if reached.contains(left) {
                reached.extend(right.iter().cloned());
            }
        }
    }
    grammar.rules.retain(|rule| reached.contains(&rule.0));
}

fn substitute(grammar: &mut Grammar, leader: &str, chosen: impl Fn(&Rule) -> bool) -> Option<()> {
    let heads: Vec<_> = grammar
        .rules
        .iter()
        .filter(|rule| rule.0 == leader)
        .cloned()
        .collect();
    for rule in std::mem::take(&mut grammar.rules) {
        if rule.1.first().is_some_and(|first| first == leader) && chosen(&rule) {
            let filled = heads
                .iter()
                .map(|head| (rule.0.clone(), [&head.1, &rule.1[1..]].concat()));
            grammar.rules.extend(filled);
        } else {
            grammar.rules.push(rule);
        }
    }
    (grammar.rules.len() <= 4 * MOST_RULES).then_some(())
}

/// A variable that begins some rule, and whose own rules all begin with terminals.
fn finished_leader(grammar: &Grammar) -> Option<String> {
    let is_done = |rule: &Rule| grammar.terminals.contains(&rule.1[0]);
    let mut leaders = grammar
        .rules
        .iter()
        .filter(|rule| !is_done(rule))
        .map(|rule| &rule.1[0]);
    leaders
        .find(|leader| {
            grammar
                .rules
                .iter()
                .all(|rule| rule.0 != **leader || is_done(rule))
        })
        .cloned()
}

fn remove_left_recursion(
    grammar: &mut Grammar,
    with_empty_rules: bool,
    rng: &mut Rng,
) -> Option<()> {
    let mut order = grammar.variables();
    if rng.bool() {
        rng.shuffle(&mut order);
    }
    for (at, variable) in order.iter().enumerate() {
        for earlier in &order[..at] {
            substitute(grammar, earlier, |rule| rule.0 == *variable)?;
        }
        grammar.rules.retain(|rule| rule.1 != [rule.0.clone()]);
        let is_loop = |rule: &Rule| rule.0 == *variable && rule.1[0] == *variable;
        if !grammar.rules.iter().any(is_loop) {
            continue;
        }
        let tail = format!("Z{}", at + 1);
        for rule in std::mem::take(&mut grammar.rules) {
            let short: Rule = match is_loop(&rule) {
                true => (tail.clone(), rule.1[1..].to_vec()),
                false => rule.clone(),
            };
            if rule.0 == *variable {
                grammar.rules.push((
                    short.0.clone(),
                    [&short.1[..], std::slice::from_ref(&tail)].concat(),
                ));
            }
            if rule.0 != *variable || !with_empty_rules {
                grammar.rules.push(short);
            }
        }
        grammar
            .rules
            .extend(with_empty_rules.then_some((tail, vec![])));
    }
    Some(())
}

/// `R102` derives what completes the first variable, once the second has been read as its beginning.
fn turn_left_corners(grammar: &mut Grammar) {
    let variables = grammar.variables();
    let number = |name: &String| 1 + variables.iter().position(|it| it == name).unwrap();
    let rest = |goal: &String, corner: &String| format!("R{}", number(goal) * 100 + number(corner));
    let mut rules = Vec::new();
    for goal in &variables {
        rules.push((rest(goal, goal), vec![]));
        for (left, right) in &grammar.rules {
            rules.push(match grammar.terminals.contains(&right[0]) {
                true => (goal.clone(), [&right[..], &[rest(goal, left)]].concat()),
                false => (
                    rest(goal, &right[0]),
                    [&right[1..], &[rest(goal, left)]].concat(),
                ),
            });
        }
    }
    grammar.rules = rules;
}

fn isolate_later_terminals(grammar: &mut Grammar) {
    let mut helpers = BTreeSet::new();
    for name in grammar
        .rules
        .iter_mut()
        .flat_map(|rule| rule.1.iter_mut().skip(1))
    {
        if let Some(at) = grammar.terminals.iter().position(|it| it == name) {
            let terminal = std::mem::replace(name, format!("W{at}"));
            helpers.insert((name.clone(), vec![terminal]));
        }
    }
    grammar.rules.extend(helpers);
}
