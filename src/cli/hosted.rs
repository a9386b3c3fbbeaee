//! `cnfgrade __hosted`, which the scripts of an autograder bundle run.

mod results;

use std::path::PathBuf;
use std::process::ExitCode;

use super::input::{self, DepthArgs};
use super::output;
use crate::class::single::assess_folder;
use crate::grade::{SheetAssessment, SheetGrader};
use crate::lms::bundle::Platform;

/// Grade one student's folder and print the platform's results file
#[derive(clap::Args)]
pub(super) struct Args {
    platform: Platform,
    rubric: PathBuf,
    folder: PathBuf,
    /// Show fixes and model answers at once
    #[arg(long)]
    reveal: bool,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let grader: SheetGrader = input::load_grader(&args.rubric, &DepthArgs::default())?;
    let assessment: SheetAssessment = assess_folder(&grader, &args.folder);
    let shown: SheetAssessment = match args.reveal {
        true => assessment.clone(),
        false => results::without_answers(&assessment),
    };
    let results: serde_json::Value = match args.platform {
        Platform::Gradescope => results::gradescope(&shown, &assessment),
        Platform::Prairielearn => results::prairielearn(&shown),
    };
    output::print(&format!("{results:#}\n"))?;
    Ok(ExitCode::SUCCESS)
}
