//! A game's backward induction in whole numbers over one denominator, so that it needs no long gcd.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{
    exact::{lcm, ratio},
    problem::{Decision, Game, Grid, Turn},
};

/// `w_0J` and the best decision for each move. It keeps the states of one trial at a time.
pub(super) fn backward_induction(game: &Game, grid: &Grid) -> (BigRational, Vec<Decision>) {
    let mut decisions = vec![Decision::Stop; grid.move_count()];
    let (mut later, mut denom) =
        (vec![BigInt::zero(); grid.states_at(grid.n).len()], BigInt::one());
    for (i, outcomes) in game.outcomes_backward() {
        let common =
            |part: usize| outcomes.iter().fold(BigInt::one(), |d, o| lcm(o[part].terms()[1], &d));
        let over = |part: usize, d: &BigInt| -> Vec<BigInt> {
            let terms = outcomes.iter().map(|outcome| outcome[part].terms());
            terms.map(|[numer, denom]| numer * (d / denom)).collect()
        };
        let (certain, own) = (common(0), common(1));
        let missing = lcm(&own, &denom) / &denom;
        if !missing.is_one() {
            later.iter_mut().chain([&mut denom]).for_each(|x| *x *= &missing);
        }
        // A reward is rewards[k] * unit / denom.
        let (chances, rewards, unit) = (over(0, &certain), over(1, &own), &denom / &own);
        let worth = |state: Option<usize>| {
            state.map_or(&BigInt::ZERO, |s| &later[s - grid.states_at(i).start])
        };
        let step = |turn: Turn| {
            let cut = worth(turn.pass) - worth(turn.pick);
            let (mut chance, mut earned) = (BigInt::zero(), BigInt::zero());
            for ((m, p), reward) in turn.moves.zip(&chances).zip(&rewards) {
                if turn.pass.is_some() {
                    decisions[m] = Decision::from_order((reward * &unit).cmp(&cut));
                }
                if decisions[m] == Decision::Stop {
                    (chance, earned) = (chance + p, earned + p * reward);
                }
            }
            worth(turn.pass) * &certain + earned * &unit - chance * cut
        };
        later = grid.turns_at(i).map(step).collect();
        denom *= certain;
    }
    (ratio(later.swap_remove(0), denom), decisions)
}
