//! What looks like a mistake in a teacher's grammar, in words.

use crate::notation::suspect::Suspect;

pub(crate) fn clause(suspect: &Suspect) -> String {
    const IF_MEANT: &str = "If it is a terminal, list the terminals in a rubric's `terminals`";
    match suspect {
        Suspect::EmptyWordSign(name) => {
            format!(
                "`{name}` was taken as a terminal; for the empty word write ε or eps. {IF_MEANT}"
            )
        }
        Suspect::LoneCapital(name) => {
            format!(
                "`{name}` looks like a variable, but has no rule and was taken as a terminal. {IF_MEANT}"
            )
        }
        Suspect::NearVariable { terminal, variable } => {
            format!(
                "`{terminal}` has no rule and was taken as a terminal; did you mean `{variable}`? {IF_MEANT}"
            )
        }
        Suspect::Undefined(names) => {
            format!(
                "these variables have no rule, so they derive nothing: {}",
                names.join(" ")
            )
        }
        Suspect::UnmarkedRemark => {
            "some words after a rule were left out as a remark; put `#` before a remark, and \
             quotes around a terminal"
                .into()
        }
        Suspect::NoWords => "the grammar generates no word: its language is empty".into(),
        Suspect::OnlyEmptyWord => "the grammar generates no word but ε".into(),
    }
}
