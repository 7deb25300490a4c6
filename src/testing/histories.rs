//! A game by brute force over whole histories. It knows no state, reward formula or DP equation.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::problem::{Game, Ranks, Trials};

/// One way that everything can turn out.
#[derive(Clone)]
struct World {
    chance: BigRational,
    /// For each trial that takes place: what is seen, and what a pick would earn if there can be one.
    trials: Vec<(usize, Option<BigRational>)>,
}

fn whole(k: usize) -> BigRational {
    BigRational::from_integer(k.into())
}

/// Every choice of one entry from each list, with the product of their probabilities.
fn product<T: Clone>(lists: Vec<Vec<(BigRational, T)>>) -> Vec<(BigRational, Vec<T>)> {
    lists.into_iter().fold(vec![(whole(1), Vec::new())], |so_far, list| {
        let longer = so_far.iter().flat_map(|(p, all)| {
            list.iter()
                .map(move |(q, next)| (p * q, [&all[..], std::slice::from_ref(next)].concat()))
        });
        longer.filter(|(p, _)| !p.is_zero()).collect()
    })
}

/// Every order of `m` candidates, as their ranks from 1.
fn orders(m: usize) -> Vec<Vec<usize>> {
    (1..=m).fold(vec![Vec::new()], |shorter, worst| {
        let inserted = |order: Vec<usize>| {
            (0..worst).map(move |at| [&order[..at], &[worst], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(inserted).collect()
    })
}

/// `earns` gets a candidate's rank so far and final rank.
fn candidates(m: usize, earns: impl Fn(usize, usize) -> Option<BigRational>) -> Vec<World> {
    let all = orders(m);
    let world = |ranks: &Vec<usize>| {
        let trial = |i: usize| {
            let so_far = ranks[..=i].iter().filter(|&&rank| rank <= ranks[i]).count();
            (so_far, earns(so_far, ranks[i]))
        };
        World { chance: whole(all.len()).recip(), trials: (0..m).map(trial).collect() }
    };
    all.iter().map(world).collect()
}

fn independent(trials: impl Iterator<Item = Vec<(BigRational, BigRational)>>) -> Vec<World> {
    let with_failure = |outcomes: Vec<(BigRational, BigRational)>| {
        let failure = outcomes.iter().fold(whole(1), |rest, (p, _)| rest - p);
        let shown = (1..).zip(outcomes).map(|(k, (p, reward))| (p, (k, Some(reward))));
        shown.chain([(failure, (0, None))]).collect()
    };
    let all = product(trials.map(with_failure).collect());
    all.into_iter().map(|(chance, trials)| World { chance, trials }).collect()
}

/// The worlds in which just the first `m` trials take place.
fn of_length(game: &Game, m: usize) -> Vec<World> {
    let wins = |yes: bool| whole(yes.into());
    match game.trials() {
        Trials::Odds(odds) if odds.is_secretary() => {
            candidates(m, |so_far, rank| (so_far == 1).then(|| wins(rank == 1)))
        }
        Trials::Odds(odds) => {
            let reward = |i: usize| odds.given_rewards().get(i - 1).cloned().unwrap_or_default();
            let mut worlds = independent((1..=m).map(|i| vec![(odds.p(i), reward(i))]));
            for (world, (k, l)) in worlds.iter_mut().zip(odds.window().into_iter().cycle()) {
                let from_last =
                    world.trials.iter_mut().rev().filter_map(|(_, earns)| earns.as_mut());
                (1..)
                    .zip(from_last)
                    .for_each(|(place, earns)| *earns = wins((k..=l).contains(&place)));
            }
            worlds
        }
        Trials::Ranks(_, ranks) => candidates(m, |_, rank| {
            Some(match ranks {
                Ranks::Top(k) => wins(rank <= *k),
                Ranks::Exactly(k) => wins(rank == *k),
                Ranks::Rewards(all) => all.get(rank - 1).cloned().unwrap_or_default(),
                Ranks::Least => -whole(rank),
            })
        }),
        Trials::Offers(_, values) => {
            let trial = values.iter().map(|value| (whole(values.len()).recip(), value.clone()));
            independent(std::iter::repeat_n(trial.collect(), m))
        }
        Trials::Outcomes(all) => independent(
            all[..m]
                .iter()
                .map(|trial| trial.iter().map(|o| (o.p.clone(), o.reward.clone())).collect()),
        ),
    }
}

fn worlds(game: &Game) -> Vec<World> {
    let weighted = |m: usize| {
        let ends = game.play().horizon.chance(m, game.n());
        let all = if ends.is_zero() { Vec::new() } else { of_length(game, m) };
        all.into_iter().map(move |world| World { chance: world.chance * &ends, ..world })
    };
    (1..=game.n()).flat_map(weighted).collect()
}

/// The chance of trying to pick, given the trial, the picks left and what is seen (the rank so
/// far, or the outcome's index from 1).
pub(crate) type Policy<'a> = &'a dyn Fn(usize, usize, usize) -> BigRational;

/// What is earned from trial `i` on in these worlds, which look alike so far. `None` if picks that
/// must be used are left over.
fn onward(
    game: &Game,
    worlds: &[&World],
    i: usize,
    left: usize,
    policy: Option<Policy<'_>>,
) -> Option<BigRational> {
    if left == 0 {
        return Some(whole(0));
    }
    let mut by_sight = BTreeMap::<_, Vec<_>>::new();
    for &world in worlds {
        match world.trials.get(i - 1) {
            Some((seen, _)) => by_sight.entry(*seen).or_default().push(world),
            None if game.play().must_pick => return None,
            None => {}
        }
    }
    let best = |(seen, alike): (usize, Vec<&World>)| {
        let pass = onward(game, &alike, i + 1, left, policy);
        let earned: Option<BigRational> =
            alike.iter().map(|world| Some(world.trials[i - 1].1.as_ref()? * &world.chance)).sum();
        let Some(earned) = earned else { return pass };
        let mix = |share: &BigRational, first: Option<BigRational>| match share {
            _ if share.is_zero() => pass.clone(),
            _ if share.is_one() => first,
            _ => Some(share * first? + (whole(1) - share) * pass.clone()?),
        };
        let accepted = onward(game, &alike, i + 1, left - 1, policy).map(|later| later + earned);
        let pick = mix(&game.play().accept, accepted);
        match policy {
            Some(policy) => mix(&policy(i, left, seen), pick),
            None => pick.max(pass.clone()),
        }
    };
    by_sight.into_iter().map(best).sum()
}

/// The expected reward of `policy`, or else of the best strategy that may use all that it has seen.
pub(crate) fn earned(game: &Game, policy: Option<Policy<'_>>) -> BigRational {
    onward(game, &worlds(game).iter().collect::<Vec<_>>(), 1, game.play().picks, policy).unwrap()
}

/// The mean of the best offers that would be accepted.
pub(crate) fn prophet(game: &Game) -> BigRational {
    let play = game.play();
    let best = |world: World| -> BigRational {
        let either =
            |(_, offer)| vec![(play.accept.clone(), offer), (whole(1) - &play.accept, None)];
        let sum = |(p, offers): (BigRational, Vec<Option<BigRational>>)| {
            let mut offers: Vec<_> = offers.into_iter().flatten().collect();
            offers.retain(|offer| play.must_pick || *offer > whole(0));
            offers.sort();
            p * offers.into_iter().rev().take(play.picks).sum::<BigRational>()
        };
        let all = product(world.trials.into_iter().map(either).collect());
        all.into_iter().map(sum).sum::<BigRational>() * world.chance
    };
    worlds(game).into_iter().map(best).sum()
}
