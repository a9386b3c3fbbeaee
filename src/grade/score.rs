//! The arithmetic of a score: full marks, less what each mistake costs. `docs/rubrics.md` says the
//! same for teachers.

use super::code::{Code, Nature, Part};
use super::diagnosis::LITTLE_CARRIED;
use super::finding::{Cost, Finding, Ground, Role};
use super::mistake::Gravity;
use super::rubric::{DEFAULT_FORM_WEIGHT, Rubric, Scoring};
use super::steps::Plan;
use super::working::{Showing, StepCredit};

/// The share of the points that a slip costs.
const SLIP: f64 = 0.1;
/// The most that a guess gets, and that any answer gets which is not right.
const GUESS_CEILING: f64 = 0.1;
const NOT_RIGHT_CEILING: f64 = 0.99;
/// The ceiling rises evenly with the share of the given grammar that is carried over, from a
/// guess's until it is gone at this share.
pub(super) const ALL_CARRIED: f64 = 2.0 / 3.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Credit {
    /// One for each step that the rubric scores.
    pub steps: Vec<StepCredit>,
    pub total: f64,
    pub is_full: bool,
}

pub(super) struct Scorer<'a> {
    pub rubric: &'a Rubric,
    pub plan: &'a Plan,
    /// Under `overlap`, if the language differs: the share of words in common, and up to what length.
    pub overlap: Option<(f64, usize)>,
}

impl Scorer<'_> {
    /// Gives each mistake its cost. The costs add up to the points that are lost.
    pub fn charge(
        &self,
        findings: &mut Vec<Finding>,
        steps: Vec<StepCredit>,
        is_right: bool,
    ) -> Credit {
        if is_right && steps.iter().all(StepCredit::is_earned) {
            return Credit {
                total: self.rubric.points,
                is_full: true,
                steps,
            };
        }
        let mut mistakes: Vec<&mut Finding> =
            findings.iter_mut().filter(|it| it.is_mistake()).collect();
        let mut of_grammar: Vec<&mut Finding> = (mistakes.iter_mut())
            .filter(|it| !matches!(it.role, Role::Mistake(_, Part::Working)))
            .map(|it| &mut **it)
            .collect();
        match self.rubric.scoring {
            Scoring::AllOrNothing => of_grammar.iter_mut().take(1).for_each(|first| {
                first.cost = Some(Cost::new(self.for_grammar(), Ground::AllOrNothing));
            }),
            _ => self.deduct(&mut of_grammar),
        }
        self.charge_steps(&mut mistakes, &steps);
        let total: f64 = self.round(&mut mistakes);
        // A ceiling that holds nothing down is not worth telling.
        let is_idle = |it: &Finding| {
            [Code::RulesNotCarried, Code::NewRulesMissing].contains(&it.code) && it.cost.is_none()
        };
        if findings.first().is_some_and(|first| !is_idle(first)) {
            findings.retain(|finding| !is_idle(finding));
        }
        Credit {
            steps,
            total,
            is_full: false,
        }
    }

    /// The points for the final grammar.
    fn for_grammar(&self) -> f64 {
        let for_steps: f64 = self.rubric.step_points.iter().map(|step| step.1).sum();
        (self.rubric.points - for_steps).max(0.0)
    }

    fn weight(&self, part: Part) -> f64 {
        match part {
            Part::Form => self.rubric.form_weight,
            _ => 1.0 - self.rubric.form_weight,
        }
    }

    /// The default deductions are made for the default weights, and follow any others.
    fn scale(&self, part: Part) -> f64 {
        self.weight(part)
            / match (part, self.rubric.form.is_conversion()) {
                (Part::Form, _) => DEFAULT_FORM_WEIGHT,
                (_, false) => 1.0,
                _ => 1.0 - DEFAULT_FORM_WEIGHT,
            }
    }

    fn deduct(&self, mistakes: &mut [&mut Finding]) {
        let mut left: f64 = self.for_grammar();
        let mut rooms: [f64; 2] = [Part::Form, Part::Language].map(|it| left * self.weight(it));
        let mut overlap: Option<(f64, usize)> = self.overlap;
        for finding in mistakes {
            let Role::Mistake(gravity, part) = finding.role else {
                continue;
            };
            let room: &mut f64 = &mut rooms[usize::from(part != Part::Form)];
            let mut cost: Cost = match self.overlap.filter(|_| part == Part::Language) {
                None => self.price(finding.code, gravity, part, left),
                Some(_) => match overlap.take() {
                    Some((share, length)) => {
                        Cost::new(*room * (1.0 - share), Ground::Overlap(share, length))
                    }
                    None => continue,
                },
            };
            let stays_in_part: bool = self.rubric.scoring == Scoring::Overlap
                || matches!(
                    cost.ground,
                    Ground::Slips(_) | Ground::Method | Ground::Near(_)
                );
            let most: f64 = if stays_in_part { room.min(left) } else { left };
            (cost.is_capped, cost.points) = (cost.points > most + 1e-9, cost.points.min(most));
            *room -= if stays_in_part { cost.points } else { 0.0 };
            left -= cost.points;
            finding.cost = Some(cost);
        }
    }

    /// What a mistake costs, with `left` points of the final grammar's still there.
    fn price(&self, code: Code, gravity: Gravity, part: Part, left: f64) -> Cost {
        let (points, charges): (f64, usize) = (self.rubric.points, gravity.charges(code));
        let deductions = &self.rubric.deductions;
        let as_set =
            |share: &f64| Cost::new(points * share * charges as f64, Ground::Rubric(charges));
        if let Some(share) = deductions.by_code.get(&code) {
            return as_set(share);
        }
        let for_method: Option<f64> = match code.entry().nature {
            Nature::Method(percent) => Some(f64::from(percent) / 100.0),
            _ => None,
        };
        let scaled =
            |share: f64, ground: Ground| Cost::new(points * share * self.scale(part), ground);
        match (gravity, for_method) {
            (Gravity::Method | Gravity::Slips(2..), Some(share)) => {
                (deductions.method.as_ref()).map_or(scaled(share, Ground::Method), as_set)
            }
            (Gravity::Method | Gravity::Slips(_), _) => (deductions.slip.as_ref()).map_or(
                scaled(SLIP * charges as f64, Ground::Slips(charges)),
                as_set,
            ),
            (Gravity::StepLeftOut(goal), _) => {
                // It is never cheaper to leave a step out than to get it wrong.
                let if_wrong: f64 = match for_method {
                    Some(share) => deductions.method.unwrap_or(share),
                    None => deductions.slip.unwrap_or(SLIP),
                };
                let share: f64 = self.plan.share(goal).max(if_wrong);
                Cost::new(
                    self.for_grammar() * share * self.scale(part),
                    Ground::StepLeftOut(goal),
                )
            }
            (Gravity::HandedBack, _) => Cost::new(left, Ground::NoStep),
            (Gravity::Carried(share), _) => {
                let way: f64 =
                    ((share - LITTLE_CARRIED) / (ALL_CARRIED - LITTLE_CARRIED)).clamp(0.0, 1.0);
                let ceiling: f64 = GUESS_CEILING + way * (1.0 - GUESS_CEILING);
                Cost::new(
                    (left - ceiling * self.for_grammar()).max(0.0),
                    Ground::Ceiling(ceiling),
                )
            }
            (Gravity::StepUnfinished(goal, undone, all), _) => {
                let whole: Cost = self.price(code, Gravity::StepLeftOut(goal), part, left);
                let least: Cost = self.price(code, Gravity::Slips(undone), part, left);
                let points: f64 = whole.points * undone as f64 / all as f64;
                match points > least.points {
                    true => Cost::new(points, Ground::StepUnfinished(goal, undone, all)),
                    false => least,
                }
            }
            (Gravity::Near(share), _) if 1.0 - share > SLIP => {
                scaled(1.0 - share, Ground::Near(share))
            }
            (Gravity::Near(_), _) => self.price(code, Gravity::Slips(1), part, left),
        }
    }

    /// A step that a mistake spoils is the same loss as the mistake, so only the larger is taken.
    fn charge_steps(&self, mistakes: &mut [&mut Finding], steps: &[StepCredit]) {
        let mut spoilt: Vec<f64> = vec![0.0; mistakes.len()];
        let mut added: Vec<f64> = spoilt.clone();
        for step in steps.iter().filter(|step| !step.is_earned()) {
            let is_spoilt: bool = matches!(step.showing, Showing::Spoilt(_));
            let (entry, is_partial) = (step.goal.entry(), self.rubric.scoring == Scoring::Partial);
            let closeness = |finding: &Finding| match finding.role {
                _ if is_spoilt && entry.mistakes.contains(&finding.code) => 0,
                Role::Mistake(_, Part::Language) if is_spoilt => 1,
                Role::Mistake(_, Part::Working) => 2,
                _ if finding.code == entry.code => 3,
                _ => 4,
            };
            if let Some(at) = (0..mistakes.len()).min_by_key(|&at| closeness(mistakes[at])) {
                let is_same_loss: bool = is_partial && closeness(mistakes[at]) < 2;
                *if is_same_loss {
                    &mut spoilt[at]
                } else {
                    &mut added[at]
                } += step.worth;
            }
        }
        for ((finding, spoilt), added) in mistakes.iter_mut().zip(spoilt).zip(added) {
            let own: f64 = finding.points();
            if spoilt + added > 0.0 {
                let cost: &mut Cost = finding.cost.get_or_insert(Cost::new(0.0, Ground::Steps));
                (cost.points, cost.for_steps) = (own.max(spoilt) + added, spoilt + added);
            }
        }
    }

    /// Rounds the costs so that they add up in hundredths, and returns the score.
    fn round(&self, mistakes: &mut [&mut Finding]) -> f64 {
        let points: f64 = self.rubric.points;
        let short: f64 =
            (1.0 - NOT_RIGHT_CEILING) * points - mistakes.iter().map(|it| it.points()).sum::<f64>();
        if let Some(first) = mistakes.first_mut().filter(|_| short > 1e-9) {
            first.cost = Some(Cost::new(first.points() + short, Ground::NotRight));
        }
        let (mut exact, mut total): (f64, f64) = (points, points);
        for finding in mistakes {
            exact -= finding.points();
            let before: f64 = std::mem::replace(&mut total, rounded_down(exact.max(0.0)));
            finding.cost = (finding.cost.filter(|_| total < before)).map(|cost| Cost {
                points: ((before - total) * 100.0).round() / 100.0,
                ..cost
            });
        }
        total.min(rounded_down(NOT_RIGHT_CEILING * points))
    }
}

/// The share to be carried over for a ceiling of `share`. None if a guess gets as much.
pub(super) fn carried_for(share: f64) -> Option<f64> {
    let way: f64 = (share - GUESS_CEILING) / (1.0 - GUESS_CEILING);
    (way > 0.0).then_some(LITTLE_CARRIED + way * (ALL_CARRIED - LITTLE_CARRIED))
}

/// To hundredths, forgiving the error of binary fractions.
pub(crate) fn rounded_down(points: f64) -> f64 {
    (points * 100.0 + 1e-6).floor() / 100.0
}
