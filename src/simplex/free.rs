//! The first pivots. A free variable never leaves the basis, so it may as well enter at once.

use std::collections::BinaryHeap;

use super::system::System;

/// Pairs of a free column and the row that it displaces from the slack basis.
///
/// Each row holds no free column that comes later, so the basis stays triangular and no arithmetic
/// is needed. Equations go first, since they have to be tight in the end. Only the pattern of the
/// matrix is used; free columns that it cannot place enter by ordinary pivots.
pub(super) fn triangular_order(system: &System<'_>) -> Vec<(usize, usize)> {
    let rows = &system.lp.rows;
    let mut waiting: Vec<_> = system.lp.columns.iter().map(|c| c.bounds.is_free()).collect();
    let mut counts: Vec<_> =
        rows.iter().map(|row| row.terms.iter().filter(|(j, _)| waiting[*j]).count()).collect();
    let rank = |r: usize| (system.fixed[system.n + r], std::cmp::Reverse(r));
    let mut ready: BinaryHeap<_> = (0..system.m).filter(|&r| counts[r] == 1).map(rank).collect();
    let mut order = Vec::new();
    while let Some((_, std::cmp::Reverse(row))) = ready.pop() {
        let column = rows[row].terms.iter().map(|(j, _)| *j).find(|&j| waiting[j]);
        let Some(column) = column.filter(|_| !rows[row].bounds.is_free()) else { continue };
        waiting[column] = false;
        order.push((column, system.n + row));
        for r in system.columns[column].iter().map(|(r, _)| *r as usize) {
            counts[r] -= 1;
            if counts[r] == 1 {
                ready.push(rank(r));
            }
        }
    }
    order
}
