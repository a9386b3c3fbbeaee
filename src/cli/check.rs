//! `cnfgrade check`

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, DepthArgs};
use super::{exit_code, output};
use crate::grade::{Assessment, Grader, Status};
use crate::report::feedback;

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
    #[command(flatten)]
    depth: DepthArgs,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let grader: Grader = input::load_grader(&args.rubric, &args.depth)?;
    let assessment: Assessment = grader.assess(
        &args.file.to_string_lossy(),
        &input::read_bytes(&args.file)?,
    );
    output::print(&if args.json {
        assessment.to_json()
    } else {
        feedback::render(&assessment, true)
    })?;
    Ok(exit_code(assessment.status() == Status::Correct))
}
