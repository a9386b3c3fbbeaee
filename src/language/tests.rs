//! The engines, the derivations and the prover, held to each other and to brute force.

use proptest::prelude::*;

use super::binary::Binary;
use super::compare::{Candidate, EXAMPLES, LOOKAHEAD, Reference};
use super::store::Store;
use super::{chart::Chart, derivation, enumerate};
use crate::grammar::convert::Conversion;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Symbol, Word};
use crate::testing::{any_grammar, any_slip, brute_force_words, grammar, seeded};

const FUEL: u64 = 10_000_000;
const EQUAL_COUNTS: &str = "S -> ε | ABS | ASB | SAB | SBA | BSA | SS";

fn proves(reference: &Grammar, other: &Grammar, max_len: usize) -> bool {
    let reference = Reference::new(reference, true, max_len, FUEL);
    let mut comparer = reference.comparer(300_000);
    let mut candidate = Candidate::new(Binary::new(other));
    comparer.compare(&mut candidate, max_len, 0).is_empty() && comparer.prove(&mut candidate)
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
        Conversion::new(&palindromes, Form::Standard)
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
    fn no_wrong_answer_is_proved_at_max_len_2(original in any_grammar(), slip in any_slip()) {
        let answer = slip.apply(Conversion::new(&original, Form::Standard).unwrap().result());
        if proves(&original, &answer, 2) {
            prop_assert_eq!(brute_force_words(&original, 6), brute_force_words(&answer, 6));
            let reference = Reference::new(&original, true, 14, FUEL);
            prop_assert!(reference.comparer(FUEL).compare(&mut Candidate::new(Binary::new(&answer)), 14, 0).is_empty());
        }
    }

    #[test]
    fn the_prover_is_sound_even_when_every_claim_is_guessed(original in any_grammar(), slip in any_slip()) {
        let answer = slip.apply(&original);
        let [ours, theirs] = [&original, &answer].map(Binary::new);
        // Charts with no rows make every pair of variables look alike.
        if super::proof::equal((&ours, &Chart::new(&ours)), (&theirs, &Chart::new(&theirs)), &mut Store::new(20_000)) {
            let difference = Reference::new(&original, false, 10, FUEL).comparer(FUEL).compare(&mut Candidate::new(theirs), 10, 0);
            prop_assert!(difference.is_empty());
        }
    }
}
