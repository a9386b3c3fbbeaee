//! The conversion to Chomsky normal form, step by step.

use super::form::Form;
use super::rewrite::TooManyRules;
use super::split::Splitter;
use super::{Grammar, Rule, Symbol, Variable};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Only where the form needs one.
    NewStart,
    /// Only where a rule has too many nullable symbols to list its variants.
    SplitCrowded,
    RemoveEmpty,
    RemoveUnits,
    RemoveUseless,
    IsolateTerminals,
    SplitLong,
    /// In place of the remaining stages, when no word is left.
    NoWords,
}

/// A stage and the grammar after it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub stage: Stage,
    pub grammar: Grammar,
}

#[derive(Clone, Debug)]
pub(crate) struct Conversion {
    pub original: Grammar,
    pub form: Form,
    pub steps: Vec<Step>,
}

impl Conversion {
    pub fn new(original: &Grammar, form: Form) -> Result<Self, TooManyRules> {
        let mut steps: Vec<Step> = Vec::new();
        let mut record = |stage: Stage, grammar: &Grammar| {
            steps.push(Step {
                stage,
                grammar: grammar.clone(),
            })
        };
        let mut grammar: Grammar = original.clone();
        if grammar.needs_new_start(form) {
            grammar.add_start();
            record(Stage::NewStart, &grammar);
        }
        if grammar.split_crowded_rules() {
            record(Stage::SplitCrowded, &grammar);
        }
        grammar.remove_empty_rules(form.counts_empty_word())?;
        record(Stage::RemoveEmpty, &grammar);
        grammar.remove_unit_rules()?;
        record(Stage::RemoveUnits, &grammar);
        if grammar.has_no_words() {
            grammar.make_endless(original.start);
            record(Stage::NoWords, &grammar);
        } else {
            grammar.remove_useless_rules();
            record(Stage::RemoveUseless, &grammar);
            let mut splitter: Splitter = Splitter::new(&grammar);
            splitter.isolate_terminals(&mut grammar);
            record(Stage::IsolateTerminals, &grammar);
            splitter.split_rules(&mut grammar, |_| true);
            record(Stage::SplitLong, &grammar);
        }
        if grammar.rules.len() > limits::RULES {
            return Err(TooManyRules);
        }
        Ok(Self {
            original: original.clone(),
            form,
            steps,
        })
    }

    pub fn result(&self) -> &Grammar {
        self.steps
            .last()
            .map_or(&self.original, |step| &step.grammar)
    }
}

impl Grammar {
    /// A grammar must have a rule to be written down. These are in every form and derive no word.
    fn make_endless(&mut self, old_start: Variable) {
        let other: Variable = if old_start == self.start {
            self.add_variable("X")
        } else {
            old_start
        };
        let twice: [Symbol; 2] = [Symbol::Variable(other); 2];
        self.rules = vec![Rule::new(self.start, twice), Rule::new(other, twice)];
    }

    /// Brings the grammar into `form` with only the steps that it needs, using its own helpers.
    pub(crate) fn normalized(&self, form: Form) -> Result<Self, TooManyRules> {
        let mut grammar: Self = self.clone();
        if self.is_in(form) {
            return Ok(grammar);
        }
        if self.needs_new_start(form) {
            grammar.add_start();
        }
        grammar.split_crowded_rules();
        grammar.remove_empty_rules(form.counts_empty_word())?;
        grammar.remove_unit_rules()?;
        grammar.shorten_rules(|_| true);
        if grammar.rules.len() > limits::RULES {
            Err(TooManyRules)
        } else {
            Ok(grammar)
        }
    }

    /// Isolates terminals and splits long rules, using the `trusted` helpers that are there.
    pub(crate) fn shorten_rules(&mut self, trusted: impl Fn(Variable) -> bool) {
        Splitter::reusing(self, &trusted).isolate_terminals(self);
        // Anew, because isolating can make a rule fit to be a helper.
        Splitter::reusing(self, &trusted).split_rules(self, |_| true);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{any_grammar, brute_force_words, grammar, seeded};
    use proptest::prelude::*;

    fn converted(text: &str) -> String {
        Conversion::new(&grammar(text), Form::Standard)
            .unwrap()
            .result()
            .to_string()
    }

    #[test]
    fn a_nullable_variable_may_stand_twice_in_a_rule() {
        assert_eq!(
            converted("S -> A b A\nA -> a | ε"),
            "S -> V_Ab A | V_b A | A V_b | b\nA -> a\nV_b -> b\nV_Ab -> A V_b\n"
        );
    }

    #[test]
    fn a_variable_with_only_the_empty_rule_disappears() {
        assert_eq!(converted("S -> E a | E E\nE -> ε"), "S -> a | ε\n");
    }

    #[test]
    fn unit_cycles_and_self_loops_end() {
        assert_eq!(
            converted("S -> S | A\nA -> B | a\nB -> S | b"),
            "S -> b | a\n"
        );
    }

    #[test]
    fn fresh_names_avoid_the_names_in_use() {
        assert_eq!(
            converted("S0 -> a V_a | ε\nV_a -> b | S0 S0 S0 b")
                .lines()
                .next(),
            Some("S_1 -> V_a2 V_a | ε")
        );
    }

    #[test]
    fn a_new_start_comes_only_where_the_form_needs_one() {
        let starts = |text: &str| {
            [Form::Standard, Form::Sipser, Form::Hopcroft].map(|form| {
                let conversion = Conversion::new(&grammar(text), form).unwrap();
                conversion.steps[0].stage == Stage::NewStart
            })
        };
        assert_eq!(starts("S -> a b | ε"), [false, false, false]);
        assert_eq!(starts("S -> a S | b"), [false, true, false]);
        assert_eq!(starts("S -> a S | ε"), [true, true, false]);
    }

    #[test]
    fn an_empty_language_has_its_own_stage() {
        let conversion = Conversion::new(&grammar("S -> a S"), Form::Sipser).unwrap();
        assert_eq!(conversion.steps.last().unwrap().stage, Stage::NoWords);
        assert_eq!(conversion.result().to_string(), "S_0 -> S S\nS -> S S\n");
    }

    #[test]
    fn thirty_nullable_symbols_do_not_blow_up() {
        let text = format!("S -> {}\nA -> a | ε", "A ".repeat(30));
        assert!(
            Conversion::new(&grammar(&text), Form::Standard)
                .unwrap()
                .result()
                .rules
                .len()
                < 600
        );
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_step_keeps_the_language_and_the_last_is_in_form(original in any_grammar()) {
            for form in [Form::Standard, Form::Sipser, Form::Hopcroft] {
                let words = |grammar: &Grammar| {
                    let mut words = brute_force_words(grammar, 4);
                    words.retain(|word| form.counts_empty_word() || !word.is_empty());
                    words
                };
                let conversion = Conversion::new(&original, form).unwrap();
                let mended = original.normalized(form).unwrap();
                prop_assert!(conversion.result().is_in(form) && mended.is_in(form));
                let expected = words(&original);
                for grammar in conversion.steps.iter().map(|step| &step.grammar).chain([&mended]) {
                    prop_assert_eq!(&words(grammar), &expected, "{}", grammar);
                }
            }
        }
    }
}
