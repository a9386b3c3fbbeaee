//! The conversion to a form, step by step.

use super::form::{Family, Fault, Form};
use super::leaders::SubstitutionTooLarge;
use super::rewrite::TooManyRules;
use super::split::Splitter;
use super::stage::ConversionStage;
use super::{Grammar, Rule, Symbol, Variable};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ConversionError {
    #[error(transparent)]
    TooManyRules(#[from] TooManyRules),
    #[error(transparent)]
    SubstitutionTooLarge(#[from] SubstitutionTooLarge),
    #[error("the language has no word that counts, so in form `{0}` the start would have no rule")]
    NoRuleLeft(&'static str),
}

/// A stage and the grammar after it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub stage: ConversionStage,
    /// The variable that it treats, in a stage that takes one at a time.
    pub variable: Option<Variable>,
    pub grammar: Grammar,
}

#[derive(Clone, Debug)]
pub(crate) struct Conversion {
    pub original: Grammar,
    pub form: Form,
    pub steps: Vec<Step>,
}

impl Conversion {
    pub fn new(original: &Grammar, form: Form) -> Result<Self, ConversionError> {
        let mut steps: Vec<Step> = Vec::new();
        let mut record = |stage: ConversionStage, variable: Option<Variable>, grammar: &Grammar| {
            steps.push(Step {
                stage,
                variable,
                grammar: grammar.clone(),
            })
        };
        let mut grammar: Grammar = original.clone();
        for &stage in form.definition().stages {
            let needs_rules: bool =
                stage == ConversionStage::RemoveUseless && form.family() == Family::Chomsky;
            if needs_rules && grammar.has_no_words() {
                grammar.make_endless(original.start);
                record(ConversionStage::NoWords, None, &grammar);
                break;
            }
            grammar.go_through(stage, form, &mut record)?;
        }
        grammar.check_size(form)?;
        if grammar.rules_of(grammar.start).next().is_none() && !steps.is_empty() {
            return Err(ConversionError::NoRuleLeft(form.definition().name));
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

/// Is told of each step that is worth showing.
type Recorder<'a> = dyn FnMut(ConversionStage, Option<Variable>, &Grammar) + 'a;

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

    fn go_through(
        &mut self,
        stage: ConversionStage,
        form: Form,
        record: &mut Recorder<'_>,
    ) -> Result<(), ConversionError> {
        let mut is_shown: bool = true;
        match stage {
            ConversionStage::NewStart if self.needs_new_start(form) => self.add_start(),
            ConversionStage::SplitCrowded => is_shown = self.split_crowded_rules(),
            ConversionStage::RemoveEmpty => self.remove_empty_rules(form.counts_empty_word())?,
            ConversionStage::RemoveUnits => {
                self.remove_unit_rules()?;
                // A copy of the start's empty rule is not needed: the variants do its work.
                let start: Variable = self.start;
                let is_copy = |rule: &Rule| rule.right.is_empty() && rule.left != start;
                (self.rules).retain(|rule| !(form.forbids(Fault::Empty) && is_copy(rule)));
            }
            ConversionStage::RemoveUseless => self.remove_useless_rules(),
            ConversionStage::RemoveUnused if self.useful_rules().contains(&false) => {
                self.remove_useless_rules();
            }
            ConversionStage::IsolateTerminals => Splitter::new(self).isolate_terminals(self, 0),
            ConversionStage::IsolateLaterTerminals => {
                Splitter::new(self).isolate_terminals(self, 1)
            }
            ConversionStage::SplitLong => Splitter::new(self).split_rules(self, |_| true),
            ConversionStage::RemoveLeftRecursion => {
                is_shown = !self.remove_left_recursion(record)?
            }
            ConversionStage::SubstituteLeaders => self.substitute_leaders()?,
            ConversionStage::NewStart
            | ConversionStage::RemoveUnused
            | ConversionStage::ExposeLeftRecursion
            | ConversionStage::NoWords => {
                is_shown = false;
            }
        }
        if is_shown {
            record(stage, None, self);
        }
        Ok(())
    }

    /// Returns whether there was any.
    fn remove_left_recursion(
        &mut self,
        record: &mut Recorder<'_>,
    ) -> Result<bool, ConversionError> {
        self.check_size_for_substitution()?;
        let recursive: Vec<(Variable, Vec<Variable>)> = self.left_recursive();
        for (variable, earlier) in &recursive {
            if self.substitute_into(*variable, earlier)? {
                record(ConversionStage::ExposeLeftRecursion, Some(*variable), self);
            }
            if self.remove_direct_left_recursion(*variable)? {
                record(ConversionStage::RemoveLeftRecursion, Some(*variable), self);
            }
        }
        Ok(!recursive.is_empty())
    }

    fn check_size(&self, form: Form) -> Result<(), ConversionError> {
        if form.family() == Family::Greibach {
            self.check_size_for_substitution()?;
        }
        match self.rules.len() > limits::RULES {
            true => Err(TooManyRules.into()),
            false => Ok(()),
        }
    }

    /// Brings the grammar into `form` with only the steps that it needs, using its own helpers.
    pub(crate) fn normalized(&self, form: Form) -> Result<Self, ConversionError> {
        let mut grammar: Self = self.clone();
        if self.is_in(form) {
            return Ok(grammar);
        }
        for &stage in form.definition().stages {
            let reusing = |grammar: &Self| Splitter::reusing(grammar, |_| true);
            match stage {
                ConversionStage::SplitCrowded | ConversionStage::RemoveEmpty
                    if !grammar.needs_variants(form) => {}
                ConversionStage::RemoveUseless | ConversionStage::RemoveUnused
                    if !form.forbids(Fault::Useless) => {}
                ConversionStage::IsolateTerminals => {
                    reusing(&grammar).isolate_terminals(&mut grammar, 0)
                }
                ConversionStage::IsolateLaterTerminals => {
                    reusing(&grammar).isolate_terminals(&mut grammar, 1)
                }
                ConversionStage::SplitLong => reusing(&grammar).split_rules(&mut grammar, |_| true),
                _ => grammar.go_through(stage, form, &mut |_, _, _| {})?,
            }
        }
        grammar.check_size(form).map(|()| grammar)
    }

    /// Whether some empty rule is a fault, or would become one if unit rules were removed.
    fn needs_variants(&self, form: Form) -> bool {
        let nullable: Vec<bool> = self.nullable();
        let mut lenders = self.rules.iter().filter_map(Rule::unit);
        self.faults(form).iter().any(|it| it.1 == Fault::Empty)
            || form.forbids(Fault::Unit) && lenders.any(|lender| nullable[lender.index()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::Word;
    use crate::grammar::form::EmptyWord;
    use crate::testing::{any_grammar, brute_force_words, grammar, seeded};
    use proptest::prelude::*;

    fn converted(text: &str) -> String {
        Conversion::new(&grammar(text), Form::STANDARD)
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
            [Form::STANDARD, Form::SIPSER, Form::HOPCROFT].map(|form| {
                let conversion = Conversion::new(&grammar(text), form).unwrap();
                conversion.steps[0].stage == ConversionStage::NewStart
            })
        };
        assert_eq!(starts("S -> a b | ε"), [false, false, false]);
        assert_eq!(starts("S -> a S | b"), [false, true, false]);
        assert_eq!(starts("S -> a S | ε"), [true, true, false]);
    }

    #[test]
    fn an_empty_language_has_its_own_stage() {
        let conversion = Conversion::new(&grammar("S -> a S"), Form::SIPSER).unwrap();
        assert_eq!(
            conversion.steps.last().unwrap().stage,
            ConversionStage::NoWords
        );
        assert_eq!(conversion.result().to_string(), "S_0 -> S S\nS -> S S\n");
    }

    #[test]
    fn thirty_nullable_symbols_do_not_blow_up() {
        let text = format!("S -> {}\nA -> a | ε", "A ".repeat(30));
        assert!(
            Conversion::new(&grammar(&text), Form::STANDARD)
                .unwrap()
                .result()
                .rules
                .len()
                < 600
        );
    }

    #[test]
    fn greibach_follows_the_textbook() {
        let given = grammar("S -> A A | a\nA -> S S | b");
        let conversion = Conversion::new(&given, Form::named("greibach").unwrap()).unwrap();
        assert_eq!(
            conversion.result().to_string(),
            "S -> a S A | b A | a S Z_A A | b Z_A A | a\nA -> a S | b | a S Z_A | b Z_A\n\
             Z_A -> a S S | b S | a S Z_A S | b Z_A S | a S S Z_A | b S Z_A | a S Z_A S Z_A | b Z_A S Z_A\n"
        );
    }

    #[test]
    fn a_greibach_conversion_that_doubles_at_every_variable_is_refused() {
        let row = |at: usize| format!("A{at} -> A{0} a | A{0} b\n", at + 1);
        let text = (0..30).map(row).collect::<String>() + "A30 -> c";
        let error = Conversion::new(&grammar(&text), Form::named("greibach").unwrap()).unwrap_err();
        assert!(error.to_string().contains("limit of 2000 rules"), "{error}");
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn every_step_keeps_the_language_and_the_last_is_in_form(original in any_grammar()) {
            let all_words = brute_force_words(&original, 4);
            for form in Form::all().flat_map(|form| [form, form.with(EmptyWord::Ignored)]) {
                let counted = |mut words: Vec<Word>| {
                    words.retain(|word| form.counts_empty_word() || !word.is_empty());
                    words
                };
                let expected = counted(all_words.clone());
                let (conversion, mended) = match (Conversion::new(&original, form), original.normalized(form)) {
                    (Ok(conversion), Ok(mended)) => (conversion, mended),
                    (Err(ConversionError::NoRuleLeft(_)), _) => {
                        prop_assert!(expected.is_empty());
                        continue;
                    }
                    _ => {
                        prop_assert_eq!(form.family(), Family::Greibach);
                        continue;
                    }
                };
                prop_assert!(conversion.result().is_in(form) && mended.is_in(form), "{:?}", form);
                for grammar in conversion.steps.iter().map(|step| &step.grammar).chain([&mended]) {
                    prop_assert_eq!(&counted(brute_force_words(grammar, 4)), &expected, "{}", grammar);
                }
            }
        }
    }
}
