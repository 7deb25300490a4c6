//! A solution under side constraints, in words.

use std::{cmp::Reverse, collections::BTreeMap};

use num_rational::BigRational;
use num_traits::Signed;

use super::{
    game::outcome,
    labels::Labels,
    lines::{headed, listed, shortened},
    solution::pivots,
};
use crate::{
    check::words::{bare_name, brief, count, value},
    exact::Exact,
    problem::{Game, Grid, Trials},
    solve::{ConstrainedOptimum, ConstrainedOutcome, ConstrainedSolution},
};

/// The policy and the prices, or the conflict, and what was proved.
pub(crate) fn constrained(
    game: &Game,
    solution: &ConstrainedSolution,
    labels: &Labels,
) -> Vec<String> {
    let answer = match &solution.outcome {
        ConstrainedOutcome::Optimal(optimum) => constrained_answer(game, optimum, solution, labels),
        ConstrainedOutcome::Infeasible { .. } => {
            headed([("Rule", format!("none; no policy meets {}", solution.verdict.conflicting()))])
        }
    };
    let pivots = pivots(solution.float_pivots, solution.pivots);
    let simplex = format!(
        "the simplex, from the {} start, solves FF with the added rows in {pivots}",
        solution.start
    );
    let proved = [simplex].into_iter().chain(solution.verdict.proved(None));
    [answer, listed(&format!("Proved for {}", solution.verdict.subject()), proved)].concat()
}

fn constrained_answer(
    game: &Game,
    optimum: &ConstrainedOptimum,
    solution: &ConstrainedSolution,
    labels: &Labels,
) -> Vec<String> {
    let cost = value(&solution.free_value.minus(&optimum.value).abs());
    let (on, measure) = match game.paper() {
        Some(_) => ("on a success, stop", String::new()),
        None => ("pick", format!(": {}", game.measure().1)),
    };
    let answer = headed([
        ("Rule", format!("{on} with the probability listed below")),
        ("Value", value(&optimum.value) + &measure),
        ("Cost", format!("{cost} against the free optimum")),
    ]);
    let prices =
        optimum.prices.iter().map(|(name, price)| format!("{}: {}", bare_name(name), value(price)));
    let (policy, prices) = (shortened(policy(game, &optimum.pi, labels)), shortened(prices));
    let of_rows = "Price of each row (the change in value for a unit added to its right side)";
    [answer, listed("Probability of stopping, 1 - pi_i", policy), listed(of_rows, prices)].concat()
}

/// For each number of picks left and each outcome, the runs of trials with one probability.
fn policy(game: &Game, pi: &[BigRational], labels: &Labels) -> Vec<String> {
    let mut by_move = BTreeMap::<_, Vec<_>>::new();
    for turn in Grid::new(game).turns() {
        for (k, pi) in (1..).zip(&pi[turn.moves]) {
            by_move.entry((Reverse(turn.j), k)).or_default().push((
                turn.i,
                pi,
                outcome(game, turn.i, k),
            ));
        }
    }
    let mut lines = Vec::new();
    for ((Reverse(j), _), all) in by_move {
        for run in all.chunk_by(|a, b| a.1.equals(b.1) && a.2 == b.2) {
            let mut parts = vec![labels.trials(&run.iter().map(|(i, ..)| *i).collect::<Vec<_>>())];
            parts.extend((!matches!(game.trials, Trials::Odds(_))).then(|| run[0].2.clone()));
            parts.extend((game.play.picks > 1).then(|| format!("with {} left", count(j, "pick"))));
            lines.push(format!("{}: {}", parts.join(", "), brief(&run[0].1.complement())));
        }
    }
    lines
}
