//! Which trials a table shows when there are too many for all.

use std::collections::BTreeSet;

use crate::{explain::Explanation, solve::Solution, theorems::Optima};

/// Up to this many trials, nothing is left out.
pub(in crate::explain) const IN_FULL: usize = 30;

/// A row, or the rows that are left out.
pub(in crate::explain) enum Entry<T> {
    Shown(T),
    Gap(String),
}

/// Both ends, and the trials around the places where something happens.
pub(in crate::explain) fn shown_trials(solution: &Solution) -> Vec<usize> {
    let (n, decisions) = (solution.model.n(), &solution.decisions);
    if n <= IN_FULL {
        return (1..=n).collect();
    }
    let changes = || (2..=n).filter(|&i| decisions[i - 2] != decisions[i - 1]);
    let second_optimum = match solution.proofs.theorem_3_1.optima {
        Optima::Many { i, .. } => Some(i),
        Optima::One { .. } => None,
    };
    let places = (changes().take(2).chain(changes().next_back()))
        .chain(solution.thresholds.first().copied())
        .chain(second_optimum)
        .chain([solution.proofs.theorem_3_1.eps.len(), 1, n]);
    let around = places.flat_map(|i| i.saturating_sub(2).max(1)..=n.min(i + 1));
    let mut shown: BTreeSet<_> = around.collect();
    // A note that one row is missing would take that row's room.
    let lone: Vec<_> = shown.iter().filter(|&i| shown.contains(&(i + 2))).map(|i| i + 1).collect();
    shown.extend(lone);
    shown.into_iter().collect()
}

impl Explanation {
    /// `row` for each trial that is shown, with the gaps named as `things`.
    pub(super) fn excerpt<T>(&self, things: &str, row: impl Fn(usize) -> T) -> Vec<Entry<T>> {
        let (mut entries, mut next) = (Vec::new(), 1);
        for &i in &self.shown {
            if i > next {
                entries.push(Entry::Gap(format!("{things} {next} to {} left out", i - 1)));
            }
            entries.push(Entry::Shown(row(i)));
            next = i + 1;
        }
        entries
    }
}
