//! An overrides file that the desk writes to while the teacher may be editing it too.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

use super::columns::Column;
use super::disk;
use super::splice::{Cells, splice};
use super::table::{BadRow, Overrides, Ruling};
use crate::class::roster::{Override, Student};
use crate::document::encoding::decode;
use crate::grade::SheetRubric;
use crate::lms::sheet::CsvError;

/// A student's position, and a problem's unless the whole assignment is meant.
type Topic = (usize, Option<usize>);

pub(crate) struct Ledger<'a> {
    path: PathBuf,
    students: Vec<Student<'a>>,
    rubric: &'a SheetRubric,
    /// The file as it was last read or written.
    bytes: Vec<u8>,
    said: BTreeMap<Topic, Override>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}{cause}", .path.display())]
pub(crate) struct LedgerError {
    path: PathBuf,
    cause: Trouble,
}

#[derive(Debug, thiserror::Error)]
enum Trouble {
    #[error(" cannot be read: {0}")]
    Read(io::Error),
    #[error(" cannot be written: {0}")]
    Write(io::Error),
    #[error(": {0}")]
    Table(#[from] CsvError),
    #[error(", {}", .0.iter().map(BadRow::to_string).collect::<Vec<String>>().join("\n"))]
    Rows(Vec<BadRow>),
    #[error(" is not UTF-8, and writing to it might spoil its letters; save it as \"CSV UTF-8\"")]
    CodePage,
    #[error(" was changed just now by another program; try again")]
    Overtaken,
    #[error(
        " would not read back as it was meant; open it in a spreadsheet, and save it as \"CSV UTF-8\""
    )]
    Unfaithful,
}

impl<'a> Ledger<'a> {
    /// It is empty until it is refreshed. The file need not exist, but it must be writable.
    pub fn new(
        path: &Path,
        students: Vec<Student<'a>>,
        rubric: &'a SheetRubric,
    ) -> Result<Self, LedgerError> {
        let ledger = Self {
            path: path.to_owned(),
            students,
            rubric,
            bytes: Vec::new(),
            said: BTreeMap::new(),
        };
        disk::try_writing(path).map_err(|error| ledger.error(Trouble::Write(error)))?;
        Ok(ledger)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// There is no file yet, or not even a header in it.
    pub fn is_blank(&self) -> bool {
        self.bytes.trim_ascii().is_empty()
    }

    /// A spreadsheet has the file open, and saving there would undo what was written since.
    pub fn is_open_elsewhere(&self) -> bool {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        [format!(".~lock.{name}#"), format!("~${name}")]
            .iter()
            .any(|lock| self.path.with_file_name(lock).exists())
    }

    /// Reads the file again, and returns what others have changed in it.
    pub fn refresh(&mut self) -> Result<Vec<Ruling>, LedgerError> {
        let bytes: Vec<u8> = disk::read(&self.path).map_err(|it| self.error(Trouble::Read(it)))?;
        if bytes == self.bytes {
            return Ok(Vec::new());
        }
        let (_, _, rulings) = self.parse(&bytes).map_err(|it| self.error(it))?;
        let now: BTreeMap<Topic, Override> = by_topic(rulings);
        let topics: BTreeSet<&Topic> = now.keys().chain(self.said.keys()).collect();
        let changed = (topics.into_iter()).filter(|&it| now.get(it) != self.said.get(it));
        let changed: Vec<Ruling> = changed
            .map(|topic| Ruling {
                student: topic.0,
                problem: topic.1,
                said: now.get(topic).cloned().unwrap_or_default(),
            })
            .collect();
        (self.bytes, self.said) = (bytes, now);
        Ok(changed)
    }

    /// Puts all the `changes` on the disk, or none. Fails if the file was edited since it was read.
    pub fn write(&mut self, changes: &[Ruling]) -> Result<(), LedgerError> {
        self.try_write(changes).map_err(|it| self.error(it))
    }

    fn try_write(&mut self, changes: &[Ruling]) -> Result<(), Trouble> {
        let (text, table, old): (String, Overrides, Vec<Ruling>) = self.parse(&self.bytes)?;
        let rows: BTreeMap<Topic, usize> = old.iter().map(topic).zip(0..).collect();
        let mut changed: BTreeMap<usize, Cells> = BTreeMap::new();
        let mut added: Vec<Cells> = Vec::new();
        for change in changes {
            match rows.get(&topic(change)) {
                Some(&row) => _ = changed.insert(row, cells(&change.said)),
                None => added.push([self.naming(change), cells(&change.said)].concat()),
            }
        }
        let new: String = splice(&text, &table.sheet, &table.columns, &changed, &added)
            .ok_or(Trouble::Unfaithful)?;
        // Whatever is odd about the teacher's rows, none of them may come to mean something else.
        let meant: BTreeMap<Topic, Override> = by_topic([&old, changes].concat());
        if by_topic(self.parse(new.as_bytes())?.2) != meant {
            return Err(Trouble::Unfaithful);
        }
        if !disk::replace(&self.path, &self.bytes, new.as_bytes()).map_err(Trouble::Write)? {
            return Err(Trouble::Overtaken);
        }
        (self.bytes, self.said) = (new.into_bytes(), meant);
        Ok(())
    }

    /// The text to edit, its table, and a ruling for each row.
    fn parse(&self, bytes: &[u8]) -> Result<(String, Overrides, Vec<Ruling>), Trouble> {
        if bytes.trim_ascii().is_empty() {
            let problem: &str = if self.rubric.has_tables {
                "problem,"
            } else {
                ""
            };
            let header: String =
                format!("\u{FEFF}student,{problem}score,comment,grammar,digest\r\n");
            return self.parse(header.as_bytes());
        }
        let table: Overrides = Overrides::parse(bytes)?;
        let text: String = match str::from_utf8(bytes) {
            _ if table.code_page_guessed() => return Err(Trouble::CodePage),
            Ok(text) if !text.contains('\0') => text.to_owned(),
            _ => format!("\u{FEFF}{}", decode(bytes).or(Err(Trouble::CodePage))?),
        };
        let rulings: Vec<Ruling> =
            (table.rulings(&self.students, self.rubric)).map_err(Trouble::Rows)?;
        Ok((text, table, rulings))
    }

    fn naming(&self, ruling: &Ruling) -> Cells {
        let problem: Option<&str> = ruling.problem.map(|at| &*self.rubric.problems[at].name);
        vec![
            (Column::Student, self.students[ruling.student].key.clone()),
            (Column::Problem, problem.unwrap_or_default().to_owned()),
        ]
    }

    fn error(&self, cause: Trouble) -> LedgerError {
        let path: PathBuf = self.path.clone();
        LedgerError { path, cause }
    }
}

fn topic(ruling: &Ruling) -> Topic {
    (ruling.student, ruling.problem)
}

/// Of two on one topic, the later counts.
fn by_topic(rulings: Vec<Ruling>) -> BTreeMap<Topic, Override> {
    let mut said: BTreeMap<Topic, Override> =
        (rulings.into_iter().map(|it| (topic(&it), it.said))).collect();
    said.retain(|_, said| !said.is_silent());
    said
}

fn cells(said: &Override) -> Cells {
    let digest: &str = if said.is_silent() { "" } else { &said.digest };
    vec![
        (
            Column::Score,
            said.score.map(|it| it.to_string()).unwrap_or_default(),
        ),
        (Column::Comment, said.comment.clone()),
        (Column::Grammar, said.grammar.clone()),
        (Column::Digest, digest.to_owned()),
    ]
}
