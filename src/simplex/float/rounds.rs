//! Rounds of dual and primal pivots, at ever finer tolerances.

use super::{
    crash::crash,
    dual, primal,
    state::{End, State},
};
use crate::simplex::{Status, meter::Meter};

/// The last is near the rounding errors, so that exact arithmetic seldom finds a fault.
const TOLERANCES: [f64; 4] = [1e-7, 1e-9, FINEST, FINEST];
const FINEST: f64 = 1e-11;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// The basis may be far from the last.
    Search,
    /// It is near, and must not be led away by a large perturbation.
    Polish,
}

/// Starts at a crash basis, or at `offered` unless that has more faults. Each column of the crash
/// basis counts as a pivot.
pub(super) fn begin(state: &mut State, offered: Option<&[Status]>) {
    let own = crash(&state.matrix, &state.bounds, &state.costs);
    let faults = |state: &mut State, status: &[Status]| {
        state.start_at(status);
        state.tolerance = TOLERANCES[0];
        state.find_prices();
        dual::flip_boxed(state);
        state.find_point();
        state.breaches() + state.variables().filter(|&v| state.improves(v)).count()
    };
    if offered.is_none_or(|offered| faults(state, &own) < faults(state, offered)) {
        state.start_at(&own);
        state.pivots +=
            own[..state.matrix.n].iter().filter(|s| **s == Status::Basic).count() as u64;
    }
}

/// Pivots to an end, and leaves the costs and the bounds as they were.
pub(super) fn run(state: &mut State, effort: Effort, most_work: u64, meter: &Meter) -> End {
    let (costs, bounds, work) = (state.costs.clone(), state.bounds.clone(), state.work);
    let pivots = state.pivots + 1000 + 20 * costs.len() as u64;
    state.allowed = (pivots, work.saturating_add(most_work.min(meter.left() / 2)));
    let mut end = End::Done;
    let tolerances = &TOLERANCES[usize::from(effort == Effort::Polish)..];
    for (k, &tolerance) in tolerances.iter().enumerate() {
        let (searches, before) = (k == 0 && effort == Effort::Search, state.pivots);
        state.tolerance = tolerance;
        end = round(state, searches, &costs, &bounds);
        // Only a ray depends on the bounds that a round may have shifted.
        let doubtful = matches!(end, End::Witness(v) if state.status[v] != Status::Basic && state.bounds != bounds);
        state.costs.copy_from_slice(&costs);
        state.bounds.copy_from_slice(&bounds);
        state.variables().for_each(|v| state.put(v, state.status[v]));
        let settled = state.pivots == before && state.is_clean(FINEST);
        if settled || (end != End::Done && !doubtful) {
            break;
        }
    }
    meter.add(state.work - work);
    end
}

/// The dual simplex makes the point feasible under perturbed costs, and the primal simplex goes on
/// under the true ones.
fn round(state: &mut State, searches: bool, costs: &[f64], bounds: &[[f64; 2]]) -> End {
    if state.factor.updates() > 20 {
        state.factorise();
    }
    state.find_prices();
    state.find_point();
    // Prices with the wrong sign, which no flip can mend.
    let astray = state.variables().filter(|&v| state.improves(v) && !state.is_boxed(v)).count();
    if state.breaches() > 0 || (searches && astray == 0) {
        dual::perturb(state, if searches { 5e-7 } else { state.tolerance / 10.0 });
        // Where the point is all but feasible, shifted costs serve, and leave the work to the primal.
        if searches && (1..200 * state.breaches()).contains(&astray) {
            first_phase(state, bounds);
        }
        let end = dual::run(state);
        if end != End::Done {
            return end;
        }
        state.costs.copy_from_slice(costs);
        state.find_prices();
    }
    primal::run(state)
}

/// Seeks optimal prices, by solving the LP with every bound at zero and a box round the rest.
fn first_phase(state: &mut State, bounds: &[[f64; 2]]) {
    for (boxed, given) in state.bounds.iter_mut().zip(bounds) {
        *boxed = match given.map(f64::is_finite) {
            [false, false] => [-1000.0, 1000.0],
            [false, true] => [-1.0, 0.0],
            [true, false] => [0.0, 1.0],
            [true, true] => [0.0, 0.0],
        };
    }
    state.variables().for_each(|v| state.put(v, state.status[v]));
    dual::run(state);
    state.bounds.copy_from_slice(bounds);
    state.variables().for_each(|v| state.put(v, state.status[v]));
}
