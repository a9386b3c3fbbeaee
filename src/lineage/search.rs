//! Finding the matching under which an answer is most like a conversion.
//!
//! The variables' words and the shapes of their rules each give a first guess. Each guess is
//! then improved, one variable at a time (hill climbing).

use rustc_hash::{FxHashMap, FxHashSet};

use super::alignment::Alignment;
use super::expected::Expected;
use super::fuel::Fuel;
use super::matching::Matching;
use super::misfit;
use super::unfold::inlined;
use crate::grammar::{Grammar, Symbol, Terminal, Variable};
use crate::language::binary::Binary;
use crate::language::compare::Candidate;
use crate::limits;

/// So many matchings are handed on, since the best fit is not always the best explanation.
const MOST_KEPT: usize = 5;

/// A right side with its variables blanked.
type Shape = Vec<Option<Terminal>>;

/// A given variable, one of the student's, and the share that they have in common of their words,
/// of their shapes, and of the lengths of those, which still tell where terminals' rules are missing.
struct Pair {
    given: Variable,
    own: Variable,
    words: f64,
    shapes: f64,
    lengths: f64,
}

/// Each gives a first guess.
const MEASURES: [fn(&Pair) -> f64; 4] = [
    |it| it.words + it.shapes + it.lengths,
    |it| it.shapes + it.lengths,
    |it| it.words + it.lengths / 10.0,
    |it| it.lengths,
];

/// The best first. Those that differ from a better one only in what the start has no use for are left out.
pub(super) fn likeliest(expected: &Expected, answer: &Grammar) -> Vec<(Matching, Alignment)> {
    let mut search = Search {
        fuel: Fuel::new(limits::MATCHING_WORK * if expected.is_large() { 5 } else { 1 }),
        tried: FxHashMap::default(),
        ranked: Vec::new(),
        is_near: false,
        expected,
        answer,
    };
    if expected.is_large() {
        search.consider(&Matching::by_name(expected, answer));
    }
    if !search.is_done() {
        let mut pairs = pairs(expected, answer, &search.fuel);
        let guesses = MEASURES.map(|likeness| guess(expected, answer, &mut pairs, likeness));
        let mut guesses = guesses.map(|it| (search.consider(&it), it));
        guesses.sort_by_key(|it| it.0);
        pairs.sort_by(|one, other| MEASURES[0](other).total_cmp(&MEASURES[0](one)));
        if let Some((_, _, best)) = search.ranked.first().filter(|_| expected.is_large()) {
            pairs.retain(|pair| {
                best.missing
                    .iter()
                    .any(|it| it.left == pair.given || it.uses(pair.given))
            });
        }
        let is_plain =
            guesses.iter().all(|it| it.1 == guesses[0].1) && search.is_all_accounted_for();
        for (misfit, guess) in guesses.into_iter().filter(|_| !is_plain) {
            search.climb(guess, misfit, &pairs);
        }
    }
    let most = search.worst_kept();
    let near = search.ranked.into_iter().filter(|it| it.0 <= most);
    near.map(|it| (it.1, it.2)).collect()
}

struct Search<'a> {
    expected: &'a Expected,
    answer: &'a Grammar,
    fuel: Fuel,
    tried: FxHashMap<Matching, usize>,
    /// By their misfit.
    ranked: Vec<(usize, Matching, Alignment)>,
    /// Whether the best of those is too good to look further.
    is_near: bool,
}

impl Search<'_> {
    /// A far worse fit can have a smaller explanation, such as that all was dropped.
    fn worst_kept(&self) -> usize {
        self.ranked.first().map_or(usize::MAX, |it| 2 * it.0 + 4)
    }

    fn is_done(&self) -> bool {
        self.is_near || self.fuel.is_spent()
    }

    /// Whether the best matching pairs off the variables that have several rules, and leaves no rule
    /// from nowhere. If every measure points to it too, nothing is gained by looking further.
    fn is_all_accounted_for(&self) -> bool {
        self.ranked.first().is_some_and(|(_, matching, alignment)| {
            let mut own = self.answer.all_variables().zip(self.answer.rules_by_left());
            alignment.strays == 0
                && !matching.essentials(self.expected).contains(&None)
                && own.all(|(it, rules)| matching.is_helper(it) == (rules.len() < 2))
        })
    }

    /// Ranks the matching, and returns its misfit.
    fn consider(&mut self, matching: &Matching) -> usize {
        if let Some(&known) = self.tried.get(matching) {
            return known;
        }
        let least = misfit::of_variables(self.expected, self.answer, matching);
        let alignment = (!self.is_done() && least <= self.worst_kept())
            .then(|| Alignment::new(self.expected, self.answer, matching, &self.fuel));
        let mut misfit = usize::MAX;
        if let Some(alignment) = alignment.flatten() {
            misfit = least + misfit::of_rules(self.expected, matching, &alignment);
            let rank = self.ranked.partition_point(|it| it.0 <= misfit);
            self.is_near = rank == 0 && is_near(self.expected, matching, &alignment);
            self.ranked
                .insert(rank, (misfit, matching.clone(), alignment));
            let mut seen = FxHashSet::default();
            self.ranked
                .retain(|it| seen.insert(it.1.essentials(self.expected)));
            self.ranked.truncate(MOST_KEPT);
        }
        self.tried.insert(matching.clone(), misfit);
        misfit
    }

    /// Changes or undoes one match at a time, for as long as that helps.
    fn climb(&mut self, mut matching: Matching, mut misfit: usize, pairs: &[Pair]) {
        let (expected, answer) = (self.expected, self.answer);
        let mut helped = true;
        while std::mem::take(&mut helped) {
            let matched = pairs.iter().map(|it| (it.given, Some(it.own)));
            for (given, own) in matched.chain(expected.given.all_variables().map(|it| (it, None))) {
                if self.is_done() {
                    return;
                }
                let next = matching.with(expected, answer, given, own);
                let its_misfit = self.consider(&next);
                if its_misfit < misfit {
                    (matching, misfit, helped) = (next, its_misfit, true);
                }
            }
        }
    }
}

/// No other matching is likely to beat one under which so few right sides are amiss.
fn is_near(expected: &Expected, matching: &Matching, alignment: &Alignment) -> bool {
    let amiss = alignment.missing.iter().chain(&alignment.extra);
    let amiss = FxHashSet::from_iter(amiss.map(|it| &it.right)).len();
    let written = FxHashSet::from_iter(alignment.written.iter().map(|it| &it.right)).len();
    (amiss <= 1 || 3 * amiss <= written) && !matching.essentials(expected).contains(&None)
}

/// The likest pairs first. A start that no rule uses is taken for a new one, and a variable with one
/// rule for a helper, until the search finds better.
fn guess(
    expected: &Expected,
    answer: &Grammar,
    pairs: &mut [Pair],
    likeness: fn(&Pair) -> f64,
) -> Matching {
    let (sole, used) = (answer.sole_right_sides(), answer.used());
    let is_likely = |it: &&Pair| {
        let is_alike = match sole[it.own.index()] {
            Some(_) => expected.rows.sole(it.given).is_some() && it.shapes > 0.0,
            None => it.own != answer.start || used[it.own.index()],
        };
        is_alike && (expected.needed[it.given.index()] || it.words == 1.0 && used[it.own.index()])
    };
    pairs.sort_by(|one, other| likeness(other).total_cmp(&likeness(one)));
    let likely = pairs.iter().filter(is_likely).map(|it| (it.given, it.own));
    Matching::greedy(expected, answer, likely)
}

/// Those that are worth a try. `X -> a` is a helper's rule, unless a given variable has it too.
fn pairs(expected: &Expected, answer: &Grammar, fuel: &Fuel) -> Vec<Pair> {
    let (sole, may_match) = (
        answer.sole_right_sides(),
        Matching::admission(expected, answer),
    );
    let own_shapes: Vec<Vec<Shape>> = (answer.rules_by_left().iter())
        .map(|rules| shapes(rules.iter().map(|it| &it.right), |it| sole[it.index()]))
        .collect();
    let mut comparer = expected.words.comparer(limits::MATCHING_WORDS_WORK);
    let mut candidate = Candidate::new(Binary::whole(answer));
    let mut pairs = Vec::new();
    for given in (expected.given.all_variables()).filter(|it| expected.live[it.index()]) {
        let ours = shapes(expected.rows.of(given).iter(), |it| expected.rows.sole(it));
        for own in answer.all_variables().filter(|&own| may_match(given, own)) {
            if fuel
                .spend(ours.len() * own_shapes[own.index()].len() / 4)
                .is_none()
            {
                return pairs;
            }
            let theirs = &own_shapes[own.index()];
            let shapes = in_common(&ours, theirs, Shape::eq);
            let lengths = in_common(&ours, theirs, |one, other| one.len() == other.len());
            let indices = (given.index(), own.index());
            let words = comparer.likeness(&mut candidate, indices, expected.words.reached());
            let is_letter = matches!(sole[own.index()], Some([Symbol::Terminal(_)]));
            if shapes == 1.0 || !is_letter || words > 0.0 && expected.needed[given.index()] {
                pairs.push(Pair {
                    given,
                    own,
                    words,
                    shapes,
                    lengths,
                });
            }
        }
    }
    pairs
}

fn shapes<'a>(
    rights: impl Iterator<Item = &'a Vec<Symbol>>,
    sole: impl Fn(Variable) -> Option<&'a [Symbol]>,
) -> Vec<Shape> {
    let shape = |right: Vec<Symbol>| right.into_iter().map(Symbol::terminal).collect();
    rights.map(|it| shape(inlined(it, &sole))).collect()
}

/// The share of the two lists that can be paired off.
fn in_common(ours: &[Shape], theirs: &[Shape], is_alike: fn(&Shape, &Shape) -> bool) -> f64 {
    let mut unpaired: Vec<&Shape> = theirs.iter().collect();
    for shape in ours {
        if let Some(at) = unpaired.iter().position(|it| is_alike(shape, it)) {
            unpaired.swap_remove(at);
        }
    }
    (theirs.len() - unpaired.len()) as f64 / (ours.len() + unpaired.len()) as f64
}
