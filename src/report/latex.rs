//! Grammars as LaTeX maths that plain pdflatex compiles, whatever their symbols are.

use unicode_width::UnicodeWidthStr;

use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol, Variable};

/// A row is broken after about this many characters of symbols.
const ROW_WIDTH: usize = 56;
/// The widest left and right side of a rule that takes a third of a row in small type.
const NARROW: (usize, usize) = (13, 20);

const COMMANDS: [(char, &str); 34] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "varphi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Σ', "Sigma"),
    ('¬', "neg"),
    ('∧', "wedge"),
    ('∨', "vee"),
    ('∪', "cup"),
    ('∩', "cap"),
    ('×', "times"),
    ('÷', "div"),
    ('·', "cdot"),
    ('→', "rightarrow"),
    ('⇒', "Rightarrow"),
    ('∅', "emptyset"),
    ('\\', "backslash"),
    ('~', "sim"),
];

/// The rules of one variable, as rows of an `align*` or `aligned`.
pub(super) struct AlignedRules {
    pub rows: Vec<String>,
    /// Whether it is one rule, short enough to share a row with others.
    pub is_narrow: bool,
}

/// The `marked` rules are underlined.
pub(super) fn entries(grammar: &Grammar, marked: &dyn Fn(&Rule) -> bool) -> Vec<AlignedRules> {
    let printer: Printer<'_> = Printer::new(grammar);
    let width_of = |symbols: &[Symbol]| printer.symbols(symbols).replace([' ', '_'], "").width();
    let entry = |(variable, rules): (Variable, Vec<&Rule>)| {
        let left: Symbol = Symbol::Variable(variable);
        let mut rows: Vec<String> = Vec::new();
        let mut row: String = format!("{} &\\to ", symbol(&printer, left));
        let mut width: usize = 0;
        for (number, rule) in rules.iter().enumerate() {
            let length: usize = width_of(&rule.right) + 2;
            if number > 0 && width + length > ROW_WIDTH {
                rows.push(std::mem::replace(&mut row, "&\\mid ".to_owned()));
                width = 0;
            } else if number > 0 {
                row += " \\mid ";
            }
            width += length;
            let right: String = symbols(&printer, &rule.right);
            row += &if marked(rule) {
                format!("\\underline{{{right}}}")
            } else {
                right
            };
        }
        rows.push(row);
        let is_narrow: bool =
            rules.len() == 1 && width_of(&[left]) <= NARROW.0 && width <= NARROW.1;
        AlignedRules { rows, is_narrow }
    };
    grammar.rows().into_iter().map(entry).collect()
}

pub(super) fn rule(printer: &Printer<'_>, rule: &Rule) -> String {
    let left: String = symbol(printer, Symbol::Variable(rule.left));
    format!("{left} \\to {}", symbols(printer, &rule.right))
}

fn symbols(printer: &Printer<'_>, symbols: &[Symbol]) -> String {
    if symbols.is_empty() {
        return "\\varepsilon".to_owned();
    }
    // Words need a wider gap between them than letters do.
    let is_word = |&one: &Symbol| {
        printer
            .symbol(one)
            .chars()
            .take_while(|it| it.is_alphabetic())
            .count()
            > 1
    };
    let gap: &str = if symbols.iter().any(is_word) {
        " \\; "
    } else {
        " \\, "
    };
    symbols
        .iter()
        .map(|&one| symbol(printer, one))
        .collect::<Vec<String>>()
        .join(gap)
}

pub(super) fn symbol(printer: &Printer<'_>, symbol: Symbol) -> String {
    let name: &str = printer.symbol(symbol);
    let stem: &str = name.trim_end_matches('\'');
    match (symbol, stem.split_once('_')) {
        (Symbol::Terminal(_), _) => format!("\\mathtt{{{}}}", escaped(name)),
        (_, Some((head, subscript)))
            if head.chars().all(char::is_alphanumeric) && !subscript.is_empty() =>
        {
            let subscript: &str = subscript
                .strip_prefix('{')
                .and_then(|inner| inner.strip_suffix('}'))
                .unwrap_or(subscript);
            format!(
                "{}_{{{}}}{}",
                word(head),
                escaped(subscript),
                &name[stem.len()..]
            )
        }
        _ => word(stem) + &name[stem.len()..],
    }
}

fn word(text: &str) -> String {
    if text.chars().nth(1).is_some() {
        format!("\\mathit{{{}}}", escaped(text))
    } else {
        escaped(text)
    }
}

fn escaped(text: &str) -> String {
    let escape = |character: char| match COMMANDS.iter().find(|command| command.0 == character) {
        Some((_, command)) => format!("{{\\{command}}}"),
        None if "#$%&_{} ".contains(character) => format!("\\{character}"),
        None if character == '^' => "\\text{\\textasciicircum}".to_owned(),
        None if character == '\'' => "\\text{'}".to_owned(),
        None if character.is_ascii_graphic() => character.to_string(),
        None if is_accented(character) => format!("\\text{{{character}}}"),
        None => format!("\\text{{U+{:04X}}}", u32::from(character)),
    };
    text.chars().map(escape).collect()
}

/// Running text. None if it has a character that the default fonts lack.
pub(super) fn prose(text: &str) -> Option<String> {
    let escape = |character: char| match COMMANDS.iter().find(|command| command.0 == character) {
        Some((_, command)) => Some(format!("$\\{command}$")),
        None if "#$%&_{}".contains(character) => Some(format!("\\{character}")),
        None if "<>|".contains(character) => Some(format!("${character}$")),
        None if character == '^' => Some("\\textasciicircum{}".to_owned()),
        None if character == '"' => Some("\'\'".to_owned()),
        None => (matches!(
            character,
            ' '..='~' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' | '§'
        ) || is_accented(character))
        .then(|| character.to_string()),
    };
    text.chars().map(escape).collect()
}

/// Whether it is a Latin letter beyond ASCII that the default fonts can put together.
fn is_accented(character: char) -> bool {
    matches!(character, 'À'..='ž') && !"×÷ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(character)
}
