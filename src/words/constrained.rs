//! A solution under side constraints, in words.

use super::{
    labels::Labels,
    lines::{headed, listed, shortened},
};
use crate::{
    check::words::{bare_name, brief, count, value},
    exact::Exact,
    solve::{ConstrainedOptimum, ConstrainedOutcome, ConstrainedSolution},
};

/// The policy and the prices, or the conflict, and what was proved.
pub(crate) fn constrained(solution: &ConstrainedSolution, labels: &Labels) -> Vec<String> {
    let answer = match &solution.outcome {
        ConstrainedOutcome::Optimal(optimum) => constrained_answer(optimum, solution, labels),
        ConstrainedOutcome::Infeasible { .. } => {
            headed([("Rule", format!("none; no policy meets {}", solution.verdict.conflicting()))])
        }
    };
    let pivots = count(solution.pivots as usize, "pivot");
    let simplex = format!(
        "the simplex, from the {} start, made {pivots} on FF with the added rows",
        solution.start
    );
    let proved = [simplex].into_iter().chain(solution.verdict.proved(None));
    [answer, listed(&format!("Proved for {}", solution.verdict.subject()), proved)].concat()
}

fn constrained_answer(
    optimum: &ConstrainedOptimum,
    solution: &ConstrainedSolution,
    labels: &Labels,
) -> Vec<String> {
    let cost = value(&solution.free_value.minus(&optimum.value));
    let answer = headed([
        ("Rule", "on a success, stop with the probability listed below".into()),
        ("Value", value(&optimum.value)),
        ("Cost", format!("{cost} against the free optimum")),
    ]);
    let trials: Vec<_> = (1..=optimum.pi.len()).collect();
    let alike = trials.chunk_by(|a, b| optimum.pi[a - 1].equals(&optimum.pi[b - 1]));
    let policy = alike.map(|run| {
        format!("{}: {}", labels.trials(run), brief(&optimum.pi[run[0] - 1].complement()))
    });
    let prices =
        optimum.prices.iter().map(|(name, price)| format!("{}: {}", bare_name(name), value(price)));
    let (policy, prices) = (shortened(policy.collect()), shortened(prices.collect()));
    let of_rows = "Price of each row (the change in value for a unit added to its right side)";
    [answer, listed("Probability of stopping, 1 - pi_i", policy), listed(of_rows, prices)].concat()
}
