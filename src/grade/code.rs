//! The one table of findings: each has a stable code, an explanation, advice and an example.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Code {
    RuleTooLong,
    TerminalNotAlone,
    UnitRule,
    EmptyRule,
    StartOnRight,
    UndefinedVariable,
    UnreachableVariable,
    NonGeneratingVariable,
    ForeignTerminal,
    EmptyWordLost,
    EmptyWordGained,
    MissingWords,
    ExtraWords,
    TerminalRulesForgotten,
    EmptyCaseMissed,
    UnitRulesNotCopied,
    WrongOrder,
    HelperReused,
    WorkingMissing,
}

pub(crate) struct Entry {
    pub name: &'static str,
    /// What is wrong, in a few words.
    pub summary: &'static str,
    pub why: &'static str,
    /// What to try. It never names a rule, because it is shown where the fix is secret.
    pub advice: &'static str,
    /// A grammar to convert, an answer with this finding, and a right answer without it.
    pub example: [&'static str; 3],
}

impl Code {
    pub fn entry(self) -> &'static Entry {
        &ENTRIES[self as usize]
    }

    /// Whether the finding is read off the fix, so that its details give the fix away.
    pub fn comes_from_fix(self) -> bool {
        (Self::TerminalRulesForgotten..=Self::HelperReused).contains(&self)
    }
}

const NESTED: &str = "S -> a S b | a b";
const NESTED_RIGHT: &str = "S -> A X | A B\nX -> S B\nA -> a\nB -> b";
const NULLABLE: &str = "S -> a S b | ε";
const NULLABLE_RIGHT: &str = "S0 -> A X | A B | ε\nS -> A X | A B\nX -> S B\nA -> a\nB -> b";
const UNIT: &str = "S -> a S | T\nT -> b | c";
const UNIT_RIGHT: &str = "S -> A S | b | c\nA -> a";

/// In the order of [`Code`].
pub(crate) static ENTRIES: [Entry; 19] = [
    Entry {
        name: "rule-too-long",
        summary: "a right side has more than two symbols",
        why: "In Chomsky normal form a right side is two variables or one terminal.",
        advice: "let a new variable stand for two neighbouring symbols, and repeat until two are left",
        example: [NESTED, "S -> A S B | A B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    Entry {
        name: "terminal-not-alone",
        summary: "a terminal stands beside another symbol",
        why: "A terminal may only be the whole of a right side.",
        advice: "give the terminal a variable of its own, and use that variable here",
        example: [NESTED, "S -> a X | a b\nX -> S b", NESTED_RIGHT],
    },
    Entry {
        name: "unit-rule",
        summary: "a right side is a single variable",
        why: "A rule that only renames a variable is not allowed, not even for a new start.",
        advice: "drop the rule, and copy the right sides of that variable to its left side",
        example: [UNIT, "S -> A S | T\nT -> b | c\nA -> a", UNIT_RIGHT],
    },
    Entry {
        name: "empty-rule",
        summary: "an empty rule is left",
        why: "Only the start may derive ε, and in the hopcroft form not even the start.",
        advice: "drop the rule, and wherever its variable is used add the same right side without it",
        example: [
            NULLABLE,
            "S0 -> A X | ε\nS -> A X | ε\nX -> S B\nA -> a\nB -> b",
            NULLABLE_RIGHT,
        ],
    },
    Entry {
        name: "start-on-right",
        summary: "the start is on a right side",
        why: "A start that derives ε and is used in a rule brings empty rules back in. The sipser form keeps the start off right sides in any case.",
        advice: "begin with a new start that no rule uses, and let only that one derive ε",
        example: [
            NULLABLE,
            "S -> A X | ε\nX -> S B\nA -> a\nB -> b",
            NULLABLE_RIGHT,
        ],
    },
    Entry {
        name: "undefined-variable",
        summary: "a variable is used but has no rule",
        why: "A variable with no rule derives nothing, so every rule that uses it is dead.",
        advice: "check the spelling, or write the variable's rules into the final listing",
        example: [NESTED, "S -> A X | A B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    Entry {
        name: "unreachable-variable",
        summary: "a variable cannot be reached from the start",
        why: "Its rules play no part in any word. That is harmless, but it often means that a rule which should use it is missing.",
        advice: "check whether a rule that uses it was lost or mistyped; if not, its rules can go",
        example: [NESTED, "S -> A B\nX -> S B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    Entry {
        name: "non-generating-variable",
        summary: "a variable derives no word",
        why: "Each of its rules leads back to it or to another dead variable, so no derivation through it ends.",
        advice: "look for a missing rule that ends the recursion, or drop the variable",
        example: [NESTED, "S -> A X\nX -> S B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    Entry {
        name: "foreign-terminal",
        summary: "a terminal is not in the exercise's alphabet",
        why: "A conversion keeps the terminals as they are. Upper and lower case are different symbols.",
        advice: "use the exercise's own terminals, in the same case",
        example: [
            NESTED,
            "S -> A X | A B\nX -> S B\nA -> a\nB -> c",
            NESTED_RIGHT,
        ],
    },
    Entry {
        name: "empty-word-lost",
        summary: "the empty word was dropped",
        why: "The given grammar derives ε, and removing empty rules must not take it out of the language.",
        advice: "the start keeps an empty rule, as long as no rule uses the start",
        example: [NULLABLE, NESTED_RIGHT, NULLABLE_RIGHT],
    },
    Entry {
        name: "empty-word-gained",
        summary: "the empty word was gained",
        why: "The start gets an empty rule only if the given grammar derives ε.",
        advice: "work out again which variables are nullable, and whether the start is one of them",
        example: [NESTED, NULLABLE_RIGHT, NESTED_RIGHT],
    },
    Entry {
        name: "missing-words",
        summary: "some words of the language are not generated",
        why: "A conversion must keep every word. A lost or mistyped rule loses the words that need it.",
        advice: "derive the shortest missing word in the given grammar, then follow the same steps in yours",
        example: [UNIT, "S -> A S | b\nA -> a", UNIT_RIGHT],
    },
    Entry {
        name: "extra-words",
        summary: "some generated words are not in the language",
        why: "A conversion must add no word. One of the rules in the extra word's derivation allows too much.",
        advice: "go through the derivation of the extra word, and find the step that the given grammar cannot make",
        example: [UNIT, "S -> A S | a | b | c\nA -> a", UNIT_RIGHT],
    },
    Entry {
        name: "terminal-rules-forgotten",
        summary: "the rules for the terminals' variables were forgotten",
        why: "A variable that stands in for a terminal needs its own rule, and that rule is part of the answer.",
        advice: "make sure that every rule you introduce along the way is in the final listing",
        example: [NESTED, "S -> A X | A B\nX -> S B", NESTED_RIGHT],
    },
    Entry {
        name: "empty-case-missed",
        summary: "a case was missed when an empty rule was removed",
        why: "Each use of a nullable variable may vanish by itself, so a rule with two such uses has up to four variants.",
        advice: "for each rule, list every way to leave out its nullable variables",
        example: [
            "S -> T b T\nT -> a | ε",
            "S -> T X | B T | b\nX -> B T\nT -> a\nB -> b",
            "S -> T X | B T | T B | b\nX -> B T\nT -> a\nB -> b",
        ],
    },
    Entry {
        name: "unit-rules-not-copied",
        summary: "rules were not copied when a unit rule was removed",
        why: "A unit rule lends its left side all the rules of its right side, and of whatever that leads to by unit rules.",
        advice: "for each unit rule that you removed, check that all the right sides were copied",
        example: [UNIT, "S -> A S | b\nA -> a", UNIT_RIGHT],
    },
    Entry {
        name: "wrong-order",
        summary: "a rule was split with its symbols in the wrong order",
        why: "Putting a helper's right side back in its place must give the long rule again, in the same order.",
        advice: "expand each helper again, and compare the result with the long rule that it came from",
        example: [
            NESTED,
            "S -> A X | A B\nX -> B S\nA -> a\nB -> b",
            NESTED_RIGHT,
        ],
    },
    Entry {
        name: "helper-reused",
        summary: "one helper is used for two different things",
        why: "A helper with two rules offers both wherever it is used, which mixes up the long rules that it came from.",
        advice: "give each different pair of symbols a helper of its own",
        example: [
            "S -> a S a | b S b | c",
            "S -> A X | B X | c\nX -> S A | S B\nA -> a\nB -> b",
            "S -> A X | B Y | c\nX -> S A\nY -> S B\nA -> a\nB -> b",
        ],
    },
    Entry {
        name: "working-missing",
        summary: "the working is not shown",
        why: "This exercise gives points for the steps, and asks to see the grammar on the way to the final one.",
        advice: "write out the whole grammar after each step",
        example: [
            NESTED,
            NESTED_RIGHT,
            "Terminals apart:\nS -> A S B | A B\nA -> a\nB -> b\n\nFinal:\nS -> A X | A B\nX -> S B\nA -> a\nB -> b",
        ],
    },
];
