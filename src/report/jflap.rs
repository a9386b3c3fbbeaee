//! A grammar as a JFLAP 7 file, where one character is one symbol and upper case marks a variable.

use crate::grammar::{Grammar, Rule, Symbol, Variable};

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unfit {
    #[error("JFLAP takes one character as one symbol, so it cannot hold the terminal `{0}`")]
    LongTerminal(String),
    #[error(
        "JFLAP takes every upper-case letter as a variable, so it cannot hold the terminal `{0}`"
    )]
    UpperCaseTerminal(String),
    #[error("JFLAP has the 26 letters A to Z for variables, and this grammar needs {0}")]
    TooManyVariables(usize),
}

pub(crate) struct JflapFile {
    pub xml: String,
    /// The variables that had to become a letter, with that letter.
    pub renamed: Vec<(String, char)>,
}

pub(crate) fn render(grammar: &Grammar) -> Result<JflapFile, Unfit> {
    for terminal in grammar
        .rules
        .iter()
        .flat_map(|rule| &rule.right)
        .filter_map(|symbol| symbol.terminal())
    {
        let name: &String = &grammar.terminals[terminal.index()];
        if name.chars().count() != 1 {
            return Err(Unfit::LongTerminal(name.clone()));
        } else if name.contains(char::is_uppercase) {
            return Err(Unfit::UpperCaseTerminal(name.clone()));
        }
    }
    let rows: Vec<(Variable, Vec<&Rule>)> = grammar.rows();
    let own_letter = |variable: Variable| {
        grammar
            .name(variable)
            .parse::<char>()
            .ok()
            .filter(char::is_ascii_uppercase)
    };
    let mut spare = ['S']
        .into_iter()
        .chain(('A'..='Z').filter(|&letter| letter != 'S'))
        .filter(|&letter| rows.iter().all(|row| own_letter(row.0) != Some(letter)));
    let mut letters: Vec<char> = vec!['?'; grammar.variables.len()];
    let mut renamed: Vec<(String, char)> = Vec::new();
    for &(variable, _) in &rows {
        let letter: char = own_letter(variable)
            .or_else(|| spare.next())
            .ok_or(Unfit::TooManyVariables(rows.len()))?;
        renamed.extend(
            own_letter(variable)
                .is_none()
                .then(|| (grammar.name(variable).to_owned(), letter)),
        );
        letters[variable.index()] = letter;
    }
    let spell = |symbol: &Symbol| match *symbol {
        Symbol::Variable(variable) => letters[variable.index()].to_string(),
        Symbol::Terminal(terminal) => {
            html_escape::encode_text(&grammar.terminals[terminal.index()]).into_owned()
        }
    };
    let mut xml: String = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>grammar</type>\n".to_owned();
    for rule in rows.iter().flat_map(|row| &row.1) {
        let right: String = match rule.right.iter().map(spell).collect::<String>() {
            text if text.is_empty() => "<right/>".to_owned(),
            text => format!("<right>{text}</right>"),
        };
        xml += &format!(
            "\t<production>\n\t\t<left>{}</left>\n\t\t{right}\n\t</production>\n",
            letters[rule.left.index()]
        );
    }
    Ok(JflapFile {
        xml: xml + "</structure>\n",
        renamed,
    })
}
