//! The forms that an answer's rules may be asked to have. Each is a file here, and a line of `FORMS`.

mod any;
mod definition;
mod fault;
mod greibach;
mod hopcroft;
mod lenient;
mod no_empty_rules;
mod no_unit_rules;
mod no_useless;
mod proper;
mod sipser;
mod standard;

use serde::Deserialize;

use super::{Grammar, Rule};
use definition::Shield;
pub(crate) use definition::{Definition, Family};
pub(crate) use fault::Fault;

const FORMS: &[&Definition] = &[
    &standard::DEFINITION,
    &sipser::DEFINITION,
    &hopcroft::DEFINITION,
    &lenient::DEFINITION,
    &no_empty_rules::DEFINITION,
    &no_unit_rules::DEFINITION,
    &no_useless::DEFINITION,
    &proper::DEFINITION,
    &greibach::DEFINITION,
    &any::DEFINITION,
];

/// Names that teachers reach for, and the form that they mean but do not resemble.
const SYNONYMS: [(&str, &str); 4] = [
    ("cnf", "standard"),
    ("chomsky", "standard"),
    ("gnf", "greibach"),
    ("jflap", "hopcroft"),
];
/// A name this like a form's is taken for a typo.
const TYPO_LIKENESS: f64 = 0.88;

/// The shape that an answer's rules must have, and whether the empty word counts.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Form {
    definition: &'static Definition,
    counts_empty_word: bool,
}

/// A rubric's `empty_word`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum EmptyWord {
    /// Unless the form itself ignores it.
    #[default]
    Counted,
    Ignored,
}

impl Form {
    pub const STANDARD: Self = Self::of(&standard::DEFINITION);
    pub const SIPSER: Self = Self::of(&sipser::DEFINITION);
    #[cfg(test)]
    pub const HOPCROFT: Self = Self::of(&hopcroft::DEFINITION);
    pub const ANY: Self = Self::of(&any::DEFINITION);

    const fn of(definition: &'static Definition) -> Self {
        Self {
            definition,
            counts_empty_word: definition.counts_empty_word,
        }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        FORMS.iter().copied().map(Self::of)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|form| form.definition.name == name)
    }

    pub fn with(mut self, empty_word: EmptyWord) -> Self {
        self.counts_empty_word &= empty_word != EmptyWord::Ignored;
        self
    }

    pub fn definition(self) -> &'static Definition {
        self.definition
    }

    pub fn family(self) -> Family {
        self.definition.family
    }

    /// Whether the student is given the rubric's grammar, and has to rewrite it.
    pub fn is_conversion(self) -> bool {
        self.family() != Family::Any
    }

    pub fn counts_empty_word(self) -> bool {
        self.counts_empty_word
    }

    /// For `StartOnRight`, ask `shields_start`.
    pub fn forbids(self, fault: Fault) -> bool {
        self.definition.faults.contains(&fault)
    }

    /// Whether `start -> ε` may stay even though some rule uses the start.
    pub fn lets_used_start_vanish(self) -> bool {
        self.counts_empty_word && !self.shields_start(true)
    }

    /// Whether the start must stay off right sides, given whether it derives the empty word.
    pub fn shields_start(self, has_empty_word: bool) -> bool {
        match self.definition.shield {
            Shield::Never => false,
            Shield::WithEmptyWord => has_empty_word && self.counts_empty_word,
            Shield::Always => true,
        }
    }
}

impl Default for Form {
    fn default() -> Self {
        Self::STANDARD
    }
}

impl TryFrom<String> for Form {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name).ok_or_else(|| {
            let guess: String = meant_by(&name.to_lowercase().replace(['_', ' '], "-"))
                .map_or(".".to_owned(), |meant| format!("; did you mean `{meant}`?"));
            let row = |it: &&Definition| format!("\n  {:16}{}", it.name, it.allows);
            let rows: String = FORMS.iter().map(row).collect();
            format!(
                "there is no form `{name}`{guess} The forms, and the rules that they allow:{rows}"
            )
        })
    }
}

/// Never a far-fetched guess: the wrong form would grade a whole class wrongly.
fn meant_by(name: &str) -> Option<&'static str> {
    let synonym = SYNONYMS.iter().find(|it| it.0 == name).map(|it| it.1);
    let likeness = |known: &str| strsim::jaro_winkler(name, known);
    let likest =
        (FORMS.iter().map(|it| it.name)).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    synonym.or(likest.filter(|known| likeness(known) >= TYPO_LIKENESS))
}

/// Why a conversion needs a new start, or does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StartNeed {
    /// None: the start is on no right side.
    Unused,
    /// None: the form lets this start stay on right sides.
    MayBeUsed,
    /// The start must keep an empty rule.
    ForEmptyWord,
    /// The form allows no start on a right side.
    ByForm,
}

impl Grammar {
    /// Every fault of every rule, with the rule's index, in the order of the rules.
    pub(crate) fn faults(&self, form: Form) -> Vec<(usize, Fault)> {
        let empty_start: Rule = Rule::new(self.start, []);
        let is_shielded: bool = form.shields_start(self.rules.contains(&empty_start));
        let kinds = (form.definition.faults.iter().copied())
            .chain(is_shielded.then_some(Fault::StartOnRight));
        let mut faults: Vec<(usize, Fault)> = kinds
            .flat_map(|fault| (fault.rules_in(self).into_iter()).map(move |at| (at, fault)))
            .filter(|&(at, fault)| {
                !(fault == Fault::Empty && form.counts_empty_word && self.rules[at] == empty_start)
            })
            .collect();
        faults.sort_unstable();
        faults
    }

    pub(crate) fn start_need(&self, form: Form) -> StartNeed {
        if !self.start_is_used() {
            StartNeed::Unused
        } else if form.shields_start(false) {
            StartNeed::ByForm
        } else if form.shields_start(self.has_empty_word()) {
            StartNeed::ForEmptyWord
        } else {
            StartNeed::MayBeUsed
        }
    }

    pub(crate) fn needs_new_start(&self, form: Form) -> bool {
        matches!(
            self.start_need(form),
            StartNeed::ForEmptyWord | StartNeed::ByForm
        )
    }

    pub(crate) fn is_in(&self, form: Form) -> bool {
        self.faults(form).is_empty()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    fn faults(text: &str, form: Form) -> Vec<Fault> {
        grammar(text)
            .faults(form)
            .into_iter()
            .map(|(_, fault)| fault)
            .collect()
    }

    #[test]
    fn the_forms_differ_on_the_start_and_the_empty_word() {
        let recursive = "S -> S S | a";
        assert_eq!(faults(recursive, Form::STANDARD), []);
        assert_eq!(faults(recursive, Form::SIPSER), [Fault::StartOnRight]);
        let nullable = "S -> S S | a | ε";
        assert_eq!(faults(nullable, Form::STANDARD), [Fault::StartOnRight]);
        assert_eq!(faults(nullable, Form::HOPCROFT), [Fault::Empty]);
        assert_eq!(faults(nullable, Form::ANY), []);
        assert_eq!(faults("S -> a | ε", Form::SIPSER), []);
    }

    #[test]
    fn each_new_form_has_its_own_faults() {
        let text = "S -> S a | A | B b A | ε\nA -> a A | ε\nB -> B";
        let of = |name: &str| faults(text, Form::named(name).unwrap());
        use Fault::*;
        assert_eq!(of("no-empty-rules"), [StartOnRight, Empty]);
        assert_eq!(of("no-unit-rules"), [Unit, Unit]);
        assert_eq!(of("no-useless"), [Useless, Useless]);
        assert_eq!(of("proper").len(), 6);
        assert_eq!(
            of("greibach"),
            [
                StartOnRight,
                LeftRecursion,
                TerminalNotFirst,
                LeadingVariable,
                LeadingVariable,
                TerminalNotFirst,
                Empty,
                LeftRecursion
            ]
        );
        assert_eq!(
            faults("S -> S S | a | ε", Form::named("lenient").unwrap()),
            []
        );
    }

    #[test]
    fn an_ignored_empty_word_needs_no_rule_and_no_new_start() {
        let ignoring = |name: &str| Form::named(name).unwrap().with(EmptyWord::Ignored);
        assert_eq!(faults("S -> a S | ε", ignoring("greibach")), [Fault::Empty]);
        assert_eq!(faults("S -> a S | ε", ignoring("no-unit-rules")), []);
    }

    #[test]
    fn an_unknown_form_lists_the_forms_and_guesses_only_at_a_typo() {
        let refusal = |name: &str| Form::try_from(name.to_owned()).unwrap_err();
        insta::assert_snapshot!(refusal("linz"));
        assert!(refusal("Griebach").contains("did you mean `greibach`?"));
        assert!(refusal("CNF").contains("did you mean `standard`?"));
    }

    #[test]
    fn every_fault_of_a_rule_is_listed() {
        assert_eq!(
            faults("S -> a A b | A\nA -> ε", Form::STANDARD),
            [
                Fault::TerminalNotAlone,
                Fault::TooLong,
                Fault::Unit,
                Fault::Empty
            ]
        );
    }
}
