//! `cnfgrade explain`

use std::process::ExitCode;

use anyhow::bail;

use super::output;
use crate::grade::code::{Code, CodeEntry};
use crate::report::explanation;

/// Explain a finding, with a wrong and a right example
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade explain unit-rule
  cnfgrade explain              list every code")]
pub(super) struct Args {
    /// The code in a finding's brackets
    code: Option<String>,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    output::print(&match &args.code {
        Some(code) => explanation::render(entry(code)?),
        None => explanation::list(),
    })?;
    Ok(ExitCode::SUCCESS)
}

fn entry(code: &str) -> anyhow::Result<&'static CodeEntry> {
    let wanted: String = code
        .trim_matches(['[', ']'])
        .to_lowercase()
        .replace('_', "-");
    let nearest: &CodeEntry = Code::nearest(&wanted).entry();
    if nearest.name != wanted {
        bail!(
            "there is no finding `{code}`; did you mean `{}`? `cnfgrade explain` lists them all",
            nearest.name
        );
    }
    Ok(nearest)
}
