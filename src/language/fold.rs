//! Putting back the unit rules that a conversion took out.
//!
//! Where A has a copy of every rule of B, the copies give way to `A -> B`. A proof then meets each
//! rule once. It also ends where it otherwise would not: a helper that took over the rules of a
//! recursive variable has become recursive itself, and could be expanded for ever.
//!
//! Every variable keeps its words. B always comes before A in one order of the variables, so by
//! induction on that order the new unit rules lead from A to exactly the rules that it had.

use super::binary::Binary;
use crate::grammar::{Rule, Symbol, Variable};
use crate::limits;

/// None if there is nothing to fold.
pub(super) fn folded(binary: &Binary) -> Option<Binary> {
    let mut rules: Vec<Rule> = binary.rules().collect();
    rules.sort_unstable_by(|one, other| one.right.cmp(&other.right));
    // Right sides are numbered, so each variable has a sorted list of numbers.
    let rights: Vec<&[Rule]> = rules.chunk_by(|a, b| a.right == b.right).collect();
    let mut own: Vec<Vec<usize>> = vec![Vec::new(); binary.variables];
    for (number, sharers) in rights.iter().enumerate() {
        (sharers.iter()).for_each(|rule| own[rule.left.index()].push(number));
    }
    // A lone terminal rule is as simple as the unit rule that would replace it.
    let is_worth_it = |&variable: &usize| match own[variable][..] {
        [] => false,
        [only] => rights[only][0].pair().is_some(),
        _ => true,
    };
    let mut order: Vec<usize> = (0..own.len()).filter(is_worth_it).collect();
    // Of two with the same rules the start is the copy, since no rule may use it.
    let rank = |variable: usize| (own[variable].len(), variable == binary.start, variable);
    order.sort_unstable_by_key(|&variable| std::cmp::Reverse(rank(variable)));
    let mut kept: Vec<Vec<usize>> = own.clone();
    let mut folded: Vec<Rule> = Vec::new();
    let mut looks: usize = 0;
    for b in order {
        let rarest: &[Rule] = (own[b].iter().map(|&it| rights[it])).min_by_key(|it| it.len())?;
        for a in rarest.iter().map(|rule| rule.left.index()) {
            looks += own[a].len();
            if looks > limits::FOLD_WORK {
                break;
            }
            let is_in = |list: &[usize], number: &usize| list.binary_search(number).is_ok();
            if rank(a) > rank(b)
                && own[b].iter().all(|number| is_in(&own[a], number))
                && own[b].iter().any(|number| is_in(&kept[a], number))
            {
                kept[a].retain(|number| !is_in(&own[b], number));
                folded.push(Rule::new(
                    Variable::at(a),
                    [Symbol::Variable(Variable::at(b))],
                ));
            }
        }
    }
    if folded.is_empty() {
        return None;
    }
    for (variable, numbers) in kept.iter().enumerate() {
        let rule =
            |&number: &usize| Rule::new(Variable::at(variable), &rights[number][0].right[..]);
        folded.extend(numbers.iter().map(rule));
    }
    Some(binary.with_rules(&folded))
}
