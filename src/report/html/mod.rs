//! `report.html`: the whole class on one page that needs no other file.
//!
//! The modules here turn assessments into plain data, and the templates turn that into markup and
//! escape it. The page is the teacher's, so the rubric's feedback level hides nothing from it.

mod answer;
mod excerpt;
mod groups;
mod overview;
mod student;
mod templates;
mod tree;

use minijinja::{Error, Value, context, value::Serde};
use rayon::prelude::*;

use crate::grade::{Assessment, Rubric, Status};
use crate::grammar::Word;
use groups::Groups;
use overview::Overview;
use student::Student;
use templates::Templates;

/// What the report says about one student.
#[derive(Clone, Debug, Default)]
pub(crate) struct Entry<'a> {
    /// The `student` column of the scores and the overrides.
    pub key: &'a str,
    /// Empty if it is not known, as are `file` and `comment`.
    pub name: &'a str,
    pub file: &'a str,
    pub late: bool,
    /// The status that counts. None for a student who is missing.
    pub status: Option<Status>,
    /// The score that counts.
    pub score: Option<f64>,
    /// The score is the teacher's own.
    pub overridden: bool,
    pub comment: &'a str,
    /// Clauses about the files, such as "also handed in: photo.jpg".
    pub remarks: Vec<&'a str>,
    /// The automatic grade. None if nothing was handed in.
    pub assessment: Option<&'a Assessment>,
}

impl Entry<'_> {
    fn label(&self) -> &str {
        if self.name.is_empty() {
            self.key
        } else {
            self.name
        }
    }

    /// Incorrect by the grader, and not made correct by the teacher.
    fn wrong_answer(&self) -> Option<&Assessment> {
        self.assessment.filter(|assessment| {
            assessment.status == Status::Incorrect && self.status == Some(Status::Incorrect)
        })
    }
}

/// What every student's part of the page may refer to.
struct Class<'a> {
    entries: &'a [Entry<'a>],
    groups: Groups,
    has_names: bool,
    /// The word whose tree is drawn for an answer that has the right language.
    sample_word: Option<Word>,
}

/// One student's markup.
struct Parts {
    row: Value,
    review: Option<Value>,
    page: String,
}

/// The page, in the order of `entries`. The same input always gives the same bytes.
pub(crate) fn render(rubric: &Rubric, entries: &[Entry<'_>]) -> Result<String, Error> {
    let ((templates, sample_word), groups) = rayon::join(
        || (Templates::new(), tree::sample_word(&rubric.grammar)),
        || Groups::new(entries),
    );
    let templates: Templates = templates?;
    let class: Class<'_> = Class {
        entries,
        groups,
        has_names: (entries.iter()).any(|entry| entry.label() != entry.key),
        sample_word,
    };
    let students: Vec<Parts> = (0..entries.len())
        .into_par_iter()
        .map(|index| parts(&templates, &class, index))
        .collect::<Result<_, Error>>()?;
    let groups: Vec<Value> = (class.groups.views(entries))
        .map(|group| templates.fragment("group.html", Serde(group).into()))
        .collect::<Result<_, Error>>()?;
    let front: Value = context! {
        class => Serde(Overview::new(rubric, &class)),
        rows => Value::from_iter(students.iter().map(|parts| parts.row.clone())),
        reviews => Value::from_iter(students.iter().filter_map(|parts| parts.review.clone())),
        groups,
    };
    // The students' pages are most of the bytes, so they do not pass through a template again.
    let front: String = templates.render("front.html", front)?;
    let back: String = templates.render("back.html", context! {})?;
    let pages = students.iter().map(|parts| parts.page.as_str());
    let pieces: Vec<&str> = [&*front].into_iter().chain(pages).chain([&*back]).collect();
    Ok(pieces.concat())
}

fn parts(templates: &Templates, class: &Class<'_>, index: usize) -> Result<Parts, Error> {
    let student: Value = Serde(Student::new(class, index)).into();
    let is_held: bool = class.entries[index].status == Some(Status::Review);
    Ok(Parts {
        row: templates.fragment("row.html", student.clone())?,
        review: is_held
            .then(|| templates.fragment("review.html", student.clone()))
            .transpose()?,
        page: templates.render("student.html", student)?,
    })
}

#[cfg(test)]
mod tests;
