//! Theorem 4.1: Q and FF allow the same y.

use num_traits::{Signed, Zero};
use rayon::prelude::*;

use super::any;
use crate::{
    error::Error,
    exact::{Exact, Poly, int},
    formulations::Stages,
    problem::{Goal, Lp, Turn},
    theorems::{demand, has_shape, is_just_non_negative, residual, slack},
};

/// Both directions, by induction on the trials: every `z_{i-1,j}` is Q's, and is not negative.
///
/// Under Q, the indeterminate of a move stands for its `pi`.
pub(crate) fn theorem_4_1(stages: &Stages, ff: &Lp) -> Result<(), Error> {
    let (grid, proof) = (&stages.grid, Proof { stages, ff });
    let size = grid.move_count() + grid.state_count();
    let framed = has_shape(ff, size, size)
        && ff.goal == Goal::Maximize
        && ff.columns[grid.move_count()..].iter().all(|z| z.bounds.is_free() && z.cost.is_zero());
    demand(framed, || "the statement that FF maximises over y, with z free".into())?;
    let start = &Poly::variable(stages.z(0)) - &Poly::constant(&int(1));
    demand(residual(&ff.rows[0], &any)? == start, || "z_0J = 1".into())?;
    (1..=grid.n).into_par_iter().try_for_each(|i| {
        let turns: Vec<_> = grid.turns_at(i).collect();
        let y: Vec<_> = turns.iter().map(|turn| proof.caps(turn)).collect::<Result<_, _>>()?;
        let mut inflows = vec![Vec::new(); grid.states_at(i).len()];
        for (turn, y) in turns.iter().zip(&y) {
            for state in turn.pass.into_iter().chain(turn.pick) {
                inflows[state - grid.states_at(i).start].push((turn, &y[..]));
            }
        }
        grid.states_at(i).zip(&inflows).try_for_each(|(state, from)| proof.flow(i, state, from))
    })
}

struct Proof<'a> {
    stages: &'a Stages,
    ff: &'a Lp,
}

fn step(holds: bool, what: &str, i: usize) -> Result<(), Error> {
    demand(holds, || format!("Theorem 4.1, {what} at trial {i},"))
}

impl Proof<'_> {
    /// The cap rows allow just the `y = p z (1 - pi)` with `0 <= pi <= 1`, which are returned.
    fn caps(&self, turn: &Turn) -> Result<Vec<Poly>, Error> {
        let (stages, i) = (self.stages, turn.i);
        let failure = &stages.q[i - 1];
        step(!failure.is_negative() && (turn.pass.is_some() || failure.is_zero()), "q_i", i)?;
        let (z_column, z) = (stages.z(turn.state), Poly::variable(stages.z(turn.state)));
        let cap = |(m, p, reward): (usize, &_, &_)| {
            let (column, row) = (&self.ff.columns[m], &self.ff.rows[stages.cap(m)]);
            step(is_just_non_negative(&column.bounds) && column.cost.equals(reward), "R y", i)?;
            step(!Signed::is_negative(p), "p >= 0", i)?;
            let (own, offered) = (Poly::variable(m), z.scaled(p));
            if turn.pass.is_none() {
                step(residual(row, &any)? == &own - &offered, "y = p z", i)?;
                return Ok(offered);
            }
            // From a flow: pi = slack / offered and 1 - pi = y / offered, and FF makes neither
            // negative. Where nothing is offered, both are zero, as under any pi.
            step(&slack(row, &any)? + &own == offered, "0 <= pi <= 1", i)?;
            // From a policy: the slack is p z pi.
            let passed = &offered * &own;
            let y = &offered - &passed;
            step(slack(row, &[(m, &y), (z_column, &z)])? == passed, "y <= p z", i)?;
            Ok(y)
        };
        stages.moves(turn).map(cap).collect()
    }

    /// Q's `z_ij`, a sum of products that are not negative, is the one solution of the flow row.
    fn flow(&self, i: usize, state: usize, from: &[(&Turn, &[Poly])]) -> Result<(), Error> {
        let (stages, row) = (self.stages, &self.ff.rows[state]);
        let arriving = |(turn, y): &(&Turn, &[Poly])| -> Poly {
            if turn.pick == Some(state) {
                return y.iter().cloned().sum();
            }
            let passed = stages.moves(turn).map(|(m, p, _)| Poly::variable(m).scaled(p));
            let stays = passed.chain([Poly::constant(&stages.q[i - 1])]).sum();
            &Poly::variable(stages.z(turn.state)) * &stays
        };
        let z: Poly = from.iter().map(arriving).sum();
        let by_q = |column: usize| {
            let earlier = from.iter().find_map(|(turn, y)| match column {
                _ if turn.moves.contains(&column) => Some(y[column - turn.moves.start].clone()),
                _ => any(column).filter(|_| column == stages.z(turn.state)),
            });
            earlier.or_else(|| (column == stages.z(state)).then(|| z.clone()))
        };
        let determines = row.terms.iter().any(|(j, a)| *j == stages.z(state) && !a.is_zero());
        step(determines && residual(row, &by_q)?.is_zero(), "the flow row", i)
    }
}
