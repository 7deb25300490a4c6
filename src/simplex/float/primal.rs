//! The primal simplex, with devex pricing and the ratio test of Harris.

use super::{
    factor::NONE,
    state::{Along, End, State},
    vector::Marks,
};
use crate::simplex::{Status, chance};

/// After so many pivots that leave the point where it is, the bounds are perturbed.
const STALL: usize = 30;

/// Pivots until the prices are optimal. Bounds are shifted wherever the point is not feasible.
pub(super) fn run(state: &mut State) -> End {
    let (mut pricing, mut stalled) = (Devex::new(state), 0);
    while !state.is_spent() {
        let fresh = state.factor.updates() == 0;
        let Some(entering) = pricing.steepest(state) else { return End::Done };
        state.find_column(entering);
        let (sign, [lower, upper]) = (-state.reduced[entering].signum(), state.bounds[entering]);
        let block = nearest(state, sign);
        if state.is_boxed(entering) && block.is_none_or(|(_, step)| upper - lower <= step) {
            state.put(entering, if sign > 0.0 { Status::Upper } else { Status::Lower });
            state.shift_point(Along::Column, sign * (upper - lower));
            state.pivots += 1;
            continue;
        }
        if let Some((slot, _)) = block {
            state.find_inverse_row(slot);
            state.find_row();
        }
        match block {
            Some((slot, step)) if state.agree(slot, entering) => {
                let leaving = state.factor.variables[slot] as usize;
                let side = usize::from(sign * state.column.values[slot] < 0.0);
                if step < 0.0 {
                    // A step backwards would undo progress.
                    state.bounds[leaving][side] = state.slots[slot].value;
                }
                let length = pricing.length(state, entering);
                state.exchange(slot, entering, [Status::Lower, Status::Upper][side]);
                pricing.update(state, (entering, leaving), length);
                stalled = if step > state.tolerance { 0 } else { stalled + 1 };
                if stalled == STALL {
                    perturb(state);
                    stalled = 0;
                }
                if !state.is_stale() {
                    continue;
                }
            }
            None if fresh => return End::Witness(entering),
            Some(_) if fresh => {
                // The pivot is noise. Other columns go first.
                pricing.candidates.set(entering, false);
                state.work += state.matrix.m as u64;
                continue;
            }
            _ => {}
        }
        state.factorise();
        state.find_prices();
        state.find_point();
        pricing.gather(state);
    }
    End::Spent
}

/// Estimates of the edges' squared lengths, in the space of some reference variables.
struct Devex {
    weights: Vec<f64>,
    reference: Vec<bool>,
    /// The improving variables, and some that have been.
    candidates: Marks,
}

impl Devex {
    fn new(state: &State) -> Self {
        let (size, outside) =
            (state.status.len(), state.status.iter().map(|s| *s != Status::Basic));
        let mut pricing = Self {
            weights: vec![1.0; size],
            reference: outside.collect(),
            candidates: Marks::new(size),
        };
        pricing.gather(state);
        pricing
    }

    fn gather(&mut self, state: &State) {
        state.variables().for_each(|v| self.candidates.set(v, state.improves(v)));
    }

    /// The improving variable whose reduced cost is the largest beside the length of its edge.
    fn steepest(&mut self, state: &State) -> Option<usize> {
        let (mut best, mut merit) = (None, 0.0);
        self.candidates.retain(|v| {
            let (square, improves) = (state.reduced[v] * state.reduced[v], state.improves(v));
            if square > merit * self.weights[v] && improves {
                (best, merit) = (Some(v), square / self.weights[v]);
            }
            improves
        });
        best
    }

    /// The true weight of the entering variable, from its column.
    fn length(&self, state: &State, entering: usize) -> f64 {
        let counts = |&(k, _): &(usize, f64)| self.reference[state.factor.variables[k] as usize];
        let own = f64::from(u8::from(self.reference[entering]));
        state.column.entries().filter(counts).fold(own, |sum, (_, a)| sum + a * a)
    }

    /// Follows a pivot. If the entering variable's estimate was far too high, it starts anew.
    fn update(&mut self, state: &State, (entering, leaving): (usize, usize), length: f64) {
        if self.weights[entering] > 10.0 * length.max(1.0) {
            *self = Self::new(state);
            return;
        }
        let pivot = state.row.values[entering];
        let weight = length / (pivot * pivot);
        for (v, a) in state.row.entries() {
            self.weights[v] = f64::max(self.weights[v], a * a * weight);
            if state.improves(v) {
                self.candidates.insert(v);
            }
        }
        self.weights[leaving] = weight.max(1.0);
        self.candidates.set(leaving, state.improves(leaving));
    }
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
