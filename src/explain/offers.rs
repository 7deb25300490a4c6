//! The amounts that a game of offers can show, before the horizon counts.

use num_rational::BigRational;

use crate::{
    exact::Exact,
    problem::{Game, Trials},
};

/// Empty for a game without offers.
pub(super) struct Offers {
    /// The different amounts, ascending.
    pub amounts: Vec<BigRational>,
    /// For each outcome of each trial, the place of its amount.
    pub levels: Vec<usize>,
}

impl Offers {
    pub(super) fn new(game: &Game) -> Self {
        let given = if game.has_prophet() { game.given_rewards() } else { Vec::new() };
        let mut amounts: Vec<_> = given.iter().map(|x| x.lowest_terms()).collect();
        amounts.sort_by(Exact::compare);
        amounts.dedup_by(|a, b| a.equals(b));
        let level = |x: &&BigRational| amounts.partition_point(|a| a.compare(x).is_lt());
        let levels: Vec<_> = given.iter().map(level).collect();
        let repeats = if let Trials::Offers(n, _) = game.trials { n } else { 1 };
        Self { levels: levels.repeat(repeats), amounts }
    }

    pub(super) fn amount(&self, outcome: usize) -> &BigRational {
        &self.amounts[self.levels[outcome]]
    }
}
