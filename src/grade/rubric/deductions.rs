//! One line of `[deductions]`: a finding's code, and what that mistake costs.

use crate::grade::code::{Code, Part};

/// The code and its share of the points, or what is wrong with the line.
pub(super) fn deduction(key: &str, value: &toml::Value) -> Result<(Code, f64), String> {
    let code: Code = Code::nearest(key);
    let name: &str = code.entry().name;
    let percent: Option<f64> = value.as_float().or(value.as_integer().map(|it| it as f64));
    if name != key {
        return Err(format!(
            "`{key}` in `[deductions]` is not the code of a finding; did you mean `{name}`? \
             `cnfgrade explain` lists the codes, and other keys go above the first line in square brackets"
        ));
    }
    if code.entry().part == Part::Working {
        return Err(format!(
            "`{key}` costs the points of the steps; set those under `[working]`"
        ));
    }
    match percent.filter(|percent| (0.0..=100.0).contains(percent)) {
        Some(percent) => Ok((code, percent / 100.0)),
        None => Err(format!(
            "`{key}` must be a number from 0 to 100: the per cent of the points that it costs"
        )),
    }
}
