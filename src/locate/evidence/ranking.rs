//! The policy: take the heaviest answer, and keep in mind those that come close.

use crate::doubt::{Chooser, Supposition};

/// An answer this close to the best is graded too, and the file is held if the grades differ.
pub(in crate::locate) const RIVAL: i32 = 2;
/// An answer this close holds the file only if it is right and the best one is wrong.
pub(in crate::locate) const LONG_SHOT: i32 = 6;

/// Answers with how far each is behind the best, which is first.
pub(in crate::locate) struct Ranking<A>(Vec<(A, i32)>);

impl<A> Ranking<A> {
    pub fn by_weight(weighed: impl IntoIterator<Item = (A, i32)>) -> Self {
        let mut all: Vec<(A, i32)> = weighed.into_iter().collect();
        let best: i32 = all.iter().map(|it| it.1).max().unwrap_or(0);
        all.iter_mut().for_each(|it| it.1 = best - it.1);
        all.retain(|it| it.1 <= LONG_SHOT);
        all.sort_by_key(|it| it.1);
        Self(all)
    }

    pub fn answers(&self) -> &[(A, i32)] {
        &self.0
    }

    pub fn into_answers(self) -> impl Iterator<Item = A> {
        self.0.into_iter().map(|it| it.0)
    }

    pub fn map(self, change: impl Fn(A) -> A) -> Self {
        Self(
            self.0
                .into_iter()
                .map(|(it, behind)| (change(it), behind))
                .collect(),
        )
    }

    /// The answer that the reading which `chooser` stands for takes. There must be one.
    pub fn pick(&self, chooser: &mut Chooser, describe: impl Fn(&A) -> Supposition) -> &A {
        let rivals: usize = self.0[1..].iter().filter(|it| it.1 <= RIVAL).count();
        let options: Vec<Supposition> = self.0.iter().map(|it| describe(&it.0)).collect();
        &self.0[chooser.pick_ranked(rivals, &options)].0
    }
}
