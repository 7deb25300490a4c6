//! A basis with its point and its prices, which a pivot brings up to date.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    factor::Factor,
    values::{Sum, Values},
};
use crate::{
    error::Error,
    exact::{Exact, Rough, int},
    simplex::{
        Phase, Status,
        meter::{Meter, linear, quadratic, words},
        system::{Number, System},
    },
};

/// What the prices are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Objective,
    /// The sum of the violations.
    Breach,
}

/// One pivot. If the entering variable also leaves, it goes from bound to bound.
pub(crate) struct Move {
    pub phase: Phase,
    pub entering: usize,
    pub rises: bool,
    pub leaving: usize,
    /// Where the leaving variable comes to rest.
    pub bound: Status,
    /// How far the entering variable moves. It is not reduced.
    pub step: BigRational,
    /// How fast each variable falls as the entering one rises.
    pub column: Vec<BigRational>,
    /// Each variable in the way, with the bound that it would meet.
    pub blocks: Vec<(usize, Status)>,
}

pub(crate) struct State<'a> {
    pub system: &'a System<'a>,
    pub meter: &'a Meter,
    pub status: Vec<Status>,
    pub(super) factor: Factor<'a>,
    /// The value of each column. Those of the rows are never needed in full.
    pub x: Values,
    /// How far each variable is above its range, or below it.
    pub breach: Vec<Rough>,
    aim: Option<Aim>,
    pub(super) y: Values,
    /// How fast the aim improves as each movable variable rises: its reduced cost, negated.
    pub gain: Vec<Rough>,
    /// The work that it last took to find `x` and `y` from nothing.
    fresh: [u64; 2],
}

impl<'a> State<'a> {
    /// `hasty` is as for [`Factor::new`].
    pub(crate) fn new(
        system: &'a System<'a>,
        mut status: Vec<Status>,
        hasty: bool,
        meter: &'a Meter,
    ) -> Result<Self, Error> {
        let factor = Factor::new(system, &mut status, hasty, meter)?;
        let before = meter.work();
        let (x, y) = (Values::new(factor.point(&status)?), Values::zeros(system.m));
        let (zeros, fresh) = (vec![Rough::ZERO; status.len()], [meter.work() - before, 0]);
        let (breach, gain) = (zeros.clone(), zeros);
        let mut state =
            Self { system, meter, status, factor, x, breach, aim: None, y, gain, fresh };
        system.variables().for_each(|v| state.measure_breach(v));
        Ok(state)
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.breach.iter().all(|breach| breach.is_zero())
    }

    /// Whether variable `v` improves the aim as it leaves its bound.
    pub(crate) fn improves(&self, v: usize) -> bool {
        let gain = self.gain[v].sign();
        gain.is_ne() && self.system.may_move(v, self.status[v], gain.is_gt())
    }

    /// Makes the prices those of `aim`.
    pub(crate) fn price(&mut self, aim: Aim) -> Result<(), Error> {
        if self.aim.replace(aim) != Some(aim) {
            self.y = Values::new(self.fresh_prices()?);
            self.system.variables().for_each(|v| self.measure_gain(v));
        }
        Ok(())
    }

    /// The cost of a variable, as a number and its sign.
    fn cost(&self, v: usize) -> Option<(Number<'a>, bool)> {
        match (self.aim?, self.breach[v].sign()) {
            (Aim::Objective, _) => {
                let cost = &self.system.lp.columns.get(v)?.cost;
                (!cost.is_zero()).then(|| (Number::new(cost), self.system.maximize))
            }
            (Aim::Breach, side) => side.is_ne().then(|| (Number::unit(false), side.is_lt())),
        }
    }

    pub(super) fn exact_gain(
        &self,
        v: usize,
    ) -> Sum<impl Iterator<Item = (Number<'_>, Number<'_>)> + Clone> {
        let cost = self.cost(v).map(|(cost, negated)| (Number::unit(!negated), cost));
        self.y.dot(&self.system.columns[v], cost)
    }

    fn measure_gain(&mut self, v: usize) {
        let movable = self.status[v] != Status::Basic && !self.system.fixed[v];
        self.gain[v] = if movable { self.exact_gain(v).rough(self.meter) } else { Rough::ZERO };
    }

    fn measure_breach(&mut self, v: usize) {
        let beyond = |bound: &Option<BigRational>, side| {
            let bound = bound.as_ref().filter(|_| self.status[v] == Status::Basic)?;
            let excess = self.x.beyond(self.system, v, bound).rough(self.meter);
            (excess.sign() == side).then_some(excess)
        };
        let bounds = self.system.bounds(v);
        let below = beyond(&bounds.lower, Ordering::Less);
        let breach = below.or_else(|| beyond(&bounds.upper, Ordering::Greater));
        self.breach[v] = breach.unwrap_or(Rough::ZERO);
    }

    fn fresh_prices(&mut self) -> Result<Vec<BigRational>, Error> {
        let before = self.meter.work();
        let basic = self.system.variables().filter(|&v| self.status[v] == Status::Basic);
        let signed = |(cost, negated): (Number<'_>, bool)| match negated {
            true => -cost.exact,
            false => cost.exact.clone(),
        };
        let y = self.factor.multipliers(basic.filter_map(|v| Some((v, signed(self.cost(v)?)))))?;
        self.fresh[1] = self.meter.work() - before;
        Ok(y)
    }

    /// The row of the inverse that gives the basic variable `v`.
    pub(super) fn inverse_row(&self, v: usize) -> Result<Vec<BigRational>, Error> {
        self.factor.multipliers([(v, int(1))])
    }

    /// How fast each of some basic variables falls as `v` rises.
    pub(crate) fn rough_column(&self, v: usize, basic: &[usize]) -> Result<Vec<Rough>, Error> {
        let column = self.factor.column(v)?;
        Ok(basic.iter().map(|&b| Rough::of(&column[b])).collect())
    }

    /// How fast the basic variable `v` falls as each of some others rises.
    pub(crate) fn rough_row(&self, v: usize, others: &[usize]) -> Result<Vec<Rough>, Error> {
        let row = Values::new(self.inverse_row(v)?);
        let entry = |&j: &usize| row.dot(&self.system.columns[j], None).rough(self.meter);
        Ok(others.iter().map(entry).collect())
    }

    /// Makes a pivot. `row` is the leaving variable's [`State::inverse_row`], if that is known.
    ///
    /// A multiple of the column is added to the point, and one of the row to the prices. Where that
    /// would take many gcds of long numbers, solving for the vector afresh is cheaper. Either way
    /// only the rows and columns that meet a changed entry are measured again.
    pub(super) fn advance(
        &mut self,
        pivot: &Move,
        row: Option<Vec<BigRational>>,
    ) -> Result<(), Error> {
        let (system, meter) = (self.system, self.meter);
        let &Move { entering, leaving, ref column, .. } = pivot;
        let (exchanges, burden) = (entering != leaving, Factor::burden(column));
        let step = if pivot.rises { -&pivot.step } else { pivot.step.clone() };
        let mut new_x = self.added(&self.x, &step, column, self.fresh[0])?;
        let mut new_y = None;
        if !exchanges || self.gain[entering].is_zero() {
            new_y = Some(Vec::new());
        } else if row.is_some() || burden < self.factor.cost {
            let row = row.map_or_else(|| self.inverse_row(leaving), Ok)?;
            let step = -self.exact_gain(entering).exact().over(&column[leaving]);
            new_y = self.added(&self.y, &step, &row, self.fresh[1])?;
        }

        self.status[entering] = Status::Basic;
        self.status[leaving] = pivot.bound;
        if new_x.is_none() || new_y.is_none() || (exchanges && self.factor.would_be_stale(burden)) {
            self.factor = Factor::new(system, &mut self.status, false, meter)?;
        } else if exchanges {
            self.factor.update(entering, leaving, column);
        }
        if new_x.is_none() {
            let before = meter.work();
            new_x = Some(self.factor.point(&self.status)?.into_iter().enumerate().collect());
            self.fresh[0] = meter.work() - before;
        }
        new_x.into_iter().flatten().for_each(|(j, x)| _ = self.x.set(j, x));

        let mut recosted = Vec::new();
        for v in system.variables().filter(|&v| !step.is_zero() && !column[v].is_zero()) {
            let side = self.breach[v].sign() as i8;
            self.measure_breach(v);
            let change = self.breach[v].sign() as i8 - side;
            if change != 0 && v != leaving && self.aim == Some(Aim::Breach) {
                recosted.push((v, int(change)));
            }
        }
        if self.aim == Some(Aim::Breach) && self.is_feasible() {
            self.aim = None;
            return Ok(());
        }
        let mut stale = vec![false; self.status.len()];
        (stale[entering], stale[leaving]) = (true, true);
        let mut assign = |y: &mut Values, new: Vec<(usize, BigRational)>| {
            for r in new.into_iter().filter_map(|(r, value)| y.set(r, value).then_some(r)) {
                system.rows[r].iter().for_each(|(v, _)| stale[*v as usize] = true);
            }
        };
        if let Some(new) = new_y.take_if(|_| !recosted.is_empty()) {
            assign(&mut self.y, new);
            let change = self.factor.multipliers(recosted)?;
            new_y = self.added(&self.y, &int(1), &change, self.fresh[1])?;
        }
        let new = new_y
            .map_or_else(|| self.fresh_prices().map(|y| y.into_iter().enumerate().collect()), Ok)?;
        assign(&mut self.y, new);
        system.variables().filter(|&v| stale[v]).for_each(|v| self.measure_gain(v));
        meter.charge(20 * stale.len() as u64)
    }

    /// The entries of `values + step * direction` that change. `None` if they would take more work
    /// than a factorisation and a solve that takes `fresh`.
    fn added(
        &self,
        values: &Values,
        step: &BigRational,
        direction: &[BigRational],
        fresh: u64,
    ) -> Result<Option<Vec<(usize, BigRational)>>, Error> {
        if step.is_zero() {
            return Ok(Some(Vec::new()));
        }
        let moving =
            || values.exact.iter().zip(direction).enumerate().filter(|(_, (_, a))| !a.is_zero());
        let work = |(_, (x, a)): (_, (&BigRational, &BigRational))| {
            let (x, a, step) = (words(x), words(a), words(step));
            2 * (linear(x.max(a + step)) + quadratic(a.min(step)) + quadratic(x.min(a + step - 1)))
        };
        let work = moving().map(work).sum::<u64>() + quadratic(words(step));
        if work > fresh + self.factor.cost {
            return Ok(None);
        }
        self.meter.charge(work)?;
        let step = step.lowest_terms();
        let moved = moving().map(|(k, (x, a))| Ok((k, self.meter.admit(x.plus(&a.times(&step)))?)));
        moved.collect::<Result<_, _>>().map(Some)
    }
}

/// The candidates whose rank is the least, or too near it to be told apart by leading bits.
pub(super) fn nearly_least<T>(ranked: impl Iterator<Item = (i64, T)>) -> impl Iterator<Item = T> {
    const NEAR: i64 = 4;
    let mut least = i64::MAX - NEAR;
    let keep = |(rank, _): &(i64, T)| {
        least = least.min(*rank);
        *rank <= least + NEAR
    };
    let kept: Vec<_> = ranked.filter(keep).collect();
    kept.into_iter().filter(move |(rank, _)| *rank <= least + NEAR).map(|(_, candidate)| candidate)
}
