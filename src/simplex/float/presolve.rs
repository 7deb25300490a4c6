//! Takes out of an LP the rows and variables that need no search.
//!
//! Every row is an equation here, with its own variable among its entries. So a row that bounds one
//! column is a row with two entries, and a row that cannot bind has a variable that is as good as free.

use super::{
    matrix::Matrix,
    postsolve::{Partner, Postsolve, Step},
    state::State,
};
use crate::simplex::{Status, sparse::lines::Lines};

const PASSES: usize = 12;
/// Numbers this near count as equal. A mistake costs only pivots on the whole LP.
const NEAR: f64 = 1e-11;

/// The least and the greatest activity of a row: a finite sum, and a count of infinite terms.
type Activity = [(f64, u32); 2];

struct Presolve {
    n: usize,
    rows: Vec<Vec<(u32, f64)>>,
    columns: Vec<Vec<(u32, f64)>>,
    sides: Vec<f64>,
    bounds: Vec<[f64; 2]>,
    costs: Vec<f64>,
    /// `None` where the row has changed since.
    activities: Vec<Option<Activity>>,
    row_lives: Vec<bool>,
    lives: Vec<bool>,
    record: Postsolve,
    /// How many more entries may be visited.
    budget: i64,
}

/// The smaller LP and the way back, unless too little can be taken out.
pub(super) fn presolve(whole: &State) -> Option<(State, Postsolve)> {
    let Matrix { n, m, ref columns, .. } = whole.matrix;
    let mut lp = Presolve {
        n,
        rows: (0..m).map(|r| whole.matrix.row(r).to_vec()).collect(),
        columns: columns.iter().map(<[_]>::to_vec).collect(),
        sides: vec![0.0; m],
        bounds: whole.bounds.clone(),
        costs: whole.costs.clone(),
        activities: vec![None; m],
        row_lives: vec![true; m],
        lives: vec![true; n + m],
        record: Postsolve::default(),
        budget: 1000 * columns.size() as i64,
    };
    for _ in 0..PASSES {
        let before = lp.record.steps.len();
        lp.fix_variables();
        (0..m).for_each(|r| lp.reduce_row(r));
        (0..n + m).rev().for_each(|v| lp.substitute_if_free(v));
        if 200 * (lp.record.steps.len() - before) <= m {
            break;
        }
    }
    let (small, record) = lp.finish();
    (20 * small.matrix.m < 19 * m || 10 * small.matrix.n < 9 * n).then_some((small, record))
}

fn remove(line: &mut Vec<(u32, f64)>, index: usize, budget: &mut i64) -> Option<f64> {
    let at = line.iter().position(|(k, _)| *k as usize == index);
    *budget -= at.unwrap_or(line.len()) as i64;
    at.map(|at| line.swap_remove(at).1)
}

fn near(a: f64, b: f64) -> bool {
    a.is_finite() && (a - b).abs() <= NEAR * a.abs()
}

/// The least and the greatest value of `a` times a number in a range.
fn times(a: f64, [lower, upper]: [f64; 2]) -> [f64; 2] {
    if a > 0.0 { [a * lower, a * upper] } else { [a * upper, a * lower] }
}

impl Presolve {
    fn activity(&mut self, r: usize) -> Activity {
        *self.activities[r].get_or_insert_with(|| {
            self.budget -= 4 * self.rows[r].len() as i64;
            let mut activity = [(0.0, 0); 2];
            for &(v, a) in &self.rows[r] {
                for ((sum, infinite), end) in
                    activity.iter_mut().zip(times(a, self.bounds[v as usize]))
                {
                    if end.is_finite() { *sum += end } else { *infinite += 1 }
                }
            }
            activity
        })
    }

    /// The range to which row `r` holds variable `v`, whose entry is `a`.
    fn implied(&mut self, r: usize, v: usize, a: f64) -> [f64; 2] {
        let (activity, own) = (self.activity(r), times(a, self.bounds[v]));
        let others = |side: usize, unbounded: f64| match (activity[side], own[side].is_finite()) {
            ((sum, 0), _) => sum - own[side],
            ((sum, 1), false) => sum,
            _ => unbounded,
        };
        let side = self.sides[r];
        times(a.recip(), [side - others(1, f64::INFINITY), side - others(0, f64::NEG_INFINITY)])
    }

    /// Fixes the variables with equal bounds, and those whose reduced cost has a known sign.
    fn fix_variables(&mut self) {
        // A variable in one row that may grow without end bounds that row's multiplier.
        let mut prices = vec![[f64::NEG_INFINITY, f64::INFINITY]; self.rows.len()];
        for (v, column) in self.columns.iter().enumerate() {
            let &[(r, a)] = &column[..] else { continue };
            let [lower, upper] = self.bounds[v];
            let open = |bound: f64| if bound.is_finite() { None } else { Some(self.costs[v]) };
            let worth =
                [open(lower).unwrap_or(f64::NEG_INFINITY), open(upper).unwrap_or(f64::INFINITY)];
            let ([low, high], price) = (times(a.recip(), worth), &mut prices[r as usize]);
            *price = [price[0].max(low), price[1].min(high)];
        }
        for v in 0..self.lives.len() {
            if !self.lives[v] || self.budget < 0 {
                continue;
            }
            let ([lower, upper], cost, column) = (self.bounds[v], self.costs[v], &self.columns[v]);
            let [least, most] = column.iter().fold([cost; 2], |[least, most], &(r, a)| {
                let [low, high] = times(a, prices[r as usize]);
                [least - high, most - low]
            });
            // One that has bounded a multiplier must stay to keep it so.
            let margin = if column.len() == 1 { 1e-9 * (1.0 + cost.abs()) } else { 0.0 };
            if near(lower, upper) {
                self.fix(v, None);
            } else if least >= margin && lower.is_finite() {
                self.fix(v, Some(Status::Lower));
            } else if most <= -margin && upper.is_finite() {
                self.fix(v, Some(Status::Upper));
            }
        }
    }

    fn fix(&mut self, variable: usize, side: Option<Status>) {
        let value = self.bounds[variable][usize::from(side == Some(Status::Upper))];
        let column = std::mem::take(&mut self.columns[variable]);
        for &(r, a) in &column {
            remove(&mut self.rows[r as usize], variable, &mut self.budget);
            self.take_from_side(r as usize, a * value);
        }
        self.lives[variable] = false;
        self.record.steps.push(Step::Fixed { variable, cost: self.costs[variable], side });
        self.record.lines.push(column);
    }

    fn take_from_side(&mut self, r: usize, amount: f64) {
        let side = &mut self.sides[r];
        *side = if near(*side, amount) { 0.0 } else { *side - amount };
        self.activities[r] = None;
    }

    /// Removes a row that forces its variables to their bounds, or has at most two of them.
    fn reduce_row(&mut self, row: usize) {
        if !self.row_lives[row] || self.budget < 0 {
            return;
        }
        let (activity, side) = (self.activity(row), self.sides[row]);
        let forced = activity.iter().position(|&(sum, infinite)| infinite == 0 && near(sum, side));
        if let Some(greatest) = forced.map(|end| end == 1) {
            let entries = self.drop_row(row);
            self.record.steps.push(Step::Forced { row, greatest });
            self.record.lines.push(entries.iter().copied());
            for (v, a) in entries {
                self.fix(
                    v as usize,
                    Some(if greatest == (a > 0.0) { Status::Upper } else { Status::Lower }),
                );
            }
        } else if let [first, second] = self.rows[row][..] {
            let length =
                |(v, _): (u32, f64)| (self.columns[v as usize].len(), (v as usize) < self.n);
            let (goes, stays) =
                if length(first) <= length(second) { (first, second) } else { (second, first) };
            let stable = length(goes).0 == 1 || goes.1.abs() >= 0.01 * stays.1.abs();
            let (goes, stays) = if stable { (goes, stays) } else { (stays, goes) };
            let (other, entry) = (stays.0 as usize, stays.1);
            let ([low, high], [lower, upper]) =
                (self.implied(row, other, entry), self.bounds[other]);
            let range = [low.max(lower), high.min(upper)];
            if range[0] <= range[1] || near(range[0], range[1]) {
                self.bounds[other] = range;
                self.columns[other].iter().for_each(|(r, _)| self.activities[*r as usize] = None);
                let inherited = [low > lower, high < upper];
                self.solve(
                    row,
                    goes.0 as usize,
                    Some(Partner { variable: other, entry, inherited }),
                );
            }
        } else if let [(v, a)] = self.rows[row][..] {
            let [lower, upper] = self.bounds[v as usize];
            if (lower..=upper).contains(&(side / a)) {
                self.solve(row, v as usize, None);
            }
        }
    }

    /// Solves a row for a variable whose bounds its rows imply, if that adds few entries.
    fn substitute_if_free(&mut self, v: usize) {
        const LONGEST: usize = 6;
        let length = self.columns[v].len();
        if !(1..=LONGEST).contains(&length) || self.budget < 0 {
            return;
        }
        let column = &self.columns[v];
        let largest = column.iter().fold(0.0, |most, (_, a)| a.abs().max(most));
        let stable =
            column.iter().filter(|(_, a)| a.abs() >= 0.1 * largest).map(|(r, _)| *r as usize);
        let Some(row) = stable.min_by_key(|&r| self.rows[r].len()) else { return };
        let width = self.rows[row].len();
        if (length - 1) * (width - 1) >= length + width {
            return;
        }
        let [lower, upper] = self.bounds[v];
        let mut needless = [lower, upper].map(f64::is_infinite);
        for k in 0..length {
            if needless != [true; 2] {
                let (r, a) = self.columns[v][k];
                let [low, high] = self.implied(r as usize, v, a);
                needless[0] |= low >= lower || near(low, lower);
                needless[1] |= high <= upper || near(high, upper);
            }
        }
        if needless == [true; 2] {
            self.solve(row, v, None);
        }
    }

    fn drop_row(&mut self, row: usize) -> Vec<(u32, f64)> {
        let entries = std::mem::take(&mut self.rows[row]);
        for (v, _) in &entries {
            remove(&mut self.columns[*v as usize], row, &mut self.budget);
        }
        self.row_lives[row] = false;
        entries
    }

    /// Solves a row for a variable, and puts the result in its place everywhere.
    fn solve(&mut self, row: usize, variable: usize, partner: Option<Partner>) {
        let mut entries = self.drop_row(row);
        let pivot = remove(&mut entries, variable, &mut self.budget).expect("the row holds it");
        let (column, cost) = (std::mem::take(&mut self.columns[variable]), self.costs[variable]);
        let less = |old: f64, amount: f64| if near(old, amount) { 0.0 } else { old - amount };
        for &(v, a) in &entries {
            self.costs[v as usize] = less(self.costs[v as usize], cost / pivot * a);
        }
        for &(r, own) in &column {
            let (line, multiple) = (&mut self.rows[r as usize], own / pivot);
            remove(line, variable, &mut self.budget);
            for &(v, a) in &entries {
                let across = &mut self.columns[v as usize];
                let old = remove(line, v as usize, &mut self.budget);
                let new = less(old.unwrap_or(0.0), multiple * a);
                old.and_then(|_| remove(across, r as usize, &mut self.budget));
                if new != 0.0 {
                    line.push((v, new));
                    across.push((r, new));
                }
            }
            self.take_from_side(r as usize, multiple * self.sides[row]);
        }
        self.lives[variable] = false;
        self.record.steps.push(Step::Solved { row, variable, pivot, cost, partner });
        self.record.lines.push(column);
    }

    /// What is left. Each row's own variable takes in its right side.
    fn finish(mut self) -> (State, Postsolve) {
        let n = self.n;
        let rows: Vec<_> = (0..self.rows.len()).filter(|&r| self.row_lives[r]).collect();
        let is_column = |&v: &usize| self.lives[v] && (v < n || !self.row_lives[v - n]);
        let mut variables: Vec<_> = (0..self.lives.len()).filter(is_column).collect();
        let mut columns: Lines<_> =
            variables.iter().map(|&v| self.columns[v].iter().copied()).collect();
        let mut places = vec![0; self.rows.len()];
        for (place, &r) in (0..).zip(&rows) {
            places[r] = place;
            columns.push([(r as u32, -1.0)]);
            variables.push(n + r);
            if !self.lives[n + r] {
                (self.bounds[n + r], self.costs[n + r]) = ([0.0; 2], 0.0);
            }
            self.bounds[n + r] = self.bounds[n + r].map(|bound| bound + self.sides[r]);
        }
        columns.renumber(|r| places[r]);
        let mut small = State::new(Matrix::new(columns, rows.len()));
        // Each row that is gone was solved for a variable, which is a pivot.
        small.pivots = (self.rows.len() - rows.len()) as u64;
        let ordered = |[lower, upper]: [f64; 2]| [lower, upper.max(lower)];
        small.bounds = variables.iter().map(|&v| ordered(self.bounds[v])).collect();
        small.costs = variables.iter().map(|&v| self.costs[v]).collect();
        (small, Postsolve { variables, ..self.record })
    }
}
