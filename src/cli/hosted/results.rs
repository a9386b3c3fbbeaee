//! The `results.json` of Gradescope and of PrairieLearn.

use serde_json::{Value, json};

use crate::grade::rubric::total;
use crate::grade::{Assessment, SheetAssessment, Status};
use crate::report::note;

/// PrairieLearn takes 1 MB of results, and JSON may double the text.
const LONGEST_FEEDBACK: usize = 300_000;

/// Gradescope has no result without a score, so a held answer says loudly that its 0 is none.
const PLACEHOLDER: &str =
    "NOT GRADED YET: the score of 0 is a placeholder until a teacher has looked.";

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

pub(super) fn gradescope(sheet: &SheetAssessment) -> Value {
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
        "tests": graded(sheet).map(test).collect::<Vec<Value>>(),
    })
}

pub(super) fn prairielearn(sheet: &SheetAssessment) -> Value {
    if graded(sheet).all(|it| it.score.is_none()) {
        // These may be shown as HTML, and must read well if they are not.
        let reasons: Vec<String> = graded(sheet)
            .map(|it| note::comment(it).replace('<', "‹"))
            .collect();
        let output: Vec<String> = graded(sheet).map(|it| feedback(sheet, it)).collect();
        return json!({ "gradable": false, "format_errors": reasons, "output": output.join("\n") });
    }
    let test = |assessment: &Assessment| {
        json!({
            "name": test_name(sheet, assessment),
            "points": assessment.score.unwrap_or(0.0),
            "max_points": assessment.max_score,
            "message": summary(assessment),
            "output": feedback(sheet, assessment),
        })
    };
    json!({
        "gradable": true,
        "score": total(graded(sheet).filter_map(Assessment::score)) / total(graded(sheet).map(Assessment::max_score)),
        "tests": graded(sheet).map(test).collect::<Vec<Value>>(),
    })
}

fn feedback(sheet: &SheetAssessment, assessment: &Assessment) -> String {
    let (text, longest): (String, usize) = (
        assessment.feedback(),
        LONGEST_FEEDBACK / sheet.problems.len(),
    );
    if text.len() <= longest {
        return text;
    }
    format!(
        "{}\n[The rest is too long to show.]\n",
        &text[..text.floor_char_boundary(longest)]
    )
}
