//! `cnfgrade init`

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, bail};

use super::output;
use crate::report::text::printable;

macro_rules! example {
    ($name:literal) => {
        (
            concat!("submissions/", $name),
            include_str!(concat!("../../submissions-example/", $name)),
        )
    };
}

const FILES: [(&str, &str); 7] = [
    ("rubric.toml", include_str!("../../rubrics/problem10.toml")),
    example!("right-textbook.txt"),
    example!("right-worked.md"),
    example!("wrong-dropped-empty-word.txt"),
    example!("wrong-not-split.txt"),
    example!("wrong-reversed-helper.txt"),
    example!("review-lost-arrow.txt"),
];

/// Write a commented rubric and a small made-up class to try
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cnfgrade init homework3")]
pub(super) struct Args {
    /// Where to write them; nothing in it is overwritten
    #[arg(default_value = ".")]
    dir: PathBuf,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let path = |name: &str| {
        if args.dir == Path::new(".") {
            PathBuf::from(name)
        } else {
            args.dir.join(name)
        }
    };
    let (rubric, class): (PathBuf, PathBuf) = (path("rubric.toml"), path("submissions"));
    // Made-up answers must not be mixed in with a real class either.
    if let Some(taken) = [&rubric, &class]
        .into_iter()
        .find(|path| path.symlink_metadata().is_ok())
    {
        bail!(
            "{} exists already; name a new folder, as in `cnfgrade init demo`",
            taken.display()
        );
    }
    fs::create_dir_all(&class).with_context(|| format!("cannot create {}", class.display()))?;
    for (name, text) in FILES {
        let written =
            File::create_new(path(name)).and_then(|mut file| file.write_all(text.as_bytes()));
        written.with_context(|| format!("cannot write {}", path(name).display()))?;
    }
    let [rubric, class] =
        [rubric, class].map(|path| printable(&path.to_string_lossy()).into_owned());
    let [rubric_argument, class_argument] = [&rubric, &class].map(|path| {
        if path.contains(' ') {
            format!("\"{path}\"")
        } else {
            path.clone()
        }
    });
    output::print(&format!(
        "Wrote {rubric} and {} made-up answers in {class}. Grade them with:\n\n  cnfgrade grade {rubric_argument} {class_argument}\n",
        FILES.len() - 1
    ))?;
    Ok(ExitCode::SUCCESS)
}
