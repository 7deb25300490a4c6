//! FF with side constraints, which backward induction cannot take.

use num_rational::BigRational;

use super::{Event, Options, Start};
use crate::{
    certificate::{Certificate, numbers, play_text, row_text, trials_text},
    check::{Verdict, schema},
    error::Error,
    formulations::{Flow, Form, Stages},
    problem::{Constraints, Game, Grid, Instance, Size},
    simplex::{Outcome, Status},
};

/// The work, of some milliseconds, after which floating point helps a slack start that nobody asked for.
const EXACT_FIRST: u64 = 10_000_000;

/// An instance solved under side constraints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedSolution {
    /// The optimum, or why there is none.
    pub outcome: ConstrainedOutcome,
    /// The optimal value without the constraints.
    pub free_value: BigRational,
    /// Where the simplex started.
    pub start: Start,
    /// How many exact pivots it made.
    pub pivots: u64,
    /// How many pivots it made in floating point, which only suggests a basis.
    pub float_pivots: u64,
    /// The certificate.
    pub certificate: Certificate,
    /// What the checker made of the certificate.
    pub verdict: Verdict,
}

/// Whether side constraints can be met.
#[derive(Clone, Debug)]
pub enum ConstrainedOutcome {
    /// They can, and this is the best way.
    Optimal(Box<ConstrainedOptimum>),
    /// They cannot.
    #[non_exhaustive]
    Infeasible {
        /// The names of the added rows in the Farkas proof.
        conflict: Vec<String>,
    },
}

/// The best policy that meets the side constraints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedOptimum {
    /// Its expected reward.
    pub value: BigRational,
    /// Its flow.
    pub flow: Flow,
    /// `pi_1..pi_n`: the probability of continuing on a success. It may lie strictly inside (0, 1).
    pub pi: Vec<BigRational>,
    /// Each row's name and dual value: the change in `value` for a unit added to its right side.
    pub prices: Vec<(String, BigRational)>,
}

/// Solves FF with the added rows, and writes and checks a certificate.
///
/// # Errors
/// If the constraints were read for another n, the job is past the limits, or two computations
/// disagree. Rows that cannot be met are an outcome, not an error.
pub fn solve_constrained(
    instance: &Instance,
    constraints: &Constraints,
    options: &Options,
) -> Result<ConstrainedSolution, Error> {
    solve_game_constrained(&instance.clone().into(), constraints, options)
}

/// Solves a game's FF with the added rows, and writes and checks a certificate. In them `y_i` is
/// the probability of a pick at trial `i`, and `z_i` that of having a pick left after it.
///
/// The flow and the policy go by move and by state, in the order of `docs/format.md`.
///
/// # Errors
/// As for [`solve_constrained`](crate::solve_constrained).
pub fn solve_game_constrained(
    game: &Game,
    constraints: &Constraints,
    options: &Options,
) -> Result<ConstrainedSolution, Error> {
    let rows = constraints.rows_for(game.n())?;
    let start = Start::choose(&Size::of_game(game, &options.limits)?, options)?;
    let stages = Stages::new(game, &options.limits)?;
    let (w, decisions) = stages.dp();
    let (free_value, [_, mut basis]) = (game.stated(&w[0]), stages.bases(&decisions));
    drop(w);
    let mut lp = stages.program_ff();
    lp.rows.extend(stages.grid.spread(rows, &options.limits)?);
    basis.rows.resize(lp.rows.len(), Status::Basic);

    options.tell(Event::Stage("solving FF with the added rows"));
    let simplex = options.simplex(Some(Form::Ff), &lp, (start == Start::Dp).then_some(&basis));
    let unasked = start == Start::Slack && options.start.is_none();
    let run = if unasked { simplex.guided_after(EXACT_FIRST) } else { simplex }.run()?;
    let (format, instance) = (schema::FORMAT, trials_text(&game.trials));
    let play = schema::IfGame(game.paper().is_none().then(|| play_text(&game.play)));
    let kind = if play.0.is_some() { "game-constrained" } else { "constrained" };
    let constraints = rows.iter().map(row_text).collect();
    let (outcome, (certificate, verdict)) = match run.outcome {
        Outcome::Optimal { value, primal, dual } => {
            let (value, flow) = (game.stated(&value), stages.split(primal));
            let pi = stages.policy(&flow);
            let certified = options.certify(schema::Constrained {
                format,
                kind: kind.into(),
                instance,
                play,
                constraints,
                value: (&value).into(),
                free_value: (&free_value).into(),
                rewards: numbers(&stages.rewards),
                y: numbers(&flow.y),
                z: numbers(&flow.z),
                pi: numbers(&pi),
                dual: multipliers(&dual, &stages.grid),
            })?;
            let prices = dual[dual.len() - rows.len()..].iter().map(|price| game.stated(price));
            let prices = rows.iter().map(|row| row.name.clone()).zip(prices).collect();
            (
                ConstrainedOutcome::Optimal(Box::new(ConstrainedOptimum {
                    value,
                    flow,
                    pi,
                    prices,
                })),
                certified,
            )
        }
        Outcome::Infeasible { farkas } => {
            let (kind, farkas) = (format!("{kind}-infeasible"), multipliers(&farkas, &stages.grid));
            let certified = options.certify(schema::ConstrainedInfeasible {
                format,
                kind,
                instance,
                play,
                constraints,
                farkas,
            })?;
            let conflict = certified.1.conflict().iter().map(|&k| rows[k].name.clone()).collect();
            (ConstrainedOutcome::Infeasible { conflict }, certified)
        }
        Outcome::Unbounded { .. } => {
            return Err(Error::Internal("the simplex finds FF unbounded".into()));
        }
    };
    let (pivots, float_pivots) = (run.pivots, run.float_pivots);
    Ok(ConstrainedSolution {
        outcome,
        free_value,
        start,
        pivots,
        float_pivots,
        certificate,
        verdict,
    })
}

fn multipliers<'a>(by_row: &'a [BigRational], grid: &Grid) -> schema::Multipliers<'a> {
    let (w, rest) = by_row.split_at(grid.state_count());
    let (cap, added) = rest.split_at(grid.move_count());
    schema::Multipliers { w: numbers(w), cap: numbers(cap), constraints: numbers(added) }
}
