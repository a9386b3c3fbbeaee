//! How a score adds up, in words and numbers.

use super::text::{counted, points};
use crate::grade::assessment::Checks;
use crate::grade::finding::{Finding, Ground};
use crate::grade::working::{Showing, StepCredit};

/// A name, a sum and a reason for each line of the bill. Empty where there is nothing to add up.
pub(crate) fn rows(checks: &Checks, max_score: f64) -> Vec<[String; 3]> {
    let Some(credit) = &checks.credit else {
        return Vec::new();
    };
    let mut rows: Vec<[String; 3]> = checks.findings.iter().filter_map(deduction).collect();
    rows.extend(credit.steps.iter().map(step));
    let costs = checks.findings.iter().filter_map(|it| it.cost);
    let rounding: f64 = costs.map(|it| it.rounded_off).sum();
    if rounding.abs() > 1e-9 {
        rows.push([
            "rounding".to_owned(),
            signed(rounding),
            "as the rubric sets".to_owned(),
        ]);
    }
    if !rows.is_empty() {
        let total = format!("{} of {}", points(credit.total), points(max_score));
        rows.push(["total".to_owned(), total, String::new()]);
    }
    rows
}

/// The rows as lines, with their columns aligned.
pub(super) fn table(rows: &[[String; 3]]) -> impl Iterator<Item = String> {
    let [names, sums] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].len()).max().unwrap_or(0));
    (rows.iter()).map(move |[name, sum, reason]| format!("{name:names$}   {sum:sums$}   {reason}"))
}

/// The points of a step are taken on its own line, so they are left out here.
fn deduction(finding: &Finding) -> Option<[String; 3]> {
    let name = finding.code.entry().name.to_owned();
    let Some(cost) = finding.cost else {
        let reason = "not charged on top of the others".to_owned();
        return finding.is_mistake().then(|| [name, "0".to_owned(), reason]);
    };
    (cost.ground != Ground::Steps).then_some(())?;
    let mut reason: String = reason(cost.ground);
    if cost.is_capped {
        reason += ", as far as there are points to lose";
    }
    let whole = cost.points + cost.rounded_off;
    if cost.for_steps >= whole - 1e-9 {
        reason += "; it is charged under the steps";
    } else if cost.for_steps > 0.0 {
        reason += &format!("; {} more for it under the steps", points(cost.for_steps));
    }
    let taken: String = signed(-(whole - cost.for_steps).max(0.0));
    Some([name, taken, reason])
}

fn reason(ground: Ground) -> String {
    match ground {
        Ground::Slips(1) => "a slip".to_owned(),
        Ground::Slips(count) => counted(count, "slip"),
        Ground::Method(0) => "a mistake of method, charged once".to_owned(),
        Ground::Method(slips) => format!(
            "a mistake of method, and {} for further edits",
            counted(slips, "slip")
        ),
        Ground::StepLeftOut(goal) => format!("the share of the step \"{}\"", goal.entry().name),
        Ground::Ceiling(0.0) => "no step is done".to_owned(),
        Ground::Rubric(1) => "as the rubric sets".to_owned(),
        Ground::Rubric(count) => format!("as the rubric sets, {count} times"),
        Ground::Ceiling(share) => {
            format!("the work that is there earns at most {}", percent(share))
        }
        Ground::StepUnfinished(goal, left, all) => format!(
            "{left} of {all} parts of the step \"{}\"",
            goal.entry().name
        ),
        Ground::Overlap(share, length) => format!(
            "{} of the words up to length {length} are in common",
            percent(share)
        ),
        Ground::AllOrNothing => "all or nothing".to_owned(),
        Ground::Steps => "the points of the steps".to_owned(),
        Ground::NotRight => "only a right answer gets full marks".to_owned(),
    }
}

fn step(step: &StepCredit) -> [String; 3] {
    let reason: String = match step.showing {
        Showing::Done(line) => format!("done on line {line}"),
        Showing::Implied => "done, since the answer is right".to_owned(),
        Showing::Spoilt(line) => format!("the listing on line {line} changes the language"),
        Showing::NotDone => "no listing does this".to_owned(),
        Showing::NoWorking => "no working is shown".to_owned(),
        Showing::NotApart => "it has no listing of its own".to_owned(),
    };
    let taken = match step.is_earned() {
        true => format!("{} earned", points(step.worth)),
        false => signed(-step.worth),
    };
    [format!("step: {}", step.goal.entry().name), taken, reason]
}

fn signed(change: f64) -> String {
    match points(change.abs()) {
        none if none == "0" => none,
        some => format!("{}{some}", if change < 0.0 { '-' } else { '+' }),
    }
}

/// Rounded down, so that nearly all is never shown as all.
pub(super) fn percent(share: f64) -> String {
    format!("{}%", (share * 1000.0 + 1e-6).floor() / 10.0)
}
