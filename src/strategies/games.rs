//! Games with several picks and outcomes, as a few small integers.

use num_rational::BigRational;
use proptest::{collection::vec, option, prelude::*};

use super::{
    recipe::{Kind, Small},
    shrink::{Editable, Shrinking},
};
use crate::{
    exact::{int, ratio},
    problem::{Aim, Game, Horizon, Instance, Outcome, Play, Ranks, Trials},
};

const MOST_PICKS: usize = 3;
/// The probabilities of passing, the simplest first.
const PASSING: [(u8, u8); 7] = [(0, 1), (1, 1), (1, 2), (1, 3), (2, 3), (1, 4), (3, 4)];

/// Games of every kind with 1 to `most` trials and up to 3 picks. A table has up to 3 outcomes at a
/// trial. Ties, zeros, ones and negative rewards are common.
///
/// A case shrinks to fewer trials and picks, simpler numbers, and the paper's way of playing.
///
/// # Panics
/// If `most` is 0.
pub fn games(most: usize) -> impl Strategy<Value = Game> + use<> {
    Shrinking(recipes(most)).prop_map(|recipe| recipe.game())
}

/// One of [`games`] and a policy for it: the probability of passing at each of [`Game::moves`],
/// which is 0 where a pick is forced. It shrinks with its game, and towards picking everything.
///
/// # Panics
/// If `most` is 0.
pub fn games_with_policies(most: usize) -> impl Strategy<Value = (Game, Vec<BigRational>)> + use<> {
    let with_policy = recipes(most).prop_flat_map(|recipe| {
        let (n, passing) = (recipe.trials.len(), prop_oneof![0..2u8, 0..PASSING.len() as u8]);
        vec(vec(passing, MOST_PICKS * n.max(4)), n).prop_map(move |by_trial| {
            let mut recipe = recipe.clone();
            recipe.trials.iter_mut().zip(by_trial).for_each(|(trial, all)| trial.passing = all);
            recipe
        })
    });
    Shrinking(with_policy).prop_map(|recipe| recipe.case())
}

#[derive(Clone, Debug)]
struct Recipe {
    /// Which kind of trials, in the order of [`Recipe::trials`].
    family: u8,
    trials: Vec<Trial>,
    /// The offers, or the rewards by rank.
    values: Vec<Small>,
    /// A rank, or `k` and `l - k`.
    window: (usize, usize),
    picks: usize,
    must_pick: bool,
    /// Whether a random horizon has chances of its own.
    horizon: Option<bool>,
    /// In quarters.
    accept: Option<u8>,
}

#[derive(Clone, Debug)]
struct Trial {
    /// Each with its weight.
    outcomes: Vec<(u8, Small)>,
    /// The weights of failure, and of being the last trial.
    failure: u8,
    last: u8,
    /// Places in [`PASSING`], by outcome and then picks left. Empty without a policy.
    passing: Vec<u8>,
}

fn recipes(most: usize) -> impl Strategy<Value = Recipe> + use<> {
    assert!(most > 0, "a game needs at least one trial");
    let reward =
        || (-3..=6i8, 1..=2u8).prop_map(|(numer, denom)| Small::new(numer.into(), denom.into()));
    let trial = (vec((0..4u8, reward()), 1..=3), prop_oneof![Just(0), 0..4u8], 0..3u8)
        .prop_map(|(outcomes, failure, last)| Trial { outcomes, failure, last, passing: vec![] });
    let horizon = option::weighted(0.3, any::<bool>());
    let play = (1..=MOST_PICKS, prop::bool::weighted(0.3), horizon, option::weighted(0.25, 0..4u8));
    let parts = (0..9u8, vec(trial, 1..=most), vec(reward(), 1..=4), (1..=3usize, 0..3usize), play);
    parts.prop_map(|(family, trials, values, window, (picks, must_pick, horizon, accept))| Recipe {
        family,
        trials,
        values,
        window,
        picks,
        must_pick,
        horizon,
        accept,
    })
}

impl Recipe {
    fn trials(&self) -> Trials {
        let (n, (k, more)) = (self.trials.len(), self.window);
        // A trial at which a pick may be forced cannot fail.
        let is_sure = |t: usize| self.must_pick && t + self.picks >= n;
        let outcomes =
            self.trials.iter().enumerate().map(|(t, Trial { outcomes, failure, .. })| {
                let failure = (!is_sure(t)).then_some(*failure);
                let p = shares(outcomes.iter().map(|(weight, _)| *weight).chain(failure).collect());
                p.into_iter()
                    .zip(outcomes)
                    .map(|(p, (_, r))| Outcome { p, reward: r.value() })
                    .collect()
            });
        let outcomes: Vec<Vec<_>> = outcomes.collect();
        let success = |(t, all): (usize, &Vec<Outcome>)| {
            (if is_sure(t) { int(1) } else { all[0].p.clone() }, all[0].reward.clone())
        };
        let (p, rewards) = outcomes.iter().enumerate().map(success).unzip();
        let odds = |instance: Result<_, _>| Trials::Odds(instance.expect("the trials are valid"));
        let values = self.values.iter().map(|value| value.value()).collect();
        match self.family {
            0 => odds(Instance::secretary(n)),
            1 => odds(Instance::new(p, Aim::KOfLast(k, k + more))),
            2 => odds(Instance::new(p, Aim::Rewards(rewards))),
            3 => Trials::Ranks(n, Ranks::Top(k)),
            4 => Trials::Ranks(n, Ranks::Exactly(k)),
            5 => Trials::Ranks(n, Ranks::Rewards(values)),
            6 => Trials::Ranks(n, Ranks::Least),
            7 => Trials::Offers(n, values),
            _ => Trials::Outcomes(outcomes),
        }
    }

    fn game(&self) -> Game {
        let (trials, picks) = (self.trials(), self.picks);
        let horizon = match self.horizon {
            None => Horizon::Fixed,
            Some(false) => Horizon::Uniform,
            Some(true) => Horizon::Chances(shares(self.trials.iter().map(|t| t.last).collect())),
        };
        let accept = self.accept.map_or_else(|| int(1), |quarters| ratio(quarters, 4));
        // Where picks cannot be forced, first the force goes and then what stood in its way.
        let plays = [
            Play {
                picks,
                must_pick: self.must_pick,
                horizon: horizon.clone(),
                accept: accept.clone(),
            },
            Play { picks, must_pick: false, horizon, accept },
            Play { picks: picks.min(self.trials.len()), ..Play::default() },
        ];
        let valid = plays.into_iter().find_map(|play| Game::new(trials.clone(), play).ok());
        valid.expect("the last way of playing always has a meaning")
    }

    fn case(&self) -> (Game, Vec<BigRational>) {
        let game = self.game();
        let passing = |[i, j, k]: [usize; 3]| {
            let drawn = self.trials[i - 1].passing.get(slot(j, k));
            let drawn = drawn.filter(|_| game.picks_left(i).contains(&j));
            let (numer, denom) = PASSING[drawn.map_or(0, |&at| at.into())];
            ratio(numer, denom)
        };
        let pi = game.moves().map(passing).collect();
        (game, pi)
    }
}

fn slot(left: usize, outcome: usize) -> usize {
    (outcome - 1) * MOST_PICKS + left - 1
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

/// One step towards a simpler recipe. Places count from 0, and the trial comes first.
#[derive(Clone, Copy, Debug)]
enum Edit {
    KeepTrials(usize),
    DropTrial(usize),
    Family(u8),
    Picks(usize),
    Unforced,
    Horizon(Option<bool>),
    Accept(Option<u8>),
    Window(usize, usize),
    DropValue(usize),
    Value(usize, Small),
    DropOutcome(usize, usize),
    Weight(usize, usize, u8),
    Reward(usize, usize, Small),
    Failure(usize, u8),
    Last(usize, u8),
    Passing(usize, usize, u8),
}

impl Recipe {
    fn edits_of_trial(&self, t: usize, edits: &mut Vec<Edit>) {
        let Trial { outcomes, failure, last, .. } = &self.trials[t];
        for (k, &(weight, reward)) in outcomes.iter().enumerate() {
            edits.extend((outcomes.len() > 1).then_some(Edit::DropOutcome(t, k)));
            edits.extend((0..weight).map(|to| Edit::Weight(t, k, to)));
            edits.extend(
                Kind::Reward.simpler_than(reward).into_iter().map(|to| Edit::Reward(t, k, to)),
            );
        }
        edits.extend((0..*failure).map(|to| Edit::Failure(t, to)));
        edits.extend((0..*last).map(|to| Edit::Last(t, to)));
    }
}

impl Editable for Recipe {
    /// A step, and perhaps one place in [`PASSING`] for every move.
    type Edit = (Edit, Option<u8>);

    fn edits(&self) -> Vec<Self::Edit> {
        let (n, (k, more), case) = (self.trials.len(), self.window, self.case());
        let mut edits: Vec<_> = (1..n).map(Edit::KeepTrials).collect();
        edits.extend((0..n - 1).map(Edit::DropTrial));
        edits.extend((1..self.picks).map(Edit::Picks));
        edits.extend(self.must_pick.then_some(Edit::Unforced));
        edits.extend(
            [None, Some(false)].into_iter().filter(|&to| to < self.horizon).map(Edit::Horizon),
        );
        let accepts = [None, Some(0), Some(2), Some(1), Some(3)].into_iter();
        edits.extend(accepts.take_while(|&to| to != self.accept).map(Edit::Accept));
        edits.extend((0..self.family).map(Edit::Family));
        let bold = edits.len();
        edits.extend((1..k).map(|k| Edit::Window(k, more)));
        edits.extend((0..more).map(|more| Edit::Window(k, more)));
        for (at, &value) in self.values.iter().enumerate() {
            edits.extend((self.values.len() > 1).then_some(Edit::DropValue(at)));
            edits
                .extend(Kind::Reward.simpler_than(value).into_iter().map(|to| Edit::Value(at, to)));
        }
        (0..n).for_each(|t| self.edits_of_trial(t, &mut edits));
        // A number that this game does not use would only waste proptest's budget of steps.
        let (fine, stated) = (edits.split_off(bold), format!("{:?}", case.0));
        edits.extend(
            fine.into_iter()
                .filter(|&edit| format!("{:?}", self.edited((edit, None)).game()) != stated),
        );
        let mut hardest = 0;
        for [i, j, k] in case.0.moves().filter(|[i, j, _]| case.0.picks_left(*i).contains(j)) {
            let drawn = self.trials[i - 1].passing.get(slot(j, k)).copied().unwrap_or(0);
            edits.extend((0..drawn).map(|to| Edit::Passing(i - 1, slot(j, k), to)));
            hardest = hardest.max(drawn);
        }
        // A smaller game may lack the move at which the policy matters, so that goes to all moves.
        let levelled = edits[..bold].iter().filter(|_| hardest > 0).map(|&e| (e, Some(hardest)));
        edits.iter().map(|&edit| (edit, None)).chain(levelled).collect()
    }

    fn edited(&self, (edit, level): Self::Edit) -> Self {
        let mut recipe = self.clone();
        if let Some(level) = level {
            recipe.trials.iter_mut().for_each(|trial| trial.passing.fill(level));
        }
        match edit {
            Edit::KeepTrials(n) => recipe.trials.truncate(n),
            Edit::DropTrial(t) => _ = recipe.trials.remove(t),
            Edit::Family(family) => recipe.family = family,
            Edit::Picks(picks) => recipe.picks = picks,
            Edit::Unforced => recipe.must_pick = false,
            Edit::Horizon(horizon) => recipe.horizon = horizon,
            Edit::Accept(accept) => recipe.accept = accept,
            Edit::Window(k, more) => recipe.window = (k, more),
            Edit::DropValue(at) => _ = recipe.values.remove(at),
            Edit::Value(at, to) => recipe.values[at] = to,
            Edit::DropOutcome(t, k) => _ = recipe.trials[t].outcomes.remove(k),
            Edit::Weight(t, k, to) => recipe.trials[t].outcomes[k].0 = to,
            Edit::Reward(t, k, to) => recipe.trials[t].outcomes[k].1 = to,
            Edit::Failure(t, to) => recipe.trials[t].failure = to,
            Edit::Last(t, to) => recipe.trials[t].last = to,
            Edit::Passing(t, slot, to) => recipe.trials[t].passing[slot] = to,
        }
        recipe
    }
}
