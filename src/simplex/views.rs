//! What floating point is shown of the LP: its numbers as given, or as they look from an exact basis.

use super::{
    Status,
    float::guide::{Margins, View},
    rational::state::State,
    sparse::lines::Lines,
    system::System,
};
use crate::{error::Error, exact::Rough};

/// The largest tableau that is worked out, in entries.
const TABLEAU: usize = 1 << 20;

pub(super) fn as_given(system: &System<'_>) -> (View, Margins) {
    let rows = (0..system.m).map(|r| system.terms(r).iter().map(|(j, a)| (*j, a.rough)));
    let ends = |v| {
        let bounds = system.bounds(v);
        [&bounds.lower, &bounds.upper].map(|bound| bound.as_ref().map(Rough::of))
    };
    let costs = system.lp.columns.iter().map(|column| Rough::of(&column.cost));
    let costs = costs.map(|cost| if system.maximize { -cost } else { cost });
    let margins = Margins {
        bounds: system.variables().map(ends).collect(),
        costs: costs.chain(std::iter::repeat_n(Rough::ZERO, system.m)).collect(),
    };
    (View { variables: system.variables().collect(), rows: rows.collect() }, margins)
}

/// The room to each bound from the point of a basis, and its reduced costs.
pub(super) fn residuals(state: &State<'_>) -> Margins {
    let system = state.system;
    let room = |v: usize, side: Status| {
        let bound = system.resting(v, side)?;
        let rests =
            state.status[v] == side || (state.status[v] != Status::Basic && system.fixed[v]);
        Some(if rests { Rough::ZERO } else { -state.x.beyond(system, v, bound).rough(state.meter) })
    };
    let bounds =
        system.variables().map(|v| [Status::Lower, Status::Upper].map(|side| room(v, side)));
    Margins { bounds: bounds.collect(), costs: state.gain.iter().map(|gain| -*gain).collect() }
}

/// The variables that can enter the basis, and those that can leave it.
fn exchangeable(State { system, status, .. }: &State<'_>) -> [Vec<usize>; 2] {
    let (basic, others) =
        system.variables().partition::<Vec<_>, _>(|&v| status[v] == Status::Basic);
    [
        others.into_iter().filter(|&v| !system.fixed[v]).collect(),
        basic.into_iter().filter(|&v| !system.bounds(v).is_free()).collect(),
    ]
}

/// How many exact solves [`tableau`] takes, unless it is too large.
pub(super) fn solves_for_tableau(state: &State<'_>) -> Option<usize> {
    let [width, height] = exchangeable(state).map(|variables| variables.len());
    (1..=TABLEAU).contains(&width.saturating_mul(height)).then_some(width.min(height))
}

/// The exact tableau, rounded. However near to singular the basis is, here it is the identity.
pub(super) fn tableau(state: &State<'_>) -> Result<View, Error> {
    let [entering, leaving] = exchangeable(state);
    let by_column = entering.len() < leaving.len();
    let mut lines = Lines::default();
    for &v in if by_column { &entering } else { &leaving } {
        let falls =
            if by_column { state.rough_column(v, &leaving) } else { state.rough_row(v, &entering) };
        lines.push((0..).zip(falls?).filter(|(_, a)| !a.is_zero()).map(|(k, a)| (k, -a)));
    }
    let rows = if by_column { lines.transposed(leaving.len()) } else { lines };
    Ok(View { variables: [entering, leaving].concat(), rows })
}
