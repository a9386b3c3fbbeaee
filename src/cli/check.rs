//! `cnfgrade check`

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;

use super::input::{self, DepthArgs};
use super::{exit_code, output};
use crate::class::single::assess_folder;
use crate::grade::{Assessment, SheetAssessment, SheetGrader, Status};
use crate::locate::Scales;
use crate::report::{feedback, location, score_trace, sheet};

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
    /// Show how the answer was found, and how its score came about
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
    if !args.json && std::io::stdout().is_terminal() {
        point_to_example(&sheet)?;
    }
    let traced = sheet.problems().zip(scales);
    for ((name, assessment), scales) in traced.filter(|it| !it.0.1.is_manual()) {
        let problem = sheet.is_by_problem.then_some(name);
        let trace = location::trace(problem, &scales.into_record(), !args.json)
            + &score_trace::render(problem, assessment, !args.json);
        if args.json {
            output::note(&trace);
        } else {
            output::print(&trace)?;
        }
    }
    Ok(exit_code(sheet.status() == Status::Correct))
}

/// Only someone who reads the feedback in a terminal is sure to have this program.
fn point_to_example(sheet: &SheetAssessment) -> anyhow::Result<()> {
    let first_code = |(_, assessment): (&str, &Assessment)| {
        feedback::mistakes(&assessment.for_student())
            .next()
            .map(|it| it.code)
    };
    match sheet.problems().find_map(first_code) {
        Some(code) => output::print(&format!(
            "\nFor an example, run: cnfgrade explain {}\n",
            code.entry().name
        )),
        None => Ok(()),
    }
}
