//! Substitution with a triangular factor. On a sparse vector it visits only the marked entries.

use std::ops::Range;

use super::vector::{NEGLIGIBLE, Vector};
use crate::simplex::sparse::lines::Lines;

/// Solves for the unknowns in `range`, from the first up or from the last down.
///
/// Unknown `k` is its entry times `scale(k)`, and `lines[k]` is its part in those still to come.
#[inline]
pub(super) fn substitute<const UP: bool>(
    x: &mut Vector,
    lines: &Lines<f64>,
    range: Range<usize>,
    scale: impl Fn(usize) -> f64,
) {
    let (values, marks) = (&mut x.values[..], &mut x.marks.0[..]);
    if range.is_empty() {
        return;
    }
    if x.dense {
        let visit = |k: usize| {
            if values[k].abs() > NEGLIGIBLE {
                let value = values[k] * scale(k);
                values[k] = value;
                lines[k].iter().for_each(|&(other, a)| values[other as usize] -= a * value);
            }
        };
        return if UP { range.for_each(visit) } else { range.rev().for_each(visit) };
    }
    let visit_word = |word: usize| {
        let below = |end: usize| {
            u64::MAX
                .checked_shl(end.saturating_sub(64 * word).min(64) as u32)
                .map_or(u64::MAX, |above| !above)
        };
        let mut open = below(range.end) & !below(range.start);
        while marks[word] & open != 0 {
            let waiting = marks[word] & open;
            let bit = if UP { waiting.trailing_zeros() } else { waiting.ilog2() };
            open ^= 1 << bit;
            let k = 64 * word + bit as usize;
            if values[k].abs() > NEGLIGIBLE {
                let value = values[k] * scale(k);
                values[k] = value;
                for &(other, a) in &lines[k] {
                    values[other as usize] -= a * value;
                    marks[other as usize / 64] |= 1 << (other % 64);
                }
            }
        }
    };
    let words = range.start / 64..range.end.div_ceil(64);
    if UP { words.for_each(visit_word) } else { words.rev().for_each(visit_word) }
}
