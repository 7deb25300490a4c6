//! The factors `L U` of the basis, with the updates of Forrest and Tomlin.
//!
//! Rows and basic variables are numbered by *slot*: their place in the order of the pivots. An
//! update leaves the slot of the leaving variable dead, and gives the entering one a new slot at the
//! end. So `U` stays triangular, and nothing in it is ever moved.

use super::{matrix::Matrix, triangle::substitute, vector::Vector};
use crate::simplex::sparse::{lines::Lines, lu::Lu};

/// The most updates between two factorisations.
pub(super) const UPDATES: usize = 250;
pub(super) const NONE: u32 = u32::MAX;
/// A column with no larger pivot counts as dependent.
const TINY: f64 = 1e-11;

#[derive(Default)]
pub(super) struct Factor {
    /// The variable in each slot, or `NONE` in a dead one.
    pub variables: Vec<u32>,
    /// The row of each of the first `m` slots, and the slot of each row.
    pub rows: Vec<u32>,
    pub slots: Vec<u32>,
    /// One over each slot's pivot, or zero in a dead slot.
    inverses: Vec<f64>,
    /// By column and by row. The slots before `first_lower` have no part in `L`.
    lower: [Lines<f64>; 2],
    upper: [Lines<f64>; 2],
    first_lower: usize,
    /// For each update: the slot that died, the multiples of other rows that were added to its row,
    /// and the new column of `U`.
    died: Vec<usize>,
    etas: Lines<f64>,
    spikes: Lines<f64>,
    /// The last column and row that were solved for, each half way.
    spike: Vec<(u32, f64)>,
    eta: Vec<(u32, f64)>,
    nucleus: Lu<f64>,
    /// About how many entries the factorisation visited.
    pub cost: u64,
}

/// What keeps a set of variables from being a basis.
pub(super) struct Deficiency {
    pub dependent: Vec<usize>,
    pub uncovered: Vec<usize>,
}

impl Factor {
    /// The number of slots, dead or alive.
    pub(super) fn len(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn updates(&self) -> usize {
        self.died.len()
    }

    /// The entries in the factors, and those in the updates.
    pub(super) fn sizes(&self) -> (u64, u64) {
        let updates = self.etas.size() + self.spikes.size() + 4 * self.updates();
        ((self.lower[0].size() + self.upper[0].size()) as u64, updates as u64)
    }

    fn place(&mut self, r: usize, v: usize, inverse: f64) {
        self.slots[r] = self.rows.len() as u32;
        self.rows.push(r as u32);
        self.variables.push(v as u32);
        self.inverses.push(inverse);
    }

    /// Factorises the `basic` variables, in ascending order, for which the matrix has been parted.
    pub(super) fn build(&mut self, matrix: &Matrix, basic: &[u32]) -> Result<(), Deficiency> {
        self.variables.clear();
        self.rows.clear();
        self.inverses.clear();
        self.died.clear();
        self.slots.clear();
        self.slots.resize(matrix.m, NONE);
        for lines in [&mut self.lower[0], &mut self.upper[0], &mut self.etas, &mut self.spikes] {
            lines.clear();
        }
        // How many open rows each open column meets.
        let mut counts = vec![0; matrix.n + matrix.m];
        self.place_columns(matrix, basic, &mut counts);
        self.first_lower = self.len();
        self.place_rows(matrix, &mut counts);
        let open = basic.iter().map(|&v| v as usize).filter(|&v| counts[v] != NONE);
        self.place_nucleus(matrix, &open.collect::<Vec<_>>())?;
        for [columns, rows] in [&mut self.lower, &mut self.upper] {
            columns.renumber(|r| self.slots[r]);
            columns.transpose_into(matrix.m, rows);
        }
        self.cost = 2 * self.nucleus.work + 10 * self.sizes().0 + 25 * matrix.m as u64;
        Ok(())
    }

    /// Places the columns with one open row, which go wholly into `U`.
    fn place_columns(&mut self, matrix: &Matrix, basic: &[u32], counts: &mut [u32]) {
        let (columns, own) = basic.split_at(basic.partition_point(|&v| (v as usize) < matrix.n));
        for v in own.iter().map(|&v| v as usize) {
            self.place(v - matrix.n, v, -1.0);
            self.upper[0].close();
            self.lower[0].close();
            counts[v] = NONE;
        }
        let mut ready = Vec::new();
        for v in columns.iter().map(|&v| v as usize) {
            let open = matrix.columns[v].iter().filter(|(r, _)| self.slots[*r as usize] == NONE);
            counts[v] = open.count() as u32;
            ready.extend((counts[v] == 1).then_some(v));
        }
        while let Some(v) = ready.pop() {
            let open = matrix.columns[v].iter().find(|(r, _)| self.slots[*r as usize] == NONE);
            let Some(&(r, pivot)) = open.filter(|(_, a)| a.abs() > TINY) else { continue };
            self.upper[0].push(matrix.columns[v].iter().copied().filter(|(other, _)| *other != r));
            self.lower[0].close();
            self.place(r as usize, v, pivot.recip());
            for other in matrix.inside(r as usize).iter().map(|(other, _)| *other as usize) {
                counts[other] -= 1;
                ready.extend((counts[other] == 1).then_some(other));
            }
            counts[v] = NONE;
        }
    }

    /// Places the rows with one open column, whose other open entries go into `L`.
    fn place_rows(&mut self, matrix: &Matrix, counts: &mut [u32]) {
        let length = |r: usize| if self.slots[r] == NONE { matrix.inside(r).len() } else { 0 };
        let mut lengths: Vec<_> = (0..matrix.m).map(length).collect();
        let mut ready: Vec<_> = (0..matrix.m).filter(|&r| lengths[r] == 1).collect();
        while let Some(r) = ready.pop() {
            let open = matrix.inside(r).iter().find(|(v, _)| counts[*v as usize] != NONE);
            let Some(&(v, pivot)) = open.filter(|(_, a)| a.abs() > TINY) else { continue };
            let (v, inverse) = (v as usize, pivot.recip());
            for &(other, a) in matrix.columns[v].iter().filter(|(other, _)| *other as usize != r) {
                let other = other as usize;
                if self.slots[other] == NONE {
                    self.lower[0].add(other, a * inverse);
                    lengths[other] -= 1;
                    ready.extend((lengths[other] == 1).then_some(other));
                } else {
                    self.upper[0].add(other, a);
                }
            }
            self.lower[0].close();
            self.upper[0].close();
            self.place(r, v, inverse);
            counts[v] = NONE;
        }
    }

    /// Eliminates what the singletons have left.
    fn place_nucleus(&mut self, matrix: &Matrix, open: &[usize]) -> Result<(), Deficiency> {
        let rows: Vec<_> = (0..matrix.m).filter(|&r| self.slots[r] == NONE).collect();
        let (mut local, size) = (vec![NONE; matrix.m], rows.len().max(open.len()));
        (0..).zip(&rows).for_each(|(k, &r)| local[r] = k);
        let inside = |v: usize| matrix.columns[v].iter().map(|&(r, a)| (local[r as usize], a));
        let mut columns: Lines<_> =
            open.iter().map(|&v| inside(v).filter(|(r, _)| *r != NONE)).collect();
        (open.len()..size).for_each(|_| columns.close());
        let mut lu = std::mem::take(&mut self.nucleus);
        lu.factorise(&columns);
        let (above, mut placed) = (lu.upper.transposed(size), vec![false; size]);
        for (&(r, j, inverse), multipliers) in lu.pivots.iter().zip(lu.lower.iter()) {
            let outside =
                matrix.columns[open[j]].iter().filter(|(r, _)| local[*r as usize] == NONE);
            let within = above[j].iter().map(|&(k, a)| (rows[lu.pivots[k as usize].0] as u32, a));
            self.upper[0].push(outside.copied().chain(within));
            self.lower[0].push(multipliers.iter().map(|&(r, a)| (rows[r as usize] as u32, a)));
            self.place(rows[r], open[j], inverse);
            placed[j] = true;
        }
        let regular = lu.pivots.len() == size;
        self.nucleus = lu;
        regular.then_some(()).ok_or_else(|| Deficiency {
            dependent: (0..open.len()).filter(|&j| !placed[j]).map(|j| open[j]).collect(),
            uncovered: rows.into_iter().filter(|&r| self.slots[r] == NONE).collect(),
        })
    }

    /// Turns a column, by the slots of its rows, into its terms in the basic variables. If it
    /// `enters`, what an update needs is kept.
    pub(super) fn solve(&mut self, x: &mut Vector, enters: bool) {
        let m = self.rows.len();
        substitute::<true>(x, &self.lower[0], self.first_lower..m, |_| 1.0);
        for (k, (&died, eta)) in self.died.iter().zip(self.etas.iter()).enumerate() {
            let value = std::mem::take(&mut x.values[died]) + x.dot(eta);
            if value != 0.0 {
                x.add(m + k, value);
            }
        }
        if enters {
            x.list(self.len());
            self.spike.clear();
            self.spike.extend(x.entries().map(|(k, a)| (k as u32, a)));
        }
        for (k, spike) in self.spikes.iter().enumerate().rev() {
            let value = x.values[m + k] * self.inverses[m + k];
            x.values[m + k] = value;
            if value != 0.0 {
                x.subtract(spike, value);
            }
        }
        substitute::<false>(x, &self.upper[0], 0..m, |k| self.inverses[k]);
        x.finish(self.len());
    }

    /// Turns costs of the basic variables into multipliers, by the slots of their rows. If the costs
    /// are the unit vector of a variable that `leaves`, what an update needs is kept.
    pub(super) fn solve_transposed(&mut self, y: &mut Vector, leaves: bool) {
        let m = self.rows.len();
        substitute::<true>(y, &self.upper[1], 0..m, |k| self.inverses[k]);
        for (k, spike) in self.spikes.iter().enumerate() {
            if self.inverses[m + k] != 0.0 {
                let value =
                    (std::mem::take(&mut y.values[m + k]) - y.dot(spike)) * self.inverses[m + k];
                if value != 0.0 {
                    y.add(m + k, value);
                }
            }
        }
        if leaves {
            y.list(self.len());
            self.eta.clear();
            self.eta.extend(y.entries().map(|(k, a)| (k as u32, a)));
        }
        for (k, (&died, eta)) in self.died.iter().zip(self.etas.iter()).enumerate().rev() {
            let value = std::mem::take(&mut y.values[m + k]);
            if value != 0.0 {
                y.add(died, value);
                y.subtract(eta, -value);
            }
        }
        substitute::<false>(y, &self.lower[1], self.first_lower..m, |_| 1.0);
        y.finish(m);
    }

    /// Puts `entering` in the place of the variable in `slot`, and returns its new slot. `pivot` is
    /// the entry of its column there.
    pub(super) fn update(&mut self, slot: usize, entering: usize, pivot: f64) -> usize {
        let old = std::mem::take(&mut self.inverses[slot]);
        let others = |&(k, _): &(u32, f64)| k as usize != slot;
        self.etas.push(self.eta.iter().copied().filter(others).map(|(k, a)| (k, a / old)));
        self.spikes.push(self.spike.iter().copied().filter(others));
        self.died.push(slot);
        self.inverses.push(old / pivot);
        self.variables[slot] = NONE;
        self.variables.push(entering as u32);
        self.len() - 1
    }
}
