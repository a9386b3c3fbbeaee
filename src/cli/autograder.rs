//! `cnfgrade autograder`

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, bail};
use tempfile::NamedTempFile;

use super::{input, output};
use crate::grade::rubric::{Level, total};
use crate::grade::{Rubric, Settings, SheetGrader, SheetRubric};
use crate::lms::bundle::{self, BundleFile, PRAIRIELEARN_SCRIPT, Platform, QUESTION_PAGE};
use crate::report::text::{points, printable};

/// Build a Gradescope zip or a PrairieLearn question that grades with this rubric
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cnfgrade autograder rubric.toml --platform gradescope --out autograder.zip
  cnfgrade autograder rubric.toml --platform prairielearn --out questions/cnf")]
pub(super) struct Args {
    /// The exercise, a TOML file
    rubric: PathBuf,
    /// Where it will run
    #[arg(long, value_enum)]
    platform: Platform,
    /// The zip to write, or the question's folder
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// A static x86-64 Linux build of cnfgrade to pack [default: this program]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// Show fixes and model answers while students can still submit, as for practice
    #[arg(long)]
    reveal: bool,
}

pub(super) fn run(args: &Args) -> anyhow::Result<ExitCode> {
    let text: Vec<u8> = input::read_bytes(&args.rubric)?;
    // Built only so that a bad rubric fails here, and not in front of a student.
    let grader: SheetGrader = input::grader(
        &args.rubric,
        input::parse_rubric(&args.rubric, &text)?,
        Settings::default(),
    )?;
    let files: Vec<BundleFile> = bundle::grader_files(
        args.platform,
        static_program(args.binary.as_deref())?,
        text.clone(),
        args.reveal,
    );
    let next_steps: String = match args.platform {
        Platform::Gradescope => write_zip(&args.out, &files, grader.rubric())?,
        Platform::Prairielearn => write_question(&args.out, &files, grader.rubric(), &text)?,
    };
    output::print(&format!(
        "Wrote {}.\n{}\n{next_steps}\n",
        printable(&args.out.to_string_lossy()),
        what_students_see(args, grader.rubric())
    ))?;
    Ok(ExitCode::SUCCESS)
}

fn what_students_see(args: &Args, rubric: &SheetRubric) -> &'static str {
    match (args.reveal, args.platform) {
        _ if rubric.graded().all(|it| it.feedback != Level::Full) => {
            "Students see no fix or model answer, as the rubric's `feedback` says."
        }
        (true, _) => {
            "Students see fixes and model answers at once, and can paste them back for full marks."
        }
        (false, Platform::Gradescope) => {
            "Students see hints; fixes and model answers appear when you publish the grades."
        }
        (false, Platform::Prairielearn) => {
            "Students see hints, but no fix or model answer; build it again with --reveal to show those."
        }
    }
}

fn static_program(given: Option<&Path>) -> anyhow::Result<Vec<u8>> {
    let path: PathBuf = given
        .map_or_else(std::env::current_exe, |path| Ok(path.to_owned()))
        .context("cannot find this program; name it with --binary")?;
    let program: Vec<u8> =
        fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
    if let Some(why) = bundle::unfitness(&program) {
        bail!(
            "an autograder needs a static x86-64 Linux build of cnfgrade, and {} {why}\n\
             Build cnfgrade on x86-64 Linux with glibc's static libraries installed, or for the target\n\
             x86_64-unknown-linux-musl, and name that file with --binary.",
            path.display()
        );
    }
    Ok(program)
}

fn write_zip(path: &Path, files: &[BundleFile], rubric: &SheetRubric) -> anyhow::Result<String> {
    refuse_unless_ours(path, path)?;
    replace(path, &bundle::gradescope_zip(files)?, false)?;
    Ok(format!(
        "Upload it as the autograder of a Gradescope programming assignment with {} autograder points.",
        points(total(rubric.graded().map(|it| it.points)))
    ))
}

fn write_question(
    folder: &Path,
    files: &[BundleFile],
    rubric: &SheetRubric,
    rubric_text: &[u8],
) -> anyhow::Result<String> {
    files.iter().try_for_each(|file| {
        refuse_unless_ours(&folder.join(file.path), &folder.join(PRAIRIELEARN_SCRIPT))
    })?;
    let had_info: bool = folder.join("info.json").exists();
    let page: PathBuf = folder.join(QUESTION_PAGE);
    let is_outdated = |shown: String| {
        let is_lacking =
            |it: &Rubric| it.form.is_conversion() && !shown.contains(&bundle::shown_grammar(it));
        rubric.graded().any(is_lacking)
    };
    if page.is_file() && fs::read_to_string(&page).is_ok_and(is_outdated) {
        output::warning(&format!(
            "{} was left as it is, and may show another grammar than the one \
             that is now graded; edit it, or delete it and run this again",
            page.display()
        ));
    }
    let uuid: String = question_uuid(folder, rubric_text)
        .with_context(|| format!("cannot write {}", folder.display()))?;
    let question: [BundleFile; 2] = bundle::question_files(rubric, &uuid);
    for file in files.iter().chain(
        question
            .iter()
            .filter(|file| folder.join(file.path).symlink_metadata().is_err()),
    ) {
        replace(&folder.join(file.path), &file.bytes, file.executable)?;
    }
    Ok(if had_info {
        format!(
            "Its info.json was left as it is. It needs these settings:\n{:#}",
            bundle::grading_options()
        )
    } else {
        "Put the folder among your PrairieLearn course's questions, and read its question.html."
            .to_owned()
    })
}

/// The same whenever this rubric is built into this folder, and never that of a question beside it,
/// which may have been built here and then renamed.
fn question_uuid(folder: &Path, rubric_text: &[u8]) -> io::Result<String> {
    fs::create_dir_all(folder)?;
    let folder: PathBuf = folder.canonicalize()?;
    let neighbours = folder.parent().and_then(|parent| fs::read_dir(parent).ok());
    let infos: Vec<String> = (neighbours.into_iter().flatten().flatten())
        .map(|question| question.path().join("info.json"))
        .filter(|info| info.is_file())
        .filter_map(|info| fs::read_to_string(info).ok())
        .collect();
    let identity: Vec<u8> = [folder.as_os_str().as_encoded_bytes(), b"\n", rubric_text].concat();
    Ok(bundle::fresh_uuid(&identity, &infos))
}

/// `path` is ours to replace if it is not there, or if `witness` carries our mark.
fn refuse_unless_ours(path: &Path, witness: &Path) -> anyhow::Result<()> {
    let is_marked =
        || witness.is_file() && fs::read(witness).is_ok_and(|bytes| bundle::is_ours(&bytes));
    if path.symlink_metadata().is_ok() && !is_marked() {
        bail!(
            "{} exists and is not an autograder that cnfgrade wrote; choose another --out",
            path.display()
        );
    }
    Ok(())
}

/// All at once, so that a failure leaves what was there.
fn replace(path: &Path, bytes: &[u8], executable: bool) -> anyhow::Result<()> {
    let write = || -> io::Result<()> {
        let folder: &Path = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut builder: tempfile::Builder<'_, '_> = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(
            if executable { 0o755 } else { 0o644 },
        ));
        let mut file: NamedTempFile = builder.tempfile_in(folder)?;
        file.write_all(bytes)?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
