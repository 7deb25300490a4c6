//! Any game by the method that suits it: the paper's own for the paper's problems.

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    Options,
    compact::{CompactSolution, solve_compact},
    constrained::{ConstrainedOutcome, ConstrainedSolution, solve_game_constrained},
    full::{Solution, solve},
    game::{self, GameSolution},
};
use crate::{
    certificate::Certificate,
    check::Verdict,
    error::Error,
    exact::Exact,
    problem::{Constraints, Decision, Game, Grid, Trials},
};

pub(crate) enum Solved {
    Full(Box<Solution>),
    Compact(CompactSolution),
    Game(GameSolution),
    Constrained(ConstrainedSolution),
}

impl Solved {
    /// Side constraints need the LP, whatever `compact` says.
    pub(crate) fn new(
        game: &Game,
        constraints: Option<&Constraints>,
        compact: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        match (constraints, game.paper()) {
            (Some(rows), _) => solve_game_constrained(game, rows, options).map(Self::Constrained),
            (None, Some(instance)) if compact => {
                solve_compact(instance, options).map(Self::Compact)
            }
            (None, Some(instance)) => solve(instance, options).map(|full| Self::Full(full.into())),
            (None, None) if compact => game::solve_compact(game, options).map(Self::Game),
            (None, None) => game::solve(game, options).map(Self::Game),
        }
    }

    pub(crate) fn proof(&self) -> (&Certificate, &Verdict) {
        match self {
            Self::Full(solution) => (&solution.certificate, &solution.verdict),
            Self::Compact(solution) => (&solution.certificate, &solution.verdict),
            Self::Game(solution) => (&solution.certificate, &solution.verdict),
            Self::Constrained(solution) => (&solution.certificate, &solution.verdict),
        }
    }

    /// `None` if the side constraints cannot be met.
    pub(crate) fn value(&self) -> Option<&BigRational> {
        match self {
            Self::Full(solution) => Some(&solution.value),
            Self::Compact(solution) => Some(&solution.value),
            Self::Game(solution) => Some(&solution.value),
            Self::Constrained(solution) => match &solution.outcome {
                ConstrainedOutcome::Optimal(optimum) => Some(&optimum.value),
                ConstrainedOutcome::Infeasible { .. } => None,
            },
        }
    }

    /// The least of a game's offers that its rule keeps at the first trial.
    pub(crate) fn least_offer<'a>(&self, game: &'a Game) -> Option<&'a BigRational> {
        let (Self::Game(solution), Trials::Offers(_, values)) = (self, &game.trials) else {
            return None;
        };
        let kept = values.iter().zip(&solution.decisions).filter(|(_, d)| **d == Decision::Stop);
        kept.map(|(value, _)| value).min_by(|a, b| a.compare(b))
    }

    /// The least optimal threshold of one of the paper's problems. For any other, the first trial at
    /// which the policy picks, for each number of picks left that it uses, from the most.
    pub(crate) fn thresholds(&self, game: &Game) -> Vec<usize> {
        match self {
            Self::Full(_) | Self::Compact(_) => {
                self.proof().1.thresholds().into_iter().flatten().copied().take(1).collect()
            }
            Self::Game(solution) => {
                let by_picks = solution.rule.chunk_by(|a, b| a.left == b.left);
                by_picks.map(|stretches| stretches[0].trials[0]).collect()
            }
            Self::Constrained(solution) => {
                let ConstrainedOutcome::Optimal(optimum) = &solution.outcome else {
                    return Vec::new();
                };
                let (grid, mut first) = (Grid::new(game), Vec::new());
                for turn in grid.turns() {
                    // A pick with fewer left comes after one with more.
                    let is_next = grid.picks - turn.j == first.len();
                    if is_next && !optimum.flow.y[turn.moves].iter().all(Zero::is_zero) {
                        first.push(turn.i);
                    }
                }
                first
            }
        }
    }
}
