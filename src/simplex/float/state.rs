//! A basis in floating point, with its point and its reduced costs.

use super::{
    factor::{Deficiency, Factor, NONE, UPDATES},
    matrix::Matrix,
    vector::{Marks, Vector},
};
use crate::simplex::Status;

/// The ways in which a variable outside the basis may move.
pub(super) const RISES: u8 = 1;
pub(super) const FALLS: u8 = 2;

/// How a run of pivots ends.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum End {
    /// Nothing is left to mend.
    Done,
    /// This variable's row shows the LP infeasible, or its column shows it unbounded.
    Witness(usize),
    /// The pivots or the work that were allowed are used up.
    Spent,
}

/// One of the state's vectors by slot.
#[derive(Clone, Copy)]
pub(super) enum Along {
    Column,
    Spare,
}

/// A basic variable.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    pub value: f64,
    pub bounds: [f64; 2],
    /// The squared length of its row of the inverse, or an estimate.
    pub weight: f64,
}

impl Slot {
    const DEAD: Self = Self { value: 0.0, bounds: [f64::NEG_INFINITY, f64::INFINITY], weight: 1.0 };

    /// How far it is outside its range. Inside, this is not positive.
    #[inline]
    pub(super) fn breach(&self) -> f64 {
        let (below, above) = (self.bounds[0] - self.value, self.value - self.bounds[1]);
        if below > above { below } else { above }
    }
}

pub(super) struct State {
    pub matrix: Matrix,
    pub factor: Factor,
    /// By variable. The pivots shift and perturb the costs and the bounds.
    pub costs: Vec<f64>,
    pub bounds: Vec<[f64; 2]>,
    pub status: Vec<Status>,
    pub moves: Vec<u8>,
    pub reduced: Vec<f64>,
    pub slots: Vec<Slot>,
    /// The slots whose breach is above the tolerance, and some where it has been.
    pub outside: Marks,
    pub tolerance: f64,
    /// The entering column and the leaving row of the inverse, by slot; the row of the tableau, by
    /// variable; and room for one more solve.
    pub column: Vector,
    pub inverse_row: Vector,
    pub row: Vector,
    pub spare: Vector,
    whole: Vector,
    /// The work that the updates have caused since the factorisation.
    burden: u64,
    pub pivots: u64,
    pub work: u64,
    /// The counts of pivots and of work at which to give up.
    pub allowed: (u64, u64),
    pub seed: u64,
}

impl State {
    pub(super) fn new(matrix: Matrix) -> Self {
        let (size, by_slot) = (matrix.n + matrix.m, || Vector::new(matrix.m + UPDATES));
        Self {
            factor: Factor::default(),
            costs: Vec::new(),
            bounds: Vec::new(),
            status: Vec::new(),
            moves: vec![0; size],
            reduced: vec![0.0; size],
            slots: Vec::new(),
            outside: Marks::new(matrix.m + UPDATES),
            tolerance: 0.0,
            column: by_slot(),
            inverse_row: by_slot(),
            row: Vector::new(size),
            spare: by_slot(),
            whole: by_slot(),
            burden: 0,
            pivots: 0,
            work: 0,
            allowed: (0, 0),
            seed: 0,
            matrix,
        }
    }

    pub(super) fn variables(&self) -> std::ops::Range<usize> {
        0..self.status.len()
    }

    pub(super) fn is_spent(&self) -> bool {
        self.pivots >= self.allowed.0 || self.work >= self.allowed.1
    }

    pub(super) fn start_at(&mut self, status: &[Status]) {
        self.status = status.to_vec();
        self.variables().for_each(|v| self.put(v, status[v]));
        self.matrix.part(|v| status[v] == Status::Basic);
        self.factorise();
    }

    /// Gives a variable the status nearest to `wanted` that its bounds allow.
    #[inline]
    pub(super) fn put(&mut self, v: usize, wanted: Status) {
        let [lower, upper] = self.bounds[v];
        (self.status[v], self.moves[v]) = match (wanted, lower.is_finite(), upper.is_finite()) {
            (Status::Basic, ..) => (Status::Basic, 0),
            _ if lower == upper => (wanted, 0),
            (_, false, false) => (Status::Lower, RISES | FALLS),
            (Status::Upper, _, true) | (_, false, true) => (Status::Upper, FALLS),
            _ => (Status::Lower, RISES),
        };
    }

    /// The value of a variable outside the basis.
    #[inline]
    pub(super) fn resting(&self, v: usize) -> f64 {
        let bound = self.bounds[v][usize::from(self.status[v] == Status::Upper)];
        if bound.is_finite() { bound } else { 0.0 }
    }

    /// Whether moving a variable off its bound lowers the objective by more than the tolerance.
    #[inline]
    pub(super) fn improves(&self, v: usize) -> bool {
        let reduced = self.reduced[v];
        let way = u8::from(reduced < -self.tolerance) * RISES
            + u8::from(reduced > self.tolerance) * FALLS;
        self.moves[v] & way != 0
    }

    pub(super) fn is_boxed(&self, v: usize) -> bool {
        self.bounds[v].iter().all(|bound| bound.is_finite())
    }

    /// How many basic variables are outside their ranges.
    pub(super) fn breaches(&self) -> usize {
        self.slots.iter().filter(|slot| slot.breach() > self.tolerance).count()
    }

    /// Whether the point and the prices would pass at another tolerance too.
    pub(super) fn is_clean(&mut self, tolerance: f64) -> bool {
        self.tolerance = tolerance;
        self.breaches() == 0 && !self.variables().any(|v| self.improves(v))
    }

    /// Factorises the basis. Dependent variables are put out, and rows fill the gaps.
    pub(super) fn factorise(&mut self) {
        let mut weights = vec![1.0; self.status.len()];
        for (&v, slot) in self.factor.variables.iter().zip(&self.slots).filter(|(v, _)| **v != NONE)
        {
            weights[v as usize] = slot.weight;
        }
        loop {
            let basic = self.variables().filter(|&v| self.status[v] == Status::Basic);
            let basic: Vec<_> = basic.map(|v| v as u32).collect();
            let Err(Deficiency { dependent, uncovered }) = self.factor.build(&self.matrix, &basic)
            else {
                break;
            };
            let (n, mut changes) = (self.matrix.n, Vec::new());
            changes.extend(dependent.into_iter().map(|v| (v, Status::Lower)));
            changes.extend(uncovered.into_iter().map(|r| (n + r, Status::Basic)));
            for (v, status) in changes {
                self.put(v, status);
                self.matrix.shift(v, status == Status::Basic);
            }
        }
        let slot = |&v: &u32| Slot { weight: weights[v as usize], ..Slot::DEAD };
        self.slots.clear();
        self.slots.extend(self.factor.variables.iter().map(slot));
        (self.burden, self.work) = (0, self.work + self.upkeep());
    }

    /// The work of a factorisation, and of finding the point and the reduced costs after it.
    fn upkeep(&self) -> u64 {
        self.factor.cost + (2 * self.matrix.columns.size() + 6 * self.status.len()) as u64
    }

    /// Whether the updates have come to cost more than a factorisation would.
    pub(super) fn is_stale(&self) -> bool {
        self.factor.updates() == UPDATES || self.burden > self.upkeep() * 3 / 2
    }

    /// Works out the basic variables from the others.
    pub(super) fn find_point(&mut self) {
        self.whole.clear();
        self.whole.dense = true;
        for v in self.variables() {
            if self.status[v] != Status::Basic && self.resting(v) != 0.0 {
                let value = self.resting(v);
                for &(r, a) in &self.matrix.columns[v] {
                    self.whole.values[self.factor.slots[r as usize] as usize] -= a * value;
                }
            }
        }
        self.factor.solve(&mut self.whole, false);
        self.outside.0.fill(0);
        for (k, &v) in self.factor.variables.iter().enumerate().filter(|(_, v)| **v != NONE) {
            let slot = &mut self.slots[k];
            (slot.value, slot.bounds) = (self.whole.values[k], self.bounds[v as usize]);
            self.outside.set(k, slot.breach() > self.tolerance);
        }
    }

    /// Works out the reduced costs from the costs.
    pub(super) fn find_prices(&mut self) {
        self.whole.clear();
        self.whole.dense = true;
        for (k, &v) in self.factor.variables.iter().enumerate().filter(|(_, v)| **v != NONE) {
            self.whole.values[k] = self.costs[v as usize];
        }
        self.factor.solve_transposed(&mut self.whole, false);
        self.reduced.copy_from_slice(&self.costs);
        for (k, y) in self.whole.entries() {
            let outside = self.matrix.outside(self.factor.rows[k] as usize);
            outside.iter().for_each(|&(v, a)| self.reduced[v as usize] -= a * y);
        }
        let basic = self.factor.variables.iter().filter(|v| **v != NONE);
        basic.for_each(|&v| self.reduced[v as usize] = 0.0);
    }

    /// The multiplier of each row, after [`State::find_prices`].
    pub(super) fn prices(&self) -> Vec<f64> {
        self.factor.slots.iter().map(|&k| self.whole.values[k as usize]).collect()
    }

    pub(super) fn find_column(&mut self, entering: usize) {
        self.column.clear();
        for &(r, a) in &self.matrix.columns[entering] {
            self.column.add(self.factor.slots[r as usize] as usize, a);
        }
        self.factor.solve(&mut self.column, true);
    }

    pub(super) fn find_inverse_row(&mut self, slot: usize) {
        self.inverse_row.clear();
        self.inverse_row.add(slot, 1.0);
        self.factor.solve_transposed(&mut self.inverse_row, true);
        self.work += 4 * self.inverse_row.places().len() as u64 + 100;
    }

    /// Finds the row of the tableau from that of the inverse.
    pub(super) fn find_row(&mut self) {
        self.row.clear();
        for (k, y) in self.inverse_row.entries() {
            self.row.subtract(self.matrix.outside(self.factor.rows[k] as usize), -y);
        }
        self.row.finish(self.status.len());
        self.work += 4 * self.row.places().len() as u64;
    }

    /// Whether the row and the column agree on the pivot. If not, the factors have decayed.
    pub(super) fn agree(&self, slot: usize, entering: usize) -> bool {
        let (by_row, by_column) = (self.row.values[entering], self.column.values[slot]);
        let allowed = if self.factor.updates() == 0 { 1e-3 } else { 1e-8 };
        (by_row - by_column).abs() < allowed * by_column.abs()
    }

    /// Takes `step` times a vector from the basic variables.
    pub(super) fn shift_point(&mut self, along: Along, step: f64) {
        let direction = match along {
            Along::Column => &self.column,
            Along::Spare => &self.spare,
        };
        let (slots, outside, tolerance) = (&mut self.slots[..], &mut self.outside, self.tolerance);
        for (k, a) in direction.entries() {
            slots[k].value -= step * a;
            if slots[k].breach() > tolerance {
                outside.insert(k);
            }
        }
    }

    /// Makes the pivot whose row and column have been found. The leaving variable rests at `bound`.
    pub(super) fn exchange(&mut self, slot: usize, entering: usize, bound: Status) {
        let (leaving, pivot) = (self.factor.variables[slot] as usize, self.column.values[slot]);
        let price = self.reduced[entering] / self.row.values[entering];
        if price != 0.0 {
            self.row.entries().for_each(|(v, a)| self.reduced[v] -= price * a);
        }
        (self.reduced[entering], self.reduced[leaving]) = (0.0, -price);

        self.put(leaving, bound);
        let step = (self.slots[slot].value - self.resting(leaving)) / pivot;
        self.shift_point(Along::Column, step);
        let (value, bounds) = (self.resting(entering) + step, self.bounds[entering]);
        let Slot { weight, .. } = std::mem::replace(&mut self.slots[slot], Slot::DEAD);
        self.slots.push(Slot { value, bounds, weight });
        self.put(entering, Status::Basic);

        let new = self.factor.update(slot, entering, pivot);
        self.outside.set(new, self.slots[new].breach() > self.tolerance);
        self.matrix.shift(entering, true);
        self.matrix.shift(leaving, false);
        let (factors, updates) = self.factor.sizes();
        self.burden += updates;
        self.work +=
            2 * updates + 3 * factors * self.column.places().len() as u64 / self.slots.len() as u64;
        self.pivots += 1;
    }
}
