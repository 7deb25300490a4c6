//! A first basis that is triangular, and holds columns in the place of equations.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::matrix::Matrix;
use crate::simplex::Status;

/// Free columns enter the slack basis first, for any row that has a bound. Columns that cost
/// nothing follow, for equations: they leave the prices as they are.
pub(super) fn crash(matrix: &Matrix, bounds: &[[f64; 2]], costs: &[f64]) -> Vec<Status> {
    let n = matrix.n;
    let mut status = [vec![Status::Lower; n], vec![Status::Basic; matrix.m]].concat();
    let finite = |v: usize| bounds[v].iter().filter(|bound| bound.is_finite()).count();
    let fixed = |v: usize| bounds[v][0] == bounds[v][1];
    let largest = |j: usize| matrix.columns[j].iter().fold(0.0, |most, (_, a)| a.abs().max(most));
    let floors: Vec<_> = (0..n).map(|j| 0.1 * largest(j)).collect();
    for free in [true, false] {
        // A column that meets a row already taken would spoil the triangle.
        let is_open = |v: usize| {
            let untouched =
                || matrix.columns[v].iter().all(|(r, _)| status[n + *r as usize] == Status::Basic);
            v < n
                && status[v] != Status::Basic
                && if free { finite(v) == 0 } else { costs[v] == 0.0 && !fixed(v) && untouched() }
        };
        let mut open: Vec<_> = (0..status.len()).map(is_open).collect();
        let count = |r: usize| matrix.row(r).iter().filter(|(v, _)| open[*v as usize]).count();
        let mut counts: Vec<_> = (0..matrix.m).map(count).collect();
        let wanted = |r: usize| if free { finite(n + r) > 0 } else { fixed(n + r) };
        let rank = |r: usize, count: usize| Reverse((count, !fixed(n + r), r));
        let rows = (0..matrix.m).filter(|&r| wanted(r) && counts[r] > 0);
        let mut shortest: BinaryHeap<_> = rows.map(|r| rank(r, counts[r])).collect();
        while let Some(Reverse((count, _, r))) = shortest.pop() {
            if count != counts[r] {
                continue;
            }
            let entries = matrix.row(r).iter().map(|&(v, a)| (v as usize, a.abs()));
            let stable = entries
                .clone()
                .filter(|&(v, size)| open[v] && (size >= floors[v] || (free && count == 1)));
            let best = stable.min_by_key(|&(v, _)| (finite(v), matrix.columns[v].len()));
            let Some((column, _)) = best else { continue };
            (status[column], status[n + r]) = (Status::Basic, Status::Lower);
            for (v, _) in entries {
                if !std::mem::take(&mut open[v]) {
                    continue;
                }
                for other in matrix.columns[v].iter().map(|(other, _)| *other as usize) {
                    counts[other] -= 1;
                    if other != r && counts[other] > 0 && wanted(other) {
                        shortest.push(rank(other, counts[other]));
                    }
                }
            }
        }
    }
    status
}
