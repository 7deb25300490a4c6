//! An LP as the simplex sees it: `A x - s = 0`, with a bounded variable `s` for each row.

use num_rational::BigRational;

use super::Status;
use crate::{
    exact::int,
    problem::{Bounds, Lp},
};

/// Variables are numbered with the LP's `n` columns first and its `m` rows after them.
pub(super) struct System<'a> {
    pub lp: &'a Lp,
    pub n: usize,
    pub m: usize,
    columns: Vec<Vec<(usize, &'a BigRational)>>,
    /// Whether each variable's two bounds are the same.
    pub fixed: Vec<bool>,
    pub minus_one: BigRational,
}

impl<'a> System<'a> {
    pub(super) fn new(lp: &'a Lp) -> Self {
        let (n, m) = (lp.columns.len(), lp.rows.len());
        let mut columns = vec![Vec::new(); n];
        for (r, row) in lp.rows.iter().enumerate() {
            row.terms.iter().for_each(|(j, a)| columns[*j].push((r, a)));
        }
        let mut system = Self { lp, n, m, columns, fixed: Vec::new(), minus_one: int(-1) };
        system.fixed = system.variables().map(|v| system.bounds(v).fixed().is_some()).collect();
        system
    }

    pub(super) fn variables(&self) -> std::ops::Range<usize> {
        0..self.n + self.m
    }

    pub(super) fn bounds(&self, v: usize) -> &'a Bounds {
        match v.checked_sub(self.n) {
            None => &self.lp.columns[v].bounds,
            Some(r) => &self.lp.rows[r].bounds,
        }
    }

    /// A variable's entries in `A x - s`, by row.
    pub(super) fn column(&self, v: usize) -> impl Iterator<Item = (usize, &BigRational)> {
        let own_row = v.checked_sub(self.n).map(|r| (r, &self.minus_one));
        self.columns.get(v).into_iter().flatten().copied().chain(own_row)
    }

    /// The status nearest to `wanted` that names a bound which the variable has.
    pub(super) fn possible(&self, v: usize, wanted: Status) -> Status {
        let Bounds { lower, upper } = self.bounds(v);
        match wanted {
            Status::Basic => Status::Basic,
            _ if upper.is_some() && (lower.is_none() || wanted == Status::Upper) => Status::Upper,
            _ => Status::Lower,
        }
    }

    /// The bound at which a variable rests outside the basis. `None` is zero, for a free one.
    pub(super) fn resting(&self, v: usize, status: Status) -> Option<&'a BigRational> {
        match status {
            Status::Basic => None,
            Status::Lower => self.bounds(v).lower.as_ref(),
            Status::Upper => self.bounds(v).upper.as_ref(),
        }
    }
}
