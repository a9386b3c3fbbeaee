//! Every limit on input, in one place. `docs/limits.md` lists them for users.

/// Bytes in one handed-in file.
pub(crate) const FILE_BYTES: usize = 100 << 20;
/// Bytes of text in one answer, once its format is taken off.
pub(crate) const TEXT_BYTES: usize = 4 << 20;
/// Bytes that one part of a packed document (a .docx part, a PDF stream) may unpack to.
pub(crate) const UNPACKED_PART_BYTES: usize = 64 << 20;
/// Depth of nested groups, elements or folders.
pub(crate) const NESTING: usize = 200;
/// Columns or rows that one cell of a table is taken to span.
pub(crate) const TABLE_SPAN: usize = 64;
/// LaTeX macro expansions in one file.
pub(crate) const MACRO_EXPANSIONS: usize = 200_000;
/// Bytes of Markdown, which may carry its pictures inside it.
pub(crate) const MARKDOWN_BYTES: usize = 32 << 20;
/// Entries in one archive.
pub(crate) const ARCHIVE_ENTRIES: usize = 200_000;
/// Files that one student may hand in.
pub(crate) const FILES_PER_STUDENT: usize = 500;
/// Bytes that one student's files may unpack to, together.
pub(crate) const STUDENT_BYTES: usize = 300 << 20;
/// Lines of text in one answer.
pub(crate) const LINES: usize = 100_000;
/// Bytes in all the lines of one answer that look like rules.
pub(crate) const RULE_TEXT_BYTES: usize = 1 << 20;
/// Rules in one file.
pub(crate) const RULES: usize = 20_000;
/// Symbols on the right side of one rule.
pub(crate) const RULE_LENGTH: usize = 500;
/// Listings in one answer.
pub(crate) const LISTINGS: usize = 1_000;
/// Ways to read one answer. A large one gets fewer, down to two.
pub(crate) const READINGS: usize = 32;
/// Length of the words that are compared or parsed.
pub(crate) const WORD_LENGTH: usize = 256;
/// Steps for comparing one grammar; a step is about one branch of a new node of a word set.
pub(crate) const WORK: u64 = 6_000_000;
