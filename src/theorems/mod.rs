//! Theorems 3.1 and 4.1 for one instance, proved with polynomials on the rows that were solved.
//!
//! Each proof is an induction with one step for each trial. A step puts indeterminates into that
//! trial's rows, so it holds for all points at once, and it has a few terms whatever n is.

mod flows;
pub(crate) mod stages;
#[cfg(test)]
mod tests;
mod uniqueness;

pub(crate) use flows::{FlowStep, theorem_4_1};
use num_rational::BigRational;
use num_traits::Zero;
pub(crate) use uniqueness::{Optima, Theorem31, theorem_3_1};

use crate::{
    error::Error,
    exact::Poly,
    problem::{Bounds, Lp, Row},
};

/// A step that does not go through means that a formulation is wrong: the program's own fault.
fn demand(holds: bool, step: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Internal(format!("{} does not hold", step()))) }
}

/// What a row demands of a polynomial in its variables.
enum Condition {
    Zero(Poly),
    NotNegative(Poly),
}

/// A symbolic point: a polynomial for some of the columns.
trait Point {
    fn at(&self, column: usize) -> Option<Poly>;
}

impl<const N: usize> Point for [(usize, &Poly); N] {
    fn at(&self, column: usize) -> Option<Poly> {
        self.iter().find(|(j, _)| *j == column).map(|(_, poly)| (*poly).clone())
    }
}

impl<F: Fn(usize) -> Option<Poly>> Point for F {
    fn at(&self, column: usize) -> Option<Poly> {
        self(column)
    }
}

/// The row at a symbolic point. `None` if it has two sides or a variable that is not given.
fn condition(row: &Row, point: &impl Point) -> Option<Condition> {
    let left: Poly =
        row.terms.iter().map(|(j, a)| Some(point.at(*j)?.scaled(a))).sum::<Option<_>>()?;
    match (row.bounds.fixed(), &row.bounds.lower, &row.bounds.upper) {
        (Some(rhs), ..) => Some(Condition::Zero(&left - &Poly::constant(rhs))),
        (_, Some(rhs), None) => Some(Condition::NotNegative(&left - &Poly::constant(rhs))),
        (_, None, Some(rhs)) => Some(Condition::NotNegative(&Poly::constant(rhs) - &left)),
        _ => None,
    }
}

/// The slack of an inequality at a symbolic point.
fn slack(row: &Row, point: &impl Point) -> Result<Poly, Error> {
    match condition(row, point) {
        Some(Condition::NotNegative(slack)) => Ok(slack),
        _ => Err(Error::Internal(format!("row {} is no inequality within its trial", row.name))),
    }
}

/// The left side less the right side of an equation at a symbolic point.
fn residual(row: &Row, point: &impl Point) -> Result<Poly, Error> {
    match condition(row, point) {
        Some(Condition::Zero(residual)) => Ok(residual),
        _ => Err(Error::Internal(format!("row {} is no equation within its trial", row.name))),
    }
}

fn is_just_non_negative(bounds: &Bounds) -> bool {
    bounds.lower.as_ref().is_some_and(BigRational::is_zero) && bounds.upper.is_none()
}

/// A proof that visits these many columns and rows has left none out.
fn has_shape(lp: &Lp, columns: usize, rows: usize) -> bool {
    (lp.columns.len(), lp.rows.len()) == (columns, rows) && lp.constant.is_zero()
}
