//! The engines, the derivations and the prover, held to each other and to brute force.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::binary::Binary;
use super::compare::{Candidate, EXAMPLES, LOOKAHEAD, Reference};
use super::fold::folded;
use super::lengths::{self, Lengths};
use super::probe::{Probe, Prober};
use super::recogniser::Recogniser;
use super::store::Store;
use super::verdict::{Depth, Examiner, LanguageOutcome};
use super::{chart::Chart, derivation, earley, enumerate};
use crate::grammar::convert::Conversion;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Symbol, Terminal, Variable, Word};
use crate::testing::{any_grammar, any_slip, brute_force_words, grammar, seeded};

const FUEL: u64 = 10_000_000;
const EQUAL_COUNTS: &str = "S -> ε | ABS | ASB | SAB | SBA | BSA | SS";

fn proves(reference: &Grammar, other: &Grammar, max_len: usize) -> bool {
    let reference = Reference::new(reference, true, max_len, FUEL);
    let mut comparer = reference.comparer(300_000);
    let mut candidate = Candidate::new(Binary::new(other));
    comparer.compare(&mut candidate, max_len, 0).is_empty() && comparer.prove(&mut candidate)
}

fn examiner(reference: Grammar, max_len: usize) -> Examiner {
    let depth = Depth {
        max_len: Some(max_len),
        look_further: true,
        ..Depth::default()
    };
    Examiner::new(reference, true, depth)
}

/// Every word over `a` and `b` up to this length.
fn all_words(max_len: usize) -> impl Iterator<Item = Word> {
    (0..=max_len).flat_map(|length| {
        (0..1u32 << length)
            .map(move |bits| (0..length).map(|at| Terminal(bits >> at & 1)).collect())
    })
}

#[test]
fn equal_counts_has_the_known_numbers_of_words() {
    let binary = Binary::new(&grammar(EQUAL_COUNTS));
    let (mut chart, mut store) = (Chart::new(&binary), Store::new(FUEL));
    assert!(chart.reach(16, &binary, &mut store));
    let up_to = |max: usize| {
        (0..=max)
            .map(|length| store.count(chart.words(length), &mut Default::default()))
            .sum::<f64>()
    };
    assert_eq!((up_to(12), up_to(16)), (1275.0, 17577.0));
}

#[test]
fn a_comparison_goes_on_rightly_after_its_fuel_ran_out() {
    let palindromes = grammar("S -> aSa | bSb | a | b | ε");
    let reference = Reference::new(&palindromes, true, 4, FUEL);
    let mut comparer = reference.comparer(300);
    let mut candidate = Candidate::new(Binary::new(
        Conversion::new(&palindromes, Form::STANDARD)
            .unwrap()
            .result(),
    ));
    let cut_short = comparer.compare(&mut candidate, 14, 0);
    assert!(cut_short.is_empty() && cut_short.checked_len < 14);
    comparer.refuel(FUEL);
    let whole = comparer.compare(&mut candidate, 14, 0);
    assert!(whole.is_empty() && whole.checked_len == 14);
}

#[test]
fn a_difference_past_the_guessing_length_is_not_proved_away() {
    let reference = grammar("S -> a S | a");
    let bounded = grammar(&format!(
        "S -> {}",
        (1..=12)
            .map(|n| "a ".repeat(n))
            .collect::<Vec<_>>()
            .join("| ")
    ));
    assert!(!proves(&reference, &bounded, 2));
    assert!(!proves(&bounded, &reference, 2));
}

#[test]
fn the_probes_alone_see_nearly_all_that_brute_force_sees() {
    let mut runner = TestRunner::new(seeded(1));
    let (mut differing, mut seen) = (0, 0);
    for _ in 0..300 {
        let case = (any_grammar(), any_slip()).new_tree(&mut runner).unwrap();
        let (original, slip) = case.current();
        let answer = slip.apply(Conversion::new(&original, Form::HOPCROFT).unwrap().result());
        let words = |grammar: &Grammar| {
            let mut words = brute_force_words(grammar, 5);
            words.retain(|word| !word.is_empty());
            words
        };
        if words(&original) != words(&answer) {
            let examiner = examiner(original, 1);
            let sees = |prober: &mut Prober<'_>| Probe::ALL.into_iter().any(|it| prober.run(it));
            differing += 1;
            seen += usize::from(examiner.probing(&answer, 0, FUEL, sees));
        }
    }
    assert!(
        differing > 50 && 100 * seen >= 97 * differing,
        "{seen} of {differing}"
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn both_engines_find_what_brute_force_finds(one in any_grammar(), other in any_grammar(), slip in any_slip()) {
        for other in [other, slip.apply(&one)] {
            let reference = Reference::new(&one, true, 5, FUEL);
            let binary = Binary::new(&other);
            let chart = reference.comparer(FUEL).compare(&mut Candidate::new(binary.clone()), 5, LOOKAHEAD);
            prop_assert_eq!(&chart, &enumerate::compare(&reference.binary, &binary, true, 5));
            prop_assert!(reference.confirms(&binary, &chart));
            let [ours, theirs] = [&one, &other].map(|grammar| brute_force_words(grammar, chart.checked_len));
            let only = |all: &[Word], except: &[Word]| all.iter().filter(|word| !except.contains(word)).take(EXAMPLES).cloned().collect::<Vec<_>>();
            prop_assert_eq!(&chart.missing, &only(&ours, &theirs));
            prop_assert_eq!(&chart.extra, &only(&theirs, &ours));
            prop_assert!(!chart.is_empty() || chart.checked_len == 5);
        }
    }

    #[test]
    fn overlap_is_the_share_of_common_words(one in any_grammar(), other in any_grammar()) {
        let [ours, theirs] = [&one, &other].map(|grammar| brute_force_words(grammar, 4));
        let both = ours.iter().filter(|word| theirs.contains(word)).count();
        let expected = both as f64 / (ours.len() + theirs.len() - both).max(1) as f64;
        let reference = Reference::new(&one, true, 4, FUEL);
        prop_assert_eq!(reference.comparer(FUEL).overlap(&mut Candidate::new(Binary::new(&other)), 4), (expected, 4));
    }

    #[test]
    fn every_word_has_a_derivation_that_replays(grammar in any_grammar()) {
        let binary = Binary::new(&grammar);
        for word in brute_force_words(&grammar, 4) {
            let mut form = vec![Symbol::Variable(grammar.start)];
            for index in derivation::derive(&grammar, &binary, &word).unwrap() {
                let at = form.iter().position(|symbol| symbol.variable().is_some()).unwrap();
                prop_assert_eq!(form[at], Symbol::Variable(grammar.rules[index].left));
                form.splice(at..=at, grammar.rules[index].right.clone());
            }
            prop_assert_eq!(form, word.into_iter().map(Symbol::Terminal).collect::<Vec<_>>());
        }
    }

    #[test]
    fn both_tests_of_one_word_accept_what_brute_force_lists(grammar in any_grammar()) {
        let (binary, members) = (Binary::new(&grammar), brute_force_words(&grammar, 5));
        let mut recogniser = Recogniser::new(&binary, FUEL);
        for word in all_words(5) {
            let expected = Some(members.contains(&word));
            prop_assert_eq!((recogniser.accepts(&word), earley::accepts(&grammar, &word, FUEL)), (expected, expected));
        }
    }

    #[test]
    fn a_word_is_drawn_for_just_the_lengths_that_have_one(grammar in any_grammar(), seed in 0..100u64) {
        let (binary, members) = (Binary::new(&grammar), brute_force_words(&grammar, 6));
        let lengths = Lengths::new(&binary, 6);
        for length in 1..=6 {
            let drawn = lengths.word(binary.start, length, &mut fastrand::Rng::with_seed(seed), &mut { FUEL });
            let exists = members.iter().any(|word| word.len() == length);
            prop_assert_eq!((lengths.has(binary.start, length), drawn.is_some()), (exists, exists));
            prop_assert!(drawn.is_none_or(|word| word.len() == length && members.contains(&word)));
        }
    }

    #[test]
    fn the_longest_word_is_that_of_brute_force(grammar in any_grammar()) {
        // Over one letter brute force gets far.
        let mut unary = grammar.clone();
        let symbols = unary.rules.iter_mut().flat_map(|rule| &mut rule.right);
        symbols.filter(|symbol| symbol.terminal().is_some()).for_each(|symbol| *symbol = Symbol::Terminal(Terminal(0)));
        let found = brute_force_words(&unary, 20).last().map_or(0, Vec::len) as f64;
        match lengths::longest(&Binary::new(&grammar)) {
            Some(longest) => prop_assert!(longest == found || longest > 20.0),
            None => prop_assert!(brute_force_words(&unary, 40).last().unwrap().len() > 20),
        }
    }

    #[test]
    fn folding_keeps_the_words_of_every_variable(original in any_grammar()) {
        let mut copied = original.clone();
        copied.remove_empty_rules(false).unwrap();
        copied.remove_unit_rules().unwrap();
        let binary = Binary::whole(&copied);
        if let Some(fewer) = folded(&binary) {
            for start in (0..binary.first_helper).map(Variable::at) {
                let words = |binary: &Binary| {
                    let variables = vec![String::new(); binary.variables];
                    brute_force_words(&Grammar { variables, start, rules: binary.rules().collect(), ..copied.clone() }, 4)
                };
                prop_assert_eq!(words(&fewer), words(&binary));
            }
        }
    }

    #[test]
    fn each_probe_finds_only_words_that_differ(one in any_grammar(), slip in any_slip()) {
        let other = slip.apply(&one);
        let examiner = examiner(one.clone(), 1);
        let members = [&one, &other].map(|grammar| brute_force_words(grammar, 6));
        for probe in Probe::ALL {
            let found = examiner.probing(&other, 0, 500, |prober| {
                prober.run(probe);
                prober.found.clone()
            });
            for side in 0..2 {
                for word in found[side].iter().filter(|word| word.len() <= 6) {
                    prop_assert!(members[side].contains(word) && !members[1 - side].contains(word));
                }
            }
        }
    }

    #[test]
    fn no_right_answer_is_held_or_failed(original in any_grammar()) {
        let answer = Conversion::new(&original, Form::STANDARD).unwrap().result().clone();
        let examiner = examiner(original, 2);
        let outcome = examiner.examine(&answer, &mut examiner.comparer()).outcome;
        prop_assert!(matches!(outcome, LanguageOutcome::Proved | LanguageOutcome::Equal), "{outcome:?}");
    }

    #[test]
    fn no_wrong_answer_is_proved_at_max_len_2(original in any_grammar(), slip in any_slip()) {
        let answer = slip.apply(Conversion::new(&original, Form::STANDARD).unwrap().result());
        if proves(&original, &answer, 2) {
            prop_assert_eq!(brute_force_words(&original, 6), brute_force_words(&answer, 6));
            let reference = Reference::new(&original, true, 14, FUEL);
            prop_assert!(reference.comparer(FUEL).compare(&mut Candidate::new(Binary::new(&answer)), 14, 0).is_empty());
        }
    }
}
