//! The inverse of the basis: a factorisation, and one update for each pivot since.

use std::cell::Cell;

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    kernel::Kernel,
    sums::{less_products, quotient, zeros},
};
use crate::{
    error::Error,
    simplex::{
        Status,
        meter::{Meter, linear, quadratic, words},
        system::{Number, System},
    },
};

/// One pivot in product form: the entering column, in terms of the basis before it.
struct Update {
    entering: usize,
    leaving: usize,
    pivot: BigRational,
    others: Vec<(usize, BigRational)>,
}

/// Only the basic columns on the tight rows are factorised; a basic row follows from them.
pub(super) struct Factor<'a> {
    system: &'a System<'a>,
    meter: &'a Meter,
    kernel: Kernel<'a>,
    /// Which variables were basic at the factorisation.
    basic: Vec<bool>,
    updates: Vec<Update>,
    /// The work of the factorisation, and the work that the updates have caused since.
    pub cost: u64,
    spent: Cell<u64>,
}

impl<'a> Factor<'a> {
    /// Any set of basic variables will do: dependent ones are put out, and rows fill the gaps.
    /// If `hasty`, a few that are not dependent might be put out too.
    pub(super) fn new(
        system: &'a System<'a>,
        status: &mut [Status],
        hasty: bool,
        meter: &'a Meter,
    ) -> Result<Self, Error> {
        let (n, before) = (system.n, meter.work());
        let basic: Vec<_> = status.iter().map(|s| *s == Status::Basic).collect();
        let rows = (0..system.m).map(|r| {
            let terms = if basic[n + r] { &[] } else { system.terms(r) };
            terms.iter().filter(|(j, _)| basic[*j as usize]).map(|(j, a)| (*j, a.exact))
        });
        let kernel = Kernel::new(&rows.collect(), n, hasty, meter)?;
        let mut independent: Vec<_> = system.variables().map(|v| v >= n).collect();
        for &(r, j) in &kernel.pivots {
            (independent[j], independent[n + r]) = (true, false);
        }
        if independent == basic {
            let (updates, cost, spent) = (Vec::new(), meter.work() - before, Cell::new(0));
            return Ok(Self { system, meter, kernel, basic, updates, cost, spent });
        }
        for v in system.variables().filter(|&v| independent[v] != basic[v]) {
            status[v] = system.possible(v, if basic[v] { Status::Lower } else { Status::Basic });
        }
        Self::new(system, status, hasty, meter)
    }

    /// About the work of applying the update for `column` once.
    pub(super) fn burden(column: &[BigRational]) -> u64 {
        let entries = column.iter().filter(|a| !a.is_zero()).map(words);
        entries.map(|words| 2 * linear(words) + 3 * quadratic(words)).sum()
    }

    /// Whether, with this much more work, the updates would have cost more than factorising does.
    pub(super) fn would_be_stale(&self, burden: u64) -> bool {
        self.spent.get() + burden > self.cost
    }

    /// Records a pivot; `column` is [`Factor::column`] of the entering variable.
    pub(super) fn update(&mut self, entering: usize, leaving: usize, column: &[BigRational]) {
        let others = column.iter().enumerate().filter(|(v, a)| !a.is_zero() && *v != leaving);
        let others = others.filter(|(v, _)| *v != entering).map(|(v, a)| (v, a.clone())).collect();
        self.updates.push(Update { entering, leaving, pivot: column[leaving].clone(), others });
    }

    /// The value of every column at the basis that was factorised.
    pub(super) fn point(&self, status: &[Status]) -> Result<Vec<BigRational>, Error> {
        let (system, n) = (self.system, self.system.n);
        let resting: Vec<_> = (system.variables())
            .map(|v| system.resting(v, status[v]).filter(|bound| !bound.is_zero()))
            .collect();
        let rest = |r: usize| {
            let entries = if self.basic[n + r] { &[] } else { &system.rows[r] };
            let pairs = entries.iter().filter_map(|(v, a)| Some((a.exact, resting[*v as usize]?)));
            less_products(BigRational::zero(), pairs, self.meter)
        };
        let rests = (0..system.m).map(rest).collect::<Result<_, _>>()?;
        let mut x = self.kernel.solve(rests, false, self.meter)?;
        let at_bounds = x.iter_mut().zip(resting).filter_map(|(x, bound)| Some((x, bound?)));
        at_bounds.for_each(|(x, bound)| x.clone_from(bound));
        Ok(x)
    }

    /// The column of variable `v` in terms of the basic variables, by variable.
    pub(super) fn column(&self, v: usize) -> Result<Vec<BigRational>, Error> {
        let (system, n, meter) = (self.system, self.system.n, self.meter);
        let mut own = zeros(system.m);
        system.columns[v].iter().for_each(|(r, a)| own[*r as usize] = a.exact.clone());
        let mut x = self.kernel.solve(own, false, meter)?;
        let mut touched = vec![false; system.m];
        for j in (0..n).filter(|&j| !x[j].is_zero()).chain([v]) {
            system.columns[j].iter().for_each(|(r, _)| touched[*r as usize] = true);
        }
        x.resize_with(n + system.m, BigRational::zero);
        for r in (0..system.m).filter(|&r| touched[r] && self.basic[n + r]) {
            let own = system.rows[r].iter().find(|(j, _)| *j as usize == v);
            let own = own.map_or_else(BigRational::zero, |(_, a)| a.exact.clone());
            x[n + r] = -less_products(own, pairs(system.terms(r), &x), meter)?;
        }
        let before = meter.work();
        for Update { entering, leaving, pivot, others } in &self.updates {
            if !x[*leaving].is_zero() {
                let amount = quotient(std::mem::take(&mut x[*leaving]), pivot, meter)?;
                for (k, a) in others {
                    let old = std::mem::take(&mut x[*k]);
                    x[*k] = less_products(old, [(a, &amount)].into_iter(), meter)?;
                }
                x[*entering] = amount;
            }
        }
        self.spend_since(before);
        Ok(x)
    }

    /// The row multipliers under which each basic variable costs what `cost` says.
    pub(super) fn multipliers(
        &self,
        cost: impl IntoIterator<Item = (usize, BigRational)>,
    ) -> Result<Vec<BigRational>, Error> {
        let (system, n, meter) = (self.system, self.system.n, self.meter);
        let (given, mut cost) = (cost, zeros(n + system.m));
        given.into_iter().for_each(|(v, c)| cost[v] = c);
        let before = meter.work();
        for Update { entering, leaving, pivot, others } in self.updates.iter().rev() {
            let own = std::mem::take(&mut cost[*entering]);
            let rest = less_products(own, others.iter().map(|(k, a)| (a, &cost[*k])), meter)?;
            cost[*leaving] = quotient(rest, pivot, meter)?;
            meter.add(4 * others.len() as u64);
        }
        self.spend_since(before);
        let of_rows: Vec<_> = cost.drain(n..).map(|c| -c).collect();
        let mut touched = vec![false; n];
        for r in (0..system.m).filter(|&r| !of_rows[r].is_zero()) {
            system.terms(r).iter().for_each(|(j, _)| touched[*j as usize] = true);
        }
        for j in (0..n).filter(|&j| touched[j] && self.basic[j]) {
            let own = std::mem::take(&mut cost[j]);
            cost[j] = less_products(own, pairs(&system.columns[j], &of_rows), meter)?;
        }
        let mut y = self.kernel.solve(cost, true, meter)?;
        y.iter_mut().zip(of_rows).filter(|(_, c)| !c.is_zero()).for_each(|(y, c)| *y = c);
        Ok(y)
    }

    fn spend_since(&self, before: u64) {
        self.spent.set(self.spent.get() + self.meter.work() - before);
    }
}

fn pairs<'a>(
    line: &'a [(u32, Number<'a>)],
    x: &'a [BigRational],
) -> impl Iterator<Item = (&'a BigRational, &'a BigRational)> {
    line.iter().map(|(k, a)| (a.exact, &x[*k as usize]))
}
