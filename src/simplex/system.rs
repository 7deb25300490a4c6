//! An LP as the simplex sees it: `A x - s = 0`, with a bounded variable `s` for each row.

use std::sync::LazyLock;

use num_rational::BigRational;

use super::{Status, sparse::lines::Lines};
use crate::{
    exact::{Rough, int},
    problem::{Bounds, Goal, Lp},
};

static ONE: LazyLock<BigRational> = LazyLock::new(|| int(1));
static MINUS_ONE: LazyLock<BigRational> = LazyLock::new(|| int(-1));

/// A number with its leading bits.
#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub exact: &'a BigRational,
    pub rough: Rough,
}

impl<'a> Number<'a> {
    pub(super) fn new(exact: &'a BigRational) -> Self {
        Self { exact, rough: Rough::of(exact) }
    }

    /// 1, or -1 if `negative`.
    pub(super) fn unit(negative: bool) -> Self {
        match negative {
            true => Self { exact: &MINUS_ONE, rough: -Rough::ONE },
            false => Self { exact: &ONE, rough: Rough::ONE },
        }
    }
}

/// Variables are numbered with the LP's `n` columns first and its `m` rows after them.
pub(super) struct System<'a> {
    pub lp: &'a Lp,
    pub n: usize,
    pub m: usize,
    /// The entries of `A x - s`. A row ends with that of its own variable.
    pub rows: Lines<Number<'a>>,
    pub columns: Lines<Number<'a>>,
    /// Whether each variable's two bounds are the same.
    pub fixed: Vec<bool>,
    /// The simplex minimises, so it takes the costs of such an LP with the other sign.
    pub maximize: bool,
}

impl<'a> System<'a> {
    pub(super) fn new(lp: &'a Lp) -> Self {
        let (n, m) = (lp.columns.len(), lp.rows.len());
        let rows = lp.rows.iter().zip(n as u32..).map(|(row, own)| {
            let terms = row.terms.iter().map(|(j, a)| (*j as u32, Number::new(a)));
            terms.chain([(own, Number::unit(true))])
        });
        let rows: Lines<_> = rows.collect();
        let bounds = lp.columns.iter().map(|c| &c.bounds).chain(lp.rows.iter().map(|r| &r.bounds));
        let fixed = bounds.map(|bounds| bounds.fixed().is_some()).collect();
        let (columns, maximize) = (rows.transposed(n + m), lp.goal == Goal::Maximize);
        Self { lp, n, m, rows, columns, fixed, maximize }
    }

    /// The entries of a row of `A`.
    pub(super) fn terms(&self, r: usize) -> &[(u32, Number<'a>)] {
        self.rows[r].split_last().map_or(&[], |(_, terms)| terms)
    }

    /// The basis of all the rows.
    pub(super) fn slack_basis(&self) -> Vec<Status> {
        let status = |v| self.possible(v, if v < self.n { Status::Lower } else { Status::Basic });
        self.variables().map(status).collect()
    }

    /// Whether a variable of this status may leave its bound upwards, or else downwards.
    pub(super) fn may_move(&self, v: usize, status: Status, rises: bool) -> bool {
        let open = status != Status::Basic && !self.fixed[v];
        open && (rises == (status == Status::Lower) || self.bounds(v).is_free())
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
