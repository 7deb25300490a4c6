//! One exact pivot after another, until the basis proves an outcome.

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    cycling::Stall,
    dual, primal,
    state::{Aim, Move, State},
    values::Values,
};
use crate::{
    error::Error,
    exact::int,
    simplex::{Outcome, Phase, Status},
};

pub(crate) enum Step {
    Moved(Move),
    Ended(Outcome),
}

pub(crate) struct Method<'a> {
    pub state: State<'a>,
    stall: Stall,
    /// Whether the prices are optimal, so that dual pivots can mend the point.
    dual: bool,
}

impl<'a> Method<'a> {
    /// The primal simplex, with both its phases.
    pub(crate) fn primal(state: State<'a>) -> Self {
        Self { state, stall: Stall::default(), dual: false }
    }

    /// The dual simplex if the basis allows it, and otherwise the primal.
    pub(crate) fn fitting(mut state: State<'a>) -> Result<Self, Error> {
        state.price(Aim::Objective)?;
        let dual = !state.system.variables().any(|v| state.improves(v));
        Ok(Self { dual, ..Self::primal(state) })
    }

    pub(crate) fn step(&mut self) -> Result<Step, Error> {
        let (state, bland) = (&mut self.state, self.stall.bland);
        let (pivot, row, moved) = match dual::leaving(state, bland) {
            Some(leaving) if self.dual => {
                let row = Values::new(state.inverse_row(leaving)?);
                let remedies = dual::remedies(state, leaving, &row);
                let Some((entering, rate)) = dual::entering(state, &remedies, &row, bland) else {
                    return Ok(Step::Ended(infeasible(state, leaving, row)));
                };
                let (side, column) = (state.breach[leaving].sign(), column(state, entering)?);
                let bound = if side.is_gt() { Status::Upper } else { Status::Lower };
                let step = primal::step(state, leaving, bound, &column[leaving]);
                let (phase, rises, blocks) =
                    (Phase::Dual, rate.sign() == side, vec![(leaving, bound)]);
                let pivot = Move { phase, entering, rises, leaving, bound, step, column, blocks };
                (pivot, Some(row.exact), !state.gain[entering].is_zero())
            }
            outside => {
                let (aim, phase) = match outside {
                    Some(_) => (Aim::Breach, Phase::Feasibility),
                    None => (Aim::Objective, Phase::Optimality),
                };
                state.price(aim)?;
                let Some(entering) = primal::entering(state, bland) else {
                    let y = std::mem::take(&mut state.y).exact;
                    let infeasible = |farkas| Outcome::Infeasible { farkas };
                    return Ok(Step::Ended(if outside.is_some() {
                        infeasible(y)
                    } else {
                        optimal(state, y)
                    }));
                };
                // In the first phase the variable whose breach shrinks is always in the way.
                match primal::ratio_test(state, entering, column(state, entering)?, (phase, bland))
                {
                    Ok(pivot) => {
                        let moved = !pivot.step.is_zero();
                        (pivot, None, moved)
                    }
                    Err(column) => return Ok(Step::Ended(unbounded(state, entering, column))),
                }
            }
        };
        state.advance(&pivot, row)?;
        self.stall.record(&state.status, moved);
        Ok(Step::Moved(pivot))
    }
}

/// The outcome that variable `v` proves with no pivot: by its row that the LP is infeasible, or by
/// its column that it is unbounded.
pub(crate) fn proved_by(state: &mut State<'_>, v: usize) -> Result<Option<Outcome>, Error> {
    if !state.breach[v].is_zero() {
        let row = Values::new(state.inverse_row(v)?);
        return Ok(dual::remedies(state, v, &row).is_empty().then(|| infeasible(state, v, row)));
    }
    state.price(Aim::Objective)?;
    if !state.is_feasible() || !state.improves(v) {
        return Ok(None);
    }
    let test = primal::ratio_test(state, v, column(state, v)?, (Phase::Optimality, false));
    Ok(test.err().map(|column| unbounded(state, v, column)))
}

/// How fast each variable falls as `entering` rises.
fn column(state: &State<'_>, entering: usize) -> Result<Vec<BigRational>, Error> {
    let mut column = state.factor.column(entering)?;
    column[entering] = int(-1);
    Ok(column)
}

fn negated_if(negate: bool, vector: Vec<BigRational>) -> Vec<BigRational> {
    vector.into_iter().map(|x| if negate { -x } else { x }).collect()
}

fn optimal(state: &mut State<'_>, y: Vec<BigRational>) -> Outcome {
    let (primal, dual) = (std::mem::take(&mut state.x).exact, negated_if(state.system.maximize, y));
    Outcome::Optimal { value: state.system.lp.objective(&primal), primal, dual }
}

fn infeasible(state: &State<'_>, leaving: usize, row: Values) -> Outcome {
    Outcome::Infeasible { farkas: negated_if(state.breach[leaving].sign().is_lt(), row.exact) }
}

fn unbounded(state: &mut State<'_>, entering: usize, mut column: Vec<BigRational>) -> Outcome {
    column.truncate(state.system.n);
    let ray = negated_if(state.gain[entering].sign().is_gt(), column);
    Outcome::Unbounded { primal: std::mem::take(&mut state.x).exact, ray }
}
