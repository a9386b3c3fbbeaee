//! How a score adds up, in words and numbers.

use super::text::{counted, points};
use crate::grade::score::{Basis, Ceiling, Credit, Part, Subject};

/// A name, a sum and a reason for each line of the bill.
pub(crate) fn rows(credit: &Credit, max_score: f64) -> Vec<[String; 3]> {
    let mut rows: Vec<[String; 3]> = credit.parts.iter().map(part_row).collect();
    if let Some((ceiling, share)) = credit.ceiling {
        let reason: String = match ceiling {
            Ceiling::NoWork => "for a grammar that does none of the work".to_owned(),
            Ceiling::LittleWork(done) => {
                format!("for a grammar with {} of the work done", percent(done))
            }
            Ceiling::Steps(done, all) => {
                format!("for a conversion with {done} of its {all} steps done")
            }
            Ceiling::NotRight => "for an answer that is not right".to_owned(),
        };
        rows.push([
            "ceiling".to_owned(),
            format!("at most {}", percent(share)),
            reason,
        ]);
    }
    rows.push([
        "total".to_owned(),
        format!("{} of {}", points(credit.total), points(max_score)),
        String::new(),
    ]);
    rows
}

fn part_row(part: &Part) -> [String; 3] {
    let name: &str = match part.subject {
        Subject::Form => "form",
        Subject::Language => "language",
        Subject::Grammar => "grammar",
        Subject::Step(goal) => goal.name(),
    };
    let share: String = match part.basis {
        Basis::Edits(edits, size) => format!("{}/{size}", size.saturating_sub(edits)),
        _ => percent(part.share),
    };
    let reason: String = match part.basis {
        Basis::Right => "right".to_owned(),
        Basis::Wrong if part.subject == Subject::Grammar => "all or nothing".to_owned(),
        Basis::Wrong => "no fix was found".to_owned(),
        Basis::Edits(edits, size) => {
            format!("{} from right, in a task of {size}", counted(edits, "edit"))
        }
        Basis::Overlap(length) => format!("the share of words in common, up to length {length}"),
        Basis::Shown(line) => format!("done on line {line}"),
        Basis::NotShown => "no listing does this and keeps the language".to_owned(),
    };
    let earned: String = points(crate::grade::score::rounded_down(part.worth * part.share));
    [
        name.to_owned(),
        format!("{} x {share} = {earned}", points(part.worth)),
        reason,
    ]
}

/// Rounded down, so that nearly all is never shown as all.
fn percent(share: f64) -> String {
    format!("{}%", (share * 1000.0 + 1e-6).floor() / 10.0)
}
