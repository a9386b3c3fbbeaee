//! Testing the search's candidates on words that are longer than the chart reaches.

use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::compare::{Comparer, Difference};
use crate::language::probe::Probe;
use crate::language::recogniser::{LOOKS_PER_STEP, Recogniser};
use crate::language::verdict::Examiner;
use crate::limits;

/// How many words of each kind are handed to the search. Each costs it a parse.
const MOST_WORDS: usize = 3;

/// The words that earlier candidates got wrong. Most later ones fail on them too.
#[derive(Default)]
pub(super) struct LongWords {
    members: Vec<Word>,
    others: Vec<Word>,
}

impl LongWords {
    pub fn remember(&mut self, difference: &Difference) {
        for (known, new) in [
            (&mut self.members, &difference.missing),
            (&mut self.others, &difference.extra),
        ] {
            known.extend(new.iter().cloned());
            known.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            known.dedup();
        }
    }

    /// Adds to an empty `difference` the longer words that `grammar` is found to get wrong.
    pub fn test(
        &mut self,
        (grammar, binary): (&Grammar, &Binary),
        examiner: &Examiner,
        comparer: &mut Comparer<'_>,
        difference: &mut Difference,
    ) {
        if !(self.members.is_empty() && self.others.is_empty()) {
            let mut recogniser = Recogniser::new(binary, comparer.fuel() * LOOKS_PER_STEP);
            let mut failing = |words: &[Word], expected: bool| -> Vec<Word> {
                let fails = |word: &&Word| recogniser.accepts(word) == Some(!expected);
                words
                    .iter()
                    .filter(fails)
                    .take(MOST_WORDS)
                    .cloned()
                    .collect()
            };
            difference.missing = failing(&self.members, true);
            difference.extra = failing(&self.others, false);
            comparer.refuel(recogniser.fuel / LOOKS_PER_STEP);
        }
        if difference.is_empty()
            && examiner.relies_on_probes()
            && comparer.spend(limits::RULE_WORDS_WORK * grammar.rules.len() as u64)
        {
            let each_way = comparer.fuel() / 2;
            let ([missing, extra], left) =
                examiner.probing(grammar, difference.checked_len, each_way, |prober| {
                    prober.run(Probe::Rules);
                    let first = |words: &Vec<Word>| words[..words.len().min(MOST_WORDS)].to_vec();
                    (prober.found.each_ref().map(first), prober.steps_left())
                });
            (difference.missing, difference.extra) = (missing, extra);
            comparer.refuel(left);
            self.remember(difference);
        }
    }
}
