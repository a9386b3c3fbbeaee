//! Grades conversions of a context-free grammar to Chomsky normal form.
//!
//! Parse a [`Rubric`], build a [`Grader`] from it, and hand that the bytes of each answer:
//!
//! ```
//! use cnfgrade::{Grader, Rubric, Status};
//!
//! let rubric: Rubric = "grammar = 'S -> a S b | a b'".parse()?;
//! let grader = Grader::new(rubric)?;
//!
//! let right = grader.assess("answer.txt", b"S -> AX | AB, X -> SB, A -> a, B -> b");
//! assert_eq!((right.status(), right.score()), (Status::Correct, Some(10.0)));
//!
//! let wrong = grader.assess("answer.txt", b"S -> AX | AB, X -> BS, A -> a, B -> b");
//! assert_eq!(wrong.status(), Status::Incorrect);
//! assert!(wrong.feedback().contains("+X -> S B"));
//! # Ok::<(), cnfgrade::RubricError>(())
//! ```
//!
//! For an assignment of several problems, a [`SheetRubric`] and a [`SheetGrader`] do the same:
//!
//! ```
//! use cnfgrade::{SheetGrader, Status};
//!
//! let grader = SheetGrader::new("
//!     [[problem]]
//!     label = '1'
//!     grammar = 'S -> a S | b'
//!     [[problem]]
//!     label = '2'
//!     manual = true
//! ".parse()?)?;
//!
//! let sheet = grader.assess("hw.txt", b"Problem 1\nS -> AS | b\nA -> a\nProblem 2\nBy induction.");
//! let results: Vec<_> = sheet.problems().map(|(label, it)| (label, it.score())).collect();
//! assert_eq!(results, [("1", Some(10.0)), ("2", None)]);
//! assert_eq!((sheet.status(), sheet.score()), (Status::Review, None));
//! # Ok::<(), cnfgrade::RubricError>(())
//! ```

mod class;
mod cli;
mod desk;
mod document;
mod doubt;
mod grade;
mod grammar;
mod language;
mod limits;
mod lineage;
mod lms;
mod locate;
mod notation;
mod report;
mod spreadsheet;
#[cfg(test)]
mod testing;

pub use cli::run;
pub use grade::{
    Assessment, Grader, Rubric, RubricError, SheetAssessment, SheetGrader, SheetRubric, Status,
};
pub use grammar::Grammar;
pub use notation::GrammarError;
