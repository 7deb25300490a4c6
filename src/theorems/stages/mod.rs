//! Theorems 3.1 and 4.1 for a game. A column's index also numbers its indeterminate.

mod flows;
mod optima;
#[cfg(test)]
mod tests;

pub(crate) use flows::theorem_4_1;
pub(crate) use optima::{Optima, theorem_3_1};

use crate::exact::Poly;

/// The point at which every column is its own indeterminate.
fn any(column: usize) -> Option<Poly> {
    Some(Poly::variable(column))
}
