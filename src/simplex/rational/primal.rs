//! The choices of a primal pivot: pricing, and the ratio test.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::state::{Move, State, nearly_least};
use crate::{
    exact::{Exact, Rough},
    simplex::{Phase, Status},
};

/// The steepest improving variable (Dantzig), or with `bland` the first.
pub(super) fn entering(state: &State<'_>, bland: bool) -> Option<usize> {
    let mut improving = state.system.variables().filter(|&v| state.improves(v));
    if bland {
        return improving.next();
    }
    let steepest = nearly_least(improving.map(|v| (-state.gain[v].rank(), v)));
    steepest.min_by_key(|&v| -state.exact_gain(v).exact().magnitude())
}

/// How far variable `v` lets the entering one move before it meets `bound`. It is not reduced.
pub(super) fn step(state: &State<'_>, v: usize, bound: Status, rate: &BigRational) -> BigRational {
    let bound = state.system.resting(v, bound).expect("the bound is in the way");
    let gap = state.x.beyond(state.system, v, bound).exact();
    BigRational::new_raw((gap.numer() * rate.denom()).abs(), (gap.denom() * rate.numer()).abs())
}

/// The move to the nearest bound in the way. If there is none, the column is handed back.
///
/// A variable outside its range stops on reaching it. Among equals Bland's rule takes the first;
/// otherwise a fixed variable leaves, never to return.
pub(super) fn ratio_test(
    state: &State<'_>,
    entering: usize,
    column: Vec<BigRational>,
    (phase, bland): (Phase, bool),
) -> Result<Move, Vec<BigRational>> {
    let (system, rises) = (state.system, state.gain[entering].sign().is_gt());
    let block = |v: usize| {
        let bound = match (state.breach[v].sign(), column[v].is_negative() == rises) {
            (Ordering::Equal, true) | (Ordering::Greater, false) => Status::Upper,
            (Ordering::Equal, false) | (Ordering::Less, true) => Status::Lower,
            _ => return None,
        };
        system.resting(v, bound).map(|_| (v, bound))
    };
    let moving = system.variables().filter(|&v| v != entering && !column[v].is_zero());
    let blocks: Vec<_> = moving.chain([entering]).filter_map(block).collect();
    let ranked = blocks.iter().filter_map(|&(v, bound)| {
        let gap = state.x.beyond(system, v, system.resting(v, bound)?).rough(state.meter);
        Some((gap.rank_over(Rough::of(&column[v])), (v, bound, gap.is_zero())))
    });
    let steps = nearly_least(ranked).map(|(v, bound, stuck)| {
        (if stuck { BigRational::zero() } else { step(state, v, bound, &column[v]) }, v, bound)
    });
    let order = |v: usize| (bland || !system.fixed[v], v);
    match steps.min_by(|a, b| a.0.compare(&b.0).then_with(|| order(a.1).cmp(&order(b.1)))) {
        Some((step, leaving, bound)) => {
            Ok(Move { phase, entering, rises, leaving, bound, step, column, blocks })
        }
        None => Err(column),
    }
}
