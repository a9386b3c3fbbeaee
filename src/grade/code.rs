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
    NullableMissed,
    EmptyRuleDeleted,
    TakenForNullable,
    UnitBackwards,
    VariableAsHelper,
    UsefulVariableDropped,
    TaskMiscopied,
    TerminalReplacedAlone,
    TerminalRuleMistyped,
    RuleMistyped,
    RuleLost,
    RuleAdded,
    RulesNotCarried,
    TaskHandedBack,
    UselessRule,
    NewlyUnreachable,
    NewRulesMissing,
    LeftRecursion,
    LeadingVariable,
    TerminalNotFirst,
    SubstitutionCaseMissed,
    TailRulesMissed,
    LeftRecursionDeleted,
    LeftRecursionMirrored,
    WrongLanguage,
}

/// What a finding is about, and so which points it comes off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Form,
    Language,
    Working,
}

/// How a finding is charged where the rubric does not say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nature {
    /// Each one is a slip.
    Slip,
    /// It is one slip, however often it is made.
    Once,
    /// It costs this much, in per cent, however often it is made. A lone oversight is a slip.
    Method(u8),
    /// It costs whatever was not done.
    Undone,
}

pub(crate) struct CodeEntry {
    pub code: Code,
    pub name: &'static str,
    /// What is wrong, in a few words.
    pub summary: &'static str,
    pub why: &'static str,
    pub part: Part,
    pub nature: Nature,
    /// What to try. It never names a rule, because it is shown where the fix is secret.
    pub advice: &'static str,
    /// A grammar to convert, an answer with this finding, and a right answer without it.
    pub example: [&'static str; 3],
}

impl Code {
    pub fn entry(self) -> &'static CodeEntry {
        &ENTRIES[self as usize]
    }

    /// The one whose name is most like `name`.
    pub fn nearest(name: &str) -> Self {
        let wanted: String = name.to_lowercase().replace('_', "-");
        let likeness = |entry: &&CodeEntry| strsim::jaro_winkler(&wanted, entry.name);
        let nearest = ENTRIES
            .iter()
            .max_by(|one, other| likeness(one).total_cmp(&likeness(other)));
        nearest.unwrap_or(&ENTRIES[0]).code
    }

    /// The form of its example, if the standard form has no such finding.
    pub fn example_form(self) -> Option<&'static str> {
        match self {
            Self::UselessRule | Self::NewlyUnreachable => Some("no-useless"),
            Self::NewRulesMissing => Some("no-unit-rules"),
            Self::WrongLanguage => Some("any"),
            _ => (Self::LeftRecursion..=Self::LeftRecursionMirrored)
                .contains(&self)
                .then_some("greibach"),
        }
    }

    pub fn is_about_useless_rules(self) -> bool {
        (Self::UndefinedVariable..=Self::NonGeneratingVariable).contains(&self)
    }
}

const NESTED: &str = "S -> a S b | a b";
const NESTED_RIGHT: &str = "S -> A X | A B\nX -> S B\nA -> a\nB -> b";
const NULLABLE: &str = "S -> a S b | ε";
const NULLABLE_RIGHT: &str = "S0 -> A X | A B | ε\nS -> A X | A B\nX -> S B\nA -> a\nB -> b";
const UNIT: &str = "S -> a S | T\nT -> b | c";
const UNIT_RIGHT: &str = "S -> A S | b | c\nA -> a";

const USELESS: &str = "S -> a S | b | T U\nT -> t\nU -> u U\nV -> v";
const LEFT: &str = "S -> S b | a | c T\nT -> c | d";
const LEFT_RIGHT: &str = "S -> a | c T | a Z | c T Z\nZ -> b | b Z\nT -> c | d";

/// In the order of [`Code`].
pub(crate) static ENTRIES: [CodeEntry; 44] = [
    CodeEntry {
        code: Code::RuleTooLong,
        name: "rule-too-long",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a right side has more than two symbols",
        why: "In Chomsky normal form a right side is two variables or one terminal.",
        advice: "let a new variable stand for two neighbouring symbols, and repeat until two are left",
        example: [NESTED, "S -> A S B | A B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::TerminalNotAlone,
        name: "terminal-not-alone",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a terminal stands beside another symbol",
        why: "A terminal may only be the whole of a right side.",
        advice: "give the terminal a variable of its own, and use that variable here",
        example: [NESTED, "S -> a X | a b\nX -> S b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::UnitRule,
        name: "unit-rule",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a right side is a single variable",
        why: "A rule that only renames a variable is not allowed, not even for a new start.",
        advice: "drop the rule, and copy the right sides of that variable to its left side",
        example: [UNIT, "S -> A S | T\nT -> b | c\nA -> a", UNIT_RIGHT],
    },
    CodeEntry {
        code: Code::EmptyRule,
        name: "empty-rule",
        part: Part::Form,
        nature: Nature::Method(25),
        summary: "an empty rule is left",
        why: "Only the start may derive ε, and where the empty word is ignored not even the start.",
        advice: "drop the rule, and wherever its variable is used add the same right side without it",
        example: [
            NULLABLE,
            "S0 -> A X | ε\nS -> A X | ε\nX -> S B\nA -> a\nB -> b",
            NULLABLE_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::StartOnRight,
        name: "start-on-right",
        part: Part::Form,
        nature: Nature::Once,
        summary: "the start is on a right side",
        why: "A start that derives ε and is used in a rule brings empty rules back in. The sipser form keeps the start off right sides in any case.",
        advice: "begin with a new start that no rule uses, and let only that one derive ε",
        example: [
            NULLABLE,
            "S -> A X | ε\nX -> S B\nA -> a\nB -> b",
            NULLABLE_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::UndefinedVariable,
        name: "undefined-variable",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a variable is used but has no rule",
        why: "A variable with no rule derives nothing, so every rule that uses it is dead.",
        advice: "check the spelling, or write the variable's rules into the final listing",
        example: [NESTED, "S -> A X | A B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::UnreachableVariable,
        name: "unreachable-variable",
        part: Part::Form,
        nature: Nature::Once,
        summary: "a variable cannot be reached from the start",
        why: "Its rules play no part in any word. That is harmless, but it often means that a rule which should use it is missing.",
        advice: "check whether a rule that uses it was lost or mistyped; if not, its rules can go",
        example: [NESTED, "S -> A B\nX -> S B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::NonGeneratingVariable,
        name: "non-generating-variable",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a variable derives no word",
        why: "Each of its rules leads back to it or to another dead variable, so no derivation through it ends.",
        advice: "look for a missing rule that ends the recursion, or drop the variable",
        example: [NESTED, "S -> A X\nX -> S B\nA -> a\nB -> b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::ForeignTerminal,
        name: "foreign-terminal",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a terminal is not in the exercise's alphabet",
        why: "A conversion keeps the terminals as they are. Upper and lower case are different symbols.",
        advice: "use the exercise's own terminals, in the same case",
        example: [
            NESTED,
            "S -> A X | A B\nX -> S B\nA -> a\nB -> c",
            NESTED_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::EmptyWordLost,
        name: "empty-word-lost",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "the empty word was dropped",
        why: "The given grammar derives ε, and removing empty rules must not take it out of the language.",
        advice: "the start keeps an empty rule, as long as no rule uses the start",
        example: [NULLABLE, NESTED_RIGHT, NULLABLE_RIGHT],
    },
    CodeEntry {
        code: Code::EmptyWordGained,
        name: "empty-word-gained",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "the empty word was gained",
        why: "The start gets an empty rule only if the given grammar derives ε.",
        advice: "work out again which variables are nullable, and whether the start is one of them",
        example: [NESTED, NULLABLE_RIGHT, NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::MissingWords,
        name: "missing-words",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "some words of the language are not generated",
        why: "A conversion must keep every word. A lost or mistyped rule loses the words that need it.",
        advice: "derive the shortest missing word in the given grammar, then follow the same steps in yours",
        example: [UNIT, "S -> A S | b\nA -> a", UNIT_RIGHT],
    },
    CodeEntry {
        code: Code::ExtraWords,
        name: "extra-words",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "some generated words are not in the language",
        why: "A conversion must add no word. One of the rules in the extra word's derivation allows too much.",
        advice: "go through the derivation of the extra word, and find the step that the given grammar cannot make",
        example: [UNIT, "S -> A S | a | b | c\nA -> a", UNIT_RIGHT],
    },
    CodeEntry {
        code: Code::TerminalRulesForgotten,
        name: "terminal-rules-forgotten",
        part: Part::Language,
        nature: Nature::Once,
        summary: "the rules for the terminals' variables were forgotten",
        why: "A variable that stands in for a terminal needs its own rule, and that rule is part of the answer.",
        advice: "make sure that every rule you introduce along the way is in the final listing",
        example: [NESTED, "S -> A X | A B\nX -> S B", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::EmptyCaseMissed,
        name: "empty-case-missed",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a case was missed when an empty rule was removed",
        why: "Each use of a nullable variable may vanish by itself, so a rule with two such uses has up to four variants.",
        advice: "for each rule, list every way to leave out its nullable variables",
        example: [
            "S -> T b T\nT -> a | ε",
            "S -> T X | B T | b\nX -> B T\nT -> a\nB -> b",
            "S -> T X | B T | T B | b\nX -> B T\nT -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::UnitRulesNotCopied,
        name: "unit-rules-not-copied",
        part: Part::Language,
        nature: Nature::Method(20),
        summary: "rules were not copied when a unit rule was removed",
        why: "A unit rule lends its left side all the rules of its right side, and of whatever that leads to by unit rules.",
        advice: "for each unit rule that you removed, check that all the right sides were copied",
        example: [UNIT, "S -> A S | b\nA -> a", UNIT_RIGHT],
    },
    CodeEntry {
        code: Code::WrongOrder,
        name: "wrong-order",
        part: Part::Language,
        nature: Nature::Method(20),
        summary: "a rule was split with its symbols in the wrong order",
        why: "Putting a helper's right side back in its place must give the long rule again, in the same order.",
        advice: "expand each helper again, and compare the result with the long rule that it came from",
        example: [
            NESTED,
            "S -> A X | A B\nX -> B S\nA -> a\nB -> b",
            NESTED_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::HelperReused,
        name: "helper-reused",
        part: Part::Language,
        nature: Nature::Method(20),
        summary: "one helper is used for two different things",
        why: "A helper with two rules offers both wherever it is used, which mixes up the long rules that it came from.",
        advice: "give each different pair of symbols a helper of its own",
        example: [
            "S -> a S a | b S b | c",
            "S -> A X | B X | c\nX -> S A | S B\nA -> a\nB -> b",
            "S -> A X | B Y | c\nX -> S A\nY -> S B\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::WorkingMissing,
        name: "working-missing",
        part: Part::Working,
        nature: Nature::Undone,
        summary: "the working is not shown",
        why: "This exercise gives points for the steps, and asks to see the grammar on the way to the final one.",
        advice: "write out the whole grammar after each step",
        example: [
            NESTED,
            NESTED_RIGHT,
            "Terminals apart:\nS -> A S B | A B\nA -> a\nB -> b\n\nFinal:\nS -> A X | A B\nX -> S B\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::NullableMissed,
        name: "nullable-missed",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a nullable variable was missed",
        why: "A variable is nullable if all the symbols of one of its right sides are. It needs no empty rule of its own.",
        advice: "go over the rules again and again, until you find no further nullable variable",
        example: [
            "S -> a T b\nT -> U U | c\nU -> u | ε",
            "S -> A X\nX -> T B\nT -> U U | u | c\nU -> u\nA -> a\nB -> b",
            "S -> A X | A B\nX -> T B\nT -> U U | u | c\nU -> u\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::EmptyRuleDeleted,
        name: "empty-rule-deleted",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "an empty rule was deleted with nothing in its place",
        why: "An empty rule lets its variable vanish from every rule that uses it. Once it is gone, shorter rules have to do that work.",
        advice: "wherever the variable is used, add the same right side without it",
        example: [
            "S -> a T b\nT -> c T | c | ε",
            "S -> A X\nX -> T B\nT -> C T | c\nA -> a\nB -> b\nC -> c",
            "S -> A X | A B\nX -> T B\nT -> C T | c\nA -> a\nB -> b\nC -> c",
        ],
    },
    CodeEntry {
        code: Code::TakenForNullable,
        name: "taken-for-nullable",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a variable that is not nullable was left out of rules",
        why: "Only a variable that derives ε may be left out. One nullable symbol on a right side is not enough: all of them must be.",
        advice: "for each variable that you left out, write down a derivation of ε",
        example: [
            "S -> a T | T b\nT -> c T | c",
            "S -> A T | T B | a | b\nT -> C T | c\nA -> a\nB -> b\nC -> c",
            "S -> A T | T B\nT -> C T | c\nA -> a\nB -> b\nC -> c",
        ],
    },
    CodeEntry {
        code: Code::UnitBackwards,
        name: "unit-backwards",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a unit rule was removed by copying the wrong way",
        why: "A -> B says that A can do all that B does. So A gets the rules of B, and B stays as it is.",
        advice: "copy the rules of the variable on the right to the one on the left",
        example: [
            "S -> a S | T\nT -> b T | c",
            "S -> A S\nT -> B T | c | A S\nA -> a\nB -> b",
            "S -> A S | B T | c\nT -> B T | c\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::VariableAsHelper,
        name: "variable-as-helper",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a given variable is used as a helper",
        why: "A variable brings all its rules wherever it stands. Only one with a single rule can stand in for a terminal or a pair.",
        advice: "make a new variable whose only rule is the one that you need",
        example: [
            "S -> a T\nT -> b T | a",
            "S -> T T\nT -> B T | a\nB -> b",
            "S -> A T\nT -> B T | a\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::UsefulVariableDropped,
        name: "useful-variable-dropped",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a useful variable was dropped",
        why: "A variable is useless only if it derives no word, or if no rule that the start reaches uses it.",
        advice: "work out again which variables derive a word, and then which of those the start reaches",
        example: [
            "S -> a S b | a b | T T\nT -> c | d",
            NESTED_RIGHT,
            "S -> A X | A B | T T\nX -> S B\nT -> c | d\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::TaskMiscopied,
        name: "task-miscopied",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a rule of the given grammar was miscopied",
        why: "A right conversion of another grammar gives another language.",
        advice: "compare the grammar that you began with to the task, symbol by symbol",
        example: [
            "S -> a S b | a b | c",
            "S -> A X | A A | c\nX -> S B\nA -> a\nB -> b",
            "S -> A X | A B | c\nX -> S B\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::TerminalReplacedAlone,
        name: "terminal-replaced-alone",
        part: Part::Form,
        nature: Nature::Method(15),
        summary: "a terminal that stands alone was replaced by its variable",
        why: "A -> a is in the normal form as it is. With the terminal's variable in its place it becomes a unit rule, which is not.",
        advice: "replace terminals only in right sides of two or more symbols",
        example: [
            "S -> a S | a",
            "S -> A S | A\nA -> a",
            "S -> A S | a\nA -> a",
        ],
    },
    CodeEntry {
        code: Code::TerminalRuleMistyped,
        name: "terminal-rule-mistyped",
        part: Part::Language,
        nature: Nature::Once,
        summary: "the rule of a terminal's variable is mistyped",
        why: "A variable that stands in for a terminal must derive that terminal, and nothing else.",
        advice: "check that each such variable has its own terminal on the right",
        example: [
            NESTED,
            "S -> A X | A B\nX -> S B\nA -> A\nB -> B",
            NESTED_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::RuleMistyped,
        name: "rule-mistyped",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a rule has a wrong symbol",
        why: "One wrong symbol changes every word that is derived with the rule.",
        advice: "put the helpers back into each rule, and compare it with the rule that it came from",
        example: [
            "S -> a S b | b S a | c",
            "S -> A X | B X | c\nX -> S B\nY -> S A\nA -> a\nB -> b",
            "S -> A X | B Y | c\nX -> S B\nY -> S A\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::RuleLost,
        name: "rule-lost",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a rule was lost on the way",
        why: "Every useful rule of the given grammar has to be in the answer in some shape.",
        advice: "tick off the given rules one by one in your final listing",
        example: [
            "S -> a S b | a b | c",
            NESTED_RIGHT,
            "S -> A X | A B | c\nX -> S B\nA -> a\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::RuleAdded,
        name: "rule-added",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a rule comes from nothing in the given grammar",
        why: "Each rule of the answer must be a given rule, a variant or a copy of one, or the rule of a helper.",
        advice: "for each of your rules, say which given rule it comes from",
        example: [
            NESTED,
            "S -> A X | A B | b\nX -> S B\nA -> a\nB -> b",
            NESTED_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::RulesNotCarried,
        name: "rules-not-carried",
        part: Part::Language,
        nature: Nature::Undone,
        summary: "the given grammar's rules are not in the answer",
        why: "A wrong answer gets credit for the given rules that it carries over. A guess carries none.",
        advice: "start from the given grammar, and change it one step at a time",
        example: [NESTED, "S -> S S | a | b", NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::TaskHandedBack,
        name: "task-handed-back",
        part: Part::Form,
        nature: Nature::Undone,
        summary: "the grammar was not converted",
        why: "The given grammar has the right language, but the task is to bring it into the form that is asked for.",
        advice: "find the rules that the form does not allow, and treat one kind of them at a time",
        example: [NESTED, NESTED, NESTED_RIGHT],
    },
    CodeEntry {
        code: Code::UselessRule,
        name: "useless-rule",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a useless rule is left",
        why: "A rule is useless if one of its variables derives no word, or if the start does not reach it.",
        advice: "mark the variables that derive a word and drop the rules with any other; then drop what the start does not reach",
        example: [
            USELESS,
            "S -> a S | b | T U\nT -> t\nU -> u U",
            "S -> a S | b",
        ],
    },
    CodeEntry {
        code: Code::NewlyUnreachable,
        name: "newly-unreachable",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a variable that has become unreachable is left",
        why: "Dropping a rule can cut off the variables that only it used. So the unreachable ones are looked for last.",
        advice: "once all other rules are gone, check again which variables the start reaches",
        example: [USELESS, "S -> a S | b\nT -> t", "S -> a S | b"],
    },
    CodeEntry {
        code: Code::NewRulesMissing,
        name: "new-rules-missing",
        part: Part::Language,
        nature: Nature::Undone,
        summary: "few of the rules that the exercise calls for were added",
        why: "Deleting an empty rule or a unit rule is only the end of a step. The work is in the rules that take its place.",
        advice: "for each rule that you delete, first write down the rules that do its work",
        example: [UNIT, "S -> a S\nT -> b | c", "S -> a S | b | c"],
    },
    CodeEntry {
        code: Code::LeftRecursion,
        name: "left-recursion",
        part: Part::Form,
        nature: Nature::Method(25),
        summary: "a left-recursive rule is left",
        why: "Such a rule begins with its own left side, or leads back to it. No substitution can ever put a terminal first.",
        advice: "let a new variable derive what the recursion repeats, and put it at the end of the other right sides",
        example: [LEFT, "S -> S B | a | c T\nT -> c | d\nB -> b", LEFT_RIGHT],
    },
    CodeEntry {
        code: Code::LeadingVariable,
        name: "leading-variable",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a right side begins with a variable",
        why: "In Greibach normal form every right side begins with a terminal, those of new variables too.",
        advice: "put each right side of the first variable in its place",
        example: [
            "S -> T S | b\nT -> a | c T",
            "S -> a S | c T S | b\nT -> U | c T\nU -> a",
            "S -> a S | c T S | b\nT -> a | c T",
        ],
    },
    CodeEntry {
        code: Code::TerminalNotFirst,
        name: "terminal-not-first",
        part: Part::Form,
        nature: Nature::Method(20),
        summary: "a terminal is not the first symbol of its right side",
        why: "In Greibach normal form only variables follow the first terminal.",
        advice: "give the terminal a variable of its own, and use that variable here",
        example: [
            NESTED,
            "S -> a S B | a b\nB -> b",
            "S -> a S B | a B\nB -> b",
        ],
    },
    CodeEntry {
        code: Code::SubstitutionCaseMissed,
        name: "substitution-case-missed",
        part: Part::Language,
        nature: Nature::Slip,
        summary: "a case was missed when a variable was substituted",
        why: "A rule that begins with a variable gives way to one rule for each right side of that variable.",
        advice: "count the right sides of the variable, and the rules that you wrote in its place",
        example: [
            "S -> T S T | b\nT -> a T | c",
            "S -> a T S T | b\nT -> a T | c",
            "S -> a T S T | c S T | b\nT -> a T | c",
        ],
    },
    CodeEntry {
        code: Code::TailRulesMissed,
        name: "tail-rules-missed",
        part: Part::Language,
        nature: Nature::Method(20),
        summary: "rules are missing for the variable that takes over a left recursion",
        why: "A -> A x | y gives y and then any number of x, none included. So it takes four rules: A -> y | y Z and Z -> x | x Z.",
        advice: "write each right side once with the new variable at its end, and once without",
        example: [
            LEFT,
            "S -> a Z | c T Z\nZ -> b | b Z\nT -> c | d",
            LEFT_RIGHT,
        ],
    },
    CodeEntry {
        code: Code::LeftRecursionDeleted,
        name: "left-recursion-deleted",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "a left-recursive rule was deleted with nothing in its place",
        why: "The rule lets its tail be repeated. Once it is gone, a new variable has to do that.",
        advice: "let a new variable derive one or more tails, and put it at the end of the other right sides",
        example: [
            "S -> S b | a S a | c S c | d",
            "S -> a S A | c S C | d\nA -> a\nC -> c",
            "S -> a S A | c S C | d | a S A Z | c S C Z | d Z\nZ -> b | b Z\nA -> a\nC -> c",
        ],
    },
    CodeEntry {
        code: Code::LeftRecursionMirrored,
        name: "left-recursion-mirrored",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "left recursion was turned into right recursion by swapping symbols",
        why: "A -> A x puts each x after the rest of the word, and A -> x A puts it before.",
        advice: "derive a word with two rounds of the recursion, in the given grammar and in yours",
        example: [
            "S -> S b | a S a | c S c | d",
            "S -> b S | a S A | c S C | d\nA -> a\nC -> c",
            "S -> a S A | c S C | d | a S A Z | c S C Z | d Z\nZ -> b | b Z\nA -> a\nC -> c",
        ],
    },
    CodeEntry {
        code: Code::WrongLanguage,
        name: "wrong-language",
        part: Part::Language,
        nature: Nature::Method(25),
        summary: "the grammar does not generate the language",
        why: "A grammar must derive every word of the language, and no other. The shortest words show best where it goes wrong.",
        advice: "follow that word through your rules, and look for a case that they lack or one that they allow too freely",
        example: [NULLABLE, NESTED, "T -> a U | ε\nU -> T b"],
    },
];
