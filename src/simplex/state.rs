//! A basis with its point, and the steps of one pivot: pricing, the ratio test and the move.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Status, factor::Factor, system::System};
use crate::{
    exact::{Exact, int, unreduced_dot},
    problem::Goal,
};

pub(super) struct State<'a> {
    pub system: &'a System<'a>,
    pub status: Vec<Status>,
    pub factor: Factor<'a>,
    /// The value of every variable.
    pub x: Vec<BigRational>,
}

/// A variable that improves the objective as it leaves its bound.
#[derive(Clone, Copy)]
pub(super) struct Entering {
    pub variable: usize,
    pub rises: bool,
}

/// A variable that meets a bound when the entering one has moved by `step`, which is not reduced.
pub(super) struct Block {
    pub variable: usize,
    pub bound: Status,
    pub step: BigRational,
}

impl<'a> State<'a> {
    pub(super) fn new(system: &'a System<'a>, mut status: Vec<Status>) -> Self {
        let factor = Factor::new(system, &mut status);
        Self { system, x: factor.point(&status), status, factor }
    }

    /// For each variable, whether it is below its range, within it, or above it.
    pub(super) fn violations(&self) -> Vec<Ordering> {
        let side = |v: usize| {
            let bounds = self.system.bounds(v);
            let beyond = |bound: &Option<_>, side| {
                bound.as_ref().is_some_and(|b| self.x[v].compare(b) == side).then_some(side)
            };
            beyond(&bounds.lower, Ordering::Less)
                .or_else(|| beyond(&bounds.upper, Ordering::Greater))
        };
        let basic = |v: usize| Some(v).filter(|&v| self.status[v] == Status::Basic);
        self.system
            .variables()
            .map(|v| basic(v).and_then(side).unwrap_or(Ordering::Equal))
            .collect()
    }

    /// The multipliers of the LP's objective, or else of the sum of the violations.
    pub(super) fn multipliers(&self, violations: Option<&[Ordering]>) -> Vec<BigRational> {
        let cost = |v: usize| match (violations, self.system.lp.columns.get(v)) {
            (Some(sides), _) => int(sides[v] as i8),
            (None, Some(column)) if self.status[v] == Status::Basic => column.cost.clone(),
            (None, _) => BigRational::zero(),
        };
        self.factor.multipliers(self.system.variables().map(cost).collect())
    }

    /// The steepest improving variable (Dantzig), or with `bland` the first.
    pub(super) fn price(&self, y: &[BigRational], feasible: bool, bland: bool) -> Option<Entering> {
        let system = self.system;
        let maximize = feasible && system.lp.goal == Goal::Maximize;
        let movable = |&v: &usize| self.status[v] != Status::Basic && !system.fixed[v];
        let mut improving = system.variables().filter(movable).filter_map(|v| {
            let cost = system.lp.columns.get(v).filter(|_| feasible);
            let priced = system.column(v).map(|(r, a)| (a, &y[r]));
            // The reduced cost, negated.
            let saving = unreduced_dot(priced.chain(cost.map(|c| (&c.cost, &system.minus_one))));
            let rises = saving.is_positive() != maximize;
            let allowed = rises == (self.status[v] == Status::Lower) || system.bounds(v).is_free();
            (allowed && !saving.is_zero())
                .then(|| (Entering { variable: v, rises }, saving.magnitude()))
        });
        let best = if bland { improving.next() } else { improving.min_by_key(|(_, size)| -size) };
        best.map(|(entering, _)| entering)
    }

    /// Every bound that the move would meet. A variable outside its range stops on reaching it.
    pub(super) fn blocks(
        &self,
        entering: Entering,
        column: &[BigRational],
        violations: &[Ordering],
    ) -> Vec<Block> {
        let (one, minus_one) = (int(1), &self.system.minus_one);
        let moving = column.iter().enumerate().filter(|(_, a)| !a.is_zero());
        let block = |(v, a): (usize, &BigRational)| {
            let rises = a.is_negative() == entering.rises;
            let bound = match (violations[v], rises) {
                (Ordering::Equal, true) | (Ordering::Greater, false) => Status::Upper,
                (Ordering::Equal, false) | (Ordering::Less, true) => Status::Lower,
                _ => return None,
            };
            let gap =
                unreduced_dot([(self.system.resting(v, bound)?, &one), (&self.x[v], minus_one)]);
            let (numer, denom) = (gap.numer() * a.denom(), gap.denom() * a.numer());
            Some(Block { variable: v, bound, step: BigRational::new_raw(numer.abs(), denom.abs()) })
        };
        moving.chain([(entering.variable, minus_one)]).filter_map(block).collect()
    }

    /// The nearest block. Among equals Bland's rule takes the first; otherwise a fixed variable
    /// leaves, never to return.
    pub(super) fn nearest<'b>(&self, blocks: &'b [Block], bland: bool) -> Option<&'b Block> {
        let rank = |block: &Block| (bland || !self.system.fixed[block.variable], block.variable);
        blocks.iter().min_by(|a, b| a.step.compare(&b.step).then_with(|| rank(a).cmp(&rank(b))))
    }

    pub(super) fn advance(&mut self, entering: Entering, column: Vec<BigRational>, block: &Block) {
        let (enters, leaves) = (entering.variable, block.variable);
        self.status[enters] = Status::Basic;
        self.status[leaves] = block.bound;
        if enters != leaves && self.factor.would_be_stale(&column) {
            // On a triangular basis this is also cheaper than adding long fractions to the point.
            self.factor = Factor::new(self.system, &mut self.status);
            if !block.step.is_zero() {
                self.x = self.factor.point(&self.status);
            }
            return;
        }
        if !block.step.is_zero() {
            let step = block.step.lowest_terms();
            let change = if entering.rises { step } else { -step };
            for (x, a) in self.x.iter_mut().zip(&column).filter(|(_, a)| !a.is_zero()) {
                *x = x.minus(&a.times(&change));
            }
            self.x[enters] = self.x[enters].plus(&change);
        }
        if enters != leaves {
            self.factor.update(enters, leaves, column);
        }
    }
}
