//! Every limit on input, in one place. `docs/limits.md` lists them for users.

/// Bytes in one handed-in file.
pub(crate) const FILE_BYTES: usize = 100 << 20;
/// Bytes of text in one answer, once its format is taken off.
pub(crate) const TEXT_BYTES: usize = 4 << 20;
/// Bytes that one part of a packed document (a .docx part, a PDF stream) may unpack to.
pub(crate) const UNPACKED_PART_BYTES: usize = 64 << 20;
/// Bytes of memory that reading one file in a child process may take.
pub(crate) const READER_MEMORY_BYTES: u64 = 1 << 30;
/// Processor time for the same. Only a backstop: all work that we can count has its own limit.
pub(crate) const READER_CPU_SECONDS: u64 = 10;
/// Elements and texts in one XML file.
pub(crate) const XML_NODES: usize = 2_000_000;
/// Attributes on one element. The parser compares each with every other.
pub(crate) const XML_ATTRIBUTES: usize = 256;
/// Styles based on one another that are followed, which also ends a cycle.
pub(crate) const STYLE_ANCESTORS: usize = 16;
/// Styles of list in one word processor's file. The items of any other have no number.
pub(crate) const LIST_STYLES: usize = 4_000;
/// Bytes in the pattern of an item's number, likewise.
pub(crate) const LIST_NUMBER_BYTES: usize = 100;
/// Pages in one PDF.
pub(crate) const PDF_PAGES: usize = 2_000;
/// Operators run and glyphs painted in one PDF.
pub(crate) const PDF_STEPS: usize = 2_000_000;
/// Comparisons of what one page draws with its glyphs. Past this the page counts as a picture.
pub(crate) const PDF_COMPARISONS: usize = 20_000_000;
/// Depth of nested groups, elements or folders.
pub(crate) const NESTING: usize = 200;
/// Columns or rows that one cell of a table is taken to span.
pub(crate) const TABLE_SPAN: usize = 64;
/// LaTeX macro expansions in one file.
pub(crate) const MACRO_EXPANSIONS: usize = 200_000;
/// Bytes of Markdown, which may carry its pictures inside it.
pub(crate) const MARKDOWN_BYTES: usize = 32 << 20;
/// Bytes of Typst, whose parser takes stack in proportion.
pub(crate) const TYPST_BYTES: usize = 256 << 10;
/// Bytes in one line of it. The parser measures the line again for each item that starts in it.
pub(crate) const TYPST_LINE_BYTES: usize = 16 << 10;
/// Nodes and characters visited in a Typst file, with its definitions filled in.
pub(crate) const TYPST_STEPS: usize = 4_000_000;
/// Tags and texts in one web page.
pub(crate) const HTML_NODES: usize = 1_000_000;
/// Steps for matching a web page's selectors; a step is about one selector tried on one element.
pub(crate) const SELECTOR_STEPS: usize = 20_000_000;
/// Entries in one archive.
pub(crate) const ARCHIVE_ENTRIES: usize = 200_000;
/// Pieces between `_` in the name of a student or a group, in a Canvas download.
pub(crate) const CANVAS_NAME_PIECES: usize = 32;
/// Bytes that are kept of one value in Gradescope's list of submissions, which an alias can repeat.
pub(crate) const METADATA_VALUE_BYTES: usize = 300;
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
/// Rules at any step of a conversion to Greibach normal form.
pub(crate) const GREIBACH_RULES: usize = 2_000;
/// Symbols on the right side of one rule.
pub(crate) const RULE_LENGTH: usize = 500;
/// Listings in one answer.
pub(crate) const LISTINGS: usize = 1_000;
/// Ways to read one answer. A large one gets fewer, down to two.
pub(crate) const READINGS: usize = 32;
/// Steps for telling by its words whether a listing belongs to the problem.
pub(crate) const KINSHIP_WORK: u64 = 50_000;
/// Length of the words that are compared or parsed.
pub(crate) const WORD_LENGTH: usize = 256;
/// Steps for naming the mistakes of one answer; a step is about one symbol copied or compared.
pub(crate) const DIAGNOSIS_WORK: usize = 4_000_000;
/// Flat rules that an answer's helpers may stand for, for each rule of the answer or of the task.
pub(crate) const UNFOLDINGS_PER_RULE: usize = 16;
/// Steps for comparing one grammar; a step is about one branch of a new node of a word set.
pub(crate) const WORK: u64 = 6_000_000;
/// Steps for proving one direction: so many, and more for each rule of either grammar.
pub(crate) const PROOF_WORK: (u64, u64) = (300_000, 1_000);
/// Steps for trying longer words of one grammar on the other, where no proof is found.
pub(crate) const PROBE_WORK: u64 = 10_000_000;
/// Rule tests that one longer word could take at worst. This shortens the words of a huge grammar.
pub(crate) const PARSE_TESTS: u64 = 1_000_000_000;
/// Items of Earley's algorithm for confirming one longer word.
pub(crate) const EARLEY_ITEMS: u64 = 5_000_000;
/// Rule tests for one grammar under `--engine cyk`: all words of 20 letters over two terminals.
pub(crate) const WORD_BY_WORD_TESTS: u64 = 150_000_000_000;
/// Rules applied in a derivation that is shown. Nullable variables can make the shortest one huge.
pub(crate) const DERIVATION_STEPS: usize = 1_000;
/// Problems in one rubric.
pub(crate) const PROBLEMS: usize = 50;
/// Bytes in a grammar that the teacher types.
pub(crate) const TYPED_BYTES: usize = 256 << 10;
/// Pictures in one Word or OpenDocument file that the desk shows.
pub(crate) const PASTED_PICTURES: usize = 24;
/// Lines of one file that the desk shows.
pub(crate) const DESK_LINES: usize = 4_000;
/// Bytes in the head of one request to the desk. Other local programs' cookies come with it.
pub(crate) const DESK_HEADER_BYTES: usize = 64 << 10;
/// Bytes in its body.
pub(crate) const DESK_BODY_BYTES: usize = 1 << 20;
/// Time for either to arrive.
pub(crate) const DESK_REQUEST_SECONDS: u64 = 30;
/// Connections to one port of the desk at a time.
pub(crate) const DESK_CONNECTIONS: usize = 128;
/// Time for the transcriber, unless the teacher gives another.
pub(crate) const TRANSCRIBER_SECONDS: u64 = 60;
/// Bytes that it may write to standard error.
pub(crate) const TRANSCRIBER_LOG_BYTES: usize = 16 << 20;
