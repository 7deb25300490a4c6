//! From the exact LP to doubles, and from doubles to a guess at its last basis.

use super::{
    matrix::Matrix,
    presolve::presolve,
    rounds::{self, Effort},
    scale,
    state::{End, State},
};
use crate::{
    exact::Rough,
    simplex::{Status, meter::Meter, system::System},
};

/// A basis that may be the last.
pub(crate) struct Guess {
    pub status: Vec<Status>,
    /// The variable whose row seems to show the LP infeasible, or whose column unbounded.
    pub witness: Option<usize>,
}

/// The LP with its origin moved to the exact point of a basis, and the reduced costs for costs.
pub(crate) struct Residuals {
    pub bounds: Vec<[Option<Rough>; 2]>,
    pub costs: Vec<Rough>,
}

pub(crate) struct Guide<'a> {
    system: &'a System<'a>,
    units: Vec<i64>,
    state: State,
}

impl<'a> Guide<'a> {
    pub(crate) fn new(system: &'a System<'a>) -> Self {
        let units = scale::units(system);
        let columns = system.columns.iter().zip(&units).map(|(column, unit)| {
            column.iter().map(|(r, a)| (*r, a.rough.to_f64(*unit - units[system.n + *r as usize])))
        });
        let state = State::new(Matrix::new(columns.collect(), system.m));
        Self { system, units, state }
    }

    pub(crate) fn pivots(&self) -> u64 {
        self.state.pivots
    }

    /// Solves the LP in doubles, from `start` or from a basis of its own.
    pub(crate) fn search(&mut self, start: Option<&[Status]>, meter: &Meter) -> Guess {
        let system = self.system;
        let rough = |v| {
            let bounds = system.bounds(v);
            [&bounds.lower, &bounds.upper].map(|bound| bound.as_ref().map(Rough::of))
        };
        let bounds: Vec<_> = system.variables().map(rough).collect();
        let costs = system.lp.columns.iter().map(|column| Rough::of(&column.cost));
        let costs = costs.map(|cost| if system.maximize { -cost } else { cost });
        let costs: Vec<_> = costs.chain(std::iter::repeat_n(Rough::ZERO, system.m)).collect();
        let ends = bounds
            .iter()
            .zip(&self.units)
            .flat_map(|(ends, unit)| ends.iter().flatten().map(|end| (*end, -*unit)));
        let of_bounds = scale::typical(ends);
        let of_costs = scale::typical(costs.iter().copied().zip(self.units.iter().copied()));
        self.load(&Residuals { bounds, costs }, [of_bounds, of_costs], [1e30, 1e30]);
        if let Some(status) = self.presolved(start, meter) {
            self.state.start_at(&status);
            return self.guess(Effort::Polish, meter);
        }
        rounds::begin(&mut self.state, start);
        self.guess(Effort::Search, meter)
    }

    /// Goes on from a basis whose faults were too small to see, by magnifying them.
    pub(crate) fn refine(&mut self, status: &[Status], seen: &Residuals, meter: &Meter) -> Guess {
        let (system, units) = (self.system, &self.units);
        let breach = |v: usize| {
            let [lower, upper] = seen.bounds[v];
            let breach = lower
                .filter(|room| room.sign().is_gt())
                .or(upper.filter(|room| room.sign().is_lt()));
            breach.map(|breach| scale::exponent(breach.rank()) - units[v])
        };
        let gain = |v: usize| {
            let cost = seen.costs[v];
            let improves = !cost.is_zero() && system.may_move(v, status[v], cost.sign().is_lt());
            improves.then(|| scale::exponent(cost.rank()) + units[v])
        };
        let ends = seen
            .bounds
            .iter()
            .zip(units)
            .flat_map(|(ends, unit)| ends.iter().flatten().map(|end| (*end, -*unit)));
        let of_bounds = system
            .variables()
            .filter_map(breach)
            .max()
            .unwrap_or_else(|| scale::typical(ends) - 10);
        let costs = seen.costs.iter().copied().zip(units.iter().copied());
        let of_costs =
            system.variables().filter_map(gain).max().unwrap_or_else(|| scale::typical(costs) - 10);
        self.load(seen, [of_bounds, of_costs], [1e7, 1e7]);
        self.state.start_at(status);
        self.guess(Effort::Polish, meter)
    }

    /// Takes the bounds and the costs, each over a power of two and cut to a largest size.
    fn load(
        &mut self,
        Residuals { bounds, costs }: &Residuals,
        exponents: [i64; 2],
        most: [f64; 2],
    ) {
        let cut = |x: Rough, shift: i64, most: f64| x.to_f64(shift).clamp(-most, most);
        let range = |([lower, upper], unit): (&[Option<Rough>; 2], &i64)| {
            let end = |end: &Option<Rough>| end.map(|end| cut(end, -unit - exponents[0], most[0]));
            [end(lower).unwrap_or(f64::NEG_INFINITY), end(upper).unwrap_or(f64::INFINITY)]
        };
        self.state.bounds = bounds.iter().zip(&self.units).map(range).collect();
        let cost = |(cost, unit): (&Rough, &i64)| cut(*cost, unit - exponents[1], most[1]);
        self.state.costs = costs.iter().zip(&self.units).map(cost).collect();
    }

    /// The last basis of the presolved LP, as one of the whole.
    fn presolved(&mut self, start: Option<&[Status]>, meter: &Meter) -> Option<Vec<Status>> {
        let (mut small, way_back) = presolve(&self.state)?;
        let start: Option<Vec<_>> =
            start.map(|start| way_back.variables.iter().map(|&v| start[v]).collect());
        rounds::begin(&mut small, start.as_deref());
        rounds::run(&mut small, Effort::Search, meter);
        self.state.pivots += small.pivots;
        small.find_prices();
        let size = (self.system.n, self.system.m);
        Some(way_back.restore(size, &small.status, &small.reduced, &small.prices()))
    }

    fn guess(&mut self, effort: Effort, meter: &Meter) -> Guess {
        let end = rounds::run(&mut self.state, effort, meter);
        let status = self.state.status.iter().enumerate().map(|(v, s)| self.system.possible(v, *s));
        Guess {
            status: status.collect(),
            witness: if let End::Witness(v) = end { Some(v) } else { None },
        }
    }
}
