//! The course of a run: what floating point suggests, and what exact arithmetic makes of it.

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    Basis, Outcome, Phase, Run, Status,
    float::guide::{Guide, Residuals},
    free,
    meter::Meter,
    pivot::Pivot,
    rational::{
        method::{Method, Step, proved_by},
        state::{Aim, State},
    },
    system::System,
};
use crate::{
    error::Error,
    exact::Rough,
    limits::{Limit, Limits},
};

/// How often floating point may go on from a basis that proved wrong, and how often in a row
/// without lessening the number of faults.
const REFINEMENTS: usize = 60;
const PATIENCE: usize = 4;

type Ending = (Outcome, Vec<Status>);

/// The exact simplex with no guess. It runs beside a guess that is slow to mend, so that a bad guess
/// costs only a constant factor.
struct Rival<'a> {
    start: Option<Vec<Status>>,
    method: Option<Method<'a>>,
    head_start: Option<u64>,
    spent: u64,
}

pub(super) struct Search<'a> {
    system: &'a System<'a>,
    limits: &'a Limits,
    observer: &'a mut dyn FnMut(&Pivot<'_>),
    pivots: u64,
    float_pivots: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        system: &'a System<'a>,
        limits: &'a Limits,
        observer: &'a mut dyn FnMut(&Pivot<'_>),
    ) -> Self {
        Self { system, limits, observer, pivots: 0, float_pivots: 0 }
    }

    pub(super) fn run(mut self, start: Option<Vec<Status>>, guided: bool) -> Result<Run, Error> {
        let (system, meter) = (self.system, &Meter::new(self.limits));
        let (outcome, mut columns) = if system.variables().any(|v| system.bounds(v).is_empty()) {
            let farkas = vec![BigRational::zero(); system.m];
            (Outcome::Infeasible { farkas }, system.slack_basis())
        } else if guided {
            self.guided(start, meter)?
        } else {
            let method = self.unguided(start, meter)?;
            self.finish(method)?
        };
        let rows = columns.split_off(system.n);
        let (basis, Self { pivots, float_pivots, .. }) = (Basis { columns, rows }, self);
        Ok(Run { outcome, basis, pivots, float_pivots })
    }

    /// The exact simplex at `start`, or at the slack basis with the free variables brought in.
    fn unguided<'m>(
        &mut self,
        start: Option<Vec<Status>>,
        meter: &'m Meter,
    ) -> Result<Method<'m>, Error>
    where
        'a: 'm,
    {
        let system = self.system;
        if let Some(status) = start {
            return Method::fitting(State::new(system, status, false, meter)?);
        }
        let mut status = system.slack_basis();
        for exchanged @ (column, row) in free::triangular_order(system) {
            (status[column], status[row]) = (Status::Basic, system.possible(row, Status::Lower));
            self.made(&Pivot {
                system,
                status: &status,
                moved: None,
                phase: Phase::Free,
                exchanged,
            })?;
        }
        Ok(Method::primal(State::new(system, status, false, meter)?))
    }

    fn guided(&mut self, start: Option<Vec<Status>>, meter: &Meter) -> Result<Ending, Error> {
        let system = self.system;
        // A basis that is offered is often right, and rounding must not lead away from it.
        if let Some(status) = &start {
            let mut state = State::new(system, status.clone(), false, meter)?;
            if state.is_feasible() && faults(&mut state)? == 0 {
                return self.finish(Method::primal(state));
            }
        }
        let mut guide = Guide::new(system);
        let mut guess = guide.search(start.as_deref(), meter);
        let mut rival = Rival { start, method: None, head_start: None, spent: 0 };
        let (mut fewest, mut patience, mut rounds) = (usize::MAX, 0, 0..REFINEMENTS);
        let state = loop {
            self.float_pivots = guide.pivots();
            let mut state = State::new(system, guess.status, true, meter)?;
            if let Some(outcome) = guess.witness.map_or(Ok(None), |v| proved_by(&mut state, v))? {
                return Ok((outcome, state.status));
            }
            let faults = faults(&mut state)?;
            if faults == 0 {
                return self.finish(Method::primal(state));
            }
            if let Some(ending) = self.keep_pace(&mut rival, meter)? {
                return Ok(ending);
            }
            (fewest, patience) =
                if faults < fewest { (faults, PATIENCE) } else { (fewest, patience - 1) };
            if patience == 0 || rounds.next().is_none() {
                break state;
            }
            guess = guide.refine(&state.status, &residuals(&state), meter);
            if guess.status == state.status && guess.witness.is_none() {
                break state;
            }
        };
        self.float_pivots = guide.pivots();
        drop(guide);
        let mut method = Method::fitting(state)?;
        loop {
            if let Some(ending) = self.step(&mut method)? {
                return Ok(ending);
            }
            if let Some(ending) = self.keep_pace(&mut rival, meter)? {
                return Ok(ending);
            }
        }
    }

    /// Lets the rival do half as much work as the guess has done past its head start.
    fn keep_pace<'m>(
        &mut self,
        rival: &mut Rival<'m>,
        meter: &'m Meter,
    ) -> Result<Option<Ending>, Error>
    where
        'a: 'm,
    {
        let head_start = *rival.head_start.get_or_insert(2 * meter.work() + 10_000_000);
        while 3 * rival.spent + head_start < meter.work() {
            let before = meter.work();
            match &mut rival.method {
                None => rival.method = Some(self.unguided(rival.start.take(), meter)?),
                Some(method) => {
                    if let Some(ending) = self.step(method)? {
                        return Ok(Some(ending));
                    }
                }
            }
            rival.spent += meter.work() - before;
        }
        Ok(None)
    }

    fn finish(&mut self, mut method: Method<'_>) -> Result<Ending, Error> {
        loop {
            if let Some(ending) = self.step(&mut method)? {
                return Ok(ending);
            }
        }
    }

    fn step(&mut self, method: &mut Method<'_>) -> Result<Option<Ending>, Error> {
        let pivot = match method.step()? {
            Step::Ended(outcome) => {
                return Ok(Some((outcome, std::mem::take(&mut method.state.status))));
            }
            Step::Moved(pivot) => pivot,
        };
        let State { system, status, x, .. } = &method.state;
        let (phase, exchanged) = (pivot.phase, (pivot.entering, pivot.leaving));
        self.made(&Pivot { system, status, moved: Some((&pivot, x)), phase, exchanged })?;
        Ok(None)
    }

    fn made(&mut self, pivot: &Pivot<'_>) -> Result<(), Error> {
        self.pivots += 1;
        (self.observer)(pivot);
        self.limits.allow(Limit::Pivots, "the simplex needs at least", self.pivots.into())
    }
}

/// How many variables break a bound or would improve the objective.
fn faults(state: &mut State<'_>) -> Result<usize, Error> {
    state.price(Aim::Objective)?;
    Ok(state
        .system
        .variables()
        .filter(|&v| !state.breach[v].is_zero() || state.improves(v))
        .count())
}

/// The LP as it looks from the exact point and prices of a basis.
fn residuals(state: &State<'_>) -> Residuals {
    let system = state.system;
    let room = |v: usize, side: Status| {
        let bound = system.resting(v, side)?;
        let rests =
            state.status[v] == side || (state.status[v] != Status::Basic && system.fixed[v]);
        Some(if rests { Rough::ZERO } else { -state.x.beyond(system, v, bound).rough(state.meter) })
    };
    let bounds =
        system.variables().map(|v| [Status::Lower, Status::Upper].map(|side| room(v, side)));
    Residuals { bounds: bounds.collect(), costs: state.gain.iter().map(|gain| -*gain).collect() }
}
