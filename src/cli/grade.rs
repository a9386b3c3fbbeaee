//! `cnfgrade grade`

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, DepthArgs};
use super::output;
use crate::grade::{Assessment, Grader};
use crate::report::note;

/// Grade a class, and write its scores, feedback and report
#[derive(clap::Args)]
pub(super) struct Args {
    /// The exercise, a TOML file
    rubric: PathBuf,
    /// A folder of answers
    submissions: PathBuf,
    #[command(flatten)]
    depth: DepthArgs,
}

pub(super) fn run(args: Args) -> anyhow::Result<ExitCode> {
    let grader: Grader = input::load_grader(&args.rubric, &args.depth)?;
    let mut paths: Vec<PathBuf> = std::fs::read_dir(&args.submissions)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<_>>()?;
    paths.sort();
    for path in paths {
        let assessment: Assessment =
            grader.assess(&path.to_string_lossy(), &input::read_bytes(&path)?);
        output::print(&format!(
            "{}\t{}\t{:?}\t{}\n",
            path.display(),
            assessment.status(),
            assessment.score(),
            note::note(&assessment)
        ))?;
    }
    Ok(ExitCode::SUCCESS)
}
