//! The dual simplex, with steepest-edge pricing (Forrest and Goldfarb).

use super::{
    ratio::RatioTest,
    state::{Along, End, FALLS, RISES, State},
};
use crate::simplex::{Status, chance};

/// If so many pivots leave the objective where it is, the costs are perturbed, more each time.
const STALL: u64 = 50;

/// Pivots until the point is feasible. Costs are shifted wherever the prices are not optimal.
pub(super) fn run(state: &mut State) -> End {
    let mut test = RatioTest::default();
    refresh(state);
    let (mut reached, mut measured) = (objective(state), state.pivots);
    let mut shake = 10.0 * state.tolerance;
    while !state.is_spent() {
        let fresh = state.factor.updates() == 0;
        let Some(slot) = leaving(state) else { return End::Done };
        state.find_inverse_row(slot);
        // An estimate that is far too low has made the row look better than it is.
        let weight = state.inverse_row.entries().map(|(_, y)| y * y).sum();
        let estimate = std::mem::replace(&mut state.slots[slot].weight, weight);
        if 4.0 * estimate < weight && leaving(state) != Some(slot) {
            continue;
        }
        state.find_row();
        let at = state.slots[slot];
        let above = at.value > at.bounds[1];
        let entering = test.choose(state, if above { at.breach() } else { -at.breach() });
        entering.inspect(|&v| state.find_column(v));
        match entering {
            Some(entering) if state.agree(slot, entering) => {
                flip(state, &test);
                let price = state.reduced[entering] / state.row.values[entering];
                if (price < 0.0) == above {
                    // A step backwards would undo progress.
                    state.costs[entering] -= std::mem::take(&mut state.reduced[entering]);
                }
                reweigh(state, slot);
                state.exchange(slot, entering, if above { Status::Upper } else { Status::Lower });
                if !state.is_stale() {
                    continue;
                }
            }
            None if fresh => {
                flip(state, &test);
                return End::Witness(state.factor.variables[slot] as usize);
            }
            Some(_) if fresh => {
                // The pivot is noise. Other rows go first, and this one may be mended with them.
                state.outside.set(slot, false);
                state.work += state.matrix.m as u64;
                continue;
            }
            _ => {}
        }
        state.factorise();
        state.find_prices();
        refresh(state);
        if state.pivots >= measured + STALL {
            let now = objective(state);
            if now - reached <= 1e-11 * now.abs() {
                perturb(state, shake);
                shake = f64::min(3.0 * shake, 1e-3);
            }
            (reached, measured) = (objective(state), state.pivots);
        }
    }
    End::Spent
}

fn objective(state: &State) -> f64 {
    state.variables().map(|v| state.reduced[v] * state.resting(v)).sum()
}

/// Puts each boxed variable at the bound that its reduced cost asks for.
pub(super) fn flip_boxed(state: &mut State) {
    for v in state.variables() {
        if state.improves(v) && state.is_boxed(v) {
            state.put(v, if state.reduced[v] < 0.0 { Status::Upper } else { Status::Lower });
        }
    }
}

/// Makes the prices optimal, by flips and by shifts of the costs. Then finds the point.
fn refresh(state: &mut State) {
    flip_boxed(state);
    for v in state.variables() {
        if state.improves(v) {
            let margin = state.tolerance * chance::factor(&mut state.seed);
            let wanted = match state.moves[v] {
                RISES => margin,
                FALLS => -margin,
                _ => 0.0,
            };
            state.costs[v] += wanted - std::mem::replace(&mut state.reduced[v], wanted);
        }
    }
    state.find_point();
}

/// Raises each reduced cost a little, on the side that keeps it optimal, so that ties are rare.
pub(super) fn perturb(state: &mut State, size: f64) {
    for v in state.variables() {
        let sign = match state.moves[v] {
            RISES | FALLS if state.improves(v) && state.is_boxed(v) => state.reduced[v].signum(),
            RISES => 1.0,
            FALLS => -1.0,
            _ => continue,
        };
        let change = sign * size * (1.0 + state.costs[v].abs()) * chance::factor(&mut state.seed);
        state.costs[v] += change;
        state.reduced[v] += change;
    }
}

/// The slot whose breach is the largest beside the length of its edge.
fn leaving(State { outside, slots, tolerance, .. }: &mut State) -> Option<usize> {
    let (mut best, mut merit) = (None, 0.0);
    outside.retain(|k| {
        let (slot, breach) = (&slots[k], slots[k].breach());
        if breach * breach.abs() > merit * slot.weight && breach > *tolerance {
            (best, merit) = (Some(k), breach * breach / slot.weight);
        }
        breach > *tolerance
    });
    best
}

fn flip(state: &mut State, test: &RatioTest) {
    if test.flips().len() == 0 {
        return;
    }
    state.spare.clear();
    for v in test.flips() {
        let before = state.resting(v);
        state.put(v, if state.status[v] == Status::Lower { Status::Upper } else { Status::Lower });
        let change = state.resting(v) - before;
        for &(r, a) in &state.matrix.columns[v] {
            state.spare.add(state.factor.slots[r as usize] as usize, a * change);
        }
    }
    state.factor.solve(&mut state.spare, false);
    state.shift_point(Along::Spare, 1.0);
}

/// Updates the lengths of the rows of the inverse for a pivot in `slot`.
fn reweigh(state: &mut State, slot: usize) {
    const LEAST: f64 = 1e-4;
    let State { spare, inverse_row, column, slots, .. } = state;
    spare.clear();
    inverse_row.entries().for_each(|(k, y)| spare.add(k, y));
    state.factor.solve(spare, false);
    let inverse = column.values[slot].recip();
    let (weight, twice) = (slots[slot].weight * inverse * inverse, 2.0 * inverse);
    for (k, a) in column.entries() {
        let new = slots[k].weight + a * (a * weight - twice * spare.values[k]);
        slots[k].weight = if new > LEAST { new } else { LEAST };
    }
    slots[slot].weight = weight.max(LEAST);
}
