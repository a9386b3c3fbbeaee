//! `cnfgrade convert`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, bail};

use super::input::{InputFile, ProblemArg};
use super::output;
use crate::grade::rubric::SheetProblem;
use crate::grade::{Rubric, SheetRubric};
use crate::grammar::convert::Conversion;
use crate::report::jflap::{self, JflapFile};
use crate::report::solution::{self, Markup, Solution, SolvedProblem};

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
    let source: InputFile<'_> = InputFile::open(&args.source, &args.problem)?;
    let markup: Option<Markup> = match args.format {
        Format::Text => Some(Markup::Text),
        Format::Markdown => Some(Markup::Markdown),
        Format::Latex => Some(Markup::Latex),
        Format::Jflap if args.steps => {
            bail!("a JFLAP file holds one grammar, so it cannot show `--steps`")
        }
        Format::Jflap => None,
    };
    let in_file = || args.source.display().to_string();
    if let (InputFile::Sheet(_, sheet), Some(markup)) = (&source, markup) {
        output::print(&solution_sheet(sheet, args.steps, markup).with_context(in_file)?)?;
        return Ok(ExitCode::SUCCESS);
    }
    let conversion =
        Conversion::new(&source.grammar(None)?, source.form()).with_context(in_file)?;
    let title: Option<&str> = source.rubric().and_then(|rubric| rubric.title.as_deref());
    let only = SolvedProblem {
        heading: None,
        solution: Solution::Conversion(&conversion),
    };
    output::print(&match markup {
        Some(markup) if args.steps => solution::document(title, &[only], true, markup),
        Some(markup) => solution::result(&conversion, markup),
        None => jflap_file(&conversion)?,
    })?;
    Ok(ExitCode::SUCCESS)
}

fn solution_sheet(sheet: &SheetRubric, has_steps: bool, markup: Markup) -> anyhow::Result<String> {
    let convert = |problem: &SheetProblem| {
        let rubric: Option<&Rubric> = problem.rubric.as_ref().filter(|it| it.form.is_conversion());
        let conversion = rubric.map(|it| Conversion::new(&it.grammar, it.form));
        conversion
            .transpose()
            .with_context(|| format!("problem {}", problem.name))
    };
    let conversions: Vec<Option<Conversion>> = sheet
        .problems
        .iter()
        .map(convert)
        .collect::<anyhow::Result<_>>()?;
    let chapters: Vec<SolvedProblem<'_>> = (sheet.problems.iter().zip(&conversions))
        .map(|(problem, conversion)| SolvedProblem {
            heading: problem.title.as_deref(),
            solution: match (conversion, &problem.rubric) {
                (Some(conversion), _) => Solution::Conversion(conversion),
                (None, Some(rubric)) => Solution::Example(&rubric.grammar),
                (None, None) => Solution::Manual,
            },
        })
        .collect();
    Ok(solution::document(
        sheet.title.as_deref(),
        &chapters,
        has_steps,
        markup,
    ))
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
