//! The work that one matching or one diagnosis may do.

use std::cell::Cell;

/// Steps that are left. A step is about one symbol copied or compared.
pub(crate) struct Fuel(Cell<usize>);

impl Fuel {
    pub fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    /// None once nothing is left.
    pub fn spend(&self, steps: usize) -> Option<()> {
        self.0.set(self.0.get().saturating_sub(steps));
        (!self.is_spent()).then_some(())
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
