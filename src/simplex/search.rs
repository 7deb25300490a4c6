//! The course of a guided run: what floating point suggests, and what exact arithmetic makes of it.

use std::convert::Infallible;

use super::{
    Status,
    driver::{Driver, Ending},
    float::guide::{Guess, Guide},
    rational::{
        method::{Method, proved_by},
        state::{Aim, State},
    },
    views,
};
use crate::error::Error;

/// How often floating point may go on from a basis that proved wrong, and how often in a row
/// without lessening the number of faults.
const REFINEMENTS: usize = 60;
const PATIENCE: usize = 4;

/// Any step of the search can end it, so an ending travels as an error does.
enum Stop {
    Ended(Box<Ending>),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

fn stop_at(ending: Option<Ending>) -> Result<(), Stop> {
    ending.map_or(Ok(()), |ending| Err(Stop::Ended(Box::new(ending))))
}

struct Search<'a, 'd> {
    driver: &'d mut Driver<'a>,
    start: Option<&'d [Status]>,
    /// The exact simplex with no guess, and its work. It runs beside a guess that is slow to mend,
    /// so that a bad guess costs only a constant factor.
    rival: Option<Method<'a>>,
    rival_work: u64,
    head_start: Option<u64>,
}

/// Floating point joins in once exact pivots have done the work `exact_first`.
pub(super) fn run(
    driver: &mut Driver<'_>,
    start: Option<&[Status]>,
    exact_first: u64,
) -> Result<Ending, Error> {
    let mut search = Search { driver, start, rival: None, rival_work: 0, head_start: None };
    match search.course(exact_first) {
        Err(Stop::Ended(ending)) => Ok(*ending),
        Err(Stop::Failed(error)) => Err(error),
    }
}

impl<'a> Search<'a, '_> {
    fn course(&mut self, exact_first: u64) -> Result<Infallible, Stop> {
        let Driver { system, meter, .. } = *self.driver;
        // A basis that is offered is often right, and rounding must not lead away from it.
        if let Some(status) = self.start {
            let state = State::new(system, status.to_vec(), false, meter)?;
            if state.is_feasible() {
                self.faults(state)?;
            }
        }
        while self.rival_work < exact_first {
            self.advance_rival()?;
        }
        let (view, margins) = views::as_given(system);
        let mut stuck = Vec::new();
        for mut guide in view.guides(system, &margins) {
            let guess = guide.search(self.start, &margins, meter);
            stuck.push(self.mend(guide, guess)?);
        }
        let best = stuck.into_iter().min_by_key(|(_, faults)| *faults);
        self.pivot_on(best.expect("there is a scaling").0)
    }

    /// Solves a guess exactly, and has floating point refine it for as long as that helps.
    fn mend(&mut self, mut guide: Guide<'_>, mut guess: Guess) -> Result<(State<'a>, usize), Stop> {
        let Driver { system, meter, .. } = *self.driver;
        let (mut fewest, mut patience, mut rounds) = (usize::MAX, 0, 0..REFINEMENTS);
        self.driver.float_pivots += guide.take_pivots();
        loop {
            let mut state = State::new(system, guess.status, true, meter)?;
            try_witness(&mut state, guess.witness)?;
            let (mut state, faults) = self.faults(state)?;
            self.keep_pace()?;
            (fewest, patience) =
                if faults < fewest { (faults, PATIENCE) } else { (fewest, patience - 1) };
            if patience == 0 || rounds.next().is_none() {
                return Ok((state, faults));
            }
            guess = guide.refine(&state.status, &views::residuals(&state), meter);
            self.driver.float_pivots += guide.take_pivots();
            if guess.status == state.status {
                try_witness(&mut state, guess.witness)?;
                return Ok((state, faults));
            }
        }
    }

    /// Exact pivots. Once they have cost about as much as the whole tableau would, floating point
    /// goes on from that. It may undo their progress, so each wait is twice the last.
    fn pivot_on(&mut self, mut state: State<'a>) -> Result<Infallible, Stop> {
        let Driver { system, meter, .. } = *self.driver;
        let mut wait = 1;
        loop {
            let solves = views::solves_for_tableau(&state);
            let mut method = Method::fitting(state)?;
            for _ in 0..solves.map_or(usize::MAX, |solves| wait * (1 + solves / 4)) {
                stop_at(self.driver.step(&mut method)?)?;
                self.keep_pace()?;
            }
            let (reached, _) = self.faults(method.state)?;
            let (view, margins) = (views::tableau(&reached)?, views::residuals(&reached));
            let guide = view.guides(system, &margins).next().expect("there is a scaling");
            let mut guide = guide.within(meter.work() / 2);
            let guess = guide.search(Some(&reached.status), &margins, meter);
            (state, wait) = (self.mend(guide, guess)?.0, 2 * wait);
        }
    }

    /// Counts the variables that break a bound or would improve the objective. None ends the search.
    fn faults(&mut self, mut state: State<'a>) -> Result<(State<'a>, usize), Stop> {
        state.price(Aim::Objective)?;
        let faulty = |&v: &usize| !state.breach[v].is_zero() || state.improves(v);
        match state.system.variables().filter(faulty).count() {
            0 => Err(Stop::Ended(Box::new(self.driver.finish(Method::primal(state))?))),
            faults => Ok((state, faults)),
        }
    }

    /// Lets the rival do as much work as the guess has done past its head start.
    fn keep_pace(&mut self) -> Result<(), Stop> {
        let meter = self.driver.meter;
        let head_start = *self.head_start.get_or_insert(2 * meter.work() + 10_000_000);
        while 2 * self.rival_work + head_start < meter.work() {
            self.advance_rival()?;
        }
        Ok(())
    }

    fn advance_rival(&mut self) -> Result<(), Stop> {
        let before = self.driver.meter.work();
        match &mut self.rival {
            None => self.rival = Some(self.driver.begin(self.start)?),
            Some(method) => stop_at(self.driver.step(method)?)?,
        }
        self.rival_work += self.driver.meter.work() - before;
        Ok(())
    }
}

fn try_witness(state: &mut State<'_>, witness: Option<usize>) -> Result<(), Stop> {
    let outcome = witness.map_or(Ok(None), |v| proved_by(state, v))?;
    stop_at(outcome.map(|outcome| (outcome, std::mem::take(&mut state.status))))
}
