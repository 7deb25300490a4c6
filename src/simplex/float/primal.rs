//! The primal simplex, with devex pricing and the ratio test of Harris.

use super::{
    factor::NONE,
    state::{End, State},
    vector::Marks,
};
use crate::simplex::{Status, chance};

/// After so many pivots that leave the point where it is, the bounds are perturbed.
const STALL: usize = 30;

/// Pivots until the prices are optimal. Bounds are shifted wherever the point is not feasible.
pub(super) fn run(state: &mut State) -> End {
    let (mut weights, mut stalled) = (vec![1.0; state.status.len()], 0);
    // The variables in whose space the lengths of the edges are estimated.
    let mut reference: Vec<_> = state.status.iter().map(|s| *s != Status::Basic).collect();
    let mut candidates = improving(state);
    while !state.is_spent() {
        let fresh = state.factor.updates() == 0;
        let Some(entering) = steepest(state, &weights, &mut candidates) else { return End::Done };
        state.find_column(entering);
        let sign = -state.reduced[entering].signum();
        let (block, range) =
            (nearest(state, sign), state.bounds[entering][1] - state.bounds[entering][0]);
        match block {
            _ if range.is_finite() && block.is_none_or(|(_, step)| range <= step) => {
                state.put(entering, if sign > 0.0 { Status::Upper } else { Status::Lower });
                State::shift_point(
                    &mut state.slots,
                    &mut state.outside,
                    &state.column,
                    sign * range,
                    state.tolerance,
                );
                state.pivots += 1;
                continue;
            }
            None if fresh => return End::Witness(entering),
            None => {}
            Some((slot, step)) => {
                state.find_row(slot);
                if state.agree(slot, entering) {
                    let (leaving, pivot) =
                        (state.factor.variables[slot] as usize, state.column.values[slot]);
                    let side = usize::from(sign * pivot < 0.0);
                    if step < 0.0 {
                        // A step backwards would undo progress.
                        state.bounds[leaving][side] = state.slots[slot].value;
                    }
                    let counted =
                        |&(k, _): &(usize, f64)| reference[state.factor.variables[k] as usize];
                    let length: f64 =
                        state.column.entries().filter(counted).map(|(_, a)| a * a).sum();
                    let length = length + f64::from(u8::from(reference[entering]));
                    let drifted = weights[entering] > 10.0 * length.max(1.0);
                    let weight = length / (pivot * pivot);
                    state.exchange(slot, entering, [Status::Lower, Status::Upper][side]);
                    for (v, a) in state.row.entries() {
                        weights[v] = f64::max(weights[v], a * a * weight);
                        if state.improves(v) {
                            candidates.insert(v);
                        }
                    }
                    weights[leaving] = weight.max(1.0);
                    candidates.set(leaving, state.improves(leaving));
                    if drifted {
                        weights.fill(1.0);
                        reference
                            .iter_mut()
                            .zip(&state.status)
                            .for_each(|(r, s)| *r = *s != Status::Basic);
                    }
                    stalled = if step > state.tolerance { 0 } else { stalled + 1 };
                    if stalled == STALL {
                        perturb(state);
                        stalled = 0;
                    }
                    if !state.is_stale() {
                        continue;
                    }
                } else if fresh {
                    // The pivot is noise. Other columns go first.
                    candidates.set(entering, false);
                    state.work += state.matrix.m as u64;
                    continue;
                }
            }
        }
        state.factorise();
        state.find_prices();
        state.find_point();
        candidates = improving(state);
    }
    End::Spent
}

fn improving(state: &State) -> Marks {
    let mut marks = Marks::new(state.status.len());
    state.variables().for_each(|v| marks.set(v, state.improves(v)));
    marks
}

/// The improving variable whose reduced cost is the largest beside the length of its edge.
fn steepest(state: &State, weights: &[f64], candidates: &mut Marks) -> Option<usize> {
    let (mut best, mut merit) = (None, 0.0);
    candidates.retain(|v| {
        let square = state.reduced[v] * state.reduced[v];
        if square > merit * weights[v] && state.improves(v) {
            (best, merit) = (Some(v), square / weights[v]);
        }
        state.improves(v)
    });
    best
}

/// The slot that leaves as the entering variable moves the way of `sign`, and the step. Of those
/// that are nearly the first to meet a bound, it has the largest pivot.
fn nearest(state: &State, sign: f64) -> Option<(usize, f64)> {
    let least = if state.factor.updates() == 0 { 1e-9 } else { 1e-7 };
    let rooms = || {
        state.column.entries().filter(|(_, a)| a.abs() > least).map(|(k, a)| {
            let slot = &state.slots[k];
            let room = if sign * a > 0.0 {
                slot.value - slot.bounds[0]
            } else {
                slot.bounds[1] - slot.value
            };
            (k, room, a.abs())
        })
    };
    let mut limit = f64::MAX;
    for (_, room, size) in rooms() {
        let room = room.max(0.0) + state.tolerance / 2.0;
        if room / size < limit {
            limit = room / size;
        }
    }
    let near = rooms().filter(|&(_, room, size)| room.is_finite() && room <= limit * size);
    near.max_by(|a, b| a.2.total_cmp(&b.2)).map(|(k, room, size)| (k, room / size))
}

/// Widens the range of each basic variable that is at its end, so that ties are rare.
fn perturb(state: &mut State) {
    let size = 100.0 * state.tolerance;
    for (slot, &v) in
        state.slots.iter_mut().zip(&state.factor.variables).filter(|(_, v)| **v != NONE)
    {
        let margin = size * chance::factor(&mut state.seed);
        if slot.bounds[0] < slot.bounds[1] {
            slot.bounds =
                [slot.bounds[0].min(slot.value - margin), slot.bounds[1].max(slot.value + margin)];
            state.bounds[v as usize] = slot.bounds;
        }
    }
}
