//! A sparse revised simplex over `BigRational`, for any [`Lp`]. It knows nothing about stopping.
//!
//! ```
//! use oddscert::{BigRational, lp::{Bounds, Goal, Lp}, simplex::{Outcome, Simplex}};
//!
//! let number = |text: &str| text.parse::<BigRational>().unwrap();
//! let mut lp = Lp::new(Goal::Maximize);
//! let x = lp.add_column("x", number("1"), Bounds::at_least(number("0")));
//! lp.add_row("third", [(x, number("3"))], Bounds::at_most(number("1")));
//!
//! let mut points = Vec::new();
//! let run = Simplex::new(&lp).observe(|pivot| points.push(pivot.point())).run()?;
//! let Outcome::Optimal { value, .. } = run.outcome else { panic!("x = 1/3 is optimal") };
//! assert_eq!(value.to_string(), "1/3");
//! assert_eq!(points.len() as u64, run.pivots);
//! # Ok::<(), oddscert::Error>(())
//! ```

mod cycling;
mod factor;
mod free;
mod guess;
mod lu;
mod pivot;
mod state;
mod system;
#[cfg(test)]
mod tests;

pub(crate) use guess::guess;
use num_rational::BigRational;
use num_traits::Zero;
pub use pivot::{Phase, Pivot, Variable};

use self::{cycling::Stall, state::State, system::System};
use crate::{
    error::Error,
    exact::int,
    limits::{Limit, Limits},
    problem::Lp,
};

/// Where a variable stands. One that lacks the bound named rests at its other bound, or at zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// In the basis. For a row: it need not be tight.
    Basic,
    /// At its lower bound.
    Lower,
    /// At its upper bound.
    Upper,
}

/// The status of each column and of each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis {
    /// One for each column.
    pub columns: Vec<Status>,
    /// One for each row.
    pub rows: Vec<Status>,
}

/// How an LP ends, with the witness. `docs/format.md` says why each one is a proof.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The LP has an optimum.
    #[non_exhaustive]
    Optimal {
        /// The optimal value.
        value: BigRational,
        /// An optimal point, by column.
        primal: Vec<BigRational>,
        /// For each row, the change in the value for a unit added to its tight bound.
        dual: Vec<BigRational>,
    },
    /// No point is feasible.
    #[non_exhaustive]
    Infeasible {
        /// Multipliers under which the rows add up to a contradiction: positive for a lower bound,
        /// negative for an upper one. All are zero if a single range is empty.
        farkas: Vec<BigRational>,
    },
    /// The objective improves without end.
    #[non_exhaustive]
    Unbounded {
        /// A feasible point.
        primal: Vec<BigRational>,
        /// A direction that stays feasible and improves the objective.
        ray: Vec<BigRational>,
    },
}

/// A finished run of the simplex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The result and its witness.
    pub outcome: Outcome,
    /// The last basis, from which a changed LP can start.
    pub basis: Basis,
    /// How many pivots were made.
    pub pivots: u64,
}

type Observer<'a> = Box<dyn FnMut(&Pivot<'_>) + 'a>;

/// A run of the simplex, ready to start. By default it starts from the slack basis.
#[must_use]
pub struct Simplex<'a> {
    lp: &'a Lp,
    start: Option<&'a Basis>,
    limits: Limits,
    observer: Observer<'a>,
    pivots: u64,
    work: u128,
}

impl<'a> Simplex<'a> {
    /// Prepares to solve `lp`.
    pub fn new(lp: &'a Lp) -> Self {
        Self {
            lp,
            start: None,
            limits: Limits::default(),
            observer: Box::new(|_| {}),
            pivots: 0,
            work: 0,
        }
    }

    /// Offers a starting basis. It is factorised and priced like any other, and mended if singular.
    pub fn start(self, basis: &'a Basis) -> Self {
        Self { start: Some(basis), ..self }
    }

    /// Sets the limits on pivots, digits and work.
    pub fn limits(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    /// Calls `observer` after each pivot.
    pub fn observe(self, observer: impl FnMut(&Pivot<'_>) + 'a) -> Self {
        Self { observer: Box::new(observer), ..self }
    }

    /// Solves the LP. An infeasible or unbounded LP is an [`Outcome`], not an error.
    ///
    /// # Errors
    /// If the LP or the starting basis is malformed, or the run passes a limit.
    pub fn run(mut self) -> Result<Run, Error> {
        self.lp.validate()?;
        let system = System::new(self.lp);
        let mut state = State::new(&system, self.first_basis(&system)?);
        let outcome = if system.variables().any(|v| system.bounds(v).is_empty()) {
            Outcome::Infeasible { farkas: vec![BigRational::zero(); system.m] }
        } else {
            self.iterate(&mut state)?
        };
        let rows = state.status.split_off(system.n);
        Ok(Run { outcome, basis: Basis { columns: state.status, rows }, pivots: self.pivots })
    }

    fn first_basis(&mut self, system: &System<'_>) -> Result<Vec<Status>, Error> {
        let possible = |(v, wanted): (usize, &Status)| system.possible(v, *wanted);
        if let Some(Basis { columns, rows }) = self.start {
            if (columns.len(), rows.len()) != (system.n, system.m) {
                let cause = format!("the LP has {} columns and {} rows", system.n, system.m);
                return Err(Error::input("the starting basis", cause));
            }
            return Ok(columns.iter().chain(rows).enumerate().map(possible).collect());
        }
        let slack = |v| (v, if v < system.n { &Status::Lower } else { &Status::Basic });
        let mut status: Vec<_> = system.variables().map(slack).map(possible).collect();
        for exchanged @ (column, row) in free::triangular_order(system) {
            (status[column], status[row]) = (Status::Basic, system.possible(row, Status::Lower));
            let (status, phase) = (&status[..], Phase::Free);
            self.made(&Pivot { system, status, x: None, blocks: &[], phase, exchanged })?;
        }
        Ok(status)
    }

    fn iterate(&mut self, state: &mut State<'_>) -> Result<Outcome, Error> {
        let (system, mut stall) = (state.system, Stall::default());
        let columns = |mut x: Vec<BigRational>| {
            x.truncate(system.n);
            x
        };
        loop {
            let violations = state.violations();
            let feasible = violations.iter().all(|side| side.is_eq());
            let y = state.multipliers((!feasible).then_some(&violations));
            self.meter(state.x[..system.n].iter().chain(&y))?;
            let Some(entering) = state.price(&y, feasible, stall.bland) else {
                if !feasible {
                    return Ok(Outcome::Infeasible { farkas: y });
                }
                let primal = columns(std::mem::take(&mut state.x));
                return Ok(Outcome::Optimal { value: self.lp.objective(&primal), primal, dual: y });
            };
            let mut column = state.factor.solve(entering.variable);
            let blocks = state.blocks(entering, &column, &violations);
            // In the first phase the variable whose breach shrinks is always in the way.
            let Some(block) = state.nearest(&blocks, stall.bland) else {
                column[entering.variable] = int(-1);
                let ray = columns(column).into_iter().map(|a| if entering.rises { -a } else { a });
                return Ok(Outcome::Unbounded {
                    primal: columns(state.x.clone()),
                    ray: ray.collect(),
                });
            };
            state.advance(entering, column, block);
            stall.record(&state.status, !block.step.is_zero());
            self.made(&Pivot {
                system,
                status: &state.status,
                x: Some(&state.x),
                blocks: &blocks,
                phase: if feasible { Phase::Optimality } else { Phase::Feasibility },
                exchanged: (entering.variable, block.variable),
            })?;
        }
    }

    /// How long an LP's numbers will grow is not known beforehand, so each basis is measured.
    fn meter<'n>(&mut self, numbers: impl Iterator<Item = &'n BigRational>) -> Result<(), Error> {
        let mut longest = 0;
        for bits in numbers.map(|x| u128::from(x.numer().bits().max(x.denom().bits()))) {
            longest = longest.max(bits);
            self.work += (bits / 64).pow(2) / 8 + 100;
        }
        self.limits.allow(
            Limit::Digits,
            "a number in the simplex has at least",
            longest * 3 / 10,
        )?;
        self.limits.allow(Limit::Work, "the simplex has done about", self.work)
    }

    fn made(&mut self, pivot: &Pivot<'_>) -> Result<(), Error> {
        self.pivots += 1;
        (self.observer)(pivot);
        self.limits.allow(Limit::Pivots, "the simplex needs at least", self.pivots.into())
    }
}
