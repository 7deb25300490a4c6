//! Linear programs over the rationals.

pub use crate::{
    linear::{LpFile, read, read_constraints},
    problem::{Bounds, Constraints, Goal, Lp},
    solve::{LpSolution, solve_lp as solve},
};
