//! The three kinds of number in which a basis is factorised.

use num_rational::BigRational;
use num_traits::Zero;

use crate::exact::{Exact, Residue};

/// What elimination needs of a number. The default is zero.
pub(crate) trait Field: Clone + Default {
    /// Whether operations round, so that a pivot must not be small.
    const ROUNDS: bool = false;

    fn vanishes(&self) -> bool;
    fn product(&self, other: &Self) -> Self;
    fn difference(&self, other: &Self) -> Self;
    fn reciprocal(&self) -> Self;

    /// The size by which pivots are compared. Where nothing is rounded, all are as good.
    fn size(&self) -> f64 {
        1.0
    }
}

impl Field for f64 {
    const ROUNDS: bool = true;

    fn vanishes(&self) -> bool {
        self.abs() < 1e-15
    }

    fn product(&self, other: &Self) -> Self {
        self * other
    }

    fn difference(&self, other: &Self) -> Self {
        self - other
    }

    fn reciprocal(&self) -> Self {
        self.recip()
    }

    fn size(&self) -> f64 {
        self.abs()
    }
}

impl Field for Residue {
    fn vanishes(&self) -> bool {
        *self == Self::default()
    }

    fn product(&self, other: &Self) -> Self {
        self.times(*other)
    }

    fn difference(&self, other: &Self) -> Self {
        self.minus(*other)
    }

    fn reciprocal(&self) -> Self {
        self.inverse()
    }
}

impl Field for BigRational {
    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn product(&self, other: &Self) -> Self {
        self.times(other)
    }

    fn difference(&self, other: &Self) -> Self {
        self.minus(other)
    }

    fn reciprocal(&self) -> Self {
        self.recip()
    }
}
