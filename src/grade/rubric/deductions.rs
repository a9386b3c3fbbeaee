//! `[deductions]`: what mistakes cost, where the teacher has said.

use std::collections::BTreeMap;

use crate::grade::code::{Code, Part};

/// Each is a share of the points.
#[derive(Clone, Debug)]
pub(crate) struct Deductions {
    pub by_code: BTreeMap<Code, f64>,
    /// For every slip, and every mistake of method, whose code has none.
    pub slip: Option<f64>,
    pub method: Option<f64>,
}

impl Deductions {
    pub const NONE: Self = Self {
        by_code: BTreeMap::new(),
        slip: None,
        method: None,
    };

    /// Takes in one line, or says what is wrong with it.
    pub(super) fn set(&mut self, key: &str, value: &toml::Value) -> Result<(), String> {
        match key {
            "slip" => self.slip = Some(share(key, value)?),
            "method" => self.method = Some(share(key, value)?),
            _ => drop(self.by_code.insert(code(key)?, share(key, value)?)),
        }
        Ok(())
    }
}

fn code(key: &str) -> Result<Code, String> {
    let code: Code = Code::nearest(key);
    let name: &str = code.entry().name;
    if name != key {
        return Err(format!(
            "`{key}` in `[deductions]` is not `slip`, `method` or the code of a finding; did you mean `{name}`? \
             `cnfgrade explain` lists the codes, and other keys go above the first line in square brackets"
        ));
    }
    if code.entry().part == Part::Working {
        return Err(format!(
            "`{key}` costs the points of the steps; set those under `[working]`"
        ));
    }
    Ok(code)
}

fn share(key: &str, value: &toml::Value) -> Result<f64, String> {
    let percent: Option<f64> = value.as_float().or(value.as_integer().map(|it| it as f64));
    match percent.filter(|percent| (0.0..=100.0).contains(percent)) {
        Some(percent) => Ok(percent / 100.0),
        None => Err(format!(
            "`{key}` must be a number from 0 to 100: the per cent of the points that it costs"
        )),
    }
}
