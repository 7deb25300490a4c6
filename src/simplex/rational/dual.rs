//! The choices of a dual pivot: the leaving variable, and the ratio test on the prices.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{
    state::{State, nearly_least},
    values::Values,
};
use crate::exact::{Exact, Rough};

/// The variable that is farthest from its range, or with `bland` the first that is outside it.
pub(super) fn leaving(state: &State<'_>, bland: bool) -> Option<usize> {
    let mut outside = state.system.variables().filter(|&v| !state.breach[v].is_zero());
    if bland { outside.next() } else { outside.min_by_key(|&v| -state.breach[v].rank()) }
}

/// The variables that can bring `leaving` nearer to its range, each with how fast `leaving` falls
/// as it rises. `row` is that of the inverse. If there are none, the row proves the LP infeasible.
pub(super) fn remedies(state: &State<'_>, leaving: usize, row: &Values) -> Vec<(usize, Rough)> {
    let (system, mut touched) = (state.system, vec![false; state.status.len()]);
    for r in (0..system.m).filter(|&r| !row.exact[r].is_zero()) {
        system.rows[r].iter().for_each(|(v, _)| touched[*v as usize] = true);
    }
    let may_move = |v: usize, rises| system.may_move(v, state.status[v], rises);
    let movable =
        system.variables().filter(|&v| touched[v] && (may_move(v, true) || may_move(v, false)));
    let rates = movable.map(|v| (v, row.dot(&system.columns[v], None).rough(state.meter)));
    let side = state.breach[leaving].sign();
    rates.filter(|(v, rate)| !rate.is_zero() && may_move(*v, rate.sign() == side)).collect()
}

/// The remedy whose reduced cost is the first to reach zero. Among equals Bland's rule takes the
/// first, and otherwise the one that has to move least.
pub(super) fn entering(
    state: &State<'_>,
    remedies: &[(usize, Rough)],
    row: &Values,
    bland: bool,
) -> Option<(usize, Rough)> {
    let ranked = remedies.iter().map(|&(v, rate)| (state.gain[v].rank_over(rate), (v, rate)));
    let ratio = |v: usize| {
        if state.gain[v].is_zero() {
            return BigRational::zero();
        }
        let (gain, rate) =
            (state.exact_gain(v).exact(), row.dot(&state.system.columns[v], None).exact());
        BigRational::new_raw(
            (gain.numer() * rate.denom()).abs(),
            (gain.denom() * rate.numer()).abs(),
        )
    };
    let order = |(v, rate): (usize, Rough)| (if bland { 0 } else { -rate.rank() }, v);
    let ratios = nearly_least(ranked).map(|remedy| (ratio(remedy.0), remedy));
    let least = ratios.min_by(|a, b| a.0.compare(&b.0).then_with(|| order(a.1).cmp(&order(b.1))));
    least.map(|(_, remedy)| remedy)
}
