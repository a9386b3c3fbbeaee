//! The `results.json` of Gradescope and of PrairieLearn.

use serde_json::{Value, json};

use crate::grade::rubric::{Level, total};
use crate::grade::{Assessment, SheetAssessment, Status};
use crate::limits;
use crate::report::{note, unclear};

/// Gradescope has no result without a score, so a held answer says loudly that its 0 is none.
const PLACEHOLDER: &str =
    "NOT GRADED YET: the score of 0 is a placeholder until a teacher has looked.";

const HOW_TO_WRITE: &str = "End your answer with the whole grammar as plain text: the start's line \
    first, spaces between the symbols, and eps for the empty word.";

/// What may be shown while students can still submit: at most hints, since a fix or a model answer
/// could be pasted back.
pub(super) fn without_answers(sheet: &SheetAssessment) -> SheetAssessment {
    let mut shown: SheetAssessment = sheet.clone();
    for (_, assessment) in &mut shown.problems {
        if assessment.level == Level::Full {
            assessment.level = Level::Hints;
        }
    }
    shown
}

/// The problems that an autograder scores. The platform has its own place for the teacher's scores.
fn graded(sheet: &SheetAssessment) -> impl Iterator<Item = &Assessment> {
    sheet
        .problems()
        .map(|(_, it)| it)
        .filter(|it| !it.is_manual())
}

fn test_name<'a>(sheet: &SheetAssessment, assessment: &'a Assessment) -> &'a str {
    match (&assessment.title, assessment.status) {
        (Some(title), _) if sheet.is_by_problem => title,
        (_, Status::Review) => "Held for review",
        _ => "Your grammar",
    }
}

fn summary(assessment: &Assessment) -> String {
    match assessment.status {
        Status::Review => format!("{PLACEHOLDER}\n{}", note::comment(assessment)),
        _ => note::comment(assessment),
    }
}

/// Students see `sheet` at once, and what `published` adds when the teacher publishes the grades.
pub(super) fn gradescope(sheet: &SheetAssessment, published: &SheetAssessment) -> Value {
    let test = |assessment: &Assessment| {
        let mut test: Value = json!({
            "name": test_name(sheet, assessment),
            "status": if assessment.status == Status::Correct { "passed" } else { "failed" },
            "output": feedback(sheet, assessment),
            "output_format": "text",
            "tags": [assessment.status.to_string()],
            "visibility": "visible",
        });
        if let Some(score) = assessment.score {
            (test["score"], test["max_score"]) = (score.into(), assessment.max_score.into());
        }
        test
    };
    let later = |(shown, whole): (&Assessment, &Assessment)| {
        let output: String = feedback(sheet, whole);
        (output != feedback(sheet, shown)).then(|| {
            json!({
                "name": format!("{}: full feedback", test_name(sheet, whole)),
                "status": if whole.status == Status::Correct { "passed" } else { "failed" },
                "output": output,
                "output_format": "text",
                "visibility": "after_published",
            })
        })
    };
    let tests = graded(sheet)
        .map(test)
        .chain(graded(sheet).zip(graded(published)).filter_map(later));
    let line = |(_, it): (&str, &Assessment)| match (sheet.is_by_problem, it.is_manual()) {
        (false, _) => summary(it),
        (true, false) => format!("{}: {}", test_name(sheet, it), summary(it)),
        (true, true) => format!("{}: Your teacher scores this one.", test_name(sheet, it)),
    };
    json!({
        "score": total(graded(sheet).filter_map(Assessment::score)),
        "output": sheet.problems().map(line).collect::<Vec<String>>().join("\n"),
        "output_format": "text",
        "stdout_visibility": "hidden",
        "extra_data": { "status": Status::of_all(graded(sheet).map(Assessment::status)).to_string() },
        "tests": tests.collect::<Vec<Value>>(),
    })
}

/// A held answer may cost no attempt, so it is told only what is unclear.
pub(super) fn prairielearn(sheet: &SheetAssessment) -> Value {
    if graded(sheet).all(|it| it.score.is_none()) {
        let reasons = graded(sheet).map(|it| match sheet.is_by_problem {
            true => format!("{}: {}", test_name(sheet, it), what_is_unclear(it)),
            false => what_is_unclear(it),
        });
        // These may be shown as HTML, and must read well if they are not.
        let reasons: Vec<String> = reasons.map(|reason| reason.replace('<', "‹")).collect();
        return json!({ "gradable": false, "format_errors": reasons, "output": HOW_TO_WRITE });
    }
    let test = |assessment: &Assessment| {
        let (message, output): (String, String) = match assessment.score {
            Some(_) => (note::comment(assessment), feedback(sheet, assessment)),
            None => (
                format!("{PLACEHOLDER}\n{}", what_is_unclear(assessment)),
                HOW_TO_WRITE.to_owned(),
            ),
        };
        json!({
            "name": test_name(sheet, assessment),
            "points": assessment.score.unwrap_or(0.0),
            "max_points": assessment.max_score,
            "message": message,
            "output": output,
        })
    };
    json!({
        "gradable": true,
        "score": total(graded(sheet).filter_map(Assessment::score)) / total(graded(sheet).map(Assessment::max_score)),
        "tests": graded(sheet).map(test).collect::<Vec<Value>>(),
    })
}

fn what_is_unclear(assessment: &Assessment) -> String {
    let text: String = unclear::sentences(assessment).join(" ");
    text[..text.floor_char_boundary(limits::HOSTED_REASON_BYTES)].to_owned()
}

fn feedback(sheet: &SheetAssessment, assessment: &Assessment) -> String {
    let (text, longest): (String, usize) = (
        assessment.feedback(),
        limits::HOSTED_FEEDBACK_BYTES / sheet.problems.len(),
    );
    if text.len() <= longest {
        return text;
    }
    format!(
        "{}\n[The rest is too long to show.]\n",
        &text[..text.floor_char_boundary(longest)]
    )
}
