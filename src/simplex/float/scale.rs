//! Scaling by powers of two. It works on logarithms, so the numbers may be beyond a double's range.

use crate::{exact::Rough, simplex::sparse::lines::Lines};

/// [`Rough::rank`] of 2.
const DOUBLING: i64 = 1 << 20;

/// The exponent of the power of two that is nearest to a number of this rank.
pub(super) fn exponent(rank: i64) -> i64 {
    (rank + DOUBLING / 2).div_euclid(DOUBLING)
}

/// For each variable, the exponent of its unit: the scaled variable is the given one over that power
/// of two.
pub(super) type Units = Vec<i64>;

/// Scalings under which no entry of a matrix with `n` columns is much above 1.
///
/// The first brings the entries near to 1. That smears a lone tiny or huge entry over all the rest,
/// so where they differ that much, two follow that only bring down the largest of each line.
pub(super) fn scalings(rows: &Lines<Rough>, n: usize) -> Vec<Units> {
    let rows: Lines<i64> = rows.iter().map(|row| row.iter().map(|(j, a)| (*j, a.rank()))).collect();
    let columns = rows.transposed(n);
    let lines = [&rows, &columns];
    let (low, high) = range(rows.iter().flatten().map(|(_, rank)| *rank).chain([0]));
    let unscaled = lines.map(|lines| vec![0; lines.len()]);
    let mut all = vec![unscaled.clone()];
    if high.max(-low) > 100 * DOUBLING {
        along_a_forest(lines, &mut all[0]);
    }
    if high.max(-low) > 2 * DOUBLING {
        (0..4).for_each(|_| centre(lines, &mut all[0], 0, i64::midpoint));
        centre(lines, &mut all[0], 0, i64::max);
    }
    for first in (0..2).filter(|_| high - low > 40 * DOUBLING) {
        let mut scales = unscaled.clone();
        centre(lines, &mut scales, first, i64::max);
        all.push(scales);
    }
    let units = |[of_rows, of_columns]: [Vec<i64>; 2]| {
        let of_rows = of_rows.into_iter().map(|rank| -exponent(rank));
        of_columns.into_iter().map(exponent).chain(of_rows).collect()
    };
    all.into_iter().map(units).collect()
}

fn range(ranks: impl Iterator<Item = i64>) -> (i64, i64) {
    ranks.fold((i64::MAX, i64::MIN), |(low, high), rank| (low.min(rank), high.max(rank)))
}

/// Scales each line so that the `middle` of its range is 1: those of side `first`, then the others.
fn centre(
    lines: [&Lines<i64>; 2],
    scales: &mut [Vec<i64>; 2],
    first: usize,
    middle: fn(i64, i64) -> i64,
) {
    for side in [first, 1 - first] {
        for (k, line) in lines[side].iter().enumerate().filter(|(_, line)| !line.is_empty()) {
            let across = &scales[1 - side];
            let (low, high) = range(line.iter().map(|(j, rank)| rank + across[*j as usize]));
            scales[side][k] = -middle(low, high);
        }
    }
}

/// Scales the entries of a spanning forest to 1. Averaging would take a pass for each link of a chain.
fn along_a_forest(lines: [&Lines<i64>; 2], scales: &mut [Vec<i64>; 2]) {
    let mut seen = lines.map(|lines| vec![false; lines.len()]);
    let mut waiting = std::collections::VecDeque::new();
    for root in 0..lines[0].len() {
        waiting.extend((!std::mem::replace(&mut seen[0][root], true)).then_some((0, root)));
        while let Some((side, k)) = waiting.pop_front() {
            for &(other, rank) in &lines[side][k] {
                if !std::mem::replace(&mut seen[1 - side][other as usize], true) {
                    scales[1 - side][other as usize] = -rank - scales[side][k];
                    waiting.push_back((1 - side, other as usize));
                }
            }
        }
    }
}

/// The exponent of the median size among numbers, each times its power of two. Zeros do not count.
pub(super) fn typical(numbers: impl Iterator<Item = (Rough, i64)>) -> i64 {
    let sized = numbers.filter(|(x, _)| !x.is_zero());
    let mut exponents: Vec<_> = sized.map(|(x, shift)| exponent(x.rank()) + shift).collect();
    let middle = exponents.len() / 2;
    if exponents.is_empty() { 0 } else { *exponents.select_nth_unstable(middle).1 }
}

/// How much of these numbers doubles would lose beside one of size `2^usual`.
pub(super) fn loss(numbers: impl Iterator<Item = (Rough, i64)>, usual: i64) -> i64 {
    let sized = numbers.filter(|(x, _)| !x.is_zero());
    sized.map(|(x, shift)| (exponent(x.rank()) + shift - usual).abs().clamp(10, 40) - 10).sum()
}
