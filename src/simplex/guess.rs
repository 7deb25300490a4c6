//! A guess at the last basis, from a dense simplex in floating point.
//!
//! It decides nothing. The exact simplex starts from the guess, and pivots on if it is wrong.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Basis, Status};
use crate::problem::{Bounds, Goal, Lp};

/// The most entries in the tableau, and the most that are visited before the guess is good enough.
const ENTRIES: usize = 4_000_000;
const VISITS: usize = 4_000_000_000;
const TOLERANCE: f64 = 1e-9;

/// `None` if the LP is too large for a dense tableau, or has a number that no double comes near.
pub(crate) fn guess(lp: &Lp) -> Option<Basis> {
    let (n, m) = (lp.columns.len(), lp.rows.len());
    if !(1..=ENTRIES).contains(&n.checked_mul(m)?) || lp.validate().is_err() {
        return None;
    }
    let mut tableau = Tableau::new(lp)?;
    for _ in 0..20 * (n + m) {
        if tableau.visits > VISITS || tableau.pivot().is_none() {
            break;
        }
    }
    let at_upper = |v: &Variable| if v.value >= v.upper { Status::Upper } else { Status::Lower };
    let mut columns = vec![Status::Basic; n + m];
    tableau.outside.iter().for_each(|v| columns[v.index] = at_upper(v));
    let rows = columns.split_off(n);
    Some(Basis { columns, rows })
}

#[derive(Clone, Copy)]
struct Variable {
    index: usize,
    lower: f64,
    upper: f64,
    cost: f64,
    value: f64,
}

impl Variable {
    /// -1 below its range, 1 above it, and otherwise 0.
    fn breach(&self) -> f64 {
        f64::from(
            i8::from(self.value > self.upper + TOLERANCE)
                - i8::from(self.value < self.lower - TOLERANCE),
        )
    }

    /// The bound that it meets when moving at `rate`, which is infinite if there is none.
    fn bound_ahead(&self, rate: f64) -> f64 {
        match self.breach() * rate {
            away if away > 0.0 => f64::INFINITY.copysign(rate),
            back if (back < 0.0) == (rate > 0.0) => self.lower,
            _ => self.upper,
        }
    }
}

/// `basic[r]` is the sum of `rows[r][k] * outside[k]`.
struct Tableau {
    rows: Vec<Vec<f64>>,
    basic: Vec<Variable>,
    outside: Vec<Variable>,
    visits: usize,
}

impl Tableau {
    /// The slack basis, with every row and then every column scaled to a largest entry of 1.
    fn new(lp: &Lp) -> Option<Self> {
        let float = |x: &BigRational| x.to_f64().filter(|x| x.abs() < 1e100);
        let unit = |largest: f64| if largest > 1e-100 { largest } else { 1.0 };
        let variable = |index, bounds: &Bounds, scale: f64, cost: f64| {
            let lower = bounds.lower.as_ref().map_or(Some(f64::NEG_INFINITY), float)? * scale;
            let upper = bounds.upper.as_ref().map_or(Some(f64::INFINITY), float)? * scale;
            let value = [lower, upper].into_iter().find(|x| x.is_finite()).unwrap_or(0.0);
            Some(Variable { index, lower, upper, cost: cost / scale, value })
        };
        let n = lp.columns.len();
        let (mut rows, mut basic, mut outside) = (Vec::new(), Vec::new(), Vec::new());
        for (r, row) in lp.rows.iter().enumerate() {
            let mut dense = vec![0.0; n];
            for (j, a) in &row.terms {
                dense[*j] = float(a)?;
            }
            let largest = unit(dense.iter().fold(0.0, |most, a| a.abs().max(most)));
            dense.iter_mut().for_each(|a| *a /= largest);
            basic.push(variable(n + r, &row.bounds, 1.0 / largest, 0.0)?);
            rows.push(dense);
        }
        let sense = if lp.goal == Goal::Maximize { -1.0 } else { 1.0 };
        for (j, column) in lp.columns.iter().enumerate() {
            let largest = unit(rows.iter().fold(0.0, |most, row| row[j].abs().max(most)));
            rows.iter_mut().for_each(|row| row[j] /= largest);
            outside.push(variable(j, &column.bounds, largest, sense * float(&column.cost)?)?);
        }
        for (row, v) in rows.iter().zip(&mut basic) {
            v.value = row.iter().zip(&outside).map(|(a, x)| a * x.value).sum();
        }
        Some(Self { rows, basic, outside, visits: 0 })
    }

    /// The position of the steepest variable, and the sign of its move.
    fn price(&mut self) -> Option<(usize, f64)> {
        let feasible = self.basic.iter().all(|v| v.breach() == 0.0);
        let cost = |v: &Variable| if feasible { v.cost } else { v.breach() };
        let mut reduced: Vec<_> = self.outside.iter().map(cost).collect();
        for (row, c) in self.rows.iter().zip(self.basic.iter().map(cost)).filter(|(_, c)| *c != 0.0)
        {
            reduced.iter_mut().zip(row).for_each(|(d, a)| *d += c * a);
            self.visits += row.len();
        }
        let improves = |(k, d): &(usize, f64)| {
            let v = &self.outside[*k];
            (*d < -TOLERANCE && v.value < v.upper) || (*d > TOLERANCE && v.value > v.lower)
        };
        let steepest = reduced
            .into_iter()
            .enumerate()
            .filter(improves)
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        steepest.map(|(k, d)| (k, -d.signum()))
    }

    /// One pivot. `None` once the LP looks optimal, infeasible or unbounded.
    fn pivot(&mut self) -> Option<()> {
        let (k, sign) = self.price()?;
        let rates: Vec<_> = self.rows.iter().map(|row| sign * row[k]).collect();
        self.visits += 10 * (rates.len() + self.outside.len());
        let moving = || (0..rates.len()).filter(|&r| rates[r].abs() > TOLERANCE);
        let room =
            |r: usize| (self.basic[r].bound_ahead(rates[r]) - self.basic[r].value) / rates[r];
        // Harris: of the rows that block within the tolerance, take the largest pivot.
        let reach =
            moving().map(|r| room(r) + TOLERANCE / rates[r].abs()).fold(f64::INFINITY, f64::min);
        let own_bound = self.outside[k].bound_ahead(sign);
        let own_room = (own_bound - self.outside[k].value).abs();
        let blocking = moving().filter(|&r| own_room > reach && room(r) <= reach);
        let leaving = blocking.max_by(|&a, &b| rates[a].abs().total_cmp(&rates[b].abs()));
        let step = Some(leaving.map_or(own_room, room)).filter(|step| step.is_finite())?;
        let met = leaving.map(|r| (r, self.basic[r].bound_ahead(rates[r])));
        self.basic.iter_mut().zip(&rates).for_each(|(v, rate)| v.value += step * rate);
        self.outside[k].value += step * sign;
        match met {
            None => self.outside[k].value = own_bound,
            Some((r, bound)) => {
                self.basic[r].value = bound;
                self.exchange(r, k);
            }
        }
        Some(())
    }

    fn exchange(&mut self, r: usize, k: usize) {
        std::mem::swap(&mut self.basic[r], &mut self.outside[k]);
        let mut solved = std::mem::take(&mut self.rows[r]);
        let pivot = std::mem::replace(&mut solved[k], -1.0);
        solved.iter_mut().for_each(|a| *a = if a.abs() < 1e-14 { 0.0 } else { *a / -pivot });
        for row in self.rows.iter_mut().filter(|row| row.get(k).is_some_and(|a| *a != 0.0)) {
            let factor = std::mem::take(&mut row[k]);
            row.iter_mut().zip(&solved).for_each(|(a, b)| *a += factor * b);
            self.visits += row.len();
        }
        self.rows[r] = solved;
    }
}
