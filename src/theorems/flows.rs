//! Theorem 4.1: Q and FF allow the same y.

use num_rational::BigRational;
use num_traits::Signed;
use rayon::prelude::*;

use super::{demand, has_shape, is_just_non_negative, residual, slack};
use crate::{
    error::Error,
    exact::{Exact, Poly, int},
    formulations::Model,
    problem::{Goal, Lp},
};

/// `y_i`, `z_i` and the slack of row `cap_i` under Q, each `z_{i-1} (a + b pi_i)`, as `[a, b]`.
#[derive(Clone, Debug)]
pub(crate) struct FlowStep {
    pub y: [BigRational; 2],
    pub z: [BigRational; 2],
    pub slack: [BigRational; 2],
}

/// The indeterminates: `z_{i-1}`, `pi_i`, `y_i` and `z_i`.
const REACHED: usize = 0;
const PI: usize = 1;
const Y: usize = 2;
const LEFT: usize = 3;

/// Both directions, by induction on `z_{i-1} = prod_{j<i} (q_j + p_j pi_j) >= 0`.
pub(crate) fn theorem_4_1(model: &Model, ff: &Lp) -> Result<Vec<FlowStep>, Error> {
    let (n, at) = (model.n(), model.layout());
    let earns = |i: usize| {
        let y = &ff.columns[at.y(i)];
        is_just_non_negative(&y.bounds) && y.cost.equals(&model.rewards[i - 1])
    };
    let is_free =
        |i: usize| ff.columns[at.z(i)].bounds.is_free() && ff.columns[at.z(i)].cost.equals(&int(0));
    let framed = has_shape(ff, 2 * n + 1, 2 * n + 1)
        && ff.goal == Goal::Maximize
        && (1..=n).all(earns)
        && (0..=n).all(is_free);
    demand(framed, || "the statement that FF maximises sum R_i y_i over y >= 0".into())?;
    let z_0 = Poly::variable(REACHED);
    let start = residual(&ff.rows[at.flow(0)], &[(at.z(0), &z_0)])?;
    demand(start == &z_0 - &Poly::constant(&int(1)), || "z_0 = 1".into())?;
    let step = |i| {
        let trial = Trial { model, ff, i };
        let step = trial.policy_to_flow()?;
        trial.flow_to_policy().map(|()| step)
    };
    (1..=n).into_par_iter().map(step).collect()
}

struct Trial<'a> {
    model: &'a Model,
    ff: &'a Lp,
    i: usize,
}

impl Trial<'_> {
    /// Q's `y_i` and `z_i` for `pi_i = numer / denom`, each times `denom`.
    fn by_q(&self, numer: &Poly, denom: &Poly) -> (Poly, Poly) {
        let (p, q) = (&self.model.p[self.i - 1], &self.model.q[self.i - 1]);
        let z = Poly::variable(REACHED);
        (&z * &(denom - numer).scaled(p), &z * &(&denom.scaled(q) + &numer.scaled(p)))
    }

    /// The residual of FF's flow row and the slack of its cap row.
    fn rows(&self, y: &Poly, z: &Poly) -> Result<(Poly, Poly), Error> {
        let (at, i, before) = (self.model.layout(), self.i, Poly::variable(REACHED));
        let point = [(at.y(i), y), (at.z(i), z), (at.z(i - 1), &before)];
        Ok((residual(&self.ff.rows[at.flow(i)], &point)?, slack(&self.ff.rows[at.cap(i)], &point)?))
    }

    fn demand(&self, holds: bool, what: &str) -> Result<(), Error> {
        demand(holds, || format!("Theorem 4.1, {what} at trial {},", self.i))
    }

    /// Every policy gives a feasible flow.
    fn policy_to_flow(&self) -> Result<FlowStep, Error> {
        let (y, z) = self.by_q(&Poly::variable(PI), &Poly::constant(&int(1)));
        let (flow, cap) = self.rows(&y, &z)?;
        self.demand(flow.is_zero(), "y_i + z_i = z_{i-1}")?;
        Ok(FlowStep {
            y: self.not_negative(&y, "y_i >= 0")?,
            z: self.not_negative(&z, "z_i >= 0")?,
            slack: self.not_negative(&cap, "y_i <= p_i z_{i-1}")?,
        })
    }

    /// Writes `poly` as `z (1 - pi) a + z pi (a + b)`, in which no factor is negative on the box.
    fn not_negative(&self, poly: &Poly, what: &str) -> Result<[BigRational; 2], Error> {
        let z = Poly::variable(REACHED);
        let z_pi = &z * &Poly::variable(PI);
        let (a, b) = (poly.coefficient(&z), poly.coefficient(&z_pi));
        let at_one = a.plus(&b);
        let products = &(&z - &z_pi).scaled(&a) + &z_pi.scaled(&at_one);
        self.demand(*poly == products && !a.is_negative() && !at_one.is_negative(), what)?;
        Ok([a, b])
    }

    /// Every feasible flow comes from a policy.
    fn flow_to_policy(&self) -> Result<(), Error> {
        let (y, z) = (Poly::variable(Y), Poly::variable(LEFT));
        let (flow, cap) = self.rows(&y, &z)?;
        // Where the flow row holds, z_i is this.
        let z = &z - &flow;
        let offered = Poly::variable(REACHED).scaled(&self.model.p[self.i - 1]);
        // pi_i = cap / offered and 1 - pi_i = y_i / offered, and FF makes neither negative.
        self.demand(&y + &cap == offered, "0 <= pi_i <= 1")?;
        let (y_by_q, z_by_q) = self.by_q(&cap, &offered);
        self.demand(y_by_q == &y * &offered && z_by_q == &z * &offered, "the recovered policy")?;

        // Where offered = 0, y_i + cap = 0 forces y_i = 0. Under any pi_i, Q's y_i and z_i then
        // differ from the flow's by a combination of the two, which is zero.
        let pi = Poly::variable(PI);
        let (y_by_q, z_by_q) = self.by_q(&pi, &Poly::constant(&int(1)));
        let gap = &(&offered - &(&offered * &pi)) - &y;
        self.demand(&y_by_q - &y == gap && &z - &z_by_q == gap, "the case p_i z_{i-1} = 0")
    }
}
