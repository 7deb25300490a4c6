//! What an observer sees of a pivot. Each figure is worked out only if it is asked for.

use num_rational::BigRational;

use super::{
    Status,
    state::{Block, State},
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

/// What a pivot is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// A free variable enters the slack basis, with no ratio test.
    Free,
    /// The first phase: the point breaks some bounds, and the pivot lessens the total breach.
    Feasibility,
    /// The second phase: the point is feasible, and the pivot works on the objective.
    Optimality,
}

/// One pivot, just made.
pub struct Pivot<'a> {
    pub(super) system: &'a System<'a>,
    pub(super) status: &'a [Status],
    /// `None` while free variables enter, since that needs no arithmetic.
    pub(super) x: Option<&'a [BigRational]>,
    pub(super) blocks: &'a [Block],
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
    pub fn ratios(&self) -> Vec<(Variable, BigRational)> {
        self.blocks.iter().map(|b| (self.variable(b.variable), b.step.lowest_terms())).collect()
    }

    /// The value of each column after the pivot. [`Lp::objective`] gives its worth.
    pub fn point(&self) -> Vec<BigRational> {
        let columns = |x: &[BigRational]| x[..self.system.n].to_vec();
        self.x.map_or_else(|| columns(&State::new(self.system, self.status.to_vec()).x), columns)
    }

    fn variable(&self, v: usize) -> Variable {
        v.checked_sub(self.system.n).map_or(Variable::Column(v), Variable::Row)
    }
}
