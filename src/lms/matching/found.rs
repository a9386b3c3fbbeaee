//! The rows that one submission fits.

/// What a match rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Basis {
    Id,
    Name,
    /// The name of a Moodle group.
    Group,
}

/// Positions among the gradebook's people.
#[derive(Debug)]
pub(super) struct FoundRows {
    pub rows: Vec<usize>,
    /// `None` if the rows only may be the owner's.
    pub basis: Option<Basis>,
}

impl FoundRows {
    pub fn unsure(rows: impl IntoIterator<Item = usize>) -> Self {
        let mut rows: Vec<usize> = Vec::from_iter(rows);
        rows.sort_unstable();
        rows.dedup();
        Self { rows, basis: None }
    }

    /// Sure if there is just one row.
    pub fn one_of(rows: Vec<usize>, basis: Basis) -> Self {
        Self {
            basis: (rows.len() == 1).then_some(basis),
            rows,
        }
    }

    /// An id may tell namesakes apart, but a name that points elsewhere puts the id in doubt.
    pub fn by_id_or_name(by_id: Vec<usize>, by_name: Vec<usize>) -> Self {
        match by_id[..] {
            [] => Self::one_of(by_name, Basis::Name),
            [row] if by_name.is_empty() || by_name.contains(&row) => Self::one_of(by_id, Basis::Id),
            _ => Self::unsure([by_id, by_name].concat()),
        }
    }
}
