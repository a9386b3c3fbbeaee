//! `cnfgrade check`

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, DepthArgs};
use super::{exit_code, output};
use crate::grade::{Assessment, Grader, Status};
use crate::locate::Scales;
use crate::report::{feedback, location};

/// Grade one answer and print its feedback
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade check rubric.toml answer.pdf
  cnfgrade check rubric.toml - --json < answer.txt")]
pub(super) struct Args {
    /// The exercise, a TOML file
    rubric: PathBuf,
    /// The answer, or - for standard input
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
    let grader: Grader = input::load_grader(&args.rubric, &args.depth)?;
    let scales: Scales = if args.trace {
        Scales::recording()
    } else {
        Scales::default()
    };
    let bytes: Vec<u8> = input::read_bytes(&args.file)?;
    let assessment: Assessment = grader.assess_with(&args.file.to_string_lossy(), &bytes, &scales);
    output::print(&if args.json {
        assessment.to_json()
    } else {
        feedback::render(&assessment, true)
    })?;
    match (args.trace, args.json) {
        (true, false) => output::print(&format!(
            "\n{}",
            location::trace(&scales.into_record(), true)
        ))?,
        (true, true) => output::note(&location::trace(&scales.into_record(), false)),
        (false, _) => {}
    }
    Ok(exit_code(assessment.status() == Status::Correct))
}
