//! `cnfgrade check`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;

use super::input::{self, DepthArgs};
use super::{exit_code, output};
use crate::class::single::assess_folder;
use crate::grade::{SheetAssessment, SheetGrader, Status};
use crate::locate::Scales;
use crate::report::{location, sheet};

/// Grade one answer and print its feedback
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade check rubric.toml answer.pdf
  cnfgrade check rubric.toml - --json < answer.txt")]
pub(super) struct Args {
    /// The exercise or sheet, a TOML file
    rubric: PathBuf,
    /// The answer, a folder of one student's files, or - for standard input
    file: PathBuf,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Show why this section and this listing were taken for the answer
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    depth: DepthArgs,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let grader: SheetGrader = input::load_grader(&args.rubric, &args.depth)?;
    let traced = grader.problems().filter(|_| args.trace);
    let scales: Vec<Scales> = traced.map(|_| Scales::recording()).collect();
    let sheet: SheetAssessment = if args.file.is_dir() {
        ensure!(
            !args.trace,
            "{} is a folder; --trace follows one file",
            args.file.display()
        );
        assess_folder(&grader, &args.file)
    } else {
        let bytes: Vec<u8> = input::read_bytes(&args.file)?;
        grader.gathered(grader.assess_file(&args.file.to_string_lossy(), &bytes, None, &scales))
    };
    output::print(&if args.json {
        sheet.to_json()
    } else {
        sheet::render(&sheet, true)
    })?;
    for ((problem, _), scales) in grader
        .problems()
        .zip(scales)
        .filter(|((_, grader), _)| grader.is_some())
    {
        let problem: Option<&str> = sheet.is_by_problem.then_some(&problem.name);
        let trace: String = location::trace(problem, &scales.into_record(), !args.json);
        if args.json {
            output::note(&trace);
        } else {
            output::print(&trace)?;
        }
    }
    Ok(exit_code(sheet.status() == Status::Correct))
}
