//! The formulations of a game: its DP, its policies and flows, P and FF.

mod policy;
mod programs;

use num_rational::BigRational;
use num_traits::Zero;
use rayon::prelude::*;

use super::Model;
use crate::{
    error::Error,
    exact::{Exact, int, unreduced_dot},
    limits::{Limit, Limits},
    problem::{Decision, Game, Grid, Size, Trials, Turn},
};

/// A game with its outcomes worked out, in lowest terms. Vectors go in the order of [`Grid`].
#[derive(Clone, Debug)]
pub(crate) struct Stages {
    pub game: Game,
    pub grid: Grid,
    /// `p_ik` and `R_ik`, by outcome.
    pub p: Vec<BigRational>,
    pub rewards: Vec<BigRational>,
    /// The chance that each trial fails.
    pub q: Vec<BigRational>,
}

impl Stages {
    /// Refuses a game that is past the `limits` for a full certificate.
    pub(crate) fn new(game: &Game, limits: &Limits) -> Result<Self, Error> {
        let size = Size::of_game(game, limits)?;
        size.allow_full(limits)?;
        limits.allow(Limit::Work, "the solution could take", size.game_work(game))?;
        let (p, rewards): (Vec<_>, _) = match &game.trials {
            Trials::Odds(instance) if game.play.is_fixed() => {
                let (model, accept) =
                    (Model::new(instance, limits)?, game.play.accept.lowest_terms());
                (model.p.iter().map(|p| p.times(&accept)).collect(), model.rewards)
            }
            _ => {
                let trials: Vec<_> = game.outcomes_backward().map(|(_, all)| all).collect();
                let reduced = trials.into_par_iter().rev().flatten_iter();
                reduced.map(|pair| pair.map(|x| x.to_ratio().lowest_terms()).into()).unzip()
            }
        };
        let grid = Grid::new(game);
        let failure = |i| p[grid.outcomes_at(i)].iter().fold(int(1), |q, p| q.minus(p));
        let q = (1..=grid.n).map(failure).collect();
        Ok(Self { game: game.clone(), grid, p, rewards, q })
    }

    /// The index of each move of a turn, with its `p_ik` and `R_ik`.
    pub(crate) fn moves(
        &self,
        turn: &Turn,
    ) -> impl Iterator<Item = (usize, &BigRational, &BigRational)> + use<'_> {
        let moves = turn.moves.clone().zip(self.grid.outcomes_at(turn.i));
        moves.map(|(m, outcome)| (m, &self.p[outcome], &self.rewards[outcome]))
    }

    /// `w_ij - w_{i,j-1}`, not in lowest terms: what an outcome must earn to be worth a pick.
    pub(crate) fn cut<'a>(&self, turn: &Turn, w: impl Fn(usize) -> &'a BigRational) -> BigRational {
        let (plus, minus) = (int(1), int(-1));
        let terms = [turn.pass.map(|s| (w(s), &plus)), turn.pick.map(|s| (w(s), &minus))];
        unreduced_dot(terms.into_iter().flatten())
    }

    /// The DP's `w` by state, and the best decision by move, whatever the outcome's probability.
    pub(crate) fn dp(&self) -> (Vec<BigRational>, Vec<Decision>) {
        let mut decisions = vec![Decision::Stop; self.grid.move_count()];
        let w = self.worths(|turn, w| {
            let cut = self.cut(turn, |state| &w[state]);
            let chance = |(m, p, reward): (usize, &BigRational, &BigRational)| {
                if turn.pass.is_some() {
                    decisions[m] = Decision::from_order(reward.compare(&cut));
                }
                if decisions[m] == Decision::Stop { p.clone() } else { int(0) }
            };
            self.moves(turn).map(chance).collect()
        });
        (w, decisions)
    }

    /// The worth of each state, from the last. `picks` gives the chance of each move of a turn, and
    /// may look at the worths of the later states.
    pub(crate) fn worths(
        &self,
        mut picks: impl FnMut(&Turn, &[BigRational]) -> Vec<BigRational>,
    ) -> Vec<BigRational> {
        let mut w = vec![BigRational::zero(); self.grid.state_count()];
        for turn in self.grid.turns().rev() {
            let (mut chance, mut earned) = (int(0), int(0));
            for (y, (.., reward)) in picks(&turn, &w).iter().zip(self.moves(&turn)) {
                if !y.is_zero() {
                    (chance, earned) = (chance.plus(y), earned.plus(&y.times(reward)));
                }
            }
            // The two short terms first, so that only one sum meets two long numbers.
            let onward = [(turn.pick, chance.clone()), (turn.pass, chance.complement())];
            let onward =
                onward.into_iter().filter_map(|(next, share)| Some(share.times(&w[next?])));
            w[turn.state] = onward.fold(earned, |sum, term| sum.plus(&term));
        }
        w
    }
}

impl Game {
    /// The value that is stated for an expected reward: minus that, if it is a rank.
    pub(crate) fn stated(&self, reward: &BigRational) -> BigRational {
        if self.minimises() { -reward } else { reward.clone() }
    }
}
