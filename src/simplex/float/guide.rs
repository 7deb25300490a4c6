//! From the exact LP to doubles, and from doubles to a guess at its last basis.

use super::{
    matrix::Matrix,
    presolve::presolve,
    rounds::{self, Effort},
    scale::{self, Units},
    state::{End, State},
};
use crate::{
    exact::Rough,
    simplex::{Status, meter::Meter, sparse::lines::Lines, system::System},
};

/// A basis that may be the last.
pub(crate) struct Guess {
    pub status: Vec<Status>,
    /// The variable whose row seems to show the LP infeasible, or whose column unbounded.
    pub witness: Option<usize>,
}

/// The bounds and the costs of all the LP's variables, measured from some point and some prices.
pub(crate) struct Margins {
    pub bounds: Vec<[Option<Rough>; 2]>,
    pub costs: Vec<Rough>,
}

/// The LP's equations, solved for some basis. A variable that is left out keeps its status.
pub(crate) struct View {
    /// Those of the columns, and then those of the rows.
    pub variables: Vec<usize>,
    pub rows: Lines<Rough>,
}

impl View {
    /// A guide for the scaling that loses least, and then for any that loses little more.
    pub(crate) fn guides<'a>(
        &'a self,
        system: &'a System<'a>,
        margins: &Margins,
    ) -> impl Iterator<Item = Guide<'a>> + use<'a> {
        let all = scale::scalings(&self.rows, self.width());
        let loss = |units: &[i64]| {
            let entries = (0..self.rows.len()).flat_map(|r| self.scaled(r, units));
            let (ends, costs) = (|| self.ends(margins, units), || self.costs(margins, units));
            scale::loss(entries.map(|(_, a, shift)| (a, shift)), 0)
                + scale::loss(ends(), scale::typical(ends()))
                + scale::loss(costs(), scale::typical(costs()))
        };
        let choice = all.len() > 1;
        let mut all: Vec<_> =
            all.into_iter().map(|units| (if choice { loss(&units) } else { 0 }, units)).collect();
        all.sort_by_key(|(loss, _)| *loss);
        all.dedup();
        let most = all[0].0 * 3 / 2;
        all.retain(|(loss, _)| *loss <= most);
        all.into_iter().map(|(_, units)| Guide::new(system, self, units))
    }

    fn width(&self) -> usize {
        self.variables.len() - self.rows.len()
    }

    /// Each entry of a row, with the exponent that scales it. So for the bounds and the costs below.
    fn scaled(&self, r: usize, units: &[i64]) -> impl Iterator<Item = (u32, Rough, i64)> {
        let own = units[self.width() + r];
        self.rows[r].iter().map(move |&(j, a)| (j, a, units[j as usize] - own))
    }

    fn ends(&self, margins: &Margins, units: &[i64]) -> impl Iterator<Item = (Rough, i64)> {
        let both = self.variables.iter().zip(units);
        both.flat_map(|(&v, &unit)| margins.bounds[v].into_iter().flatten().zip([-unit; 2]))
    }

    fn costs(&self, margins: &Margins, units: &[i64]) -> impl Iterator<Item = (Rough, i64)> {
        self.variables.iter().zip(units).map(|(&v, &unit)| (margins.costs[v], unit))
    }

    fn narrowed(&self, status: &[Status]) -> Vec<Status> {
        self.variables.iter().map(|&v| status[v]).collect()
    }
}

pub(crate) struct Guide<'a> {
    system: &'a System<'a>,
    view: &'a View,
    units: Units,
    state: State,
    /// The most work for one run of pivots.
    work: u64,
}

impl<'a> Guide<'a> {
    fn new(system: &'a System<'a>, view: &'a View, units: Units) -> Self {
        let (n, m) = (view.width(), view.rows.len());
        let row = |r: usize| {
            let entries = view.scaled(r, &units).map(|(j, a, shift)| (j, a.to_f64(shift)));
            entries.chain([((n + r) as u32, -1.0)])
        };
        let columns = (0..m).map(row).collect::<Lines<_>>().transposed(n + m);
        Self { system, view, units, state: State::new(Matrix::new(columns, m)), work: u64::MAX }
    }

    pub(crate) fn within(self, work: u64) -> Self {
        Self { work, ..self }
    }

    /// The pivots since this was last asked.
    pub(crate) fn take_pivots(&mut self) -> u64 {
        std::mem::take(&mut self.state.pivots)
    }

    /// Solves the LP in doubles, from `start` or from a basis of its own.
    pub(crate) fn search(
        &mut self,
        start: Option<&[Status]>,
        margins: &Margins,
        meter: &Meter,
    ) -> Guess {
        let (view, units) = (self.view, &self.units);
        let usual =
            [scale::typical(view.ends(margins, units)), scale::typical(view.costs(margins, units))];
        self.load(margins, usual, 1e30);
        let offered = start.map(|start| view.narrowed(start));
        let rest = start.map_or_else(|| self.system.slack_basis(), <[_]>::to_vec);
        if let Some(status) = self.presolved(offered.as_deref(), meter) {
            self.state.start_at(&status);
            return self.guess(rest, Effort::Polish, meter);
        }
        rounds::begin(&mut self.state, offered.as_deref());
        self.guess(rest, Effort::Search, meter)
    }

    /// Goes on from a basis whose faults were too small to see, by magnifying them. `seen` is
    /// measured from its exact point and prices.
    pub(crate) fn refine(&mut self, status: &[Status], seen: &Margins, meter: &Meter) -> Guess {
        let (system, view, units) = (self.system, self.view, &self.units);
        let breach = |(&v, unit): (&usize, &i64)| {
            let [lower, upper] = seen.bounds[v];
            let breach = lower
                .filter(|room| room.sign().is_gt())
                .or(upper.filter(|room| room.sign().is_lt()));
            breach.map(|breach| scale::exponent(breach.rank()) - unit)
        };
        let gain = |(&v, unit): (&usize, &i64)| {
            let cost = seen.costs[v];
            let improves = !cost.is_zero() && system.may_move(v, status[v], cost.sign().is_lt());
            improves.then(|| scale::exponent(cost.rank()) + unit)
        };
        let all = || view.variables.iter().zip(units);
        let of_bounds = (all().filter_map(breach).max())
            .unwrap_or_else(|| scale::typical(view.ends(seen, units)) - 10);
        let of_costs = (all().filter_map(gain).max())
            .unwrap_or_else(|| scale::typical(view.costs(seen, units)) - 10);
        self.load(seen, [of_bounds, of_costs], 1e7);
        self.state.start_at(&view.narrowed(status));
        self.guess(status.to_vec(), Effort::Polish, meter)
    }

    /// Takes the bounds and the costs, each over a power of two and cut to a largest size.
    fn load(&mut self, margins: &Margins, [of_bounds, of_costs]: [i64; 2], most: f64) {
        let cut = |x: Rough, shift: i64| x.to_f64(shift).clamp(-most, most);
        let range = |(&v, unit): (&usize, &i64)| {
            let [lower, upper] = margins.bounds[v].map(|end| Some(cut(end?, -unit - of_bounds)));
            [lower.unwrap_or(f64::NEG_INFINITY), upper.unwrap_or(f64::INFINITY)]
        };
        self.state.bounds = self.view.variables.iter().zip(&self.units).map(range).collect();
        let costs = self.view.costs(margins, &self.units);
        self.state.costs = costs.map(|(cost, unit)| cut(cost, unit - of_costs)).collect();
    }

    /// The last basis of the presolved LP, as one of the whole.
    fn presolved(&mut self, start: Option<&[Status]>, meter: &Meter) -> Option<Vec<Status>> {
        let (mut small, way_back) = presolve(&self.state)?;
        let start: Option<Vec<_>> =
            start.map(|start| way_back.variables.iter().map(|&v| start[v]).collect());
        rounds::begin(&mut small, start.as_deref());
        rounds::run(&mut small, Effort::Search, self.work, meter);
        self.state.pivots += small.pivots;
        small.find_prices();
        let size = (self.state.matrix.n, self.state.matrix.m);
        Some(way_back.restore(size, &small.status, &small.reduced, &small.prices()))
    }

    /// `status` gives that of the variables outside the view.
    fn guess(&mut self, mut status: Vec<Status>, effort: Effort, meter: &Meter) -> Guess {
        let end = rounds::run(&mut self.state, effort, self.work, meter);
        let variables = &self.view.variables;
        for (&v, found) in variables.iter().zip(&self.state.status) {
            status[v] = self.system.possible(v, *found);
        }
        let witness = if let End::Witness(k) = end { Some(variables[k]) } else { None };
        Guess { status, witness }
    }
}
