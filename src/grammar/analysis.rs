//! Which variables are nullable, generating, reachable and useful. All in linear time.

use super::{Grammar, Rule, Symbol, Variable};

/// For each variable that derives the empty word, a rule (by index) that starts such a derivation.
/// Following these rules always ends.
pub(crate) fn empty_witnesses(rules: &[Rule], variables: usize) -> Vec<Option<usize>> {
    let mut found: Vec<Option<usize>> = vec![None; variables];
    for index in empty_witnesses_in_order(rules, variables) {
        found[rules[index].left.index()] = Some(index);
    }
    found
}

/// The same rules, those with the lowest derivation trees first.
pub(crate) fn empty_witnesses_in_order(rules: &[Rule], variables: usize) -> Vec<usize> {
    let has_no_terminal = |rule: &Rule| rule.right.iter().all(|it| it.variable().is_some());
    witnesses(rules, variables, has_no_terminal).1
}

pub(crate) fn nullable(rules: &[Rule], variables: usize) -> Vec<bool> {
    empty_witnesses(rules, variables)
        .iter()
        .map(Option::is_some)
        .collect()
}

pub(crate) fn generating(rules: &[Rule], variables: usize) -> Vec<bool> {
    witnesses(rules, variables, |_| true).0
}

/// Marks a variable once some admitted rule of it has only marked variables on its right.
/// Returns the marks, and those rules in the order in which they were found.
fn witnesses(
    rules: &[Rule],
    variables: usize,
    admit: impl Fn(&Rule) -> bool,
) -> (Vec<bool>, Vec<usize>) {
    let admitted = || rules.iter().enumerate().filter(|(_, rule)| admit(rule));
    let uses: Edges = Edges::new(
        variables,
        admitted().flat_map(|(index, rule)| rule.variables().map(move |used| (used, index))),
    );
    let mut unmarked: Vec<usize> = rules.iter().map(|rule| rule.variables().count()).collect();
    let mut ready: Vec<usize> = admitted()
        .map(|(index, _)| index)
        .filter(|&index| unmarked[index] == 0)
        .collect();
    let mut marked: Vec<bool> = vec![false; variables];
    let mut found: Vec<usize> = Vec::with_capacity(variables);
    let mut next: usize = 0;
    while let Some(&index) = ready.get(next) {
        next += 1;
        let left: Variable = rules[index].left;
        if !std::mem::replace(&mut marked[left.index()], true) {
            found.push(index);
            for user in uses.from(left) {
                unmarked[user] -= 1;
                if unmarked[user] == 0 {
                    ready.push(user);
                }
            }
        }
    }
    (marked, found)
}

/// The variables that `rules` lead to from `root`, itself included.
pub(crate) fn reachable<'a>(
    rules: impl IntoIterator<Item = &'a Rule>,
    variables: usize,
    root: Variable,
) -> Vec<bool> {
    let edges: Edges = Edges::new(
        variables,
        rules
            .into_iter()
            .flat_map(|rule| rule.variables().map(|used| (rule.left, used.index()))),
    );
    let mut reached: Vec<bool> = vec![false; variables];
    let mut pending: Vec<usize> = vec![root.index()];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut reached[index], true) {
            pending.extend(edges.from(Variable::at(index)));
        }
    }
    reached
}

/// For each rule, whether it takes part in the derivation of some word from `start`.
pub(crate) fn useful_rules(rules: &[Rule], variables: usize, start: Variable) -> Vec<bool> {
    let generates: Vec<bool> = generating(rules, variables);
    let ends = |rule: &Rule| rule.variables().all(|used| generates[used.index()]);
    let reached: Vec<bool> = reachable(rules.iter().filter(|rule| ends(rule)), variables, start);
    rules
        .iter()
        .map(|rule| reached[rule.left.index()] && ends(rule))
        .collect()
}

/// Keeps only the rules that take part in some derivation.
pub(crate) fn trim(rules: &mut Vec<Rule>, variables: usize, start: Variable) {
    let mut useful = useful_rules(rules, variables, start).into_iter();
    rules.retain(|_| useful.next() == Some(true));
}

/// A number for each variable, shared by those that lead to each other. A rule never leads to a
/// lower number. This is Kosaraju's algorithm.
pub(crate) fn components(rules: &[Rule], variables: usize) -> Vec<usize> {
    let uses = || (rules.iter()).flat_map(|rule| rule.variables().map(|used| (rule.left, used)));
    let down: Edges = Edges::new(variables, uses().map(|(left, used)| (left, used.index())));
    let up: Edges = Edges::new(variables, uses().map(|(left, used)| (used, left.index())));
    let mut component: Vec<Option<usize>> = vec![None; variables];
    for (number, root) in down.postorder(0..variables).into_iter().rev().enumerate() {
        let mut pending: Vec<usize> = vec![root];
        while let Some(index) = pending.pop() {
            if component[index].is_none() {
                component[index] = Some(number);
                pending.extend(up.from(Variable::at(index)));
            }
        }
    }
    component.into_iter().flatten().collect()
}

/// Lists of numbers by variable, in two allocations.
pub(crate) struct Edges {
    first: Vec<usize>,
    /// A target and the place of the next link.
    links: Vec<(usize, usize)>,
}

impl Edges {
    pub fn new(variables: usize, edges: impl Iterator<Item = (Variable, usize)>) -> Self {
        let mut first: Vec<usize> = vec![usize::MAX; variables];
        let mut links: Vec<(usize, usize)> = Vec::with_capacity(4 * variables);
        for (source, target) in edges {
            links.push((target, first[source.index()]));
            first[source.index()] = links.len() - 1;
        }
        Self { first, links }
    }

    pub fn from(&self, source: Variable) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(self.links.get(self.first[source.index()]), |link| {
            self.links.get(link.1)
        })
        .map(|link| link.0)
    }

    /// What `roots` lead to, in the order in which a depth-first search is done with them.
    pub fn postorder(&self, roots: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut entered: Vec<bool> = vec![false; self.first.len()];
        let mut order: Vec<usize> = Vec::new();
        let mut pending: Vec<(usize, bool)> = roots.map(|root| (root, false)).collect();
        while let Some((index, leaving)) = pending.pop() {
            if leaving {
                order.push(index);
            } else if !std::mem::replace(&mut entered[index], true) {
                pending.push((index, true));
                pending.extend(self.from(Variable::at(index)).map(|next| (next, false)));
            }
        }
        order
    }
}

impl Grammar {
    pub(crate) fn nullable(&self) -> Vec<bool> {
        nullable(&self.rules, self.variables.len())
    }

    pub(crate) fn generating(&self) -> Vec<bool> {
        generating(&self.rules, self.variables.len())
    }

    pub(crate) fn reachable_from(&self, root: Variable) -> Vec<bool> {
        reachable(&self.rules, self.variables.len(), root)
    }

    pub(crate) fn useful_rules(&self) -> Vec<bool> {
        useful_rules(&self.rules, self.variables.len(), self.start)
    }

    /// For each variable, whether it has a rule.
    pub(crate) fn defined(&self) -> Vec<bool> {
        let mut defined: Vec<bool> = vec![false; self.variables.len()];
        self.rules
            .iter()
            .for_each(|rule| defined[rule.left.index()] = true);
        defined
    }

    /// For each variable, whether it stands on a right side.
    pub(crate) fn used(&self) -> Vec<bool> {
        let mut used: Vec<bool> = vec![false; self.variables.len()];
        self.rules
            .iter()
            .flat_map(Rule::variables)
            .for_each(|variable| used[variable.index()] = true);
        used
    }

    /// For each variable with exactly one rule, that rule's right side.
    pub(crate) fn sole_right_sides(&self) -> Vec<Option<&[Symbol]>> {
        self.rules_by_left()
            .iter()
            .map(|rules| match rules[..] {
                [rule] => Some(&rule.right[..]),
                _ => None,
            })
            .collect()
    }

    pub(crate) fn has_empty_word(&self) -> bool {
        self.nullable()[self.start.index()]
    }

    pub(crate) fn has_no_words(&self) -> bool {
        !self.generating()[self.start.index()]
    }
}
