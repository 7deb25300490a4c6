//! What an LP's parts need the solver's arithmetic for.

use num_rational::BigRational;

use crate::{
    error::Error,
    exact::{Exact, add_like_terms, unreduced_dot},
    problem::{Bounds, Constraints, Lp, Row},
};

impl Bounds {
    /// The one value allowed, if both bounds are the same.
    pub(crate) fn fixed(&self) -> Option<&BigRational> {
        self.lower.as_ref().filter(|l| self.upper.as_ref().is_some_and(|u| l.equals(u)))
    }

    /// Whether the lower bound lies above the upper.
    pub(crate) fn is_empty(&self) -> bool {
        self.lower.as_ref().zip(self.upper.as_ref()).is_some_and(|(l, u)| l.compare(u).is_gt())
    }
}

impl Row {
    /// Sorts the terms, adds up those of one column, and drops zeros.
    pub(crate) fn new(name: String, mut terms: Vec<(usize, BigRational)>, bounds: Bounds) -> Self {
        add_like_terms(&mut terms);
        terms.shrink_to_fit();
        Self { name, terms, bounds }
    }
}

impl Constraints {
    /// The rows, if they were read for `n` trials.
    pub(crate) fn rows_for(&self, n: usize) -> Result<&[Row], Error> {
        if self.n == n {
            return Ok(&self.rows);
        }
        let cause = format!("they are for {} trials, and the instance has {n}", self.n);
        Err(Error::input("the constraints", cause))
    }
}

impl Lp {
    /// Adds a row of `(column, coefficient)` terms, and returns its index.
    pub fn add_row(
        &mut self,
        name: impl Into<String>,
        terms: impl IntoIterator<Item = (usize, BigRational)>,
        bounds: Bounds,
    ) -> usize {
        self.rows.push(Row::new(name.into(), terms.into_iter().collect(), bounds));
        self.rows.len() - 1
    }

    /// The objective at a point, given by column.
    ///
    /// # Panics
    /// Unless the point has one entry for each column.
    pub fn objective(&self, point: &[BigRational]) -> BigRational {
        assert_eq!(point.len(), self.columns.len(), "a point needs one entry for each column");
        let costs = self.columns.iter().map(|column| &column.cost);
        unreduced_dot(costs.zip(point)).lowest_terms().plus(&self.constant)
    }
}
