//! Made-up students: conversions by many methods, and slips in them. It shares no code with the
//! grader, so it can stand witness against it.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

pub type Rule = (String, Vec<String>);

/// A name, a form, and a grammar in the plain form.
pub const EXERCISES: [(&str, &str, &str); 14] = [
    (
        "equal counts",
        "standard",
        "S -> ε | a b S | a S b | S a b | S b a | b S a | S S",
    ),
    (
        "expressions",
        "sipser",
        "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
    ),
    ("brackets", "standard", "S -> ( S ) S | [ S ] S | ε"),
    ("palindromes", "standard", "S -> a S a | b S b | a | b | ε"),
    (
        "unit cycles",
        "standard",
        "S -> P Q | a D | c\nP -> Q | a P b\nQ -> R | b\nR -> P | c R\nD -> a D | D b\nU -> a b",
    ),
    ("sums", "hopcroft", "S -> a S c | T\nT -> b T c | ε"),
    ("nested", "standard", "S -> a S b | a b"),
    (
        "all nullable",
        "standard",
        "S -> A B C\nA -> a A | ε\nB -> b B c | ε\nC -> c | A A",
    ),
    (
        "mutual",
        "sipser",
        "S -> A S A | a B\nA -> B | S\nB -> b | ε",
    ),
    (
        "not ww",
        "standard",
        "S -> A B | B A | A | B\nA -> C A C | a\nB -> C B C | b\nC -> a | b",
    ),
    (
        "lists",
        "standard",
        "L -> ( M ) | x\nM -> L N | ε\nN -> + L N | ε",
    ),
    (
        "dangling else",
        "hopcroft",
        "S -> if C then S | if C then S else S | go\nC -> yes | C and C",
    ),
    (
        "unequal",
        "standard",
        "S -> A T | T B\nT -> 0 T 1 | ε\nA -> 0 A | 0\nB -> B 1 | 1",
    ),
    (
        "twice as many",
        "sipser",
        "S -> a a S b | b S a a | a S b S a | ε",
    ),
];

#[derive(Clone, Debug)]
pub struct Grammar {
    pub start: String,
    pub rules: Vec<Rule>,
    pub terminals: BTreeSet<String>,
    fresh: usize,
}

impl Grammar {
    /// Reads the plain form. With no `terminals`, they are the symbols that have no rule.
    pub fn parse(text: &str, terminals: Option<&BTreeSet<String>>) -> Self {
        let mut rules = Vec::new();
        for (left, rights) in text.lines().filter_map(|line| line.split_once(" -> ")) {
            let symbols = |right: &str| {
                right
                    .split(' ')
                    .filter(|name| *name != "ε")
                    .map(|name| name.trim_matches('"').to_owned())
                    .collect()
            };
            rules.extend(
                rights
                    .split(" | ")
                    .map(|right| (left.to_owned(), symbols(right))),
            );
        }
        let rules: Vec<Rule> = rules;
        let ruleless = || {
            rules
                .iter()
                .flat_map(|rule| &rule.1)
                .filter(|name| rules.iter().all(|rule| rule.0 != **name))
                .cloned()
                .collect()
        };
        Self {
            start: rules[0].0.clone(),
            terminals: terminals.cloned().unwrap_or_else(ruleless),
            rules,
            fresh: 0,
        }
    }

    pub fn rubric(&self, form: &str) -> String {
        format!(
            "form = '{form}'\nterminals = {:?}\ngrammar = '''\n{}'''\n",
            Vec::from_iter(&self.terminals),
            self.text()
        )
    }

    pub fn variables(&self) -> Vec<String> {
        let mut seen = BTreeSet::new();
        let lefts = [&self.start]
            .into_iter()
            .chain(self.rules.iter().map(|rule| &rule.0));
        lefts.filter(|name| seen.insert(*name)).cloned().collect()
    }

    pub fn text(&self) -> String {
        let row = |left: String| {
            let spell = |rule: &Rule| {
                if rule.1.is_empty() {
                    "ε".to_owned()
                } else {
                    rule.1.join(" ")
                }
            };
            let rights: Vec<_> = self
                .rules
                .iter()
                .filter(|rule| rule.0 == left)
                .map(spell)
                .collect();
            if rights.is_empty() {
                format!("# start: {left}\n")
            } else {
                format!("{left} -> {}\n", rights.join(" | "))
            }
        };
        self.variables().into_iter().map(row).collect()
    }

    /// Every word up to `max_len`, by putting known words into right sides until nothing is new.
    pub fn words(&self, max_len: usize) -> BTreeSet<Vec<&str>> {
        let mut known: BTreeMap<&str, BTreeSet<Vec<&str>>> = self
            .terminals
            .iter()
            .map(|name| (&**name, [vec![&**name]].into()))
            .collect();
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for (left, right) in &self.rules {
                let words = right
                    .iter()
                    .fold(BTreeSet::from([vec![]]), |words, symbol| {
                        let endings = known.get(&**symbol).into_iter().flatten();
                        endings
                            .flat_map(|end| {
                                words
                                    .iter()
                                    .filter(|word| word.len() + end.len() <= max_len)
                                    .map(|word| [&word[..], end].concat())
                            })
                            .collect()
                    });
                words
                    .into_iter()
                    .for_each(|word| grew |= known.entry(left).or_default().insert(word));
            }
        }
        known.remove(&*self.start).unwrap_or_default()
    }

    /// A right conversion, by a random one of the textbook orders and ways of splitting and naming.
    pub fn converted(&self, form: &str, rng: &mut Rng) -> Self {
        self.converted_by(form, rng, |step, grammar, rng| grammar.step(step, rng))
    }

    /// Removes `E`mpty or `U`nit rules, isolates `T`erminals, or `S`plits long rules.
    pub fn step(&mut self, step: char, rng: &mut Rng) {
        match step {
            'E' => self.remove_empty(&self.nullable()),
            'U' => self.remove_units(),
            'T' => self.isolate_terminals(),
            'S' => self.split(rng),
            _ => {}
        }
    }

    /// `take` does each step, and is called once more with `.` after the last.
    pub fn converted_by(
        &self,
        form: &str,
        rng: &mut Rng,
        mut take: impl FnMut(char, &mut Self, &mut Rng),
    ) -> Self {
        let mut grammar = self.clone();
        let has_empty_word = form != "hopcroft" && self.nullable().contains(&self.start);
        if has_empty_word || form == "sipser" || rng.bool() {
            grammar.rules.insert(
                0,
                (
                    "S0".into(),
                    vec![std::mem::replace(&mut grammar.start, "S0".into())],
                ),
            );
        }
        for step in ["EUTS", "EUST", "TSEU", "STEU", "TEUS", "ETSU", "SEUT"][rng.usize(..7)]
            .chars()
            .chain(['.'])
        {
            take(step, &mut grammar, rng);
            grammar.dedup();
        }
        grammar
            .rules
            .extend(has_empty_word.then(|| (grammar.start.clone(), vec![])));
        if rng.u8(..4) > 0 {
            grammar.drop_unreachable();
        }
        if rng.u8(..3) == 0 {
            grammar.rename(rng);
        }
        rng.shuffle(&mut grammar.rules);
        grammar
    }

    /// A rule lost, added, reversed, or with one wrong symbol. It may happen to be harmless.
    pub fn slipped(&self, rng: &mut Rng) -> Self {
        let mut grammar = self.clone();
        let (variables, terminals) = (self.variables(), Vec::from_iter(self.terminals.clone()));
        let any = |names: &[String], rng: &mut Rng| names[rng.usize(..names.len())].clone();
        let at = rng.usize(..self.rules.len());
        let right = &mut grammar.rules[at].1;
        match (rng.u8(..4), right.len()) {
            (0, _) => drop(grammar.rules.remove(at)),
            (1, 2) => right.reverse(),
            (2, 2) => right[rng.usize(..2)] = any(&variables, rng),
            (1 | 2, 1) => right[0] = any(&terminals, rng),
            _ if rng.u8(..3) == 0 => grammar
                .rules
                .push((any(&variables, rng), vec![any(&terminals, rng)])),
            _ => grammar.rules.push((
                any(&variables, rng),
                vec![any(&variables, rng), any(&variables, rng)],
            )),
        }
        grammar.dedup();
        grammar
    }

    pub fn dedup(&mut self) {
        let mut seen = BTreeSet::new();
        self.rules.retain(|rule| seen.insert(rule.clone()));
    }

    pub fn nullable(&self) -> BTreeSet<String> {
        let mut nullable = BTreeSet::new();
        for _ in &self.rules {
            let vanishing: Vec<_> = self
                .rules
                .iter()
                .filter(|rule| rule.1.iter().all(|name| nullable.contains(name)))
                .collect();
            nullable.extend(vanishing.into_iter().map(|rule| rule.0.clone()));
        }
        nullable
    }

    pub fn remove_empty(&mut self, nullable: &BTreeSet<String>) {
        for (left, right) in std::mem::take(&mut self.rules) {
            let may_go = |mask: &u32| {
                right
                    .iter()
                    .enumerate()
                    .all(|(at, name)| mask >> at & 1 == 0 || nullable.contains(name))
            };
            let kept = |mask: u32| {
                right
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| mask >> at & 1 == 0)
                    .map(|(_, name)| name.clone())
                    .collect()
            };
            self.rules.extend(
                (0..(1 << right.len()) - 1)
                    .filter(may_go)
                    .map(|mask| (left.clone(), kept(mask))),
            );
        }
    }

    fn remove_units(&mut self) {
        let terminals = self.terminals.clone();
        let is_unit = |rule: &Rule| rule.1.len() == 1 && !terminals.contains(&rule.1[0]);
        let mut before = 0;
        while before < self.rules.len() {
            before = self.rules.len();
            let copies = |unit: &Rule| {
                self.rules
                    .iter()
                    .filter(|rule| rule.0 == unit.1[0])
                    .map(|rule| (unit.0.clone(), rule.1.clone()))
                    .collect::<Vec<_>>()
            };
            let copied: Vec<_> = self
                .rules
                .iter()
                .filter(|rule| is_unit(rule))
                .flat_map(copies)
                .collect();
            self.rules.extend(copied);
            self.dedup();
        }
        self.rules.retain(|rule| !is_unit(rule));
    }

    fn helper(&mut self, right: Vec<String>, made: &mut BTreeMap<Vec<String>, String>) -> String {
        let make = |right: &Vec<String>| {
            self.fresh += 1;
            self.rules.push((format!("X{}", self.fresh), right.clone()));
            format!("X{}", self.fresh)
        };
        made.entry(right).or_insert_with_key(make).clone()
    }

    fn isolate_terminals(&mut self) {
        let mut made = BTreeMap::new();
        for rule in 0..self.rules.len() {
            for (at, name) in self.rules[rule].1.clone().into_iter().enumerate() {
                if self.rules[rule].1.len() > 1 && self.terminals.contains(&name) {
                    self.rules[rule].1[at] = self.helper(vec![name], &mut made);
                }
            }
        }
    }

    fn split(&mut self, rng: &mut Rng) {
        let (side, shares) = (rng.u8(..3), rng.u8(..4) > 0);
        let mut made = BTreeMap::new();
        for rule in 0..self.rules.len() {
            while let Some(last) = self.rules[rule]
                .1
                .len()
                .checked_sub(2)
                .filter(|&last| last > 0)
            {
                let at = [0, last, rng.usize(..=last)][side as usize];
                let helper = self.helper(self.rules[rule].1[at..at + 2].to_vec(), &mut made);
                self.rules[rule].1.splice(at..at + 2, [helper]);
                made.retain(|_, _| shares);
            }
        }
    }

    fn drop_unreachable(&mut self) {
        let mut reached = BTreeSet::from([self.start.clone()]);
        for _ in &self.rules {
            let used: Vec<_> = self
                .rules
                .iter()
                .filter(|rule| reached.contains(&rule.0))
                .flat_map(|rule| rule.1.clone())
                .collect();
            reached.extend(used);
        }
        self.rules.retain(|rule| reached.contains(&rule.0));
    }

    pub fn rename(&mut self, rng: &mut Rng) {
        let most = self.variables().len().div_ceil(12).max(9);
        let mut names: Vec<_> = ('G'..='R')
            .flat_map(|letter| (1..=most).map(move |number| format!("{letter}_{number}")))
            .collect();
        rng.shuffle(&mut names);
        let new: BTreeMap<_, _> = self.variables().into_iter().zip(names).collect();
        let symbols = self
            .rules
            .iter_mut()
            .flat_map(|rule| [&mut rule.0].into_iter().chain(&mut rule.1));
        symbols
            .chain([&mut self.start])
            .for_each(|name| *name = new.get(name).unwrap_or(name).clone());
    }
}

/// Three or four variables that are all useful, with a few empty and unit rules among long ones.
pub fn random_task(rng: &mut Rng) -> Grammar {
    let variables = &["S", "A", "B", "C"][..rng.usize(3..=4)];
    let mut text = String::new();
    for (index, left) in variables.iter().enumerate() {
        let letter = |rng: &mut Rng| ["a", "b", "c", "d"][rng.usize(..4)];
        let symbol = |rng: &mut Rng| match rng.u8(..5) {
            0 | 1 => variables[rng.usize(..variables.len())],
            _ => letter(rng),
        };
        // The first rule reaches the next variable, and the second ends the recursion.
        let next = variables[(index + 1) % variables.len()];
        let mut first = vec![letter(rng), next, symbol(rng), symbol(rng)];
        first.truncate(rng.usize(2..=4));
        rng.shuffle(&mut first);
        let mut rights = vec![first.join(" ")];
        rights.push(match rng.u8(..3) {
            0 => format!("{} {}", letter(rng), letter(rng)),
            _ => letter(rng).to_owned(),
        });
        let other = variables[(index + rng.usize(1..variables.len())) % variables.len()];
        rights.extend(match rng.u8(..6) {
            0 | 1 => Some("ε".to_owned()),
            2 | 3 => Some(other.to_owned()),
            4 => Some(format!("{other} {}", symbol(rng))),
            _ => None,
        });
        text += &format!("{left} -> {}\n", rights.join(" | "));
    }
    Grammar::parse(&text, Some(&["a", "b", "c", "d"].map(String::from).into()))
}
