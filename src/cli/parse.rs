//! `cnfgrade parse`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, ensure};

use super::input::{InputFile, ProblemArg};
use super::{exit_code, output};
use crate::grade::assessment::Derivation;
use crate::grammar::convert::Conversion;
use crate::grammar::form::Form;
use crate::grammar::{Grammar, Word};
use crate::language::binary::Binary;
use crate::language::cyk::{self, Table};
use crate::limits;
use crate::notation::word::read_word;
use crate::report::text::{GREEN, RED, StyledText};
use crate::report::{chart, derivation};

/// Show the CYK table of a word, and a derivation
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade parse rubric.toml ABBA
  cnfgrade parse expressions.toml 'id + id'
  cnfgrade parse rubric.toml ''")]
pub(super) struct Args {
    /// A rubric or a grammar file, or - for standard input
    source: PathBuf,
    /// Terminals, with or without spaces; '' or ε is the empty word
    #[arg(allow_hyphen_values = true)]
    word: String,
    #[command(flatten)]
    problem: ProblemArg,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let grammar: Grammar = InputFile::open(&args.source, &args.problem)?.grammar(None)?;
    let mut out: StyledText = StyledText::new(true);
    let member: bool = match read_word(&args.word, &grammar.terminals) {
        Ok(word) => show_parse(&mut out, &grammar, &word)
            .with_context(|| args.source.display().to_string())?,
        Err(rest) => {
            out.styled(
                RED.bold(),
                &format!("{} is not in the language.", args.word),
            );
            out.line(&format!(
                "`{rest}` does not begin with a terminal. The terminals are: {}",
                grammar.terminal_list()
            ));
            false
        }
    };
    output::print(&out.finish())?;
    Ok(exit_code(member))
}

fn show_parse(out: &mut StyledText, grammar: &Grammar, word: &Word) -> anyhow::Result<bool> {
    ensure!(
        word.len() <= limits::WORD_LENGTH,
        "the word passes the limit of {} terminals",
        limits::WORD_LENGTH
    );
    let converted: Option<Conversion> = (!grammar.is_in(Form::STANDARD))
        .then(|| Conversion::new(grammar, Form::STANDARD))
        .transpose()?;
    let in_form: &Grammar = converted.as_ref().map_or(grammar, Conversion::result);
    let binary: Binary = Binary::whole(in_form);
    ensure!(
        cyk::cost(&binary, word.len()) <= limits::PARSE_COMMAND_TESTS,
        "a word this long passes the work limit for a grammar this large"
    );
    let mut table: Table = Table::default();
    let member: bool = table.parse(&binary, word);
    let (style, verb) = if member {
        (GREEN, "is")
    } else {
        (RED, "is not")
    };
    out.styled(
        style.bold(),
        &format!("{} {verb} in the language.", grammar.word_text(word)),
    );
    if !word.is_empty() {
        if converted.is_some() {
            out.heading("The grammar in Chomsky normal form");
            out.indented(&in_form.to_string());
        }
        out.heading(
            "The CYK table: the variables that derive each stretch, by its length and first letter",
        );
        out.indented(&chart::render(in_form, word, &table));
    }
    if let Some(found) = Derivation::new(grammar, word) {
        out.heading("A leftmost derivation");
        out.indented(&derivation::steps(&found));
    }
    Ok(member)
}
