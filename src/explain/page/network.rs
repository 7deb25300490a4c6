//! The paper's Figure 1 with a flow on it. Past [`IN_FULL`] trials, neighbours are drawn as one.

use std::collections::BTreeSet;

use num_rational::BigRational;
use num_traits::Zero;

use super::markup::DIGITS;
use crate::{
    exact::Exact,
    explain::{Explanation, lesson::IN_FULL},
    words::{
        figure::{Number, drawn},
        prose::{Prose, Span, prose},
    },
};

/// How many groups the trials after the first stop are drawn in.
const GROUPS: usize = 5;

pub(super) struct Network {
    pub stages: Vec<Stage>,
}

/// The trials `first..=last`: an edge onwards, and an edge down to their sink.
pub(super) struct Stage {
    pub first: usize,
    pub last: usize,
    /// The names of the two edges.
    pub onwards: Prose,
    pub stopping: Prose,
    pub captions: Vec<Prose>,
}

impl Stage {
    pub(super) fn holds(&self, trial: &usize) -> bool {
        (self.first..=self.last).contains(trial)
    }
}

pub(super) struct Edge {
    /// Between 0 and 1, for the width.
    pub share: String,
    pub empty: bool,
    pub amount: Number,
}

impl Edge {
    fn new(flow: &BigRational) -> Self {
        Self {
            share: format!("{:.4}", drawn(flow, 0)),
            empty: flow.is_zero(),
            amount: Number::new(flow),
        }
    }

    /// What follows the edge's name.
    pub(super) fn label(&self) -> Prose {
        prose!("$= #$", self.amount.clone())
    }
}

impl Network {
    pub(super) fn new(of: &Explanation) -> Self {
        let stage = |ends: &[usize]| {
            let (first, last) = (ends[0] + 1, ends[1]);
            let onwards = prose!("$z_#$", last);
            if first < last {
                let captions = vec![prose!("trials #–#", first, last)];
                return Stage { first, last, onwards, stopping: prose!("$sum y$"), captions };
            }
            let reward = prose!("pays #", &of.solution.model.rewards[last - 1]);
            let name = of.label(last).map_or_else(|| prose!("trial #", last), Prose::from);
            Stage {
                first,
                last,
                onwards,
                stopping: prose!("$y_#$", last),
                captions: vec![name, reward],
            }
        };
        Self { stages: cuts(of).windows(2).map(stage).collect() }
    }

    pub(super) fn is_grouped(&self) -> bool {
        self.stages.iter().any(|stage| stage.first < stage.last)
    }

    /// For each stage, the edge onwards and the edge down.
    pub(super) fn edges(&self, y: &[BigRational], z: &[BigRational]) -> Vec<[Edge; 2]> {
        let edges = |&Stage { first, last, .. }: &Stage| {
            let stopped =
                if first == last { y[last - 1].clone() } else { z[first - 1].minus(&z[last]) };
            [Edge::new(&z[last]), Edge::new(&stopped)]
        };
        self.stages.iter().map(edges).collect()
    }

    /// The width in ems that a stage needs for the longest of these labels.
    pub(super) fn room<'a>(&self, edges: impl Iterator<Item = &'a [Edge; 2]>) -> String {
        let longest = edges.flatten().map(|edge| ems(&edge.amount)).fold(0.0, f64::max);
        let captions = self.stages.iter().flat_map(|stage| &stage.captions);
        let rewards = captions.flat_map(|caption| &caption.0).map(|span| match span {
            Span::Number(reward) => ems(reward) + 0.8,
            _ => 0.0,
        });
        let index = self.stages.last().map_or(1, |stage| stage.last.to_string().len());
        format!("{:.1}", rewards.fold(3.1 + longest + 0.3 * index as f64, f64::max).max(6.0))
    }
}

/// About how wide a number is set.
fn ems(x: &Number) -> f64 {
    match x.exact(DIGITS) {
        Some(exact) if exact.contains('/') => {
            0.5 * exact.split('/').map(str::len).fold(0, usize::max) as f64
        }
        Some(whole) => 0.57 * whole.len() as f64,
        None => 0.57 * x.decimal.len() as f64 + if x.decimal.contains('e') { 1.5 } else { 0.5 },
    }
}

/// The nodes `s_i` that are drawn. The first stop stands alone, and what follows is cut evenly.
fn cuts(of: &Explanation) -> Vec<usize> {
    let n = of.n();
    if n <= IN_FULL {
        return (0..=n).collect();
    }
    let before = of.solution.flow.y.iter().take_while(|y| y.is_zero()).count();
    let after = n.min(before + 1);
    let (from, to) = if n - after >= GROUPS { (after, n) } else { (0, before) };
    let even = (1..GROUPS).map(|k| from + (to - from) * k / GROUPS);
    BTreeSet::from_iter(even.chain([0, before, after, n])).into_iter().collect()
}
