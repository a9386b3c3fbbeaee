//! Names for new variables that no reader can mistake for an old one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, Symbol, Variable};

/// Longer subscripts are hard to read, so such helpers are numbered instead.
const LONGEST_SUBSCRIPT: usize = 12;

pub(super) struct Namer {
    taken: FxHashSet<String>,
    /// How often each wish has been made, so that a much-wanted name costs no search.
    tries: FxHashMap<String, usize>,
}

impl Namer {
    pub fn new(grammar: &Grammar) -> Self {
        let taken: FxHashSet<String> = grammar
            .variables
            .iter()
            .chain(&grammar.terminals)
            .map(|name| skeleton(name))
            .collect();
        Self {
            taken,
            tries: FxHashMap::default(),
        }
    }

    /// Adds `S_0`, or `S_1` and so on when that is taken.
    pub fn start(&mut self, grammar: &mut Grammar) -> Variable {
        self.add(grammar, "S_", |attempt| attempt.to_string())
    }

    /// Adds a variable named for the symbols that it stands for, such as `V_a` or `V_AB`.
    pub fn helper(&mut self, grammar: &mut Grammar, symbols: &[Symbol]) -> Variable {
        let subscript: String = symbols
            .iter()
            .map(|&symbol| short_name(grammar, symbol))
            .collect();
        if subscript.is_empty() || subscript.chars().count() > LONGEST_SUBSCRIPT {
            return self.add(grammar, "V_", |attempt| (attempt + 1).to_string());
        }
        self.like(grammar, &format!("V_{subscript}"))
    }

    /// Adds a variable called `wish`, with a number after it when that is taken.
    pub fn like(&mut self, grammar: &mut Grammar, wish: &str) -> Variable {
        self.add(grammar, wish, |attempt| {
            if attempt == 0 {
                String::new()
            } else {
                (attempt + 1).to_string()
            }
        })
    }

    fn add(
        &mut self,
        grammar: &mut Grammar,
        stem: &str,
        suffix: impl Fn(usize) -> String,
    ) -> Variable {
        let tries: &mut usize = self.tries.entry(stem.to_owned()).or_default();
        loop {
            let name: String = format!("{stem}{}", suffix(*tries));
            *tries += 1;
            if self.taken.insert(skeleton(&name)) {
                grammar.variables.push(name);
                return Variable::at(grammar.variables.len() - 1);
            }
        }
    }
}

/// `S0`, `S_0` and `S_{0}` look like one name.
fn skeleton(name: &str) -> String {
    name.replace(['_', '{', '}'], "")
}

fn short_name(grammar: &Grammar, symbol: Symbol) -> String {
    let name: &str = match symbol {
        Symbol::Variable(variable) => {
            let name: &str = grammar.name(variable);
            name.strip_prefix("V_").unwrap_or(name)
        }
        Symbol::Terminal(terminal) => {
            let name: &str = &grammar.terminals[terminal.index()];
            MARK_NAMES
                .iter()
                .find(|mark| mark.0 == name)
                .map_or(name, |mark| mark.1)
        }
    };
    name.chars().filter(char::is_ascii_alphanumeric).collect()
}

const MARK_NAMES: [(&str, &str); 22] = [
    ("(", "lp"),
    (")", "rp"),
    ("[", "lb"),
    ("]", "rb"),
    ("{", "lc"),
    ("}", "rc"),
    ("<", "lt"),
    (">", "gt"),
    ("+", "plus"),
    ("-", "minus"),
    ("*", "star"),
    ("/", "slash"),
    ("=", "eq"),
    (",", "comma"),
    (";", "semi"),
    (".", "dot"),
    (":", "colon"),
    ("|", "bar"),
    (" ", "space"),
    ("#", "hash"),
    ("!", "bang"),
    ("¬", "not"),
];

impl Grammar {
    /// Adds a variable with no rules, under `wish` or a free name like it.
    pub(crate) fn add_variable(&mut self, wish: &str) -> Variable {
        Namer::new(self).like(self, wish)
    }

    /// Adds `Z_A`, for what the left recursion of `A` repeats.
    pub(super) fn add_tail_variable(&mut self, recursive: Variable) -> Variable {
        let subscript: String = short_name(self, Symbol::Variable(recursive));
        match subscript.chars().count() {
            1..=LONGEST_SUBSCRIPT => self.add_variable(&format!("Z_{subscript}")),
            _ => self.add_variable("Z"),
        }
    }

    /// Makes a new variable with no rules the start, and returns the old start.
    pub(crate) fn replace_start(&mut self) -> Variable {
        let fresh: Variable = Namer::new(self).start(self);
        std::mem::replace(&mut self.start, fresh)
    }
}
