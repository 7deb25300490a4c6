//! Games with several picks and outcomes.

use num_rational::BigRational;
use proptest::{collection::vec, option, prelude::*};

use crate::{
    exact::{int, ratio},
    problem::{Aim, Game, Horizon, Instance, Outcome, Play, Ranks, Trials},
};

/// Games of every kind with 1 to `most` trials and up to 3 picks. A table has up to 3 outcomes at a
/// trial. Ties, zeros, ones and negative rewards are common.
///
/// A case shrinks to fewer trials and picks, simpler numbers, and the paper's way of playing.
///
/// # Panics
/// If `most` is 0.
pub fn games(most: usize) -> impl Strategy<Value = Game> + use<> {
    assert!(most > 0, "a game needs at least one trial");
    let reward = || (-3..=6i8, 1..=2u8).prop_map(|(numer, denom)| ratio(numer, denom));
    // A trial's outcomes with their weights, the weight of failure, and that of being the last.
    let failure = prop_oneof![Just(0), 0..4u8];
    let trials = vec((vec((0..4u8, reward()), 1..=3), failure, 0..3u8), 1..=most);
    let horizon = option::weighted(0.3, any::<bool>());
    let play = (1..=3usize, prop::bool::weighted(0.3), horizon, option::weighted(0.25, 0..4u8));
    let parts = (0..9u8, trials, vec(reward(), 1..=4), (1..=3usize, 0..3usize), play);
    parts.prop_map(|(family, table, values, (k, more), (picks, must_pick, horizon, accept))| {
        let n = table.len();
        let outcomes = table.iter().map(|(outcomes, failure, _)| {
            let p = shares(outcomes.iter().map(|(weight, _)| *weight).chain([*failure]).collect());
            p.into_iter()
                .zip(outcomes)
                .map(|(p, (_, r))| Outcome { p, reward: r.clone() })
                .collect()
        });
        let outcomes: Vec<Vec<_>> = outcomes.collect();
        let (p, rewards) =
            outcomes.iter().map(|all| (all[0].p.clone(), all[0].reward.clone())).unzip();
        let odds = |instance: Result<_, _>| Trials::Odds(instance.expect("the trials are valid"));
        let trials = match family {
            0 => odds(Instance::secretary(n)),
            1 => odds(Instance::new(p, Aim::KOfLast(k, k + more))),
            2 => odds(Instance::new(p, Aim::Rewards(rewards))),
            3 => Trials::Ranks(n, Ranks::Top(k)),
            4 => Trials::Ranks(n, Ranks::Exactly(k)),
            5 => Trials::Ranks(n, Ranks::Rewards(values)),
            6 => Trials::Ranks(n, Ranks::Least),
            7 => Trials::Offers(n, values),
            _ => Trials::Outcomes(outcomes),
        };
        let horizon = match horizon {
            None => Horizon::Fixed,
            Some(false) => Horizon::Uniform,
            Some(true) => Horizon::Chances(shares(table.iter().map(|(.., last)| *last).collect())),
        };
        let accept = accept.map_or_else(|| int(1), |quarters| ratio(quarters, 4));
        // Where picks cannot be forced, first the force goes and then what stood in its way.
        let plays = [
            Play { picks, must_pick, horizon: horizon.clone(), accept: accept.clone() },
            Play { picks, must_pick: false, horizon, accept },
            Play { picks: picks.min(n), ..Play::default() },
        ];
        let valid = plays.into_iter().find_map(|play| Game::new(trials.clone(), play).ok());
        valid.expect("the last way of playing always has a meaning")
    })
}

/// Probabilities in proportion to the weights; if all are 0, the last has it all.
fn shares(mut weights: Vec<u8>) -> Vec<BigRational> {
    if weights.iter().all(|&weight| weight == 0) {
        weights.pop();
        weights.push(1);
    }
    let total: usize = weights.iter().map(|&weight| usize::from(weight)).sum();
    weights.into_iter().map(|weight| ratio(weight, total)).collect()
}
