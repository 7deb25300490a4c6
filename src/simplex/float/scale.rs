//! Scaling by powers of two. It works on logarithms, so the numbers may be beyond a double's range.

use crate::{
    exact::Rough,
    simplex::{sparse::lines::Lines, system::System},
};

/// [`Rough::rank`] of 2.
const DOUBLING: i64 = 1 << 20;

/// The exponent of the power of two that is nearest to a number of this rank.
pub(super) fn exponent(rank: i64) -> i64 {
    (rank + DOUBLING / 2).div_euclid(DOUBLING)
}

/// For each variable, the exponent of its unit: the scaled variable is the given one over that power
/// of two. The entries of the matrix come near to 1, and none is much larger.
pub(super) fn units(system: &System<'_>) -> Vec<i64> {
    let (n, m) = (system.n, system.m);
    let rows: Lines<i64> =
        (0..m).map(|r| system.terms(r).iter().map(|(j, a)| (*j, a.rough.rank()))).collect();
    let columns = rows.transposed(n);
    let (mut of_rows, mut of_columns) = (vec![0; m], vec![0; n]);
    let widest = rows.iter().flatten().map(|(_, rank)| rank.abs()).max().unwrap_or(0);
    if widest > 100 * DOUBLING {
        along_a_forest([&rows, &columns], [&mut of_rows, &mut of_columns]);
    }
    if widest > 2 * DOUBLING {
        let pass =
            |lines: &Lines<i64>, own: &mut [i64], other: &[i64], centre: fn(i64, i64) -> i64| {
                for (line, own) in lines.iter().zip(own).filter(|(line, _)| !line.is_empty()) {
                    let ranks = line.iter().map(|(k, rank)| rank + other[*k as usize]);
                    let (low, high) =
                        ranks.fold((i64::MAX, i64::MIN), |(l, h), rank| (l.min(rank), h.max(rank)));
                    *own = -centre(low, high);
                }
            };
        for _ in 0..4 {
            pass(&rows, &mut of_rows, &of_columns, i64::midpoint);
            pass(&columns, &mut of_columns, &of_rows, i64::midpoint);
        }
        pass(&rows, &mut of_rows, &of_columns, i64::max);
        pass(&columns, &mut of_columns, &of_rows, i64::max);
    }
    of_columns
        .into_iter()
        .map(exponent)
        .chain(of_rows.into_iter().map(|rank| -exponent(rank)))
        .collect()
}

/// Scales the entries of a spanning forest to 1. Averaging would take a pass for each link of a chain.
fn along_a_forest(lines: [&Lines<i64>; 2], scales: [&mut [i64]; 2]) {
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
