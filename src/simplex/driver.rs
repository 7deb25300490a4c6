//! Exact pivots, each one counted and shown to the observer.

use super::{
    Outcome, Phase, Status, free,
    meter::Meter,
    pivot::Pivot,
    rational::{
        method::{Method, Step},
        state::State,
    },
    system::System,
};
use crate::{
    error::Error,
    limits::{Limit, Limits},
};

/// An outcome, with the basis that proves it.
pub(super) type Ending = (Outcome, Vec<Status>);

pub(super) struct Driver<'a> {
    pub system: &'a System<'a>,
    pub meter: &'a Meter,
    pub limits: &'a Limits,
    pub observer: &'a mut dyn FnMut(&Pivot<'_>),
    pub pivots: u64,
    pub float_pivots: u64,
}

impl<'a> Driver<'a> {
    /// The exact simplex at `start`, or at the slack basis with the free variables brought in.
    pub(super) fn begin(&mut self, start: Option<&[Status]>) -> Result<Method<'a>, Error> {
        let Self { system, meter, .. } = *self;
        if let Some(status) = start {
            return Method::fitting(State::new(system, status.to_vec(), false, meter)?);
        }
        let mut status = system.slack_basis();
        for exchanged @ (column, row) in free::triangular_order(system) {
            (status[column], status[row]) = (Status::Basic, system.possible(row, Status::Lower));
            let phase = Phase::Free;
            self.made(&Pivot { system, status: &status, moved: None, phase, exchanged })?;
        }
        Ok(Method::primal(State::new(system, status, false, meter)?))
    }

    pub(super) fn finish(&mut self, mut method: Method<'_>) -> Result<Ending, Error> {
        loop {
            if let Some(ending) = self.step(&mut method)? {
                return Ok(ending);
            }
        }
    }

    pub(super) fn step(&mut self, method: &mut Method<'_>) -> Result<Option<Ending>, Error> {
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
