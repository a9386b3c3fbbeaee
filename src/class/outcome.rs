//! One student's result: the automatic grade, with the teacher's word on top.

use std::fmt;

use super::roster::{Override, Student};
use crate::grade::rubric::{SheetProblem, total};
use crate::grade::{Assessment, SheetRubric, Status};

/// The `status` column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Graded(Status),
    /// In the gradebook, with nothing handed in.
    Missing,
}

impl fmt::Display for Standing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Graded(status) => status.fmt(formatter),
            Self::Missing => formatter.pad("missing"),
        }
    }
}

/// The grade of one problem, or of all together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Marking {
    /// The score that counts.
    pub score: Option<f64>,
    pub standing: Standing,
    pub automatic_score: Option<f64>,
    pub automatic_standing: Standing,
    pub max_score: f64,
}

impl Marking {
    /// The teacher's score settles a review. A right answer stays right when points come off.
    fn overridden(self, teacher: Option<f64>) -> Self {
        let Some(score) = teacher else {
            return self;
        };
        let is_right: bool =
            self.standing == Standing::Graded(Status::Correct) || score >= self.max_score;
        Self {
            score: teacher,
            standing: Standing::Graded(if is_right {
                Status::Correct
            } else {
                Status::Incorrect
            }),
            ..self
        }
    }

    pub fn needs_review(self) -> bool {
        self.standing == Standing::Graded(Status::Review)
    }
}

impl Standing {
    /// None for a student who is missing.
    pub fn status(self) -> Option<Status> {
        match self {
            Self::Graded(status) => Some(status),
            Self::Missing => None,
        }
    }

    /// Once some problem has a grade, one that has none waits for it.
    fn of_all(all: impl Iterator<Item = Self> + Clone) -> Self {
        if all.clone().all(|it| it == Self::Missing) {
            return Self::Missing;
        }
        Self::Graded(Status::of_all(
            all.map(|it| it.status().unwrap_or(Status::Review)),
        ))
    }
}

/// One student's result on one problem.
#[derive(Debug)]
pub(crate) struct ProblemOutcome {
    /// The path of the graded file among the submissions, or nothing.
    pub file: String,
    /// The automatic grade. `None` for a missing student.
    pub assessment: Option<Assessment>,
    pub teacher: Override,
    pub max_score: f64,
}

impl ProblemOutcome {
    pub fn marking(&self) -> Marking {
        let assessment: Option<&Assessment> = self.assessment.as_ref();
        let score: Option<f64> = assessment.and_then(Assessment::score);
        let standing: Standing =
            assessment.map_or(Standing::Missing, |it| Standing::Graded(it.status()));
        let automatic = Marking {
            score,
            standing,
            automatic_score: score,
            automatic_standing: standing,
            max_score: self.max_score,
        };
        automatic.overridden(self.teacher.score)
    }
}

/// All that the output files say about one student.
#[derive(Debug)]
pub(crate) struct Outcome<'a> {
    /// Key, name, the submission's late flag and attempt, and the teacher's overrides.
    pub student: Student<'a>,
    pub rubric: &'a SheetRubric,
    /// The path of the first graded file among the submissions, or nothing.
    pub file: String,
    /// One for each of the rubric's.
    pub problems: Vec<ProblemOutcome>,
    /// Clauses about the files, such as "also handed in: photo.jpg".
    pub remarks: Vec<String>,
}

impl<'a> Outcome<'a> {
    /// As it is before anything is graded.
    pub fn new(student: Student<'a>, rubric: &'a SheetRubric) -> Self {
        let ungraded = |(at, problem): (usize, &SheetProblem)| {
            let teacher: Option<&Override> = match rubric.has_tables {
                true => student.teacher_on_problems.get(&at),
                false => student.teacher.as_ref(),
            };
            ProblemOutcome {
                file: String::new(),
                assessment: None,
                teacher: teacher.cloned().unwrap_or_default(),
                max_score: problem.points,
            }
        };
        Self {
            problems: rubric.problems.iter().enumerate().map(ungraded).collect(),
            student,
            rubric,
            file: String::new(),
            remarks: Vec::new(),
        }
    }

    /// The one problem of a rubric that has no `[[problem]]` tables.
    pub fn only(&self) -> Option<&ProblemOutcome> {
        self.problems.first().filter(|_| !self.rubric.has_tables)
    }

    pub fn by_problem(&self) -> impl Iterator<Item = (&SheetProblem, &ProblemOutcome)> {
        self.rubric.problems.iter().zip(&self.problems)
    }

    /// For the whole assignment.
    pub fn teacher_score(&self) -> Option<f64> {
        self.student.teacher.as_ref()?.score
    }

    /// On the whole assignment. Empty if there is none.
    pub fn teacher_comment(&self) -> &str {
        self.student
            .teacher
            .as_ref()
            .map_or("", |teacher| &teacher.comment)
    }

    /// How many of its scores are the teacher's own.
    pub fn overrides(&self) -> usize {
        let all = self
            .student
            .teacher
            .iter()
            .chain(self.student.teacher_on_problems.values());
        all.filter(|it| it.score.is_some()).count()
    }

    /// The problems together. There is no total while any of them has no score.
    pub fn marking(&self) -> Marking {
        let all = self.problems.iter().map(ProblemOutcome::marking);
        let sum = |score: fn(Marking) -> Option<f64>| match self.only() {
            Some(only) => score(only.marking()),
            None => all
                .clone()
                .map(score)
                .collect::<Option<Vec<f64>>>()
                .map(total),
        };
        let together = Marking {
            score: sum(|it| it.score),
            standing: Standing::of_all(all.clone().map(|it| it.standing)),
            automatic_score: sum(|it| it.automatic_score),
            automatic_standing: Standing::of_all(all.clone().map(|it| it.automatic_standing)),
            max_score: self.rubric.points(),
        };
        together.overridden(self.teacher_score())
    }

    /// The score that counts.
    pub fn score(&self) -> Option<f64> {
        self.marking().score
    }

    pub fn standing(&self) -> Standing {
        self.marking().standing
    }

    pub fn needs_review(&self) -> bool {
        self.marking().needs_review()
    }
}
