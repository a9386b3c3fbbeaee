//! `cnfgrade compare`

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{DepthArgs, InputFile, ProblemArg};
use super::{exit_code, output};
use crate::grade::Rubric;
use crate::grammar::Grammar;
use crate::language::verdict::{Depth, Examiner, LanguageOutcome, Verdict};
use crate::report::comparison::{self, Comparison};
use crate::report::{hold, json};

/// Compare the languages of any two context-free grammars
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade compare rubric.toml answer.txt
  cnfgrade compare one.txt other.txt --max-len 40 --json")]
pub(super) struct Args {
    /// A rubric or a grammar file; words that only it has are `missing` in the JSON
    first: PathBuf,
    /// Another; words that only it has are `extra`
    second: PathBuf,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    depth: DepthArgs,
    #[command(flatten)]
    problem: ProblemArg,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let sources: [InputFile<'_>; 2] = [
        InputFile::open(&args.first, &args.problem)?,
        InputFile::open(&args.second, &args.problem)?,
    ];
    let rubric: Option<&Rubric> = sources.iter().find_map(InputFile::rubric);
    let task: Option<&Grammar> = rubric.map(|rubric| &rubric.grammar);
    let first: Grammar = sources[0].grammar(task)?;
    let second: Grammar = sources[1].grammar(task)?.over(&first.terminals);
    let counts_empty_word: bool = (sources.iter().filter_map(InputFile::rubric))
        .all(|rubric| rubric.form.counts_empty_word());
    if !counts_empty_word {
        output::note("the rubric ignores the empty word, so it is not compared");
    }
    let max_len: Option<usize> = args
        .depth
        .max_len
        .or(rubric.and_then(|rubric| rubric.max_len));
    let depth: Depth = Depth {
        engine: args.depth.engine,
        max_len,
        look_further: args.depth.max_len.is_none(),
    };
    let examiner: Examiner = Examiner::new(first, counts_empty_word, depth);
    let mut verdict: Verdict = examiner.examine(&second, &mut examiner.comparer());
    match verdict.outcome {
        LanguageOutcome::DifferentFurther(difference) => {
            verdict = Verdict {
                outcome: LanguageOutcome::Different,
                difference,
            }
        }
        LanguageOutcome::Unfinished => output::warning(&format!(
            "the work limit was reached at length {} of {}",
            verdict.difference.checked_len, examiner.max_len
        )),
        LanguageOutcome::Untested(gap) => output::warning(&hold::untested(gap)),
        _ => {}
    }
    let names: [String; 2] = [&args.first, &args.second].map(|path| path.display().to_string());
    let comparison: Comparison<'_> = Comparison {
        names,
        grammars: [&examiner.grammar, &second],
        verdict,
    };
    output::print(&if args.json {
        json::comparison(&comparison)
    } else {
        comparison::render(&comparison)
    })?;
    Ok(exit_code(comparison.verdict.is_equal()))
}
