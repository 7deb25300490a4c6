//! A case as a few small integers: how it is drawn, and which cases are simpler.

use std::ops::RangeInclusive;

use num_integer::Integer;
use num_rational::BigRational;
use proptest::{collection::vec, prelude::*, sample::Index};

use super::{
    Problem,
    shrink::{Editable, Shrinking},
};
use crate::{
    exact::ratio,
    problem::{Aim, Instance},
};

/// A fraction in lowest terms. The derived order is from simple to complicated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Small {
    denom: i32,
    size: i32,
    negative: bool,
}

impl Small {
    pub(super) fn new(numer: i32, denom: i32) -> Self {
        let g = numer.gcd(&denom);
        Self { denom: denom / g, size: numer.abs() / g, negative: numer < 0 }
    }

    pub(super) fn value(self) -> BigRational {
        ratio(if self.negative { -self.size } else { self.size }, self.denom)
    }
}

/// What a number stands for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Kind {
    Probability,
    Reward,
    /// Of the tighter row of P at a trial.
    Slack,
    Unused,
}

impl Kind {
    fn numerators(self, denom: i32) -> RangeInclusive<i32> {
        match self {
            Self::Probability => 0..=denom,
            Self::Reward => -3..=6,
            Self::Slack => 0..=3,
            Self::Unused => 0..=0,
        }
    }

    fn drawn(self) -> impl Strategy<Value = Small> {
        // Short denominators make zeros, ones and ties common.
        let denom = match self {
            Self::Reward => (1..=3).boxed(),
            _ => prop_oneof![4 => 1..=6, 1 => 1..=12].boxed(),
        };
        (denom, any::<Index>(), any::<bool>()).prop_map(move |(denom, at, tight)| {
            let numerators: Vec<_> = self.numerators(denom).collect();
            let zero = tight && matches!(self, Self::Slack);
            Small::new(if zero { 0 } else { *at.get(&numerators) }, denom)
        })
    }

    /// The simplest first.
    pub(super) fn simpler_than(self, x: Small) -> Vec<Small> {
        let over = |denom| self.numerators(denom).map(move |numer| Small::new(numer, denom));
        let mut simpler: Vec<_> = (1..=x.denom).flat_map(over).filter(|y| *y < x).collect();
        simpler.sort();
        simpler.dedup();
        simpler
    }
}

/// The columns of a trial: `p_i`, `R_i`, and `pi_i` or a slack.
const P: usize = 0;
const REWARD: usize = 1;
const EXTRA: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Recipe {
    /// The last is this recipe's problem; it may shrink to the others.
    problems: Vec<Problem>,
    /// `k` or `m`, and `l - k`.
    window: (usize, usize),
    extra: Kind,
    trials: Vec<[Small; 3]>,
}

/// One step towards a simpler recipe.
#[derive(Clone, Copy, Debug)]
pub(super) enum Edit {
    KeepTrials(usize),
    DropTrial(usize),
    KeepProblems(usize),
    Window(usize, usize),
    Number { trial: usize, column: usize, to: Small },
}

pub(super) fn recipes(
    problems: &[Problem],
    most: usize,
    extra: Kind,
) -> impl Strategy<Value = Recipe> + use<> {
    assert!(!problems.is_empty() && most > 0, "a strategy needs a problem and a trial");
    let problems = problems.to_vec();
    let trials = vec([Kind::Probability, Kind::Reward, extra].map(Kind::drawn), 1..=most);
    let parts = (0..problems.len(), (1..=3usize, 0..=2usize), trials);
    Shrinking(parts.prop_map(move |(problem, window, trials)| Recipe {
        problems: problems[..=problem].to_vec(),
        window,
        extra,
        trials,
    }))
}

impl Recipe {
    fn problem(&self) -> Problem {
        self.problems[self.problems.len() - 1]
    }

    fn column(&self, column: usize) -> Vec<BigRational> {
        self.trials.iter().map(|trial| trial[column].value()).collect()
    }

    pub(super) fn extras(&self) -> Vec<BigRational> {
        self.column(EXTRA)
    }

    pub(super) fn instance(&self) -> Instance {
        let ((k, more), with) = (self.window, |aim| Instance::new(self.column(P), aim));
        match self.problem() {
            Problem::Secretary => Instance::secretary(self.trials.len()),
            Problem::LastSuccess => with(Aim::LastSuccess),
            Problem::MthLast => with(Aim::MthLast(k)),
            Problem::AnyOfLast => with(Aim::AnyOfLast(k)),
            Problem::KOfLast => with(Aim::KOfLast(k, k + more)),
            Problem::Rewards => with(Aim::Rewards(self.column(REWARD))),
        }
        .expect("every recipe has a trial, and its numbers are in range")
    }
}

impl Editable for Recipe {
    type Edit = Edit;

    fn edits(&self) -> Vec<Edit> {
        let (n, (k, more), problem) = (self.trials.len(), self.window, self.problem());
        let mut edits: Vec<_> = (1..n).map(Edit::KeepTrials).collect();
        edits.extend((0..n - 1).map(Edit::DropTrial));
        edits.extend((1..self.problems.len()).map(Edit::KeepProblems));
        edits.extend((1..k).map(|k| Edit::Window(k, more)));
        edits.extend((0..more).map(|more| Edit::Window(k, more)));
        let kinds = [
            (P, if problem == Problem::Secretary { Kind::Unused } else { Kind::Probability }),
            (REWARD, if problem == Problem::Rewards { Kind::Reward } else { Kind::Unused }),
            (EXTRA, self.extra),
        ];
        for (column, kind) in kinds.into_iter().filter(|(_, kind)| !matches!(kind, Kind::Unused)) {
            for (trial, numbers) in self.trials.iter().enumerate() {
                let simpler = kind.simpler_than(numbers[column]).into_iter();
                edits.extend(simpler.map(|to| Edit::Number { trial, column, to }));
            }
        }
        edits
    }

    fn edited(&self, edit: Edit) -> Self {
        let mut recipe = self.clone();
        match edit {
            Edit::KeepTrials(n) => recipe.trials.truncate(n),
            Edit::DropTrial(trial) => _ = recipe.trials.remove(trial),
            Edit::KeepProblems(count) => recipe.problems.truncate(count),
            Edit::Window(k, more) => recipe.window = (k, more),
            Edit::Number { trial, column, to } => recipe.trials[trial][column] = to,
        }
        recipe
    }
}
