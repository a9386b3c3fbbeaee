//! The `results.json` of Gradescope and of PrairieLearn.

use serde_json::{Value, json};

use crate::grade::{Assessment, Status};
use crate::report::note;

/// PrairieLearn takes 1 MB of results, and JSON may double the text.
const LONGEST_FEEDBACK: usize = 300_000;

pub(super) fn gradescope(assessment: &Assessment) -> Value {
    // Gradescope has no result without a score, so a held answer says loudly that its 0 is none.
    let summary: String = match assessment.status {
        Status::Review => format!(
            "NOT GRADED YET: the score of 0 is a placeholder until a teacher has looked.\n{}",
            note::comment(assessment)
        ),
        _ => note::comment(assessment),
    };
    let mut test: Value = json!({
        "name": if assessment.status == Status::Review { "Held for review" } else { "Your grammar" },
        "status": if assessment.status == Status::Correct { "passed" } else { "failed" },
        "output": feedback(assessment),
        "output_format": "text",
        "tags": [assessment.status.to_string()],
        "visibility": "visible",
    });
    if let Some(score) = assessment.score {
        (test["score"], test["max_score"]) = (score.into(), assessment.max_score.into());
    }
    json!({
        "score": assessment.score.unwrap_or(0.0),
        "output": summary,
        "output_format": "text",
        "stdout_visibility": "hidden",
        "extra_data": { "status": assessment.status.to_string() },
        "tests": [test],
    })
}

pub(super) fn prairielearn(assessment: &Assessment) -> Value {
    let Some(score) = assessment.score else {
        // These may be shown as HTML, and must read well if they are not.
        let reason: String = note::comment(assessment).replace('<', "‹");
        return json!({ "gradable": false, "format_errors": [reason], "output": feedback(assessment) });
    };
    json!({
        "gradable": true,
        "score": score / assessment.max_score,
        "tests": [{
            "name": "Your grammar",
            "points": score,
            "max_points": assessment.max_score,
            "message": note::comment(assessment),
            "output": feedback(assessment),
        }],
    })
}

fn feedback(assessment: &Assessment) -> String {
    let text: String = assessment.feedback();
    if text.len() <= LONGEST_FEEDBACK {
        return text;
    }
    format!(
        "{}\n[The rest is too long to show.]\n",
        &text[..text.floor_char_boundary(LONGEST_FEEDBACK)]
    )
}
