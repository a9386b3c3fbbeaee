//! The conversion is that of another grammar: one given rule was changed or left out.

use std::collections::BTreeSet;

use super::typo;
use crate::grade::code::Code;
use crate::grade::diagnosis::inquiry::{Inquiry, SuspectedBug};
use crate::grade::diagnosis::replay::Bug;
use crate::grade::mistake::Mistake;
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// A first listing that differs from the task in more rules than this is no copy of it.
const MOST_MISCOPIED: usize = 2;

/// The file begins with the task, and has it wrong.
pub(super) fn in_the_working(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let ((copy, line), given) = (inquiry.clues.wrong_copy?, &inquiry.expected.given);
    let role = |own: Variable| {
        (given.variable_named(copy.name(own))).filter(|&it| it != inquiry.expected.new_start)
    };
    let in_given = |rule: &Rule| {
        let symbol = |it: &Symbol| {
            it.variable()
                .map_or(Some(*it), |it| role(it).map(Symbol::Variable))
        };
        let right: Vec<Symbol> = rule.right.iter().map(symbol).collect::<Option<_>>()?;
        Some(Rule::new(role(rule.left)?, right))
    };
    // The new start is often written straight into the copy.
    let is_new_start = |rule: &&Rule| rule.left == copy.start && role(rule.left).is_none();
    let rules = copy.rules.iter().filter(|rule| !is_new_start(rule));
    let copied: BTreeSet<Rule> = rules.map(in_given).collect::<Option<_>>()?;
    let lacking: Vec<usize> = (0..given.rules.len() - 1)
        .filter(|&source| !copied.contains(&given.rules[source]))
        .collect();
    let made_up: Vec<&Rule> = copied
        .iter()
        .filter(|it| !given.rules.contains(it))
        .collect();
    let is_known = |it: &Symbol| {
        it.terminal()
            .is_none_or(|it| it.index() < inquiry.answer.terminals.len())
    };
    let is_near: bool = (made_up.len()..=MOST_MISCOPIED).contains(&lacking.len())
        && made_up.iter().flat_map(|rule| &rule.right).all(is_known);
    is_near.then_some(())?;
    let bug = |source: usize| {
        let rule: &Rule = &given.rules[source];
        let written = made_up.iter().find(|it| it.left == rule.left);
        // A listing without an empty or unit rule may be the first step.
        let is_step: bool = rule.right.is_empty() || rule.unit().is_some();
        (!is_step).then(|| Bug::Miscopied(source, written.map(|it| it.right.clone())))
    };
    let suspect: SuspectedBug = inquiry.likeliest(lacking.into_iter().filter_map(bug))?;
    report(inquiry, suspect, &format!(" in the listing on line {line}"))
}

/// Every variant and copy of a given rule has the same small change.
pub(super) fn in_the_answer(inquiry: &mut Inquiry<'_>) -> Option<()> {
    let suspect: SuspectedBug = likeliest(inquiry)?;
    // A typo in a shared helper spoils more than one given rule.
    (suspect.explains.len() >= typo::gain_to_beat(inquiry)).then(|| report(inquiry, suspect, ""))?
}

/// The change to one given rule that explains the most.
pub(super) fn likeliest(inquiry: &Inquiry<'_>) -> Option<SuspectedBug> {
    let given: &Grammar = &inquiry.expected.given;
    inquiry.clues.last_right.is_none().then_some(())?;
    let mut bugs: Vec<Bug> = Vec::new();
    for extra in inquiry.open_extra() {
        for meant in inquiry
            .unwritten(extra.left)
            .filter(|it| is_near(&extra.right, &it.right))
        {
            let sources = inquiry.expected.sources(&meant).iter();
            let whole = sources.filter(|&&source| given.rules[source].right == meant.right);
            let new = whole.map(|&source| Bug::Miscopied(source, Some(extra.right.clone())));
            bugs.extend(new.filter(|bug| !bugs.contains(bug)).collect::<Vec<Bug>>());
        }
        inquiry
            .fuel
            .spend(4 * inquiry.expected.rows.of(extra.left).len())?;
    }
    inquiry.likeliest(bugs)
}

/// Whether one symbol is changed, added or left out, or two neighbours are swapped.
fn is_near(written: &[Symbol], meant: &[Symbol]) -> bool {
    strsim::generic_damerau_levenshtein(written, meant) == 1
}

pub(super) fn report(inquiry: &mut Inquiry<'_>, suspect: SuspectedBug, place: &str) -> Option<()> {
    let Bug::Miscopied(source, written) = &suspect.bug else {
        return None;
    };
    let (given, text): (&Rule, String) = (
        &inquiry.expected.given.rules[*source],
        inquiry.given_text(*source),
    );
    let example: &Rule = inquiry.example(&suspect.explains)?;
    let slip = |change: String| {
        Mistake::slip(
            Code::TaskMiscopied,
            format!("the given rule {text} {change}{place}"),
        )
    };
    let mistake: Mistake = match written {
        Some(right) => {
            let rules = suspect
                .explains
                .iter()
                .filter_map(|it| inquiry.alignment.top_of(it));
            slip(format!(
                "became {}",
                inquiry.text(&Rule::new(given.left, &right[..]))
            ))
            .at(rules)
        }
        None => {
            slip("was left out".to_owned()).near(inquiry.place_for(example), inquiry.lack(example))
        }
    };
    let is_garbled: bool = written.is_some();
    let explains: Vec<Rule> = inquiry.accept(suspect);
    inquiry
        .garbled
        .extend(explains.iter().filter(|_| is_garbled).cloned());
    inquiry.report(mistake, explains);
    Some(())
}
