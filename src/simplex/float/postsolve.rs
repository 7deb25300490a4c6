//! From a basis of the presolved LP back to one of the whole. Exact arithmetic finds the point, so
//! only the statuses are restored, with the prices that some of them depend on.

use crate::simplex::{Status, sparse::lines::Lines};

/// A variable that a row with two entries has merged into another.
#[derive(Clone, Copy)]
pub(super) struct Partner {
    pub variable: usize,
    pub entry: f64,
    /// Whether its lower and its upper bound came from the merged variable.
    pub inherited: [bool; 2],
}

/// Each step has a line of entries, as they were at the time.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A variable was put at a bound; at either if they were equal. The line is its column.
    Fixed { variable: usize, cost: f64, side: Option<Status> },
    /// A row was solved for a variable. The line is the rest of its column.
    Solved { row: usize, variable: usize, pivot: f64, cost: f64, partner: Option<Partner> },
    /// A row could be met only at its least, or its `greatest`, activity. The line is the row.
    Forced { row: usize, greatest: bool },
}

#[derive(Default)]
pub(super) struct Postsolve {
    pub steps: Vec<Step>,
    pub lines: Lines<f64>,
    /// The presolved LP's variables, under their numbers in the whole. The rows' own come last.
    pub variables: Vec<usize>,
}

impl Postsolve {
    /// `reduced` holds the presolved LP's reduced costs, and `prices` its rows' multipliers.
    pub(super) fn restore(
        &self,
        (n, m): (usize, usize),
        status: &[Status],
        reduced: &[f64],
        prices: &[f64],
    ) -> Vec<Status> {
        let (mut all, mut d, mut y) = (vec![Status::Lower; n + m], vec![0.0; n + m], vec![0.0; m]);
        for ((&v, status), reduced) in self.variables.iter().zip(status).zip(reduced) {
            (all[v], d[v]) = (*status, *reduced);
        }
        self.variables
            .iter()
            .rev()
            .zip(prices.iter().rev())
            .for_each(|(v, price)| y[v - n] = *price);
        for (step, line) in self.steps.iter().zip(self.lines.iter()).rev() {
            let priced = |cost: f64| line.iter().fold(cost, |d, &(r, a)| d - a * y[r as usize]);
            match *step {
                // This is the variable of a row that the presolved LP has as an equation.
                Step::Fixed { variable, .. } if all[variable] == Status::Basic => {}
                Step::Fixed { variable, cost, side } => {
                    d[variable] = priced(cost);
                    let by_sign = if d[variable] < 0.0 { Status::Upper } else { Status::Lower };
                    all[variable] = side.unwrap_or(by_sign);
                }
                Step::Solved { row, variable, pivot, cost, partner } => {
                    (all[variable], y[row]) = (Status::Basic, priced(cost) / pivot);
                    let Some(Partner { variable: other, entry, inherited }) = partner else {
                        continue;
                    };
                    let at_upper = all[other] == Status::Upper;
                    if all[other] != Status::Basic && inherited[usize::from(at_upper)] {
                        let change = std::mem::take(&mut d[other]) / entry;
                        (y[row], d[variable]) = (y[row] + change, -change * pivot);
                        let rests_high = at_upper == (pivot * entry < 0.0);
                        all[variable] = if rests_high { Status::Upper } else { Status::Lower };
                        all[other] = Status::Basic;
                    }
                }
                Step::Forced { row, greatest } => {
                    let sign = if greatest { 1.0 } else { -1.0 };
                    let ratios = line.iter().map(|&(v, a)| (v as usize, sign * d[v as usize] / a));
                    let (v, ratio) =
                        ratios.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((n + row, 0.0));
                    (all[v], y[row]) = (Status::Basic, sign * ratio);
                    line.iter().for_each(|&(v, a)| d[v as usize] -= y[row] * a);
                }
            }
        }
        all
    }
}
