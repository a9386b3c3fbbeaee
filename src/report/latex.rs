//! Grammars as LaTeX maths that plain pdflatex compiles, whatever their symbols are.

use crate::grammar::plain::Printer;
use crate::grammar::{Grammar, Rule, Symbol};

/// A row is broken after about this many characters of symbols.
const ROW_WIDTH: usize = 44;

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

/// The rows of an `align*` or `aligned`, with the rules that are `marked` underlined.
pub(super) fn rows(grammar: &Grammar, marked: &dyn Fn(&Rule) -> bool) -> String {
    let printer: Printer<'_> = Printer::new(grammar);
    let mut rows: Vec<String> = Vec::new();
    for (variable, rules) in grammar.rows() {
        let mut row: String = format!("{} &\\to ", symbol(&printer, Symbol::Variable(variable)));
        let mut width: usize = 0;
        for (number, rule) in rules.iter().enumerate() {
            let length: usize = printer
                .symbols(&rule.right)
                .replace([' ', '_'], "")
                .chars()
                .count()
                + 1;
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
    }
    rows.join(" \\\\\n")
}

fn symbols(printer: &Printer<'_>, symbols: &[Symbol]) -> String {
    if symbols.is_empty() {
        return "\\varepsilon".to_owned();
    }
    symbols
        .iter()
        .map(|&one| symbol(printer, one))
        .collect::<Vec<String>>()
        .join(" \\, ")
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
        None => format!("\\text{{U+{:04X}}}", u32::from(character)),
    };
    text.chars().map(escape).collect()
}
