//! A progress bar for a batch that takes a while.

use std::sync::Once;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish};

/// A batch that ends sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// The bar is cleared when this is dropped.
pub(super) struct Progress {
    bar: ProgressBar,
    reveal: Once,
}

impl Progress {
    pub fn new(steps: usize) -> Self {
        Self {
            bar: ProgressBar::with_draw_target(Some(steps as u64), ProgressDrawTarget::hidden())
                .with_finish(ProgressFinish::AndClear),
            reveal: Once::new(),
        }
    }

    pub fn step(&self) {
        self.bar.inc(1);
        if self.bar.elapsed() > PATIENCE {
            // This target draws on a terminal only.
            (self.reveal).call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
    }
}
