//! The maps of Theorem 4.1 between a game's policies and its flows.

use num_rational::BigRational;
use num_traits::Zero;
use rayon::prelude::*;

use super::Stages;
use crate::{
    exact::{Exact, int},
    formulations::policy::Flow,
};

impl Stages {
    /// Splits a point of FF, given by column, into `y` by move and `z` by state.
    pub(crate) fn split(&self, mut y: Vec<BigRational>) -> Flow {
        let z = y.split_off(self.grid.move_count());
        Flow { y, z }
    }

    /// The policy of a feasible flow: `pi_ijk = 1 - y_ijk / (p_ik z_{i-1,j})`. Where that is 0/0, it
    /// passes if it may.
    pub(crate) fn policy(&self, Flow { y, z }: &Flow) -> Vec<BigRational> {
        let at_trial = |i| {
            self.grid.turns_at(i).flat_map(move |turn| {
                self.moves(&turn).map(move |(m, p, _)| {
                    if turn.pass.is_none() || y[m].is_zero() {
                        return int(u8::from(turn.pass.is_some()));
                    }
                    let offered = p.times(&z[turn.state]);
                    if offered.equals(&y[m]) { int(0) } else { y[m].over(&offered).complement() }
                })
            })
        };
        (1..self.grid.n + 1).into_par_iter().flat_map_iter(at_trial).collect()
    }
}
