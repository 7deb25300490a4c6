//! What an observer sees of a pivot. Each figure is worked out only if it is asked for.

use num_rational::BigRational;
use num_traits::Signed;

use super::{
    Phase, Status,
    meter::Meter,
    rational::{
        state::{Move, State},
        values::Values,
    },
    system::System,
};
use crate::{exact::Exact, problem::Lp};

/// A variable of the simplex: a column of the LP, or the left side of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// The column with this index.
    Column(usize),
    /// The row with this index. While it is outside the basis, the row is tight.
    Row(usize),
}

/// One pivot, just made.
pub struct Pivot<'a> {
    pub(super) system: &'a System<'a>,
    pub(super) status: &'a [Status],
    /// The move and the new point. `None` while free variables enter, which needs no arithmetic.
    pub(super) moved: Option<(&'a Move, &'a Values)>,
    pub(super) phase: Phase,
    pub(super) exchanged: (usize, usize),
}

impl Pivot<'_> {
    /// The LP that is being solved.
    pub fn lp(&self) -> &Lp {
        self.system.lp
    }

    /// What the pivot is for.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The variable that left its bound.
    pub fn entering(&self) -> Variable {
        self.variable(self.exchanged.0)
    }

    /// The variable that met a bound. It is the entering one if that went from bound to bound.
    pub fn leaving(&self) -> Variable {
        self.variable(self.exchanged.1)
    }

    /// The ratio test: each variable in the way, and how far it lets the entering one move.
    ///
    /// In a dual pivot the leaving variable alone sets that distance.
    pub fn ratios(&self) -> Vec<(Variable, BigRational)> {
        let Some((Move { blocks, column, step, .. }, x)) = self.moved else { return Vec::new() };
        let ratio = |&(v, bound): &(usize, Status)| {
            let bound = self.system.resting(v, bound).expect("a bound was in the way");
            let left = x.beyond(self.system, v, bound).exact().over(&column[v]).abs();
            (self.variable(v), left.plus(step).lowest_terms())
        };
        blocks.iter().map(ratio).collect()
    }

    /// The value of each column after the pivot. [`Lp::objective`] gives its worth.
    pub fn point(&self) -> Vec<BigRational> {
        if let Some((_, x)) = self.moved {
            return x.exact.clone();
        }
        let state = State::new(self.system, self.status.to_vec(), false, &Meter::unlimited())
            .map(|state| state.x);
        state.expect("there is no limit to pass").exact
    }

    fn variable(&self, v: usize) -> Variable {
        v.checked_sub(self.system.n).map_or(Variable::Column(v), Variable::Row)
    }
}
