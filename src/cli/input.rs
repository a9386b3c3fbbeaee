//! What the commands share: reading rubrics and grammars, and the flags that tune a comparison.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context as _, anyhow};

use super::output;
use crate::document;
use crate::document::Document;
use crate::document::Unread;
use crate::document::encoding;
use crate::document::encoding::Decoded;
use crate::document::isolate::ReaderPool;
use crate::doubt::Doubt;
use crate::grade::{Rubric, RubricError, Settings, SheetGrader, SheetRubric};
use crate::grammar::Grammar;
use crate::grammar::form::Form;
use crate::language::verdict::Engine;
use crate::limits;
use crate::locate::grammar_file::{self, GrammarFile};
use crate::notation::InputError;
use crate::report::{caution, hold};

#[derive(Default, clap::Args)]
pub(super) struct DepthArgs {
    /// Compare every word up to this length, and no longer ones [default: the rubric's]
    #[arg(long, value_name = "N", value_parser = clap::builder::RangedU64ValueParser::<usize>::new().range(1..=limits::WORD_LENGTH as u64))]
    pub max_len: Option<usize>,
    /// How words are compared; both give the same answers
    #[arg(long, value_enum, default_value_t)]
    pub engine: Engine,
}

#[derive(clap::Args)]
pub(super) struct ProblemArg {
    /// Of a rubric with several problems, take the one with this label
    #[arg(long, value_name = "LABEL")]
    problem: Option<String>,
}

/// The bytes of a file, or of standard input for `-`. Past the size limit, one byte too many.
pub(super) fn read_bytes(path: &Path) -> anyhow::Result<Vec<u8>> {
    let mut bytes: Vec<u8> = Vec::new();
    let opened: std::io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(std::io::stdin()))
    } else {
        File::open(path).map(|file| Box::new(file) as Box<dyn Read>)
    };
    opened
        .and_then(|reader| {
            reader
                .take(limits::FILE_BYTES as u64 + 1)
                .read_to_end(&mut bytes)
        })
        .with_context(|| format!("cannot read {}", path.display()))?;
    Ok(bytes)
}

/// Every problem on a line of its own, as `file:line: cause`.
fn in_file(path: &Path, problems: &[InputError]) -> anyhow::Error {
    let line = |problem: &InputError| match problem.line {
        Some(line) => format!("{}, line {line}: {}", path.display(), problem.cause),
        None => format!("{}: {}", path.display(), problem.cause),
    };
    anyhow!(
        problems
            .iter()
            .map(line)
            .collect::<Vec<String>>()
            .join("\n")
    )
}

/// Says on standard error what the teacher should know about its grammar.
pub(super) fn parse_rubric(path: &Path, bytes: &[u8]) -> anyhow::Result<SheetRubric> {
    if bytes.len() > limits::TEXT_BYTES {
        anyhow::bail!(
            "{}: the rubric passes the limit of {} MiB",
            path.display(),
            limits::TEXT_BYTES >> 20
        );
    }
    let Decoded {
        text,
        unsure_encoding,
        ..
    } = encoding::decode_with_notes(bytes).with_context(|| path.display().to_string())?;
    if let Some(name) = unsure_encoding {
        let doubt: String = hold::unread(&Unread::Encoding(name.to_owned()));
        anyhow::bail!("{}: {doubt}; save it as UTF-8", path.display());
    }
    let sheet: SheetRubric = text
        .parse()
        .map_err(|RubricError(problems)| in_file(path, &problems))?;
    for (problem, rubric) in sheet
        .problems
        .iter()
        .filter_map(|it| Some((it, it.rubric.as_ref()?)))
    {
        if rubric.terminals_inferred {
            output::note(&sheet.about(problem, &format!(
                "the rubric lists no `terminals`; these symbols have no rule and were taken as terminals: {}",
                rubric.grammar.terminal_list()
            )));
        }
        warn(
            path,
            rubric
                .suspects
                .iter()
                .map(|it| sheet.about(problem, &caution::clause(it))),
        );
    }
    Ok(sheet)
}

fn warn(path: &Path, clauses: impl Iterator<Item = String>) {
    clauses.for_each(|clause| output::warning(&format!("{}: {clause}", path.display())));
}

/// Builds the grader, and says on standard error if its words are too short to be trusted.
pub(super) fn grader(
    path: &Path,
    rubric: SheetRubric,
    settings: Settings,
) -> anyhow::Result<SheetGrader> {
    let grader =
        SheetGrader::with_settings(rubric, settings).map_err(|error| in_file(path, &error.0))?;
    let cautions = grader
        .problems()
        .filter_map(|(problem, own)| Some((problem, own?.length_caution()?)));
    cautions
        .for_each(|(problem, caution)| output::warning(&grader.rubric().about(problem, &caution)));
    Ok(grader)
}

pub(super) fn load_grader(path: &Path, depth: &DepthArgs) -> anyhow::Result<SheetGrader> {
    let settings: Settings = Settings {
        engine: depth.engine,
        max_len: depth.max_len,
        isolation: std::env::current_exe().ok(),
    };
    grader(path, parse_rubric(path, &read_bytes(path)?)?, settings)
}

/// A rubric or a grammar file, before it is known which terminals to expect.
pub(super) enum InputFile<'a> {
    Rubric(Box<Rubric>),
    /// One with several problems, of which none was picked.
    Sheet(&'a Path, SheetRubric),
    File(&'a Path, Vec<u8>),
}

impl<'a> InputFile<'a> {
    /// Of a sheet, only `problem` is taken if that is given.
    pub fn open(path: &'a Path, ProblemArg { problem }: &ProblemArg) -> anyhow::Result<Self> {
        let bytes: Vec<u8> = read_bytes(path)?;
        let sets_grammar = |line: &str| {
            line.split_once('=').is_some_and(|(key, value)| {
                key.trim() == "grammar"
                    && value.trim_start().starts_with(['\'', '"', '‘', '’', '“'])
            })
        };
        let is_rubric: bool = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
            || (bytes.len() <= limits::TEXT_BYTES
                && encoding::decode(&bytes).is_ok_and(|text| text.lines().any(sets_grammar)));
        if !is_rubric {
            return Ok(Self::File(path, bytes));
        }
        let mut sheet: SheetRubric = parse_rubric(path, &bytes)?;
        let position: usize = match problem {
            _ if !sheet.has_tables => 0,
            None => return Ok(Self::Sheet(path, sheet)),
            Some(name) => sheet.position(name).with_context(|| {
                format!(
                    "{} has no problem \"{name}\", only {}",
                    path.display(),
                    sheet.names().join(", ")
                )
            })?,
        };
        let rubric: Option<Rubric> = sheet.problems.swap_remove(position).rubric;
        let rubric: Rubric = rubric.with_context(|| {
            format!(
                "{}: that problem is `manual`, and has no grammar",
                path.display()
            )
        })?;
        Ok(Self::Rubric(Box::new(rubric)))
    }

    pub fn rubric(&self) -> Option<&Rubric> {
        match self {
            Self::Rubric(rubric) => Some(rubric),
            Self::Sheet(..) | Self::File(..) => None,
        }
    }

    /// A rubric that asks for no normal form converts to the standard one.
    pub fn form(&self) -> Form {
        self.rubric()
            .map(|rubric| rubric.form)
            .filter(|form| form.is_conversion())
            .unwrap_or_default()
    }

    /// A file is read as an answer to `task`, if there is one.
    pub fn grammar(&self, task: Option<&Grammar>) -> anyhow::Result<Grammar> {
        let (path, bytes): (&Path, &[u8]) = match self {
            Self::Rubric(rubric) => return Ok(rubric.grammar.clone()),
            Self::Sheet(path, sheet) => anyhow::bail!(
                "{} is a sheet; pick one of its problems with --problem: {}",
                path.display(),
                sheet.names().join(", ")
            ),
            Self::File(path, bytes) => (path, bytes),
        };
        let name: String = path.display().to_string();
        let terminals: &[String] = &task.map_or_else(
            || grammar_file::marks_used_as_terminals(bytes),
            |task| task.terminals.clone(),
        );
        let document: Document = match std::env::current_exe() {
            Ok(program) => ReaderPool::new(program).extract(&name, bytes, terminals),
            Err(_) => document::extract(&name, bytes, terminals),
        }
        .with_context(|| name.clone())?;
        let as_error = |doubt: &Doubt| InputError {
            line: doubt.line,
            cause: hold::cause(&doubt.cause),
        };
        let file: GrammarFile = grammar_file::read(document, task).map_err(|doubts| {
            in_file(
                path,
                &doubts.iter().map(as_error).collect::<Vec<InputError>>(),
            )
        })?;
        let doubts = file
            .doubts
            .iter()
            .map(|doubt| format!("Take care: {}.", hold::doubt(doubt)));
        let is_unusual =
            |name: &String| name.starts_with(char::is_uppercase) || name.chars().nth(1).is_some();
        let inferred =
            (task.is_none() && file.grammar.terminals.iter().any(is_unusual)).then(|| {
                format!(
                    "These symbols have no rule and were taken as terminals: {}",
                    file.grammar.terminal_list()
                )
            });
        for remark in file.assumptions.into_iter().chain(doubts).chain(inferred) {
            output::note(&format!("{name}: {remark}"));
        }
        warn(path, file.suspects.iter().map(caution::clause));
        Ok(file.grammar)
    }
}
