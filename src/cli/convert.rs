//! `cnfgrade convert`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, bail};

use super::input::{ProblemArg, Source};
use super::output;
use crate::grammar::convert::Conversion;
use crate::report::jflap::{self, JflapFile};
use crate::report::solution::{self, Chapter, Markup};

/// Convert a grammar to Chomsky normal form, or to its rubric's form
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade convert rubric.toml
  cnfgrade convert rubric.toml --steps --format latex > solution.tex")]
pub(super) struct Args {
    /// A rubric or a grammar file, or - for standard input
    source: PathBuf,
    /// Print a worked solution, with each step's new rules marked
    #[arg(long)]
    steps: bool,
    /// What to print it as
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    problem: ProblemArg,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Markdown,
    Latex,
    Jflap,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let source: Source<'_> = Source::open(&args.source, &args.problem)?;
    let conversion: Conversion = Conversion::new(&source.grammar(None)?, source.form())
        .with_context(|| args.source.display().to_string())?;
    let title: Option<&str> = source.rubric().and_then(|rubric| rubric.title.as_deref());
    let marked_up = |markup: Markup| {
        if args.steps {
            let chapter = Chapter {
                heading: None,
                conversion: &conversion,
            };
            solution::worked(title, &[chapter], markup)
        } else {
            solution::result(&conversion, markup)
        }
    };
    output::print(&match args.format {
        Format::Text => marked_up(Markup::Text),
        Format::Markdown => marked_up(Markup::Markdown),
        Format::Latex => marked_up(Markup::Latex),
        Format::Jflap if args.steps => {
            bail!("a JFLAP file holds one grammar, so it cannot show `--steps`")
        }
        Format::Jflap => jflap_file(&conversion)?,
    })?;
    Ok(ExitCode::SUCCESS)
}

fn jflap_file(conversion: &Conversion) -> anyhow::Result<String> {
    let file: JflapFile = jflap::render(conversion.result())?;
    if !file.renamed.is_empty() {
        let renamed: Vec<String> = file
            .renamed
            .iter()
            .map(|(name, letter)| format!("{name} is {letter}"))
            .collect();
        output::note(&format!(
            "JFLAP's variables are single letters, so {}",
            renamed.join(", ")
        ));
    }
    Ok(file.xml)
}
